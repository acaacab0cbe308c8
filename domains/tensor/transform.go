package tensor

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// A motion is how a permute or a flip moves flat positions: the digit along
// axis i of the layout is multiplied by steps[i], and the results add to start.
type motion struct {
	layout, steps []int
	start         int
}

func permutation(layout, order []int) motion {
	m := motion{layout: layout, steps: make([]int, len(order))}
	step := 1
	for _, axis := range order {
		m.steps[axis] = step
		step *= nd.Dim(layout, axis)
	}
	return m
}

func reflection(layout []int, axis int) motion {
	m := motion{layout: layout, steps: nd.Strides(layout, len(layout))}
	m.start = (layout[axis] - 1) * m.steps[axis]
	m.steps[axis] = -m.steps[axis]
	return m
}

func (m motion) move(at []int32) []int32 { return m.moveInto(make([]int32, len(at)), at) }

func (m motion) moveInto(moved, at []int32) []int32 {
	for i, p := range at {
		rest, q := uint32(p), m.start
		for axis, n := range m.layout {
			q += int(rest%uint32(n)) * m.steps[axis]
			rest /= uint32(n)
		}
		moved[i] = int32(q)
	}
	return moved
}

// motionOf returns the motion of a permute or a flip that fits the shape, and
// the shape of its result.
func (d *domain) motionOf(p *synth.Production, shape []int, constant synth.Value) (motion, []int) {
	if p == d.permute {
		order := d.order(constant)
		return permutation(d.layout(shape), d.layoutOrder(order)), d.trim(nd.Permuted(shape, order))
	}
	axis := d.axis(p, constant)
	if d.rowMajor {
		axis = len(shape) - 1 - axis
	}
	return reflection(d.layout(shape), axis), shape
}

// Transform follows elements through an operator. A permute or a flip needs the
// argument's shape for that; a reshape leaves flat positions as they are.
func (d *domain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	if p == d.id {
		return args[0]
	}
	constant, known := args[len(args)-1].Exact()
	if len(args) == 1 {
		known = true
	}
	shape, shaped := d.shapeOf(args[0])
	if _, free := constant.(freeShape); free {
		var err error
		if constant, err = d.resolve(p, constant, shape); shaped && err != nil {
			return synth.False()
		}
		known = shaped
	}
	if shaped && known && d.fit(p, shape, constant) != nil {
		return synth.False()
	}
	result := make(synth.Formula, 0, len(args[0])+1)
	var m motion
	moves := p != d.reshape && shaped && known
	if moves {
		m, shape = d.motionOf(p, shape, constant)
		result = append(result, synth.Predicate{Form: d.forms.shape, Arg: vector(shape)})
	} else if p == d.reshape && known {
		result = append(result, synth.Predicate{Form: d.forms.shape, Arg: vector(d.trim(constant.(vector)))})
	}
	var placements []placement
	var room []int32
	if moves {
		placements, room = make([]placement, len(args[0])), make([]int32, positions(args[0]))
	}
	for i, q := range args[0] {
		placed, ok := q.Arg.(*placement)
		switch {
		case ok && moves && int(placed.at[len(placed.at)-1]) < nd.Product(shape):
			placements[i], room = placement{placed.value, m.moveInto(room[:len(placed.at)], placed.at)}, room[len(placed.at):]
			slices.Sort(placements[i].at)
			result = append(result, synth.Predicate{Form: q.Form, Arg: &placements[i]})
		case q.Form == d.forms.numElems && p == d.reshape && known && !q.Arg.Equal(synth.Int(nd.Product(constant.(vector)))):
			return synth.False()
		case ok && p == d.reshape, q.Form == d.forms.numElems, q.Form == d.forms.numDims && p != d.reshape && p != d.permute:
			result = append(result, q)
		}
	}
	return result
}

// positions counts the positions that a formula speaks of.
func positions(f synth.Formula) (n int) {
	for _, p := range f {
		if placed, ok := p.Arg.(*placement); ok {
			n += len(placed.at)
		}
	}
	return n
}

