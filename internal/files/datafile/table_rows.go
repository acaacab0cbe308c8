package datafile

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"syngar/internal/syntax/number"
)

// A row is a record with at least one filled cell.
type row struct {
	line  int
	cells []string
	label string // the number that was taken from its first cell, if any
	empty int    // how many empty rows come before it
}

func isFilled(cell string) bool { return strings.TrimSpace(cell) != "" }

// width returns the number of cells up to the last filled one.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && !isFilled(r.cells[n-1]) {
		n--
	}
	return n
}

// isPadded reports whether a space follows every separator.
func (r row) isPadded() bool {
	return r.width() > 1 && !slices.ContainsFunc(r.cells[1:r.width()], func(cell string) bool { return !strings.HasPrefix(cell, " ") })
}

// front returns the cells that are looked at to decide how a table is read.
func (r row) front() []string { return r.cells[:min(len(r.cells), 1000)] }

// count returns how many cells of the row's front are of a kind.
func (r row) count(is func(string) bool) int {
	n := 0
	for _, cell := range r.front() {
		if is(cell) {
			n++
		}
	}
	return n
}

func (r row) String() string { return quote(strings.Join(r.cells[:min(r.width(), 20)], ", ")) }

type rowReader struct {
	ctx  context.Context
	csv  *csv.Reader
	last int // the line on which the last row's last cell ended
	// dropFirst blanks the first column.
	dropFirst bool
}

func newRowReader(ctx context.Context, text []byte, separator rune) *rowReader {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord = separator, -1, true
	r.TrimLeadingSpace = separator == ' '
	// Where no cell starts with a quote, quotes are ordinary characters.
	r.LazyQuotes = !bytes.HasPrefix(text, []byte(`"`)) && !bytes.Contains(text, []byte("\n\"")) &&
		!bytes.Contains(text, []byte{byte(separator), '"'}) && !bytes.Contains(text, []byte{byte(separator), ' ', '"'})
	return &rowReader{ctx: ctx, csv: r}
}

// withPlainQuotes returns tab-separated text in which quotes stand for themselves,
// if they cannot be those around cells. Many programs write tabs and quote nothing.
func withPlainQuotes(text []byte) []byte {
	if !bytes.Contains(text, []byte(`"`)) {
		return text
	}
	r := newRowReader(context.Background(), text, '\t').csv
	_, err := r.Read()
	for err == nil {
		_, err = r.Read()
	}
	if errors.Is(err, io.EOF) {
		return text
	}
	var b bytes.Buffer
	for line := range strings.Lines(string(text)) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		for i, cell := range cells {
			cells[i] = quoted(cell)
		}
		b.WriteString(strings.Join(cells, "\t") + "\n")
	}
	return b.Bytes()
}

// next returns the next row, whose cells last until the next call, or io.EOF.
func (r *rowReader) next() (row, error) {
	for {
		if err := r.ctx.Err(); err != nil {
			return row{}, err
		}
		cells, err := r.csv.Read()
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return row{}, fmt.Errorf(`line %d: a quote is misplaced or never closed; `+
				`a quoted cell starts right after its separator, and "" stands for a quote inside it`, bad.StartLine)
		}
		if err != nil {
			return row{}, err
		}
		label := ""
		if r.dropFirst {
			label, cells[0] = cells[0], ""
		}
		if slices.ContainsFunc(cells, isFilled) {
			line, _ := r.csv.FieldPos(0)
			empty := line - r.last - 1
			r.last, _ = r.csv.FieldPos(len(cells) - 1)
			r.last += strings.Count(cells[len(cells)-1], "\n")
			return row{line, cells, label, empty}, nil
		}
	}
}

// sample returns the first rows. With an error, it returns those before it.
func (r *rowReader) sample() ([]row, error) {
	var rows []row
	for cells := 0; len(rows) < 1000 && (cells < 100_000 || len(rows) < 4); {
		next, err := r.next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return rows, err
		}
		next.cells = slices.Clone(next.cells)
		rows, cells = append(rows, next), cells+len(next.cells)
	}
	return rows, nil
}

// sniffSeparator returns the separator under which the start of text is most like a table.
func sniffSeparator(text []byte, ext string) (rune, error) {
	text = text[:min(len(text), 1<<18)]
	best, rival, top := ',', rune(0), 0
	if ext == ".tsv" || ext == ".tab" {
		best = '\t'
	}
	for _, separator := range "\t;,| " {
		cells := text
		if separator == '\t' && best == '\t' {
			cells = withPlainQuotes(text)
		}
		rows, _ := newRowReader(context.Background(), cells, separator).sample() // A misfit only lowers the score.
		widths, numeric, even := map[int]int{}, 0, 0
		for _, r := range rows {
			if len(r.cells) < 2 {
				continue
			}
			widths[len(r.cells)]++
			even = max(even, widths[len(r.cells)])
			if r.count(number.Is) == r.count(isFilled) {
				numeric++
			}
		}
		score := even
		if 2*numeric >= len(rows) {
			score += numeric
		} else if separator == ' ' {
			continue // Spaces part only numbers.
		}
		switch {
		case score > top:
			best, rival, top = separator, 0, score
		case score == top && top > 0 && numeric == 0 && best != '\t':
			rival = separator
		}
	}
	if rival != 0 {
		return 0, fmt.Errorf(`either %q or %q could be what parts the cells; say which, as in load(FILE, "sep=%c")`, best, rival, best)
	}
	return best, nil
}
