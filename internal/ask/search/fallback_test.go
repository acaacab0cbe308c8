package search_test

import (
	"testing"
	"time"

	"syngar/domains"
	"syngar/domains/tensor"
	"syngar/internal/ask/search"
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
	e, err := search.Start(search.Request{Tasks: func(ops string) (synth.Task, string, error) {
		task, name, err := tasks(ops)
		if name == "paper" {
			task.Domain = stingy{task.Domain.(paper), &stops}
		}
		return task, name, err
	}})
	if err == nil {
		err = e.Finish(t.Context())
	}
	if err != nil || stops == 0 || e.Program == nil || e.Program.String() != "Roll(id(x), [0, 3])" || e.Left == nil || e.Left.Status.Final() {
		t.Errorf("%v, %d stops, %v, %v", err, stops, e.Program, e.Left)
	}
}
