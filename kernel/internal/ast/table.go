package ast

// Table is cells of text as a spreadsheet copies them: a line for each row, and tabs between.
type Table struct {
	Pos
	Text string
}

func (*Table) expr() {}
