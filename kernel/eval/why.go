package eval

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"syngar/domains"
	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/kernel/cell"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/synth"
	"syngar/synth/ability"
)

// readingTime bounds the search for the program that a line of code stands for.
const readingTime = 10 * time.Second

// readProgram reads a program as it prints, or a line of code. That stands for the
// program that it was printed for, or else for the cheapest that does the same on two inputs.
func (x *execution) readProgram(e *search.Search, code ast.Word) (*synth.Program, error) {
	written, err := notation.Program(e.Task.Domain, code.Text)
	examples := x.runCode(e, code.Text)
	// Some code also reads as a program that means something else: sum(x, 2) is a column, and Sum(x, [2]) a row.
	differs := func(example synth.Example) bool {
		got, err := (&search.Answer{Program: written, Domain: e.Task.Domain}).Apply(example.In)
		return err != nil || !got.Outcomes[0].Value.Equal(example.Out)
	}
	if err == nil && !slices.ContainsFunc(examples, differs) {
		return written, nil
	}
	printed := printedAs(e, code.Text)
	if printed == nil && examples == nil {
		return nil, err
	} else if printed == nil {
		task, err := x.bound.TaskIn(domains.Ops(e.Ops), examples...)
		var trace *synth.Trace
		if err == nil {
			trace, err = synth.Learn(x.ctx, task, synth.Options{Timeout: readingTime})
		}
		if err != nil || trace.Program == nil {
			return nil, ast.Errorf(code.Pos, "no program of this run's language does what that code does, so no automaton has it").Mendf("show grammar lists the operators")
		}
		printed = trace.Program
	}
	p, err := notation.Program(e.Task.Domain, printed.String())
	if err != nil {
		return nil, ast.Errorf(code.Pos, "that code is %s, which is not of this run's language", ast.Clip(printed.String())).Mendf("synth ops=all has all operators")
	}
	x.show(doc.Note("The code is read as the program {}.", doc.Code(p)))
	return p, nil
}

// printedAs returns the program of a run for which some code is printed, in any language or reading, or nil.
func printedAs(e *search.Search, code string) *synth.Program {
	answers := []*search.Answer{e.Answer(), e.Shorter}
	if e.Rival != nil {
		answers = append(answers, e.Rival.Answer)
	}
	isCode := func(text string) bool { return slices.Equal(strings.Fields(text), strings.Fields(code)) && text != "" }
	for _, a := range slices.DeleteFunc(answers, func(a *search.Answer) bool { return a == nil }) {
		for _, language := range a.Languages() {
			if isCode(a.Code(language)) || slices.ContainsFunc(a.Readings(), func(r ability.Reading) bool { return isCode(r.Code(language)) }) {
				return a.Program
			}
		}
	}
	return nil
}

// runCode returns what an expression in x, or x1, x2 and so on, makes of the first
// example's inputs and of others of their shapes. It is nil unless those are arrays, and it runs.
func (x *execution) runCode(e *search.Search, code string) (examples []synth.Example) {
	statements, _ := cell.Parse(code) // there are none after an error
	mover, moves := e.Task.Domain.(ability.Mover)
	if len(statements) != 1 || !moves {
		return nil
	}
	expression, isExpression := statements[0].(*ast.ExprStmt)
	written := x.examples[0].in
	own := inputs(x.bound.Entry, written)
	var others []synth.Value
	if combiner, ok := mover.(ability.Combiner); ok {
		others, _ = combiner.Probe(own)
	} else if numbered, _ := mover.Numbered(own[0]); len(own) == 1 {
		others = []synth.Value{numbered}
	}
	for _, in := range [][]synth.Value{others, own} {
		if in == nil || !isExpression {
			continue
		}
		names := map[string]values.Result{}
		for i, v := range in {
			names[fmt.Sprint("x", i+1)] = values.Result{Value: v, NumPy: x.bound.RowMajor, Torch: written.Torch}
		}
		names["x"] = names["x1"]
		out, err := x.env.With(names).Eval(x.ctx, expression.X)
		if err != nil || out.Value == nil {
			return nil
		}
		examples = append(examples, synth.Example{In: in, Out: value(x.bound.Entry, out)})
	}
	return examples
}
