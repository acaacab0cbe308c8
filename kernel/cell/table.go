package cell

import (
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/internal/ast"
)

var (
	// numberCell matches what may be a cell of a pasted matrix.
	numberCell = lazy.Regexp(`(?i)^\s*[-+−]?([\d.,]+(e[-+]?\d+)?|nan|inf)\s*$`)
	// codeCell matches digits that a number would not keep.
	codeCell = lazy.Regexp(`^0\d+$`)
	// pathLike matches a string with a drive, or with a folder before a file's name.
	pathLike = lazy.Regexp(`^.[A-Za-z]:\\|\\[\w -]+\.[A-Za-z]\w{1,3}.$`)
)

// rowsAhead returns the lines from the start of the cursor's line up to an empty
// one or a statement.
func (p *parser) rowsAhead() (from int, lines []string) {
	from = strings.LastIndexByte(p.src[:p.at], '\n') + 1
	if strings.Trim(p.src[from:p.at], " \t") != "" {
		return from, nil
	}
	for line := range strings.Lines(p.src[from:]) {
		word, _, _ := strings.Cut(strings.TrimRight(line, ";\r\n"), " ")
		if strings.Trim(line, " \r\n") == "" || !strings.Contains(line, "\t") && (slices.Contains(ast.Keywords(), word) || len(lines) > 0 && strings.Contains(line, " = ")) {
			break
		}
		lines = append(lines, line)
	}
	return from, lines
}

func (p *parser) takeRows(from int, lines []string) *ast.Table {
	text := strings.TrimRight(strings.Join(lines, ""), "\r\n")
	p.at = from + len(text)
	p.wantsMore = strings.TrimSpace(p.src[p.at:]) == ""
	return &ast.Table{Pos: ast.Pos(from), Text: strings.ReplaceAll(text, "\r\n", "\n")}
}

// table parses columns of text that were pasted at the cursor, or returns nil.
// Tabs may also stand in statements and between numbers, and those come first.
func (p *parser) table() *ast.Table {
	first, _, _ := strings.Cut(p.src[p.at:min(len(p.src), p.at+100_000)], "\n")
	head, _, tabbed := strings.Cut(strings.TrimSpace(first), "\t")
	if !tabbed || strings.Contains(first, "->") || strings.Contains(head, " = ") || strings.Contains(first, "\t= ") {
		return nil
	}
	from, lines := p.rowsAhead()
	if hasText, hasCodes := classify(lines); !hasCodes && (!hasText || p.parses()) {
		return nil
	}
	return p.takeRows(from, lines)
}

// classify reports whether some column is mostly text, and whether rows of
// nothing but numbers have leading zeros.
func classify(lines []string) (hasText, hasCodes bool) {
	lead, numbers := map[int]int{}, true // of text over numbers, by column
	for _, line := range lines[:min(len(lines), 200)] {
		for i, cell := range strings.SplitN(strings.TrimRight(line, "\r\n"), "\t", 100) {
			if numberCell().MatchString(cell) {
				lead[i], hasCodes = lead[i]-1, hasCodes || codeCell().MatchString(cell)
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

// parses reports whether a statement is at the cursor.
func (p *parser) parses() bool {
	trial := *p
	trial.open, trial.mixed = slices.Clone(p.open), nil
	return succeeds(func() {
		if s := trial.promptedStatement(); s != nil {
			trial.endStatement(s)
		}
	})
}

// tableBelow parses the rows that start on the line after the cursor's, or returns nil.
func (p *parser) tableBelow() *ast.Table {
	start := p.at
	if p.eat("\n") {
		if from, lines := p.rowsAhead(); lines != nil {
			return p.takeRows(from, lines)
		}
	}
	p.at = start
	return nil
}

// escapeNote warns of the escapes in what looks like a Windows path, given as it
// was written and as it was read.
func escapeNote(written, value string) string {
	var escapes []string
	for i, r := range "\a\b\f\n\r\t\v" {
		if escape := `\` + "abfnrtv"[i:i+1]; strings.ContainsRune(value, r) && strings.Contains(written, escape) {
			escapes = append(escapes, escape)
		}
	}
	if escapes == nil || !pathLike().MatchString(written) {
		return ""
	}
	verb := " were read as escapes"
	if len(escapes) == 1 {
		verb = " was read as an escape"
	}
	return "In " + ast.Clip(written) + ", " + strings.Join(escapes, " and ") + verb + ". For a path, use single quotes, which keep backslashes."
}
