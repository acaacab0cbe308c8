package smt

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// maxSteps bounds a function, with its calls written out.
const maxSteps = 100_000

// A Builder makes a function. A step's number stands for its value, and the parameters are the first.
type Builder struct {
	// Defined has the functions that terms may call, and Sorts the sorts that they may name.
	Defined map[string]*Function
	Sorts   map[string]Sort
	// Resolve returns the step of a symbol that no let binds, if it knows it.
	Resolve func(symbol sexpr.Expr) (step int, ok bool)

	params []Sort
	steps  []step
}

// NewBuilder returns one with just the parameters.
func NewBuilder(params []Sort) *Builder {
	b := &Builder{params: params}
	for _, s := range params {
		b.steps = append(b.steps, step{sort: s})
	}
	return b
}

// Function returns the one that gives a step's value, without the steps that it has no use for.
func (b *Builder) Function(result int) *Function {
	kept := NewBuilder(b.params)
	params := make([]int, len(b.params))
	for i := range params {
		params[i] = i
	}
	result = kept.Call(&Function{Params: b.params, steps: b.steps, result: result}, params)
	return &Function{Params: b.params, steps: kept.steps, result: result}
}

func (b *Builder) add(s step) int {
	b.steps = append(b.steps, s)
	return len(b.steps) - 1
}

// Constant returns a step that has a value.
func (b *Builder) Constant(v synth.Value) int { return b.add(step{sort: SortOf(v), value: v}) }

// Call returns the step for a function's value on some others, which are of the right sorts.
func (b *Builder) Call(f *Function, args []int) int {
	needed := make([]bool, len(f.steps))
	needed[f.result] = true
	for i, s := range slices.Backward(f.steps) {
		for _, arg := range s.args {
			needed[arg] = needed[arg] || needed[i]
		}
	}
	moved := append(slices.Clip(args), make([]int, len(f.steps)-len(args))...)
	for i := len(args); i < len(f.steps); i++ {
		if s := f.steps[i]; needed[i] {
			s.args = slices.Clone(s.args)
			for j, arg := range s.args {
				s.args[j] = moved[arg]
			}
			moved[i] = b.add(s)
		}
	}
	return moved[f.result]
}

// A scope is the names that the lets around a term bind.
type scope struct {
	names map[string]int
	outer *scope
}

// Term returns the step for a term's value.
func (b *Builder) Term(e sexpr.Expr) (int, error) { return b.term(e, nil) }

func (b *Builder) term(e sexpr.Expr, bound *scope) (int, error) {
	if v, err := ReadLiteral(e); err != nil {
		return 0, err
	} else if v != nil {
		return b.Constant(v), nil
	} else if e.Kind == sexpr.Symbol {
		return b.symbol(e, bound)
	} else if e.Head() == "let" {
		return b.let(e, bound)
	} else if e.Head() == "forall" || e.Head() == "exists" {
		return 0, e.Errorf("quantifiers are not supported")
	} else if len(e.Items) == 0 {
		return 0, e.Errorf("() is not a term")
	}
	var args []int
	for _, item := range e.Items[1:] {
		arg, err := b.term(item, bound)
		if err != nil {
			return 0, err
		}
		args = append(args, arg)
	}
	return b.Apply(e.Items[0], args)
}

func (b *Builder) symbol(e sexpr.Expr, bound *scope) (int, error) {
	for ; bound != nil; bound = bound.outer {
		if step, ok := bound.names[e.Text]; ok {
			return step, nil
		}
	}
	if b.Resolve != nil {
		if step, ok := b.Resolve(e); ok {
			return step, nil
		}
	}
	if b.Defined[e.Text] == nil {
		return 0, e.Errorf("%s is not known here", e.Brief())
	}
	return b.Apply(e, nil)
}

// let reads (let ((NAME TERM) …) TERM). Version 1 has a sort after each name.
func (b *Builder) let(e sexpr.Expr, outer *scope) (int, error) {
	if len(e.Items) != 3 || e.Items[1].Kind != sexpr.List {
		return 0, e.Errorf("a let is written (let ((NAME TERM) …) TERM)")
	}
	inner := &scope{names: map[string]int{}, outer: outer}
	for _, binding := range e.Items[1].Items {
		if n := len(binding.Items); binding.Head() == "" || n != 2 && n != 3 {
			return 0, binding.Errorf("a binding is written (NAME TERM)")
		}
		step, err := b.term(binding.Items[len(binding.Items)-1], outer)
		if err != nil {
			return 0, err
		}
		if len(binding.Items) == 3 {
			if s, err := ReadSort(binding.Items[1], b.Sorts); err != nil || s != b.steps[step].sort {
				return 0, cmp.Or(err, binding.Errorf("%s is declared as %s, but is %s", binding.Items[0].Brief(), s, b.steps[step].sort))
			}
		}
		inner.names[binding.Head()] = step
	}
	return b.term(e.Items[2], inner)
}

