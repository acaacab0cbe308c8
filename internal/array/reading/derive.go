package reading

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/size"
)

// What makes a reading less likely, on the scale of the logarithm of a size that
// it holds: people hold small sizes, and sooner a block's than the number of blocks.
const (
	outerDoubt  = 0.47 // holding the number of blocks
	mixedDoubt  = 1    // holding that in one split, and a block's size in another
	refoldDoubt = 3    // paying no heed to the input's axes
)

// A factor is an axis of the input, or a part of one.
type factor struct {
	n        int // its size in the example
	size     size.Size
	axis     int       // of the input, or -1 if it mixes several
	parts    []*factor // once it is split: the faster and the slower
	outer    bool      // it is the slower part of a split
	reversed bool
}

func (f *factor) leaves() []*factor {
	if f.parts == nil {
		return []*factor{f}
	}
	return append(f.parts[0].leaves(), f.parts[1].leaves()...)
}

func product(factors []*factor) (n int, s size.Size) {
	n, s = 1, size.Const(1)
	for _, f := range factors {
		n, s = n*f.n, s.Times(f.size)
	}
	return n, s
}

// A derivation is one pass over a run, with given answers to its questions.
type derivation struct {
	*factored
	answers, options []int
	lone             bool // the program has one reshape
}

// derive returns the readings of one run, by trying all answers in turn.
func derive(dialect array.Dialect, run chain) (list []*factored) {
	if nd.Product(run.input) == 0 {
		return nil
	}
	run.ops = walk(run, size.Consts(run.input))
	for answers := []int{}; len(list) < most; {
		// The first pass finds the axes that must stay 1, which the second takes as constants.
		d := follow(dialect, run, answers, follow(dialect, run, answers, nil).units)
		list, answers = append(list, d.factored), d.answers
		last := len(answers) - 1
		for last >= 0 && answers[last] == d.options[last]-1 {
			last--
		}
		if last < 0 {
			break
		}
		answers = append(answers[:last], answers[last]+1)
	}
	return list
}

// ask returns the answer to the next question, which has so many options.
func (d *derivation) ask(options int) int {
	d.options = append(d.options, options)
	if len(d.answers) < len(d.options) {
		d.answers = append(d.answers, 0)
	}
	return d.answers[len(d.options)-1]
}

func follow(dialect array.Dialect, run chain, answers, units []int) *derivation {
	d := &derivation{factored: &factored{program: run, dialect: dialect, named: true}, answers: slices.Clone(answers), lone: len(shapesAt(run.ops, nil)) == 1}
	for i, n := range run.input {
		f := &factor{n: n, size: size.Variable(i), axis: i}
		if slices.Contains(units, i) {
			f.size = size.Const(1)
		}
		d.in = append(d.in, []*factor{f})
	}
	d.out, d.program.ops = slices.Clone(d.in), nil
	for _, next := range run.ops {
		switch o := next.(type) {
		case op.Reshape:
			d.reshape(shapesAt([]op.Op{o}, nil)[0])
			next = op.Reshape{Sizes: sizesOf(d.out), Order: o.Order}
		case op.Permute:
			d.out = permuted(d.out, o)
		case op.Flip:
			for _, f := range d.out[o] {
				f.reversed = !f.reversed
			}
		case op.Rank:
			d.drop(slices.Concat(d.out[min(len(d.out), int(o)):]...)...)
			d.out = append(d.out, make([][]*factor, o)...)[:o]
		}
		d.program.ops = append(d.program.ops, next)
	}
	for i, axis := range d.in {
		d.in[i] = axis[0].leaves()
		if slices.Contains(d.units, i) {
			d.in[i] = nil
		}
	}
	if slices.ContainsFunc(d.held, func(f *factor) bool { return f.outer != d.held[0].outer }) {
		d.doubt += mixedDoubt
	}
	return d
}

func sizesOf(axes [][]*factor) []size.Size {
	shape := make([]size.Size, len(axes))
	for i, axis := range axes {
		_, shape[i] = product(axis)
	}
	return shape
}

// drop notes that the program loses factors of size 1, so they cannot grow.
func (d *derivation) drop(factors ...*factor) {
	for _, f := range factors {
		if f.n == 1 && f.axis >= 0 {
			d.units = append(d.units, f.axis)
		}
	}
}

