package eval

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"syngar/domains"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/search"
	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/render"
	"syngar/synth"
	"syngar/synth/ability"
)

// showTransformers lists those of the run, which may have dropped some, or else
// those that a run would start with.
func (x *execution) showTransformers() error {
	b, err := x.currentDomain()
	if err != nil {
		return err
	}
	var task synth.Task
	var blocks []doc.Block
	if x.run != nil {
		task = x.run.Task
	} else if task, blocks, err = x.trialTask(x.ctx, b); err != nil {
		return err
	}
	lister, lists := task.Domain.(ability.Lister)
	if !lists {
		x.show(doc.Para("The transformers of {} are written in Go, and none is inferred. {} tests them.", doc.Code(b.Name), doc.Code("check")))
		return nil
	}
	if script, ok := task.Domain.(synth.Script); ok {
		script.Begin(x.ctx)
	}
	var list []ability.Transformer
	if err = x.out.follow(func() string { return "Inferring" }, func() error { list = lister.Transformers(); return x.ctx.Err() }); err != nil {
		return err
	}
	blocks = append(blocks, render.Transformers(b.Name, lister.Infers(), list)...)
	if b.task.Examples == nil && lister.Infers() {
		blocks = append(blocks, doc.Note("There is no example yet, so made-up inputs stood in. With examples the list may differ."))
	}
	x.show(blocks...)
	return nil
}

// scriptOf returns a domain as a cell that defines it, or "".
func (x *execution) scriptOf(e domains.Entry) string {
	if text := x.scripts[e.Name]; text != "" || e.Samples == nil {
		return text
	}
	task, _ := e.Task(e.Samples()...) // one that refuses its samples has no script
	if scripter, ok := task.Domain.(ability.Scripter); ok {
		return fmt.Sprintf("%%%%domain my_%s\n%s", e.Name, scripter.Script())
	}
	return ""
}

// showScript prints the script of the named domain, or of the current one, or
// with neither of the first that has one.
func (x *execution) showScript(words []ast.Word) error {
	var scripted []string
	for _, e := range x.domains {
		if x.scriptOf(e) != "" {
			scripted = append(scripted, e.Name)
		}
	}
	name, at := scripted[0], x.at
	if len(words) > 1 {
		return ast.Errorf(words[1].Pos, "show script does not expect %s", ast.Clip(words[1].Text))
	} else if len(words) == 1 {
		name, at = words[0].Text, words[0].Pos
	} else if b, err := x.currentDomain(); err == nil {
		name = b.Name
	}
	entry, _ := domains.Find(x.domains, name)
	text := x.scriptOf(entry)
	if text == "" {
		return ast.Errorf(at, "there is no script for %s", ast.Clip(name)).Mendf("write show script and one of: %s", strings.Join(scripted, ", "))
	}
	x.showCode(text)
	return nil
}

func (x *execution) profile(*ast.Command, settings) error {
	if x.run == nil || len(x.run.Iterations) == 0 {
		return ast.Errorf(x.at, "there is no run to profile").Mendf("write synth first; one that reaches its time limit will do")
	}
	var p *explore.Profile
	err := x.out.follow(func() string { return "Profiling" }, func() (err error) {
		p, err = x.run.Profile(x.ctx)
		return err
	})
	if err == nil {
		x.show(render.Profile(x.run.Explorer, p)...)
	}
	return err
}

// suggestTimeout is the time of suggest, unless the statement gives another.
const suggestTimeout = 28 * time.Second

func (x *execution) suggest(_ *ast.Command, s settings) error {
	e, err := x.current()
	if err == nil && s.Size > 0 {
		e, err = x.newRun(synth.Options{Size: s.Size}, "")
	}
	if err != nil {
		return err
	}
	domain, suggests := e.Task.Domain.(ability.Suggester)
	if !suggests {
		return ast.Errorf(x.at, "the domain %s is written in Go, so no feature can be added to it here", e.Domain).Mendf("suggest is for a domain that a %%%%domain cell defines")
	}
	var suggestion *search.Suggestion
	err = x.out.follow(func() string { return "Trying features" }, func() (err error) {
		suggestion, err = e.Suggest(x.ctx, domain, cmp.Or(s.Timeout, suggestTimeout))
		return err
	})
	if err == nil {
		x.show(render.Suggestion(suggestion)...)
	}
	return err
}
