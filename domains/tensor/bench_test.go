package tensor

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// BenchmarkRandomPrograms solves 1,000 seeded programs of up to four operators
// on up to 10,000 elements, every third with values that repeat.
func BenchmarkRandomPrograms(b *testing.B) {
	var elapsed []time.Duration
	for b.Loop() {
		r := rand.New(rand.NewPCG(1, 10000))
		for i := range 1000 {
			rules := dialect{rowMajor: i%2 == 1}
			in, out, ops := randomTask(r, rules, 10_000, min(4, 2+i/2%4))
			if i%3 == 0 {
				in, out = pixels(r, 256, in, out)
			}
			trace := solve(rules, in, out, synth.Options{Memory: 200 << 20})
			if trace.Program == nil || trace.Program.Size() > ops {
				b.Fatalf("%v -> %v: %s %v", in.Shape(), out.Shape(), trace.Status, trace.Program)
			}
			elapsed = append(elapsed, trace.Elapsed)
		}
	}
	slices.Sort(elapsed)
	b.ReportMetric(elapsed[len(elapsed)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(elapsed[len(elapsed)-1].Seconds()*1000, "worst-ms")
}

// pixels replaces the numbers of a numbered task by random ones below levels.
func pixels(r *rand.Rand, levels int, in, out *Tensor) (*Tensor, *Tensor) {
	values := make([]float64, in.Len()+1)
	for i := range values {
		values[i] = float64(r.IntN(levels))
	}
	paint := func(t *Tensor) *Tensor {
		data := make([]float64, t.Len())
		for i, v := range t.Data() {
			data[i] = values[int(v)]
		}
		return array.Wrap(t.Shape(), data, nil)
	}
	return paint(in), paint(out)
}

func benchmarkTask(b *testing.B, name string, in, out *Tensor, size int) {
	for _, values := range []string{"distinct", "bytes"} {
		b.Run(name+"/"+values, func(b *testing.B) {
			in, out := in, out
			if b.ReportAllocs(); values == "bytes" {
				in, out = pixels(rand.New(rand.NewPCG(1, 2)), 256, in, out)
			}
			for b.Loop() {
				if trace := solve(dialect{}, in, out, synth.Options{}); trace.Program == nil || trace.Program.Size() > size {
					b.Fatal(trace.Status, trace.Program)
				}
			}
		})
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, width := range []int{224, 2240} {
		in := numbered(dialect{}, 224, width, 3)
		patches := must(must(in.Reshape([]int{16, 14, 16, width / 16, 3})).Permute([]int{1, 3, 0, 2, 4}))
		benchmarkTask(b, fmt.Sprintf("patches-224x%dx3", width), in, must(patches.Reshape([]int{14 * width / 16, 768})), 3)
	}
	for _, height := range []int{108, 1080} {
		in := numbered(dialect{}, height, 1920, 3)
		benchmarkTask(b, fmt.Sprintf("frame-%dx1920x3", height), in, must(in.Permute([]int{2, 0, 1})), 1)
	}
}

// BenchmarkRefutation asks for the rows of a matrix in alternating directions.
// No invariant refutes that, so every program of up to six operators must be.
func BenchmarkRefutation(b *testing.B) {
	for _, shape := range [][]int{{5, 6}, {7, 8}, {9, 8}, {9, 16}} {
		b.Run(nd.Times(shape), func(b *testing.B) {
			in := numbered(dialect{}, shape...)
			data := slices.Clone(array.Transposed(in).Data())
			for row := 1; row < shape[0]; row += 2 {
				slices.Reverse(data[row*shape[1] : (row+1)*shape[1]])
			}
			for b.Loop() {
				if trace := solve(dialect{}, in, array.Wrap([]int{1, len(data)}, data, nil), synth.Options{}); trace.Status != synth.NoProgram {
					b.Fatal(trace.Status, trace.Program)
				}
			}
		})
	}
}
