package op

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"syngar/internal/array"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func numbered(r *Rules, shape ...int) *array.Tensor {
	t, _ := array.MATLAB.Numbered(must(array.Blank(shape)))
	return r.Normal(t.(*array.Tensor))
}

// On [1 3 5; 2 4 6], by NumPy's rules.
func TestEachOperatorsMeaningAndCode(t *testing.T) {
	cases := map[string][4]string{
		"Reshape":        {"3, -1", "[1 3; 5 2; 4 6]", "x.reshape(3, -1)", "reshape(x.', [], 3).'"},
		"ReshapeColumns": {"3, 2", "[1 4; 2 5; 3 6]", "x.reshape(3, 2, order='F')", "reshape(x, [3 2])"},
		"Transpose":      {"1, 0", "[1 2; 3 4; 5 6]", "x.T", "x.'"},
		"Flip":           {"1", "[5 3 1; 6 4 2]", "np.flip(x, 1)", "fliplr(x)"},
		"Slice":          {":, ::2", "[1 5; 2 6]", "x[:, ::2]", "x(:, 1:2:end)"},
		"Tile":           {"1, 2", "[1 3 5 1 3 5; 2 4 6 2 4 6]", "np.tile(x, (1, 2))", "repmat(x, 1, 2)"},
		"Repeat":         {"1, 2", "[1 1 3 3 5 5; 2 2 4 4 6 6]", "np.repeat(x, 2, axis=1)", "repelem(x, 1, 2)"},
		"Roll":           {"0, 1", "[5 1 3; 6 2 4]", "np.roll(x, 1, axis=1)", "circshift(x, 1, 2)"},
		"Pad":            {"0 0, 1 0 with 0", "[0 1 3 5; 0 2 4 6]", "np.pad(x, ((0, 0), (1, 0)))", "y(:, 2:end) = x;"},
		"Spread":         {"0, 1 with 9", "[1 9 3 9 5; 2 9 4 9 6]", "np.insert(x, np.arange(1, x.shape[1]).repeat(1), 9, axis=1)", "y(:, 1:2:end) = x;"},
		"Windows":        {"1, 3", "reshape([1 2 3 4 5 6], [2 1 3])", "sliding_window_view(x, 3, axis=1)", "x(:, (1:end-2).' + (0:2))"},
		"Diagonal":       {"0, 1, 1", "[3 6]", "x.diagonal(1)", "diag(x, 1).'"},
		"Diag":           {"0", "reshape([1 2 0 0 0 0 0 0 3 4 0 0 0 0 0 0 5 6], [2 3 3])", "np.eye(x.shape[1], dtype=bool)", "y(:, 1:size(x, 2)+1:end) = x;"},
		"Triu":           {"1", "[0 3 5; 0 0 6]", "np.triu(x, 1)", "triu(x, 1)"},
		"Tril":           {"0", "[1 0 0; 2 4 0]", "np.tril(x)", "tril(x)"},
		"Sum":            {"0", "[3 7 11]", "x.sum(axis=0)", "sum(x, 1)"},
		"Mean":           {`1, "keep"`, "[3; 4]", "x.mean(axis=1, keepdims=True)", "mean(x, 2)"},
		"Max":            {"1", "[5 6]", "x.max(axis=1)", "max(x, [], 2).'"},
		"Min":            {"0, 1", "[1]", "x.min(axis=(0, 1))", "min(min(x, [], 1), [], 2)"},
	}
	for _, k := range Kinds {
		c, ok := cases[k.Name]
		if !ok {
			t.Errorf("%s has no case", k.Name)
			continue
		}
		p := Program{Tree: new(Tree).Then(must(k.Parse(Strict, c[0]))), Inputs: [][]int{{2, 3}}}
		got := must(p.Tree.Eval(Strict, numbered(Strict, 2, 3))).String()
		if numpy, matlab := p.Write(NumPy), p.Write(MATLAB); got != c[1] || !strings.Contains(numpy, c[2]) || !strings.Contains(matlab, c[3]) {
			t.Errorf("%s gives %s, by %s and by %s", k.Name, got, numpy, matlab)
		}
	}
}

// eachMove visits some of every operator's moves on a few shapes, under both rules.
func eachMove(visit func(r *Rules, k *Kind, in *array.Tensor, m Move)) {
	random := rand.New(rand.NewPCG(21, 2))
	for _, dialect := range []array.Dialect{array.MATLAB, array.NumPy} {
		r := &Rules{Dialect: dialect, Fills: []float64{0}, Resizes: true}
		for _, shape := range [][]int{{6}, {3, 4}, {4, 1}, {2, 3, 2}} {
			in := numbered(r, shape...)
			for _, k := range Kinds {
				moves := k.Free(r, in.Shape())
				for _, i := range random.Perm(len(moves))[:min(8, len(moves))] {
					visit(r, k, in, moves[i])
				}
			}
		}
	}
}

func TestEveryWayToRunAMoveAgrees(t *testing.T) {
	eachMove(func(r *Rules, k *Kind, in *array.Tensor, m Move) {
		name := k.Name + m.Op.Format(r)
		out, lazy := must(r.Apply(m.Op, in)), ViewOf(in).Through(m.Map)
		for i, v := range out.Data() {
			if lazy.At(i) != v || m.Rearranges && m.Target(m.Source(i)) != i {
				t.Fatalf("%s on %s: element %d", name, in, i)
			}
		}
		if again := must(k.Parse(r, m.Op.Format(r))); !must(r.Apply(again, in)).Equal(out) {
			t.Errorf("%s does not read back", name)
		}
		if strict := new(Tree).Then(m.Op).Strict(r, [][]int{in.Shape()}); !must(strict.Eval(Strict, in)).Equal(out) {
			t.Errorf("%s on %s is not the same under strict rules", name, in)
		}
		if !k.Loses() && !slices.Equal(ViewOf(out).Undo(m.Map, in.Shape()).Data(), in.Data()) {
			t.Errorf("%s on %s is not undone", name, in)
		}
	})
}

func TestNaNSpreadsThroughEveryFold(t *testing.T) {
	in := array.Wrap([]int{3}, []float64{math.Inf(1), math.NaN(), math.Inf(-1)}, nil)
	for _, fold := range []*Fold{Sum, Mean, Max, Min} {
		if got := must(Strict.Apply(Pool{Fold: fold, Axes: []int{0}}, in)); !math.IsNaN(got.Data()[0]) {
			t.Errorf("the %s is %s", fold.name, got)
		}
	}
}

func TestPermutesInARowAreOne(t *testing.T) {
	p := Program{Tree: new(Tree).Then(Permute{1, 0}, Flip(0), Permute{1, 0}), Inputs: [][]int{{2, 3}}}
	if got := p.Write(Torch); got != "x.flip(1)" {
		t.Errorf("got %s", got)
	}
	if p.Tree = p.Tree.Then(Tile{1, 2}); p.Write(Go) != "" {
		t.Error("a tile has code in Go")
	}
}
