package explore

import (
	"slices"

	"syngar/synth"
)

// A Widening is a point at which the engine gave up learning facts one at a time,
// with what the proofs before it found lacking.
type Widening struct {
	// After is the number of iterations that came before, and Symbols became exact.
	After   int
	Symbols []*synth.Symbol
	// Operators needed an argument's exact value, since their transformers lose facts.
	Operators []string
	// Unseparated had values that no fact told from the wanted one.
	Unseparated []*synth.Symbol
}

// Widenings returns those of a trace, in order.
func Widenings(t *synth.Trace) (list []Widening) {
	for _, l := range t.Lessons {
		if !l.Widened {
			continue
		}
		if len(list) == 0 || list[len(list)-1].After != l.After {
			list = append(list, Widening{After: l.After})
			for _, it := range t.Iterations[:l.After] {
				if it.Proof != nil {
					list[len(list)-1].blame(t.Task.Domain, nil, it.Proof)
				}
			}
		}
		w := &list[len(list)-1]
		w.Symbols = append(w.Symbols, l.Symbol)
	}
	return list
}

// blame finds where a proof first needs an exact value on its way down.
func (w *Widening) blame(d synth.Domain, parent, n *synth.Proof) {
	v, exact := n.Added.Exact()
	if _, truth := v.(synth.Bool); !exact || truth {
		for _, arg := range n.Args {
			w.blame(d, n, arg)
		}
	} else if s := n.Program.Symbol; parent == nil || len(d.Facts(s, v)) == 0 {
		w.Unseparated = Including(w.Unseparated, s)
	} else {
		w.Operators = Including(w.Operators, parent.Program.Production.Name)
	}
}

// Including returns a list that has an item, at its end if it did not have it.
func Including[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
