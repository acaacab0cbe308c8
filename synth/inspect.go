package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"syngar/synth/internal/back"
	"syngar/synth/internal/guided"
	"syngar/synth/internal/inspect"
)

const (
	// smallStates is the most states of an automaton that is completed.
	smallStates = 100
	// smallWork is the most work that completing one may take.
	smallWork = 30_000
	// excerptStates is the most states kept of one that is slow to replay.
	excerptStates = 100
	// slowBuild is the building time from which an excerpt is kept.
	slowBuild = 15 * time.Millisecond
	// maxExcerpts bounds the excerpts that one run keeps.
	maxExcerpts = 32
)

// smallPlan builds a whole automaton, if that is small.
func smallPlan(size int) guided.Plan {
	return guided.Plan{Limit: unbounded, Size: size, Record: unbounded, MaxStates: smallStates, MaxWork: smallWork}
}

// keepExcerpt saves part of an automaton that took long to build, in place of
// the quickest one kept if there is no room.
func (r *Run) keepExcerpt(it *Iteration, b *build) {
	delete(r.excerpts, it.Number)
	it.replaying = it.Building
	if b.Guided() && it.Number > 1 {
		it.replaying += r.Iterations[it.Number-2].replaying
	}
	if r.Options.Engine == Enum || it.replaying < slowBuild {
		return
	}
	if r.excerpts == nil {
		r.excerpts = map[int]*Automaton{}
	}
	if len(r.excerpts) == maxExcerpts {
		quickest := it
		for n := range r.excerpts {
			if r.Iterations[n-1].replaying < quickest.replaying {
				quickest = r.Iterations[n-1]
			}
		}
		if quickest == it {
			return
		}
		delete(r.excerpts, quickest.Number)
	}
	r.excerpts[it.Number] = b.excerpt(excerptStates)
}

// Setting returns how many of the lessons iteration n has, and its examples. The
// iteration after the last has those that the run has now, and 0 has none.
func (r *Run) Setting(n int) (known int, examples []int) {
	if n < 1 {
		return 0, nil
	}
	if n > len(r.Iterations) {
		return len(r.Lessons), slices.Clip(r.examples)
	}
	return r.Iterations[n-1].Known, r.Iterations[n-1].Examples
}

// setting is Setting with the lessons as an abstraction.
func (r *Run) setting(n int) (*abstraction, []int, error) {
	if n < 1 || n > len(r.Iterations)+1 {
		return nil, nil, fmt.Errorf("there is no iteration %d", n)
	}
	known, examples := r.Setting(n)
	if r.viewed == nil || r.viewedLessons != known {
		r.viewed, r.viewedLessons = r.abstraction(known), known
	}
	return r.viewed, examples, nil
}

// replay does an iteration's search again, with its guides, as far as it went.
func (r *Run) replay(ctx context.Context, it *Iteration) (*build, error) {
	defer r.begin(ctx)()
	l := r.newLadder(it, true, nil)
	l.climb(it, 0)
	l.top.Plan.MaxTransitions = it.Transitions
	if r.Options.Engine == Enum {
		l.top.Plan.Record = unbounded
	}
	if it.back == nil {
		return l.top, l.top.Build(ctx)
	}
	l.top.Plan.MaxTransitions = it.back.transitions
	err := l.top.Build(ctx)
	if err == nil || errors.Is(err, guided.ErrBudget) {
		back.Build(l.top.Builder, it.back.Answer)
	}
	return l.top, err
}

// rebuild builds iteration n's automaton under a plan, with no guide.
func (r *Run) rebuild(ctx context.Context, n int, p guided.Plan) (*build, error) {
	abs, examples, err := r.setting(n)
	if err != nil {
		return nil, err
	}
	defer r.begin(ctx)()
	columns := r.newColumns(abs, examples)
	for _, c := range columns {
		c.lenient = true
	}
	b := r.newBuild(&guided.Meter{}, columns, nil, p)
	return b, b.Build(ctx)
}

// Automaton returns the automaton of iteration n, built again from its
// predicates. A small one is completed. Of a large one it returns the part that
// the search built, cut to the candidate's neighbourhood beyond the given number
// of states, or 100 if that is more.
func (r *Run) Automaton(ctx context.Context, n, states int) (*Automaton, error) {
	if n < 1 || n > len(r.Iterations) {
		return nil, fmt.Errorf("there is no iteration %d", n)
	}
	if r.Iterations[n-1].States <= smallStates {
		if a, err := r.Unguided(ctx, n, smallStates, smallWork); err != nil || a.Complete {
			return a, err
		}
	}
	return r.Searched(ctx, n, states)
}

