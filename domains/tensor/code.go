package tensor

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"syngar/internal/array/nd"
	"syngar/synth"
)

func (d *domain) Languages() []string {
	if d.rowMajor {
		return []string{"numpy", "matlab", "go"}
	}
	return []string{"matlab", "numpy", "go"}
}

func (d *domain) Code(language string, p *synth.Program) string {
	steps := d.steps(p)
	if language == "numpy" {
		return d.numpy(steps)
	}
	if d.rowMajor {
		steps = columnMajor(len(d.input.Shape()), steps)
	}
	if language == "go" {
		return d.golang(steps)
	}
	return matlab(steps)
}

// A step is an operator with its shape, its order or its one axis. Axes count from 0.
type step struct {
	kind string
	args []int
}

const (
	reshapeStep = "reshape"
	permuteStep = "permute"
	flipStep    = "flip"
	// reverseStep flips a vector, be it a row or a column.
	reverseStep = "reverse"
)

func (d *domain) steps(p *synth.Program) []step {
	if p.Production == d.id {
		return nil
	}
	constant := p.Args[len(p.Args)-1].Constant.Value
	var s step
	switch p.Production {
	case d.reshape:
		s = step{reshapeStep, constant.(vector)}
	case d.permute:
		s = step{permuteStep, d.order(constant)}
	default:
		s = step{flipStep, []int{d.axis(p.Production, constant)}}
	}
	return append(d.steps(p.Args[0]), s)
}

// columnMajor turns NumPy's steps on an array of the given rank into MATLAB's.
// A row-major reshape is a column-major one between two reversals of the axes.
// Permutes are put off, so that those in a row become one.
func columnMajor(rank int, steps []step) (result []step) {
	pending := nd.Ascending(rank) // the array's axis i is the result's pending[i]
	permute := func(order []int) {
		if !slices.IsSorted(order) {
			result = append(result, step{permuteStep, order})
		}
	}
	for _, s := range steps {
		switch {
		case s.kind == permuteStep:
			pending = nd.Permuted(pending, s.args)
		case s.kind == flipStep && len(pending) == 1:
			result = append(result, step{kind: reverseStep})
		case s.kind == flipStep:
			result = append(result, step{flipStep, nd.Permuted(pending, s.args)})
		default:
			permute(nd.Reversed(pending))
			shape := nd.Reversed(s.args)
			if len(shape) < 2 {
				shape = []int{1, nd.Dim(shape, 0)}
			}
			result, pending = append(result, step{reshapeStep, shape}), nd.Reversed(nd.Ascending(len(s.args)))
		}
	}
	permute(pending)
	return result
}

func matlab(steps []step) string {
	code := "x"
	for _, s := range steps {
		switch {
		case s.kind == reshapeStep:
			code = fmt.Sprintf("reshape(%s, [%s])", code, nd.Join(s.args, 0, " "))
		case s.kind == permuteStep:
			code = fmt.Sprintf("permute(%s, [%s])", code, nd.Join(s.args, 1, " "))
		case s.kind == reverseStep:
			code = "flip(" + code + ")"
		case s.args[0] < 2:
			code = []string{"flipud(", "fliplr("}[s.args[0]] + code + ")"
		default:
			code = fmt.Sprintf("flip(%s, %d)", code, s.args[0]+1)
		}
	}
	return code
}

// numpy writes the steps of either dialect. For MATLAB's it adds and drops the
// trailing axes of size 1 that MATLAB takes for granted.
func (d *domain) numpy(steps []step) string {
	code, shape := "x", d.written
	if len(shape) < 2 && !d.rowMajor {
		code, shape = "np.atleast_2d(x)", d.input.Shape()
	}
	for _, s := range steps {
		switch {
		case s.kind == flipStep:
			code = fmt.Sprintf("np.flip(%s, %d)", code, s.args[0])
		case s.kind == permuteStep:
			if more := len(s.args) - len(shape); more > 0 {
				code += "[..." + strings.Repeat(", None", more) + "]"
			}
			order := slices.Concat(s.args, nd.Ascending(max(len(shape), len(s.args)))[len(s.args):])
			if shape = nd.Permuted(shape, order); len(order) == 2 && order[0] == 1 {
				code += ".T"
			} else {
				code += ".transpose(" + nd.Join(order, 0, ", ") + ")"
			}
		case len(s.args) == 0:
			code, shape = code+".reshape(())", nil
		case d.rowMajor:
			code, shape = code+".reshape("+nd.Join(s.args, 0, ", ")+")", s.args
		default:
			code, shape = code+".reshape("+nd.Join(s.args, 0, ", ")+", order='F')", s.args
		}
	}
	if extra := len(shape) - len(d.trim(shape)); extra > 0 {
		code += "[..." + strings.Repeat(", 0", extra) + "]"
	}
	return code
}

//go:embed code.go.tmpl
var goTemplate string

func (d *domain) golang(steps []step) string {
	data := struct {
		Shape, Dims, Calls string
		Uses               map[string]bool
	}{Uses: map[string]bool{}}
	if shape := d.input.Shape(); len(shape) > 2 {
		data.Shape, data.Dims = nd.Times(shape), ", "+nd.Join(shape, 0, ", ")
	}
	for _, s := range steps {
		if s.kind == reverseStep {
			data.Uses[flipStep], data.Calls = true, data.Calls+".flip(0).flip(1)"
			continue
		}
		data.Uses[s.kind] = true
		data.Calls += "." + s.kind + "(" + nd.Join(s.args, 0, ", ") + ")"
	}
	var code strings.Builder
	if err := template.Must(template.New("").Parse(goTemplate)).Execute(&code, data); err != nil {
		panic(err) // the template is fixed, and so is the type of its data
	}
	return code.String()
}
