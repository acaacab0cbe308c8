// Package synth finds programs from examples by abstraction refinement, after
// Wang, Dillig and Singh, "Program Synthesis using Abstraction Refinement",
// POPL 2018.
//
// A [Domain] supplies a [Grammar] and an abstraction of its values. Each
// iteration builds an abstract finite tree automaton (AFTA) over the predicates
// known so far, takes the cheapest program that it accepts, and runs that on
// the examples. A wrong candidate gets a [Proof] of incorrectness, whose
// predicates refine the next automaton.
//
// [Learn] runs the loop to its end and returns a [Trace]. A [Run] advances one
// iteration at a time and can produce the [Automaton] of any of them.
//
// To read the source, start with construct.go, proof.go and run.go: the paper's
// construction, its ConstructProof and its Learn. What makes them fast, looks into
// a run, or guards it is in the packages below internal.
package synth

import (
	"context"
	"iter"
)

// A Task is a domain and the examples that a program of it must fit. It is not
// safe for concurrent use.
type Task struct {
	Domain   Domain
	Examples []Example
}

// A Domain is a DSL with its abstraction. The engine itself handles false, and
// s = c wherever that settles the matter. A domain may also be a [Generalizer],
// [Prover], [Refuter], [Pruner], [Blurrer], [Chooser], [Counter], [Deepener], [Undoer],
// [Approximator], [Packer], [Verifier] or [Script].
type Domain interface {
	Grammar() *Grammar
	// Transform is the abstract semantics: a formula that holds of p's result
	// whenever each of args holds of its argument. It must be monotone, and must
	// not keep args. It is not asked when every argument is exact.
	Transform(p *Production, args []Formula) Formula
	// Implies reports whether p holds of every value of f. It may miss an
	// implication. It is not asked when f is exact or contains p.
	Implies(f Formula, p Predicate) bool
	// Facts lists the predicates of the universe that hold of v, other than
	// s = v, the weakest first.
	Facts(s *Symbol, v Value) []Predicate
}

// A Generalizer has an initial abstraction and families of predicates.
type Generalizer interface {
	// Initial returns what the first automaton knows about a nonterminal.
	Initial(s *Symbol) ([]Family, []Predicate)
	// FamilyOf returns the family that p belongs to, or nil.
	FamilyOf(s *Symbol, p Predicate) Family
}

// A Prover points proofs at the predicates that matter, where Facts would list
// too many. The engine checks and weakens what it proposes.
type Prover interface {
	// Separate returns predicates that hold of got and not of want, the weakest
	// first. The formula known holds of both.
	Separate(s *Symbol, known Formula, got, want Value) []Predicate
	// Support returns, for each argument, predicates that hold of it, the weakest
	// first, from which Transform derives goal.
	Support(p *Production, args []Value, goal Formula) []Formula
}

// A Refuter knows invariants of its operators.
type Refuter interface {
	// Refute returns why no program of any size fits e, or "" if it cannot tell.
	Refute(ctx context.Context, e Example) string
}

// A Pruner recognizes dead ends. Automata have no transitions out of them, and
// they are not final.
type Pruner interface {
	// Dead reports whether no value of f can be part of a program that gives want.
	Dead(s *Symbol, f Formula, want Value) bool
}

// A Blurrer has symbols whose values must be right on only some examples, as the
// branches of a condition must. A wrong value there is no dead end, but how it is
// wrong does not matter.
type Blurrer interface {
	// Blur returns f, or a formula that follows from it and that still rules out
	// every use of it in a program that gives want.
	Blur(s *Symbol, f Formula, want Value) Formula
}

// A Chooser lists the constants of [Symbol.Open] symbols.
type Chooser interface {
	// Choose yields the constants to try as p's last argument. It should return
	// soon after ctx is done.
	Choose(ctx context.Context, p *Production, o Outlook) iter.Seq[Constant]
}

// A Counter is a [Chooser] that can say how much its look-ahead leaves out.
type Counter interface {
	// Count returns how many constants fit the first argument, whatever follows.
	Count(p *Production, o Outlook) float64
}

