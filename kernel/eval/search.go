package eval

import (
	"cmp"
	"slices"
	"time"

	"syngar/domains"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/kernel/internal/ast"
	"syngar/render"
	"syngar/synth"
)

// newRun returns a run on the current task that starts with all assumptions.
func (x *execution) newRun(o synth.Options, ops domains.Ops) (*search.Search, error) {
	b, err := x.bind()
	if err == nil {
		err = x.mistake(b)
	}
	if err != nil {
		return nil, err
	}
	r := search.Request{Domain: b.Name, Tasks: b.tasks, Ops: string(ops), Options: o, Assumed: x.assumed}
	for _, e := range x.examples {
		r.Notation = cmp.Or(r.Notation, e.in.Notation(), e.out.Notation())
	}
	return search.Start(r)
}

// resume makes the current run one with the given options: the same run if
// they agree with it and keep says so, or else a new one.
func (x *execution) resume(o settings, keep func(*search.Search) bool) (err error) {
	if e := x.run; e != nil && keep(e) {
		sameOps := o.ops == "" || string(x.bound.Language(o.ops)) == e.Ops
		if now := &e.Options; sameOps && cmp.Or(o.Engine, now.Engine) == now.Engine && cmp.Or(o.Refine, now.Refine) == now.Refine && cmp.Or(o.Size, now.Size) == now.Size && cmp.Or(o.Back, now.Back) == now.Back {
			now.Timeout, now.Memory = cmp.Or(o.Timeout, now.Timeout), cmp.Or(o.Memory, now.Memory)
			now.Trust = now.Trust || o.Trust
			if o.ops != "" {
				e.Confine()
			}
			return nil
		}
		if len(e.Iterations) > 0 && e.Status == synth.Running {
			x.show(doc.Note("These options differ from the run's, so a new run starts."))
		}
	}
	x.run, err = x.newRun(o.Options, o.ops)
	return err
}

// advance searches under a progress line. Contradictory examples are the cell's error.
func (x *execution) advance(work func() error) error {
	x.announce = false
	err := x.out.watch("Searching", x.run, func() error {
		if err := work(); err != nil {
			return err
		}
		return x.run.Review(x.ctx)
	})
	if e := x.run; e.Status == synth.Contradictory {
		return ast.Errorf(x.at, "the examples are contradictory: %s", e.Reason).Mendf("correct or remove one of them")
	}
	x.searched = true
	return err
}

func (x *execution) showRun(from, states int) error {
	summary, err := x.run.Summary(x.ctx, explore.Scope{From: from, Views: explore.CellViews, States: states})
	if err == nil {
		x.out.send(render.Run(x.run, summary, min(x.out.room-overhead, cellRoom*2/3)))
	}
	return err
}

func (x *execution) synth(c *ast.Command, s settings) error {
	source := x.sheets.source
	err := x.resume(s, func(e *search.Search) bool { return e.Status == synth.Running })
	if err == nil {
		err = x.advance(func() error {
			defer func() { x.run.Wanted = s.top }()
			return x.finish(s)
		})
	}
	if err != nil {
		return err
	}
	if x.sheets.source != source {
		x.showNotes(x.sheets.notes)
	}
	if c.Hidden() {
		x.show(render.Outcome(x.run)...)
	} else if err := x.showRun(1, s.states); err != nil {
		return err
	}
	return x.fillSource()
}

func (x *execution) step(c *ast.Command, s settings) (err error) {
	count := 1
	if len(c.Args) > 0 {
		count, err = whole(c.Args[0], "the number of steps", 1_000_000)
	}
	if err == nil {
		err = x.resume(s, func(*search.Search) bool { return true })
	}
	if err != nil {
		return err
	}
	e := x.run
	if e.Status.Final() {
		x.show(append(render.Outcome(e), doc.Note("The run has ended. {} goes back to before its first iteration.", doc.Code("reset")))...)
		return nil
	}
	from := 1 + len(slices.DeleteFunc(slices.Clone(e.Iterations), func(it *synth.Iteration) bool { return it.Unfinished }))
	if err = x.advance(func() error { return e.Step(x.ctx, count) }); err != nil || c.Hidden() {
		return err
	}
	return x.showRun(max(1, min(from, len(e.Iterations))), s.states) // a run that drops a transformer begins again
}

func (x *execution) reset(c *ast.Command, _ settings) error {
	if x.assumed, x.run = nil, nil; !c.Hidden() {
		x.show(doc.Note("Back before the first iteration, with no assumptions. The examples are kept."))
	}
	return nil
}

// current returns the run, which is new if there was none.
func (x *execution) current() (e *search.Search, err error) {
	if x.announce = false; x.run == nil {
		if x.run, err = x.newRun(synth.Options{}, ""); err == nil {
			err = x.run.Settle(x.ctx)
		}
	}
	return x.run, err
}

func (x *execution) assume(s *ast.Raw) error {
	e, err := x.current()
	if err != nil {
		return err
	}
	claims, err := notation.Predicates(e.Task.Domain, s.Rest.Text)
	switch {
	case s.Rest.Text == "":
		return ast.Errorf(s.Pos, "assume needs a predicate").Mendf("the forms are: %s", notation.FormList(e.Task.Domain))
	case err != nil:
		return ast.Errorf(s.Rest.Pos, "%s", err).Mendf("the forms are: %s", notation.FormList(e.Task.Domain))
	case e.Options.Engine != synth.Syngar:
		return ast.Errorf(s.Pos, "the engine %s has no abstraction to refine", e.Options.Engine).Mendf("reset first")
	case e.Status.Final():
		if e, err = x.newRun(e.Options, domains.Ops(e.Ops)); err != nil {
			return err
		}
		x.run = e
		x.show(doc.Note("The run had ended, so a new one starts."))
	}
	var a *explore.Assumption
	err = x.out.watch("Ranking", e, func() (err error) {
		a, err = e.Try(x.ctx, claims)
		return err
	})
	if x.assumed = append(slices.Clip(x.assumed), a.Added...); err == nil && !s.Hidden() {
		x.show(render.Assumption(e.Explorer, a)...)
	}
	return err
}

// compareTimeout is each engine's time, unless the statement gives another.
const compareTimeout = 10 * time.Second

func (x *execution) compare(_ *ast.Command, s settings) error {
	var traces []*synth.Trace
	for _, engine := range engines {
		s.Engine, s.Timeout = synth.Engine(engine), cmp.Or(s.Timeout, compareTimeout)
		e, err := x.newRun(s.Options, s.ops)
		if err == nil {
			err = x.out.watch("Running "+engine, e, func() error { return e.Finish(x.ctx) })
		}
		if err != nil {
			return err
		}
		trace := e.Trace
		traces = append(traces, &trace)
	}
	x.announce = false
	x.show(render.Compare(traces)...)
	return nil
}