// Apply returns the step for an operator or a defined function on some others.
func (b *Builder) Apply(head sexpr.Expr, args []int) (int, error) {
	sorts := b.sortsOf(args)
	f, result := b.Defined[head.Name()], -1
	if len(b.steps) > maxSteps || f != nil && len(b.steps)+len(f.steps) > maxSteps {
		return 0, head.Errorf("with its calls written out, this term is past the limit of 100,000 operators")
	}
	name, indices := head.Name(), []int(nil)
	if head.Head() == "_" && len(head.Items) > 2 {
		name = head.Items[1].Name()
		for _, item := range head.Items[2:] {
			index, err := strconv.ParseUint(item.Name(), 10, 16)
			if err != nil {
				return 0, item.Errorf("the index %s is not a number below 65,536", item.Brief())
			}
			indices = append(indices, int(index))
		}
	}
	switch m, _ := makerOf(name); {
	case f != nil && slices.Equal(f.Params, sorts):
		result = b.Call(f, args)
	case f == nil && m == nil && name != "distinct":
		return 0, head.Errorf("%s is neither defined, nor an operator that is supported", head.Brief())
	case f == nil && len(args) > 0:
		result = b.spread(name, indices, args)
	}
	if result < 0 {
		return 0, head.Errorf("%s does not take arguments of the sorts %v", head.Brief(), sorts[:min(len(sorts), 8)])
	}
	return result, nil
}

func (b *Builder) sortsOf(steps []int) (sorts []Sort) {
	for _, i := range steps {
		sorts = append(sorts, b.steps[i].sort)
	}
	return sorts
}

// mostDistinct is how many arguments distinct may have, since it compares all pairs.
const mostDistinct = 100

// spread applies an operator of two arguments to more, in the way that SMT-LIB has for it. It returns -1 if the sorts do not suit.
func (b *Builder) spread(name string, indices, args []int) int {
	var parts []int
	switch name {
	case "distinct":
		for i := 0; i < len(args) && len(args) <= mostDistinct; i++ {
			for _, earlier := range args[:i] {
				parts = append(parts, b.operate("not", nil, b.operate("=", indices, earlier, args[i])))
			}
		}
	case "=", "<", "<=", ">", ">=":
		for i := 1; i < len(args); i++ {
			parts = append(parts, b.operate(name, indices, args[i-1], args[i]))
		}
	case "=>":
		if len(args) > 2 {
			result := args[len(args)-1]
			for _, arg := range slices.Backward(args[:len(args)-1]) {
				result = b.operate(name, indices, arg, result)
			}
			return result
		}
		return b.operate(name, indices, args...)
	case "and", "or", "xor", "+", "-", "*", "div", "str.++", "concat", "bvand", "bvor", "bvxor", "bvadd", "bvmul":
		if len(args) == 1 && (name == "and" || name == "or") && b.steps[args[0]].sort == Bool {
			return args[0]
		}
		result := b.operate(name, indices, args[:min(2, len(args))]...)
		for _, arg := range args[min(2, len(args)):] {
			result = b.operate(name, indices, result, arg)
		}
		return result
	default:
		return b.operate(name, indices, args...)
	}
	if len(parts) == 0 || slices.Contains(parts, -1) {
		return -1
	}
	return b.spread("and", nil, parts)
}

func (b *Builder) operate(name string, indices []int, args ...int) int {
	if slices.Contains(args, -1) {
		return -1
	}
	m, name := makerOf(name)
	op := m(indices, b.sortsOf(args))
	if op == nil {
		return -1
	}
	op.name = name
	if indices != nil {
		op.name = fmt.Sprintf("(_ %s %s)", name, strings.Trim(fmt.Sprint(indices), "[]"))
	}
	op.complete()
	return b.add(step{sort: op.result, op: op, args: slices.Clone(args)})
}

// Sort returns a step's.
func (b *Builder) Sort(step int) Sort { return b.steps[step].sort }

// Steps returns how many there are.
func (b *Builder) Steps() int { return len(b.steps) }
