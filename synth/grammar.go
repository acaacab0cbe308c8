package synth

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"syngar/synth/internal/guided"
)

// A Grammar is a DSL: its syntax, costs and concrete semantics.
type Grammar struct {
	Start *Symbol
	// Productions are tried in this order among programs of equal cost.
	Productions []*Production
	// Size is the default bound on a program's size; 0 means none.
	Size int
	// Unit is what a program's size counts, in the singular. The default is "operator".
	Unit string
	// Bounds describes any bound that the grammar's constants put on the search,
	// such as "up to 8 dimensions". A verdict of no program quotes it.
	Bounds string
}

// A Symbol is a nonterminal, unless Input, Constants or Open is set.
type Symbol struct {
	Name string
	// Meaning says in a few words what the symbol stands for, for the key of a picture.
	Meaning string
	// Input makes the symbol stand for that input of an example, counted from 1.
	Input int
	// Constants makes the symbol stand for any of these.
	Constants []Constant
	// Open makes the symbol stand for constants that the domain, a [Chooser],
	// lists on demand. It must be the second of a production's two arguments.
	Open bool
	// Rest is a cost that every program with the nonterminal in it has outside that
	// part, so that its states can wait. It must not pass the cost of a production
	// that takes the symbol, plus the Rest of that production's result.
	Rest int
}

// A Constant is a terminal and what using it costs.
type Constant struct {
	Value Value
	Cost  int
}

// A Production is the rule Result → Name(Args...). A binary production whose
// name is punctuation is written infix, and a unary one prefix.
type Production struct {
	Name   string
	Result *Symbol
	Args   []*Symbol
	// Cost is at least 1.
	Cost int
	// Free keeps the production out of a program's size, as for id(x).
	Free bool
	// Bare has a production of one argument written as just that, as x for id(x).
	Bare bool
	// Lazy marks the arguments that the result may do without. Eval gets nil for
	// one that is undefined, and Transform may get false. If Eval is defined
	// without it, it must give the same with any value in its place.
	Lazy []bool
	// Eval is the concrete semantics. It returns an error where the operator is
	// undefined, and must not keep args.
	Eval func(args []Value) (Value, error)
	// Undo has a function for each argument by which the search may work back from the
	// output, and nil for the others. That gets the other arguments, and returns what this
	// one must be for the result to meet want, which is never true: a formula whose values
	// all do, or false. It may leave values out, and must not keep args.
	Undo []func(want Formula, args []Value) Formula
	// Commutes says that its two arguments may change places. Working back then tries only one order.
	Commutes bool
	// Picks, if set, says that the production is a conditional: it reports whether a value of
	// its first argument makes the result its second, and not its third.
	Picks func(condition Value) bool
}

// Terminal reports whether the symbol is an input or stands for constants.
func (s *Symbol) Terminal() bool { return s.Input > 0 || s.Constants != nil || s.Open }

// Symbols returns every symbol of the grammar, the start symbol first.
func (g *Grammar) Symbols() []*Symbol {
	symbols := []*Symbol{g.Start}
	add := func(s *Symbol) {
		if !slices.Contains(symbols, s) {
			symbols = append(symbols, s)
		}
	}
	for _, p := range g.Productions {
		add(p.Result)
		for _, s := range p.Args {
			add(s)
		}
	}
	return symbols
}

// Measure writes a size with its unit, such as "3 operators".
func (g *Grammar) Measure(size int) string {
	unit := g.Unit
	if unit == "" {
		unit = "operator"
	}
	if size != 1 {
		unit += "s"
	}
	return fmt.Sprintf("%d %s", size, unit)
}

func (p *Production) size() int {
	if p.Free {
		return 0
	}
	return 1
}

// open reports whether the production's last argument is chosen by the domain.
func (p *Production) open() bool { return len(p.Args) > 0 && p.Args[len(p.Args)-1].Open }

func (p *Production) commutes() bool { return p.Commutes && len(p.Args) == 2 && p.Args[0] == p.Args[1] }

// leaves returns how many programs a symbol has without any production: its constants, or its input.
func (s *Symbol) leaves() int { return max(len(s.Constants), min(s.Input, 1)) }

