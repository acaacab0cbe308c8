package explore

import (
	"context"
	"math/big"
	"slices"

	"syngar/synth"
)

// The most work on one automaton for counting, at a glance and when asked for.
const (
	glanceCounting   = 25_000
	thoroughCounting = 80_000
)

// A census counts programs, up to one size in all iterations.
type census struct {
	work int
	// size is 0 if counting is too costly. It was found for the iterations and the target so far.
	size, target, iterations int
	recent                   []*tally
	// all says that rejected programs are counted too. Where a domain offers constants on
	// demand that is dearer, so it has a census of its own, whose size may be less.
	all   bool
	ofAll *census
}

// keptTallies is enough for an iteration, the next, and the one that it is compared with.
const keptTallies = 4

// A tally is an iteration's automaton for the programs of up to some size, with their numbers.
type tally struct {
	*synth.Automaton // nil if it is too large
	number, size     int
	of               atlasOf
	accepted         *big.Int
	programs         stateMap[*big.Int] // by state, once asked for
}

// census returns that of a depth. Its size is that of the largest candidate and
// at least 2, or less if the last automaton is too large for that.
func (e *Explorer) census(ctx context.Context, depth Depth) (*census, error) {
	c, target := &e.glance, 2
	for _, it := range e.Iterations {
		if it.Candidate != nil {
			target = max(target, it.Candidate.Size())
		}
	}
	if e.Options.Size > 0 {
		target = min(target, e.Options.Size)
	}
	if e.Options.Engine == synth.Enum {
		return c, nil
	}
	if c.target != target || c.iterations != len(e.Iterations) {
		*c = census{work: glanceCounting}
		if err := e.grow(ctx, c, target); err != nil {
			return nil, err
		}
	}
	if depth == Glance || c.size == target {
		return c, nil
	}
	c = &census{work: thoroughCounting, size: c.size}
	return c, e.grow(ctx, c, target)
}

// censusOfAll returns the census that goes with another, and counts rejected programs too.
func (e *Explorer) censusOfAll(ctx context.Context, c *census) (*census, error) {
	if _, chooses := e.Task.Domain.(synth.Chooser); !chooses {
		return c, nil
	}
	if c.ofAll == nil {
		all := &census{work: c.work / 4, all: true} // offering a constant is dear
		if err := e.grow(ctx, all, c.size); err != nil {
			return nil, err
		}
		c.ofAll = all
	}
	return c.ofAll, nil
}

// grow raises a census's size towards a target.
func (e *Explorer) grow(ctx context.Context, c *census, target int) error {
	for c.size < target {
		t, err := e.tallyAt(ctx, c, len(e.Iterations), c.size+1)
		if err != nil {
			return err
		} else if t.Automaton == nil {
			break
		}
		c.size++
	}
	c.target, c.iterations = target, len(e.Iterations)
	return nil
}

// tally returns that of iteration n, with its accepted programs counted unless that is too costly.
func (e *Explorer) tally(ctx context.Context, c *census, n int) (*tally, error) {
	if c.size == 0 {
		return &tally{number: n}, nil
	}
	t, err := e.tallyAt(ctx, c, n, c.size)
	if err == nil && t.Automaton != nil && t.accepted == nil {
		var count *big.Int
		if count, err = t.Count(ctx, c.size); err == nil {
			t.accepted = count
		}
	}
	return t, err
}

func (e *Explorer) tallyAt(ctx context.Context, c *census, n, size int) (*tally, error) {
	t := &tally{number: n, size: size, of: e.sourceOf(n)}
	i := slices.IndexFunc(c.recent, func(other *tally) bool { return other.number == n && other.size == size && other.of == t.of })
	if i >= 0 {
		return c.recent[i], nil
	}
	var err error
	if t.Automaton, err = e.BoundedWithin(ctx, n, size, c.work, c.all); err != nil {
		return nil, err
	}
	// The last iteration's was made to find the size, and is wanted again at the end.
	if len(c.recent) == keptTallies {
		i = slices.IndexFunc(c.recent, func(other *tally) bool { return other.number != len(e.Iterations) || other.size != c.size })
		c.recent = slices.Delete(c.recent, max(0, i), max(0, i)+1)
	}
	c.recent = append(c.recent, t)
	return t, nil
}

// countStates counts the programs of each state.
func (t *tally) countStates(ctx context.Context) error {
	if t.Automaton == nil || t.programs != nil {
		return nil
	}
	counts, err := synth.Counts(ctx, t.size, t.States...)
	if err != nil {
		return err
	}
	t.programs = stateMap[*big.Int]{}
	for i, s := range t.States {
		t.programs.put(s, counts[i])
	}
	return nil
}

// count returns how many programs reach a state, or nil if they were not counted.
func (t *tally) count(s *synth.State) *big.Int {
	// A dead end is a state of few automata.
	if n, ok := t.programs.get(s); ok || t.programs == nil || s.Dead {
		return n
	}
	return new(big.Int)
}

// Programs returns the size up to which programs are counted, and how many reach
// each of some states of iteration n. A count is nil if it is too costly.
func (e *Explorer) Programs(ctx context.Context, n int, states []*synth.State) (size int, counts []*big.Int, err error) {
	e.tidy()
	c, err := e.census(ctx, Glance)
	if err != nil {
		return 0, nil, err
	}
	return e.counts(ctx, c, n, states)
}

// countsOn is counts for the states of an atlas. A complete one needs no other automaton.
func (e *Explorer) countsOn(ctx context.Context, c *census, a *Atlas) (size int, counts []*big.Int, err error) {
	if !a.Complete || c.size == 0 || a.Size > 0 && a.Size < c.size {
		return e.counts(ctx, c, a.Number, a.States)
	}
	counts, err = synth.Counts(ctx, c.size, a.States...)
	for i, s := range a.States {
		if s.Dead && err == nil {
			counts[i] = nil // the atlas may lack ways into it
		}
	}
	return c.size, counts, err
}

func (e *Explorer) counts(ctx context.Context, c *census, n int, states []*synth.State) (size int, counts []*big.Int, err error) {
	if c, err = e.censusOfAll(ctx, c); err != nil {
		return 0, nil, err
	}
	t, err := e.tally(ctx, c, n)
	if err == nil {
		err = t.countStates(ctx)
	}
	if err != nil {
		return 0, nil, err
	}
	counts = make([]*big.Int, len(states))
	for i, s := range states {
		counts[i] = t.count(s)
	}
	return c.size, counts, nil
}
