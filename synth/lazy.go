package synth

import "slices"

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

// interchangeable reports whether a node can stand in for a new one of the same
// state and the given class. As a rule it can, since whatever a finer automaton
// accepts its guide does too. But a transformer learns nothing from a lazy
// argument that is false, so there the finer one may know less.
func (b *builder) interchangeable(old *node, class int32) bool {
	return old.class == class || b.columns[0].fallible == nil
}
