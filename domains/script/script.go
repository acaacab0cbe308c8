// Package script makes domains from Starlark source, which declares a grammar
// with its semantics and, if it likes, predicates and transformers. The page
// docs/own-domain.md describes the declarations.
//
// A script reaches no file or network, and each call into it has a step limit.
package script

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"syngar/synth"
)

// A Language is a compiled script. It and its tasks are not safe for concurrent use.
type Language struct {
	machine      *machine
	grammar      *synth.Grammar
	symbols      map[string]*synth.Symbol
	inputs       int
	kinds        []*kind
	transformers map[*synth.Production][]*transformer
	initial      map[*synth.Symbol][]starlark.Value
	deadEnds     []*deadEnd
	infers       bool

	values   atomTable // those that transformers were given as equalities
	derived  []*atom
	formulas formulaTable
}

// An Error is a mistake in a script.
type Error struct {
	// Line and Column count from 1, and are 0 if the mistake has no one place.
	Line, Column int
	Message      string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// Compile runs a script's declarations. What the script prints, now or in a
// later search, goes to output, which may be nil. The error is ctx's or an [*Error].
func Compile(ctx context.Context, source string, output func(line string)) (*Language, error) {
	d := &declarations{Language: &Language{machine: &machine{output: output}, grammar: &synth.Grammar{Size: defaultSize},
		symbols: map[string]*synth.Symbol{}, transformers: map[*synth.Production][]*transformer{}, initial: map[*synth.Symbol][]starlark.Value{}}}
	d.machine.begin(ctx)
	defer d.machine.begin(context.WithoutCancel(ctx))
	if err := d.machine.run(source, d.builtins()); err != nil {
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
	d := domain{l, &session{examples: examples}}
	for i, e := range examples {
		_, err := d.Convert(e.In)
		if err == nil && !plain(e.Out) {
			err = errNotPlain
		}
		if err != nil {
			return synth.Task{}, fmt.Errorf("in example %d, %w", i+1, err)
		}
	}
	return synth.Task{Domain: d.Fork(), Examples: examples}, nil
}

// domain keeps the engine's methods out of Language's own.
type domain struct {
	*Language
	*session
}

func (d domain) Fork() synth.Domain {
	if d.session = (&session{examples: d.examples}); d.infers {
		d.theories, d.witnesses = map[*synth.Production]*theory{}, map[*atom]synth.Value{}
	}
	if d.deadEnds != nil {
		return pruning{d}
	}
	return d
}

func (d domain) Begin(ctx context.Context) {
	d.machine.begin(ctx)
	d.machine.session = d.session
}

func (d domain) Err() error { return d.machine.err }

var errNotPlain = errors.New("a value is not an integer of up to 1,024 bits, a truth value, a string or a list of those")

func (d domain) Convert(inputs []synth.Value) ([]synth.Value, error) {
	if d.inputs == 1 && len(inputs) != 1 || d.inputs > len(inputs) {
		return nil, fmt.Errorf("the number of inputs is %d, but the grammar reads %d", len(inputs), d.inputs)
	}
	if !plain(synth.List(inputs)) {
		return nil, errNotPlain
	}
	return inputs, nil
}

func plain(v synth.Value) bool {
	switch v := v.(type) {
	case synth.BigInt:
		n, _ := synth.AsInteger(v)
		return n.BitLen() <= maxBits
	case synth.Int, synth.Bool, synth.Text:
		return true
	case synth.List:
		return !slices.ContainsFunc(v, func(item synth.Value) bool { return !plain(item) })
	}
	return false
}
