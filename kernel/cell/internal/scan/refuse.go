package scan

import "syngar/kernel/internal/ast"

const (
	maxNesting = 200
	// maxTerms bounds the tree's memory. An array of plain numbers is one term.
	maxTerms = 1_000_000
)

// Fail abandons the parse. Only Try recovers from it.
func Fail(err *ast.Error) { panic(err) }

// Try returns the error with which a parse is abandoned, or nil.
func Try(parse func()) (err *ast.Error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *ast.Error:
			err = r
		default:
			panic(r)
		}
	}()
	parse()
	return nil
}

func (s *Scanner) Errorf(format string, args ...any) *ast.Error {
	return ast.Errorf(s.Pos(), format, args...)
}

// CountTerm enforces the limit on the size of the tree.
func (s *Scanner) CountTerm() {
	s.terms++
	if s.terms > maxTerms {
		Fail(s.Errorf("the cell is past the limit of 1,000,000 terms").
			Mendf("an array counts as one term when it holds only plain numbers"))
	}
}

// Descend enforces the limit on nesting. The caller restores s.Depth.
func (s *Scanner) Descend() {
	s.Depth++
	if s.Depth > maxNesting {
		Fail(s.Errorf("the nesting is past the limit of 200 levels"))
	}
}

// Unexpected explains why what stands at the cursor is not what was wanted.
func (s *Scanner) Unexpected(wanted string) *ast.Error {
	r := s.Peek()
	s.WantsMore = r == EOF && (s.WantsMore || len(s.Open) > 0)
	if len(s.Open) > 0 {
		at := s.Open[len(s.Open)-1]
		opener, _ := s.RuneAt(at)
		closer := map[rune]rune{'[': ']', '(': ')'}[opener]
		wrong := (r == ']' || r == ')') && r != closer
		if r == EOF || wrong || s.AtArrow() || r == '=' && !s.Has("==") || s.StartsLine() && IsLetter(r) {
			return ast.Errorf(ast.Pos(at), "this %c is never closed", opener).Mendf("add the %c that ends it", closer)
		}
	}
	found := "the end of the line"
	if word := s.PeekName(); word != "" {
		found = `"` + ast.Clip(word) + `"`
	} else if r != EOF && r != '\n' {
		found = `"` + string(r) + `"`
	}
	err := s.Errorf("expected %s, but found %s", wanted, found)
	switch {
	case IsEllipsis(r) || s.Has("..."):
		return s.Truncated()
	case s.Has("=>"):
		err.Mend = "the arrow of an example is ->"
	case s.AtArrow():
		err.Mend = "an example is written: example INPUT -> OUTPUT"
	case r == '{':
		err.Mend = `write an array in [ ], and several inputs as ("a", "b")`
	case len(s.Open) == 0 && (r == ']' || r == ')'):
		err.Mend = "nothing opened this bracket"
	case IsDigit(r) && s.Layout != InMatrix && s.Layout != InList:
		err.Mend = "put a comma between arguments, or [ ] around the numbers of an array"
	}
	return err
}

func (s *Scanner) Truncated() *ast.Error {
	return s.Errorf(`the "..." stands for entries that were left out when this array was printed`).
		Mendf("print it in full (in NumPy, np.set_printoptions(threshold=sys.maxsize)), or save it to a file and load that")
}
