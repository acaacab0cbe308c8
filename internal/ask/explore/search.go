package explore

import (
	"slices"
	"time"

	"syngar/internal/syntax/notation"
	"syngar/synth"
)

// A Request is a search as a cell or the command line asks for it.
type Request struct {
	// Domain is the name of the domain.
	Domain string
	// Tasks returns the task in the language that ops asks for, and that language's name.
	Tasks func(ops string) (task synth.Task, language string, err error)
	// Ops is the language asked for, or "" to leave that to the domain.
	Ops     string
	Options synth.Options
	// Assumed are predicates to start with.
	Assumed []notation.Claim
	// Notation is the language of code that the examples were written in, if that is known.
	Notation string
}

// Start returns an explorer that stands before the search's first iteration.
func Start(r Request) (*Explorer, error) {
	task, language, err := r.Tasks(r.Ops)
	if err != nil {
		return nil, err
	}
	start := time.Now()
	run, err := synth.NewRun(task, r.Options)
	if err != nil {
		return nil, err
	}
	run.Elapsed = time.Since(start) // a domain may look ahead to pick its first abstraction
	// A claim may have been made in the domain's other language, whose symbols have the same names.
	symbols := task.Domain.Grammar().Symbols()
	for _, claim := range r.Assumed {
		if i := slices.IndexFunc(symbols, func(s *synth.Symbol) bool { return s.Name == claim.Symbol.Name }); i >= 0 {
			run.Assume(symbols[i], claim.Predicate)
		}
	}
	e := New(run, r.Domain)
	e.Ops, e.request = language, r
	return e, nil
}
