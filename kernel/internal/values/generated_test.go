package values_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/internal/testenv"
	"syngar/kernel/internal/values"
)

var (
	seed        = flag.Uint64("seed", 1, "of the generated expressions")
	expressions = flag.Int("expressions", 1500, "how many to generate in each notation")
)

// A grammar has, for each symbol, the texts that <symbol> may become. Its file
// has a line "SYMBOL: TEXT ¦ TEXT …", or several, for each. Past the depth, <A> is a <leaf>.
type grammar map[string][]string

var symbol = regexp.MustCompile(`<\w+>`)

func (g grammar) expand(rng *rand.Rand, text string, depth int) string {
	return symbol.ReplaceAllStringFunc(text, func(s string) string {
		name, left := strings.Trim(s, "<>"), depth
		if name == "A" {
			if left--; left < 0 {
				name = "leaf"
			}
		}
		return g.expand(rng, g[name][rng.IntN(len(g[name]))], left)
	})
}

func generate(t *testing.T, path string) (cells []string) {
	g, rng := grammar{}, rand.New(rand.NewPCG(*seed, 0))
	for _, line := range lines(readFile(t, path)) {
		name, texts, _ := strings.Cut(line, ": ")
		g[name] = append(g[name], strings.Split(texts, " ¦ ")...)
	}
	for range *expressions {
		cells = append(cells, g.expand(rng, "<cell>", 1+rng.IntN(3)))
	}
	return cells
}

// agreeOrRefuse checks that no cell has another value than the one that the real thing gives it.
func agreeOrRefuse(t *testing.T, prelude string, cells, answers []string) {
	if len(cells) != len(answers) {
		t.Fatalf("%d answers to %d cells", len(answers), len(cells))
	}
	var agreed, refused, extended int
	for i, src := range cells {
		r, err := run(t.Context(), values.NewEnv(), prelude+src)
		switch {
		case answers[i] == "error" && err == nil:
			extended++
			t.Logf("only here: %s", src)
			continue
		case answers[i] == "error":
			continue
		case err != nil:
			refused++
			t.Logf("refused: %s: %v", src, err)
			continue
		}
		want, tolerance := parseTensor(t, answers[i]), 1e-12
		// A narrow float keeps the digits with which it would be printed.
		if strings.Contains(src, "float16") {
			tolerance = 2e-3
		} else if strings.Contains(src, "float32") {
			tolerance = 1e-5
		}
		got, ok := r.Value.(*array.Tensor)
		if !ok {
			got = mustRun(t, values.NewEnv(), "double("+r.Value.String()+")").Value.(*array.Tensor)
		}
		sameShape := slices.Equal(got.Shape(), want.Shape()) || len(want.Shape()) == 0 && !r.NumPy && got.Len() == 1
		if agreed++; !sameShape || !slices.EqualFunc(got.Data(), want.Data(), func(a, b float64) bool {
			return array.Same(a, b) || math.Abs(a-b) <= tolerance*max(1, math.Abs(a))
		}) {
			t.Errorf("%s\n\tgot %v %v, want %v %v", src, got.Shape(), got, want.Shape(), want)
		}
	}
	t.Logf("of %d: %d agreed, %d were refused, and %d have a value only here", len(cells), agreed, refused, extended)
	if agreed < len(cells)/3 || refused > agreed/3 {
		t.Errorf("only %d agreed, and %d were refused", agreed, refused)
	}
}

func TestGeneratedExpressionsAgreeWithOctave(t *testing.T) {
	cells := generate(t, "testdata/octave.grammar")
	agreeOrRefuse(t, "", cells, octaveAnswers(t, cells))
}

func TestGeneratedExpressionsAgreeWithNumPy(t *testing.T) {
	cells, path := generate(t, "testdata/numpy.grammar"), filepath.Join(t.TempDir(), "cells.txt")
	if err := os.WriteFile(path, []byte(strings.Join(cells, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	agreeOrRefuse(t, "import numpy as np\n", cells, lines(output(t, testenv.Python(t, "numpy"), "testdata/oracle.py", "evaluate", path)))
}
