package search

import (
	"slices"

	"syngar/synth"
	"syngar/synth/ability"
)

// margin is how many bits more than the choice of an answer the examples must hold.
const margin = 2.5

// A Chance is an answer that the examples hold too little information to vouch for.
type Chance struct {
	// Evidence and Choice are as for an [ability.Weigher].
	Evidence, Choice float64
	// Written is an input whose output would help to settle it, as a cell takes it. It may be "".
	Written string
}

// Weigh returns nil if the examples vouch for the answer, or its domain cannot tell.
func (s *Search) Weigh() *Chance {
	weigher, ok := s.Task.Domain.(ability.Weigher)
	if !ok {
		return nil
	}
	c := &Chance{Evidence: weigher.Evidence(), Choice: weigher.Choice(s.Program)}
	if c.Evidence >= c.Choice+margin {
		return nil
	}
	if _, combiner := s.withAll(manyElements); combiner != nil {
		_, c.Written = combiner.Probe(s.Task.Examples[0].In)
	}
	return c
}

// unused returns those of several inputs that a program does not read.
func unused(g *synth.Grammar, p *synth.Program) []*synth.Symbol {
	inputs := slices.DeleteFunc(g.Symbols(), func(s *synth.Symbol) bool { return s.Input == 0 })
	if len(inputs) < 2 {
		return nil
	}
	slices.SortFunc(inputs, func(a, b *synth.Symbol) int { return a.Input - b.Input })
	return slices.DeleteFunc(inputs, func(s *synth.Symbol) bool { return reads(p, s) })
}

func reads(p *synth.Program, input *synth.Symbol) bool {
	return p.Symbol.Input == input.Input || slices.ContainsFunc(p.Args, func(arg *synth.Program) bool { return reads(arg, input) })
}

func readsAny(p *synth.Program) bool {
	return p.Symbol.Input > 0 || slices.ContainsFunc(p.Args, readsAny)
}
