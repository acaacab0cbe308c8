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
		if args[i], err = arg.Eval(inputs...); err != nil {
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
		case arg.Production == nil:
			args[i] = arg.String()
		case !deep:
			args[i] = "…"
		case p.Production.Infix() && arg.Production.Infix():
			args[i] = "(" + arg.String() + ")"
		default:
			args[i] = arg.String()
		}
	}
	return p.Production.Format(args...)
}

// Infix reports whether the production is written between its two arguments.
func (p *Production) Infix() bool {
	first, _ := utf8.DecodeRuneInString(p.Name)
	return len(p.Args) == 2 && first != '_' && !unicode.IsLetter(first)
}

// Format writes the production applied to the given arguments.
func (p *Production) Format(args ...string) string {
	if p.Infix() {
		return args[0] + " " + p.Name + " " + args[1]
	}
	return p.Name + "(" + strings.Join(args, ", ") + ")"
}
