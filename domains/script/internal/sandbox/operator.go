package sandbox

import (
	"errors"
	"fmt"
	"slices"
	"unicode/utf8"

	"go.starlark.net/starlark"

	"syngar/synth"
)

var errUndefined = errors.New("the script returns None for these arguments")

// A thunk is a lazy argument. The operator calls it for the value, and so cannot
// tell one that is undefined without being undefined itself.
type thunk struct {
	Inert
	value synth.Value
}

func (thunk) Name() string   { return "a lazy argument" }
func (thunk) String() string { return "a lazy argument" }
func (thunk) Type() string   { return "a lazy argument (call it for its value)" }

func (t thunk) CallInternal(*starlark.Thread, starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
	if t.value == nil {
		return nil, errUndefined
	}
	return ToStarlark(t.value), nil
}

// Eval runs an operator's semantics, which take the arguments at some positions:
// those need not include the constants that the rule spells out.
func (m *Machine) Eval(p *synth.Production, fn starlark.Callable, positions []int, args []synth.Value) (synth.Value, error) {
	m.passed = slices.Grow(m.passed[:0], len(positions))
	passed, steps := m.passed[:len(positions)], m.Steps()
	for i, at := range positions {
		if p.IsLazy(at) {
			passed[i] = &thunk{value: args[at]}
		} else {
			passed[i] = ToStarlark(args[at])
		}
	}
	result, err := m.Call(fn, passed...)
	if !m.quiet {
		m.Effort += m.EffortSince(steps) + items(args)
	}
	if err != nil {
		if e, ok := errors.AsType[*Error](err); ok {
			e.Message += fmt.Sprintf(", for the arguments %.200s. Return None where an operator is undefined", synth.List(spelt(args)))
		}
		return nil, err
	}
	if result == starlark.None {
		return nil, errUndefined
	}
	v, err := FromStarlark(result)
	switch {
	case errors.Is(err, errOverflow):
		m.remark(fmt.Sprintf("programs in which %s gives an integer of more than 1,024 bits were left out, since a script cannot hold one", p.Name))
	case err != nil:
		return nil, m.Fail(fn, err)
	case splitsCharacter(v):
		m.remark(fmt.Sprintf("%s cut a character in two: Starlark's indexes and len count bytes, and list(s.codepoints()) gives a string's code points", p.Name))
	}
	return v, err
}

// stepsToEffort is how many steps of Starlark take as long as a unit of the engine's effort, or as converting an item.
const stepsToEffort = 2

// Steps returns how many have been taken since Begin.
func (m *Machine) Steps() uint64 { return m.thread.ExecutionSteps() }

// EffortSince returns the effort of the steps since there were so many.
func (m *Machine) EffortSince(steps uint64) int { return int(m.Steps()-steps) / stepsToEffort }

// items counts those in some lists, at any depth.
func items(values []synth.Value) (n int) {
	for _, v := range values {
		if list, ok := v.(synth.List); ok {
			n += 2 + len(list) + items(list)
		}
	}
	return n
}

// undefined stands in messages for a lazy argument that has no value.
type undefined struct{ synth.Bool }

func (undefined) String() string { return "undefined" }

func spelt(args []synth.Value) []synth.Value {
	args = slices.Clone(args)
	for i, v := range args {
		if v == nil {
			args[i] = undefined{}
		}
	}
	return args
}

func splitsCharacter(v synth.Value) bool {
	switch v := v.(type) {
	case synth.Text:
		return !utf8.ValidString(string(v))
	case synth.List:
		return slices.ContainsFunc(v, splitsCharacter)
	}
	return false
}

// remark notes the first thing that may be why a run finds no program.
func (m *Machine) remark(caveat string) {
	if m.Caveat != nil && *m.Caveat == "" && !m.quiet {
		*m.Caveat = caveat
	}
}

// Ask calls a function of the script on some values, and counts the effort.
func (m *Machine) Ask(fn starlark.Callable, args []synth.Value) (starlark.Value, error) {
	steps := m.Steps()
	result, err := m.Call(fn, Tuple(args)...)
	m.Effort += callEffort + m.EffortSince(steps) + items(args)
	return result, err
}

// callEffort is that of the call itself.
const callEffort = 4

// Value returns what a function gave. An integer that is too large is an error, but not the script's.
func (m *Machine) Value(fn starlark.Callable, result starlark.Value) (synth.Value, error) {
	v, err := FromStarlark(result)
	if err != nil && !errors.Is(err, errOverflow) {
		return nil, m.Fail(fn, err)
	}
	return v, err
}
