package eval

import (
	"fmt"
	"math/big"
	"slices"

	"syngar/domains"
	"syngar/internal/array"
	"syngar/internal/files/datafile"
	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/render"
	"syngar/synth"
	"syngar/synth/ability"
)

// An example is kept as it was written, since what it means depends on the domain.
type example struct {
	in, out values.Result
	sheet   *datafile.Sheet // that it came from, if any
	file    *sygusFile      // likewise
}

// A boundTask is the examples in a domain, in the language that its searches start in.
type boundTask struct {
	domains.Entry
	task  synth.Task
	tasks func(ops string) (synth.Task, string, error)
}

// value converts a cell's value for a domain.
func value(entry domains.Entry, r values.Result) synth.Value {
	if !entry.Arrays {
		return r.Plain()
	}
	v := r.Value
	if t, ok := v.(*array.Tensor); ok && r.Flat && entry.RowMajor {
		v, _ = t.Reshape([]int{t.Len()})
	} else if n, ok := synth.AsInteger(v); ok {
		if f, accuracy := n.Float64(); accuracy == big.Exact {
			v, _ = array.New([]int{1, 1}, []float64{f})
		}
	}
	if t, ok := v.(*array.Tensor); ok && (r.Floats || r.Type.Kind == 'f') {
		return array.AsFloats(t)
	}
	return v
}

// inputs converts a cell's value to a program's inputs: a tuple is several.
func inputs(entry domains.Entry, r values.Result) []synth.Value {
	v := value(entry, r)
	if list, ok := v.(synth.List); ok && !entry.OneInput {
		if items := r.Items(); entry.Arrays && len(items) == len(list) {
			list = make(synth.List, len(items))
			for i, item := range items {
				list[i] = value(entry, item)
			}
		}
		if _, written := r.Value.(synth.List); written || !entry.Arrays && len(list) > 1 {
			return list
		}
	}
	return []synth.Value{v}
}

func (e example) convert(entry domains.Entry) synth.Example {
	return synth.Example{In: inputs(entry, e.in), Out: value(entry, e.out)}
}

func (x *execution) example(s *ast.Example) error {
	added, at, err := x.readExamples(s)
	if err != nil {
		return err
	}
	return x.declare(added, s.Add, s.Hidden(), at)
}

// declare makes examples the task, or adds them to it. Those after a cell's first are always added.
func (x *execution) declare(added []example, add, hidden bool, at ast.Pos) error {
	isProblem := len(added) > 0 && added[0].file != nil && added[0].file.needed // with a grammar, which no others share
	if !x.declared || isProblem {
		x.examples = slices.Clip(x.examples)
		if !add {
			x.examples, x.sheets = nil, sheets{}
		}
	}
	if len(added) > 0 && added[0].sheet != nil {
		x.sheets = sheets{source: added[0].sheet, latest: added[0].sheet}
	}
	if add && len(added)*len(x.examples) < 1<<24 { // so that running the cell again adds nothing
		added = slices.DeleteFunc(added, func(e example) bool { return slices.ContainsFunc(x.examples, e.same) })
	}
	if len(x.examples)+len(added) > datafile.MaxExamples {
		return ast.Errorf(at, "the task is past the limit of 100,000 examples")
	}
	for _, e := range added {
		x.places[len(x.examples)], x.examples = at, append(x.examples, e)
	}
	x.declared, x.announce = true, !hidden
	x.forgetTask()
	return nil
}

func (e example) same(f example) bool {
	return e.in.Value.Equal(f.in.Value) && e.out.Value.Equal(f.out.Value)
}

