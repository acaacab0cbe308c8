package lookahead

import (
	"math/bits"
	"slices"
)

// A waypoint is where the tracked elements stand between two stages of a route,
// with what it takes to get there from one of the route's ends.
type waypoint struct {
	price
	weight   int      // of the heaviest stage on the way
	shuffled bool     // a middle stage on the way permutes
	opening  *opening // on the way from the start, the constant that it begins with
	hash     uint64
	next     int // 1 + the index of the waypoint before it with the same hash
}

// A frontier is a set of waypoints that are the same number of operators from
// an end. It answers by hashes: a collision only lets a constant through that
// the automaton then rejects.
type frontier struct {
	goal      *goal
	waypoints []waypoint
	blocks    [][]int32 // the waypoints' positions, blockLength of them to a block
	cheapest  price
	byHash    map[uint64]int
	filters   map[int][]filter // by span and then by batch
}

const (
	// blockLength keeps a growing frontier from copying all its positions.
	blockLength = 32
	// fewWaypoints are quicker to go through than to index.
	fewWaypoints = 8
)

// A filter has a bit set for the hash of each waypoint's positions, modulo a span.
type filter []uint64

func (f filter) bit(hash uint64) (word *uint64, mask uint64) {
	return &f[hash>>32&uint64(len(f)-1)], 1 << (hash >> 58)
}

// alone returns the frontier of an end's own positions.
func (g *goal) alone(at []int32) *frontier {
	return &frontier{goal: g, waypoints: []waypoint{{hash: g.hash(at, 0, len(at))}}, blocks: [][]int32{at}}
}

// at returns the positions of the i-th waypoint.
func (f *frontier) at(i int) []int32 {
	n := len(f.goal.final)
	return f.blocks[i/blockLength][i%blockLength*n:][:n]
}

// add takes in a waypoint, or lowers the demands of an equal one.
func (f *frontier) add(w waypoint, at []int32) {
	if len(f.waypoints) == 0 {
		f.cheapest = w.price
	}
	f.cheapest.cost = min(f.cheapest.cost, w.cost)
	w.hash = f.goal.hash(at, 0, len(at))
	w.next = f.last(w.hash)
	for i := w.next; i > 0; i = f.waypoints[i-1].next {
		if old := &f.waypoints[i-1]; old.opening == w.opening && slices.Equal(f.at(i-1), at) {
			old.cost, old.weight, old.shuffled = min(old.cost, w.cost), min(old.weight, w.weight), old.shuffled && w.shuffled
			return
		}
	}
	n := len(f.waypoints)
	if n%blockLength == 0 {
		f.blocks = append(f.blocks, make([]int32, 0, max(1, min(n, blockLength))*len(at)))
	}
	if n == cap(f.waypoints) {
		f.waypoints = slices.Grow(f.waypoints, n) // append alone grows in smaller steps
	}
	f.waypoints, f.blocks[n/blockLength] = append(f.waypoints, w), append(f.blocks[n/blockLength], at...)
	if n == fewWaypoints {
		f.byHash = map[uint64]int{}
		for i, w := range f.waypoints {
			f.byHash[w.hash] = 1 + i
		}
	} else if n > fewWaypoints {
		f.byHash[w.hash] = 1 + n
	}
}

// last returns 1 + the index of the last waypoint with a hash, or 0.
func (f *frontier) last(hash uint64) int {
	if f.byHash != nil {
		return f.byHash[hash]
	}
	i := len(f.waypoints)
	for i > 0 && f.waypoints[i-1].hash != hash {
		i--
	}
	return i
}

// full reports whether the frontier has outgrown its memory. A waypoint takes
// about as much as 24 positions.
func (f *frontier) full() bool { return (len(f.goal.final)+24)*len(f.waypoints) > f.goal.Capacity }

// each visits the waypoints that have the given positions.
func (f *frontier) each(at []int32, visit func(i int, w waypoint)) {
	for i := f.last(f.goal.hash(at, 0, len(at))); i > 0; i = f.waypoints[i-1].next {
		visit(i-1, f.waypoints[i-1])
	}
}

// mayHave reports whether some waypoint's positions in a batch may be, modulo
// span, those of at.
func (f *frontier) mayHave(at []int32, batch, span int) bool {
	from, to := f.goal.batch(batch)
	if len(f.waypoints) == 1 && to <= f.goal.distinct {
		for i, p := range f.at(0)[from:to] {
			if uint32(at[from+i]) != uint32(p)%uint32(span) {
				return false
			}
		}
		return true
	}
	if f.filters == nil {
		f.filters = map[int][]filter{}
	}
	filters := f.filters[span]
	if filters == nil {
		filters = make([]filter, len(f.goal.batches))
		f.filters[span] = filters
	}
	seen := &filters[batch]
	if *seen == nil {
		*seen = f.newFilter(from, to, span)
	}
	word, mask := seen.bit(f.goal.hash(at, from, to))
	return *word&mask != 0
}

// newFilter has at least 32 bits for each waypoint.
func (f *frontier) newFilter(from, to, span int) filter {
	seen, by := make(filter, 1<<bits.Len(uint(len(f.waypoints)/2+2))), newDivisor(span)
	salts := f.goal.salts[from:to]
	var scattered []uint64 // for every position, if there are more to hash than that
	if n := f.goal.size.n; len(f.waypoints)*len(salts) > 2*n {
		for p := range int32(span) {
			scattered = append(scattered, scatter(p))
		}
		scattered = slices.Repeat(scattered, n/span)
	}
	for i := range f.waypoints {
		var hash uint64
		if at := f.at(i)[from:to]; scattered != nil {
			for j, p := range at {
				hash += salts[j] * scattered[p]
			}
		} else {
			for j, p := range at {
				hash += salts[j] * scatter(by.remainder(p))
			}
		}
		word, mask := seen.bit(hash)
		*word |= mask
	}
	return seen
}
