package kernel

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

const (
	maxHistoryCells = 1000
	maxHistoryBytes = 4 << 20
	// historySession numbers this process's history; none is kept on disk.
	historySession = 1
)

// history holds the latest cells, oldest first.
type history struct {
	entries []entry
	bytes   int
}

type entry struct {
	line         int
	code, result string
}

func (e entry) size() int { return len(e.code) + len(e.result) }

type historyQuery struct {
	Access  string `json:"hist_access_type"`
	Output  bool   `json:"output"`
	Session int    `json:"session"`
	Start   int    `json:"start"`
	Stop    int    `json:"stop"`
	N       *int   `json:"n"`
	Pattern string `json:"pattern"`
	Unique  bool   `json:"unique"`
}

func (h *history) add(e entry) {
	if e.size() > maxHistoryBytes {
		return
	}
	h.entries = append(h.entries, e)
	h.bytes += e.size()
	for len(h.entries) > maxHistoryCells || h.bytes > maxHistoryBytes {
		h.bytes -= h.entries[0].size()
		h.entries[0], h.entries = entry{}, h.entries[1:]
	}
}

// find returns rows of session, line and code, or code with result, oldest first.
func (h *history) find(q historyQuery) ([][3]any, error) {
	matches, err := q.filter()
	if err != nil {
		return nil, err
	}
	rows, seen := [][3]any{}, map[string]bool{}
	for _, e := range slices.Backward(h.entries) {
		if q.Access != "range" && q.N != nil && len(rows) >= *q.N {
			break
		}
		if !matches(e) || q.Unique && seen[e.code] {
			continue
		}
		seen[e.code] = true
		row := [3]any{historySession, e.line, e.code}
		if q.Output {
			row[2] = [2]string{e.code, e.result}
		}
		rows = append(rows, row)
	}
	slices.Reverse(rows)
	return rows, nil
}

func (q historyQuery) filter() (func(entry) bool, error) {
	switch q.Access {
	case "tail":
		return func(entry) bool { return true }, nil
	case "range":
		current := q.Session == 0 || q.Session == historySession
		return func(e entry) bool { return current && e.line >= q.Start && (q.Stop == 0 || e.line < q.Stop) }, nil
	case "search":
		glob := regexp.QuoteMeta(cmp.Or(q.Pattern, "*"))
		re, err := regexp.Compile("(?s)^" + strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(glob) + "$")
		return func(e entry) bool { return re.MatchString(e.code) }, err
	}
	return nil, fmt.Errorf("hist_access_type %q is not tail, range or search", q.Access)
}
