// Package number says which text is a number, and which number, for tables that
// are pasted and tables that are read from files alike.
package number

import (
	"errors"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
)

// The reasons why some text gives no number. Each reads on from that text.
var (
	ErrSyntax    = errors.New("is not a number")
	ErrAmbiguous = errors.New("may mark thousands or decimals")
	ErrTooLarge  = errors.New("is too large for a 64-bit float")
	ErrRounded   = errors.New("is an integer past 2^53, which an array's 64-bit floats would round and merge with its neighbours")
)

// A Numeral is a number as it was written, without its sign.
type Numeral struct {
	Value float64
	Exact *big.Int // set for an integer past 2^53
}

// Rounded reports whether Value is not the integer that was written.
func (n Numeral) Rounded() bool {
	return n.Exact != nil && n.Exact.BitLen()-int(n.Exact.TrailingZeroBits()) > 53
}

// Parse reads digits in a base. In base 10 they may have a point and an exponent.
func Parse(text string, base int) (Numeral, error) {
	if base == 10 && !isDigits(text) {
		return parseFloat(text)
	}
	if n, err := strconv.ParseUint(text, base, 53); err == nil {
		return Numeral{Value: float64(n)}, nil
	}
	// No float is longer than this in any base, and SetString takes quadratic time.
	const longest = 1024
	digits := strings.TrimLeft(text, "0")
	if len(digits) > longest {
		return Numeral{}, ErrTooLarge
	}
	exact, ok := new(big.Int).SetString(strings.Clone(digits), base) // so that text need not be on the heap
	if !ok {
		return Numeral{}, ErrSyntax
	}
	v, _ := exact.Float64()
	if math.IsInf(v, 0) {
		return Numeral{}, ErrTooLarge
	}
	return Numeral{v, exact}, nil
}

func parseFloat(text string) (Numeral, error) {
	// Go's own syntax has signs, words, underscores and hexadecimal too.
	if text == "" || text[0] < '.' || text[0] > '9' || strings.ContainsAny(text, "xX_") {
		return Numeral{}, ErrSyntax
	}
	v, err := strconv.ParseFloat(text, 64)
	if errors.Is(err, strconv.ErrRange) {
		return Numeral{}, ErrTooLarge
	} else if err != nil {
		return Numeral{}, ErrSyntax
	}
	return Numeral{Value: v}, nil
}

// Decimal reads a number in base 10 with any sign. It refuses an integer that a float would round.
func Decimal(text string) (float64, error) {
	sign, unsigned := cutSign(text)
	n, err := Parse(unsigned, 10)
	switch {
	case err != nil:
		return 0, err
	case n.Rounded():
		return 0, ErrRounded
	case sign == "-" && (n.Value != 0 || !isDigits(unsigned)): // an integer has no negative zero
		return -n.Value, nil
	}
	return n.Value, nil
}

func cutSign(text string) (sign, rest string) {
	if strings.HasPrefix(text, "-") || strings.HasPrefix(text, "+") {
		return text[:1], text[1:]
	}
	return "", text
}

// Word returns the value of a word that programs write among numbers.
func Word(word string) (float64, bool) {
	switch {
	case word == "NA" || word == "<NA>" || strings.EqualFold(word, "nan"):
		return math.NaN(), true
	case strings.EqualFold(word, "inf") || strings.EqualFold(word, "infinity"):
		return math.Inf(1), true
	}
	return 0, false
}

// IsMinus reports whether r is the minus sign, or a dash that is typeset for it.
func IsMinus(r rune) bool {
	return r == '-' || r > unicode.MaxLatin1 && strings.ContainsRune("−‐‑‒–—﹣－", r)
}

// IsCode reports whether text is digits that a number would not keep, as in 007.
func IsCode(text string) bool { return len(text) > 1 && text[0] == '0' && isDigits(text) }

func isDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
