package wide

import (
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/synth"
)

// sampled is the most elements of an output that are looked for in its inputs.
const sampled = 4096

// lacking returns the values of an example's output that its inputs lack, in the order in which they come.
func lacking(e synth.Example) (values []float64) {
	out, seen := e.Out.(*array.Tensor).Data(), map[uint64]bool{}
	var sample []float64
	for i := 0; i < len(out); i += 1 + len(out)/sampled {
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

// findFills finds what the outputs have that the inputs lack, and the values to pad
// with: 0, NaN, and one at a corner, if every output has it.
func (d *domain) findFills() {
	first := d.Examples[0].Out.(*array.Tensor)
	d.Resizes = first.Len() != d.Examples[0].In[0].(*array.Tensor).Len()
	if first.Len() == 0 {
		return
	}
	fills := []float64{0, math.NaN(), first.Data()[0], first.Data()[first.Len()-1]}
	for i, e := range d.Examples[:min(8, len(d.Examples))] {
		if out := e.Out.(*array.Tensor); !out.IsBlank() {
			novel := lacking(e)
			if len(novel) > len(d.novel) {
				d.novel = novel
			}
			if i == 0 && len(novel) == 1 {
				fills = append(fills, novel[0])
			}
			fills = slices.DeleteFunc(fills, func(fill float64) bool { return array.Occurrences(out.Data(), fill)[0] == 0 })
		}
	}
	for _, fill := range fills {
		// A new value that stands once, in the place of another, is more likely a typo.
		added := array.Occurrences(first.Data(), fill)[0] > 1 || len(d.Examples) > 1 || first.Len() > d.Examples[0].In[0].(*array.Tensor).Len()
		usual := fill == 0 || math.IsNaN(fill) || len(d.novel) == 1 && d.novel[0] == fill && added
		if !d.Names && !array.Holds(d.Fills, fill) && (usual || borders(first, fill)) {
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
				return array.Occurrences(t.Data(), v)[0] > 1
			}
		}
		step *= n
	}
	return false
}

// computes reports whether some output has values that neither its inputs nor a fill explain.
func (d *domain) computes() bool {
	return len(d.novel) > 1 || len(d.novel) == 1 && d.novel[0] != 0 && !math.IsNaN(d.novel[0])
}

// mayCompute reports whether the language has the operators that compute. Names cannot be computed with.
// Numbers in a row stand for names too, unless the output has others. A very large example must have such, and keep its size.
func (d *domain) mayCompute() bool {
	const huge = 1 << 16
	first := d.Examples[0]
	out := op.ViewOf(first.Out.(*array.Tensor))
	switch {
	case d.Names || d.misses > 0 || out.Len == 0:
		return false
	case d.Largest > huge:
		return d.computes() && !d.Resizes
	}
	return d.computes() || out.IsTruths() || slices.ContainsFunc(d.Examples, func(e synth.Example) bool { return !countsUp(e.In) })
}

// countsUp reports whether some arrays have each of a run of whole numbers once, in the order of their rows or columns.
func countsUp(inputs []synth.Value) bool {
	rises := func(data []float64) bool {
		for i, v := range data {
			if v != data[0]+float64(i) {
				return false
			}
		}
		return true
	}
	return !slices.ContainsFunc(inputs, func(in synth.Value) bool {
		t := in.(*array.Tensor)
		return !rises(t.Data()) && !rises(array.Transposed(t).Data())
	})
}

// surcharge puts a function after the operators that move elements, if those could explain the output's values.
func (d *domain) surcharge(f *op.Function) int {
	const selecting, inventing = 50, 180
	switch {
	case d.computes():
		return 0
	case f.Invents:
		return inventing
	}
	return selecting
}

// replacements returns the values that may be put in under a mask: 0, the fills, and new values that stand for many.
func (d *domain) replacements() []float64 {
	values := []float64{0}
	for _, v := range slices.Concat(d.Fills, d.novel[:min(len(d.novel), 3)]) {
		if !array.Holds(values, v) && (len(d.novel) < 3 && array.Occurrences(d.Examples[0].Out.(*array.Tensor).Data(), v)[0] > 1 || array.Holds(d.Fills, v)) {
			values = append(values, v)
		}
	}
	return values
}
