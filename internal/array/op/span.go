package op

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
)

// A span is the subscripts from first to last. Negative ones count from the end,
// which is -1. An index is one subscript, whose axis is dropped.
type span struct {
	first, last, step int
	index             bool
}

var whole = span{0, -1, 1, false}

// nearer counts a subscript from the nearer end of an axis.
func nearer(n, at int) int {
	if 2*at >= n {
		return at - n
	}
	return at
}

func indexOf(n, at int) span { return span{nearer(n, at), nearer(n, at), 1, true} }

// spanOf returns the likeliest span that takes so many subscripts of an axis.
func spanOf(n, at, count, step int) span {
	if step < 0 {
		s := spanOf(n, n-1-at, count, -step)
		if 2*s.first == n && s.last == -1 { // from the middle, people count from the front
			s.first -= n
		}
		return span{first: -1 - s.first, last: -1 - s.last, step: step}
	}
	last := at + (count-1)*step
	switch {
	case n == 1:
		return whole
	case count == 1:
		return span{first: nearer(n, at), last: nearer(n, at), step: 1}
	case last+step >= n && 2*at > n:
		return span{first: at - n, last: -1, step: step}
	case last+step >= n:
		return span{first: at, last: -1, step: step}
	case nearer(n, at) < 0:
		return span{first: at - n, last: last - n, step: step}
	}
	return span{first: at, last: nearer(n, last), step: step}
}

// commonSpans lists the whole axis, and then what people take of one: any run of
// a short axis, and of a long one those that start and end near its ends.
func commonSpans(n int, indices bool) []span {
	list := []span{whole}
	add := func(s span) {
		if !slices.Contains(list, s) {
			list = append(list, s)
		}
	}
	marks := upTo(0, n-1)[:min(n, 9)]
	if n > 9 {
		marks = []int{0, 1, 2, 3, n/2 - 1, n / 2, n - 4, n - 3, n - 2, n - 1}
	}
	for _, first := range marks {
		if indices {
			add(indexOf(n, first))
		}
		for _, last := range marks {
			if last > first || last == first && !indices {
				add(spanOf(n, first, last-first+1, 1))
			}
		}
		for step := max(2, first+1); step <= 4 && first+step < n; step++ {
			add(spanOf(n, first, (n-1-first)/step+1, step))
		}
	}
	if n > 1 {
		add(spanOf(n, n-1, n, -1))
	}
	return list
}

// on returns the first subscript along an axis, and how many there are.
func (s span) on(n int) (first, count int) {
	first, last := s.first, s.last
	if first < 0 {
		first += n
	}
	if last < 0 {
		last += n
	}
	if min(first, last) < 0 || max(first, last) >= n || (last-first)*s.step < 0 {
		return 0, 0
	}
	return first, (last-first)/s.step + 1
}

// readings lists the span, and those that count an end of it from the axis's other end.
func (s span) readings(n int) []span {
	both := func(at, open int) []int {
		if at == open {
			return []int{at}
		} else if at < 0 {
			return []int{at, at + n}
		}
		return []int{at, at - n}
	}
	start, end := 0, -1
	if s.step < 0 {
		start, end = end, start
	}
	var list []span
	if s.first == s.last {
		for _, at := range both(s.first, min(0, max(-1, s.first))) {
			list = append(list, span{at, at, s.step, s.index})
		}
		// One of two or three entries may be all that trimming the ends leaves.
		if at, _ := s.on(n); !s.index && n <= 3 {
			list = append(list, span{at, at - n, 1, false}, span{at, -1, max(2, n-at), false})
		}
		return list
	}
	for _, first := range both(s.first, start) {
		for _, last := range both(s.last, end) {
			if first == s.first && last == s.last || (first == start || last == end || first < 0 == (last < 0) || first < 0 == (start < 0)) {
				list = append(list, span{first, last, s.step, false})
			}
		}
	}
	return list
}

func (s span) cost() (cost int) {
	start, end := 0, -1
	if s.step < 0 {
		start, end, cost = end, start, 4
	}
	for _, odd := range []bool{s.first != start, s.last != end && !s.index} {
		if odd {
			cost += 2
		}
	}
	return cost + btoi(s.index) + 2*min(8, max(s.step, -s.step)-1)
}

func (s span) python() string {
	if s.index {
		return strconv.Itoa(s.first)
	}
	start, end, past := 0, -1, s.last+1
	if s.step < 0 {
		start, end, past = end, start, s.last-1
	}
	text := ":"
	if s.first != start {
		text = strconv.Itoa(s.first) + text
	}
	if s.last != end {
		text += strconv.Itoa(past)
	}
	if s.step != 1 {
		text += ":" + strconv.Itoa(s.step)
	}
	return text
}

// matlab writes the span. In a program, where 2 drops its axis, one that stays is 2:2.
func (s span) matlab(program bool) string {
	at := func(i int) string {
		if i >= 0 {
			return strconv.Itoa(i + 1)
		}
		return strings.TrimSuffix(fmt.Sprint("end-", -1-i), "-0")
	}
	switch {
	case s == whole:
		return ":"
	case s.index || s.first == s.last && !program:
		return at(s.first)
	case s.step == 1:
		return at(s.first) + ":" + at(s.last)
	}
	return fmt.Sprintf("%s:%d:%s", at(s.first), s.step, at(s.last))
}

func parseSpan(text string, python bool) (span, error) {
	parts, bad := strings.Split(text, ":"), false
	number := func(text string) int {
		n, err := strconv.Atoi(text)
		bad = bad || err != nil || max(n, -n) > array.MaxElements
		return n
	}
	at := func(text string) int {
		if python {
			return number(text)
		} else if back, ok := strings.CutPrefix(text, "end"); ok {
			n := number(back + "0"[:max(0, 1-len(back))])
			bad = bad || n > 0
			return n - 1
		}
		n := number(text)
		bad = bad || n < 1
		return n - 1
	}
	s := whole
	switch {
	case text == ":":
	case len(parts) == 1:
		s = span{at(text), at(text), 1, true}
	case !python:
		s.first, s.last = at(parts[0]), at(parts[len(parts)-1])
		if len(parts) == 3 {
			s.step = number(parts[1])
		}
	default:
		past := 1
		if len(parts) == 3 && parts[2] != "" {
			s.step = number(parts[2])
		}
		if s.step < 0 {
			s.first, s.last, past = -1, 0, -1
		}
		if parts[0] != "" {
			s.first = at(parts[0])
		}
		if parts[1] != "" {
			s.last = at(parts[1]) - past
			bad = bad || s.last < 0 != (at(parts[1]) < 0)
		}
	}
	if bad || len(parts) > 3 || s.step == 0 {
		return s, fmt.Errorf("%q is not a subscript or a range of them", text)
	}
	return s, nil
}