// Searched returns the part of iteration n's automaton that the search built,
// cut as for [Run.Automaton].
func (r *Run) Searched(ctx context.Context, n, states int) (*Automaton, error) {
	if n < 1 || n > len(r.Iterations) {
		return nil, fmt.Errorf("there is no iteration %d", n)
	}
	it := r.Iterations[n-1]
	if a := r.excerpts[n]; a != nil && (states <= excerptStates || a.OmittedStates+a.OmittedTransitions == 0) {
		return a, nil
	}
	if it.Transitions == 0 {
		return &Automaton{}, nil
	}
	b, err := r.replay(ctx, it)
	if err != nil && !errors.Is(err, guided.ErrBudget) {
		return nil, err
	}
	return b.excerpt(max(states, excerptStates)), nil
}

// Unguided builds iteration n's automaton with nothing left out, the cheapest
// states first, until it is complete or has reached a number of states or an
// amount of work. A unit of that is about one transition on one example.
//
// A concrete automaton is seldom finite, so it is bounded as in the paper: by the
// size that was asked for, or else by the candidate's. Dead ends are states only
// if that leaves it complete, with a quarter as many. The iteration after the
// last is as for [Run.Read].
func (r *Run) Unguided(ctx context.Context, n, states, work int) (*Automaton, error) {
	abs, _, err := r.setting(n)
	if err != nil {
		return nil, err
	}
	p := guided.Plan{Limit: unbounded, Size: unbounded, Record: unbounded, MaxStates: states, MaxWork: work, Blind: true}
	if r.Options.Size != r.Task.Domain.Grammar().Size {
		p.Size = r.size()
	} else if abs.concrete && n <= len(r.Iterations) && r.Iterations[n-1].Candidate != nil {
		p.Size = max(1, r.Iterations[n-1].Candidate.Size())
	}
	plans := []guided.Plan{p}
	if _, prunes := r.Task.Domain.(Pruner); prunes {
		plans = append(plans, p)
		plans[0].KeepDead, plans[0].MaxStates = true, max(1, states/4)
	}
	var b *build
	for _, plan := range plans {
		if b, err = r.rebuild(ctx, n, plan); !errors.Is(err, guided.ErrBudget) {
			break
		}
	}
	if err != nil && !errors.Is(err, guided.ErrBudget) {
		return nil, err
	}
	a := b.excerpt(unbounded)
	a.Complete = err == nil
	if b.WasCut() {
		a.Size = p.Size
	}
	return a, nil
}

// A Reading is a program's run through an automaton: a state for each node.
type Reading struct {
	// State has no transitions, and its Cheapest is the subprogram that was read.
	State *State
	Args  []*Reading
	// Accepted reports that the state is final and none below is a dead end.
	Accepted bool
}

// Read runs a program through the automaton of iteration n without building
// it. The program may use constants that the search does not try. The iteration
// after the last stands for the automaton that the next step would build.
func (r *Run) Read(ctx context.Context, n int, p *Program) (*Reading, error) {
	abs, examples, err := r.setting(n)
	if err != nil {
		return nil, err
	}
	defer r.begin(ctx)()
	run, _ := r.read(abs, examples, p, false)
	return run, r.orScriptError(ctx.Err())
}

// read also reports whether the run passes no dead end.
func (r *Run) read(abs *abstraction, examples []int, p *Program, spared bool) (run *Reading, alive bool) {
	run, alive = &Reading{}, true
	args := make([]*State, len(p.Args))
	for i, arg := range p.Args {
		below, ok := r.read(abs, examples, arg, spared || p.Production.IsLazy(i))
		run.Args, args[i] = append(run.Args, below), below.State
		alive = alive && ok
	}
	run.State = r.transit(abs, examples, p, args)
	run.State.Spared = spared
	run.Accepted = alive && run.State.Final
	return run, alive && !run.State.Dead
}

// Prove returns the first example that p gets wrong, or -1, and the proof of
// that from the predicates of iteration n. Nothing is learned from it.
func (r *Run) Prove(ctx context.Context, n int, p *Program) (int, *Proof, error) {
	abs, _, err := r.setting(n)
	if err != nil {
		return 0, nil, err
	}
	defer r.begin(ctx)()
	wrong, err := r.findCounterexample(ctx, p)
	if err != nil || wrong < 0 {
		return wrong, nil, err
	}
	proof, err := constructProof(abs, p, r.Task.Examples[wrong])
	return wrong, proof, r.orScriptError(err)
}

// languageWork bounds the work of building an automaton for counting.
const languageWork = 25_000

