package lookahead

import (
	"math/bits"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// factors is a number with each way to write it as a product of two.
type factors struct {
	n       int
	divisor divisor
	splits  []split                     // by rising part, from 1 to n
	shapes  *[array.MaxRank + 1]float64 // what countShapes has found
}

type split struct{ part, rest *factors }

// factorsOf returns the factors of a positive number.
func (d *Chooser) factorsOf(n int) *factors {
	if f := d.factors[n]; f != nil {
		return f
	}
	f := &factors{n: n, divisor: newDivisor(n)}
	d.factors[n] = f
	for _, part := range nd.Divisors(n) {
		f.splits = append(f.splits, split{d.factorsOf(part), d.factorsOf(n / part)})
	}
	return f
}

// Primes returns n's prime factors. Their number bounds the rank of its shapes without 1s.
func (d *Chooser) Primes(n int) (list []int) {
	for f := d.factorsOf(max(n, 1)); f.n > 1; f = f.splits[1].rest {
		list = append(list, f.splits[1].part.n)
	}
	return list
}

// factorings visits each way to fill dims, up to its capacity, with factors of
// at least 2 whose product is f.
func (f *factors) factorings(dims []int, visit func([]int) bool) bool {
	if len(dims) == cap(dims)-1 {
		return visit(append(dims, f.n))
	}
	for _, s := range f.splits[1:] {
		if s.rest.n >= 1<<(cap(dims)-len(dims)-1) && !s.rest.factorings(append(dims, s.part.n), visit) {
			return false
		}
	}
	return true
}

// A divisor divides flat positions by multiplying, which is exact for positions
// and divisors below 2^31.
type divisor struct {
	n          int32
	reciprocal uint64 // 2^63 / n, rounded up
}

func newDivisor(n int) divisor { return divisor{int32(n), (1<<63-1)/uint64(n) + 1} }

func (d divisor) quotient(p int32) int32 {
	q, _ := bits.Mul64(2*uint64(p), d.reciprocal)
	return int32(q)
}

func (d divisor) remainder(p int32) int32 { return p - d.quotient(p)*d.n }

// countShapes counts the ways to write f as a product of up to that many factors of at least 2.
func (f *factors) countShapes(rank int) float64 {
	if f.n == 1 {
		return 1
	} else if rank == 0 {
		return 0
	}
	if f.shapes == nil {
		f.shapes = new([array.MaxRank + 1]float64)
	}
	// Past the number of prime factors the bound no longer matters.
	rank = min(rank, bits.Len(uint(f.n))-1)
	if f.shapes[rank] == 0 {
		for _, s := range f.splits[1:] {
			f.shapes[rank] += s.rest.countShapes(rank - 1)
		}
	}
	return f.shapes[rank]
}
