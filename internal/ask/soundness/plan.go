package soundness

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"syngar/internal/sample"
	"syngar/synth"
)

const (
	poolSize  = 160  // values kept for each symbol
	maxTuples = 1500 // argument lists tried for each production
	rounds    = 4
	// patience is how long an operator may spend failing, as in a loop up to 2^63,
	// before inputs of that origin are given up for it.
	patience = 300 * time.Millisecond
)

type checker struct {
	Report
	ctx     context.Context
	domain  synth.Domain
	script  synth.Script // or nil
	random  *rand.Rand
	losses  map[*synth.Production]*Loss
	unsound map[*synth.Production]bool
}

func newChecker(ctx context.Context, task synth.Task) *checker {
	c := &checker{ctx: ctx, domain: task.Domain, random: rand.New(rand.NewPCG(1, 2)),
		losses: map[*synth.Production]*Loss{}, unsound: map[*synth.Production]bool{}}
	if inferrer, ok := c.domain.(synth.Inferrer); ok {
		c.domain = inferrer.Fork()
	}
	if c.script, _ = c.domain.(synth.Script); c.script != nil {
		c.script.Begin(ctx)
	}
	return c
}

func (c *checker) end() {
	if c.script != nil {
		c.script.Begin(context.WithoutCancel(c.ctx))
	}
}

// A batch is the values that are reached from the inputs of one origin.
type batch struct {
	*checker
	*sample.Pools
	origin Origin
	wasted map[*synth.Production]time.Duration
}

// ok reports whether the calls since the last time mean anything. If the script
// raised an error in them, it notes that and lets the script go on.
func (s *batch) ok(part string) bool {
	if s.ctx.Err() != nil || s.script == nil || s.script.Err() == nil {
		return s.ctx.Err() == nil
	}
	i := slices.IndexFunc(s.Failures, func(f Failure) bool { return f.Part == part })
	if i < 0 {
		i, s.Failures = len(s.Failures), append(s.Failures, Failure{Part: part, Origin: origins})
	}
	f := &s.Failures[i]
	if f.Count++; s.origin < f.Origin {
		f.Err, f.Origin = s.script.Err(), s.origin
	}
	s.script.Begin(s.ctx)
	return false
}

// apply returns p's result, or nil.
func (s *batch) apply(p *synth.Production, args []synth.Value) synth.Value {
	if s.ctx.Err() != nil || s.wasted[p] > patience {
		return nil
	}
	start := time.Now()
	if v := p.Apply(args); s.ok("the rule " + p.Name) {
		return v
	}
	s.wasted[p] += time.Since(start)
	return nil
}

func (c *checker) newBatch(origin Origin, inputs [][]synth.Value, want synth.Value) *batch {
	s := &batch{checker: c, Pools: sample.New(c.domain.Grammar(), inputs, poolSize), origin: origin, wasted: map[*synth.Production]time.Duration{}}
	s.Choose = func(p *synth.Production) { s.choose(p, want) }
	return s
}

// choose adds to an open symbol's pool the constants that suit some of p's first arguments.
func (s *batch) choose(p *synth.Production, want synth.Value) {
	var values []synth.Value
	pool := s.Of[p.Args[0]]
	for i := 0; i < len(pool); i += 1 + len(pool)/8 {
		o := synth.Outlook{Arg: []synth.Formula{{synth.Is(pool[i])}}, Want: []synth.Value{want}, Size: rounds}
		for c := range s.domain.(synth.Chooser).Choose(s.ctx, p, o) {
			if values = append(values, c.Value); len(values)%poolSize == 0 {
				break
			}
		}
	}
	s.Add(p.Args[1], values)
}

