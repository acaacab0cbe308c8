package synth

import "slices"

// A Lesson is one addition to the abstraction: a predicate, or a whole family.
type Lesson struct {
	Symbol *Symbol
	// Predicate is what a proof or the user named. An initial family has none.
	Predicate Predicate
	// Family, if set, was added in the predicate's place.
	Family Family
	// After is the number of iterations that came before the lesson.
	After int
	// Initial marks the domain's initial abstraction, and Assumed the user's own.
	Initial, Assumed bool
	// Widened marks the exact values that the engine took up by itself, because the
	// lessons before had cost more than they saved.
	Widened bool
}

// String writes what the lesson added.
func (l Lesson) String() string {
	if l.Family != nil {
		return l.Family.Format(l.Symbol.Name)
	}
	return l.Predicate.Format(l.Symbol.Name)
}

// Covers reports whether the lesson added the predicate p about s.
func (l Lesson) Covers(s *Symbol, p Predicate) bool {
	if l.Family == nil {
		return l.Symbol == s && l.Predicate.Equal(p)
	}
	return l.Symbol == s && slices.ContainsFunc(l.Family.Members(Formula{p}), p.Equal)
}

// An abstraction is the paper's set of predicates P, with the function α.
type abstraction struct {
	domain   Domain
	concrete bool // every symbol is exact
	known    map[*Symbol]*knowledge
	lossy    bool // there are single predicates
}

// knowledge is the part of P that speaks of one symbol.
type knowledge struct {
	families   []Family
	written    []string // the families, as they are told apart
	singles    []Predicate
	equalities map[uint64][]Value
	exact      bool // the families have all equalities
}

func newAbstraction(d Domain, concrete bool, lessons []Lesson) *abstraction {
	a := &abstraction{domain: d, concrete: concrete, known: map[*Symbol]*knowledge{}}
	for _, l := range lessons {
		a.add(l)
	}
	return a
}

func (a *abstraction) add(l Lesson) {
	k := a.known[l.Symbol]
	if k == nil {
		k = &knowledge{}
		a.known[l.Symbol] = k
	}
	switch {
	case l.Family != nil:
		k.families, k.written = append(k.families, l.Family), append(k.written, l.Family.Format(l.Symbol.Name))
		if isEqualities(l.Family) {
			k.exact = true
			a.concrete = a.concrete || !slices.ContainsFunc(a.domain.Grammar().Productions, func(p *Production) bool { return !a.exact(p.Result) })
		}
		return
	case l.Predicate.Form == equality:
		if k.equalities == nil {
			k.equalities = map[uint64][]Value{}
		}
		h := l.Predicate.Arg.Hash()
		k.equalities[h] = append(k.equalities[h], l.Predicate.Arg)
	default:
		k.singles = append(k.singles, l.Predicate)
	}
	a.lossy = true
}

func (a *abstraction) exact(s *Symbol) bool {
	return a.concrete || a.known[s] != nil && a.known[s].exact
}

// familyOf returns the family that the domain names for p, or nil.
func (a *abstraction) familyOf(s *Symbol, p Predicate) Family {
	if g, ok := a.domain.(Generalizer); ok {
		return g.FamilyOf(s, p)
	}
	return nil
}

// has reports whether p is in P, alone or in a family.
func (a *abstraction) has(s *Symbol, p Predicate) bool {
	k := a.known[s]
	if k == nil {
		return false
	}
	if p.Form == equality && (k.exact || k.hasValue(p.Arg)) || slices.ContainsFunc(k.singles, p.Equal) {
		return true
	}
	family := a.familyOf(s, p)
	return family != nil && slices.Contains(k.written, family.Format(s.Name))
}

func (k *knowledge) hasValue(v Value) bool {
	return k.equalities != nil && slices.ContainsFunc(k.equalities[v.Hash()], v.Equal)
}

// alpha returns the conjunction of all predicates in P that f implies. Their
// order is fixed, so equal results are identical.
func (a *abstraction) alpha(s *Symbol, f Formula) Formula {
	if a.concrete || f.IsFalse() {
		return f
	}
	k := a.known[s]
	if k == nil {
		return nil
	}
	if v, ok := f.Exact(); ok && (k.exact || k.hasValue(v)) {
		return Equalities{}.Members(f)
	}
	var result Formula
	for _, family := range k.families {
		members := family.Members(f)
		if _, ok := members.Exact(); ok {
			return Equalities{}.Members(members)
		}
		if result == nil {
			result = make(Formula, 0, len(k.families))
		}
		result = append(result, members...)
	}
	for _, p := range k.singles {
		if implies(a.domain, f, p) && !slices.ContainsFunc(result, p.Equal) {
			result = append(result, p)
		}
	}
	return result
}

// step returns the abstract value of p's result, α(⟦p(args)⟧♯), on an example
// with the output want.
func (a *abstraction) step(p *Production, args []Formula, want Value) Formula {
	f := a.alpha(p.Result, transform(a.domain, p, args))
	if blurrer, ok := a.domain.(Blurrer); ok {
		return blurrer.Blur(p.Result, f, want)
	}
	return f
}

// transform is the abstract semantics, exact where all arguments are.
func transform(d Domain, p *Production, args []Formula) Formula {
	if values := exactValues(nil, p, args); values != nil {
		return exactly(p.Apply(values))
	}
	for i, f := range args {
		if f.IsFalse() && !p.IsLazy(i) {
			return f
		}
	}
	return d.Transform(p, args)
}

// exactValues appends the value of each argument, or nil for a lazy one that fails. It returns nil unless all are known.
func exactValues(values []Value, p *Production, args []Formula) []Value {
	if values == nil {
		values = make([]Value, 0, len(args))
	}
	for i, f := range args {
		v, exact := f.Exact()
		if f.IsFalse() {
			v, exact = nil, p.IsLazy(i)
		}
		if !exact {
			return nil
		}
		values = append(values, v)
	}
	return values
}

// exactly returns the formula of just one value, or false for nil.
func exactly(v Value) Formula {
	if v == nil {
		return failed
	}
	return Formula{Is(v)}
}

var failed = False()

func implies(d Domain, f Formula, p Predicate) bool {
	if f.IsFalse() {
		return true
	}
	if v, ok := f.Exact(); ok {
		return p.Form != never && p.Holds(v)
	}
	if p.Form == equality || p.Form == never {
		return false
	}
	return slices.ContainsFunc(f, p.Equal) || d.Implies(f, p)
}

func impliesAll(d Domain, f, goal Formula) bool {
	return !slices.ContainsFunc(goal, func(p Predicate) bool { return !implies(d, f, p) })
}

// reduce drops the conjuncts that the others imply.
func reduce(d Domain, f Formula) Formula {
	if len(f) < 2 || len(f) > 200 {
		return f
	}
	for i := len(f) - 1; i >= 0; i-- {
		if rest := slices.Concat(f[:i], f[i+1:]); implies(d, rest, f[i]) {
			f = rest
		}
	}
	return f
}
