package text

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"syngar/synth"
)

const (
	// ifCost is that of two more pieces, so that a program without a condition
	// wins unless it is contrived.
	ifCost   = 20
	maxCases = 4
)

var errBranch = errors.New("the branch that its condition picks does not fit the input")

func choose(args []synth.Value) (synth.Value, error) {
	v := args[2]
	if args[0].(synth.Bool) {
		v = args[1]
	}
	if v == nil {
		return nil, errBranch
	}
	return v, nil
}

// defineBranches puts If on top of the grammar, if a condition tells the examples
// apart. A case for every example would memorise them, so each case but one needs two.
func (d *domain) defineBranches(inputs []input, e, f, direction *synth.Symbol) {
	cases := min(maxCases, (len(d.sample)+1)/2)
	if cases < 2 {
		return
	}
	symbol := func(name, meaning string, r role) *synth.Symbol {
		s := d.symbol(name, meaning, r)
		s.Rest = ifCost
		return s
	}
	c, before, some := symbol("c", "a condition", exact), len(d.grammar.Productions), false
	for _, in := range inputs {
		some = d.conditionRules(c, in) || some
	}
	if !some {
		d.grammar.Productions = d.grammar.Productions[:before]
		return
	}
	a, r := d.symbol("a", "the whole program", whole), symbol("r", "a branch", branch)
	b, g := symbol("b", "pieces joined, in a branch", branchJoined), symbol("g", "one piece, in a branch", branchPiece)
	h := symbol("h", "a piece whose case is to change, in a branch", branchUncased)
	d.grammar.Start, d.grammar.Bounds = a, fmt.Sprintf("up to %d cases and no edit of an empty piece", cases)
	d.rule(a, opStr, 1, first, f)
	d.rule(a, opConcat, pieceCost, concat, f, e)
	for n, rest := 2, r; ; n++ {
		if d.rule(a, opIf, ifCost, choose, c, r, rest); n == cases {
			break
		}
		more := symbol(fmt.Sprint("r", n), fmt.Sprint(n, " branches"), branch)
		d.rule(more, opIf, ifCost, choose, c, r, rest)
		rest = more
	}
	for _, s := range []*synth.Symbol{r, b} {
		d.rule(s, opStr, 1, first, g)
		d.rule(s, opConcat, pieceCost, concat, g, b)
	}
	d.rule(g, opConstStr, 1, first, d.labels().symbol("label"))
	for _, in := range inputs {
		q := symbol("q"+in.suffix, "a position in "+in.x.Name+", in a branch", exact)
		tokens, matches := d.tokensOf(d.sample, in.index)
		tokens = slices.DeleteFunc(tokens, func(c synth.Constant) bool { return c.Value.(token) < lowercase || c.Value == properCase })
		d.rule(q, opPos, 1, d.pos, in.x, &synth.Symbol{Name: "mark" + in.suffix, Constants: tokens},
			&synth.Symbol{Name: "j" + in.suffix, Constants: integers(-min(matches, 3), min(matches, 3), matchCost)}, direction)
		width := d.codeWidth(in.index)
		d.rule(q, opConstPos, 1, first, &synth.Symbol{Name: "at" + in.suffix, Constants: integers(-1-min(width, 4), max(width, 1), d.fixedCost(in.index))})
		for _, s := range []*synth.Symbol{g, h} {
			d.rule(s, opSubStr, 1, d.subStr, in.x, q, q)
			d.editRules(s, in.x, in.edits)
		}
		d.caseRules(g, in.x)
	}
	d.caseRules(g, h)
}

// codeWidth returns how far into an input a branch may cut at fixed positions:
// nowhere, unless it has a code of five or more digits or capitals.
func (d *domain) codeWidth(input int) (width int) {
	for _, e := range d.sample {
		s := d.scan(e.In[input].(synth.Text))
		if slices.ContainsFunc(slices.Concat(s.matches(digits), s.matches(caps)), func(m []int) bool { return m[1]-m[0] >= 5 }) {
			width = max(width, min(len(s.kinds)-1, 10))
		}
	}
	return width
}

// miss returns the form of a predicate that says a value is of no use for some output.
func miss(format string, fits func(want, s string) bool) *synth.Form {
	return &synth.Form{
		Format: func(symbol string, want synth.Value) string { return fmt.Sprintf(format, symbol, want) },
		Holds: func(v, want synth.Value) bool {
			return !fits(str(want), str(v))
		},
	}
}

var (
	differs     = miss("%s ≠ %s", func(want, s string) bool { return s == want })
	endsNot     = miss("%s does not end %s", strings.HasSuffix)
	absent      = miss("%s is not in %s", strings.Contains)
	absentAtAll = miss("%s is not in %s in any case", func(want, s string) bool { return strings.Contains(fold(want), fold(s)) })
	missOf      = [...]*synth.Form{branch: differs, branchJoined: endsNot, branchPiece: absent, branchUncased: absentAtAll}
)

func isMiss(p synth.Predicate) bool { return slices.Contains(missOf[branch:], p.Form) }

// missesOf lists the first outputs that a value in some role is of no use for.
func (d *domain) missesOf(r role, v synth.Value) (facts []synth.Predicate) {
	for _, e := range d.sample[:min(4, len(d.sample))] {
		if p := (synth.Predicate{Form: missOf[r], Arg: e.Out}); p.Holds(v) {
			facts = append(facts, p)
		}
	}
	return facts
}

// Blur forgets how a part of a branch is wrong on an example. So the state of a
// whole branch is just which examples it gets right.
func (d *domain) Blur(s *synth.Symbol, f synth.Formula, want synth.Value) synth.Formula {
	role := d.roles[s]
	if !role.blurred() {
		return f
	}
	if v, ok := f.Exact(); ok && missOf[role].Holds(v, want) || f.IsFalse() {
		return synth.Formula{{Form: missOf[role], Arg: want}}
	}
	return f
}

// transformBranch is Transform for If and the parts of branches. What has a part
// that is of no use for an output is of no use for it.
func (d *domain) transformBranch(p *synth.Production, args []synth.Formula) (synth.Formula, bool) {
	role := d.roles[p.Result]
	if p.Name == opIf {
		if c, ok := args[0].Exact(); !ok {
			return nil, true
		} else if c.(synth.Bool) {
			return args[1], true
		}
		return args[2], true
	}
	if !role.blurred() {
		return nil, false
	}
	for i, f := range args {
		if want, ok := f.Find(missOf[d.roles[p.Args[i]]]); ok {
			return synth.Formula{{Form: missOf[role], Arg: want}}, true
		}
	}
	return nil, true
}

// misses is the family of every s ≠ c, as far as a branch says so.
type misses struct{}

func (misses) Format(symbol string) string { return "whether " + symbol + " takes a wrong branch" }

func (misses) Members(f synth.Formula) synth.Formula {
	if i := slices.IndexFunc(f, isMiss); i >= 0 {
		return f[i : i+1]
	}
	return nil
}

// outcomes is the family of a branch's parts: the value, or that it is of no use.
type outcomes struct{}

func (outcomes) Format(symbol string) string { return "where " + symbol + " fits the output" }

func (outcomes) Members(f synth.Formula) synth.Formula {
	if _, ok := f.Exact(); ok {
		return f
	}
	return misses{}.Members(f)
}
