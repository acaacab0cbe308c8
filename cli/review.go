package cli

import (
	"github.com/spf13/cobra"

	"syngar/internal/ask/search"
	"syngar/render"
	"syngar/synth"
)

// A shorter is a program of all operators that has fewer than the answer.
type shorter struct {
	Program string            `json:"program"`
	Code    map[string]string `json:"code"`
}

// A typo is a program that fits all but one or two elements of an example's output.
type typo struct {
	Program string `json:"program"`
	// Example counts from 0, as do Elements in the output's data.
	Example  int    `json:"example"`
	Elements []int  `json:"elements"`
	Message  string `json:"message"`
}

func (s *solution) review(e *search.Search) {
	s.Fallback, s.Remark = render.Notes(e)
	if short := e.Shorter; short != nil {
		s.Shorter = &shorter{short.Program.String(), codeIn(short.Languages(), short.Code)}
	}
	if t := e.Typo; t != nil {
		s.Typo = &typo{t.Program.String(), t.Example, t.Places, render.Typo(e)}
	}
	if r := e.Rival; r != nil {
		s.Alternative = &alternative{r.Program.String(), r.Written}
	}
}

func (s *solution) printReview(c *cobra.Command) {
	if s.Shorter != nil {
		c.Printf("\nWith --ops all, this is shorter:\n%s\n%s\n", s.Shorter.Program, s.Shorter.Code[s.languages[0]])
	}
	if s.Typo != nil && s.Status == synth.Solved { // else the reason has it
		c.Printf("\n%s\n", s.Typo.Message)
	}
}
