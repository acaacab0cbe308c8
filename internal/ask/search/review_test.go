package search_test

import (
	"slices"
	"strings"
	"testing"

	"syngar/internal/ask/search"
	"syngar/synth"
)

func reviewed(t *testing.T, domain string, examples ...synth.Example) *search.Search {
	t.Helper()
	s := finished(t, domain, 0, examples...)
	reason := s.Reason
	if err := s.Review(t.Context()); err != nil || s.Reason != reason {
		t.Fatalf("the review changes the reason to %q, or fails: %v", s.Reason, err)
	}
	return s
}

func TestARivalDiffersOnItsInputs(t *testing.T) {
	for rearranges, e := range map[bool]synth.Example{
		true:  example(matrix(2, 1, 1, 2, 2), matrix(2, 2, 2, 1, 1)),
		false: example(matrix(1, 1, 2, 3, 4, 5, 6, 7), matrix(1, 2, 3, 4, 5, 6)),
	} {
		s := reviewed(t, "tensor", e)
		r := s.Rival
		if r == nil || r.Rearranges != rearranges || s.Wrong(r.Program, 1) != nil || must(r.Program.Eval(r.Inputs...)).Equal(must(s.Program.Eval(r.Inputs...))) {
			t.Errorf("%s: the rival is %+v", e, r)
		}
	}
}

func TestAShorterProgramHasAllOperators(t *testing.T) {
	s := reviewed(t, "tensor", example(matrix(1, 1, 2, 3, 4, 5, 6), matrix(1, 4, 5, 6, 1, 2, 3)))
	if s.Ops != "paper" || s.Left != nil || s.Shorter == nil || !strings.HasPrefix(s.Shorter.Code("matlab"), "circshift") {
		t.Errorf("%s: %+v", s.Program, s.Findings)
	}
}

func TestATypoNamesItsElement(t *testing.T) {
	for place, e := range map[int]synth.Example{
		3: example(matrix(1, 1, 2, 3, 4, 5, 6, 7, 8, 9), matrix(1, 9, 8, 7, 66, 5, 4, 3, 2, 1)),
		// The other means are rounded, and are no typos.
		2: example(matrix(5, 1, 2, 4, 3, 3, 5, 7, 1, 9, 2, 2, 9, 8, 8, 1), matrix(5, 2.33, 3.67, 91.67, 4.33, 5.67)),
	} {
		s := finished(t, "tensor", 2, e)
		if err := s.Review(t.Context()); err != nil || s.Left == nil || s.Typo == nil || !slices.Equal(s.Typo.Places, []int{place}) {
			t.Errorf("%s: %+v, %v", e, s.Typo, err)
		}
	}
}

func TestAMisfitNamesItsExample(t *testing.T) {
	var examples []synth.Example
	for _, pair := range [][2]synth.Text{{"Ann Lee", "Lee"}, {"Bo Chan", "Chan"}, {"Cy Young", "Yuong"}, {"Di Ross", "Ross"}, {"Ed Wu", "Wu"}, {"Flo Rida", "Rida"}} {
		examples = append(examples, example(pair[0], pair[1]))
	}
	if s := reviewed(t, "text", examples...); s.Misfit == nil || !slices.Equal(s.Misfit.Wrong, []int{2}) {
		t.Errorf("%s %v: %+v", s.Status, s.Program, s.Findings)
	}
}
