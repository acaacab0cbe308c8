package synth

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

// A wrong candidate has many proofs, and the weakest fact at the root can force
// exact values below it. On 4 -> -15, sign(x - x) = 0 needs x = 4, while
// (x - x) mod 2 = 0 needs only x mod 2. So whole proofs are compared, by their
// price: about how many times their lessons would double the states.

const (
	// rivalExamples is how many examples, from the first, compete to be the counterexample.
	rivalExamples = 8
	// rivalProofs is the most that are constructed for one candidate from each form of predicate at the root.
	rivalProofs = 3
	// singlePrice is that of a predicate without a family, which cuts a state in two.
	singlePrice = 1
	// valuePrice is that of an exact value. It rules out next to nothing, so it leads to all the others.
	valuePrice = 64
	// lossPrice is added for a family that every operator loses. Where one does, the result says nothing, and is accepted.
	lossPrice = 12
)

// An opening is how a proof may begin: with an example, and a fact at the root.
type opening struct {
	example int
	added   Formula
	price   float64
	rank    int // among the root's facts
}

// chooseProof returns the cheapest proof against a candidate, and its example. None before first will do.
// A few facts about each of several examples tell as many programs apart as many
// about one, and their transformers repeat far more, so an example has no price.
func (r *Run) chooseProof(ctx context.Context, candidate *Program, first int) (example int, best *Proof, err error) {
	d := r.Task.Domain
	if _, proves := d.(Prover); proves || !r.guides() {
		best, err = constructProof(r.abs, candidate, r.Task.Examples[first])
		return first, best, err
	}
	m := market{Run: r, ctx: ctx, prices: map[priced]float64{}}
	openings, err := m.openings(candidate, first)
	least, tried := math.Inf(1), map[*Form]int{}
	for _, o := range openings {
		var form *Form
		if o.added != nil {
			form = o.added[0].Form
		}
		tried[form]++
		if o.price >= least || tried[form] > rivalProofs {
			continue
		}
		root, err := evalAbstract(r.abs, candidate, r.Task.Examples[o.example])
		if err != nil {
			return 0, nil, err
		}
		proof := prove(d, root, o.added, m.facts)
		if price := m.priceOfProof(proof); price < least {
			example, best, least = o.example, proof, price
		}
	}
	return example, best, cmp.Or(err, context.Cause(ctx))
}

// A market has the prices of one iteration.
type market struct {
	*Run
	ctx    context.Context
	prices map[priced]float64
}

type priced struct {
	symbol *Symbol
	form   *Form
	arg    uint64 // a collision only misprices a proof
}

// openings returns those against a candidate, the cheapest first.
func (m market) openings(candidate *Program, first int) (list []opening, err error) {
	for i := first; i == first || i < min(len(m.Task.Examples), rivalExamples); i++ {
		e := m.Task.Examples[i]
		root, err := evalAbstract(m.abs, candidate, e)
		if err != nil {
			return nil, err
		} else if i > first && root.value != nil && gives(m.Task.Domain, root.value, e, m.strict) {
			continue
		}
		var facts []Predicate
		if root.value != nil {
			facts = append(slices.Clip(m.Task.Domain.Facts(candidate.Symbol, root.value)), Is(root.value))
		}
		for _, added := range strengthenRoot(m.Task.Domain, root, e.Out) {
			o := opening{example: i, added: added, rank: -1}
			if added != nil {
				o.price, o.rank = m.price(candidate.Symbol, added[0]), slices.IndexFunc(facts, added[0].Equal)
			}
			if added.IsFalse() {
				o.rank = unbounded
			}
			list = append(list, o)
		}
	}
	slices.SortStableFunc(list, func(a, b opening) int { return cmp.Or(cmp.Compare(a.price, b.price), cmp.Compare(a.rank, b.rank)) })
	return list, nil
}

// price returns what it would add to the states to learn a predicate.
func (m market) price(s *Symbol, p Predicate) float64 {
	key := priced{s, p.Form, p.Arg.Hash()}
	if _, known := m.prices[key]; !known {
		m.prices[key] = m.appraise(s, p)
	}
	return m.prices[key]
}

func (m market) appraise(s *Symbol, p Predicate) float64 {
	family := m.abs.familyOf(s, p)
	switch {
	case p.Form == never || family != nil && m.abs.has(s, p):
		return 0
	case p.Form == equality && m.abs.has(s, p):
		return 2 * singlePrice
	case p.Form == equality:
		return valuePrice
	case family == nil:
		return singlePrice // known or not, so that the weaker of two stays first
	}
	f := m.sampled(m.ctx).of(m.ctx, s, family)
	return math.Log2(float64(max(2, f.answers))) + lossPrice*f.loss()
}

// facts lists those of a value, the cheapest first.
func (m market) facts(s *Symbol, v Value) (facts []Predicate) {
	byPrice := map[float64][]Predicate{}
	for _, p := range m.Task.Domain.Facts(s, v) {
		price := m.price(s, p)
		byPrice[price] = append(byPrice[price], p)
	}
	for _, price := range slices.Sorted(maps.Keys(byPrice)) {
		facts = append(facts, byPrice[price]...)
	}
	return facts
}

