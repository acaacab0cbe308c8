package values

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"syngar/internal/array"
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
	if slices.Contains([]string{"arange", "range", "array", "Array", "DeviceArray", "tensor", "matrix"}, name) {
		return numpyFunction(name)
	}
	return matlabFunction(name)
}

// A call is a function's view of its arguments.
type call struct {
	*evaluator
	pos      ast.Pos
	args     []operand
	keywords []ast.Keyword
	torch    bool
	name     string // as it was written
	example  string
	isMethod bool
}

func (e *evaluator) call(x *ast.Call) Result {
	c := &call{evaluator: e, pos: x.Pos, keywords: x.Keywords}
	switch fun := x.Fun.(type) {
	case *ast.Name:
		if !e.isBound(fun.Name) {
			return c.function(fun, x.Args)
		}
	case *ast.Attr:
		return c.method(fun, x.Args)
	}
	return e.index(e.operand(x.Fun), x)
}

// function calls name(args).
func (c *call) function(x *ast.Name, args []ast.Expr) Result {
	if name := c.importedName(x.Name); name != "" {
		return c.member(c.modules[""], ast.Word{Pos: x.Pos, Text: name}, nil, args)
	}
	f, ok := plainFunction(x.Name)
	language := foreignLanguage(x.Name)
	if x.Name == "matrix" && len(args) > 0 {
		if _, isRange := args[0].(*ast.Range); isRange {
			language = "R"
		}
	}
	if language != "" {
		fail(ast.Foreign(x.Pos, language))
	} else if !ok {
		fail(c.unbound(x))
	}
	c.name, c.torch = x.Name, x.Name == "tensor"
	r := c.invoke(f, args)
	if _, twin := numpyFunction(x.Name); twin && !r.NumPy && !r.entry && !r.list && x.Name != "reshape" && len(c.args) > 0 && c.args[0].NumPy && !c.args[0].list {
		c.note(x.Name + "(…) is MATLAB's. NumPy's is np." + x.Name + "(…).")
	}
	return r
}

// invoke evaluates the arguments, after any that c already has, and calls f.
func (c *call) invoke(f function, args []ast.Expr) Result {
	c.example = f.example
	for _, k := range c.keywords {
		if name := k.Name.Text; foreignLanguage(name) == "R" && (name != "dim" || f.name == "array") {
			fail(ast.Foreign(k.Name.Pos, "R"))
		}
	}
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
		if len(c.args) == 0 && takesArrays(f.name) {
			x = asTuple(x)
		}
		c.args = append(c.args, c.operand(x))
		c.hold(c.args[len(c.args)-1])
	}
	r := f.run(c)
	if _, isArray := r.Value.(*array.Tensor); !isArray || len(c.args) == 0 {
		return r
	}
	first := c.args[0]
	first.torch = first.torch || c.torch
	switch {
	case !first.matrix || !r.NumPy && !r.entry:
	case c.name == "array" || c.name == "asarray" || f.name == "len":
		first.matrix = false
	case !slices.Contains([]string{"transpose", "reshape", "astype", "matrix", "print", "disp"}, c.name) || r.entry:
		fail(unlikeMatrix(c.pos))
	}
	return inherit(c.pos, r, first)
}

// keyword returns the expression given under one of the names, or nil.
func (c *call) keyword(names ...string) ast.Expr {
	for _, k := range c.keywords {
		if slices.Contains(names, k.Name.Text) && !c.isNone(k.Value) {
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

// integerOr returns an optional argument that is one whole number.
func (c *call) integerOr(absent, position int, names ...string) int {
	if o, ok := c.optional(position, names...); ok {
		return o.integer()
	}
	return absent
}

// required is optional for an argument that must be there.
func (c *call) required(position int, names ...string) operand {
	o, ok := c.optional(position, names...)
	if !ok {
		fail(ast.Errorf(c.pos, "the argument %s is missing", names[0]).Mendf("for instance: %s", c.example))
	}
	return o
}

// requiredIntegers is integersFrom for an argument that must be there.
func (c *call) requiredIntegers(position int, names ...string) []int {
	if list, given := c.integersFrom(position, names...); given {
		return list
	}
	return c.required(position, names...).integers()
}

// moving marks a function whose result has the elements of its first argument, and so their type.
func moving(run func(*call) Result) func(*call) Result {
	return func(c *call) Result {
		c.args[0] = c.asArray(c.args[0])
		return run(c).as(c.args[0].element())
	}
}
