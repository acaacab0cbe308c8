package explore

import (
	"fmt"
	"slices"
	"testing"

	"syngar/domains/arith"
	"syngar/domains/script"
	"syngar/internal/syntax/notation"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func solved(t *testing.T, newTask func(...synth.Example) (synth.Task, error), pairs ...synth.Int) *Explorer {
	var examples []synth.Example
	for pair := range slices.Chunk(pairs, 2) {
		examples = append(examples, synth.Example{In: []synth.Value{pair[0]}, Out: pair[1]})
	}
	run := must(synth.NewRun(must(newTask(examples...)), synth.Options{}))
	if err := run.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return New(run, "test")
}

func TestAViewTellsTheRefinement(t *testing.T) {
	v := must(solved(t, arith.Task, 1, 9).View(t.Context(), 2, 0))
	root := v.Story.Root
	var outputs []synth.Value
	for _, p := range v.Effect.Programs {
		outputs = append(outputs, p.Output)
	}
	var children []*synth.State
	for _, child := range v.Refinement.Children {
		children = append(children, child.State)
	}
	for want, got := range map[string]any{
		"id(x)":                         v.Story.Lost.Program,
		"0 < n ≤ 4":                     root.Premises[0].Format("n"),
		"0 < n ≤ 6":                     root.Derived.Format("n"),
		"0 < n ≤ 8":                     v.Story.Clash.Format("n"),
		"true true, 0 < n ≤ 8 false":    fmt.Sprint(root.State, " ", root.State.Final, ", ", root.After, " ", root.After.Final),
		"[0 < n ≤ 8 true]":              children,
		"[3 4 2] 20 17, no more: false": fmt.Sprint(outputs, " ", v.Effect.Before, " ", v.Effect.After, ", no more: ", v.Effect.More),
	} {
		if fmt.Sprint(got) != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestWhyFindsTheFirstRejection(t *testing.T) {
	e := solved(t, arith.Task, 1, 9)
	for program, want := range map[string]int{"x": 2, "x + 3": 3, "x * 3": 4, "x * 3 * 3": 0, "(x + 3) * 3": 0} {
		w := must(e.Why(t.Context(), must(notation.Program(e.Task.Domain, program))))
		if w.Rejected != want || (w.Proof != nil) != (program == "(x + 3) * 3") {
			t.Errorf("%s is rejected from %d on, with the proof %v", program, w.Rejected, w.Proof)
		}
	}
}

func TestWideningNamesWhatIsLacking(t *testing.T) {
	const grammar = `
rule("n := id(x)", lambda x: x)
rule("n := inc(n)", lambda n: n + 1)
rule("n := triple(n)", lambda n: 3 * n)
size(16)
`
	const facts = `
low = feature("$ % {}", lambda n, m: n % m, at = [2, 4, 8, 16, 32, 64, 128, 256, 512])
transformer("inc", [low], lambda p: low(p[0], (p[1] + 1) % p[0]))
`
	for source, want := range map[string]string{grammar: "[] 1", grammar + facts: "[triple] 0"} {
		e := solved(t, must(script.Compile(t.Context(), source, nil)).Task, 1, 485)
		list := Widenings(&e.Trace)
		if e.Program == nil || len(list) != 1 || fmt.Sprint(list[0].Operators, len(list[0].Unseparated)) != want {
			t.Errorf("%v, %+v; want %s", e.Program, list, want)
		}
	}
}
