package render

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rivo/uniseg"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/svg"
	"syngar/synth"
)

// columnWidth is the widest box that fits a 900 px column with its margins.
const columnWidth = 900 - 2*svg.Margin - 30

// clip cuts text to a number of columns.
func clip(text string, width int) string {
	if len(text) <= width {
		return text
	}
	end, used := 0, 0
	for g := uniseg.NewGraphemes(text); g.Next(); {
		if used += g.Width(); used > width {
			return text[:end] + "…"
		} else if used < width {
			_, end = g.Positions()
		}
	}
	return text
}

// clipMiddle cuts text to a number of columns, and keeps both its ends.
func clipMiddle(text string, width int) string {
	if uniseg.StringWidth(text) <= width {
		return text
	}
	tail := []rune(text)
	tail = tail[max(0, len(tail)-width/2):]
	for uniseg.StringWidth(string(tail)) > width/2 {
		tail = tail[1:]
	}
	return clip(text, width-width/2) + string(tail)
}

// wrap breaks text at spaces into at most the given number of lines, and clips those.
func wrap(text string, width, most int) (lines []string) {
	for len(lines) < most-1 && uniseg.StringWidth(text) > width {
		head := clip(text, width+2)
		at := strings.LastIndex(head[:min(len(head), len(text))], ", ") + 1
		if at <= 0 {
			at = strings.LastIndex(head, " ")
		}
		if at <= 0 {
			break
		}
		lines, text = append(lines, text[:at]), text[at+1:]
	}
	return append(lines, clip(text, width+width/3))
}

// Count writes a number with its noun, such as "1,200 states".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(strconv.Itoa(n)) + " " + noun
}

