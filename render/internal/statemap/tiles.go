package statemap

import (
	"strconv"

	"syngar/internal/ask/explore"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A kind is what a state is to the wanted output.
type kind int

const (
	final kind = iota
	useful
	idle
	dead
	kinds
)

func kindOf(t *explore.Tile) kind {
	switch {
	case t.Final:
		return final
	case t.Dead:
		return dead
	case t.Useful:
		return useful
	}
	return idle
}

// A look is all that a tile's frame or shape says. Colour says none of it alone.
type look struct {
	kind    kind
	unbuilt bool
}

// lookOf does not mark a dead end as unbuilt, since the search keeps none.
func lookOf(t *explore.Tile) look { return look{kindOf(t), t.Unbuilt != explore.Built && !t.Dead} }

func (l look) String() string {
	text := [kinds]string{"final", "leads to a final state", "no way to a final state", "dead end"}[l.kind]
	if l.unbuilt {
		text += ", unbuilt"
	}
	return text
}

func (l look) border(padX, padY float64) svg.Border {
	b := card.Border(l.kind == final, l.kind == dead)
	b.PadX, b.PadY, b.Radius = padX, padY, 6
	switch l.kind {
	case useful:
		b.Width = 2.2
	case idle:
		b.Stroke, b.Width = svg.Faint, 0
	}
	if l.unbuilt {
		b.Fill, b.Dashes, b.Width = svg.Paper, svg.Dotted, min(b.Width, 1.6)
	}
	return b
}

// shape draws a look where there is no room for a name: a disc, a dark or a light square, or a cross.
// One that was not built is hollow.
func (l look) shape(side float64, name string) svg.Box {
	fill, stroke, dashes := [kinds]string{svg.Green, svg.Muted, svg.OtherFill, svg.GreyFill}[l.kind], "", ""
	switch {
	case l.unbuilt && l.kind == idle:
		fill, stroke, dashes = svg.Paper, svg.Faint, svg.Dotted
	case l.unbuilt:
		fill, stroke = svg.Paper, fill
	case l.kind == idle:
		stroke = svg.Faint
	}
	attributes := []string{"data-state", name, "fill", fill, "stroke", stroke, "stroke-dasharray", dashes}
	return svg.Box{W: side, H: side, Draw: func(c *svg.Canvas, x, y float64) {
		switch l.kind {
		case final:
			c.Circle(x+side/2, y+side/2, side/2, attributes...)
		case dead:
			c.Wrap("g", func() {
				c.Rect(x, y, side, side, "fill", fill)
				c.Line([]svg.Point{{X: x, Y: y}, {X: x + side, Y: y + side}}, svg.Muted, 1)
				c.Line([]svg.Point{{X: x + side, Y: y}, {X: x, Y: y + side}}, svg.Muted, 1)
			}, "data-state", name)
		default:
			c.Rect(x, y, side, side, attributes...)
		}
	}}
}

// An item is a tile as it is drawn. One that stands for several states has those as its bundle.
type item struct {
	svg.Box
	tile   *explore.Tile
	bundle []*explore.Tile
}

// A style is one way to draw the tiles.
type style struct {
	// most is how many states it is worth trying for.
	most int
	gap  float64
	// titled is the size from which a group has its title.
	titled int
	// side is that of the tiles if they are shapes, and else 0.
	side  float64
	items func(*group) []item
}

// The sizes from which a group has its title, where not all can.
const (
	largeGroup = 16
	untitled   = explore.MapStates + 1
)

// styles lists the ways to draw states one by one, each smaller than the one before.
func (p plotter) styles() []style {
	each := func(draw func(*explore.Tile) svg.Box) func(*group) []item {
		return func(g *group) (items []item) {
			for _, t := range g.tiles {
				items = append(items, item{Box: draw(t), tile: t})
			}
			return items
		}
	}
	cards := func(lines int) func(*group) []item {
		return each(func(t *explore.Tile) svg.Box { return p.card(t, lines) })
	}
	styles := []style{
		{most: 12, gap: 12, items: cards(3)},
		{most: 21, gap: 6, items: cards(2)},
		{most: 30, gap: 7, items: cards(1)},
		{most: 54, gap: 5, items: each(p.gist)},
		{most: 200, gap: 4, items: each(named)},
	}
	shapes := func(titled int, sides ...float64) {
		for _, side := range sides {
			most := int(width * height / ((side + 2) * (side + 2)))
			styles = append(styles, style{most, 2, titled, side, each(func(t *explore.Tile) svg.Box { return lookOf(t).shape(side, t.Name) })})
		}
	}
	shapes(0, 16, 11, 8)
	shapes(largeGroup, 13, 8)
	shapes(untitled, 13, 10, 8, 6)
	return styles
}

// older returns the state that a tile is compared with, and its examples.
func (p plotter) older(t *explore.Tile) (*synth.State, []int) {
	if t.Parent == nil {
		return nil, nil
	}
	_, examples := p.run.Setting(p.From)
	return t.Parent.State, examples
}

func framed(t *explore.Tile, content svg.Box, padX, padY float64) svg.Box {
	return svg.Group(svg.Frame(content, lookOf(t).border(padX, padY)), "", "data-state", t.Name, "data-key", t.Name)
}

// countMark is that of a tile that says how many programs end in it.
const countMark svg.Mark = "count"

func (p plotter) card(t *explore.Tile, lines int) svg.Box {
	name := svg.Text(t.Name, svg.Style{Bold: true})
	if t.Programs != nil && lines > 2 {
		name = svg.Column(0, svg.Start, name, svg.Marked(svg.Text(words.Clip("("+words.BigNumber(t.Programs)+")", 20), svg.Quiet), countMark))
	}
	old, examples := p.older(t)
	return framed(t, svg.Row(7, svg.Centre, name, p.scene(lines).Body(t.State, old, examples)), 7, 5)
}

func (p plotter) gist(t *explore.Tile) svg.Box {
	old, examples := p.older(t)
	text := svg.Text(words.ClipMiddle(p.scene(1).Gist(t.State, old, examples), 19), svg.Small)
	if len(t.Values) > 1 {
		text = svg.Marked(text, card.AcrossMark)
	}
	return framed(t, svg.Row(5, svg.Centre, svg.Text(t.Name, svg.Strong), text), 6, 3)
}

func named(t *explore.Tile) svg.Box {
	return framed(t, svg.Text(t.Name, svg.Small), 6, 3)
}

// bundled is the style with a tile for all states of a group that look alike. Those of the candidate's run keep their own.
func bundled() style {
	count := 0
	return style{gap: 6, items: func(g *group) (items []item) {
		bundles := map[look][]*explore.Tile{}
		var looks []look
		for _, t := range g.tiles {
			if t.OnRun {
				items = append(items, item{Box: named(t), tile: t})
			} else {
				looks = explore.Including(looks, lookOf(t))
				bundles[lookOf(t)] = append(bundles[lookOf(t)], t)
			}
		}
		for _, l := range looks {
			box := svg.Frame(svg.Text("× "+words.Number(len(bundles[l])), svg.Small), l.border(7, 3))
			items = append(items, item{Box: svg.Group(box, l.String(), "data-bundle", strconv.Itoa(count)), bundle: bundles[l]})
			count++
		}
		return items
	}}
}
