package values

import (
	"math"
	"slices"
	"strings"

	"syngar/internal/array/nd"
	"syngar/internal/syntax/spell"
	"syngar/kernel/internal/ast"
)

// method calls np.name(args) or value.name(args).
func (c *call) method(x *ast.Attr, args []ast.Expr) Result {
	defer func(held int) { c.held = held }(c.held)
	module := c.module(x.X)
	if name, ok := x.X.(*ast.Name); ok && module == "" && !c.isBound(name.Name) {
		if language := foreignLanguage(x.Name.Text); language != "" && x.Name.Text != "t" {
			fail(ast.Foreign(x.Pos, language))
		} else if name.Name == "as" {
			fail(ast.Foreign(x.Pos, "R"))
		}
	}
	if c.isMethod = module == ""; c.isMethod {
		receiver := c.operand(x.X)
		c.hold(receiver)
		if f, _ := numpyFunction(x.Name.Text); strings.Contains(f.keywords, "axis") {
			c.noteRow(receiver)
		}
		// A Python list has no methods, so this one is a matrix.
		receiver.Flat = false
		c.args = []operand{receiver}
	}
	return c.member(module, x.Name, x, args)
}

func (e *evaluator) noteRow(o operand) {
	if o.Flat {
		e.note("A flat list is MATLAB's row, with two axes. After import numpy, or in np.array(…), it has one.")
	}
}

// tensorFlowNames are the functions of TensorFlow that do as their twins in NumPy do.
const tensorFlowNames = "constant Tensor Variable convert_to_tensor range zeros ones eye reshape transpose concat stack expand_dims squeeze"

// member calls a function of a module, or with no module a method. Where its
// name is a type's, written stands for that type.
func (c *call) member(module string, name ast.Word, written ast.Expr, args []ast.Expr) Result {
	c.pos, c.name, c.torch = name.Pos, name.Text, module == "torch"
	f, ok := numpyFunction(name.Text)
	if _, isType := elementType(name.Text); !ok && isType && written != nil {
		f, ok = numpyFunction("array")
		c.keywords = append(slices.Clip(c.keywords), ast.Keyword{Name: ast.Word{Text: "dtype"}, Value: written})
	}
	switch {
	case module == "pandas":
		fail(ast.Foreign(name.Pos, "pandas"))
	case module == "tensorflow" && !slices.Contains(strings.Fields(tensorFlowNames), name.Text), c.torch && name.Text == "range", strings.HasPrefix(module, "torch."):
		fail(ast.Errorf(name.Pos, "%s is not among the parts of %s that are known here", ast.Clip(name.Text), module).Mendf("print the array in Python and paste it"))
	case !ok || c.isMethod && (takesArrays(f.name) || slices.Contains([]string{"arange", "zeros", "ones", "eye", "full", "where", "insert"}, f.name)):
		fail(unknownMember(name))
	}
	return c.invoke(f, args)
}

func (e *evaluator) attribute(x *ast.Attr) Result {
	if e.module(x.X) == "pandas" {
		fail(ast.Foreign(x.Pos, "pandas"))
	} else if e.module(x.X) != "" {
		if v, ok := map[string]float64{"nan": math.NaN(), "NaN": math.NaN(), "inf": math.Inf(1), "pi": math.Pi}[x.Name.Text]; ok {
			return number(v)
		}
		fail(unknownMember(x.Name))
	}
	if x.Name.Text == "T" {
		c := &call{evaluator: e}
		return c.method(&ast.Attr{Pos: x.Pos, X: x.X, Name: ast.Word{Pos: x.Name.Pos, Text: "transpose"}}, nil)
	}
	o := e.asArray(e.operand(x.X))
	shape := o.tensor().Shape()
	if o.entry {
		shape = nil
	} else if x.Name.Text != "size" {
		e.noteRow(o)
	}
	switch x.Name.Text {
	case "shape":
		sizes := make([]operand, len(shape))
		for i, d := range shape {
			sizes[i].Result = pythonNumber(d)
		}
		return tuple(x.Pos, sizes)
	case "ndim":
		return pythonNumber(len(shape))
	case "size":
		return pythonNumber(nd.Product(shape))
	}
	panic(failure{unknownMember(x.Name)})
}

func unknownMember(name ast.Word) *ast.Error {
	if foreignLanguage(name.Text) == "pandas" {
		return ast.Foreign(name.Pos, "pandas")
	}
	names := []string{"T", "shape", "ndim", "size"}
	for _, f := range numpyFunctions() {
		if f.name == name.Text {
			return ast.Errorf(name.Pos, "%s is a function, and is not used this way", f.name).Mendf("for instance: %s", f.example)
		}
		names = append(names, f.name)
	}
	err := ast.Errorf(name.Pos, "%s is not among the parts of NumPy that are known here", ast.Clip(name.Text))
	if near := spell.Nearest(name.Text, names); near != "" {
		return err.Mendf("did you mean %s?", near)
	}
	return err.Mendf("print the array in Python and paste it, or save it with np.save and load it")
}
