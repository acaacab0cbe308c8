package explore

import (
	"context"
	"math/big"
	"slices"

	"syngar/synth"
)

// A Map is an atlas with all that there is to say of each state.
type Map struct {
	*Atlas
	Iteration *synth.Iteration
	Depth     Depth
	// From is the iteration that the states' parents are of, or 0.
	From  int
	Tiles []*Tile
	// Splits are the states of that iteration that some program has left.
	Splits []Parting
	// Path is the candidate's run, the root's transition last.
	Path []*synth.Transition
	// CountSize is the size up to which the tiles count programs, or 0.
	CountSize int
	Ranking   Ranking

	tiles map[*synth.State]*Tile
}

// A Tile is one state of a map.
type Tile struct {
	*synth.State
	Name string
	// Parent is where the cheapest program ended in the earlier iteration, if there is one.
	Parent *Relative
	// Children are where its programs end in the next, if that has been run.
	Children []Relative
	// Useful says that the map's transitions lead from it to a final state.
	Useful  bool
	OnRun   bool
	Unbuilt Unbuilt
	// Programs counts those that end there. It is nil if that is too costly.
	Programs *big.Int
	Cheapest []Judged
	// Lacks indexes the lessons whose families the state has no fact of, on some
	// example. It has AnyFact if the symbol has only single predicates, and none is known.
	Lacks []int
}

// AnyFact stands for all the single predicates of a symbol.
const AnyFact = -1

// A Relative is a state of another iteration, with a program that the two have in common.
type Relative struct {
	Child
	Name string
}

// A Parting is an earlier state, with the tiles in which its programs end.
type Parting struct {
	Relative
	Tiles []*Tile
}

// Unbuilt says why the search did not build a state.
type Unbuilt int

// The reasons.
const (
	Built       Unbuilt = iota // or not known to be unbuilt
	AsDeadEnd                  // it keeps none
	ByStopping                 // it had found its candidate, or was stopped
	ByGuide                    // no accepted program as cheap as the candidate passes through the state
	ByLookAhead                // its constants were not offered
)

// A Judged is a program with what the examples say of it.
type Judged struct {
	*synth.Program
	Verdict Verdict
}

// A Verdict says whether a program is right.
type Verdict string

// The verdicts. An accepted program is left untested if that would take long.
const (
	Right    Verdict = "right"
	Spurious Verdict = "spurious"
	Rejected Verdict = "rejected"
	Untested Verdict = "accepted, not tested"
	Part     Verdict = "" // it is not of the start symbol
)

const (
	programsOfATile = 3
	// judgedRuns is how many runs on one example the verdicts of a map may take.
	judgedRuns = 400
)

// Tile returns that of one of the atlas's own states.
func (m *Map) Tile(s *synth.State) *Tile { return m.tiles[s] }

// Map returns that of iteration n.
func (e *Explorer) Map(ctx context.Context, n int, depth Depth) (*Map, error) {
	e.tidy()
	c, err := e.census(ctx, depth)
	if err != nil {
		return nil, err
	}
	return e.newMap(ctx, c, n, n-1, depth)
}

func (e *Explorer) newMap(ctx context.Context, c *census, n, from int, depth Depth) (*Map, error) {
	a, err := e.Atlas(ctx, n, depth)
	if err != nil {
		return nil, err
	}
	size, counts, err := e.countsOn(ctx, c, a)
	if err != nil {
		return nil, err
	}
	m := &Map{Atlas: a, Iteration: e.Iterations[n-1], Depth: depth, From: from, CountSize: size, tiles: map[*synth.State]*Tile{}}
	useful, programs, runs := Useful(a.Automaton), synth.Cheapest(programsOfATile, a.States...), judgedRuns
	for i, s := range a.States {
		t := &Tile{State: s, Name: a.Name(s), Useful: useful[s], Unbuilt: m.unbuilt(s), Programs: counts[i], Lacks: e.lacks(m.Iteration, s)}
		t.Cheapest = e.judged(m.Iteration, s, programs[i], &runs)
		m.Tiles, m.tiles[s] = append(m.Tiles, t), t
	}
	if candidate := m.Iteration.Candidate; candidate != nil {
		m.Path, _ = a.Follow(candidate)
	}
	for _, t := range m.Path {
		m.tiles[t.To].OnRun = true
	}
	if m.Ranking, err = e.ranking(ctx, c, a); err != nil {
		return nil, err
	}
	if err := e.addParents(ctx, m); err != nil {
		return nil, err
	}
	return m, e.addChildren(ctx, m)
}