func grouped(digits string) string {
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

func number(n int) string { return grouped(strconv.Itoa(n)) }

func bigNumber(n *big.Int) string {
	if n == nil {
		return "–"
	}
	return grouped(n.String())
}

// Duration writes a time to about three digits.
func Duration(d time.Duration) string {
	switch ms := d.Seconds() * 1000; {
	case ms < 1:
		return fmt.Sprintf("%.2f ms", ms)
	case ms < 100:
		return fmt.Sprintf("%.1f ms", ms)
	case ms < 1000:
		return fmt.Sprintf("%.0f ms", ms)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}

func term(v fmt.Stringer) doc.Line { return doc.Code(clip(v.String(), 400)) }

// brief writes a value for a sentence or a label.
func brief(v synth.Value, width int) string {
	if a, ok := v.(array); ok && (len(a.Shape()) > 2 || 2*a.Len() > width || len(v.String()) > width) {
		return "a " + shapeName(a) + " array"
	}
	return clip(v.String(), width)
}

// wantedText writes an example's output, or says what it is if it is long.
func wantedText(v synth.Value) string {
	if text := v.String(); brief(v, 60) == text {
		return text
	}
	return "the wanted output"
}

func figure(b svg.Box, alt string, caption doc.Line, text string) doc.Block {
	p := svg.Draw(svg.Within(min(300, 4*float64(len(caption.String()))), 0, svg.Centre, b))
	return doc.Figure(doc.Image{SVG: p.Source, Alt: alt, Width: p.Width, Height: p.Height}, caption, text)
}

// SVG returns a figure's picture as a file, with its caption under it.
func SVG(figure doc.Block) []byte {
	image := figure.Image
	picture := svg.Box{W: float64(image.Width), H: float64(image.Height), Draw: func(c *svg.Canvas, x, y float64) {
		c.Wrap("g", func() { c.WriteString(image.SVG) }, "transform", "translate("+svg.N(x)+" "+svg.N(y)+")")
	}}
	caption := svg.Lines(wrap(figure.Line.String(), max(40, image.Width/8), 12), svg.Style{Small: true, Colour: svg.Muted})
	return []byte(svg.Draw(svg.Column(0, svg.Centre, picture, caption)).Source + "\n")
}

// A painter draws parts of one run.
type painter struct{ *explore.Explorer }

// lessonOf returns the index of the lesson that added a predicate, or -1.
func (p painter) lessonOf(s *synth.Symbol, q synth.Predicate) int {
	return slices.IndexFunc(p.Lessons, func(l synth.Lesson) bool { return l.Covers(s, q) })
}

func lessonKey(i int) string { return "p" + strconv.Itoa(i) }

// links returns the keys of the lessons behind some formulas, besides the initial ones.
func (p painter) links(s *synth.Symbol, formulas ...synth.Formula) (keys []string) {
	for _, q := range slices.Concat(formulas...) {
		if i := p.lessonOf(s, q); i >= 0 && !p.Lessons[i].Initial && !slices.Contains(keys, lessonKey(i)) {
			keys = append(keys, lessonKey(i))
		}
	}
	return keys
}

// lessons writes up to most lessons, each as a term that lights up what it is part of.
func (p painter) lessons(list []synth.Lesson, most int, last string) doc.Line {
	var lines []doc.Line
	for _, l := range list[:min(most, len(list))] {
		i := slices.IndexFunc(p.Lessons, func(m synth.Lesson) bool {
			return m.After == l.After && m.Symbol == l.Symbol && m.String() == l.String()
		})
		lines = append(lines, doc.Keyed(lessonKey(i), clip(l.String(), 120)))
	}
	if len(list) > most {
		lines = append(lines, doc.Text("{} more", number(len(list)-most)))
	}
	return doc.Join(lines, last)
}

func origin(l synth.Lesson) string {
	switch {
	case l.Initial:
		return "known from the start"
	case l.Widened:
		return fmt.Sprintf("widened before iteration %d", l.After+1)
	case l.Assumed && l.After == 0:
		return "assumed before iteration 1"
	case l.Assumed:
		return fmt.Sprintf("assumed after iteration %d", l.After)
	}
	return fmt.Sprintf("learned in iteration %d", l.After)
}

func (p painter) stateTerm(s *synth.State, iteration int) doc.Line {
	name := p.Name(s, iteration)
	return doc.Text("{} ({})", doc.Keyed(name, name), doc.Code(clip(stateText(s), 140)))
}

// exampleName is what sentences call an example.
func (p painter) exampleName(i int) string {
	if len(p.Task.Examples) == 1 {
		return "the example"
	}
	return fmt.Sprintf("example %d", i+1)
}

func exampleList(indices []int) doc.Line {
	var numbers []doc.Line
	for _, i := range indices {
		numbers = append(numbers, doc.Text("{}", i+1))
	}
	if len(indices) == 1 {
		return doc.Text("example {}", numbers[0])
	}
	return doc.Text("examples {}", doc.Join(numbers, "and"))
}

// clash says how a program, under some name, gets an example wrong. Its story, if any, has the value.
func (p painter) clash(name doc.Line, program *synth.Program, example int, told *explore.Story) doc.Line {
	e := p.Task.Examples[example]
	var got synth.Value
	var err error
	if told != nil && told.Root.Value != nil {
		got = told.Root.Value
	} else {
		got, err = program.Eval(e.In...)
	}
	if err != nil {
		return doc.Text("{} fails on {}: {}.", name, p.exampleName(example), doc.Code(clip(err.Error(), 140)))
	}
	have, want := brief(got, 44), brief(e.Out, 44)
	if a, ok := got.(array); ok && slices.Equal(a.Shape(), e.Out.(array).Shape()) && (have != got.String() || want != e.Out.String()) {
		wrong, data := 0, a.Data()
		for i, v := range e.Out.(array).Data() {
			if u := data[i]; u != v && (!math.IsNaN(u) || !math.IsNaN(v)) {
				wrong++
			}
		}
		return doc.Text("{} gives the shape that {} wants, but {} of its {} are misplaced.", name, p.exampleName(example), number(wrong), Count(a.Len(), "element"))
	}
	return doc.Text("{} gives {}, but {} wants {}.", name, doc.Code(have), p.exampleName(example), doc.Code(want))
}
