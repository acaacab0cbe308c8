package datafile

import (
	"context"
	"errors"
	"slices"

	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// A sygusReader gathers the examples of a problem that has just those, on strings.
// The commands that it needs are the same in versions 1 and 2 of the language.
type sygusReader struct {
	task   Task
	name   string // of the function to synthesize
	inputs int
}

// errNotStrings ends the reading of any other problem, which only the domain sygus can make sense of.
var errNotStrings = errors.New("this is not a file of string examples")

func parseSyGuS(ctx context.Context, text []byte) (*Task, error) {
	s := sygusReader{task: Task{SyGuS: string(text)}}
	err := sexpr.Each(ctx, s.task.SyGuS, s.run)
	if errors.Is(err, errNotStrings) {
		return &Task{SyGuS: s.task.SyGuS}, nil
	} else if err != nil {
		return nil, err
	} else if len(s.task.Examples) == 0 {
		return nil, errors.New(`there are no examples, such as (constraint (= (f "input") "output"))`)
	}
	return &s.task, nil
}

func (s *sygusReader) run(command sexpr.Expr) error {
	switch command.Head() {
	case "set-logic", "set-option", "set-options", "set-info", "set-feature",
		"declare-var", "define-fun", "define-sort", "check-synth", "exit":
		return nil
	case "synth-fun":
		return s.declare(command.Items[1:])
	case "constraint":
		return s.constrain(command.Items[1:])
	}
	return errNotStrings
}

// declare reads NAME ((PARAMETER String) …) String, and ignores the grammar after it.
func (s *sygusReader) declare(args []sexpr.Expr) error {
	isOther := func(parameter sexpr.Expr) bool {
		return len(parameter.Items) != 2 || parameter.Items[1].Text != "String"
	}
	if s.name != "" || len(args) < 3 || args[0].Name() == "" || len(args[1].Items) == 0 || args[2].Text != "String" || slices.ContainsFunc(args[1].Items, isOther) {
		return errNotStrings
	}
	s.name, s.inputs = args[0].Text, len(args[1].Items)
	return nil
}

// constrain reads (= (f "input" …) "output"), with its sides in either order.
func (s *sygusReader) constrain(args []sexpr.Expr) error {
	if s.name == "" || len(args) != 1 || args[0].Head() != "=" || len(args[0].Items) != 3 {
		return errNotStrings
	}
	call, output := args[0].Items[1], args[0].Items[2]
	if call.Kind == sexpr.String {
		call, output = output, call
	}
	if call.Head() != s.name || len(call.Items)-1 != s.inputs {
		return errNotStrings
	}
	values := make([]synth.Value, s.inputs+1)
	for i, arg := range append(call.Items[1:], output) {
		if arg.Kind != sexpr.String {
			return errNotStrings
		}
		var err error
		if values[i], err = newText(arg.Text); err != nil {
			return err
		}
	}
	return s.task.add(synth.Example{In: values[:s.inputs:s.inputs], Out: values[s.inputs]})
}
