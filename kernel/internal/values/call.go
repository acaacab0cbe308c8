package values

import (
	"math"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/ast"
)

// call evaluates f(…), x.f(…) or MATLAB's A(…).
func (e *evaluator) call(x *ast.Call) Result {
	c := &Call{Calculator: e.Calculator, Scope: e, Pos: x.Pos, Keywords: x.Keywords}
	if attr, ok := x.Fun.(*ast.Attr); ok {
		return e.method(c, attr, x.Args)
	} else if e.freeName(x.Fun) != "" {
		return e.function(c, x.Fun.(*ast.Name), x.Args)
	}
	return e.index(e.Operand(x.Fun), x)
}

// function calls name(args).
func (e *evaluator) function(c *Call, x *ast.Name, args []ast.Expr) Result {
	if name := e.importedName(x.Name); name != "" {
		return member(c, e.env.modules[""], ast.Word{Pos: x.Pos, Text: name}, nil, args)
	}
	f, ok := Plain(x.Name)
	language := Foreign(x.Name)
	if x.Name == "matrix" && len(args) > 0 {
		if _, isRange := args[0].(*ast.Range); isRange {
			language = "R"
		}
	}
	if language != "" {
		Fail(ast.Foreign(x.Pos, language))
	} else if !ok {
		Fail(e.unbound(x))
	}
	c.Name, c.Torch = x.Name, x.Name == "tensor"
	r := c.Invoke(f, args)
	_, twin := NumPy(x.Name)
	ofNumPy := len(c.Args) > 0 && c.Args[0].NumPy && !c.Args[0].List
	if twin && ofNumPy && !r.IsPython() && !r.List && x.Name != "reshape" { // which has a note of its own
		e.Note(x.Name + "(…) is MATLAB's. NumPy's is np." + x.Name + "(…).")
	}
	return r
}

// method calls np.name(args) or value.name(args).
func (e *evaluator) method(c *Call, x *ast.Attr, args []ast.Expr) Result {
	if module := e.module(x.X); module != "" {
		return member(c, module, x.Name, x, args)
	}
	free, language := e.freeName(x.X), Foreign(x.Name.Text)
	if free != "" && language != "" && x.Name.Text != "t" {
		Fail(ast.Foreign(x.Pos, language))
	} else if free == "as" {
		Fail(ast.Foreign(x.Pos, "R"))
	}
	receiver := e.Hold(e.Operand(x.X))
	if f, _ := NumPy(x.Name.Text); f.Takes("axis") || f.Takes("axis1") {
		e.noteRow(receiver)
	}
	// A Python list has no methods, so this one is a matrix.
	receiver.Flat = false
	c.Args, c.IsMethod = []Operand{receiver}, true
	return member(c, "", x.Name, x, args)
}

func (e *evaluator) noteRow(o Operand) {
	if o.Flat {
		e.Note("A flat list is MATLAB's row, with two axes. After import numpy, or in np.array(…), it has one.")
	}
}

// member calls a function of a module, or with no module a method. Where its
// name is a type's, written stands for that type.
func member(c *Call, module string, name ast.Word, written ast.Expr, args []ast.Expr) Result {
	c.Pos, c.Name, c.Torch = name.Pos, name.Text, module == "torch"
	f, ok := NumPy(name.Text)
	if _, isType := ParseType(name.Text); !ok && isType && written != nil {
		f, ok = NumPy("array")
		c.SetType(written)
	}
	switch {
	case module == "pandas":
		Fail(ast.Foreign(name.Pos, "pandas"))
	case Differs(module, name.Text):
		Fail(ast.Errorf(name.Pos, "%s is not among the parts of %s that are known here", ast.Clip(name.Text), module).
			Mendf("print the array in Python and paste it"))
	case !ok || c.IsMethod && !f.IsMethod():
		Fail(UnknownMember(name))
	}
	return c.Invoke(f, args)
}

// attribute evaluates np.name or value.name.
func (e *evaluator) attribute(x *ast.Attr) Result {
	constant, isConstant := map[string]float64{"nan": math.NaN(), "NaN": math.NaN(), "inf": math.Inf(1), "pi": math.Pi}[x.Name.Text]
	switch module := e.module(x.X); {
	case module == "pandas":
		Fail(ast.Foreign(x.Pos, "pandas"))
	case module != "" && isConstant:
		return Number(constant)
	case module != "":
		Fail(UnknownMember(x.Name))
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
		sizes := make([]Operand, len(shape))
		for i, d := range shape {
			sizes[i].Result = Integer(array.NumPy, d)
		}
		return Tuple(x.Pos, sizes)
	case "ndim":
		return Integer(array.NumPy, len(shape))
	case "size":
		return Integer(array.NumPy, nd.Product(shape))
	}
	panic(Failure{Err: UnknownMember(x.Name)})
}
