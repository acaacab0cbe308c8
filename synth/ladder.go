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

// guides reports whether the next automaton is built along the one before.
//
// A Chooser's are not: it may offer a finer state constants that it did not offer
// a coarser one, and its look-ahead has a guide's task. Nor are a Pruner's once
// its families amount to exact values. Those show dead ends that a coarser state
// hides, so the guides would be larger than what they guide.
func (r *Run) guides() bool {
	_, chooses := r.Task.Domain.(Chooser)
	return r.Options.Refine == RefineFamily && !r.abs.concrete && !chooses && !r.outgrown
}

// outgrows reports whether whole families now give a Pruner a candidate's exact value.
func (r *Run) outgrows(it *Iteration) bool {
	if _, prunes := r.Task.Domain.(Pruner); !prunes || r.abs.lossy || !r.guides() {
		return false
	}
	root, err := evalAbstract(r.abs, it.Candidate, r.Task.Examples[it.Counterexample])
	if err != nil {
		return false
	}
	_, exact := root.Before.Exact()
	return exact
}

// newLadder returns a ladder with the automata of the iterations that guide the
// given one, none of them begun. It starts anew after each widening.
func (r *Run) newLadder(top *Iteration, lenient bool) *ladder {
	l := &ladder{meter: &meter{}, of: r, plain: grammarGuide(r.Task.Domain.Grammar()), lenient: lenient}
	if !top.guiding {
		return l
	}
	for _, it := range r.Iterations[r.widenedAfter(top.Known) : top.Number-1] {
		l.climb(it, 0)
		l.effort += it.surcharge()
	}
	return l
}

// climb puts on top an iteration's automaton, whose examples start with those of
// the one before. No program that it accepts costs less than least.
//
// A lesson about every example at once would multiply the states by too much for
// the guide to follow, so it comes in one example at a time, each with a rung
// of its own.
func (l *ladder) climb(it *Iteration, least int) {
	known, examples := it.Known, it.Examples
	r, relearn := l.of, l.abs == nil || known != l.known
	if relearn {
		l.abs, l.known = r.abstraction(known), known
	}
	p := plan{limit: it.limit, size: r.size(), least: least, searching: true, guiding: it.guiding, record: unbounded}
	if r.Options.Engine == Enum {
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
		c := newColumn(l.abs, r.Task.Examples[e], r.strict)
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
