package problem

import (
	"slices"

	"syngar/domains/sygus/internal/smt"
	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// mentions reports whether a term calls the function to synthesize.
func (r *reader) mentions(e sexpr.Expr) bool {
	return r.isCall(e) || slices.ContainsFunc(e.Items, r.mentions)
}

func (r *reader) isCall(e sexpr.Expr) bool { return r.Params != nil && e.Head() == r.Name.Text }

// constrain reads an example, an equality with a reference, or a conjunction of those.
func (r *reader) constrain(e sexpr.Expr) error {
	switch head := e.Head(); {
	case r.isCall(e):
		return r.equate(e, sexpr.Expr{Text: "true", Raw: "true", At: e.At})
	case head == "not" && len(e.Items) == 2 && r.isCall(e.Items[1]):
		return r.equate(e.Items[1], sexpr.Expr{Text: "false", Raw: "false", At: e.At})
	case head == "and":
		for _, item := range e.Items[1:] {
			if err := r.constrain(item); err != nil {
				return err
			}
		}
		return nil
	case head == "=" && len(e.Items) == 3 && r.isCall(e.Items[1]):
		return r.equate(e.Items[1], e.Items[2])
	case head == "=" && len(e.Items) == 3 && r.isCall(e.Items[2]):
		return r.equate(e.Items[2], e.Items[1])
	}
	return e.Errorf("%s is neither an example, as (= (%[2]s 1) 2), nor an equality with a reference, as (= (%[2]s x) (g x))", e.Brief(), r.Name.Brief())
}

func (r *reader) hasVariable(e sexpr.Expr) bool {
	_, declared := r.declared[e.Name()]
	return declared && e.Kind == sexpr.Symbol || slices.ContainsFunc(e.Items, r.hasVariable)
}

func (r *reader) equate(call, other sexpr.Expr) error {
	args := call.Items[1:]
	switch {
	case len(args) != len(r.Params):
		return call.Errorf("the number of inputs is %d here, but %d in synth-fun", len(args), len(r.Params))
	case r.mentions(other) || slices.ContainsFunc(args, r.mentions):
		return call.Errorf("this constraint calls %s twice, so it is neither an example nor an equality with a reference", r.Name.Brief())
	case slices.ContainsFunc(args, r.hasVariable):
		return r.refer(args, other)
	case len(r.Examples) == maxExamples:
		return call.Errorf("there are more than the limit of 100,000 examples")
	}
	var e synth.Example
	for i, arg := range args {
		v, err := r.value(arg, r.Params[i].Sort)
		if err != nil {
			return err
		}
		e.In = append(e.In, v)
	}
	out, err := r.value(other, r.Sort)
	r.Examples = append(r.Examples, synth.Example{In: e.In, Out: out})
	return err
}

// value returns that of a term without variables.
func (r *reader) value(e sexpr.Expr, want smt.Sort) (synth.Value, error) {
	if v, err := smt.ReadLiteral(e); err != nil || smt.SortOf(v) == want {
		return v, err
	}
	f, err := r.function(nil, e, want)
	if err != nil {
		return nil, err
	} else if v := f.Eval()(nil); v != nil {
		return v, nil
	}
	return nil, e.Errorf("%s has no value: it divides by zero, or is too large", e.Brief())
}

// refer reads a reference, for a call on some variables.
func (r *reader) refer(args []sexpr.Expr, body sexpr.Expr) (err error) {
	var params []Variable
	for i, arg := range args {
		if s, declared := r.declared[arg.Name()]; !declared || arg.Kind != sexpr.Symbol || indexOf(params, arg) >= 0 {
			return arg.Errorf("the inputs of %s must all be values, or else all different variables, but one is %s", r.Name.Brief(), arg.Brief())
		} else if s != r.Params[i].Sort {
			return arg.Errorf("%s is of the sort %s, and not %s", arg.Brief(), s, r.Params[i].Sort)
		}
		params = append(params, Variable{arg, r.Params[i].Sort})
	}
	if r.Reference != nil {
		return body.Errorf("this is a second reference for %s, but only one is supported", r.Name.Brief())
	} else if r.Reference, err = r.function(params, body, r.Sort); err == nil {
		r.constants = append(r.constants, r.Reference.Constants()...)
	}
	return err
}
