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
			rules := array.Dialect(i % 2)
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
				if trace := solve(array.MATLAB, in, out, synth.Options{}); trace.Program == nil || trace.Program.Size() > size {
					b.Fatal(trace.Status, trace.Program)
				}
			}
		})
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, width := range []int{224, 2240} {
		in := numbered(array.MATLAB, 224, width, 3)
		patches := must(must(in.Reshape([]int{16, 14, 16, width / 16, 3})).Permute([]int{1, 3, 0, 2, 4}))
		benchmarkTask(b, fmt.Sprintf("patches-224x%dx3", width), in, must(patches.Reshape([]int{14 * width / 16, 768})), 3)
	}
	for _, height := range []int{108, 1080} {
		in := numbered(array.MATLAB, height, 1920, 3)
		benchmarkTask(b, fmt.Sprintf("frame-%dx1920x3", height), in, must(in.Permute([]int{2, 0, 1})), 1)
	}
}

// rearranged returns the tensor of the given shape whose element at each flat
// position, in the dialect's order, is in's at the stored index from(position).
func rearranged(rules array.Dialect, in *Tensor, shape []int, from func(position int) int) *Tensor {
	data := make([]float64, in.Len())
	for position := range data {
		data[rules.Stored(shape, position)] = in.Data()[from(position)]
	}
	return rules.Normal(array.Wrap(shape, data, nil))
}

// snakes returns a matrix with every other row reversed, and with every other
// column: each as a matrix, and as a vector that follows the snake.
func snakes(rules array.Dialect, in *Tensor) (outs []*Tensor) {
	shape := in.Shape()
	for along := range 2 {
		turned := func(index [2]int) int {
			if index[1-along]%2 == 1 {
				index[along] = shape[along] - 1 - index[along]
			}
			return index[0] + index[1]*shape[0]
		}
		outs = append(outs, rearranged(rules, in, shape, func(position int) int {
			stored := rules.Stored(shape, position)
			return turned([2]int{stored % shape[0], stored / shape[0]})
		}), rearranged(rules, in, []int{in.Len()}, func(position int) int {
			var index [2]int
			index[along], index[1-along] = position%shape[along], position/shape[along]
			return turned(index)
		}))
	}
	return outs
}

// eachDialect runs a benchmark in both dialects, on distinct values and on
// random ones below levels. It reports the slowest of the searches that it makes.
func eachDialect(b *testing.B, levels int, run func(b *testing.B, rules array.Dialect, search func(in, out *Tensor) *synth.Trace)) {
	for i, name := range []string{"tensor/distinct", "tensor/repeats", "numpy/distinct", "numpy/repeats"} {
		b.Run(name, func(b *testing.B) {
			rules, worst, slowest := array.Dialect(i/2), time.Duration(0), ""
			for b.Loop() {
				r := rand.New(rand.NewPCG(1, 2))
				run(b, rules, func(in, out *Tensor) *synth.Trace {
					if i%2 == 1 {
						in, out = pixels(r, levels, in, out)
					}
					trace := solve(rules, in, out, synth.Options{})
					if trace.Elapsed > worst {
						worst, slowest = trace.Elapsed, nd.Times(in.Shape())+" to "+nd.Times(out.Shape())
					}
					return trace
				})
			}
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
			b.Log("slowest:", slowest)
		})
	}
}

// BenchmarkRefutation decides the snake orders of every matrix up to 16×16. With
// an odd number of lines most pass the invariants, so every program of up to
// six operators must be refuted.
func BenchmarkRefutation(b *testing.B) {
	eachDialect(b, 10, func(b *testing.B, rules array.Dialect, search func(in, out *Tensor) *synth.Trace) {
		for rows := 2; rows <= 16; rows++ {
			for columns := 2; columns <= 16; columns++ {
				in := numbered(rules, rows, columns)
				for _, out := range snakes(rules, in) {
					if trace := search(in, out); trace.Status != synth.NoProgram && trace.Status != synth.Solved {
						b.Fatal(rows, columns, trace.Status)
					}
				}
			}
		}
	})
}

// fftshift swaps the halves of each axis whose bit is set in axes.
func fftshift(rules array.Dialect, in *Tensor, axes int) *Tensor {
	shape := in.Shape()
	return rearranged(rules, in, shape, func(position int) (from int) {
		stored := rules.Stored(shape, position)
		for axis, stride := range nd.Strides(shape, len(shape)) {
			from += (stored/stride + axes>>axis&1*shape[axis]/2) % shape[axis] * stride
		}
		return from
	})
}

// BenchmarkFFTShift shifts volumes along every set of axes, which takes up to
// six operators.
func BenchmarkFFTShift(b *testing.B) {
	for _, shape := range [][]int{{32, 32, 8}, {24, 20, 16}} {
		b.Run(nd.Times(shape), func(b *testing.B) {
			eachDialect(b, 256, func(b *testing.B, rules array.Dialect, search func(in, out *Tensor) *synth.Trace) {
				in := numbered(rules, shape...)
				for axes := 1; axes < 1<<len(shape); axes++ {
					if trace := search(in, fftshift(rules, in, axes)); trace.Program == nil {
						b.Fatal(axes, trace.Status)
					}
				}
			})
		})
	}
}
