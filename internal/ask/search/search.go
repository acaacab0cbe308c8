// Package search carries out a search as a cell or a command asks for it: it
// picks the language, applies the answer, and reviews it by a second search.
// All that it finds is data, which package render puts into words.
package search

import (
	"context"
	"slices"
	"time"

	"syngar/internal/ask/explore"
	"syngar/internal/syntax/notation"
	"syngar/synth"
	"syngar/synth/ability"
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

// A Search is a request that is under way, or done.
type Search struct {
	// Explorer has the run. It is replaced when that is, or begins again.
	*explore.Explorer
	// Ops names the run's language, paper or all, if the domain has two.
	Ops string
	// Left is the run in the paper's language, if the search went on with all operators.
	Left *synth.Trace
	// Wanted, if set, is how many of the cheapest programs the review lists.
	Wanted int
	// Findings are empty until [Search.Review].
	Findings

	request  Request
	reviewed bool
}

// Start returns a search that stands before its first iteration.
func Start(r Request) (*Search, error) {
	s := &Search{request: r}
	if err := s.begin(r.Ops, r.Options); err != nil {
		return nil, err
	}
	return s, nil
}

// begin gives the search a new run, in the language that ops asks for.
func (s *Search) begin(ops string, options synth.Options) error {
	task, language, err := s.request.Tasks(ops)
	if err != nil {
		return err
	}
	start := time.Now()
	run, err := synth.NewRun(task, options)
	if err != nil {
		return err
	}
	run.Elapsed = time.Since(start) // a domain may look ahead to pick its first abstraction
	// A claim may have been made in the domain's other language, whose symbols have the same names.
	symbols := task.Domain.Grammar().Symbols()
	for _, claim := range s.request.Assumed {
		if i := slices.IndexFunc(symbols, func(s *synth.Symbol) bool { return s.Name == claim.Symbol.Name }); i >= 0 {
			run.Assume(symbols[i], claim.Predicate)
		}
	}
	s.Explorer, s.Ops = explore.New(run, s.request.Domain), language
	return nil
}

// Step runs so many iterations. It passes over the paper's language if an invariant rules that out.
func (s *Search) Step(ctx context.Context, iterations int) error {
	if err := s.Settle(ctx); err != nil {
		return err
	}
	return s.step(ctx, iterations)
}

// step is the run's. If that begins again, the states lose their names.
func (s *Search) step(ctx context.Context, iterations int) error {
	if s.Status.Final() {
		return nil
	}
	s.Findings, s.reviewed = Findings{}, false
	var first *synth.Iteration
	if len(s.Iterations) > 0 && !s.Iterations[0].Unfinished {
		first = s.Iterations[0]
	}
	err := s.Run.Step(ctx, iterations)
	if first != nil && !slices.Contains(s.Iterations, first) {
		s.Explorer = explore.New(s.Run, s.Domain)
	}
	return err
}

// Assurance says how far the answer has been held to a specification beyond the examples, if there is one.
func (s *Search) Assurance() (sentence string, proved bool) {
	if assurer, ok := s.Task.Domain.(ability.Assurer); ok && s.Program != nil {
		return assurer.Assurance(s.Program)
	}
	return "", true
}
