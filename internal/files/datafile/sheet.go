package datafile

import (
	"fmt"
	"slices"
	"strconv"

	"syngar/synth"
)

// A Sheet is a table of text, some of whose rows lack their output.
type Sheet struct {
	rows      [][]string // nil for an empty one
	top       int        // how many are titles and the header
	names     []string   // the header, if there is one
	inputs    []int
	output    int
	open      []int // the rows to fill
	separator rune
	made      bool // it is from no file
	// namesSeparator says that the first row stands for Excel's line "sep=;".
	namesSeparator bool
	// guarded has the columns whose numbers all came with an apostrophe.
	guarded map[int]bool
	// columns are all that the table has, and mayHaveHeader says that its first row was taken for data for want of a sign.
	columns       []int
	mayHaveHeader bool
	// isTold says that an option named the inputs.
	isTold bool
}

// NewSheet returns a sheet of strings: some examples, and then inputs to fill.
func NewSheet(examples []synth.Example, inputs [][]synth.Value) *Sheet {
	s := &Sheet{top: 1, separator: ',', made: true}
	add := func(values ...synth.Value) {
		var cells []string
		for _, v := range values {
			text, ok := v.(synth.Text)
			if !ok {
				text = synth.Text(v.String())
			}
			cells = append(cells, string(text))
		}
		s.rows = append(s.rows, cells)
	}
	add()
	for _, e := range examples {
		add(append(slices.Clip(e.In), e.Out)...)
		s.output = len(e.In)
	}
	for _, in := range inputs {
		s.open, s.output = append(s.open, len(s.rows)), len(in)
		add(in...)
	}
	for i := range s.output {
		s.inputs, s.names = append(s.inputs, i), append(s.names, "input"+strconv.Itoa(i+1))
	}
	if s.output == 1 {
		s.names[0] = "input"
	}
	s.rows[0] = s.names
	return s
}

func (s *Sheet) values(row int) []synth.Value {
	values := make([]synth.Value, len(s.inputs))
	for k, i := range s.inputs {
		values[k] = synth.Text(s.rows[row][i])
	}
	return values
}

// Inputs returns those of each row to fill.
func (s *Sheet) Inputs() [][]synth.Value {
	inputs := make([][]synth.Value, len(s.open))
	for k, i := range s.open {
		inputs[k] = s.values(i)
	}
	return inputs
}

// Number returns what to call the k-th row to fill: its number in a spreadsheet
// that has the file open, or else its place among them.
func (s *Sheet) Number(k int) int {
	if s.made {
		return k + 1
	}
	return s.open[k] + 1
}

// task returns the examples, and opens the rows without an output unless that is to be empty.
func (s *Sheet) task(emptyOutputs bool) (*Task, error) {
	task := &Task{Sheet: s}
	s.open = nil
	for i, cells := range s.rows {
		switch {
		case i < s.top || cells == nil:
		case cells[s.output] == "" && !emptyOutputs:
			s.open = append(s.open, i)
		default:
			if err := task.add(synth.Example{In: s.values(i), Out: synth.Text(cells[s.output])}); err != nil {
				return nil, err
			}
		}
	}
	task.Apply = s.Inputs()
	return task, nil
}

// Otherwise lists other ways to read a sheet of examples, to try before saying
// that it has no program. Each has a note that says what it does.
func (s *Sheet) Otherwise() (tasks []*Task) {
	try := func(other Sheet, note string) {
		if task, err := other.task(len(s.open) == 0); err == nil && task.Examples != nil {
			task.Notes = []string{note}
			tasks = append(tasks, task)
		}
	}
	if top := slices.IndexFunc(s.rows[s.top:], func(cells []string) bool { return cells != nil }); s.mayHaveHeader && top >= 0 {
		other := *s
		other.top = s.top + top + 1
		other.names = s.rows[other.top-1]
		try(other, fmt.Sprintf(`Row %d, %s, fits no program with the others, so it was taken for the header; load(FILE, "noheader") keeps it.`, other.top, row{cells: other.names}))
	}
	if left := without(s.columns, append(slices.Clone(s.inputs), s.output)...); len(left) > 0 && !s.isTold {
		other := *s
		other.inputs = without(s.columns, s.output)
		try(other, fmt.Sprintf("No program fits without %s, so the inputs are %s.", s.describe(left...), s.describe(other.inputs...)))
	}
	return tasks
}
