package wide

import (
	"fmt"
	"math"
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/synth"
)

// toleranceOf returns what an example's output allows. Only one with values that
// its inputs lack can have been computed, and so rounded.
func (d *domain) toleranceOf(e synth.Example) array.Tolerance {
	t := array.Tolerance{Dialect: d.Dialect, Misses: d.misses}
	out := e.Out.(*array.Tensor)
	if d.novel == nil || d.Names || out.IsBlank() {
		return t
	}
	t.Noise = noiseOf(e.In)
	if d.computes() {
		t.Scale = array.ScaleOf(out)
	}
	// As many elements with fewer digits are the input's, cut short, and no means of copies of them.
	if first := e.In[0].(*array.Tensor); first.Len() == out.Len() {
		if scale := array.ScaleOf(first); scale == 0 || scale > t.Scale {
			t.Scale = 0
		}
	}
	return t
}

// noiseOf returns how far off the last bits of a sum of the inputs' elements may be.
func noiseOf(inputs []synth.Value) float64 {
	const share = 1e-14 // of the largest element: some fifty times one rounding
	largest := math.SmallestNonzeroFloat64 / share
	for _, in := range inputs {
		for _, v := range in.(*array.Tensor).Data() {
			if v := math.Abs(v); v > largest && !math.IsInf(v, 0) {
				largest = v
			}
		}
	}
	return share * largest
}

// Near implements [synth.Approximator]. An array that only has the inputs'
// elements was not computed, so it is right or wrong.
func (d *domain) Near(got, want synth.Value, strict bool) bool {
	t, u := got.(*array.Tensor), want.(*array.Tensor)
	if !slices.Equal(t.Shape(), u.Shape()) {
		return false
	}
	tolerance := d.outputOf(want).forms[0].Tolerance
	tolerance.Noise = max(tolerance.Noise, math.SmallestNonzeroFloat64) // the last bits never count
	if strict && d.misses == 0 {
		tolerance.Scale = 0
	}
	if len(tolerance.Differences(t, u, d.misses+1)) > d.misses {
		return false
	}
	const looked = 16 // inexact elements, for one that is new
	inexact := array.Tolerance{}.Differences(t, u, looked)
	isNew := func(i int) bool {
		return !slices.ContainsFunc(d.inputsOf(want), func(in synth.Value) bool { return array.Holds(in.(*array.Tensor).Data(), t.Data()[i]) })
	}
	return len(inexact) <= d.misses || slices.ContainsFunc(inexact, isNew)
}

// Vouched implements [synth.Approximator].
func (d *domain) Vouched() int {
	const constantBits = 5 // about what those of an accident take
	return max(1, int(d.Evidence()/(dsl.OperatorBits+constantBits)))
}

// Lenient wants three elements right for each that is wrong.
func (d *domain) Lenient(misses int) (synth.Task, bool) {
	if d.Examples[0].Out.(*array.Tensor).Len() < 4*misses || d.Largest > small {
		return synth.Task{}, false
	}
	task, err := newTask(d.Dialect, d.Examples, misses)
	if err == nil {
		task.Domain.(*domain).Written = d.Written
	}
	return task, err == nil
}

// Remark says if the answer fits only when it is rounded.
func (d *domain) Remark(answer *synth.Program) string {
	if answer == nil {
		return d.searched()
	}
	for _, e := range d.Examples {
		scale := d.outputOf(e.Out).forms[0].Tolerance.Scale
		if scale == 0 {
			continue
		}
		if got, err := answer.Eval(e.In...); err == nil && !got.Equal(e.Out) && !d.Near(got, e.Out, true) {
			return fmt.Sprintf("The example's output is rounded to the nearest %g; the program and its code do not round.", 1/scale)
		}
	}
	return ""
}
