package eval

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/render"
	"syngar/synth"
)

var errNoRun = errors.New("there is no iteration to show yet; run synth or step first")

// iteration reads the number of an iteration from the first word, if any. The default is the last.
func (x *execution) iteration(words []ast.Word) (int, error) {
	if x.run == nil || len(x.run.Iterations) == 0 {
		if x.run != nil && x.run.Status.Final() {
			return 0, fmt.Errorf("the run ended before its first iteration: %s", render.Reason(x.run))
		}
		return 0, errNoRun
	}
	last := len(x.run.Iterations)
	if len(words) > 1 {
		return 0, ast.Errorf(words[1].Pos, "expected only the number of an iteration, but found %s too", ast.Clip(words[1].Text))
	} else if len(words) == 0 || words[0].Text == "last" {
		return last, nil
	}
	n, err := strconv.Atoi(words[0].Text)
	if err == nil && n > last && explore.Widenings(&x.run.Trace) != nil {
		// Notebooks may name an iteration that the run reaches only if it is not widened.
		x.show(doc.Note("The run was widened and has only {}, so its last stands for iteration {}. {} never widens.", render.Count(last, "iteration"), n, doc.Code("refine=paper")))
		return last, nil
	}
	if err != nil || n < 1 || n > last {
		return 0, ast.Errorf(words[0].Pos, "there is no iteration %s; the run has %s", ast.Clip(words[0].Text), render.Count(last, "iteration")).
			Mendf("write a number from 1 to %d, or last", last)
	}
	return n, nil
}

// automaton is iteration, for an engine that keeps automata.
func (x *execution) automaton(words []ast.Word) (int, error) {
	n, err := x.iteration(words)
	if err == nil && x.run.Options.Engine == synth.Enum {
		return 0, errors.New("the engine enum keeps no automaton; use engine=cfta or engine=syngar")
	}
	return n, err
}

// picture returns an iteration's automaton, map, wants or proof, and what goes with it.
func (x *execution) picture(part string, words []ast.Word, states int) (*explore.View, []doc.Block, error) {
	n, err := x.automaton(words)
	if err != nil {
		return nil, nil, err
	}
	if part == "wants" && x.run.Iterations[n-1].Wants == nil {
		return nil, nil, fmt.Errorf("iteration %d has no wants, since its candidate was not found by working back from the output", n)
	} else if part == "wants" {
		m, err := x.run.Map(x.ctx, n, explore.Glance)
		if err != nil {
			return nil, nil, err
		}
		return &explore.View{Iteration: m.Iteration}, []doc.Block{render.Wants(x.run.Explorer, m)}, nil
	} else if part == "map" {
		m, err := x.run.Map(x.ctx, n, explore.Thorough)
		if err != nil {
			return nil, nil, err
		}
		return &explore.View{Iteration: m.Iteration}, render.Map(x.run.Explorer, m, states), nil
	}
	v, err := x.run.Proved(x.ctx, n, states)
	switch {
	case err != nil:
		return nil, nil, err
	case part == "afta":
		return v, append(render.Automaton(x.run.Explorer, v), render.Legend(x.run.Explorer)), nil
	case v.Proof != nil:
		return v, []doc.Block{render.Proof(x.run.Explorer, v)}, nil
	case x.run.Options.Engine != synth.Syngar:
		return v, []doc.Block{doc.Para("There is no proof: a concrete automaton takes in the counterexample, and needs none.")}, nil
	}
	return v, []doc.Block{doc.Para("There is no proof of incorrectness, since this iteration has no spurious candidate.")}, nil
}

// isTooLarge reports whether showing some blocks would pass the cell's limit.
func (x *execution) isTooLarge(blocks []doc.Block) bool {
	return doc.Output(blocks...).Size()+2*overhead > x.out.room
}

// wholeRun returns the summary for "show run", after which no word may follow.
func (x *execution) wholeRun(words []ast.Word, states int) (*explore.Summary, error) {
	if len(words) > 0 {
		return nil, ast.Errorf(words[0].Pos, "run stands for all iterations, so %s cannot follow it", ast.Clip(words[0].Text))
	}
	_, err := x.automaton(nil)
	if err != nil {
		return nil, err
	}
	return x.run.Summary(x.ctx, explore.Scope{From: 1, Views: explore.FlowRows, States: states, Depth: explore.Thorough})
}

