package synth

import "slices"

// A column holds the abstract values that one example gives rise to. A state
// is a row of indices, one into each column, so transformers run once per
// example and distinct arguments, however many states share them.
type column struct {
	abs     *abstraction
	example Example
	avoid   bool // the program must not give the example's output
	strict  bool // as for an Approximator
	lenient bool // an unsound transformer is no error
	start   *Symbol
	pruner  Pruner
	blurrer Blurrer
	script  Script
	// fallible are the symbols for which false is an entry.
	fallible []*Symbol

	entries   []entry
	byHash    table
	terminals map[*Symbol][]int32 // by constant: one more than the entry, or 0
	memo      table
	results   []result
	byResult  table
	args      []Formula
	audits    int
	weight    int // the size of the values made since the builder last asked
	effort    int // likewise
	err       error
}

type entry struct {
	symbol      *Symbol
	formula     Formula
	final, dead bool
	settled     bool  // the witness stays
	witness     Value // for a Script: a value that some program has here
	next        int32 // the entry before it with the same hash
}

// none stands for no entry, node or state.
const none = -1

func newColumn(abs *abstraction, e Example, strict bool) *column {
	c := &column{abs: abs, example: e, strict: strict, start: abs.domain.Grammar().Start, terminals: map[*Symbol][]int32{}}
	c.fallible = abs.domain.Grammar().fallible()
	c.pruner, _ = abs.domain.(Pruner)
	c.blurrer, _ = abs.domain.(Blurrer)
	c.script, _ = abs.domain.(Script)
	return c
}

// intern returns the index of a symbol's abstract value, or none if it is false
// and so of no use.
func (c *column) intern(s *Symbol, f Formula) int32 {
	if c.blurrer != nil && !c.avoid {
		f = c.blurrer.Blur(s, f, c.example.Out)
	}
	fails := f.IsFalse()
	if fails {
		if f = failed; !slices.Contains(c.fallible, s) {
			return none
		}
	}
	c.weight += weigh(f)
	head, _ := c.byHash.at(f.hash())
	for i := *head; i != none; i = c.entries[i].next {
		if e := &c.entries[i]; e.symbol == s && e.formula.equal(f) {
			return i
		}
	}
	e := entry{symbol: s, formula: f, next: *head}
	e.witness, _ = f.Exact()
	e.dead = c.pruner != nil && !c.avoid && !fails && c.pruner.Dead(s, f, c.example.Out)
	e.final = s == c.start && !e.dead && !fails && mayGive(c.abs.domain, f, c.example, c.strict) != c.avoid
	c.entries = push(c.entries, e)
	*head = int32(len(c.entries) - 1)
	return *head
}

// A result is what a script's transformer returned, and the entry that α makes of it.
type result struct {
	symbol      *Symbol
	formula     Formula
	entry, next int32
}

// abstract returns the entry for α(f). A script's transformers return the same
// few formulas over and over, so there it remembers.
func (c *column) abstract(s *Symbol, f Formula) int32 {
	if c.abs.concrete {
		return c.intern(s, f)
	} else if c.script == nil {
		return c.intern(s, c.abs.alpha(s, f))
	}
	head, _ := c.byResult.at(f.hash())
	for i := *head; i != none; i = c.results[i].next {
		if r := &c.results[i]; r.symbol == s && r.formula.equal(f) {
			return r.entry
		}
	}
	c.effort += entryEffort
	abstracted := c.abs.alpha(s, f)
	if abstracted.equal(f) {
		abstracted = f
	}
	c.results = push(c.results, result{s, f, c.intern(s, abstracted), *head})
	*head = int32(len(c.results) - 1)
	return c.results[*head].entry
}

// terminal returns the index of a terminal's value. It finds it by its place
// and not by its hash, since an input can be large.
func (c *column) terminal(s *Symbol, constant int32) int32 {
	ids := c.terminals[s]
	if ids == nil {
		ids = make([]int32, max(1, len(s.Constants)))
		c.terminals[s] = ids
	}
	if ids[constant] == 0 {
		v := (&Program{Symbol: s, Constant: s.constant(constant)}).leafValue(c.example.In)
		c.entries = push(c.entries, entry{symbol: s, formula: Formula{Is(v)}, witness: v})
		ids[constant] = int32(len(c.entries))
	}
	return ids[constant] - 1
}

// weigh estimates the work of handling f, in units of a small formula.
func weigh(f Formula) int {
	n := 0
	for _, p := range f {
		switch v := p.Arg.(type) {
		case Text:
			n += len(v)
		case List:
			n += len(v)
		case interface{ Len() int }:
			n += v.Len()
		}
	}
	return n / 64
}

// recall is apply with a memory. The production has the given index.
func (c *column) recall(index int, p *Production, args []int32) int32 {
	// The key packs the index in 10 bits, and shares the rest among the arguments.
	width := 54 / max(1, len(args))
	key, fits := uint64(0), index < 1<<10
	for _, id := range args {
		key, fits = key<<width|uint64(id), fits && uint64(id)>>width == 0
	}
	if key = key<<10 | uint64(index); !fits {
		return c.apply(p, args, nil)
	}
	id, ok := c.memo.at(key)
	if !ok {
		*id = c.apply(p, args, nil)
	}
	return *id
}

// apply returns the entry for p over the given entries, followed by the
// constant if there is one.
func (c *column) apply(p *Production, args []int32, constant Formula) int32 {
	c.args = c.args[:0]
	for _, id := range args {
		c.args = append(c.args, c.entries[id].formula)
	}
	if constant != nil {
		c.args = append(c.args, constant)
	}
	f := transform(c.abs.domain, p, c.args)
	if c.effort += transformEffort; len(f) == 1 && f[0].Form == equality {
		c.effort += evalEffort
	}
	id := c.abstract(p.Result, f)
	if c.script != nil && c.err == nil {
		if !c.abs.concrete && !c.lenient && constant == nil {
			c.audit(p, args, id)
		}
		if err := c.script.Err(); err != nil {
			c.err = err
		}
	}
	return id
}
