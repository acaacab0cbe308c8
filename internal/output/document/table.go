package document

import (
	"strings"
	"unicode/utf8"
)

// wide reports whether a block is a table with too many columns for a narrow pane.
func wide(b Block) bool { return len(b.Rows) > 0 && len(b.Rows[0]) > 3 }

// head returns the name of a table's column.
func head(table Block, column int) string {
	if column >= len(table.Rows[0]) {
		return ""
	}
	return table.Rows[0][column].String()
}

// headWidth returns the width in ems to ask for a column of a wide table whose
// head has a word longer than any of its cells, and 0 for another column. Such a
// head may break within a word, but a browser grants the width first if it can.
// That fits the table to a narrow pane where there is no style sheet.
func headWidth(table Block, column int) int {
	longest := 0
	for word := range strings.FieldsSeq(head(table, column)) {
		longest = max(longest, utf8.RuneCountInString(word))
	}
	for _, row := range table.Rows[1:] {
		if !wide(table) || column < len(row) && utf8.RuneCountInString(row[column].String()) >= longest {
			return 0
		}
	}
	return (2*longest + 2) / 3 // a bold letter is at most two thirds of an em, on average
}
