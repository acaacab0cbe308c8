// Package datafile reads tasks and arrays from files: JSON, SyGuS, CSV and TSV,
// NumPy's .npy and .npz, and MATLAB's .mat. What a file leaves ambiguous is an error or
// a note, never a silent guess.
package datafile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"syngar/internal/array"
	"syngar/internal/files/textfile"
	"syngar/internal/syntax/comments"
	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// Limits on a task.
const (
	MaxExamples   = 100_000
	MaxCharacters = 10_000 // code points in one string
	MaxNesting    = 200
)

var (
	errTooManyExamples = errors.New("there are more than the limit of 100,000 examples")
	errTooDeep         = errors.New("the nesting is past the limit of 200 levels")
)

// GrammarNote is for the user of a SyGuS file.
const GrammarNote = "The search uses syngar's own string DSL, not the file's grammar. The domain sygus uses that."

// A Task is at least one example, and inputs to run the found program on. All
// have the same number of inputs.
type Task struct {
	Examples []synth.Example
	Apply    [][]synth.Value
	// Sheet is the table that the task was read from, if any. Apply has its rows to fill.
	Sheet *Sheet
	// Notes are those of [ReadExamples].
	Notes []string
	// SyGuS is the text of the SyGuS file that it is, or that a trace was made of. Unless
	// that has just examples on strings, they are not read here, and Examples is empty.
	SyGuS string
	Trace bool // read from an exported trace
	// Domain is the name that the file gives. Script is set instead if that is of a
	// file with a script, and is the path from the current folder.
	Domain, Script string
}

// NeedsGrammar reports whether the task is one that only the domain sygus can solve.
func (t *Task) NeedsGrammar() bool { return t.SyGuS != "" && (t.Trace || len(t.Examples) == 0) }

// Content is what a file holds: a tensor, a task or a column of text.
type Content struct {
	Tensor *array.Tensor
	Task   *Task
	Column *Sheet
	NumPy  bool     // the tensor comes from a .npy or .npz file
	Type   string   // of a binary file's numbers, as NumPy writes it: "u1", "f4", "b1"
	Notes  []string // what was skipped or decided in reading
}

// ReadTask reads a JSON task or a SyGuS file. It tells them apart by their
// text, so the path may name a pipe. If scripted, the values may be those of a
// user's domain even though the file names none.
func ReadTask(ctx context.Context, path string, scripted bool) (*Task, error) {
	c, err := readFile(ctx, path, func(raw []byte, _ string) (*Content, error) {
		return fromText(raw, func(text []byte) (*Content, error) { return parseTask(ctx, text, scripted) })
	})
	if err != nil {
		return nil, err
	}
	return c.Task, nil
}

// readFile parses a file, given its extension in lower case, and names it in any error.
func readFile(ctx context.Context, path string, parse func(raw []byte, ext string) (*Content, error)) (*Content, error) {
	raw, err := textfile.ReadBinary(ctx, path)
	if err != nil {
		return nil, err
	}
	c, err := parse(raw, strings.ToLower(filepath.Ext(path)))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if c.Task != nil {
		c.Task.locate(path)
	}
	return c, nil
}

// locate finds the script that a task names, which is relative to the task's own file.
func (t *Task) locate(path string) {
	if !IsScript(t.Domain) {
		return
	}
	if t.Script, t.Domain = filepath.FromSlash(t.Domain), ""; !filepath.IsAbs(t.Script) {
		t.Script = filepath.Join(filepath.Dir(path), t.Script)
	}
}

// Load reads a file by its extension. The options are a variable's name for a
// .mat or .npz file, and for a table those that docs/files.md lists.
func Load(ctx context.Context, path string, options ...string) (*Content, error) {
	return readFile(ctx, path, func(raw []byte, ext string) (*Content, error) { return parse(ctx, ext, raw, options) })
}

