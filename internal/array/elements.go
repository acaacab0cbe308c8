package array

import (
	"math"
	"slices"

	"syngar/synth"
)

// Same reports whether two elements are equal, where NaN equals NaN.
func Same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

// Identity returns bits that are equal exactly when the elements are the same.
func Identity(v float64) uint64 {
	if math.IsNaN(v) {
		return 0x7ff8000000000001
	}
	return math.Float64bits(v + 0)
}

// Mix folds x into the hash h.
func Mix(h, x uint64) uint64 {
	h = (h ^ x ^ x>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}

// HashInts hashes a shape or a list of positions.
func HashInts[T int | int32](list []T) uint64 {
	h := uint64(len(list))
	for _, v := range list {
		h = Mix(h, uint64(v))
	}
	return h
}

// Holds reports whether a list has an element.
func Holds(list []float64, v float64) bool {
	return slices.ContainsFunc(list, func(w float64) bool { return Same(v, w) })
}

// Occurrences counts how often data has each of a few values.
func Occurrences(data []float64, values ...float64) []int {
	var likely [1024]bool
	slot := func(v float64) uint64 { return Mix(0, Identity(v)) >> 54 }
	for _, v := range values {
		likely[slot(v)] = true
	}
	counts := make([]int, len(values))
	for _, element := range data {
		if !likely[slot(element)] {
			continue
		}
		for i, v := range values {
			if Same(element, v) {
				counts[i]++
			}
		}
	}
	return counts
}

// Shapes returns the shape of each of some tensors.
func Shapes[T synth.Value](values []T) [][]int {
	shapes := make([][]int, len(values))
	for i, v := range values {
		shapes[i] = synth.Value(v).(*Tensor).shape
	}
	return shapes
}
