package notation

import (
	"fmt"
	"slices"
	"strings"

	"syngar/synth"
	"syngar/synth/ability"
)

// Program reads a program of a domain. The input x may stand for id(x).
func Program(d synth.Domain, text string) (*synth.Program, error) {
	t, err := parseTerm(text, OddWords(d.Grammar())...)
	if err != nil {
		return nil, err
	}
	r := resolver{domain: d, done: map[resolution]resolved{}}
	return r.resolve(d.Grammar().Start, t)
}

// A resolver matches terms with a grammar. Productions may share a name, so it
// backtracks, and remembers its answers to stay linear.
type resolver struct {
	domain synth.Domain
	done   map[resolution]resolved
}

type resolution struct {
	symbol *synth.Symbol
	term   *term
}

type resolved struct {
	program *synth.Program
	err     error
}

func (t *term) String() string {
	switch {
	case t.literal != nil:
		return t.literal.String()
	case t.call:
		return t.name + "(…)"
	}
	return t.name
}

func (r resolver) resolve(s *synth.Symbol, t *term) (*synth.Program, error) {
	result, ok := r.done[resolution{s, t}]
	if !ok {
		r.done[resolution{s, t}] = resolved{err: errTooDeep} // for bare productions that go in a circle
		if s.Terminal() {
			result.program, result.err = r.terminal(s, t)
		} else {
			result.program, result.err = r.nonterminal(s, t)
		}
		r.done[resolution{s, t}] = result
	}
	return result.program, result.err
}

func (r resolver) nonterminal(s *synth.Symbol, t *term) (*synth.Program, error) {
	var forms []string
	var cause error
	for _, p := range r.domain.Grammar().Productions {
		if p.Result != s {
			continue
		}
		forms = append(forms, Rule(p))
		if p.Bare {
			if arg, err := r.resolve(p.Args[0], t); err == nil {
				return &synth.Program{Symbol: s, Production: p, Args: []*synth.Program{arg}}, nil
			}
		}
		args := t.args
		if !t.call && p.Name == "id" && len(p.Args) == 1 && t.name == p.Args[0].Name {
			args = []*term{t}
		} else if !t.call || !strings.EqualFold(p.Name, t.name) || len(p.Args) != len(args) {
			continue
		}
		program := &synth.Program{Symbol: s, Production: p, Args: make([]*synth.Program, len(args))}
		var err error
		for i := 0; i < len(args) && err == nil; i++ {
			program.Args[i], err = r.resolve(p.Args[i], args[i])
		}
		if cause = err; err == nil {
			return r.priced(program), nil
		}
	}
	if cause != nil {
		return nil, cause
	}
	what := t.String()
	if t.name == "." {
		what = "a method call"
	}
	return nil, fmt.Errorf("%s does not fit the grammar: %s := %s", what, s.Name, strings.Join(forms, " | "))
}

// priced gives an open constant its cost, where that depends on the operator and the argument that it stands with.
func (r resolver) priced(p *synth.Program) *synth.Program {
	if pricer, ok := r.domain.(interface{ Price(*synth.Program) int }); ok && len(p.Args) == 2 && p.Args[1].Symbol.Open {
		p.Args[1] = &synth.Program{Symbol: p.Args[1].Symbol, Constant: synth.Constant{Value: p.Args[1].Constant.Value, Cost: pricer.Price(p)}}
	}
	return p
}

func (r resolver) terminal(s *synth.Symbol, t *term) (*synth.Program, error) {
	if s.Input > 0 {
		if t.call || t.name != s.Name {
			return nil, fmt.Errorf("expected the input %s, but found %s", s.Name, t)
		}
		return &synth.Program{Symbol: s}, nil
	}
	written := t.String()
	if i := slices.IndexFunc(s.Constants, func(c synth.Constant) bool { return c.Value.String() == written }); i >= 0 {
		return &synth.Program{Symbol: s, Constant: s.Constants[i]}, nil
	}
	reader, ok := r.domain.(ability.ConstantReader)
	if !ok || t.call {
		return nil, fmt.Errorf("%s does not fit the grammar: %s := %s", t, s.Name, Constants(s))
	}
	literal := t.literal
	if literal == nil {
		literal = synth.Text(t.name)
	}
	c, err := reader.ReadConstant(s, literal)
	if err != nil {
		return nil, fmt.Errorf("%s cannot stand for %s: %w", t, s.Name, err)
	}
	return &synth.Program{Symbol: s, Constant: c}, nil
}

// Rule writes the right side of a production.
func Rule(p *synth.Production) string {
	names := make([]string, len(p.Args))
	for i, s := range p.Args {
		names[i] = s.Name
	}
	return p.Format(names...)
}

// Constants writes the first few constants of a terminal.
func Constants(s *synth.Symbol) string {
	const most = 14
	var parts []string
	for _, c := range s.Constants[:min(most, len(s.Constants))] {
		parts = append(parts, c.Value.String())
	}
	if more := len(s.Constants) - most; more > 0 {
		parts = append(parts, fmt.Sprintf("… %d more", more))
	}
	if s.Open {
		return "any value that fits its operator"
	} else if len(parts) == 0 {
		return "nothing, for these examples"
	}
	return strings.Join(parts, " | ")
}

// A WrittenRule is a production as a script declares it.
type WrittenRule struct {
	Result, Operator string
	// Bare says that the right side is one operand alone. The operator is then id.
	Bare     bool
	Operands []Operand
}

// An Operand is a symbol, or a constant, which is named as it is written.
type Operand struct {
	Name    string
	Literal synth.Value
}

// ReadRule reads a rule such as "n := n + t", "n := n + 1", "n := -n" or "n := x".
func ReadRule(text string) (WrittenRule, error) {
	left, right, _ := strings.Cut(text, ":=")
	head, err1 := parseTerm(left)
	body, err2 := parseTerm(right)
	if err1 != nil || err2 != nil || head.call || head.literal != nil || slices.ContainsFunc(body.args, func(t *term) bool { return t.call }) {
		return WrittenRule{}, fmt.Errorf(`%q is not a rule; write at most one operator, over symbols and constants, as in "n := n + 1", "n := f(n, t)" or "n := x"`, text)
	}
	rule := WrittenRule{Result: head.name, Operator: body.name, Bare: !body.call}
	if rule.Bare {
		rule.Operator, body = "id", &term{args: []*term{body}}
	}
	for _, arg := range body.args {
		rule.Operands = append(rule.Operands, Operand{arg.String(), arg.literal})
	}
	return rule, nil
}
