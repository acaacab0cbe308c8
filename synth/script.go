package synth

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"syngar/synth/internal/guided"
)

// What the engine does because a [Script] may be wrong.

// fullAudits is how many of a column's transitions are all tested. After them
// only one in 64 is, so that the abstraction can still pay.
const fullAudits = 250

// isAudited reports whether the next call into the script is tested.
func (c *column) isAudited() bool {
	c.audits++
	return c.audits <= fullAudits || c.audits%64 == 0
}

// audit tests the transition to entry id on one value for each argument.
func (c *column) audit(p *Production, args []int32, id int32) {
	if !c.isAudited() {
		return
	}
	values := make([]Value, len(args))
	for i, arg := range args {
		values[i] = c.entries[arg].witness
		if values[i] == nil && !c.entries[arg].formula.IsFalse() {
			return
		}
	}
	c.Effort += evalEffort
	v := p.Apply(values)
	if v == nil {
		return
	} else if id == none {
		c.Err = unsound(p, c.args, failed, values, v)
		return
	}
	switch e := &c.entries[id]; {
	case !e.formula.Holds(v):
		c.Err = unsound(p, c.args, e.formula, values, v)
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
	blameless  bool // no transformer is at fault
}

func (e *unsoundError) Error() string { return e.message }

func unsoundf(format string, args ...any) *unsoundError {
	message := fmt.Sprintf(format, args...)
	return &unsoundError{message: message, evidence: message}
}

func unsound(p *Production, args []Formula, result Formula, values []Value, got Value) error {
	abstract, concrete := make([]string, len(args)), make([]string, len(args))
	for i, f := range args {
		abstract[i], concrete[i] = "("+f.Format(p.Args[i].Name)+")", "undefined"
		if values[i] != nil {
			concrete[i] = values[i].String()
		}
	}
	evidence := fmt.Sprintf("%s is %s", p.Format(concrete...), got)
	return &unsoundError{production: p, args: slices.Clone(args), got: got, evidence: evidence,
		message: fmt.Sprintf("the transformer of %s is unsound: it says that %s gives %s, but %s", p.Name, p.Format(abstract...), result.Format(p.Result.Name), evidence)}
}

// briefWork is what a search on exact values may take to test a result.
const briefWork = 10_000

// findLost searches on exact values for a program that an iteration did not find.
// The error names what is to blame for one. Without one, it reports whether the search ended.
func (r *Run) findLost(ctx context.Context, exact *build, it *Iteration) (ended bool, err error) {
	err = exact.Build(ctx)
	if err != nil && !errors.Is(err, guided.ErrBudget) {
		return false, err
	}
	if lost := exact.rank(); lost != nil {
		return false, r.blame(lost, it)
	}
	return err == nil, nil
}

// relies reports whether the last automaton rests on a script's transformers.
func (r *Run) relies() bool {
	_, scripted := r.Task.Domain.(Script)
	return scripted && (!r.abs.concrete || r.along)
}

// reliesOnInference reports whether any of those are inferred.
func (r *Run) reliesOnInference() bool {
	inferrer, ok := r.Task.Domain.(Inferrer)
	return ok && inferrer.Relied()
}

// confirm holds an empty automaton to the verdict of a search on exact values, which becomes the run's.
func (r *Run) confirm(ctx context.Context, it *Iteration) error {
	exact, err := r.finishRace(ctx, it)
	r.Confirming = err != nil
	switch {
	case exact.Program != nil:
		return r.blame(exact.Program, it)
	case err == nil:
		r.Status, r.Reason, r.Infeasible = NoProgram, exact.Reason, exact.Infeasible
	case r.reliesOnInference():
		r.Reason = "the abstract automaton is empty, but that proves nothing while it rests on inferred transformers, and the concrete search to confirm it did not end; "
	default:
		r.Reason = "the abstract automaton is empty, but that proves nothing unless every transformer is sound, which trust=yes assumes, and the concrete search to confirm it did not end; "
	}
	return err
}

// vouch looks for a program that is cheaper than the answer, if an inferred
// transformer could have hidden one. The error is for one that did.
func (r *Run) vouch(ctx context.Context, it *Iteration) error {
	if !r.reliesOnInference() {
		return nil
	}
	b := r.exactly(&guided.Meter{}, it.Examples, guided.Plan{Limit: r.Program.Cost() - 1, Searching: true, MaxWork: briefWork})
	ended, err := r.findLost(ctx, b, it)
	r.Unproved = r.Unproved || !ended
	return err
}

// blame returns why the iteration did not find a program that fits its examples.
func (r *Run) blame(lost *Program, it *Iteration) error {
	err := r.eachAbstraction(func(abs *abstraction, e Example) error {
		root, err := evalAbstract(abs, lost, e)
		if pruner, prunes := abs.domain.(Pruner); prunes && err == nil {
			for _, n := range root.Nodes() {
				if s := n.Program.Symbol; !s.Terminal() && !n.Before.IsFalse() && pruner.Dead(s, n.Before, e.Out) {
					bug := unsoundf("a dead end is wrong: it says that %s cannot lead to %s, but %s fits the example %s", n.Before.Format(s.Name), e.Out, lost, e)
					bug.blameless = true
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
	if !r.relies() || r.listed != nil {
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
		b := r.exactly(&guided.Meter{}, it.Examples, guided.Plan{Limit: unbounded, Searching: true, MaxWork: briefWork})
		for _, c := range b.columns {
			c.pruner = nil
		}
		ended, err := r.findLost(ctx, b, it)
		if err != nil {
			return "", err
		}
		if !ended || b.WasCut() {
			text = ", if the script's dead ends are right"
		}
	}
	if r.relies() {
		text = ", if the script's transformers are sound, which was taken on trust" + strings.Replace(text, ", if", ", and if", 1)
	}
	if inferrer, ok := r.Task.Domain.(Inferrer); ok && inferrer.Caveat() != "" {
		text += ", but " + inferrer.Caveat()
	}
	return text, nil
}

// An Inferrer is a [Script] that may have transformers which were found by
// testing, and so may be wrong. The engine holds three things against that. A
// candidate is run on every example. "No program" is confirmed on exact values.
// An answer is marked [Trace.Unproved] unless exact values show that none is cheaper.
type Inferrer interface {
	Script
	// Fork returns the domain for one run, with the same grammar and nothing dropped.
	Fork() Domain
	// Relied reports whether an inferred transformer has derived anything since
	// the last was dropped.
	Relied() bool
	// Drop gives up the inferred transformers of p that derive from args what is
	// false of got, and describes them. For no production it gives up all.
	Drop(p *Production, args []Formula, got Value) []string
	// Caveat returns what a verdict of no program leaves out, or "".
	Caveat() string
}

// A Retraction is inferred transformers that a run contradicted.
type Retraction struct {
	Transformers []string
	// Evidence is the contradiction, such as "shr(4) is 2".
	Evidence string
}

// retract drops the inferred transformers that are to blame for an error, and
// reports whether there were any. Every automaton so far may then have lost
// programs, so the run has to begin again, and its trace is that of the
// transformers that remain.
func (r *Run) retract(err error) bool {
	inferrer, infers := r.Task.Domain.(Inferrer)
	bug, unsound := errors.AsType[*unsoundError](err)
	if !infers || !unsound || bug.blameless {
		return false
	}
	dropped := inferrer.Drop(bug.production, bug.args, bug.got)
	if dropped == nil {
		return false
	}
	r.samples = nil
	r.Dropped = append(r.Dropped, Retraction{dropped, bug.evidence})
	return true
}

// begin lets a script's calls run under ctx, until the function that it returns is called.
func (r *Run) begin(ctx context.Context) (end func()) {
	s, ok := r.Task.Domain.(Script)
	if !ok {
		return func() {}
	}
	s.Begin(ctx)
	return func() { s.Begin(context.WithoutCancel(ctx)) }
}

// orScriptError returns the script's error, which would be the cause of err, or else err.
func (r *Run) orScriptError(err error) error {
	if s, ok := r.Task.Domain.(Script); ok && s.Err() != nil {
		return s.Err()
	}
	return err
}