// An Outlook is what a [Chooser] may use to leave constants out.
type Outlook struct {
	// Arg is the first argument's abstract value, and Want the output, for each
	// example that the automaton is built over.
	Arg  []Formula
	Want []Value
	// Size is how much more the program may grow after this production.
	Size int
	// Searching is false when all accepted programs are wanted. It is true when
	// one of least cost will do, and the fields below are set.
	Searching bool
	// Cost is what the constant and the rest of the program may cost together.
	Cost int
	// Via is the last production of the cheapest program for the first argument.
	Via *Production
	// Onward says that the search works back too, so that a state can be of use though
	// nothing may follow it within Cost. Spent is the cost of the first argument's program.
	Onward bool
	Spent  int
	// Lossless reports that the abstraction consists of whole families, or is
	// concrete, and has no single predicates.
	Lossless bool
}

// A Deepener has the search run under a rising limit on cost, so that its
// [Chooser] can look ahead. Under each limit, no program within the one before
// is accepted.
type Deepener interface {
	// Deepen returns the limit to try after the given one, which starts at 0. It
	// returns 0 once the limit covers every program of the given size.
	Deepen(limit, size int) int
}

// An Undoer lets a search work back through open productions, whose constants follow from their
// two ends. Its wants are of the first example alone, and may let in more than they should, since a
// program is run before it counts. Refinement gets only the first limit that has room for an operator.
type Undoer interface {
	Chooser
	Deepener
	// Reach returns, for limits on cost and size, the cost up to which states are built, and the effort for the wants.
	Reach(limit, size int) (states, effort int)
	// Want returns the first, which is that of an output.
	Want(out Value) Formula
	// Key returns a hash that a want has in common with the exact formula of each value that meets it, if there is one.
	Key(f Formula) (hash uint64, ok bool)
	// Tries reports whether an argument of a production is worth undoing for a want, beside others of some cost in all.
	// A want with more doubt has its turn as if it cost that much more.
	Tries(p *Production, at int, want Formula, others int) (doubt int, ok bool)
	// Unchoose yields the open productions of a symbol that can be undone for up to some cost, each with a constant
	// and the want for its argument.
	Unchoose(s *Symbol, want Formula, room int, yield func(p *Production, c Constant, arg Formula, doubt int) bool)
	// Bridge yields those that may take a value of one symbol to a want of another.
	Bridge(from *Symbol, arg Value, to *Symbol, want Formula, room int, yield func(*Production, Constant) bool)
	// Meanings lists the constants that do the same as one on an argument, and may differ on other examples.
	Meanings(c Constant, arg Value) []Constant
	// Work returns what all calls so far have taken, as for [Options.Effort].
	Work() int
}

// A Verifier has a specification beyond its examples.
type Verifier interface {
	// Verify returns a further example that a program gets wrong, or nil if it knows none.
	Verify(ctx context.Context, p *Program) *Example
}

// A Packer has values that fit machine words, on which exact values are searched many times as fast.
// Its operators are defined everywhere. A truth value has the width 1 but is written as 64 equal bits,
// and if all values are, an operator must treat each bit apart: a word then holds 64 examples.
type Packer interface {
	// Width returns how many bits a symbol's values have, or 0 if the grammar has any that do not fit.
	Width(s *Symbol) int
	// Pack returns a value's word, and Unpack the formula of the values whose words have some bits.
	Pack(v Value) uint64
	Unpack(s *Symbol, bits Bits) Formula
	// Packed returns a production's semantics on words.
	Packed(p *Production) Packed
}

// Bits stand for the words that have those of Value where Mask has a 1.
type Bits struct{ Value, Mask uint64 }

// Packed are a [Production]'s Eval, Undo and Picks on words.
type Packed struct {
	Eval  func(args []uint64) uint64
	Undo  []func(want Bits, args []uint64) (Bits, bool)
	Picks func(condition uint64) bool
}

// A Script is a domain whose code is written at run time. Its transformers are
// tested as they are used, and an empty automaton is confirmed on concrete
// values before it counts as a verdict.
type Script interface {
	// Begin clears any error and makes later calls stop when ctx is done.
	Begin(ctx context.Context)
	// Err returns the first error in the script since Begin. The results of
	// calls after it mean nothing.
	Err() error
}
