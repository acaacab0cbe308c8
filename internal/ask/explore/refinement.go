package explore

import (
	"cmp"
	"context"
	"slices"

	"syngar/synth"
)

// A Refinement is what an iteration's lesson does to its automaton.
type Refinement struct {
	// Lessons came in before the next iteration, which is built over Examples.
	Lessons  []synth.Lesson
	Examples []int
	// At is a step whose state splits, if one does: where the fact was lost or, failing that, the last.
	At *Step
	// Children are the states that the programs of At's state now reach, the candidate's first.
	Children []Child
}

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
	r := &Refinement{Lessons: e.Lessons[v.Known:known], Examples: next.Examples}
	steps := append(v.Story.Root.Operators(), cmp.Or(v.Story.Lost, v.Story.Root))
	for _, step := range slices.Backward(steps) {
		if children := v.childrenAt(step); len(children) > 1 {
			r.At, r.Children = step, children
			break
		}
	}
	return r, nil
}

func (v *View) childrenAt(step *Step) []Child {
	own := v.Map.Find(step.State)
	if own == nil {
		return nil
	}
	var first, others []Child
	for _, child := range v.Map.Tile(own).Children {
		if child.Same(step.After) {
			first = []Child{{step.After, step.Program}}
		} else {
			others = append(others, child.Child)
		}
	}
	if first == nil {
		return nil
	}
	return append(first, others...)
}

// Fails reports whether a state that was read off a program stands for no state,
// since the predicates show that the program fails.
func Fails(s *synth.State) bool {
	return !s.Spared && slices.ContainsFunc(s.Values, synth.Formula.IsFalse)
}

// Refutation returns a fact that keeps a state over some examples from being final,
// with its example. That is the preferred one if it can be. A final state has none.
func (e *Explorer) Refutation(s *synth.State, examples []int, preferred int) (fact synth.Formula, example int) {
	if s.Final || s.Symbol != e.Grammar().Start || Fails(s) {
		return nil, preferred
	}
	for _, example := range append([]int{preferred}, examples...) {
		if i := slices.Index(examples, example); i >= 0 {
			if fact := e.Excluding(s.Values[i], example); fact != nil {
				return fact, example
			}
		}
	}
	return nil, preferred
}
