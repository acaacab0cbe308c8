package back

import (
	"cmp"
	"slices"

	"syngar/synth/internal/store"
)

// indexEffort is that of putting a state into an index.
const indexEffort = 2

// openGrain is the range of costs on one level where constants are open, since nearly each has a cost of its own.
const openGrain = 20

// A stock is the builder's states as wants need them: by symbol and cost, and by their words.
type stock struct {
	*worker
	shelves []shelf // by symbol
	least   []int32 // likewise: the cost of its cheapest program
	taken   int     // how many of the builder's nodes
}

type shelf struct {
	nodes   []int32
	levels  []*level // by rising cost
	indexes []*index
}

// A level has a symbol's nodes of one cost, and the first word of each.
type level struct {
	cost   int32
	size   int32 // the least of any
	rank   int   // how many nodes cost no more
	nodes  []int32
	firsts []uint64
}

func newStock(w *worker) *stock {
	return &stock{worker: w, least: leastCosts(w.Grammar), shelves: make([]shelf, len(w.Grammar.Symbols))}
}

// take shelves the nodes that the builder has made since the last time.
func (s *stock) take() {
	b := s.Builder
	for ; s.taken < len(b.Nodes); s.taken++ {
		id := int32(s.taken)
		if !b.Usable(id) {
			continue
		}
		shelf, cost := &s.shelves[b.Symbol(id)], b.Nodes[id].Cost
		if s.Open != nil && cost > openGrain {
			cost -= cost % openGrain
		}
		at, found := slices.BinarySearchFunc(shelf.levels, cost, func(l *level, cost int32) int { return cmp.Compare(l.cost, cost) })
		if !found {
			shelf.levels = slices.Insert(shelf.levels, at, &level{cost: cost, size: b.Nodes[id].Size})
		}
		l := shelf.levels[at]
		l.size = min(l.size, b.Nodes[id].Size)
		l.nodes, l.firsts = store.Push(l.nodes, id), store.Push(l.firsts, s.Row(id)[0])
		shelf.nodes = store.Push(shelf.nodes, id)
	}
	for _, shelf := range s.shelves {
		rank := 0
		for _, l := range shelf.levels {
			rank += len(l.nodes)
			l.rank = rank
		}
	}
}

// An index finds a shelf's nodes by some of their words. Those with one hash form a chain, the cheapest first.
// Nearly all look-ups fail, so they first meet a filter that is small enough to stay in the cache.
type index struct {
	words  []int
	hashes []uint64 // by place on the shelf
	next   []int32  // likewise: one more than the next place in the chain, or 0
	heads  []int32  // by hash: likewise
	filter []uint64 // a word for every filterLoad heads, in which each hash sets three bits
}

const filterLoad = 8

// index returns a shelf's by some words, with all nodes so far.
func (s *stock) index(symbol int32, words []int) *index {
	shelf := &s.shelves[symbol]
	at := slices.IndexFunc(shelf.indexes, func(x *index) bool { return slices.Equal(x.words, words) })
	if at < 0 {
		at, shelf.indexes = len(shelf.indexes), append(shelf.indexes, &index{words: words})
	}
	x := shelf.indexes[at]
	if x.heads != nil && len(x.hashes) == len(shelf.nodes) {
		return x
	}
	for _, id := range shelf.nodes[len(x.hashes):] {
		h, row := uint64(0), s.Row(id)
		for _, word := range words {
			h = store.Mix(h, row[word]&s.Key)
		}
		x.hashes = store.Push(x.hashes, finish(h))
	}
	x.link()
	s.spend(indexEffort * len(x.hashes))
	return x
}

func finish(h uint64) uint64 { return store.Mix(h>>32, h) }

func (x *index) link() {
	size := filterLoad
	for size < len(x.hashes) {
		size *= 2
	}
	x.heads, x.filter, x.next = store.Make[int32](size, size), store.Make[uint64](size/filterLoad, size/filterLoad), make([]int32, len(x.hashes))
	for i, h := range slices.Backward(x.hashes) {
		head := &x.heads[h&uint64(size-1)]
		x.next[i], *head = *head, int32(i+1)
		word, bits := x.filtered(h)
		*word |= bits
	}
}

func (x *index) filtered(h uint64) (word *uint64, bits uint64) {
	return &x.filter[h&uint64(len(x.filter)-1)], 1<<(h>>58) | 1<<(h>>52&63) | 1<<(h>>46&63)
}

// first returns one more than the first place that may have a hash, or 0.
func (x *index) first(h uint64) int32 {
	if word, bits := x.filtered(h); *word&bits != bits {
		return 0
	}
	return x.heads[h&uint64(len(x.heads)-1)]
}

func (s *stock) meets(want []Bits, node int32) bool {
	row := s.Row(node)
	for i, bits := range want {
		if (row[i]^bits.Value)&bits.Mask != 0 {
			return false
		}
	}
	return s.Passes(want, row)
}
