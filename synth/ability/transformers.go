package ability

import (
	"context"

	"syngar/synth"
)

// A Transformer says what a domain knows of one production's abstract semantics.
type Transformer struct {
	Production *synth.Production
	// Written has the lines of the script on which the author declared any.
	Written []int
	// Inferred has those that were found by testing, each as a person would say it,
	// and Tests is how many times the operator was run to find them.
	Inferred []string
	Tests    int
	// Dropped has those that the run has contradicted since.
	Dropped []string
	// Missing names the facts about the result for which none was found.
	Missing []string
}

// A Lister can say which of its productions have transformers, and from where.
type Lister interface {
	// Infers reports whether transformers are inferred for productions that have none.
	Infers() bool
	// Writes reports whether the author declared a transformer for p.
	Writes(p *synth.Production) bool
	// Transformers lists the productions that have an argument which may be
	// abstract. It may run a [synth.Script].
	Transformers() []Transformer
}

// A Scripter is a compiled domain that can be written as a script, to copy and change.
type Scripter interface {
	Script() string
}

// A Suggester can be given further features, for which it infers transformers.
type Suggester interface {
	// Catalogue returns the lines that declare features which fit the values of some
	// steps, and which it lacks. Those in one list are of one sort, for several symbols.
	Catalogue(steps []synth.Step) [][]string
	// With returns the task in the domain with some of those lines, and all the lines that had to be added.
	With(ctx context.Context, features []string) (task synth.Task, lines []string, err error)
}
