package render

import (
	"fmt"
	"slices"
	"strings"

	doc "syngar/internal/document"
	"syngar/internal/explore"
	"syngar/render/internal/layout"
	"syngar/render/internal/svg"
	"syngar/synth"
)

// tints are light versions of Okabe and Ito's colours. A state keeps its own.
var tints = []string{"#d6ebfa", "#fce8bf", "#ccecdf", "#f5dfec", "#f9f5c2", "#d5def2", "#f8d9c4"}

// tallest is the height past which a picture shows fewer states.
const tallest = 760

// columns are layers that several pictures share, so that states stay in place.
type columns struct {
	layers map[string]int
	depths []float64
}

// A drawing is a graph that has been laid out.
type drawing struct {
	*graph
	box    svg.Box
	depths []float64
}

// fit draws as many of a view's states as the column has room for.
func (p painter) fit(v *explore.View, shared *columns) drawing {
	n, least := len(v.Focus), 1
	for _, t := range v.Path {
		least = max(least, slices.Index(v.Focus, t.To)+1)
	}
	if v.Widened {
		return p.draw(newGraph(v, n, 3*n+10), false, nil)
	}
	for room := n + 12; ; n, room = max(least, n-1-n/6), 1 {
		g := newGraph(v, n, room)
		across := p.draw(g, false, shared)
		if across.box.W <= columnWidth && across.box.H <= tallest {
			return across
		}
		down := p.draw(g, true, nil)
		if down.box.W <= columnWidth && (down.box.H <= 1.3*tallest || n == least) || n == least && room == 1 && down.box.W < across.box.W {
			return down
		} else if n == least && room == 1 {
			return across
		}
	}
}

// shareColumns returns common columns for views of a few states, or nil.
func (p painter) shareColumns(views []*explore.View) *columns {
	shared := &columns{layers: map[string]int{}}
	var graphs []*graph
	for _, v := range views {
		if v.Automaton == nil || !v.Automaton.Complete || len(v.Focus) == 0 || len(v.Focus) > 6 || v.Widened {
			return nil
		}
		g := newGraph(v, len(v.Focus), len(v.Focus)+12)
		graphs = append(graphs, g)
		for s, layer := range g.layers() {
			name := p.Name(s, v.Number)
			shared.layers[name] = max(shared.layers[name], layer)
		}
	}
	for _, g := range graphs {
		d := p.draw(g, false, shared)
		if shared.depths = d.depths; d.box.W > columnWidth {
			return nil
		}
	}
	return shared
}

// A placed is a box and the node that says where it goes.
type placed struct {
	svg.Box
	node *layout.Node
}

func (p painter) draw(g *graph, vertical bool, shared *columns) drawing {
	l, layers := &layout.Graph{Vertical: vertical}, g.layers()
	var boxes []placed
	place := func(b svg.Box, layer int) *layout.Node {
		boxes = append(boxes, placed{b, &layout.Node{W: b.W, H: b.H, Layer: layer}})
		l.Nodes = append(l.Nodes, boxes[len(boxes)-1].node)
		return boxes[len(boxes)-1].node
	}
	nodes := map[*synth.State]*layout.Node{}
	for _, s := range g.states {
		if shared != nil {
			layers[s], l.Depths = shared.layers[p.Name(s, g.Number)], shared.depths
		}
		nodes[s] = place(p.stateBox(g, s), 2*layers[s])
	}
	type stroke struct {
		*layout.Link
		head   bool
		number int
	}
	var strokes []stroke
	for _, a := range g.arrows {
		// The label has a layer of its own: before the target, or beside the last source.
		last := 0
		for _, s := range a.from {
			last = max(last, layers[s])
		}
		layer := 2*layers[a.to] - 1
		if last > layers[a.to] && len(a.from) == 1 {
			layer = 2*last - 1
		} else if last >= layers[a.to] {
			layer = 2*last + 1
		}
		middle := place(labelBox(a), layer)
		for i, s := range a.from {
			strokes = append(strokes, stroke{&layout.Link{From: nodes[s], To: middle, Heavy: a.taken != nil}, false, min(len(a.from)-1, 1) * (i + 1)})
		}
		strokes = append(strokes, stroke{&layout.Link{From: middle, To: nodes[a.to], Heavy: a.taken != nil}, true, 0})
	}
	for _, s := range strokes {
		l.Links = append(l.Links, s.Link)
	}
	w, h := l.Place()
	return drawing{g, svg.Box{W: w, H: h, Draw: func(c *svg.Canvas, x, y float64) {
		c.Wrap("g", func() {
			for _, s := range strokes {
				drawLink(c, s.Link, s.head, svg.Faint, 1.3)
			}
			c.Wrap("g", func() {
				for _, s := range strokes {
					if s.Heavy {
						drawLink(c, s.Link, s.head, svg.Blue, 3.2)
					}
				}
			}, "data-phase", "rank")
			for _, b := range boxes {
				b.Draw(c, b.node.At.X, b.node.At.Y)
			}
			for _, s := range strokes {
				if s.number > 0 {
					drawInputNumber(c, s.Link, s.number)
				}
			}
		}, "transform", "translate("+svg.N(x)+" "+svg.N(y)+")")
	}}, l.Depths}
}

