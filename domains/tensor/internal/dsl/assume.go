package dsl

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/syntax/notation"
	"syngar/synth"
	"syngar/synth/ability"
)

// Forms implements [ability.Assumer].
func (d *Domain) Forms(s *synth.Symbol) (forms []ability.Form) {
	if s == d.Parts {
		return nil
	}
	measure := func(form *synth.Form) func([]string) (synth.Predicate, error) {
		return func(params []string) (synth.Predicate, error) {
			n, err := notation.Int(params[0])
			return synth.Predicate{Form: form, Arg: synth.Int(n)}, err
		}
	}
	if !d.rearranges {
		forms = []ability.Form{
			{Pattern: "{c} only at " + d.indexed("$") + "[{i}]", Make: func(params []string) (synth.Predicate, error) {
				// Further places are written as in t[1], t[5].
				return d.readPlaces([]string{strings.ReplaceAll(params[1], d.indexed(s.Name)+"[", ""), params[0]})
			}},
			{Pattern: "only " + d.indexed("$") + "[{i}] = {c}", Make: d.readPlaces},
			{Pattern: "$ has no {c}", Make: func(params []string) (synth.Predicate, error) { return d.readPlaces([]string{"", params[0]}) }},
		}
	}
	return append(forms,
		ability.Form{Pattern: d.indexed("$") + "[{i}] = {c}", Make: d.readElement},
		ability.Form{Pattern: "shape($) = {s}", Make: d.readShape},
		ability.Form{Pattern: "numDims($) = {i}", Make: measure(d.forms.numDims)},
		ability.Form{Pattern: "numElems($) = {i}", Make: measure(d.forms.numElems)},
		ability.Form{Pattern: "$ = {c}", Make: d.readMatrix})
}

// fields splits a list of numbers at commas, spaces, brackets and the given signs.
func fields(text, signs string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t,[]()"+signs, r) })
}

// numbers reads sizes or positions, which count from base.
func numbers(text string, base int) (list []int, err error) {
	for _, field := range fields(text, "×x*") {
		n, err := notation.Int(field)
		if err != nil || n < base || n > array.MaxElements {
			return nil, fmt.Errorf("%s is not a whole number from %d", field, base)
		}
		list = append(list, n-base)
	}
	return list, nil
}

func (d *Domain) readEntry(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if i := slices.Index(d.Labels, text); i >= 0 {
		return float64(i), nil
	}
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, fmt.Errorf("%s is not an element", text)
	}
	return v, nil
}

func (d *Domain) readPlaces(params []string) (synth.Predicate, error) {
	positions, err := numbers(params[0], d.Base())
	if err != nil {
		return synth.Predicate{}, err
	}
	var at []int32
	for _, i := range slices.Compact(slices.Sorted(slices.Values(positions))) {
		at = append(at, int32(i))
	}
	value, err := d.readEntry(params[1])
	return d.placesAre(value, at), err
}

func (d *Domain) readElement(params []string) (synth.Predicate, error) {
	if positions, _ := numbers(params[0], d.Base()); len(positions) != 1 {
		return synth.Predicate{}, fmt.Errorf("i is one flat index, counted from %d", d.Base())
	}
	p, err := d.readPlaces(params)
	p.Form = d.forms.element
	return p, err
}

func (d *Domain) readShape(params []string) (synth.Predicate, error) {
	sizes, err := numbers(params[0], 0)
	return d.ShapeIs(d.Trim(sizes)), err
}

func (d *Domain) readMatrix(params []string) (synth.Predicate, error) {
	rows := strings.Split(params[0], ";")
	columns := len(fields(rows[0], ""))
	data := make([]float64, 0, columns)
	for _, row := range rows {
		entries := fields(row, "")
		if len(entries) != columns || strings.Count(params[0], "[") > 1 {
			return synth.Predicate{}, errors.New("c is a matrix such as [1 2; 3 4]")
		}
		for _, entry := range entries {
			v, err := d.readEntry(entry)
			if err != nil {
				return synth.Predicate{}, err
			}
			data = append(data, v)
		}
	}
	return synth.Is(array.NumPy.Filled([]int{len(rows), columns}, data).WithLabels(d.Labels)), nil
}
