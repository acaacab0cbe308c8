package statemap

import (
	"slices"
	"strconv"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/render/internal/words"
	"syngar/synth"
)

// rows is how many an overview's list has, at a glance and when asked for.
func (p plotter) rows() int { return [...]int{explore.Glance: 6, explore.Thorough: 20}[p.Depth] }

// overview is the inspector's first page: a fold for each question about the whole.
func (p plotter) overview() []doc.Block {
	fold := func(title string, blocks []doc.Block) doc.Block {
		return doc.Fold(doc.Text("{}", title), false, blocks...)
	}
	blocks := []doc.Block{doc.Para("{}", Census(p.Map)), fold("Where most programs end", p.fullest())}
	if p.From > 0 {
		blocks = append(blocks, fold("Which states split", Splits(p.Map, p.rows())))
	}
	blocks = append(blocks, fold("Where operators lose facts", p.operators()))
	if p.Ranking.Programs != nil {
		blocks = append(blocks, fold("Why the candidate came first", p.ranked()))
	}
	return append(blocks, fold("What was left unbuilt", p.unbuilt()))
}

func link(t *explore.Tile) doc.Line { return doc.Keyed(t.Name, t.Name) }

// links lists up to so many tiles.
func links(tiles []*explore.Tile, most int) doc.Line {
	var lines []doc.Line
	for _, t := range tiles[:min(most, len(tiles))] {
		lines = append(lines, link(t))
	}
	if len(tiles) > most {
		lines = append(lines, doc.Text("{} more", words.Number(len(tiles)-most)))
	}
	return doc.Join(lines, "and")
}

func (p plotter) fullest() []doc.Block {
	tiles := slices.DeleteFunc(slices.Clone(p.Tiles), func(t *explore.Tile) bool { return t.Programs == nil || t.Programs.Sign() == 0 })
	if len(tiles) == 0 {
		return []doc.Block{doc.Para("The programs are too costly to count.")}
	}
	slices.SortStableFunc(tiles, func(a, b *explore.Tile) int { return b.Programs.Cmp(a.Programs) })
	rows := [][]doc.Line{doc.Cells("State", "Programs", "Knows")}
	for _, t := range tiles[:min(p.rows(), len(tiles))] {
		rows = append(rows, doc.Cells(link(t), words.BigNumber(t.Programs), doc.Code(words.ClipMiddle(words.StateText(t.State), 60))))
	}
	return []doc.Block{doc.Table(rows...), doc.Note("Of all programs of up to {}.", p.run.Grammar().Measure(p.CountSize))}
}

// Splits lists up to so many of the earlier states that a map's have split from.
func Splits(m *explore.Map, most int) (blocks []doc.Block) {
	splits := slices.DeleteFunc(slices.Clone(m.Splits), func(s explore.Parting) bool { return len(s.Tiles) == 1 })
	for _, s := range splits[:min(most, len(splits))] {
		blocks = append(blocks, doc.Para("{} ({}) split into {}.", doc.Code(s.Name), doc.Code(words.Clip(words.StateText(s.State), 60)), links(s.Tiles, most)))
	}
	if len(splits) > most {
		blocks = append(blocks, doc.Note("And {} more.", words.Number(len(splits)-most)))
	} else if len(splits) == 0 {
		blocks = append(blocks, doc.Para("None of the states at hand."))
	}
	if refined := len(m.Splits) - len(splits); refined > 0 {
		blocks = append(blocks, doc.Note("{} gained facts, and did not split.", words.Count(refined, "state")))
	}
	return blocks
}

// ruleKey is the key of the i-th production, by which the inspector opens its table.
func ruleKey(i int) string { return "rule" + strconv.Itoa(i) }

func ruleText(r *synth.Production) string { return r.Result.Name + " := " + notation.Rule(r) }

func (p plotter) operators() []doc.Block {
	all, losing := map[*synth.Production]int{}, map[*synth.Production]int{}
	for _, t := range p.Transitions {
		all[t.Production]++
		losing[t.Production] += min(1, len(p.Loses(t)))
	}
	productions := p.run.Grammar().Productions
	used := slices.DeleteFunc(slices.Clone(productions), func(r *synth.Production) bool { return all[r] == 0 })
	slices.SortStableFunc(used, func(a, b *synth.Production) int { return losing[b] - losing[a] })
	rows := [][]doc.Line{doc.Cells("Operator", "Transitions that lose")}
	for _, r := range used {
		rows = append(rows, doc.Cells(doc.Keyed(ruleKey(slices.Index(productions, r)), words.Clip(ruleText(r), 44)), words.Number(losing[r])+" of "+words.Number(all[r])))
	}
	return []doc.Block{doc.Table(rows...), doc.Note("A transition loses a kind of fact that its arguments have and its result lacks.")}
}

func (p plotter) ranked() []doc.Block {
	rows := [][]doc.Line{doc.Cells("Cost", "Accepted program")}
	for _, program := range p.Ranking.Programs {
		line := doc.Code(words.Clip(program.String(), 200))
		if program == p.Iteration.Candidate {
			line = doc.Text("{} {}", line, doc.Strong("the candidate"))
		} else if program.Cost() < p.Iteration.Candidate.Cost() {
			line = doc.Text("{} skipped by the look-ahead", line)
		}
		rows = append(rows, doc.Cells(program.Cost(), line))
	}
	return []doc.Block{doc.Table(rows...), doc.Note("A program costs the sum of its operators and constants. Of equals, the first that the search meets wins.")}
}

// reasons says why the search did not build a state.
var reasons = [...]string{
	explore.AsDeadEnd:   "the search keeps no dead end",
	explore.ByStopping:  "the search had stopped before it got this far",
	explore.ByGuide:     "the guide, a coarser automaton, shows that no accepted program so cheap passes there",
	explore.ByLookAhead: "the domain's look-ahead saw that the constants cannot give the wanted output",
}

func (p plotter) unbuilt() (blocks []doc.Block) {
	var states [len(reasons)][]*explore.Tile
	for _, t := range p.Tiles {
		states[t.Unbuilt] = append(states[t.Unbuilt], t)
	}
	it := p.Iteration
	blocks = append(blocks, doc.Para("The search built {} and {}.", words.Count(it.States, "state"), words.Count(it.Transitions, "transition")))
	for reason, tiles := range states {
		if reasons[reason] != "" && tiles != nil {
			blocks = append(blocks, doc.Para("Not {}: {}.", links(tiles, p.rows()/2), reasons[reason]))
		}
	}
	for _, line := range leftOut(it.LeftOut) {
		blocks = append(blocks, doc.Para("Transitions left out: {}.", line))
	}
	return blocks
}
