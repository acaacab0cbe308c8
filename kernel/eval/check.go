package eval

import (
	"cmp"
	"errors"

	"syngar/domains"
	"syngar/domains/script"
	"syngar/internal/ask/soundness"
	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/render"
	"syngar/synth"
)

// currentDomain returns the domain that the examples or the user have picked,
// and its task if there are examples.
func (x *execution) currentDomain() (*boundTask, error) {
	entry, err := domains.Find(x.domains, x.chosen)
	if err != nil {
		return x.bind()
	}
	if len(x.examples) > 0 {
		if _, err := entry.Task(x.examples[0].convert(entry)); err == nil || x.declared {
			return x.bind()
		}
	}
	return &boundTask{Entry: entry}, nil
}

func (x *execution) check(*ast.Command) error {
	b, err := x.currentDomain()
	if err != nil {
		return err
	}
	var first error
	for _, examples := range checkedExamples(b) {
		task, err := b.Task(examples...)
		var report *soundness.Report
		if err == nil {
			report, err = soundness.Check(x.ctx, task)
		}
		if err != nil {
			first = cmp.Or(first, err)
			continue
		}
		if first != nil && b.task.Examples != nil {
			x.show(doc.Note("The script fails on the task's examples ({}), so it is tested on other inputs.", doc.Code(first)))
		}
		x.announce = false
		x.show(render.Check(b.Name, report)...)
		return nil
	}
	if failure, ok := errors.AsType[*script.Error](first); ok && failure.Line > 0 {
		return x.scriptErrorIn(b.Name, failure)
	}
	return first
}

// checkedExamples returns the sets of examples whose inputs check may start
// from. A script's may be of another task, so integers, lists and strings follow.
func checkedExamples(b *boundTask) (sets [][]synth.Example) {
	if b.Samples != nil {
		return append(sets, b.Samples())
	}
	if b.task.Examples != nil {
		sets = append(sets, b.task.Examples)
	}
	numbers := func(list ...synth.Int) (values synth.List) {
		for _, n := range list {
			values = append(values, n)
		}
		return values
	}
	for _, samples := range []synth.List{numbers(1, 2, 5, 12), {numbers(3, 1, 2), numbers(5, 0, 4, 4, 1, 7)}, {synth.Text("ab"), synth.Text("Jo Ann 7")}} {
		var examples []synth.Example
		for i, v := range samples {
			in := []synth.Value{v}
			for k := 1; !b.OneInput && k < 8; k++ {
				in = append(in, samples[(i+k)%len(samples)])
			}
			examples = append(examples, synth.Example{In: in, Out: v})
		}
		sets = append(sets, examples)
	}
	return sets
}
