package guided

import "slices"

// Most of a search is its last round, and none of that round's states is ever an
// argument. Nobody knows which round is the last, but a large one can be scouted:
// each combination is tried on the first example alone, and nothing is stored.
// Only if no final state turns up is the round built.

const (
	// leastScouted is the fewest combinations of a day that is scouted. Smaller automata are drawn, and so are built in full.
	leastScouted = 10_000
	// scoutShare is the most that scouting may take of what building does, for each combination.
	// Where operators are slow it would save little in the last round, and nearly double the others.
	scoutShare = 0.4
	// scoutTrial is for how many combinations more it has the benefit of the doubt.
	scoutTrial = 1000
)

// scout reports whether a day's jobs have been found to give a final state. It is
// the one that building them would have come to first.
func (b *Builder) scout(d *day) bool {
	if !b.Plan.Scouts || d.cost != d.bound || d.cost < b.Plan.Least || b.settled() {
		return false
	}
	count := 0.0
	for job := range b.rootJobs(d) {
		count += b.setUp(job, d.cost)
	}
	if count < max(leastScouted, b.offered/2) {
		return false
	}
	s, all := &b.scratch, b.allYields()
	s.tried, s.scouting = 0, &scouting{from: b.meter.Effort, most: scoutShare * all.effort / max(1, all.tried)}
	defer func() { s.scouting = nil }()
	for job := range b.rootJobs(d) {
		b.setUp(job, d.cost)
		b.charge(jobEffort, 0)
		b.join(0, 0)
		if s.scouting.dear {
			return false
		} else if b.halted() {
			b.meter.Transitions += int(s.tried)
			return true
		}
	}
	return false
}

// scouting is the effort at which it began, the most for each combination, and whether it has proved to take more.
type scouting struct {
	from int
	most float64
	dear bool
}

// rootJobs yields the jobs of a day that make states of the start symbol.
func (b *Builder) rootJobs(d *day) func(func([]int32) bool) {
	return func(yield func([]int32) bool) {
		for i, p := range b.productions {
			for job := range slices.Chunk(d.lists[i], 1+len(p.Args)) {
				if p.Result == 0 && !yield(job) {
					return
				}
			}
		}
	}
}

func (b *Builder) reaches(c *Column, entries []int32) bool {
	reaches := c.Semantics.Reaches(b.scratch.rule.production, entries)
	b.spend(c)
	s := &b.scratch
	s.scouting.dear = float64(b.meter.Effort-s.scouting.from) > s.scouting.most*(s.tried+scoutTrial)
	return reaches
}
