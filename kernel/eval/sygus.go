package eval

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"syngar/domains"
	"syngar/domains/sygus"
	"syngar/internal/files/datafile"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/sexpr"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// A sygusFile is one that examples came from.
type sygusFile struct {
	source string
	// needed says that they are solved in its grammar, though the statement domain has not asked for that.
	needed bool
}

// withSyGuS returns some domains and that one, unless a user's has its name.
func withSyGuS(entries []domains.Entry) []domains.Entry {
	if slices.Contains(domains.Names(entries), sygus.Name) {
		return entries
	}
	return append(slices.Clip(entries), domains.Entry{Name: sygus.Name, Summary: "the grammar of a SyGuS file, or of a %%sygus cell",
		Task: func(...synth.Example) (synth.Task, error) {
			return synth.Task{}, errors.New(`the domain sygus takes its grammar from a file: write load("FILE.sl"), or a cell that starts %%sygus`)
		}})
}

func (x *execution) choseSyGuS() bool {
	return x.chosen == sygus.Name && x.scripts[x.chosen] == "" && !slices.Contains(domains.Names(x.compiled), x.chosen)
}

// sygusFile returns that of the examples, or else the last, if they are to be solved in its grammar.
func (x *execution) sygusFile() *sygusFile {
	file := x.examples[0].file
	if x.choseSyGuS() {
		return cmp.Or(file, x.lastFile)
	} else if file != nil && file.needed {
		return file
	}
	return nil
}

// sygusDomain returns the domain of that file, if there is one.
func (x *execution) sygusDomain() (entry domains.Entry, applies bool, err error) {
	file := x.sygusFile()
	if file == nil {
		return entry, false, nil
	}
	problem, err := sygus.Read(x.ctx, file.source)
	if err != nil {
		return entry, true, fmt.Errorf("in the SyGuS file, %w", err)
	}
	return domains.Entry{Name: sygus.Name, Task: problem.Task}, true, nil
}

func (x *execution) defineProblem(s *ast.SyGuS) error {
	examples, err := x.loaded(&datafile.Task{SyGuS: strings.Repeat("\n", s.Line-1) + s.Body})
	if placed, ok := errors.AsType[*sexpr.Error](err); ok {
		return ast.Errorf(ast.PosAt(x.source, placed.Line, placed.Column), "%s", placed.Cause)
	} else if err != nil {
		return err
	}
	return x.declare(examples, false, false, s.Pos)
}

// readProblem returns the examples of a task that is a SyGuS file, or a trace of one.
func (x *execution) readProblem(task *datafile.Task) ([]synth.Example, error) {
	x.lastFile = &sygusFile{task.SyGuS, task.NeedsGrammar()}
	if len(task.Examples) > 0 {
		if !x.lastFile.needed && !x.choseSyGuS() {
			x.show(doc.Note("{}", datafile.GrammarNote))
		}
		return task.Examples, nil
	}
	problem, err := sygus.Read(x.ctx, task.SyGuS)
	if err != nil {
		return nil, err
	}
	return problem.Examples(), nil
}
