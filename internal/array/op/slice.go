package op

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// slice keeps a span of each axis.
type slice []span

var sliceKind = &Kind{Name: "Slice", Constant: "spans", Example: `"::2, 1:-1" by NumPy's rules, or "1:2:end, 2:end-1" by MATLAB's`,
	Cost: 5, Merges: true, match: matchSlice,
	free: func(r *Rules, shape []int) []Op {
		return opsOf(perAxis(shape, 700, func(n int) []span { return commonSpans(n, r.RowMajor() || len(shape) > 2) }), func(s []span) Op { return slice(s) })
	},
	parse: func(r *Rules, text string) (Op, error) {
		var o slice
		for part := range strings.SplitSeq(strings.NewReplacer(" ", "", `"`, "").Replace(text), ",") {
			s, err := parseSpan(part, r.RowMajor())
			o = append(o, s)
			if err != nil {
				return nil, err
			}
		}
		return o, nil
	},
}

const (
	// scanned is the most elements that are worked out to find where a slice
	// starts. Of a larger array that is not at hand, it starts at the first.
	scanned = 4096
	// searched bounds the work of one match.
	searched = 8_000_000
)

// matchSlice finds where the result's first element stands, and from there a step
// for each axis that gives the result's edge along it.
func matchSlice(r *Rules, from, to *View, try func(Op) bool) int {
	if to.Len > from.Len || !r.mayHold(from.Shape, to.Shape) {
		return 1
	}
	m := sliceMatch{Rules: r, from: from, to: to, try: try, spans: make(slice, len(from.Shape)), origin: make([]int, len(from.Shape)),
		steps: nd.Strides(from.Shape, len(from.Shape)), lenient: to.Tolerance.Misses > 0}
	visit := func(position int) bool {
		if !m.lenient && !from.mayBe(position, to, 0) {
			return true
		}
		m.start = position
		for axis, n := range from.Shape {
			m.origin[axis], position = position%n, position/n
		}
		return m.extend(0, 0, 1)
	}
	if from.Len <= scanned {
		m.work = 10 + from.Len*from.Effort()
		from.Data()
	}
	for i := 0; i < from.Len && m.work < searched && visit(i) && from.base == nil; {
		i++
	}
	return m.work
}

// mayHold reports whether the axes of one shape fit, in order, within those of another.
func (r *Rules) mayHold(from, to []int) bool {
	for _, n := range to {
		if n == 1 && !r.RowMajor() {
			continue
		}
		for len(from) > 0 && from[0] < n {
			from = from[1:]
		}
		if len(from) == 0 {
			return false
		}
		from = from[1:]
	}
	return true
}

type sliceMatch struct {
	*Rules
	from, to      *View
	try           func(Op) bool
	lenient       bool // any element may be wrong, so none can guide
	start, work   int
	origin, steps []int
	spans         slice
}

// extend finds spans from one axis of the argument on, for the result's from another on.
func (m *sliceMatch) extend(axis, out, outStep int) bool {
	if axis == len(m.spans) {
		return outStep != m.to.Len || m.try(slices.Clone(m.spans))
	}
	m.work++
	n, at, count := m.from.Shape[axis], m.origin[axis], nd.Dim(m.to.Shape, out)
	if count == 1 && (out < len(m.to.Shape) || !m.RowMajor()) {
		m.spans[axis] = spanOf(n, at, 1, 1)
		if !m.extend(axis+1, out+1, outStep) {
			return false
		}
	}
	for step := -at / max(1, count-1); count > 1 && at+step*(count-1) < n; step++ {
		fits := step != 0
		m.work += m.from.Effort()
		for i := 1; i < count && fits && !m.lenient; i++ {
			fits = m.from.mayBe(m.start+i*step*m.steps[axis], m.to, i*outStep)
		}
		if fits {
			m.spans[axis] = spanOf(n, at, count, step)
			if !m.extend(axis+1, out+1, outStep*count) {
				return false
			}
		}
	}
	// MATLAB keeps a matrix's axes, whatever the subscripts.
	if !m.RowMajor() && len(m.spans) == 2 {
		return true
	}
	m.spans[axis] = indexOf(n, at)
	return m.extend(axis+1, out, outStep)
}

