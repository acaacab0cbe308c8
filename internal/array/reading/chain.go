package reading

import (
	"cmp"
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/size"
	"syngar/synth"
)

// most bounds the readings that are tried for one example.
const most = 1024

// A chain is reshapes, permutes and flips that are applied to one input in turn,
// under strict rules.
type chain struct {
	// input is the shape of an input, which gives the rank.
	input []int
	// row says that Python holds the input, a row, as an array of one axis.
	row bool
	ops []op.Op
}

// A factored reading follows the input's axes through a chain as named factors.
// The sizes in its reshapes are in terms of those axes.
type factored struct {
	program chain
	dialect array.Dialect
	// in and out are the factors of each axis, the fastest first. They tell all
	// that the program does if it is named.
	in, out [][]*factor
	named   bool
	held    []*factor // the parts of splits that do not grow
	units   []int     // the axes of the input that must have size 1
	doubt   float64
}

// runs returns the program as it runs on each shape of input that comes with
// values, and the input's and output's shapes of the other examples.
func (s Source) runs() (runs []chain, alone [][2][]int) {
	inRank, outRank := len(s.Written[0]), 0
	for _, e := range s.Examples {
		inRank = max(inRank, len(shapeOf(e.In[0])))
		outRank = max(outRank, len(s.Tree.Shape(s.Rules, array.Shapes(e.In))))
	}
	for _, e := range s.Examples {
		run := chain{input: shapeOf(e.In[0]), ops: s.Tree.Ops()}
		if !s.RowMajor() {
			run = chain{s.Raise(run.input, inRank), len(s.Written[0]) < 2, spelledOut(run.ops, inRank, outRank)}
		}
		if e.Out.(*array.Tensor).IsBlank() {
			alone = append(alone, [2][]int{shapeOf(e.In[0]), shapeOf(e.Out)})
		} else if !slices.ContainsFunc(runs, func(other chain) bool { return slices.Equal(other.input, run.input) }) {
			runs = append(runs, run)
		}
	}
	return runs, alone
}

// spelledOut returns MATLAB's operators under strict rules, from one rank to another.
// An axis of size 1 may be longer at other sizes, so none goes before the end.
func spelledOut(ops []op.Op, rank, outRank int) (strict []op.Op) {
	for _, o := range ops {
		switch o := o.(type) {
		case op.Reshape:
			rank = len(o.Sizes)
			strict = append(strict, o)
		case op.Permute:
			if len(o) > rank {
				rank = len(o)
				strict = append(strict, op.Rank(rank))
			}
			strict = append(strict, slices.Concat(o, nd.Ascending(rank)[len(o):]))
		default:
			strict = append(strict, o)
		}
	}
	if rank != outRank {
		strict = append(strict, op.Rank(outRank))
	}
	return strict
}

// factorings returns the readings that do what a chain does on each of its runs,
// and that take some shapes to others. There is at least one.
func factorings(d array.Dialect, runs []chain, alone [][2][]int) []*factored {
	const leads = 4 // the runs that readings are derived from, until one has any
	// An axis of size 1 hides where it goes, so the run with the most others leads.
	slices.SortStableFunc(runs, func(a, b chain) int { return len(nd.WithoutOnes(b.input)) - len(nd.WithoutOnes(a.input)) })
	for _, lead := range runs[:min(leads, len(runs))] {
		var list []*factored
		seen := map[string]bool{}
		for _, r := range derive(d, lead) {
			key := fmt.Sprint(r.program.ops)
			if seen[key] || slices.ContainsFunc(runs, r.departsFrom) || slices.ContainsFunc(alone, r.misses) {
				continue
			}
			seen[key] = true
			r.named = r.named && !slices.ContainsFunc(runs, func(run chain) bool { return r.divides(run.input) != nil })
			list = append(list, r)
		}
		if list != nil {
			slices.SortStableFunc(list, func(a, b *factored) int { return cmp.Compare(a.doubt, b.doubt) })
			return list
		}
	}
	// No factors explain the program, so it stays as it is written.
	literal := runs[0]
	literal.ops = walk(literal, size.Variables(len(literal.input)))
	return []*factored{{program: literal, dialect: d}}
}

