package back

import (
	"cmp"
	"slices"

	"syngar/synth/internal/guided"
)

// In a unit of a job's work, one state is undone by each production. That takes as long as bridging from many.
const (
	bridgesToWork = 32
	unchooseWork  = 30
)

// A job is something to do with a want and every combination from some levels.
type job struct {
	task
	production int32
	at         int
	levels     []*level // nil at the argument that is wanted
	// cost is what the job adds to a want's, and least what a whole program costs more than the want.
	cost, least int32
	size        int32 // that it adds at least
	work        int
}

type task int

const (
	undoing    task = iota // a production
	scanning               // a level, for the states that meet a loose want
	unchoosing             // all open productions
	bridging               // from a level
)

// plan lists the jobs for a symbol's wants.
func (s *search) plan(symbol int32) {
	var jobs, scans []*job
	for id, p := range s.Grammar.Productions {
		for at, undone := range s.Undone[id] {
			if undone && p.Result == symbol {
				jobs = s.combine(jobs, job{production: int32(id), at: at, size: int32(p.Size), cost: int32(p.Cost), least: int32(p.Cost) + s.least[p.Args[at]], work: 1}, p.Args)
			}
		}
	}
	if s.Open != nil {
		jobs = append(jobs, s.openJobs(symbol)...)
	}
	scanned := scansToEffort
	if s.Open != nil { // whose wants have no bits to sift by
		scanned /= 2
	}
	for _, l := range s.shelves[symbol].levels {
		scans = append(scans, &job{task: scanning, size: l.size, levels: []*level{l}, least: l.cost, work: 1 + l.rank/scanned})
	}
	s.piles[2*symbol].jobs, s.piles[2*symbol+1].jobs = jobs, slices.Concat(scans, jobs)
	for _, p := range s.piles[2*symbol:][:2] {
		slices.SortStableFunc(p.jobs, func(x, y *job) int { return cmp.Compare(x.work, y.work) })
	}
}

// combine completes a job with a level for each of the remaining arguments.
func (s *search) combine(jobs []*job, j job, args []int32) []*job {
	if int(j.least) >= s.bound() {
		return jobs
	} else if j.work > s.until-s.spent {
		s.dropped = true
		return jobs
	} else if len(j.levels) == len(args) {
		return append(jobs, &j)
	} else if len(j.levels) == j.at {
		j.levels = append(slices.Clip(j.levels), nil)
		return s.combine(jobs, j, args)
	}
	for _, l := range s.shelves[args[len(j.levels)]].levels {
		longer := j
		longer.levels, longer.cost, longer.least, longer.work = append(slices.Clip(j.levels), l), j.cost+l.cost, j.least+l.cost, j.work*l.rank
		longer.size += l.size
		jobs = s.combine(jobs, longer, args)
	}
	return jobs
}

func (s *search) openJobs(symbol int32) (jobs []*job) {
	unchoose := &job{task: unchoosing, size: 1, least: guided.Unbounded / 2, work: unchooseWork}
	for from := range int32(len(s.shelves)) {
		cheapest := int32(guided.Unbounded / 2)
		for _, p := range s.Grammar.Productions {
			if p.Open && p.Result == symbol && p.Args[0] == from {
				cheapest = min(cheapest, int32(p.Cost))
				unchoose.least = min(unchoose.least, cheapest+s.least[from])
			}
		}
		for _, l := range s.shelves[from].levels {
			jobs = append(jobs, &job{task: bridging, size: 1 + l.size, levels: []*level{l}, least: cheapest + l.cost, work: 1 + l.rank/bridgesToWork})
		}
	}
	return slices.DeleteFunc(append(jobs, unchoose), func(j *job) bool { return int(j.least) >= min(s.bound(), guided.Unbounded/2) })
}

// unchoose makes the wants that open productions turn into one.
func (s *search) unchoose(id int32, j *job) {
	parent := s.wants[id]
	s.Open.Unchoose(s.symbolOf(id), s.row(id), s.bound()-1-int(parent.cost), func(step Step, doubt int, arg []Bits) bool {
		p := &s.Grammar.Productions[step.Production]
		w := want{parent: id, job: j, size: parent.size + int32(p.Size), cost: parent.cost + int32(p.Cost+step.Constant.Cost), doubt: parent.doubt + int32(doubt), step: int32(len(s.steps))}
		s.steps = append(s.steps, step)
		s.tick(lookEffort)
		s.admit(p.Args[0], w, arg, nil)
		return !s.ended
	})
}

// bridge completes a want by an open production over a node of some level.
func (s *search) bridge(id int32, l *level) {
	w, symbol, node := s.wants[id], s.symbolOf(id), int32(none)
	complete := func(step Step) bool {
		s.complete(w, s.row(id), s.args[w.args:], s.step(step, s.node(node)))
		return !s.ended
	}
	for i := 0; i < len(l.nodes) && !s.ended; i++ {
		node = l.nodes[i]
		s.Open.Bridge(node, symbol, s.row(id), s.bound()-1-int(w.cost+l.cost), complete)
		s.tick(lookEffort)
	}
}

// leastCosts returns that of each symbol's cheapest program.
func leastCosts(g *guided.Grammar) []int32 {
	least := slices.Repeat([]int32{guided.Unbounded / 4}, len(g.Symbols))
	for i, symbol := range g.Symbols {
		if len(symbol.Costs) > 0 {
			least[i] = int32(slices.Min(symbol.Costs))
		}
	}
	for changed := true; changed; {
		changed = false
		for _, p := range g.Productions {
			cost := p.Cost
			for _, arg := range p.Args {
				cost += int(least[arg])
			}
			if cost < int(least[p.Result]) {
				least[p.Result], changed = int32(cost), true
			}
		}
	}
	return least
}
