package scan

import (
	"math"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/syntax/number"
	"syngar/kernel/internal/ast"
)

func (s *Scanner) AtNumeral() bool {
	r := s.Peek()
	return IsDigit(r) || r == '.' && IsDigit(s.PeekSecond())
}

func (s *Scanner) SkipDigits() {
	for s.At < len(s.Src) && IsDigit(rune(s.Src[s.At])) {
		s.At++
	}
}

// Numeral scans the literal at the cursor, where AtNumeral holds.
func (s *Scanner) Numeral() number.Numeral {
	pos := s.Pos()
	text, base := s.prefixedDigits()
	if text == "" {
		text, base = s.decimalDigits(), 10
	}
	n, err := number.Parse(text, base)
	if err != nil {
		Fail(ast.Errorf(pos, "the number %s %v", ast.Clip(text), err))
	}
	return n
}

// decimalDigits scans 12, 1.5 or 1e-3.
func (s *Scanner) decimalDigits() string {
	start := s.At
	s.SkipDigits()
	if s.Peek() == '.' && !strings.ContainsRune("*/^'", s.PeekSecond()) && (!s.Has("...") || s.Has("....")) {
		s.Advance()
		s.SkipDigits()
	}
	if r := s.Peek(); r == 'e' || r == 'E' {
		mantissa := s.At
		s.Advance()
		_ = s.Eat("-") || s.Eat("+")
		if IsDigit(s.Peek()) {
			s.SkipDigits()
		} else {
			s.At = mantissa
		}
	}
	return strings.Map(Fold, s.Src[start:s.At])
}

// prefixedDigits scans 0x1F or 0b101, and returns what follows the prefix, or "".
func (s *Scanner) prefixedDigits() (digits string, base int) {
	rest := s.Src[s.At:]
	if len(rest) < 3 || rest[0] != '0' {
		return "", 0
	}
	base, set := 16, "0123456789abcdefABCDEF"
	switch rest[1] {
	case 'x', 'X':
	case 'b', 'B':
		base, set = 2, "01"
	default:
		return "", 0
	}
	end := len(rest) - len(strings.TrimLeft(rest[2:], set))
	digits = rest[2:end]
	if digits != "" {
		s.At += end
	}
	return digits, base
}

// Constant returns the value of a word that is a literal.
func Constant(word string) (value float64, ok bool) {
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

// AtBigInteger reports whether an integer past 2^53 is at the cursor, with any sign.
func (s *Scanner) AtBigInteger() bool {
	defer s.Rewind(s.At)
	_ = s.Eat("-") || s.Eat("+")
	return s.AtNumeral() && s.Numeral().Exact != nil
}

// Entry scans a plain entry of an array: a number or one of some words, with its
// sign attached. If there is none, the cursor stays.
func (s *Scanner) Entry(word func(string) (float64, bool)) (float64, bool) {
	start, sign := s.At, 1.0
	if r := s.Peek(); r == '-' || r == '+' {
		s.Advance()
		if r == '-' {
			sign = -1
		}
	}
	if s.AtNumeral() {
		n := s.Numeral()
		if n.Rounded() {
			Fail(ast.Errorf(ast.Pos(start), "%s %v", ast.Clip(s.Src[start:s.At]), number.ErrRounded).
				Mendf("use smaller numbers; only which entries are equal matters to a rearrangement"))
		}
		return sign * n.Value, true
	}
	if v, ok := word(s.Name()); ok {
		return sign * v, true
	}
	s.At = start
	return 0, false
}

func TooManyElements(pos ast.Pos) *ast.Error {
	return ast.Errorf(pos, "the array is past the limit of 16,000,000 elements")
}

// ColumnMajor reorders row-major data.
func ColumnMajor(pos ast.Pos, shape []int, data []float64) []float64 {
	t, err := array.New(nd.Reversed(shape), data)
	if err != nil {
		Fail(ast.Errorf(pos, "%v", err))
	}
	if slices.Max(shape) < len(data) { // a vector needs no copy
		t = array.Transposed(t)
	}
	return t.Data()
}
