// Package solver solves one task file, for the commands solve and bench.
package solver

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"syngar/domains"
	"syngar/domains/script"
	"syngar/domains/sygus"
	"syngar/internal/ask/search"
	"syngar/internal/files/datafile"
	"syngar/synth"
)

// A Setup says how tasks are solved.
type Setup struct {
	synth.Options
	Domains []domains.Entry
	// Domain, if set, overrides the one that a task names or its examples call for.
	// It is a name, or a file with a script.
	Domain string
	// Ops, if set, picks the language of a domain that has two.
	Ops domains.Ops
	// Table has the options for reading a task that is a table.
	Table []string
	// Print gets what a script prints.
	Print func(line string)
}

// Solve reads a task file and searches.
func (s Setup) Solve(ctx context.Context, path string) (*search.Search, *datafile.Task, error) {
	file, err := s.read(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	e, err := s.search(ctx, path, file)
	if err != nil || !e.HasNone() || file.Sheet == nil {
		return e, file, err
	}
	for _, other := range file.Sheet.Otherwise() {
		if found, err := s.search(ctx, path, other); err == nil && found.IsSure() {
			other.Notes = append(file.Notes, other.Notes...)
			return found, other, nil
		}
	}
	return e, file, ctx.Err()
}

func (s Setup) search(ctx context.Context, path string, file *datafile.Task) (*search.Search, error) {
	entry, err := s.domainOf(ctx, file)
	if file.SyGuS != "" && err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	} else if err != nil {
		return nil, err
	}
	tasks := entry.Tasks(file.Examples...)
	if _, _, err := tasks(string(s.Ops)); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	e, err := search.Start(search.Request{Domain: entry.Name, Tasks: tasks, Ops: string(s.Ops), Options: s.Options})
	if err != nil {
		return nil, err
	}
	err = e.Finish(ctx)
	if _, ok := errors.AsType[*script.Error](err); ok {
		err = fmt.Errorf("%s: %w", entry.Name, err)
	}
	return e, err
}

func (s Setup) read(ctx context.Context, path string) (*datafile.Task, error) {
	if datafile.IsTable(path) && (s.Table != nil || !datafile.IsStructured(ctx, path)) {
		return datafile.ReadExamples(ctx, path, s.Table...)
	} else if s.Table != nil {
		return nil, fmt.Errorf("%s is not a table, so it takes no options", path)
	}
	file, err := datafile.ReadTask(ctx, path, datafile.IsScript(s.Domain))
	if err == nil || len(s.Domains) == len(domains.Builtin()) {
		return file, err
	}
	// A user's domain in Go may take several integers, truth values and lists, as a script does.
	if own, again := datafile.ReadTask(ctx, path, true); again == nil {
		return own, nil
	}
	return nil, err
}

// domainOf returns the domain that the setup or the file names, or else the one
// that the examples call for.
func (s Setup) domainOf(ctx context.Context, file *datafile.Task) (domains.Entry, error) {
	isSyGuS := s.Domain == sygus.Name && !slices.Contains(domains.Names(s.Domains), s.Domain) // a user's may have that name
	switch _, unknown := domains.Find(s.Domains, file.Domain); {
	case isSyGuS || file.NeedsGrammar() && s.Domain == "":
		return problemOf(ctx, file)
	case len(file.Examples) == 0:
		return domains.Entry{}, fmt.Errorf("only the domain sygus can read a SyGuS file that is not just examples on strings, and not %s", s.Domain)
	case datafile.IsScript(s.Domain):
		return s.compile(ctx, s.Domain)
	case s.Domain != "":
		return domains.Find(s.Domains, s.Domain)
	case file.Script != "":
		return s.compile(ctx, file.Script)
	case unknown == nil || file.Trace && file.Domain != "":
		return domains.Find(s.Domains, file.Domain)
	}
	return domains.Detect(s.Domains, file.Examples[0], false)
}

// problemOf returns the domain of a SyGuS file, and gives the task its examples.
func problemOf(ctx context.Context, file *datafile.Task) (domains.Entry, error) {
	if file.SyGuS == "" {
		return domains.Entry{}, errors.New("the domain sygus is made of a SyGuS file, and this task is none")
	}
	problem, err := sygus.Read(ctx, file.SyGuS)
	if err != nil {
		return domains.Entry{}, err
	} else if !file.Trace {
		file.Examples = problem.Examples()
	}
	return domains.Entry{Name: sygus.Name, Task: problem.Task}, nil
}

// compile reads a script anew for each task, so that none gains from what the
// script remembered in another.
func (s Setup) compile(ctx context.Context, path string) (domains.Entry, error) {
	source, err := datafile.ReadScript(ctx, path)
	if err != nil {
		return domains.Entry{}, err
	}
	language, err := script.Compile(ctx, source, s.Print)
	if err != nil {
		return domains.Entry{}, fmt.Errorf("%s: %w", path, err)
	}
	return domains.Entry{Name: filepath.Base(path), Task: language.Task}, nil
}
