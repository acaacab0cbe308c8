package synth

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"syngar/synth/internal/back"
	"syngar/synth/internal/guided"
)

// openWants are those of an [Undoer], which are of the first example alone. A word has
// an entry of its column in its high half, and that entry's key, if it has one, in the low.
type openWants struct {
	*valueWants
	Undoer
	column  *column
	metered int
	numbers map[*Production]int32
	child   [1]back.Bits
	// bridged passes what the domain finds on to yield. It is made once, as bridges are tried by the million.
	bridged func(*Production, Constant) bool
	yield   func(back.Step) bool
}

func newOpenWants(s *wantSetting, u Undoer) *openWants {
	o := &openWants{valueWants: &valueWants{wantSetting: s}, Undoer: u, column: s.columns[0], metered: u.Work(), numbers: map[*Production]int32{}}
	for i, p := range o.column.productions {
		o.numbers[p] = int32(i)
	}
	o.bridged = func(p *Production, c Constant) bool { return o.yield(o.step(p, c)) }
	return o
}

func (o *openWants) Account() (int, error) {
	effort, err := o.wantSetting.Account()
	before := o.metered
	o.metered = o.Work()
	return effort + o.metered - before, err
}

func (o *openWants) word(entry int32) back.Bits {
	key, keyed := o.Key(o.column.entries[entry].formula)
	if !keyed {
		return back.Bits{Value: uint64(entry) << 32}
	}
	return back.Bits{Value: uint64(entry)<<32 | (key^key>>32)&keyBits, Mask: keyBits}
}

func (o *openWants) entry(word uint64) *entry { return &o.column.entries[word>>32] }

func (o *openWants) Row(node int32) []uint64 {
	for id := int32(len(o.rows)); id <= node; id++ {
		o.rows = append(o.rows, o.word(o.Builder.Row(id)[0]).Value)
	}
	return o.rows[node : node+1]
}

func (o *openWants) number(s *Symbol, want Formula) []back.Bits {
	o.child[0] = o.word(o.column.intern(s, want))
	o.effort += valueEffort
	return o.child[:]
}

func (o *openWants) Output(symbol int32, _ *bitset.BitSet) []back.Bits {
	return slices.Clone(o.number(o.column.symbols[symbol], o.Want(o.column.example.Out)))
}

func (o *openWants) Undo(production int32, at int, want []back.Bits, args [][]uint64, into []back.Bits) bool {
	p := o.column.productions[production]
	o.values = o.values[:0]
	for j, arg := range args {
		o.values = append(o.values, nil)
		if j != at {
			o.values[j] = o.entry(arg[0]).witness
		}
	}
	needed := p.Undo[at](o.entry(want[0].Value).formula, o.values)
	if needed.IsFalse() {
		return false
	}
	copy(into, o.number(p.Args[at], needed))
	return true
}

func (o *openWants) Passes(want []back.Bits, row []uint64) bool {
	o.effort++
	return o.entry(want[0].Value).formula.Holds(o.entry(row[0]).witness)
}

// Right is dear, as an open production plans its work anew each time.
func (o *openWants) Right(t *back.Term) *bitset.BitSet {
	o.effort += openEvalEffort * t.Size * len(o.all)
	return o.valueWants.Right(t)
}

const openEvalEffort = 60

// Blame blames nobody, as the wants are only to sift.
func (*openWants) Blame(*back.Term) {}

func (o *openWants) step(p *Production, c Constant) back.Step {
	return back.Step{Production: o.numbers[p], Constant: guided.Constant{Value: c.Value, Cost: c.Cost}}
}

func (o *openWants) Tries(production int32, at int, want []back.Bits, others int) (int, bool) {
	return o.Undoer.Tries(o.column.productions[production], at, o.entry(want[0].Value).formula, others)
}

func (o *openWants) Unchoose(symbol int32, want []back.Bits, room int, yield func(back.Step, int, []back.Bits) bool) {
	o.Undoer.Unchoose(o.column.symbols[symbol], o.entry(want[0].Value).formula, room, func(p *Production, c Constant, arg Formula, doubt int) bool {
		return yield(o.step(p, c), doubt, o.number(p.Args[0], arg))
	})
}

func (o *openWants) Bridge(node, symbol int32, want []back.Bits, room int, yield func(back.Step) bool) {
	from := o.entry(o.Row(node)[0])
	o.yield = yield
	o.Undoer.Bridge(from.symbol, from.witness, o.column.symbols[symbol], o.entry(want[0].Value).formula, room, o.bridged)
}

// mostReadings is how many of one term are tried.
const mostReadings = 256

func (o *openWants) Readings(t *back.Term, yield func(*back.Term) bool) {
	if !yield(t) {
		return
	}
	for _, reading := range o.readings(o.unfolded(t))[1:] {
		if !yield(reading) {
			return
		}
	}
}

// unfolded returns a term in which nodes stand only for terminals, so that each constant can be changed.
func (o *openWants) unfolded(t *back.Term) *back.Term {
	u := *t
	if t.Node != none && o.Nodes[t.Node].Edge != none {
		e := o.Edges[o.Nodes[t.Node].Edge]
		u.Node, u.Production = none, e.Production
		for _, arg := range o.Args(e) {
			u.Args = append(u.Args, back.TermOf(o.Builder, arg))
		}
		if e.Constant != none {
			u.Constant = o.Chosen[e.Constant]
		}
	}
	u.Args = slices.Clone(u.Args)
	for i, arg := range u.Args {
		u.Args[i] = o.unfolded(arg)
	}
	return &u
}

func (o *openWants) readings(t *back.Term) []*back.Term {
	list := []*back.Term{t}
	// vary adds a changed copy of each so far.
	vary := func(old []*back.Term, change func(*back.Term)) {
		for _, start := range old[:min(len(old), mostReadings-min(mostReadings, len(list)))] {
			u := *start
			u.Args = slices.Clone(u.Args)
			change(&u)
			list = append(list, &u)
		}
	}
	for i, arg := range t.Args {
		old := list
		for _, other := range o.readings(arg)[1:] {
			vary(old, func(u *back.Term) { u.Args[i], u.Cost = other, u.Cost+other.Cost-arg.Cost })
		}
	}
	if t.Constant.Value == nil {
		return list
	}
	p, old := o.programOfTerm(t), list
	if arg, err := p.Args[0].Eval(o.column.example.In...); err == nil {
		for _, c := range o.Meanings(p.Args[1].Constant, arg) {
			vary(old, func(u *back.Term) {
				u.Constant, u.Cost = o.step(p.Production, c).Constant, u.Cost+c.Cost-t.Constant.Cost
			})
		}
	}
	return list
}

func (o *openWants) formulas(_ *Symbol, want []back.Bits) []Formula {
	list := make([]Formula, len(o.examples))
	list[0] = o.entry(want[0].Value).formula
	return list
}
