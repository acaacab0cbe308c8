package synth

import "time"

// The two ways in which a search calls on an operator.
const (
	exactCall = iota
	abstractCall
)

// usage counts an operator's calls of each kind, and times some of them.
type usage [2]struct {
	calls, timed int
	time         time.Duration
}

// timedEvery is how many calls there are to each that is timed, since a clock takes longer than many operators.
const timedEvery = 61

type stopwatch struct {
	total *time.Duration
	start time.Time
}

// count notes a call that is about to be made.
func (c *column) count(production int32, kind int) stopwatch {
	if c.usage == nil {
		return stopwatch{}
	}
	u := &c.usage[production][kind]
	u.calls++
	if u.calls%timedEvery != 2 { // not the first, which may have to infer a transformer
		return stopwatch{}
	}
	u.timed++
	return stopwatch{&u.time, time.Now()}
}

func (s stopwatch) stop() {
	if s.total != nil {
		*s.total += time.Since(s.start)
	}
}

// A Usage is what a run's automata have asked of an operator.
type Usage struct {
	// Runs counts the calls on values, and Transforms those on facts.
	Runs, Transforms int
	// Time is what both took, by a sample of them.
	Time time.Duration
}

// Usage returns that of each of the grammar's productions.
func (r *Run) Usage() []Usage {
	list := make([]Usage, len(r.usage))
	for i, u := range r.usage {
		list[i] = Usage{Runs: u[exactCall].calls, Transforms: u[abstractCall].calls}
		for _, kind := range u {
			list[i].Time += kind.time / time.Duration(max(1, kind.timed)) * time.Duration(kind.calls)
		}
	}
	return list
}
