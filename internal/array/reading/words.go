package reading

import (
	"fmt"
	"slices"
	"strings"
)

// Keeps says in a sentence what the reading holds fixed.
func (r *factored) Keeps() string {
	if r.in == nil && len(r.program.input) > 0 && r.program.reshapes() {
		return "The numbers in the code are held fixed."
	}
	var clauses []string
	for _, f := range slices.SortedStableFunc(slices.Values(r.held), func(f, g *factor) int { return f.axis - g.axis }) {
		if clause := r.holding(f); !slices.Contains(clauses, clause) {
			clauses = append(clauses, clause)
		}
	}
	// That a vector stays one goes without saying, if there is anything else to say.
	for _, axis := range r.units {
		if clauses == nil || len(r.in)-len(r.units) > 1 {
			clauses = append(clauses, "the input has "+r.extent(len(r.in), axis, 1))
		}
	}
	switch last := len(clauses) - 1; {
	case last < 0 && !r.named && r.program.reshapes():
		return "No size is held fixed: the new shape is made of the input's sizes."
	case last < 0:
		return "No size is held fixed."
	case last > 0:
		clauses = []string{strings.Join(clauses[:last], ", ") + ", and " + clauses[last]}
	}
	return "T" + clauses[0][1:] + "."
}

// holding says what it is to hold one factor.
func (r *factored) holding(f *factor) string {
	what := "the elements"
	if f.axis >= 0 && len(r.in)-len(r.units) > 1 {
		what = "the input's " + r.entries(len(r.in), f.axis)
	}
	if f.axis >= 0 && len(r.in[f.axis]) > 2 {
		var parts []string
		for _, g := range slices.Backward(r.in[f.axis]) {
			parts = append(parts, fmt.Sprint(g.n))
			if !g.size.Fixed() {
				parts[len(parts)-1] = "any"
			}
		}
		return fmt.Sprintf("%s split as %s (the fastest last)", what, strings.Join(parts, " × "))
	}
	if i := slices.IndexFunc(r.out, func(axis []*factor) bool { return len(axis) == 1 && axis[0] == f }); i >= 0 {
		return "the output has " + r.extent(len(r.out), i, f.n)
	}
	if f.outer {
		return fmt.Sprintf("%s fall into %d equal parts", what, f.n)
	}
	return fmt.Sprintf("%s come in groups of %d", what, f.n)
}

// noun returns what an axis counts, or "" if it has only a number.
func (r *factored) noun(rank, axis int) string {
	switch {
	case rank == 1:
		return "element"
	case rank == 2 || !r.dialect.RowMajor() && (axis < 2 || rank == 3):
		return []string{"row", "column", "page"}[axis]
	}
	return ""
}

// entries names what lies along an axis.
func (r *factored) entries(rank, axis int) string {
	if noun := r.noun(rank, axis); noun != "" {
		return noun + "s"
	} else if r.dialect.RowMajor() {
		return fmt.Sprintf("entries along axis %d", axis)
	}
	return fmt.Sprintf("entries along dimension %d", axis+1)
}

// extent writes the size of an axis, as in "3 columns".
func (r *factored) extent(rank, axis, n int) string {
	if noun := r.noun(rank, axis); n == 1 && noun != "" {
		return "1 " + noun
	} else if n == 1 {
		return strings.Replace(r.entries(rank, axis), "entries", "1 entry", 1)
	}
	return fmt.Sprint(n, " ", r.entries(rank, axis))
}
