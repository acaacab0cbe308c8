// Package values evaluates the expressions of the cell language: MATLAB's
// arrays and functions, NumPy's, strings, tuples and loaded files.
package values

import (
	"context"
	"maps"
	"slices"

	"syngar/internal/files/datafile"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// A Result is the value of an expression. Exactly one of Value and Task is set.
type Result struct {
	// Value is a *tensor.Tensor for every array and number (1×1), a synth.Int or
	// synth.BigInt for an integer past 2^53, or a synth.Text, synth.Bool or synth.List.
	Value synth.Value
	// Task holds loaded examples.
	Task *datafile.Task
	// NumPy says that the value was written in NumPy's notation. Its tensor
	// may then have rank 1 or trailing 1s.
	NumPy bool
	// Flat says that the value is a 1×n literal such as [1, 2, 3], which NumPy
	// would read as rank 1.
	Flat bool
	// Notes tell the user how this expression was read. Names do not keep them.
	Notes []string

	torch             bool // made by torch, whose transpose is not NumPy's
	matrix            bool // an np.matrix
	entry             bool // a single number that Python gave
	list              bool // a list of strings, or Python's own list of numbers
	numpyList, column bool // such strings are in np.array( ), or one below the other
	elem              dtype
	items             []operand // of a tuple or a list literal, as they were written
}

// An Env holds a notebook's names. It is not safe for concurrent use.
type Env struct {
	// Ragged is for a user's domain. Nested lists may then differ in length, and
	// integers are exact at any size, in lists too.
	Ragged bool

	names map[string]Result
	// labels only grows, so a label is the same number in every literal.
	labels  []string
	labelOf map[string]int

	// What the notebook has imported, by the names that it uses.
	modules, functions map[string]string
	imported           bool
}

// NewEnv returns an Env with no names.
func NewEnv() *Env {
	return &Env{names: map[string]Result{}, labelOf: map[string]int{}, functions: map[string]string{}, modules: map[string]string{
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

// Eval returns the value of x. Its error is an *[ast.Error], or ctx's own.
func (env *Env) Eval(ctx context.Context, x ast.Expr) (Result, error) {
	return env.attempt(ctx, func(e *evaluator) Result { return e.eval(x) })
}

// Assign runs an assignment and returns the name's new value. When it fails,
// as [Env.Eval] does, nothing has changed.
func (env *Env) Assign(ctx context.Context, s *ast.Assign) (Result, error) {
	r, err := env.attempt(ctx, func(e *evaluator) Result {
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

// attempt runs f, and takes back the labels that it added if it fails.
func (env *Env) attempt(ctx context.Context, f func(*evaluator) Result) (Result, error) {
	e, known := &evaluator{Env: env, ctx: ctx}, len(env.labels)
	r, err := e.run(f)
	if ctx.Err() != nil {
		err = ctx.Err()
	}
	if err != nil {
		for _, name := range env.labels[known:] {
			delete(env.labelOf, name)
		}
		env.labels = env.labels[:known]
		return Result{}, err
	}
	r.Notes = e.notes
	return r, nil
}
