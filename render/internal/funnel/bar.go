package funnel

import (
	"math/big"
	"slices"

	"syngar/internal/ask/explore"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
)

// A partKind says what becomes of the programs in a part of a bar.
type partKind int

const (
	accepted partKind = iota
	rejected
	stateless
)

func (k partKind) meaning() string {
	return [...]string{"in a final state: still accepted", "in another state: ruled out", "in none: it fails or cannot help"}[k]
}

func (k partKind) mark() svg.Mark { return svg.Mark(k.meaning()) }

func (k partKind) border() svg.Border {
	return [...]svg.Border{
		{Fill: svg.FinalFill, Stroke: svg.Ink, Width: 2, Radius: 2},
		{Fill: svg.OtherFill, Stroke: svg.Faint, Radius: 2},
		{Fill: svg.GreyFill, Stroke: svg.Muted, Dashes: svg.Dashed, Radius: 2},
	}[k]
}

// A part is the programs of one state, or of several that are too narrow to draw.
type part struct {
	kind     partKind
	programs *big.Int
	// labels are ways to write it, each shorter than the one before.
	labels []string
}

const (
	// narrowest is the least width of a part, however few its programs.
	narrowest = 5
	// ownWidth is the width from which a state has a part of its own.
	ownWidth = 14
)

// A bar is a box whose accepted programs take a width at its left.
type bar struct {
	svg.Box
	accepted float64
}

func share(n, of *big.Int) float64 {
	ratio, _ := new(big.Float).Quo(new(big.Float).SetInt(n), new(big.Float).SetInt(of)).Float64()
	return ratio
}

// parts divides a flow for a bar of a width.
func (d drafter) parts(f explore.Flow, width float64) (parts []part) {
	scene := card.Scene{Run: d.run, Iteration: f.Number, Examples: f.Examples, About: f.Examples[len(f.Examples)-1], Judging: true}
	for _, kind := range []partKind{accepted, rejected} {
		shares := slices.DeleteFunc(slices.Clone(f.Shares), func(s explore.Share) bool { return s.Final != (kind == accepted) })
		for len(shares) == 1 || len(shares) > 1 && share(shares[0].Programs, f.Total)*width >= ownWidth {
			s, n := shares[0], count(shares[0].Programs)
			gist := scene.Gist(s.State, nil, nil)
			labels := []string{n + ": " + gist, n}
			if name := d.run.Name(s.State, f.Number); name != explore.Unnamed {
				labels = []string{n + " in " + name + ": " + gist, n + " in " + name, n}
			}
			parts, shares = append(parts, part{kind, s.Programs, labels}), shares[1:]
		}
		if len(shares) > 0 {
			sum := new(big.Int)
			for _, s := range shares {
				sum.Add(sum, s.Programs)
			}
			parts = append(parts, part{kind, sum, []string{count(sum) + " in " + words.Count(len(shares), "state"), count(sum)}})
		}
	}
	if f.Stateless.Sign() > 0 {
		parts = append(parts, part{stateless, f.Stateless, []string{count(f.Stateless) + " in no state", count(f.Stateless)}})
	}
	return parts
}

func (d drafter) bar(f explore.Flow, width float64) bar {
	if f.Total == nil || f.Total.Sign() == 0 {
		text := "not counted; the search built " + words.Count(f.States, "state")
		if f.Total != nil {
			text = "no program of this size comes in"
		}
		return bar{Box: svg.Within(width, barHeight, svg.Start, svg.Text(text, svg.Quiet))}
	}
	parts := d.parts(f, width)
	free := width - narrowest*float64(len(parts))
	var boxes []svg.Box
	var b bar
	for _, p := range parts {
		w, label := narrowest+free*share(p.programs, f.Total), svg.Space(0, 0)
		if i := slices.IndexFunc(p.labels, func(text string) bool { return svg.Text(text, svg.Small).W <= w-5 }); i >= 0 {
			label = svg.Text(p.labels[i], svg.Small)
		}
		box := svg.Marked(svg.Frame(svg.Within(w, barHeight, svg.Centre, label), p.kind.border()), p.kind.mark())
		boxes = append(boxes, svg.Group(box, p.labels[0], "data-programs", p.programs.String()))
		if p.kind == accepted {
			b.accepted += w
		}
	}
	b.Box = svg.Row(0, svg.Start, boxes...)
	return b
}

// funnel widens a bar's accepted part into the next bar, past some iterations that have none.
func (b bar) funnel(c *svg.Canvas, x, y float64, between int) {
	const height = rowHeight - barHeight
	if b.accepted > 0 {
		c.Polygon([]svg.Point{{X: x, Y: y}, {X: x + b.accepted, Y: y}, {X: x + b.W, Y: y + height}, {X: x, Y: y + height}}, svg.PaleGreen)
	}
	if between > 0 {
		svg.Text(skipped(between), svg.Quiet).Draw(c, x+4, y+1)
	}
}
