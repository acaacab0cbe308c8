package search

import (
	"context"
	"time"

	"syngar/internal/ask/explore"
	"syngar/synth"
	"syngar/synth/ability"
)

// Findings are what else there is to say of a run that has ended.
type Findings struct {
	// Chance is set if that explains the answer.
	Chance *Chance
	// Unused are the inputs that the answer ignores.
	Unused []*synth.Symbol
	Rival  *Rival
	// Shorter is a program of all operators with fewer than the answer, which is of the paper's.
	Shorter *Answer
	Typo    *Typo
	Misfit  *Misfit
	Closest *Closest
	// Top has the cheapest programs, if several are wanted. TopCut says that a limit ended the look for them.
	Top    []Ranked
	TopCut bool
	// Remark and Advice are the domain's own words on the answer, or on there being none.
	Remark, Advice string
}

const (
	// shortOperators is the most of a shorter program, and of one that nearly fits.
	shortOperators = 3
	// manyElements is the most of an input for a second search of more than one operator among all.
	manyElements = 4096
	// mostElements is the most of an input for any second search.
	mostElements = 1 << 20
	// allBudget is that of a question among all operators.
	allBudget = 200 * time.Millisecond
)

// Review fills in the findings, if the run has ended with or without an answer.
func (s *Search) Review(ctx context.Context) error {
	decided := s.Status == synth.Solved || s.Status == synth.NoProgram
	if s.reviewed || !decided && s.Status != synth.Timeout && s.Status != synth.OutOfMemory {
		return nil
	}
	if combiner, ok := s.Task.Domain.(ability.Combiner); ok && decided {
		s.Remark = combiner.Remark(s.Program)
		s.Typo = s.findTypo(ctx, combiner)
	}
	adviser, advises := s.Task.Domain.(ability.Adviser)
	if advises {
		s.Advice = adviser.Advise(s.Program)
		s.Misfit = s.findMisfit(ctx, adviser)
	}
	if s.Program != nil {
		s.Chance, s.Unused = s.Weigh(), unused(s.Grammar(), s.Program)
		if sentence, _ := s.Assurance(); sentence != "" { // it is no accident of the examples
			s.Unused = nil
		}
		s.Shorter = s.findShorter(ctx)
		s.Rival = s.findRival(ctx)
	}
	if s.Program != nil && s.Wanted > 0 {
		var complete bool
		s.Top, complete = s.findTop(ctx)
		s.TopCut = !complete
	}
	// An adviser's rows are blamed only by a program that has the standing.
	if s.Status == synth.NoProgram && len(s.Task.Examples) > 1 && s.Misfit == nil && (!advises || s.Wanted > 0) {
		s.Closest = s.findClosest(ctx)
	}
	s.reviewed = ctx.Err() == nil
	return ctx.Err()
}

// HasNone reports whether the run has shown that no program fits.
func (s *Search) HasNone() bool {
	return s.Status == synth.NoProgram || s.Status == synth.Contradictory
}

// IsSure reports whether the run has an answer that reads an input, and of which its domain has nothing to warn.
func (s *Search) IsSure() bool {
	adviser, advises := s.Task.Domain.(ability.Adviser)
	return s.Program != nil && readsAny(s.Program) && (!advises || adviser.Advise(s.Program) == "")
}

func (s *Search) findShorter(ctx context.Context) *Answer {
	if !s.mayFallBack() || s.Program.Size() < 2 {
		return nil
	}
	q := question{size: min(shortOperators, s.Program.Size()-1), exact: true, budget: allBudget}
	if s.largest() > manyElements {
		q.size, q.budget = 1, time.Second
	}
	var combiner ability.Combiner
	q.task, combiner = s.withAll(mostElements)
	if combiner == nil {
		return nil
	}
	found, _ := s.ask(ctx, q)
	if found == nil || combiner.Remark(found.Program) != "" { // one that needs excusing is no better
		return nil
	}
	return found
}

// withAll returns the run's task with all operators, if those may be used and its
// inputs have at most so many elements. The domain is nil unless it combines them.
func (s *Search) withAll(elements int) (synth.Task, ability.Combiner) {
	task := s.Task
	if s.mayFallBack() && s.largest() <= elements {
		task, _, _ = s.request.Tasks(allOps) // a task that it refuses has no domain
	}
	combiner, _ := task.Domain.(ability.Combiner)
	return task, combiner
}

// largest returns the most elements of an example's first input.
func (s *Search) largest() (n int) {
	for _, e := range s.Task.Examples {
		n = max(n, explore.Len(e.In[0]))
	}
	return n
}
