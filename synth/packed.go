package synth

import (
	"fmt"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"syngar/synth/internal/back"
	"syngar/synth/internal/guided"
	"syngar/synth/internal/store"
)

// A [Packer]'s exact values are searched as rows of machine words, all examples in one column.

const (
	lanes = 64 // truth values in a word
	// wordsToEffort is how many words an operator is run on for a unit, and rowEffort that of keeping a row.
	wordsToEffort = 4
	rowEffort     = 2
)

// packer returns the domain if its exact values can be searched as words.
func (r *Run) packer() Packer {
	packer, packs := r.Task.Domain.(Packer)
	_, prunes := packer.(Pruner)
	_, approximates := packer.(Approximator)
	_, chooses := packer.(Chooser)
	if !packs || prunes || approximates || chooses || r.Options.Unlike != nil || packer.Width(r.symbols[0]) == 0 {
		return nil
	}
	return packer
}

// A packing is some examples as rows of words.
type packing struct {
	Packer
	productions []*Production
	operators   []Packed
	examples    []Example
	// each is how many examples a word holds. The lanes of the last word that are left over repeat the first example.
	each, words int
	output      []uint64
	args        []uint64
}

func (r *Run) newPacking(examples []Example) *packing {
	p := &packing{Packer: r.packer(), productions: r.Task.Domain.Grammar().Productions, examples: examples, each: lanes}
	if slices.ContainsFunc(r.symbols, func(s *Symbol) bool { return p.Width(s) > 1 }) {
		p.each = 1
	}
	for _, production := range p.productions {
		p.operators = append(p.operators, p.Packed(production))
	}
	p.words = (len(examples) + p.each - 1) / p.each
	p.output = p.row(func(e Example) Value { return e.Out })
	return p
}

// place returns the word that holds an example, and its bits there.
func (p *packing) place(example int) (word int, mask uint64) {
	if p.each == 1 {
		return example, back.Exact
	}
	return example / lanes, 1 << (example % lanes)
}

func (p *packing) row(of func(Example) Value) []uint64 {
	row := make([]uint64, p.words)
	for i := range p.words * p.each {
		word, mask := p.place(i)
		row[word] |= mask & p.Pack(of(p.examples[p.repeated(i)]))
	}
	return row
}

// repeated returns the example in a place.
func (p *packing) repeated(place int) int {
	if place >= len(p.examples) {
		return 0
	}
	return place
}

func (p *packing) leaf(leaf *Program) []uint64 {
	return p.row(func(e Example) Value { return leaf.leafValue(e.In) })
}

// apply writes a production's result on some rows into another.
func (p *packing) apply(production int, args [][]uint64, into []uint64) {
	eval := p.operators[production].Eval
	p.args = slices.Grow(p.args[:0], len(args))[:len(args)]
	for i := range into {
		for j, arg := range args {
			p.args[j] = arg[i]
		}
		into[i] = eval(p.args)
	}
}

// matches writes into a set the examples whose word passes a test, which returns the bits that do.
func (p *packing) matches(row []uint64, test func(word int, value uint64) uint64, into *bitset.BitSet) *bitset.BitSet {
	words := into.Words()
	clear(words)
	for i, value := range row {
		if passed := test(i, value); p.each == lanes {
			words[i] = passed
		} else if passed == back.Exact {
			words[i/64] |= 1 << (i % 64)
		}
	}
	if spare := len(p.examples) % 64; spare > 0 {
		words[len(words)-1] &= 1<<spare - 1
	}
	return into
}

func (p *packing) isRight(word int, value uint64) uint64 { return ^(value ^ p.output[word]) }

// A packedColumn is a packing for the fast construction. An entry is a symbol's row.
type packedColumn struct {
	guided.Column
	*packing
	symbols []*Symbol
	results []int32 // the symbol of each production
	usage   []usage

	rows    []uint64
	entries []packedEntry
	byHash  store.Table
	operand [][]uint64
	result  []uint64
}

type packedEntry struct{ symbol, next int32 }

func (r *Run) newPackedColumn(columns []*column) *packedColumn {
	var examples []Example
	for _, c := range columns {
		examples = append(examples, c.example)
	}
	c := &packedColumn{packing: r.newPacking(examples), symbols: r.symbols, usage: columns[0].usage}
	c.Semantics, c.result = c, make([]uint64, c.words)
	for _, p := range r.numbered.Productions {
		c.results = append(c.results, p.Result)
	}
	return c
}

func (c *packedColumn) at(entry int32) []uint64 { return c.rows[int(entry)*c.words:][:c.words] }

func (c *packedColumn) intern(symbol int32, row []uint64) int32 {
	h := uint64(symbol)
	for _, word := range row {
		h = store.Mix(h, word)
	}
	head, _ := c.byHash.At(h)
	for i := *head; i != none; i = c.entries[i].next {
		if c.entries[i].symbol == symbol && slices.Equal(c.at(i), row) {
			return i
		}
	}
	c.rows, c.entries = store.Push(c.rows, row...), store.Push(c.entries, packedEntry{symbol, *head})
	c.Marks = store.Push(c.Marks, guided.Mark{Final: symbol == 0 && slices.Equal(row, c.output)})
	*head = int32(len(c.entries) - 1)
	return *head
}

// Terminal implements [guided.Semantics].
func (c *packedColumn) Terminal(symbol, constant int32) int32 {
	s := c.symbols[symbol]
	return c.intern(symbol, c.leaf(&Program{Symbol: s, Constant: s.constant(constant)}))
}

