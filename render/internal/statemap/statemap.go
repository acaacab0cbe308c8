// Package statemap draws a whole automaton on one screen: a tile for each state,
// under the state that it split from. It also writes what the inspector shows.
package statemap

import (
	"fmt"

	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/card"
	"syngar/render/internal/svg"
	"syngar/render/internal/words"
	"syngar/synth"
)

const (
	// width leaves the inspector room beside the picture.
	width = 560
	// height is that of one screen, less the stepper's words.
	height = 470
)

// A plotter draws one map.
type plotter struct {
	*explore.Map
	run *explore.Explorer
}

func (p plotter) scene(lines int) card.Scene {
	examples := p.Iteration.Examples
	return card.Scene{Run: p.run, Iteration: p.Number, Examples: examples, About: examples[len(examples)-1], Lines: lines, Terse: true}
}

// Options say how a map is first seen.
type Options struct {
	// States is the most that are drawn one by one, or 0 for the usual.
	States int
	// Chosen names the state that the inspector opens on, if any.
	Chosen string
}

// Figure returns a map with its inspector. Without scripts, the inspector's first page is a fold under the picture.
func Figure(e *explore.Explorer, m *explore.Map, o Options) doc.Block {
	p := plotter{m, e}
	box, bundles := p.picture(o.States)
	figure := svg.Figure(box, fmt.Sprint("Map of iteration ", m.Number), doc.Text("{} {}", doc.Strong("Map."), p.scope(bundles != nil)), "")
	figure.Sheet = p.sheet(bundles, o.Chosen)
	figure.Children = []doc.Block{doc.Fold(doc.Text("What the map shows"), false, p.overview()...)}
	return figure
}

// scope says how much of the automaton the map has.
func (p plotter) scope(bundled bool) doc.Line {
	line := doc.Text("Each tile is a state.")
	if p.From > 0 {
		line = doc.Text("Each tile is a state, under the one of iteration {} that it split from.", p.From)
	}
	if bundled {
		line = doc.Text("A tile with × is a group of that many states.")
	}
	switch {
	case p.Complete && p.Size > 0:
		return doc.Text("{} This is the whole automaton for programs of up to {}.", line, p.run.Grammar().Measure(p.Size))
	case p.Complete:
		return doc.Text("{} This is the whole automaton.", line)
	case p.Depth == explore.Glance:
		return doc.Text("{} The automaton is larger; {} builds more.", line, doc.Code(fmt.Sprint("show map ", p.Number)))
	case p.Unsearched:
		return doc.Text("{} The automaton is larger: these are all that the search built, and the cheapest others.", line)
	}
	return doc.Text("{} The search built {}; these are the nearest to its candidate, and the cheapest.", line, words.Count(p.Iteration.States, "state"))
}

// Census says how many states a map has of each kind.
func Census(m *explore.Map) doc.Line {
	var counts [kinds]int
	for _, t := range m.Tiles {
		counts[kindOf(t)]++
	}
	parts := []doc.Line{doc.Text("{} final", words.Number(counts[final]))}
	for k, meaning := range [kinds]string{useful: "on the way to a final one", idle: "with no way to a final one"} {
		if meaning != "" && counts[k] > 0 {
			parts = append(parts, doc.Text("{} {}", words.Number(counts[k]), meaning))
		}
	}
	if counts[dead] > 0 {
		parts = append(parts, doc.Text("{}", words.Count(counts[dead], "dead end")))
	}
	size := words.Count(len(m.Tiles), "state") + " and " + words.Count(len(m.Transitions), "transition")
	switch {
	case m.Complete:
	case m.Unsearched:
		size += " of a larger automaton"
	default:
		size = words.Number(len(m.Tiles)) + " states of a larger automaton (the search built " + words.Number(m.Iteration.States) + ")"
	}
	return doc.Text("{}: {}.", size, doc.Join(parts, "and"))
}

// listedStates is the most rows in the table of a map's states.
const listedStates = 100

// Table returns a map's states as text, the final ones first and then those that lead to them.
func Table(e *explore.Explorer, m *explore.Map) doc.Block {
	p := plotter{m, e}
	var rows [][]doc.Line
	for _, t := range byKind(m.Tiles)[:min(listedStates, len(m.Tiles))] {
		parent := ""
		if t.Parent != nil && t.Parent.Name != t.Name {
			parent = "from " + t.Parent.Name
		}
		programs := ""
		if t.Programs != nil {
			programs = words.Programs(t.Programs)
		}
		rows = append(rows, doc.Cells(t.Name, parent, lookOf(t), programs, words.Clip(words.StateText(t.State), 100)))
	}
	blocks := []doc.Block{doc.Pre(doc.Columns(rows))}
	if more := len(p.Tiles) - len(rows); more > 0 {
		blocks = append(blocks, doc.Note("And {} more.", words.Number(more)))
	}
	return doc.Fold(doc.Text("The states as a list"), false, blocks...)
}

// lessonName writes a lesson that a state may lack.
func (p plotter) lessonName(s *synth.Symbol, lesson int) string {
	if lesson == explore.AnyFact {
		return "every fact about " + s.Name
	}
	return words.Clip(p.run.Lessons[lesson].String(), 60)
}
