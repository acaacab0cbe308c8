package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// A Refinement is what an iteration's lesson does to its automaton.
type Refinement struct {
	// Lessons came in before the next iteration, which is built over Examples.
	Lessons  []synth.Lesson
	Examples []int
	// At is the step whose state splits: where the fact was lost or, if the
	// lesson is only a new example, the root.
	At *Step
	// Children are states that the programs of At's state now reach, the
	// candidate's first. The Cheapest of each is such a program.
	Children []*synth.State
}

// splitPrograms is how many of a state's programs are followed to find its children.
const splitPrograms = 24

// refinement follows a view's candidate into the next automaton.
func (e *Explorer) refinement(ctx context.Context, v *View) (*Refinement, error) {
	next, err := e.story(ctx, v.Number+1, v.Candidate)
	if err != nil {
		return nil, err
	}
	after := next.Root.Operators()
	for i, step := range v.Story.Root.Operators() {
		step.After = after[i].State
	}
	known, _ := e.Setting(v.Number + 1)
	r := &Refinement{Lessons: e.Lessons[v.Known:known], Examples: next.Examples, At: v.Story.Lost}
	if r.At == nil {
		r.At = v.Story.Root
	}
	r.Children = []*synth.State{r.At.After}
	// What is left of the state is a child too, though other programs may reach it now.
	if i := slices.IndexFunc(after, func(s *Step) bool { return s.State.Same(r.At.State) }); i >= 0 && !r.At.After.Same(r.At.State) {
		r.Children = append(r.Children, after[i].State)
	}
	if r.At.Transition == nil {
		return r, nil
	}
	for _, p := range cheapest(splitPrograms, r.At.Transition.To) {
		run, err := e.Read(ctx, v.Number+1, p)
		if err != nil {
			return nil, err
		}
		if s := run.State; !Fails(s) && !slices.ContainsFunc(r.Children, s.Same) {
			r.Children = append(r.Children, s)
		}
		if len(r.Children) == 4 {
			break
		}
	}
	return r, nil
}

// Fails reports whether a state that was read off a program stands for no state,
// since the predicates show that the program fails.
func Fails(s *synth.State) bool {
	return !s.Spared && slices.ContainsFunc(s.Values, synth.Formula.IsFalse)
}
