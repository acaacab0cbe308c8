package reading

import (
	"slices"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/internal/array/op"
	"syngar/internal/array/size"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func numbered(d array.Dialect, shape ...int) []synth.Value {
	t, _ := d.Numbered(must(array.Blank(shape)))
	return []synth.Value{t}
}

func sourceOf(d array.Dialect, tree *op.Tree, shapes ...[]int) Source {
	s := Source{Rules: &op.Rules{Dialect: d}, Tree: tree, Written: shapes[:1]}
	for _, shape := range shapes {
		in := numbered(d, shape...)
		s.Examples = append(s.Examples, synth.Example{In: in, Out: must(tree.Eval(s.Rules, in...))})
	}
	return s
}

func codes(s Source, language string) (list []string) {
	for _, r := range s.All() {
		list = append(list, r.Code(language))
	}
	return list
}

func TestAChainIsReadByItsFactors(t *testing.T) {
	fill := new(op.Tree).Then(op.Reshape{Sizes: size.Consts([]int{3, 2})}, op.Permute{1, 0})
	s := sourceOf(array.MATLAB, fill, []int{1, 6})
	if got := codes(s, op.MATLAB); !slices.Equal(got, []string{"reshape(x, 3, []).'", "reshape(x, [], 2).'"}) {
		t.Fatalf("got %v", got)
	}
	likeliest := s.All()[0]
	if out := must(likeliest.Apply(numbered(array.MATLAB, 1, 9))); out.String() != "[1 2 3; 4 5 6; 7 8 9]" || likeliest.Keeps() != "The output has 3 columns." {
		t.Errorf("it gives %s: %s", out, likeliest.Keeps())
	}
	if _, err := likeliest.Apply(numbered(array.MATLAB, 1, 7)); err == nil || !strings.Contains(err.Error(), "not a multiple of 3") {
		t.Errorf("seven elements: %v", err)
	}
}

func TestPatchesHaveAPattern(t *testing.T) {
	reshape := func(shape ...int) op.Op { return op.Reshape{Sizes: size.Consts(shape), Order: array.NumPy} }
	s := sourceOf(array.NumPy, new(op.Tree).Then(reshape(3, 2, 5, 2), op.Permute{0, 2, 1, 3}, reshape(15, 4)), []int{6, 10})
	if got := codes(s, Einops)[0]; got != "rearrange(x, '(h p) (w q) -> (h w) (p q)', p=2, q=2)" {
		t.Errorf("got %s", got)
	}
	if covered, warning := s.Covers(numbered(array.NumPy, 10, 6)); covered || !strings.Contains(warning, "as many elements in another shape") {
		t.Errorf("%v, %q", covered, warning)
	}
}

func TestASecondSizeSettlesAConstant(t *testing.T) {
	shift := new(op.Tree).Then(op.Roll{3})
	one, two := codes(sourceOf(array.NumPy, shift, []int{6}), op.NumPy), codes(sourceOf(array.NumPy, shift, []int{6}, []int{10}), op.NumPy)
	if !slices.Contains(one, "np.roll(x, x.shape[0] // 2, axis=0)") || !slices.Equal(two, []string{"np.roll(x, 3, axis=0)"}) {
		t.Errorf("one size leaves %v, and two leave %v", one, two)
	}
}
