package datafile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var (
	outputNames = strings.Fields("output outputs out result expected target after")
	inputNames  = strings.Fields("input inputs in")
	remarkNames = strings.Fields("remark remarks note notes comment comments")
)

func lowerWords(cell string) []string {
	return strings.FieldsFunc(strings.ToLower(cell), func(c rune) bool { return !unicode.IsLetter(c) })
}

// named returns those of the columns whose name is made of some words.
func (s *Sheet) named(columns []int, words []string) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(i int) bool {
		name := lowerWords(s.name(i))
		return len(name) == 0 || slices.ContainsFunc(name, func(w string) bool { return !slices.Contains(words, w) })
	})
}

func (s *Sheet) name(column int) string {
	if column >= len(s.names) {
		return ""
	}
	return strings.TrimSpace(s.names[column])
}

func (s *Sheet) describe(columns ...int) string {
	var names []string
	for _, i := range columns {
		if name := s.name(i); name != "" {
			names = append(names, quote(name))
		} else {
			names = append(names, "column "+strconv.Itoa(i+1))
		}
	}
	return strings.Join(names, ", ")
}

// find returns the columns that options name, by their header or their number.
func (s *Sheet) find(names ...string) (columns []int, err error) {
	for _, name := range names {
		at := slices.IndexFunc(s.inputs, func(i int) bool { return strings.EqualFold(s.name(i), name) })
		if n, err := strconv.Atoi(name); at < 0 && err == nil {
			at = slices.Index(s.inputs, n-1)
		}
		if at < 0 {
			return nil, fmt.Errorf("there is no column %s; there are %s", quote(name), s.describe(s.inputs...))
		}
		columns = append(columns, s.inputs[at])
	}
	return columns, nil
}

// isBegun reports whether a column is filled from the top, and then empty.
func (s *Sheet) isBegun(column int) bool {
	filled, empty := 0, 0
	for _, cells := range s.rows[s.top:] {
		if cells != nil && cells[column] == "" {
			empty++
		} else if cells != nil {
			if filled++; empty > 0 {
				return false
			}
		}
	}
	return filled > 0 && empty > 0
}

func (s *Sheet) blanks(column int) (n int) {
	for _, cells := range s.rows[s.top:] {
		if cells != nil && cells[column] == "" {
			n++
		}
	}
	return n
}

// cellWords returns those of a cell, with its numbers, in small letters.
func cellWords(cell string) []string {
	return strings.FieldsFunc(strings.ToLower(cell), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
}

// owes reports whether a row's cell has a word from another, or one that holds a word of that, which some further cells lack.
func owes(cells []string, column, source int, besides []int) bool {
	var known string
	for _, i := range besides {
		known += strings.ToLower(cells[i]) + "\n"
	}
	from := strings.ToLower(cells[source])
	return slices.ContainsFunc(cellWords(cells[column]), func(word string) bool {
		isHeld := func(part string) bool {
			return len(part) > 1 && strings.Contains(word, part) && !strings.Contains(known, part)
		}
		return !strings.Contains(known, word) && strings.Contains(from, word) || slices.ContainsFunc(cellWords(from), isHeld)
	})
}

// supplies reports whether, in most of the first rows that have both, a column owes another something that some further ones lack.
func (s *Sheet) supplies(source, column int, besides []int) bool {
	const looked = 200
	rows, owing := 0, 0
	for _, cells := range s.rows[s.top:] {
		if cells == nil || cells[column] == "" || cells[source] == "" || rows == looked {
			continue
		}
		rows++
		if owes(cells, column, source, besides) {
			owing++
		}
	}
	return 2*owing > rows
}

// isBeingFilled reports whether a column with gaps anywhere is an output all the same:
// it is made of the others, and is no optional input, as a middle name is to a full name.
func (s *Sheet) isBeingFilled(column int, all []int) bool {
	others, last := without(all, column), all[len(all)-1]
	if s.blanks(column) == 0 || !slices.ContainsFunc(others, func(source int) bool { return s.supplies(source, column, nil) }) {
		return false
	}
	rest := without(others, last)
	doesWithout := func(cells []string) bool {
		return cells != nil && cells[column] == "" && slices.ContainsFunc(rest, func(source int) bool { return owes(cells, last, source, nil) })
	}
	return column == last || !s.supplies(column, last, rest) || !slices.ContainsFunc(s.rows[s.top:], doesWithout)
}

func without(columns []int, drop ...int) []int {
	return slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return slices.Contains(drop, i) })
}

