package cell

import (
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
)

var seriesFooter = lazy.Regexp(`^(?:(?:Freq|Name|Length): .*, )?dtype: \w+$`)

// series parses lines of a label and a number, down to pandas' line with the type.
func (p *parser) series(g *grid) bool {
	end, found := p.at, false
	for line := range strings.Lines(p.src[p.at:]) {
		text := strings.TrimSpace(line)
		if found = strings.Contains(text, "dtype: ") && seriesFooter().MatchString(text); found {
			break
		} else if text == "" || strings.Contains(text, "=") || strings.Contains(text, "> ") || hasAnyPrefix(text, "In [", "Out[") {
			return false
		}
		end += len(line)
	}
	if !found || end == p.at {
		return false
	}
	b := block{pos: p.pos(), rows: 1}
	for first := true; p.at < end; first = false {
		at := p.at
		row := p.fields()
		if p.advance(); first && len(row) == 1 { // the index's name
			continue
		}
		if len(row) < 2 || row[len(row)-1].isText() {
			if p.at = at; slices.ContainsFunc(row, field.isDots) {
				fail(p.truncated())
			}
			fail(p.errorf("each line of a Series holds a label and a number, but this one does not"))
		}
		v, _ := row[len(row)-1].number()
		b.data, b.cols = append(b.data, v), b.cols+1
	}
	p.skipLine()
	g.block, g.series, g.note = b, true, "The first column was read as the index of a Series, and left out."
	return b.cols > 0
}
