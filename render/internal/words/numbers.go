package words

import (
	"math/big"
	"strconv"
)

// Count writes a number with its noun, such as "1,200 states".
func Count(n int, noun string) string { return Number(n) + " " + Plural(n, noun) }

// Plural returns a noun as it stands after a number.
func Plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// Grouped parts the thousands of some digits.
func Grouped(digits string) string {
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Number writes a count.
func Number(n int) string { return Grouped(strconv.Itoa(n)) }

// BigNumber writes a count of programs, or a dash for one that is not known.
func BigNumber(n *big.Int) string {
	if n == nil {
		return "–"
	}
	return Grouped(n.String())
}

// Programs writes a count of programs with its noun.
func Programs(n *big.Int) string {
	if n.IsInt64() && n.Int64() == 1 {
		return "1 program"
	}
	return BigNumber(n) + " programs"
}

// Amount writes a count that may be past any integer.
func Amount(n float64) string {
	if n >= 1e15 {
		return strconv.FormatFloat(n, 'e', 1, 64)
	}
	return Grouped(strconv.FormatFloat(n, 'f', 0, 64))
}

// Ordinal writes 1st, 2nd and so on, for the place of an argument.
func Ordinal(n int) string {
	if n <= 3 {
		return []string{"1st", "2nd", "3rd"}[n-1]
	}
	return strconv.Itoa(n) + "th"
}
