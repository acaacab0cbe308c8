package back

import (
	"slices"

	"syngar/synth/internal/store"
)

// There are far too many wants to undo each with every state. So a search goes in
// sweeps, under a reach that doubles: the n-th cheapest want gets the jobs that have
// at most reach/n combinations. The output meets the dearest states, and a dear want
// only the cheapest. Where few states fit a want, as with the pieces of a string, there
// are few wants, and so the search goes deep.

const (
	// lookEffort is that of undoing an operator or looking up the result, and keepEffort that of keeping it.
	lookEffort = 1
	keepEffort = 4
	// scansToEffort is how many states are held against a want for one unit.
	scansToEffort = 16
	// keptShare is the most wants that are kept, for each unit of the budget. More would never have their turn.
	keptShare = 1.0 / 128
	openShare = 1.0 / 16 // likewise, where it takes far more to make one
	keptBytes = 32 << 20 // and the most that their bits may take
	// shownWants is how many that were not met are reported.
	shownWants = 8
)

// A want is made of its parent by a job.
type want struct {
	parent int32
	cost   int32 // of the rest of the program
	size   int32 // likewise, at least
	job    *job
	step   int32 // in search.steps, if the job unchooses
	doubt  int32
	args   int32 // where its other arguments start in search.args
	done   int32 // how many of its pile's jobs it has had
	next   int32 // the want before it with the same hash
}

// A pile has a symbol's wants by their cost and doubt, and its jobs by their work. Loose wants have
// a pile of their own: no index finds them, so they take more work, but they are few.
type pile struct {
	wants [][]int32
	jobs  []*job
}

// A search is one pass from a want over the states so far.
type search struct {
	*stock
	// found is given each term that meets the first want, and reports whether it was of use. bound says which are not.
	found func(*Term) bool
	bound func() int
	// matches is how many states are tried for one want.
	matches int
	until   int // the worker's effort at which it ends

	first   int32  // the symbol of the first want
	piles   []pile // by symbol, the loose after the other
	wants   []want
	rows    []Bits
	args    []int32
	byHash  store.Table
	room    int
	made    int
	ticks   int // effort that has not been spent yet
	ended   bool
	dropped bool // there was no room for some want
	steps   []Step

	admitted []partner              // by the job at hand
	partners map[[2]int32][]partner // by want and production

	width  int
	child  []Bits
	nodes  []int32
	values [][]uint64
	// keyed are the words by which the first want is looked up. One that lacks any of their key bits is loose.
	keyed   []int
	indexes []*index // by symbol
}

func (w *worker) newSearch(symbol int32, first []Bits, budget int) *search {
	share := keptShare
	if w.Open != nil {
		share = openShare
	}
	s := &search{stock: w.stock, first: symbol, bound: w.bound, matches: 1, until: w.spent + budget, partners: map[[2]int32][]partner{}, width: len(first)}
	s.room = min(keptBytes/(16*s.width), 64+int(share*float64(budget)))
	s.child, s.piles = make([]Bits, s.width), make([]pile, 2*len(w.Grammar.Symbols))
	for symbol := range w.Grammar.Symbols {
		s.plan(int32(symbol))
	}
	for word, bits := range first {
		if bits.Mask&s.Key == s.Key {
			s.keyed = append(s.keyed, word)
		}
	}
	s.indexes = make([]*index, len(w.Grammar.Symbols))
	s.keep(symbol, want{parent: none}, first, nil)
	return s
}

func (s *search) row(id int32) []Bits { return s.rows[int(id)*s.width:][:s.width] }

func (s *search) run() {
	s.lookUp(s.first, s.wants[0], s.row(0), nil)
	for reach, pending := 1, true; pending && !s.ended; reach *= 2 {
		pending = false
		before := len(s.wants)
		for i := range s.piles {
			pending = s.sweep(&s.piles[i], reach) || pending
		}
		pending = pending || len(s.wants) > before
		reach = min(reach, 1<<40)
	}
	s.spend(s.ticks)
}

