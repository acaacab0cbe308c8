package sygus

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"syngar/domains/sygus/internal/problem"
	"syngar/domains/sygus/internal/smt"
	"syngar/synth"
)

const (
	// Up to exampleBits of input, every input is an example from the start; up to checkedBits, an answer is run on each.
	exampleBits = 8
	checkedBits = 16
	// Otherwise a search starts with so many examples, or with truthExamples if an output holds only one bit.
	firstExamples = 8
	truthExamples = 128
	// tests is how many more inputs an answer is run on.
	tests = 4000
)

// A reference is a function that the answer must equal.
type reference struct {
	*problem.Problem
	eval func([]synth.Value) synth.Value
	// bits is how many the inputs have together, or 0 if there is no end to them.
	bits int
	// assurances has what is known of the programs that have passed, by their text.
	assurances map[string]assurance
}

type assurance struct {
	proved bool
	how    string
}

func newReference(file *problem.Problem) *reference {
	r := &reference{Problem: file, eval: file.Reference.Eval(), assurances: map[string]assurance{}}
	for _, v := range file.Params {
		if v.Sort == smt.Int || v.Sort == smt.String {
			r.bits = 0
			break
		}
		r.bits += max(1, int(v.Sort))
	}
	return r
}

// inputs yields all if they have up to so many bits, and else so many seeded ones.
func (r *reference) inputs(bits, count int) (inputs iter.Seq[[]synth.Value], all bool) {
	if r.bits == 0 || r.bits > bits {
		return r.someInputs(count), false
	}
	return func(yield func([]synth.Value) bool) {
		for n := range uint64(1) << r.bits {
			in := make([]synth.Value, len(r.Params))
			for i, v := range slices.Backward(r.Params) {
				width := max(1, int(v.Sort))
				in[i], n = smt.Unpack(v.Sort, n&(1<<width-1)), n>>width
			}
			if !yield(in) {
				return
			}
		}
	}, true
}

// someInputs begins with plain random ones, which tell most programs apart, and then mixes in those at the edges.
func (r *reference) someInputs(count int) iter.Seq[[]synth.Value] {
	return func(yield func([]synth.Value) bool) {
		random, constants := rand.New(rand.NewPCG(20, 18)), r.Reference.Constants()
		for n := range count {
			in := make([]synth.Value, len(r.Params))
			for i, v := range r.Params {
				in[i] = randomValue(v.Sort, random, constants, n >= firstExamples/2 && random.IntN(3) > 0)
				if other := random.IntN(len(in)); n >= firstExamples && other < i && r.Params[other].Sort == v.Sort && v.Sort != smt.Bool && random.IntN(4) == 0 {
					in[i] = in[other]
				}
			}
			if !yield(in) {
				return
			}
		}
	}
}

// randomValue returns one of a sort. One at an edge is small, or near a power of two or one of some constants.
func randomValue(s smt.Sort, random *rand.Rand, constants []synth.Value, atEdge bool) synth.Value {
	constants = slices.DeleteFunc(slices.Clone(constants), func(v synth.Value) bool { return smt.SortOf(v) != s })
	switch s {
	case smt.Bool:
		return synth.Bool(random.IntN(2) == 0)
	case smt.String:
		const letters = "abcxyzABC0123456789 -.,"
		var text synth.Text
		for n := random.IntN(12); n > 0 && (!atEdge || random.IntN(3) > 0); n-- {
			if piece := random.IntN(4*len(constants) + 1); piece < len(constants) && len(text) < 100 {
				text += constants[piece].(synth.Text)
			}
			text += synth.Text(letters[random.IntN(len(letters))])
		}
		return text
	}
	n, width := new(big.Int), int(s)
	if s == smt.Int {
		width = 8
	}
	for bit := range width {
		n.SetBit(n, bit, random.UintN(2))
	}
	switch edge := random.IntN(4); {
	case !atEdge:
	case edge == 0 && len(constants) > 0:
		n.Add(smt.Number(constants[random.IntN(len(constants))]), big.NewInt(random.Int64N(3)-1))
	case edge == 1:
		n.Lsh(big.NewInt(1), uint(max(0, width-1-random.IntN(2)*random.IntN(width)))).Sub(n, big.NewInt(random.Int64N(2)))
	case edge == 2:
		n.Lsh(n, random.UintN(uint(width)))
	default:
		n.SetInt64(random.Int64N(int64(width)+4)>>random.IntN(4)).Sub(n, big.NewInt(random.Int64N(3)))
	}
	if s != smt.Int {
		return smt.NewBitVec(s, n)
	} else if !atEdge && random.IntN(3) == 0 {
		n.Neg(n)
	}
	return synth.Integer(n)
}

func (r *reference) firstExamples() (examples []synth.Example) {
	count := firstExamples
	if r.Sort == smt.Bool {
		count = truthExamples
	}
	inputs, all := r.inputs(exampleBits, tests)
	for in := range inputs {
		if out := r.eval(in); out != nil {
			examples = append(examples, synth.Example{In: in, Out: out})
		}
		if !all && len(examples) == count {
			break
		}
	}
	return examples
}

// Verify implements [synth.Verifier].
func (d *domain) Verify(ctx context.Context, p *synth.Program) *synth.Example {
	r := d.reference
	if r == nil {
		return nil
	} else if _, passed := r.assurances[p.String()]; passed {
		return nil
	}
	f := d.function(p)
	eval, open := f.Eval(), false
	refutes := func(in []synth.Value) *synth.Example {
		want := r.eval(in)
		open = open || want == nil
		if got := eval(in); want == nil || got != nil && got.Equal(want) {
			return nil
		}
		return &synth.Example{In: in, Out: want}
	}
	inputs, all := r.inputs(checkedBits, tests)
	for in := range inputs {
		if e := refutes(in); e != nil || ctx.Err() != nil {
			return e
		}
	}
	if all && !open {
		r.assurances[p.String()] = assurance{true, fmt.Sprintf("It equals the reference function on all %d inputs.", 1<<r.bits)}
		return nil
	}
	in, err := differ(ctx, r.Reference, f)
	if in != nil {
		if e := refutes(in); e != nil {
			return e
		}
		err = errUnspecified
	}
	if err == nil {
		r.assurances[p.String()] = assurance{true, "It equals the reference function on all inputs, as cvc5 has proved."}
	} else if ctx.Err() == nil {
		r.assurances[p.String()] = assurance{false, fmt.Sprintf("It was tested, and not proved: it equals the reference function on the inputs that were tried, but %s.", err)}
	}
	return nil
}

// Assurance implements [ability.Assurer].
func (d *domain) Assurance(p *synth.Program) (sentence string, proved bool) {
	if d.reference == nil {
		return "", true
	}
	a := d.reference.assurances[p.String()]
	return a.how, a.proved
}
