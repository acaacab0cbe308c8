package values

import (
	"context"
	"errors"

	"syngar/kernel/internal/ast"
)

type evaluator struct {
	*Env
	ctx   context.Context
	notes []string
}

func (e *evaluator) eval(ast.Expr) (Result, error)             { return Result{}, errors.ErrUnsupported }
func (e *evaluator) assignIndexed(*ast.Assign) (Result, error) { return Result{}, errors.ErrUnsupported }

// A Builtin describes a function for completion and help.
type Builtin struct {
	Name    string // as it is typed: "reshape", "np.flip"
	Help    string // one line
	Example string // an expression that runs in an empty session, load's aside
}

// Builtins returns the functions, sorted by name.
func Builtins() []Builtin { return nil }
