package paste

import (
	"slices"
	"strconv"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/cell/internal/scan"
)

// The lines that consoles print among an array's rows.
var (
	sizeHeading    = lazy.Regexp(`^(?:(\d+(?:×\d+)+|[1-9]\d*(?:x\d+)+)|(\d+(?:[×x]\d+)+) [A-Za-z].*|\[\]\((\d+(?:x\d+)+)\))$`)
	vectorHeading  = lazy.Regexp(`^(\d+)-element \S.*:$`)
	typeHeading    = lazy.Regexp(`^(?:(?:Diagonal|Permutation) Matrix|u?int\d+|single|logical)$`)
	columnsHeading = lazy.Regexp(`^Columns? (\d+)(?: *(?:through|and|to|-) *(\d+))? *:?$`)
	rColumns       = lazy.Regexp(`^(?:\[,\d+\]\s*)+$`)
	scaleHeading   = lazy.Regexp(`^(?:1(?:\.0*)?e([-+]?\d{1,3})|10\^?(-?\d{1,3}))\s*[*×]$`)
	pageHeading    = lazy.Regexp(`^(?:(\w+) ?\(:, ?:((?:, ?\d+)+)\) *=(.*)|\[:, :((?:, \d+)+)\] =|, ((?:, \d+)+))$`)
	logicalHeading = lazy.Regexp(`^(?:\d\S* (?:logical array|BitMatrix|BitVector|\w+\{Bool).*|logical)$`)
	digitRun       = lazy.Regexp(`\d+`)
)

// heading steps over a line that describes the rows, and reports whether the
// cursor was at one.
func (p *parser) heading(g *grid) bool {
	pos, line := p.Pos(), p.ShortLine()
	if !mayBeHeading(line) {
		return false
	}
	fresh := !g.hasRows() && g.pages == nil
	line = strings.NewReplacer("⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4",
		"⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9").Replace(line)
	var m []string
	matches := func(found []string) bool { m = found; return m != nil }
	switch {
	case matches(pageHeading().FindStringSubmatch(line)):
		// Octave puts a page of one number on its heading's line.
		inline := m[3] != ""
		if inline && (m[1] != "ans" || g.name == "ans" && pos == g.pos) || !g.startPage(pos, m[1], integers(m[2]+m[4]+m[5])) {
			return false
		}
		if inline {
			for !p.Eat("=") {
				p.Advance()
			}
			return true
		}
	case matches(columnsHeading().FindStringSubmatch(line)):
		span := integers(line)
		g.startBlock(pos, span[0], span[len(span)-1]-span[0]+1)
	case rColumns().MatchString(line):
		columns := integers(line)
		g.startBlock(pos, columns[0], len(columns))
	case g.block.rows == 0 && matches(scaleHeading().FindStringSubmatch(line)):
		g.exponent, _ = strconv.Atoi(m[1] + m[2]) // The pattern admits only small integers.
		g.note = "The rows were multiplied by their scale factor. They hold only the digits that were printed."
	case strings.HasPrefix(line, "[ reached "):
		scan.Fail(p.Truncated())
	case !fresh:
		return false
	case matches(sizeHeading().FindStringSubmatch(line)):
		g.pos, g.size = pos, integers(m[1]+m[2]+m[3])
	case matches(vectorHeading().FindStringSubmatch(line)):
		g.pos, g.size = pos, append(integers(m[1]), 1)
	case g.name != "" && (line == "ans =" || line == g.name+" ="), p.StartsLine() && typeHeading().MatchString(line):
	case g.name != "" && g.note == "" && p.StartsLine() && isColumnTitles(line):
		g.note = "The first line holds no numbers, so it was skipped as the columns' titles."
	default:
		return false
	}
	g.logical = g.logical || !strings.Contains(line, "\t") && logicalHeading().MatchString(line)
	p.CountTerm()
	p.SkipLine()
	return true
}

// mayBeHeading spares most statements the patterns.
func mayBeHeading(line string) bool {
	if line == "" {
		return false
	}
	return scan.IsDigit(rune(line[0])) && strings.ContainsAny(line, "×x*:") || strings.ContainsAny(line, "\t") ||
		strings.Contains(line, ":,") || strings.HasSuffix(line, "=") || strings.HasSuffix(line, "Matrix") ||
		hasAnyPrefix(line, "Column", "[,", "[](", "[ reached ", ", ,", "int", "uint", "single", "logical")
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(s, prefix) })
}

// isColumnTitles recognises a spreadsheet's row of words.
func isColumnTitles(line string) bool {
	for cell := range strings.SplitSeq(line, "\t") {
		if _, isNumber := scan.Constant(cell); isNumber || strings.IndexFunc(cell, scan.IsLetter) != 0 || strings.Contains(cell, "=") {
			return false
		}
	}
	return strings.Contains(line, "\t")
}

// integers returns the runs of digits in s. One too long to be a size is cut
// down to a size that is still past every limit.
func integers(s string) []int {
	var list []int
	for _, run := range digitRun().FindAllString(s, -1) {
		n, _ := strconv.ParseInt(run, 10, 31)
		list = append(list, int(n))
	}
	return list
}
