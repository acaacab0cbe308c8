// Package wide is the array language with all operators: besides the paper's it
// slices, tiles, repeats, rolls, pads, joins and pools, by MATLAB's rules or NumPy's.
//
// The operators, the grammar and the abstraction are shared with package tensor.
// This package has the look-ahead for all of them, which names none.
package wide

import (
	"context"
	"errors"
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

// A domain is the language with its look-ahead, for one task.
type domain struct {
	*dsl.Domain
	novel     []float64 // the first few values of an output that its inputs lack
	several   bool      // the examples differ in size
	misses    int       // how many elements of an output may be wrong
	backwards map[synth.Value]*backward
	rations   map[depth]*ration
	catalogue catalogue
}

// Task returns the task of fitting examples that map one or more arrays to
// another, under MATLAB's rules.
func Task(examples ...synth.Example) (synth.Task, error) { return newTask(array.MATLAB, examples, 0) }

// NumPyTask is [Task] under NumPy's rules.
func NumPyTask(examples ...synth.Example) (synth.Task, error) {
	return newTask(array.NumPy, examples, 0)
}

func newTask(dialect array.Dialect, examples []synth.Example, misses int) (synth.Task, error) {
	if len(examples) == 0 {
		return synth.Task{}, errors.New("a task needs at least one example")
	}
	language, err := dsl.All(dialect, examples)
	if err != nil {
		return synth.Task{}, err
	}
	d := &domain{Domain: language, misses: misses, backwards: map[synth.Value]*backward{}, rations: map[depth]*ration{}}
	d.catalogue.Rules = &d.Rules
	first := d.Examples[0]
	d.several = slices.ContainsFunc(d.Examples, func(e synth.Example) bool { return !nd.SameShapes(array.Shapes(e.In), array.Shapes(first.In)) })
	d.findFills()
	g := d.Grammar()
	g.Bounds = "the constants that the look-ahead tries"
	if first.Out.(*array.Tensor).Len() > small { // it has hardly any goals
		g.Size = 2
	} else if d.several { // the readings of constants multiply
		g.Size--
	}
	return synth.Task{Domain: d, Examples: slices.Clone(d.Examples)}, nil
}

// abstracted is the most elements of an example's array for a run to start from shapes.
const abstracted = 256

// Initial knows shapes. But the look-ahead sees only what a state knows, and
// under shapes alone it would offer nearly every constant. That is bearable for
// small arrays and two operators. Any other run starts from exact values.
func (d *domain) Initial(s *synth.Symbol) ([]synth.Family, []synth.Predicate) {
	if s == d.Parts {
		return []synth.Family{dsl.EachPart{}}, nil
	}
	for _, e := range d.Examples[:min(8, len(d.Examples))] {
		h := d.backwardFrom(e.Out)
		isNear := func(in *op.View) bool {
			l := &look{backward: h, ctx: context.Background(), allowance: allowance}
			return l.reaches(in, nil, 1, false) || l.reaches(in, nil, 2, true)
		}
		if h.largest > abstracted || !slices.ContainsFunc(h.inputs, isNear) {
			return []synth.Family{synth.Equalities{}}, nil
		}
	}
	return []synth.Family{d.Shapes()}, nil
}

// Deepen allows one more operator each time.
func (d *domain) Deepen(limit, size int) int {
	if limit == 0 {
		return dsl.OperatorCost - 1
	} else if limit/dsl.OperatorCost >= size {
		return 0
	}
	return limit + dsl.OperatorCost
}
