package cli

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"syngar/cli/internal/bench"
	"syngar/internal/files/atomicfile"
	doc "syngar/internal/output/document"
	"syngar/render"
	"syngar/synth"
)

func (a app) benchCommand() *cobra.Command {
	var f searchFlags
	var plot string
	c := &cobra.Command{Use: "bench DIR...", Short: "Print the paper's table for folders of tasks", Args: operands(1, math.MaxInt),
		RunE: interruptible(func(ctx context.Context, c *cobra.Command, args []string) error {
			files, err := bench.Files(args)
			if err != nil {
				return err
			}
			status := statusLine(c.ErrOrStderr())
			table, err := bench.Run(ctx, f.Setup, files, func(done int, task string) {
				status(fmt.Sprintf("%d of %d: %s", done+1, len(files), task))
			})
			if status(""); err != nil {
				return err
			}
			var times []time.Duration
			for _, row := range table.Tasks {
				switch row.Status {
				case synth.Solved:
					times = append(times, seconds(row.Seconds))
				case bench.Invalid:
					err = fmt.Errorf("not every file could be run: %s", row.Reason)
				}
			}
			if plot != "" {
				err = cmp.Or(err, atomicfile.Write(plot, render.Cactus(string(f.Engine), times)))
			}
			if f.json {
				return cmp.Or(printJSON(c, table), err)
			}
			c.Print(benchTable(table), "\n", solvedOverTime(times, len(files)))
			return err
		})}
	f.register(c, a.domains(), 10*time.Second)
	c.Flags().StringVar(&plot, "plot", "", "also write the plot of tasks solved against time to `FILE`.svg")
	return c
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

func benchTable(t *bench.Table) string {
	line := func(name string, status synth.Status, values []float64) []doc.Line {
		row := doc.Cells(name, status)
		for i, v := range values {
			text := strconv.FormatFloat(v, 'f', -1, 64)
			if strings.HasSuffix(bench.Columns[i], "seconds") {
				text = strconv.FormatFloat(1000*v, 'f', 3, 64)
			}
			row = append(row, doc.Text("{}", text))
		}
		return row
	}
	rows := [][]doc.Line{doc.Cells("task", "status", "total ms", "construction", "ranking", "proofs", "iterations", "states", "transitions", "size")}
	for _, row := range t.Tasks {
		rows = append(rows, line(row.Task, row.Status, row.Values()))
	}
	var medians []float64
	for _, key := range bench.Columns {
		medians = append(medians, t.Median[key])
	}
	return doc.Columns(append(rows, line("median", synth.Solved, medians))) +
		fmt.Sprintf("\nThe engine %s solved %d of %s, and searched for %s in all.\n", t.Engine, t.Solved, render.Count(len(t.Tasks), "task"), render.Duration(seconds(t.Seconds)))
}

// solvedOverTime plots, in text, how many tasks were solved within each time.
func solvedOverTime(times []time.Duration, tasks int) string {
	var b strings.Builder
	b.WriteString("Tasks solved within:\n")
	for step, solved := 0, 0; solved < len(times); step++ {
		limit := time.Duration(math.Pow10(step/2)) * time.Duration(100+200*(step%2)) * time.Microsecond
		solved = 0
		for _, t := range times {
			if t <= limit {
				solved++
			}
		}
		fmt.Fprintf(&b, "%10s %s %d\n", limit, strings.Repeat("█", 50*solved/tasks), solved)
	}
	return b.String()
}
