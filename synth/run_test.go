package synth_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"syngar/domains/arith"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func toy(o synth.Options, pairs ...synth.Int) *synth.Run {
	var examples []synth.Example
	for pair := range slices.Chunk(pairs, 2) {
		examples = append(examples, synth.Example{In: []synth.Value{pair[0]}, Out: pair[1]})
	}
	return must(synth.NewRun(must(arith.Task(examples...)), o))
}

func finished(t *testing.T, r *synth.Run) *synth.Run {
	t.Helper()
	if err := r.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return r
}

// accepted lists the programs of up to a size that an automaton accepts.
func accepted(a *synth.Automaton, size int) (programs []string) {
	finals := slices.DeleteFunc(slices.Clone(a.States), func(s *synth.State) bool { return !s.Final })
	for p := range synth.Programs(finals...) {
		if p.Size() > size {
			break
		}
		programs = append(programs, p.String())
	}
	return programs
}

func TestWorkedExample(t *testing.T) {
	type row struct {
		States             []string
		Candidate, Learned string
		Accepted           int64
	}
	want := []row{
		{[]string{"true"}, "id(x)", "0 < n ≤ 8", 21},
		{[]string{"0 < n ≤ 8", "true"}, "id(x) + 2", "0 < n ≤ 4", 20},
		{[]string{"0 < n ≤ 4", "0 < n ≤ 8", "true"}, "id(x) * 3", "n = 1", 17},
		{[]string{"n = 1", "0 < n ≤ 4", "0 < n ≤ 8", "true"}, "(id(x) + 2) * 3", "", 4},
	}
	for _, refine := range []synth.Refinement{synth.RefineFamily, synth.RefinePaper} {
		r := finished(t, toy(synth.Options{Refine: refine}, 1, 9))
		var got []row
		for _, it := range r.Iterations {
			a := must(r.Automaton(t.Context(), it.Number, 0))
			line := row{Candidate: it.Candidate.String(), Accepted: must(a.Count(t.Context(), 2)).Int64()}
			for _, s := range a.States {
				line.States = append(line.States, s.String())
			}
			for _, l := range it.Learned {
				line.Learned += l.String()
			}
			got = append(got, line)
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("refine=%s:\n%s", refine, diff)
		}
		if got := accepted(must(r.Automaton(t.Context(), 3, 0)), 1); !slices.Equal(got, []string{"id(x) * 3"}) {
			t.Errorf("of one operator, automaton 3 accepts %q", got)
		}
	}
}

func TestConcreteAutomatonAcceptsThePapersTwoPrograms(t *testing.T) {
	r := finished(t, toy(synth.Options{Engine: synth.CFTA, Size: 2}, 1, 9))
	a := must(r.Automaton(t.Context(), 1, 0))
	if got, want := accepted(a, 2), []string{"(id(x) + 2) * 3", "(id(x) * 3) * 3"}; !slices.Equal(got, want) || !a.Complete || a.Size != 2 {
		t.Errorf("accepts %q, complete %v up to %d", got, a.Complete, a.Size)
	}
	if len(a.States) != 10 {
		t.Errorf("%d states, want 1 to 9 and 12", len(a.States))
	}
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		run    *synth.Run
		status synth.Status
		reason string
	}{
		{toy(synth.Options{}, 1, 0), synth.NoProgram, "no program of any size fits the example"},
		{toy(synth.Options{Size: 2}, 1, 100), synth.NoProgram, "of up to 2 operators fits the example; size=3"},
		{toy(synth.Options{}, 1, 3, 1, 3, 2, 5), synth.NoProgram, "on examples 1 and 3)"},
		{toy(synth.Options{}, 1, 3, 2, 4, 1, 9), synth.Contradictory, "1 -> 3\n  1 -> 9"},
		{toy(synth.Options{Size: 40, Timeout: 20 * time.Millisecond}, 1, 999999999989), synth.Timeout, "time limit of 20ms"},
		{toy(synth.Options{Size: 40, Engine: synth.CFTA, Memory: 8 << 20}, 1, 999999999989), synth.OutOfMemory, "memory limit of 8 MiB"},
	} {
		r := finished(t, c.run)
		if r.Status != c.status || !strings.Contains(r.Reason, c.reason) {
			t.Errorf("%v: %s, %q; want %s, %q", r.Task.Examples, r.Status, r.Reason, c.status, c.reason)
		}
		for _, n := range []int{1, len(r.Iterations)}[:min(2, len(r.Iterations))] {
			if _, err := r.Automaton(t.Context(), n, 0); err != nil {
				t.Errorf("%s: iteration %d cannot be explored: %v", r.Status, n, err)
			}
		}
	}
}

func candidates(r *synth.Run) (list []string) {
	for _, it := range r.Iterations {
		list = append(list, it.Candidate.String())
	}
	return list
}

func TestSteppingPeekingAndInterruptsChangeNothing(t *testing.T) {
	want := candidates(finished(t, toy(synth.Options{}, 1, 101)))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r := toy(synth.Options{Progress: func(iteration, _ int) {
		if iteration == 9 {
			cancel()
		}
	}}, 1, 101)
	if err := r.Finish(ctx); !errors.Is(err, context.Canceled) || r.Status != synth.Interrupted || !r.Iterations[8].Unfinished {
		t.Fatalf("error %v, status %s after %d iterations", err, r.Status, len(r.Iterations))
	}
	for err := r.Step(t.Context(), 1); !r.Status.Final(); err = r.Step(t.Context(), 1) {
		if next := must(r.Peek(t.Context())); err != nil || next.String() != want[len(r.Iterations)] {
			t.Fatalf("after %d iterations: error %v, next %s", len(r.Iterations), err, next)
		}
	}
	if got := candidates(r); !slices.Equal(got, want) {
		t.Errorf("candidates %q, want %q", got, want)
	}
}

func TestBadTasksAreRefused(t *testing.T) {
	good := toy(synth.Options{}, 1, 9).Task
	for want, try := range map[string]func(*synth.Task, *synth.Options){
		"at least one example": func(task *synth.Task, _ *synth.Options) { task.Examples = nil },
		"example 2 has 0":      func(task *synth.Task, _ *synth.Options) { task.Examples = append(task.Examples, synth.Example{}) },
		`no engine "z3"`:       func(_ *synth.Task, o *synth.Options) { o.Engine = "z3" },
		`no refinement "x"`:    func(_ *synth.Task, o *synth.Options) { o.Refine = "x" },
		"at least 1":           func(task *synth.Task, _ *synth.Options) { task.Domain.Grammar().Productions[1].Cost = 0 },
		"free and recursive":   func(task *synth.Task, _ *synth.Options) { task.Domain.Grammar().Productions[1].Free = true },
	} {
		task, o := must(arith.Task(good.Examples...)), synth.Options{}
		try(&task, &o)
		if _, err := synth.NewRun(task, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}
