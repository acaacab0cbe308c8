// Package reading finds what an array program may mean at other sizes.
//
// It follows the input's axes through the program as named factors. Where a
// reshape splits a factor in two, the example does not say which part grows with
// the input: 6 elements as 2×3 are three columns, or two rows. Each way to settle
// every such question is a reading.
package reading

import (
	"cmp"
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/code"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
)

// most bounds the readings that are tried for one example.
const most = 1024

// A Source is a program as it runs on its examples.
type Source struct {
	// Runs has the program for each shape of input. The sizes in a run's reshapes
	// are those of the operator's argument, and may have a [size.Rest].
	Runs []code.Program
	// Shapes has the input's and the output's, of examples that give no more.
	Shapes   [][2][]int
	RowMajor bool
}

// A Reading is a program whose sizes follow its input's.
type Reading struct {
	program  code.Program
	rowMajor bool
	// in and out are the factors of each axis, the fastest first. They tell all
	// that the program does if it is named.
	in, out [][]*factor
	named   bool
	held    []*factor // the parts of splits that do not grow
	units   []int     // the axes of the input that must have size 1
	doubt   float64
}

// All returns the readings that do what the program does on each example, the
// likeliest first. There is at least one.
func (s Source) All() []*Reading {
	// An axis of size 1 hides where it goes, so the run with the most others leads.
	runs := slices.Clone(s.Runs)
	slices.SortStableFunc(runs, func(a, b code.Program) int { return len(nd.WithoutOnes(b.Input)) - len(nd.WithoutOnes(a.Input)) })
	for _, lead := range runs[:min(4, len(runs))] {
		var list []*Reading
		seen := map[string]bool{}
		for _, r := range s.derive(lead) {
			if key := fmt.Sprint(r.program.Ops); !seen[key] && !slices.ContainsFunc(runs, r.departsFrom) && !slices.ContainsFunc(s.Shapes, r.misses) {
				seen[key], list = true, append(list, r)
				r.named = r.named && !slices.ContainsFunc(runs, func(run code.Program) bool { return r.divides(run.Input) != nil })
			}
		}
		if list != nil {
			slices.SortStableFunc(list, func(a, b *Reading) int { return cmp.Compare(a.doubt, b.doubt) })
			return list
		}
	}
	return []*Reading{s.literal(runs[0])}
}

// walk returns a run's operators with the variables of reshapes replaced, where
// the input has the given sizes.
func walk(run code.Program, shape []size.Size) (ops []code.Op) {
	for _, op := range run.Ops {
		switch o := op.(type) {
		case code.Reshape:
			if o.Shape = slices.Clone(o.Shape); !size.Product(o.Shape).Fixed() || slices.Contains(o.Shape, size.Rest) {
				for i, s := range o.Shape {
					o.Shape[i] = s.Of(shape)
				}
				if i := slices.Index(o.Shape, size.Rest); i >= 0 {
					o.Shape[i] = size.Product(shape).Over(size.Product(o.Shape))
				}
			}
			op, shape = o, o.Shape
		case code.Permute:
			shape = permuted(shape, o)
		case code.Pad:
			shape = append(slices.Clone(shape), slices.Repeat([]size.Size{size.Const(1)}, o.To)...)[:o.To]
		}
		ops = append(ops, op)
	}
	return ops
}

func permuted[T any](list []T, order []int) []T {
	result := make([]T, len(order))
	for i, axis := range order {
		result[i] = list[axis]
	}
	return result
}

// literal returns the program as it is written, for when no factors explain it.
func (s Source) literal(run code.Program) *Reading {
	shape := make([]size.Size, len(run.Input))
	for i := range shape {
		shape[i] = size.Variable(i)
	}
	run.Ops = walk(run, shape)
	return &Reading{program: run, rowMajor: s.RowMajor}
}

// shapesAt returns the shapes of the reshapes among ops, for an input's.
func shapesAt(ops []code.Op, input []int) (shapes [][]int) {
	for _, op := range ops {
		if r, ok := op.(code.Reshape); ok {
			shape, _ := size.Resolve(r.Shape, input, 0)
			shapes = append(shapes, shape)
		}
	}
	return shapes
}

func (r *Reading) departsFrom(run code.Program) bool {
	return r.admits(run.Input) != nil ||
		!slices.EqualFunc(shapesAt(r.program.Ops, run.Input), shapesAt(walk(run, size.Consts(run.Input)), nil), slices.Equal)
}

// misses reports whether the reading fails to take one shape to another.
func (r *Reading) misses(shapes [2][]int) bool {
	in, want := shapes[0], shapes[1]
	got, err := size.Resolve(sizesOf(r.out), in, 0)
	return err != nil || r.fits(in) != nil || !slices.Equal(got, nd.Permuted(want, nd.Ascending(max(len(got), len(want))))) ||
		slices.ContainsFunc(shapesAt(r.program.Ops, in), func(shape []int) bool { return nd.Product(shape) != nd.Product(in) })
}

// fits returns why the reading does not take an input of some shape.
func (r *Reading) fits(shape []int) error {
	// A lone reshape to a matrix cares only for the number of elements.
	shapes := shapesAt(r.program.Ops, r.program.Input)
	if err := r.admits(shape); err != nil || !r.named || shapes == nil || len(shapes) == 1 && len(shapes[0]) <= 2 {
		return err
	}
	return r.divides(shape)
}

// admits returns why an input has the wrong axes.
func (r *Reading) admits(shape []int) error {
	if rank := len(r.program.Input); len(shape) > rank || r.rowMajor && len(shape) < rank {
		return fmt.Errorf("the example has rank %d, and this input rank %d", rank, len(shape))
	}
	for _, axis := range r.units {
		if n := nd.Dim(shape, axis); n != 1 {
			return fmt.Errorf("the input has %s, and not 1", r.extent(len(r.program.Input), axis, n))
		}
	}
	return nil
}

// divides returns why an input's axes do not split into their factors.
func (r *Reading) divides(shape []int) error {
	for _, f := range slices.Concat(r.in...) {
		if _, err := size.Resolve([]size.Size{f.size}, shape, 0); err != nil {
			return err
		}
	}
	return nil
}

// Apply returns what the reading makes of an input, or why it does not fit.
func (r *Reading) Apply(t *array.Tensor) (*array.Tensor, error) {
	shape := t.Shape()
	err := r.fits(shape)
	for _, op := range append([]code.Op{code.Pad{To: len(r.program.Input)}}, r.program.Ops...) {
		if err != nil {
			return nil, err
		}
		t, err = op.Apply(t, shape)
	}
	return t, err
}
