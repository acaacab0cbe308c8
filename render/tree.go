package render

import (
	"strings"

	"syngar/render/internal/svg"
	"syngar/synth"
)

// A tree is boxes to be drawn as a syntax tree.
type tree struct {
	box      svg.Box
	text     string // the node as plain text
	beside   *svg.Box
	children []*tree
}

const (
	siblingGap = 14
	levelGap   = 22
	indentGap  = 26
)

// head returns the node's box with whatever stands beside it.
func (t *tree) head() svg.Box {
	if t.beside == nil {
		return t.box
	}
	return svg.Flow(columnWidth, siblingGap, svg.Start, t.box, *t.beside)
}

// A subtree is a tree laid out: for each level, how far it reaches on either
// side of its root's centre.
type subtree struct {
	*tree
	left, right []float64
	offsets     []float64
	below       []subtree
}

// arrange packs siblings as closely as their levels allow, and records each level's height.
func (t *tree) arrange(level int, heights *[]float64) subtree {
	if level == len(*heights) {
		*heights = append(*heights, 0)
	}
	(*heights)[level] = max((*heights)[level], t.head().H)
	s := subtree{tree: t}
	for _, child := range t.children {
		c, offset := child.arrange(level+1, heights), 0.0
		for i := range min(len(s.right), len(c.left)) {
			offset = max(offset, s.right[i]+siblingGap-c.left[i])
		}
		for i := range c.left {
			if i == len(s.left) {
				s.left, s.right = append(s.left, offset+c.left[i]), append(s.right, 0)
			}
			s.right[i] = offset + c.right[i]
		}
		s.offsets, s.below = append(s.offsets, offset), append(s.below, c)
	}
	// A parent stands over its children's middle, or over a much larger first child.
	centre := 0.0
	if n := len(s.offsets); n > 0 && (n != 2 || t.children[0].box.H < 1.8*t.children[1].box.H) {
		centre = s.offsets[n-1] / 2
	}
	for _, list := range [][]float64{s.left, s.right, s.offsets} {
		for i := range list {
			list[i] -= centre
		}
	}
	s.left, s.right = append([]float64{-t.box.W / 2}, s.left...), append([]float64{t.head().W - t.box.W/2}, s.right...)
	return s
}

// spread draws the tree from the top down.
func (t *tree) spread() svg.Box {
	var heights []float64
	root := t.arrange(0, &heights)
	left, right, total := 0.0, 0.0, -float64(levelGap)
	for i, h := range heights {
		left, right, total = min(left, root.left[i]), max(right, root.right[i]), total+h+levelGap
	}
	var draw func(c *svg.Canvas, s subtree, level int, x, y float64)
	draw = func(c *svg.Canvas, s subtree, level int, x, y float64) {
		next := y + heights[level] + levelGap
		for i, child := range s.below {
			to := x + s.offsets[i]
			c.Line([]svg.Point{{X: x, Y: y + s.box.H/2}, {X: x, Y: next - levelGap/2}, {X: to, Y: next - levelGap/2}, {X: to, Y: next}}, svg.Muted, 1.3)
			draw(c, child, level+1, to, next)
		}
		s.head().Draw(c, x-s.box.W/2, y)
	}
	return svg.Box{W: right - left, H: total, Draw: func(c *svg.Canvas, x, y float64) { draw(c, root, 0, x-left, y) }}
}

// outline draws the tree with each node below and to the right of its parent.
// That is narrow, whatever the tree.
func (t *tree) outline() svg.Box {
	if len(t.children) == 0 {
		return t.head()
	}
	var below []svg.Box
	for _, child := range t.children {
		below = append(below, child.outline())
	}
	head := t.head()
	body := svg.Column(8, svg.Start, head, svg.Row(0, svg.Start, svg.Space(indentGap, 0), svg.Column(8, svg.Start, below...)))
	return svg.Box{W: body.W, H: body.H, Draw: func(c *svg.Canvas, x, y float64) {
		at := y + head.H + 8
		for _, b := range below {
			c.Line([]svg.Point{{X: x + 12, Y: y + t.box.H/2}, {X: x + 12, Y: at + 14}, {X: x + indentGap, Y: at + 14}}, svg.Muted, 1.3)
			at += b.H + 8
		}
		body.Draw(c, x, y)
	}}
}

// fitTree draws a tree with its leaves if there is room, else with them folded
// into their parents, else as an outline.
func fitTree(build func(leaves bool) *tree) (svg.Box, string) {
	t := build(true)
	b := t.spread()
	if b.W > columnWidth {
		t = build(false)
		if b = t.spread(); b.W > columnWidth {
			b = t.outline()
		}
	}
	return b, t.plain("", "")
}

func (t *tree) plain(first, rest string) string {
	text := first + t.text + "\n"
	for i, child := range t.children {
		if i < len(t.children)-1 {
			text += child.plain(rest+"├ ", rest+"│ ")
		} else {
			text += child.plain(rest+"└ ", rest+"  ")
		}
	}
	return text
}

// title names a node: its operator alone if its leaves are drawn, and else with them.
func title(p *synth.Program, leaves bool) string {
	if p.Production == nil {
		return clip(p.String(), 30)
	}
	args, folds := make([]string, len(p.Args)), false
	for i, arg := range p.Args {
		if args[i] = "·"; arg.Production == nil {
			args[i], folds = clip(arg.String(), 24), true
		}
	}
	if leaves || !folds {
		return p.Production.Name
	}
	return strings.Trim(p.Production.Format(args...), "· ")
}
