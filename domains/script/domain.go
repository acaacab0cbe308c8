package script

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"syngar/domains/script/internal/fact"
	"syngar/domains/script/internal/infer"
	"syngar/domains/script/internal/sandbox"
	"syngar/synth"
	"syngar/synth/ability"
)

// domain keeps the engine's methods out of Language's own. Each run has one.
type domain struct {
	*Language
	*fact.Universe
	examples  []synth.Example
	inference *infer.Inference
	caveat    *string
}

func (d domain) Fork() synth.Domain {
	d.inference, d.caveat = infer.New(d.Universe, d.grammar, d.examples), new(string)
	if d.deadEnds != nil {
		return pruning{d}
	}
	return d
}

func (d domain) Begin(ctx context.Context) {
	d.Machine.Begin(ctx)
	d.Machine.Caveat = d.caveat
	if d.infers {
		d.inference.Watch()
	}
}

func (d domain) Err() error                      { return d.Machine.Err() }
func (d domain) Effort() int                     { return d.Machine.Effort }
func (d domain) Caveat() string                  { return *d.caveat }
func (d domain) Relied() bool                    { return d.inference.Relied() }
func (d domain) Infers() bool                    { return d.infers }
func (d domain) Writes(p *synth.Production) bool { return d.transformers[p] != nil }

func (d domain) Drop(p *synth.Production, args []synth.Formula, got synth.Value) []string {
	return d.inference.Drop(p, args, got)
}

func (d domain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	if written := d.transformers[p]; written != nil {
		return d.Derive(written, args)
	} else if d.infers && abstractable(p) {
		return d.inference.Transform(p, args)
	}
	return nil
}

func (d domain) Transformers() (list []ability.Transformer) {
	for _, p := range d.grammar.Productions {
		if !abstractable(p) {
			continue
		}
		entry := ability.Transformer{Production: p, Written: d.lines[p]}
		if d.infers && !d.Writes(p) {
			d.inference.Describe(&entry)
		}
		list = append(list, entry)
	}
	return list
}

var errNotPlain = errors.New("a value is not an integer of up to 1,024 bits, a truth value, a string or a list of those")

func (d domain) Convert(inputs []synth.Value) ([]synth.Value, error) {
	if d.inputs == 1 && len(inputs) != 1 || d.inputs > len(inputs) {
		return nil, fmt.Errorf("the number of inputs is %d, but the grammar reads %d", len(inputs), d.inputs)
	}
	if !sandbox.CanHold(synth.List(inputs)) {
		return nil, errNotPlain
	}
	return inputs, nil
}

func (d domain) Initial(s *synth.Symbol) (families []synth.Family, predicates []synth.Predicate) {
	for _, item := range d.initial[s] {
		if a, ok := item.(*fact.Atom); ok {
			predicates = append(predicates, a.Predicate())
		} else {
			families = append(families, item.(*fact.Kind).Whole())
		}
	}
	return families, predicates
}

// abstractable reports whether an argument of p may be less than exact.
func abstractable(p *synth.Production) bool {
	return slices.ContainsFunc(p.Args, func(s *synth.Symbol) bool { return !s.Terminal() })
}
