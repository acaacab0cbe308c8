package values

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/library"
	"syngar/kernel/internal/values/internal/value"
	"syngar/synth"
)

// Python's imports, and its own words such as None.

// Import makes flat lists NumPy's from here on, and gives a library and its functions their names.
func (env *Env) Import(s *ast.Import) {
	maps.Copy(env.modules, s.Modules)
	maps.Copy(env.functions, s.Functions)
	env.imported = true
}

// Imported reports whether the notebook has imported one of Python's array libraries.
func (env *Env) Imported() bool { return env.imported }

// Remarks returns notes on how the text of a statement was read.
func (env *Env) Remarks(s ast.Stmt) []string {
	for _, w := range s.Remainders() {
		if env.isBound(w.Text) || w.Text == "" || w.Text == "len" || env.modules[w.Text] != "" {
			return []string{"The rest of the line was left out: " + ast.RemainderHint + "."}
		}
	}
	return nil
}

// module returns the Python library that x is, such as numpy or torch, or "".
func (e *evaluator) module(x ast.Expr) string {
	if a, ok := x.(*ast.Attr); ok && slices.Contains([]string{"lib", "stride_tricks", "numpy"}, a.Name.Text) {
		return e.module(a.X)
	} else if name := e.freeName(x); name != "" {
		return e.env.modules[name]
	}
	return ""
}

// importedName returns the library's own name for what "from numpy import" brought in, or "".
func (e *evaluator) importedName(name string) string {
	if _, known := library.NumPy(name); e.env.functions["*"] != "" && (known || name == "size" || name == "newaxis") {
		return name
	}
	return e.env.functions[name]
}

// isWord reports whether x is one of Python's own words, such as None.
func (e *evaluator) isWord(x ast.Expr, word string) bool {
	name := e.freeName(x)
	return name == word || e.importedName(name) == word
}

// IsNone implements [library.Scope].
func (e *evaluator) IsNone(x ast.Expr) bool {
	if a, ok := x.(*ast.Attr); ok {
		return a.Name.Text == "newaxis" && e.module(a.X) != ""
	}
	return e.isWord(x, "None") || e.isWord(x, "newaxis")
}

// float is Python's, which is how torch code writes NaN and infinity.
func (e *evaluator) float(o value.Operand) Result {
	text, isText := o.Value.(synth.Text)
	if !isText {
		return value.Number(o.Scalar())
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(string(text)), 64)
	if err != nil {
		value.Fail(ast.Errorf(o.Pos, "%s is not a number", ast.Clip(text.String())))
	}
	return value.Number(v)
}
