package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/ask/explore"
	"syngar/synth"
	"syngar/synth/ability"
)

// A Typo is a program that fits all but one or two elements of one example.
type Typo struct {
	Program   *synth.Program
	Example   int
	Got, Want *array.Tensor
	// Places has those elements' positions in the data.
	Places []int
}

const (
	// mostTypos is the most elements that a typo is looked for in.
	mostTypos = 2
	// An answer of this many operators may well have been bent to fit a typo.
	suspectOperators = 3
)

// findTypo looks for a short program with one wrong element, and then for one with two.
func (s *Search) findTypo(ctx context.Context, combiner ability.Combiner) *Typo {
	size := min(shortOperators, s.Options.Size)
	if s.Program != nil {
		if s.Program.Size() < suspectOperators {
			return nil
		}
		size = min(size, s.Program.Size()-1)
	}
	for misses := 1; misses <= mostTypos; misses++ {
		task, ok := combiner.Lenient(misses)
		// A small output is near to many programs, so it must have several elements for each operator.
		most := min(size, explore.Len(s.Task.Examples[0].Out)/(2+misses))
		if !ok || most == 0 {
			return nil
		}
		if near, _ := s.ask(ctx, question{task: task, size: most, exact: true, budget: allBudget}); near != nil {
			if typo := s.typoOf(near.Program, misses); typo != nil {
				return typo
			}
		}
	}
	return nil
}

// typoOf returns nil unless a program gets exactly one example wrong, in up to so many elements.
func (s *Search) typoOf(p *synth.Program, misses int) *Typo {
	wrong := s.Wrong(p, 2)
	if len(wrong) != 1 {
		return nil
	}
	e := s.Task.Examples[wrong[0]]
	out, _ := p.Eval(e.In...)
	got, isArray := out.(*array.Tensor)
	want, wantsArray := e.Out.(*array.Tensor)
	if !isArray || !wantsArray {
		return nil
	}
	// Beside the typos there may be means that were rounded, and those are nearer.
	distance := func(i int) float64 {
		if gap := math.Abs(got.Data()[i] - want.Data()[i]); !math.IsNaN(gap) {
			return gap
		}
		return math.Inf(1)
	}
	places := array.Tolerance{}.Differences(got, want, want.Len())
	slices.SortStableFunc(places, func(i, j int) int { return cmp.Compare(distance(j), distance(i)) })
	places = places[:min(misses, len(places))]
	slices.Sort(places)
	return &Typo{p, wrong[0], got, want, places}
}
