package scan

import "strings"

// A Layout says what spaces and line ends mean at the cursor.
type Layout int

const (
	InStatement Layout = iota // a line end ends the statement
	InParens                  // both mean nothing
	InIndex                   // as in parentheses, and "..." may be an index
	InMatrix                  // a space parts entries, a line end parts rows
	InList                    // both part items
)

// Enter steps over an opening bracket, and returns the function to call once
// its partner has been read.
func (s *Scanner) Enter(l Layout) (leave func()) {
	outer, python := s.Layout, s.Python
	s.Descend()
	s.Open = append(s.Open, s.At)
	s.Layout = l
	s.Advance()
	return func() {
		s.Layout, s.Python = outer, python
		s.Open = s.Open[:len(s.Open)-1]
		s.Depth--
	}
}

// SkipBlanks steps over spaces and tabs, and reports whether there were any.
func (s *Scanner) SkipBlanks() (spaced bool) {
	for {
		r, next := s.RuneAt(s.At)
		if !IsBlank(r) && r != Invisible {
			return spaced
		}
		spaced = spaced || r != Invisible
		s.At = next
	}
}

// SkipLine moves to the line's end.
func (s *Scanner) SkipLine() {
	for r := s.Peek(); r != '\n' && r != EOF; r = s.Peek() {
		s.Advance()
	}
}

// skipComment steps over a comment, which is a block from a line "%{" to a line "%}".
func (s *Scanner) skipComment() {
	start := s.At
	if s.PeekSecond() == '{' && s.StartsLine() && len(s.ShortLine()) == len("%{") {
		for s.SkipLine(); s.Eat("\n"); s.SkipLine() {
			s.SkipBlanks()
			if IsComment(s.Peek()) && s.PeekSecond() == '}' {
				s.SkipLine()
				return
			}
		}
		s.At, s.WantsMore = start, true
		Fail(s.Errorf("this block comment is never closed").Mendf("end it with a line that holds %%}"))
	}
	s.SkipLine()
}

// Heading returns the word at the cursor if it makes a whole cell something else than statements.
func (s *Scanner) Heading() string {
	if s.Has("%%domain") {
		return "%%domain"
	} else if s.Has("%%sygus") {
		if line, _, _ := strings.Cut(s.Src[s.At:], "\n"); strings.TrimSpace(line) == "%%sygus" {
			return "%%sygus"
		}
	}
	return ""
}

// SkipEmptyLines moves to the next character that counts.
func (s *Scanner) SkipEmptyLines() {
	for {
		s.SkipBlanks()
		if IsComment(s.Peek()) && s.Heading() == "" {
			s.skipComment()
		}
		if !s.Eat("\n") {
			return
		}
	}
}

// SkipSpace steps over blanks, comments and continuations, and over line ends
// where the layout ignores them. It reports whether there were any.
func (s *Scanner) SkipSpace() (spaced bool) {
	for {
		spaced = s.SkipBlanks() || spaced
		switch r := s.Peek(); {
		case IsComment(r):
			s.skipComment()
		case r == '\n' && (s.Layout == InParens || s.Layout == InIndex || s.Layout == InList):
			s.Advance()
			s.SkipDotsPrompt()
		case (r == '…' || r == '.' && s.Has("...")) && !s.atEllipsis():
			s.continuation()
		default:
			return spaced
		}
		spaced = true
	}
}

// continuation steps over MATLAB's "..." and its line end. It fails on the
// dots that mark what NumPy left out.
func (s *Scanner) continuation() {
	dots, alone := s.At, s.StartsLine()
	for s.Eat(".") || s.Eat("…") {
	}
	s.SkipBlanks()
	_, isNumber := s.Entry(Constant)
	remark := !isNumber && (EndsLine(s.Peek()) || IsLetter(s.Peek()))
	if !remark || s.Layout == InList && (alone || !s.After(dots, "],")) {
		s.At = dots
		Fail(s.Truncated())
	}
	s.SkipLine()
	s.Advance()
	s.WantsMore = s.At == len(s.Src)
}

// SkipDotsPrompt steps over the prompt that Python puts before a statement's later lines.
func (s *Scanner) SkipDotsPrompt() {
	if !s.Prompted || s.Eat("... ") {
		return
	}
	start := s.At
	s.SkipBlanks()
	if !s.Eat("...:") {
		s.At = start
	}
}

// atEllipsis reports whether Python's "..." stands as an index.
func (s *Scanner) atEllipsis() bool {
	defer s.Rewind(s.At)
	if s.Layout != InIndex || !s.Eat("...") && !s.Eat("…") {
		return false
	}
	s.SkipBlanks()
	return s.Peek() == ',' || s.Peek() == ']'
}
