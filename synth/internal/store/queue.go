package store

// A Queue is a heap, for package container/heap.
type Queue[T any] struct {
	Items  []T
	Before func(a, b T) bool
}

func (q *Queue[T]) Len() int           { return len(q.Items) }
func (q *Queue[T]) Less(i, j int) bool { return q.Before(q.Items[i], q.Items[j]) }
func (q *Queue[T]) Swap(i, j int)      { q.Items[i], q.Items[j] = q.Items[j], q.Items[i] }

// Push is for package heap.
func (q *Queue[T]) Push(x any) { q.Items = append(q.Items, x.(T)) }

// Pop is for package heap.
func (q *Queue[T]) Pop() any {
	last := q.Items[len(q.Items)-1]
	q.Items = q.Items[:len(q.Items)-1]
	return last
}
