package code

import (
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// Permute makes the argument's axis p[i] the result's axis i.
type Permute []int

// Apply implements [Op].
func (p Permute) Apply(t *array.Tensor, _ []int) (*array.Tensor, error) { return t.Permute(p) }

// push appends an operator. A permute moves past flips to join the one before,
// and is left out if it moves nothing.
func push(ops []Op, op Op) []Op {
	p, ok := op.(Permute)
	if !ok {
		return append(ops, op)
	}
	start, flips := len(ops), []Op(nil)
	for ; start > 0; start-- {
		f, ok := ops[start-1].(Flip)
		if !ok {
			break
		}
		flips = append(flips, Flip{slices.Index(p, f.Axis), f.Rank})
	}
	if start > 0 {
		if before, ok := ops[start-1].(Permute); ok {
			return append(push(ops[:start-1], Permute(nd.Permuted(before, p))), flips...)
		}
	}
	if slices.IsSorted(p) {
		return ops
	}
	return append(ops, p)
}

func (p Permute) python(arg, method string) string {
	if len(p) == 2 {
		return arg + ".T"
	}
	return fmt.Sprintf("%s.%s(%s)", arg, method, nd.Join(p, 0, ", "))
}

func (p Permute) numpy(_ *writer, arg string) string { return p.python(arg, "transpose") }
func (p Permute) torch(_ *writer, arg string) string { return p.python(arg, "permute") }

func (p Permute) matlab(_ *writer, arg string) string {
	if len(p) == 2 {
		return arg + ".'"
	}
	return fmt.Sprintf("permute(%s, [%s])", arg, nd.Join(p, 1, " "))
}

func (p Permute) golang(w *writer, arg string) string {
	w.uses["permute"] = true
	return fmt.Sprintf("%s.permute(%s)", arg, nd.Join(p, 0, ", "))
}
