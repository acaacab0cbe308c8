package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// A Ranking is the cheapest few programs that an iteration accepts, by rising
// cost. The candidate comes first among those of its cost.
type Ranking struct {
	Programs []*synth.Program
	// Size, if not 0, says that larger programs are left out. Partial says that
	// those are which leave the atlas.
	Size    int
	Partial bool
}

// ranked is how many programs a ranking has.
const ranked = 5

func (e *Explorer) ranking(ctx context.Context, c *census, a *Atlas) (r Ranking, err error) {
	candidate := e.Iterations[a.Number-1].Candidate
	if candidate == nil {
		return r, nil
	}
	t, err := e.tally(ctx, c, a.Number)
	if err != nil {
		return r, err
	}
	from := a.Automaton
	switch {
	case a.Complete:
		r.Size = a.Size
	case t.Automaton != nil && t.size >= candidate.Size():
		from, r.Size = t.Automaton, t.size
	default:
		r.Partial = true
	}
	text := candidate.String()
	others := slices.DeleteFunc(cheapest(4*ranked, finals(from)...), func(p *synth.Program) bool {
		return r.Size > 0 && p.Size() > r.Size || p.Cost() == candidate.Cost() && p.String() == text
	})
	// A look-ahead may pass over a cheaper program that cannot be right. One stands for those.
	dearer := slices.IndexFunc(others, func(p *synth.Program) bool { return p.Cost() >= candidate.Cost() })
	if dearer < 0 {
		dearer = len(others)
	}
	r.Programs = slices.Concat(others[:min(1, dearer)], []*synth.Program{candidate}, others[dearer:])
	r.Programs = r.Programs[:min(ranked, len(r.Programs))]
	return r, nil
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
