package wide

import (
	"math"

	"syngar/internal/array"
	"syngar/internal/array/op"
)

// A sieve has a bit for each value that an array may hold. Values share bits.
type sieve uint64

const anything = ^sieve(0)

// sieveOf gives a value the bit of the wanted element that it is near.
func (h *backward) sieveOf(values []float64) (s sieve) {
	tolerance := h.want.Tolerance
	for _, v := range values {
		if tolerance.Noise > 0 && v != math.Trunc(v) {
			v = tolerance.Round(v)
			if v != math.Trunc(v) {
				v = float64(float32(v)) // without its last bits
			}
		}
		s |= 1 << (array.Mix(1, array.Identity(v)) >> 58)
	}
	return s
}

// mayHold returns the sieve of all that a view may hold.
func (h *backward) mayHold(v *op.View) sieve {
	if v.Partial || v.Computed || v.Len > small || v.Len*v.Effort() > 16*small {
		return anything
	}
	return h.sieveOf(v.Data())
}
