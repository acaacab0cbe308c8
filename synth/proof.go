package synth

import "slices"

// A Proof is a node of a proof of incorrectness (the paper's Definition 4.1):
// a subprogram with an annotation that holds of its value on the
// counterexample. Each annotation follows from the children's, and the root's
// excludes the wanted output. A subprogram that fails is annotated false.
type Proof struct {
	Program *Program
	// Before is the abstract value under the iteration's predicates.
	Before Formula
	// Added is what the proof needs besides. No conjunct of it can be dropped or
	// weakened.
	Added Formula
	Args  []*Proof

	value Value // nil where the subprogram fails, and once the proof is made
}

// Annotation returns Before ∧ Added.
func (p *Proof) Annotation() Formula { return slices.Concat(p.Before, p.Added) }

// Nodes lists the proof's nodes in the order they were annotated: level by
// level from the root.
func (p *Proof) Nodes() []*Proof {
	nodes := []*Proof{p}
	for i := 0; i < len(nodes); i++ {
		nodes = append(nodes, nodes[i].Args...)
	}
	return nodes
}

// constructProof is the paper's ConstructProof, for a program that does not
// fit the example e.
func constructProof(abs *abstraction, program *Program, e Example) (*Proof, error) {
	root, err := evalAbstract(abs, program, e)
	if err != nil {
		return nil, err
	}
	return prove(abs.domain, root, strengthenRoot(abs.domain, root, e.Out)[0], abs.domain.Facts), nil
}

// A factList is [Domain.Facts], perhaps in another order. Proofs prefer those that come first.
type factList func(*Symbol, Value) []Predicate

// prove annotates an evaluated program from its root down.
func prove(d Domain, root *Proof, added Formula, facts factList) *Proof {
	root.Added = added
	nodes := root.Nodes()
	for _, n := range nodes {
		if len(n.Added) > 0 {
			strengthenChildren(d, n, facts)
		}
	}
	for _, n := range nodes {
		n.value, n.Before = nil, reduce(d, n.Before)
	}
	return root
}

// evalAbstract is the paper's EvalAbstract. It computes the concrete values
// alongside, and returns an error where the two disagree.
func evalAbstract(abs *abstraction, program *Program, e Example) (*Proof, error) {
	n := &Proof{Program: program}
	p := program.Production
	if p == nil {
		n.value = program.leafValue(e.In)
		n.Before = Formula{Is(n.value)}
		return n, nil
	}
	formulas, values := make([]Formula, len(program.Args)), make([]Value, len(program.Args))
	for i, arg := range program.Args {
		child, err := evalAbstract(abs, arg, e)
		if err != nil {
			return nil, err
		}
		n.Args, formulas[i], values[i] = append(n.Args, child), child.Before, child.value
	}
	n.Before = abs.step(p, formulas, e.Out)
	n.value = p.Apply(values)
	if n.value != nil && !n.Before.Holds(n.value) {
		return nil, unsound(p, formulas, n.Before, values, n.value)
	}
	return n, nil
}

// strengthenRoot is the paper's StrengthenRoot. A conjunction excludes the
// wanted output only if one conjunct does, so it returns each fact that would do,
// the weakest first. The paper takes the first.
func strengthenRoot(d Domain, root *Proof, want Value) (choices []Formula) {
	if root.Before.IsFalse() || root.value != nil && !root.Before.Holds(want) {
		return []Formula{nil}
	} else if root.value == nil {
		return []Formula{failed}
	}
	var facts []Predicate
	if prover, ok := d.(Prover); ok {
		facts = prover.Separate(root.Program.Symbol, root.Before, root.value, want)
	} else {
		facts = d.Facts(root.Program.Symbol, root.value)
	}
	for _, p := range facts {
		if p.Holds(root.value) && !p.Holds(want) {
			choices = append(choices, Formula{p})
		}
	}
	return append(choices, Formula{Is(root.value)})
}

// strengthenChildren is the paper's StrengthenChildren. Instead of enumerating
// conjunctions, it starts from everything true of the children and drops facts,
// the strongest first, for as long as the parent's annotation still follows.
// A fact that stays was needed while all weaker ones were there.
func strengthenChildren(d Domain, n *Proof, facts factList) {
	values := make([]Value, len(n.Args))
	for i, child := range n.Args {
		values[i] = child.value
	}
	if i := n.Program.Production.needs(values); i >= 0 {
		n.Args[i].Added = failed
		return
	}
	var support []Formula
	if prover, ok := d.(Prover); ok {
		support = prover.Support(n.Program.Production, values, n.Added)
	}
	for i, child := range n.Args {
		if _, exact := child.Before.Exact(); exact || child.Before.IsFalse() {
			continue
		} else if child.value == nil { // a lazy argument
			child.Added = failed
			continue
		}
		if support != nil {
			child.Added = slices.Clone(support[i])
		} else {
			child.Added = slices.Clone(facts(child.Program.Symbol, child.value))
		}
		child.Added = slices.DeleteFunc(child.Added, func(p Predicate) bool { return !p.Holds(child.value) })
		child.Added = append(child.Added, Is(child.value))
	}
	// drop takes out what it can of a child's facts from and up to to. Most go,
	// so it tries them all at once, and else by halves.
	var drop func(child *Proof, from, to int)
	drop = func(child *Proof, from, to int) {
		all := child.Added
		child.Added = slices.Concat(all[:from], all[to:])
		args := make([]Formula, len(n.Args))
		for j, arg := range n.Args {
			args[j] = arg.Annotation()
		}
		if impliesAll(d, transform(d, n.Program.Production, args), n.Added) {
			return
		}
		child.Added = all
		if to-from > 1 {
			drop(child, (from+to)/2, to)
			drop(child, from, (from+to)/2)
		}
	}
	rest := make([]int, len(n.Args))
	for i, child := range n.Args {
		rest[i] = len(child.Added) - 1
		if rest[i] >= 0 {
			drop(child, rest[i], rest[i]+1)
		}
	}
	for i, child := range n.Args {
		if rest[i] > 0 {
			drop(child, 0, rest[i])
		}
	}
}
