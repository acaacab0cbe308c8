package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// A Profile says where a run's work went, and what each part of its abstraction did for it.
type Profile struct {
	Features  []*Feature
	Operators []*Operator
	// Sampled is the number of random programs that shares are of. A domain whose facts are too many to list has none.
	Sampled int
	// Unseparated counts the proofs in which no fact told the candidate's value from the output.
	Unseparated int
	Advice      Advice
}

// A Feature is all predicates of one form about one symbol.
type Feature struct {
	Name string
	// Lessons counts those that the run has of it, and Refuted the candidates whose proofs begin with it.
	Lessons, Refuted int
	// Pruned counts the random programs that it rules out, as far as it was learned.
	Pruned int
	// Forced counts the times that a proof of it needed an argument's exact value.
	Forced int

	symbol *synth.Symbol
	form   *synth.Form
}

// An Operator is what a run asked of a production, and what that does to facts.
type Operator struct {
	Production *synth.Production
	synth.Usage
	// Losses has, for each feature, how many facts of the results in random programs did not follow from all those of the arguments.
	Losses map[*Feature]Loss
	// Forced counts the times that a proof needed the exact value of an argument of it.
	Forced int
}

// A Loss is so many of some facts.
type Loss struct {
	Lost, Of int
	// Inevitable says that arguments which the feature does not tell apart gave results that it does.
	Inevitable bool
}

// Share returns the part that was lost.
func (l Loss) Share() float64 { return float64(l.Lost) / float64(max(1, l.Of)) }

// Loss returns the operator's over all features.
func (o *Operator) Loss() (sum Loss) {
	for _, l := range o.Losses {
		sum = Loss{Lost: sum.Lost + l.Lost, Of: sum.Of + l.Of}
	}
	return sum
}

// Profile returns that of the run so far, however it stands.
func (e *Explorer) Profile(ctx context.Context) (*Profile, error) {
	p := &Profile{}
	for i, usage := range e.Usage() {
		p.Operators = append(p.Operators, &Operator{Production: e.Grammar().Productions[i], Usage: usage, Losses: map[*Feature]Loss{}})
	}
	for _, l := range e.Lessons {
		if f := p.feature(e.Task.Domain, l.Symbol, l.Predicate); f != nil {
			f.Lessons++
		}
	}
	for _, it := range e.Iterations {
		if it.Proof != nil {
			p.readProof(e, it)
		}
	}
	if _, proves := e.Task.Domain.(synth.Prover); !proves {
		p.readSample(ctx, e)
	}
	p.Advice = p.advise(e)
	return p, ctx.Err()
}

// feature returns that of a predicate, or nil for an exact value or false.
func (p *Profile) feature(d synth.Domain, s *synth.Symbol, q synth.Predicate) *Feature {
	if _, exact := (synth.Formula{q}).Exact(); q.Form == nil || exact || (synth.Formula{q}).IsFalse() {
		return nil
	} else if i := slices.IndexFunc(p.Features, func(f *Feature) bool { return f.symbol == s && f.form == q.Form }); i >= 0 {
		return p.Features[i]
	}
	f := &Feature{Name: q.Format(s.Name) + " and its like", symbol: s, form: q.Form}
	if named, ok := q.Arg.(interface{ Feature(symbol string) string }); ok {
		f.Name = named.Feature(s.Name)
	} else if g, ok := d.(synth.Generalizer); ok && g.FamilyOf(s, q) != nil {
		f.Name = g.FamilyOf(s, q).Format(s.Name)
	}
	p.Features = append(p.Features, f)
	return f
}

func (p *Profile) operator(production *synth.Production) *Operator {
	return p.Operators[slices.IndexFunc(p.Operators, func(o *Operator) bool { return o.Production == production })]
}

// needsValue reports whether a proof's node adds an exact value. A truth value is no more than a fact.
func needsValue(n *synth.Proof) bool {
	v, exact := n.Added.Exact()
	_, truth := v.(synth.Bool)
	return exact && !truth
}

