package infer

import (
	"slices"

	"syngar/synth"
)

// Inference finds laws by experiment. It runs an operator, changes one argument,
// and runs it again. If an answer about the result changes, then no question on
// which the old and the new argument agree can determine it:
//
//	shr(0b0110) = 0b011    shr(0b0010) = 0b001
//
// differ in their low two bits, where the arguments do not. So the low two bits
// do not determine those of the result, and the low three, which still may, are
// what is left.

// An asking is a question about an argument, by their numbers.
type asking struct{ arg, question int }

// dependency returns a law that gives question r of the result from one question about each argument, or nil.
func (s *study) dependency(r int) *law {
	var chosen []asking
	for _, i := range s.varied {
		n, ok := s.determinant(i, r)
		if !ok {
			return nil
		} else if n != unasked {
			chosen = append(chosen, asking{i, n})
		}
	}
	if _, ok := s.consistent(chosen, r); chosen == nil || !ok {
		return nil
	}
	return s.following(chosen, r)
}

// pointwise returns the law that question r of the result follows from that same question about each argument,
// or nil. Few specimens may have a far place, too few to rule the other places out, but enough to test this.
func (s *study) pointwise(r int) *law {
	var chosen []asking
	for _, i := range s.varied {
		if s.args[i] != s.result || !s.result.questions[r].Kind.Varies() {
			return nil
		}
		chosen = append(chosen, asking{i, r})
	}
	if evidence, _ := s.consistent(chosen, r); evidence < 2*minEvidence {
		return nil
	}
	return s.following(chosen, r)
}

// following returns the law that question r of the result follows from the chosen ones, and from the terminals.
func (s *study) following(chosen []asking, r int) *law {
	l := s.newLaw(r)
	for _, a := range slices.Concat(chosen, s.terminals()) {
		l.ask(a, s.args[a.arg].questions[a.question], nil)
	}
	return l
}

// terminals asks for the value of each argument that is neither fixed nor varied.
func (s *study) terminals() (list []asking) {
	for i := range s.args {
		if s.fixed[i] == nil && !slices.Contains(s.varied, i) {
			list = append(list, asking{i, 0})
		}
	}
	return list
}

// determinant returns the coarsest question of argument i that no pair of trials
// rules out for question r of the result, and best one of the same kind.
func (s *study) determinant(i, r int) (best int, ok bool) {
	agree := func(pair [2]trial, n int) bool {
		a := pair[0].args[i].at(n)
		return a != nil && same(a, pair[1].args[i].at(n))
	}
	var left []int
	for n, candidate := range s.args[i].questions {
		if candidate.Kind.Feature || n == 0 && s.args[i].truths {
			left = append(left, n)
		}
	}
	matters, evidence := false, [][2]trial(nil)
	for _, pair := range s.pairs[i] {
		if answer := pair[0].result.at(r); !same(answer, pair[1].result.at(r)) {
			matters, left = true, slices.DeleteFunc(left, func(n int) bool { return agree(pair, n) })
		} else if answer != nil && pair[0].args[i] != pair[1].args[i] {
			evidence = append(evidence, pair)
		}
	}
	if !matters {
		return unasked, len(evidence) >= minEvidence
	}
	most := minEvidence - 1
	for _, n := range left {
		count := 0
		for _, pair := range evidence {
			if agree(pair, n) {
				count++
			}
		}
		// No two values agree on a question whose answer is the whole value, nor need they.
		if !slices.ContainsFunc(s.args[i].all, func(v *specimen) bool { return !same(v.at(n), v.value) }) {
			count = minEvidence
		}
		if count >= minEvidence && s.args[i].questions[n].Kind == s.result.questions[r].Kind {
			count += len(evidence) // so that one kind of fact is enough to follow a program
		}
		if count > most {
			best, most = n, count
		}
	}
	return best, most >= minEvidence
}

// consistent reports whether all runs that agree on the chosen questions agree on
// question r of the result, however many of their arguments differ. It counts those that were at risk.
func (s *study) consistent(chosen []asking, r int) (evidence int, ok bool) {
	runs, seen := s.trials, map[uint64]trial{}
	if r == definedness {
		runs = s.attempts
	}
	chosen = slices.Concat(chosen, s.terminals())
runs:
	for _, t := range runs {
		var key uint64
		for _, a := range chosen {
			answer := t.args[a.arg].at(a.question)
			if answer == nil {
				continue runs
			}
			key = (key ^ key>>29 + answer.Hash() + 1) * 0x9e3779b97f4a7c15
		}
		first, met := seen[key]
		switch {
		case !met:
			seen[key] = t
		case !same(first.answer(r), t.answer(r)):
			return 0, false
		case t.answer(r) != nil && (r != definedness || t.result == nil) && !slices.Equal(first.args, t.args):
			evidence++
		}
	}
	return evidence, true
}

// mostJoint is how many facts of one argument a law may need.
const mostJoint = 2

// joint returns a law that gives question r of the result from up to two facts of
// each argument, as an area follows from a height and a width, or nil. It starts
// from all features without an index, and drops those that are not needed.
func (s *study) joint(r int) *law {
	var chosen []asking
	for _, i := range s.varied {
		for _, n := range s.args[i].wholes() {
			chosen = append(chosen, asking{i, n})
		}
	}
	if _, ok := s.consistent(chosen, r); !ok {
		return nil
	}
	for i := len(chosen) - 1; i >= 0; i-- {
		rest := slices.Concat(chosen[:i], chosen[i+1:])
		if _, ok := s.consistent(rest, r); ok {
			chosen = rest
		}
	}
	for i := mostJoint; i < len(chosen); i++ {
		if chosen[i].arg == chosen[i-mostJoint].arg {
			return nil
		}
	}
	// Each fact more leaves fewer runs to compare, and chance more room.
	if evidence, _ := s.consistent(chosen, r); len(chosen) == 0 || evidence < 2*minEvidence*len(chosen) {
		return nil
	}
	return s.following(chosen, r)
}

// failure returns a law that says from the arguments' facts when the operator is undefined, or nil.
func (s *study) failure() *law {
	if len(s.trials) == 0 || len(s.trials) == len(s.attempts) || s.production.Lazy != nil {
		return nil
	}
	return s.joint(definedness)
}

func same(a, b synth.Value) bool { return a == nil && b == nil || a != nil && b != nil && a.Equal(b) }
