package eval

import (
	"errors"
	"slices"

	"syngar/internal/ask/search"
	"syngar/internal/files/atomicfile"
	"syngar/internal/files/datafile"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/render"
	"syngar/synth"
)

// sheets are the tables that belong to a task of strings.
type sheets struct {
	source *datafile.Sheet // that the examples came from
	latest *datafile.Sheet // that export writes: the source, or what apply was last given
	notes  []string        // on why the source was read in another way
}

// finish ends the run. If the examples are a table's and have no program, it
// tries the table's other readings, and the first that has one becomes the task.
func (x *execution) finish(s settings) error {
	err := x.run.Finish(x.ctx)
	source := x.sheets.source
	if err != nil || !x.run.HasNone() || source == nil || slices.ContainsFunc(x.examples, func(e example) bool { return e.sheet != source }) {
		return err
	}
	before := x.work
	for _, other := range source.Otherwise() {
		x.forgetTask()
		x.sheets = sheets{other.Sheet, other.Sheet, other.Notes}
		if x.examples, err = x.loaded(other); err == nil {
			x.run, err = x.newRun(s.Options, s.ops)
		}
		if err == nil && x.run.Finish(x.ctx) == nil && x.run.IsSure() {
			return nil
		}
	}
	x.work = before
	return x.ctx.Err()
}

// applyToFile runs the program down a table that is loaded or pasted in place,
// which is then read for the program's number of inputs. It reports whether there was one.
func (x *execution) applyToFile(s *ast.Apply, last bool) (bool, error) {
	if !x.run.Fills() {
		return false, nil
	}
	arity := len(x.run.Task.Examples[0].In)
	var sheet *datafile.Sheet
	var notes []string
	var err error
	if pasted, ok := s.X.(*ast.Table); ok {
		var c *datafile.Content
		if c, err = datafile.Pasted(x.ctx, pasted.Text, arity); err == nil {
			sheet, notes = c.Column, c.Notes
		}
	} else if args := x.loadArguments(s.X); len(args) > 0 && datafile.IsTable(args[0]) {
		sheet, notes, err = datafile.ReadRows(x.ctx, args[0], arity, x.sheets.source, args[1:]...)
	} else {
		return false, nil
	}
	if err != nil {
		return true, ast.Errorf(s.X.Start(), "%s", err)
	}
	x.showNotes(notes)
	return true, x.fill(sheet, s.Hidden(), last)
}

// loadArguments returns the arguments of a call of load, if they are all strings.
func (x *execution) loadArguments(e ast.Expr) (args []string) {
	call, ok := e.(*ast.Call)
	if !ok || len(call.Keywords) > 0 {
		return nil
	}
	if name, ok := call.Fun.(*ast.Name); !ok || name.Name != "load" {
		return nil
	}
	for _, arg := range call.Args {
		v, _ := x.env.Eval(x.ctx, arg) // Evaluating the whole call reports it.
		text, ok := v.Value.(synth.Text)
		if !ok {
			return nil
		}
		args = append(args, string(text))
	}
	return args
}

// sheetOf returns the rows that a value stands for, or nil if it is one input.
// A list of as many strings as the program has inputs is one, unless that is one string.
func (x *execution) sheetOf(e ast.Expr, v values.Result) (*datafile.Sheet, error) {
	examples := x.run.Task.Examples
	arity := len(examples[0].In)
	list, ok := v.Value.(synth.List)
	_, tuple := e.(*ast.Tuple)
	var rows [][]synth.Value
	switch {
	case !x.run.Fills():
		return nil, nil
	case v.Task != nil && len(v.Task.Apply) > 0:
		if rows = v.Task.Apply; v.Task.Sheet != nil && len(rows[0]) == arity {
			return v.Task.Sheet, nil
		}
	case !ok || len(list) == 0 || !slices.ContainsFunc(list, isList) && (tuple || arity > 1):
		return nil, nil
	}
	for _, item := range list {
		row, ok := item.(synth.List)
		if !ok {
			row = synth.List{item}
		}
		rows = append(rows, row)
	}
	for i, row := range rows {
		if len(row) != arity || slices.ContainsFunc(row, func(v synth.Value) bool { _, ok := v.(synth.Text); return !ok }) {
			return nil, ast.Errorf(e.Start(), "row %d is %s, but the program takes %s", i+1, ast.Clip(synth.List(row).String()), render.Count(arity, "string"))
		}
	}
	return datafile.NewSheet(nil, rows), nil
}

func isList(v synth.Value) bool {
	_, ok := v.(synth.List)
	return ok
}

func (x *execution) fill(sheet *datafile.Sheet, hidden, last bool) error {
	if x.sheets.latest = sheet; hidden {
		return nil
	}
	column, err := x.column(sheet.Inputs())
	if err == nil {
		x.showResult(last, render.Column(column, sheet.Number)...)
	}
	return err
}

func (x *execution) column(inputs [][]synth.Value) (c *search.Column, err error) {
	if _, err := x.answer(); err != nil {
		return nil, err
	}
	return x.run.Fill(x.ctx, inputs)
}

// fillSource shows the rows that the table of examples left to fill, once there is an answer.
func (x *execution) fillSource() error {
	if sheet := x.sheets.source; sheet != nil && x.run.Program != nil && x.run.Fills() && len(sheet.Inputs()) > 0 {
		return x.fill(sheet, false, false)
	}
	return nil
}

// exportTable writes the latest table, filled by the current program.
func (x *execution) exportTable(c *ast.Command, path ast.Word, rest []ast.Word) error {
	asked := map[string]bool{}
	for _, word := range rest {
		if word.Text != "plain" && word.Text != "marks" {
			return ast.Errorf(word.Pos, "a table has no part %s", ast.Clip(word.Text)).Mendf(`write export "FILE", with plain or marks after it if you like`)
		}
		asked[word.Text] = true
	}
	switch {
	case !x.run.Fills():
		return ast.Errorf(path.Pos, "the domain %s has no table to write", x.run.Domain).Mendf("tables are for tasks of strings")
	case x.sheets.latest == nil:
		return errors.New("there is no table yet; load one with rows to fill, or apply the program to a list or a file")
	}
	column, err := x.column(x.sheets.latest.Inputs())
	if err != nil {
		return err
	}
	filling, offer := datafile.Filling{Outputs: column.Outputs(), Plain: asked["plain"]}, `export "FILE" marks`
	if asked["marks"] {
		filling.Marks, offer = render.Marks(column), ""
	}
	data, guarded := x.sheets.latest.File(path.Text, filling)
	if err := atomicfile.Write(path.Text, data); err != nil {
		return ast.Errorf(path.Pos, "%s", err)
	}
	if !c.Hidden() {
		x.show(render.Written(path.Text, column, guarded, `export "FILE" plain`, offer)...)
	}
	return nil
}
