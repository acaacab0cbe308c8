package render

import (
	"cmp"
	"fmt"
	"slices"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/chart"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
	"syngar/synth/ability"
)

// The most of each that a profile shows, which are those that matter most.
const (
	profiledFeatures   = 6
	profiledOperators  = 20
	profiledIterations = 40
)

// Profile returns where a run's work went, and what to change.
func Profile(e *explore.Explorer, p *explore.Profile) []doc.Block {
	total := explore.Total(&e.Trace)
	operators := slices.DeleteFunc(slices.Clone(p.Operators), func(o *explore.Operator) bool { return o.Runs+o.Transforms == 0 })
	if len(operators) > profiledOperators {
		slices.SortStableFunc(operators, func(a, b *explore.Operator) int { return cmp.Compare(b.Runs+b.Transforms, a.Runs+a.Transforms) })
		operators = operators[:profiledOperators]
	}
	blocks := []doc.Block{
		doc.Para("{} · {}, {}, {}, effort {}", doc.Strong("Profile"), e.Status, Count(len(e.Iterations), "iteration"), Duration(e.Elapsed), words.Number(total.Effort)),
		profileFigure(e, p, operators),
	}
	if p.Features != nil {
		blocks = append(blocks, featureTable(p))
	}
	blocks = append(blocks,
		doc.Fold(doc.Text("Operators"), false, operatorTable(operators)),
		doc.Fold(doc.Text("Iterations"), false, iterationTable(e.Iterations)))
	if p.Sampled > 0 {
		blocks = append(blocks, doc.Note("Shares are of {} on the examples' inputs. An operator loses a fact if that does not follow from all facts about its arguments.", Count(p.Sampled, "random program")))
	}
	return append(blocks, advice(e, p))
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

func profileFigure(e *explore.Explorer, p *explore.Profile, operators []*explore.Operator) doc.Block {
	features := slices.DeleteFunc(slices.Clone(p.Features), func(f *explore.Feature) bool {
		return !slices.ContainsFunc(operators, func(o *explore.Operator) bool { return o.Losses[f].Of > 0 })
	})
	features = features[:min(len(features), profiledFeatures)]
	var columns []string
	for _, f := range features {
		columns = append(columns, f.Name)
	}
	var lines []chart.Line
	for _, o := range operators {
		line := chart.Line{Bar: chart.Bar{Name: notation.Rule(o.Production), Text: Duration(o.Time), Value: o.Time.Seconds()}}
		for _, f := range features {
			share := -1.0
			if loss := o.Losses[f]; loss.Of > 0 {
				share = loss.Share()
			}
			line.Shares = append(line.Shares, share)
		}
		lines = append(lines, line)
	}
	abstract, exact := chart.Series{Name: "facts"}, chart.Series{Name: "exact values"}
	widenings := explore.Widenings(&e.Trace)
	for _, it := range e.Iterations {
		series := &abstract
		if e.Options.Engine != synth.Syngar || widenings != nil && it.Number > widenings[0].After {
			series = &exact
		}
		series.Points = append(series.Points, svg.Point{X: float64(it.Number), Y: float64(it.Effort)})
	}
	picture := svg.Column(16, svg.Start, chart.Heat("Time in its calls", "Facts that it loses", columns, lines),
		chart.Lines(chart.Axis{Name: "iteration"}, chart.Axis{Name: "effort", Logarithmic: true}, abstract, exact))
	return svg.Figure(picture, "Each operator's time and lost facts, and each iteration's effort", nil, "")
}

func featureTable(p *explore.Profile) doc.Block {
	rows := [][]doc.Line{doc.Cells("Feature", "Lessons", "Candidates refuted", "Programs pruned", "Exact values forced")}
	for _, f := range p.Features {
		pruned := ""
		if p.Sampled > 0 {
			pruned = percent(float64(f.Pruned) / float64(p.Sampled))
		}
		rows = append(rows, doc.Cells(doc.Code(words.Clip(f.Name, 80)), f.Lessons, f.Refuted, pruned, f.Forced))
	}
	return doc.Table(rows...)
}

func operatorTable(operators []*explore.Operator) doc.Block {
	rows := [][]doc.Line{doc.Cells("Rule", "Runs", "Transformer calls", "Time", "Facts lost", "Exact values forced")}
	for _, o := range operators {
		lost := ""
		if loss := o.Loss(); loss.Of > 0 {
			lost = percent(loss.Share())
		}
		rule := doc.Code(o.Production.Result.Name + " := " + notation.Rule(o.Production))
		rows = append(rows, doc.Cells(rule, words.Number(o.Runs), words.Number(o.Transforms), Duration(o.Time), lost, o.Forced))
	}
	return doc.Table(rows...)
}

func iterationTable(iterations []*synth.Iteration) doc.Block {
	rows := [][]doc.Line{doc.Cells("Iteration", "Effort", "Transitions built", "Building", "Proving", "Learned")}
	if len(iterations) > profiledIterations {
		iterations = slices.Clone(iterations)
		slices.SortStableFunc(iterations, func(a, b *synth.Iteration) int { return cmp.Compare(b.Effort, a.Effort) })
		iterations = iterations[:profiledIterations]
		slices.SortFunc(iterations, func(a, b *synth.Iteration) int { return a.Number - b.Number })
	}
	for _, it := range iterations {
		learned := words.Join(it.Learned[:min(len(it.Learned), 2)], "and", func(l synth.Lesson) doc.Line { return doc.Code(words.Clip(l.String(), 50)) })
		if more := len(it.Learned) - 2; more > 0 {
			learned = doc.Text("{}, and {} more", learned, more)
		}
		rows = append(rows, doc.Cells(it.Number, words.Number(it.Effort), words.Number(it.Built), Duration(it.Building), Duration(it.Proving), learned))
	}
	return doc.Table(rows...)
}

func advice(e *explore.Explorer, p *explore.Profile) doc.Block {
	a, change, none := p.Advice, doc.Strong("One change."), doc.Strong("No change is known that would help.")
	operators := words.Join(a.Operators[:min(len(a.Operators), 6)], "and", func(o *explore.Operator) doc.Line { return doc.Code(notation.Rule(o.Production)) })
	var feature, suggest doc.Line
	if a.Feature != nil {
		feature = doc.Code(a.Feature.Name)
	}
	if _, suggests := e.Task.Domain.(ability.Suggester); suggests {
		suggest = doc.Text(" {} tries some features, and measures what each saves.", doc.Code("suggest"))
	}
	switch a.Change {
	case explore.NothingNeeded:
		return doc.Para("{} The lessons paid to the end, and no operator takes most of the time.", none)
	case explore.AddFeature:
		return doc.Para("{} Add a feature that tells more values apart: in {}, no fact told the candidate's value from the output.{}", change, Count(p.Unseparated, "proof"), suggest)
	case explore.AddInference:
		return doc.Para("{} Add {} to the script. There is no transformer for {}, so {} is lost there.", change, doc.Code("infer()"), operators, feature)
	case explore.AddFamilies:
		return doc.Para("{} Make the domain a {}. It learned {} one at a time, where a family comes all at once.", change, doc.Code("synth.Generalizer"), Count(len(e.Lessons), "predicate"))
	case explore.MendOperator:
		return doc.Para("{} Carry {} through {}, the only operator that loses it: by a transformer, or by a feature from which it follows there.", change, feature, operators)
	case explore.SpeedOperator:
		return doc.Para("{} Make {} faster. It and its transformer take {} of the time.", change, operators, percent(min(1, a.Operators[0].Time.Seconds()/e.Elapsed.Seconds())))
	case explore.TrustTransformers:
		return doc.Para("{} If {} finds the transformers sound, {} gives the verdict at once. The automaton is empty, and the time went on confirming that.", change, doc.Code("check"), doc.Code("synth trust=yes"))
	}
	if len(a.Operators) > 1 {
		return doc.Para("{} {} forced exact values most often, but {} all lose it, so mending one would gain little.{}", none, feature, operators, suggest)
	} else if len(a.Operators) == 1 {
		return doc.Para("{} {} forced exact values most often, at {}. No transformer can carry it there: arguments that agree in it gave results that do not.{}", none, feature, operators, suggest)
	}
	return doc.Para("{}{}", none, suggest)
}
