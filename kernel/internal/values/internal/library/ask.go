package library

import (
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/kernel/internal/values/internal/value"
)

// The functions that tell something about an array.

func (c *Call) ndims() value.Result { return value.Integer(array.MATLAB, len(c.tensor(0).Shape())) }
func (c *Call) numel() value.Result { return value.Integer(array.MATLAB, c.tensor(0).Len()) }

func (c *Call) size() value.Result {
	sizes := c.tensor(0).Shape()
	if c.given(1) {
		sizes = nd.Permuted(sizes, dimensions(c.Args[1]))
	}
	return c.result(c.Tabulated(c.Pos, []int{len(sizes)}, func(i int) float64 { return float64(sizes[i]) }))
}

func (c *Call) length() value.Result {
	if t := c.tensor(0); t.Len() > 0 {
		return value.Integer(array.MATLAB, slices.Max(t.Shape()))
	}
	return value.Number(0)
}

func (c *Call) len() value.Result {
	x := c.Args[0]
	if items := x.Members(); items != nil {
		return value.Integer(array.NumPy, len(items))
	} else if x.Rank() == 0 {
		value.Failf(c.Pos, "a single number has no len")
	}
	return value.Integer(array.NumPy, x.In(array.NumPy).Shape()[0])
}

func (c *Call) find() value.Result {
	places, shape := value.Find(c.tensor(0))
	if len(c.Args[0].Numbers()) == 0 || len(shape) > 2 {
		value.Failf(c.Args[0].Pos, "find takes an array that is not empty, and a vector only as a row or a column")
	}
	return c.result(c.Tabulated(c.Pos, shape, func(i int) float64 { return float64(places[i] + 1) }))
}

// show is print and disp, as a cell shows its values anyway.
func (c *Call) show() value.Result { return c.Args[0].Result }
