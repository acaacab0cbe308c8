package synth

import "slices"

// A ladder is the automata of a run's iterations, each the guide of the next.
// They stay half built: when the top one needs a dearer round, those below go on
// from where they were. Where nothing guides, the ladder has only its top.
type ladder struct {
	*meter
	of      *Run
	plain   *guide
	top     *builder
	lenient bool // an unsound transformer is no error

	// What the top is built over.
	abs      *abstraction
	known    int
	examples []int
	columns  []*column // one for each example, and then Unlike's
}

// exactRecord is how many transitions an automaton of exact values keeps for its picture.
const exactRecord = 100_000

// guides reports whether the automata over an abstraction guide one another. A
// Chooser's do not: it may offer a finer state constants that it did not offer a
// coarser one, and its look-ahead has a guide's task.
func (r *Run) guides(abs *abstraction) bool {
	_, chooses := r.Task.Domain.(Chooser)
	return r.Options.Refine == RefineFamily && !abs.concrete && !chooses
}

// newLadder returns a ladder with the automata of the iterations before n, none
// of them begun. It starts anew after each widening.
func (r *Run) newLadder(n int, lenient bool) *ladder {
	l := &ladder{meter: &meter{}, of: r, plain: grammarGuide(r.Task.Domain.Grammar()), lenient: lenient}
	known, _ := r.position(n)
	if !r.guides(r.abstraction(known)) {
		return l
	}
	for _, it := range r.Iterations[r.widenedAfter(known) : n-1] {
		l.climb(it.Known, it.Examples, plan{limit: unbounded})
		l.effort += it.surcharge()
	}
	return l
}

// climb puts on top the automaton over that many lessons and those examples,
// which start with the examples of the one before.
//
// A lesson about every example at once would multiply the states by too much for
// the guide to follow, so it comes in one example at a time, each with a rung
// of its own.
func (l *ladder) climb(known int, examples []int, p plan) {
	r, relearn := l.of, l.abs == nil || known != l.known
	if relearn {
		l.abs, l.known = r.abstraction(known), known
	}
	if p.size, p.searching, p.guiding, p.record = r.size(), true, r.guides(l.abs), unbounded; r.Options.Engine == Enum {
		p.record = 0
	} else if r.Options.Engine == Syngar && l.abs.concrete {
		p.record = exactRecord
	}
	if l.columns == nil {
		l.columns, l.examples = r.newColumns(l.abs, nil), nil
	}
	for i, e := range examples {
		if i < len(l.examples) && !relearn {
			continue
		}
		c := newColumn(l.abs, r.Task.Examples[e])
		c.lenient = l.lenient
		l.columns = slices.Concat(l.columns[:i], []*column{c}, l.columns[min(i+1, max(i, len(l.examples))):])
		if p.guiding {
			below, g := l.top, l.plain
			if below != nil {
				g = &below.survey.guide
			}
			l.top = newBuilder(l.meter, g, l.columns, p)
			l.top.coarser = below
		}
	}
	if l.examples = examples; !p.guiding {
		l.top = newBuilder(l.meter, l.plain, l.columns, p)
	}
}
