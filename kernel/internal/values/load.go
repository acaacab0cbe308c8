package values

import (
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/files/datafile"
	"syngar/kernel/internal/ast"
)

func (c *call) load() Result {
	path := c.args[0].text()
	var options []string
	for _, o := range c.args[1:] {
		options = append(options, o.text())
	}
	content, err := datafile.Load(c.ctx, path, options...)
	if err != nil {
		problem := ast.Errorf(c.args[0].pos, "%v", err)
		if strings.ContainsAny(path, "\a\b\f\n\r\t\v") {
			problem.Mend = `a backslash starts an escape between double quotes; write the path with / or in single quotes`
		}
		fail(problem)
	}
	for _, note := range content.Notes {
		c.note(note)
	}
	typ, _ := elementType(content.Type)
	switch {
	case content.Task != nil:
		return Result{Task: content.Task}
	case content.Column != nil:
		return column(content.Column)
	case content.NumPy:
		return fromNumPy(c.withOwnLabels(content.Tensor)).as(typ)
	}
	typ.matlab = typ.isInteger() || typ.isNarrowFloat()
	return fromMATLAB(content.Tensor).as(typ)
}

// withOwnLabels numbers the labels of a file's array as the notebook does.
func (c *call) withOwnLabels(t *array.Tensor) *array.Tensor {
	if t.Labels() == nil {
		return t
	}
	own := make([]float64, len(t.Labels()))
	for k, name := range t.Labels() {
		own[k] = c.labelNamed(c.pos, name).tensor().Data()[0]
	}
	places := build(c.pos, t.Shape(), t.Data(), nil)
	return c.mapped(c.pos, places, func(k float64) float64 { return own[int(k)] }).WithLabels(slices.Clip(c.labels))
}
