package explore

import (
	"context"
	"math/big"
	"slices"

	"syngar/synth"
)

type tallyKey struct{ iteration, known, size int }

// A tally is an iteration's accepted programs up to some size. It is empty if
// they are too costly to count.
type tally struct {
	count    *big.Int
	cheapest []*synth.Program
}

// cheapestKept is how many of the cheapest accepted programs are searched for
// ones that a lesson rules out.
const cheapestKept = 48

func (e *Explorer) tally(ctx context.Context, n, size int) (tally, error) {
	known, _ := e.Setting(n)
	key := tallyKey{n, known, size}
	t, ok := e.tallies[key]
	if ok {
		return t, nil
	}
	a, err := e.Bounded(ctx, n, size)
	if err == nil && a != nil {
		t.cheapest = cheapestAccepted(a)
		t.count, err = a.Count(ctx, size)
	}
	if err != nil {
		return tally{}, err
	}
	if len(e.tallies) > 200 {
		clear(e.tallies)
	}
	e.tallies[key] = t
	return t, nil
}

func cheapestAccepted(a *synth.Automaton) []*synth.Program {
	finals := slices.DeleteFunc(slices.Clone(a.States), func(s *synth.State) bool { return !s.Final })
	return cheapest(cheapestKept, finals...)
}

// cheapest returns up to so many of the programs that reach some states.
func cheapest(most int, states ...*synth.State) (programs []*synth.Program) {
	for p := range synth.Programs(states...) {
		programs = append(programs, p)
		if len(programs) == most {
			break
		}
	}
	return programs
}

// CountSize returns the size up to which accepted programs are counted: that of
// the last candidate and at least 2, or less if that is too costly, or 0.
func (e *Explorer) CountSize(ctx context.Context) (int, error) {
	target := 2
	for _, it := range e.Iterations {
		if it.Candidate != nil {
			target = max(target, it.Candidate.Size())
		}
	}
	if e.Options.Size > 0 {
		target = min(target, e.Options.Size)
	}
	if e.size.of == target || e.Options.Engine == synth.Enum {
		return e.size.is, nil
	}
	size := 0
	for size < target {
		t, err := e.tally(ctx, len(e.Iterations), size+1)
		if err != nil {
			return 0, err
		} else if t.count == nil {
			break
		}
		size++
	}
	e.size.of, e.size.is = target, size
	return size, nil
}

// Accepted returns how many programs of up to CountSize iteration n accepts,
// or nil if that is too costly to count.
func (e *Explorer) Accepted(ctx context.Context, n int) (*big.Int, error) {
	size, err := e.CountSize(ctx)
	if err != nil || size == 0 {
		return nil, err
	}
	t, err := e.tally(ctx, n, size)
	return t.count, err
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

// A Dropped is a program with its Output, or nil if it fails, on an Example that it gets wrong.
type Dropped struct {
	*synth.Program
	Example int
	Output  synth.Value
	// Fact, if set, is what the later automaton knows of it that excludes the wanted output.
	Fact synth.Formula
	// Unrun says that the output would be large, and the fact stands for it.
	Unrun bool
}

// droppedNamed is the most programs that a Drop names.
const droppedNamed = 4

// Unnamed returns how many programs were dropped besides that many, or nil if they were not counted.
func (d Drop) Unnamed(named int) *big.Int {
	if d.Before == nil || d.After == nil {
		return nil
	}
	n := new(big.Int).Sub(d.Before, d.After)
	return n.Sub(n, big.NewInt(int64(named)))
}

// witness returns a dropped program with what it gives on the first of some examples that it fails.
func (e *Explorer) witness(p *synth.Program, examples []int) Dropped {
	d := Dropped{Program: p}
	for _, d.Example = range examples {
		d.Output, _ = p.Eval(e.Task.Examples[d.Example].In...)
		if d.Output == nil || e.Excluding(synth.Formula{synth.Is(d.Output)}, d.Example) != nil {
			break
		}
	}
	return d
}

func (e *Explorer) dropped(ctx context.Context, v *View, to int) (d Drop, err error) {
	if d.Size, err = e.CountSize(ctx); err != nil {
		return d, err
	}
	// Counts that leave out the candidate would say nothing about its lesson.
	var before tally
	if v.Candidate != nil && d.Size >= max(1, v.Candidate.Size()) {
		if before, err = e.tally(ctx, v.Number, d.Size); err != nil {
			return d, err
		}
	}
	d.Before = before.count
	if to == v.Number || v.Candidate == nil {
		return d, nil
	}
	accepted := cheapestAccepted(v.Automaton)
	if d.Before != nil {
		if d.After, err = e.Accepted(ctx, to); err != nil {
			return d, err
		}
	}
	if d.After != nil {
		accepted = before.cheapest
	}
	_, later := e.Setting(to)
	examples := append([]int{max(0, v.Counterexample)}, later...)
	d.Programs = []Dropped{{Program: v.Candidate, Example: examples[0], Output: v.Story.Root.Value, Fact: v.Story.Clash}}
	if !v.Story.Wrong { // it has not been run
		d.Programs[0] = e.witness(v.Candidate, examples)
	}
	var alike []Dropped // with the output of one that is named
	for _, p := range accepted {
		run, err := e.Read(ctx, to, p)
		if err != nil {
			return d, err
		}
		if !run.Accepted && p.String() != v.Candidate.String() {
			d.More = len(d.Programs) == droppedNamed || d.After == nil && p.Size() > v.Candidate.Size()+2
			if d.More {
				break
			}
			fact := func(example int) synth.Formula {
				if i := slices.Index(later, example); i >= 0 && !Fails(run.State) {
					return e.Excluding(run.State.Values[i], example)
				}
				return nil
			}
			w := Dropped{Program: p, Example: examples[0], Fact: fact(examples[0]), Unrun: true}
			if w.Fact == nil || !large(e.Task.Examples[w.Example].Out) {
				w = e.witness(p, examples)
				w.Fact = fact(w.Example)
			}
			if len(alike) < 2*droppedNamed && w.Output != nil && !large(w.Output) &&
				slices.ContainsFunc(d.Programs, func(other Dropped) bool { return other.Output != nil && w.Output.Equal(other.Output) }) {
				alike = append(alike, w)
			} else {
				d.Programs = append(d.Programs, w)
			}
		}
	}
	d.More = d.More || len(d.Programs)+len(alike) > droppedNamed
	d.Programs = append(d.Programs, alike[:min(len(alike), droppedNamed-len(d.Programs))]...)
	// A widening can drop examples, and a new example can bring in constants. Then
	// some programs are newly accepted, and the difference is not what was dropped.
	if more := d.Unnamed(len(d.Programs)); more != nil && (more.Sign() < 0 || more.Sign() == 0 && d.More) {
		d.Before, d.After = nil, nil
	} else if more != nil {
		d.More = more.Sign() > 0
	}
	return d, nil
}

// large reports whether a value is too long to work out just for a caption.
func large(v synth.Value) bool { return Len(v) > 10_000 }