func drawLink(c *svg.Canvas, l *layout.Link, head bool, colour string, width float64) {
	curve := slices.Clone(l.Curve)
	if n := len(curve); head {
		tip, before := curve[n-1], curve[n-2]
		size := 6 + 1.5*width
		c.Arrowhead(before, tip, colour, size)
		// The line ends under the head, and comes in straight.
		if before.X != tip.X {
			curve[n-1].X += max(-size+1, min(size-1, before.X-tip.X))
		} else {
			curve[n-1].Y += max(-size+1, min(size-1, before.Y-tip.Y))
		}
	}
	c.Curve(curve, colour, width)
}

// drawInputNumber marks where a link enters a junction.
func drawInputNumber(c *svg.Canvas, l *layout.Link, number int) {
	end, before := l.Curve[len(l.Curve)-1], l.Curve[len(l.Curve)-2]
	end.X += max(-7, min(7, before.X-end.X))
	end.Y += max(-7, min(7, before.Y-end.Y))
	c.Element("circle", "cx", svg.N(end.X), "cy", svg.N(end.Y), "r", "7", "fill", svg.Muted)
	text := svg.Text(fmt.Sprint(number), svg.Style{Small: true, Bold: true, Colour: svg.Paper})
	text.Draw(c, end.X-text.W/2, end.Y-text.H/2)
}

func labelBox(a *arrow) svg.Box {
	const most = 3
	ordered := slices.Concat(a.taken, slices.DeleteFunc(slices.Clone(a.transitions), func(t *synth.Transition) bool { return slices.Contains(a.taken, t) }))
	var lines []svg.Box
	var all []string
	for i, t := range ordered[:min(len(ordered), 30)] {
		all = append(all, label(t))
		style, text := svg.Style{Small: true}, label(t)
		if i < len(a.taken) {
			style.Bold, style.Colour = true, svg.Blue
		}
		if len(ordered) > most+1 && i >= max(most-1, len(a.taken)) || len(ordered) > 2 && i >= max(1, len(a.taken)) && len(text) > 14 {
			continue
		}
		parts := []string{text}
		if name, rest, ok := strings.Cut(text, " "); ok && len(text) > 10 {
			parts = append([]string{name}, wrap(rest, 13, 3)...)
		}
		lines = append(lines, svg.Lines(parts, style))
	}
	tooltip := ""
	if more := len(ordered) - len(lines); more > 0 {
		tooltip = strings.Join(all, "\n")
		lines = append(lines, svg.Text(fmt.Sprintf("+%d more", more), svg.Style{Small: true, Colour: svg.Muted}))
	}
	content, border := svg.Column(0, svg.Centre, lines...), svg.Border{Fill: svg.Paper, PadX: 3, PadY: 1}
	if len(a.from) > 1 {
		side := 20 * float64(len(a.from))
		content, border = svg.Within(side, side-6, svg.Centre, content), svg.Border{Fill: "#f1f3f5", Stroke: svg.Muted, PadX: 5, PadY: 3}
	}
	return svg.Group(svg.Frame(content, border), tooltip)
}

// formulaLines writes a state's abstract values, a predicate to a line.
func formulaLines(s *synth.State, examples []int, most int) (lines []string) {
	for i, f := range s.Values {
		prefix := ""
		if len(s.Values) > 1 && i < len(examples) {
			prefix = fmt.Sprintf("%d: ", examples[i]+1)
		}
		if len(f) == 0 {
			lines = append(lines, prefix+"true")
		}
		for _, q := range f {
			text := q.Format(s.Symbol.Name)
			if left, right, ok := strings.Cut(text, " = "); ok && len([]rune(text)) > 17 && len(left) > 3 && prefix == "" {
				lines = append(lines, clip(left, 20)+" =", clip(right, 20))
			} else {
				lines = append(lines, prefix+clip(text, 22))
			}
		}
	}
	if len(lines) > most {
		lines = append(lines[:most-1], "…")
	}
	return lines
}

