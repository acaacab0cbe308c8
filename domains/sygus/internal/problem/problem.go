// Package problem reads a SyGuS file, of version 1 or 2: one function to synthesize, its grammar, and its specification.
package problem

import (
	"context"
	"errors"
	"slices"

	"syngar/domains/sygus/internal/smt"
	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// Limits on a file.
const (
	maxExamples = 100_000
	maxParams   = 256
	// maxSteps bounds all its functions together, with their calls written out.
	maxSteps = 2_000_000
)

// A Problem is what a file asks for.
type Problem struct {
	// Name and Params are as they are written.
	Name   sexpr.Expr
	Params []Variable
	Sort   smt.Sort
	Grammar
	Examples []synth.Example
	// Reference, if set, is the function that the answer must equal.
	Reference *smt.Function
}

// A Variable is a name with a sort.
type Variable struct {
	Name sexpr.Expr
	Sort smt.Sort
}

type reader struct {
	Problem
	defined  map[string]*smt.Function
	sorts    map[string]smt.Sort
	declared map[string]smt.Sort
	// grammar is that of synth-fun, which is read last, since its constants may come from all the rest.
	grammar []sexpr.Expr
	steps   int
}

// Read returns the problem in a source. An error that has a place is a [sexpr.Error].
func Read(ctx context.Context, source string) (*Problem, error) {
	r := &reader{defined: map[string]*smt.Function{}, sorts: map[string]smt.Sort{}, declared: map[string]smt.Sort{}}
	if err := sexpr.Each(ctx, source, r.command); err != nil {
		return nil, err
	} else if r.Params == nil {
		return nil, errors.New("there is no synth-fun, so there is nothing to synthesize")
	} else if r.Examples == nil && r.Reference == nil {
		return nil, errors.New("there is no constraint, such as (constraint (= (f 1) 2))")
	}
	if err := r.readGrammar(ctx); err != nil {
		return nil, sexpr.Place(source, err)
	}
	return &r.Problem, nil
}

func (r *reader) command(e sexpr.Expr) error {
	switch head := e.Head(); head {
	case "set-logic", "set-option", "set-options", "set-info", "set-feature", "check-synth", "exit":
		return nil
	case "define-sort":
		return r.defineSort(e)
	case "define-fun":
		return r.defineFunction(e)
	case "declare-var":
		v, err := r.variable(e, e.Items[1:])
		r.declared[v.Name.Text] = v.Sort
		return err
	case "synth-fun":
		return r.synthFun(e)
	case "constraint":
		if r.Params == nil {
			return errors.New("this constraint comes before any synth-fun")
		} else if len(e.Items) != 2 {
			return errors.New("a constraint is written (constraint TERM)")
		}
		return r.constrain(e.Items[1])
	case "":
		return errors.New("a SyGuS command such as (constraint …) should start here")
	}
	return e.Errorf("%s is not supported: a file may have one synth-fun, constrained by examples or by equality with a reference function", e.Items[0].Brief())
}

func (r *reader) defineSort(e sexpr.Expr) (err error) {
	if n := len(e.Items); n < 3 || e.Items[1].Name() == "" || n > 4 || n == 4 && (e.Items[2].Kind != sexpr.List || len(e.Items[2].Items) > 0) {
		return errors.New("a sort is defined as (define-sort NAME SORT), with no parameters")
	}
	r.sorts[e.Items[1].Text], err = smt.ReadSort(e.Items[len(e.Items)-1], r.sorts)
	return err
}

// isName reports whether something can be given that name: a symbol that is no literal and no word of the syntax.
func isName(e sexpr.Expr) bool {
	v, err := smt.ReadLiteral(e)
	return e.Name() != "" && v == nil && err == nil && !slices.Contains([]string{"_", "let", "forall", "exists", "true", "false"}, e.Text)
}

// variable reads NAME SORT.
func (r *reader) variable(whole sexpr.Expr, items []sexpr.Expr) (Variable, error) {
	if len(items) != 2 || !isName(items[0]) {
		return Variable{}, whole.Errorf("a name and a sort should stand in %s", whole.Brief())
	}
	s, err := smt.ReadSort(items[1], r.sorts)
	return Variable{items[0], s}, err
}

// signature reads NAME ((PARAMETER SORT) …) SORT, after the name of a command.
func (r *reader) signature(e sexpr.Expr) (params []Variable, result smt.Sort, err error) {
	if len(e.Items) < 4 || !isName(e.Items[1]) || e.Items[2].Kind != sexpr.List {
		return nil, 0, e.Errorf("%s needs a name, a list of parameters and a sort", e.Head())
	} else if name := e.Items[1]; r.defined[name.Text] != nil || r.Params != nil && name.Text == r.Name.Text {
		return nil, 0, name.Errorf("%s is defined already", name.Brief())
	} else if len(e.Items[2].Items) > maxParams {
		return nil, 0, e.Errorf("there are more than the limit of 256 parameters")
	}
	for _, item := range e.Items[2].Items {
		v, err := r.variable(item, item.Items)
		if err != nil {
			return nil, 0, err
		} else if indexOf(params, v.Name) >= 0 {
			return nil, 0, item.Errorf("there are two parameters %s", v.Name.Brief())
		}
		params = append(params, v)
	}
	result, err = smt.ReadSort(e.Items[3], r.sorts)
	return params, result, err
}

func indexOf(variables []Variable, symbol sexpr.Expr) int {
	return slices.IndexFunc(variables, func(v Variable) bool { return symbol.Kind == sexpr.Symbol && v.Name.Text == symbol.Text })
}

// Sorts returns those of some variables.
func Sorts(variables []Variable) (sorts []smt.Sort) {
	for _, v := range variables {
		sorts = append(sorts, v.Sort)
	}
	return sorts
}

func (r *reader) builder(params []smt.Sort) *smt.Builder {
	b := smt.NewBuilder(params)
	b.Defined, b.Sorts = r.defined, r.sorts
	return b
}

// function reads a term over some variables, which must be of a sort.
func (r *reader) function(params []Variable, body sexpr.Expr, want smt.Sort) (*smt.Function, error) {
	b := r.builder(Sorts(params))
	b.Resolve = func(symbol sexpr.Expr) (int, bool) {
		i := indexOf(params, symbol)
		return i, i >= 0
	}
	result, err := b.Term(body)
	if err != nil {
		return nil, err
	}
	return r.finish(b, result, body, want)
}

func (r *reader) finish(b *smt.Builder, result int, body sexpr.Expr, want smt.Sort) (*smt.Function, error) {
	f := b.Function(result)
	r.steps += b.Steps()
	if r.steps > maxSteps {
		return nil, body.Errorf("with their calls written out, the terms up to here are past the limit of 2,000,000 operators")
	} else if f.Sort() != want {
		return nil, body.Errorf("%s is of the sort %s, and not %s", body.Brief(), f.Sort(), want)
	}
	return f, nil
}

func (r *reader) defineFunction(e sexpr.Expr) error {
	params, result, err := r.signature(e)
	if err != nil {
		return err
	} else if len(e.Items) != 5 {
		return errors.New("define-fun needs one term after its sort")
	} else if r.mentions(e.Items[4]) {
		return e.Errorf("%s calls the function to synthesize, which only a constraint may", e.Items[1].Brief())
	}
	f, err := r.function(params, e.Items[4], result)
	if err == nil {
		r.defined[e.Items[1].Text] = f
		r.constants = append(r.constants, f.Constants()...)
	}
	return err
}

func (r *reader) synthFun(e sexpr.Expr) (err error) {
	if r.Params != nil {
		return errors.New("this is a second synth-fun, but only one function can be synthesized")
	} else if r.Params, r.Sort, err = r.signature(e); err != nil {
		return err
	} else if r.Params == nil {
		return errors.New("synth-fun needs at least one parameter")
	} else if len(e.Items) > 6 {
		return e.Items[6].Errorf("synth-fun ends with its grammar")
	}
	r.Name, r.grammar = e.Items[1], e.Items[4:]
	return nil
}
