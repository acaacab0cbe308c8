package synth

import (
	"context"
	"slices"

	"github.com/bits-and-blooms/bitset"

	"syngar/synth/internal/back"
)

// A search on exact values may work back from the output. Package back does that on numbers, and this gives them their meaning.

const (
	// A want says more the more examples it covers, so the search starts with several: enough to hold
	// wantedBits, or wantedValues if they are not words. Telling conditions apart takes more still.
	wantedBits     = 256
	wantedValues   = 4
	branchExamples = 16
	// manyExamples is up to how many a wrong candidate brings in more than one.
	manyExamples = 32
	// keyBits are those by which words are looked up. They are the low ones, since a factor 2 costs a want a high one.
	keyBits = 1<<32 - 1
	// stateBytes is about what a state takes, with room for its lists to grow, and valueBytes what each of its values does.
	stateBytes = 360
	valueBytes = 24
)

// worksBack reports whether the run's searches on exact values do.
func (r *Run) worksBack() bool {
	_, blurs := r.Task.Domain.(Blurrer)
	declares := func(p *Production) bool { return p.Undo != nil || p.Picks != nil }
	return r.Options.Back == Yes && r.listed == nil && !blurs && slices.ContainsFunc(r.Task.Domain.Grammar().Productions, declares)
}

// isUndoer reports whether they do through open productions too.
func (r *Run) isUndoer() bool {
	_, undoes := r.Task.Domain.(Undoer)
	return undoes && r.worksBack()
}

// branch returns the conditional that can stand at the top of a program and of its own branches, or nil.
func (r *Run) branch() *back.Branch {
	g, b := r.Task.Domain.Grammar(), &back.Branch{}
	for s := g.Start; len(b.Above) < len(r.symbols) && !r.unbranched; {
		if i := slices.IndexFunc(g.Productions, func(p *Production) bool {
			return p.Picks != nil && p.Result == s && p.Args[1] == s && p.Args[2] == s
		}); i >= 0 {
			b.Production = int32(i)
			return b
		}
		i := slices.IndexFunc(g.Productions, func(p *Production) bool { return p.Bare && p.Result == s && !p.Args[0].Terminal() })
		if i < 0 {
			break
		}
		b.Above, s = append(b.Above, int32(i)), g.Productions[i].Args[0]
	}
	return nil
}

// firstExamples returns those that an automaton starts with.
func (r *Run) firstExamples() (examples []int) {
	count := 1
	if r.abs.concrete && r.worksBack() && !r.isUndoer() {
		count = wantedValues
		if packer := r.packer(); packer != nil {
			count = wantedBits / packer.Width(r.symbols[0])
		}
		if r.branch() != nil {
			count = max(count, branchExamples)
		}
	}
	for i := range min(count, len(r.Task.Examples)) {
		examples = append(examples, i)
	}
	return examples
}

// workedBack is what an automaton has besides what its builder made in turn.
type workedBack struct {
	back.Result
	transitions int // of the builder's own
	wants       *Want
}

// workBack builds an automaton of exact values until it, or working back beside it, has a program.
func (r *Run) workBack(ctx context.Context, b *build, it *Iteration) error {
	g := r.Task.Domain.Grammar()
	task := back.Task{Builder: b.Builder, Grammar: r.numbered, Branch: it.branch, Examples: it.Examples, Total: len(r.Task.Examples), Key: keyBits}
	for _, p := range g.Productions {
		undone := make([]bool, len(p.Undo))
		for at, undo := range p.Undo {
			undone[at] = undo != nil && !p.Args[at].Terminal() && !p.open()
		}
		if p.commutes() && len(undone) == 2 && undone[1] {
			undone[0] = false // it would give the same wants
		}
		if it.branch != nil && p == g.Productions[it.branch.Production] {
			undone = nil
		}
		task.Undone = append(task.Undone, undone)
	}
	setting, words := r.newWantSetting(b, it), len(it.Examples)
	setting.meaning = &valueWants{wantSetting: setting}
	if undoer, ok := r.Task.Domain.(Undoer); ok {
		open := newOpenWants(setting, undoer)
		_, task.Effort = undoer.Reach(it.limit, r.size())
		setting.meaning, task.Open, task.Bound = open, open, it.limit+1
	} else if b.packed != nil {
		setting.meaning, words = newPackedWants(setting), b.packed.words
	}
	if b.packed != nil && b.packed.each == lanes {
		task.Key = back.Exact
	}
	task.Semantics, task.MostStates = setting.meaning, int(r.Options.Memory)/(stateBytes+valueBytes*words)
	result, err := back.Work(ctx, task)
	if err != nil || result.Answer == nil {
		return err
	}
	b.candidate = b.programOfTerm(result.Answer)
	b.back = &workedBack{Result: result, transitions: b.Transitions}
	if result.Answer.Node == none {
		b.back.wants = b.wantsOf(setting.meaning, result)
	}
	back.Build(b.Builder, result.Answer)
	return nil
}

