package render

import (
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/synth"
)

// tallest is the height past which a picture that runs across shows fewer states.
const tallest = 640

// fewDetours is how many arrows a picture can have besides those it needs, and stay clear.
const fewDetours = 5

// A stage is what the pictures of one run share, so that they stay steady.
type stage struct {
	vertical bool
	// layers and depths, if set, give each state its column and each column its width.
	layers map[string]int
	depths []float64
}

// A drawing is a graph that has been laid out.
type drawing struct {
	*graph
	box svg.Box
	stage
}

// narrowed returns the path's states and, of the others in focus, up to breadth
// in each layer that the path reaches. A breadth that all would fit in keeps all.
func narrowed(v *explore.View, breadth int) (states []*synth.State) {
	deepest, needed := 3, 1
	for _, t := range v.Path {
		deepest, needed = max(deepest, height(t.To.Cheapest)), max(needed, slices.Index(v.Focus, t.To)+1)
	}
	counts := map[int]int{}
	for i, s := range v.Focus {
		if layer := height(s.Cheapest); i < needed || counts[layer] < breadth && (layer <= deepest || breadth >= len(v.Focus)) &&
			!slices.ContainsFunc(explore.CheapestInto(s).Args, func(arg *synth.State) bool {
				return !arg.Symbol.Terminal() && !slices.Contains(states, arg)
			}) {
			states = append(states, s)
			counts[layer]++
		}
	}
	return states
}

// fit draws as many of a view's states as the column has room for: from left to
// right if it can, and else downwards.
func (p painter) fit(v *explore.View, s stage) drawing {
	if v.Widened {
		return p.draw(newGraph(v, v.Focus, 2*len(v.Focus)+16), stage{})
	}
	shrink := func(s stage) (d drawing) {
		for breadth, detours := len(v.Focus), fewDetours; breadth > 0; breadth, detours = min(breadth-1, 8), 0 {
			d = p.draw(newGraph(v, narrowed(v, breadth), detours), s)
			if s.vertical && d.box.W <= columnWidth && (d.box.H <= tallest || detours == 0) || !s.vertical && d.box.H <= tallest && (d.box.W <= columnWidth || detours == 0) {
				break
			}
		}
		return d
	}
	first := shrink(s)
	if !s.vertical && first.box.W > columnWidth {
		if down := shrink(stage{vertical: true}); down.box.W < first.box.W {
			return down
		}
	}
	return first
}

// setStage finds the direction that the last view needs and, for views of a few
// states, columns that suit them all.
func (p painter) setStage(views []*explore.View) stage {
	last := views[len(views)-1]
	if len(views) == 1 || len(last.Focus) == 0 {
		return stage{}
	}
	plain := stage{vertical: p.fit(last, stage{}).vertical}
	s := stage{layers: map[string]int{}}
	var graphs []*graph
	for _, v := range views {
		if plain.vertical || len(v.Focus) == 0 || len(v.Focus) > 6 || !v.Automaton.Complete {
			return plain
		}
		graphs = append(graphs, newGraph(v, v.Focus, fewDetours))
		for state, layer := range graphs[len(graphs)-1].layers() {
			name := p.Name(state, v.Number)
			s.layers[name] = max(s.layers[name], layer)
		}
	}
	for _, g := range graphs {
		d := p.draw(g, s)
		if s.depths = d.depths; d.box.W > columnWidth {
			return plain
		}
	}
	return s
}
