package reading

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array/code"
	"syngar/synth/ability"
)

// Einops is the language of einops's rearrange.
const Einops = "einops"

// Code returns the reading in a language of package code, or in [Einops], where
// it is "" if there is no pattern.
func (r *Reading) Code(language string) string {
	if language == Einops {
		return r.einops()
	}
	if rowMajor := code.RowMajor(language); r.named && rowMajor != r.rowMajor && shapesAt(r.program.Ops, r.program.Input) != nil {
		direct, slack := r.direct(rowMajor), 0
		if language == code.NumPy {
			slack = 1 // order='F' is less usual than one more operator
		}
		if len(direct.For(language)) <= len(r.program.For(language))+slack {
			return direct.Write(language)
		}
	}
	return r.program.Write(language)
}

// direct returns the program that splits the input into its factors, flips and
// orders them, and merges them, in one order of elements.
func (r *Reading) direct(rowMajor bool) code.Program {
	spread := func(axes [][]*factor) (factors []*factor, split bool) {
		for _, axis := range axes {
			factors, split = append(factors, fastestFirst(axis, rowMajor)...), split || len(axis) != 1
		}
		return factors, split
	}
	in, splits := spread(r.in)
	out, merges := spread(r.out)
	var flips []code.Op
	var apart [][]*factor
	order := make(code.Permute, len(out))
	for i, f := range in {
		if order[slices.Index(out, f)], apart = i, append(apart, []*factor{f}); f.reversed {
			flips = append(flips, code.Flip{Axis: i, Rank: len(in)})
		}
	}
	p, rank := r.program, len(r.in)
	p.Ops = nil
	if moves := flips != nil || !slices.IsSorted(order); moves && splits {
		p.Ops, rank = []code.Op{code.Reshape{Shape: sizesOf(apart), From: rank, RowMajor: rowMajor}}, len(in)
	} else if !moves {
		merges = merges || splits
	}
	if p.Ops = append(append(p.Ops, flips...), order); merges {
		p.Ops = append(p.Ops, code.Reshape{Shape: sizesOf(r.out), From: rank, RowMajor: rowMajor})
	}
	return p
}

// letters returns the customary names of the input's axes.
func (r *Reading) letters() string {
	shape := r.program.Input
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
func (r *Reading) alike(a, b int) bool {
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
func (r *Reading) Axes() (in, out [][]ability.Factor) {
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

func (r *Reading) einops() string {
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
	} else if r.program.Row && in[0] == nil {
		in = in[1:]
	} else if r.program.Row {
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
		if parts[i] = strings.Join(names, " "); len(axis) == 0 {
			parts[i] = "1"
		} else if len(axis) > 1 {
			parts[i] = "(" + parts[i] + ")"
		}
	}
	return strings.Join(parts, " ")
}
