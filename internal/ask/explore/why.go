package explore

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"syngar/synth"
)

// A Why is a program's fate in a run.
type Why struct {
	Program *synth.Program
	// Last is the last automaton asked. If the run can go on, that is the one that
	// its next step would build.
	Last int
	// Rejected is the first iteration that rejects the program, or 0.
	Rejected int
	// Story is of the iteration Rejected, or else Last. It has a proof if the
	// program is accepted though it is wrong.
	*Story
	// Responsible are the lessons new to the rejecting automaton that the run uses.
	Responsible []synth.Lesson
	Proof       *synth.Proof
	// Skipped is the part of the program that the guide kept out of iteration
	// Guided, the last in which it left anything out. It may be nil.
	Skipped *synth.Program
	Guided  *synth.Iteration
}

// Why follows a program through the run's automata.
func (e *Explorer) Why(ctx context.Context, p *synth.Program) (*Why, error) {
	e.tidy()
	w := &Why{Program: p, Last: len(e.Iterations)}
	if e.Status == synth.Running || w.Last == 0 {
		w.Last++
	}
	var err error
	rejects := func(n int) bool {
		run, failure := e.Read(ctx, n, p)
		err = cmp.Or(err, failure)
		return err != nil || !run.Accepted
	}
	// Each automaton accepts less than the one before, but a widening may drop examples.
	from, to := 1, w.Last
	if list := Widenings(&e.Trace); list != nil {
		if widened := min(w.Last, list[len(list)-1].After+1); rejects(widened) {
			to = widened
		} else {
			from = widened
		}
	}
	first := from + sort.Search(to-from+1, func(i int) bool { return rejects(from + i) })
	if err != nil {
		return nil, err
	}
	for _, it := range e.Iterations {
		if it.Candidate != nil && it.LeftOut.Guide > 0 {
			w.Guided = it
		}
	}
	if w.Guided != nil {
		if w.Skipped, err = e.Skipped(ctx, w.Guided.Number, p); err != nil {
			return nil, err
		}
	}
	if w.Story, err = e.story(ctx, min(first, w.Last), p); err != nil {
		return nil, err
	}
	if err := e.nameRun(ctx, w.Story); err != nil {
		return nil, err
	}
	if first <= w.Last {
		known, _ := e.Setting(first)
		before, _ := e.Setting(first - 1)
		w.Rejected, w.Responsible = first, used(w.Root, e.Lessons[before:known])
	}
	wrong, proof, err := e.Prove(ctx, w.Last, p)
	if err != nil {
		return nil, err
	}
	if w.Rejected == 0 && e.Options.Engine == synth.Syngar {
		w.Proof = proof
	}
	e.test(w.Story, wrong, w.Proof)
	return w, nil
}

// used returns those of the lessons that have a predicate in a run.
func used(root *Step, lessons []synth.Lesson) (used []synth.Lesson) {
	nodes := root.Operators()
	for _, l := range lessons {
		if slices.ContainsFunc(nodes, func(n *Step) bool {
			return slices.ContainsFunc(slices.Concat(n.State.Values...), func(p synth.Predicate) bool { return l.Covers(n.State.Symbol, p) })
		}) {
			used = append(used, l)
		}
	}
	return used
}
