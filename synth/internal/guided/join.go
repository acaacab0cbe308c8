package guided

import "slices"

// A span is a range of builder.members.
type span struct{ from, to int32 }

// joinScratch is the job at hand, with working space by column and then by argument.
type joinScratch struct {
	rule       rule
	production *Production
	cost, size int
	buckets    []int32
	spans      []span
	entries    []int32
	args, row  []int32
	scouting   *scouting // if the job is only scouted
	tried      float64   // how many of its combinations are done with
}

// smallBucket is the most nodes of a guided bucket that are not worth sorting.
const smallBucket = 4

// index sorts a bucket's nodes by their rows, which makes the bucket a trie. For
// each column c and node, it notes the end of the run of nodes from there on
// that agree in columns 0 to c. With one column, no two nodes agree.
func (b *Builder) index(bucket *bucket) {
	k, nodes := len(b.columns), b.members[bucket.from:bucket.to]
	if k == 1 || len(nodes) < 2 || b.coarser != nil && len(nodes) <= smallBucket {
		return
	}
	slices.SortStableFunc(nodes, func(x, y int32) int { return slices.Compare(b.Row(x), b.Row(y)) })
	bucket.ends = int32(len(b.ends))
	b.ends = append(b.ends, make([]int32, k*len(nodes))...)
	ends := b.ends[bucket.ends:]
	for i := len(nodes) - 1; i >= 0; i-- {
		agree := i+1 < len(nodes)
		for c := range k {
			agree = agree && b.Row(nodes[i])[c] == b.Row(nodes[i+1])[c]
			ends[i*k+c] = bucket.from + int32(i+1)
			if agree {
				ends[i*k+c] = ends[(i+1)*k+c]
			}
		}
	}
}

// do applies a job's production to every combination of its buckets' nodes.
func (b *Builder) do(job []int32, cost int) {
	count, effort, nodes := b.setUp(job, cost), b.meter.Effort, len(b.Nodes)
	b.offered += count
	b.scratch.tried = 0
	b.charge(jobEffort, 0)
	if b.scratch.production.Open {
		b.choose()
	} else {
		b.join(0, 0)
	}
	y := &b.yields[b.scratch.rule.production]
	y.tried += b.scratch.tried
	y.effort += float64(b.meter.Effort - effort)
	y.nodes += float64(len(b.Nodes) - nodes)
}

// setUp makes a job the one at hand, and returns how many combinations it has.
func (b *Builder) setUp(job []int32, cost int) float64 {
	k, n, s := len(b.columns), len(job)-1, &b.scratch
	s.rule, s.buckets, s.cost = b.guide.rules[job[0]], job[1:], cost
	s.production = &b.productions[s.rule.production]
	s.spans, s.entries = resize(s.spans, (k+1)*n), resize(s.entries, k*n)
	s.args, s.row, s.size = resize(s.args, n), resize(s.row, k), s.production.Size
	for i, id := range s.buckets {
		bucket := &b.buckets[id]
		s.spans[i], s.size = span{bucket.from, bucket.to}, s.size+int(bucket.size)
	}
	if b.size == Unbounded {
		s.size = 0
	}
	return combinations(s.spans[:n])
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

func combinations(spans []span) float64 {
	n := 1.0
	for _, s := range spans {
		n *= float64(s.to - s.from)
	}
	return n
}

// join tries each entry that argument arg has in column col. Going one example
// at a time, it drops together the arguments that fail or are a dead end on one,
// whatever they do on the others.
func (b *Builder) join(col, arg int) {
	s := &b.scratch
	k, n := len(b.columns), len(s.args)
	if arg < n {
		bucket, within := b.buckets[s.buckets[arg]], s.spans[col*n+arg]
		for i := within.from; i < within.to && !b.halted(); {
			end := i + 1
			if bucket.ends != None {
				end = b.ends[int(bucket.ends)+int(i-bucket.from)*k+col]
			}
			s.args[arg] = b.members[i]
			s.entries[col*n+arg] = b.rows[int(b.members[i])*k+col]
			s.spans[(col+1)*n+arg] = span{i, end}
			b.join(col, arg+1)
			i = end
		}
		return
	}
	entries, spans := s.entries[col*n:col*n+n], s.spans[(col+1)*n:(col+2)*n]
	count := combinations(spans)
	for {
		c := b.columns[col]
		if s.scouting != nil && !b.reaches(c, entries) {
			s.tried += count
			return
		}
		if k == 1 {
			s.row[col] = c.Semantics.Apply(s.rule.production, entries, nil)
		} else {
			s.row[col] = c.recall(s.rule.production, entries)
		}
		if !b.alive(c, s.row[col], count) || s.scouting != nil && !c.Marks[s.row[col]].Final {
			s.tried += count
			return
		}
		col++
		if col == k {
			s.tried++
			b.emit(s.args, s.row, Constant{})
			return
		}
		if count > 1 {
			b.join(col, 0)
			return
		}
		// One combination is left, so its other columns need no search.
		entries = s.entries[col*n : col*n+n]
		for i, node := range s.args {
			entries[i] = b.rows[int(node)*k+col]
		}
	}
}

// alive accounts for a transformer's result on that many combinations of
// arguments, and reports whether to go on with it.
func (b *Builder) alive(c *Column, id int32, count float64) bool {
	b.spend(c)
	if id == None || b.meter.err != nil {
		return false
	}
	if c.Marks[id].Dead && !b.Plan.KeepDead {
		b.deadEnds += count
		return false
	}
	return true
}

// choose applies a production with an open argument to each node of a bucket.
func (b *Builder) choose() {
	job := &b.scratch
	try := func(constant Constant) bool {
		for i, c := range b.columns {
			job.row[i] = c.Semantics.Apply(job.rule.production, b.Row(job.args[0])[i:i+1], constant.Value)
			if !b.alive(c, job.row[i], 1) {
				return !b.halted()
			}
		}
		if job.cost+constant.Cost <= b.limit {
			b.emit(job.args, job.row, constant)
		}
		return !b.halted()
	}
	choice := Choice{Production: int(job.rule.production), Size: b.size - job.size, Cost: b.limit - job.cost, Searching: b.Plan.Searching}
	if b.Plan.Blind {
		choice.Size = Unbounded
	}
	for _, n := range b.members[job.spans[0].from:job.spans[0].to] {
		job.args[0] = n
		choice.Row, choice.Via, choice.Spent = b.Row(n), None, int(b.Nodes[n].Cost)
		if e := b.Nodes[n].Edge; e != None {
			choice.Via = int(b.Edges[e].Production)
		}
		leftOut := b.chooser.Choose(b.meter.ctx, choice, try)
		if b.halted() {
			return
		}
		b.unchosen += leftOut
	}
}
