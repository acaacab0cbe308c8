// Package infer finds transformers for the rules of a script that have none, by
// running their operators, and describes them in words.
package infer

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"syngar/synth"
)

const (
	maxCases    = 256 // combinations of constants that are studied one by one
	minEvidence = 6   // pairs of runs that a law must have been at risk in
	unasked     = -1  // the number of the question that asks nothing
	definedness = -2  // and of that whether there is a result at all
	// tableRuns is about how often an operator may be run for its tables.
	tableRuns = 8000
	// pickTries is how often other arguments are picked, to find some on which an operator is defined.
	pickTries = 8
)

// A trial is one run of an operator. It has no result if that is undefined.
type trial struct {
	args   []*specimen
	result *specimen
}

// answer returns that of the result to a question.
func (t trial) answer(r int) synth.Value {
	if r == definedness {
		return synth.Bool(t.result != nil)
	}
	return t.result.at(r)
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

	// attempts are all runs, and trials those that have a result.
	attempts, trials []trial
	// pairs has, for each argument, trials that differ only there.
	pairs [][][2]trial
	parts map[asking][][]trial
	// No table is begun past mostRuns.
	runs, mostRuns int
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
		s.fixed, s.mostRuns = fixed, s.runs+tableRuns/min(len(cases), 8)
		s.experiment(max(16, 4*baseCount/len(cases)))
		if l := s.failure(); l != nil {
			laws = append(laws, l)
		}
		for r := 0; r < len(s.result.questions) && len(s.trials) > 0 && !in.universe.Machine.Interrupted(); r++ {
			laws = append(laws, s.explain(r)...)
		}
	}
	return laws, s.runs
}

// explain returns the laws for question r of the result, of the most general sort that there is.
func (s *study) explain(r int) []*law {
	q := s.result.questions[r]
	if r > 0 && !q.Kind.Feature {
		return s.table(r)
	}
	copies := s.copies(r)
	if !slices.ContainsFunc(s.trials, func(t trial) bool { return s.escapes(copies, t, r) }) || r == 0 && !s.result.truths {
		return copies
	} else if l := cmp.Or(s.dependency(r), s.pointwise(r)); l != nil && (copies == nil || q.Kind.Arity == 1) {
		return append(copies, l)
	}
	copies = append(copies, s.guardedCopies(r, copies)...)
	if copies != nil {
		return copies
	} else if l := s.joint(r); l != nil {
		return []*law{l}
	} else if q.Kind.Varies() {
		return nil // a table for each place would be slow to test, and seldom holds
	}
	return s.table(r)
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

// attempt runs the operator, and keeps the record.
func (s *study) attempt(args []*specimen) trial {
	t := trial{args: args}
	if v := s.apply(args); v != nil {
		t.result = s.result.specimen(v)
		s.trials = append(s.trials, t)
	}
	s.attempts = append(s.attempts, t)
	return t
}

// around returns arguments with a given one, and if it can, such that the operator is defined.
func (s *study) around(i int, arg *specimen) (args []*specimen) {
	for try := range pickTries {
		args = s.pick()
		args[i] = arg
		for _, j := range s.varied {
			// Many operators take two values of one shape, or with something in common.
			switch p := s.args[j]; {
			case j == i || p != s.args[i]:
			case try == pickTries-2:
				args[j] = p.specimen(p.within.Shaken(arg.value, s.random))
			case try == pickTries-1:
				args[j] = p.specimen(p.within.Near(arg.value, s.random))
			}
		}
		if len(s.varied) == 1 || s.apply(args) != nil {
			break
		}
		s.attempts = append(s.attempts, trial{args: args})
	}
	return args
}

// experiment varies each argument in turn, around up to that many of its bases.
// Then it runs the operator on values that are far apart, which test what the pairs suggest.
func (s *study) experiment(bases int) {
	s.attempts, s.trials, s.pairs = nil, nil, make([][][2]trial, len(s.args))
	s.parts = map[asking][][]trial{}
	for _, i := range s.varied {
		for _, base := range s.args[i].bases[:min(bases, len(s.args[i].bases))] {
			others, first := s.around(i, base), len(s.trials)
			for n, arg := range append([]*specimen{base}, base.variants...) {
				if n > 0 && arg == base {
					continue
				}
				earlier := s.trials[first:]
				if t := s.attempt(slices.Replace(slices.Clone(others), i, i+1, arg)); t.result != nil {
					for _, e := range earlier {
						s.pairs[i] = append(s.pairs[i], [2]trial{e, t})
					}
				}
			}
		}
		for _, stranger := range s.args[i].strangers[:min(bases, len(s.args[i].strangers))] {
			s.attempt(s.around(i, stranger))
		}
	}
}