// sweep gives a pile's wants the jobs that are within reach. It reports whether any are left.
func (s *search) sweep(p *pile, reach int) (pending bool) {
	rank := 0
	for turn := 0; turn < len(p.wants) && len(p.jobs) > 0; turn++ {
		for _, id := range p.wants[turn] {
			rank++
			if s.ended || rank*p.jobs[0].work > reach {
				return true
			}
			for int(s.wants[id].done) < len(p.jobs) && rank*p.jobs[s.wants[id].done].work <= reach && !s.ended {
				j := p.jobs[s.wants[id].done]
				s.wants[id].done++
				s.do(id, j)
			}
			pending = pending || int(s.wants[id].done) < len(p.jobs)
		}
	}
	return pending
}

// tick counts some effort, and sees now and then whether the search has to end.
func (s *search) tick(effort int) {
	s.ticks += effort
	if s.ticks >= 256 || s.Open != nil && s.ticks >= 16 { // whose calls can take long
		s.settle(0)
	}
}

func (s *search) settle(effort int) {
	s.spend(s.ticks + effort)
	s.ticks, s.ended = 0, s.spent >= s.until || s.halted()
}

func (s *search) do(id int32, j *job) {
	if w := &s.wants[id]; int(w.cost+j.least) >= s.bound() || int(w.size+j.size) > s.Builder.Plan.Size {
		return
	}
	w := s.wants[id]
	s.tick(lookEffort)
	switch j.task {
	case scanning:
		s.scan(id, j.levels[0])
	case unchoosing:
		s.unchoose(id, j)
	case bridging:
		s.bridge(id, j.levels[0])
	case undoing:
		if s.Open != nil {
			doubt, tries := s.Open.Tries(j.production, j.at, s.row(id), int(j.cost)-s.Grammar.Productions[j.production].Cost)
			if w.doubt += int32(doubt); !tries {
				return
			}
		}
		n := len(j.levels)
		s.nodes, s.values = slices.Grow(s.nodes[:0], n)[:n], slices.Grow(s.values[:0], n)[:n]
		s.nodes[j.at], s.values[j.at] = none, nil
		s.undo(want{parent: id, cost: w.cost + j.cost, size: w.size + j.size, doubt: w.doubt, job: j}, 0)
		if len(s.admitted) > 0 {
			s.pair(id, j)
		}
	}
}

// undo tries each node for the arguments from one on.
func (s *search) undo(w want, arg int) {
	j := w.job
	if arg == j.at {
		arg++
	}
	if arg == len(j.levels) {
		s.try(w)
		return
	}
	for _, node := range j.levels[arg].nodes {
		s.nodes[arg], s.values[arg] = node, s.Row(node)
		s.undo(w, arg+1)
		if s.ended {
			return
		}
	}
}

// try makes the want of the arguments at hand, if there is one.
func (s *search) try(w want) {
	s.tick(lookEffort)
	if !s.Undo(w.job.production, w.job.at, s.row(w.parent), s.values, s.child) {
		return
	}
	p := &s.Grammar.Productions[w.job.production]
	if p.Commutes && s.Open == nil && s.isLoose(s.child) {
		s.admitted = append(s.admitted, partner{s.nodes[1-w.job.at], s.values[1-w.job.at][0], knownBits(s.child)})
	}
	s.admit(p.Args[w.job.at], w, s.child, s.nodes)
}

// admit looks a want up, unless it is known, and keeps it if there is room.
func (s *search) admit(symbol int32, w want, row []Bits, args []int32) {
	if int(w.cost+s.least[symbol]) >= s.bound() {
		return
	} else if len(s.wants) >= 2*s.room || len(s.wants) >= s.room && !s.isLoose(row) {
		s.dropped = true
	} else if !s.keep(symbol, w, row, args) {
		return
	}
	s.made++
	s.lookUp(symbol, w, row, args)
}

