package tensor

import (
	"errors"
	"fmt"

	"syngar/internal/array/nd"
	"syngar/synth"
)

const (
	// operatorCost outweighs any vectors, each of which costs its length.
	operatorCost = 1000
	idCost       = 1
	defaultSize  = 6
)

// A dialect is MATLAB's rules or NumPy's.
//
// A row-major array is a column-major one with its axes reversed. So the
// abstraction and the look-ahead work on layouts, which list axes from the
// fastest to the slowest, and on flat positions in that order.
type dialect struct{ rowMajor bool }

// A domain is a dialect's grammar and abstraction for one task.
type domain struct {
	dialect
	share
	grammar                           *synth.Grammar
	id, reshape, permute, flip, other *synth.Production // other is Fliplr, where flip is Flipud
	forms                             forms
	written                           []int   // the first input's shape, as it was given
	sizes                             []sizes // the examples' distinct shapes
	divisors                          map[string][]measure
	lastOutputs                       *outputs // of the last look-ahead over several sizes
	input                             *Tensor
	factors                           map[int]*factors
	found                             map[sighting][]int32
	goal                              *goal // the look-ahead's last question
	capacity                          int   // the most positions in one of its frontiers
}

// Task returns the task of fitting examples that map one [*Tensor] to another,
// under MATLAB's rules.
func Task(examples ...synth.Example) (synth.Task, error) { return newTask(dialect{}, examples) }

// NumPyTask is [Task] under NumPy's rules.
func NumPyTask(examples ...synth.Example) (synth.Task, error) {
	return newTask(dialect{rowMajor: true}, examples)
}

func newTask(rules dialect, examples []synth.Example) (synth.Task, error) {
	d := &domain{dialect: rules, factors: map[int]*factors{}, found: map[sighting][]int32{}, divisors: map[string][]measure{}, capacity: 16 << 20}
	task := synth.Task{Domain: d}
	var labels []string
	for i, e := range examples {
		in, err := d.Convert(e.In)
		out, err2 := d.Convert([]synth.Value{e.Out})
		if err != nil || err2 != nil {
			return synth.Task{}, fmt.Errorf("example %d is %s, but this domain maps one array to another", i+1, e)
		}
		switch blank := in[0].(*Tensor).IsBlank(); {
		case blank != out[0].(*Tensor).IsBlank():
			return synth.Task{}, fmt.Errorf("example %d has values on one side and a shape alone on the other; give both or neither", i+1)
		case blank && i == 0:
			return synth.Task{}, errors.New("example 1 gives shapes alone, which do not say where elements go; start with a small example that has values")
		}
		for _, t := range []*Tensor{in[0].(*Tensor), out[0].(*Tensor)} {
			if i == 0 && d.input == nil {
				d.input, d.written = t, e.In[0].(*Tensor).Shape()
			}
			if !t.IsBlank() && (t.Labels() == nil) != (d.input.Labels() == nil) {
				return synth.Task{}, fmt.Errorf("example %d mixes names and numbers; write every array of a task with one or the other", i+1)
			}
			if len(t.Labels()) > len(labels) {
				labels = t.Labels()
			}
		}
		task.Examples = append(task.Examples, synth.Example{In: in, Out: out[0]})
	}
	d.forms = newForms(rules, labels)
	d.defineGrammar()
	d.noteSizes(task.Examples)
	return task, nil
}

func (d *domain) Grammar() *synth.Grammar { return d.grammar }

func (d dialect) Convert(inputs []synth.Value) ([]synth.Value, error) {
	if len(inputs) == 1 {
		if t, ok := inputs[0].(*Tensor); ok {
			return []synth.Value{d.normal(t)}, nil
		}
	}
	return nil, errors.New("this domain takes one array")
}

// trim returns a shape as the dialect keeps it.
func (d dialect) trim(shape []int) []int {
	if d.rowMajor {
		return shape
	}
	if len(shape) < 2 {
		return []int{1, nd.Dim(shape, 0)}
	}
	for len(shape) > 2 && shape[len(shape)-1] == 1 {
		shape = shape[:len(shape)-1]
	}
	return shape
}

func (d dialect) normal(t *Tensor) *Tensor {
	if shape := d.trim(t.Shape()); len(shape) != len(t.Shape()) {
		return t.WithShape(shape)
	}
	return t
}

// layout turns a shape into its layout, and back.
func (d dialect) layout(shape []int) []int {
	if d.rowMajor {
		return nd.Reversed(shape)
	}
	return shape
}

// layoutOrder turns an order of axes into the same order of a layout's, and back.
func (d dialect) layoutOrder(order []int) []int {
	if !d.rowMajor {
		return order
	}
	result := nd.Reversed(order)
	for i := range result {
		result[i] = len(order) - 1 - result[i]
	}
	return result
}

// base is the number of the first axis, and of the first element.
func (d dialect) base() int {
	if d.rowMajor {
		return 0
	}
	return 1
}

// flat returns the position, in the dialect's order, of a stored element.
func (d dialect) flat(shape []int, stored int) int {
	if d.rowMajor {
		return transposedIndex(shape, stored)
	}
	return stored
}

// stored is the inverse of flat.
func (d dialect) stored(shape []int, flat int) int {
	if d.rowMajor {
		return transposedIndex(nd.Reversed(shape), flat)
	}
	return flat
}

// transposedIndex returns where an element goes when all axes are reversed.
func transposedIndex(shape []int, index int) (result int) {
	for _, n := range shape {
		result, index = result*n+index%n, index/n
	}
	return result
}
