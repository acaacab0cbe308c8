package text

import (
	"slices"
	"strconv"

	"syngar/synth"
)

// The names of the productions.
const (
	opStr        = "Str"
	opConcat     = "Concat"
	opConstStr   = "ConstStr"
	opSubStr     = "SubStr"
	opPos        = "Pos"
	opConstPos   = "ConstPos"
	opOffset     = "Offset"
	opUpper      = "Upper"
	opLower      = "Lower"
	opProper     = "Proper"
	opTrim       = "Trim"
	opTrimLeft   = "TrimLeft"
	opTrimRight  = "TrimRight"
	opReplace    = "Replace"
	opIf         = "If"
	opContains   = "Contains"
	opStartsWith = "StartsWith"
	opEndsWith   = "EndsWith"
	opMatches    = "Matches"
	opAtLeast    = "AtLeast"
)

// Costs favour few pieces, positions by token over fixed ones, and a plain piece
// over an edited one.
const (
	pieceCost = 7
	editCost  = 3
	// inputCost is that of SubStr(x, ConstPos(0), ConstPos(-1)), which an edit of x saves writing.
	inputCost = 3
	maxOffset = 6
)

// A role says how a nonterminal's value must relate to the output.
type role int

const (
	exact    role = iota // in no way, and it is known from the start
	position             // in no way, and it is learned
	whole                // it is the output
	joined               // it ends the output
	piece                // it is in the output
	uncased              // it is in the output, but for case
	unedited             // its letters and digits are

	// A branch has to be right only on some examples, so these four blur where
	// those above have dead ends.
	branch
	branchJoined
	branchPiece
	branchUncased
)

// measured reports whether predicates speak of lengths and characters.
func (r role) measured() bool { return r == whole || r == joined || r == piece }

func (r role) blurred() bool { return r >= branch }

type semantics = func([]synth.Value) (synth.Value, error)

func first(args []synth.Value) (synth.Value, error) { return args[0], nil }

func (d *domain) symbol(name, meaning string, r role) *synth.Symbol {
	s := &synth.Symbol{Name: name, Meaning: meaning}
	d.roles[s] = r
	return s
}

func (d *domain) rule(result *synth.Symbol, name string, cost int, eval semantics, args ...*synth.Symbol) {
	p := &synth.Production{Name: name, Result: result, Args: args, Cost: cost, Free: name != opStr && name != opConcat, Eval: eval}
	if name == opIf {
		p.Lazy = []bool{false, true, true}
	}
	d.grammar.Productions = append(d.grammar.Productions, p)
}

// An input has the symbols that belong to one of the examples' inputs.
type input struct {
	index  int
	suffix string // of their names
	x      *synth.Symbol
	edits  edits
}

func (d *domain) defineGrammar() {
	e, f := d.symbol("e", "pieces joined", joined), d.symbol("f", "one piece", piece)
	d.grammar = &synth.Grammar{Start: e, Unit: "piece"}
	d.rule(e, opStr, 1, first, f)
	d.rule(e, opConcat, pieceCost, concat, f, e)
	d.rule(f, opConstStr, 1, first, d.commonStrings().symbol("s"))
	direction := &synth.Symbol{Name: "d", Constants: []synth.Constant{{Value: start}, {Value: end}}}
	nearby := &synth.Symbol{Name: "j", Constants: integers(-2, 2, matchCost)}
	offsets := &synth.Symbol{Name: "n", Constants: integers(-maxOffset, maxOffset, offsetCost)}
	var t, u *synth.Symbol
	if d.wide {
		t, u = d.symbol("t", "an edited piece whose case is to change", uncased), d.symbol("u", "a piece that is to be edited", unedited)
	}
	inputs := make([]input, d.inputs)
	for i := range inputs {
		in := &inputs[i]
		if in.index = i; d.inputs > 1 {
			in.suffix = strconv.Itoa(i + 1)
		}
		in.x = &synth.Symbol{Name: "x" + in.suffix, Input: i + 1}
		p := d.symbol("p"+in.suffix, "a position in "+in.x.Name, position)
		// A program that fits must work on the first example, so no other tokens are of use.
		tokens, matches := d.tokensOf(d.examples[:1], i)
		if d.wide {
			in.edits = d.inputEdits(*in)
			d.editRules(f, in.x, in.edits)
		}
		d.rule(f, opSubStr, 1, d.subStr, in.x, p, p)
		d.rule(p, opPos, 1, d.pos, in.x, &synth.Symbol{Name: "token" + in.suffix, Constants: tokens},
			&synth.Symbol{Name: "k" + in.suffix, Constants: integers(-matches, matches, matchCost)}, direction)
		n := length(d.examples[0].In[i].(synth.Text))
		d.rule(p, opConstPos, 1, first, &synth.Symbol{Name: "i" + in.suffix, Constants: integers(-n-1, n, d.fixedCost(i))})
		if d.wide {
			// Words are reached from what parts them. Offsets from letters too would fit almost any two examples.
			anchors := slices.DeleteFunc(slices.Clone(tokens), func(c synth.Constant) bool { return c.Value.(token) < digits })
			d.rule(p, opOffset, 1, d.offset, in.x, &synth.Symbol{Name: "anchor" + in.suffix, Constants: anchors}, nearby, direction, offsets)
			d.caseRules(f, in.x)
			d.rule(u, opSubStr, 1, d.subStr, in.x, p, p)
			d.editRules(u, in.x, in.edits)
		}
	}
	if d.wide {
		edits := d.pieceEdits()
		d.caseRules(f, u)
		d.editRules(f, u, edits)
		d.caseRules(f, t)
		d.editRules(t, u, edits)
		d.defineBranches(inputs, e, f, direction)
	}
}

// operandCost is what an edit's operand adds to the rule itself.
func operandCost(s *synth.Symbol) int {
	if s.Input > 0 {
		return inputCost
	}
	return 0
}

func (d *domain) caseRules(result, of *synth.Symbol) {
	cost := editCost + operandCost(of)
	d.rule(result, opUpper, cost, unary(upper), of)
	d.rule(result, opLower, cost, unary(lower), of)
	d.rule(result, opProper, cost, unary(proper), of)
}

// editRules adds Trim and Replace. Spaces around a whole input are so often
// strays that trimming them costs as little as a cut at a token.
func (d *domain) editRules(result, of *synth.Symbol, e edits) {
	cost := editCost + operandCost(of)
	d.rule(result, opTrim, max(editCost, 1+operandCost(of)), unary(trimSpace), of)
	d.rule(result, opTrimLeft, cost, trimLeft, of, e.char)
	d.rule(result, opTrimRight, cost, trimRight, of, e.char)
	d.rule(result, opTrim, cost+1, trim, of, e.char)
	if of.Input == 0 {
		cost += pieceCost + signCost // or it would stand in for a constant next to the piece
	}
	d.rule(result, opReplace, cost, d.replace, of, e.old, e.new)
}
