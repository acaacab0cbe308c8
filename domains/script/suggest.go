package script

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"syngar/domains/script/internal/catalogue"
	"syngar/domains/script/internal/fact"
	"syngar/synth"
)

// Catalogue implements [ability.Suggester].
func (d domain) Catalogue(steps []synth.Step) (sorts [][]string) {
	values := map[*synth.Symbol][]synth.Value{}
	for _, step := range steps {
		values[step.Program.Symbol] = append(values[step.Program.Symbol], step.Result)
	}
	for _, e := range d.examples {
		values[d.grammar.Start] = append(values[d.grammar.Start], e.Out)
	}
	var names []string
	for _, s := range d.grammar.Symbols() {
		for _, f := range catalogue.For(values[s]) {
			isDeclared := func(k *fact.Kind) bool { return k.Symbol == s && k.Text == f.Text+" = {}" }
			if slices.ContainsFunc(d.Kinds, isDeclared) {
				continue
			}
			line := fmt.Sprintf("feature(%q, %s", f.Text, f.Arguments)
			if s != d.grammar.Start {
				line += fmt.Sprintf(", on = %q", s.Name)
			}
			at := slices.Index(names, f.Sort)
			if at < 0 {
				at, names, sorts = len(names), append(names, f.Sort), append(sorts, nil)
			}
			sorts[at] = append(sorts[at], line+")")
		}
	}
	return sorts
}

// With implements [ability.Suggester].
func (d domain) With(ctx context.Context, features []string) (synth.Task, []string, error) {
	lines := slices.Clone(features)
	if !d.infers {
		lines = append(lines, "infer()")
	}
	language, err := Compile(ctx, d.source+"\n"+strings.Join(lines, "\n"), nil)
	if err != nil {
		return synth.Task{}, nil, err
	}
	task, err := language.Task(d.examples...)
	return task, lines, err
}
