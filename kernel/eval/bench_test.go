package eval

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"syngar/internal/ask/explore"
	"syngar/internal/ask/search"
	"syngar/internal/output/display"
)

const (
	endless  = "example 1 -> 999999999989\n"
	snake    = "A = reshape(1:960, 15, 64); B = A; B(2:2:14, :) = fliplr(A(2:2:14, :));\nexample A -> reshape(B', 1, 960)\n"
	patches  = "A = reshape(1:150528, 224, 224, 3);\nexample A -> reshape(permute(reshape(A, [16 14 16 14 3]), [2 4 1 3 5]), 196, 768)\n"
	frame    = "A = reshape(1:6220800, 1080, 1920, 3);\nexample A -> permute(A, [3 1 2])\n"
	blocks   = "A = reshape(1:24, 4, 6);\nexample A -> cat(3, A(1:2,1:3), A(3:4,1:3), A(1:2,4:6), A(3:4,4:6))\n"
	fftshift = "A = reshape(1:192, 4, 6, 8);\nexample A -> A([3 4 1 2], [4 5 6 1 2 3], [5 6 7 8 1 2 3 4])\n"
	strings2 = `example ("UCLA", "Los Angeles, CA") -> "UCLA, Los Angeles, CA, USA"` + "\n" + `example ("Penn", "Philadelphia, PA, USA") -> "Penn, Philadelphia, PA, USA"` + "\n"
)

// bytes has two cells, parted by a form feed. Its automata have about a thousand transitions to a state.
const bytes = `%%domain bytes
rule("b := x")
rule("b := ~b", lambda a: a ^ 255)
rule("b := b + b", lambda a, b: (a + b) % 256)
rule("b := b & b", lambda a, b: a & b)
rule("b := b ^ b", lambda a, b: a ^ b)
feature("low($, {})", lambda b, k: b % (1 << k), at = range(1, 9))
infer()` + "\fexample 92 -> 27\nexample 13 -> 232\n"

// BenchmarkDraw shows one iteration of a finished or stopped run, with nothing cached.
func BenchmarkDraw(b *testing.B) {
	for _, c := range []struct{ name, setup, show string }{
		{"worked-example", "example 1 -> 9\nsynth;", "show 3"},
		{"iteration-317", endless + "step 500 size=40 refine=paper;", "show 317"},
		{"strings", strings2 + "synth;", "show 4"},
		{"fftshift", fftshift + "synth;", "show last"},
		{"patches", patches + "synth;", "show 2"},
		{"frame", frame + "synth;", "show 1"},
		{"map-of-2000", "example 1 -> 1999\nsynth engine=cfta size=40;", "show map last"},
		{"map-of-bytes", bytes + "synth;", "show map last"},
		{"map-of-blocks", blocks + "synth;", "show map 2"},
		{"map-of-strings", strings2 + "synth;", "show map 4"},
		{"run-of-500", endless + "step 500 size=40 refine=paper;", "show run"},
		{"run-of-strings", strings2 + "synth;", "show run"},
		{"stopped-search", snake + "synth timeout=2s;", "show last"},
		{"stopped-cfta", endless + "synth engine=cfta size=40 timeout=2s;", "show last"},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := New()
			for cell := range strings.SplitSeq(c.setup, "\f") {
				mustRun(b, s, cell)
			}
			run, tiles := s.run, 0
			for b.Loop() {
				s.run = &search.Search{Explorer: explore.New(run.Run, run.Domain), Ops: run.Ops}
				mustRun(b, s, c.show)
			}
			if number, ok := strings.CutPrefix(c.show, "show map "); ok {
				n, _ := strconv.Atoi(number)
				atlas, _ := s.run.Atlas(b.Context(), cmp.Or(n, len(run.Iterations)), explore.Thorough)
				tiles = len(atlas.States)
			}
			b.ReportMetric(float64(tiles), "tiles")
			b.ReportMetric(float64(run.Iterations[len(run.Iterations)-1].States), "last-states")
		})
	}
}

// BenchmarkAnswer runs whole cells: values, search and every picture.
func BenchmarkAnswer(b *testing.B) {
	for _, c := range [][2]string{{"worked-example", "example 1 -> 9\n"}, {"six-elements", "example 1:6 -> [1 2 3; 4 5 6]\n"},
		{"strings", strings2}, {"patches", patches}, {"frame", frame}} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				mustRun(b, New(), c[1]+"synth")
			}
		})
	}
}

// BenchmarkInterrupt cancels each long operation at several moments, and
// reports the longest that any took to return.
func BenchmarkInterrupt(b *testing.B) {
	table := filepath.Join(b.TempDir(), "big.csv")
	if err := os.WriteFile(table, []byte(strings.Repeat("1.5,2.5,3.5,4.5\n", 3_000_000)), 0o600); err != nil {
		b.Fatal(err)
	}
	const slow = "%%domain slow\nrule('n := id(x)', lambda x: x)\nrule('n := f(n, n)', lambda a, b: a + b + len([0 for _ in range(200000)]))\n"
	for _, c := range []struct{ name, setup, cell string }{
		{"syngar", endless, "synth size=40"},
		{"cfta", endless, "synth size=40 engine=cfta"},
		{"enum", patches, "synth engine=enum"},
		{"look-ahead", snake, "synth"},
		{"large-tensor", frame, "synth"},
		{"counting", endless + "step 500 size=40 refine=paper;", `export "` + filepath.ToSlash(table) + `.html"`},
		{"layout", snake + "synth timeout=1s;", strings.Repeat("show afta last states=2000\n", 20)},
		{"check", slow, "check"},
		{"load", "", `A = load("` + filepath.ToSlash(table) + `");`},
		{"parse", "", "A = [" + strings.Repeat("1 ", 10_000_000) + "];"},
		{"script", slow, "example 1 -> 0\nsynth"},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := New()
			mustRun(b, s, c.setup)
			var worst time.Duration
			for b.Loop() {
				for _, ms := range []int{20, 50, 90, 140, 200, 300, 450, 600} {
					start, delay := time.Now(), time.Duration(ms)*time.Millisecond
					ctx, cancel := context.WithTimeout(b.Context(), delay)
					err := s.Execute(ctx, c.cell, func(display.Output) {})
					var e *display.Error
					if cancel(); err != nil && (!errors.As(err, &e) || e.Name != "Interrupted") || err == nil && ms == 20 {
						b.Fatalf("after %d ms: %v", ms, err)
					}
					worst = max(worst, time.Since(start)-delay)
					mustRun(b, s, "")
				}
			}
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		})
	}
}
