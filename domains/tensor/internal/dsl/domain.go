// Package dsl is the array language: its grammar, its abstraction and its
// proofs, over the operators of package op. The paper's operators are a subset.
//
// It does not say which constants to try. For each set of operators another package
// adds that, and so makes a domain of it.
package dsl

import (
	"errors"
	"fmt"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth"
)

// A Domain is the language for one task.
type Domain struct {
	op.Rules
	// Examples have their arrays as the dialect keeps them.
	Examples []synth.Example
	// Written has the shapes of the first example's inputs, as they were given.
	Written [][]int
	Labels  []string
	floats  bool // those inputs were written as floats
	// Parts is the symbol for the arrays of a join, if the language has joins.
	Parts *synth.Symbol
	// Mask is that for truth values, if it computes.
	Mask *synth.Symbol
	// Wary says that odd constants are dear, as the examples are small enough to fit them by accident.
	Wary bool
	// Largest is the most elements of an example's array.
	Largest int

	// rearranges says that every operator keeps each element, once.
	rearranges bool
	grammar    *synth.Grammar
	operators  map[*synth.Production]Operator
	forms      forms
	found      map[*array.Tensor]map[uint64][]int32 // by example's array, and then by value
}

// newDomain takes in examples of up to so many inputs, which what describes.
func newDomain(dialect array.Dialect, examples []synth.Example, inputs int, what string) (*Domain, error) {
	d := &Domain{Rules: op.Rules{Dialect: dialect}, Written: make([][]int, 1), found: map[*array.Tensor]map[uint64][]int32{}}
	if len(examples) > 0 {
		d.Written = make([][]int, min(inputs, max(1, len(examples[0].In))))
	}
	for i, e := range examples {
		if err := d.add(e, what); err != nil {
			return nil, fmt.Errorf("example %d %w", i+1, err)
		}
	}
	return d, nil
}

func (d *Domain) add(e synth.Example, what string) error {
	in, err := d.Convert(e.In)
	out, ok := e.Out.(*array.Tensor)
	if err != nil || !ok {
		return fmt.Errorf("is %s, but this domain maps %s to another", e, what)
	}
	out = d.Normal(out)
	if slices.ContainsFunc(in, func(v synth.Value) bool { return v.(*array.Tensor).IsBlank() != out.IsBlank() }) {
		return errors.New("has values on one side and a shape alone on the other; give both or neither")
	}
	if out.IsBlank() && d.Examples == nil {
		return errors.New("gives shapes alone, which do not say where elements go; start with a small example that has values")
	}
	if d.Examples == nil {
		d.Names = out.Labels() != nil
		d.Written, d.Inputs = array.Shapes(e.In), array.Shapes(in)
		d.floats = !slices.ContainsFunc(e.In, func(v synth.Value) bool { return !array.IsFloats(v.(*array.Tensor)) })
	}
	for _, v := range append([]synth.Value{out}, in...) {
		t := v.(*array.Tensor)
		if !t.IsBlank() && (t.Labels() != nil) != d.Names {
			return errors.New("mixes names and numbers; write every array of a task with one or the other")
		}
		if len(t.Labels()) > len(d.Labels) {
			d.Labels = t.Labels()
		}
		d.found[t], d.Largest = nil, max(d.Largest, t.Len())
	}
	d.Examples = append(d.Examples, synth.Example{In: in, Out: out})
	return nil
}

// Convert implements [ability.Converter].
func (d *Domain) Convert(inputs []synth.Value) ([]synth.Value, error) {
	converted := make([]synth.Value, 0, len(inputs))
	for _, v := range inputs {
		if t, ok := v.(*array.Tensor); ok {
			converted = append(converted, d.Normal(t))
		}
	}
	switch n := len(d.Written); {
	case len(inputs) == n && len(converted) == n:
		return converted, nil
	case n == 1:
		return nil, errors.New("this task takes one array")
	default:
		return nil, fmt.Errorf("this task takes %d arrays", n)
	}
}

// Repeats implements [ability.Mover], with the dialect's methods.
func (*Domain) Repeats(v synth.Value) bool {
	t := v.(*array.Tensor)
	bits := make([]uint64, t.Len())
	for i, value := range t.Data() {
		bits[i] = array.Identity(value)
	}
	slices.Sort(bits)
	return len(slices.Compact(bits)) < t.Len()
}

// Find returns the flat positions of a value, in rising order. It is asked about
// the examples over and over, so for those it remembers.
func (d *Domain) Find(t *array.Tensor, value float64) []int32 {
	known, isExample := d.found[t]
	at, ok := known[array.Identity(value)]
	if ok || t.IsBlank() {
		return at
	}
	at = d.positions(t.Shape(), t.Data(), value)
	if isExample {
		if known == nil {
			known = map[uint64][]int32{}
			d.found[t] = known
		}
		known[array.Identity(value)] = at
	}
	return at
}

func (d *Domain) positions(shape []int, data []float64, value float64) (at []int32) {
	for i, v := range data {
		if array.Same(v, value) && !op.IsUnknown(v) {
			at = append(at, int32(d.Flat(shape, i)))
		}
	}
	slices.Sort(at)
	return at
}