// walk returns a run's operators with the variables of reshapes replaced, where
// the input has the given sizes.
func walk(run chain, shape []size.Size) (ops []op.Op) {
	for _, next := range run.ops {
		switch o := next.(type) {
		case op.Reshape:
			o = o.Of(shape)
			if i := slices.Index(o.Sizes, size.Rest); i >= 0 {
				o.Sizes[i] = size.Product(shape).Over(size.Product(o.Sizes))
			}
			next, shape = o, o.Sizes
		case op.Permute:
			shape = permuted(shape, o)
		case op.Rank:
			shape = slices.Concat(shape, size.Consts(nd.Ones(int(o))))[:o]
		}
		ops = append(ops, next)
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

// shapesAt returns the shapes of the reshapes among ops, for an input's.
func shapesAt(ops []op.Op, input []int) (shapes [][]int) {
	for _, o := range ops {
		if r, ok := o.(op.Reshape); ok {
			shape, _ := size.Resolve(r.Sizes, input, 0)
			shapes = append(shapes, shape)
		}
	}
	return shapes
}

func (c chain) reshapes() bool { return shapesAt(c.ops, c.input) != nil }

// code returns a reading's chain as a program, in which one size of each reshape is worked out.
func (c chain) code() op.Program {
	p := op.Program{Tree: &op.Tree{}, Inputs: [][]int{c.input}}
	if c.row {
		p.Tree, p.Inputs[0] = p.Tree.Then(op.Row{}), c.input[1:]
	}
	input := p.Tree
	for _, o := range c.ops {
		p.Tree = p.Tree.Then(o)
		if r, ok := o.(op.Reshape); ok {
			p.Tree.Op, p.Tree.Measured = op.Reshape{Sizes: size.WithRest(r.Sizes), Order: r.Order}, input
		}
	}
	return p
}

func (r *factored) departsFrom(run chain) bool {
	return r.admits(run.input) != nil ||
		!slices.EqualFunc(shapesAt(r.program.ops, run.input), shapesAt(walk(run, size.Consts(run.input)), nil), slices.Equal)
}

// misses reports whether the reading fails to take one shape to another.
func (r *factored) misses(shapes [2][]int) bool {
	in, want := shapes[0], shapes[1]
	got, err := size.Resolve(sizesOf(r.out), in, 0)
	return err != nil || r.fits(in) != nil || !slices.Equal(got, nd.Permuted(want, nd.Ascending(max(len(got), len(want))))) ||
		slices.ContainsFunc(shapesAt(r.program.ops, in), func(shape []int) bool { return nd.Product(shape) != nd.Product(in) })
}

// fits returns why the reading does not take an input of some shape.
func (r *factored) fits(shape []int) error {
	// A lone reshape to a matrix cares only for the number of elements.
	shapes := shapesAt(r.program.ops, r.program.input)
	if err := r.admits(shape); err != nil || !r.named || shapes == nil || len(shapes) == 1 && len(shapes[0]) <= 2 {
		return err
	}
	return r.divides(shape)
}

// admits returns why an input has the wrong axes.
func (r *factored) admits(shape []int) error {
	if rank := len(r.program.input); len(shape) > rank || r.dialect.RowMajor() && len(shape) < rank {
		return fmt.Errorf("the example has rank %d, and this input rank %d", rank, len(shape))
	}
	for _, axis := range r.units {
		if n := nd.Dim(shape, axis); n != 1 {
			return fmt.Errorf("the input has %s, and not 1", r.extent(len(r.program.input), axis, n))
		}
	}
	return nil
}

// divides returns why an input's axes do not split into their factors.
func (r *factored) divides(shape []int) error {
	for _, f := range slices.Concat(r.in...) {
		if _, err := size.Resolve([]size.Size{f.size}, shape, 0); err != nil {
			return err
		}
	}
	return nil
}

func (r *factored) Apply(inputs []synth.Value) (synth.Value, error) {
	t := inputs[0].(*array.Tensor)
	if err := r.fits(t.Shape()); err != nil {
		return nil, err
	}
	t, err := r.program.code().Tree.Eval(op.Strict, t.WithShape(r.dialect.Raise(t.Shape(), len(r.program.input))))
	if err != nil {
		return nil, err
	}
	return r.dialect.Normal(t), nil
}