func parse(ctx context.Context, ext string, raw []byte, options []string) (*Content, error) {
	switch {
	case ext == ".mat":
		return parseMAT(ctx, raw, options)
	case ext == ".npy" || ext == ".npz":
		return parseNumPy(ctx, raw, options)
	case IsTable(ext):
		return new(table).parse(ctx, raw, ext, options)
	case ext != ".json" && ext != ".sl":
		return nil, errors.New("load reads .npy, .npz, .mat, .csv, .tsv, .txt, .json and .sl files; save the data as one of those")
	case len(options) > 0:
		return nil, fmt.Errorf("a %s file takes no options, but %s is given", ext, quote(options[0]))
	}
	return fromText(raw, func(text []byte) (*Content, error) { return parseTask(ctx, text, false) })
}

func parseTask(ctx context.Context, text []byte, scripted bool) (*Content, error) {
	text = bytes.TrimRight(text, " \t\n")
	start := bytes.TrimLeft(text, " \t\n")
	if len(start) == 0 {
		return nil, errors.New("the file is empty")
	}
	read := func(ctx context.Context, text []byte) (*Task, error) { return parseJSON(ctx, text, scripted) }
	if start[0] == '(' || start[0] == ';' {
		read = parseSyGuS
	}
	task, err := read(ctx, text)
	if err != nil {
		return nil, err
	}
	return &Content{Task: task}, nil
}

// fromText decodes raw and reads it. A legacy code page passes when it touches
// only what is skipped, such as comments.
func fromText(raw []byte, read func(text []byte) (*Content, error)) (*Content, error) {
	text, err := textfile.Decode(raw)
	if err == nil {
		return read(text)
	}
	if legacy, ok := errors.AsType[*textfile.CodePageError](err); ok {
		c, readErr := read(legacy.Guess)
		if readErr == nil && c.Task.isASCII() {
			return c, nil
		}
		if errors.Is(readErr, context.Canceled) || errors.Is(readErr, context.DeadlineExceeded) {
			return nil, readErr
		}
	}
	return nil, err
}

func (t *Task) isASCII() bool {
	wide := func(v synth.Value) bool {
		s, ok := v.(synth.Text)
		return ok && utf8.RuneCountInString(string(s)) != len(s)
	}
	if len(t.Examples) == 0 && sexpr.Each(context.Background(), t.SyGuS, refuseWide) != nil {
		return false
	}
	for _, e := range t.Examples {
		if wide(e.Out) || slices.ContainsFunc(e.In, wide) {
			return false
		}
	}
	return !slices.ContainsFunc(slices.Concat(t.Apply...), wide)
}

func refuseWide(e sexpr.Expr) error {
	if text := e.String(); utf8.RuneCountInString(text) != len(text) {
		return errors.New("it is not ASCII")
	}
	return nil
}

// add appends an example, within the limit on their number.
func (t *Task) add(e synth.Example) error {
	if len(t.Examples) == MaxExamples {
		return errTooManyExamples
	}
	if len(t.Examples) > 0 && len(e.In) != len(t.Examples[0].In) {
		return fmt.Errorf("the number of inputs is %d in example %d, but %d in example 1",
			len(e.In), len(t.Examples)+1, len(t.Examples[0].In))
	}
	t.Examples = append(t.Examples, e)
	return nil
}

// newText returns s as a value, within the limit on its length.
func newText(s string) (synth.Value, error) {
	if len(s) > MaxCharacters && utf8.RuneCountInString(s) > MaxCharacters {
		return nil, fmt.Errorf("the string %s is past the limit of 10,000 characters", quote(s))
	}
	return synth.Text(s), nil
}

// quote returns a piece of a file as it suits a message.
func quote(s string) string {
	if utf8.RuneCountInString(s) > 40 {
		return fmt.Sprintf("%.40q…", s)
	}
	return fmt.Sprintf("%q", s)
}

// atLine puts before err the number of the line of text that holds offset.
func atLine(text []byte, offset int, err error) error {
	return fmt.Errorf("line %d: %w", 1+bytes.Count(text[:min(offset, len(text))], []byte{'\n'}), err)
}

// ReadScript reads a file with a script. A first line %%domain, as a cell has it, is blanked,
// and lines commented out as in a cell stay comments.
func ReadScript(ctx context.Context, path string) (string, error) {
	text, err := textfile.Read(ctx, path)
	if first, _, _ := bytes.Cut(text, []byte("\n")); bytes.HasPrefix(first, []byte("%%domain")) {
		text = text[len(first):]
	}
	return comments.ToStarlark(string(text)), err
}
