package search

import (
	"context"
	"errors"
	"math"
	"time"

	"syngar/synth"
)

// The names of a domain's two languages.
const (
	paperOps = "paper"
	allOps   = "all"
)

// The paper's language has this part of the time limit, and at least so much.
const (
	paperShare = 40
	leastShare = 1500 * time.Millisecond
)

// mayFallBack reports whether the run is in the paper's language only for a start.
func (s *Search) mayFallBack() bool { return s.request.Ops == "" && s.Ops == paperOps }

// Confine keeps the search in its present language.
func (s *Search) Confine() { s.request.Ops = s.Ops }

// Finish carries out the rest of the request. Unless that names a language, it
// goes on with all operators when the paper's have no program, or find none in
// their share of the work.
func (s *Search) Finish(ctx context.Context) error {
	if !s.mayFallBack() {
		return s.step(ctx, math.MaxInt32)
	}
	limit, start := s.Options.Timeout, time.Now()
	shared, release := counted(ctx, s.Task.Domain, max(leastShare, limit/paperShare))
	// The clock is for work that the domain does not count.
	timed, cancel := context.WithTimeoutCause(shared, limit-limit/4, errSpent)
	err := s.step(timed, math.MaxInt32)
	cancel()
	release()
	if s.Status.Final() && s.Status != synth.NoProgram || err != nil && !errors.Is(err, errSpent) {
		return err
	}
	paper := s.Explorer
	if err := s.fallBack(); err != nil {
		return err
	}
	s.Options.Timeout = max(limit/4, limit-time.Since(start))
	err = s.step(ctx, math.MaxInt32)
	s.Options.Timeout = limit
	// More memory may yet give the paper's operators an answer, so that is the verdict.
	if paper.Status == synth.OutOfMemory && s.Program == nil {
		s.Explorer, s.Ops, s.Left = paper, paperOps, nil
	}
	return err
}

// Settle goes straight to all operators if an invariant rules the paper's out.
func (s *Search) Settle(ctx context.Context) error {
	if !s.mayFallBack() || len(s.Iterations) > 0 || s.Status != synth.Running {
		return nil
	}
	if err := s.Run.Step(ctx, 0); err != nil || s.Status != synth.NoProgram {
		return err
	}
	return s.fallBack()
}

// fallBack leaves the paper's run for one with all operators.
func (s *Search) fallBack() error {
	paper := &s.Trace
	options := s.request.Options
	options.Timeout, options.Memory, options.Progress = s.Options.Timeout, s.Options.Memory, s.Options.Progress
	if err := s.begin(allOps, options); err != nil {
		return err
	}
	s.Left = paper
	s.Elapsed += paper.Elapsed
	return nil
}
