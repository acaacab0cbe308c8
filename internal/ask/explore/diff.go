package explore

import (
	"context"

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
