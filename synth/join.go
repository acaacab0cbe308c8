package synth

import "slices"

// A span is a range of a bucket's nodes.
type span struct{ from, to int32 }

// joinScratch is the working space of one job, by column and then by argument.
type joinScratch struct {
	job        *event
	production *Production
	spans      []span
	entries    []int32
	args, row  []int32
}

// index sorts a bucket's nodes by their rows, which makes the bucket a trie.
func (b *builder) index(bucket *bucket) {
	k, nodes := len(b.columns), bucket.nodes
	if k == 1 {
		return
	}
	slices.SortStableFunc(nodes, func(x, y int32) int { return slices.Compare(b.row(x), b.row(y)) })
	bucket.ends = slices.Collect(slices.Chunk(make([]int32, k*len(nodes)), len(nodes)))
	for i := len(nodes) - 1; i >= 0; i-- {
		agree := i+1 < len(nodes)
		for c := range k {
			agree = agree && b.row(nodes[i])[c] == b.row(nodes[i+1])[c]
			if bucket.ends[c][i] = int32(i + 1); agree {
				bucket.ends[c][i] = bucket.ends[c][i+1]
			}
		}
	}
}

// join applies a job's production to every combination of its buckets' nodes.
// It goes one example at a time, so that arguments that fail or are a dead end
// on one example are dropped together, whatever they do on the others.
func (b *builder) join(job *event) {
	k, n, s := len(b.columns), len(job.args), &b.scratch
	s.job, s.production = job, b.grammar.Productions[job.production]
	s.spans, s.entries = resize(s.spans, (k+1)*n), resize(s.entries, k*n)
	s.args, s.row = resize(s.args, n), resize(s.row, k)
	for i, bucket := range job.args {
		s.spans[i] = span{0, int32(len(bucket.nodes))}
	}
	b.joinFrom(0, 0)
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// joinFrom tries each entry that argument arg has in column col.
func (b *builder) joinFrom(col, arg int) {
	s := &b.scratch
	k, n := len(b.columns), len(s.args)
	if arg < n {
		bucket, within := s.job.args[arg], s.spans[col*n+arg]
		for i := within.from; i < within.to && !b.halted(); {
			end := i + 1
			if bucket.ends != nil {
				end = bucket.ends[col][i]
			}
			s.args[arg] = bucket.nodes[i]
			s.entries[col*n+arg] = b.rows[int(bucket.nodes[i])*k+col]
			s.spans[(col+1)*n+arg] = span{i, end}
			b.joinFrom(col, arg+1)
			i = end
		}
		return
	}
	c, entries := b.columns[col], s.entries[col*n:col*n+n]
	if k == 1 {
		s.row[col] = c.apply(s.production, entries, nil)
	} else {
		s.row[col] = c.recall(s.job.production, s.production, entries)
	}
	switch {
	case !b.alive(c, s.row[col]):
	case col+1 < k:
		b.joinFrom(col+1, 0)
	default:
		b.emit(s.job, s.args, s.row, Constant{})
	}
}

// alive accounts for a transformer's result and reports whether to go on with it.
func (b *builder) alive(c *column, id int32) bool {
	b.spend(c)
	return id != none && !b.done && (b.keepDead || !c.entries[id].dead)
}

// choose applies a production with an open argument to each node of a bucket.
func (b *builder) choose(job *event) {
	abs, p := b.columns[0].abs, b.grammar.Productions[job.production]
	o := Outlook{Size: b.size - job.size, Searching: b.searching, Lossless: abs.concrete || !abs.lossy}
	for _, c := range b.columns {
		if !c.avoid {
			o.Want = append(o.Want, c.example.Out)
		}
	}
	o.Arg = make([]Formula, len(o.Want))
	row, arg := make([]int32, len(b.columns)), make([]int32, 1)
	try := func(constant Constant) bool {
		f := Formula{Is(constant.Value)}
		for i, c := range b.columns {
			if row[i] = c.apply(p, b.row(arg[0])[i:i+1], f); !b.alive(c, row[i]) {
				return !b.halted()
			}
		}
		if job.cost+constant.Cost <= b.limit {
			b.emit(job, arg, row, constant)
		}
		return !b.halted()
	}
	for _, n := range job.args[0].nodes {
		for i := range o.Arg {
			o.Arg[i] = b.columns[i].entries[b.row(n)[i]].formula
		}
		if arg[0], o.Via = n, nil; b.nodes[n].edge != none {
			o.Via = b.grammar.Productions[b.edges[b.nodes[n].edge].production]
		}
		o.Cost = b.limit - job.cost
		if abs.domain.(Chooser).Choose(b.ctx, p, o)(try); b.halted() {
			return
		}
	}
}
