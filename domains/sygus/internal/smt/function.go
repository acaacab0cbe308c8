package smt

import (
	"fmt"
	"slices"
	"strings"

	"syngar/synth"
)

// A Function is a term over parameters, as a list of steps. What a let names is computed once, and calls are written out.
// Its methods return code that has its own scratch space, and so is not safe for concurrent use.
type Function struct {
	Params []Sort
	// steps begin with one for each parameter.
	steps  []step
	result int
}

// A step is a parameter, a constant, or an operator over earlier steps.
type step struct {
	sort  Sort
	value synth.Value
	op    *operator
	args  []int
}

// Sort returns that of the result.
func (f *Function) Sort() Sort { return f.steps[f.result].sort }

func (f *Function) any(test func(step) bool) bool { return slices.ContainsFunc(f.steps, test) }

// IsPartial reports whether the function may divide by zero.
func (f *Function) IsPartial() bool {
	return f.any(func(s step) bool { return s.op != nil && s.op.partial })
}

// Lowers reports whether bits of its result may depend on higher ones.
func (f *Function) Lowers() bool {
	return f.any(func(s step) bool { return s.op != nil && s.op.lowers })
}

// IsWords reports whether all that it computes are words.
func (f *Function) IsWords() bool { return !f.any(func(s step) bool { return !s.sort.IsWord() }) }

// IsTruths reports whether they are truth values.
func (f *Function) IsTruths() bool { return !f.any(func(s step) bool { return s.sort != Bool }) }

// Commutes reports whether it is one operator over two parameters that may change places.
func (f *Function) Commutes() bool { return len(f.Params) == 2 && f.only() != nil && f.only().commutes }

// Constants returns those in it.
func (f *Function) Constants() (values []synth.Value) {
	for _, s := range f.steps {
		if s.value != nil {
			values = append(values, s.value)
		}
	}
	return values
}

// only returns the operator, if the function is just one over its parameters in order.
func (f *Function) only() *operator {
	n := len(f.Params)
	if len(f.steps) != n+1 || f.result != n || !slices.Equal(f.steps[n].args, []int{0, 1, 2}[:min(n, 3)]) || n > 3 {
		return nil
	}
	return f.steps[n].op
}

// run computes every step that it can. One that is undefined, or depends on a parameter that is nil, is nil.
func (f *Function) run(args, values []synth.Value) {
	copy(values, args)
	var operands [3]synth.Value
	for i := len(args); i < len(f.steps); i++ {
		s := &f.steps[i]
		values[i] = s.value
		if s.op == nil {
			continue
		}
		for j, arg := range s.args {
			operands[j] = values[arg]
		}
		if given := operands[:len(s.args)]; s.op.name == "ite" && given[0] != nil {
			values[i] = given[branch(given[0])]
		} else if !slices.Contains(given, nil) {
			values[i] = s.op.eval(given)
		}
	}
}

// Eval returns the function's meaning, which gives nil where it is undefined.
func (f *Function) Eval() func(args []synth.Value) synth.Value {
	if op := f.only(); op != nil && op.name != "ite" {
		return op.eval
	}
	values := make([]synth.Value, len(f.steps))
	return func(args []synth.Value) synth.Value {
		f.run(args, values)
		return values[f.result]
	}
}

// Condition returns the function of the first parameter that picks the second or the third, if that is all that f does.
func (f *Function) Condition() *Function {
	last := f.steps[f.result]
	if len(f.Params) != 3 || last.op == nil || last.op.name != "ite" || last.args[1] != 1 || last.args[2] != 2 || f.uses(1)[last.args[0]] || f.uses(2)[last.args[0]] {
		return nil
	}
	b := NewBuilder(f.Params[:1])
	condition := &Function{Params: f.Params, steps: f.steps, result: last.args[0]}
	return b.Function(b.Call(condition, []int{0, 0, 0}))
}

// uses returns which steps depend on a parameter.
func (f *Function) uses(param int) []bool {
	uses := make([]bool, len(f.steps))
	for i, s := range f.steps {
		uses[i] = i == param || slices.ContainsFunc(s.args, func(arg int) bool { return uses[arg] })
	}
	return uses
}

