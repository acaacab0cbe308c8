// Package values evaluates the expressions of the cell language: names, literals,
// operators, calls and indexes. Below it, package value has what they compute
// with, and package library has MATLAB's and NumPy's functions.
package values

import (
	"context"
	"maps"
	"slices"

	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/library"
	"syngar/kernel/internal/values/internal/value"
)

// A Result is the value of an expression.
type Result = value.Result

// Builtins returns the functions, sorted by name.
func Builtins() []library.Builtin { return library.Builtins() }

// An Env holds a notebook's names. It is not safe for concurrent use.
type Env struct {
	// Ragged is for a user's domain. Nested lists may then differ in length, and
	// integers are exact at any size, in lists too.
	Ragged bool
	// OwnValues is for one in Go too. A task file may then have several integers as inputs, truth values and lists.
	OwnValues bool

	names  map[string]Result
	labels *value.Labels

	// What the notebook has imported, by the names that it uses.
	modules, functions map[string]string
	imported           bool
}

// NewEnv returns an Env with no names.
func NewEnv() *Env {
	return &Env{names: map[string]Result{}, labels: value.NewLabels(), functions: map[string]string{}, modules: map[string]string{
		"np": "numpy", "numpy": "numpy", "jnp": "jax.numpy", "torch": "torch", "tf": "tensorflow", "tensorflow": "tensorflow", "pd": "pandas", "pandas": "pandas",
	}}
}

// Names returns the bound names, sorted.
func (env *Env) Names() []string { return slices.Sorted(maps.Keys(env.names)) }

// Lookup returns the value bound to a name.
func (env *Env) Lookup(name string) (Result, bool) {
	r, ok := env.names[name]
	return r, ok
}

// With returns a copy in which some more names are bound.
func (env *Env) With(names map[string]Result) *Env {
	inner := *env
	inner.names = maps.Clone(env.names)
	maps.Copy(inner.names, names)
	return &inner
}

func (env *Env) isBound(name string) bool {
	_, ok := env.names[name]
	return ok
}

// Eval returns the value of x. Its error is an *[ast.Error], or ctx's own.
func (env *Env) Eval(ctx context.Context, x ast.Expr) (Result, error) {
	e := env.evaluator(ctx)
	return e.Run(func() Result { return e.eval(x) })
}

// Assign runs an assignment and returns the name's new value. When it fails,
// as [Env.Eval] does, nothing has changed.
func (env *Env) Assign(ctx context.Context, s *ast.Assign) (Result, error) {
	e := env.evaluator(ctx)
	r, err := e.Run(func() Result {
		if s.Index != nil {
			return e.assignIndexed(s)
		}
		return e.eval(s.Value)
	})
	if err == nil {
		kept := r
		kept.Notes = nil
		env.names[s.Name] = kept
	}
	return r, err
}

// Labelled returns a value for an array domain: a list of strings, alone or in a
// tuple, becomes an array of labels. One that is no array stays as it is.
func (env *Env) Labelled(ctx context.Context, r Result) Result {
	e := env.evaluator(ctx)
	labelled, err := e.Run(func() Result { return e.Labelled(r, env.imported) })
	if err != nil {
		return r
	}
	labelled.Notes = r.Notes
	return labelled
}