// Bounded returns iteration n's automaton with every transition that an accepted
// program of at most the given size uses, or nil if that is too large to build at
// once. The iteration after the last is as for [Run.Read].
func (r *Run) Bounded(ctx context.Context, n, size int) (*Automaton, error) {
	return r.BoundedWithin(ctx, n, size, languageWork, false)
}

// BoundedWithin is Bounded with another limit on work, as [Run.Unguided] counts that.
// With all, it has the transitions of the rejected programs too, some of which a [Chooser] would leave out.
func (r *Run) BoundedWithin(ctx context.Context, n, size, work int, all bool) (*Automaton, error) {
	b, err := r.rebuild(ctx, n, guided.Plan{Limit: unbounded, Size: size, Record: unbounded, MaxWork: work, Blind: all})
	if errors.Is(err, guided.ErrBudget) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	a := b.excerpt(unbounded)
	a.Size = size
	return a, nil
}

// Skipped returns the smallest part of a program that the guide kept out of
// iteration n, though it is no dearer than that iteration's candidate, or nil.
// It builds the guides again, which can take as long as the search did.
func (r *Run) Skipped(ctx context.Context, n int, p *Program) (*Program, error) {
	if _, _, err := r.setting(n); err != nil || n > len(r.Iterations) {
		return nil, err
	}
	it := r.Iterations[n-1]
	if it.Candidate == nil || it.LeftOut.Guide == 0 {
		return nil, nil
	}
	b, err := r.replay(ctx, it)
	if err != nil && !errors.Is(err, guided.ErrBudget) {
		return nil, err
	}
	_, skipped := b.follow(p)
	return skipped, ctx.Err()
}

// follow returns the node that a program reaches, or none and, if the guide is
// the reason, the part that it left out.
func (b *build) follow(p *Program) (id int32, skipped *Program) {
	isIt := func(c Constant) bool { return c.Value == nil || c.Value.Equal(p.Constant.Value) }
	if p.Production == nil {
		for id, n := range b.Nodes {
			if n.Edge == none && b.columns[0].symbols[b.Symbol(int32(id))] == p.Symbol && isIt(p.Symbol.constant(n.Constant)) {
				return int32(id), nil
			}
		}
		return none, nil
	}
	args, listed := make([]int32, len(p.Args)), true
	for i, arg := range p.Args {
		args[i], skipped = b.follow(arg)
		if args[i] == none && arg.Production != nil {
			return none, skipped
		}
		if constants := arg.Symbol.Constants; constants != nil {
			listed = listed && slices.ContainsFunc(constants, func(c Constant) bool { return c.Value.Equal(arg.Constant.Value) })
		}
	}
	id, keptOut := b.Follow(int32(slices.Index(b.columns[0].productions, p.Production)), args, p.Cost(), p.Size())
	if keptOut && listed {
		return none, p
	}
	return id, nil
}

// excerpt returns what [inspect.Around] picks, as an automaton.
func (b *build) excerpt(limit int) *Automaton {
	x := inspect.Around(b.Builder, limit)
	a := &Automaton{OmittedStates: b.States - len(x.States), OmittedTransitions: x.OmittedTransitions}
	states := make([]*State, len(b.Nodes))
	stateOf := func(node int32) *State {
		first := b.Nodes[node].State
		if states[first] == nil {
			states[first] = b.state(node)
			states[first].Omitted = x.Omitted[first]
		}
		return states[first]
	}
	for _, node := range x.States {
		a.States = append(a.States, stateOf(node))
	}
	for _, e := range x.Edges {
		p := b.columns[0].productions[e.Production]
		var args []*State
		for _, node := range b.Args(e) {
			args = append(args, stateOf(node))
		}
		if e.Constant != none {
			leaf := b.chosen(e)
			args = append(args, &State{Symbol: leaf.Symbol, Cheapest: leaf, Values: slices.Repeat([]Formula{{Is(leaf.Constant.Value)}}, len(b.columns))})
		}
		a.connect(p, args, stateOf(e.To))
	}
	return a
}

func (b *build) state(node int32) *State {
	p := b.program(node)
	s := &State{Symbol: p.Symbol, Cheapest: p, Spared: slices.Contains(b.columns[0].fallible, p.Symbol)}
	s.Final, s.Dead = b.Verdict(b.Row(node))
	for i, c := range b.columns {
		if b.packed != nil {
			v, _ := p.Eval(c.example.In...) // operators on words do not fail
			s.Values = append(s.Values, exactly(v))
		} else {
			s.Values = append(s.Values, reduce(c.abs.domain, c.entries[b.Row(node)[i]].formula))
		}
	}
	return s
}