// fastestFirst returns axes in the order in which a reshape goes through them, and back.
func fastestFirst[T any](axes []T, d array.Dialect) []T {
	axes = slices.Clone(axes)
	if d.RowMajor() {
		slices.Reverse(axes)
	}
	return axes
}

// reshape deals the factors out to the axes of a shape. To make 3×10 of 6×5 by
// columns, it splits the 6 into 3 and 2, and puts the 2 with the 5.
func (d *derivation) reshape(shape []int) {
	queue := slices.Concat(fastestFirst(d.out, d.dialect)...)
	if d.refold(queue, shape) {
		return
	}
	var axes [][]*factor
	for _, need := range fastestFirst(shape, d.dialect) {
		var axis []*factor
		if need == 1 && len(queue) > 0 && queue[0].n == 1 {
			axis, queue = []*factor{queue[0]}, queue[1:]
		}
		for need > 1 {
			switch f := queue[0]; {
			case f.n == 1:
				d.drop(f)
				queue = queue[1:]
			case need%f.n == 0:
				axis, queue, need = append(axis, f), queue[1:], need/f.n
			case f.n%need == 0:
				queue = append(d.split(f, need), queue[1:]...)
			default:
				n, s := product(queue[:2])
				queue, d.named = append([]*factor{{n: n, size: s, axis: -1}}, queue[2:]...), false
			}
		}
		axes = append(axes, axis)
	}
	d.drop(queue...)
	d.out = fastestFirst(axes, d.dialect)
}

// split cuts a factor into a faster part of size n and a slower one, of which only one grows.
func (d *derivation) split(f *factor, n int) []*factor {
	for i, n := range []int{n, f.n / n} {
		f.parts = append(f.parts, &factor{n: n, size: size.Const(n), axis: f.axis, outer: i == 1, reversed: f.reversed})
	}
	if f.size.Fixed() {
		if i := slices.Index(d.held, f); i >= 0 {
			d.held = slices.Replace(d.held, i, i+1, f.parts...)
			f.parts[0].outer, f.parts[1].outer = f.outer, f.outer
		}
		return slices.Clone(f.parts)
	}
	answer := d.ask(2)
	held := f.parts[answer]
	f.parts[1-answer].size = f.size.Over(held.size)
	d.held, d.doubt = append(d.held, held), d.doubt+math.Log(float64(held.n))+outerDoubt*float64(answer)
	return slices.Clone(f.parts)
}

// refold asks, of a reshape that cuts through a factor, whether it rather pours
// all elements into a new shape: one made of the input's own sizes, or a matrix
// with one side held. It reports whether it does.
func (d *derivation) refold(queue []*factor, shape []int) bool {
	ends, cuts := []int{1}, false
	for _, f := range queue {
		ends = append(ends, ends[len(ends)-1]*f.n)
	}
	for i := range shape {
		cuts = cuts || !slices.Contains(ends, nd.Product(fastestFirst(shape, d.dialect)[:i]))
	}
	if !cuts {
		return false
	}
	_, total := product(queue)
	var options [][]size.Size
	if own := d.ownSizes(shape); own != nil && (d.lone || !d.named) {
		options = append(options, own)
	}
	if d.lone && len(shape) == 2 {
		rows, columns := size.Const(shape[0]), size.Const(shape[1])
		options = append(options, []size.Size{rows, total.Over(rows)}, []size.Size{total.Over(columns), columns})
	}
	answer := d.ask(1 + len(options))
	if answer == 0 {
		return false
	}
	d.drop(queue...)
	d.out, d.named = nil, false
	if d.lone {
		d.doubt += refoldDoubt + math.Log(float64(slices.Max(shape)))
	}
	for i, s := range options[answer-1] {
		f := &factor{n: shape[i], size: s, axis: -1}
		d.out = append(d.out, []*factor{f})
		if s.Fixed() && f.n > 1 {
			d.held = append(d.held, f)
		}
	}
	return true
}

// ownSizes returns a shape in terms of the input's axes, or nil if it has another size.
func (d *derivation) ownSizes(shape []int) (own []size.Size) {
	left := slices.Clone(d.program.input)
	for _, n := range shape {
		switch i := slices.Index(left, n); {
		case n == 1:
			own = append(own, size.Const(1))
		case i < 0:
			return nil
		default:
			own, left[i] = append(own, size.Variable(i)), 0
		}
	}
	return own
}
