package search_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"syngar/domains"
	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/ask/search"
	"syngar/internal/files/datafile"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
)

// randomOutput returns a small task whose output is drawn from the input's elements, with or without repeats.
func randomOutput(r *rand.Rand) synth.Example {
	shapes := [][]int{{1, 4}, {1, 5}, {1, 6}, {1, 8}, {2, 2}, {2, 3}, {3, 2}, {3, 3}, {2, 4}, {1, 1}, {1, 2}, {1, 3}}
	from, to := shapes[r.IntN(9)], shapes[r.IntN(len(shapes))]
	in, out := make([]float64, nd.Product(from)), make([]float64, nd.Product(to))
	values := []int{2, 10, 100}[r.IntN(3)]
	for i := range in {
		in[i] = float64(r.IntN(values))
	}
	order, repeats := r.Perm(len(in)), len(out) > len(in) || r.IntN(2) == 0
	for i := range out {
		if repeats {
			out[i] = in[r.IntN(len(in))]
		} else {
			out[i] = in[order[i]]
		}
	}
	return example(array.Wrap(from, in, nil), array.Wrap(to, out, nil))
}

// believed counts the tasks with random outputs that get an answer which is not put down to chance.
func believed(t testing.TB, seed uint64, count, size int) (solved, believed int) {
	r := rand.New(rand.NewPCG(seed, 23))
	for i := range count {
		s := finished(t, []string{"tensor", "numpy"}[i%2], size, randomOutput(r))
		if s.Program == nil {
			continue
		}
		solved++
		if s.Weigh() == nil {
			believed++
			t.Log(s.Task.Examples[0], s.Program)
		}
	}
	return solved, believed
}

// Longer programs are believed less, so a bound on size spares time and hides little. The benchmark has none.
func TestRandomOutputsAreSeldomBelieved(t *testing.T) {
	if testing.Short() {
		t.Skip("a thousand searches")
	}
	if solved, believed := believed(t, 1, 1000, 2); solved < 300 || believed > 10 {
		t.Errorf("of 1,000, %d are solved and %d believed", solved, believed)
	}
}

func BenchmarkRandomOutputs(b *testing.B) {
	for b.Loop() {
		solved, believed := believed(b, 2, 1000, 0)
		b.ReportMetric(float64(solved), "solved")
		b.ReportMetric(float64(believed), "believed")
	}
}

// request solves a public request, and says whether some reading of the answer is right on its check.
func request(t *testing.T, path string, size int) (s *search.Search, right bool) {
	var file struct {
		Domain string
		Check  json.RawMessage
	}
	if err := json.Unmarshal(must(os.ReadFile(path)), &file); err != nil {
		t.Fatal(err)
	}
	examples := must(datafile.ReadTask(t.Context(), path, false)).Examples
	s = finished(t, cmp.Or(file.Domain, must(domains.Detect(domains.Builtin(), examples[0], false)).Name), size, examples...)
	if s.Program == nil {
		return s, false
	}
	checkPath := filepath.Join(t.TempDir(), "check.json")
	if err := os.WriteFile(checkPath, fmt.Appendf(nil, `{"examples": [%s]}`, file.Check), 0o600); err != nil {
		t.Fatal(err)
	}
	check := must(datafile.ReadTask(t.Context(), checkPath, false)).Examples[0]
	a, _ := s.Answer().Apply(check.In)
	return s, slices.ContainsFunc(a.Outcomes, func(o search.Outcome) bool {
		return slices.Equal(o.Value.(*array.Tensor).Data(), check.Out.(*array.Tensor).Data())
	})
}

func TestRequestsThatCompute(t *testing.T) {
	if testing.Short() {
		t.Skip("forty-six searches")
	}
	var solved, flagged, missed []string
	for _, path := range tasks.Files(t, "requests/computing", "*.json") {
		switch s, right := request(t, path, 0); {
		case right:
			solved = append(solved, filepath.Base(path))
		case s.Program == nil:
		case s.Weigh() != nil:
			flagged = append(flagged, filepath.Base(path))
		default:
			missed = append(missed, filepath.Base(path))
		}
	}
	if len(solved) < 38 || len(missed) > 2 {
		t.Errorf("%d are right; of the wrong, flagged %v, and missed %v", len(solved), flagged, missed)
	}
}

func TestRightAnswersAreSeldomFlagged(t *testing.T) {
	if testing.Short() {
		t.Skip("seventy searches")
	}
	var believed, flagged []string
	for _, path := range append(tasks.Files(t, "requests/wide-array", "*.json"), tasks.Files(t, "requests/any-size", "*.json")...) {
		switch s, right := request(t, path, 3); {
		case !right:
		case s.Weigh() != nil:
			flagged = append(flagged, filepath.Base(path))
		default:
			believed = append(believed, filepath.Base(path))
		}
	}
	if len(believed) < 55 || 20*len(flagged) > len(believed)+len(flagged) {
		t.Errorf("%d are believed, and these are not: %v", len(believed), flagged)
	}
}
