package synth

import (
	"cmp"
	"container/heap"
	"slices"
)

// A bucket holds a symbol's nodes of one cost and size.
type bucket struct {
	bucketKey
	constants []Constant // of a terminal, until they become nodes
	nodes     []int32
	// ends[c][i] is the end of the run of nodes from i on that agree in columns
	// 0 to c. It is nil when there is one column, where no two nodes agree.
	ends [][]int32
}

type bucketKey struct {
	symbol     *Symbol
	cost, size int
}

// An event is a bucket to close, or a job: a production to apply to every
// combination of the nodes in some closed buckets.
type event struct {
	cost, order, seq int
	bucket           *bucket
	production       int
	args             []*bucket
	size             int
}

// An agenda orders events by cost. Productions cost at least 1, so a bucket
// is complete once the jobs of its own cost are done.
type agenda struct {
	queue[*event]
	productions []*Production
	open        map[bucketKey]*bucket
	closed      map[*Symbol][]*bucket
	seq         int
	limit, size int  // bounds on cost and size
	cut         bool // a bound left a job out
}

func newAgenda(g *Grammar, limit, size int) *agenda {
	a := &agenda{productions: g.Productions, limit: limit, size: size,
		open: map[bucketKey]*bucket{}, closed: map[*Symbol][]*bucket{}}
	a.less = func(x, y *event) bool {
		return cmp.Or(cmp.Compare(x.cost, y.cost), cmp.Compare(x.order, y.order), cmp.Compare(x.seq, y.seq)) < 0
	}
	for i, p := range g.Productions {
		if len(p.Args) == 0 {
			a.schedule(i, nil, p.Cost, p.size())
		}
	}
	return a
}

func (a *agenda) add(e *event) {
	a.seq++
	e.seq = a.seq
	heap.Push(a, e)
}

// bucket returns the open bucket for a key, creating it if need be.
func (a *agenda) bucket(key bucketKey) *bucket {
	b := a.open[key]
	if b == nil {
		b = &bucket{bucketKey: key}
		a.open[key] = b
		a.add(&event{cost: key.cost, order: len(a.productions), bucket: b})
	}
	return b
}

// close schedules every job that uses b and otherwise only earlier buckets.
func (a *agenda) close(b *bucket) {
	a.closed[b.symbol] = append(a.closed[b.symbol], b)
	for i, p := range a.productions {
		for at, s := range p.Args {
			if s == b.symbol {
				args := make([]*bucket, len(p.Args))
				if p.open() {
					args = args[:1]
				}
				args[at] = b
				a.combine(i, args, at, 0, p.Cost+b.cost, p.size()+b.size)
			}
		}
	}
}

// combine fills args from position i on. The new bucket stands at position at
// and at none before it, so that each job is made once.
func (a *agenda) combine(production int, args []*bucket, at, i, cost, size int) {
	switch i {
	case len(args):
		a.schedule(production, args, cost, size)
	case at:
		a.combine(production, args, at, i+1, cost, size)
	default:
		for _, b := range a.closed[a.productions[production].Args[i]] {
			if i > at || b != args[at] {
				args[i] = b
				a.combine(production, args, at, i+1, cost+b.cost, size+b.size)
			}
		}
	}
}

func (a *agenda) schedule(production int, args []*bucket, cost, size int) {
	if a.size == unbounded {
		size = 0
	}
	if cost > a.limit || size > a.size {
		a.cut = true
		return
	}
	a.add(&event{cost: cost, order: production, production: production, args: slices.Clone(args), size: size})
}

// A queue is a heap under the order less.
type queue[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (q *queue[T]) Len() int           { return len(q.items) }
func (q *queue[T]) Less(i, j int) bool { return q.less(q.items[i], q.items[j]) }
func (q *queue[T]) Swap(i, j int)      { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *queue[T]) Push(x any)         { q.items = append(q.items, x.(T)) }
func (q *queue[T]) Pop() any {
	last := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return last
}
