// Package store has the containers of the engine's inner loop.
package store

// None stands for no index.
const None = -1

// A Table maps 64-bit keys to indices. It is open addressing without deletion,
// which is twice as quick as a map in the engine's inner loop.
type Table struct {
	slots []slot
	used  int
}

type slot struct {
	key   uint64
	index int32
	taken bool
}

// At returns where a key's index is kept, and whether the key was there already.
// A new key's index is None. The pointer is good until the next call.
func (t *Table) At(key uint64) (*int32, bool) {
	if 3*t.used >= 2*len(t.slots) {
		old := t.slots
		size := max(16, 2*len(old))
		t.slots = Make[slot](size, size)
		for _, s := range old {
			if s.taken {
				*t.find(s.key) = s
			}
		}
	}
	s := t.find(key)
	if s.taken {
		return &s.index, true
	}
	*s = slot{key, None, true}
	t.used++
	return &s.index, false
}

func (t *Table) find(key uint64) *slot {
	for i := Mix(key>>32, key) >> 7; ; i++ {
		if s := &t.slots[i&uint64(len(t.slots)-1)]; !s.taken || s.key == key {
			return s
		}
	}
}

// Push is append for the engine's large lists. It doubles them for longer than
// append does, since touching new memory is much of a search's time.
func Push[T any](list []T, items ...T) []T {
	if n := len(list) + len(items); n > cap(list) && n > 256 {
		list = append(Make[T](0, n+min(n, max(n/3, 1<<20))), list...)
	}
	return append(list, items...)
}

// Mix folds x into the hash h.
func Mix(h, x uint64) uint64 {
	h = (h ^ x) * 0x9e3779b97f4a7c15
	return h ^ h>>29
}
