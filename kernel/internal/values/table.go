package values

import (
	"syngar/internal/files/datafile"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// pasted evaluates cells of text.
func (e *evaluator) pasted(x *ast.Table) Result {
	content, err := datafile.Pasted(e.ctx, x.Text, 0)
	if err != nil {
		failf(x.Pos, "in the pasted table, %v", err)
	}
	for _, note := range content.Notes {
		e.note(note)
	}
	if content.Task != nil {
		return Result{Task: content.Task}
	}
	return column(content.Column)
}

// column returns a table of one column as a list of strings.
func column(s *datafile.Sheet) Result {
	var list synth.List
	for _, in := range s.Inputs() {
		list = append(list, in[0])
	}
	return Result{Value: list}
}
