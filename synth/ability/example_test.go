package ability_test

import (
	"context"
	"fmt"

	"syngar/domains/arith"
	"syngar/synth"
	"syngar/synth/ability"
)

// A domain has an ability by having its methods.
func Example() {
	task, err := arith.Task(synth.Example{In: []synth.Value{synth.Int(1)}, Out: synth.Int(9)})
	if err != nil {
		panic(err)
	}
	trace, err := synth.Learn(context.Background(), task, synth.Options{})
	if err != nil {
		panic(err)
	}
	if coder, ok := task.Domain.(ability.Coder); ok {
		fmt.Print(coder.Code("python", trace.Program))
	}
	// Output:
	// def f(x):
	//     return (x + 2) * 3
}
