package wide

import (
	"context"
	"slices"

	"syngar/internal/array/nd"
	"syngar/internal/array/op"
)

// A look is one question to the look-ahead: can an array still become the output?
//
// It cuts a program at its last operator that loses elements. Those after it
// are undone from the output, which gives the goals. That one is a bridge, whose
// constant follows from the two arrays that it joins. Only those before it must
// be tried blindly. Take 1:8 -> [2 4; 6 8] by NumPy's rules. Undoing a reshape
// gives the goal [2 4 6 8], and the slice 1::2 bridges the input to that.
//
// Its work is counted, in about the time it takes to read an element, so that it
// gives up at the same place on every machine.
type look struct {
	*backward
	ctx             context.Context
	work, allowance int
	checked         int
}

// allowance is the work for one operator on one state, with up to two more to follow.
const allowance = 12_000_000

func (l *look) going() bool {
	if l.work-l.checked > 50_000 {
		l.checked = l.work
		if l.ctx.Err() != nil {
			l.allowance = 0
		}
	}
	return l.work < l.allowance
}

func (l *look) between(k *op.Kind, from, to []int) []op.Move {
	moves := l.catalogue.between(k, from, to)
	l.work += 6 + len(moves)
	return moves
}

func (l *look) mayEqual(v, want *op.View) bool {
	effort := v.Effort()
	ok, compared := v.MayEqual(want)
	l.work += 1 + compared*effort
	return ok
}

// reaches reports whether some operators may take an array, which an operator
// made, to the output. Unless it is thorough, it tries none blindly.
func (l *look) reaches(v *op.View, by *op.Kind, operators int, thorough bool) bool {
	if v.Effort() > small {
		return false // a pool of so many elements can only come last
	}
	for _, level := range l.upTo(operators) {
		for _, s := range level {
			l.work++
			if slices.Equal(s.shape, v.Shape) && slices.ContainsFunc(s.goals, func(g *goal) bool { return l.mayEqual(v, g.View) }) {
				return true
			}
		}
	}
	if operators == 0 {
		return false
	}
	values := l.mayHold(v)
	if v.Len <= small {
		l.work += v.Len
	}
	// Goals may be missing, of a large or mistyped output, so any operator may be the last.
	if slices.ContainsFunc(op.Kinds, func(k *op.Kind) bool {
		return !k.Loses() && (k != by || !k.Merges) && l.bridges(k, v, anything, l.levels[0][0].goals, nil)
	}) {
		return true
	}
	return l.crosses(v, by, values, operators, false) || thorough && operators > 1 && l.wanders(v, by, values, operators)
}

// crosses reports whether an operator that loses elements takes an array to a
// goal that is near enough. After a blind move, it tries only the likelier ones.
func (l *look) crosses(v *op.View, by *op.Kind, values sieve, operators int, blind bool) bool {
	for _, level := range l.upTo(operators - 1) {
		for _, s := range level {
			goals := s.goals
			if blind {
				goals = s.plain
			}
			l.work++
			if len(goals) == 0 || goals[0].Len > v.Len {
				continue
			}
			for _, k := range op.Kinds {
				if k.Loses() && (k != by || !k.Merges) && (!k.Invents || !blind || l.computes()) && l.bridges(k, v, values, goals, nil) {
					return true
				}
			}
		}
	}
	return false
}

// wanders tries each move on an array, and each join with an input, and then a bridge.
func (l *look) wanders(v *op.View, by *op.Kind, values sieve, operators int) bool {
	if v.Len > small {
		return false
	}
	values |= l.sieveOf(l.Fills)
	if l.computes() || l.covers(values, operators-2) {
		for _, k := range op.Kinds {
			if k == by && k.Merges || k.Invents && !l.computes() || !l.going() {
				continue
			}
			after := values
			if k.Invents {
				after = anything
			}
			for _, m := range l.catalogue.free(k, v.Shape) {
				l.work += 8
				if l.going() && l.affords(m.Len) && l.crosses(v.Through(m.Map), k, after, operators-1, true) {
					return true
				}
			}
		}
	}
	for _, in := range l.inputs {
		for _, j := range slices.Concat(op.Joins(len(v.Shape), false), op.Joins(len(v.Shape), true)) {
			for _, parts := range [][]*op.View{{v, in}, {in, v}} {
				if joined := l.joined(j, parts); joined != nil && l.crosses(joined, nil, l.mayHold(joined), operators-1, true) {
					return true
				}
			}
		}
	}
	return false
}

// covers reports whether some values may be all those of a likely goal.
func (l *look) covers(values sieve, depth int) bool {
	return slices.ContainsFunc(slices.Concat(l.upTo(depth)...), func(s *group) bool {
		return slices.ContainsFunc(s.plain, func(g *goal) bool { return g.values&^values == 0 })
	})
}

// affords reports whether an array on the way may have so many elements.
func (l *look) affords(n int) bool { return n <= max(12*l.largest, 2*l.total) }

// joined returns a join, or nil if there is none or it is too large.
func (l *look) joined(j op.Join, parts []*op.View) *op.View {
	l.work += 8
	to := j.Shape(&l.Rules, op.Shapes(parts))
	if n := nd.Product(to); to == nil || !l.going() || !l.affords(n) || n > max(small, l.total, l.want.Len) {
		return nil
	}
	l.work += min(small, nd.Product(to))
	return j.View(&l.Rules, parts...)
}

// bridges reports whether an operator may take an array to one of some goals, all
// of one shape. If there is a function to tell, it is told of every such move.
func (l *look) bridges(k *op.Kind, v *op.View, values sieve, goals []*goal, tell func(op.Move)) (found bool) {
	if n := goals[0].Len; n == 0 || k.Loses() && n > v.Len || !k.Loses() && n < v.Len || !l.going() {
		return false
	}
	values |= l.sieveOf(l.Fills)
	var moves []op.Move
	for _, g := range goals {
		l.work++
		if !k.Invents && g.values&^values != 0 {
			continue
		}
		try := func(m op.Move) bool {
			l.work += 4
			if l.mayEqual(v.Through(m.Map), g.View) {
				found = true
				if tell != nil {
					tell(m)
				}
			}
			return (!found || tell != nil) && l.going()
		}
		if k.Matches() {
			l.work += k.Match(&l.Rules, v, g.View, func(m op.Move) bool { l.work += 30; return try(m) })
		} else if moves == nil {
			moves = l.between(k, v.Shape, g.Shape)
			if moves == nil {
				return false
			}
		}
		for i := 0; i < len(moves) && try(moves[i]); {
			i++
		}
		if found && tell == nil || !l.going() {
			break
		}
	}
	return found
}
