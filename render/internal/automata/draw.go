package automata

import (
	"fmt"
	"math"
	"slices"

	"syngar/render/internal/layout"
	"syngar/render/internal/svg"
	"syngar/synth"
)

// A placed is a box and the node that says where it goes.
type placed struct {
	svg.Box
	node *layout.Node
}

// draw lays a graph out, with that many lines for each state. It also returns the depths of its layers.
func (p painter) draw(g *graph, on Alignment, vertical bool, lines int) (drawing, []float64) {
	l, layers := &layout.Graph{Vertical: vertical, Depths: on.depths}, g.layers()
	var boxes []placed
	place := func(b svg.Box, layer int) *layout.Node {
		boxes = append(boxes, placed{b, &layout.Node{W: b.W, H: b.H, Layer: layer}})
		l.Nodes = append(l.Nodes, boxes[len(boxes)-1].node)
		return boxes[len(boxes)-1].node
	}
	in, nodes := p.viewScene(g.View, lines), map[*synth.State]*layout.Node{}
	for _, s := range g.nodes() {
		if on.layers != nil {
			layers[s] = on.layers[p.Name(s, g.Number)]
		}
		if s.Symbol.Terminal() {
			nodes[s] = place(in.InputCard(s), 2*layers[s])
		} else {
			nodes[s] = place(in.Card(s), 2*layers[s])
		}
	}
	type stroke struct {
		*layout.Link
		head   bool
		number int
		turn   *layout.Link // the link that comes back from the same side of the label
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
		box, turns := p.labelBox(a, g.Number, vertical), len(a.from) == 1 && last == layers[a.to]
		if turns && vertical {
			box = svg.Column(0, svg.Centre, svg.Space(26, turnRoom), box)
		} else if turns {
			box = svg.Row(0, svg.Centre, svg.Space(turnRoom, 26), box)
		}
		middle := place(box, layer)
		middle.Even = len(a.from) > 1
		out := &layout.Link{From: middle, To: nodes[a.to], Heavy: a.taken != nil}
		for i, s := range a.from {
			into := stroke{Link: &layout.Link{From: nodes[s], To: middle, Heavy: a.taken != nil}}
			if turns {
				into.turn = out
			} else if len(a.from) > 1 {
				into.number = i + 1
			}
			strokes = append(strokes, into)
		}
		strokes = append(strokes, stroke{Link: out, head: true})
	}
	for _, s := range strokes {
		l.Links = append(l.Links, s.Link)
	}
	w, h := l.Place()
	d := g.contents()
	d.box = svg.Box{W: w, H: h, Draw: func(c *svg.Canvas, x, y float64) {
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
				if s.turn != nil {
					drawTurn(c, s.Link, s.turn)
				} else if s.number > 0 {
					drawInputNumber(c, s.Link, s.number, vertical)
				}
			}
		}, "transform", "translate("+svg.N(x)+" "+svg.N(y)+")")
	}}
	return d, l.Depths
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

// drawTurn closes the loop that two links make at a label.
func drawTurn(c *svg.Canvas, out, back *layout.Link) {
	from, before, to := out.Curve[len(out.Curve)-1], out.Curve[len(out.Curve)-2], back.Curve[0]
	dx, dy := max(-1, min(1, from.X-before.X))*turnRoom, max(-1, min(1, from.Y-before.Y))*turnRoom
	c.Curve([]svg.Point{from, {X: from.X + dx, Y: from.Y + dy}, {X: to.X + dx, Y: to.Y + dy}, to}, svg.Faint, 1.3)
}

// turnRoom is the space that a label leaves for a turn.
const turnRoom = 10

// drawInputNumber marks where a link enters a junction.
func drawInputNumber(c *svg.Canvas, l *layout.Link, number int, vertical bool) {
	end, back := l.Curve[len(l.Curve)-1], math.Copysign(7, float64(l.From.Layer-l.To.Layer))
	if vertical {
		end.Y += back
	} else {
		end.X += back
	}
	c.Circle(end.X, end.Y, 7, "fill", svg.Muted)
	text := svg.Text(fmt.Sprint(number), svg.Style{Small: true, Bold: true, Colour: svg.Paper})
	text.Draw(c, end.X-text.W/2, end.Y-text.H/2)
}
