package lookahead

import "slices"

// A part is an axis of a new shape, and where the outputs have it.
type part struct {
	size measure
	place
}

// A splitter builds layouts from the fastest axis on, going from cut to cut.
type splitter struct {
	*joint
	argEnds, wantEnds []measure
	maxRank           int
	at                []measure // the cuts
	next              [][]step  // by cut, once it is reached
}

// A step is an axis that ends at a cut.
type step struct {
	part
	to    int
	inner bool // the cut is not at the end of an axis of the argument
}

// progress is what a layout so far asks of the rest of the program.
type progress struct {
	inner           int
	permutes, flips int // 0 or 1
}

func (s *splitter) stepsFrom(cut int) []step {
	if s.next[cut] != nil {
		return s.next[cut]
	}
	steps, from := []step{}, s.at[cut]
	for to := cut + 1; to < len(s.at); to++ {
		m := s.measure(func(e int) int { return max(1, s.at[to][e]/from[e]) })
		if !from.times(m).equal(s.at[to]) {
			continue
		}
		places := []place{{stride: from}}
		if s.sightings != nil {
			places = s.places(from, m)
		}
		for _, at := range places {
			steps = append(steps, step{part{m, at}, to, !s.at[to].among(s.argEnds)})
		}
	}
	s.next[cut] = steps
	return steps
}

func (s *splitter) extend(axes []part, cut int, so progress) {
	if cut == len(s.at)-1 {
		s.offerLayout(axes)
		return
	}
	// A cut is of use where the parts go different ways, or where an axis ends.
	mustPart := s.sightings != nil && !s.at[cut].among(s.argEnds)
	for _, next := range s.stepsFrom(cut) {
		now := so
		if next.inner {
			now.inner++
		}
		if next.reversed {
			now.flips = 1
		}
		if !next.stride.equal(s.at[cut]) {
			now.permutes = 1
		}
		rank := len(axes) + 1 + min(1, len(s.at)-1-next.to)
		switch {
		case !s.going():
			return
		case now.inner > InnerCuts || !s.affords(rank, now) || now.permutes+now.flips > s.ops:
		case mustPart && axes[len(axes)-1].runsInto(next.part) && !next.stride.among(s.wantEnds):
		case !slices.ContainsFunc(axes, next.overlaps):
			// Each gap that is left in the outputs takes another axis.
			if longer := append(axes, next.part); s.sightings == nil || s.affords(len(longer)+s.gaps(longer), now) {
				s.extend(longer, next.to, now)
			}
		}
	}
}

// affords reports whether the cost left covers a shape of some rank, and its permute.
func (s *splitter) affords(rank int, so progress) bool {
	return rank <= min(s.maxRank, len(s.argEnds)-1+InnerCuts) && rank*(1+so.permutes) <= s.spare
}

// gaps counts the stretches of the outputs that no axis has filled yet.
func (s *splitter) gaps(axes []part) int {
	gaps := len(axes) + 1
	for _, p := range axes {
		if p.stride.equal(s.at[0]) {
			gaps--
		}
		if p.reaches(s.at[len(s.at)-1]) || slices.ContainsFunc(axes, func(q part) bool { return p.reaches(q.stride) }) {
			gaps--
		}
	}
	return gaps
}

// reaches reports whether a part ends at a stride of the outputs.
func (p part) reaches(stride measure) bool {
	for e := range stride {
		if p.stride[e]*p.size[e] != stride[e] {
			return false
		}
	}
	return true
}

func (p part) runsInto(q part) bool {
	return p.reversed == q.reversed && p.reaches(q.stride)
}

func (p part) overlaps(q part) bool {
	return !p.size.fits(p.stride, q.stride) && !q.size.fits(q.stride, p.stride)
}
