package search

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"syngar/internal/ask/explore"
	"syngar/internal/sample"
	"syngar/synth"
	"syngar/synth/ability"
)

const (
	// MostWanted bounds how many of the cheapest programs may be asked for.
	MostWanted = 100
	// topBudget is what the look for further programs may take, beside topShare times what the answer did.
	topBudget = 2 * time.Second
	topShare  = 30
	// closestBudget is the most that the look for the closest program may take. It has twice what the run did, and a twentieth of this.
	closestBudget = time.Second
	// edits is how many changed inputs are tried, to tell two programs apart.
	edits = 200
)

// A Ranked is one of the cheapest programs that fit.
type Ranked struct {
	*Answer
	// Written is an input on which it differs from the first, as a cell takes it, or "" if none was found.
	Written string
	// Output and First are what the two give there. One of them is nil if that program is undefined.
	Output, First synth.Value
}

// findTop returns the cheapest programs, and whether it saw all that there are of those.
func (s *Search) findTop(ctx context.Context) (list []Ranked, complete bool) {
	limited, release := counted(ctx, s.Task.Domain, topBudget)
	programs, complete, _ := s.Run.Top(limited, s.Wanted, int(topBudget/effortTime)+topShare*explore.Total(&s.Trace).Effort) // an error only cuts the list short
	release()
	probes := s.probes()
	if script, ok := s.Task.Domain.(synth.Script); ok {
		script.Begin(ctx)
		defer script.Begin(context.WithoutCancel(ctx)) // it need not cope with made-up inputs
	}
	for i, p := range programs {
		r := Ranked{Answer: &Answer{p, s.Task.Domain, s.request.Notation}}
		if i > 0 {
			r.tellFrom(ctx, s.Program, probes)
		}
		list = append(list, r)
	}
	return list, complete
}

// tellFrom looks for a probe on which the program differs from another, and best one on which both are defined.
func (r *Ranked) tellFrom(ctx context.Context, first *synth.Program, probes []probe) {
	for _, p := range probes {
		want, _ := first.Eval(p.inputs...) // nil stands for any error
		got, _ := r.Program.Eval(p.inputs...)
		switch {
		case ctx.Err() != nil:
			return
		case want != nil && got != nil && !want.Equal(got):
			r.Written, r.Output, r.First = p.written, got, want
			return
		case (want == nil) != (got == nil) && r.Written == "":
			r.Written, r.Output, r.First = p.written, got, want
		}
	}
}

type probe struct {
	inputs  []synth.Value
	written string
}

// probes returns inputs like the examples': for arrays, others of their shapes, and else edits of them.
func (s *Search) probes() (list []probe) {
	first := s.Task.Examples[0].In
	if combiner, ok := s.Task.Domain.(ability.Combiner); ok {
		for inputs, n := first, 0; n < 2; n++ {
			var written string
			if inputs, written = combiner.Probe(inputs); inputs == nil {
				break
			}
			list = append(list, probe{inputs, written})
		}
		return list
	} else if mover, ok := s.Task.Domain.(ability.Mover); ok {
		numbered, written := mover.Numbered(first[0])
		return []probe{{[]synth.Value{numbered}, written}}
	}
	examples, random := s.Task.Examples[:min(len(s.Task.Examples), 16)], rand.New(rand.NewPCG(2, 4))
	var all []synth.Value
	for _, e := range examples {
		all = append(all, e.In...)
	}
	within := sample.RangeOf(all)
	for n := range edits {
		inputs := slices.Clone(examples[n%len(examples)].In)
		for range 1 + n/20 {
			at := random.IntN(len(inputs))
			inputs[at] = within.Near(inputs[at], random)
		}
		list = append(list, plainProbe(inputs))
	}
	for at, v := range first {
		for _, edge := range within.Extremes(v) {
			list = append(list, plainProbe(slices.Replace(slices.Clone(first), at, at+1, edge)))
		}
	}
	return list
}

func plainProbe(inputs []synth.Value) probe {
	written := strings.TrimSuffix(strings.TrimPrefix(synth.List(inputs).String(), "["), "]")
	if len(inputs) > 1 {
		written = "(" + written + ")"
	}
	return probe{inputs, written}
}

// A Closest is the program that fits the most examples, where none fits all.
type Closest struct {
	Misfit
	// Complete says that all programs were tried.
	Complete bool
}

func (s *Search) findClosest(ctx context.Context) *Closest {
	most := int(closestBudget / effortTime)
	p, complete, err := s.Run.Closest(ctx, min(most, most/20+2*explore.Total(&s.Trace).Effort))
	if p == nil || err != nil {
		return nil
	}
	return &Closest{Misfit{p, s.Wrong(p, len(s.Task.Examples))}, complete}
}
