package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"syngar/cli/internal/solver"
	"syngar/domains"
	"syngar/domains/sygus"
	"syngar/internal/ask/search"
	"syngar/internal/files/datafile"
	doc "syngar/internal/output/document"
	"syngar/render"
	"syngar/synth"
)

// searchFlags are the flags that solve and bench share.
type searchFlags struct {
	solver.Setup
	json bool
}

func (f *searchFlags) register(c *cobra.Command, entries []domains.Entry, timeout time.Duration) {
	f.Domains, f.Print = entries, func(line string) { c.PrintErrln(line) }
	flags := c.Flags()
	flags.BoolVar(&f.json, "json", false, "print one JSON object")
	flags.StringVar((*string)(&f.Ops), "ops", "", "paper for the paper's operators, or all; the domain decides by default")
	flags.StringVar(&f.Domain, "domain", "", "one of "+strings.Join(domains.Names(entries), ", ")+", sygus, or a script's FILE.star; the examples decide by default")
	flags.BoolVar(&f.Trust, "trust", false, "take a script's written transformers for sound, so that an empty automaton is a verdict")
	f.registerSearch(c, timeout)
}

// registerSearch registers those that steer the engine.
func (f *searchFlags) registerSearch(c *cobra.Command, timeout time.Duration) {
	flags := c.Flags()
	flags.StringVar((*string)(&f.Engine), "engine", string(synth.Syngar), "syngar, cfta or enum")
	flags.StringVar((*string)(&f.Refine), "refine", string(synth.RefineFamily), "family or paper")
	flags.DurationVar(&f.Timeout, "timeout", timeout, "the time limit of a search")
	flags.IntVar(&f.Size, "size", 0, "the most operators in a program; the domain decides by default")
	flags.StringVar((*string)(&f.Back), "back", "", "yes or no: whether to work back from the output; only the engine syngar does by default")
	c.PreRunE = func(*cobra.Command, []string) error {
		if f.Timeout <= 0 || f.Size < 0 || f.Size > 1000 {
			return errors.New("the time limit must be positive, and the size at most 1000")
		}
		return f.Ops.Check()
	}
}

func printJSON(c *cobra.Command, v any) error {
	encoder := json.NewEncoder(c.OutOrStdout())
	encoder.SetEscapeHTML(false)
	return encoder.Encode(v)
}

// A solution is what solve prints.
type solution struct {
	Status      synth.Status      `json:"status"`
	Program     string            `json:"program"`
	Iterations  int               `json:"iterations"`
	Seconds     float64           `json:"seconds"`
	Applied     []json.RawMessage `json:"applied"`
	Reason      string            `json:"reason,omitempty"`
	Chance      string            `json:"chance,omitempty"`
	Unused      []string          `json:"unused,omitempty"`
	Code        map[string]string `json:"code"`
	Readings    []readingJSON     `json:"readings,omitempty"`
	Warnings    []warning         `json:"warnings,omitempty"`
	Domain      string            `json:"domain"`
	Ops         string            `json:"ops,omitempty"`
	Note        string            `json:"note,omitempty"`
	Widened     string            `json:"widened,omitempty"`
	Unproved    string            `json:"unproved,omitempty"`
	Checked     string            `json:"checked,omitempty"`
	Proved      *bool             `json:"proved,omitempty"`
	Infeasible  bool              `json:"infeasible,omitempty"`
	Dropped     []string          `json:"dropped,omitempty"`
	Alternative *alternative      `json:"alternative,omitempty"`
	Fallback    string            `json:"fallback,omitempty"`
	Remark      string            `json:"remark,omitempty"`
	Shorter     *shorter          `json:"shorter,omitempty"`
	Typo        *typo             `json:"typo,omitempty"`
	Programs    []ranked          `json:"programs,omitempty"`
	Fewer       string            `json:"fewer,omitempty"`
	Closest     *closest          `json:"closest,omitempty"`
	guesses

	top       []doc.Block
	closest   string
	languages []string
	unused    string
	applied   []string
}

// An alternative is another program that fits, and an input that tells it from the answer.
type alternative struct {
	Program string `json:"program"`
	Input   string `json:"input"`
}

