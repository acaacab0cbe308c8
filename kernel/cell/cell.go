// Package cell parses the cell language.
package cell

import (
	"errors"

	"syngar/kernel/internal/ast"
)

// Parse returns the statements of a cell. Its error is an *[ast.Error].
func Parse(src string) ([]ast.Stmt, error) { return nil, errors.ErrUnsupported }

// Incomplete reports whether a console should wait for more lines before it runs src.
func Incomplete(src string) bool { return false }
