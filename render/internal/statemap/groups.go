package statemap

import (
	"cmp"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A group is the tiles that come from one earlier state, or else those of a symbol that come from no split.
type group struct {
	// The title is a label and some facts, which may be cut.
	label, facts string
	tiles        []*explore.Tile
}

// byKind returns tiles with the final ones first, and those that were built before their like.
func byKind(tiles []*explore.Tile) []*explore.Tile {
	return slices.SortedStableFunc(slices.Values(tiles), func(a, b *explore.Tile) int {
		return cmp.Or(int(kindOf(a)-kindOf(b)), int(min(1, a.Unbuilt)-min(1, b.Unbuilt)))
	})
}

// groups files the tiles. The groups come in the grammar's order of symbols, and
// then in the order of their cheapest states, so a state about keeps its place.
func (p plotter) groups() (groups []*group) {
	children := map[*synth.State]int{}
	for _, t := range p.Tiles {
		if t.Parent != nil {
			children[t.Parent.State]++
		}
	}
	for _, split := range p.Splits {
		children[split.State] = max(children[split.State], len(split.Tiles))
	}
	type key struct {
		symbol *synth.Symbol
		parent *explore.Relative
	}
	filed := map[key]*group{}
	for _, t := range p.Tiles {
		k := key{t.Symbol, nil}
		if t.Parent != nil && children[t.Parent.State] > 1 {
			k.parent = t.Parent
		}
		if filed[k] == nil {
			filed[k] = p.newGroup(k.symbol, k.parent)
			groups = append(groups, filed[k])
		}
		filed[k].tiles = append(filed[k].tiles, t)
	}
	for _, g := range groups {
		g.tiles = byKind(g.tiles)
	}
	symbols := p.run.Grammar().Symbols()
	slices.SortStableFunc(groups, func(a, b *group) int {
		return slices.Index(symbols, a.tiles[0].Symbol) - slices.Index(symbols, b.tiles[0].Symbol)
	})
	return groups
}

func (p plotter) newGroup(s *synth.Symbol, parent *explore.Relative) *group {
	switch {
	case parent != nil && parent.Name == explore.Unnamed:
		return &group{label: "from ", facts: parentText(parent.State)}
	case parent != nil:
		return &group{label: "from " + parent.Name + ": ", facts: parentText(parent.State)}
	case p.From == 0:
		return &group{label: words.Clip(s.Name, 12) + ": ", facts: words.Meaning(p.run.Grammar(), s)}
	}
	return &group{label: words.Clip(s.Name, 12) + ": did not split"}
}

func parentText(s *synth.State) string {
	if len(s.Values) > 1 {
		return words.Across(s, 0)
	}
	return words.StateText(s)
}

// title writes a group's in about so many letters.
func (g *group) title(letters int) string {
	return g.label + words.ClipMiddle(g.facts, max(8, letters-len(g.label)))
}

// largest keeps so many of the groups, and merges the rest into one.
func largest(groups []*group, most int) []*group {
	if len(groups) <= most {
		return groups
	}
	groups = slices.SortedStableFunc(slices.Values(groups), func(a, b *group) int { return len(b.tiles) - len(a.tiles) })
	rest := &group{label: words.Count(len(groups)-most, "smaller group")}
	for _, g := range groups[most:] {
		rest.tiles = append(rest.tiles, g.tiles...)
	}
	rest.tiles = byKind(rest.tiles)
	return append(groups[:most], rest)
}
