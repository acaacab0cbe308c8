package values

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"syngar/internal/array/nd"
	"syngar/internal/syntax/spell"
	"syngar/kernel/internal/ast"
)

// A Builtin describes a function for completion and help.
type Builtin struct {
	Name    string // as it is typed: "reshape", "np.flip"
	Help    string // one line
	Example string // an expression that runs in an empty session, load's aside
}

// Builtins returns the functions, sorted by name.
func Builtins() []Builtin {
	var list []Builtin
	for _, f := range matlabFunctions() {
		list = append(list, Builtin{f.name, f.help, f.example})
	}
	for _, f := range numpyFunctions() {
		list = append(list, Builtin{"np." + f.name, f.help, f.example})
		if f.name == "arange" || f.name == "array" {
			list = append(list, Builtin{f.name, f.help, strings.TrimPrefix(f.example, "np.")})
		}
	}
	slices.SortFunc(list, func(a, b Builtin) int { return cmp.Compare(a.Name, b.Name) })
	return list
}

type function struct {
	name        string
	least, most int    // arguments given by position
	keywords    string // the names that it takes as name=value
	run         func(*call) Result
	help        string
	example     string
}

const many = math.MaxInt

func find(functions []function, name string) (function, bool) {
	i := slices.IndexFunc(functions, func(f function) bool { return f.name == name })
	if i < 0 {
		return function{}, false
	}
	return functions[i], true
}

// plainFunction returns the function that a name without a module calls.
func plainFunction(name string) (function, bool) {
	if slices.Contains([]string{"arange", "range", "array", "Array", "tensor", "matrix"}, name) {
		return numpyFunction(name)
	}
	return find(matlabFunctions(), name)
}

// A call is a function's view of its arguments.
type call struct {
	*evaluator
	pos      ast.Pos
	args     []operand
	keywords []ast.Keyword
	torch    bool
}

func (e *evaluator) call(x *ast.Call) Result {
	c := &call{evaluator: e, pos: x.Pos, keywords: x.Keywords}
	switch fun := x.Fun.(type) {
	case *ast.Name:
		if f, ok := plainFunction(fun.Name); ok && !e.isBound(fun.Name) {
			c.torch = fun.Name == "tensor"
			return c.invoke(f, x.Args)
		}
	case *ast.Attr:
		return c.method(fun, x.Args)
	}
	return e.index(e.operand(x.Fun), x)
}

// invoke evaluates the arguments, after any that c already has, and calls f.
func (c *call) invoke(f function, args []ast.Expr) Result {
	if n := len(c.args) + len(args); n < f.least || n > f.most {
		fail(ast.Errorf(c.pos, "%s cannot take %s", f.name, plural(len(args), "argument")).Mendf("for instance: %s", f.example))
	}
	for _, k := range c.keywords {
		if !slices.Contains(strings.Fields(f.keywords), k.Name.Text) {
			fail(ast.Errorf(k.Name.Pos, "%s takes no %s= here", f.name, ast.Clip(k.Name.Text)).Mendf("for instance: %s", f.example))
		}
	}
	defer func(held int) { c.held = held }(c.held)
	for _, x := range args {
		if (f.name == "array" || f.name == "astype") && len(c.args) == 1 { // A type's name is not a value.
			c.keywords = append(slices.Clip(c.keywords), ast.Keyword{Name: ast.Word{Text: "dtype"}, Value: x})
			break
		}
		c.args = append(c.args, c.operand(x))
		c.hold(c.args[len(c.args)-1])
	}
	r := f.run(c)
	r.torch = r.NumPy && (c.torch || len(c.args) > 0 && c.args[0].torch)
	return r
}

// keyword returns the expression given under one of the names, or nil.
func (c *call) keyword(names ...string) ast.Expr {
	for _, k := range c.keywords {
		if slices.Contains(names, k.Name.Text) {
			return k.Value
		}
	}
	return nil
}

// optional returns the argument at a position or under one of the names.
func (c *call) optional(position int, names ...string) (operand, bool) {
	if position < len(c.args) {
		return c.args[position], true
	}
	if x := c.keyword(names...); x != nil {
		return c.operand(x), true
	}
	return operand{}, false
}

// integersFrom returns the sizes or axes that the arguments from a position
// on give, whether as one list or one by one, or under one of the names.
func (c *call) integersFrom(position int, names ...string) (list []int, given bool) {
	if len(c.args) <= position+1 {
		o, ok := c.optional(position, names...)
		if !ok {
			return nil, false
		}
		return o.integers(), true
	}
	for _, o := range c.args[position:] {
		list = append(list, o.integer())
	}
	count(c.pos, ones(len(list)))
	return list, true
}

// module returns the name of the Python library that x is, or "".
func (e *evaluator) module(x ast.Expr) string {
	name, ok := x.(*ast.Name)
	if !ok || e.isBound(name.Name) || !slices.Contains([]string{"np", "numpy", "jnp", "torch"}, name.Name) {
		return ""
	}
	return name.Name
}

// method calls np.name(args) or value.name(args).
func (c *call) method(x *ast.Attr, args []ast.Expr) Result {
	defer func(held int) { c.held = held }(c.held)
	module, name := c.module(x.X), x.Name.Text
	c.pos, c.torch = x.Name.Pos, module == "torch"
	if module == "" {
		receiver := c.operand(x.X)
		c.hold(receiver)
		// A Python list has no methods, so this one is a matrix.
		receiver.Flat = false
		c.args = []operand{receiver}
	}
	f, ok := numpyFunction(name)
	if _, isType := elementType(name); !ok && isType {
		f, ok = numpyFunction("array")
		c.keywords = append(slices.Clip(c.keywords), ast.Keyword{Name: ast.Word{Text: "dtype"}, Value: x})
	}
	if !ok || module == "" && slices.Contains([]string{"arange", "zeros", "ones", "eye"}, f.name) {
		fail(unknownMember(x.Name))
	}
	return c.invoke(f, args)
}

func (e *evaluator) attribute(x *ast.Attr) Result {
	if e.module(x.X) != "" {
		if v, ok := map[string]float64{"nan": math.NaN(), "NaN": math.NaN(), "inf": math.Inf(1), "pi": math.Pi}[x.Name.Text]; ok {
			return number(v)
		}
		fail(unknownMember(x.Name))
	}
	if x.Name.Text == "T" {
		c := &call{evaluator: e}
		return c.method(&ast.Attr{Pos: x.Pos, X: x.X, Name: ast.Word{Pos: x.Name.Pos, Text: "transpose"}}, nil)
	}
	shape := e.operand(x.X).tensor().Shape()
	switch x.Name.Text {
	case "shape":
		sizes := make([]operand, len(shape))
		for i, d := range shape {
			sizes[i].Result = number(float64(d))
		}
		return tuple(x.Pos, sizes)
	case "ndim":
		return number(float64(len(shape)))
	case "size":
		return number(float64(nd.Product(shape)))
	}
	panic(failure{unknownMember(x.Name)})
}

func unknownMember(name ast.Word) *ast.Error {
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
