package eval

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
)

// helpText has a section for each topic: "# name", a line that sums it up, more
// lines of prose, and then an example that runs, indented by a tab.
//
//go:embed help.txt
var helpText string

type topic struct {
	name, summary string
	prose         []string
	example       string
}

var topics = sync.OnceValue(func() (list []topic) {
	for line := range strings.Lines(helpText) {
		last := len(list) - 1
		switch text := strings.TrimSpace(line); {
		case strings.HasPrefix(line, "# "):
			list = append(list, topic{name: text[2:]})
		case strings.HasPrefix(line, "\t"):
			list[last].example += line[1:]
		case text == "":
		case list[last].summary == "":
			list[last].summary = text
		default:
			list[last].prose = append(list[last].prose, text)
		}
	}
	return list
})

func topicNames() (names []string) {
	for _, t := range topics() {
		names = append(names, t.name)
	}
	return names
}

// helpOn returns the help for a topic or a function, or nil.
func helpOn(name string) (blocks []doc.Block) {
	if name == "add" {
		name = "example"
	}
	if i := slices.Index(topicNames(), name); i >= 0 {
		t := topics()[i]
		blocks = append(blocks, doc.Heading(doc.Text("{}", name)))
		for _, paragraph := range append([]string{t.summary}, t.prose...) {
			blocks = append(blocks, doc.Para("{}", doc.Prose(paragraph)))
		}
		return append(blocks, doc.Pre(t.example))
	}
	for _, b := range values.Builtins() {
		if b.Name == name {
			return []doc.Block{doc.Heading(doc.Text("{}", name)), doc.Para("{}", b.Help), doc.Pre(b.Example)}
		}
	}
	return nil
}

func (x *execution) help(c *ast.Command, _ settings) error {
	if len(c.Args) > 0 {
		blocks := helpOn(c.Args[0].Text)
		if blocks == nil {
			_, err := oneOf(c.Args[0], "topic", topicNames()...)
			return err
		}
		x.show(blocks...)
		return nil
	}
	rows := [][]doc.Line{doc.Cells("Topic", "")}
	for _, t := range topics() {
		rows = append(rows, doc.Cells(doc.Code(t.name), doc.Prose(t.summary)))
	}
	var functions []doc.Line
	for _, b := range values.Builtins() {
		functions = append(functions, doc.Code(b.Name))
	}
	x.show(doc.Para("Give an input and the output you want, and syngar finds the program:"), doc.Pre("example 1:6 -> [1 2 3; 4 5 6]\nsynth"),
		doc.Para("If only the shapes matter, number the elements with {} or {}: see {}.", doc.Code("reshape(1:24, [2 3 4])"), doc.Code("arange(24).reshape(2, 3, 4)"), doc.Code("help shapes")),
		doc.Table(rows...), doc.Para("Functions: {}.", doc.Join(functions, "")), doc.Note("{} has an example of each. Tab completes, and Shift-Tab explains.", doc.Code("help TOPIC")))
	return nil
}
