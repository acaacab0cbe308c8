package search

import (
	"context"
	"time"

	"syngar/internal/ask/explore"
	"syngar/synth"
	"syngar/synth/ability"
)

const (
	// rivalOperators is how many more than the answer's a rearrangement may have.
	rivalOperators = 3
	// rivalBudget is that of the look for one, which follows every answer on repeated values.
	rivalBudget = 150 * time.Millisecond
	// otherBudget is that of the look among all operators, on top of an eighth of what the answer took.
	otherBudget = 8 * time.Millisecond
)

// A Rival is a second program that fits the examples, and does something else.
type Rival struct {
	*Answer
	// Inputs tell the two apart, and Written is how to write them in a cell.
	Inputs  []synth.Value
	Written string
	// Rearranges says that both only move elements, and agree because values repeat.
	Rearranges bool
}

// findRival looks among the rearrangements if the answer is one, and then among all operators.
func (s *Search) findRival(ctx context.Context) *Rival {
	inputs := s.Task.Examples[0].In
	task, combiner := s.withAll(manyElements)
	mover, moves := s.Task.Domain.(ability.Mover)
	_, combines := s.Task.Domain.(ability.Combiner)
	if moves && !combines && explore.Len(inputs[0]) <= mostElements && mover.Repeats(inputs[0]) {
		numbered, written := mover.Numbered(inputs[0])
		r := &Rival{Inputs: []synth.Value{numbered}, Written: written, Rearranges: true}
		if s.tellApart(ctx, r, question{task: s.Task, size: s.Program.Size() + rivalOperators, budget: rivalBudget}) {
			return r
		}
	}
	if combiner == nil {
		return nil
	}
	q := question{task: task, size: max(2, s.Program.Size()), exact: true, budget: otherBudget}
	for _, it := range s.Iterations {
		q.budget += time.Duration(it.Effort) * effortTime / 8
	}
	if s.mayFallBack() {
		q.size = max(1, min(2, s.Program.Size()))
	}
	// Two programs may agree on a probe too. Where chance explains the answer that is likely, so a second is tried.
	probes := 1
	if s.Chance != nil {
		probes = 2
	}
	var best *Rival
	for range probes {
		r := &Rival{}
		r.Inputs, r.Written = combiner.Probe(inputs)
		if r.Inputs == nil {
			break
		}
		// One that needs excusing is no rival.
		if s.tellApart(ctx, r, q) && combiner.Remark(r.Program) == "" && (best == nil || r.Program.Cost() < best.Program.Cost()) {
			best = r
		}
		inputs = r.Inputs
	}
	return best
}

// tellApart asks for a program that differs from the answer on a rival's inputs, and reports whether there is one.
func (s *Search) tellApart(ctx context.Context, r *Rival, q question) bool {
	out, err := s.Program.Eval(r.Inputs...)
	if err != nil {
		return false
	}
	q.unlike = &synth.Example{In: r.Inputs, Out: out}
	r.Answer, _ = s.ask(ctx, q)
	return r.Answer != nil
}
