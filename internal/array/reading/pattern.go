package reading

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth/ability"
)

// Einops is the language of einops's rearrange, repeat and reduce.
const Einops = "einops"

// Code returns the reading in a language of package op, or in [Einops], where it
// is "" if there is no pattern.
func (r *factored) Code(language string) string {
	if language == Einops {
		return r.einops()
	}
	own := r.program.code()
	if order := op.DialectOf(language); r.named && order != r.dialect && r.program.reshapes() {
		direct, slack := r.direct(order).code(), 0
		if language == op.NumPy {
			slack = 1 // order='F' is less usual than one more operator
		}
		if len(direct.For(language).Ops()) <= len(own.For(language).Ops())+slack {
			return direct.Write(language)
		}
	}
	return own.Write(language)
}

// direct returns the chain that splits the input into its factors, flips and
// orders them, and merges them, in one order of elements.
func (r *factored) direct(dialect array.Dialect) chain {
	spread := func(axes [][]*factor) (factors []*factor, split bool) {
		for _, axis := range axes {
			factors = append(factors, fastestFirst(axis, dialect)...)
			split = split || len(axis) != 1
		}
		return factors, split
	}
	in, splits := spread(r.in)
	out, merges := spread(r.out)
	var flips []op.Op
	var apart [][]*factor
	order := make(op.Permute, len(out))
	for i, f := range in {
		order[slices.Index(out, f)] = i
		apart = append(apart, []*factor{f})
		if f.reversed {
			flips = append(flips, op.Flip(i))
		}
	}
	c := chain{input: r.program.input, row: r.program.row}
	moves := flips != nil || !slices.IsSorted(order)
	if moves && splits {
		c.ops = []op.Op{op.Reshape{Sizes: sizesOf(apart), Order: dialect}}
	}
	if moves {
		c.ops = append(append(c.ops, flips...), order)
	}
	if merges || splits && !moves {
		c.ops = append(c.ops, op.Reshape{Sizes: sizesOf(r.out), Order: dialect})
	}
	return c
}

// letters returns the customary names of the input's axes.
func (r *factored) letters() string {
	shape := r.program.input
	switch rank := len(shape); {
	case rank == 1 || rank == 2 && len(r.units) == 1:
		return "nn"
	case rank == 2:
		return "hw"
	case rank > 4:
		return "abcdefghijklmnoz"
	case r.alike(rank-2, rank-1) && !r.alike(rank-3, rank-2):
		return "bchw"[4-rank:]
	}
	return "bhwc"[4-len(shape):]
}

// alike reports whether two axes of the input are split and merged in the same
// way, as an image's height and width are.
func (r *factored) alike(a, b int) bool {
	company := func(axis int) (sizes []int) {
		for _, f := range r.in[axis] {
			sizes = append(sizes, len(r.out[slices.IndexFunc(r.out, func(group []*factor) bool { return slices.Contains(group, f) })]))
		}
		return sizes
	}
	return slices.Equal(company(a), company(b))
}

// Axes returns the factors of each axis of the input and of the output, the
// slowest first. They are nil if the program cuts across the input's axes.
func (r *factored) Axes() (in, out [][]ability.Factor) {
	if !r.named {
		return nil, nil
	}
	const heldNames = "pqrstuv"
	names, held := map[*factor]string{}, 0
	list := func(axes [][]*factor) [][]ability.Factor {
		result := make([][]ability.Factor, len(axes))
		for i, axis := range axes {
			for _, f := range slices.Backward(axis) {
				switch {
				case names[f] != "":
				case !f.size.Fixed():
					names[f] = r.letters()[f.axis:][:1]
				case held < len(heldNames):
					names[f], held = heldNames[held:][:1], held+1
				default:
					names[f], held = fmt.Sprint("p", held), held+1
				}
				result[i] = append(result[i], ability.Factor{Name: names[f], Size: f.n, Held: f.size.Fixed(), Reversed: f.reversed})
			}
		}
		return result
	}
	in = list(r.in)
	return in, list(r.out)
}

func (r *factored) einops() string {
	in, out := r.Axes()
	x, sizes := "x", ""
	for _, f := range slices.Concat(in...) {
		if f.Reversed {
			return ""
		} else if f.Held {
			sizes += fmt.Sprintf(", %s=%d", f.Name, f.Size)
		}
	}
	if len(in) == 0 {
		return ""
	} else if r.program.row && in[0] == nil {
		in = in[1:]
	} else if r.program.row {
		x = "x.reshape(1, -1)"
	}
	return fmt.Sprintf("rearrange(%s, '%s -> %s'%s)", x, side(in), side(out), sizes)
}

// side writes one side of a pattern.
func side(axes [][]ability.Factor) string {
	parts := make([]string, len(axes))
	for i, axis := range axes {
		var names []string
		for _, f := range axis {
			names = append(names, f.Name)
		}
		parts[i] = strings.Join(names, " ")
		if len(axis) == 0 {
			parts[i] = "1"
		} else if len(axis) > 1 {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, " ")
}
