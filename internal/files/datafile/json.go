package datafile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"syngar/synth"
)

// taskVersion is the newest version of the JSON task format.
const taskVersion = 1

// TraceFormat is the "format" of an exported trace, which is a task file too.
const TraceFormat = "syngar-trace"

// A jsonReader reads a task token by token, so that it builds nothing but the task.
type jsonReader struct {
	*jsontext.Decoder
	ctx context.Context
	// scripted says that the examples may be of a user's domain, with truth values
	// and lists. The outermost list of an input then holds the inputs.
	scripted bool
}

func parseJSON(ctx context.Context, text []byte, scripted bool) (*Task, error) {
	open := func() *jsonReader {
		return &jsonReader{Decoder: jsontext.NewDecoder(bytes.NewBuffer(text)), ctx: ctx, scripted: scripted}
	}
	r := open()
	task, err := r.task()
	if err != nil && !r.scripted && open().allowsLists() { // the key may follow the examples
		scripted = true
		r = open()
		task, err = r.task()
	}
	if err == nil {
		return task, task.checkApply()
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// A newer version may explain the error, wherever in the file it is stated.
	if again := open(); !errors.Is(err, errNewer) {
		if newer := again.object("", again.other); errors.Is(newer, errNewer) {
			return nil, newer
		}
	}
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the JSON is cut short: a bracket or a quote is never closed")
	case !ok:
		return nil, atLine(text, int(r.InputOffset()), err)
	}
	at := min(int(syntax.ByteOffset), len(text))
	err = fmt.Errorf("this is not valid JSON: %w", syntax.Err)
	if rest := bytes.TrimPrefix(text[at:], []byte("-")); bytes.HasPrefix(rest, []byte("NaN")) || bytes.HasPrefix(rest, []byte("Inf")) {
		err = errors.New(`JSON has no NaN or Infinity; write "NaN", "Inf" or "-Inf", in quotes`)
	}
	return nil, atLine(text, at, err)
}

func (t *Task) checkApply() error {
	if len(t.Examples) == 0 {
		return errors.New(`there are no examples; a task is {"examples": [{"input": …, "output": …}]}`)
	}
	for i, in := range t.Apply {
		if want := len(t.Examples[0].In); len(in) != want {
			return fmt.Errorf(`the number of inputs is %d in entry %d of "apply", but %d in the examples`, len(in), i+1, want)
		}
	}
	return nil
}

// each calls item until the array or object that starts with open has ended.
func (r *jsonReader) each(open jsontext.Kind, what string, item func() error) error {
	token, err := r.ReadToken()
	if err != nil {
		return err
	}
	if token.Kind() != open {
		return fmt.Errorf("%s must be %s", what, map[jsontext.Kind]string{'{': "an object, in { }", '[': "a list, in [ ]"}[open])
	}
	if r.StackDepth() > MaxNesting {
		return errTooDeep
	}
	for i := 0; r.PeekKind() != '}' && r.PeekKind() != ']'; i++ {
		if i%pollEvery == 0 && r.ctx.Err() != nil {
			return r.ctx.Err()
		}
		if err := item(); err != nil {
			return err
		}
	}
	_, err = r.ReadToken()
	return err
}

func (r *jsonReader) object(what string, member func(key string) error) error {
	return r.each('{', what, func() error {
		key, err := r.ReadToken()
		if err != nil {
			return err
		}
		return member(key.String())
	})
}

// skip steps over a value, within the limit on nesting.
func (r *jsonReader) skip() error {
	if kind := r.PeekKind(); kind == '{' || kind == '[' {
		return r.each(kind, "", r.skip)
	}
	_, err := r.ReadToken()
	return err
}

func (r *jsonReader) task() (*Task, error) {
	task := new(Task)
	err := r.object("a task that is not SyGuS", func(key string) error {
		switch {
		case (key == "format" || key == "domain") && r.PeekKind() == '"':
			word, err := r.word(key)
			if key == "domain" {
				task.Domain = word
			}
			task.Trace = task.Trace || key == "format" && word == TraceFormat
			return err
		case key == "sygus" && r.PeekKind() == '"':
			source, err := r.word(key)
			task.SyGuS = source
			return err
		case key == "examples":
			return r.each('[', `"examples"`, func() error { return r.example(task) })
		case key == "apply" && r.PeekKind() != 'n':
			return r.each('[', `"apply"`, func() error {
				if len(task.Apply) == MaxExamples {
					return errors.New(`"apply" is past the limit of 100,000 entries`)
				}
				in, err := r.inputs()
				task.Apply = append(task.Apply, in)
				return err
			})
		}
		return r.other(key)
	})
	if err != nil {
		return nil, err
	}
	if !task.Trace { // in which alone the key has a meaning
		task.SyGuS = ""
	}
	if _, err := r.ReadToken(); !errors.Is(err, io.EOF) {
		return nil, errors.New("more text follows the task's closing }")
	}
	return task, nil
}

// IsScript reports whether a domain's name is that of a file with a script.
func IsScript(domain string) bool { return strings.EqualFold(filepath.Ext(domain), ".star") }

// word reads the string of "format" or "domain", and notes if it allows a user's values.
func (r *jsonReader) word(key string) (string, error) {
	token, err := r.ReadToken()
	if err != nil {
		return "", err
	}
	word := token.String()
	r.scripted = r.scripted || key == "format" && word == TraceFormat || key == "domain" && IsScript(word)
	return word, nil
}

// allowsLists reports whether any key of the task allows a user's values.
func (r *jsonReader) allowsLists() bool {
	_ = r.object("", func(key string) error { // the first pass has the error to report
		if r.PeekKind() != '"' {
			return r.skip()
		}
		_, err := r.word(key)
		return err
	})
	return r.scripted
}

var errNewer = errors.New("a newer syngar is needed")

// other checks the version, and skips any other member of a task.
func (r *jsonReader) other(key string) error {
	if key != "version" {
		return r.skip()
	}
	switch version, err := r.integer(`"version"`); {
	case err != nil:
		return err
	case version < 1:
		return fmt.Errorf("there is no version %d of the task format; the first is 1", version)
	case version > taskVersion:
		return fmt.Errorf("the task is in version %d of the format, and this program reads up to version %d: %w", version, taskVersion, errNewer)
	}
	return nil
}

func (r *jsonReader) example(task *Task) error {
	var e synth.Example
	err := r.object("an example", func(key string) (err error) {
		switch key {
		case "input":
			e.In, err = r.inputs()
		case "output":
			e.Out, err = r.value()
		default:
			err = r.skip()
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case e.In == nil || e.Out == nil:
		return fmt.Errorf(`example %d needs both "input" and "output"`, len(task.Examples)+1)
	}
	return task.add(e)
}