// run applies a production to the first so many words of some entries.
func (c *packedColumn) run(production int32, args []int32, words int) []uint64 {
	c.operand = c.operand[:0]
	for _, entry := range args {
		c.operand = append(c.operand, c.at(entry))
	}
	clock := count(c.usage, production, exactCall)
	c.apply(int(production), c.operand, c.result[:words])
	clock.stop()
	c.Effort += words / wordsToEffort
	return c.result
}

// Apply implements [guided.Semantics].
func (c *packedColumn) Apply(production int32, args []int32, _ fmt.Stringer) int32 {
	c.Effort += rowEffort
	return c.intern(c.results[production], c.run(production, args, c.words))
}

// Reaches implements [guided.Semantics].
func (c *packedColumn) Reaches(production int32, args []int32) bool {
	return c.run(production, args, 1)[0] == c.output[0]
}

// packedWants are known bits. Those past a symbol's width are known to be 0.
type packedWants struct {
	*wantSetting
	whole  *packing
	leaves map[leafKey][]uint64 // the rows of inputs and constants in that
	unused []uint64             // by symbol: the bits past its width
	picks  func(word int, condition uint64) uint64
}

type leafKey struct {
	symbol   *Symbol
	constant uint64
}

func newPackedWants(s *wantSetting) *packedWants {
	w := &packedWants{wantSetting: s, whole: s.run.newPacking(s.all), leaves: map[leafKey][]uint64{}}
	for _, symbol := range s.run.symbols {
		w.unused = append(w.unused, 0)
		if width := s.packed.Width(symbol); width > 1 {
			w.unused[len(w.unused)-1] = back.Exact << width
		}
	}
	if s.picker != nil {
		picks := s.packed.Packed(s.picker).Picks
		mask := map[bool]uint64{true: back.Exact}
		onTrue, onFalse := mask[picks(back.Exact)], mask[picks(0)]
		w.picks = func(_ int, condition uint64) uint64 {
			if s.packed.each == lanes {
				return condition&onTrue | ^condition&onFalse
			} else if picks(condition) {
				return back.Exact
			}
			return 0
		}
	}
	return w
}

func (w *packedWants) Row(node int32) []uint64 { return w.packed.at(w.Builder.Row(node)[0]) }

func (w *packedWants) Output(symbol int32, examples *bitset.BitSet) []back.Bits {
	p, wants := w.packed, make([]back.Bits, w.packed.words)
	for i := range p.words * p.each {
		word, mask := p.place(i)
		wants[word].Mask |= w.unused[symbol]
		if examples.Test(uint(w.examples[p.repeated(i)])) {
			wants[word].Value |= p.output[word] & mask
			wants[word].Mask |= mask
		}
	}
	return wants
}

func (w *packedWants) Undo(production int32, at int, want []back.Bits, args [][]uint64, into []back.Bits) bool {
	p, numbers := w.packed, &w.run.numbered.Productions[production]
	undo, anything, unused := p.operators[production].Undo[at], w.unused[numbers.Result], w.unused[numbers.Args[at]]
	p.args = slices.Grow(p.args[:0], len(args))[:len(args)]
	for i, bits := range want {
		if bits.Mask == anything {
			into[i] = back.Bits{Mask: unused}
			continue
		}
		for j, arg := range args {
			if j != at {
				p.args[j] = arg[i]
			}
		}
		needed, possible := undo(Bits(bits), p.args)
		if !possible {
			return false
		}
		into[i] = back.Bits{Value: needed.Value & needed.Mask &^ unused, Mask: needed.Mask | unused}
	}
	w.effort += len(want) / wordsToEffort
	return true
}

func (*packedWants) Passes([]back.Bits, []uint64) bool { return true }

// eval runs a program on all examples.
func (w *packedWants) eval(p *Program) []uint64 {
	if p.Production == nil {
		key := leafKey{symbol: p.Symbol}
		if p.Symbol.Input == 0 {
			key.constant = w.whole.Pack(p.Constant.Value)
		}
		if w.leaves[key] == nil {
			w.leaves[key] = w.whole.leaf(p)
		}
		return w.leaves[key]
	}
	args, row := make([][]uint64, len(p.Args)), make([]uint64, w.whole.words)
	for i, arg := range p.Args {
		args[i] = w.eval(arg)
	}
	w.whole.apply(slices.Index(w.whole.productions, p.Production), args, row)
	w.effort += rowEffort + len(row)/wordsToEffort
	return row
}

func (w *packedWants) Right(t *back.Term) *bitset.BitSet {
	return w.whole.matches(w.eval(w.programOfTerm(t)), w.whole.isRight, bitset.New(uint(len(w.all))))
}

func (w *packedWants) Picks(t *back.Term) (first, second *bitset.BitSet) {
	first = w.whole.matches(w.eval(w.programOfTerm(t)), w.picks, bitset.New(uint(len(w.all))))
	return first, first.Complement()
}

func (w *packedWants) Glance(node int32, isCondition bool, into *bitset.BitSet) {
	test := w.picks
	if !isCondition {
		test = w.packed.isRight
	}
	w.packed.matches(w.Row(node), test, into)
	w.effort += 1 + w.packed.words/(2*wordsToEffort)
}

func (w *packedWants) formulas(s *Symbol, want []back.Bits) (list []Formula) {
	for i := range w.examples {
		word, mask := w.packed.place(i)
		bits := Bits(want[word])
		if w.packed.each == lanes {
			bits = Bits{Value: spread(bits.Value & mask), Mask: spread(bits.Mask & mask)}
		}
		list = append(list, w.packed.Unpack(s, bits))
	}
	return list
}

// spread returns a truth value's word, from its lane.
func spread(lane uint64) uint64 {
	if lane == 0 {
		return 0
	}
	return back.Exact
}
