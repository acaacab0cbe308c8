// Package comments lets a Starlark script have the comments that a notebook's
// editor writes. The editor knows one language for all cells, so Ctrl-/ starts
// a line with % even in a script, where Starlark wants #.
package comments

import (
	"strings"

	"syngar/internal/syntax/lazy"
)

// ToStarlark returns a script with # for each % that comments out its line. No
// position moves.
//
// A line may also start with % inside a string, or with the operator. Both stay:
//
//	name = ("item %d"
//	        % n)       the operator, since an operand comes before it and after it
//	total = (a
//	         % + b     a comment, since what follows could itself follow a
//	         )
func ToStarlark(script string) string {
	var out strings.Builder
	var s scanner
	commented := false // the line before is a comment of this kind
	for line := range strings.Lines(script) {
		code := strings.TrimLeft(line, " \t")
		rest, marked := strings.CutPrefix(code, "%")
		operator := (s.depth > 0 || s.continued) && s.afterOperand && !commented && !followsOperand().MatchString(rest)
		// MATLAB's block comment stays an error, or the lines within it would run.
		block := strings.TrimSpace(rest) == "{" && rest[0] == '{'
		if marked && s.quote == "" && !operator && !block {
			line, commented = line[:len(line)-len(code)]+"#"+rest, true
		} else if strings.TrimSpace(code) != "" {
			s.scan(line)
			commented = false
		}
		out.WriteString(line)
	}
	return out.String()
}

var (
	// followsOperand matches the start of a line that could go on from an operand, and is not one.
	followsOperand = lazy.Regexp(`^\s*($|[-+]\s|\.\D|[*/%|&^<>=!,:)\]}#]|(and|or|not|in|if|else|for)\b)`)
	// endsInKeyword matches code whose last word calls for an operand.
	endsInKeyword = lazy.Regexp(`\b(and|or|not|in|if|else|for|lambda|return)$`)
)

// A scanner follows a script's strings and brackets from line to line.
type scanner struct {
	quote        string // what ends the open string, if there is one
	depth        int    // of brackets
	continued    bool   // the last line ended in a backslash
	afterOperand bool
}

func (s *scanner) scan(line string) {
	line = strings.TrimRight(line, "\r\n")
	last := -1 // the line's last character of code
	s.continued = false
	for i := 0; i < len(line) && (s.quote != "" || line[i] != '#'); i++ {
		switch c := line[i]; {
		case c == '\\':
			i++
			s.continued = i == len(line)
			continue
		case c == ' ' || c == '\t':
			continue
		case s.quote != "":
			if strings.HasPrefix(line[i:], s.quote) {
				i, s.quote = i+len(s.quote)-1, ""
			}
		case c == '"' || c == '\'':
			if s.quote = strings.Repeat(string(c), 3); !strings.HasPrefix(line[i:], s.quote) {
				s.quote = string(c)
			}
			i += len(s.quote) - 1
		case c == '(' || c == '[' || c == '{':
			s.depth++
		case c == ')' || c == ']' || c == '}':
			s.depth--
		}
		last = i
	}
	if last >= 0 {
		s.afterOperand = !strings.ContainsRune("([{,:=+-*/%|&^<>~", rune(line[last])) && !endsInKeyword().MatchString(line[:last+1])
	}
}

// ToSMT is ToStarlark for SMT-LIB, whose comments start with a semicolon.
func ToSMT(source string) string {
	var out strings.Builder
	var quote rune // what ends the open string or symbol, if there is one
	for line := range strings.Lines(source) {
		if code := strings.TrimLeft(line, " \t"); quote == 0 && strings.HasPrefix(code, "%") {
			line = strings.Replace(line, "%", ";", 1)
		}
		for _, c := range line {
			if quote == 0 && c == ';' {
				break
			} else if quote == 0 && (c == '"' || c == '|') {
				quote = c
			} else if c == quote {
				quote = 0
			}
		}
		out.WriteString(line)
	}
	return out.String()
}
