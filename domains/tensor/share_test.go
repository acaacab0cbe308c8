package tensor_test

import (
	"strings"
	"testing"
	"time"

	"syngar/domains"
	"syngar/domains/tensor"
	"syngar/internal/ask/explore"
	"syngar/synth"
	"syngar/synth/ability"
)

// A stingy domain has no share of the work, whatever it is given.
type stingy struct {
	paper
	stops *int
}

type paper interface {
	synth.Domain
	synth.Chooser
	synth.Deepener
	synth.Generalizer
	ability.Sharer
}

func (s stingy) Share(_ time.Duration, stop func()) {
	s.paper.Share(0, func() {
		if *s.stops++; stop != nil {
			stop()
		}
	})
}

func TestThePaperGivesWayAfterItsShare(t *testing.T) {
	in, _ := tensor.New([]int{1, 6}, []float64{5, 2, 7, 1, 9, 4})
	out, _ := tensor.New([]int{1, 6}, []float64{1, 9, 4, 5, 2, 7})
	entry, _ := domains.Find(domains.Builtin(), "tensor")
	tasks, stops := entry.Tasks(synth.Example{In: []synth.Value{in}, Out: out}), 0
	e, err := explore.Start(explore.Request{Tasks: func(ops string) (synth.Task, string, error) {
		task, name, err := tasks(ops)
		if name == "paper" {
			task.Domain = stingy{task.Domain.(paper), &stops}
		}
		return task, name, err
	}})
	if err == nil {
		err = e.Search(t.Context())
	}
	if err != nil || stops == 0 || e.Program == nil || e.Program.String() != "Roll(id(x), [0, 3])" || !strings.Contains(e.Fallback, "share") {
		t.Errorf("%v, %d stops, %v, %q", err, stops, e.Program, e.Fallback)
	}
}
