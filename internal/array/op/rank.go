package op

import (
	"fmt"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

// These two operators are in no grammar. They spell out what MATLAB does to a
// shape by itself, and so have no code there.

// Rank adds trailing axes of size 1, or drops them, to reach a number of axes.
type Rank int

func (Rank) Cost() int              { return 0 }
func (o Rank) Format(*Rules) string { return strconv.Itoa(int(o)) }

func (o Rank) plan(from []int) (*Map, error) {
	to := nd.Permuted(from, nd.Ascending(int(o)))
	if nd.Product(to) != nd.Product(from) {
		return nil, fmt.Errorf("its argument is %s, which has more than %d axes", nd.Times(from), o)
	}
	return inOrder(to), nil
}

func (o Rank) numpy(_ *writer, a term) string {
	switch more := int(o) - a.rank(); {
	case more > 0:
		return a.code + "[..." + strings.Repeat(", None", more) + "]"
	case more < 0:
		return a.code + "[..." + strings.Repeat(", 0", -more) + "]"
	}
	return a.code
}

func (o Rank) torch(w *writer, a term) string { return o.numpy(w, a) }
func (Rank) matlab(_ *writer, a term) string  { return a.code }
func (Rank) golang(_ *writer, a term) string  { return a.code }

// Row makes a vector or a number a matrix of one row. A matrix stays as it is.
type Row struct{}

func (Row) Cost() int                     { return 0 }
func (Row) Format(*Rules) string          { return "" }
func (Row) plan(from []int) (*Map, error) { return inOrder(array.NumPy.Raise(from, 2)), nil }

func (Row) numpy(_ *writer, a term) string  { return "np.atleast_2d(" + a.code + ")" }
func (Row) torch(_ *writer, a term) string  { return "torch.atleast_2d(" + a.code + ")" }
func (Row) matlab(_ *writer, a term) string { return a.code }
func (Row) golang(_ *writer, a term) string { return a.code }