// programOfTerm returns a term's, which is nil for a hole.
func (b *build) programOfTerm(t *back.Term) *Program {
	if t.Node != none {
		return b.program(t.Node)
	} else if t.Production == none {
		return nil
	}
	production := b.columns[0].productions[t.Production]
	p := &Program{Symbol: production.Result, Production: production}
	for _, arg := range t.Args {
		p.Args = append(p.Args, b.programOfTerm(arg))
	}
	if c := t.Constant; c.Value != nil {
		p.Args = append(p.Args, &Program{Symbol: production.Args[1], Constant: Constant{c.Value.(Value), c.Cost}})
	}
	return p
}

// wantsOf returns the wants of the answer, and of the terms that were not met.
func (b *build) wantsOf(m meaning, result back.Result) *Want {
	var visit func(w *Want, t *back.Term, met bool)
	visit = func(w *Want, t *back.Term, met bool) {
		if t.Node != none || t.Production == none {
			return
		}
		context := b.programOfTerm(t)
		for at, arg := range t.Args {
			if arg.Want != nil {
				context.Args[at] = nil
			}
		}
		for at, arg := range t.Args {
			if arg.Want == nil {
				continue
			}
			s := context.Production.Args[at]
			next := &Want{Symbol: s, Values: m.formulas(s, arg.Want), Context: context, At: at}
			if met {
				next.Met = b.programOfTerm(arg)
			}
			i := slices.IndexFunc(w.Next, func(old *Want) bool {
				return old.Symbol == s && slices.EqualFunc(old.Values, next.Values, Formula.equal)
			})
			if i < 0 || met {
				i, w.Next = len(w.Next), append(w.Next, next)
			}
			visit(w.Next[i], arg, met)
		}
	}
	start := b.columns[0].symbols[0]
	output := &Want{Symbol: start, Met: b.candidate}
	for _, c := range b.columns {
		if !c.avoid {
			output.Values = append(output.Values, exactly(c.example.Out))
		}
	}
	visit(output, result.Answer, true)
	for _, t := range result.Unmet {
		visit(output, t, false)
	}
	return output
}

// A meaning is that of wants.
type meaning interface {
	back.Semantics
	// formulas returns what a want asks of each of the automaton's examples.
	formulas(s *Symbol, want []back.Bits) []Formula
}

// A wantSetting is an automaton with the examples that it is built over, among all.
type wantSetting struct {
	*build
	run      *Run
	all      []Example
	examples []int
	picker   *Production // the conditional, if there is one
	meaning  meaning
	effort   int
	err      error
}

func (r *Run) newWantSetting(b *build, it *Iteration) *wantSetting {
	s := &wantSetting{build: b, run: r, all: r.Task.Examples, examples: it.Examples}
	if it.branch != nil {
		s.picker = b.columns[0].productions[it.branch.Production]
	}
	return s
}

// Account implements [back.Semantics].
func (s *wantSetting) Account() (effort int, err error) {
	effort, s.effort = s.effort, 0
	return effort, s.run.orScriptError(s.err)
}

// Admits implements [back.Semantics].
func (s *wantSetting) Admits(t *back.Term) bool {
	unlike := s.run.Options.Unlike
	if unlike == nil {
		return true
	}
	got, err := s.programOfTerm(t).Eval(unlike.In...)
	s.effort += evalEffort * (1 + t.Size)
	return err == nil && !gives(s.run.Task.Domain, got, *unlike, true)
}

// Blame implements [back.Semantics]. A part that is undefined where nothing was wanted of it is nobody's fault.
func (s *wantSetting) Blame(t *back.Term) {
	for _, arg := range t.Args {
		if arg.Want != nil && s.err == nil {
			s.Blame(arg)
		}
	}
	if t.Node != none || s.err != nil {
		return
	}
	p := s.programOfTerm(t)
	for i, want := range s.meaning.formulas(p.Symbol, t.Want) {
		values := make([]Value, len(p.Args))
		for j, arg := range p.Args {
			values[j], _ = arg.Eval(s.all[s.examples[i]].In...) // nil where it fails
		}
		s.test(p.Production, values, want)
	}
}

// test ends the work if some arguments, which were to meet a want, give a result that does not.
func (s *wantSetting) test(p *Production, args []Value, want Formula) {
	if slices.Contains(args, nil) || s.err != nil {
		return
	}
	if got := p.Apply(args); got != nil && !want.Holds(got) {
		written := make([]string, len(args))
		for i, v := range args {
			written[i] = v.String()
		}
		bug := unsoundf("%s is undone wrongly, or picks another branch than it says: for %s it led to %s, which is %s",
			p.Name, want.Format(p.Result.Name), p.Format(written...), got)
		bug.blameless, s.err = true, bug
	}
}

