package explore

import (
	"context"
	"time"

	"syngar/synth"
	"syngar/synth/ability"
)

const (
	rivalOperators = 3 // how many more than the answer's a rival may have
	rivalTime      = 150 * time.Millisecond
	rivalElements  = 1 << 20
)

// A Rival is a second rearrangement that fits the examples, because they repeat values.
type Rival struct {
	Program *synth.Program
	// Input tells the two apart, and Written is how to write it in a cell.
	Input   synth.Value
	Written string
}

// Rival looks, for a short time, for the cheapest program that fits the
// examples and moves elements otherwise than the answer. It may return nil.
func (e *Explorer) Rival(ctx context.Context) (*Rival, error) { return e.RivalWithin(ctx, rivalTime) }

// RivalWithin is Rival under another limit on time.
func (e *Explorer) RivalWithin(ctx context.Context, timeout time.Duration) (*Rival, error) {
	mover, ok := e.Task.Domain.(ability.Mover)
	if !ok || e.Program == nil {
		return nil, nil
	}
	input := e.Task.Examples[0].In[0]
	if sized, ok := input.(interface{ Len() int }); ok && sized.Len() > rivalElements || !mover.Repeats(input) {
		return nil, nil
	}
	r := &Rival{}
	r.Input, r.Written = mover.Numbered(input)
	moved, err := e.Program.Eval(r.Input)
	if err != nil {
		return nil, err
	}
	trace, err := synth.Learn(ctx, e.Task, synth.Options{Size: e.Program.Size() + rivalOperators, Timeout: timeout, Memory: 96 << 20,
		Unlike: &synth.Example{In: []synth.Value{r.Input}, Out: moved}})
	if err != nil || trace.Program == nil {
		return nil, err
	}
	r.Program = trace.Program
	return r, nil
}
