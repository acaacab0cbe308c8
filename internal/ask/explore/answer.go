package explore

import (
	"cmp"
	"fmt"
	"slices"

	"syngar/synth"
	"syngar/synth/ability"
)

// Languages lists those that the domain writes code in, the most fitting first.
func (e *Explorer) Languages() []string {
	coder, ok := e.Task.Domain.(ability.Coder)
	if !ok {
		return nil
	}
	languages := slices.Clone(coder.Languages())
	if i := slices.Index(languages, e.request.Notation); i > 0 {
		return slices.Insert(slices.Delete(languages, i, i+1), 0, e.request.Notation)
	}
	return languages
}

// Readings lists what the answer may mean at other sizes, the likeliest first.
func (e *Explorer) Readings() []ability.Reading {
	if reader, ok := e.Task.Domain.(ability.Reader); ok && e.Program != nil {
		return reader.Readings(e.Program)
	}
	return nil
}

// An Application is the answer at work on further inputs.
type Application struct {
	// Outcomes has one entry, unless the readings that fit disagree.
	Outcomes []Outcome
	// Misfits counts the readings that the inputs do not fit.
	Misfits int
	Warning string
}

// An Outcome is an output, and the readings that give it, if it is theirs.
type Outcome struct {
	Value    synth.Value
	Readings []ability.Reading
}

// heldElements bounds the elements of the outcomes that an application keeps.
// Two are always kept, which is enough to show a disagreement.
const heldElements = 1 << 24

// Apply runs the answer on further inputs, or its readings on inputs of another size.
func (e *Explorer) Apply(inputs []synth.Value) (a Application, err error) {
	if converter, ok := e.Task.Domain.(ability.Converter); ok {
		if inputs, err = converter.Convert(inputs); err != nil {
			return a, err
		}
	}
	var misfit error
	if reader, ok := e.Task.Domain.(ability.Reader); ok {
		var covered bool
		if covered, a.Warning = reader.Covers(e.Program, inputs); !covered {
			if misfit = a.read(e.Readings(), inputs); a.Outcomes != nil {
				return a, nil
			}
		}
	}
	v, err := e.Program.Eval(inputs...)
	if err != nil {
		return a, cmp.Or(misfit, err)
	} else if misfit != nil && a.Warning == "" {
		a.Warning = misfit.Error() + "; this is what the program itself gives"
	}
	a.Outcomes = []Outcome{{Value: v}}
	return a, nil
}

// read groups the readings by their outputs, and returns why the likeliest misfit is one.
func (a *Application) read(readings []ability.Reading, inputs []synth.Value) (misfit error) {
	for _, r := range readings {
		v, err := r.Apply(inputs)
		if err != nil {
			a.Misfits++
			misfit = cmp.Or(misfit, fmt.Errorf("no reading of the examples fits this input: for the likeliest, %w", err))
		} else if i := slices.IndexFunc(a.Outcomes, func(o Outcome) bool { return o.Value.Equal(v) }); i >= 0 {
			a.Outcomes[i].Readings = append(a.Outcomes[i].Readings, r)
		} else {
			a.Outcomes = append(a.Outcomes, Outcome{v, []ability.Reading{r}})
			if sized, ok := v.(interface{ Len() int }); ok && len(a.Outcomes) > 1 && len(a.Outcomes)*sized.Len() > heldElements {
				break
			}
		}
	}
	return misfit
}