func (o slice) Cost() (cost int) {
	for _, s := range o {
		cost += s.cost()
	}
	return min(cost, 80)
}

func (o slice) join(write func(span) string) string {
	parts := make([]string, len(o))
	for i, s := range o {
		parts[i] = write(s)
	}
	return strings.Join(parts, ", ")
}

func (o slice) Format(r *Rules) string {
	if r.RowMajor() {
		return strconv.Quote(o.join(span.python))
	}
	return strconv.Quote(o.join(func(s span) string { return s.matlab(true) }))
}

func (o slice) plan(from []int) (*Map, error) {
	if err := wrongRank(from, len(o)); err != nil {
		return nil, err
	}
	shape, steps := []int{}, []int{}
	start, stride := 0, 1
	for axis, s := range o {
		first, count := s.on(from[axis])
		if count < 1 {
			return nil, fmt.Errorf("a subscript leaves an axis of size %d, or takes nothing of it", from[axis])
		} else if !s.index {
			shape, steps = append(shape, count), append(steps, s.step*stride)
		}
		start, stride = start+first*stride, stride*from[axis]
	}
	return &Map{way: array.Strided{Shape: shape, Steps: steps, Start: start}}, nil
}

func (o slice) readings(shape []int) []Op {
	lists := make([][]span, len(o))
	for i, s := range o {
		lists[i] = s.readings(shape[i])
	}
	return append([]Op{o}, opsOf(perAxis(nd.Ascending(len(o)), 64, func(axis int) []span { return lists[axis] }), func(s []span) Op { return slice(s) })...)
}

func (o slice) numpy(_ *writer, a term) string {
	for len(o) > 0 && o[len(o)-1] == whole {
		o = o[:len(o)-1]
	}
	if len(o) == 0 {
		return a.code
	}
	return a.code + "[" + o.join(span.python) + "]"
}

// torch has no negative steps, so those axes are flipped first.
func (o slice) torch(w *writer, a term) string {
	o = slices.Clone(o)
	var flipped []int
	for axis, s := range o {
		if s.step < 0 {
			flipped, o[axis] = append(flipped, axis), span{first: -1 - s.first, last: -1 - s.last, step: -s.step}
		}
	}
	if flipped != nil {
		a.code += ".flip(" + nd.Join(flipped, 0, ", ") + ")"
	}
	return o.numpy(w, a)
}

func (o slice) matlab(w *writer, a term) string {
	var dropped []int
	for axis, s := range o {
		if s.index {
			dropped = append(dropped, axis)
		}
	}
	return squeezed(w.variable(a)+"("+o.join(func(s span) string { return s.matlab(false) })+")", len(o), dropped)
}

func (slice) noun() string { return "subscripts" }

// Oddities counts, up to two, the ways in which an operator is a cut that few would ask for and many examples fit.
func Oddities(o Op) (count int) {
	if d, isDiagonal := o.(Diagonal); isDiagonal {
		return btoi(max(d.A, d.B) < 2)
	}
	spans, _ := o.(slice)
	cuts, interior := 0, len(spans) > 0
	for _, s := range spans {
		step, first, last := s.step, s.first, s.last
		if step < 0 {
			step, first, last = -step, -1-first, -1-last
		}
		cuts += btoi(first != 0 || last != -1 || step > 1)
		interior = interior && first == last && first != 0 && first != -1
		count += btoi(step > 2) + btoi(step > 4) + btoi(step > 1 && last != -1)
		count += btoi(first != last && (first < 0 || first >= step) && (last != -1 || step > 1))
	}
	return min(2, count+btoi(cuts > 1)+btoi(interior))
}
