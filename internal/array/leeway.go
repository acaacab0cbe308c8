package array

import "math"

// A Leeway says how far an array may be from another and still equal it. The
// zero value allows nothing.
type Leeway struct {
	// Computed elements come of floating-point arithmetic, so their last bits do
	// not count. Averaged ones are means, which people write rounded.
	Computed, Averaged bool
	// Rounding is half the last place to which the elements are written. It counts
	// only against averaged ones.
	Rounding float64
	// Misses is how many elements may be plain wrong.
	Misses int
}

// With returns the leeway between two arrays.
func (l Leeway) With(m Leeway) Leeway {
	return Leeway{l.Computed || m.Computed, l.Averaged || m.Averaged, max(l.Rounding, m.Rounding), max(l.Misses, m.Misses)}
}

// Near reports whether two elements count as equal.
func (l Leeway) Near(a, b float64) bool {
	if same := Same(a, b); same || !l.Computed {
		return same
	}
	room := 1e-12 * max(1, min(math.Abs(a), math.Abs(b)))
	gap := math.Abs(a - b)
	if gap <= room || !l.Averaged || math.Abs(gap-l.Rounding) > room {
		return gap <= room || l.Averaged && gap < l.Rounding
	}
	// A half goes away from zero, as in MATLAB, or to the even digit, as in NumPy.
	halves := math.Round(min(math.Abs(a), math.Abs(b)) / l.Rounding)
	return math.Mod(halves, 4) != 2
}

// LeewayOf returns a tensor's. Like those below it is no method, since a tensor's methods are public.
func LeewayOf(t *Tensor) Leeway { return t.leeway }

// WithLeeway returns the same data with another leeway.
func WithLeeway(t *Tensor, l Leeway) *Tensor {
	u := *t
	u.leeway = l
	return &u
}

// Differences returns the first few places where two tensors of one shape are not near.
func Differences(t, u *Tensor, most int) (places []int) {
	l, other := t.leeway.With(u.leeway), u.Data()
	for i, v := range t.Data() {
		if !l.Near(v, other[i]) {
			if places = append(places, i); len(places) == most {
				break
			}
		}
	}
	return places
}

// Rounding returns half the last decimal place that any element uses, or 0 if
// that is past the tenth.
func Rounding(t *Tensor) float64 {
	scale := 1.0
	for _, v := range t.Data() {
		for math.Abs(v*scale-math.Round(v*scale)) > 1e-14*math.Abs(v*scale) {
			if scale *= 10; scale > 1e10 {
				return 0
			}
		}
	}
	return 0.5 / scale
}