// inputsOf returns the first examples' inputs, and those made from them, by origin.
func inputsOf(examples []synth.Example, boundaries bool) (inputs [origins][][]synth.Value) {
	for n, e := range examples[:min(8, len(examples))] {
		inputs[Given] = append(inputs[Given], e.In)
		for i, v := range e.In {
			for _, less := range sample.Smaller(v) {
				inputs[Smaller] = append(inputs[Smaller], slices.Replace(slices.Clone(e.In), i, i+1, less))
			}
			if n == 0 && boundaries && i < inputsRead {
				for _, edge := range sample.Boundaries(v) {
					inputs[Boundary] = append(inputs[Boundary], slices.Replace(slices.Clone(e.In), i, i+1, edge))
				}
			}
		}
	}
	return inputs
}

// inputsRead is how many of an example's inputs are given boundary values.
const inputsRead = 16

// A job is tests of one kind. Its step does the next, and reports whether to go on.
type job struct {
	left int
	step func() bool
}

// plan samples the values, and returns the tests to make on them.
func (c *checker) plan(examples []synth.Example) (jobs []*job) {
	g, coverage := c.domain.Grammar(), map[*synth.Production]*Coverage{}
	for _, p := range g.Productions {
		if slices.ContainsFunc(p.Args, func(s *synth.Symbol) bool { return !s.Terminal() }) {
			coverage[p] = &Coverage{Production: p}
			c.Coverage = append(c.Coverage, coverage[p])
		}
	}
	inputs := inputsOf(examples, c.script != nil)
	for origin, own := range inputs {
		if own == nil || c.ctx.Err() != nil {
			continue
		}
		if c.Inputs[origin] = len(own); Origin(origin) == Smaller {
			own = slices.Concat(own, inputs[Given])
		}
		s := c.newBatch(Origin(origin), own, examples[0].Out)
		edges := map[*synth.Symbol][]synth.Value{}
		for round := 0; round < rounds && c.ctx.Err() == nil; round++ {
			s.Grow(g, maxTuples/4, func(p *synth.Production, args []synth.Value) synth.Value {
				v := s.apply(p, args)
				if v != nil && s.origin == Boundary && len(p.Args) == 1 && p.Args[0].Input > 0 && round == 0 {
					edges[p.Result] = append(edges[p.Result], v)
				}
				return v
			})
		}
		for _, covered := range c.Coverage {
			tuples := slices.Concat(s.Tuples(covered.Production, maxTuples), s.corners(covered.Production, edges))
			covered.Planned += len(tuples)
			jobs = append(jobs, s.transformerJob(covered, tuples))
		}
		for _, symbol := range slices.DeleteFunc(g.Symbols(), (*synth.Symbol).Terminal) {
			jobs = append(jobs, s.implicationJob(symbol))
		}
	}
	return slices.DeleteFunc(jobs, func(j *job) bool { return j.left == 0 })
}

// corners returns argument lists of the boundary values themselves, which a pool may have lost.
func (s *batch) corners(p *synth.Production, edges map[*synth.Symbol][]synth.Value) [][]synth.Value {
	if s.origin != Boundary {
		return nil
	}
	pools := sample.New(s.domain.Grammar(), nil, poolSize)
	for _, symbol := range p.Args {
		if pools.Of[symbol] = sample.Distinct(edges[symbol]); edges[symbol] == nil {
			pools.Of[symbol] = s.Of[symbol]
		}
	}
	return pools.Tuples(p, maxTuples/2)
}

// Runs returns how many of a script's productions give a value, or are undefined,
// when the grammar is run on the task's inputs, and an error of one that only raises.
func Runs(ctx context.Context, task synth.Task) (productions int, err error) {
	c := newChecker(ctx, task)
	defer c.end()
	if c.script == nil {
		return len(c.domain.Grammar().Productions), nil
	}
	s, ran := c.newBatch(Given, inputsOf(task.Examples, false)[Given], nil), map[string]bool{}
	for range 2 {
		s.Grow(c.domain.Grammar(), 16, func(p *synth.Production, args []synth.Value) synth.Value {
			v := p.Apply(args)
			if !s.ok(p.Name) {
				return nil
			}
			ran[p.Name] = true
			return v
		})
	}
	if i := slices.IndexFunc(c.Failures, func(f Failure) bool { return !ran[f.Part] }); i >= 0 {
		err = c.Failures[i].Err
	}
	return len(ran), err
}
