package infer

import (
	"slices"

	"syngar/domains/script/internal/fact"
	"syngar/synth"
)

// Many answers about a result are answers about an argument: len(rev(a)) = len(a).
// Which one may depend on a second fact, the guard: rev(a)[0] = a[2] if len(a) = 3.

// copies returns the laws by which question r of the result repeats one about an argument.
func (s *study) copies(r int) (laws []*law) {
	for _, i := range s.varied {
		if n := s.original(i, r, s.trials); n != unasked && !s.isConfined(asking{i, n}, r) {
			laws = append(laws, s.copying(asking{i, n}, r))
		}
	}
	return laws
}

// isConfined reports whether a copy from another place was seen under just one answer of a guard.
// rev(a)[0] = a[7] is true of all lists of up to eight items that have an eighth.
func (s *study) isConfined(from asking, r int) bool {
	if s.args[from.arg].questions[from.question] == s.result.questions[r] || s.result.questions[r].Kind.Arity < 2 {
		return false
	}
	isSeen := func(part []trial) bool {
		return slices.ContainsFunc(part, func(t trial) bool { return t.args[from.arg].at(from.question) != nil })
	}
	return slices.ContainsFunc(s.args[from.arg].wholes(), func(g int) bool {
		parts := s.partition(asking{from.arg, g})
		first := slices.IndexFunc(parts, isSeen)
		return len(parts) > 1 && !slices.ContainsFunc(parts[first+1:], isSeen)
	})
}

func (s *study) copying(from asking, r int) *law {
	l := s.newLaw(r)
	l.copied = from
	l.ask(from, s.args[from.arg].questions[from.question], nil)
	return l
}

// escapes reports whether a trial has an answer to question r that none of some copies gives.
func (s *study) escapes(copies []*law, t trial, r int) bool {
	return t.result.at(r) != nil && !slices.ContainsFunc(copies, func(l *law) bool { return t.args[l.copied.arg].at(l.copied.question) != nil })
}

// guardedCopies returns those that hold under the answers of one guard, the one with which they explain the most.
func (s *study) guardedCopies(r int, plain []*law) (best []*law) {
	if s.result.questions[r].Kind.Arity < 2 {
		return nil // a size that equals another under a guard mostly does so by chance
	}
	most := 0
	for _, j := range s.varied {
		for _, g := range s.args[j].wholes() {
			guard := asking{j, g}
			laws, explained := s.copiesUnder(guard, r, plain)
			if explained > most {
				best, most = laws, explained
			}
		}
	}
	return best
}

func (s *study) copiesUnder(guard asking, r int, plain []*law) (laws []*law, explained int) {
	for _, part := range s.partition(guard) {
		if !slices.ContainsFunc(part, func(t trial) bool { return s.escapes(plain, t, r) }) {
			continue
		}
		for _, i := range s.varied {
			n := s.original(i, r, part)
			if n == unasked || slices.ContainsFunc(plain, func(l *law) bool { return l.copied == asking{i, n} }) {
				continue
			}
			l := s.copying(asking{i, n}, r)
			l.ask(guard, s.args[guard.arg].questions[guard.question], part[0].args[guard.arg].at(guard.question))
			laws, explained = append(laws, l), explained+len(part)
		}
	}
	return laws, explained
}

// partition returns the trials by their answer to a question.
func (s *study) partition(by asking) [][]trial {
	if parts, known := s.parts[by]; known {
		return parts
	}
	var answers []synth.Value
	var parts [][]trial
	for _, t := range s.trials {
		answer := t.args[by.arg].at(by.question)
		if answer == nil {
			continue
		}
		at := slices.IndexFunc(answers, answer.Equal)
		if at < 0 {
			at, answers, parts = len(answers), append(answers, answer), append(parts, nil)
		}
		parts[at] = append(parts[at], t)
	}
	s.parts[by] = parts
	return parts
}

// original returns the question about an argument whose answer question r of the
// result repeats in some trials. If several do, those trials cannot tell which.
func (s *study) original(i, r int, trials []trial) (question int) {
	question = unasked
	for n, candidate := range s.args[i].questions {
		isAlike := n == 0 && r == 0 || n > 0 && r > 0 && candidate.Kind.Feature
		if !isAlike || !repeats(trials, asking{i, n}, r) {
			continue
		} else if candidate == s.result.questions[r] && len(trials) == len(s.trials) {
			return n
		} else if question != unasked && len(trials) < len(s.trials) {
			return unasked
		} else if question == unasked {
			question = n
		}
	}
	return question
}

// repeats reports whether question r of the result has an argument's answer wherever that has one, through enough changes.
func repeats(trials []trial, from asking, r int) bool {
	var last synth.Value
	changes := 0
	for _, t := range trials {
		answer := t.args[from.arg].at(from.question)
		if answer != nil && !same(answer, t.result.at(r)) {
			return false
		} else if answer != nil && !same(answer, last) {
			last, changes = answer, changes+1
		}
	}
	return changes > minEvidence
}

// wholes returns the questions that are features without an index.
func (p *population) wholes() (list []int) {
	for n, q := range p.questions {
		if q.Kind != fact.Equals && q.Kind.Feature && q.Kind.Arity == 1 {
			list = append(list, n)
		}
	}
	return list
}
