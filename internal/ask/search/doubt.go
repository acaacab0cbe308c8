package search

import (
	"context"
	"slices"

	"syngar/synth"
	"syngar/synth/ability"
)

const (
	// nearCost is how much dearer than the answer a program may be and still cast doubt on it.
	nearCost = 2
	// maxVariants bounds those programs.
	maxVariants = 64
	// votedRows bounds the rows that compete to be the next example.
	votedRows = 500
)

// A Column is the answer run on further inputs.
type Column struct {
	Rows             []Filled
	Failed, Doubtful int
	// Next is the row that would make the best next example, or -1 if none is needed.
	Next int
	// Unchecked reports that there were too many programs to find all that are nearly as cheap.
	Unchecked bool
}

// A Filled is one row of a column.
type Filled struct {
	In []synth.Value
	// Out is nil if the answer fails, and Err then says why.
	Out synth.Value
	Err error
	// Rival, if set, fits the examples at nearly the answer's cost, and gives Other here.
	Rival *synth.Program
	Other synth.Value
	// Unlike says in what the row differs from all the examples, if the answer relies on that.
	Unlike string
}

// IsDoubtful reports whether the row has an output that is a guess.
func (row *Filled) IsDoubtful() bool { return row.Rival != nil || row.Unlike != "" }

// Outputs returns that of each row, or nil where the answer fails.
func (c *Column) Outputs() []synth.Value {
	outputs := make([]synth.Value, len(c.Rows))
	for i, row := range c.Rows {
		outputs[i] = row.Out
	}
	return outputs
}

// Fills reports whether the run's tasks are rows of a table.
func (s *Search) Fills() bool {
	_, ok := s.Task.Domain.(ability.Adviser)
	return ok
}

// Fill runs the answer on further inputs, and finds those on which it is a guess.
func (s *Search) Fill(ctx context.Context, inputs [][]synth.Value) (*Column, error) {
	variants, complete, err := s.Near(ctx, nearCost)
	if err != nil {
		return nil, err
	}
	c := &Column{Rows: make([]Filled, len(inputs)), Next: -1, Unchecked: !complete || len(variants) > maxVariants}
	parts := byPart(variants[:min(len(variants), maxVariants)])
	answer, best := s.Answer(), 0
	unlike := func([]synth.Value) string { return "" }
	if comparer, ok := s.Task.Domain.(ability.Comparer); ok {
		unlike = comparer.Unlike(s.Program)
	}
	for i, in := range inputs {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		row := &c.Rows[i]
		row.In = in
		votes := c.Failed+c.Doubtful < votedRows
		a, err := answer.Apply(in)
		if err != nil {
			row.Err = err
			c.Failed++
			if c.Failed == 1 { // No output is surer to be wrong than one that is missing.
				c.Next, best = i, maxVariants*maxVariants
			}
			continue
		}
		row.Out = a.Outcomes[0].Value
		others := row.challenge(parts, votes)
		row.Unlike = unlike(in)
		if row.IsDoubtful() {
			c.Doubtful++
		}
		if row.Unlike != "" && c.Next < 0 {
			c.Next = i
		}
		if score := disputes(others, min(len(variants), maxVariants)+1); score > best {
			c.Next, best = i, score
		}
	}
	return c, nil
}

// byPart groups variants by the part of the answer that they replace.
func byPart(variants []synth.Variant) (groups [][]synth.Variant) {
	for _, v := range variants {
		at := slices.IndexFunc(groups, func(g []synth.Variant) bool { return g[0].Part == v.Part })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], v)
	}
	return groups
}

// challenge returns the other outputs that variants give for a row: all, or just
// the first. A variant that fails offers nothing else, so it does not count.
func (row *Filled) challenge(parts [][]synth.Variant, all bool) (others []synth.Value) {
	for _, group := range parts {
		was, _ := group[0].Part.Eval(row.In...)
		for _, v := range group {
			if is, err := v.Instead.Eval(row.In...); err != nil || was != nil && was.Equal(is) {
				continue
			}
			out, err := v.Program.Eval(row.In...)
			if err != nil || out.Equal(row.Out) {
				continue
			}
			others = append(others, out)
			if row.Rival == nil || v.Program.Cost() < row.Rival.Cost() {
				row.Rival, row.Other = v.Program, out
			}
			if !all {
				return others
			}
		}
	}
	return others
}

// disputes counts the pairs of that many programs that a row tells apart, given
// the outputs that are not the answer's.
func disputes(others []synth.Value, programs int) int {
	pairs := len(others) * (programs - len(others))
	for i, v := range others {
		for _, w := range others[:i] {
			if !v.Equal(w) {
				pairs++
			}
		}
	}
	return pairs
}