func (p painter) stateBox(g *graph, s *synth.State) svg.Box {
	muted := svg.Style{Small: true, Colour: svg.Muted}
	if s.Symbol.Terminal() {
		text := s.Symbol.Name
		if value := p.Task.Examples[0].In[s.Symbol.Input-1].String(); len(s.Values) == 1 && len(value) <= 4 {
			text += " = " + value
		}
		return svg.Group(svg.Frame(svg.Text(text, svg.Style{}), svg.Border{Fill: svg.Paper, Stroke: svg.Muted, PadX: 7, PadY: 6}), clip(s.String(), 300))
	}
	number := p.Explorer.Number(s, g.Number)
	name := fmt.Sprint("q", number)
	head := []svg.Box{svg.Text(name, svg.Style{Bold: true})}
	if s.Symbol != p.Grammar().Start {
		head = append(head, svg.Text(s.Symbol.Name, muted))
	}
	if parent := g.Parents[s]; parent != nil {
		head = append(head, svg.Frame(svg.Text("from "+p.Name(parent, g.Against), svg.Style{Small: true}),
			svg.Border{Fill: svg.Paper, Stroke: svg.Red, PadX: 3, Radius: 4}))
	}
	parts := []svg.Box{svg.Row(5, svg.Centre, head...), svg.Lines(formulaLines(s, g.Examples, 6), svg.Style{Small: true})}
	border := svg.Border{Fill: tints[(number-1)%len(tints)], Stroke: svg.Ink, Width: 1.2, PadX: 9, PadY: 7, Radius: 12, Double: s.Final}
	if s.Dead {
		parts, border.Fill, border.Stroke, border.Dashed = append(parts, svg.Text("dead end", muted)), "#f1f3f5", svg.Muted, true
	}
	if n := g.hidden[s]; n > 0 {
		parts = append(parts, svg.Text(fmt.Sprintf("+%d out", n), muted))
	}
	return svg.Group(svg.Frame(svg.Column(1, svg.Centre, parts...), border), name+": "+clip(s.String(), 300),
		"data-key", name, "data-links", strings.Join(p.links(s.Symbol, s.Values...), " "))
}

// automaton returns the picture of a view's automaton.
func (p painter) automaton(v *explore.View, shared *columns) doc.Block {
	if len(v.Focus) == 0 {
		return doc.Note("The automaton has no states.")
	}
	d := p.fit(v, shared)
	kind := "Abstract"
	if p.Options.Engine != synth.Syngar {
		kind = "Concrete"
	}
	return figure(d.box, fmt.Sprintf("%s automaton of iteration %d", kind, v.Number), doc.Text("{} {}", doc.Strong("Automaton."), p.scope(d.graph)), p.automatonText(d.graph))
}

// scope says what a picture shows of its automaton, and how to see the rest.
func (p painter) scope(g *graph) (line doc.Line) {
	a := g.Automaton
	size := Count(len(a.States)+a.OmittedStates, "state") + " and " + Count(len(a.Transitions)+a.OmittedTransitions, "transition")
	switch {
	case !a.Complete:
		line = doc.Text("The part that the search built: {}.", size)
	case a.Size > 0:
		line = doc.Text("Complete for programs of up to {}: {}.", p.Grammar().Measure(a.Size), size)
	default:
		line = doc.Text("Complete: {}.", size)
	}
	if g.hiddenStates+g.hiddenTransitions > 0 {
		line = doc.Text("{} Left out: {} and {}; “+n out” counts those that leave a state.", line, Count(g.hiddenStates, "state"), Count(g.hiddenTransitions, "transition"))
		more := doc.Code("show state " + p.Name(g.Focus[0], g.Number))
		if g.hiddenStates > 0 {
			more = doc.Code(fmt.Sprintf("show afta %d states=%d", g.Number, min(len(g.Focus)*4, len(a.States)+a.OmittedStates)))
		}
		line = doc.Text("{} {} shows more.", line, more)
	}
	return line
}

// automatonText lists a graph's states, each with the transitions into it.
func (p painter) automatonText(g *graph) string {
	var rows [][]doc.Line
	for _, s := range g.states {
		if s.Symbol.Terminal() {
			continue
		}
		var tags, ways []string
		if s.Final {
			tags = append(tags, "final")
		} else if s.Dead {
			tags = append(tags, "dead end")
		}
		if parent := g.Parents[s]; parent != nil {
			tags = append(tags, "from "+p.Name(parent, g.Against))
		}
		for _, a := range g.arrows {
			for i := 0; a.to == s && i < len(a.transitions); i++ {
				way, _, _ := strings.Cut(p.rule(a.transitions[i], g.Number), " → q")
				if slices.Contains(a.taken, a.transitions[i]) {
					ways = slices.Insert(ways, 0, "«"+way+"»")
				} else {
					ways = append(ways, way)
				}
			}
		}
		if len(ways) > 8 {
			ways = append(ways[:6], fmt.Sprintf("%d more", len(ways)-6))
		}
		rows = append(rows, doc.Cells(p.Name(s, g.Number), clip(s.String(), 100), strings.Join(tags, ", "), "← "+strings.Join(ways, ", ")))
	}
	return doc.Columns(rows)
}
