// Package wide is the array language with all operators: besides the paper's it slices,
// tiles, repeats, rolls, pads, joins, pools and computes, by MATLAB's rules or NumPy's.
//
// The operators, the grammar and the abstraction are shared with package tensor. This
// package tells the engine which constants to try, and how to work back through one operator.
package wide

import (
	"errors"
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

// A domain is the language for one task.
type domain struct {
	*dsl.Domain
	catalogue
	novel                   []float64 // the first few values of an output that its inputs lack
	several                 bool      // the examples differ in size
	misses                  int       // how many elements of an output may be wrong
	total                   int       // the elements of the first example's inputs
	output                  *form     // the first example's
	inputValues, fillValues sieve

	open     []*synth.Production
	wantForm *synth.Form
	outputs  map[synth.Value]*goal
	parts    []*op.View // of the first example's output
	held     map[*array.Tensor]*held
	work     int
	made     int // elements, by operators
}

// Work is counted in about the time that it takes to read an element, so that a search ends at the same place on every machine.
const (
	workToEffort = 4
	fitWork      = 10  // looking at shapes
	callWork     = 60  // making an array
	goalWork     = 150 // and keeping it as a want
	readingWork  = 500
)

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
	d := &domain{Domain: language, catalogue: newCatalogue(), misses: misses, outputs: map[synth.Value]*goal{}, held: map[*array.Tensor]*held{}}
	first := d.Examples[0]
	d.several = slices.ContainsFunc(d.Examples, func(e synth.Example) bool { return !nd.SameShapes(array.Shapes(e.In), d.Inputs) })
	for _, shape := range d.Inputs {
		d.total += nd.Product(shape)
	}
	d.findFills()
	d.wantForm, d.output = d.newWantForm(), d.outputOf(first.Out).forms[0]
	for _, in := range first.In {
		d.inputValues |= d.hold(in.(*array.Tensor)).values
	}
	for _, fill := range d.Fills {
		d.fillValues |= d.sieveOf(fill)
	}
	if d.mayCompute() {
		d.Compute(d.surcharge, d.replacements())
		d.Wary = d.Evidence() < ampleEvidence
	}
	d.declareUndoing()
	d.meter()
	g := d.Grammar()
	g.Bounds = "the constants and the wants that were tried"
	if first.Out.(*array.Tensor).Len() > small { // it is not undone
		g.Size = 2
	}
	return synth.Task{Domain: d, Examples: slices.Clone(d.Examples)}, nil
}

// abstracted is the most elements of an example's array for a run to start from shapes.
const abstracted = 256

// Initial knows shapes, under which nearly every constant may give the output. That is
// bearable for small arrays and one operator. Any other run starts from exact values.
func (d *domain) Initial(s *synth.Symbol) ([]synth.Family, []synth.Predicate) {
	if s == d.Parts {
		return []synth.Family{dsl.EachPart{}}, nil
	} else if d.Largest > abstracted {
		return []synth.Family{synth.Equalities{}}, nil
	}
	return []synth.Family{d.Shapes()}, nil
}

// ampleEvidence is more bits than accidents explain.
const ampleEvidence = 40

// Reach has states built of up to two operators, and always fewer than a program may have.
func (d *domain) Reach(limit, size int) (states, effort int) {
	operators := min(size, limit/dsl.OperatorCost)
	built := min(2, max(0, operators-1))
	if d.Largest > small {
		built = min(1, built)
	}
	efforts := []int{1, 1_000_000, 2_000_000, 5_000_000, 20_000_000}
	return (built+1)*dsl.OperatorCost - 1, efforts[min(operators, len(efforts)-1)]
}

// meter has each production count the elements that it makes.
func (d *domain) meter() {
	for _, p := range d.Grammar().Productions {
		eval := p.Eval
		p.Eval = func(args []synth.Value) (synth.Value, error) {
			v, err := eval(args)
			if t, isArray := v.(*array.Tensor); isArray && !p.Free {
				d.made += min(small, t.Len())
			}
			return v, err
		}
	}
}

// Effort returns what running operators has taken, past the least that the engine counts for each.
func (d *domain) Effort() int { return d.made / workToEffort }

// Work implements [synth.Undoer].
func (d *domain) Work() int { return d.work / workToEffort }

// Deepen allows the cost of one more operator each time. The last limit has room for dear constants too.
func (d *domain) Deepen(limit, size int) int {
	const dear = 3 * dsl.OperatorCost
	switch operators := limit / dsl.OperatorCost; {
	case limit == 0:
		return dsl.OperatorCost - 1
	case operators >= size:
		return 0
	case operators == size-1:
		return limit + dsl.OperatorCost + dear
	}
	return limit + dsl.OperatorCost
}
