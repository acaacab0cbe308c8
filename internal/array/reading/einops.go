package reading

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth/ability"
)

// A program that also copies, or also pools, has a pattern if the input's axes can be followed through it.

// A strand is an axis of the input or a number of copies, or a part of one. It may later be cut in two, the slower first.
type strand struct {
	size  int
	parts []*strand
}

// leaves returns the uncut strands of some, in order.
func leaves(strands ...*strand) (list []*strand) {
	for _, s := range strands {
		if s.parts != nil {
			list = append(list, leaves(s.parts...)...)
		} else if s.size != 1 {
			list = append(list, s)
		}
	}
	return list
}

// A weave is the strands of an input's axes and of a result's.
type weave struct {
	in     []*strand
	out    [][]*strand
	copies bool
	fold   string
}

// weaveOf follows an input of some shape through a strict program. It returns nil if that has no pattern.
func weaveOf(t *op.Tree, input []int) *weave {
	if t.Args == nil {
		w := &weave{}
		for _, n := range input {
			s := &strand{size: n}
			w.in, w.out = append(w.in, s), append(w.out, []*strand{s})
		}
		return w
	}
	shape := t.Shape(op.Strict, [][]int{input})
	if t.Op == nil || shape == nil {
		return nil
	} else if w := weaveOf(t.Args[0], input); w != nil && w.through(t.Op, shape) && (w.fold == "" || !w.copies) {
		return w
	}
	return nil
}

// through applies an operator whose result has some shape, and reports whether it could.
func (w *weave) through(o op.Op, shape []int) bool {
	switch o := o.(type) {
	case op.Permute:
		w.out = permuted(w.out, o)
	case op.Reshape:
		return w.regroup(shape, o.Order)
	case op.Rank, op.Row:
		return w.regroup(shape, array.NumPy)
	case op.Tile:
		w.out, w.copies = append(make([][]*strand, len(shape)-len(w.out)), w.out...), true
		for i, n := range array.NumPy.Raise(o, len(shape)) {
			w.out[i] = append([]*strand{{size: n}}, w.out[i]...)
		}
	case op.Repeat:
		w.copies = true
		for i, n := range o {
			w.out[i] = append(w.out[i], &strand{size: n})
		}
	case op.Pool:
		if o.Reduction() == "" || w.fold != "" && w.fold != o.Reduction() {
			return false
		}
		w.fold = o.Reduction()
		for _, axis := range o.Axes {
			w.out[axis] = nil
		}
		return w.regroup(shape, array.NumPy)
	default:
		return false
	}
	return true
}

// regroup deals the strands out to the axes of a shape, in a dialect's order, and cuts one where an axis ends within it.
func (w *weave) regroup(shape []int, order array.Dialect) bool {
	if shape = slices.Clone(shape); !order.RowMajor() {
		slices.Reverse(shape)
		slices.Reverse(w.out)
	}
	rest := leaves(slices.Concat(w.out...)...)
	w.out = make([][]*strand, len(shape))
	for i, n := range shape {
		for n > 1 {
			s := rest[0]
			if s.size > n && s.size%n == 0 {
				s.parts = []*strand{{size: n}, {size: s.size / n}}
				rest, s = append(slices.Clone(s.parts), rest[1:]...), s.parts[0]
			} else if n%s.size != 0 {
				return false
			}
			w.out[i], rest, n = append(w.out[i], s), rest[1:], n/s.size
		}
	}
	if !order.RowMajor() {
		slices.Reverse(w.out)
	}
	return true
}

// sides names the strands, of which those at some places in the input's axes grow with them. It lists the others' sizes.
func (w *weave) sides(growing []int) (pattern, sizes string) {
	const heldNames = "pqrstuv"
	letters := "abcdefghijklmnoz"
	if rank := len(w.in); rank < 5 {
		letters = []string{"", "n", "hw", "hwc", "bhwc"}[rank]
	}
	names, held := map[*strand]string{}, 0
	name := func(strands []*strand) (axis []ability.Factor) {
		for _, s := range leaves(strands...) {
			if names[s] == "" {
				names[s] = heldNames[held%len(heldNames):][:1] + strings.Repeat("2", held/len(heldNames))
				sizes += fmt.Sprintf(", %s=%d", names[s], s.size)
				held++
			}
			axis = append(axis, ability.Factor{Name: names[s]})
		}
		return axis
	}
	var in, out [][]ability.Factor
	for axis, s := range w.in {
		if parts := leaves(s); growing[axis] < len(parts) {
			names[parts[growing[axis]]] = letters[axis:][:1]
		}
		in = append(in, name([]*strand{s}))
	}
	for _, strands := range w.out {
		out = append(out, name(strands))
	}
	return side(in) + " -> " + side(out), sizes
}

// einopsOf returns the call of repeat or reduce that does what a program does, or "".
func einopsOf(p op.Program) string {
	if len(p.Inputs) != 1 || len(p.Inputs[0]) == 0 {
		return ""
	}
	input := p.Inputs[0]
	w, growing := weaveOf(p.Tree, input), make([]int, len(input))
	if w == nil {
		return ""
	}
	// The part of an axis that grows is the one that leaves the pattern as it is when the axis is doubled.
	for axis, n := range input {
		doubled := slices.Replace(slices.Clone(input), axis, axis+1, 2*n)
		if n == 1 || p.Tree.Shape(op.Strict, [][]int{doubled}) == nil {
			continue
		}
		for other := weaveOf(p.Tree, doubled); other == nil || fmt.Sprint(w.sides(growing)) != fmt.Sprint(other.sides(growing)); {
			growing[axis]++
			if growing[axis] == len(leaves(w.in[axis])) {
				return ""
			}
		}
	}
	pattern, sizes := w.sides(growing)
	switch {
	case w.copies:
		return fmt.Sprintf("repeat(x, '%s'%s)", pattern, sizes)
	case w.fold == "":
		return fmt.Sprintf("rearrange(x, '%s'%s)", pattern, sizes)
	case w.fold == "mean" && !p.Floats: // einops takes no mean of integers
		return fmt.Sprintf("reduce(x * 1.0, '%s', 'mean'%s)", pattern, sizes)
	}
	return fmt.Sprintf("reduce(x, '%s', '%s'%s)", pattern, w.fold, sizes)
}
