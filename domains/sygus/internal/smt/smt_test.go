package smt

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"syngar/internal/syntax/sexpr"
	"syngar/internal/testenv"
	"syngar/synth"
)

const (
	onVectors = "bvnot bvneg bvand bvor bvxor bvnand bvnor bvxnor bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr " +
		"bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvcomp concat bv2nat"
	indexed = "(_ extract 0 0),(_ extract 7 3),(_ extract 63 1),(_ extract 99 60),(_ zero_extend 0),(_ zero_extend 5),(_ sign_extend 3),(_ sign_extend 40)," +
		"(_ rotate_left 3),(_ rotate_right 70),(_ repeat 3),(_ int2bv 8),(_ int2bv 70)"
	others = "not and or xor => = distinct ite + - * div mod abs < <= > >= str.++ str.len str.at str.substr str.replace str.replace_all str.indexof " +
		"str.to_int str.from_int str.to_code str.from_code str.is_digit str.contains str.prefixof str.suffixof str.< str.<="
)

// A use is an operator on some sorts.
type use struct {
	head string
	*Function
}

// uses returns every operator on every list of up to three sorts that it takes, and a few terms of several.
func uses(t *testing.T) (list []use) {
	sorts := []Sort{Bool, Int, String, 1, 4, 13, 32, 64, 100}
	var signatures [][]Sort
	for _, a := range sorts {
		signatures = append(signatures, []Sort{a}, []Sort{a, 4}, []Sort{a, a, a}, []Sort{Bool, a, a})
		if a != 4 {
			signatures = append(signatures, []Sort{a, a})
		}
	}
	signatures = append(signatures, []Sort{String, Int}, []Sort{String, Int, Int}, []Sort{String, String, Int})
	for _, head := range slices.Concat(strings.Fields(onVectors+" "+others), strings.Split(indexed, ",")) {
		before := len(list)
		for _, params := range signatures {
			b := NewBuilder(params)
			if result, err := b.Apply(sexpr.Generated(head, 0), []int{0, 1, 2}[:len(params)]); err == nil {
				list = append(list, use{head, b.Function(result)})
			}
		}
		if len(list) == before {
			t.Errorf("%s takes nothing", head)
		}
	}
	return list
}

func compound(t *testing.T) (list []use) {
	for text, params := range map[string][]Sort{
		"(bvshl (bvadd a (bvnot b)) #x1)":                  {4, 4},
		"(ite (= a #x1) b c)":                              {4, 4, 4},
		"(let ((d (bvmul b b))) (bvsub d (bvxor a d)))":    {64, 64},
		`(str.++ (str.at a 0) "-" (str.from_int (+ b 1)))`: {String, Int},
	} {
		b := NewBuilder(params)
		b.Resolve = func(e sexpr.Expr) (int, bool) { return strings.Index("abc", e.Text), true }
		result, err := b.Term(sexpr.Generated(text, 0))
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, use{text, b.Function(result)})
	}
	slices.SortFunc(list, func(x, y use) int { return strings.Compare(x.head, y.head) })
	return list
}

// sample favours the edges: zero, which divides; numbers near a width, which shift; places out of range.
func sample(s Sort, r *rand.Rand) synth.Value {
	switch s {
	case Bool:
		return synth.Bool(r.IntN(2) == 0)
	case String:
		return synth.Text([]string{"", "a", "ab", "aba", "abab", "b", "007", "42", "-1", "7", "é", "aé😀b", `"\u`, "99999999999999999999"}[r.IntN(14)])
	case Int:
		if r.IntN(6) == 0 {
			return synth.Integer(new(big.Int).Lsh(big.NewInt(r.Int64N(7)-3), []uint{16, 31, 62, 63, 80}[r.IntN(5)]))
		}
		return synth.Int([]int{-7, -2, -1, 0, 0, 1, 1, 2, 3, 4, 5, 42, 233}[r.IntN(13)])
	}
	n := new(big.Int)
	switch r.IntN(5) {
	case 0:
		n.SetInt64(r.Int64N(5) - 2)
	case 1:
		n.SetInt64(r.Int64N(int64(s) + 3))
	case 2:
		n.Sub(power(int(s)-1), big.NewInt(r.Int64N(2)))
	default:
		n.Lsh(n.SetUint64(r.Uint64()), 64).Add(n, new(big.Int).SetUint64(r.Uint64()<<r.IntN(3)))
	}
	return NewBitVec(s, n)
}

func samples(sorts []Sort, r *rand.Rand) (values []synth.Value) {
	for _, s := range sorts {
		values = append(values, sample(s, r))
	}
	return values
}

func TestSemanticsAreCVC5s(t *testing.T) {
	r, script := rand.New(rand.NewPCG(1, 2)), "(set-logic ALL)\n(check-sat)\n"
	var terms []string
	var ours []synth.Value
	for _, u := range uses(t) {
		eval := u.Eval()
		for range 40 {
			args := samples(u.Params, r)
			term := "(" + u.head
			for _, v := range args {
				term += " " + Literal(v)
			}
			if v := eval(args); v != nil {
				terms, ours = append(terms, term+")"), append(ours, v)
			} else if u.head != "div" && u.head != "mod" || !slices.Contains(args[1:], zero) {
				t.Errorf("%s) is undefined", term)
			}
		}
	}
	cvc5 := exec.CommandContext(t.Context(), testenv.Tool(t, "cvc5"), "--lang=smt2", "--produce-models", "--strings-exp")
	cvc5.Stdin = strings.NewReader(script + "(get-value (" + strings.Join(terms, "))\n(get-value (") + "))\n")
	out, err := cvc5.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, out[max(0, len(out)-500):])
	}
	n := 0
	err = sexpr.Each(t.Context(), strings.TrimPrefix(string(out), "sat"), func(e sexpr.Expr) error {
		pair := e.Items[0].Items
		if theirs, _ := ReadLiteral(pair[len(pair)-1]); theirs == nil || !theirs.Equal(ours[n]) {
			t.Errorf("%s is %s, but %s to cvc5", terms[n], Literal(ours[n]), pair[len(pair)-1])
		}
		n++
		return nil
	})
	if err != nil || n != len(terms) || n < 10_000 {
		t.Errorf("cvc5 gave %d values of %d: %v", n, len(terms), err)
	}
}

