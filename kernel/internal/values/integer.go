package values

import (
	"math"
	"math/big"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// maxBits bounds an exact integer, as it does in a script.
const maxBits = 1024

// exactInteger returns the operand as an exact integer, if it is one.
func (o operand) exactInteger() (*big.Int, bool) {
	if t, ok := o.Value.(*array.Tensor); ok && t.Len() == 1 && t.Labels() == nil && len(t.Data()) == 1 {
		v := t.Data()[0]
		return big.NewInt(int64(v)), v == math.Trunc(v) && math.Abs(v) <= 1<<53
	}
	return synth.AsInteger(o.Value)
}

// exactly does arithmetic on integers of which one is past 2^53. For a user's
// domain it also does any whose result is, as in 2^64 - 1.
func (e *evaluator) exactly(pos ast.Pos, op string, x, y operand) (Result, bool) {
	a, aWhole := x.exactInteger()
	b, bWhole := y.exactInteger()
	if !aWhole || !bWhole {
		return Result{}, false
	}
	_, xBig := synth.AsInteger(x.Value)
	_, yBig := synth.AsInteger(y.Value)
	z := new(big.Int)
	switch {
	case !xBig && !yBig && !e.Ragged:
		return Result{}, false
	case op == "+":
		z.Add(a, b)
	case op == "-":
		z.Sub(a, b)
	case op == "*":
		z.Mul(a, b)
	case (op == "^" || op == "**") && e.Ragged && b.Sign() >= 0 && b.Cmp(big.NewInt(maxBits)) <= 0:
		z.Exp(a, b, nil)
	default:
		return Result{}, false
	}
	switch {
	case z.BitLen() > maxBits:
		failf(pos, "the result is past the limit of 1,024 bits in an integer")
	case z.BitLen() <= 53:
		return number(float64(z.Int64())), xBig || yBig
	}
	return Result{Value: synth.Integer(z)}, true
}
