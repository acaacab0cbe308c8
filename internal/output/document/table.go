package document

import (
	"fmt"
	"math"
	"strings"

	"github.com/rivo/uniseg"
)

// wide reports whether a block is a table with too many columns for a narrow pane.
func wide(b Block) bool { return len(b.Rows) > 0 && len(b.Rows[0]) > 3 }

// A column is one of a wide table. Without a style sheet, each row of such a
// table is a line of boxes that wraps in a narrow pane. Since every row gives a
// column the same width, they all wrap alike and stay aligned with the head.
type column struct {
	Head  string
	Width float64 // in ems
	Grows bool    // its cells are long, so it shares what room is left over
}

func (c column) style() string {
	style := fmt.Sprintf(";width:%vem", c.Width)
	if c.Grows {
		style += ";flex-grow:1"
	}
	return style
}

const (
	// letterWidth is enough ems for a digit, a bold letter or a character of a term.
	letterWidth = 0.66
	// longCell is the most characters that a column makes room for.
	longCell = 14
)

// columns returns the columns of a wide table, and nil for another.
func columns(table Block) (all []column) {
	if !wide(table) {
		return nil
	}
	for i, row := range table.Rows {
		for j, cell := range row {
			if j == len(all) {
				all = append(all, column{})
			}
			unbroken := []string{cell.String()}
			if i == 0 {
				all[j].Head, unbroken = cell.String(), strings.Fields(cell.String())
			}
			for _, text := range unbroken {
				n := uniseg.StringWidth(text)
				all[j].Width = max(all[j].Width, math.Ceil(letterWidth*float64(min(n, longCell))))
				all[j].Grows = all[j].Grows || n > longCell
			}
		}
	}
	return all
}