func (m market) priceOfProof(proof *Proof) (price float64) {
	var lessons []Lesson
	for _, n := range proof.Nodes() {
		for _, p := range n.Added {
			s := n.Program.Symbol
			if !slices.ContainsFunc(lessons, func(l Lesson) bool { return l.Covers(s, p) }) {
				lessons = append(lessons, m.lesson(s, p, RefineFamily))
				price += m.price(s, p)
			}
		}
	}
	return price
}

// samples are steps of random programs on the examples' inputs. They show how
// many answers a family has, and how often transformers lose it.
type samples struct {
	domain   Domain
	steps    []Step
	families map[familyName]familySample
}

type familyName struct {
	symbol *Symbol
	text   string
}

// A Step is an operator at work in a random program.
type Step struct {
	// Program ends in the operator, and gives Result on the inputs of an example.
	Program *Program
	Example int
	Args    []Value
	Result  Value
}

const (
	sampleDepth = 3
	// sampleWidth is how many steps each production takes at each depth, and it has so many tries for each.
	sampleWidth = 10
	sampleTries = 3
)

// Sample returns some steps of random programs, the same for the same task. The
// choice of proofs goes by these. A [Chooser]'s open productions have none.
func (r *Run) Sample(ctx context.Context) []Step {
	defer r.begin(ctx)()
	return r.sampled(ctx).steps
}

func (r *Run) sampled(ctx context.Context) *samples {
	if r.samples != nil {
		return r.samples
	}
	s := &samples{domain: r.Task.Domain, families: map[familyName]familySample{}}
	examples := r.Task.Examples[:min(len(r.Task.Examples), 2)]
	s.forgiving(ctx, func() {
		for i, e := range examples {
			s.grow(ctx, i, e, sampleWidth/len(examples))
		}
	})
	if ctx.Err() == nil {
		r.samples = s
	}
	return s
}

// forgiving drops any error that a script makes in some work. The search may never come to the sample's values.
func (s *samples) forgiving(ctx context.Context, work func()) {
	script, scripted := s.domain.(Script)
	wasSound := scripted && script.Err() == nil
	work()
	if wasSound && script.Err() != nil && ctx.Err() == nil {
		script.Begin(ctx)
	}
}

// grow applies each production to so many random arguments, and then to those and their results.
func (s *samples) grow(ctx context.Context, example int, e Example, width int) {
	g, random := s.domain.Grammar(), rand.New(rand.NewPCG(uint64(example), 24))
	pools := map[*Symbol][]Step{}
	for _, symbol := range g.Symbols() {
		for i := range symbol.leaves() {
			leaf := &Program{Symbol: symbol, Constant: symbol.constant(int32(i))}
			pools[symbol] = append(pools[symbol], Step{Program: leaf, Result: leaf.leafValue(e.In)})
		}
	}
	for range sampleDepth {
		for _, p := range g.Productions {
			taken := 0
			for try := 0; try < sampleTries*width && taken < width && ctx.Err() == nil; try++ {
				step := randomStep(p, pools, random)
				if step.Result == nil || slices.ContainsFunc(pools[p.Result], func(old Step) bool { return old.Result.Equal(step.Result) }) {
					continue
				}
				step.Example = example
				pools[p.Result], s.steps = append(pools[p.Result], step), append(s.steps, step)
				taken++
			}
		}
	}
}

func randomStep(p *Production, pools map[*Symbol][]Step, random *rand.Rand) Step {
	step := Step{Program: &Program{Symbol: p.Result, Production: p}}
	for _, symbol := range p.Args {
		if len(pools[symbol]) == 0 {
			return step
		}
		arg := pools[symbol][random.IntN(len(pools[symbol]))]
		step.Program.Args, step.Args = append(step.Program.Args, arg.Program), append(step.Args, arg.Result)
	}
	step.Result = p.Apply(step.Args)
	return step
}

// derive applies a step's transformer to what one family says of its arguments. Those of other symbols are known exactly.
func (s *samples) derive(step Step, family Family) Formula {
	p := step.Program.Production
	args := make([]Formula, len(step.Args))
	for i, v := range step.Args {
		args[i] = exactly(v)
		if p.Args[i] == p.Result {
			args[i] = family.Members(args[i])
		}
	}
	return transform(s.domain, p, args)
}

// A familySample counts a family's different answers, the steps that have one, and those whose
// transformer does not give it from the same family: that takes further lessons, at best.
type familySample struct{ answers, steps, lost int }

func (f familySample) loss() float64 { return float64(f.lost) / float64(max(1, f.steps)) }

func (s *samples) of(ctx context.Context, symbol *Symbol, family Family) familySample {
	name := familyName{symbol, family.Format(symbol.Name)}
	f, known := s.families[name]
	if !known {
		s.forgiving(ctx, func() { f = s.measure(symbol, family) })
	}
	if ctx.Err() == nil {
		s.families[name] = f
	}
	return f
}

func (s *samples) measure(symbol *Symbol, family Family) (f familySample) {
	var answers []Formula
	for _, step := range s.steps {
		if step.Program.Symbol != symbol {
			continue
		}
		answer := family.Members(exactly(step.Result))
		if !slices.ContainsFunc(answers, answer.equal) {
			answers = append(answers, answer)
		}
		if len(answer) > 0 {
			f.steps++
		}
		if !impliesAll(s.domain, s.derive(step, family), answer) {
			f.lost++
		}
	}
	f.answers = len(answers)
	return f
}
