package synth_test

import (
	"strings"
	"testing"

	"syngar/synth"
)

// roughly takes a number that is one off for the wanted one.
type roughly struct{ synth.Domain }

func (roughly) Near(got, want synth.Value, strict bool) bool {
	gap := got.(synth.Int) - want.(synth.Int)
	return !strict && gap*gap == 1
}

func (roughly) Vouched() int { return 2 }

func TestANearProgramIsTheAnswerOnlyIfNoneFits(t *testing.T) {
	for _, c := range []struct {
		want synth.Int
		size int
		gets synth.Int
	}{{5, 1, 4}, {5, 2, 5}, {9, 2, 9}, {13, 2, 12}} {
		task := toy(synth.Options{}, 1, c.want).Task
		task.Domain = roughly{task.Domain}
		r := finished(t, must(synth.NewRun(task, synth.Options{Engine: synth.CFTA, Size: c.size})))
		if r.Program == nil || must(r.Program.Eval(synth.Int(1))) != c.gets || r.Wrong(r.Program, 1) != nil {
			t.Errorf("%+v: %s %v", c, r.Status, r.Program)
		}
	}
}

func TestANearValueDoesNotExcludeTheOutput(t *testing.T) {
	task := toy(synth.Options{}, 1, 5).Task
	task.Domain = roughly{task.Domain}
	r := must(synth.NewRun(task, synth.Options{}))
	for n, excludes := range map[synth.Int]bool{4: false, 5: false, 7: true} {
		if fact := r.Excluding(synth.Formula{synth.Is(n)}, 0); (fact != nil) != excludes {
			t.Errorf("%d: %v", n, fact)
		}
	}
}

// boastful says of every program that it gives the output.
type boastful struct {
	synth.Domain
	want synth.Value
}

func (d boastful) Transform(*synth.Production, []synth.Formula) synth.Formula {
	return synth.Formula{synth.Is(d.want)}
}

func TestNoTransformerCanMakeAWrongProgramTheAnswer(t *testing.T) {
	task := toy(synth.Options{}, 1, 9, 2, 12).Task
	task.Domain = boastful{task.Domain, synth.Int(9)}
	r := finished(t, must(synth.NewRun(task, synth.Options{Size: 2})))
	if r.Program != nil && r.Program.String() != "(id(x) + 2) * 3" {
		t.Errorf("%s: %v", r.Status, r.Program)
	}
}

func TestEffortEndsASearchAtTheSamePlace(t *testing.T) {
	var built []int
	for _, effort := range []int{500, 500, 5000} {
		r := toy(synth.Options{Engine: synth.CFTA, Size: 100, Effort: effort}, 1, 1<<40+1)
		if err := r.Finish(t.Context()); err != nil || r.Status != synth.Timeout || !strings.Contains(r.Reason, "effort") {
			t.Fatal(r.Status, r.Reason, err)
		}
		built = append(built, r.Iterations[0].Transitions)
	}
	if built[0] != built[1] || built[2] <= built[0] {
		t.Errorf("the searches made %v transitions", built)
	}
}
