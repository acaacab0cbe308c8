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

// A Rival is a second program that fits the examples, and does something else.
type Rival struct {
	Program *synth.Program
	// Inputs tell the two apart, and Written is how to write them in a cell. Input is the first.
	Input   synth.Value
	Inputs  []synth.Value
	Written string
	// Wide is the search that found the program, if that had all operators.
	Wide *Explorer
}

// Rival looks, for a short time, for the cheapest program that fits the
// examples and moves elements otherwise than the answer. It may return nil.
func (e *Explorer) Rival(ctx context.Context) (*Rival, error) { return e.RivalWithin(ctx, rivalTime) }

// RivalWithin is Rival under another limit on time.
func (e *Explorer) RivalWithin(ctx context.Context, timeout time.Duration) (*Rival, error) {
	if e.Program == nil {
		return nil, nil
	} else if r, err := e.rearrangement(ctx, timeout); r != nil || err != nil {
		return r, err
	}
	return e.wideRival(ctx)
}

// rearrangement looks for a rival in a language that only moves elements. There is none unless values repeat.
func (e *Explorer) rearrangement(ctx context.Context, timeout time.Duration) (*Rival, error) {
	mover, ok := e.Task.Domain.(ability.Mover)
	if _, combines := e.Task.Domain.(ability.Combiner); !ok || combines {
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
	r.Program, r.Inputs = trace.Program, []synth.Value{r.Input}
	return r, nil
}