// chooseColumns settles which of a sheet's columns are the inputs and the output of examples.
func (t *table) chooseColumns(s *Sheet) error {
	all := s.inputs
	inputs, err := s.find(t.inputs...)
	if err != nil {
		return err
	}
	outputs, err := s.find(t.outputs...)
	if err != nil {
		return err
	}
	usable := without(all, without(s.named(all, remarkNames), slices.Concat(inputs, outputs)...)...)
	if len(usable) < 2 {
		usable = all
	}
	free := without(usable, inputs...)
	if outputs == nil {
		outputs = s.named(free, outputNames)
	}
	// The first column is an input that some rows lack, unless nothing else would tell those apart.
	begun := slices.DeleteFunc(slices.Clone(free), func(i int) bool {
		return !s.isBegun(i) && !s.isBeingFilled(i, usable) || i == usable[0] && (len(usable) > 2 || s.blanks(i) < 2)
	})
	switch {
	case len(outputs) > 1:
		return fmt.Errorf(`any of %s could be the output; say which, as in load(FILE, "output=%d")`, s.describe(outputs...), outputs[0]+1)
	case len(outputs) == 1:
		s.output = outputs[0]
	case len(free) == 0:
		return errors.New("every column is an input, so none is left for the output")
	case len(begun) == 1 && s.blanks(begun[0]) > s.blanks(free[len(free)-1]):
		s.output = begun[0]
	default:
		s.output = free[len(free)-1]
	}
	if slices.Contains(inputs, s.output) {
		return fmt.Errorf("%s cannot be both an input and the output", s.describe(s.output))
	}
	rest := without(usable, s.output)
	for _, choice := range [][]int{inputs, s.named(rest, inputNames), slices.DeleteFunc(slices.Clone(rest), func(i int) bool { return i > s.output }), rest} {
		if s.inputs = choice; len(choice) > 0 {
			break
		}
	}
	s.isTold = inputs != nil
	for _, column := range without(all, append(slices.Clone(s.inputs), s.output)...) {
		if !s.isTold && s.supplies(column, s.output, s.inputs) {
			s.inputs = slices.Sorted(slices.Values(append(slices.Clone(s.inputs), column)))
		}
	}
	if left := without(all, append(slices.Clone(s.inputs), s.output)...); len(left) > 0 && !s.isTold {
		defer t.notef("The outputs seem to have nothing from %s, which was left out.", s.describe(left...))
	}
	if len(all) == 2 && s.output == all[1] {
		t.notef("The table was read as string examples, with the last column as the output.")
	} else {
		t.notef(`The table was read as string examples, from %s to %s; load(FILE, "input=1", "output=2") picks other columns.`, s.describe(s.inputs...), s.describe(s.output))
	}
	return nil
}

// chooseInputs settles which columns a program of n inputs runs on. Its results go in a new one.
func (t *table) chooseInputs(s *Sheet, n int) error {
	all := s.inputs
	inputs, err := s.find(t.inputs...)
	if err != nil {
		return err
	}
	var same []int
	if t.like != nil && t.like.names != nil {
		var names []string
		for _, i := range t.like.inputs {
			names = append(names, t.like.name(i))
		}
		same, _ = s.find(names...) // Other names only mean that they are no help.
	}
	choices := [][]int{same, all, s.named(all, inputNames), without(all, s.named(all, slices.Concat(remarkNames, outputNames))...)}
	if inputs != nil {
		choices = [][]int{inputs}
	}
	at := slices.IndexFunc(choices, func(columns []int) bool { return len(columns) == n })
	if at < 0 {
		return fmt.Errorf(`the program's number of inputs is %d, and the table has %s; name each input, as in load(FILE, "input=%d")`, n, s.describe(all...), all[0]+1)
	}
	if s.inputs = choices[at]; len(all) > n && inputs == nil {
		t.notef(`The inputs were taken from %s; load(FILE, "input=1") picks another column.`, s.describe(s.inputs...))
	}
	for i, cells := range s.rows {
		if i >= s.top && cells != nil {
			s.open = append(s.open, i)
		}
	}
	return nil
}
