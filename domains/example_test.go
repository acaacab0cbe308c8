package domains_test

import (
	"context"
	"fmt"

	"syngar/domains"
	"syngar/synth"
)

// The values of an example choose its domain.
func Example() {
	example := synth.Example{In: []synth.Value{synth.Text("go")}, Out: synth.Text("go!")}
	entry, err := domains.Detect(domains.Builtin(), example, false)
	if err != nil {
		panic(err)
	}
	task, err := entry.Task(example)
	if err != nil {
		panic(err)
	}
	trace, err := synth.Learn(context.Background(), task, synth.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(entry.Name, trace.Status)
	fmt.Println(trace.Program.Eval(synth.Text("stop")))
	// Output:
	// text solved
	// "stop!" <nil>
}
