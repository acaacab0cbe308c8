package infer

import (
	"slices"

	"syngar/domains/script/internal/fact"
	"syngar/internal/sample"
	"syngar/synth"
)

// Where no questions determine an answer, some of their answers still may: the signs
// of two numbers do not give that of their sum, but two positive ones do.

const (
	fewAnswers = 8 // the most that a question of a table has
	maxCells   = 2000
	cellTrials = 48 // further runs that a cell must pass
	// walkSteps is how many more it must pass on values that drift away from those, an edit at a time.
	walkSteps = 96
)

// A condition is an answer to a question about an argument, with the specimens that have it.
type condition struct {
	question int
	answer   synth.Value
	met      []*specimen
}

// conditions returns those that a table about a question may put on a population,
// after the one that asks nothing. They are of questions with few answers: that
// same question and, unless it has an index, those about the whole value.
func (p *population) conditions(about fact.Question) []condition {
	list := []condition{{question: unasked}}
	for n, s := range p.questions {
		isIndexed := func(q fact.Question) bool { return q.Kind.Feature && q.Kind.Arity > 1 }
		if n == 0 && !p.truths || n > 0 && s != about && (isIndexed(about) || isIndexed(s) && s.Kind == about.Kind) {
			continue
		}
		var found []condition
		answered := 0
		for _, v := range p.all {
			if answer := v.at(n); answer != nil && len(found) <= fewAnswers {
				at := slices.IndexFunc(found, func(c condition) bool { return c.answer.Equal(answer) })
				if at < 0 {
					at, found = len(found), append(found, condition{question: n, answer: answer})
				}
				found[at].met = append(found[at].met, v)
				answered++
			}
		}
		// A place that few specimens have has few answers for that reason alone.
		if len(found) <= fewAnswers && (s == about || !isIndexed(s) || 2*answered > len(p.all)) {
			list = append(list, found...)
		}
	}
	return list
}

// A cell has a condition for each argument.
type cell []condition

func (c cell) admits(args []*specimen) bool {
	for i, when := range c {
		if when.question != unasked && !same(args[i].at(when.question), when.answer) {
			return false
		}
	}
	return true
}

// covers reports whether c asks for no more than the other.
func (c cell) covers(other cell) bool {
	for i, when := range c {
		if when.question != unasked && (when.question != other[i].question || !when.answer.Equal(other[i].answer)) {
			return false
		}
	}
	return true
}

// table returns the laws that give question r of the result a constant answer.
func (s *study) table(r int) (laws []*law) {
	cells := []cell{slices.Repeat(cell{{question: unasked}}, len(s.args))}
	for _, i := range s.varied {
		conditions, wider := s.args[i].conditions(s.result.questions[r])[1:], cells
		for _, c := range wider {
			for _, when := range conditions[:min(len(conditions), max(0, maxCells-len(cells)))] {
				cells = append(cells, slices.Replace(slices.Clone(c), i, i+1, when))
			}
		}
	}
	var found []cell // each after those that cover it
	for _, c := range cells {
		if s.runs > s.mostRuns {
			break
		} else if slices.ContainsFunc(found, func(wider cell) bool { return wider.covers(c) }) {
			continue
		}
		if answer := s.outcome(c, r); answer != nil {
			l := s.newLaw(r)
			for i, when := range c {
				if when.question != unasked {
					l.ask(asking{i, when.question}, s.args[i].questions[when.question], when.answer)
				}
			}
			l.constant = answer
			laws, found = append(laws, l), append(found, c)
		}
	}
	return laws
}

// outcome returns the one answer to question r that all of a cell's arguments give, or
// nil. A cell that passes the trials so far is tried on arguments picked for it.
func (s *study) outcome(c cell, r int) (answer synth.Value) {
	var distinct [][]*specimen
	agrees := func(args []*specimen, got synth.Value) bool {
		if answer == nil {
			answer = got
		}
		if len(distinct) < minEvidence && !slices.ContainsFunc(distinct, func(seen []*specimen) bool { return slices.Equal(seen, args) }) {
			distinct = append(distinct, args)
		}
		return got != nil && got.Equal(answer)
	}
	for _, t := range s.trials {
		if c.admits(t.args) && !agrees(t.args, t.result.at(r)) {
			return nil
		}
	}
	for range cellTrials {
		args := s.pick()
		for i, when := range c {
			if when.question != unasked && !same(args[i].at(when.question), when.answer) {
				args[i] = when.met[s.random.IntN(len(when.met))]
			}
		}
		if v := s.apply(args); v != nil && !agrees(args, s.result.questions[r].Ask(v)) {
			return nil
		}
	}
	if !slices.ContainsFunc(s.varied, func(i int) bool { return !s.args[i].truths }) {
		return answer // there are no more values
	} else if len(distinct) < minEvidence/2 || !s.survivesWalk(c, r, distinct, answer) {
		return nil
	}
	return answer
}

// survivesWalk edits some arguments of a cell again and again, as long as they stay in it and
// the operator is defined. It reports whether question r of the result keeps its answer.
// A law that fits only the specimens, as rows(join(a, b)) = 1 may, does not last.
func (s *study) survivesWalk(c cell, r int, starts [][]*specimen, answer synth.Value) bool {
	walkers := make([][]synth.Value, len(starts))
	for i, args := range starts {
		walkers[i] = valuesOf(args)
	}
	for step := range walkSteps {
		at, i := step%len(walkers), s.varied[s.random.IntN(len(s.varied))]
		args, when := slices.Clone(walkers[at]), c[i]
		args[i] = s.args[i].within.Near(args[i], s.random)
		if s.random.IntN(2) == 0 {
			args[i] = sample.Repeating(args[i], s.random)
		}
		if when.question != unasked && !same(s.args[i].questions[when.question].Ask(args[i]), when.answer) {
			continue
		}
		s.runs++
		if v := s.production.Apply(args); v != nil && !same(s.result.questions[r].Ask(v), answer) {
			return false
		} else if v != nil {
			walkers[at] = args
		}
	}
	return true
}
