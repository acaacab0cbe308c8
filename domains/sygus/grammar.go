package sygus

import (
	"errors"
	"slices"
	"strings"

	"syngar/domains/sygus/internal/problem"
	"syngar/domains/sygus/internal/smt"
	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// A language is a file's grammar as the engine takes it. A program costs about as much as it has nodes.
type language struct {
	file    *problem.Problem
	grammar *synth.Grammar
	rules   map[*synth.Production]problem.Rule
	sorts   map[*synth.Symbol]smt.Sort
	// written has the constants of each terminal, as the file has them.
	written map[*synth.Symbol][]sexpr.Expr

	nonterminals, inputs []*synth.Symbol
}

func newLanguage(file *problem.Problem) *language {
	l := &language{file: file, rules: map[*synth.Production]problem.Rule{}, sorts: map[*synth.Symbol]smt.Sort{}, written: map[*synth.Symbol][]sexpr.Expr{}}
	for _, v := range file.Nonterminals {
		l.nonterminals = append(l.nonterminals, l.symbol(v.Name.Text, v.Sort))
	}
	for i, v := range file.Params {
		l.inputs = append(l.inputs, l.symbol(v.Name.Text, v.Sort))
		l.inputs[i].Input = i + 1
	}
	l.grammar = &synth.Grammar{Start: l.nonterminals[0], Bounds: file.Partial}
	isLazy := slices.ContainsFunc(file.Rules, func(r problem.Rule) bool { return r.Function.IsPartial() })
	constants := map[int]*synth.Symbol{} // by nonterminal
	for _, r := range file.Rules {
		first := r.Operands[0]
		if r.Name == "" && first.Constant != nil && constants[r.Result] != nil {
			l.addConstant(constants[r.Result], first)
			continue
		}
		p := l.production(r, isLazy)
		if p.Bare && first.Constant != nil {
			constants[r.Result], p.Args[0].Name = p.Args[0], p.Result.Name+"_constant"
		}
		// A circle of bare rules has one that counts, or endlessly many programs would have one size.
		p.Free = p.Bare && !l.leadsTo(p.Args[0], p.Result, map[*synth.Symbol]bool{})
		l.grammar.Productions, l.rules[p] = append(l.grammar.Productions, p), r
	}
	return l
}

func (l *language) symbol(name string, s smt.Sort) *synth.Symbol {
	symbol := &synth.Symbol{Name: name}
	l.sorts[symbol] = s
	return symbol
}

func (l *language) addConstant(s *synth.Symbol, o problem.Operand) {
	if !slices.ContainsFunc(s.Constants, func(c synth.Constant) bool { return c.Value.Equal(o.Constant) }) {
		s.Constants, l.written[s] = append(s.Constants, synth.Constant{Value: o.Constant}), append(l.written[s], o.Term)
	}
}

func (l *language) operand(o problem.Operand) *synth.Symbol {
	if o.Nonterminal > 0 {
		return l.nonterminals[o.Nonterminal-1]
	} else if o.Param > 0 {
		return l.inputs[o.Param-1]
	}
	s := l.symbol(o.Constant.String(), smt.SortOf(o.Constant))
	l.addConstant(s, o)
	return s
}

// leadsTo reports whether the free productions so far lead from one symbol to another.
func (l *language) leadsTo(from, to *synth.Symbol, seen map[*synth.Symbol]bool) bool {
	if from == to || seen[from] || from.Terminal() {
		return from == to
	}
	seen[from] = true
	return slices.ContainsFunc(l.grammar.Productions, func(p *synth.Production) bool { return p.Free && p.Result == from && l.leadsTo(p.Args[0], to, seen) })
}

var errUndefined = errors.New("it divides by zero, or gives too large a value")

// undefinedBound is what a verdict says once a search has met such a program. SMT-LIB would give it some value.
const undefinedBound = "no division by zero and no value past the limits"

func (l *language) production(r problem.Rule, isLazy bool) *synth.Production {
	p := &synth.Production{Name: r.Name, Result: l.nonterminals[r.Result], Cost: 1, Bare: r.Name == "", Commutes: r.Function.Commutes()}
	if p.Bare {
		p.Name = "id"
	}
	for i, o := range r.Operands {
		p.Args, p.Undo = append(p.Args, l.operand(o)), append(p.Undo, r.Function.Undo(i))
	}
	eval := r.Function.Eval()
	p.Eval = func(args []synth.Value) (synth.Value, error) {
		if v := eval(args); v != nil {
			return v, nil
		}
		l.noteUndefined()
		return nil, errUndefined
	}
	if condition := r.Function.Condition(); condition != nil {
		holds := condition.Eval()
		p.Picks = func(v synth.Value) bool { return holds([]synth.Value{v}) == synth.Bool(true) }
		if isLazy {
			p.Lazy = []bool{false, true, true}
		}
	}
	return p
}

func (l *language) noteUndefined() {
	if g := l.grammar; g.Bounds == "" {
		g.Bounds = undefinedBound
	} else if !strings.HasSuffix(g.Bounds, undefinedBound) {
		g.Bounds += ", " + undefinedBound
	}
}

// Grammar implements [synth.Domain].
func (l *language) Grammar() *synth.Grammar { return l.grammar }

// Languages implements [ability.Coder].
func (*language) Languages() []string { return []string{"smtlib"} }

// Code implements [ability.Coder]. Operators and constants are written as the file has them.
func (l *language) Code(_ string, p *synth.Program) string {
	var params []string
	for _, v := range l.file.Params {
		params = append(params, "("+v.Name.Raw+" "+v.Sort.String()+")")
	}
	return "(define-fun " + l.file.Name.Raw + " (" + strings.Join(params, " ") + ") " + l.file.Sort.String() + " " + l.term(p) + ")"
}

func (l *language) term(p *synth.Program) string {
	if p.Symbol.Input > 0 {
		return l.file.Params[p.Symbol.Input-1].Name.Raw
	} else if p.Production == nil {
		return l.written[p.Symbol][slices.IndexFunc(p.Symbol.Constants, func(c synth.Constant) bool { return c.Value.Equal(p.Constant.Value) })].String()
	} else if p.Production.Bare {
		return l.term(p.Args[0])
	}
	r := l.rules[p.Production]
	if r.Term.Head() != "let" {
		text := "(" + r.Term.Items[0].String()
		for _, arg := range p.Args {
			text += " " + l.term(arg)
		}
		return text + ")"
	}
	return r.Term.Rewrite(func(e sexpr.Expr) (string, bool) {
		if i := slices.IndexFunc(r.Operands, func(o problem.Operand) bool { return o.Term.At == e.At }); i >= 0 {
			return l.term(p.Args[i]), true
		}
		return "", false
	})
}

// function returns what a program computes.
func (l *language) function(p *synth.Program) *smt.Function {
	b := smt.NewBuilder(problem.Sorts(l.file.Params))
	var step func(p *synth.Program) int
	step = func(p *synth.Program) int {
		if p.Symbol.Input > 0 {
			return p.Symbol.Input - 1
		} else if p.Production == nil {
			return b.Constant(p.Constant.Value)
		}
		var args []int
		for _, arg := range p.Args {
			args = append(args, step(arg))
		}
		return b.Call(l.rules[p.Production].Function, args)
	}
	return b.Function(step(p))
}
