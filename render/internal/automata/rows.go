package automata

import (
	"slices"
	"strconv"

	"syngar/internal/ask/explore"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A run is drawn downwards, a row for each operator after the rows of its
// arguments. A row is the transition's label above the state that it leads to.
// Each further argument is set in a little, so every wire is a straight line and
// none crosses another.
type row struct {
	*explore.Step
	indent float64
	// from are the rows of the arguments that are drawn. If skipped is not 0, that
	// many operators are left out between the one row there and this.
	from    []*row
	skipped int
	// Place sets the top of the label and of the state, and the height of each band.
	top, middle, upper, lower float64
}

const (
	indentStep = 22
	wireInset  = 12
	rowGap     = 10 // between a state and the next label
)

// A fold says how much of a run is drawn.
type fold struct {
	lines int // of each state
	rows  []*row
	// hidden counts the operators that have no row.
	hidden int
}

// fitted returns the first drawing of a run that fits a height and the column, or else the smallest.
func fitted(ways []fold, height float64, draw func(fold) svg.Box) (box svg.Box, used fold) {
	for _, used = range ways {
		if box = draw(used); box.H <= height && box.W <= svg.ColumnWidth {
			break
		}
	}
	return box, used
}

// folds lists ways to draw a run, each smaller than the one before. States get
// fewer lines first. Then operators go: those that matter least and lie deepest,
// and at last those in the middle of the way from the given step to the root.
// Unless all are wanted, only that way is drawn.
func folds(root, start *explore.Step, all bool) (ways []fold) {
	spine := wayDown(root, start)
	order := slices.Clone(spine)
	for _, needed := range []bool{true, false} {
		for i := 0; all && i < len(order); i++ {
			for _, arg := range order[i].Args {
				if arg.Program.Production != nil && !slices.Contains(order, arg) && (len(arg.Needs) > 0 || !needed) {
					order = append(order, arg)
				}
			}
		}
	}
	total := len(root.Operators())
	for _, lines := range []int{5, 3} {
		ways = append(ways, fold{lines, layRows(root, order), total - len(order)})
	}
	for n := len(order); n > 0; n = min(n-1, 8) {
		kept := order[:n]
		if n < len(spine) {
			kept = slices.Concat(spine[:(n+1)/2], spine[len(spine)-n/2:])
		}
		ways = append(ways, fold{2, layRows(root, kept), total - n}, fold{1, layRows(root, kept), total - n})
	}
	return ways
}

// wayDown returns the steps from the root to the target or, with none, to a deepest operator.
func wayDown(root, target *explore.Step) (longest []*explore.Step) {
	for _, arg := range root.Args {
		if arg.Program.Production != nil && root != target {
			if way := wayDown(arg, target); len(way) > len(longest) {
				longest = way
			}
		}
	}
	if target != nil && root != target && longest == nil {
		return nil
	}
	return slices.Insert(longest, 0, root)
}

// layRows returns the rows of the steps that are kept, the root's last.
func layRows(root *explore.Step, kept []*explore.Step) (rows []*row) {
	var visit func(s *explore.Step, indent float64) (r *row, skipped int)
	visit = func(s *explore.Step, indent float64) (*row, int) {
		r := &row{Step: s, indent: indent}
		for _, arg := range s.Args {
			if below, skipped := visit(arg, indent+indentStep*float64(len(r.from))); below != nil {
				r.from, r.skipped = append(r.from, below), r.skipped+skipped
			}
		}
		if slices.Contains(kept, s) {
			rows = append(rows, r)
			return r, 0
		} else if r.from != nil {
			return r.from[0], r.skipped + 1
		}
		return nil, 0
	}
	visit(root, 0)
	return rows
}

// label writes a row's transition. An argument is its state's name if that is
// drawn, and else its program.
func (r *row) label(in card.Scene, state stateOf, width int) string {
	args := make([]string, len(r.Args))
	for i, arg := range r.Args {
		args[i] = words.Clip(arg.Program.String(), max(6, (width-len(r.Program.Production.Name))/len(args)+4))
		if slices.ContainsFunc(r.from, func(below *row) bool { return below.Step == arg }) {
			args[i] = "⊥"
			if !explore.Fails(state(arg)) {
				args[i] = in.Run.Name(state(arg), in.Iteration)
			}
		} else if r.skipped > 0 && slices.Contains(arg.Operators(), r.from[0].Step) {
			args[i] = "…"
		}
	}
	return words.Clip(r.Program.Production.Format(args...), width)
}

// A stateOf picks one of the two runs that a story has.
type stateOf func(*explore.Step) *synth.State

func stateBefore(s *explore.Step) *synth.State { return s.State }
func stateAfter(s *explore.Step) *synth.State  { return s.After }

// labelFrame draws a row's label, wide enough for its wires.
func labelFrame(r *row, text svg.Box, stroke string) svg.Box {
	least := 0.0
	if n := len(r.from); n > 0 {
		least = r.from[n-1].indent - r.indent + 2*wireInset
	}
	return svg.Frame(svg.Within(max(least, 2*wireInset)-8, 0, svg.Start, text), svg.Border{Fill: svg.GreyFill, Stroke: stroke, PadX: 4, PadY: 1, Radius: 3})
}

// place stacks rows whose bands have their heights, and returns the height of all.
func (f fold) place() (y float64) {
	arrowGap := 9.0 // between a label and its state
	if f.lines > 2 {
		arrowGap = 16
	}
	for _, r := range f.rows {
		if r.skipped > 0 {
			y += svg.LineHeight
		}
		r.top, r.middle = y, y+r.upper+arrowGap
		y = r.middle + r.lower + rowGap
	}
	return y - rowGap
}

// A strand is a label and a state for each row, with the wires between them.
type strand struct {
	rows          []*row
	labels, cards []svg.Box
	colour        string
	// phase, if set, is when the wires take their colour.
	phase string
}

// add takes in the next row's boxes, and makes room for them.
func (s *strand) add(r *row, text svg.Box, stroke string, state svg.Box) {
	label := labelFrame(r, text, stroke)
	s.rows, s.labels, s.cards = append(s.rows, r), append(s.labels, label), append(s.cards, state)
	r.upper, r.lower = max(r.upper, label.H), max(r.lower, state.H)
}

func (s *strand) width() (w float64) {
	for i, r := range s.rows {
		w = max(w, r.indent+s.labels[i].W, r.indent+s.cards[i].W)
		if r.skipped > 0 {
			w = max(w, r.indent+skipNote(r).W+2*wireInset)
		}
	}
	return w
}

func skipNote(r *row) svg.Box { return svg.Text(words.Count(r.skipped, "more step"), svg.Quiet) }

// centred is where a box starts that is in the middle of the row's lower band.
func (r *row) centred(b svg.Box) float64 { return r.middle + (r.lower-b.H)/2 }

// cardTop is where row i's state starts.
func (s *strand) cardTop(i int) float64 { return s.rows[i].centred(s.cards[i]) }

func (s *strand) draw(c *svg.Canvas, x, y float64) {
	wires := func(colour string, width float64) {
		for i, r := range s.rows {
			top := y + r.top + r.upper - s.labels[i].H
			for _, below := range r.from {
				k, dashes := slices.Index(s.rows, below), ""
				if r.skipped > 0 {
					dashes = "3 3"
				}
				at := x + below.indent + wireInset
				c.Line([]svg.Point{{X: at, Y: y + s.cardTop(k) + s.cards[k].H}, {X: at, Y: top}}, colour, width, "stroke-dasharray", dashes)
			}
			arrowDown(c, x+r.indent+wireInset, y+r.top+r.upper, y+s.cardTop(i), colour, width)
		}
	}
	if s.phase != "" {
		wires(svg.Faint, 1.3)
	}
	c.Wrap("g", func() { wires(s.colour, 2.6) }, "data-phase", s.phase)
	for i, r := range s.rows {
		if r.skipped > 0 {
			skipNote(r).Draw(c, x+r.indent+2*wireInset, y+r.top-svg.LineHeight-rowGap/2)
		}
		svg.Group(s.labels[i], "", "data-row", strconv.Itoa(i+1)).Draw(c, x+r.indent, y+r.top+r.upper-s.labels[i].H)
		s.cards[i].Draw(c, x+r.indent, y+s.cardTop(i))
	}
}

func arrowDown(c *svg.Canvas, x, from, to float64, colour string, width float64) {
	c.Line([]svg.Point{{X: x, Y: from}, {X: x, Y: to - 5}}, colour, width)
	c.Arrowhead(svg.Point{X: x, Y: from}, svg.Point{X: x, Y: to}, colour, 6+width)
}

// arrowRight draws an arrow of a length, with a word above it.
func arrowRight(length float64, word svg.Box, colour string) svg.Box {
	length = max(length, word.W+6)
	return svg.Box{W: length, H: 2*word.H + 8, Draw: func(c *svg.Canvas, x, y float64) {
		from, to := svg.Point{X: x, Y: y + word.H + 4}, svg.Point{X: x + length, Y: y + word.H + 4}
		c.Line([]svg.Point{from, {X: to.X - 6, Y: to.Y}}, colour, 2)
		c.Arrowhead(from, to, colour, 9)
		word.Draw(c, x+(length-word.W)/2-2, y)
	}}
}
