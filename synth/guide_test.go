package synth_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"syngar/synth"
)

// randomTask returns a task and its least cost by brute force, or -1. Most
// outputs are those of a program that is up to one operator too large.
func randomTask(r *rand.Rand) (task synth.Task, least int) {
	d := newRandomDomain(r)
	var inputs []synth.Int
	for _, n := range r.Perm(32)[:1+r.IntN(3)] {
		inputs = append(inputs, synth.Int(n))
	}
	costs := d.bruteForce(inputs, d.grammar.Size+r.IntN(3)/2)
	reached := slices.SortedFunc(maps.Keys(costs), func(a, b sized) int { return slices.Compare(a.outputs[:], b.outputs[:]) })
	var want outputs
	for i := range inputs {
		want[i] = synth.Int(r.IntN(32))
	}
	if len(reached) > 0 && r.IntN(8) > 0 {
		want = reached[r.IntN(len(reached))].outputs
	}
	task.Domain, least = d, -1
	for i, x := range inputs {
		task.Examples = append(task.Examples, synth.Example{In: []synth.Value{x}, Out: want[i]})
	}
	for at, cost := range costs {
		if at.outputs == want && at.size <= d.grammar.Size && (least < 0 || cost < least) {
			least = cost
		}
	}
	return task, least
}

func TestRandomGrammarsAgreeWithBruteForce(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(400) {
		task, least := randomTask(rand.New(rand.NewPCG(seed, 12)))
		r := finished(t, must(synth.NewRun(task, synth.Options{})))
		switch p := r.Program; {
		case least < 0 && r.Status != synth.NoProgram, least >= 0 && (p == nil || p.Cost() != least || p.Size() > r.Options.Size):
			t.Fatalf("seed %d: %s, %v, where the least cost is %d", seed, r.Status, p, least)
		case p != nil:
			for _, e := range task.Examples {
				if got, err := p.Eval(e.In...); err != nil || !got.Equal(e.Out) {
					t.Fatalf("seed %d: %s does not fit %s", seed, p, e)
				}
			}
		case strings.Contains(r.Reason, "any size") && len(task.Examples) == 1:
			seen["refuted for any size"]++
			e := task.Examples[0]
			if _, ok := task.Domain.(*randomDomain).bruteForce([]synth.Int{e.In[0].(synth.Int)}, 0)[sized{outputs: outputs{e.Out.(synth.Int)}}]; ok {
				t.Fatalf("seed %d: %s, but a larger one does", seed, r.Reason)
			}
		}
		seen[string(r.Status)]++
		if slices.ContainsFunc(r.Lessons, func(l synth.Lesson) bool { return l.Widened }) {
			seen["widened"]++
		}
		if r.Iterations[len(r.Iterations)-1].LeftOut.Guide > 0 {
			seen["guided"]++
		}
		for _, it := range r.Iterations[:len(r.Iterations)-1] {
			if must(r.Read(t.Context(), it.Number+1, it.Candidate)).Accepted || must(r.Read(t.Context(), len(r.Iterations), it.Candidate)).Accepted {
				t.Fatalf("seed %d: the candidate of iteration %d is accepted later", seed, it.Number)
			}
		}
	}
	for _, kind := range []string{"solved", "no-program", "refuted for any size", "widened", "guided"} {
		if seen[kind] < 3 {
			t.Errorf("too few runs are %s: %v", kind, seen)
		}
	}
}

// With the same predicates, a guided automaton's candidate costs what an unguided one's does.
func TestTheGuideLosesNoCandidate(t *testing.T) {
	for seed := range uint64(150) {
		task, _ := randomTask(rand.New(rand.NewPCG(seed, 13)))
		r := finished(t, must(synth.NewRun(task, synth.Options{})))
		for _, it := range r.Iterations {
			whole := must(r.Bounded(t.Context(), it.Number, r.Options.Size))
			if whole == nil || it.Candidate == nil {
				continue
			}
			for p := range synth.Programs(slices.DeleteFunc(whole.States, func(s *synth.State) bool { return !s.Final })...) {
				if p.Cost() >= it.Candidate.Cost() {
					break
				} else if p.Size() <= r.Options.Size {
					t.Fatalf("seed %d: iteration %d accepts %s, which is cheaper than %s", seed, it.Number, p, it.Candidate)
				}
			}
			if a := must(r.Automaton(t.Context(), it.Number, 0)); !a.Complete && len(a.States)+a.OmittedStates != it.States {
				t.Fatalf("seed %d: iteration %d built %d states, and its replay %d", seed, it.Number, it.States, len(a.States)+a.OmittedStates)
			}
			if skipped := must(r.Skipped(t.Context(), it.Number, it.Candidate)); skipped != nil {
				t.Fatalf("seed %d: the guide is said to skip %s of a candidate", seed, skipped)
			}
		}
	}
}

func story(r *synth.Run) (text string) {
	for _, it := range r.Iterations {
		text += fmt.Sprintln(it.Candidate, it.Examples, it.States, it.Transitions, it.LeftOut, it.Learned)
	}
	return text
}

func TestInterruptsDoNotChangeAGuidedTrace(t *testing.T) {
	for seed := range uint64(100) {
		task, _ := randomTask(rand.New(rand.NewPCG(seed, 14)))
		want := finished(t, must(synth.NewRun(task, synth.Options{})))
		ctx, cancel := context.WithCancel(t.Context())
		r := must(synth.NewRun(task, synth.Options{Progress: func(iteration, _ int) {
			if iteration == max(1, len(want.Iterations)/2) {
				cancel()
			}
		}}))
		err := r.Finish(ctx)
		if cancel(); !errors.Is(err, context.Canceled) && len(want.Iterations) > 1 {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got := story(finished(t, r)); got != story(want) {
			t.Fatalf("seed %d:\n%s\nwithout the interrupt:\n%s", seed, got, story(want))
		}
	}
}

func TestThePapersAlgorithmIsNeitherGuidedNorWidened(t *testing.T) {
	if paper := finished(t, toy(synth.Options{Refine: synth.RefinePaper}, 1, 1001)); len(paper.Iterations) < 50 ||
		slices.ContainsFunc(paper.Iterations, func(it *synth.Iteration) bool { return it.LeftOut.Guide > 0 }) {
		t.Errorf("refine=paper is guided or widened: %d iterations", len(paper.Iterations))
	}
}
