// Package infer finds transformers for the rules of a script that have none, by
// running their operators, and describes them in words.
package infer

import (
	"math/rand/v2"
	"slices"

	"syngar/domains/script/internal/fact"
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
// what is left. A law has one such question for each argument.

const (
	maxCases    = 256 // combinations of constants that are studied one by one
	minEvidence = 6   // pairs of runs that a law must have been at risk in
	unasked     = -1  // the number of the question that asks nothing
)

// A law says what some facts about an operator's arguments tell of its result.
type law struct {
	premises []premise // one for each argument
	result   fact.Question
	// The result's answer is this constant, or else that of the argument copied,
	// or else whatever the operator gives for any values that meet the premises.
	constant synth.Value
	copied   int
	// anyArgs are arguments on which the operator is defined.
	anyArgs []synth.Value
}

// A premise is a question about an argument and, if the law is only for that, an answer.
type premise struct {
	fact.Question
	only synth.Value
}

// A trial is one run of an operator.
type trial struct {
	args   []*specimen
	result *specimen
}

// A study looks for the laws of a production in one case.
type study struct {
	production *synth.Production
	args       []*population
	result     *population
	// fixed has the case: the value of each argument that is a constant or a
	// condition. Other terminals are known exactly too, and the rest are varied.
	fixed  []*specimen
	varied []int
	random *rand.Rand

	trials []trial
	// pairs has, for each argument, trials that differ only there.
	pairs [][][2]trial
	runs  int
}

// infer returns the laws of a production, and how often it ran the operator.
func (in *Inference) infer(p *synth.Production) (laws []*law, runs int) {
	if in.populations == nil {
		in.populations = in.census()
	}
	s := study{production: p, result: in.populations[p.Result], random: rand.New(rand.NewPCG(7, 8))}
	for _, symbol := range p.Args {
		s.args = append(s.args, in.populations[symbol])
		if len(in.populations[symbol].all) == 0 {
			return nil, 0
		}
	}
	cases := s.split()
	for _, fixed := range cases {
		s.fixed = fixed
		s.experiment(max(16, 4*baseCount/len(cases)))
		for r := 0; r < len(s.result.questions) && len(s.trials) > 0 && !in.universe.Machine.Interrupted(); r++ {
			if l := s.dependency(r); l != nil {
				laws = append(laws, l)
			} else if r > 0 || s.result.truths {
				laws = append(laws, s.table(r)...)
			}
		}
	}
	return laws, s.runs
}

// split returns the cases, and sets the arguments that are varied.
func (s *study) split() [][]*specimen {
	cases := [][]*specimen{make([]*specimen, len(s.args))}
	conditional := false
	for i, symbol := range s.production.Args {
		conditional = conditional || !symbol.Terminal() && !s.args[i].truths
	}
	for i, symbol := range s.production.Args {
		values := s.args[i].all
		if symbol.Constants != nil && len(symbol.Constants)*len(cases) <= maxCases {
			values = nil
			for _, c := range symbol.Constants {
				values = append(values, s.args[i].specimen(c.Value))
			}
		} else if !conditional || !s.args[i].truths || 2*len(cases) > maxCases {
			if !symbol.Terminal() {
				s.varied = append(s.varied, i)
			}
			continue
		}
		var more [][]*specimen
		for _, fixed := range cases {
			for _, v := range values {
				more = append(more, slices.Replace(slices.Clone(fixed), i, i+1, v))
			}
		}
		cases = more
	}
	return cases
}

// pick returns random arguments of the case.
func (s *study) pick() []*specimen {
	args := slices.Clone(s.fixed)
	for i := range args {
		if args[i] == nil {
			args[i] = s.args[i].pick(s.random)
		}
	}
	return args
}

func valuesOf(args []*specimen) []synth.Value {
	values := make([]synth.Value, len(args))
	for i, arg := range args {
		values[i] = arg.value
	}
	return values
}

func (s *study) apply(args []*specimen) synth.Value {
	s.runs++
	return s.production.Apply(valuesOf(args))
}

// experiment varies each argument in turn, around up to that many of its bases.
func (s *study) experiment(bases int) {
	s.trials, s.pairs = nil, make([][][2]trial, len(s.args))
	for _, i := range s.varied {
		for _, base := range s.args[i].bases[:min(bases, len(s.args[i].bases))] {
			others, first := s.pick(), len(s.trials)
			for n, arg := range append([]*specimen{base}, base.variants...) {
				args := slices.Replace(slices.Clone(others), i, i+1, arg)
				if n > 0 && arg == base {
					continue
				} else if v := s.apply(args); v != nil {
					t := trial{args, s.result.specimen(v)}
					for _, earlier := range s.trials[first:] {
						s.pairs[i] = append(s.pairs[i], [2]trial{earlier, t})
					}
					s.trials = append(s.trials, t)
				}
			}
		}
	}
}

// newLaw returns a law for question r of the result that asks only for the case.
func (s *study) newLaw(r int) *law {
	l := &law{premises: make([]premise, len(s.args)), result: s.result.questions[r], copied: unasked, anyArgs: valuesOf(s.trials[0].args)}
	for i, fixed := range s.fixed {
		if fixed != nil {
			l.premises[i] = premise{fact.Question{Kind: fact.Equals}, fixed.value}
		}
	}
	return l
}

// dependency returns a law that gives question r of the result whatever the answers
// about the arguments are, or nil.
func (s *study) dependency(r int) *law {
	l := s.newLaw(r)
	if l.result.Kind != fact.Equals && !l.result.Kind.Feature {
		return nil
	} else if i, n := s.original(r); i != unasked {
		l.copied, l.premises[i].Question = i, s.args[i].questions[n]
		return l
	} else if r == 0 && !s.result.truths {
		return nil
	}
	chosen, asks := make([]int, len(s.args)), false // terminals have question 0
	for _, i := range s.varied {
		n, ok := s.determinant(i, r)
		chosen[i], asks = n, asks || n != unasked
		if !ok {
			return nil
		}
	}
	if !asks || !s.consistent(chosen, r) {
		return nil
	}
	for i, n := range chosen {
		if n != unasked {
			l.premises[i].Question = s.args[i].questions[n]
		}
	}
	return l
}

// original returns an argument, and a question whose answer question r of the result
// always repeats.
func (s *study) original(r int) (arg, question int) {
	for _, i := range s.varied {
	questions:
		for n, candidate := range s.args[i].questions {
			if (n == 0) != (r == 0) || n > 0 && !candidate.Kind.Feature {
				continue
			}
			var last synth.Value
			changes := 0
			for _, t := range s.trials {
				if answer := t.args[i].at(n); answer != nil && !same(answer, t.result.at(r)) {
					continue questions
				} else if answer != nil && !same(answer, last) {
					last, changes = answer, changes+1
				}
			}
			if changes > minEvidence {
				return i, n
			}
		}
	}
	return unasked, 0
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

// consistent reports whether all trials that agree on the chosen questions agree on
// question r of the result, however many of their arguments differ.
func (s *study) consistent(chosen []int, r int) bool {
	seen := map[uint64]synth.Value{}
trials:
	for _, t := range s.trials {
		var key uint64
		for i, n := range chosen {
			if n == unasked {
				continue
			} else if t.args[i].at(n) == nil {
				continue trials
			}
			key = (key ^ key>>29 + t.args[i].at(n).Hash() + 1) * 0x9e3779b97f4a7c15
		}
		if answer, ok := seen[key]; ok && !same(answer, t.result.at(r)) {
			return false
		}
		seen[key] = t.result.at(r)
	}
	return true
}
