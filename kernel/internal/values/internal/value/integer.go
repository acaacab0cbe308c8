package value

import (
	"math/big"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// maxBits bounds an exact integer, as it does in a script.
const maxBits = 1024

// IsBig reports whether the value is an integer past 2^53, which is in no array.
func (o Operand) IsBig() bool {
	_, ok := synth.AsInteger(o.Value)
	return ok
}

// exactInteger returns the operand as an exact integer, if it is one.
func (o Operand) exactInteger() (*big.Int, bool) {
	if t, ok := o.Value.(*array.Tensor); ok && t.Len() == 1 && t.Labels() == nil {
		v := t.Data()[0]
		return big.NewInt(int64(v)), IsWhole(v)
	}
	return synth.AsInteger(o.Value)
}

// exactly does arithmetic on integers of which one is past 2^53. For a user's
// domain it also does any whose result is, as in 2^64 - 1.
func (c *Calculator) exactly(pos ast.Pos, op string, x, y Operand) (Result, bool) {
	a, aWhole := x.exactInteger()
	b, bWhole := y.exactInteger()
	anyBig := x.IsBig() || y.IsBig()
	z := new(big.Int)
	switch {
	case !aWhole || !bWhole || !anyBig && !c.Ragged:
		return Result{}, false
	case op == "+":
		z.Add(a, b)
	case op == "-":
		z.Sub(a, b)
	case op == "*":
		z.Mul(a, b)
	case (op == "^" || op == "**") && c.Ragged && b.Sign() >= 0 && b.Cmp(big.NewInt(maxBits)) <= 0:
		z.Exp(a, b, nil)
	default:
		return Result{}, false
	}
	switch {
	case z.BitLen() > maxBits:
		Failf(pos, "the result is past the limit of 1,024 bits in an integer")
	case z.BitLen() <= 53:
		return Number(float64(z.Int64())), anyBig
	}
	return Result{Value: synth.Integer(z)}, true
}
