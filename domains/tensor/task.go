package tensor

import (
	"fmt"
	"slices"

	"syngar/domains/tensor/internal/dsl"
	"syngar/domains/tensor/internal/lookahead"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// A domain is the paper's language, with its look-ahead and its invariants.
type domain struct{ *lookahead.Chooser }

// Task returns the task of fitting examples that map one [*Tensor] to another,
// under MATLAB's rules.
func Task(examples ...synth.Example) (synth.Task, error) { return newTask(array.MATLAB, examples) }

// NumPyTask is [Task] under NumPy's rules.
func NumPyTask(examples ...synth.Example) (synth.Task, error) { return newTask(array.NumPy, examples) }

func newTask(dialect array.Dialect, examples []synth.Example) (synth.Task, error) {
	language, err := dsl.Paper(dialect, examples)
	if err != nil {
		return synth.Task{}, err
	}
	d := &domain{lookahead.New(language)}
	if len(d.Sizes) > 1 {
		d.Grammar().Bounds = fmt.Sprintf("one rule for the sizes %s, and up to %d cuts inside axes, whose parts stay whole", listSizes(d.Sizes), lookahead.InnerCuts)
	} else if len(d.Sizes) == 1 && len(d.Primes(nd.Product(d.Sizes[0].In))) > MaxRank {
		d.Grammar().Bounds = fmt.Sprintf("up to %d dimensions", MaxRank)
	}
	return synth.Task{Domain: d, Examples: slices.Clone(d.Examples)}, nil
}
