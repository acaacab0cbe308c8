package explore

import (
	"context"
	"math/big"
	"slices"

	"syngar/synth"
)

// A Diff is what changed from one iteration to a later one.
type Diff struct {
	// The map of To has its states under those of From.
	From, To *View
	// Lessons were added in between.
	Lessons []synth.Lesson
	Moves   []Move
	Drop    Drop
}

// A Move is a transition whose cheapest program ends in another state than
// before, with the transition that it took then.
type Move struct{ Old, New *synth.Transition }

// Diff compares iterations n and m, where n < m.
func (e *Explorer) Diff(ctx context.Context, n, m, states int) (*Diff, error) {
	e.tidy()
	c, err := e.census(ctx, Glance)
	if err != nil {
		return nil, err
	}
	d := &Diff{Lessons: e.Lessons[e.Iterations[n-1].Known:e.Iterations[m-1].Known]}
	if d.From, err = e.picture(ctx, n, states); err != nil {
		return nil, err
	}
	if d.To, err = e.picture(ctx, m, states); err != nil {
		return nil, err
	}
	if d.To.Map, err = e.newMap(ctx, c, m, n, Glance); err != nil {
		return nil, err
	}
	for _, t := range d.To.Map.Transitions {
		if old := d.To.Map.descent.before(t); old != nil && !old.To.Same(t.To) {
			d.Moves = append(d.Moves, Move{old, t})
		}
	}
	d.Drop, err = e.dropped(ctx, c, d.From, m)
	return d, err
}

// A Drop is how the language shrinks from one iteration to a later one.
type Drop struct {
	// Before and After count the accepted programs of up to Size. Either may be nil.
	Size          int
	Before, After *big.Int
	// Programs are a few of the cheapest that were dropped, with different outputs
	// if there are such. If there are counts, they are among those counted.
	Programs []Dropped
	// More says that there are others.
	More bool
}

// A Dropped is a program with the Example on which the later automaton rejects it.
type Dropped struct {
	*synth.Program
	Example int
	// Fact is what that automaton knows of it there that excludes the wanted
	// output. There is none if a part of it fails or is a dead end.
	Fact synth.Formula
	// Output is nil if the program fails there.
	Output synth.Value
	// Unrun says that the output would be large, and the fact stands for it.
	Unrun bool
}

const (
	// droppedNamed is the most programs that a Drop names.
	droppedNamed = 4
	// droppedTried is how many of the cheapest accepted programs are searched for those.
	droppedTried = 48
)

// Unnamed returns how many programs were dropped besides that many, or nil if they were not counted.
func (d Drop) Unnamed(named int) *big.Int {
	if d.Before == nil || d.After == nil {
		return nil
	}
	n := new(big.Int).Sub(d.Before, d.After)
	return n.Sub(n, big.NewInt(int64(named)))
}

// witness explains a rejected run over some examples, by the preferred one if it can.
func (e *Explorer) witness(run *synth.Reading, examples []int, preferred int) Dropped {
	d := Dropped{Program: run.State.Cheapest}
	d.Fact, d.Example = e.Refutation(run.State, examples, preferred)
	order := []int{d.Example}
	if d.Fact == nil {
		order = append(order, examples...)
	}
	for _, d.Example = range order {
		d.Unrun = d.Fact != nil && large(e.Task.Examples[d.Example].Out)
		if d.Unrun {
			break
		}
		d.Output, _ = d.Eval(e.Task.Examples[d.Example].In...)
		if d.Output == nil || e.Excluding(synth.Formula{synth.Is(d.Output)}, d.Example) != nil {
			break
		}
	}
	return d
}

func (e *Explorer) dropped(ctx context.Context, c *census, v *View, to int) (Drop, error) {
	d := Drop{Size: c.size}
	if v.Candidate == nil {
		return d, nil
	}
	accepting := v.Automaton
	// Counts that leave out the candidate would say nothing about its lesson.
	if d.Size >= max(1, v.Candidate.Size()) {
		before, err := e.tally(ctx, c, v.Number)
		if err != nil {
			return d, err
		}
		after, err := e.tally(ctx, c, to)
		if err != nil {
			return d, err
		}
		if before.accepted != nil && after.accepted != nil {
			d.Before, d.After, accepting = before.accepted, after.accepted, before.Automaton
		}
	}
	if to == v.Number {
		return d, nil
	}
	if err := e.nameDropped(ctx, &d, v, to, cheapest(droppedTried, finals(accepting)...)); err != nil {
		return d, err
	}
	// A widening can drop examples, and a new example can bring in constants. Then
	// some programs are newly accepted, and the difference is not what was dropped.
	if more := d.Unnamed(len(d.Programs)); more != nil && (more.Sign() < 0 || more.Sign() == 0 && d.More) {
		d.Before, d.After = nil, nil
	} else if more != nil {
		d.More = more.Sign() > 0
	}
	return d, nil
}

// nameDropped picks the candidate, and some of the accepted programs, that iteration to rejects.
func (e *Explorer) nameDropped(ctx context.Context, d *Drop, v *View, to int, accepted []*synth.Program) error {
	_, examples := e.Setting(to)
	text := v.Candidate.String()
	accepted = slices.DeleteFunc(accepted, func(p *synth.Program) bool { return p.String() == text || d.After != nil && p.Size() > d.Size })
	var alike []Dropped // with the output of one that is named
	for _, p := range append([]*synth.Program{v.Candidate}, accepted...) {
		run, err := e.Read(ctx, to, p)
		if err != nil {
			return err
		} else if run.Accepted && p != v.Candidate {
			continue
		}
		d.More = len(d.Programs) == droppedNamed || d.After == nil && p.Size() > v.Candidate.Size()+2
		if d.More {
			break
		}
		w := e.witness(run, examples, max(0, v.Counterexample))
		isAlike := func(other Dropped) bool { return other.Output != nil && w.Output.Equal(other.Output) }
		if len(alike) < 2*droppedNamed && w.Output != nil && !large(w.Output) && slices.ContainsFunc(d.Programs, isAlike) {
			alike = append(alike, w)
		} else {
			d.Programs = append(d.Programs, w)
		}
	}
	d.More = d.More || len(d.Programs)+len(alike) > droppedNamed
	d.Programs = append(d.Programs, alike[:min(len(alike), droppedNamed-len(d.Programs))]...)
	return nil
}