// readExamples evaluates an example statement, and returns where its outputs are written.
func (x *execution) readExamples(s *ast.Example) ([]example, ast.Pos, error) {
	in, err := x.env.Eval(x.ctx, s.In)
	switch {
	case err != nil:
		return nil, 0, err
	case s.Out == nil && in.Task == nil:
		return nil, 0, ast.Errorf(s.In.Start(), "the example has no output").Mendf("write example INPUT -> OUTPUT")
	case s.Out == nil:
		x.showNotes(in.Notes)
		examples, err := x.loaded(in.Task)
		return examples, s.Pos, err
	}
	out, err := x.env.Eval(x.ctx, s.Out)
	if err != nil {
		return nil, 0, err
	} else if in.Task != nil || out.Task != nil {
		return nil, 0, ast.Errorf(s.Pos, "loaded examples have their outputs already").Mendf(`write example load("file"), with no arrow`)
	}
	x.showNotes(append(in.Notes, out.Notes...))
	return []example{x.labelled(example{in: in, out: out})}, s.Out.Start(), nil
}

func (x *execution) loaded(task *datafile.Task) (examples []example, err error) {
	if task.Script != "" {
		if err := x.loadDomain(task.Script); err != nil {
			return nil, err
		}
	}
	var file *sygusFile
	read := task.Examples
	if task.SyGuS != "" {
		if read, err = x.readProblem(task); err != nil {
			return nil, err
		}
		file = x.lastFile
	}
	entry, _ := domains.Find(x.compiled, task.Domain)
	for _, e := range read {
		var in synth.Value = synth.List(e.In)
		if len(e.In) == 1 {
			in = e.In[0]
		}
		examples = append(examples, example{values.Result{Value: in, NumPy: entry.RowMajor}, values.Result{Value: e.Out}, task.Sheet, file})
	}
	return examples, nil
}

func (w *work) forgetTask() { w.bound, w.assumed, w.run = nil, nil, nil }

// bind returns the current task.
func (x *execution) bind() (*boundTask, error) {
	if x.bound != nil {
		return x.bound, nil
	}
	if len(x.examples) == 0 {
		return nil, fmt.Errorf("there is no example yet; give one first, such as example 1 -> 9")
	}
	entry, err := x.pickDomain()
	if err != nil {
		return nil, err
	}
	examples := make([]synth.Example, len(x.examples))
	for i, e := range x.examples {
		examples[i] = e.convert(entry)
	}
	tasks := entry.Tasks(examples...)
	task, _, err := tasks("")
	if err != nil {
		return nil, err
	}
	x.bound = &boundTask{entry, task, tasks}
	return x.bound, nil
}

// mistake returns an error for an example that is plainly wrong.
func (x *execution) mistake(b *boundTask) error {
	at := x.at
	validator, ok := b.task.Domain.(ability.Validator)
	for i := 0; ok && i < len(b.task.Examples); i++ {
		if cause := validator.Mistake(b.task.Examples[i]); cause != "" {
			if place, here := x.places[i]; here {
				at = place
			}
			if len(b.task.Examples) > 1 {
				cause = fmt.Sprintf("in example %d, %s", i+1, cause)
			}
			return ast.Errorf(at, "%s", cause).Mendf("so no program fits; look for a missing or an extra entry")
		}
	}
	return nil
}

func (x *execution) showTask() error {
	b, err := x.bind()
	if err == nil {
		err = x.mistake(b)
	}
	if err == nil {
		x.show(doc.Para("The task has {}, in the domain {}. {} solves it, and {} runs one iteration.",
			render.Count(len(x.examples), "example"), doc.Code(b.Name), doc.Code("synth"), doc.Code("step")))
	}
	return err
}

// labelled returns an example with its lists of strings as arrays of labels, if
// it rearranges them. No string program has a list as its output.
func (x *execution) labelled(e example) example {
	_, fromText := e.in.Value.(synth.Text)
	if chosen, err := domains.Find(x.domains, x.chosen); err == nil && !chosen.Arrays || fromText || !e.out.IsStringArray() {
		return e
	}
	return example{in: x.env.Labelled(x.ctx, e.in), out: x.env.Labelled(x.ctx, e.out)}
}

// forProgram returns an array of strings as the current program takes it: as labels, or as rows of text.
func (x *execution) forProgram(v values.Result) values.Result {
	if x.bound.Arrays {
		return x.env.Labelled(x.ctx, v)
	} else if v.IsStringArray() {
		v.Value = v.Plain()
	}
	return v
}