// A turn is a step on the way from the result down to a parameter, with the argument that leads on.
type turn struct {
	*step
	at int
}

// path returns the way to a parameter. It reports false unless there is just one, of operators that pass a test.
func (f *Function) path(param int, undone func(turn) bool) (path []turn, ok bool) {
	uses := f.uses(param)
	for i := f.result; i != param; {
		t := turn{step: &f.steps[i], at: slices.IndexFunc(f.steps[i].args, func(arg int) bool { return uses[arg] })}
		if t.at < 0 || slices.ContainsFunc(t.args[t.at+1:], func(arg int) bool { return uses[arg] }) || !undone(t) {
			return nil, false
		}
		path, i = append(path, t), t.args[t.at]
	}
	return path, true
}

var impossible = synth.False()

// Undo returns how the function is undone for a parameter, as [synth.Production.Undo] has it, or nil.
func (f *Function) Undo(param int) func(want synth.Formula, args []synth.Value) synth.Formula {
	path, ok := f.path(param, func(t turn) bool { return t.op.undo[t.at] != nil })
	if !ok {
		return nil
	}
	values, operands, isOnly := make([]synth.Value, len(f.steps)), make([]synth.Value, 3), f.only() != nil
	return func(want synth.Formula, args []synth.Value) synth.Formula {
		if !isOnly {
			f.run(args, values)
		}
		for _, t := range path {
			given := args
			if !isOnly {
				given = operands[:len(t.args)]
				for j, arg := range t.args {
					given[j] = values[arg]
					if j != t.at && given[j] == nil {
						return impossible
					}
				}
			}
			var possible bool
			if want, possible = t.op.undo[t.at](want, given); !possible {
				return impossible
			} else if want == nil {
				break
			}
		}
		return want
	}
}

// Transform is the function's transformer.
func (f *Function) Transform(args []synth.Formula) synth.Formula {
	var room [8]synth.Formula
	facts := append(room[:0], args...)
	for _, s := range f.steps[len(args):] {
		var operands [3]synth.Formula
		for j, arg := range s.args {
			operands[j] = facts[arg]
		}
		facts = append(facts, s.transform(operands[:len(s.args)]))
	}
	return facts[f.result]
}

func (s *step) transform(args []synth.Formula) synth.Formula {
	if s.op == nil {
		return synth.Formula{synth.Is(s.value)}
	} else if s.op.name == "ite" {
		return s.op.facts(args)
	}
	var room [3]synth.Value
	values := room[:len(args)]
	for i, f := range args {
		if f.IsFalse() {
			return f
		}
		values[i] = pinned(s.op.args[i], f)
	}
	if !slices.Contains(values, nil) {
		if v := s.op.eval(values); v != nil {
			return synth.Formula{synth.Is(v)}
		}
		return impossible
	} else if s.op.facts != nil {
		return s.op.facts(args)
	}
	return nil
}

// pinned returns the one value of a formula, or nil.
func pinned(s Sort, f synth.Formula) synth.Value {
	v, exact := f.Exact()
	if known := bitsOf(f); !exact && s.IsWord() && known.Mask&s.mask() == s.mask() {
		return Unpack(s, known.Value)
	}
	return v
}

// Definitions writes the function's steps in SMT-LIB 2.6, each with a prefix and its
// number, and returns the result's name too. The parameters are x0, x1 and so on.
func (f *Function) Definitions(prefix string) (text, result string) {
	var out strings.Builder
	names := make([]string, len(f.steps))
	for i, s := range f.steps {
		switch {
		case s.value != nil:
			names[i] = Literal(s.value)
		case s.op == nil:
			names[i] = fmt.Sprint("x", i)
		default:
			names[i] = fmt.Sprint(prefix, i)
			fmt.Fprintf(&out, "(define-fun %s () %s (%s", names[i], s.sort, s.op.name)
			for _, arg := range s.args {
				out.WriteString(" " + names[arg])
			}
			out.WriteString("))\n")
		}
	}
	return out.String(), names[f.result]
}