// valueWants are those of any domain. A word is an entry of an example's column.
// A want that is no single value has no mask, and one more than its formula's entry; true has 0.
type valueWants struct {
	*wantSetting
	rows   []uint64
	values []Value
}

func (v *valueWants) Row(node int32) []uint64 {
	k := len(v.examples)
	for id := len(v.rows) / k; id <= int(node); id++ {
		for _, entry := range v.Builder.Row(int32(id))[:k] {
			v.rows = append(v.rows, uint64(entry))
		}
	}
	return v.rows[int(node)*k:][:k]
}

// value returns that of an entry, or nil where a program fails.
func (v *valueWants) value(column int, entry uint64) Value {
	return v.columns[column].entries[entry].witness
}

func (v *valueWants) formula(column int, want back.Bits) Formula {
	if want.Mask == back.Exact {
		return v.columns[column].entries[want.Value].formula
	} else if want.Value == 0 {
		return nil
	}
	return v.columns[column].entries[want.Value-1].formula
}

// want numbers a formula. It reports false for one that no program can meet.
func (v *valueWants) want(column int, s *Symbol, f Formula) (back.Bits, bool) {
	if len(f) == 0 || f.IsFalse() {
		return back.Bits{}, len(f) == 0
	}
	c := v.columns[column]
	entry := c.intern(s, f)
	v.effort += valueEffort
	if _, exact := f.Exact(); exact {
		return back.Bits{Value: uint64(entry), Mask: back.Exact}, !c.Marks[entry].Dead
	}
	return back.Bits{Value: uint64(entry) + 1}, true
}

func (v *valueWants) Output(symbol int32, examples *bitset.BitSet) []back.Bits {
	wants := make([]back.Bits, len(v.examples))
	for i, c := range v.columns[:len(wants)] {
		if examples.Test(uint(v.examples[i])) {
			wants[i], _ = v.want(i, c.symbols[symbol], exactly(c.example.Out))
		}
	}
	return wants
}

func (v *valueWants) Undo(production int32, at int, want []back.Bits, args [][]uint64, into []back.Bits) bool {
	p := v.columns[0].productions[production]
	for i, c := range v.columns[:len(want)] {
		f := v.formula(i, want[i])
		into[i], v.values = back.Bits{}, v.values[:0]
		if f == nil {
			continue
		}
		for j, arg := range args {
			v.values = append(v.values, nil)
			if j != at {
				v.values[j] = v.value(i, arg[i])
			}
			if j != at && v.values[j] == nil {
				return false
			}
		}
		before := c.metered()
		needed := p.Undo[at](f, v.values)
		bits, possible := v.want(i, p.Args[at], needed)
		into[i] = bits
		v.effort += undoEffort + c.metered() - before
		if !possible {
			return false
		} else if arg, exact := needed.Exact(); exact && c.script != nil && c.isAudited() {
			v.values[at] = arg
			v.test(p, v.values, f)
		}
	}
	return true
}

func (v *valueWants) Passes(want []back.Bits, row []uint64) bool {
	for i, bits := range want {
		if bits.Mask == 0 && bits.Value != 0 {
			v.effort++
			if value := v.value(i, row[i]); value == nil || !v.formula(i, bits).Holds(value) {
				return false
			}
		}
	}
	return true
}

// each returns the examples on which a term has a value that passes a test.
func (v *valueWants) each(t *back.Term, test func(Value, Example) bool) *bitset.BitSet {
	p, set := v.programOfTerm(t), bitset.New(uint(len(v.all)))
	for i, e := range v.all {
		got, err := p.Eval(e.In...)
		set.SetTo(uint(i), err == nil && test(got, e))
	}
	v.effort += evalEffort * (1 + p.Size()) * len(v.all)
	return set
}

func (v *valueWants) isRight(got Value, e Example) bool {
	return gives(v.run.Task.Domain, got, e, v.run.strict)
}

func (v *valueWants) Right(t *back.Term) *bitset.BitSet { return v.each(t, v.isRight) }

func (v *valueWants) Picks(t *back.Term) (first, second *bitset.BitSet) {
	return v.each(t, func(c Value, _ Example) bool { return v.picker.Picks(c) }), v.each(t, func(c Value, _ Example) bool { return !v.picker.Picks(c) })
}

func (v *valueWants) Glance(node int32, isCondition bool, into *bitset.BitSet) {
	for i, entry := range v.Row(node) {
		got := v.value(i, entry)
		into.SetTo(uint(i), got != nil && (isCondition && v.picker.Picks(got) || !isCondition && v.isRight(got, v.columns[i].example)))
	}
	v.effort += len(v.columns)
}

func (v *valueWants) formulas(_ *Symbol, want []back.Bits) (list []Formula) {
	for i, bits := range want {
		list = append(list, v.formula(i, bits))
	}
	return list
}
