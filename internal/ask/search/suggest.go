package search

import (
	"context"
	"slices"
	"time"

	"syngar/internal/ask/explore"
	"syngar/synth"
	"syngar/synth/ability"
)

// A Suggestion is the features of a catalogue that save the most work on a task.
type Suggestion struct {
	// Features are those to add, and Lines all that has to be pasted. There are none if nothing was found that helps.
	Features []Saving
	Lines    []string
	// With is the search with all of them, and Without that of the domain as it is.
	With, Without Trial
	// Tried counts the features of the catalogue.
	Tried int
}

// A Saving is a feature's line, and the search with all the others but not that.
type Saving struct {
	Line    string
	Without Trial
}

// A Trial is a search with some features.
type Trial struct {
	Effort  int
	Elapsed time.Duration
	// Ended says that it came to a verdict. If not, that would take more than its effort.
	Ended bool

	features, lines []string
}

func (t Trial) beats(other Trial) bool { return t.Ended && (!other.Ended || t.Effort < other.Effort) }

const (
	// suggestionTime is about what a unit of effort takes in a script.
	suggestionTime = 100 * time.Nanosecond
	// worthwhile is how many times the work a feature must save.
	worthwhile = 1.2
	// featureEffort is charged for inferring one feature's transformers, which searches do not count.
	featureEffort = 200_000
	// plenty is how many times the work is followed up, to say what a feature saves.
	plenty = 25
)

// A suggester runs trials within one budget.
type suggester struct {
	ability.Suggester
	options synth.Options
	left    int // effort
}

// Suggest tries a catalogue of features on the run's task, for about so long. It
// starts with all of them, since proofs choose well among many, and then with each
// sort alone. From the best it drops what saves too little.
func (s *Search) Suggest(ctx context.Context, domain ability.Suggester, budget time.Duration) (*Suggestion, error) {
	timed, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	g := suggester{domain, synth.Options{Size: s.Options.Size, Memory: s.Options.Memory, Timeout: budget, Trust: s.Options.Trust}, int(budget / suggestionTime)}
	sorts := domain.Catalogue(s.Sample(ctx))
	all := slices.Concat(sorts...)
	best := g.try(timed, all, g.left/3)
	for i, sort := range sorts {
		most := g.left / (2 * (len(sorts) - i))
		if best.Ended {
			most = min(most/2, best.Effort)
		}
		if t := g.try(timed, sort, most); len(sorts) > 1 && t.beats(best) {
			best = t
		}
	}
	suggestion := &Suggestion{Tried: len(all)}
	for i := len(best.features) - 1; i >= 0 && best.Ended && len(best.features) > 1; i-- {
		line := best.features[i]
		without := g.try(timed, slices.Concat(best.features[:i], best.features[i+1:]), g.share(best, i+2))
		if without.Ended && float64(without.Effort) < worthwhile*float64(best.Effort) {
			best = without
		} else {
			suggestion.Features = slices.Insert(suggestion.Features, 0, Saving{line, without})
		}
	}
	suggestion.With, suggestion.Without = best, s.asItIs(timed, g.options, g.share(best, 1))
	if len(best.features) == 1 {
		suggestion.Features = []Saving{{best.features[0], suggestion.Without}}
	}
	if best.Ended && (!suggestion.Without.Ended || float64(suggestion.Without.Effort) >= worthwhile*float64(best.Effort)) {
		suggestion.Lines = best.lines
	} else {
		suggestion.Features = nil
	}
	return suggestion, ctx.Err()
}

// share returns the effort for one of so many trials that are left, which are held against the best.
func (g *suggester) share(best Trial, trials int) int {
	return max(int(worthwhile*float64(best.Effort)), min(plenty*best.Effort, g.left/trials))
}

// try searches with some features, for up to so much effort. Features that the script cannot take do not end.
func (g *suggester) try(ctx context.Context, features []string, effort int) Trial {
	task, lines, err := g.With(ctx, features)
	if err != nil || effort <= 0 {
		return Trial{}
	}
	t := trial(ctx, task, g.options, effort)
	t.features, t.lines = features, lines
	t.Effort += featureEffort * len(features)
	g.left -= t.Effort
	return t
}

// asItIs returns the run itself if that has shown enough, and else a new one.
func (s *Search) asItIs(ctx context.Context, options synth.Options, effort int) Trial {
	own := measured(&s.Trace)
	if s.Options.Engine == synth.Syngar && s.Options.Refine == synth.RefineFamily && (own.Ended || own.Effort >= effort) {
		return own
	}
	return trial(ctx, s.Task, options, effort)
}

func trial(ctx context.Context, task synth.Task, options synth.Options, effort int) Trial {
	options.Effort = max(1, effort)
	trace, _ := synth.Learn(ctx, task, options) // the trace says that it did not end
	if trace == nil {
		return Trial{}
	}
	return measured(trace)
}

func measured(t *synth.Trace) Trial {
	return Trial{Effort: explore.Total(t).Effort, Elapsed: t.Elapsed, Ended: t.Status == synth.Solved || t.Status == synth.NoProgram}
}