// numbered returns the grammar as the fast construction takes it, with the symbols in the order of [Grammar.Symbols].
func (g *Grammar) numbered() *guided.Grammar {
	symbols := g.Symbols()
	n := &guided.Grammar{Lazy: g.fallible() != nil}
	for _, s := range symbols {
		var costs []int
		for i := range s.leaves() {
			costs = append(costs, s.constant(int32(i)).Cost)
		}
		n.Symbols = append(n.Symbols, guided.Symbol{Costs: costs, Rest: s.Rest})
	}
	for _, p := range g.Productions {
		q := guided.Production{Result: int32(slices.Index(symbols, p.Result)), Cost: p.Cost, Size: p.size(), Open: p.open(), Commutes: p.commutes()}
		for _, s := range p.Args {
			if !s.Open {
				q.Args = append(q.Args, int32(slices.Index(symbols, s)))
			}
		}
		n.Productions = append(n.Productions, q)
	}
	return n
}

// constant returns one of a terminal's constants, which for an input is empty.
func (s *Symbol) constant(i int32) Constant {
	if s.Input > 0 {
		return Constant{}
	}
	return s.Constants[i]
}

func (g *Grammar) validate(inputs int, chooses bool) error {
	if g.Start == nil || g.Start.Terminal() {
		return errors.New("the grammar's start symbol must be a nonterminal")
	}
	for _, p := range g.Productions {
		switch {
		case p.Result == nil || p.Result.Terminal() || p.Eval == nil || slices.Contains(p.Args, nil):
			return fmt.Errorf("%s needs a nonterminal result, its argument symbols and its semantics", p.Name)
		case p.Bare && len(p.Args) != 1:
			return fmt.Errorf("%s is bare, so it must have one argument", p.Name)
		case len(p.Undo) > len(p.Args) || p.Picks != nil && len(p.Args) != 3:
			return fmt.Errorf("%s is undone for an argument that it lacks, or picks a branch without having three", p.Name)
		case p.Cost < 1:
			return fmt.Errorf("%s costs %d, but every operator must cost at least 1", p.Name, p.Cost)
		}
		for i, s := range p.Args {
			switch {
			case s.Input > inputs:
				return fmt.Errorf("%s reads input %d, but the examples have only %d", p.Name, s.Input, inputs)
			case s.Open && (!chooses || i != 1 || len(p.Args) != 2):
				return fmt.Errorf("the open symbol %s must be the second of two arguments, in a domain that is a Chooser", s.Name)
			case slices.ContainsFunc(s.Constants, func(c Constant) bool { return c.Cost < 0 || c.Value == nil }):
				return fmt.Errorf("a constant of %s has a negative cost or no value", s.Name)
			}
		}
	}
	for _, p := range g.Productions {
		if p.Free && g.freelyHolds(p, p.Result, map[*Symbol]bool{}) {
			return fmt.Errorf("%s is free and recursive, so infinitely many programs would have one size", p.Name)
		}
	}
	return nil
}

// freelyHolds reports whether target can occur below p through free productions alone.
func (g *Grammar) freelyHolds(p *Production, target *Symbol, seen map[*Symbol]bool) bool {
	for _, s := range p.Args {
		if s == target {
			return true
		}
		if seen[s] {
			continue
		}
		seen[s] = true
		for _, q := range g.Productions {
			if q.Free && q.Result == s && g.freelyHolds(q, target, seen) {
				return true
			}
		}
	}
	return false
}

// Without lazy arguments, a program that fails on an example is of no use and
// has no state. With them, false is an abstract value like any other for the
// symbols that can stand below one.

// IsLazy reports whether the production may be defined where that argument is not.
func (p *Production) IsLazy(arg int) bool { return arg < len(p.Lazy) && p.Lazy[arg] }

// Apply is Eval on arguments of which those that are undefined are nil. It
// returns nil if the result is undefined.
func (p *Production) Apply(args []Value) Value {
	if p.needs(args) >= 0 {
		return nil
	}
	v, err := p.Eval(args)
	if err != nil {
		return nil
	}
	return v
}

// needs returns the first argument that is undefined and not lazy, or -1.
func (p *Production) needs(args []Value) int {
	for i, v := range args {
		if v == nil && !p.IsLazy(i) {
			return i
		}
	}
	return -1
}

// fallible lists the symbols that can occur in or below a lazy argument.
func (g *Grammar) fallible() (symbols []*Symbol) {
	for before := -1; before != len(symbols); {
		before = len(symbols)
		for _, p := range g.Productions {
			for i, s := range p.Args {
				if (p.IsLazy(i) || slices.Contains(symbols, p.Result)) && !slices.Contains(symbols, s) {
					symbols = append(symbols, s)
				}
			}
		}
	}
	return symbols
}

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
