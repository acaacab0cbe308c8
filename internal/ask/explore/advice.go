package explore

import (
	"slices"
	"time"

	"syngar/synth"
	"syngar/synth/ability"
)

// A Change is a sort of thing that a domain's author can do.
type Change int

// The changes.
const (
	// Nothing is known that would help.
	Nothing Change = iota
	// NothingNeeded says that refinement paid.
	NothingNeeded
	// AddFeature is one that tells more values apart.
	AddFeature
	// AddInference is infer(), for operators that have no transformer.
	AddInference
	// AddFamilies is a [synth.Generalizer].
	AddFamilies
	// MendOperator is a transformer for the one operator that loses a feature.
	MendOperator
	// SpeedOperator is quicker semantics for the one that takes most of the time.
	SpeedOperator
	// TrustTransformers ends a search that is confirming an empty automaton.
	TrustTransformers
)

// Advice is the one change that a profile speaks for most.
type Advice struct {
	Change Change
	// Feature and Operators are those that it is about, if any. With [Nothing], the operators all lose the feature, or the one cannot keep it.
	Feature   *Feature
	Operators []*Operator
}

const (
	// leaky is the share of a feature's facts from which an operator counts as losing it.
	leaky = 0.25
	// fewSingles is how many single predicates a run may learn before families are worth their code.
	fewSingles = 8
	// noticeable is the least time of an operator that is worth making faster.
	noticeable = 100 * time.Millisecond
)

func (p *Profile) advise(e *Explorer) Advice {
	d := e.Task.Domain
	lister, scripted := d.(ability.Lister)
	_, generalizes := d.(synth.Generalizer)
	_, proves := d.(synth.Prover)
	stalled := Widenings(&e.Trace) != nil || !e.Status.Final()
	forcing, forced := p.mostForcing()
	losers := p.losers(forcing)
	unwritten := slices.DeleteFunc(slices.Clone(losers), func(o *Operator) bool { return !scripted || lister.Infers() || lister.Writes(o.Production) })
	switch slowest := p.slowest(); {
	case e.Options.Engine != synth.Syngar || proves:
	case e.Confirming && scripted && !lister.Infers():
		return Advice{Change: TrustTransformers}
	case !generalizes && len(e.Lessons) > fewSingles && p.Features != nil:
		return Advice{Change: AddFamilies}
	case stalled && len(unwritten) > 0:
		return Advice{AddInference, forcing, unwritten}
	case stalled && p.Unseparated > forced:
		return Advice{Change: AddFeature}
	case stalled && len(losers) == 1 && !losers[0].Losses[forcing].Inevitable:
		return Advice{MendOperator, forcing, losers}
	case slowest != nil && slowest.Time > e.Elapsed/2:
		return Advice{Change: SpeedOperator, Operators: []*Operator{slowest}}
	case stalled:
		return Advice{Nothing, forcing, losers}
	default:
		return Advice{Change: NothingNeeded}
	}
	return Advice{}
}

// mostForcing returns the feature that most often forced exact values, or nil, and how often any did.
func (p *Profile) mostForcing() (most *Feature, forced int) {
	for _, f := range p.Features {
		forced += f.Forced
		if f.Forced > 0 && (most == nil || f.Forced > most.Forced) {
			most = f
		}
	}
	return most, forced
}

func (p *Profile) losers(f *Feature) []*Operator {
	return slices.DeleteFunc(slices.Clone(p.Operators), func(o *Operator) bool { return f == nil || o.Losses[f].Share() < leaky })
}

func (p *Profile) slowest() (slowest *Operator) {
	for _, o := range p.Operators {
		if o.Time > noticeable && (slowest == nil || o.Time > slowest.Time) {
			slowest = o
		}
	}
	return slowest
}
