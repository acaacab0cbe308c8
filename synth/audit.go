package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// What the engine does because a [Script] may be wrong.

// fullAudits is how many of a column's transitions are all tested. After them
// only one in 64 is, so that the abstraction can still pay.
const fullAudits = 250

// audit tests the transition to entry id on one value for each argument.
func (c *column) audit(p *Production, args []int32, id int32) {
	if c.audits++; c.audits > fullAudits && c.audits%64 != 0 {
		return
	}
	values := make([]Value, len(args))
	for i, arg := range args {
		if values[i] = c.entries[arg].witness; values[i] == nil && !c.entries[arg].formula.IsFalse() {
			return
		}
	}
	c.effort += evalEffort
	v := p.Apply(values)
	if v == nil {
		return
	} else if id == none {
		c.err = unsound(p, c.args, failed, values, v)
		return
	}
	switch e := &c.entries[id]; {
	case !e.formula.Holds(v):
		c.err = unsound(p, c.args, e.formula, values, v)
	case e.witness == nil:
		e.witness = v
	case !e.settled && !e.witness.Equal(v):
		// An inferred transformer goes by the first value, so a second tests it better.
		if inferrer, ok := c.script.(Inferrer); ok && inferrer.Relied() {
			e.witness, e.settled = v, true
		}
	}
}

// An unsoundError shows a value that the abstract semantics leaves out.
type unsoundError struct {
	message, evidence string
	// The step at fault, if it is known.
	production *Production
	args       []Formula
	got        Value
	deadEnd    bool // no transformer is to blame
}

func (e *unsoundError) Error() string { return e.message }

func unsoundf(format string, args ...any) *unsoundError {
	message := fmt.Sprintf(format, args...)
	return &unsoundError{message: message, evidence: message}
}

func unsound(p *Production, args []Formula, result Formula, values []Value, got Value) error {
	abstract, concrete := make([]string, len(args)), make([]string, len(args))
	for i, f := range args {
		if abstract[i], concrete[i] = "("+f.Format(p.Args[i].Name)+")", "undefined"; values[i] != nil {
			concrete[i] = values[i].String()
		}
	}
	evidence := fmt.Sprintf("%s is %s", p.Format(concrete...), got)
	return &unsoundError{production: p, args: slices.Clone(args), got: got, evidence: evidence,
		message: fmt.Sprintf("the transformer of %s is unsound: it says that %s gives %s, but %s", p.Name, p.Format(abstract...), result.Format(p.Result.Name), evidence)}
}

// exactColumns returns the examples' columns with no abstraction.
func (r *Run) exactColumns(examples []int) []*column {
	return r.newColumns(newAbstraction(r.Task.Domain, true, nil), examples)
}

// confirm searches the iteration's examples on concrete values. A program that
// it finds was lost to an unsound transformer, which the error then names.
func (r *Run) confirm(ctx context.Context, it *Iteration) (cut bool, err error) {
	b, err := build(ctx, r.exactColumns(it.Examples), plan{limit: unbounded, size: r.size(), searching: true})
	if err != nil {
		r.Reason = "the abstract automaton is empty, but that proves nothing unless every transformer is sound, and the concrete search to confirm it did not end; "
		return false, err
	}
	if lost := b.rank(); lost != nil {
		return false, r.blame(lost, it)
	}
	return b.cut, nil
}

// blame returns why the iteration did not find a program that fits its examples.
func (r *Run) blame(lost *Program, it *Iteration) error {
	err := r.eachAbstraction(func(abs *abstraction, e Example) error {
		root, err := evalAbstract(abs, lost, e)
		if pruner, prunes := abs.domain.(Pruner); prunes && err == nil {
			for _, n := range root.Nodes() {
				if s := n.Program.Symbol; !s.Terminal() && !n.Before.IsFalse() && pruner.Dead(s, n.Before, e.Out) {
					bug := unsoundf("a dead end is wrong: it says that %s cannot lead to %s, but %s fits the example %s", n.Before.Format(s.Name), e.Out, lost, e)
					bug.deadEnd = true
					return bug
				}
			}
		}
		return err
	}, it.Examples)
	if err == nil {
		err = unsoundf("the automaton rejects %s, which fits the examples that it was built over", lost)
	}
	return r.orScriptError(err)
}

// eachAbstraction calls test with each iteration's abstraction and each of its
// examples that is among the given ones, up to the first error.
func (r *Run) eachAbstraction(test func(*abstraction, Example) error, examples []int) error {
	abs, known := r.abstraction(0), 0
	for _, it := range r.Iterations {
		for ; known < it.Known; known++ {
			abs.add(r.Lessons[known])
		}
		for _, i := range it.Examples {
			if examples == nil || slices.Contains(examples, i) {
				if err := test(abs, r.Task.Examples[i]); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// recheck runs a script's answer under each earlier abstraction. The search may
// have passed over an unsound step of it there, and found it only later. The
// error is for such a step, or for a cheaper program that was lost.
func (r *Run) recheck(ctx context.Context, last *Iteration) error {
	if _, ok := r.Task.Domain.(Script); !ok || r.abs.concrete {
		return nil
	}
	err := r.vouch(ctx, last)
	if err == nil {
		err = r.eachAbstraction(func(abs *abstraction, e Example) error {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			_, err := evalAbstract(abs, r.Program, e)
			return err
		}, nil)
	}
	if ctx.Err() != nil || r.orScriptError(nil) != nil {
		return nil
	}
	return err
}

// caveat returns the clauses that limit a script's verdict of no program. Dead
// ends are the author's word, which a short search without them tests.
func (r *Run) caveat(ctx context.Context, it *Iteration) (text string, err error) {
	_, scripted := r.Task.Domain.(Script)
	if _, prunes := r.Task.Domain.(Pruner); scripted && prunes {
		columns := r.exactColumns(it.Examples)
		for _, c := range columns {
			c.pruner = nil
		}
		b, err := build(ctx, columns, plan{limit: unbounded, size: r.size(), searching: true, maxWork: secondLook})
		if err != nil && !errors.Is(err, errBudget) {
			return "", err
		} else if lost := b.rank(); lost != nil {
			return "", r.blame(lost, it)
		} else if err != nil || b.cut {
			text = ", if the script's dead ends are right"
		}
	}
	if inferrer, ok := r.Task.Domain.(Inferrer); ok && inferrer.Caveat() != "" {
		text += ", but " + inferrer.Caveat()
	}
	return text, nil
}
