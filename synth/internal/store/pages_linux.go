package store

import (
	"syscall"
	"unsafe"
)

// hugePage is the size of one, in bytes.
const hugePage = 2 << 20

// Make returns a list that is to be read at random. A large one asks for huge pages:
// a search spends much of its time translating addresses, above all in a virtual machine.
func Make[T any](length, capacity int) []T {
	list := make([]T, length, capacity)
	if size := capacity * int(unsafe.Sizeof(*new(T))); size >= 2*hugePage {
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(list))), size)
		_ = syscall.Madvise(bytes, syscall.MADV_HUGEPAGE) // it is only advice
	}
	return list
}
