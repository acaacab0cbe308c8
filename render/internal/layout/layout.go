// Package layout places a graph whose nodes are already in layers, after
// Sugiyama, Tagawa and Toda. Links run only in the channels between layers, or
// in room reserved for them, so they cross no node.
package layout

import (
	"cmp"
	"math"
	"slices"

	"syngar/render/internal/svg"
)

// A Node is a box in a layer. Place sets its top left corner.
type Node struct {
	W, H  float64
	Layer int
	At    svg.Point
	// Even keeps the ends of its links as far apart as they can be.
	Even bool

	depth, breadth float64 // its size along the layers' direction, and across it
	centre         float64 // across
	sides          [2][]*hop
}

// A Link joins two nodes of different layers. Place sets its curve.
type Link struct {
	From, To *Node
	// Heavy links are kept straighter.
	Heavy bool
	Curve []svg.Point

	hops []*hop
}

// A hop is the part of a link between two neighbouring layers.
type hop struct {
	ends   [2]*Node // in the lower layer, then the higher
	ports  [2]float64
	weight float64
}

// A Graph is laid out from left to right, or from top to bottom if Vertical.
type Graph struct {
	Nodes    []*Node
	Links    []*Link
	Vertical bool
	// Depths are the layers' least sizes. Place sets them to the actual ones.
	Depths []float64

	layers [][]*Node
	starts []float64
}

// spacing is the room between the nodes of a layer.
const spacing = 10

// channel is the room between layers. A screen has less to spare downwards.
func (g *Graph) channel() float64 {
	if g.Vertical {
		return 13
	}
	return 24
}

// Place lays the graph out and returns its width and height.
func (g *Graph) Place() (w, h float64) {
	g.split()
	for sweep := range 5 {
		g.sweep(sweep%2, true)
	}
	for sweep := range 24 {
		g.sweep(sweep%2, false)
	}
	low, high := math.Inf(1), 0.0
	for _, n := range slices.Concat(g.layers...) {
		low = min(low, n.centre-n.breadth/2)
	}
	for _, n := range slices.Concat(g.layers...) {
		n.centre -= low
	}
	depth := 0.0
	for i, layer := range g.layers {
		g.starts = append(g.starts, depth)
		for _, n := range layer {
			high, g.Depths[i] = max(high, n.centre+n.breadth/2), max(g.Depths[i], n.depth)
		}
		if g.Depths[i] > 0 {
			depth += g.Depths[i] + g.channel() + g.steepness(layer)
		}
	}
	for _, n := range slices.Concat(g.layers...) {
		n.At = g.point(g.edge(n, 0), n.centre-n.breadth/2)
		n.assignPorts()
	}
	for _, l := range g.Links {
		g.route(l)
	}
	size := g.point(max(0, depth-g.channel()), high)
	return size.X, size.Y
}

// steepness returns the extra room that the hops out of a layer need, so that
// long ones do not run side by side.
func (g *Graph) steepness(layer []*Node) (room float64) {
	for _, n := range layer {
		for _, h := range n.sides[1] {
			room = max(room, math.Abs(h.ends[1].centre-h.ends[0].centre)/12)
		}
	}
	if g.Vertical {
		return min(room, 16)
	}
	return min(math.Floor(room/8)*4, 16)
}

func (g *Graph) point(along, across float64) svg.Point {
	if g.Vertical {
		return svg.Point{X: across, Y: along}
	}
	return svg.Point{X: along, Y: across}
}

// edge returns where a node starts (side 0) or ends (side 1) along the layers.
func (g *Graph) edge(n *Node, side int) float64 {
	return g.starts[n.Layer] + g.Depths[n.Layer]/2 + (float64(side)-0.5)*n.depth
}

// split fills the layers, and cuts each link into hops.
func (g *Graph) split() {
	add := func(n *Node) *Node {
		for len(g.layers) <= n.Layer {
			g.layers = append(g.layers, nil)
		}
		n.centre = 60 * float64(len(g.layers[n.Layer]))
		g.layers[n.Layer] = append(g.layers[n.Layer], n)
		return n
	}
	for _, n := range g.Nodes {
		size := g.point(n.W, n.H)
		n.depth, n.breadth, n.sides = size.X, size.Y, [2][]*hop{}
		add(n)
	}
	for _, l := range g.Links {
		low, high, weight := l.From, l.To, 1.0
		if low.Layer > high.Layer {
			low, high = high, low
		}
		l.hops = nil
		if l.Heavy {
			weight = 6
		}
		for low != high {
			next := high
			if low.Layer+1 < high.Layer {
				next = add(&Node{Layer: low.Layer + 1})
			}
			h := &hop{ends: [2]*Node{low, next}, weight: weight}
			low.sides[1], next.sides[0], l.hops = append(low.sides[1], h), append(next.sides[0], h), append(l.hops, h)
			low = next
		}
	}
	g.Depths = append(slices.Clone(g.Depths), make([]float64, max(0, len(g.layers)-len(g.Depths)))...)
}

