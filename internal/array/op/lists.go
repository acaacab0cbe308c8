package op

import (
	"slices"

	"syngar/internal/array/nd"
)

// combinations lists each way to take one item from every list, the first items first.
func combinations[T any](lists [][]T) [][]T {
	all := [][]T{nil}
	for _, list := range lists {
		var longer [][]T
		for _, start := range all {
			for _, item := range list {
				longer = append(longer, append(slices.Clip(start), item))
			}
		}
		all = longer
	}
	return all
}

// perAxis lists combinations of a choice for each axis, where an axis's first
// choice leaves it alone. If there are more than most, fewer axes change at once.
func perAxis[T any](shape []int, most int, choices func(n int) []T) (all [][]T) {
	lists, plain := make([][]T, len(shape)), make([]T, len(shape))
	for i, n := range shape {
		lists[i] = choices(n)
		plain[i] = lists[i][0]
	}
	type partial struct {
		list []T
		next int
	}
	for level := []partial{{plain, 0}}; len(level) > 0; {
		count := len(all)
		for _, p := range level {
			for _, list := range lists[p.next:] {
				count += len(list) - 1
			}
		}
		if count > most && all != nil {
			break
		}
		var more []partial
		for _, p := range level {
			for axis := p.next; axis < len(shape); axis++ {
				for _, choice := range lists[axis][1:] {
					list := slices.Clone(p.list)
					list[axis] = choice
					all, more = append(all, list), append(more, partial{list, axis + 1})
				}
			}
		}
		level = more
	}
	return all
}

// opsOf makes an operator of each item.
func opsOf[T any](items []T, of func(T) Op) []Op {
	ops := make([]Op, len(items))
	for i, item := range items {
		ops[i] = of(item)
	}
	return ops
}

func upTo(from, to int) (list []int) {
	for i := from; i <= to; i++ {
		list = append(list, i)
	}
	return list
}

// where lists the axes whose entry is not the plain one.
func where(list []int, plain int) (axes []int) {
	for i, v := range list {
		if v != plain {
			axes = append(axes, i)
		}
	}
	return axes
}

// others lists the axes below a rank that are not among some.
func others(rank int, axes ...int) []int {
	return slices.DeleteFunc(nd.Ascending(rank), func(i int) bool { return slices.Contains(axes, i) })
}
