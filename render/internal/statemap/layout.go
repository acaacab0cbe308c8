package statemap

import (
	"cmp"
	"math"

	"syngar/internal/ask/explore"
	"syngar/render/internal/svg"
)

// Tiles flow like the words of a text. A bar above joins those of one group, and
// carries its title if there is room.

// A stretch is the tiles of one group on one line.
type stretch struct {
	x, w  float64
	title svg.Box
	// barred is false where the bar and title are on a line above.
	barred bool
	items  []item
}

// A rect is where a tile is.
type rect struct{ x, y, w, h float64 }

// A plan is a map's tiles in their lines.
type plan struct {
	style
	lines [][]*stretch
}

const (
	inset        = 3 // room for the ring around a state of the run
	titleGap     = 8
	titleLetters = 23 // what a title may take beyond the width of its tiles
)

func newPlan(groups []*group, s style) plan {
	const room = width - 2*inset
	p, x, between := plan{style: s}, math.Inf(1), 2*s.gap+3
	for _, g := range groups {
		items, all := s.items(g), -s.gap
		for _, one := range items {
			all += one.W + s.gap
		}
		title, titled, least := svg.Space(0, 0), len(g.tiles) >= s.titled, items[0].W
		if titled {
			title = svg.Text(g.title(max(titleLetters, svg.Letters(min(all, room)))), svg.Quiet)
			least = max(all, title.W)
		}
		var current *stretch
		open := func(title svg.Box, barred, fresh bool) {
			if fresh {
				p.lines, x = append(p.lines, nil), 0
			}
			current = &stretch{x: x, w: title.W, title: title, barred: barred}
			p.lines[len(p.lines)-1] = append(p.lines[len(p.lines)-1], current)
		}
		open(title, true, x+least > room)
		for _, one := range items {
			if x+one.W > room && current.items != nil {
				open(svg.Space(0, 0), !titled, true)
			}
			current.items, current.w = append(current.items, one), max(current.w, x+one.W-current.x)
			x += one.W + s.gap
		}
		x = current.x + current.w + between
		if titled {
			x += titleGap
		}
		if !current.barred {
			x = math.Inf(1)
		}
	}
	return p
}

// place visits each stretch with the height of its bar, and each item with its place. It returns the height of all.
func (p plan) place(bar func(*stretch, float64), tile func(item, rect)) (y float64) {
	for _, line := range p.lines {
		above, tallest := 0.0, 0.0
		for _, s := range line {
			above = max(above, s.title.H)
			for _, one := range s.items {
				tallest = max(tallest, one.H)
			}
		}
		if line[0].barred {
			y += above
			for _, s := range line {
				bar(s, y)
			}
			y += min(p.gap, 4) + 1
		}
		for _, s := range line {
			x := s.x + inset
			for _, one := range s.items {
				tile(one, rect{x, y + (tallest-one.H)/2, one.W, one.H})
				x += one.W + p.gap
			}
		}
		y += tallest + p.gap
	}
	return y
}

// box draws a plan, with the candidate's run.
func (p plotter) box(pl plan) svg.Box {
	places := map[*explore.Tile]rect{}
	h := pl.place(func(*stretch, float64) {}, func(one item, at rect) {
		if one.tile != nil && one.tile.OnRun {
			places[one.tile] = at
		}
	})
	bars := func(c *svg.Canvas, x, y float64) {
		pl.place(func(s *stretch, level float64) {
			left, top := x+s.x+inset, y+level-s.title.H
			if s.title.W > 0 {
				c.Rect(left, top+2, s.title.W, s.title.H-4, "fill", svg.Paper)
				s.title.Draw(c, left, top)
			}
			c.Line([]svg.Point{{X: left, Y: y + level}, {X: left + s.w, Y: y + level}}, svg.Muted, 1)
		}, func(item, rect) {})
	}
	// Wires cross no words: they go beneath the titles, and beneath tiles that have any.
	return svg.Box{W: width, H: h, Draw: func(c *svg.Canvas, x, y float64) {
		if pl.side == 0 {
			p.wires(c, places, x, y)
		}
		pl.place(func(*stretch, float64) {}, func(one item, at rect) { one.Draw(c, x+at.x, y+at.y) })
		if pl.side > 0 {
			p.wires(c, places, x, y)
		}
		bars(c, x, y)
		for _, t := range p.Tiles {
			if at, ok := places[t]; ok {
				ring(c, rect{x + at.x, y + at.y, at.w, at.h})
			}
		}
	}}
}

func ring(c *svg.Canvas, at rect) {
	const out = 2.5
	c.Rect(at.x-out, at.y-out, at.w+2*out, at.h+2*out, "rx", svg.N(min(8, at.h/3)), "fill", "none", "stroke", svg.Blue, "stroke-width", "2.4", "class", "sy-run")
}

// wires draws an arrow from each state of the candidate's run to the next.
func (p plotter) wires(c *svg.Canvas, places map[*explore.Tile]rect, x, y float64) {
	for _, t := range p.Path {
		for _, arg := range t.Args {
			from, ok := places[p.Tile(arg)]
			if !ok || arg == t.To {
				continue
			}
			to := places[p.Tile(t.To)]
			start, end := from.edge(to, x, y), to.edge(from, x, y)
			c.Wrap("g", func() {
				c.Line([]svg.Point{start, end}, svg.Blue, 1.3)
				c.Arrowhead(start, end, svg.Blue, 7)
			}, "class", "sy-run")
		}
	}
}

// edge returns where the line to another tile's middle leaves a tile's ring, in a picture at some place.
func (r rect) edge(towards rect, x, y float64) svg.Point {
	middle := svg.Point{X: r.x + r.w/2, Y: r.y + r.h/2}
	dx, dy := towards.x+towards.w/2-middle.X, towards.y+towards.h/2-middle.Y
	share := min((r.w/2+inset)/math.Abs(dx), (r.h/2+inset)/math.Abs(dy))
	return svg.Point{X: x + middle.X + share*dx, Y: y + middle.Y + share*dy}
}

// picture draws the map in the first style that fits, with up to so many states
// one by one. Past that it also returns the states that each tile stands for.
func (p plotter) picture(most int) (box svg.Box, bundles [][]*explore.Tile) {
	groups, unbuilt := p.groups(), p.unbuiltNote()
	draw := func(pl plan) (svg.Box, bool) {
		tiles := p.box(pl)
		if tiles.H > height-unbuilt.H {
			return tiles, false
		}
		all := svg.Column(6, svg.Start, tiles, p.key(tiles, pl.side), unbuilt)
		return all, all.H <= height
	}
	for _, s := range p.styles() {
		if len(p.Tiles) <= min(s.most, cmp.Or(most, explore.MapStates)) {
			if box, fits := draw(newPlan(groups, s)); fits {
				return box, nil
			}
		}
	}
	var pl plan
	for kept, fits := 20, false; !fits && kept >= 0; kept-- {
		pl = newPlan(largest(groups, kept), bundled())
		box, fits = draw(pl)
	}
	pl.place(func(*stretch, float64) {}, func(one item, _ rect) {
		if one.bundle != nil {
			bundles = append(bundles, one.bundle)
		}
	})
	return box, bundles
}
