package synth

import (
	"fmt"
	"slices"
	"time"

	"syngar/synth/internal/guided"
	"syngar/synth/internal/store"
)

// The effort of what a column does, in the units of package guided. These are rough ratios, as measured on scripts.
const (
	transformEffort = 4  // a transition that is not remembered
	factEffort      = 1  // and each fact that it takes or gives
	evalEffort      = 6  // running an operator
	valueEffort     = 10 // and keeping its value
	undoEffort      = 2  // undoing one, which mostly fails at once
	entryEffort     = 16 // a new abstract value
)

// none stands for no entry or node.
const none = guided.None

// A column is the abstract semantics on one example, for the fast construction.
// It numbers the abstract values, its entries.
type column struct {
	guided.Column
	abs     *abstraction
	example Example
	avoid   bool // the program must not give the example's output
	strict  bool // as for an Approximator
	lenient bool // an unsound transformer is no error

	symbols     []*Symbol
	productions []*Production
	fallible    []*Symbol // those for which false is an entry
	pruner      Pruner
	blurrer     Blurrer
	script      Script
	meter       interface{ Effort() int }
	usage       []usage // by production, if this is the run's own search

	entries   []entry
	byHash    store.Table
	terminals [][]int32 // by symbol and constant: one more than the entry, or 0
	results   []result
	byResult  store.Table
	args      []Formula
	values    []Value
	passing   [1]Predicate // an exact value on its way to intern, where most turn out to be known
	audits    int
}

func (r *Run) newColumn(abs *abstraction, e Example) *column {
	g := abs.domain.Grammar()
	c := &column{abs: abs, example: e, strict: r.strict, symbols: r.symbols, productions: g.Productions, fallible: r.fallible, terminals: make([][]int32, len(r.symbols))}
	c.Semantics = c
	c.pruner, _ = abs.domain.(Pruner)
	c.blurrer, _ = abs.domain.(Blurrer)
	c.script, _ = abs.domain.(Script)
	c.meter, _ = abs.domain.(interface{ Effort() int })
	return c
}

// newColumns returns one for each of some examples, and then one for [Options.Unlike].
func (r *Run) newColumns(abs *abstraction, examples []int) (columns []*column) {
	for _, i := range examples {
		columns = append(columns, r.newColumn(abs, r.Task.Examples[i]))
	}
	if r.Options.Unlike != nil {
		c := r.newColumn(newAbstraction(abs.domain, true, nil), *r.Options.Unlike)
		c.avoid, c.strict = true, true
		columns = append(columns, c)
	}
	return columns
}

type entry struct {
	symbol  *Symbol
	formula Formula
	settled bool  // the witness stays
	witness Value // for a Script: a value that some program has here
	next    int32 // the entry before it with the same hash
}

// intern returns the index of a symbol's abstract value, or none if it is false
// and so of no use.
func (c *column) intern(s *Symbol, f Formula) int32 {
	if c.blurrer != nil && !c.avoid {
		f = c.blurrer.Blur(s, f, c.example.Out)
	}
	fails := f.IsFalse()
	if fails {
		f = failed
		if !slices.Contains(c.fallible, s) {
			return none
		}
	}
	c.Weight += weigh(f)
	head, _ := c.byHash.At(f.hash())
	for i := *head; i != none; i = c.entries[i].next {
		if e := &c.entries[i]; e.symbol == s && e.formula.equal(f) {
			return i
		}
	}
	if len(f) == 1 && &f[0] == &c.passing[0] {
		f = slices.Clone(f)
	}
	e := entry{symbol: s, formula: f, next: *head}
	e.witness, _ = f.Exact()
	dead := c.pruner != nil && !c.avoid && !fails && c.pruner.Dead(s, f, c.example.Out)
	final := s == c.symbols[0] && !dead && !fails && mayGive(c.abs.domain, f, c.example, c.strict) != c.avoid
	*head = c.add(e, guided.Mark{Final: final, Dead: dead})
	return *head
}

func (c *column) add(e entry, mark guided.Mark) int32 {
	c.entries = store.Push(c.entries, e)
	c.Marks = store.Push(c.Marks, mark)
	return int32(len(c.entries) - 1)
}

// addLeaf gives an input or a constant an entry. It is not hashed, since an input can be large.
func (c *column) addLeaf(leaf *Program) int32 {
	v := leaf.leafValue(c.example.In)
	return c.add(entry{symbol: leaf.Symbol, formula: Formula{Is(v)}, witness: v}, guided.Mark{})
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
	head, _ := c.byResult.At(f.hash())
	for i := *head; i != none; i = c.results[i].next {
		if r := &c.results[i]; r.symbol == s && r.formula.equal(f) {
			return r.entry
		}
	}
	c.Effort += entryEffort
	abstracted := c.abs.alpha(s, f)
	if abstracted.equal(f) {
		abstracted = f
	}
	c.results = store.Push(c.results, result{s, f, c.intern(s, abstracted), *head})
	*head = int32(len(c.results) - 1)
	return c.results[*head].entry
}

