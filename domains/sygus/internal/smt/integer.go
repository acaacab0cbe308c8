package smt

import (
	"cmp"
	"math/big"

	"syngar/synth"
)

// The theory of integers. SMT-LIB leaves open what a division by zero gives, so no program may rely on it: here it is undefined.

// Number returns an integer, or a bit-vector without a sign. It must not be changed.
func Number(v synth.Value) *big.Int {
	if b, ok := v.(BitVec); ok {
		return b.Unsigned()
	}
	n, _ := synth.AsInteger(v)
	return n
}

// smallBound keeps the sum and the product of two numbers within a word.
const smallBound = 1 << 31

// arithmetic returns an operation that is quick on small numbers.
func arithmetic(small func(a, b int64) int64, large func(z, a, b *big.Int) *big.Int) func(a, b synth.Value) synth.Value {
	return func(a, b synth.Value) synth.Value {
		x, isInt := a.(synth.Int)
		y, alsoInt := b.(synth.Int)
		if isInt && alsoInt && max(x, y) < smallBound && min(x, y) > -smallBound {
			return synth.Int(small(int64(x), int64(y)))
		}
		if n := large(new(big.Int), Number(a), Number(b)); n.BitLen() <= MaxWidth {
			return synth.Integer(n)
		}
		return nil
	}
}

// euclid returns the remainder that is not negative.
func euclid(a, b int64) int64 {
	r := a % b
	if r < 0 {
		r += max(b, -b)
	}
	return r
}

var (
	plus     = arithmetic(func(a, b int64) int64 { return a + b }, (*big.Int).Add)
	minus    = arithmetic(func(a, b int64) int64 { return a - b }, (*big.Int).Sub)
	times    = arithmetic(func(a, b int64) int64 { return a * b }, (*big.Int).Mul)
	divided  = arithmetic(func(a, b int64) int64 { return (a - euclid(a, b)) / b }, (*big.Int).Div)
	leftOver = arithmetic(euclid, (*big.Int).Mod)

	zero synth.Value = synth.Int(0)
)

func compare(a, b synth.Value) int {
	x, isInt := a.(synth.Int)
	if y, alsoInt := b.(synth.Int); isInt && alsoInt {
		return cmp.Compare(x, y)
	}
	return Number(a).Cmp(Number(b))
}

// atLeast is the form of a want for a length that may run past the end.
var atLeast = &synth.Form{
	Format: func(symbol string, n synth.Value) string { return symbol + " ≥ " + n.String() },
	Holds:  func(v, n synth.Value) bool { return compare(v, n) >= 0 },
}

func integerMaker(name string) maker {
	one, two := []Sort{Int}, []Sort{Int, Int}
	switch name {
	case "+":
		o := ring(plus)
		o.commutes, o.undo[1] = true, rising(func(w synth.Value, args []synth.Value) synth.Value { return minus(w, args[0]) })
		return fixed(o)
	case "-":
		return subtraction
	case "*":
		o := ring(times)
		o.commutes, o.undo[1] = true, undoProduct
		return fixed(o)
	case "div", "mod":
		divide := map[string]func(a, b synth.Value) synth.Value{"div": divided, "mod": leftOver}[name]
		return fixed(operator{args: two, result: Int, partial: true, eval: func(args []synth.Value) synth.Value {
			if args[1] == zero {
				return nil
			}
			return divide(args[0], args[1])
		}})
	case "abs":
		return fixed(operator{args: one, result: Int, eval: func(args []synth.Value) synth.Value { return synth.Integer(new(big.Int).Abs(Number(args[0]))) }})
	case "<", "<=", ">", ">=":
		holds := orders[map[string]string{"<": "lt", "<=": "le", ">": "gt", ">=": "ge"}[name]]
		return fixed(operator{args: two, result: Bool, eval: func(args []synth.Value) synth.Value { return synth.Bool(holds(compare(args[0], args[1]))) }})
	}
	return nil
}

// ring returns an operator whose remainders follow from its arguments'.
func ring(f func(a, b synth.Value) synth.Value) operator {
	return operator{args: []Sort{Int, Int}, result: Int,
		eval: func(args []synth.Value) synth.Value { return f(args[0], args[len(args)-1]) },
		facts: func(args []synth.Formula) (facts synth.Formula) {
			for _, m := range moduli {
				q := Question{Kind: Remainder, At: m}
				a, known := q.ask(args[0])
				if b, also := q.ask(args[len(args)-1]); known && also {
					facts = append(facts, q.Members(synth.Formula{synth.Is(f(synth.Int(a), synth.Int(b)))})...)
				}
			}
			return facts
		}}
}

func subtraction(indices []int, args []Sort) *operator {
	o := ring(minus)
	o.undo[0] = rising(func(w synth.Value, args []synth.Value) synth.Value { return plus(w, args[1]) })
	o.undo[1] = single(func(w synth.Value, args []synth.Value) synth.Value { return minus(args[0], w) })
	if len(args) == 1 {
		o = ring(func(a, _ synth.Value) synth.Value { return minus(zero, a) })
		o.args, o.undo[0] = o.args[:1], single(func(w synth.Value, _ []synth.Value) synth.Value { return minus(zero, w) })
	}
	return fixed(o)(indices, args)
}

// single undoes an operator by a function that returns the one argument that gives a value, or nil.
func single(source func(want synth.Value, args []synth.Value) synth.Value) undoing {
	return byValue(func(into synth.List, want synth.Value, args []synth.Value) synth.List {
		if v := source(want, args); v != nil {
			return append(into, v)
		}
		return into
	})
}

// rising is single, for an operator whose result rises with the argument.
func rising(source func(want synth.Value, args []synth.Value) synth.Value) undoing {
	undo := single(source)
	return func(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
		if least, bounded := want.Find(atLeast); bounded {
			least = source(least, args)
			return synth.Formula{{Form: atLeast, Arg: least}}, least != nil
		}
		return undo(want, args)
	}
}

var undoFactor = single(func(w synth.Value, args []synth.Value) synth.Value {
	if leftOver(w, args[0]) != zero {
		return nil
	}
	return divided(w, args[0])
})

func undoProduct(want synth.Formula, args []synth.Value) (synth.Formula, bool) {
	if args[0] == zero {
		return nil, want.Holds(zero)
	}
	return undoFactor(want, args)
}
