// Package wide is the array language with all operators: besides the paper's it
// slices, tiles, repeats, rolls, pads, joins and pools, by MATLAB's rules or NumPy's.
//
// The operators are those of package op. Here they become a grammar, an
// abstraction and a look-ahead, none of which names any of them.
package wide

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth"
)

// maxInputs is the most arrays that an example may take.
const maxInputs = 16

// A domain is the grammar and the abstraction for one task.
type domain struct {
	op.Rules
	grammar   *synth.Grammar
	kinds     map[*synth.Production]*op.Kind
	joins     map[*synth.Production]bool // whether it stacks
	parts     *synth.Symbol
	forms     forms
	examples  []synth.Example
	labels    []string
	written   [][]int   // the shapes of the first example's inputs, as they were given
	novel     []float64 // the first few values of an output that its inputs lack
	several   bool      // the examples differ in size
	horizons  map[synth.Value]*horizon
	rations   map[depth]*ration
	catalogue catalogue
}

// Task returns the task of fitting examples that map one or more arrays to
// another, under MATLAB's rules.
func Task(examples ...synth.Example) (synth.Task, error) { return newTask(false, examples, 0) }

// NumPyTask is [Task] under NumPy's rules.
func NumPyTask(examples ...synth.Example) (synth.Task, error) { return newTask(true, examples, 0) }

func newTask(rowMajor bool, examples []synth.Example, misses int) (synth.Task, error) {
	if len(examples) == 0 {
		return synth.Task{}, errors.New("a task needs at least one example")
	}
	d := &domain{Rules: op.Rules{RowMajor: rowMajor}, horizons: map[synth.Value]*horizon{}, rations: map[depth]*ration{},
		written: make([][]int, len(examples[0].In))}
	for i, e := range examples {
		if err := d.add(e, misses); err != nil {
			return synth.Task{}, fmt.Errorf("example %d %w", i+1, err)
		}
	}
	d.written, d.catalogue.Rules = shapesOf(examples[0].In), &d.Rules
	d.survey()
	d.forms = d.newForms()
	d.defineGrammar()
	return synth.Task{Domain: d, Examples: d.examples}, nil
}

func (d *domain) add(e synth.Example, misses int) error {
	in, err := d.Convert(e.In)
	out, ok := e.Out.(*array.Tensor)
	if err != nil || !ok {
		return fmt.Errorf("is %s, but this domain maps up to %d arrays, as many in each example, to another", e, maxInputs)
	} else if out.IsBlank() && d.examples == nil {
		return errors.New("gives shapes alone, which do not say where elements go; start with a small example that has values")
	} else if d.examples == nil {
		d.Names = out.Labels() != nil
	}
	for _, v := range append([]synth.Value{out}, in...) {
		switch t := v.(*array.Tensor); {
		case t.IsBlank() != out.IsBlank():
			return errors.New("has values on one side and a shape alone on the other; give both or neither")
		case !t.IsBlank() && (t.Labels() != nil) != d.Names:
			return errors.New("mixes names and numbers; write every array of a task with one or the other")
		case len(t.Labels()) > len(d.labels):
			d.labels = t.Labels()
		}
	}
	leeway := array.Leeway{Rounding: array.Rounding(out), Misses: misses}
	// As many elements with fewer digits are the input's, cut short, and no means of copies of them.
	if first := in[0].(*array.Tensor); first.Len() == out.Len() && array.Rounding(first) < leeway.Rounding {
		leeway.Rounding = 0
	}
	out = array.WithLeeway(out.WithShape(d.Trim(out.Shape())), leeway)
	d.examples = append(d.examples, synth.Example{In: in, Out: out})
	d.several = d.several || !slices.EqualFunc(shapesOf(in), shapesOf(d.examples[0].In), slices.Equal)
	return nil
}

func (d *domain) Grammar() *synth.Grammar { return d.grammar }
func (d *domain) RowMajor() bool          { return d.Rules.RowMajor }

