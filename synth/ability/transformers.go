package ability

import "syngar/synth"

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