func TestWordsAgreeWithNumbers(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for name, meaning := range numerics {
		for _, s := range []Sort{1, 2, 7, 32, 63, 64} {
			word := onWords(strings.TrimPrefix(name, "bv"), s).word
			for range 200 {
				a, b := sample(s, r), sample(s, r)
				if want := NewBitVec(s, meaning(Number(a), Number(b), int(s))); word(Pack(a), Pack(b), 0) != want.word {
					t.Fatalf("%s of %s and %s is %s, but the word is %x", name, a, b, want, word(Pack(a), Pack(b), 0))
				}
			}
		}
	}
}

// Whatever meets the want for an argument must make the result meet its own.
func TestUndoingIsSound(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for _, u := range append(uses(t), compound(t)...) {
		eval := u.Eval()
		for at, s := range u.Params {
			undo, met := u.Undo(at), 0
			for n := 0; n < 300 && undo != nil; n++ {
				args := samples(u.Params, r)
				own, result := args[at], eval(args)
				if result == nil {
					continue
				}
				want := synth.Formula{synth.Is(result)}
				if n%3 == 0 {
					want = synth.Formula{synth.Is(sample(u.Sort(), r))}
				} else if mask := []uint64{r.Uint64(), lowBits(r.IntN(64))}[r.IntN(2)] | 1; n%3 == 1 && u.Sort() > 0 && u.IsWords() {
					want = Known(u.Sort(), synth.Bits{Value: Pack(result), Mask: mask})
				}
				args[at] = nil
				needed := undo(want, args)
				tries := []synth.Value{own, sample(s, r)}
				if v, exact := needed.Exact(); exact {
					tries = append(tries, v)
				} else if known := bitsOf(needed); s.IsWord() {
					tries = append(tries, Unpack(s, known.Value|Pack(tries[1])&^known.Mask))
				}
				for _, args[at] = range tries {
					if got := eval(args); needed.Holds(args[at]) && got != nil && !want.Holds(got) {
						t.Fatalf("%s on %v is %s, though argument %d has %s for %s", u.head, args, got, at, needed.Format("it"), want.Format("it"))
					}
				}
				if needed.Holds(own) {
					met++
				}
			}
			if undo != nil && met == 0 {
				t.Errorf("%s on %v is never undone to its own argument %d", u.head, u.Params, at)
			}
		}
	}
}

func TestTransformersAreSoundAndWordsTheSame(t *testing.T) {
	r, derived := rand.New(rand.NewPCG(7, 8)), map[string]bool{}
	for _, u := range append(uses(t), compound(t)...) {
		eval := u.Eval()
		for range 60 {
			args := samples(u.Params, r)
			formulas, words, got := make([]synth.Formula, len(args)), make([]uint64, len(args)), eval(args)
			for i, v := range args {
				formulas[i] = slices.DeleteFunc(Facts(v, true), func(synth.Predicate) bool { return r.IntN(3) == 0 })
				if i > 0 && r.IntN(2) == 0 {
					formulas[i] = synth.Formula{synth.Is(v)}
				}
				if u.IsWords() {
					words[i] = Pack(v)
				}
			}
			f := u.Transform(formulas)
			if got != nil && !f.Holds(got) {
				t.Fatalf("%s on %v is %s, but its transformer says %s", u.head, args, got, f.Format("it"))
			} else if u.IsWords() && u.Packed().Eval(words) != Pack(got) {
				t.Fatalf("%s on %v is %s, but on words %x", u.head, args, got, u.Packed().Eval(words))
			}
			if _, exact := f.Exact(); len(f) > 0 && !exact {
				derived[u.head] = true
			}
		}
	}
	for _, head := range strings.Fields("bvnot bvand bvxor bvnor bvadd bvmul bvshl bvashr concat ite + - * str.++ str.at str.substr") {
		if !derived[head] {
			t.Errorf("the transformer of %s derives no fact", head)
		}
	}
}

func TestLiteralsReadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for range 300 {
		v := sample([]Sort{Bool, Int, String, 3, 64, 100}[r.IntN(6)], r)
		if got, err := ReadLiteral(sexpr.Generated(Literal(v), 0)); err != nil || !v.Equal(got) || v.Hash() != got.Hash() {
			t.Errorf("%s reads as %v, %v", Literal(v), got, err)
		}
	}
	for text, want := range map[string]string{"(_ bv258 8)": "#x02", "-12": "-12", "#b101": "#b101", "#xAb": "#xab", "|true|": "<nil>"} {
		if got, _ := ReadLiteral(sexpr.Generated(text, 0)); fmt.Sprint(got) != want {
			t.Errorf("%s reads as %v", text, got)
		}
	}
}
