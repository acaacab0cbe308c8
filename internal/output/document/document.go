// Package document describes an output once, and writes it both as HTML and as
// plain text. The HTML needs no script or style sheet. Where those run, an
// embedded script adds the stepper, linked highlighting and zoom.
package document

import (
	"fmt"
	"strings"

	"syngar/internal/output/display"
)

// A Span is a stretch of a line.
type Span struct {
	Text         string
	Code, Strong bool
	// Key names the state or predicate that the span stands for, so that it
	// lights up with its counterparts.
	Key string
}

// A Line is a run of text.
type Line []Span

// Code returns a term, which is set apart from prose and from MathJax.
func Code(v any) Line { return Line{{Text: fmt.Sprint(v), Code: true}} }

// Keyed returns a term that lights up with others of its key.
func Keyed(key string, v any) Line { return Line{{Text: fmt.Sprint(v), Code: true, Key: key}} }

// Strong returns stressed text.
func Strong(text string) Line { return Line{{Text: text, Strong: true}} }

// Text fills each {} of the format with an argument: a Line, or anything that prints.
func Text(format string, args ...any) (line Line) {
	for i, part := range strings.SplitN(format, "{}", len(args)+1) {
		if i > 0 {
			arg, ok := args[i-1].(Line)
			if !ok {
				arg = Line{{Text: fmt.Sprint(args[i-1])}}
			}
			line = append(line, arg...)
		}
		if part != "" {
			line = append(line, Span{Text: part})
		}
	}
	return line
}

// Prose returns text in which `backquotes` mark the terms.
func Prose(text string) (line Line) {
	for i, part := range strings.Split(text, "`") {
		line = append(line, Span{Text: part, Code: i%2 == 1})
	}
	return line
}

// Join writes lines as "a, b and c", with the given last word.
func Join(lines []Line, last string) (line Line) {
	for i, item := range lines {
		if i > 0 && i == len(lines)-1 && last != "" {
			line = append(line, Span{Text: " " + last + " "})
		} else if i > 0 {
			line = append(line, Span{Text: ", "})
		}
		line = append(line, item...)
	}
	return line
}

func (l Line) String() string {
	var b strings.Builder
	for _, s := range l {
		b.WriteString(s.Text)
	}
	return b.String()
}

// A Block is a part of an output. The functions below make them.
type Block struct {
	Kind     string
	Line     Line
	Text     string
	Rows     [][]Line
	Children []Block
	Open     bool
	Image    Image
	// Sheet, from [Pack], gives a figure an inspector. The figure's one child is a
	// fold, whose blocks become the inspector's first page.
	Sheet string
	// Phase says when the stepper shows a block of an iteration. See [Block.At].
	Phase string
	// Only, if set, is the one form that has the block: "html" or "text".
	Only string
}

// An Image is an SVG picture.
type Image struct {
	SVG, Alt      string
	Width, Height int
}

// Heading returns a title.
func Heading(line Line) Block { return Block{Kind: "heading", Line: line} }

// Para returns a paragraph, formatted as by Text.
func Para(format string, args ...any) Block { return Block{Kind: "para", Line: Text(format, args...)} }

// Note returns a paragraph of less weight.
func Note(format string, args ...any) Block { return Block{Kind: "note", Line: Text(format, args...)} }

// Pre returns text whose lines and spaces are kept.
func Pre(text string) Block { return Block{Kind: "pre", Text: strings.TrimRight(text, "\n")} }

// Table returns a table whose first row is its head.
func Table(rows ...[]Line) Block { return Block{Kind: "table", Rows: rows} }

// Cells returns a table's row. Each cell is a Line, or anything that prints.
func Cells(cells ...any) (row []Line) {
	for _, cell := range cells {
		row = append(row, Text("{}", cell))
	}
	return row
}

// Figure returns a picture with its caption, and the text that stands for it.
func Figure(image Image, caption Line, text string) Block {
	return Block{Kind: "figure", Image: image, Line: caption, Text: text}
}

// Fold returns blocks that are hidden behind a summary, unless open.
func Fold(summary Line, open bool, children ...Block) Block {
	return Block{Kind: "fold", Line: summary, Open: open, Children: children}
}

// Steps returns iterations, made by Iteration, that the stepper shows one at a time.
func Steps(iterations ...Block) Block { return Block{Kind: "steps", Children: iterations} }

// Iteration returns one part of Steps. Its name ends in its number, which is its
// place on the slider. It has the phases that it has paragraphs for.
func Iteration(name string, summary Line, children ...Block) Block {
	return Block{Kind: "iteration", Text: name, Line: summary, Open: true, Children: children}
}

// At returns the block with the phase in which the stepper shows it: build, map,
// rank, test, prove or learn. A figure may have several, parted by spaces. A block of
// an iteration that has none is shown only by the stepper's "All".
//
// Within a figure's SVG, an element with data-phase is hidden before that phase,
// and one with data-from="dx dy" glides from that offset as it comes into view.
func (b Block) At(phase string) Block {
	b.Phase = phase
	return b
}

// HTMLOnly returns the block for HTML alone, where plain text says it otherwise.
func (b Block) HTMLOnly() Block {
	b.Only = "html"
	return b
}

// TextOnly returns the block for plain text alone.
func (b Block) TextOnly() Block {
	b.Only = "text"
	return b
}

// Output writes blocks in both forms.
func Output(blocks ...Block) display.Output {
	return display.Output{Text: plain(blocks), HTML: markup(blocks)}
}