// keep puts a want on its pile, and reports whether it is new.
func (s *search) keep(symbol int32, w want, row []Bits, args []int32) bool {
	s.tick(keepEffort)
	h := uint64(symbol)
	for _, bits := range row {
		h = store.Mix(h, bits.Value+3*bits.Mask)
	}
	head, _ := s.byHash.At(h)
	for old := *head; old != none; old = s.wants[old].next {
		if slices.Equal(s.row(old), row) && s.wants[old].cost <= w.cost && s.symbolOf(old) == symbol {
			return false
		}
	}
	id := int32(len(s.wants))
	w.next, w.args, *head = *head, int32(len(s.args)), id
	s.wants, s.rows, s.args = store.Push(s.wants, w), store.Push(s.rows, row...), store.Push(s.args, args...)
	p := &s.piles[2*symbol]
	if s.isLoose(row) {
		p = &s.piles[2*symbol+1]
	}
	turn := int(w.cost + w.doubt)
	if turn >= len(p.wants) {
		p.wants = append(p.wants, make([][]int32, turn+1-len(p.wants))...)
	}
	p.wants[turn] = store.Push(p.wants[turn], id)
	return true
}

func (s *search) symbolOf(id int32) int32 {
	switch w := &s.wants[id]; {
	case w.job == nil:
		return s.first
	case w.job.task == unchoosing:
		return s.Grammar.Productions[s.steps[w.step].Production].Args[0]
	default:
		return s.Grammar.Productions[w.job.production].Args[w.job.at]
	}
}

func (s *search) isLoose(want []Bits) bool {
	for _, word := range s.keyed {
		if want[word].Mask&s.Key != s.Key {
			return true
		}
	}
	return s.keyed == nil
}

// lookUp finds the states that meet a want, unless it is loose.
func (s *search) lookUp(symbol int32, w want, row []Bits, args []int32) {
	if s.isLoose(row) {
		return
	} else if s.indexes[symbol] == nil {
		s.indexes[symbol] = s.index(symbol, s.keyed)
	}
	x, hash := s.indexes[symbol], uint64(0)
	for _, word := range s.keyed {
		hash = store.Mix(hash, row[word].Value&s.Key)
	}
	hash = finish(hash)
	s.tick(lookEffort)
	for at, left := x.first(hash), s.matches; at != 0 && left > 0 && !s.ended; at = x.next[at-1] {
		s.tick(lookEffort)
		node := s.shelves[symbol].nodes[at-1]
		if x.hashes[at-1] == hash && s.meets(row, node) && s.complete(w, row, args, s.node(node)) {
			left--
		}
	}
}

// scan finds those of a level that meet a want.
func (s *search) scan(id int32, l *level) {
	w, row, left := s.wants[id], s.row(id), s.matches
	first, tested := row[0], 0
	for i, word := range l.firsts {
		if (word^first.Value)&first.Mask != 0 {
			continue
		}
		tested++
		if s.meets(row, l.nodes[i]) && s.complete(w, row, s.args[w.args:], s.node(l.nodes[i])) {
			left--
		}
		if left == 0 || s.ended {
			break
		}
	}
	s.tick(len(l.firsts)/scansToEffort + tested/2)
}

// complete offers the program that a term makes of a want. It reports whether there is no need to try others.
func (s *search) complete(w want, row []Bits, args []int32, t *Term) bool {
	if int(w.cost)+t.Cost >= s.bound() {
		return true
	}
	used := s.found(s.around(t, w, row, args))
	s.settle(lookEffort)
	return used
}

// around puts a term into the rest of the program that a want stands for.
func (s *search) around(t *Term, w want, row []Bits, args []int32) *Term {
	for {
		t.Want = slices.Clone(row)
		if w.parent == none {
			return t
		}
		if w.job.task == unchoosing {
			t = s.step(s.steps[w.step], t)
		} else {
			terms := make([]*Term, len(w.job.levels))
			for i := range terms {
				terms[i] = t
				if i != w.job.at {
					terms[i] = s.node(args[i])
				}
			}
			t = s.apply(w.job.production, terms...)
		}
		row, w = s.row(w.parent), s.wants[w.parent]
		args = s.args[w.args:]
	}
}

// unmet returns the first wants after the output, each in the rest of its program.
func (s *search) unmet() (terms []*Term) {
	for id := 1; id < min(len(s.wants), 1+shownWants); id++ {
		w := s.wants[id]
		terms = append(terms, s.around(&Term{Node: none, Production: none}, w, s.row(int32(id)), s.args[w.args:]))
	}
	return terms
}