func (x *execution) showPart(c *ast.Command, s settings) (err error) {
	part, rest := "", c.Args
	if len(rest) > 0 && rest[0].Text != "last" {
		if _, notNumber := strconv.Atoi(rest[0].Text); notNumber != nil {
			if part, err = oneOf(rest[0], "part", showWords...); err != nil {
				return err
			}
			rest = rest[1:]
		}
	}
	if len(rest) > 0 && (part == "grammar" || part == "predicates" || part == "transformers") {
		return ast.Errorf(rest[0].Pos, "show %s does not expect %s", part, ast.Clip(rest[0].Text))
	}
	switch x.announce = false; part {
	case "grammar":
		return x.showGrammar()
	case "transformers":
		return x.showTransformers()
	case "script":
		return x.showScript(rest)
	case "predicates":
		e, err := x.current()
		if err == nil {
			x.show(render.Predicates(e.Explorer)...)
		}
		return err
	case "state":
		return x.showState(rest)
	case "run":
		summary, err := x.wholeRun(rest, s.states)
		if err == nil {
			x.out.send(render.Search(x.run.Explorer, summary, x.out.room-overhead))
		}
		return err
	case "afta", "map", "proof", "wants":
		v, blocks, err := x.picture(part, rest, s.states)
		for err == nil && part == "afta" && min(s.states, len(v.Focus)) > explore.FewStates && x.isTooLarge(blocks) {
			s.states = min(s.states, len(v.Focus))/2 + 1
			v, blocks, err = x.picture(part, rest, s.states)
		}
		if err == nil {
			x.show(slices.Insert(blocks, 0, doc.Para("{}", render.Title(x.run.Explorer, v.Iteration)))...)
		}
		return err
	}
	n, err := x.iteration(rest)
	if err != nil {
		return err
	}
	v, err := x.run.View(x.ctx, n, s.states)
	if err == nil {
		x.show(render.Iterations(x.run.Explorer, v), render.Legend(x.run.Explorer))
	}
	return err
}

func (x *execution) showGrammar() error {
	b, err := x.currentDomain()
	if err != nil {
		return err
	}
	task := b.task
	if x.run != nil && task.Domain != nil {
		task = x.run.Task
	} else if task.Domain == nil {
		var examples []synth.Example
		if b.Samples != nil {
			examples = b.Samples()
		}
		if task, err = b.TaskIn("", examples...); err != nil {
			return err
		}
	}
	x.show(render.Grammar(b.Name, task.Domain.Grammar())...)
	return nil
}

func (x *execution) showState(words []ast.Word) error {
	if len(words) == 0 {
		return ast.Errorf(x.at, "show state needs a state's name").Mendf("write one from a picture, such as show state q1")
	}
	n, err := x.automaton(words[1:])
	if err != nil {
		return err
	}
	if len(words) == 1 {
		n = 0
	}
	v, err := x.run.State(x.ctx, words[0].Text, n)
	if err != nil {
		return ast.Errorf(words[0].Pos, "%s", err)
	}
	x.show(render.State(x.run.Explorer, v)...)
	return nil
}

func (x *execution) diff(c *ast.Command, s settings) error {
	if len(c.Args) != 2 {
		return ast.Errorf(c.Pos, "diff needs two iterations").Mendf("write diff N M, such as diff 1 2")
	}
	n, err := x.automaton(c.Args[:1])
	m, err2 := x.iteration(c.Args[1:])
	if err = cmp.Or(err, err2); err != nil {
		return err
	} else if n == m {
		x.show(doc.Para("Both are iteration {}, so nothing differs.", n))
		return nil
	}
	d, err := x.run.Diff(x.ctx, min(n, m), max(n, m), s.states)
	if err == nil {
		x.show(render.Diff(x.run.Explorer, d)...)
	}
	return err
}

func (x *execution) why(s *ast.Raw) error {
	e, err := x.current()
	if err != nil {
		return err
	}
	p, err := x.readProgram(e, s.Rest)
	if errors.As(err, new(*ast.Error)) {
		return err
	} else if err != nil {
		mend := "show grammar lists the operators"
		if n := len(e.Iterations); n > 0 && e.Iterations[n-1].Candidate != nil {
			mend = fmt.Sprintf("write it as programs print, such as %.200s; %s", e.Iterations[n-1].Candidate, mend)
		}
		return ast.Errorf(s.Rest.Pos, "why needs a program: %s", err).Mendf("%s", mend)
	}
	w, err := e.Why(x.ctx, p)
	if err != nil {
		return err
	}
	x.show(render.Why(e.Explorer, w)...)
	return nil
}
