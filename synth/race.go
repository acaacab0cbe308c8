package synth

import (
	"context"
	"iter"
	"slices"

	"syngar/synth/internal/guard"
	"syngar/synth/internal/guided"
)

// A race is the run that Enum would make of the same task, carried out in slices
// beside refinement. It is the floor under that, and confirms an empty automaton.
// None of its work is done twice: if refinement gives up, the race goes on to the end.
type race struct {
	exact   *Run
	largest *guided.Builder // of its automata so far
	resume  func() (struct{}, bool)
	stop    func()
	ended   bool
	err     error
}

func (r *Run) newRace(ctx context.Context) *race {
	e := &Run{Trace: Trace{Task: r.Task, Options: r.Options}, symbols: r.symbols, fallible: r.fallible, numbered: r.numbered,
		strict: r.strict, limit: r.limit, record: r.record, usage: r.usage}
	e.Options.Engine, e.Options.Effort, e.Options.Progress = Enum, 0, nil
	e.restart()
	e.ladder = e.newLadder(&Iteration{}, false, r.usage)
	e.ladder.ReviewsAll = true
	c := &race{exact: e}
	c.resume, c.stop = iter.Pull(func(pause func(struct{}) bool) {
		e.ladder.Review = func(context.Context) error {
			if !pause(struct{}{}) {
				return guided.ErrEffort
			}
			return nil
		}
		for e.Status == Running && c.err == nil {
			c.err = e.iterate(ctx)
		}
		c.ended = true
	})
	return c
}

// endRace gives up the race, which lasts no longer than its context. A later one goes as far again, unseen.
func (r *Run) endRace() {
	if r.race != nil {
		r.race.stop()
	}
	r.race = nil
}

// runRace lets the race go on until it has taken so much effort in all, which an iteration is charged.
func (r *Run) runRace(ctx context.Context, it *Iteration, effort int) *race {
	if r.race == nil {
		r.race = r.newRace(ctx)
	}
	c := r.race
	l := c.exact.ladder
	l.Allowance = max(effort, r.raced.Effort)
	if !c.ended && l.Effort < l.Allowance {
		c.resume()
	}
	if l.Effort > r.raced.Effort {
		r.effort += l.Spent - r.raced.Spent
		it.Effort += l.Spent - r.raced.Spent
		it.Built += l.Transitions - r.raced.Transitions
		r.raced = distance{l.Effort, l.Spent, l.Transitions}
	}
	if l.top != nil && (c.largest == nil || l.top.Tried() > c.largest.Tried()) {
		c.largest = l.top.Builder
	}
	return c
}

// A distance is how far a race has gone, as its meter counts.
type distance struct{ Effort, Spent, Transitions int }

// supervise puts the floor under the run's ladder.
func (r *Run) supervise() {
	l, supervise := r.ladder, guard.Supervise
	l.Reviewed += r.sunk
	if r.along {
		supervise = guard.SuperviseGuide
	}
	supervise(l.Meter, func() int { return max(r.least, r.reached) }, func(ctx context.Context, effort int) (*guided.Builder, error) {
		c := r.runRace(ctx, l.current, effort)
		if c.ended {
			return nil, c.err
		}
		return c.largest, nil
	})
}

// finishRace lets the race go on to its end, or that of the run's effort.
func (r *Run) finishRace(ctx context.Context, it *Iteration) (*Run, error) {
	const slice = 100_000 // of effort, between reports
	for {
		c := r.runRace(ctx, it, r.raced.Effort+slice)
		if progress := r.Options.Progress; progress != nil {
			progress(it.Number, c.exact.ladder.top.States)
		}
		if c.ended {
			return c.exact, c.err
		} else if r.Options.Effort > 0 && r.effort > r.Options.Effort {
			return c.exact, guided.ErrEffort
		}
	}
}

// concede widens all symbols, and makes the race's last automaton the iteration's.
func (r *Run) concede(ctx context.Context, it *Iteration) (*build, error) {
	r.widen(it.Number-1, r.symbols)
	exact, err := r.finishRace(ctx, it)
	r.examples, r.limit = slices.Clip(exact.examples), exact.limit
	r.place(it)
	b := exact.ladder.top
	it.describe(b)
	return b, err
}
