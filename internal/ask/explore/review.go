package explore

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
	"syngar/synth/ability"
)

// A Review is what else there is to say of a search for a program on arrays.
type Review struct {
	// Fallback says why the search left the paper's language, if it did.
	Fallback string
	// Shorter has a program of all operators with fewer than the answer, which is of the paper's.
	Shorter *Explorer
	// Slip is a short program that nearly fits.
	Slip *Slip
	// Remark is the domain's on the answer.
	Remark string

	reviewed bool
}

// A Slip is a program that fits all but one or two elements of one example.
type Slip struct {
	Program   *synth.Program
	Example   int
	Got, Want *array.Tensor
	// Places has those elements' positions in the data.
	Places []int
	// Text says all this in a sentence.
	Text string
}

const (
	// shortOperators is the most of a shorter program, and of one that nearly fits.
	shortOperators = 3
	// Past this many elements, a shorter program has just one operator.
	manyElements = 4096
	// An answer of this many operators may well have been bent to fit a typo.
	suspectOperators = 3
)

// review fills in the Review of a run that has ended.
func (e *Explorer) review(ctx context.Context) (err error) {
	if e.reviewed || e.Status != synth.Solved && e.Status != synth.NoProgram {
		return nil
	}
	e.reviewed = true
	combiner, ok := e.Task.Domain.(ability.Combiner)
	switch {
	case !ok:
		return e.findShorter(ctx)
	case e.Program == nil:
		err = e.findSlip(ctx, combiner, shortOperators)
		lines := []string{e.Reason + ".", combiner.Remark(nil), e.Fallback}
		if e.Slip != nil {
			lines = slices.Insert(lines, 1, e.Slip.Text)
		}
		e.Reason, e.Fallback = strings.TrimSpace(strings.Join(lines, "\n")), ""
	case e.Program.Size() >= suspectOperators:
		err = e.findSlip(ctx, combiner, e.Program.Size()-1)
		fallthrough
	default:
		e.Remark = combiner.Remark(e.Program)
	}
	return err
}

// warnOfAccident says if the outputs have too few elements to vouch for the answer.
func (e *Explorer) warnOfAccident() {
	if _, combines := e.Task.Domain.(ability.Combiner); !combines || e.Program == nil {
		return
	}
	elements := 0
	for _, example := range e.Task.Examples {
		if out := example.Out.(*array.Tensor); !out.IsBlank() {
			elements += out.Len()
		}
	}
	if size := e.Program.Size(); size > 1 && elements <= size*(size-1) && e.Reason == "" {
		e.Reason = fmt.Sprintf("a program of %d operators can fit so small an output by accident; look for a typo, or add a larger example", size)
	}
}

func (e *Explorer) findShorter(ctx context.Context) (err error) {
	if !e.mayWiden() || e.Program == nil || e.Program.Size() < 2 {
		return nil
	}
	size := min(shortOperators, e.Program.Size()-1)
	if e.largest() > manyElements {
		size = 1
	}
	if task, combiner := e.wideTask(rivalElements); combiner != nil {
		e.Shorter, err = e.aside(ctx, task, size, nil)
	}
	return err
}

// findSlip looks for a program with one wrong element, and then for one with two.
func (e *Explorer) findSlip(ctx context.Context, combiner ability.Combiner, size int) error {
	for misses := 1; misses <= 2 && e.Slip == nil; misses++ {
		task, ok := combiner.Lenient(misses)
		// A small output is near to many programs, so it must have several elements for each operator.
		most := min(size, shortOperators, e.Task.Examples[0].Out.(*array.Tensor).Len()/(2+misses), e.Options.Size)
		if !ok || most == 0 {
			break
		}
		near, err := e.aside(ctx, task, most, nil)
		if err != nil {
			return err
		} else if near != nil {
			e.Slip = e.slipOf(near.Program)
		}
	}
	return nil
}

// slipOf returns nil unless a program gets exactly one example wrong.
func (e *Explorer) slipOf(p *synth.Program) (slip *Slip) {
	for i, example := range e.Task.Examples {
		got, err := p.Eval(example.In...)
		if err != nil || !got.Equal(example.Out) && slip != nil {
			return nil
		} else if !got.Equal(example.Out) {
			slip = &Slip{Program: p, Example: i, Got: got.(*array.Tensor), Want: example.Out.(*array.Tensor)}
		}
	}
	if slip == nil {
		return nil
	}
	var faults []string
	slip.Places = array.Tolerance{}.Differences(slip.Got, slip.Want, 2)
	for _, i := range slip.Places {
		faults = append(faults, fmt.Sprintf("at %s the output has %s, where it gives %s", e.subscripts(slip.Want.Shape(), i), slip.Want.Entry(i), slip.Got.Entry(i)))
	}
	where := ""
	if len(e.Task.Examples) > 1 {
		where = fmt.Sprint(" of example ", slip.Example+1)
	}
	slip.Text = fmt.Sprintf("%s fits all but %s%s: %s. Is that a typo?", p, []string{"one element", "two elements"}[len(faults)-1], where, strings.Join(faults, ", and "))
	return slip
}

// subscripts writes a position in an array's data as the domain indexes it.
func (e *Explorer) subscripts(shape []int, position int) string {
	at := make([]int, len(shape))
	for axis, n := range shape {
		at[axis], position = position%n, position/n
	}
	if mover, ok := e.Task.Domain.(ability.Mover); ok && mover.RowMajor() {
		return "[" + nd.Join(at, 0, ", ") + "]"
	}
	return "(" + nd.Join(at, 1, ", ") + ")"
}

// wideRival looks among all operators for a program that fits the examples, and
// gives another output than the answer on inputs that follow no pattern.
func (e *Explorer) wideRival(ctx context.Context) (*Rival, error) {
	task, combiner := e.wideTask(manyElements)
	if combiner == nil {
		return nil, nil
	}
	inputs, written := combiner.Probe(task.Examples[0].In)
	if inputs == nil {
		return nil, nil
	}
	out, err := e.Program.Eval(inputs...)
	if err != nil {
		return nil, err
	}
	size := max(2, e.Program.Size())
	if e.mayWiden() {
		size = max(1, min(2, e.Program.Size()))
	}
	found, err := e.aside(ctx, task, size, &synth.Example{In: inputs, Out: out})
	if found == nil || combiner.Remark(found.Program) != "" { // one that needs excusing is no rival
		return nil, err
	}
	return &Rival{Program: found.Program, Input: inputs[0], Inputs: inputs, Written: written, Wide: found}, nil
}
