package nd

import (
	"reflect"
	"testing"
)

func TestShapes(t *testing.T) {
	shape := []int{2, 1, 3}
	for _, c := range []struct{ got, want any }{
		{Dim(shape, 5), 1}, {Product(shape), 6}, {Product(nil), 1},
		{WithoutOnes(shape), []int{2, 3}}, {Reversed(shape), []int{3, 1, 2}},
		{Strides(shape, 4), []int{1, 2, 2, 6}}, {Permuted(shape, []int{2, 3, 0}), []int{3, 1, 2}},
		{Times(shape), "2×1×3"}, {Times(nil), "scalar"}, {Join(Ascending(3), 1, ", "), "1, 2, 3"},
		{Divisors(36), []int{1, 2, 3, 4, 6, 9, 12, 18, 36}}, {len(Ones(-1)), 0},
		{shape, []int{2, 1, 3}}, // none of them changes its argument
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("got %v, want %v", c.got, c.want)
		}
	}
}
