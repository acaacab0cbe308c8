package guided

import (
	"slices"

	"syngar/synth/internal/store"
)

// A bucket holds the nodes of one class, cost and size. While it is open they
// are chained from last; once closed they are builder.members[from:to]. Until
// then, a terminal's from and to are a range of its class's constants.
type bucket struct {
	class, cost, size int32
	last, from, to    int32
	next              int32 // among its class's open buckets, or its closed ones
	ends              int32 // where its trie starts in builder.ends, or none
}

// A shelf has a class's buckets, and the rules that take it as an argument.
type shelf struct{ open, firstClosed, lastClosed, firstUse, lastUse int32 }

type use struct{ rule, at, next int32 }

// An agenda orders the work on an automaton. A job is a rule of the guide, to
// be applied to every combination of the nodes in some closed buckets. Jobs go
// by their bound, which is their cost and the rest that the guide says must
// follow, then by cost, then in the grammar's order. Productions cost at least
// 1, so a bucket can be closed once the jobs of its own day are done.
type agenda struct {
	// A day has a list of jobs for each production, and then one of buckets to
	// close. A job is written as its rule and its buckets.
	calendar
	guide       *guide
	productions []Production
	symbols     []Symbol
	omitted     []int32
	oneOrder    bool
	adopted     int // how many of the guide's rules are in use
	shelves     []shelf
	uses        []use
	buckets     []bucket
	job         []int32 // being put together
	planned     int     // steps of that, which have not been charged for

	round       int  // the bound being worked on
	limit, size int  // bounds on cost and size
	cut         bool // one of those left a job out
}

// nextRule returns the bound of the guide's first rule that is not in use yet.
func (a *agenda) nextRule() int {
	if a.adopted == len(a.guide.rules) {
		return Unbounded
	}
	return int(a.guide.rules[a.adopted].bound)
}

func (a *agenda) ruleArgs(r rule) []int32 {
	return a.guide.args[r.args:][:len(a.productions[r.production].Args)]
}

// adopt takes in the guide's rules up to the current round.
func (a *agenda) adopt() {
	for ; a.nextRule() <= a.round; a.adopted++ {
		id := int32(a.adopted)
		r := a.guide.rules[id]
		a.shelve(r.to)
		for _, c := range a.ruleArgs(r) {
			a.shelve(c)
		}
		if slices.Contains(a.omitted, r.production) {
			continue
		}
		for at, c := range a.ruleArgs(r) {
			s, u := &a.shelves[c], int32(len(a.uses))
			a.uses = store.Push(a.uses, use{id, int32(at), None})
			if s.firstUse == None {
				s.firstUse = u
			} else {
				a.uses[s.lastUse].next = u
			}
			s.lastUse = u
		}
		a.schedule(id, None, None)
	}
}

// shelve makes room for the classes up to the given one, and fills the terminals' buckets.
func (a *agenda) shelve(last int32) {
	for id := int32(len(a.shelves)); id <= last; id++ {
		a.shelves = store.Push(a.shelves, shelf{None, None, None, None, None})
		c := a.guide.classes[id]
		for i, constant := range c.constants {
			if cost := int32(a.symbols[c.symbol].Costs[constant]); i == 0 || a.buckets[len(a.buckets)-1].cost != cost {
				a.buckets[a.newBucket(id, cost, 0)].from = int32(i)
			}
			a.buckets[len(a.buckets)-1].to = int32(i + 1)
		}
	}
}

// list returns the jobs of a production, or the buckets to close, for a cost in a class.
func (a *agenda) list(class int32, cost, which int) *[]int32 {
	bound := max(a.round, cost+int(a.guide.classes[class].rest))
	return &a.at(bound, cost, len(a.productions)+1).lists[which]
}

func (a *agenda) newBucket(class, cost, size int32) int32 {
	id, closing := int32(len(a.buckets)), a.list(class, int(cost), len(a.productions))
	a.buckets = store.Push(a.buckets, bucket{class: class, cost: cost, size: size, last: None, next: None, ends: None})
	*closing = store.Push(*closing, id)
	return id
}

// openBucket returns a nonterminal's open bucket, creating it if need be.
func (a *agenda) openBucket(class, cost, size int32) *bucket {
	s := &a.shelves[class]
	for id := s.open; id != None; id = a.buckets[id].next {
		if b := &a.buckets[id]; b.cost == cost && b.size == size {
			return b
		}
	}
	id := a.newBucket(class, cost, size)
	a.buckets[id].next, s.open = s.open, id
	return &a.buckets[id]
}

// closeBucket schedules every job that uses a bucket and otherwise only earlier ones.
func (a *agenda) closeBucket(id int32) {
	b := &a.buckets[id]
	s := &a.shelves[b.class]
	for link := &s.open; *link != None; link = &a.buckets[*link].next {
		if *link == id {
			*link = b.next
			break
		}
	}
	b.next = None
	if b.from == b.to {
		return
	}
	if s.firstClosed == None {
		s.firstClosed = id
	} else {
		a.buckets[s.lastClosed].next = id
	}
	s.lastClosed = id
	for u := s.firstUse; u != None; u = a.uses[u].next {
		a.schedule(a.uses[u].rule, a.uses[u].at, id)
	}
}

// schedule adds a rule's jobs over the closed buckets. If a new one is given,
// it stands at position at and at none before it, so that each job is made once.
func (a *agenda) schedule(id, at, fresh int32) {
	r := a.guide.rules[id]
	p := &a.productions[r.production]
	a.job = append(a.job[:0], id)
	a.combine(r, a.ruleArgs(r), at, fresh, p.Cost, p.Size)
}

// combine completes the job with a bucket for each of the remaining classes.
func (a *agenda) combine(r rule, classes []int32, at, fresh int32, cost, size int) {
	a.planned++
	if (cost > a.limit || size > a.size) && (a.cut || len(classes) == 0) {
		a.cut = true
		return
	} else if len(classes) == 0 && a.oneOrder && a.productions[r.production].Commutes && a.job[1] > a.job[2] {
		return
	} else if len(classes) == 0 {
		jobs := a.list(r.to, cost, int(r.production))
		*jobs = store.Push(*jobs, a.job...)
		return
	}
	id, filled := a.shelves[classes[0]].firstClosed, len(a.job)
	if at == 0 {
		id = fresh
	}
	for ; id != None && (at <= 0 || id != fresh); id = a.buckets[id].next {
		a.job = append(a.job[:filled], id)
		a.combine(r, classes[1:], at-1, fresh, cost+int(a.buckets[id].cost), size+int(a.buckets[id].size))
	}
}
