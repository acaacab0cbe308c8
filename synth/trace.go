package synth

import (
	"time"

	"syngar/synth/internal/back"
)

// An Engine is a way to search. All three find a program of the same cost.
type Engine string

// The engines.
const (
	// Syngar refines an abstract automaton.
	Syngar Engine = "syngar"
	// CFTA builds the automaton over concrete values.
	CFTA Engine = "cfta"
	// Enum lists programs by cost, merges those with equal outputs, and keeps no automaton.
	Enum Engine = "enum"
)

// A Refinement says what is learned from a proof.
type Refinement string

// The refinements.
const (
	// RefineFamily adds each predicate's whole family, where the domain names one.
	// Each automaton guides the next, and lessons that do not pay are widened.
	RefineFamily Refinement = "family"
	// RefinePaper adds exactly the proof's predicates, and builds each automaton anew.
	RefinePaper Refinement = "paper"
)

// A Switch turns something on or off. The empty one leaves that to the default.
type Switch string

// The settings of a switch.
const (
	Yes Switch = "yes"
	No  Switch = "no"
)

// Options steer a search. The zero value of each field selects its default.
type Options struct {
	Engine Engine     // Syngar by default
	Refine Refinement // RefineFamily by default
	// Size bounds the size of programs; the grammar has the default.
	Size int
	// Timeout bounds each call of Step or Finish; 60 s by default.
	Timeout time.Duration
	// Memory bounds the growth of the process's heap, in bytes; 1 GiB by default.
	Memory int64
	// Effort, if set, bounds the work on the run's automata, and reaching it is a
	// Timeout. It is counted and not timed, so it ends a search at the same place on
	// every machine. A unit is about one transition on one example, from memory.
	Effort int
	// Unlike, if set, admits only programs that give another output than this
	// example's. It finds a second answer.
	Unlike *Example
	// Trust takes a [Script]'s written transformers for sound, so that an empty
	// automaton over them is a verdict without a search on exact values.
	Trust bool
	// Back says whether a search on exact values works back from the output, where the grammar
	// says how. By default the engine Syngar does under RefineFamily, and the others do not.
	Back Switch
	// Progress, if set, is called often, on the searching goroutine.
	Progress func(iteration, states int)
}

// A Status says where a search stands.
type Status string

// The statuses. A search can go on after Running, Timeout, OutOfMemory and Interrupted.
const (
	Running       Status = "running"
	Solved        Status = "solved"
	NoProgram     Status = "no-program"
	Contradictory Status = "contradictory"
	Unsound       Status = "unsound"
	Timeout       Status = "timeout"
	OutOfMemory   Status = "memory"
	Interrupted   Status = "interrupted"
)

// Final reports whether the status is a verdict that more searching cannot change.
func (s Status) Final() bool {
	return s == Solved || s == NoProgram || s == Contradictory || s == Unsound
}

// A Trace is the record of a search. It holds no automata: see [Run.Automaton].
type Trace struct {
	Task    Task
	Options Options // with the defaults filled in
	Status  Status
	// Program is the answer, when the status is Solved.
	Program *Program
	// Reason explains any other end. With an answer, it can warn of an unsound transformer.
	Reason string
	// Unproved marks an answer that fits, but is not known to be the cheapest: it was
	// worked back to, or the search relied on transformers that an [Inferrer] inferred.
	Unproved bool
	// Infeasible says that no program of any size fits, with no bound and no caveat.
	Infeasible bool
	// Confirming says that the last automaton is empty, and that the search on exact values to confirm that has not ended.
	Confirming bool
	// Dropped has those that the run contradicted. It began again after each.
	Dropped    []Retraction
	Iterations []*Iteration
	// Lessons is the abstraction, in the order it grew.
	Lessons []Lesson
	Elapsed time.Duration
}

// An Iteration is one pass through the loop: build, rank, test, prove, learn.
type Iteration struct {
	// Number counts from 1.
	Number int
	// Examples indexes the examples that the automaton was built over: the first,
	// and each earlier counterexample. Widening keeps only those that it needs.
	Examples []int
	// Known is how many of the trace's lessons the automaton was built with.
	Known int
	// States and Transitions count what the search built, which stops at the
	// cheapest final state. Terminals are not counted as states.
	States, Transitions int
	// Built counts every transition made during the iteration: those too of its
	// guides, and of attempts that a new limit or a widening replaced.
	Built int
	// Effort is what all that took, as for [Options.Effort], with the floor's trials and any search to confirm a verdict.
	Effort  int
	LeftOut LeftOut
	// Candidate is the cheapest accepted program. It is nil if there is none, or
	// if the iteration is Unfinished.
	Candidate  *Program
	Unfinished bool
	// Counterexample indexes an example that the candidate gets wrong, or is -1.
	// Under RefinePaper it is the first such.
	Counterexample int
	// Proof and Learned are empty unless the Syngar engine met a counterexample.
	Proof   *Proof
	Learned []Lesson
	// Wants has the output, if the search worked back from that, and the wants that led from there to the candidate.
	// It has a few of the others too, and Wanted counts all.
	Wants  *Want
	Wanted int
	// The time taken by each phase.
	Building, Ranking, Testing, Proving time.Duration

	limit     int  // the cost limit under which the automaton was built
	guiding   bool // it has a guide, or is the first of a ladder
	along     bool // its values are exact, and the lessons from before they were guide it
	worksBack bool
	branch    *back.Branch  // the conditional that it leaves to that
	back      *workedBack   // what came of it
	replaying time.Duration // about what building it again takes
}

// LeftOut counts the transitions that an iteration's search did not make from
// the states that it had. The counts can pass any integer type.
type LeftOut struct {
	// Guide counts those that cost no more than the candidate, but that a coarser
	// automaton shows to be part of no accepted program so cheap.
	Guide float64
	// DeadEnds counts those into the dead ends of a [Pruner].
	DeadEnds float64
	// LookAhead counts the constants that a [Counter] did not offer.
	LookAhead float64
}

// A Want is what a part of a program must give for the whole to be right.
type Want struct {
	Symbol *Symbol
	// Values has a formula for each example of the iteration. It is true where another branch is picked.
	Values []Formula
	// Context is the operator that was undone, with its other arguments. The one that is wanted is nil,
	// as both branches of a conditional are. The output has none.
	Context *Program
	// At is the place of the argument that is wanted.
	At int
	// Met is the candidate's part that meets it, or nil if the candidate has no use for it.
	Met *Program
	// Next are the wants that were made of it. If it is met and none of them is, a state that was built meets it.
	Next []*Want
}

// WorkedBack reports whether the search for the candidate worked back from the output.
func (it *Iteration) WorkedBack() bool { return it.back != nil }
