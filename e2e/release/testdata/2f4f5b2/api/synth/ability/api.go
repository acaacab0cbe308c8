package ability

import "syngar/synth"
import "time"

type Adviser interface {
	Advise(answer *synth.Program) string
	Retask(examples []synth.Example) (synth.Task, error)
}
type Assumer interface{ Forms(s *synth.Symbol) []Form }
type Brancher interface {
	Conditions(p *synth.Program, inputs []synth.Value) []string
}
type Coder interface {
	Code(language string, p *synth.Program) string
	Languages() []string
}
type Combiner interface {
	Lenient(misses int) (synth.Task, bool)
	Origins(p *synth.Program, inputs []synth.Value) []int
	Probe(inputs []synth.Value) (probe []synth.Value, written string)
	Remark(answer *synth.Program) string
}
type ConstantReader interface {
	ReadConstant(s *synth.Symbol, literal synth.Value) (synth.Constant, error)
}
type Converter interface {
	Convert(inputs []synth.Value) ([]synth.Value, error)
}
type Factor struct {
	Name     string
	Size     int
	Held     bool
	Reversed bool
}
type Form struct {
	Pattern string
	Make    func(params []string) (synth.Predicate, error)
}
type Lister interface {
	Infers() bool
	Transformers() []Transformer
	Writes(p *synth.Production) bool
}
type Marker interface {
	Marks(p synth.Predicate, v synth.Value) []int
}
type Mover interface {
	Numbered(v synth.Value) (numbered synth.Value, written string)
	Repeats(v synth.Value) bool
	RowMajor() bool
}
type Piece struct {
	Text  string
	Input int
	From  int
	To    int
	Edits string
}
type Reader interface {
	Covers(p *synth.Program, inputs []synth.Value) (covered bool, warning string)
	Readings(p *synth.Program) []Reading
}
type Reading interface {
	Apply(inputs []synth.Value) (synth.Value, error)
	Axes() (in [][]Factor, out [][]Factor)
	Code(language string) string
	Keeps() string
}
type Scripter interface{ Script() string }
type Sharer interface {
	Share(about time.Duration, stop func())
}
type Sketch struct {
	Shape []int
	Text  bool
	Parts map[int]string
}
type Sketcher interface {
	Sketch(s *synth.Symbol, f synth.Formula) (Sketch, bool)
}
type Splitter interface {
	Pieces(p *synth.Program, inputs []synth.Value) []Piece
}
type Transformer struct {
	Production *synth.Production
	Written    []int
	Inferred   []string
	Tests      int
	Dropped    []string
	Missing    []string
}
type Validator interface{ Mistake(e synth.Example) string }
