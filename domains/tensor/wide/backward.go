package wide

import (
	"context"
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth"
)

const (
	// small is the most elements of an array that the look-ahead works out in full.
	small = 4096
	// deepest is the most operators that are undone.
	deepest = 3
	// undoing is the work allowed for each level of goals.
	undoing = 6_000_000
)

// A backward search is an example seen from its output: the goals, which are the arrays
// that operators which lose nothing take there. It grows a level at a time.
type backward struct {
	*domain
	inputs  []*op.View
	want    *op.View
	largest int // the most elements of an input or of the output
	total   int // the inputs' elements together
	levels  [deepest + 1][]*group
	built   int // the levels up to this one are whole
	seen    map[uint64]*goal
}

// A goal is an array that is some operators away from the output.
type goal struct {
	*op.View
	depth int
	// shuffles counts those of them that keep the number of elements. Any array
	// can be unshuffled, so such goals are many, and each is unlikely.
	shuffles int
	next     *op.Kind
	values   sieve
}

// A group is the goals of one level and shape.
type group struct {
	shape []int
	goals []*goal
	plain []*goal // those without shuffles
}

// backwardFrom returns the search back from the example with some output.
func (d *domain) backwardFrom(out synth.Value) *backward {
	if h := d.backwards[out]; h != nil {
		return h
	}
	h := &backward{domain: d, want: op.ViewOf(out.(*array.Tensor)), seen: map[uint64]*goal{}}
	h.largest = h.want.Len
	inputs := d.Examples[max(0, slices.IndexFunc(d.Examples, func(e synth.Example) bool { return e.Out == out }))].In
	h.want.Tolerance = d.toleranceOf(synth.Example{In: inputs, Out: out})
	for _, in := range inputs {
		v := op.ViewOf(in.(*array.Tensor))
		h.inputs, h.largest, h.total = append(h.inputs, v), max(h.largest, v.Len), h.total+v.Len
	}
	h.add(&goal{View: h.want})
	d.backwards[out] = h
	return h
}

func (h *backward) add(g *goal) {
	if g.depth > deepest {
		return
	} else if g.Len <= small {
		key := array.Wrap(g.Shape, g.Data(), nil).Hash()
		if old := h.seen[key]; old != nil && old.depth <= g.depth && (old.shuffles == 0 || g.shuffles > 0) {
			return
		}
		h.seen[key] = g
		if g.Tolerance.Misses == 0 {
			g.values = h.sieveOf(g.Data())
		}
	}
	level := h.levels[g.depth]
	i := slices.IndexFunc(level, func(s *group) bool { return slices.Equal(s.shape, g.Shape) })
	if i < 0 {
		i, level = len(level), append(level, &group{shape: g.Shape})
	}
	h.levels[g.depth] = level
	level[i].goals = append(level[i].goals, g)
	if g.shuffles == 0 {
		level[i].plain = append(level[i].plain, g)
	}
}

// upTo returns the levels of goals that are at most some operators away.
func (h *backward) upTo(depth int) [][]*group {
	for depth = min(depth, deepest); h.built < depth && h.want.Len > 0; h.built++ {
		var goals []*goal
		for _, s := range h.levels[h.built] {
			goals = append(goals, s.goals...)
		}
		slices.SortStableFunc(goals, func(a, b *goal) int { return a.shuffles - b.shuffles })
		// A level is kept for later calls, so it is not left half built. It takes little time.
		l := &look{backward: h, ctx: context.Background(), allowance: undoing}
		for i := 0; i < len(goals) && l.going(); i++ {
			l.split(goals[i])
			l.untrim(goals[i])
			if goals[i].Len <= small {
				l.undo(goals[i])
			}
		}
	}
	return h.levels[:depth+1]
}

// undo adds the goals that one operator takes to a goal.
func (l *look) undo(g *goal) {
	for _, k := range op.Kinds {
		if k.Loses() || k == g.next && k.Merges {
			continue
		}
		l.work += g.Len
		for _, shape := range k.Sources(&l.Rules, g.View) {
			for _, m := range l.between(k, shape, g.Shape) {
				l.work += 20 + 2*g.Len
				if !l.going() {
					return
				} else if before := g.Undo(m.Map, shape); before != nil {
					shuffles := g.shuffles
					if before.Len == g.Len {
						shuffles++
					}
					l.add(&goal{View: before, depth: g.depth + 1, shuffles: shuffles, next: k})
				}
			}
		}
	}
}

// untrim adds the goal from which a slice cuts only fill, and so loses nothing.
// Where gaps stand between groups of entries, that has one after the last group too.
func (l *look) untrim(g *goal) {
	if g.depth > 0 || g.Len > small {
		return
	}
	for _, fill := range l.Fills {
		for _, pad := range g.LastGaps(fill) {
			if m, err := l.Plan(pad, g.Shape); err == nil {
				padded := g.Through(m)
				padded.Tolerance = g.Tolerance
				l.add(&goal{View: padded, depth: 1})
			}
		}
	}
}

// split adds the parts of which a goal may be a join. Each is further off by what the other takes to make.
func (l *look) split(g *goal) {
	if g.shuffles > 1 {
		return
	}
	most := deepest
	if g.Len > small { // the other part must be an input
		most = 1
	}
	for pair := range g.Splits(&l.Rules) {
		l.work += 40
		if g.Len <= small {
			l.work += len(pair[0].Data()) + len(pair[1].Data())
		}
		if !l.going() {
			return
		}
		for i, part := range pair {
			if depth := g.depth + 1 + l.toMake(pair[1-i], most-g.depth-1); depth <= most {
				l.add(&goal{View: part, depth: depth, shuffles: g.shuffles})
			}
		}
	}
}

// toMake returns at least how many operators it takes to make an array of the
// inputs: 0, 1 or 2. It looks no further than most.
func (l *look) toMake(v *op.View, most int) int {
	if slices.ContainsFunc(l.inputs, func(in *op.View) bool { return slices.Equal(in.Shape, v.Shape) && l.mayEqual(in, v) }) {
		return 0
	}
	goals := []*goal{{View: v}}
	if most <= 0 || slices.ContainsFunc(l.inputs, func(in *op.View) bool {
		return slices.ContainsFunc(op.Kinds, func(k *op.Kind) bool { return l.bridges(k, in, anything, goals, nil) })
	}) {
		return 1
	}
	return 2
}

// A sieve has a bit for each value that an array may hold. Values share bits.
type sieve uint64

const anything = ^sieve(0)

// sieveOf gives a value the bit of the wanted element that it is near.
func (h *backward) sieveOf(values []float64) (s sieve) {
	tolerance := h.want.Tolerance
	for _, v := range values {
		if tolerance.Noise > 0 && v != math.Trunc(v) {
			v = tolerance.Round(v)
			if v != math.Trunc(v) {
				v = float64(float32(v)) // without its last bits
			}
		}
		s |= 1 << (array.Mix(1, array.Identity(v)) >> 58)
	}
	return s
}

// mayHold returns the sieve of all that a view may hold.
func (h *backward) mayHold(v *op.View) sieve {
	if v.Partial || v.Computed || v.Len > small || v.Len*v.Effort() > 16*small {
		return anything
	}
	return h.sieveOf(v.Data())
}
