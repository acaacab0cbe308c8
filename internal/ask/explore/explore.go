// Package explore answers questions about a run: what an iteration's automaton
// is, what its predicates bought, why a program is accepted. Its answers are
// data; package render draws them.
package explore

import (
	"slices"
	"strconv"

	"syngar/synth"
)

// An Explorer is a run with names for its states, which hold in every iteration.
type Explorer struct {
	*synth.Run
	// Domain is the name of the task's domain.
	Domain string

	named   []sighting
	met     int // how many iterations, from the first, nameEarlier has done
	byText  map[string][]int
	tallies map[tallyKey]tally
	size    struct{ of, is int } // the size to count to, for a candidate's size
}

// A sighting is a state, without its transitions, and an iteration that has it.
type sighting struct {
	state     *synth.State
	iteration int
}

// New returns an explorer of a run.
func New(run *synth.Run, domain string) *Explorer {
	return &Explorer{Run: run, Domain: domain, byText: map[string][]int{}, tallies: map[tallyKey]tally{}}
}

// Grammar returns the grammar of the run's domain.
func (e *Explorer) Grammar() *synth.Grammar { return e.Task.Domain.Grammar() }

// Number returns the number in the name of a state of the given iteration.
// States are numbered from 1 as they are first met.
func (e *Explorer) Number(s *synth.State, iteration int) int {
	text := s.String()
	for _, i := range e.byText[text] {
		if e.named[i].state.Same(s) {
			e.named[i].iteration = max(e.named[i].iteration, iteration)
			return i + 1
		}
	}
	bare := *s
	bare.In, bare.Out = nil, nil
	e.byText[text] = append(e.byText[text], len(e.named))
	e.named = append(e.named, sighting{&bare, iteration})
	return len(e.named)
}

// Draft runs a function that may name states. If it reports that its work is
// thrown away, they lose their names, so that those in use have no gaps.
func (e *Explorer) Draft(keep func() bool) bool {
	from := len(e.named)
	if keep() {
		return true
	}
	for _, s := range e.named[from:] {
		text := s.state.String()
		e.byText[text] = slices.DeleteFunc(e.byText[text], func(i int) bool { return i >= from })
	}
	e.named = e.named[:from]
	return false
}

// Name returns the name of a state of the given iteration, such as q3.
func (e *Explorer) Name(s *synth.State, iteration int) string {
	if s.Symbol.Terminal() {
		return s.Cheapest.String()
	}
	return "q" + strconv.Itoa(e.Number(s, iteration))
}

// Len returns the number of elements of a value that has any, and otherwise 0.
func Len(v synth.Value) int {
	if sized, ok := v.(interface{ Len() int }); ok {
		return sized.Len()
	}
	return 0
}
