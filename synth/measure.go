package synth

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"
)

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

// The two ways in which a search calls on an operator.
const (
	exactCall = iota
	abstractCall
)

// usage counts an operator's calls of each kind, and times some of them.
type usage [2]struct {
	calls, timed int
	time         time.Duration
}

// timedEvery is how many calls there are to each that is timed, since a clock takes longer than many operators.
const timedEvery = 61

type stopwatch struct {
	total *time.Duration
	start time.Time
}

// count notes a call that is about to be made.
func count(usages []usage, production int32, kind int) stopwatch {
	if usages == nil {
		return stopwatch{}
	}
	u := &usages[production][kind]
	u.calls++
	if u.calls%timedEvery != 2 { // not the first, which may have to infer a transformer
		return stopwatch{}
	}
	u.timed++
	return stopwatch{&u.time, time.Now()}
}

func (s stopwatch) stop() {
	if s.total != nil {
		*s.total += time.Since(s.start)
	}
}

// A Usage is what a run's automata have asked of an operator.
type Usage struct {
	// Runs counts the calls on values, and Transforms those on facts.
	Runs, Transforms int
	// Time is what both took, by a sample of them.
	Time time.Duration
}

// Usage returns that of each of the grammar's productions.
func (r *Run) Usage() []Usage {
	list := make([]Usage, len(r.usage))
	for i, u := range r.usage {
		list[i] = Usage{Runs: u[exactCall].calls, Transforms: u[abstractCall].calls}
		for _, kind := range u {
			list[i].Time += kind.time / time.Duration(max(1, kind.timed)) * time.Duration(kind.calls)
		}
	}
	return list
}
