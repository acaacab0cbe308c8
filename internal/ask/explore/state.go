package explore

import (
	"context"
	"fmt"
	"slices"
)

// A StateView is one state in one iteration, with the map that it is on.
type StateView struct {
	*Tile
	// Map is nil for a state that only the last lesson's picture has.
	Map       *Map
	Iteration int
}

// programsOfAState is how many of its cheapest programs a state has that is asked for.
const programsOfAState = 8

// State returns a named state in iteration n or, for 0, in the last that has it.
func (e *Explorer) State(ctx context.Context, name string, n int) (*StateView, error) {
	e.tidy()
	seen, err := e.named(ctx, name)
	if err != nil {
		return nil, err
	}
	if n == 0 {
		n = seen.iteration
	}
	if n <= len(e.Iterations) {
		m, err := e.Map(ctx, n, Thorough)
		if err != nil {
			return nil, err
		}
		_, then := e.Setting(seen.iteration)
		if own := m.Find(seen.state); own != nil && slices.Equal(then, m.Iteration.Examples) {
			t, runs := m.Tile(own), judgedRuns
			t.Cheapest = e.judged(m.Iteration, own, cheapest(programsOfAState, own), &runs)
			return &StateView{t, m, n}, nil
		}
	}
	a, err := e.Atlas(ctx, seen.iteration, Glance)
	if err != nil {
		return nil, err
	}
	if n != seen.iteration {
		return nil, fmt.Errorf("%s is not among the states built in iteration %d; iteration %d has it", name, n, seen.iteration)
	}
	return &StateView{&Tile{State: seen.state, Name: a.Name(seen.state), Cheapest: []Judged{{Program: seen.state.Cheapest}}}, nil, n}, nil
}
