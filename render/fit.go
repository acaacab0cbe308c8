package render

import (
	"math"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
	"syngar/synth"
)

const (
	// screenHeight is the tallest box that fits one screen with the stepper's controls.
	screenHeight = 480
	// automatonHeight leaves room for the key.
	automatonHeight = screenHeight - 2*lineHeight - 10
	unlimited       = math.MaxFloat32

	// Wires can be followed with up to this many junctions, and arrows that no state needs.
	clearJunctions, clearDetours = 3, 4
)

// A drawing is a picture of an automaton, with what it has of it.
type drawing struct {
	box         svg.Box
	states      []*synth.State
	transitions []*synth.Transition
}

// A stage is what the pictures of one run share, so that they stay steady: each
// state's layer, and each layer's depth.
type stage struct {
	layers map[string]int
	depths []float64
}

func viewScene(v *explore.View, lines int) scene {
	return scene{v.Number, v.Examples, v.Examples[len(v.Examples)-1], lines, nil}
}

func isSmall(v *explore.View) bool {
	return v.Automaton.OmittedStates == 0 && len(v.Automaton.States) <= explore.FewStates
}

// fit draws the states that the user asked for; or else the whole automaton, if
// that fits a screen; or else what is around the candidate's run.
func (p painter) fit(v *explore.View, on stage) drawing {
	if v.Focus != nil {
		g := newGraph(v, connected(v), func(*arrow) bool { return true })
		if len(g.arrows) > 3*len(g.states)+16 {
			g = newGraph(v, connected(v), func(a *arrow) bool { return a.needed })
		}
		d, _ := p.draw(g, stage{}, false, 3)
		return d
	}
	for _, lines := range []int{3, 2, 1} {
		var d drawing
		if isSmall(v) && p.Draft(func() (fits bool) {
			d, fits = p.whole(v, on, lines)
			return fits
		}) {
			return d
		}
		on = stage{}
	}
	return p.around(v)
}

// whole draws a small automaton as a graph. If that would be a tangle, the graph
// has only the arrows that a state or the run needs, and tables beside it have the rest.
func (p painter) whole(v *explore.View, on stage, lines int) (drawing, bool) {
	g := newGraph(v, v.Automaton.States, func(*arrow) bool { return true })
	var joined, single []*synth.Transition
	junctions, detours := 0, 0
	for _, a := range g.arrows {
		if len(a.from) > 1 {
			joined, junctions = append(joined, a.transitions...), junctions+1
		} else if len(a.from) == 1 && !a.from[0].Symbol.Terminal() {
			if single = append(single, a.transitions...); !a.needed && a.from[0] != a.to {
				detours++
			}
		}
	}
	fits := func(b svg.Box) bool { return b.W <= columnWidth && b.H <= automatonHeight }
	graphs := func(g *graph) []drawing {
		down, _ := p.draw(g, on, true, lines)
		across, _ := p.draw(g, stage{}, false, lines)
		return []drawing{down, across}
	}
	if len(g.arrows) > 120 || len(joined) > 400 {
		return drawing{}, false
	}
	if junctions <= clearJunctions && detours <= clearDetours {
		for _, d := range graphs(g) {
			if fits(d.box) {
				return d, true
			}
		}
	}
	tabled := joined
	if detours > clearDetours || junctions == 0 {
		tabled = append(tabled, single...)
	}
	tables := p.tables(tabled, v.Path, v.Number)
	g = newGraph(v, v.Automaton.States, func(a *arrow) bool { return a.needed || !slices.Contains(tabled, a.transitions[0]) })
	for _, a := range g.arrows {
		if slices.Contains(tabled, a.transitions[0]) {
			a.transitions = slices.DeleteFunc(a.transitions, func(t *synth.Transition) bool {
				return !slices.Contains(a.taken, t) && t != explore.CheapestInto(a.to)
			})
		}
	}
	for _, d := range graphs(g) {
		d.transitions = v.Automaton.Transitions
		for _, b := range []svg.Box{svg.Row(24, svg.Start, d.box, svg.Flow(columnWidth-d.box.W-24, 12, svg.Start, tables...)),
			svg.Column(12, svg.Start, d.box, svg.Flow(columnWidth, 12, svg.Start, tables...))} {
			if fits(b) {
				d.box = b
				return d, true
			}
		}
	}
	return drawing{}, false
}

// connected returns the states in focus that transitions among them join to the run.
func connected(v *explore.View) []*synth.State {
	shown, joined := map[*synth.State]bool{}, map[*synth.State]bool{}
	for _, s := range v.Focus {
		shown[s] = true
	}
	if len(v.Focus) == len(v.Automaton.States) || v.Path == nil {
		return v.Focus
	}
	joined[v.Path[len(v.Path)-1].To] = true
	ways := slices.Clone(v.Path)
	for _, s := range v.Focus {
		ways = append(ways, explore.CheapestInto(s))
	}
	for count := 0; count != len(joined); {
		count = len(joined)
		for _, t := range ways {
			if ends := append(sources(t), t.To); slices.ContainsFunc(ends, func(s *synth.State) bool { return joined[s] }) {
				for _, s := range ends {
					joined[s] = true
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(v.Focus), func(s *synth.State) bool { return !joined[s] })
}

// setStage finds, for views of small automata, layers that suit them all.
func (p painter) setStage(views []*explore.View) stage {
	s := stage{layers: map[string]int{}}
	var graphs []*graph
	for _, v := range views {
		if len(views) == 1 || v.Story == nil || v.Focus != nil || !isSmall(v) || len(v.Automaton.Transitions) > 40 {
			return stage{}
		}
		graphs = append(graphs, newGraph(v, v.Automaton.States, func(*arrow) bool { return true }))
		for state, layer := range graphs[len(graphs)-1].layers() {
			name := p.Name(state, v.Number)
			s.layers[name] = max(s.layers[name], layer)
		}
	}
	for _, g := range graphs {
		var d drawing
		if d, s.depths = p.draw(g, s, true, 3); d.box.H > automatonHeight {
			return stage{}
		}
	}
	return s
}
