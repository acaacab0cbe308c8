// Package bench makes the paper's table for folders of tasks.
package bench

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"syngar/cli/internal/solver"
	"syngar/internal/ask/explore"
	"syngar/render"
	"syngar/synth"
)

// A Row is one task's line of the paper's table. Times are in seconds.
type Row struct {
	Task         string       `json:"task"`
	Status       synth.Status `json:"status"`
	Seconds      float64      `json:"seconds"`
	Construction float64      `json:"construction_seconds"`
	Ranking      float64      `json:"ranking_seconds"`
	Proofs       float64      `json:"proof_seconds"`
	Iterations   int          `json:"iterations"`
	States       int          `json:"states"`
	Transitions  int          `json:"transitions"`
	Size         int          `json:"size"`
	Built        int          `json:"transitions_built"`
	Effort       int          `json:"effort"`
	Widened      bool         `json:"widened"`
	Ops          string       `json:"ops,omitempty"`
	Program      string       `json:"program,omitempty"`
	Reason       string       `json:"reason,omitempty"`
}

// Invalid is the status of a file that is not a task.
const Invalid synth.Status = "invalid"

// A Table is the outcome of a folder of tasks.
type Table struct {
	Version int          `json:"version"`
	Engine  synth.Engine `json:"engine"`
	Tasks   []Row        `json:"tasks"`
	Solved  int          `json:"solved"`
	// Seconds is the total. A search that reaches a limit counts as the whole time limit.
	Seconds float64 `json:"seconds"`
	// Median has each column's median over the solved tasks.
	Median map[string]float64 `json:"median"`
}

// Files returns the task files in some folders. A path may also name a file.
func Files(paths []string) (files []string, err error) {
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil {
			return nil, err
		} else if !info.IsDir() {
			files = append(files, path)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		before := len(files)
		for _, e := range entries {
			if kind := strings.ToLower(filepath.Ext(e.Name())); (kind == ".json" || kind == ".sl") && !e.IsDir() {
				files = append(files, filepath.Join(path, e.Name()))
			}
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s holds no .json or .sl file", path)
		}
	}
	return files, nil
}

// Run solves each file once. It calls progress before each.
func Run(ctx context.Context, s solver.Setup, files []string, progress func(done int, task string)) (*Table, error) {
	t := &Table{Version: 1, Engine: s.Engine, Median: map[string]float64{}}
	for i, path := range files {
		row := Row{Task: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))}
		progress(i, row.Task)
		runtime.GC() // so that no task pays for the garbage of the one before
		e, _, err := s.Solve(ctx, path)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		} else if err != nil {
			row.Status, row.Reason = Invalid, err.Error()
			t.Tasks = append(t.Tasks, row)
			continue
		}
		sum := explore.Total(&e.Trace)
		row.Status, row.Reason, row.Ops, row.Seconds = e.Status, render.Reason(e), e.Ops, e.Elapsed.Seconds()
		row.Construction, row.Ranking, row.Proofs = sum.Building.Seconds(), sum.Ranking.Seconds(), sum.Proving.Seconds()
		row.Iterations, row.States, row.Transitions = len(e.Iterations), sum.States, sum.Transitions
		row.Effort = sum.Effort
		row.Built, row.Widened = sum.Built, slices.ContainsFunc(e.Lessons, func(l synth.Lesson) bool { return l.Widened })
		if e.Program != nil {
			row.Size, row.Program = e.Program.Size(), e.Program.String()
			e.Chance = e.Weigh()
			row.Reason = cmp.Or(row.Reason, render.Chance(e))
			t.Solved++
		}
		t.Tasks = append(t.Tasks, row)
		if e.Status.Final() {
			t.Seconds += row.Seconds
		} else {
			t.Seconds += e.Options.Timeout.Seconds()
		}
	}
	for i, key := range Columns {
		var values []float64
		for _, row := range t.Tasks {
			if row.Status == synth.Solved {
				values = append(values, row.Values()[i])
			}
		}
		t.Median[key] = Median(values)
	}
	return t, nil
}

// Columns names the numbers of a row, the times first.
var Columns = []string{"seconds", "construction_seconds", "ranking_seconds", "proof_seconds", "iterations", "states", "transitions", "size"}

// Values returns the row's numbers in the order of Columns.
func (r Row) Values() []float64 {
	return []float64{r.Seconds, r.Construction, r.Ranking, r.Proofs, float64(r.Iterations), float64(r.States), float64(r.Transitions), float64(r.Size)}
}

// Median returns the median of some values, or 0 for none.
func Median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	values = slices.Sorted(slices.Values(values))
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
