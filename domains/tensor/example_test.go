package tensor_test

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/mat"

	"syngar/domains/tensor"
	"syngar/synth"
)

func Example() {
	in := tensor.FromMatrix(mat.NewDense(1, 6, []float64{1, 2, 3, 4, 5, 6}))
	out := tensor.FromMatrix(mat.NewDense(2, 3, []float64{1, 2, 3, 4, 5, 6}))
	task, err := tensor.Task(synth.Example{In: []synth.Value{in}, Out: out})
	if err != nil {
		panic(err)
	}
	trace, err := synth.Learn(context.Background(), task, synth.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(trace.Program)

	result, err := trace.Program.Eval(tensor.FromMatrix(mat.NewDense(1, 6, []float64{9, 8, 7, 6, 5, 4})))
	if err != nil {
		panic(err)
	}
	fmt.Println(mat.Formatted(result.(*tensor.Tensor).Page(0)))
	// Output:
	// Permute(Reshape(id(x), [3, 2]), [2, 1])
	// ⎡9  8  7⎤
	// ⎣6  5  4⎦
}
