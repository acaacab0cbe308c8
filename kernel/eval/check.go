package eval

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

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
		if _, err := entry.Task(x.examples[0].convert(entry)); err == nil || x.declared || x.sygusFile() != nil {
			return x.bind()
		}
	}
	return &boundTask{Entry: entry}, nil
}

// checkTimeout is the time of check, unless the statement gives another.
const checkTimeout = 10 * time.Second

func (x *execution) check(_ *ast.Command, s settings) error {
	b, err := x.currentDomain()
	if err != nil {
		return err
	}
	var done, planned atomic.Int64
	progress := func() string {
		if planned.Load() == 0 {
			return "Checking: sampling values"
		}
		return fmt.Sprintf("Checking: %d of %d tests", done.Load(), planned.Load())
	}
	o := soundness.Options{Timeout: cmp.Or(s.Timeout, checkTimeout), Progress: func(n, of int) {
		done.Store(int64(n))
		planned.Store(int64(of))
	}}
	var blocks []doc.Block
	err = x.out.follow(progress, func() error {
		limit, start := o.Timeout, time.Now()
		ctx, cancel := context.WithTimeout(x.ctx, limit)
		defer cancel()
		task, notes, err := x.trialTask(ctx, b)
		if err != nil {
			return err
		}
		o.Timeout = max(1, limit-time.Since(start))
		report, err := o.Check(x.ctx, task)
		blocks = append(notes, render.Check(b.Name, task.Domain, report, limit)...)
		return err
	})
	if err == nil {
		x.announce = false
		x.show(blocks...)
	}
	return err
}

// trialTask returns a task on whose inputs a domain can be tested: the first on
// which each of its rules runs, or else that on which the most do.
func (x *execution) trialTask(ctx context.Context, b *boundTask) (best synth.Task, notes []doc.Block, first error) {
	most := 0
	for i, examples := range checkedExamples(b) {
		task, err := b.TaskIn(x.ops(), examples...)
		if err != nil {
			first = cmp.Or(first, err)
			continue
		}
		ran, err := soundness.Runs(ctx, task)
		if ran > most || err == nil {
			if best, most = task, ran; i > 0 && b.task.Examples != nil {
				notes = []doc.Block{doc.Note("The script fails on the task's examples ({}), so it is tested on other inputs.", doc.Code(first))}
			}
		}
		if first = cmp.Or(first, err); err == nil {
			break
		}
	}
	if best.Domain != nil {
		return best, notes, nil
	} else if failure, ok := errors.AsType[*script.Error](first); ok && failure.Line > 0 {
		return best, nil, x.scriptErrorIn(b.Name, failure)
	}
	return best, nil, first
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

// ops returns the language of the current run, or "" if there is none.
func (x *execution) ops() domains.Ops {
	if x.run == nil {
		return ""
	}
	return domains.Ops(x.run.Ops)
}
