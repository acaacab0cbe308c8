// Package explore answers questions about a run: what an iteration's automaton
// is, what its predicates bought, why a program is accepted. Its answers are
// data; package render draws them.
package explore

import "syngar/synth"

// An Explorer is a run with names for its states.
type Explorer struct {
	*synth.Run
	// Domain is the name of the task's domain.
	Domain string

	names   register
	atlases map[atlasKey]*Atlas
	glance  census
}

// New returns an explorer of a run.
func New(run *synth.Run, domain string) *Explorer {
	return &Explorer{Run: run, Domain: domain, atlases: map[atlasKey]*Atlas{}, glance: census{work: glanceCounting}}
}

// Grammar returns the grammar of the run's domain.
func (e *Explorer) Grammar() *synth.Grammar { return e.Task.Domain.Grammar() }

// Len returns the number of elements of a value that has any, and otherwise 0.
func Len(v synth.Value) int {
	if sized, ok := v.(interface{ Len() int }); ok {
		return sized.Len()
	}
	return 0
}

// large reports whether a value is too long to work out just for a caption.
func large(v synth.Value) bool { return Len(v) > 10_000 }
