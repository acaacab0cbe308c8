package script_test

import (
	"context"
	"fmt"

	"syngar/domains/script"
	"syngar/synth"
)

func Example() {
	language, err := script.Compile(context.Background(), `
rule("s := id(x)", lambda x: x)
rule("s := upper(s)", lambda s: s.upper())
rule("s := join(s, s)", lambda a, b: a + b)
`, nil)
	if err != nil {
		panic(err)
	}
	task, err := language.Task(synth.Example{In: []synth.Value{synth.Text("go")}, Out: synth.Text("goGO")})
	if err != nil {
		panic(err)
	}
	trace, err := synth.Learn(context.Background(), task, synth.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(trace.Program)
	// Output: join(id(x), upper(id(x)))
}
