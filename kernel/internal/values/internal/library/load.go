package library

import (
	"strings"

	"syngar/internal/array"
	"syngar/internal/files/datafile"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
	"syngar/synth"
)

func (c *Call) load() value.Result {
	path := c.Args[0].Text()
	var options []string
	for _, o := range c.Args[1:] {
		options = append(options, o.Text())
	}
	content, err := datafile.Load(c.Context, path, options...)
	if err != nil && c.OwnValues && options == nil {
		if task, again := datafile.ReadTask(c.Context, path, true); again == nil {
			content, err = &datafile.Content{Task: task}, nil
		}
	}
	if err != nil {
		problem := ast.Errorf(c.Args[0].Pos, "%v", err)
		if strings.ContainsAny(path, "\a\b\f\n\r\t\v") {
			problem.Mend = `a backslash starts an escape between double quotes; write the path with / or in single quotes`
		}
		value.Fail(problem)
	}
	return Loaded(c.Calculator, c.Pos, content)
}

// Loaded returns the value of a file, or of a pasted table.
func Loaded(c *value.Calculator, pos ast.Pos, content *datafile.Content) value.Result {
	for _, note := range content.Notes {
		c.Note(note)
	}
	typ, _ := value.ParseType(content.Type)
	switch {
	case content.Task != nil:
		return value.Result{Task: content.Task}
	case content.Column != nil:
		var list synth.List
		for _, in := range content.Column.Inputs() {
			list = append(list, in[0])
		}
		return value.Result{Value: list}
	case content.NumPy:
		return value.From(array.NumPy, c.WithOwnLabels(pos, content.Tensor)).As(typ)
	}
	typ.MATLAB = typ.IsInteger() || typ.IsNarrowFloat()
	return value.From(array.MATLAB, content.Tensor).As(typ)
}
