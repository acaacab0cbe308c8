// Package ability declares what a domain can offer the notebook beyond the
// search itself. Each ability is optional, and is found by a type assertion on
// the synth.Domain.
package ability

import "syngar/synth"

// A Converter takes in further inputs as it took the examples'.
type Converter interface {
	Convert(inputs []synth.Value) ([]synth.Value, error)
}

// A Validator tells a slip in an example from a task that has no answer.
type Validator interface {
	// Mistake returns what is plainly wrong with e, or "".
	Mistake(e synth.Example) string
}

// A Coder writes programs in other languages.
type Coder interface {
	// Languages lists them, the most fitting first.
	Languages() []string
	// Code writes a program that fits the examples in one of those languages.
	Code(language string, p *synth.Program) string
}

// A Marker knows which parts of a value a predicate speaks of. Parts are a
// tensor's elements in column-major order, or a string's code points.
type Marker interface {
	Marks(p synth.Predicate, v synth.Value) []int
}

// A Sketch is what a formula says about an array or a string, by place.
type Sketch struct {
	// Shape is an array's, or a string's length. It is nil if that is not known.
	Shape []int
	Text  bool
	// Parts has the known elements as they are written, by their place as for a [Marker].
	Parts map[int]string
}

// A Sketcher has abstract values that can be drawn.
type Sketcher interface {
	// Sketch reports false if f says anything that a sketch cannot.
	Sketch(s *synth.Symbol, f synth.Formula) (Sketch, bool)
}

// A Piece is a stretch of a string output.
type Piece struct {
	Text string
	// Input, from 1, is the input it was cut from, at code points From to To. It
	// is 0 for a constant.
	Input, From, To int
	// Edits names what was done to it after it was cut, if anything.
	Edits string
}

// A Splitter knows where each piece of a string output comes from.
type Splitter interface {
	Pieces(p *synth.Program, inputs []synth.Value) []Piece
}

// A Brancher has programs with conditions.
type Brancher interface {
	// Conditions says how each that p tests on some inputs comes out.
	Conditions(p *synth.Program, inputs []synth.Value) []string
}

// An Adviser has tasks that are rows of a table, each cheap to solve. So it is
// worth looking for the row that spoils a task, and for rows that it leaves open.
type Adviser interface {
	// Advise says what the examples seem to need that the language lacks, or "".
	// The answer is nil if there is none.
	Advise(answer *synth.Program) string
	// Retask returns the task of fitting other examples in the same language.
	Retask(examples []synth.Example) (synth.Task, error)
}

// A Mover has operators that only move the elements of their input.
type Mover interface {
	// Numbered returns an input of v's shape whose elements count up, and how to
	// write it. A program's output on it says where each element came from.
	Numbered(v synth.Value) (numbered synth.Value, written string)
	// RowMajor reports that elements count from 0 along the last axis, as in
	// NumPy, and not from 1 along the first.
	RowMajor() bool
	// Repeats reports whether two elements of v are the same.
	Repeats(v synth.Value) bool
}

// A Form is a way to write predicates.
type Form struct {
	// Pattern has $ for the symbol and {name} for each parameter.
	Pattern string
	// Make returns the predicate for the parameters as they were typed.
	Make func(params []string) (synth.Predicate, error)
}

// An Assumer lets users write its predicates.
type Assumer interface {
	Forms(s *synth.Symbol) []Form
}

// A ConstantReader reads constants that its grammar does not list.
type ConstantReader interface {
	// ReadConstant turns a literal, or a bare word as a synth.Text, into a constant.
	ReadConstant(s *synth.Symbol, literal synth.Value) (synth.Constant, error)
}

// A Comparer can tell when further inputs are unlike those of all the examples.
type Comparer interface {
	// Unlike returns a test for a program that fits the examples. That says in what
	// some inputs differ from all of theirs, if the program relies on it, or returns "".
	Unlike(p *synth.Program) func(inputs []synth.Value) string
}

// An Assurer is a [synth.Verifier] that says how far it has checked a program.
type Assurer interface {
	// Assurance returns a sentence, or "" if the examples are all that there is to check.
	Assurance(p *synth.Program) (sentence string, proved bool)
}

// A Sourcer was made of a SyGuS file, which a trace keeps so that it can be loaded again.
type Sourcer interface {
	Source() string
}
