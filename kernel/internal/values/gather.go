package values

import "syngar/internal/array/nd"

// A track is the offsets into column-major data that one axis of a view runs
// through: those listed, or else n of them, step apart, from first.
type track struct {
	n, first, step int
	listed         []int
}

func (t *track) offset(i int) int {
	if t.listed != nil {
		return t.listed[i]
	}
	return t.first + i*t.step
}

// tracksOf returns the view of a whole array.
func tracksOf(shape []int) []track {
	tracks, step := make([]track, len(shape)), 1
	for i, d := range shape {
		tracks[i] = track{n: d, step: step}
		step *= d
	}
	return tracks
}

func shapeOf(tracks []track) []int {
	shape := make([]int, len(tracks))
	for i, t := range tracks {
		shape[i] = t.n
	}
	return shape
}

// pollEvery is the number of elements between two looks for an interrupt.
const pollEvery = 1 << 16

// walk calls visit with the number and the offset of each element of a view,
// in column-major order. The caller has checked the view's size.
func (e *evaluator) walk(tracks []track, visit func(i, offset int)) {
	if nd.Product(shapeOf(tracks)) == 0 {
		return
	}
	i := 0
	var descend func(axis, base int)
	descend = func(axis, base int) {
		if axis < 0 {
			if visit(i, base); i%pollEvery == 0 {
				e.poll()
			}
			i++
			return
		}
		for k := range tracks[axis].n {
			descend(axis-1, base+tracks[axis].offset(k))
		}
	}
	descend(len(tracks)-1, 0)
}

// gather copies a view out of data.
func (e *evaluator) gather(data []float64, tracks []track) []float64 {
	out := make([]float64, nd.Product(shapeOf(tracks)))
	e.walk(tracks, func(i, offset int) { out[i] = data[offset] })
	return out
}

// stretch returns a copy of data in which each axis of size 1 is repeated to
// the size that it has in the shape to.
func (e *evaluator) stretch(data []float64, from, to []int) []float64 {
	tracks := tracksOf(from)
	for i, d := range to {
		if from[i] == 1 {
			tracks[i] = track{n: d}
		}
	}
	return e.gather(data, tracks)
}
