package proofcheck_test

import (
	"strings"
	"testing"

	"syngar/domains/arith"
	"syngar/internal/ask/proofcheck"
	"syngar/synth"
)

var oneToNine = synth.Example{In: []synth.Value{synth.Int(1)}, Out: synth.Int(9)}

// paper returns the domain and the iterations of the paper's run on 1 -> 9.
func paper(t *testing.T) (synth.Domain, []*synth.Iteration) {
	t.Helper()
	task, err := arith.Task(oneToNine)
	if err != nil {
		t.Fatal(err)
	}
	trace, err := synth.Learn(t.Context(), task, synth.Options{})
	if err != nil || len(trace.Iterations) != 4 {
		t.Fatalf("the run is %v, %v", trace, err)
	}
	return task.Domain, trace.Iterations
}

func is(n synth.Int) synth.Formula { return synth.Formula{synth.Is(n)} }

// bounds returns 0 < n ≤ 8 and 0 < n ≤ 4.
func bounds(d synth.Domain) (eight, four synth.Formula) {
	facts := d.Facts(d.Grammar().Start, synth.Int(1))
	return synth.Formula{facts[0]}, synth.Formula{facts[1]}
}

func TestTheEnginesProofsPass(t *testing.T) {
	d, iterations := paper(t)
	for _, it := range iterations[:3] {
		if err := proofcheck.Check(d, it.Candidate, it.Proof, oneToNine); err != nil {
			t.Errorf("%s: %v", it.Candidate, err)
		}
	}
}

// The proof against id(x) + 2 has 0 < n ≤ 8 at the root, and 0 < n ≤ 4 at id(x).
func TestSpoiledProofsAreRejected(t *testing.T) {
	annotate := func(node *synth.Proof, f synth.Formula) { node.Before, node.Added = nil, f }
	for _, c := range []struct {
		name, want string
		spoil      func(root *synth.Proof)
	}{
		{"an argument is missing", "shape", func(root *synth.Proof) { root.Args = root.Args[:1] }},
		{"a node is of another program", "shape", func(root *synth.Proof) { root.Args[0].Program = root.Program }},
		{"the input is misstated", "property 1", func(root *synth.Proof) { annotate(root.Args[0].Args[0], is(2)) }},
		{"a constant is misstated", "property 1", func(root *synth.Proof) { annotate(root.Args[1], is(3)) }},
		{"a premise is dropped", "property 2", func(root *synth.Proof) { root.Args[0].Added = nil }},
		{"an inner fact is false", "property 2", func(root *synth.Proof) { annotate(root.Args[0], is(2)) }},
		{"the root is true but does not follow", "property 2", func(root *synth.Proof) { annotate(root, is(3)) }},
		{"the root claims a failure", "property 2", func(root *synth.Proof) { annotate(root, synth.False()) }},
		{"the root says nothing", "property 3", func(root *synth.Proof) { annotate(root, nil) }},
	} {
		d, iterations := paper(t)
		it := iterations[1]
		c.spoil(it.Proof)
		if err := proofcheck.Check(d, it.Candidate, it.Proof, oneToNine); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.name, err, c.want)
		}
	}
}

func TestEntails(t *testing.T) {
	d, _ := paper(t)
	eight, four := bounds(d)
	for _, c := range []struct {
		f, goal synth.Formula
		want    bool
	}{
		{four, four, true},
		{four, eight, true},
		{eight, four, false},
		{eight, nil, true},
		{nil, eight, false},
		{is(5), eight, true},
		{is(5), four, false},
		{four, is(1), false},
		{four, synth.False(), false},
		{synth.False(), is(1), true},
	} {
		if got := proofcheck.Entails(d, c.f, c.goal); got != c.want {
			t.Errorf("%s ⊑ %s is %v", c.f.Format("n"), c.goal.Format("n"), got)
		}
	}
}

func TestAFailureSpreadsUnlessItsArgumentIsLazy(t *testing.T) {
	second := &synth.Production{Eval: func(args []synth.Value) (synth.Value, error) { return args[1], nil }}
	args := []synth.Formula{synth.False(), is(2)}
	if !proofcheck.Follows(nil, second, args, synth.False()) {
		t.Error("a strict operator survives an argument that fails")
	}
	second.Lazy = []bool{true, false}
	if proofcheck.Follows(nil, second, args, synth.False()) || !proofcheck.Follows(nil, second, args, is(2)) {
		t.Error("a lazy operator does not give the value of its other argument")
	}
}
