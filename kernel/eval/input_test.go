package eval

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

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
