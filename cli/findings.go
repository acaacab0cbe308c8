package cli

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"syngar/internal/ask/search"
	"syngar/internal/files/datafile"
	doc "syngar/internal/output/document"
	"syngar/render"
	"syngar/synth"
)

// A readingJSON is one meaning of the answer at other sizes.
type readingJSON struct {
	Keeps string            `json:"keeps"`
	Code  map[string]string `json:"code"`
}

// A warning is about an entry of the task's "apply", counted from 0.
type warning struct {
	Apply   int    `json:"apply"`
	Message string `json:"message"`
	// Outputs are those on which the readings disagree.
	Outputs []output `json:"outputs,omitempty"`
}

type output struct {
	Keeps string          `json:"keeps"`
	Value json.RawMessage `json:"value"`
}

// codeIn returns code by language, without the languages that cannot express it.
func codeIn(languages []string, write func(language string) string) map[string]string {
	code := map[string]string{}
	for _, language := range languages {
		if text := write(language); text != "" {
			code[language] = text
		}
	}
	return code
}

// apply records what the answer gives for an entry of "apply".
func (s *solution) apply(answer *search.Answer, i int, inputs []synth.Value) (err error) {
	a, failure := answer.Apply(inputs)
	if failure != nil {
		s.applied = append(s.applied, "fails: "+failure.Error())
		return nil
	}
	text := a.Outcomes[0].Value.String()
	if len(a.Outcomes) == 1 {
		s.Applied[i], err = datafile.MarshalValue(a.Outcomes[0].Value)
	} else {
		w := warning{Apply: i, Message: "the readings differ at this size; add an example of it, or of its shapes alone"}
		text = w.Message
		for _, o := range a.Outcomes {
			value, err := datafile.MarshalValue(o.Value)
			if err != nil {
				return err
			}
			keeps := o.Readings[0].Keeps()
			w.Outputs, text = append(w.Outputs, output{keeps, value}), fmt.Sprintf("%s\n  %s %s", text, keeps, o.Value)
		}
		s.Warnings = append(s.Warnings, w)
	}
	if other := render.OtherReading(a); other != "" {
		s.Warnings, text = append(s.Warnings, warning{Apply: i, Message: other}), text+"\n  "+other
	}
	if a.Warning != "" {
		s.Warnings, text = append(s.Warnings, warning{Apply: i, Message: a.Warning}), text+"\n  warning: "+a.Warning
	}
	s.applied = append(s.applied, text)
	return err
}

func (s *solution) printReadings(c *cobra.Command) {
	const most = 16
	for i, r := range s.Readings[:min(most, len(s.Readings))] {
		switch i {
		case 0:
			c.Println(r.Keeps)
			continue
		case 1:
			c.Println("\nOther readings, the likeliest first:")
		}
		c.Printf("%s\n  %s\n", r.Keeps, r.Code[s.languages[0]])
	}
	if more := len(s.Readings) - most; more > 0 {
		c.Printf("… and %d more, which --json lists.\n", more)
	}
}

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

// A ranked is one of the cheapest programs, with an input on which it gives another output than the first.
type ranked struct {
	Program string            `json:"program"`
	Cost    int               `json:"cost"`
	Code    map[string]string `json:"code,omitempty"`
	Input   string            `json:"input,omitempty"`
}

// A closest is the program that fits the most examples. Wrong counts the others from 0.
type closest struct {
	Program  string `json:"program"`
	Fits     int    `json:"fits"`
	Wrong    []int  `json:"wrong"`
	Complete bool   `json:"complete"`
}

func (s *solution) review(e *search.Search) {
	s.Fallback, s.Remark = render.Notes(e)
	s.Chance, s.unused = render.Chance(e), render.Unused(e)
	s.Reason = cmp.Or(s.Reason, s.Chance)
	for _, input := range e.Unused {
		s.Unused = append(s.Unused, input.Name)
	}
	if short := e.Shorter; short != nil {
		s.Shorter = &shorter{short.Program.String(), codeIn(short.Languages(), short.Code)}
	}
	for _, r := range e.Top {
		s.Programs = append(s.Programs, ranked{r.Program.String(), r.Program.Cost(), codeIn(r.Languages(), r.Code), r.Written})
	}
	s.Fewer, s.top, s.closest = render.TopShort(e), render.Top(e), render.Closest(e)
	if c := e.Closest; c != nil {
		s.Closest = &closest{c.Program.String(), len(e.Task.Examples) - len(c.Wrong), c.Wrong, c.Complete}
	} else if m := e.Misfit; m != nil && e.Program == nil {
		s.Closest = &closest{m.Program.String(), len(e.Task.Examples) - len(m.Wrong), m.Wrong, len(m.Wrong) == 1 && e.HasNone()}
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
	if s.top != nil {
		c.Printf("\n%s\n", doc.Output(s.top...).Text)
	}
	if s.Typo != nil && s.Status == synth.Solved { // else the reason has it
		c.Printf("\n%s\n", s.Typo.Message)
	}
}
