package datafile

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/syntax/number"
	"syngar/synth"
)

var errList = errors.New(`a list stands only for several input strings or arrays; write an array as {"shape": [2, 3], "data": [...]}`)

func (r *jsonReader) inputs() ([]synth.Value, error) {
	if r.PeekKind() != '[' {
		v, err := r.value()
		return []synth.Value{v}, err
	}
	var in []synth.Value
	err := r.each('[', "", func() error {
		v, err := r.value()
		_, isArray := v.(*array.Tensor)
		if _, ok := v.(synth.Text); err == nil && !ok && !isArray && !r.scripted {
			return errList
		}
		in = append(in, v)
		return err
	})
	if err == nil && in == nil {
		err = errors.New("the list of inputs is empty")
	}
	return in, err
}

func (r *jsonReader) value() (synth.Value, error) {
	switch kind := r.PeekKind(); {
	case r.scripted && kind == '[':
		list := synth.List{}
		err := r.each('[', "", func() error {
			v, err := r.value()
			list = append(list, v)
			return err
		})
		return list, err
	case r.scripted && (kind == 't' || kind == 'f'):
		_, err := r.ReadToken()
		return synth.Bool(kind == 't'), err
	case kind == '{':
		return r.tensor()
	case r.scripted && kind == '0':
		return r.largeInteger()
	case kind == '0':
		n, err := r.integer("a number outside an array")
		return synth.Int(n), err
	}
	token, err := r.ReadToken()
	switch {
	case err != nil:
		return nil, err
	case token.Kind() == '"':
		return newText(token.String())
	case token.Kind() == '[':
		return nil, errList
	}
	return nil, fmt.Errorf(`%s is not a value; write an integer, a string or {"shape": …, "data": …}`, token)
}

// integer reads a whole number, which may be written as 3.0 or 1e3.
func (r *jsonReader) integer(what string) (int64, error) {
	raw, err := r.ReadValue()
	if err != nil {
		return 0, err
	}
	return wholeNumber(string(raw), what, "64 bits")
}

// largeInteger reads a whole number for a user's domain.
func (r *jsonReader) largeInteger() (synth.Value, error) {
	raw, err := r.ReadValue()
	if err != nil {
		return nil, err
	}
	const bits = 1024  // the most that a script holds
	const digits = 310 // of such a number, with its sign
	if n, ok := new(big.Int).SetString(string(raw[:min(len(raw), digits+1)]), 10); ok && len(raw) <= digits && n.BitLen() <= bits {
		return synth.Integer(n), nil
	}
	n, err := wholeNumber(string(raw), "a number outside an array", "1,024 bits, in digits alone if it is past 2^53")
	return synth.Int(n), err
}

func wholeNumber(text, what, limit string) (int64, error) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, nil
	}
	if v, err := strconv.ParseFloat(text, 64); err == nil && v == math.Trunc(v) && math.Abs(v) < 1<<53 {
		return int64(v), nil
	}
	return 0, fmt.Errorf("%s must be an integer of at most %s, but is %s", what, limit, quote(text))
}

func (r *jsonReader) tensor() (synth.Value, error) {
	var shape []int
	var data []float64
	others := false // a key that may be a misspelt "data"
	err := r.object("", func(key string) (err error) {
		switch key {
		case "shape":
			shape = []int{}
			return r.each('[', `"shape"`, func() error {
				d, err := r.integer("a size")
				if shape = append(shape, int(d)); err == nil && len(shape) > array.MaxRank {
					_, err = array.Count(shape)
				}
				return err
			})
		case "data":
			data, err = r.data(shape)
			return err
		}
		others = true
		return r.skip()
	})
	switch {
	case err != nil:
		return nil, err
	case shape == nil || data == nil && others:
		return nil, errors.New(`an array needs both "shape" and "data", or else "shape" alone`)
	case data == nil:
		return array.Blank(shape)
	}
	return array.New(shape, data)
}

// data reads an array's numbers. The shape is nil if it is still to come.
func (r *jsonReader) data(shape []int) ([]float64, error) {
	n, err := array.Count(shape)
	if err != nil {
		return nil, err
	}
	// The shape may lie, but no number takes under two bytes of the text.
	data := make([]float64, 0, min(n, len(r.UnreadBuffer())/2))
	err = r.each('[', `"data"`, func() error {
		if len(data) == array.MaxElements {
			return errTooManyElements
		}
		v, err := r.entry()
		data = append(data, v)
		return err
	})
	return data, err
}

func (r *jsonReader) entry() (float64, error) {
	raw, err := r.ReadValue()
	switch {
	case err != nil:
		return 0, err
	case raw.Kind() == '0':
		if v, err := number.Decimal(string(raw)); err == nil {
			return v, nil
		}
		return readNumber(string(raw), number.Point) // which says what is wrong
	case slices.Contains([]string{`"NaN"`, `"Inf"`, `"-Inf"`}, string(raw)):
		return readNumber(strings.Trim(string(raw), `"`), number.Point)
	}
	return 0, fmt.Errorf(`"data" is one flat list of numbers, "NaN", "Inf" and "-Inf", but holds %.40s`, raw)
}
