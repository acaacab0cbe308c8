package library

import (
	"syngar/kernel/internal/values/internal/value"
)

// magic returns the magic square that MATLAB gives for the same order.
func (c *Call) magic() value.Result {
	n := max(c.Args[0].Integer(), 0)
	entry := singlyEvenMagic
	switch {
	case n == 2: // No square of this order is magic.
		return c.result(value.Build(c.Pos, []int{n, n}, []float64{4, 1, 3, 2}))
	case n%2 == 1:
		entry = oddMagic
	case n%4 == 0:
		entry = doublyEvenMagic
	}
	return c.result(c.Tabulated(c.Pos, []int{n, n}, func(i int) float64 { return float64(entry(n, i%n, i/n)) }))
}

// oddMagic is the Siamese method in closed form. Rows and columns count from 0.
func oddMagic(n, row, col int) int {
	return n*((row+col+(n+1)/2)%n) + (row+2*col+1)%n + 1
}

// doublyEvenMagic counts along the rows, but backwards on the diagonals of each 4×4 block.
func doublyEvenMagic(n, row, col int) int {
	k := row*n + col + 1
	if row%4 == col%4 || row%4+col%4 == 3 {
		return n*n + 1 - k
	}
	return k
}

// singlyEvenMagic is Strachey's method: four odd squares, with some entries
// exchanged between the upper and the lower ones.
func singlyEvenMagic(n, row, col int) int {
	half, k := n/2, (n-2)/4
	exchanged := col < k || col > n-k
	if row%half == k && (col == 0 || col == k) {
		exchanged = !exchanged
	}
	lower := row / half
	if exchanged {
		lower = 1 - lower
	}
	quarter := [2][2]int{{0, 2}, {3, 1}}[lower][col/half]
	return oddMagic(half, row%half, col%half) + quarter*half*half
}
