//go:build unix

package checks

import (
	_ "embed"
	"fmt"
	"strings"

	doc "syngar/internal/output/document"
)

// released is the output of WorkedCell as commit 916e4d6 stored it, with its own script and style.
//
//go:embed 916e4d6.html
var released string

// Sample returns the HTML of outputs that use all of the stepper, with pictures of
// the greatest size and words to spare. Between two outputs of the first release
// come a run, of which iterations 1, 2, 3 and 9 are drawn, and one iteration alone.
func Sample() []string {
	return []string{released, doc.Output(doc.Steps(iteration(1), iteration(2), iteration(3), iteration(9))).HTML,
		doc.Output(doc.Steps(iteration(2))).HTML, released}
}

func iteration(number int) doc.Block {
	sentence := func(phase string, words int) doc.Block {
		return doc.Para("Sentence {} {} of {}.{}", number, phase, doc.Keyed("p1", "n ≤ 4"), strings.Repeat(" It goes on.", words)).At(phase)
	}
	blocks := []doc.Block{
		sentence("build", 0), sentence("rank", 16), picture("automaton", 870, 500, "rank", "").At("build rank"),
		sentence("test", 8*number%30), picture("proof", 400, 150, "prove", "").At("test prove"),
	}
	if number < 9 {
		blocks = append(blocks, sentence("prove", 3), sentence("learn", 26))
	}
	if number < 3 {
		blocks = append(blocks, picture("split", 600, 300, "learn", "-40 60").At("learn"))
	}
	blocks = append(blocks, doc.Note("An aside."))
	return doc.Iteration(fmt.Sprint("Iteration ", number), doc.Strong(fmt.Sprintf("Iteration %d of 9", number)), blocks...)
}

// picture has a state, and a mark that appears in a phase and may glide.
func picture(name string, width, height int, phase, from string) doc.Block {
	if from != "" {
		from = fmt.Sprintf(" data-from=%q", from)
	}
	svg := fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-size="12" fill="#1a1a1a">`+
		`<rect width="%[1]d" height="%[2]d" fill="#ffffff"/>`+
		`<g data-key="q1" data-links="p1"><rect x="20" y="40" width="90" height="30" fill="#d6ebfa"/><text x="30" y="60">%s</text></g>`+
		`<g class="mark" data-phase="%s"%s><text x="200" y="60" fill="#0072b2">from %[4]s on</text></g></svg>`, width, height, name, phase, from)
	return doc.Figure(doc.Image{SVG: svg, Alt: name, Width: width, Height: height}, doc.Text("Caption.{}", strings.Repeat(" It goes on.", 20)), "")
}
