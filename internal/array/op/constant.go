package op

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
)

func vector(list []int, offset int) string { return "[" + nd.Join(list, offset, ", ") + "]" }

func words(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,[]\"", r) })
}

// integers reads numbers of at least some value.
func integers(text string, least int) (list []int, err error) {
	for _, word := range words(text) {
		n, err := strconv.Atoi(word)
		if err != nil || n < least || n > array.MaxElements {
			return nil, fmt.Errorf("%s is not a whole number from %d to %d", word, least, array.MaxElements)
		}
		list = append(list, n)
	}
	if len(list) > 2*array.MaxRank {
		return nil, errors.New("there are too many numbers")
	}
	return list, nil
}

// axesOf reads axes as the rules number them.
func (r *Rules) axesOf(text string) ([]int, error) {
	axes, err := integers(text, r.Base())
	for i := range axes {
		axes[i] -= r.Base()
	}
	return axes, err
}

func (r *Rules) axisOf(text string) (int, error) {
	axes, err := r.axesOf(text)
	if err != nil {
		return 0, err
	} else if len(axes) != 1 {
		return 0, errors.New("it takes one axis")
	}
	return axes[0], nil
}

func parseOffset(text string) (int, error) {
	n, err := integers(text, -array.MaxElements)
	if err != nil || len(n) != 1 {
		return 0, errors.New("it takes one whole number")
	}
	return n[0], nil
}
