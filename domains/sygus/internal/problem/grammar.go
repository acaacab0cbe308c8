package problem

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"syngar/domains/sygus/internal/smt"
	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

const maxRules = 10_000

// A Grammar has at most one operator in each rule. A term inside another gets a nonterminal of its own.
type Grammar struct {
	// Nonterminals has the start symbol first.
	Nonterminals []Variable
	Rules        []Rule
	// Partial, if set, says in what this is only a part of the file's grammar.
	Partial string

	constants []synth.Value // those that the file's functions have
}

// A Rule is a function over operands. One without a name is just its operand.
type Rule struct {
	Result   int
	Name     string
	Function *smt.Function
	// Term is the rule as it is written.
	Term     sexpr.Expr
	Operands []Operand
}

// An Operand is a nonterminal, a parameter or a constant.
type Operand struct {
	// Nonterminal and Param count from 1.
	Nonterminal, Param int
	Constant           synth.Value
	// Term is the part of the rule that it stands for.
	Term sexpr.Expr
}

// readGrammar reads ((NAME SORT (TERM …)) …). Version 2 has a list of just the names and sorts before that.
func (r *reader) readGrammar(ctx context.Context) error {
	if len(r.grammar) == 0 {
		r.grammar, r.Partial = []sexpr.Expr{r.defaultGrammar()}, "the commonest operators and a few constants"
	}
	groups := r.grammar[len(r.grammar)-1]
	for _, group := range groups.Items {
		if len(group.Items) != 3 || group.Items[2].Kind != sexpr.List {
			return group.Errorf("the rules of a nonterminal are written (NAME SORT (TERM …))")
		}
		v, err := r.variable(group, group.Items[:2])
		if err != nil {
			return err
		} else if indexOf(r.Nonterminals, v.Name) >= 0 || indexOf(r.Params, v.Name) >= 0 {
			return group.Errorf("%s is the name of another nonterminal, or of a parameter", v.Name.Brief())
		} else if len(r.Nonterminals) == maxParams {
			return group.Errorf("there are more than the limit of 256 nonterminals")
		}
		r.Nonterminals = append(r.Nonterminals, v)
	}
	if err := r.pickStart(groups); err != nil {
		return err
	}
	for _, group := range groups.Items {
		for _, term := range group.Items[2].Items {
			if err := cmp.Or(ctx.Err(), r.alternative(indexOf(r.Nonterminals, group.Items[0]), term)); err != nil {
				return err
			}
		}
	}
	return nil
}

// pickStart puts the start symbol first. In version 1 that is Start, wherever it stands.
func (r *reader) pickStart(groups sexpr.Expr) error {
	if len(r.Nonterminals) == 0 {
		return groups.Errorf("the grammar has no nonterminal")
	}
	name := sexpr.Expr{Text: "Start"}
	if len(r.grammar) == 2 {
		declared := r.grammar[0].Items
		for _, d := range declared {
			if v, err := r.variable(d, d.Items); err != nil {
				return err
			} else if i := indexOf(r.Nonterminals, v.Name); i < 0 || r.Nonterminals[i].Sort != v.Sort {
				return d.Errorf("the grammar has no rules for %s", d.Brief())
			}
		}
		if len(declared) != len(r.Nonterminals) {
			return groups.Errorf("the grammar declares %d nonterminals, but has rules for %d", len(declared), len(r.Nonterminals))
		}
		name = declared[0].Items[0]
	}
	start := max(0, indexOf(r.Nonterminals, name))
	r.Nonterminals[0], r.Nonterminals[start] = r.Nonterminals[start], r.Nonterminals[0]
	if v := r.Nonterminals[0]; v.Sort != r.Sort {
		return v.Name.Errorf("the start symbol %s is of the sort %s, but %s returns %s", v.Name.Brief(), v.Sort, r.Name.Brief(), r.Sort)
	}
	return nil
}

// alternative reads one of a nonterminal's, which may stand for several rules.
func (r *reader) alternative(result int, e sexpr.Expr) error {
	terms := []sexpr.Expr{e}
	if head := e.Head(); len(e.Items) == 2 && slices.Contains([]string{"Constant", "Variable", "InputVariable", "LocalVariable"}, head) {
		s, err := smt.ReadSort(e.Items[1], r.sorts)
		if err != nil {
			return err
		} else if head == "LocalVariable" {
			return e.Errorf("LocalVariable is not supported: a name that a let binds can be used only in that rule")
		}
		terms = r.instances(head == "Constant", s, e.At)
	}
	for _, term := range terms {
		rule, err := r.rule(term)
		if err != nil {
			return err
		} else if got, want := rule.Function.Sort(), r.Nonterminals[result].Sort; got != want {
			return term.Errorf("%s is of the sort %s, and not %s", term.Brief(), got, want)
		}
		rule.Result = result
		r.Rules = append(r.Rules, rule)
	}
	return nil
}

// instances returns the parameters of a sort, or some of its constants.
func (r *reader) instances(constants bool, s smt.Sort, at int) (terms []sexpr.Expr) {
	if !constants {
		for _, v := range r.Params {
			if v.Sort == s {
				terms = append(terms, v.Name)
			}
		}
		return terms
	}
	if s != smt.Bool && r.Partial == "" {
		r.Partial = "a few constants in place of any"
	}
	for _, v := range r.likelyConstants(s) {
		terms = append(terms, sexpr.Generated(smt.Literal(v), at))
	}
	return terms
}

