package synth

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Program is a syntax tree. A leaf has no Production: it is the input that
// its Symbol names, or its Constant.
type Program struct {
	Symbol     *Symbol
	Production *Production
	Args       []*Program
	Constant   Constant
}

// Eval runs the program. Its error names the operator that is undefined.
func (p *Program) Eval(inputs ...Value) (Value, error) {
	if p.Production == nil {
		if p.Symbol.Input > len(inputs) {
			return nil, fmt.Errorf("the program reads input %d, but has only %d", p.Symbol.Input, len(inputs))
		}
		return p.leafValue(inputs), nil
	}
	args := make([]Value, len(p.Args))
	for i, arg := range p.Args {
		var err error
		args[i], err = arg.Eval(inputs...)
		if err != nil && !p.Production.IsLazy(i) {
			return nil, err
		}
	}
	v, err := p.Production.Eval(args)
	if err != nil {
		return nil, fmt.Errorf("%s does not fit: %w", p.format(false), err)
	}
	return v, nil
}

func (p *Program) leafValue(inputs []Value) Value {
	if p.Symbol.Input > 0 {
		return inputs[p.Symbol.Input-1]
	}
	return p.Constant.Value
}

// Cost is the sum of the costs of the program's productions and constants.
func (p *Program) Cost() int {
	if p.Production == nil {
		return p.Constant.Cost
	}
	cost := p.Production.Cost
	for _, arg := range p.Args {
		cost += arg.Cost()
	}
	return cost
}

// Size counts the program's productions, except the free ones.
func (p *Program) Size() int {
	if p.Production == nil {
		return 0
	}
	size := p.Production.size()
	for _, arg := range p.Args {
		size += arg.Size()
	}
	return size
}

// String returns the program in the paper's notation.
func (p *Program) String() string { return p.format(true) }

// format writes the program, with an ellipsis for each subprogram unless deep.
func (p *Program) format(deep bool) string {
	if p.Production == nil {
		if p.Symbol.Input > 0 {
			return p.Symbol.Name
		}
		return p.Constant.Value.String()
	}
	args := make([]string, len(p.Args))
	for i, arg := range p.Args {
		switch {
		case !deep && arg.Production != nil:
			args[i] = "…"
		case (p.Production.Infix() || p.Production.Prefix()) && arg.infix():
			args[i] = "(" + arg.String() + ")"
		default:
			args[i] = arg.String()
		}
	}
	return p.Production.Format(args...)
}

// infix reports whether the program is written with an infix operator outermost.
func (p *Program) infix() bool {
	if p.Production != nil && p.Production.Bare {
		return p.Args[0].infix()
	}
	return p.Production != nil && p.Production.Infix()
}

// Infix reports whether the production is written between its two arguments.
func (p *Production) Infix() bool { return len(p.Args) == 2 && !startsWord(p.Name) }

// Prefix reports whether the production is written as a sign before its one argument.
func (p *Production) Prefix() bool { return len(p.Args) == 1 && !startsWord(p.Name) }

func startsWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return first == '_' || unicode.IsLetter(first)
}

// Format writes the production applied to the given arguments.
func (p *Production) Format(args ...string) string {
	switch {
	case p.Bare:
		return args[0]
	case p.Infix():
		return args[0] + " " + p.Name + " " + args[1]
	case p.Prefix() && (startsWord(args[0]) || strings.HasPrefix(args[0], "(")): // -(3) is not the constant -3
		return p.Name + args[0]
	}
	return p.Name + "(" + strings.Join(args, ", ") + ")"
}
