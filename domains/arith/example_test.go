package arith_test

import (
	"context"
	"fmt"

	"syngar/domains/arith"
	"syngar/synth"
)

// The paper's worked example, an iteration at a time.
func Example() {
	task, err := arith.Task(synth.Example{In: []synth.Value{synth.Int(1)}, Out: synth.Int(9)})
	if err != nil {
		panic(err)
	}
	run, err := synth.NewRun(task, synth.Options{})
	for err == nil && run.Status == synth.Running {
		err = run.Step(context.Background(), 1)
		last := run.Iterations[len(run.Iterations)-1]
		fmt.Println(last.Candidate, last.Learned)
	}
	// Output:
	// id(x) [0 < n ≤ 8]
	// id(x) + 2 [0 < n ≤ 4]
	// id(x) * 3 [n = 1]
	// (id(x) + 2) * 3 []
}
