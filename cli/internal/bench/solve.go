// Package bench solves task files, one at a time or a folder at once.
package bench

import (
	"cmp"
	"context"
	"fmt"

	"syngar/domains"
	"syngar/internal/ask/explore"
	"syngar/internal/files/datafile"
	"syngar/synth"
)

// A Setup says how tasks are solved.
type Setup struct {
	synth.Options
	Domains []domains.Entry
	// Domain, if set, overrides the one that a task names or its examples call for.
	Domain string
}

// Solve reads a task file and searches.
func (s Setup) Solve(ctx context.Context, path string) (*explore.Explorer, *datafile.Task, error) {
	file, err := datafile.ReadTask(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	entry, err := domains.Find(s.Domains, cmp.Or(s.Domain, file.Domain))
	if s.Domain == "" && file.Domain == "" {
		entry, err = domains.Detect(s.Domains, file.Examples[0], false)
	}
	if err != nil {
		return nil, nil, err
	}
	task, err := entry.Task(file.Examples...)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	run, err := synth.NewRun(task, s.Options)
	if err != nil {
		return nil, nil, err
	}
	return explore.New(run, entry.Name), file, run.Finish(ctx)
}
