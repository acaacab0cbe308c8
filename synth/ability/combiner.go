package ability

import (
	"time"

	"syngar/synth"
)

// A Combiner is a [Mover] whose operators also drop, copy and combine the
// elements of one or more arrays. So many programs fit an example by accident.
type Combiner interface {
	// Origins says, for each element of p's value, which element of the inputs it
	// is, counted through them all in turn. It is -1 for a constant, and for one
	// that is made of several it is the first of those.
	Origins(p *synth.Program, inputs []synth.Value) []int
	// Probe returns inputs of the same shapes whose elements follow no pattern, and
	// how to write them. They are nil if the inputs are too large for that.
	Probe(inputs []synth.Value) (probe []synth.Value, written string)
	// Lenient returns the task in which each output may have that many wrong
	// elements. It reports false if the outputs are too small or too large for that.
	Lenient(misses int) (synth.Task, bool)
	// Remark says what else to know of an answer, or of there being none if it is nil. It may be "".
	Remark(answer *synth.Program) string
}

// A Sharer counts the work of its searches, so that one can give way to a wider
// language at the same place on every machine.
type Sharer interface {
	// Share has stop called once searches from now on have done about as much as
	// fits in some time on an idle machine. A nil stop ends that.
	Share(about time.Duration, stop func())
}

// A Weigher can tell an answer from an accident. Both amounts are in bits.
type Weigher interface {
	// Evidence is the information in the examples' outputs, to one who has their inputs.
	Evidence() float64
	// Choice is the information that it takes to pick a program and its constants.
	Choice(p *synth.Program) float64
}