// sweep moves each layer's nodes towards their neighbours. While it reorders,
// it looks only at the side it comes from.
func (g *Graph) sweep(from int, reorder bool) {
	for i := range g.layers {
		if from == 1 {
			i = len(g.layers) - 1 - i
		}
		for _, n := range g.layers[i] {
			sum, weight := n.pull(from)
			if !reorder || weight == 0 {
				more, also := n.pull(1 - from)
				sum, weight = sum+more, weight+also
			}
			if weight > 0 {
				n.centre = sum / weight
			}
		}
		if reorder {
			slices.SortStableFunc(g.layers[i], func(a, b *Node) int { return cmp.Compare(math.Round(a.centre), math.Round(b.centre)) })
		}
		separate(g.layers[i])
	}
}

func (n *Node) pull(side int) (sum, weight float64) {
	for _, h := range n.sides[side] {
		sum, weight = sum+h.weight*h.ends[side].centre, weight+h.weight
	}
	return sum, weight
}

// separate moves a layer's nodes apart, in order and by as little as it can.
// That is isotonic regression, by pooling adjacent violators.
func separate(layer []*Node) {
	type pool struct {
		sum, weight float64
		end         int
	}
	var pools []pool
	offsets := make([]float64, len(layer))
	for i, n := range layer {
		if i > 0 {
			offsets[i] = offsets[i-1] + (layer[i-1].breadth+n.breadth)/2 + spacing
		}
		_, left := n.pull(0)
		_, right := n.pull(1)
		weight := 1 + left*right + left + right
		p := pool{weight * (n.centre - offsets[i]), weight, i + 1}
		for len(pools) > 0 && pools[len(pools)-1].sum/pools[len(pools)-1].weight > p.sum/p.weight {
			last := pools[len(pools)-1]
			p, pools = pool{p.sum + last.sum, p.weight + last.weight, p.end}, pools[:len(pools)-1]
		}
		pools = append(pools, p)
	}
	i := 0
	for _, p := range pools {
		for ; i < p.end; i++ {
			layer[i].centre = p.sum/p.weight + offsets[i]
		}
	}
}

// assignPorts spreads the hops on each side of a node, in the order of their other ends.
func (n *Node) assignPorts() {
	for side, hops := range n.sides {
		slices.SortStableFunc(hops, func(a, b *hop) int { return cmp.Compare(a.ends[side].centre, b.ends[side].centre) })
		step := min(17, max(0, n.breadth-10)/float64(max(1, len(hops)-1)))
		middle := float64(len(hops)-1) / 2
		if heavy := slices.IndexFunc(hops, func(h *hop) bool { return h.weight > 1 }); heavy >= 0 && len(hops) <= 3 && !n.Even {
			middle, step = float64(heavy), min(step, n.breadth/float64(2*len(hops)))
		}
		for i, h := range hops {
			h.ports[1-side] = n.centre + step*(float64(i)-middle)
		}
	}
}

// route draws a link straight within layers and curved between them.
func (g *Graph) route(l *Link) {
	first, last := l.hops[0], l.hops[len(l.hops)-1]
	along, across := g.edge(first.ends[0], 1), first.ports[0]
	l.Curve = []svg.Point{g.point(along, across)}
	to := func(a, c float64) {
		if math.Abs(a-along)+math.Abs(c-across) > 0.01 {
			middle := (along + a) / 2
			l.Curve = append(l.Curve, g.point(middle, across), g.point(middle, c), g.point(a, c))
			along, across = a, c
		}
	}
	for _, h := range l.hops {
		layer := h.ends[0].Layer
		to(g.starts[layer]+g.Depths[layer], h.ports[0])
		to(g.starts[layer+1], h.ports[1])
	}
	to(g.edge(last.ends[1], 0), across)
	if l.From.Layer > l.To.Layer {
		slices.Reverse(l.Curve)
	}
}
