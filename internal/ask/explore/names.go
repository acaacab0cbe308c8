package explore

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"syngar/synth"
)

// A state's name depends on the task and the options alone.
//
// The first iterations number the states of their atlases in one sequence, from
// q1, and a state that an earlier one has keeps its number. That takes all the
// earlier atlases, so it ends once they are many or large. Any other state of
// iteration n has a number from n × block on: q40012 is of iteration 4.
const (
	block              = 10_000
	sequenceIterations = 40
	sequenceWork       = 40_000 // the transitions and states of those atlases
)

// Unnamed stands for a state that no atlas has.
const Unnamed = "q?"

// A register is the sequence of names so far.
type register struct {
	// numbers has the states by their examples, since facts about other examples make another state.
	numbers map[string]stateMap[int]
	// states are by number, less one, each with the last iteration so far that has it.
	states []sighting
	// latest has, for each iteration in the sequence, how many numbers had been given by its end.
	latest []int
	work   int
}

type sighting struct {
	state     *synth.State
	iteration int
}

// isOpen reports whether the next iteration is in the sequence.
func (r *register) isOpen() bool {
	return len(r.latest) < sequenceIterations && r.work < sequenceWork && len(r.states) < block/2
}

// nameEarlier continues the sequence up to iteration n, if that may be in it.
func (e *Explorer) nameEarlier(ctx context.Context, n int) error {
	for r := &e.names; n <= sequenceIterations && len(r.latest) < n-1 && r.isOpen(); {
		next := len(r.latest) + 1
		if _, err := e.Atlas(ctx, next, Glance); err != nil || len(r.latest) < next {
			return err
		}
	}
	return nil
}

// name numbers an atlas's states. A thorough one keeps the numbers of its glance.
func (e *Explorer) name(a, glance *Atlas) {
	r, n := &e.names, a.Number
	_, examples := e.Setting(n)
	key := fmt.Sprint(examples)
	inSequence := n <= len(r.latest) || n == len(r.latest)+1 && r.isOpen()
	earlier := 0 // the numbers that iterations before have given
	if inSequence && n > 1 {
		earlier = r.latest[n-2]
	}
	a.numbers, a.latest = stateMap[int]{}, earlier
	next := n * block
	if glance != nil {
		next += len(glance.met)
	}
	for _, s := range a.met {
		if _, ok := a.numbers.get(s); ok {
			continue
		}
		number, ok := r.numbers[key].get(s)
		ok = ok && number <= earlier
		if glance != nil && !ok {
			number, ok = glance.numbers.get(s)
		}
		switch {
		case ok:
		case inSequence && glance == nil:
			a.latest++
			number = a.latest
		case next+1 < (n+1)*block:
			next++
			number = next
		default:
			continue
		}
		a.numbers.put(s, number)
	}
	if it := a.of.iteration; glance == nil && inSequence && n > len(r.latest) && it != nil && !it.Unfinished {
		r.enter(a, key)
	}
}

// enter adds an atlas to the sequence.
func (r *register) enter(a *Atlas, key string) {
	if r.numbers == nil {
		r.numbers = map[string]stateMap[int]{}
	}
	if r.numbers[key] == nil {
		r.numbers[key] = stateMap[int]{}
	}
	for _, s := range a.met {
		if number, _ := a.numbers.get(s); number > len(r.states) {
			kept := bare(s)
			r.numbers[key].put(kept, number)
			r.states = append(r.states, sighting{kept, a.Number})
		} else if a.Find(s) != nil {
			r.states[number-1].iteration = a.Number
		}
	}
	r.latest = append(r.latest, a.latest)
	r.work += len(a.States) + len(a.Transitions)
}

// Name returns a state's, or [Unnamed].
func (a *Atlas) Name(s *synth.State) string {
	if s.Symbol.Terminal() {
		return s.Cheapest.String()
	}
	if number, ok := a.numbers.get(s); ok {
		return "q" + strconv.Itoa(number)
	}
	return Unnamed
}

// Name returns that of a state in a view of the given iteration, such as q3.
func (e *Explorer) Name(s *synth.State, iteration int) string {
	for depth := range budgets {
		if a := e.atlases[atlasKey{iteration, Depth(depth)}]; a != nil && a.of == e.sourceOf(iteration) {
			if name := a.Name(s); name != Unnamed {
				return name
			}
		}
	}
	return Unnamed
}

// SeekName is Name, but makes the atlases in which the state may be.
func (e *Explorer) SeekName(ctx context.Context, s *synth.State, iteration int) (string, error) {
	for depth := range budgets {
		if Depth(depth) == Thorough && iteration > len(e.Iterations) {
			break
		}
		a, err := e.Atlas(ctx, iteration, Depth(depth))
		if err != nil {
			return "", err
		} else if name := a.Name(s); name != Unnamed {
			return name, nil
		}
	}
	return Unnamed, nil
}

// nameRun makes sure that a story's states have whatever names they can have.
func (e *Explorer) nameRun(ctx context.Context, s *Story) error {
	for _, step := range s.Root.Operators() {
		if e.Options.Engine == synth.Enum || Fails(step.State) {
			continue
		}
		if _, err := e.SeekName(ctx, step.State, s.Iteration); err != nil {
			return err
		}
	}
	return nil
}

// named returns the state that has a name, and the last iteration in the sequence that has it.
func (e *Explorer) named(ctx context.Context, name string) (sighting, error) {
	number, err := strconv.Atoi(strings.TrimPrefix(name, "q"))
	if err != nil || number < 1 {
		return sighting{}, fmt.Errorf("%.40s is not the name of a state, such as q1", name)
	}
	r, last := &e.names, len(e.Iterations)
	if !e.Status.Final() && !e.Iterations[last-1].Unfinished {
		last++ // the last lesson's picture has states of the next
	}
	places := []atlasKey{{number / block, Glance}, {number / block, Thorough}}
	if number < block {
		// This enters every finished iteration. What the sequence has after those is in the atlas alone.
		places = []atlasKey{{min(last, sequenceIterations), Glance}}
	}
	for _, place := range places {
		if place.number > last {
			break
		}
		a, err := e.Atlas(ctx, place.number, place.depth)
		if err != nil {
			return sighting{}, err
		}
		if number <= len(r.states) {
			return r.states[number-1], nil
		}
		for _, s := range a.met {
			if given, _ := a.numbers.get(s); given == number {
				return sighting{s, place.number}, nil
			}
		}
	}
	return sighting{}, fmt.Errorf("no picture of this run has a state q%d; the first are q1 to q%d", number, len(r.states))
}
