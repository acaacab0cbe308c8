package eval

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/testenv"
)

// What each input that was once misread or refused must show, spacing aside.
var inputFaults = map[string]string{
	"logical-index.syn":          "1×2 array 16 5",
	"numpy-remainder.syn":        "% begins a comment",
	"numpy-list-index.syn":       "2×1 array 1 4",
	"numpy-matrix-power.syn":     "2×2 array 7 10 15 22",
	"numpy-new-axis.syn":         "3×1 array 0 1 2 3-element array 0 1 2",
	"numpy-shape.syn":            "(2, 3) 2 2×3 array",
	"numpy-shape-assignment.syn": "2×2 array 0 1 2 3",
	"matlab-nan.syn":             "2×2 array NaN NaN NaN NaN",
	"python-lists.syn":           "x.reshape(-1, 2).T.reshape(-1)",
	"string-array.syn":           "In NumPy: x.T",
	"tf-constant.syn":            "2×2 array 3 4 5 6",
	"tf-print.syn":               "2×2 array 3 4 5 6",
	"tf-repr.syn":                "2-element array 3 4",
	"pandas-print.syn":           "index, and both were left out. a = 2×2 array 3 4 5 6",
	"r-commented-print.syn":      "b = 2×2 array 3 5 4 6",
	"r-prompt.syn":               "m = 2×2 array 3 5 4 6",
	"r-arrow.syn":                "paste what R prints",
	"pandas-constructor.syn":     "paste what pandas prints",
	"half.npy":                   "1.00136e-05 2.99811e-05 -6.00219e-05 1",
	"header-no-spaces.npy":       "2×3 array 0 1 2 3 4 5",
	"header-key-order.npy":       "2×3 array 0 1 2 3 4 5",
	"header-python2.npy":         "2×3 array 0 1 2 3 4 5",
	"one.npz":                    "2×3 array 0 1 2 3 4 5",
}

func TestInputFaults(t *testing.T) {
	t.Chdir(testenv.Shared(t, "faults/input"))
	var expected map[string]string
	if err := json.Unmarshal([]byte(read(t, "expected.json")), &expected); err != nil || len(expected) != len(inputFaults)+1 { // and a notebook
		t.Errorf("there are %d faults: %v", len(expected), err)
	}
	for name, want := range inputFaults {
		cell := "load('" + name + "')"
		if filepath.Ext(name) == ".syn" {
			cell = read(t, name)
		}
		if _, text, _ := execute(t.Context(), New(), cell); !strings.Contains(strings.Join(strings.Fields(text), " "), want) {
			t.Errorf("%s lacks %q:\n%s", name, want, text)
		}
	}
}

// Each case is the inputs, and an output for which a search must find a program.
var emitting = [][2]string{
	{"x = reshape(1:24, 2, 3, 4)", "permute(x, [3 1 2])"},
	{"x = reshape(1:24, 4, 6)", "reshape(permute(reshape(x, 2, 2, 6), [1 3 2]), 2, [])"},
	{"x = reshape(1:6, 2, 3)", "reshape(fliplr(x), 2, 1, 3)"},
	{"x = reshape(1:6, 2, 1, 3)", "squeeze(x)'"},
	{"x = np.arange(12)", "x.reshape(3, 4).T[::-1]"},
	{"x = np.arange(24).reshape(4, 6)", "x.reshape(2, 2, 3, 2).transpose(0, 2, 1, 3).reshape(6, 4)"},
	{"x = magic(4)", "x(1:2:end, 2:end)"},
	{"x = magic(3)", "repelem(circshift(x, 1, 2), 2, 1)"},
	{"x = magic(3)", "[triu(x); NaN(1, 3)]"},
	{"x = np.arange(1, 7) ** 2", "np.lib.stride_tricks.sliding_window_view(x, 3).mean(axis=1)"},
	{"x = np.arange(18).reshape(2, 3, 3)", "x.diagonal(0, 1, 2)"},
	{"x = np.arange(1, 7).reshape(2, 3)", "np.insert(x, [1, 2], 0, axis=1)"},
	{"x1 = np.arange(3); x2 = x1 + 10", "np.tile(np.stack([x1, x2], axis=1), (2, 1))"},
	{"x = [8 -3 15; 4 -11 6]", "2 * x + 1"},
	{"x = [8 -3 15; 4 -11 6; 21 -2 9]", "x(x > 0)"},
	{"x = np.array([[8, 3, 15, 1], [4, 11, 6, 9], [7, 2, 5, 30]])", "np.argsort(x, axis=1)"},
	{"x = np.array([[8, 3, 15, 1], [4, 11, 6, 9], [7, 2, 5, 30]])", "np.where(x == x.max(axis=0), x, 0)"},
	{"x = np.array([8, 3, 16, 7, 21])", "x.cumsum() / np.arange(1, 6)"},
	{"x1 = np.array([14, 3, 27, 8, 22]); x2 = np.array([1, 2, 0, 1, 2])", "np.bincount(x2, x1)"},
	{"x1 = np.array([[4, 9, 7], [3, 2, 5]]); x2 = x1 + 7", "(x1 * x2).sum(axis=1)"},
}

func TestEmittedCodeRunsInACell(t *testing.T) {
	for _, c := range emitting {
		s, inputs := New(), "x"
		if strings.HasPrefix(c[0], "x1") {
			inputs = "(x1, x2)"
		}
		mustRun(t, s, c[0]+"; want = "+c[1]+";\nexample "+inputs+" -> want\nsynth timeout=600s;")
		want, _ := s.env.Lookup("want")
		for _, language := range []string{"numpy", "matlab"} {
			_, code := mustRun(t, s, "code "+language)
			if code = strings.TrimSpace(code); !strings.HasSuffix(code, ";") {
				code = "y = " + code
			}
			mustRun(t, s, code)
			got, _ := s.env.Lookup("y")
			// The languages differ only in axes of size 1, which MATLAB adds and drops.
			a, b := got.Value.(*array.Tensor), want.Value.(*array.Tensor)
			if own := want.NumPy == (language == "numpy"); own && !a.Equal(b) ||
				!slices.Equal(nd.WithoutOnes(a.Shape()), nd.WithoutOnes(b.Shape())) || !slices.EqualFunc(a.Data(), b.Data(), array.Same) {
				t.Errorf("%s\ngives %v, and %s gives %v", code, a, c[1], b)
			}
		}
	}
}
