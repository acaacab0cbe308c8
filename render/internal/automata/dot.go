package automata

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"syngar/internal/ask/explore"
	"syngar/render/internal/words"
	"syngar/synth"
)

// DOT returns a view's automaton for Graphviz: all of it that the view has,
// not only the states in focus.
func DOT(e *explore.Explorer, v *explore.View) []byte {
	p, g := painter{e}, newGraph(v, v.Automaton.States)
	var b strings.Builder
	fmt.Fprintf(&b, "// syngar automaton, format 1\ndigraph afta {\n  rankdir=LR;\n  label=%s;\n  node [shape=box, style=rounded];\n",
		dotString(fmt.Sprintf("Iteration %d. %s", v.Number, p.scope(v, len(v.Automaton.States), len(v.Automaton.Transitions)))))
	id := func(s *synth.State) string { return dotString(p.Name(s, v.Number)) }
	for _, s := range g.nodes() {
		lines, style := []string{p.Name(s, v.Number)}, ""
		for _, f := range s.Values {
			lines = append(lines, words.Clip(f.Format(s.Symbol.Name), 200))
		}
		if s.Final {
			style = ", peripheries=2"
		} else if s.Symbol.Terminal() {
			style = ", style=solid"
		}
		fmt.Fprintf(&b, "  %s [label=%s%s];\n", id(s), dotString(lines...), style)
	}
	for i, a := range g.arrows {
		var labels []string
		for _, t := range a.transitions {
			labels = append(labels, label(t))
		}
		width := 1
		if a.taken != nil {
			width = 3
		}
		if len(a.from) == 1 {
			fmt.Fprintf(&b, "  %s -> %s [label=%s, penwidth=%d];\n", id(a.from[0]), id(a.to), dotString(labels...), width)
			continue
		}
		fmt.Fprintf(&b, "  junction%d [label=%s, shape=plain];\n  junction%[1]d -> %[3]s [penwidth=%d];\n", i, dotString(labels...), id(a.to), width)
		for k, s := range a.from {
			fmt.Fprintf(&b, "  %s -> junction%d [label=%d, arrowhead=none, penwidth=%d];\n", id(s), i, k+1, width)
		}
	}
	return []byte(b.String() + "}\n")
}

// dotString quotes lines so that Graphviz reads no escape or entity in them.
func dotString(lines ...string) string {
	lines = slices.Clone(lines)
	for i, line := range lines {
		lines[i] = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return ' '
			}
			return r
		}, line))
	}
	return `"` + strings.Join(lines, `\n`) + `"`
}