func (a app) solveCommand() *cobra.Command {
	var f searchFlags
	var out tableFlags
	var top int
	c := &cobra.Command{Use: "solve TASK", Short: "Solve a .json or SyGuS .sl task, or fill a .csv table", Args: operands(1, 1),
		RunE: interruptible(func(ctx context.Context, c *cobra.Command, args []string) error {
			if err := out.check(); err != nil {
				return err
			}
			if c.Flags().Changed("top") && (top < 1 || top > search.MostWanted) {
				return fmt.Errorf("--top takes a number from 1 to %d", search.MostWanted)
			}
			e, file, err := f.Solve(ctx, args[0])
			if err == nil {
				e.Wanted = top
				err = e.Review(ctx)
			}
			if err != nil {
				return asFlags(err)
			}
			s, err := newSolution(ctx, e, file)
			if err == nil && out.path != "" && e.Program != nil {
				err = out.write(&s.guesses)
			}
			if err == nil && f.json {
				err = printJSON(c, s)
			} else if err == nil {
				s.print(c, e.Elapsed)
			}
			if err == nil && e.Status != synth.Solved {
				return errFailed
			}
			return err
		})}
	f.register(c, a.domains(), time.Minute)
	c.Flags().StringVarP(&out.path, "output", "o", "", "write the table, with its rows filled, to `FILE`.csv")
	c.Flags().IntVar(&top, "top", 0, "list the `N` cheapest programs that fit")
	c.Flags().BoolVar(&out.plain, "plain", false, "write no apostrophes to keep cells text in a spreadsheet")
	c.Flags().BoolVar(&out.marks, "marks", false, "add a column to the table that says which rows fail or are doubtful")
	c.Flags().StringArrayVar(&f.Table, "table", nil, "an `OPTION` for reading a table, such as header, output=NAME or encoding=windows-1251")
	return c
}

func newSolution(ctx context.Context, e *search.Search, file *datafile.Task) (*solution, error) {
	s := &solution{Status: e.Status, Iterations: len(e.Iterations), Seconds: e.Elapsed.Seconds(), Reason: render.Reason(e),
		Applied: make([]json.RawMessage, len(file.Apply)), Code: map[string]string{}, Domain: e.Domain, Ops: e.Ops,
		Widened: render.Widening(&e.Trace).String(), Unproved: render.Unproved(&e.Trace).String()}
	for _, line := range render.Dropped(&e.Trace) {
		s.Dropped = append(s.Dropped, line.String())
	}
	s.Note = inFlags(strings.Join(file.Notes, "\n"))
	if file.SyGuS != "" && e.Domain != sygus.Name {
		s.Note = datafile.GrammarNote
	}
	if assurance, proved := e.Assurance(); assurance != "" {
		s.Checked, s.Proved = assurance, &proved
	}
	s.Infeasible = e.Infeasible
	s.review(e)
	answer := e.Answer()
	if answer == nil {
		return s, nil
	}
	s.Program, s.languages = e.Program.String(), answer.Languages()
	s.Code = codeIn(s.languages, answer.Code)
	for _, r := range answer.Readings() {
		s.Readings = append(s.Readings, readingJSON{r.Keeps(), codeIn(s.languages, r.Code)})
	}
	if e.Fills() {
		return s, s.fill(ctx, e, file)
	}
	for i, inputs := range file.Apply {
		if err := s.apply(answer, i, inputs); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *solution) print(c *cobra.Command, elapsed time.Duration) {
	if s.Status == synth.Solved {
		c.Println(s.Program)
	}
	heading := string(s.Status)
	if s.Chance != "" {
		heading = "Fits, but probably by chance"
	}
	c.Printf("%s: %s, %s, domain %s\n", heading, render.Count(s.Iterations, "iteration"), render.Duration(elapsed), s.Domain)
	for _, text := range slices.Compact(append([]string{s.Chance, s.Reason, s.closest, s.unused, s.Fallback, s.Remark, s.Widened, s.Note, s.Checked, s.Unproved}, s.Dropped...)) {
		if text != "" {
			c.Println(text)
		}
	}
	if s.languages != nil {
		c.Printf("\n%s:\n%s\n", s.languages[0], s.Code[s.languages[0]])
		s.printReadings(c)
	}
	s.printReview(c)
	if a := s.Alternative; a != nil {
		c.Printf("\nThe example is ambiguous. This fits too:\n%s\nThe input %s tells them apart.\n", a.Program, a.Input)
	}
	for i, text := range s.applied {
		c.Printf("apply %d: %s\n", i+1, text)
	}
	if s.report != nil {
		c.Println(doc.Output(s.report...).Text)
	}
}
