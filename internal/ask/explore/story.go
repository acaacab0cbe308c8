package explore

import (
	"cmp"
	"context"
	"slices"

	"syngar/internal/ask/proofcheck"
	"syngar/synth"
)

// A Story is one program in one iteration: its run, what it really computes, and
// the proof against it.
type Story struct {
	Root *Step
	// Iteration is built over Examples.
	Iteration int
	Examples  []int
	// Example is the one that values are computed on. If Wrong, the program fails it.
	Example int
	Wrong   bool
	// Accepted is whether the run ends in a final state, past no dead end.
	Accepted bool
	// Clash is a fact of the proof's root that is false of the wanted output.
	// Instead has the facts of its family that are true of that output.
	Clash, Instead synth.Formula
	// Lost is the first step whose state must keep more: what was known of its
	// arguments gives its Needs.
	Lost *Step
}

// A Step is a node of a story's program. A leaf has only its Program and Value.
type Step struct {
	Program *synth.Program
	Args    []*Step
	// State is where the run is, and After where it is in the next iteration.
	State, After *synth.State
	// Transition is the automaton's own, if the view has it.
	Transition *synth.Transition
	// Value is nil where the program fails.
	Value synth.Value

	// Known is the abstract value on the story's example, and Needs what the proof adds.
	Known, Needs synth.Formula
	// Needs follows from the Premises, one for each argument, by way of Derived
	// unless that is empty.
	Premises []synth.Formula
	Derived  synth.Formula
	// Lost says that what was known of the arguments gives Needs, and the
	// abstraction did not keep it. Lossy says that the operator's transformer
	// derives no fact of that kind, so the proof needs an argument's exact value.
	// Then no step below it is Lost.
	Lost, Lossy bool
}

// Operators lists the steps that are not leaves, each after its arguments.
func (s *Step) Operators() (steps []*Step) {
	for _, arg := range s.Args {
		steps = append(steps, arg.Operators()...)
	}
	if s.Program.Production != nil {
		steps = append(steps, s)
	}
	return steps
}

// Culprit returns the step where things go wrong: where a fact was lost or else,
// in this automaton or the next, the first that is a dead end or fails. It may be nil.
func (s *Story) Culprit() *Step {
	for _, step := range s.Root.Operators() {
		if last := cmp.Or(step.After, step.State); step.Lossy || s.Lost == nil && (last.Dead || Fails(last)) {
			return step
		}
	}
	return s.Lost
}

// story reads a program in iteration n.
func (e *Explorer) story(ctx context.Context, n int, p *synth.Program) (*Story, error) {
	run, err := e.Read(ctx, n, p)
	if err != nil {
		return nil, err
	}
	var visit func(r *synth.Reading) *Step
	visit = func(r *synth.Reading) *Step {
		s := &Step{Program: r.State.Cheapest, State: r.State}
		for _, arg := range r.Args {
			s.Args = append(s.Args, visit(arg))
		}
		return s
	}
	_, examples := e.Setting(n)
	return &Story{Root: visit(run), Iteration: n, Examples: examples, Accepted: run.Accepted}, nil
}

// test computes the story's values, on the example that it gets wrong or, for -1, on the first.
func (e *Explorer) test(s *Story, wrong int, proof *synth.Proof) {
	s.Example, s.Wrong = max(0, wrong), wrong >= 0
	example := e.Task.Examples[s.Example]
	if s.Wrong || len(s.Root.Args) == 0 {
		s.Root.evaluate(example.In)
	} else { // the last value is known, and may be large
		for _, arg := range s.Root.Args {
			arg.evaluate(example.In)
		}
		s.Root.Value = example.Out
	}
	if proof == nil {
		return
	}
	s.Root.annotate(e.Task.Domain, proof)
	s.Clash = e.Excluding(proof.Annotation(), s.Example)
	if g, ok := e.Task.Domain.(synth.Generalizer); ok && s.Clash != nil && !s.Clash.IsFalse() {
		if family := g.FamilyOf(s.Root.Program.Symbol, s.Clash[0]); family != nil {
			s.Instead = family.Members(synth.Formula{synth.Is(example.Out)})
		}
	}
	steps := s.Root.Operators()
	if i := slices.IndexFunc(steps, func(step *Step) bool { return step.Lost }); i >= 0 {
		s.Lost = steps[i]
	}
	s.Root.blame(e.Task.Domain)
}