func (d *domain) Convert(inputs []synth.Value) ([]synth.Value, error) {
	converted := make([]synth.Value, 0, len(inputs))
	for _, v := range inputs {
		if t, ok := v.(*array.Tensor); ok {
			converted = append(converted, t.WithShape(d.Trim(t.Shape())))
		}
	}
	if n := len(d.written); len(inputs) != n || len(converted) != n || n == 0 || n > maxInputs {
		return nil, fmt.Errorf("this task takes %d %s", n, map[bool]string{true: "array", false: "arrays"}[n == 1])
	}
	return converted, nil
}

func shapesOf(values []synth.Value) [][]int {
	shapes := make([][]int, len(values))
	for i, v := range values {
		shapes[i] = v.(*array.Tensor).Shape()
	}
	return shapes
}

// surveyed is the most elements of an output that are looked for in its inputs.
const surveyed = 4096

// lacking returns the values of an example's output that its inputs lack, in the order in which they come.
func lacking(e synth.Example) (values []float64) {
	out, seen := e.Out.(*array.Tensor).Data(), map[uint64]bool{}
	var sample []float64
	for i := 0; i < len(out); i += 1 + len(out)/surveyed {
		if id := array.Identity(out[i]); !seen[id] {
			seen[id], sample = true, append(sample, out[i])
		}
	}
	// Most elements of a large input miss this sieve, which is quicker than the map.
	var sieve [1 << 16]bool
	slot := func(v float64) uint64 { return array.Mix(0, array.Identity(v)) >> 48 }
	for _, v := range sample {
		sieve[slot(v)] = true
	}
	for _, in := range e.In {
		for _, v := range in.(*array.Tensor).Data() {
			if len(seen) == 0 {
				return nil
			} else if sieve[slot(v)] {
				delete(seen, array.Identity(v))
			}
		}
	}
	return slices.DeleteFunc(sample, func(v float64) bool { return !seen[array.Identity(v)] })
}

// survey finds what the outputs have that the inputs lack, and the values to pad
// with: 0, NaN, and one at a corner, if every output has it.
func (d *domain) survey() {
	first := d.examples[0].Out.(*array.Tensor)
	d.Resizes = first.Len() != d.examples[0].In[0].(*array.Tensor).Len()
	if first.Len() == 0 {
		return
	}
	fills := []float64{0, math.NaN(), first.Data()[0], first.Data()[first.Len()-1]}
	for i, e := range d.examples[:min(8, len(d.examples))] {
		if out := e.Out.(*array.Tensor); !out.IsBlank() {
			novel := lacking(e)
			if len(novel) > len(d.novel) {
				d.novel = novel
			}
			if i == 0 && len(novel) == 1 {
				fills = append(fills, novel[0])
			}
			fills = slices.DeleteFunc(fills, func(fill float64) bool { return occurrences(out, fill) == 0 })
		}
	}
	for _, fill := range fills {
		// A new value that stands once, in the place of another, is more likely a typo.
		added := occurrences(first, fill) > 1 || len(d.examples) > 1 || first.Len() > d.examples[0].In[0].(*array.Tensor).Len()
		usual := fill == 0 || math.IsNaN(fill) || len(d.novel) == 1 && d.novel[0] == fill && added
		if !d.Names && !holds(d.Fills, fill) && (usual || borders(first, fill)) {
			d.Fills = append(d.Fills, fill)
		}
	}
}

// borders reports whether a value fills a whole side of an array, and stands more than once.
func borders(t *array.Tensor, v float64) bool {
	data, step := t.Data(), 1
	for _, n := range t.Shape() {
		for _, side := range []int{0, n - 1} {
			whole := n > 1
			for i := side * step; i < len(data) && whole; i++ {
				whole = i/step%n != side || array.Same(data[i], v)
			}
			if whole {
				return occurrences(t, v) > 1
			}
		}
		step *= n
	}
	return false
}

func occurrences(t *array.Tensor, v float64) (n int) {
	for _, w := range t.Data() {
		if array.Same(v, w) {
			n++
		}
	}
	return n
}

func holds(list []float64, v float64) bool {
	return slices.ContainsFunc(list, func(w float64) bool { return array.Same(v, w) })
}

// computes reports whether some output has values that neither its inputs nor a fill explain.
func (d *domain) computes() bool {
	return len(d.novel) > 1 || len(d.novel) == 1 && d.novel[0] != 0 && !math.IsNaN(d.novel[0])
}