// Terminal implements [guided.Semantics].
func (c *column) Terminal(symbol, constant int32) int32 {
	s := c.symbols[symbol]
	if c.terminals[symbol] == nil {
		c.terminals[symbol] = make([]int32, s.leaves())
	}
	id := &c.terminals[symbol][constant]
	if *id == 0 {
		*id = 1 + c.addLeaf(&Program{Symbol: s, Constant: s.constant(constant)})
	}
	return *id - 1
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

// Apply implements [guided.Semantics].
func (c *column) Apply(production int32, args []int32, constant fmt.Stringer) int32 {
	p := c.productions[production]
	c.args = c.args[:0]
	for _, id := range args {
		c.args = append(c.args, c.entries[id].formula)
	}
	if constant != nil {
		c.args = append(c.args, Formula{Is(constant.(Value))})
	}
	f := c.transform(production)
	id := c.abstract(p.Result, f)
	if c.script != nil && c.Err == nil {
		if !c.abs.concrete && !c.lenient && constant == nil {
			c.audit(p, args, id)
		}
		if err := c.script.Err(); err != nil {
			c.Err = err
		}
	}
	return id
}

// transform applies a production to the arguments at hand, and accounts for that.
func (c *column) transform(production int32) (f Formula) {
	p := c.productions[production]
	if values := exactValues(c.values[:0], p, c.args); values != nil {
		c.values = values
		c.Effort += valueEffort
		v := c.run(production)
		if v == nil || !c.abs.concrete {
			return exactly(v)
		}
		c.passing[0] = Is(v)
		return c.passing[:]
	}
	before, clock := c.metered(), count(c.usage, production, abstractCall)
	f = transform(c.abs.domain, p, c.args)
	clock.stop()
	c.Effort += transformEffort + factEffort*len(f) + c.metered() - before
	for _, arg := range c.args {
		c.Effort += factEffort * len(arg)
	}
	return f
}

// metered returns the effort that a script has counted, past the least that any call takes.
func (c *column) metered() int {
	if c.meter == nil {
		return 0
	}
	return c.meter.Effort()
}

// run applies a production to the values at hand.
func (c *column) run(production int32) Value {
	before, clock := c.metered(), count(c.usage, production, exactCall)
	v := c.productions[production].Apply(c.values)
	clock.stop()
	c.Effort += evalEffort + c.metered() - before
	return v
}

// Reaches implements [guided.Semantics].
func (c *column) Reaches(production int32, args []int32) bool {
	c.values = c.values[:0]
	for _, id := range args {
		v, exact := c.entries[id].formula.Exact()
		if !exact {
			return true
		}
		c.values = append(c.values, v)
	}
	v := c.run(production)
	if v == nil && c.script != nil && c.Err == nil {
		c.Err = c.script.Err()
	}
	return v != nil && gives(c.abs.domain, v, c.example, c.strict) != c.avoid
}

// The two ways in which a search calls on an operator.
const (
	exactCall = iota
	abstractCall
)

// usage counts an operator's calls of each kind, and times some of them.
type usage [2]struct {
	calls, timed int
	time         time.Duration
}

// timedEvery is how many calls there are to each that is timed, since a clock takes longer than many operators.
const timedEvery = 61

type stopwatch struct {
	total *time.Duration
	start time.Time
}

// count notes a call that is about to be made.
func count(usages []usage, production int32, kind int) stopwatch {
	if usages == nil {
		return stopwatch{}
	}
	u := &usages[production][kind]
	u.calls++
	if u.calls%timedEvery != 2 { // not the first, which may have to infer a transformer
		return stopwatch{}
	}
	u.timed++
	return stopwatch{&u.time, time.Now()}
}

func (s stopwatch) stop() {
	if s.total != nil {
		*s.total += time.Since(s.start)
	}
}

// A Usage is what a run's automata have asked of an operator.
type Usage struct {
	// Runs counts the calls on values, and Transforms those on facts.
	Runs, Transforms int
	// Time is what both took, by a sample of them.
	Time time.Duration
}

// Usage returns that of each of the grammar's productions.
func (r *Run) Usage() []Usage {
	list := make([]Usage, len(r.usage))
	for i, u := range r.usage {
		list[i] = Usage{Runs: u[exactCall].calls, Transforms: u[abstractCall].calls}
		for _, kind := range u {
			list[i].Time += kind.time / time.Duration(max(1, kind.timed)) * time.Duration(kind.calls)
		}
	}
	return list
}
