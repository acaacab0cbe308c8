// Package words writes numbers, values and the parts of a run as text that fits
// its room, so that sentences and pictures call each thing the same.
package words

import (
	"fmt"
	"strconv"
	"strings"

	"syngar/internal/array/nd"
	doc "syngar/internal/output/document"
	"syngar/synth"
)

// An Array is a value that is drawn as a grid. Its data are column-major.
type Array interface {
	synth.Value
	Shape() []int
	Data() []float64
	Len() int
	IsBlank() bool
	Entry(i int) string
}

// ShapeName writes an array's shape as an adjective, such as "2×3".
func ShapeName(a Array) string {
	if len(a.Shape()) == 1 {
		return strconv.Itoa(a.Len()) + "-element"
	}
	return nd.Times(a.Shape())
}

// Term writes a program or a value for a sentence.
func Term(v fmt.Stringer) doc.Line { return doc.Code(Clip(v.String(), 400)) }

// Brief writes a value for a sentence or a label.
func Brief(v synth.Value, width int) string {
	if a, ok := v.(Array); ok && (len(a.Shape()) > 2 || 2*a.Len() > width || len(v.String()) > width) {
		return "a " + ShapeName(a) + " array"
	}
	return Clip(v.String(), width)
}

// WantedText writes an example's output, or says what it is if it is long.
func WantedText(v synth.Value) string {
	if text := v.String(); Brief(v, 60) == text {
		return text
	}
	return "the wanted output"
}

// Spoken writes a formula, and true as a reader would say it.
func Spoken(f synth.Formula, s *synth.Symbol) string {
	if len(f) == 0 {
		return "anything"
	}
	return f.Format(s.Name)
}

// Fact writes some facts within a width. It keeps their end, where the value stands.
func Fact(f synth.Formula, s *synth.Symbol, width int) string { return ClipMiddle(Spoken(f, s), width) }

// StateText writes a state's abstract values.
func StateText(s *synth.State) string {
	parts := make([]string, len(s.Values))
	for i, f := range s.Values {
		parts[i] = Spoken(f, s.Symbol)
	}
	return strings.Join(parts, " | ")
}

// Across writes a state's latest fact but so many, on each example. What those
// start with alike is written once, as in "n % 3 = 1 | 0".
func Across(s *synth.State, skipped int) string {
	parts := make([]string, len(s.Values))
	for i, f := range s.Values {
		parts[i] = "–"
		if j := len(f) - 1 - skipped; j >= 0 {
			parts[i] = f[j].Format(s.Symbol.Name)
		} else if skipped == 0 {
			parts[i] = Spoken(nil, s.Symbol)
		}
	}
	if before, _, ok := strings.Cut(parts[0], " = "); ok {
		for i := 1; i < len(parts); i++ {
			parts[i] = strings.TrimPrefix(parts[i], before+" = ")
		}
	}
	return strings.Join(parts, " | ")
}

// Title names a node: its operator, with its leaves if it has any.
func Title(p *synth.Program) string {
	args, folds := make([]string, len(p.Args)), false
	for i, arg := range p.Args {
		args[i] = "·"
		if arg.Production == nil {
			args[i], folds = Clip(arg.String(), 24), true
		}
	}
	if !folds {
		return p.Production.Name
	}
	return strings.Trim(p.Production.Format(args...), "· ")
}

// Join writes each item, and lists them as "a, b and c" with the given last word.
func Join[T any](items []T, last string, write func(T) doc.Line) doc.Line {
	lines := make([]doc.Line, len(items))
	for i, item := range items {
		lines[i] = write(item)
	}
	return doc.Join(lines, last)
}
