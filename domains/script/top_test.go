package script_test

import (
	"slices"
	"testing"

	"syngar/synth"
)

func smallRun(t *testing.T, seed uint64) (*synth.Run, []*synth.Program) {
	task := unevenTask(t, seed)
	task.Domain.Grammar().Size = 3
	r := must(synth.NewRun(task, synth.Options{Engine: []synth.Engine{synth.Syngar, synth.Syngar, synth.Enum}[seed%3]}))
	if err := r.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return r, allPrograms(task.Domain.Grammar())
}

func TestTopAndClosestAgreeWithBruteForce(t *testing.T) {
	const wanted = 6
	listed, named := 0, 0
	for seed := range uint64(24) {
		r, all := smallRun(t, seed)
		examples, before := r.Task.Examples, story(&r.Trace)
		var costs []int
		fewest := len(examples)
		for _, p := range all {
			wrong := len(r.Wrong(p, len(examples)))
			if fewest = min(fewest, wrong); wrong == 0 {
				costs = append(costs, p.Cost())
			}
		}
		slices.Sort(costs)
		top, complete, err := r.Top(t.Context(), wanted, 1e8)
		var got []int
		var texts []string
		for _, p := range top {
			if !fits(p, examples) || p.Size() > 3 || slices.Contains(texts, p.String()) {
				t.Errorf("seed %d: %s does not fit, is too large, or comes twice", seed, p)
			}
			got, texts = append(got, p.Cost()), append(texts, p.String())
		}
		if err != nil || !complete || !slices.Equal(got, costs[:min(wanted, len(costs))]) || story(&r.Trace) != before {
			t.Errorf("seed %d: %v (%v, %v), where the costs are %v", seed, texts, complete, err, costs[:min(wanted, len(costs))])
		}
		if len(top) > 1 {
			listed++
		}
		if r.Program != nil {
			continue
		}
		closest, complete, err := r.Closest(t.Context(), 1e8)
		if err != nil || !complete || (closest == nil) != (fewest == len(examples)) || closest != nil && len(r.Wrong(closest, len(examples))) != fewest {
			t.Errorf("seed %d: %v (%v, %v), where one gets %d wrong", seed, closest, complete, err, fewest)
		}
		if closest != nil {
			named++
		}
	}
	if listed < 4 || named < 1 {
		t.Errorf("only %d tasks have several programs, and %d a closest", listed, named)
	}
}
