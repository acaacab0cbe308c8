package array

import "math"

// A Tolerance says how far a computed array may be from a wanted output. It
// belongs to that output: arrays themselves are equal or not. The zero value
// allows nothing.
type Tolerance struct {
	// Dialect says which way a half is rounded: away from zero in MATLAB, and to
	// the even digit in NumPy.
	Dialect Dialect
	// Scale, if set, is the power of ten that makes the output's elements whole.
	// An element may then be one that rounds to the wanted one.
	Scale float64
	// Noise is what floating-point arithmetic may have done to a sum.
	Noise float64
	// Misses is how many elements may be plain wrong.
	Misses int
}

// precision is the share of a computed number that its last bits make up.
const precision = 1e-12

// Round returns a number as the output would have it.
func (t Tolerance) Round(v float64) float64 {
	if t.Scale == 0 {
		return v
	}
	scaled := v * t.Scale
	// 0.145 is a little less in binary, and is a half all the same.
	if half := math.Floor(scaled) + 0.5; math.Abs(scaled-half) <= t.Noise*t.Scale {
		scaled = half
	}
	if t.Dialect == NumPy {
		return math.RoundToEven(scaled) / t.Scale
	}
	return math.Round(scaled) / t.Scale
}

// Near reports whether a computed element may stand for a wanted one. NaN and
// infinity stand only for themselves, as does one whole number among others.
func (t Tolerance) Near(got, want float64) bool {
	if Same(got, want) {
		return true
	}
	if t.Noise == 0 || math.IsInf(want, 0) || got == math.Trunc(got) && want == math.Trunc(want) {
		return false
	}
	room := max(t.Noise, precision*math.Abs(want))
	return math.Abs(got-want) <= room || math.Abs(t.Round(got)-want) <= room
}

// Differences returns the first few stored positions at which two tensors of one shape are not near.
func (t Tolerance) Differences(got, want *Tensor, most int) (positions []int) {
	wanted := want.Data()
	for i, v := range got.Data() {
		if v == wanted[i] || t.Near(v, wanted[i]) {
			continue
		}
		positions = append(positions, i)
		if len(positions) == most {
			break
		}
	}
	return positions
}

// ScaleOf returns the least power of ten that makes every element whole, or 0 if
// they have more than ten decimals.
func ScaleOf(t *Tensor) float64 {
	scale := 1.0
	for _, v := range t.Data() {
		for math.Abs(v*scale-math.Round(v*scale)) > 1e-14*math.Abs(v*scale) {
			scale *= 10
			if scale > 1e10 {
				return 0
			}
		}
	}
	return scale
}
