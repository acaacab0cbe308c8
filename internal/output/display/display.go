// Package display holds what a cell hands to a front end: outputs and errors.
package display

// An Output is one thing that a cell shows.
type Output struct {
	// Text is complete on its own. HTML, when set, shows the same more richly.
	Text, HTML string
	// Result marks the value of the cell's last statement.
	Result bool
	// Place, when set, names a part of the cell's output. A later Output of the
	// same cell with the same Place replaces this one.
	Place string
	// Progress marks a passing status line, which a later Output replaces.
	Progress bool
}

// An Error is a cell's failure.
type Error struct {
	Name    string // such as SyntaxError or Interrupted
	Message string // the cause, on one line where possible
	// Traceback is what the user reads: the line, a caret, the message, the mend.
	Traceback []string
}

func (e *Error) Error() string { return e.Message }

// Size is the most bytes that an output's two forms take as JSON.
func (o Output) Size() (size int) {
	for _, text := range []string{o.Text, o.HTML} {
		size += len(text)
		for _, b := range []byte(text) {
			size += int(escapes[b])
		}
	}
	return size
}

// escapes has what escaping may add for each byte. That of a wider character covers its other bytes.
var escapes = func() (table [256]uint8) {
	for c := range table {
		switch {
		case c == '"' || c == '\\' || c == '\n':
			table[c] = 1
		case c < ' ' || c == '<' || c == '>' || c == '&':
			table[c] = 5
		case c >= 0xc0:
			table[c] = 8
		}
	}
	return table
}()
