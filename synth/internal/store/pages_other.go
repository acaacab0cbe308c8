//go:build !linux

package store

// Make returns a list that is to be read at random.
func Make[T any](length, capacity int) []T { return make([]T, length, capacity) }