func (p *Profile) readProof(e *Explorer, it *synth.Iteration) {
	d, root := e.Task.Domain, it.Proof
	if needsValue(root) {
		p.Unseparated++
	}
	for _, q := range e.Excluding(root.Annotation(), it.Counterexample) {
		if f := p.feature(d, root.Program.Symbol, q); f != nil {
			f.Refuted++
		}
	}
	for _, n := range root.Nodes() {
		if needsValue(n) || !slices.ContainsFunc(n.Args, needsValue) {
			continue
		}
		p.operator(n.Program.Production).Forced++
		var forcing []*Feature
		for _, q := range n.Added {
			if f := p.feature(d, n.Program.Symbol, q); f != nil && !slices.Contains(forcing, f) {
				forcing = append(forcing, f)
				f.Forced++
			}
		}
	}
}

// readSample runs random programs through the transformers, and through the last automaton before any widening.
func (p *Profile) readSample(ctx context.Context, e *Explorer) {
	d, steps := e.Task.Domain, e.Sample(ctx)
	last := len(e.Iterations)
	if widenings := Widenings(&e.Trace); widenings != nil {
		last = widenings[0].After
	}
	_, examples := e.Setting(last)
	for _, step := range steps {
		if step.Program.Symbol != e.Grammar().Start {
			continue
		}
		run, err := e.Read(ctx, max(1, last), step.Program)
		if err != nil { // a script need not cope with a program that its search never made
			continue
		}
		p.Sampled++
		p.countPruning(e, run.State, examples)
	}
	if script, ok := d.(synth.Script); ok {
		script.Begin(ctx)
		defer script.Begin(context.WithoutCancel(ctx))
	}
	for _, step := range steps {
		p.countLosses(d, step)
	}
	for _, f := range p.Features {
		p.findInevitable(d, f, steps)
	}
}

func (p *Profile) countPruning(e *Explorer, state *synth.State, examples []int) {
	var pruning []*Feature
	for i, example := range examples {
		for _, q := range state.Values[i] {
			f := p.feature(e.Task.Domain, state.Symbol, q)
			if f != nil && !slices.Contains(pruning, f) && e.Excluding(synth.Formula{q}, example) != nil {
				pruning = append(pruning, f)
				f.Pruned++
			}
		}
	}
}

func (p *Profile) countLosses(d synth.Domain, step synth.Step) {
	production, abstract := step.Program.Production, false
	args := make([]synth.Formula, len(step.Args))
	for i, v := range step.Args {
		if _, truth := v.(synth.Bool); production.Args[i].Terminal() || truth {
			args[i] = synth.Formula{synth.Is(v)}
		} else {
			args[i], abstract = d.Facts(production.Args[i], v), true
		}
	}
	if !abstract {
		return
	}
	derived, o := d.Transform(production, args), p.operator(production)
	_, exact := derived.Exact()
	for _, q := range d.Facts(production.Result, step.Result) {
		f := p.feature(d, production.Result, q)
		loss := o.Losses[f]
		loss.Of++
		if !exact && !slices.ContainsFunc(derived, q.Equal) && (derived.IsFalse() || !d.Implies(derived, q)) {
			loss.Lost++
		}
		o.Losses[f] = loss
	}
}

// findInevitable looks for two steps of an operator whose arguments agree in a feature, and whose results do not.
func (p *Profile) findInevitable(d synth.Domain, f *Feature, steps []synth.Step) {
	seen := func(s *synth.Symbol, v synth.Value) string {
		if _, truth := v.(synth.Bool); s.Terminal() || truth {
			return v.String()
		} else if s != f.symbol {
			return ""
		}
		facts := slices.DeleteFunc(slices.Clone(d.Facts(s, v)), func(q synth.Predicate) bool { return q.Form != f.form })
		return synth.Formula(facts).Format(s.Name)
	}
	type call struct {
		operator *Operator
		args     string
	}
	results := map[call]string{}
	for _, step := range steps {
		production := step.Program.Production
		c := call{operator: p.operator(production)}
		for i, v := range step.Args {
			c.args += seen(production.Args[i], v) + "\n"
		}
		result := seen(production.Result, step.Result)
		if loss, counted := c.operator.Losses[f]; counted && results[c] != "" && results[c] != result {
			loss.Inevitable = true
			c.operator.Losses[f] = loss
		}
		results[c] = result
	}
}
