package datafile

import (
	"context"
	"errors"
	"fmt"

	"syngar/synth"
)

// A sygusReader gathers the examples of a programming-by-example problem. The
// commands that it needs are the same in versions 1 and 2 of the language.
type sygusReader struct {
	task   Task
	name   string // of the function to synthesize
	inputs int
}

func parseSyGuS(ctx context.Context, text []byte) (*Task, error) {
	s := sygusReader{task: Task{SyGuS: true}}
	for r := (sexprReader{src: string(text)}); r.more(); r.nodes = 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		start := r.at
		command, err := r.read(0)
		if err != nil {
			return nil, atLine(text, r.at, err)
		}
		if err := s.run(command); err != nil {
			return nil, atLine(text, start, err)
		}
	}
	if len(s.task.Examples) == 0 {
		return nil, errors.New(`there are no examples, such as (constraint (= (f "input") "output"))`)
	}
	return &s.task, nil
}

func notExamples(format string, args ...any) error {
	return fmt.Errorf("only SyGuS files of string examples can be read, and %s", fmt.Sprintf(format, args...))
}

func (s *sygusReader) run(command sexpr) error {
	switch head := command.head(); head {
	case "set-logic", "set-option", "set-options", "set-info", "set-feature",
		"declare-var", "define-fun", "define-sort", "check-synth", "exit":
		return nil
	case "synth-fun":
		return s.declare(command.items[1:])
	case "constraint":
		return s.constrain(command.items[1:])
	case "":
		return errors.New("a SyGuS command such as (constraint …) should start here")
	default:
		return notExamples("this one uses %s", quote(head))
	}
}

// declare reads NAME ((PARAMETER SORT) …) SORT, and ignores the grammar after it.
func (s *sygusReader) declare(args []sexpr) error {
	switch {
	case s.name != "":
		return notExamples("this one asks for more than one function")
	case len(args) < 3 || args[0].kind != 'a' || len(args[1].items) == 0:
		return errors.New("synth-fun needs a name, at least one parameter and a sort")
	case args[2].text != "String":
		return notExamples("%s returns %s", quote(args[0].text), sortName(args[2]))
	}
	for _, parameter := range args[1].items {
		if len(parameter.items) != 2 {
			return errors.New("a parameter is written (NAME SORT)")
		}
		if sort := parameter.items[1]; sort.text != "String" {
			return notExamples("the parameter %s is %s", quote(parameter.head()), sortName(sort))
		}
	}
	s.name, s.inputs = args[0].text, len(args[1].items)
	return nil
}

// sortName returns the name of Int, (BitVec 64) or (_ BitVec 64).
func sortName(sort sexpr) string {
	for _, item := range sort.items {
		if item.text != "_" {
			return quote(item.text)
		}
	}
	return quote(sort.text)
}

// constrain reads (= (f "input" …) "output"), with its sides in either order.
func (s *sygusReader) constrain(args []sexpr) error {
	if s.name == "" {
		return errors.New("this constraint comes before any synth-fun")
	}
	notExample := func() error { return notExamples(`this constraint is not of the form (= (f "input") "output")`) }
	if len(args) != 1 || args[0].head() != "=" || len(args[0].items) != 3 {
		return notExample()
	}
	call, output := args[0].items[1], args[0].items[2]
	if call.kind == '"' {
		call, output = output, call
	}
	if call.head() != s.name {
		return notExample()
	}
	if len(call.items)-1 != s.inputs {
		return fmt.Errorf("the number of inputs is %d here, but %d in synth-fun", len(call.items)-1, s.inputs)
	}
	values := make([]synth.Value, s.inputs+1)
	for i, arg := range append(call.items[1:], output) {
		if arg.kind != '"' {
			return notExample()
		}
		var err error
		if values[i], err = newText(arg.text); err != nil {
			return err
		}
	}
	return s.task.add(synth.Example{In: values[:s.inputs:s.inputs], Out: values[s.inputs]})
}
