package paste

import (
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/internal/syntax/number"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// numberCell matches what is meant as a cell of a matrix, even if it is written
// so badly that reading it gives an error.
var numberCell = lazy.Regexp(`(?i)^\s*[-+−]?([\d.,]+(e[-+]?\d+)?|nan|inf)\s*$`)

// rowsAhead returns the lines from the start of the cursor's line up to an empty
// one or a statement.
func rowsAhead(s *scan.Scanner) (from int, lines []string) {
	from = strings.LastIndexByte(s.Src[:s.At], '\n') + 1
	if strings.Trim(s.Src[from:s.At], " \t") != "" {
		return from, nil
	}
	for line := range strings.Lines(s.Src[from:]) {
		word, _, _ := strings.Cut(strings.TrimRight(line, ";\r\n"), " ")
		if strings.Trim(line, " \r\n") == "" || !strings.Contains(line, "\t") && (slices.Contains(ast.Keywords(), word) || len(lines) > 0 && strings.Contains(line, " = ")) {
			break
		}
		lines = append(lines, line)
	}
	return from, lines
}

func takeRows(s *scan.Scanner, from int, lines []string) *ast.Table {
	text := strings.TrimRight(strings.Join(lines, ""), "\r\n")
	s.At = from + len(text)
	s.WantsMore = strings.TrimSpace(s.Src[s.At:]) == ""
	return &ast.Table{Pos: ast.Pos(from), Text: strings.ReplaceAll(text, "\r\n", "\n")}
}

// Table parses columns of text that were pasted at the cursor, or returns nil.
// Tabs may also stand in statements and between numbers, and those come first:
// parses reports whether a statement is at the cursor.
func Table(s *scan.Scanner, parses func() bool) *ast.Table {
	first, _, _ := strings.Cut(s.Src[s.At:min(len(s.Src), s.At+100_000)], "\n")
	head, _, tabbed := strings.Cut(strings.TrimSpace(first), "\t")
	if !tabbed || strings.Contains(first, "->") || strings.Contains(head, " = ") || strings.Contains(first, "\t= ") {
		return nil
	}
	from, lines := rowsAhead(s)
	if hasText, hasCodes := classify(lines); !hasCodes && (!hasText || parses()) {
		return nil
	}
	return takeRows(s, from, lines)
}

// classify reports whether some column is mostly text, and whether rows of
// nothing but numbers have leading zeros.
func classify(lines []string) (hasText, hasCodes bool) {
	lead, numbers := map[int]int{}, true // of text over numbers, by column
	for _, line := range lines[:min(len(lines), 200)] {
		for i, cell := range strings.SplitN(strings.TrimRight(line, "\r\n"), "\t", 100) {
			if numberCell().MatchString(cell) {
				lead[i], hasCodes = lead[i]-1, hasCodes || number.IsCode(cell)
			} else if strings.TrimSpace(cell) != "" {
				lead[i], numbers = lead[i]+1, false
			}
		}
	}
	for i, n := range lead {
		hasText = hasText || n > 0 && i < 99
	}
	return hasText || hasCodes, hasCodes && numbers
}

// TableBelow parses the rows that start on the line after the cursor's, or returns nil.
// They go on past an empty line, unless parses reports that a statement follows that.
func TableBelow(s *scan.Scanner, parses func() bool) *ast.Table {
	start := s.At
	if !s.Eat("\n") {
		return nil
	}
	from, lines := rowsAhead(s)
	if lines == nil {
		s.At = start
		return nil
	}
	for end := from + len(strings.Join(lines, "")); ; {
		rest := s.Src[end:]
		gap := rest[:strings.LastIndexByte(rest[:len(rest)-len(strings.TrimLeft(rest, " \r\n"))], '\n')+1]
		s.At = end + len(gap)
		_, more := rowsAhead(s)
		if gap == "" || more == nil || strings.ContainsAny(more[0], "=(") || parses() {
			return takeRows(s, from, lines)
		}
		lines = append(append(lines, gap), more...)
		end += len(gap) + len(strings.Join(more, ""))
	}
}
