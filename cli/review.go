package cli

import (
	"github.com/spf13/cobra"

	"syngar/internal/ask/explore"
	"syngar/synth"
	"syngar/synth/ability"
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

func (s *solution) review(e *explore.Explorer) {
	s.Fallback, s.Remark = e.Fallback, e.Remark
	if short := e.Shorter; short != nil {
		coder := short.Task.Domain.(ability.Coder)
		s.Shorter = &shorter{short.Program.String(), codeIn(short.Languages(), func(language string) string { return coder.Code(language, short.Program) })}
	}
	if slip := e.Slip; slip != nil {
		s.Typo = &typo{slip.Program.String(), slip.Example, slip.Places, slip.Text}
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
