package op

import (
	"errors"
	"fmt"
	"strconv"
)

// flip reverses one axis.
type flip int

var flipKind = &Kind{Name: "Flip", Constant: "along", Example: "1", Cost: 6,
	free: func(_ *Rules, shape []int) []Op {
		return opsOf(where(shape, 1), func(axis int) Op { return flip(axis) })
	},
	sources: sameShape,
	parse: func(r *Rules, text string) (Op, error) {
		axis, err := r.axisOf(text)
		return flip(axis), err
	},
}

func sameShape(_ *Rules, result *View) [][]int { return [][]int{result.Shape} }

func (r *Rules) axisOf(text string) (int, error) {
	axes, err := r.axesOf(text)
	if err != nil {
		return 0, err
	} else if len(axes) != 1 {
		return 0, errors.New("it takes one axis")
	}
	return axes[0], nil
}

func (flip) Cost() int                { return 0 }
func (f flip) Format(r *Rules) string { return strconv.Itoa(int(f) + r.Base()) }

func (f flip) plan(from []int) (*Map, error) {
	return indexed(from, from, func(axis, i int) int {
		if axis == int(f) {
			return from[axis] - 1 - i
		}
		return i
	}), wrongAxes(from, int(f))
}

func (f flip) numpy(_ *writer, a term) string { return fmt.Sprintf("np.flip(%s, %d)", a.code, f) }
func (f flip) torch(_ *writer, a term) string { return fmt.Sprintf("%s.flip(%d)", a.code, f) }
func (f flip) matlab(_ *writer, a term) string {
	return fmt.Sprintf("flip(%s, %d)", a.code, a.dimension(int(f)))
}
