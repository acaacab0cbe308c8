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
