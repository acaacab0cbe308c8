package size

import (
	"fmt"
	"strings"
	"testing"
)

func written(sizes ...Size) string {
	var parts []string
	for _, s := range sizes {
		parts = append(parts, s.Format(func(i int) string { return fmt.Sprint("n", i+1) }, "*", "/"))
	}
	return strings.Join(parts, " ")
}

func TestSizesReadBackAsTheyAreWritten(t *testing.T) {
	for text, want := range map[string]string{"2*n1*n2/3": "2*n1*n2/3", "n2*4/6": "2*n2/3", "7": "7", "n0": "", "n1*n1": "", "n1/0": "", "x": ""} {
		s, err := Parse(text, 1)
		if (err != nil) != (want == "") || err == nil && written(s) != want {
			t.Errorf("%s is %s, %v", text, written(s), err)
		}
	}
}

func TestResolve(t *testing.T) {
	shape := []Size{Variable(0).Over(Const(2)), Const(4), Rest}
	for want, from := range map[string][]int{"[3 4 2] <nil>": {6, 4}, "[] 5 is not a multiple of 2": {5, 4}, "[] 18 elements are not a multiple of 12": {6, 3}} {
		if got := strings.TrimSpace(fmt.Sprintln(Resolve(shape, from, from[0]*from[1]))); got != want {
			t.Errorf("from %v: %s", from, got)
		}
	}
}

func TestExpressFindsOneRuleForAllShapes(t *testing.T) {
	from := [][]int{{6, 5}, {22, 7}}
	if sizes, ok := Express(from, [][]int{{3, 10}, {11, 14}}); !ok || written(sizes...) != "n1/2 2*n2" || written(WithRest(sizes)...) != "n1/2 -1" {
		t.Errorf("got %s, %v", written(sizes...), ok)
	}
	if sizes, ok := Express(from, [][]int{{3, 10}, {2, 77}}); ok {
		t.Errorf("got %s", written(sizes...))
	}
	if got := fmt.Sprint(Divisors([][]int{{4}, {6}})); got != "[[1 1] [2 2] [2 3] [4 6]]" {
		t.Errorf("the divisors are %s", got)
	}
}
