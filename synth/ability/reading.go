package ability

import "syngar/synth"

// A Reader knows what a program may mean for inputs of other sizes than its examples'.
type Reader interface {
	// Readings lists those of a program that fits the examples, the likeliest first.
	Readings(p *synth.Program) []Reading
	// Covers reports whether the examples settle what p does with some inputs. If
	// not, the readings do, and there may be something to warn of.
	Covers(p *synth.Program, inputs []synth.Value) (covered bool, warning string)
}

// A Reading is one way to carry a program over to other sizes.
type Reading interface {
	// Keeps says in a sentence what it holds fixed.
	Keeps() string
	// Code writes it in one of a [Coder]'s languages, or returns "" if that cannot express it.
	Code(language string) string
	// Apply returns its output, or why the inputs do not fit it.
	Apply(inputs []synth.Value) (synth.Value, error)
	// Axes returns the factors of each axis of the input and of the output, the
	// slowest first. They are nil if that does not describe it.
	Axes() (in, out [][]Factor)
}

// A Factor is an axis of an array, or a part of one, that moves as a whole.
type Factor struct {
	Name string
	// Size is the one in an example. Unless it is Held, it follows the input.
	Size           int
	Held, Reversed bool
}
