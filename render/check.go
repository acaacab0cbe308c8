package render

import (
	"fmt"
	"slices"
	"time"

	"syngar/internal/ask/soundness"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/words"
	"syngar/synth"
)

// Check returns what testing a domain's transformers found within a time limit, and what it covered.
func Check(name string, d synth.Domain, r *soundness.Report, limit time.Duration) (blocks []doc.Block) {
	if r.Cases == 0 && (r.Stopped || r.Failures != nil) {
		blocks = append(blocks, doc.Para("{} in the domain {}.", doc.Strong("Nothing was tested"), name))
	} else if len(r.Bugs) == 0 {
		blocks = append(blocks, doc.Para("{} in the domain {}, in {}. That is a test, not a proof.", doc.Strong("No unsound transformer found"), name, Count(r.Cases, "case")))
	}
	for _, b := range r.Bugs {
		blocks = append(blocks, bug(b)...)
	}
	for _, f := range r.Failures {
		from := []string{"the inputs", "smaller inputs than those given", "boundary inputs"}[f.Origin]
		blocks = append(blocks, doc.Para("{} {} raised an error {}, on values reached from {}. The test went on without them.", doc.Strong("Error:"), f.Part, Count(f.Count, "time"), from),
			doc.Pre(words.Clip(f.Err.Error(), 600)))
	}
	if r.Caveat != "" {
		blocks = append(blocks, doc.Note("{}", sentence(r.Caveat)))
	}
	return slices.Concat(blocks, losses(d, r), coverage(r, limit))
}

func bug(b soundness.Bug) []doc.Block {
	blocks := []doc.Block{doc.Heading(doc.Text("Unsound: {}", doc.Code(b.Operator)))}
	if b.Operator == soundness.DeadEnd {
		blocks = append(blocks, doc.Para("{} is called a dead end for the output {}, but {} gives that.", doc.Code(b.Abstract), doc.Code(b.Value), doc.Code(b.Concrete)))
	} else {
		blocks = append(blocks, doc.Table(
			doc.Cells("", "Arguments", "Result"),
			doc.Cells("abstract", doc.Code(b.Abstract), doc.Code(b.Result)),
			doc.Cells("concrete", doc.Code(b.Concrete), doc.Code(b.Value))),
			doc.Para("The concrete arguments satisfy the abstract ones, but {} is outside {}.", doc.Code(b.Value), doc.Code(b.Result)))
	}
	if b.Origin == soundness.Boundary {
		blocks = append(blocks, doc.Note("This was found only from boundary inputs. If your language has no such inputs, have the rule that reads them return {}.", doc.Code("None")))
	}
	if b.Inferred {
		blocks = append(blocks, doc.Note("This transformer was inferred. A run that meets such a case drops it, and a {} of your own replaces it.", doc.Code("transformer")))
	}
	return blocks
}

func losses(d synth.Domain, r *soundness.Report) []doc.Block {
	if len(r.Losses) == 0 {
		if r.Cases == 0 {
			return nil
		}
		return []doc.Block{doc.Note("No precision is lost in those cases: given every fact about their arguments, the sound transformers derive every fact about the result, equalities aside.")}
	}
	rows := [][]doc.Line{doc.Cells("Operator", "Facts lost", "For instance", "Not derived")}
	var names []string
	for _, l := range r.Losses {
		names = append(names, l.Operator)
		rows = append(rows, doc.Cells(doc.Code(l.Operator), fmt.Sprintf("%d%%", (100*l.Lost+l.Facts-1)/l.Facts), doc.Code(words.Clip(l.Concrete, 100)), doc.Code(words.Clip(l.Fact, 60))))
	}
	note := doc.Text("Each transformer was given every fact about its arguments, and the value of a condition, but no other equality. What it loses, refinement must make up for with exact values.")
	if inferable(d, names) {
		note = doc.Text("{} {} derives transformers for the rules that have none.", note, doc.Code("infer()"))
	}
	return []doc.Block{doc.Heading(doc.Text("Where precision is lost most often")), doc.Table(rows...), doc.Note("{}", note)}
}

func coverage(r *soundness.Report, limit time.Duration) []doc.Block {
	rows := [][]doc.Line{doc.Cells("Rule", "Arguments planned", "Tried", "Defined", "Cases")}
	var untested []doc.Line
	tried, planned := 0, 0
	for _, c := range r.Coverage {
		rule := doc.Code(notation.Rule(c.Production))
		rows = append(rows, doc.Cells(rule, words.Number(c.Planned), words.Number(c.Tried), words.Number(c.Defined), words.Number(c.Cases)))
		tried, planned = tried+c.Tried, planned+c.Planned
		if c.Cases == 0 {
			untested = append(untested, rule)
		}
	}
	inputs := []doc.Line{doc.Text("{}", Count(r.Inputs[soundness.Given], "input"))}
	if n := r.Inputs[soundness.Smaller]; n > 0 {
		inputs = append(inputs, doc.Text("{}", Count(n, "smaller one")))
	}
	if n := r.Inputs[soundness.Boundary]; n > 0 {
		inputs = append(inputs, doc.Text("{} at boundaries", words.Number(n)))
	}
	blocks := []doc.Block{doc.Para("Covered: {} of {}, on {} of arguments, reached from {}.",
		words.Number(len(r.Coverage)-len(untested)), Count(len(r.Coverage), "rule"), Count(tried, "list"), doc.Join(inputs, "and"))}
	if untested != nil {
		blocks = append(blocks, doc.Para("{} {}.", doc.Strong("Not tested:"), doc.Join(untested, "and")))
	}
	if r.Stopped {
		blocks = append(blocks, doc.Para("{} of {}, with {} of the {} lists planned so far. {} goes further.",
			doc.Strong("Stopped at the time limit"), limit, words.Number(tried), words.Number(planned), doc.Code("check timeout="+(6*limit).String())))
	}
	if len(rows) > 1 {
		blocks = append(blocks, doc.Fold(doc.Text("Rule by rule"), false, doc.Table(rows...)))
	}
	return blocks
}
