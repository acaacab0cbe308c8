package infer

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"syngar/domains/script/internal/fact"
	"syngar/internal/sample"
	"syngar/synth"
)

const (
	poolSize      = 48  // values reached for each symbol
	baseCount     = 48  // and how many values are varied
	strangerCount = 96  // and how many more longer programs give
	maxQuestions  = 256 // of one symbol
)

// A specimen is a value with its answers, by the questions of its symbol.
type specimen struct {
	value   synth.Value
	answers []synth.Value
	// variants differ from it a little or altogether.
	variants []*specimen
}

func (s *specimen) at(question int) synth.Value {
	if question >= len(s.answers) {
		return nil
	}
	return s.answers[question]
}

// A population is the specimens of one symbol. Its question 0 is the value itself.
type population struct {
	kinds     []*fact.Kind
	questions []fact.Question
	number    map[*fact.Atom]int // of the questions, by their at
	byHash    map[uint64]*specimen
	// bases have variants, and the first of them are the extremes. They, their
	// variants and some small values are in all.
	bases, all []*specimen
	// strangers are what longer programs give, and are in all too.
	strangers []*specimen
	within    *sample.Range
	extremes  int
	truths    bool // every value is a truth value
}

func (p *population) specimen(v synth.Value) *specimen {
	if s := p.byHash[v.Hash()]; s != nil && s.value.Equal(v) {
		return s
	}
	s := &specimen{value: v, answers: make([]synth.Value, len(p.questions))}
	s.answers[0], p.byHash[v.Hash()] = v, s
	subject := fact.NewSubject(v)
	for _, k := range p.kinds {
		for _, at := range k.Parameters(v) {
			n, known := p.number[at]
			if !known && len(p.questions) < maxQuestions {
				n = len(p.questions)
				p.number[at], p.questions = n, append(p.questions, fact.Question{Kind: k, At: at})
				s.answers = append(s.answers, nil)
			}
			if n > 0 {
				s.answers[n] = subject.Answer(k, at)
			}
		}
	}
	return s
}

// pick returns a random specimen, often an extreme one.
func (p *population) pick(random *rand.Rand) *specimen {
	if p.extremes > 0 && random.IntN(3) == 0 {
		return p.bases[min(random.IntN(p.extremes), random.IntN(p.extremes))]
	}
	return p.all[random.IntN(len(p.all))]
}

// census returns each symbol's population: values that programs reach from the
// examples' inputs, their outputs, and others of the same range.
func (in *Inference) census() map[*synth.Symbol]*population {
	var inputs [][]synth.Value
	var outputs []synth.Value
	for _, e := range in.examples[:min(16, len(in.examples))] {
		inputs, outputs = append(inputs, e.In), append(outputs, e.Out)
	}
	pools := sample.New(in.grammar, inputs, poolSize)
	for range 3 {
		pools.Grow(in.grammar, poolSize/2, (*synth.Production).Apply)
	}
	for _, p := range in.grammar.Productions {
		pools.Of[p.Result] = append(pools.Of[p.Result], wrapped(p, pools)...)
	}
	pools.Of[in.grammar.Start] = append(pools.Of[in.grammar.Start], outputs...)
	strangers := pools.Wander(in.grammar, strangerCount)
	populations := map[*synth.Symbol]*population{}
	for _, s := range in.grammar.Symbols() {
		p := &population{questions: []fact.Question{{Kind: fact.Equals}}, number: map[*fact.Atom]int{}, byHash: map[uint64]*specimen{},
			kinds: slices.DeleteFunc(slices.Clone(in.universe.Kinds), func(k *fact.Kind) bool { return k.Symbol != s })}
		values := pools.Of[s]
		populations[s] = p
		if s.Terminal() {
			for _, v := range values {
				p.all = append(p.all, p.specimen(v))
			}
		} else if values != nil {
			p.populate(values, strangers[s])
		}
	}
	return populations
}

// wrapped returns what an operator on integers makes of huge ones, if that fits a
// machine word. It shows where the operator wraps, which small inputs may not reach.
func wrapped(p *synth.Production, pools *sample.Pools) (results []synth.Value) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 4 {
		args := make([]synth.Value, len(p.Args))
		for i, s := range p.Args {
			if len(pools.Of[s]) == 0 {
				return nil
			}
			args[i] = pools.Of[s][0]
			if _, integer := synth.AsInteger(args[i]); integer && !s.Terminal() {
				huge := new(big.Int).Lsh(new(big.Int).SetUint64(random.Uint64()), 128)
				args[i] = synth.Integer(huge.Add(huge, new(big.Int).SetUint64(random.Uint64())))
			}
		}
		if v := p.Apply(args); v != nil {
			if n, integer := synth.AsInteger(v); integer && n.BitLen() <= 64 {
				results = append(results, v)
			}
		}
	}
	return results
}

// populate makes the bases and their variants from values that were reached.
func (p *population) populate(reached, strangers []synth.Value) {
	random, within := rand.New(rand.NewPCG(5, 6)), sample.RangeOf(reached)
	p.within = within
	p.truths = !slices.ContainsFunc(reached, func(v synth.Value) bool { _, ok := v.(synth.Bool); return !ok })
	add := func(v synth.Value) *specimen {
		s := p.specimen(v)
		if !slices.Contains(p.all, s) {
			p.all = append(p.all, s)
		}
		return s
	}
	far := func() synth.Value {
		v := reached[random.IntN(len(reached))]
		for n := random.IntN(2) * random.IntN(2*max(len(p.questions), within.Width())); n > 0; n-- {
			if next := within.Near(v, random); random.IntN(2) == 0 {
				v = next
			}
		}
		return v
	}
	extremes := within.Extremes(reached[len(reached)/2])
	for _, v := range extremes[:min(len(extremes), 7)] {
		p.bases = append(p.bases, add(v))
	}
	p.extremes = len(p.bases)
	for len(p.bases) < max(baseCount, min(within.Width(), 4*baseCount)) {
		v := far()
		if len(p.bases)%2 == 0 {
			v = within.Shaken(within.Resized(v, random), random)
		}
		p.bases = append(p.bases, add(v))
	}
	for _, v := range reached[:min(len(reached), poolSize/3)] { // the smallest, which short programs give
		add(v)
	}
	for _, v := range strangers {
		p.strangers = append(p.strangers, add(v), add(within.Shaken(within.Resized(v, random), random)))
	}
	for i, base := range p.bases {
		if base.variants == nil {
			base.variants = []*specimen{add(within.Near(base.value, random)), add(within.Near(base.value, random)), p.bases[random.IntN(len(p.bases))]}
		}
		if mate := p.mate(base, 1+i%max(1, len(p.questions)-1)); mate != nil {
			base.variants = append(base.variants, add(mate))
		}
	}
}

// mate looks for another value with the same answer to a question. For a remainder,
// the answer itself is one.
func (p *population) mate(s *specimen, question int) synth.Value {
	answer := s.at(question)
	if answer == nil {
		return nil
	}
	for _, other := range slices.Backward(p.all) {
		if other != s && !slices.Contains(s.variants, other) && same(other.at(question), answer) {
			return other.value
		}
	}
	_, integer := synth.AsInteger(s.value)
	if _, also := synth.AsInteger(answer); integer && also && same(p.questions[question].Ask(answer), answer) {
		return answer
	}
	return nil
}
