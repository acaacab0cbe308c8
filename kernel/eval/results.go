package eval

import (
	"errors"
	"slices"
	"strings"

	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/render"
	"syngar/synth"
)

func (x *execution) showNotes(notes []string) {
	var blocks []doc.Block
	for i, note := range notes {
		if !slices.Contains(notes[:i], note) {
			blocks = append(blocks, doc.Note("{}", note))
		}
	}
	if blocks != nil {
		x.show(blocks...)
	}
}

func (x *execution) showResult(last bool, blocks ...doc.Block) {
	out := doc.Output(blocks...)
	out.Result = last
	x.out.send(out)
}

// showCode shows text to be copied, which as plain text is not indented.
func (x *execution) showCode(source string) {
	out := doc.Output(doc.Pre(source))
	out.Text = strings.TrimRight(source, "\n")
	x.out.send(out)
}

// showValue shows what a statement evaluated. Examples that are loaded under no
// name become the task.
func (x *execution) showValue(name string, v values.Result, err error, hidden, last bool) error {
	if err != nil {
		return err
	}
	x.showNotes(v.Notes)
	switch {
	case v.Task != nil && name == "":
		examples, err := x.loaded(v.Task)
		if err != nil {
			return err
		}
		return x.declare(examples, false, hidden, x.at)
	case hidden:
	case v.Task != nil && v.Task.NeedsGrammar():
		x.showResult(last, doc.Para("{} holds a SyGuS problem. {} makes it the task.", doc.Code(name), doc.Code("example "+name)))
	case v.Task != nil:
		x.showResult(last, doc.Para("{} holds {}. {} makes them the task.", doc.Code(name), render.Count(len(v.Task.Examples), "example"), doc.Code("example "+name)))
	default:
		x.showResult(last, render.Value(name, v.Shown(), v.NumPy)...)
	}
	return nil
}

func (x *execution) answer() (*search.Answer, error) {
	if x.run == nil || x.run.Status == synth.Running {
		return nil, errors.New("there is no program yet; run synth first")
	} else if x.run.Program == nil {
		return nil, errors.New("the last search found no program: " + render.Reason(x.run))
	}
	return x.run.Answer(), nil
}

func (x *execution) apply(s *ast.Apply, last bool) error {
	answer, err := x.answer()
	if err != nil {
		return err
	}
	if done, err := x.applyToFile(s, last); done {
		return err
	}
	v, err := x.env.Eval(x.ctx, s.X)
	if err != nil {
		return err
	}
	x.showNotes(v.Notes)
	v = x.forProgram(v)
	switch sheet, err := x.sheetOf(s.X, v); {
	case err != nil:
		return err
	case sheet != nil:
		return x.fill(sheet, s.Hidden(), last)
	case v.Task != nil:
		return ast.Errorf(s.X.Start(), "apply takes inputs, and this is a set of examples")
	}
	d, in := x.run.Task.Domain, inputs(x.bound.Entry, v)
	if script, ok := d.(synth.Script); ok {
		script.Begin(x.ctx)
	}
	a, err := answer.Apply(in)
	if err != nil {
		return ast.Errorf(s.X.Start(), "%s", err).Mendf("the program is %s; give an example like this input, and synth again", answer.Program)
	}
	if blocks := render.Applied(answer, a, x.bound.RowMajor); !s.Hidden() {
		for _, b := range render.Pieces(d, answer.Program, in) {
			blocks = append(blocks, b.HTMLOnly())
		}
		if x.run.Fills() {
			column, err := x.column([][]synth.Value{in})
			if err != nil {
				return err
			}
			blocks = append(blocks, render.Doubt(column)...)
		}
		x.showResult(last, blocks...)
	}
	return nil
}

// limits says why a language may have no form for a program.
var limits = map[string]string{
	"einops": "; a pattern splits, reorders and merges axes, and either copies or pools along some",
	"go":     "; there is code only for reshapes, permutes and flips",
}

func (x *execution) code(c *ast.Command, _ settings) error {
	answer, err := x.answer()
	if err != nil {
		return err
	}
	languages := answer.Languages()
	if languages == nil {
		return ast.Errorf(c.Pos, "the domain %s has no code in other languages", x.run.Domain).Mendf("its program is %s", answer.Program)
	}
	language := languages[0]
	if len(c.Args) > 0 {
		language = strings.ToLower(c.Args[0].Text)
	}
	if language == "python" && !slices.Contains(languages, language) {
		language = "numpy"
	}
	if !slices.Contains(languages, language) {
		return ast.Errorf(c.Args[0].Pos, "the domain %s has no code in %s", x.run.Domain, ast.Clip(c.Args[0].Text)).Mendf("choose from %s", strings.Join(languages, ", "))
	}
	source := answer.Code(language)
	if source == "" {
		return ast.Errorf(c.Pos, "%s has no form for this program%s", language, limits[language]).Mendf("try code %s", languages[0])
	}
	x.showCode(source)
	return nil
}
