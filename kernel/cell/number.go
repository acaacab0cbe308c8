package cell

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"syngar/kernel/internal/ast"
)

// A numeral is a numeric literal without its sign.
type numeral struct {
	value float64
	exact *big.Int // set for an integer past 2^53
}

// rounded reports whether value is not the integer that was written.
func (n numeral) rounded() bool {
	if n.exact == nil {
		return false
	}
	_, accuracy := new(big.Float).SetInt(n.exact).Float64()
	return accuracy != big.Exact
}

func (p *parser) atNumeral() bool {
	r := p.peek()
	return isDigit(r) || r == '.' && isDigit(p.peekSecond())
}

func (p *parser) skipDigits() {
	for p.at < len(p.src) && isDigit(rune(p.src[p.at])) {
		p.at++
	}
}

// numeral scans the literal at the cursor, where atNumeral holds.
func (p *parser) numeral() numeral {
	start := p.at
	if n, ok := p.prefixedInteger(); ok {
		return n
	}
	p.skipDigits()
	whole := p.at
	if p.peek() == '.' && !strings.ContainsRune("*/^'", p.peekSecond()) && (!p.has("...") || p.has("....")) {
		p.advance()
		p.skipDigits()
	}
	if r := p.peek(); r == 'e' || r == 'E' {
		mantissa := p.at
		p.advance()
		_ = p.eat("-") || p.eat("+")
		if isDigit(p.peek()) {
			p.skipDigits()
		} else {
			p.at = mantissa
		}
	}
	text := p.src[start:p.at]
	if p.at == whole {
		return integer(ast.Pos(start), text, 10)
	}
	v, err := strconv.ParseFloat(strings.Map(fold, text), 64)
	if err != nil {
		fail(tooLarge(ast.Pos(start), text))
	}
	return numeral{value: v}
}

// prefixedInteger scans 0x1F or 0b101.
func (p *parser) prefixedInteger() (numeral, bool) {
	rest := p.src[p.at:]
	if len(rest) < 3 || rest[0] != '0' {
		return numeral{}, false
	}
	base, digits := 16, "0123456789abcdefABCDEF"
	switch rest[1] {
	case 'x', 'X':
	case 'b', 'B':
		base, digits = 2, "01"
	default:
		return numeral{}, false
	}
	size := len(rest) - len(strings.TrimLeft(rest[2:], digits))
	if size == 2 {
		return numeral{}, false
	}
	n := integer(p.pos(), rest[2:size], base)
	p.at += size
	return n, true
}

func integer(pos ast.Pos, digits string, base int) numeral {
	if n, err := strconv.ParseUint(digits, base, 53); err == nil {
		return numeral{value: float64(n)}
	}
	// No float is this long in any base, and SetString takes quadratic time.
	if digits = strings.TrimLeft(digits, "0"); len(digits) <= 1024 {
		exact, _ := new(big.Int).SetString(digits, base)
		if v, _ := new(big.Float).SetInt(exact).Float64(); !math.IsInf(v, 0) {
			return numeral{value: v, exact: exact}
		}
	}
	panic(tooLarge(pos, digits))
}

func tooLarge(pos ast.Pos, text string) *ast.Error {
	return ast.Errorf(pos, "the number %s is too large for a 64-bit float", ast.Clip(text))
}

// number parses a numeric literal that stands as a term.
func (p *parser) number() ast.Expr {
	pos := p.pos()
	n := p.numeral()
	text := ast.Clip(p.src[pos:p.at])
	switch suffix := p.peekName(); {
	case suffix == "i" || suffix == "j" || suffix == "im":
		fail(ast.Errorf(pos, "%s%s is a complex number, and arrays here are real", text, suffix))
	case suffix != "":
		fail(ast.Errorf(pos, "%s%s is not a number", text, ast.Clip(suffix)).Mendf("write * to multiply"))
	case n.exact != nil:
		return &ast.BigInt{Pos: pos, Value: n.exact}
	}
	return &ast.Number{Pos: pos, Value: n.value}
}

// constant returns the value of a word that is a literal.
func constant(word string) (value float64, ok bool) {
	switch word {
	case "NaN", "nan":
		return math.NaN(), true
	case "Inf", "inf":
		return math.Inf(1), true
	case "true", "True":
		return 1, true
	case "false", "False":
		return 0, true
	}
	return 0, false
}

// atBigInteger reports whether an integer past 2^53 is at the cursor, with any sign.
func (p *parser) atBigInteger() bool {
	defer func(at int) { p.at = at }(p.at)
	_ = p.eat("-") || p.eat("+")
	return p.atNumeral() && p.numeral().exact != nil
}

// entry scans a plain entry of an array: a number or a constant, with its sign
// attached. If there is none, the cursor stays.
func (p *parser) entry() (float64, bool) {
	start, sign := p.at, 1.0
	if r := p.peek(); r == '-' || r == '+' {
		if p.advance(); r == '-' {
			sign = -1
		}
	}
	if p.atNumeral() {
		n := p.numeral()
		if n.rounded() {
			fail(ast.Errorf(ast.Pos(start), "%s is an integer past 2^53, which an array's 64-bit floats would round and merge with its neighbours",
				ast.Clip(p.src[start:p.at])).Mendf("use smaller numbers; only which entries are equal matters to a rearrangement"))
		}
		return sign * n.value, true
	}
	if v, ok := constant(p.name()); ok {
		return sign * v, true
	}
	p.at = start
	return 0, false
}
