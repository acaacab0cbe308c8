package synth

import "context"
import "iter"
import "math/big"
import "time"

func AsInteger(v Value) (*big.Int, bool)

type Automaton struct {
	States             []*State
	Transitions        []*Transition
	Complete           bool
	OmittedStates      int
	OmittedTransitions int
	Size               int
}

func (*Automaton) Follow(p *Program) ([]*Transition, bool)
func (*Automaton) Count(ctx context.Context, size int) (*big.Int, error)

type BigInt struct {
}

func (BigInt) String() string
func (BigInt) Equal(v Value) bool
func (BigInt) Hash() uint64

type Blurrer interface {
	Blur(s *Symbol, f Formula, want Value) Formula
}
type Bool bool

func (Bool) String() string
func (Bool) Equal(v Value) bool
func (Bool) Hash() uint64

const CFTA Engine = "cfta"

type Chooser interface {
	Choose(ctx context.Context, p *Production, o Outlook) iter.Seq[Constant]
}
type Constant struct {
	Value Value
	Cost  int
}

const Contradictory Status = "contradictory"

type Counter interface {
	Count(p *Production, o Outlook) float64
}
type Deepener interface{ Deepen(limit int, size int) int }
type Domain interface {
	Facts(s *Symbol, v Value) []Predicate
	Grammar() *Grammar
	Implies(f Formula, p Predicate) bool
	Transform(p *Production, args []Formula) Formula
}
type Engine string

const Enum Engine = "enum"

type Equalities struct {
}

func (Equalities) Format(symbol string) string
func (Equalities) Members(f Formula) Formula

type Example struct {
	In  []Value
	Out Value
}

func (Example) String() string
func False() Formula

type Family interface {
	Format(symbol string) string
	Members(f Formula) Formula
}
type Form struct {
	Format func(symbol string, arg Value) string
	Holds  func(v Value, arg Value) bool
}
type Formula []Predicate

func (Formula) IsFalse() bool
func (Formula) Exact() (Value, bool)
func (Formula) Find(form *Form) (Value, bool)
func (Formula) Holds(v Value) bool
func (Formula) Format(symbol string) string

type Generalizer interface {
	FamilyOf(s *Symbol, p Predicate) Family
	Initial(s *Symbol) ([]Family, []Predicate)
}
type Grammar struct {
	Start       *Symbol
	Productions []*Production
	Size        int
	Unit        string
	Bounds      string
}

func (*Grammar) Symbols() []*Symbol
func (*Grammar) Measure(size int) string

type Inferrer interface {
	Caveat() string
	Drop(p *Production, args []Formula, got Value) []string
	Fork() Domain
	Relied() bool
	Script
}
type Int int64

func (Int) String() string
func (Int) Equal(v Value) bool
func (Int) Hash() uint64
func Integer(n *big.Int) Value

const Interrupted Status = "interrupted"

func Is(v Value) Predicate

type Iteration struct {
	Number         int
	Examples       []int
	Known          int
	States         int
	Transitions    int
	Built          int
	LeftOut        LeftOut
	Candidate      *Program
	Unfinished     bool
	Counterexample int
	Proof          *Proof
	Learned        []Lesson
	Building       time.Duration
	Ranking        time.Duration
	Testing        time.Duration
	Proving        time.Duration
}

func Learn(ctx context.Context, task Task, options Options) (*Trace, error)

type LeftOut struct {
	Guide     float64
	DeadEnds  float64
	LookAhead float64
}
type Lesson struct {
	Symbol    *Symbol
	Predicate Predicate
	Family    Family
	After     int
	Initial   bool
	Assumed   bool
	Widened   bool
}

func (Lesson) String() string
func (Lesson) Covers(s *Symbol, p Predicate) bool

type List []Value

func (List) String() string
func (List) Equal(v Value) bool
func (List) Hash() uint64
func NewRun(task Task, o Options) (*Run, error)

const NoProgram Status = "no-program"

type Options struct {
	Engine   Engine
	Refine   Refinement
	Size     int
	Timeout  time.Duration
	Memory   int64
	Unlike   *Example
	Progress func(iteration int, states int)
}

const OutOfMemory Status = "memory"

