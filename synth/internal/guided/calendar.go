package guided

import (
	"cmp"
	"container/heap"

	"syngar/synth/internal/store"
)

// A calendar is a priority queue for many small items with few priorities.
type calendar struct {
	store.Queue[*day]
	days   map[[2]int]*day
	recent [16]*day
}

// A day holds the items of one priority: the lower bound first, then the lower cost.
type day struct {
	bound, cost int
	lists       [][]int32
}

// at returns a day, which is made with the given number of lists if it is new.
func (c *calendar) at(bound, cost, lists int) *day {
	recent := &c.recent[uint(5*bound+cost)%uint(len(c.recent))]
	if d := *recent; d != nil && d.bound == bound && d.cost == cost {
		return d
	}
	if c.days == nil {
		c.days = map[[2]int]*day{}
		c.Before = func(x, y *day) bool { return cmp.Or(cmp.Compare(x.bound, y.bound), cmp.Compare(x.cost, y.cost)) < 0 }
	}
	d := c.days[[2]int{bound, cost}]
	if d == nil {
		d = &day{bound, cost, make([][]int32, lists)}
		c.days[[2]int{bound, cost}] = d
		heap.Push(c, d)
	}
	*recent = d
	return d
}

// first returns the earliest day, or nil.
func (c *calendar) first() *day {
	if len(c.Items) == 0 {
		return nil
	}
	return c.Items[0]
}

// soonest returns the earliest day's bound, or unbounded.
func (c *calendar) soonest() int {
	if d := c.first(); d != nil {
		return d.bound
	}
	return Unbounded
}

// drop removes the earliest day.
func (c *calendar) drop() {
	d := heap.Pop(c).(*day)
	delete(c.days, [2]int{d.bound, d.cost})
	clear(c.recent[:])
}
