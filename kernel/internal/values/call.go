package values

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/library"
	"syngar/kernel/internal/values/internal/value"
)

// call evaluates f(…), x.f(…) or MATLAB's A(…).
func (e *evaluator) call(x *ast.Call) Result {
	c := &library.Call{Calculator: e.Calculator, Scope: e, Pos: x.Pos, Keywords: x.Keywords, Second: x.Second}
	if x.Second && !slices.Contains([]string{"sort", "max", "min"}, e.freeName(x.Fun)) {
		value.Failf(x.Pos, "only a call of sort, max or min has a second result")
	}
	if attr, ok := x.Fun.(*ast.Attr); ok {
		return e.method(c, attr, x.Args)
	} else if e.freeName(x.Fun) != "" {
		return e.function(c, x.Fun.(*ast.Name), x.Args)
	}
	return e.index(e.Operand(x.Fun), x)
}

// function calls name(args).
func (e *evaluator) function(c *library.Call, x *ast.Name, args []ast.Expr) Result {
	if name := e.importedName(x.Name); name != "" {
		return member(c, e.env.modules[""], ast.Word{Pos: x.Pos, Text: name}, nil, args)
	}
	if x.Name == "float" && len(args) == 1 {
		return e.float(e.Operand(args[0]))
	}
	f, ok := library.Plain(x.Name)
	language := library.Foreign(x.Name)
	if x.Name == "matrix" && len(args) > 0 {
		if _, isRange := args[0].(*ast.Range); isRange {
			language = "R"
		}
	}
	if language != "" {
		value.Fail(ast.Foreign(x.Pos, language))
	} else if !ok {
		value.Fail(e.unbound(x))
	}
	c.Name, c.Torch = x.Name, x.Name == "tensor"
	r := c.Invoke(f, args)
	_, twin := library.NumPy(x.Name)
	ofNumPy := len(c.Args) > 0 && c.Args[0].NumPy && !c.Args[0].List
	if twin && ofNumPy && !r.IsPython() && !r.List && x.Name != "reshape" { // which has a note of its own
		e.Note(x.Name + "(…) is MATLAB's. NumPy's is np." + x.Name + "(…).")
	}
	return r
}

// method calls np.name(args) or value.name(args).
func (e *evaluator) method(c *library.Call, x *ast.Attr, args []ast.Expr) Result {
	if module := e.module(x.X); module != "" {
		return member(c, module, x.Name, x, args)
	}
	free, language := e.freeName(x.X), library.Foreign(x.Name.Text)
	if free != "" && language != "" && x.Name.Text != "t" {
		value.Fail(ast.Foreign(x.Pos, language))
	} else if free == "as" {
		value.Fail(ast.Foreign(x.Pos, "R"))
	}
	receiver := e.Hold(e.Operand(x.X))
	if f, _ := library.NumPy(x.Name.Text); f.Takes("axis") || f.Takes("axis1") {
		e.noteRow(receiver)
	}
	// A Python list has no methods, so this one is a matrix.
	receiver.Flat = false
	c.Args, c.IsMethod = []value.Operand{receiver}, true
	return member(c, "", x.Name, x, args)
}

func (e *evaluator) noteRow(o value.Operand) {
	if o.Flat {
		e.Note("A flat list is MATLAB's row, with two axes. After import numpy, or in np.array(…), it has one.")
	}
}

// member calls a function of a module, or with no module a method. Where its
// name is a type's, written stands for that type.
func member(c *library.Call, module string, name ast.Word, written ast.Expr, args []ast.Expr) Result {
	c.Pos, c.Name, c.Torch = name.Pos, name.Text, module == "torch"
	f, ok := library.NumPy(name.Text)
	if _, isType := value.ParseType(name.Text); !ok && isType && written != nil {
		f, ok = library.NumPy("array")
		c.SetType(written)
	}
	switch {
	case module == "pandas":
		value.Fail(ast.Foreign(name.Pos, "pandas"))
	case library.Differs(module, name.Text):
		value.Fail(ast.Errorf(name.Pos, "%s is not among the parts of %s that are known here", ast.Clip(name.Text), module).
			Mendf("print the array in Python and paste it"))
	case !ok || c.IsMethod && !f.IsMethod():
		value.Fail(library.UnknownMember(name))
	}
	return c.Invoke(f, args)
}

// attribute evaluates np.name or value.name.
func (e *evaluator) attribute(x *ast.Attr) Result {
	constant, isConstant := map[string]float64{"nan": math.NaN(), "NaN": math.NaN(), "inf": math.Inf(1), "pi": math.Pi}[x.Name.Text]
	switch module := e.module(x.X); {
	case module == "pandas":
		value.Fail(ast.Foreign(x.Pos, "pandas"))
	case module != "" && isConstant:
		return value.Number(constant)
	case module != "":
		value.Fail(library.UnknownMember(x.Name))
	case x.Name.Text == "T":
		return e.call(&ast.Call{Fun: &ast.Attr{Pos: x.Pos, X: x.X, Name: ast.Word{Pos: x.Name.Pos, Text: "transpose"}}})
	}
	o := e.AsArray(e.Operand(x.X))
	shape := o.Tensor().Shape()
	if o.Entry {
		shape = nil
	} else if x.Name.Text != "size" {
		e.noteRow(o)
	}
	switch x.Name.Text {
	case "shape":
		sizes := make([]value.Operand, len(shape))
		for i, d := range shape {
			sizes[i].Result = value.Integer(array.NumPy, d)
		}
		return value.Tuple(x.Pos, sizes)
	case "ndim":
		return value.Integer(array.NumPy, len(shape))
	case "size":
		return value.Integer(array.NumPy, nd.Product(shape))
	}
	panic(value.Failure{Err: library.UnknownMember(x.Name)})
}
