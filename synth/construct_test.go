package synth_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/synth"
)

func rules(a *synth.Automaton) map[string]bool {
	set := map[string]bool{}
	for _, t := range a.Transitions {
		set[fmt.Sprint(t.Production.Name, t.Args, t.To)] = true
	}
	return set
}

func TestThePlainConstructionGivesThePapersAutomata(t *testing.T) {
	r := finished(t, toy(synth.Options{}, 1, 9))
	for n, want := range []int{1, 2, 3, 4} {
		if a := must(r.Construct(t.Context(), n+1, 6)); len(a.States) != want {
			t.Errorf("automaton %d has the states %v", n+1, a.States)
		}
	}
	if got := accepted(must(r.Construct(t.Context(), 4, 2)), 2); len(got) != 4 || got[0] != "(id(x) + 2) * 3" {
		t.Errorf("automaton 4 accepts %v", got)
	}
}

// The search builds a part of the plain automaton, and finds its cheapest accepted program.
func TestTheFastConstructionAgreesWithThePlainOne(t *testing.T) {
	compared := 0
	for seed := range uint64(120) {
		task, _ := randomTask(rand.New(rand.NewPCG(seed, 21)))
		r := finished(t, must(synth.NewRun(task, synth.Options{Size: min(3, task.Domain.Grammar().Size)})))
		size := r.Options.Size
		for _, it := range r.Iterations {
			plain := must(r.Construct(t.Context(), it.Number, size))
			count := must(plain.Count(t.Context(), size))
			if (count.Sign() > 0) != (it.Candidate != nil) {
				t.Fatalf("seed %d, iteration %d: %v programs are accepted, and the candidate is %v", seed, it.Number, count, it.Candidate)
			}
			if fast := must(r.Bounded(t.Context(), it.Number, size)); fast != nil && must(fast.Count(t.Context(), size)).Cmp(count) != 0 {
				t.Fatalf("seed %d, iteration %d: the two accept different numbers of programs", seed, it.Number)
			}
			if it.Candidate == nil {
				continue
			}
			if built := must(r.Automaton(t.Context(), it.Number, 1000)); !built.Complete || built.Size == size {
				all := rules(plain)
				for rule := range rules(built) {
					if !all[rule] {
						t.Fatalf("seed %d, iteration %d: the plain automaton lacks %s", seed, it.Number, rule)
					}
				}
			}
			for p := range synth.Programs(slices.DeleteFunc(plain.States, func(s *synth.State) bool { return !s.Final })...) {
				if p.Size() > size {
					continue
				}
				if p.Cost() != it.Candidate.Cost() {
					t.Fatalf("seed %d, iteration %d: the cheapest is %s, not %s", seed, it.Number, p, it.Candidate)
				}
				break
			}
			compared++
		}
	}
	if compared < 200 {
		t.Errorf("only %d iterations were compared", compared)
	}
}
