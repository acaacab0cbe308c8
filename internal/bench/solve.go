// Package bench solves task files, one at a time or a folder at once.
package bench

import (
	"cmp"
	"context"
	"fmt"

	"syngar/internal/datafile"
	"syngar/internal/explore"
	"syngar/internal/registry"
	"syngar/synth"
)

// Solve reads a task file and searches, in the named domain or, for "", in the
// one that its examples call for.
func Solve(ctx context.Context, path, domain string, o synth.Options) (*explore.Explorer, *datafile.Task, error) {
	file, err := datafile.ReadTask(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	entry, err := registry.Find(registry.Builtin(), cmp.Or(domain, file.Domain))
	if domain == "" && file.Domain == "" {
		entry, err = registry.Detect(file.Examples[0], false)
	}
	if err != nil {
		return nil, nil, err
	}
	task, err := entry.Task(file.Examples...)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	run, err := synth.NewRun(task, o)
	if err != nil {
		return nil, nil, err
	}
	return explore.New(run, entry.Name), file, run.Finish(ctx)
}
