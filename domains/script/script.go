// Package script makes domains from Starlark source, which declares a grammar
// with its semantics and, if it likes, predicates and transformers. The page
// docs/own-domain.md describes the declarations.
//
// A script reaches no file or network, and each call into it has a step limit.
package script

import (
	"context"
	"fmt"

	"go.starlark.net/starlark"

	"syngar/domains/script/internal/fact"
	"syngar/domains/script/internal/sandbox"
	"syngar/synth"
)

// A Language is a compiled script. It and its tasks are not safe for concurrent use.
type Language struct {
	source       string
	grammar      *synth.Grammar
	inputs       int
	universe     *fact.Universe
	transformers map[*synth.Production][]*fact.Transformer
	lines        map[*synth.Production][]int // on which those are written
	initial      map[*synth.Symbol][]starlark.Value
	deadEnds     []*deadEnd
	infers       bool
}

// An Error is a mistake in a script. Its Line and Column count from 1, and are 0
// if the mistake has no one place.
type Error = sandbox.Error

// Compile runs a script's declarations. What the script prints, now or in a
// later search, goes to output, which may be nil. The error is ctx's or an [*Error].
func Compile(ctx context.Context, source string, output func(line string)) (*Language, error) {
	m := &sandbox.Machine{Output: output}
	d := &declarations{Language: &Language{
		source:       source,
		universe:     &fact.Universe{Machine: m},
		grammar:      &synth.Grammar{Size: defaultSize},
		transformers: map[*synth.Production][]*fact.Transformer{},
		lines:        map[*synth.Production][]int{},
		initial:      map[*synth.Symbol][]starlark.Value{},
	}}
	m.Begin(ctx)
	defer m.Begin(context.WithoutCancel(ctx))
	if err := m.Run(source, d.builtins()); err != nil {
		return nil, err
	}
	if err := d.link(); err != nil {
		return nil, err
	}
	return d.Language, nil
}

// Grammar returns the grammar that the script declares.
func (l *Language) Grammar() *synth.Grammar { return l.grammar }

// Task returns the task of fitting examples of integers, truth values, strings and lists.
func (l *Language) Task(examples ...synth.Example) (synth.Task, error) {
	d := domain{Language: l, Universe: l.universe, examples: examples}
	for i, e := range examples {
		_, err := d.Convert(e.In)
		if err == nil && !sandbox.CanHold(e.Out) {
			err = errNotPlain
		}
		if err != nil {
			return synth.Task{}, fmt.Errorf("in example %d, %w", i+1, err)
		}
	}
	return synth.Task{Domain: d.Fork(), Examples: examples}, nil
}
