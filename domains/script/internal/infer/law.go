package infer

import (
	"math/rand/v2"
	"slices"

	"syngar/domains/script/internal/fact"
	"syngar/synth"
)

// A law says what some facts about an operator's arguments tell of its result.
type law struct {
	premises []premise // in the order of the arguments
	// result is the question that it answers. Without one, it says when the operator is undefined.
	result fact.Question
	// The answer is this constant, or else that of the premise copied,
	// or else whatever the operator gives for any values that meet the premises.
	constant synth.Value
	copied   asking
	// anyArgs are arguments on which the operator is defined.
	anyArgs []synth.Value
}

// A premise is a question about an argument and, if the law is only for that, an answer.
type premise struct {
	asking
	fact.Question
	only synth.Value
}

// newLaw returns a law for question r of the result that asks only for the case.
func (s *study) newLaw(r int) *law {
	l := &law{copied: asking{unasked, unasked}, anyArgs: valuesOf(s.trials[0].args)}
	if r != definedness {
		l.result = s.result.questions[r]
	}
	for i, fixed := range s.fixed {
		if fixed != nil {
			l.ask(asking{i, 0}, fact.Question{Kind: fact.Equals}, fixed.value)
		}
	}
	return l
}

func (l *law) ask(a asking, q fact.Question, only synth.Value) {
	l.premises = append(l.premises, premise{a, q, only})
	slices.SortStableFunc(l.premises, func(p, q premise) int { return p.arg - q.arg })
}

func (l *law) needs() (needs []fact.Need) {
	for _, given := range l.premises {
		needs = append(needs, fact.Need{Arg: given.arg, Kind: given.Kind})
	}
	return needs
}

// enact makes one transformer of all laws that need the same kinds of fact.
func (in *Inference) enact(p *synth.Production, laws []*law) (transformers []*fact.Transformer) {
	for len(laws) > 0 {
		needs := laws[0].needs()
		alike := func(l *law) bool { return slices.Equal(l.needs(), needs) }
		group := slices.DeleteFunc(slices.Clone(laws), func(l *law) bool { return !alike(l) })
		laws = slices.DeleteFunc(slices.Clone(laws), alike)
		transformers = append(transformers, fact.NewTransformer(needs, func(facts []*fact.Atom) (derived []*fact.Atom, err error) {
			for _, l := range group {
				if a := in.conclude(p, l, facts); a != nil {
					derived = append(derived, a)
				}
			}
			return derived, in.universe.Machine.Err()
		}))
	}
	return transformers
}

// conclude returns what a law derives from a fact for each premise.
func (in *Inference) conclude(p *synth.Production, l *law, facts []*fact.Atom) (derived *fact.Atom) {
	answer := l.constant
	for i, given := range l.premises {
		got := given.Answer(facts[i])
		if got == nil || given.only != nil && !given.only.Equal(got) {
			return nil
		} else if given.asking == l.copied {
			answer = got
		}
	}
	if answer != nil {
		derived = in.universe.Answered(l.result, answer)
		if derived.Kind == fact.Equals || in.witnesses[derived] != nil {
			return derived
		}
	}
	// Any values that meet the premises give the answer, and a witness of it.
	in.universe.Machine.Quietly(func() {
		v, tried := in.applyToWitnesses(p, l, facts)
		if l.result.Kind == nil && tried && v == nil {
			derived = fact.Failure
		} else if l.result.Kind == nil || v == nil {
			return
		} else if got := l.result.Ask(v); got != nil && (answer == nil || answer.Equal(got)) {
			derived = in.universe.Answered(l.result, got)
			if derived.Kind != fact.Equals {
				in.witnesses.Note(derived, v)
			}
		}
	})
	return derived
}

// Values that each meet their premises may not fit each other, so several are tried: for a result, and before a failure is believed.
const (
	resultTries  = 48
	failureTries = 3
)

// applyToWitnesses runs an operator on values that meet a law's premises, until it has a result. It reports false if it knows none.
func (in *Inference) applyToWitnesses(p *synth.Production, l *law, facts []*fact.Atom) (result synth.Value, tried bool) {
	args, lists := slices.Clone(l.anyArgs), make([][]synth.Value, len(l.anyArgs))
	for i, given := range l.premises {
		args[given.arg] = in.witnessOf(facts[i])
	}
	isSingle := len(slices.CompactFunc(l.needs(), func(a, b fact.Need) bool { return a.Arg == b.Arg })) == len(l.premises)
	if isSingle && !slices.Contains(args, nil) {
		if result = p.Apply(args); result != nil {
			return result, true
		}
	}
	combinations, tries := 1, resultTries
	if l.result.Kind == nil {
		tries = failureTries
	}
	for i := range lists {
		lists[i] = in.meeting(p, l, facts, i)
		combinations = min(tries, combinations*len(lists[i]))
	}
	random := rand.New(rand.NewPCG(9, 10))
	for try := 0; try < combinations && result == nil; try++ {
		for i, list := range lists {
			args[i] = list[random.IntN(len(list))]
		}
		result = p.Apply(args)
	}
	return result, combinations > 0
}

// meeting returns the known values that meet a law's premises about one argument.
func (in *Inference) meeting(p *synth.Production, l *law, facts []*fact.Atom, arg int) (values []synth.Value) {
	var own []int
	for i, given := range l.premises {
		if given.arg == arg && given.Kind == fact.Equals {
			return []synth.Value{facts[i].Params[0]}
		} else if given.arg == arg {
			own = append(own, i)
		}
	}
	for _, s := range in.populations[p.Args[arg]].all {
		if !slices.ContainsFunc(own, func(i int) bool { return !same(s.at(l.premises[i].question), l.premises[i].Answer(facts[i])) }) {
			values = append(values, s.value)
		}
	}
	for _, i := range own {
		v := in.witnesses[facts[i]]
		if v != nil && !slices.ContainsFunc(own, func(j int) bool { return !facts[j].Predicate().Holds(v) }) {
			values = append(values, v)
		}
	}
	return values
}

// witnessOf returns a value that a fact has been seen to hold of, or nil.
func (in *Inference) witnessOf(a *fact.Atom) synth.Value {
	if a.Kind == fact.Equals {
		return a.Params[0]
	}
	return in.witnesses[a]
}
