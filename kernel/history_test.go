package kernel

import (
	"fmt"
	"strings"
	"testing"
)

func TestHistoryQueries(t *testing.T) {
	var h history
	for i, code := range []string{"a+b", "x\ny", "a+b", "aab"} {
		h.add(entry{line: i + 1, code: code, result: "r"})
	}
	for _, c := range []struct {
		query historyQuery
		want  string
	}{
		{historyQuery{Access: "tail", N: new(2)}, "[[1 3 a+b] [1 4 aab]]"},
		{historyQuery{Access: "tail", N: new(-1)}, "[]"},
		{historyQuery{Access: "range", Start: 4, Output: true}, "[[1 4 [aab r]]]"},
		{historyQuery{Access: "range", Session: -1}, "[]"},
		{historyQuery{Access: "search", Pattern: "a+?", Unique: true}, "[[1 3 a+b]]"},
		{historyQuery{Access: "search", Pattern: "x*"}, "[[1 2 x\ny]]"},
	} {
		if rows, err := h.find(c.query); err != nil || fmt.Sprint(rows) != c.want {
			t.Errorf("%+v: got %v, %v; want %s", c.query, rows, err, c.want)
		}
	}
}

func TestHistoryIsBounded(t *testing.T) {
	for size, want := range map[int]int{1: maxHistoryCells, maxHistoryBytes / 2: 2, maxHistoryBytes + 1: 0} {
		var h history
		code := strings.Repeat("x", size)
		for range maxHistoryCells + 5 {
			h.add(entry{code: code})
		}
		if len(h.entries) != want {
			t.Errorf("kept %d cells of %d bytes; want %d", len(h.entries), size, want)
		}
	}
}
