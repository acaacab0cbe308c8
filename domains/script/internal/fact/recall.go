package fact

import (
	"math/bits"
	"slices"

	"syngar/domains/script/internal/sandbox"
	"syngar/synth"
)

const (
	// denseAtoms is how many atoms of a kind, from the first, are handled as a set of bits.
	denseAtoms = 256
	// maxRecalled bounds what one transformer remembers.
	maxRecalled = 1 << 20
	// formulaBits is how many of a hash's top bits pick a slot of a formulaTable.
	formulaBits = 13
)

// A choice is the atoms that one need of a transformer can be met with.
type choice struct {
	dense  [denseAtoms / 64]uint64
	byID   [denseAtoms]*Atom
	sparse []*Atom
}

func (c *choice) add(a *Atom) {
	if a.id >= denseAtoms {
		c.sparse = append(c.sparse, a)
		return
	}
	c.dense[a.id/64] |= 1 << (a.id % 64)
	c.byID[a.id] = a
}

// A recall is what a transformer has returned for some first atoms, as a trie
// over the rest. Most pairs of facts give nothing: row 3 of one argument with
// row 5 of the other. Those are struck from a choice 64 at a time, so that a
// transition costs about as much as its result is long.
type recall struct {
	barren [denseAtoms / 64]uint64
	dense  []*recall
	sparse map[*Atom]*recall
	result []*Atom // once all atoms are chosen
	effort int     // and what the script took to give it, if it is seldom asked the same twice
}

// nothing stands for every result that says nothing.
var nothing = &recall{}

// derive adds to the result what follows from each way to complete the chosen atoms.
func (t *Transformer) derive(m *sandbox.Machine, r *recall, result []*Atom) []*Atom {
	depth := len(t.chosen)
	if depth == len(t.choices) {
		m.Effort += r.effort
		return append(result, r.result...)
	}
	c := &t.choices[depth]
	for word, set := range c.dense {
		for set &^= r.barren[word]; set != 0; set &= set - 1 {
			id := 64*word + bits.TrailingZeros64(set)
			t.chosen = append(t.chosen, c.byID[id])
			if id < len(r.dense) && r.dense[id] != nil {
				result = t.derive(m, r.dense[id], result)
			} else if next := t.extend(m); next == nothing {
				r.barren[word] |= 1 << (id % 64)
			} else if next != nil {
				r.dense = append(r.dense, make([]*recall, max(0, id+1-len(r.dense)))...)
				r.dense[id], result = next, t.derive(m, next, result)
			}
			t.chosen = t.chosen[:depth]
		}
	}
	for _, a := range c.sparse {
		t.chosen = append(t.chosen, a)
		next := r.sparse[a]
		if next == nil {
			next = t.extend(m)
			if r.sparse == nil {
				r.sparse = map[*Atom]*recall{}
			}
			r.sparse[a] = next
		}
		if next != nil {
			result = t.derive(m, next, result)
		}
		t.chosen = t.chosen[:depth]
	}
	return result
}

// extend returns a new branch for the chosen atoms, or nil if the script fails on them.
func (t *Transformer) extend(m *sandbox.Machine) *recall {
	if m.Err() != nil {
		return nil
	}
	t.recalled++
	if len(t.chosen) < len(t.choices) {
		return &recall{}
	}
	before := m.Steps()
	f, err := t.fn(t.chosen)
	if err != nil {
		return nil
	} else if slices.ContainsFunc(t.needs, func(n Need) bool { return n.All }) {
		return &recall{result: f, effort: m.EffortSince(before)}
	} else if len(f) == 0 {
		return nothing
	}
	return &recall{result: f}
}

// A formulaTable has one copy of each recent result, which spares making another
// and lets the engine compare them by address.
type formulaTable [1 << formulaBits]struct {
	atoms   []*Atom
	formula synth.Formula
}

// intern returns the conjunction of some atoms, which it reorders.
func (t *formulaTable) intern(atoms []*Atom) synth.Formula {
	if slices.Contains(atoms, Failure) {
		return synth.False()
	}
	slices.SortFunc(atoms, func(a, b *Atom) int { return a.id - b.id })
	atoms = slices.Compact(atoms)
	var h uint64
	for _, a := range atoms {
		h = (h + uint64(a.id) + 1) * 0x9e3779b97f4a7c15
	}
	kept := &t[h>>(64-formulaBits)]
	if !slices.Equal(kept.atoms, atoms) {
		kept.atoms, kept.formula = append(kept.atoms[:0], atoms...), make(synth.Formula, len(atoms))
		for i, a := range atoms {
			kept.formula[i] = a.Predicate()
		}
	}
	return kept.formula
}