func (e *Explorer) addParents(ctx context.Context, m *Map) error {
	if m.From == 0 {
		return nil
	}
	earlier, err := e.Atlas(ctx, m.From, m.Depth)
	if err != nil {
		return err
	}
	d, err := e.descent(ctx, earlier, m.Atlas)
	if err != nil {
		return err
	}
	relatives := map[*synth.State]*Relative{}
	for _, t := range m.Tiles {
		parent := d.parents[t.State]
		if relatives[parent] == nil {
			relatives[parent] = &Relative{Child{parent, parent.Cheapest}, earlier.Name(parent)}
		}
		t.Parent = relatives[parent]
	}
	for _, s := range d.splits {
		if !s.Changed() {
			continue
		}
		parting := Parting{Relative: Relative{Child{s.Old, s.Old.Cheapest}, earlier.Name(s.Old)}}
		for _, child := range s.New {
			parting.Tiles = append(parting.Tiles, m.tiles[child.State])
		}
		m.Splits = append(m.Splits, parting)
	}
	return nil
}

// addChildren looks only as far as a glance at the next iteration, as the picture of a lesson does.
func (e *Explorer) addChildren(ctx context.Context, m *Map) error {
	if m.Iteration.Counterexample < 0 {
		return nil
	}
	next, err := e.Atlas(ctx, m.Number+1, Glance)
	if err != nil {
		return err
	}
	d, err := e.descent(ctx, m.Atlas, next)
	if err != nil {
		return err
	}
	for _, s := range d.splits {
		t := m.tiles[s.Old]
		for _, child := range s.New {
			t.Children = append(t.Children, Relative{child, next.Name(child.State)})
		}
	}
	return nil
}

func (m *Map) unbuilt(s *synth.State) Unbuilt {
	it := m.Iteration
	switch {
	case m.Searched[s] || !m.Unsearched:
		return Built
	case s.Dead:
		return AsDeadEnd
	case it.Unfinished || it.Candidate != nil && s.Cheapest.Cost()+s.Symbol.Rest >= it.Candidate.Cost():
		return ByStopping
	case it.LeftOut.Guide > 0:
		return ByGuide
	case m.chooses:
		return ByLookAhead
	}
	return ByStopping
}

func (e *Explorer) judged(it *synth.Iteration, s *synth.State, programs []*synth.Program, runs *int) (list []Judged) {
	for _, p := range programs {
		list = append(list, Judged{p, e.judge(it, s, p, runs)})
	}
	return list
}

// judge tests a program that reaches a state, while there are runs left for that.
func (e *Explorer) judge(it *synth.Iteration, s *synth.State, p *synth.Program, runs *int) Verdict {
	switch {
	case s.Symbol != e.Grammar().Start:
		return Part
	case !s.Final:
		return Rejected
	case it.Candidate != nil && p.Cost() == it.Candidate.Cost() && p.String() == it.Candidate.String():
		if it.Counterexample < 0 {
			return Right
		}
		return Spurious
	case *runs < len(e.Task.Examples) || large(e.Task.Examples[0].In[0]) || large(e.Task.Examples[0].Out):
		return Untested
	}
	*runs -= len(e.Task.Examples)
	if e.Wrong(p, 1) == nil {
		return Right
	}
	return Spurious
}

func (e *Explorer) lacks(it *synth.Iteration, s *synth.State) (lacks []int) {
	vague := slices.DeleteFunc(slices.Clone(s.Values), func(f synth.Formula) bool {
		_, exact := f.Exact()
		return exact || f.IsFalse()
	})
	singles := false
	for i, l := range e.Lessons[:it.Known] {
		switch {
		case l.Symbol != s.Symbol:
		case l.Family == nil:
			singles = true
		case slices.ContainsFunc(vague, func(f synth.Formula) bool { return len(l.Family.Members(f)) == 0 }):
			lacks = append(lacks, i)
		}
	}
	if singles && lacks == nil && slices.ContainsFunc(vague, func(f synth.Formula) bool { return len(f) == 0 }) {
		return []int{AnyFact}
	}
	return lacks
}

// Loses returns what a transition's result lacks though its arguments do not.
// An argument of another symbol has other families, so it must lack nothing.
func (m *Map) Loses(t *synth.Transition) []int {
	lost := m.tiles[t.To].Lacks
	for _, arg := range t.Args {
		from := m.tiles[arg]
		if len(lost) == 0 || from == nil || from.Lacks == nil {
			continue
		}
		lost = slices.DeleteFunc(slices.Clone(lost), func(i int) bool { return arg.Symbol != t.To.Symbol || slices.Contains(from.Lacks, i) })
	}
	return lost
}