func (d *domain) Implies(f synth.Formula, p synth.Predicate) bool {
	if want, ok := p.Arg.(*placement); ok {
		return p.Form == d.forms.element && slices.ContainsFunc(f, func(q synth.Predicate) bool {
			have, ok := q.Arg.(*placement)
			if ok = ok && array.Same(have.value, want.value); ok {
				_, ok = slices.BinarySearch(have.at, want.at[0])
			}
			return ok
		})
	}
	shape, ok := d.shapeOf(f)
	return ok && (p.Form == d.forms.numElems && p.Arg.Equal(synth.Int(nd.Product(shape))) ||
		p.Form == d.forms.numDims && p.Arg.Equal(synth.Int(len(shape))))
}

func (d *domain) shapeFacts(t *Tensor) []synth.Predicate {
	return []synth.Predicate{
		{Form: d.forms.numElems, Arg: synth.Int(t.Len())},
		{Form: d.forms.numDims, Arg: synth.Int(len(t.Shape()))},
		{Form: d.forms.shape, Arg: vector(t.Shape())},
	}
}

func (d *domain) Facts(_ *synth.Symbol, v synth.Value) []synth.Predicate {
	t, ok := v.(*Tensor)
	if !ok {
		return nil
	}
	facts := d.shapeFacts(t)
	for i := range t.Len() {
		facts = append(facts, d.elementAt(t, i))
	}
	return facts
}

// Separate picks the misplaced element that will tell the most programs apart.
// That is a rare value, since each of its places is one more constraint on few
// positions, at a position with no pattern to its digits: successive proofs
// look at multiples of the golden ratio. The first element goes before the
// others, because only a flip can move it.
func (d *domain) Separate(_ *synth.Symbol, known synth.Formula, got, want synth.Value) []synth.Predicate {
	t, u := got.(*Tensor), want.(*Tensor)
	if !slices.Equal(t.Shape(), u.Shape()) {
		return d.shapeFacts(t)
	}
	const candidates = 16
	have, wanted := t.Data(), u.Data()
	var wrong []int
	_, phase := math.Modf(float64(max(1, len(known))) * math.Phi)
	for k, start := 0, int(phase*float64(len(have))); k < len(have) && len(wrong) < candidates; k++ {
		i := start + k
		if i >= len(have) {
			i -= len(have)
		}
		if !array.Same(have[i], wanted[i]) {
			wrong = append(wrong, i)
		}
	}
	if wrong == nil {
		return nil
	}
	counts := occurrences(have, append(wrong, 0))
	best := slices.Index(counts, slices.Min(counts[:len(wrong)]))
	choice := wrong[best]
	if !array.Same(have[0], wanted[0]) && counts[len(wrong)] <= max(16, 4*counts[best]) {
		choice = 0
	}
	return []synth.Predicate{d.elementAt(t, d.flat(t.Shape(), choice))}
}

// occurrences counts how often the element at each index occurs in data.
func occurrences(data []float64, indices []int) []int {
	var likely [1024]bool
	slot := func(v float64) uint64 { return array.Mix(0, array.Identity(v)) >> 54 }
	for _, i := range indices {
		likely[slot(data[i])] = true
	}
	counts := make([]int, len(indices))
	for _, v := range data {
		if likely[slot(v)] {
			for k, i := range indices {
				if array.Same(v, data[i]) {
					counts[k]++
				}
			}
		}
	}
	return counts
}

// Support traces each element of the goal back to where it stood in the argument.
func (d *domain) Support(p *synth.Production, args []synth.Value, goal synth.Formula) []synth.Formula {
	t, constant := args[0].(*Tensor), args[len(args)-1]
	support := make([]synth.Formula, len(args))
	support[0] = d.shapeFacts(t)
	for _, q := range goal {
		placed, ok := q.Arg.(*placement)
		if !ok {
			continue
		}
		at := placed.at
		switch p {
		case d.id, d.reshape:
		case d.permute:
			order := d.layoutOrder(d.order(constant))
			at = permutation(nd.Permuted(d.layout(t.Shape()), order), inverse(order)).move(at)
		default:
			m, _ := d.motionOf(p, t.Shape(), constant)
			at = m.move(at)
		}
		for _, i := range at {
			support[0] = append(support[0], d.elementAt(t, int(i)))
		}
	}
	return support
}

func inverse(order []int) []int {
	result := make([]int, len(order))
	for i, axis := range order {
		result[axis] = i
	}
	return result
}
