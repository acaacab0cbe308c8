package script_test

import (
	"testing"

	"syngar/internal/files/datafile"
	"syngar/internal/testenv"
	"syngar/synth"
)

// outputs are a program's words on four examples.
type outputs [4]uint16

// enumerate is the plainest fast search for the DSL words: compiled, by size, on
// all examples at once, and keeping one program for each list of outputs. It
// returns the fewest operators that give want.
func enumerate(leaves []outputs, want outputs) int {
	unary := []func(a uint16) uint16{func(a uint16) uint16 { return ^a }, func(a uint16) uint16 { return a << 1 }}
	binary := []func(a, b uint16) uint16{
		func(a, b uint16) uint16 { return a & b }, func(a, b uint16) uint16 { return a | b },
		func(a, b uint16) uint16 { return a ^ b }, func(a, b uint16) uint16 { return a + b },
	}
	seen, bySize := map[outputs]bool{}, [][]outputs{nil}
	add := func(v outputs) bool {
		if size := len(bySize) - 1; !seen[v] {
			seen[v], bySize[size] = true, append(bySize[size], v)
		}
		return v == want
	}
	for _, v := range leaves {
		if add(v) {
			return 0
		}
	}
	for size := 1; ; size++ {
		bySize = append(bySize, nil)
		for _, f := range unary {
			for _, a := range bySize[size-1] {
				if add(outputs{f(a[0]), f(a[1]), f(a[2]), f(a[3])}) {
					return size
				}
			}
		}
		for _, f := range binary {
			for left := range size {
				for _, a := range bySize[left] {
					for _, b := range bySize[size-1-left] {
						if add(outputs{f(a[0], b[0]), f(a[1], b[1]), f(a[2], b[2]), f(a[3], b[3])}) {
							return size
						}
					}
				}
			}
		}
	}
}

func BenchmarkPlain(b *testing.B) {
	for _, name := range []string{"words-1", "words-2", "words-4", "words-5", "words-7", "words-8", "words-10", "words-11"} {
		file, err := datafile.ReadTask(b.Context(), testenv.Shared(b, "dsls/"+name+".json"), false)
		if err != nil {
			b.Fatal(err)
		}
		var x1, x2, want outputs
		for i, e := range file.Examples {
			x1[i], x2[i], want[i] = uint16(e.In[0].(synth.Int)), uint16(e.In[1].(synth.Int)), uint16(e.Out.(synth.Int))
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(enumerate([]outputs{x1, x2, {1, 1, 1, 1}}, want)), "operators")
			}
		})
	}
}
