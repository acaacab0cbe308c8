package explore

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/synth"
)

// A StateView is all about one state in one iteration.
type StateView struct {
	*synth.State
	Name      string
	Iteration *synth.Iteration
	// Complete says that In and Out have all its transitions.
	Complete bool
	Programs []*synth.Program
}

// State returns a named state in iteration n or, for 0, the last it was seen in.
func (e *Explorer) State(ctx context.Context, name string, n int) (*StateView, error) {
	number, err := strconv.Atoi(strings.TrimPrefix(name, "q"))
	if err != nil || number < 1 || number > len(e.named) {
		return nil, fmt.Errorf("no picture of this run has a state %s; so far they have q1 to q%d", name, len(e.named))
	}
	seen := e.named[number-1]
	if n == 0 {
		n = min(seen.iteration, len(e.Iterations))
	}
	v := &StateView{State: seen.state, Name: "q" + strconv.Itoa(number), Iteration: e.Iterations[n-1]}
	a, err := e.Automaton(ctx, n, 2000)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(a.States, seen.state.Same)
	if i < 0 && n != min(seen.iteration, len(e.Iterations)) {
		return nil, fmt.Errorf("%s is not among the states built in iteration %d; iteration %d has it", v.Name, n, seen.iteration)
	} else if i < 0 {
		v.Programs = []*synth.Program{seen.state.Cheapest}
		return v, nil
	}
	v.State, v.Complete = a.States[i], a.Complete
	v.Programs = cheapest(5, v.State)
	return v, nil
}