type Outlook struct {
	Arg       []Formula
	Want      []Value
	Size      int
	Searching bool
	Cost      int
	Via       *Production
	Lossless  bool
}
type Predicate struct {
	Form *Form
	Arg  Value
}

func (Predicate) Holds(v Value) bool
func (Predicate) Format(symbol string) string
func (Predicate) Equal(q Predicate) bool

type Production struct {
	Name   string
	Result *Symbol
	Args   []*Symbol
	Cost   int
	Free   bool
	Bare   bool
	Lazy   []bool
	Eval   func(args []Value) (Value, error)
}

func (*Production) IsLazy(arg int) bool
func (*Production) Apply(args []Value) Value
func (*Production) Infix() bool
func (*Production) Prefix() bool
func (*Production) Format(args ...string) string

type Program struct {
	Symbol     *Symbol
	Production *Production
	Args       []*Program
	Constant   Constant
}

func (*Program) Eval(inputs ...Value) (Value, error)
func (*Program) Cost() int
func (*Program) Size() int
func (*Program) String() string
func Programs(states ...*State) iter.Seq[*Program]

type Proof struct {
	Program *Program
	Before  Formula
	Added   Formula
	Args    []*Proof
}

func (*Proof) Annotation() Formula
func (*Proof) Nodes() []*Proof

type Prover interface {
	Separate(s *Symbol, known Formula, got Value, want Value) []Predicate
	Support(p *Production, args []Value, goal Formula) []Formula
}
type Pruner interface {
	Dead(s *Symbol, f Formula, want Value) bool
}
type Reading struct {
	State    *State
	Args     []*Reading
	Accepted bool
}

const RefineFamily Refinement = "family"
const RefinePaper Refinement = "paper"

type Refinement string
type Refuter interface {
	Refute(ctx context.Context, e Example) string
}
type Retraction struct {
	Transformers []string
	Evidence     string
}
type Run struct {
	Trace
	_ [0]func()
}

func (*Run) Automaton(ctx context.Context, n int, states int) (*Automaton, error)
func (*Run) Read(ctx context.Context, n int, p *Program) (*Reading, error)
func (*Run) Prove(ctx context.Context, n int, p *Program) (int, *Proof, error)
func (*Run) Bounded(ctx context.Context, n int, size int) (*Automaton, error)
func (*Run) Skipped(ctx context.Context, n int, p *Program) (*Program, error)
func (*Run) Near(ctx context.Context, slack int) ([]Variant, bool, error)
func (*Run) Finish(ctx context.Context) error
func (*Run) Step(ctx context.Context, iterations int) error
func (*Run) Peek(ctx context.Context) (*Program, error)
func (*Run) Assume(s *Symbol, p Predicate) bool

const Running Status = "running"

type Script interface {
	Begin(ctx context.Context)
	Err() error
}

const Solved Status = "solved"

type State struct {
	Symbol   *Symbol
	Values   []Formula
	Final    bool
	Dead     bool
	Spared   bool
	Cheapest *Program
	In       []*Transition
	Out      []*Transition
	Omitted  int
}

func (*State) String() string
func (*State) Same(t *State) bool

type Status string

func (Status) Final() bool

type Symbol struct {
	Name      string
	Meaning   string
	Input     int
	Constants []Constant
	Open      bool
	Rest      int
}

func (*Symbol) Terminal() bool

const Syngar Engine = "syngar"

type Task struct {
	Domain   Domain
	Examples []Example
}
type Text string

func (Text) String() string
func (Text) Equal(v Value) bool
func (Text) Hash() uint64

const Timeout Status = "timeout"

type Trace struct {
	Task       Task
	Options    Options
	Status     Status
	Program    *Program
	Reason     string
	Unproved   bool
	Dropped    []Retraction
	Iterations []*Iteration
	Lessons    []Lesson
	Elapsed    time.Duration
}
type Transition struct {
	Production *Production
	Args       []*State
	To         *State
}

const Unsound Status = "unsound"

type Value interface {
	Equal(Value) bool
	Hash() uint64
	String() string
}
type Variant struct {
	Program *Program
	Part    *Program
	Instead *Program
}

func (Variant) Changes(inputs []Value) bool
