package automata

import (
	"math"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/synth"
)

const (
	// ScreenHeight is the tallest box that fits one screen with the stepper's controls.
	ScreenHeight = 480
	// automatonHeight leaves room for the key.
	automatonHeight = ScreenHeight - 2*svg.LineHeight - 10
	// Unlimited is the height of a picture that may have all it wants.
	Unlimited = math.MaxFloat32

	// Wires can be followed with up to this many
	clearJunctions = 3 // junctions,
	clearDetours   = 4 // and arrows that no state needs.
)

// A drawing is a picture of an automaton, with what it has of it.
type drawing struct {
	box         svg.Box
	states      []*synth.State
	transitions []*synth.Transition
}

// An Alignment is what the pictures of one run share, so that they stay steady: each
// state's layer, and each layer's depth.
type Alignment struct {
	layers map[string]int
	depths []float64
}

func (p painter) viewScene(v *explore.View, lines int) card.Scene {
	return card.Scene{Run: p.Explorer, Iteration: v.Number, Examples: v.Examples, About: v.Examples[len(v.Examples)-1], Lines: lines}
}

func isSmall(v *explore.View) bool { return len(v.Automaton.States) <= explore.FewStates }

// graphOf draws the states that the user asked for, or else the whole automaton.
// It reports false if that does not fit a screen.
func (p painter) graphOf(v *explore.View, on Alignment) (drawing, bool) {
	if v.Focus != nil {
		g := newGraph(v, connected(v))
		if len(g.arrows) > 3*len(g.nodes())+16 {
			g.keep(func(a *arrow) bool { return a.needed })
		}
		d, _ := p.draw(g, Alignment{}, false, 3)
		return d, true
	}
	for lines := 3; lines > 0 && isSmall(v); lines-- {
		if d, fits := p.whole(v, on, lines); fits {
			return d, true
		}
		on = Alignment{}
	}
	return drawing{}, false
}

// whole draws a small automaton as a graph. If that would be a tangle, the graph
// has only the arrows that a state or the run needs, and tables beside it have the rest.
func (p painter) whole(v *explore.View, on Alignment, lines int) (drawing, bool) {
	g := newGraph(v, v.Automaton.States)
	var joined, single []*synth.Transition
	junctions, detours := 0, 0
	for _, a := range g.arrows {
		if len(a.from) > 1 {
			joined, junctions = append(joined, a.transitions...), junctions+1
		} else if len(a.from) == 1 && !a.from[0].Symbol.Terminal() {
			single = append(single, a.transitions...)
			if !a.needed && a.from[0] != a.to {
				detours++
			}
		}
	}
	fits := func(b svg.Box) bool { return b.W <= svg.ColumnWidth && b.H <= automatonHeight }
	graphs := func(g *graph) []drawing {
		down, _ := p.draw(g, on, true, lines)
		across, _ := p.draw(g, Alignment{}, false, lines)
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
	g.keep(func(a *arrow) bool { return a.needed || !slices.Contains(tabled, a.transitions[0]) })
	for _, a := range g.arrows {
		if slices.Contains(tabled, a.transitions[0]) {
			a.transitions = slices.DeleteFunc(a.transitions, func(t *synth.Transition) bool {
				return !slices.Contains(a.taken, t) && t != explore.CheapestInto(a.to)
			})
		}
	}
	for _, d := range graphs(g) {
		d.transitions = v.Automaton.Transitions
		for _, b := range []svg.Box{svg.Row(24, svg.Start, d.box, svg.Flow(svg.ColumnWidth-d.box.W-24, 12, svg.Start, tables...)),
			svg.Column(12, svg.Start, d.box, svg.Flow(svg.ColumnWidth, 12, svg.Start, tables...))} {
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

// Align finds, for views of small automata, layers that suit them all.
func Align(e *explore.Explorer, views ...*explore.View) Alignment {
	p, s := painter{e}, Alignment{layers: map[string]int{}}
	var graphs []*graph
	for _, v := range views {
		if len(views) == 1 || v.Story == nil || v.Focus != nil || !isSmall(v) || len(v.Automaton.Transitions) > 40 {
			return Alignment{}
		}
		g := newGraph(v, v.Automaton.States)
		graphs = append(graphs, g)
		layers := g.layers()
		for _, state := range g.nodes() {
			name := p.Name(state, v.Number)
			s.layers[name] = max(s.layers[name], layers[state])
		}
	}
	for _, g := range graphs {
		var d drawing
		d, s.depths = p.draw(g, s, true, 3)
		if d.box.H > automatonHeight {
			return Alignment{}
		}
	}
	return s
}