// blame marks the operators that make the proof ask for exact values.
func (s *Step) blame(d synth.Domain) {
	if _, exact := s.Needs.Exact(); exact || s.Needs.IsFalse() {
		return
	}
	args, asks := make([]synth.Formula, len(s.Args)), false
	for i, arg := range s.Args {
		args[i] = slices.Concat(arg.Known, arg.Needs)
		v, exact := arg.Needs.Exact()
		if _, truth := v.(synth.Bool); !exact || truth || large(v) {
			continue
		}
		if facts := d.Facts(arg.Program.Symbol, v); len(facts) > 0 {
			args[i], asks = facts, true
		}
	}
	if asks {
		derived := d.Transform(s.Program.Production, args)
		s.Lossy = slices.ContainsFunc(s.Needs, func(q synth.Predicate) bool {
			_, ok := derived.Find(q.Form)
			return !ok && !proofcheck.Entails(d, derived, synth.Formula{q})
		})
	}
	for _, arg := range s.Args {
		if _, exact := arg.Needs.Exact(); s.Lossy && exact {
			for _, below := range arg.Operators() {
				below.Lost = false
			}
		}
		arg.blame(d)
	}
}

func (s *Step) evaluate(inputs []synth.Value) {
	if s.Program.Production == nil {
		s.Value, _ = s.Program.Eval(inputs...)
		return
	}
	values := make([]synth.Value, len(s.Args))
	for i, arg := range s.Args {
		arg.evaluate(inputs)
		values[i] = arg.Value
	}
	s.Value = s.Program.Production.Apply(values)
}

func (s *Step) annotate(d synth.Domain, n *synth.Proof) {
	s.Known, s.Needs, s.Lost = n.Before, n.Added, len(n.Added) > 0
	for i, arg := range s.Args {
		arg.annotate(d, n.Args[i])
		s.Lost = s.Lost && len(arg.Needs) == 0
	}
	if len(s.Needs) == 0 {
		return
	}
	p := s.Program.Production
	for _, arg := range n.Args {
		s.Premises = append(s.Premises, arg.Annotation())
	}
	// The proof needs all that it adds, but not all that was known.
	for i, arg := range s.Args {
		for j := len(arg.Known) - 1; j >= 0 && arg.Program.Production != nil; j-- {
			all := s.Premises[i]
			s.Premises[i] = slices.Concat(all[:j], all[j+1:])
			if !proofcheck.Follows(d, p, s.Premises, s.Needs) {
				s.Premises[i] = all
			}
		}
	}
	if s.Value == nil {
		return
	}
	derived := synth.Formula{synth.Is(s.Value)}
	if slices.ContainsFunc(s.Premises, func(f synth.Formula) bool { _, exact := f.Exact(); return !exact && !f.IsFalse() }) {
		derived = d.Transform(p, s.Premises)
	}
	if slices.ContainsFunc(s.Needs, func(q synth.Predicate) bool { return !slices.ContainsFunc(derived, q.Equal) }) {
		s.Derived = derived
		if i := slices.IndexFunc(derived, func(q synth.Predicate) bool { return proofcheck.Entails(d, synth.Formula{q}, s.Needs) }); i >= 0 {
			s.Derived = derived[i : i+1]
		}
	}
}

// Context writes the operator that was undone for a want, with □ for what is wanted and
// … for another branch. It is empty for the output.
func Context(w *synth.Want, write func(*synth.Program) string) string {
	if w.Context == nil {
		return ""
	}
	args := make([]string, len(w.Context.Args))
	for i, arg := range w.Context.Args {
		switch {
		case i == w.At:
			args[i] = "□"
		case arg == nil:
			args[i] = "…"
		case w.Context.Production.Infix() && arg.Size() > 0:
			args[i] = "(" + write(arg) + ")"
		default:
			args[i] = write(arg)
		}
	}
	return w.Context.Production.Format(args...)
}
