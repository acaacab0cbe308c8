package paste

import (
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/cell/internal/scan"
)

var seriesFooter = lazy.Regexp(`^(?:(?:Freq|Name|Length): .*, )?dtype: \w+$`)

// series parses lines of a label and a number, down to pandas' line with the type.
func (p *parser) series(g *grid) bool {
	end, found := p.At, false
	for line := range strings.Lines(p.Src[p.At:]) {
		text := strings.TrimSpace(line)
		found = strings.Contains(text, "dtype: ") && seriesFooter().MatchString(text)
		if found {
			break
		} else if text == "" || strings.Contains(text, "=") || strings.Contains(text, "> ") || hasAnyPrefix(text, "In [", "Out[") {
			return false
		}
		end += len(line)
	}
	if !found || end == p.At {
		return false
	}
	b := block{pos: p.Pos(), rows: 1}
	for first := true; p.At < end; first = false {
		at := p.At
		row := p.fields()
		p.Advance()
		if first && len(row) == 1 { // the index's name
			continue
		}
		if len(row) < 2 || row[len(row)-1].isText() {
			p.At = at
			if slices.ContainsFunc(row, field.isDots) {
				scan.Fail(p.Truncated())
			}
			scan.Fail(p.Errorf("each line of a Series holds a label and a number, but this one does not"))
		}
		v, _ := row[len(row)-1].value()
		b.data, b.cols = append(b.data, v), b.cols+1
	}
	p.SkipLine()
	g.block, g.series = b, true
	g.note = "The first column was read as the index of a Series, and left out."
	return b.cols > 0
}
