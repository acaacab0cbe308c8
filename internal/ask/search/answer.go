package search

import (
	"cmp"
	"fmt"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/synth"
	"syngar/synth/ability"
)

// An Answer is a program that fits, with the domain that it is of.
type Answer struct {
	Program  *synth.Program
	Domain   synth.Domain
	notation string
}

// Answer returns the run's, or nil.
func (s *Search) Answer() *Answer {
	if s.Program == nil {
		return nil
	}
	return &Answer{s.Program, s.Task.Domain, s.request.Notation}
}

// Languages lists those that the domain writes code in, the most fitting first.
func (a *Answer) Languages() []string {
	coder, ok := a.Domain.(ability.Coder)
	if !ok {
		return nil
	}
	languages := slices.Clone(coder.Languages())
	if i := slices.Index(languages, a.notation); i > 0 {
		return slices.Insert(slices.Delete(languages, i, i+1), 0, a.notation)
	}
	return languages
}

// Code writes the program in one of those, or returns "" if that cannot express it.
func (a *Answer) Code(language string) string {
	return a.Domain.(ability.Coder).Code(language, a.Program)
}

// Readings lists what the program may mean at other sizes, the likeliest first.
func (a *Answer) Readings() []ability.Reading {
	if reader, ok := a.Domain.(ability.Reader); ok {
		return reader.Readings(a.Program)
	}
	return nil
}

// An Application is the answer at work on further inputs.
type Application struct {
	// Outcomes has one entry, unless the readings that fit disagree.
	Outcomes []Outcome
	// Other says that the likeliest reading does not fit the inputs, so the answer's code does not give the outcome.
	Other   bool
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

// Apply runs the program on further inputs, or its readings on inputs of another size.
func (a *Answer) Apply(inputs []synth.Value) (result Application, err error) {
	if converter, ok := a.Domain.(ability.Converter); ok {
		inputs, err = converter.Convert(inputs)
		if err != nil {
			return result, err
		}
	}
	covered := true
	if reader, ok := a.Domain.(ability.Reader); ok {
		covered, result.Warning = reader.Covers(a.Program, inputs)
	}
	var refusal error
	if !covered {
		refusal = result.read(a.Readings(), inputs)
	}
	if result.Outcomes != nil {
		return result, nil
	}
	v, err := a.Program.Eval(inputs...)
	if err != nil {
		return result, cmp.Or(refusal, err)
	}
	if refusal != nil && result.Warning == "" {
		result.Warning = refusal.Error() + "; this is what the program itself gives"
	}
	result.Outcomes = []Outcome{{Value: v}}
	return result, nil
}

// read groups the readings by their outputs, and returns why the likeliest that refuses the inputs does.
func (a *Application) read(readings []ability.Reading, inputs []synth.Value) (refusal error) {
	for i, r := range readings {
		v, err := r.Apply(inputs)
		if err != nil {
			a.Other = a.Other || i == 0
			refusal = cmp.Or(refusal, fmt.Errorf("no reading of the examples fits this input: for the likeliest, %w", err))
		} else if i := slices.IndexFunc(a.Outcomes, func(o Outcome) bool { return o.Value.Equal(v) }); i >= 0 {
			a.Outcomes[i].Readings = append(a.Outcomes[i].Readings, r)
		} else {
			a.Outcomes = append(a.Outcomes, Outcome{v, []ability.Reading{r}})
			if len(a.Outcomes) > 1 && len(a.Outcomes)*explore.Len(v) > heldElements {
				break
			}
		}
	}
	return refusal
}