func (r *reader) sortOf(o Operand) smt.Sort {
	if o.Nonterminal > 0 {
		return r.Nonterminals[o.Nonterminal-1].Sort
	} else if o.Param > 0 {
		return r.Params[o.Param-1].Sort
	}
	return smt.SortOf(o.Constant)
}

// leaf returns the operand that a term is, if it is just one.
func (r *reader) leaf(e sexpr.Expr) (o Operand, isLeaf bool, err error) {
	o = Operand{Term: e, Nonterminal: 1 + indexOf(r.Nonterminals, e), Param: 1 + indexOf(r.Params, e)}
	if o.Nonterminal+o.Param > 0 {
		return o, true, nil
	} else if o.Constant, err = smt.ReadLiteral(e); o.Constant != nil || err != nil || e.Kind != sexpr.Symbol {
		return o, o.Constant != nil, err
	} else if f := r.defined[e.Text]; f != nil && len(f.Params) == 0 {
		o.Constant, err = r.value(e, f.Sort())
		return o, true, err
	}
	return o, false, e.Errorf("%s is not a nonterminal, a parameter or a constant; a name that a let binds can be used only in that rule", e.Brief())
}

func (r *reader) rule(e sexpr.Expr) (rule Rule, err error) {
	rule.Term = e
	o, isLeaf, err := r.leaf(e)
	switch {
	case err != nil:
		return rule, err
	case len(r.Rules) >= maxRules:
		return rule, e.Errorf("the grammar is past the limit of 10,000 rules")
	case isLeaf:
		rule.Operands, rule.Function = []Operand{o}, smt.NewBuilder([]smt.Sort{r.sortOf(o)}).Function(0)
		return rule, nil
	case e.Head() == "let":
		return r.let(e)
	case len(e.Items) < 2 || len(e.Items) > maxOperands+1:
		return rule, e.Errorf("a rule has from 1 to %d operands, unlike %s", maxOperands, e.Brief())
	}
	var sorts []smt.Sort
	var steps []int
	for i, item := range e.Items[1:] {
		if o, err = r.operand(item); err != nil {
			return rule, err
		}
		rule.Operands, sorts, steps = append(rule.Operands, o), append(sorts, r.sortOf(o)), append(steps, i)
	}
	b := r.builder(sorts)
	result, err := b.Apply(e.Items[0], steps)
	if err == nil {
		rule.Name = nameOf(e.Items[0])
		rule.Function, err = r.finish(b, result, e, b.Sort(result))
	}
	return rule, err
}

const maxOperands = 32

// nameOf writes an operator as one word: (_ extract 7 0) is extract_7_0.
func nameOf(head sexpr.Expr) string {
	if head.Kind != sexpr.List {
		return head.Text
	}
	return strings.ReplaceAll(strings.Trim(head.String(), "(_ )"), " ", "_")
}

func (r *reader) operand(e sexpr.Expr) (Operand, error) {
	o, isLeaf, err := r.leaf(e)
	if isLeaf || err != nil {
		return o, err
	}
	inner, err := r.rule(e)
	if err != nil {
		return o, err
	}
	name := sexpr.Expr{Text: fmt.Sprint("part", len(r.Nonterminals))}
	for indexOf(r.Nonterminals, name) >= 0 || indexOf(r.Params, name) >= 0 {
		name.Text += "_"
	}
	inner.Result, r.Nonterminals = len(r.Nonterminals), append(r.Nonterminals, Variable{name, inner.Function.Sort()})
	r.Rules, o.Nonterminal = append(r.Rules, inner), len(r.Nonterminals)
	return o, nil
}

// let reads a rule that binds names. It is one operator, over the nonterminals and parameters in it.
func (r *reader) let(e sexpr.Expr) (rule Rule, err error) {
	rule = Rule{Term: e, Name: fmt.Sprint("let", 1+len(slices.DeleteFunc(slices.Clone(r.Rules), func(r Rule) bool { return r.Term.Head() != "let" })))}
	var sorts []smt.Sort
	var visit func(e sexpr.Expr, isBinding bool)
	visit = func(e sexpr.Expr, isBinding bool) {
		if o, _, _ := r.leaf(e); o.Nonterminal+o.Param > 0 {
			rule.Operands, sorts = append(rule.Operands, o), append(sorts, r.sortOf(o))
		} else if isBinding && e.Head() != "" && (indexOf(r.Params, e.Items[0]) >= 0 || indexOf(r.Nonterminals, e.Items[0]) >= 0) {
			err = e.Errorf("this let hides %s, which is not supported in a grammar", e.Items[0].Brief())
		}
		for i, item := range e.Items {
			if e.Head() != "let" || i != 1 {
				visit(item, false)
				continue
			}
			for _, binding := range item.Items {
				visit(binding, true)
			}
		}
	}
	if visit(e, false); err != nil {
		return rule, err
	} else if len(sorts) == 0 || len(sorts) > maxOperands {
		return rule, e.Errorf("a let in a grammar must have from 1 to %d nonterminals and parameters", maxOperands)
	}
	b := r.builder(sorts)
	b.Resolve = func(symbol sexpr.Expr) (int, bool) {
		i := slices.IndexFunc(rule.Operands, func(o Operand) bool { return o.Term.At == symbol.At })
		return i, i >= 0
	}
	result, err := b.Term(e)
	if err == nil {
		rule.Function, err = r.finish(b, result, e, b.Sort(result))
	}
	return rule, err
}
