package sygus_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"syngar/internal/ask/proofcheck"
	"syngar/internal/testenv"
	"syngar/synth"
	"syngar/synth/ability"
)

// theories has a file for each, up to its constraints.
var theories = map[string]string{
	"words": `(synth-fun f ((x (_ BitVec 16)) (y (_ BitVec 16))) (_ BitVec 16) ((Start (_ BitVec 16)
		(x y (bvnot Start) (bvlshr Start #x0001) (bvand Start Start) (bvor Start Start) (bvxor Start Start) (bvsub Start Start) (bvmul Start Start)))))
		(constraint (= (f #x9a31 #x07c6) #x0000)) (constraint (= (f #x1be4 #xe9d2) #x0000)) (constraint (= (f #x7707 #x4c9d) #x0000)) (constraint (= (f #xd34a #xa161) #x0000))
		(constraint (= (f #x0003 #xffff) #x0000))`,
	"truths": `(synth-fun f ((a Bool) (b Bool) (c Bool) (d Bool)) Bool ((Start Bool (a b c d (not Start) (and Start Start) (xor Start Start) (=> Start Start)))))` + rows(),
	"integers": `(synth-fun f ((x Int) (y Int)) Int ((Start Int (x y 1 (+ Start Start) (- Start Start) (* Start Start) (ite B Start Start))) (B Bool ((< Start Start)))))
		(constraint (= (f 3 17) 0)) (constraint (= (f 25 -4) 0)) (constraint (= (f -9 2) 0)) (constraint (= (f 11 8) 0)) (constraint (= (f 6 31) 0))`,
	"strings": `(synth-fun f ((s String)) String ((Start String (s "-" (str.++ Start Start) (str.at Start I) (str.substr s I I) (str.replace Start "-" Start)))
		(I Int (0 2 (+ I I) (str.len s)))))
		(constraint (= (f "ab-cde") "")) (constraint (= (f "x-yz") "")) (constraint (= (f "longer-one") ""))`,
}

func rows() (text string) {
	for n := range 16 {
		text += fmt.Sprintf("(constraint (f %t %t %t %t))", n&1 > 0, n&2 > 0, n&4 > 0, n&8 > 0)
	}
	return text
}

func randomProgram(g *synth.Grammar, s *synth.Symbol, operators int, r *rand.Rand) *synth.Program {
	if s.Input > 0 {
		return &synth.Program{Symbol: s}
	} else if s.Terminal() {
		return &synth.Program{Symbol: s, Constant: s.Constants[r.IntN(len(s.Constants))]}
	}
	own := slices.DeleteFunc(slices.Clone(g.Productions), func(p *synth.Production) bool { return p.Result != s })
	if fitting := slices.DeleteFunc(slices.Clone(own), func(p *synth.Production) bool { return p.Bare != (operators <= 0) }); len(fitting) > 0 {
		own = fitting
	}
	p := &synth.Program{Symbol: s, Production: own[r.IntN(len(own))]}
	operators--
	for i, arg := range p.Production.Args {
		share := operators
		if i+1 < len(p.Production.Args) {
			share = r.IntN(max(1, operators+1))
		}
		p.Args, operators = append(p.Args, randomProgram(g, arg, share, r)), operators-share
	}
	return p
}

// randomTask returns one whose outputs are those of a program of about so many operators.
func randomTask(t *testing.T, theory string, operators int, seed uint64) (synth.Task, *synth.Program) {
	task := taskOf(t, theories[theory])
	g := task.Domain.Grammar()
	p := randomProgram(g, g.Start, operators, rand.New(rand.NewPCG(seed, 25)))
	for i, e := range task.Examples {
		task.Examples[i].Out, _ = p.Eval(e.In...)
	}
	return task, p
}

func learn(t *testing.T, task synth.Task, o synth.Options) *synth.Run {
	t.Helper()
	o.Timeout, o.Effort = time.Hour, cmp.Or(o.Effort, 30_000_000)
	r, err := synth.NewRun(task, o)
	if err == nil {
		err = r.Finish(t.Context())
	}
	if err != nil || r.Program == nil || r.Wrong(r.Program, 1) != nil {
		t.Fatal(err, r.Status, r.Reason, r.Program, task.Examples)
	}
	return r
}

// checkWants holds each want to the part of the candidate that is said to meet it, and returns how many there are.
func checkWants(t *testing.T, r *synth.Run, it *synth.Iteration, w *synth.Want) (met int) {
	for i, e := range it.Examples {
		if got, err := w.Met.Eval(r.Task.Examples[e].In...); len(w.Values[i]) > 0 && (err != nil || !w.Values[i].Holds(got)) {
			t.Errorf("%s gives %v, and so does not meet %s", w.Met, got, w.Values[i].Format("it"))
		}
	}
	for _, next := range w.Next {
		if next.Met != nil && next.Met.String() != w.Met.Args[next.At].String() {
			t.Errorf("%s is not argument %d of %s", next.Met, next.At, w.Met)
		} else if next.Met != nil {
			met += checkWants(t, r, it, next)
		}
	}
	return met + 1
}

func TestEveryWayOfSearchingAgrees(t *testing.T) {
	for theory := range theories {
		workedBack, unproved := 0, 0
		for seed := range uint64(14) {
			task, p := randomTask(t, theory, 3+int(seed%3)+3*strings.Count(theory, "strings"), seed)
			least := learn(t, task, synth.Options{Engine: synth.Enum}).Program.Cost()
			for _, o := range []synth.Options{{}, {Back: synth.No}, {Engine: synth.CFTA, Back: synth.Yes}} {
				r := learn(t, task, o)
				if cost := r.Program.Cost(); cost < least || cost > least && !r.Unproved || r.Unproved && o.Back == synth.No {
					t.Errorf("%s under %v: %s costs %d, and the cheapest %d", p, o, r.Program, cost, least)
				}
				for _, it := range r.Iterations {
					if it.Proof != nil {
						if err := proofcheck.Check(task.Domain, it.Candidate, it.Proof, task.Examples[it.Counterexample]); err != nil {
							t.Errorf("%s: %v", it.Candidate, err)
						}
					}
					if it.Wants != nil && checkWants(t, r, it, it.Wants) > 1 {
						workedBack++
					}
				}
				if r.Unproved {
					unproved++
				}
			}
		}
		if workedBack < 2 || theory == "integers" && unproved == 0 {
			t.Errorf("%s: only %d candidates were worked back to, and %d answers are unproved", theory, workedBack, unproved)
		}
	}
}

func TestAnAnswerThatWasWorkedBackToIsInItsAutomaton(t *testing.T) {
	task, _ := randomTask(t, "words", 8, 3)
	r, again := learn(t, task, synth.Options{}), learn(t, task, synth.Options{})
	n := len(r.Iterations)
	last := r.Iterations[n-1]
	if last.Wants == nil || !r.Unproved || again.Program.String() != r.Program.String() || again.Iterations[n-1].Effort != last.Effort {
		t.Fatal(r.Program, again.Program, last)
	}
	for _, states := range []int{100, 3000} { // the second is built again
		a, err := r.Searched(t.Context(), n, states)
		if err != nil {
			t.Fatal(err)
		}
		if run, ok := a.Follow(r.Program); !ok || !run[len(run)-1].To.Final || len(a.States)+a.OmittedStates != last.States {
			t.Errorf("%d of %d states do not have the run of %s", len(a.States), last.States, r.Program)
		}
	}
	if plain, err := synth.Learn(t.Context(), task, synth.Options{Engine: synth.Enum, Effort: 10 * last.Effort}); err != nil || plain.Program != nil {
		t.Errorf("without working back, ten times the effort is enough: %v", err)
	}
}

func TestConditionsReachAThousandExamples(t *testing.T) {
	source := `(define-fun im ((c (_ BitVec 32)) (a (_ BitVec 32)) (b (_ BitVec 32))) (_ BitVec 32) (ite (= c #x00000001) a b))
		(synth-fun f ((x (_ BitVec 32))) (_ BitVec 32) ((Start (_ BitVec 32)
		(x #x00000001 (bvnot Start) (bvlshr Start #x00000004) (bvand Start Start) (bvxor Start Start) (bvadd Start Start) (im Start Start Start)))))`
	r := rand.New(rand.NewPCG(1, 1))
	for range 1000 {
		x := r.Uint32()
		out := map[bool]uint32{true: x + x>>4 + x, false: ^x >> 4}[x&1 == 1]
		if x>>8&1 == 1 && x>>4&1 == 1 {
			out = x ^ (x+1)>>4>>4 + x
		}
		source += fmt.Sprintf("(constraint (= (f #x%08x) #x%08x))", x, out)
	}
	if run := learn(t, taskOf(t, source), synth.Options{}); strings.Count(run.Program.String(), "im(") > 4 || !run.Unproved {
		t.Error(run.Program)
	}
}

func TestInfeasibleIsOnlyForAnySize(t *testing.T) {
	const evens = `(synth-fun f ((x Int)) Int ((Start Int (x %s (+ Start Start) (* Start Start))))) (constraint (= (f 4) 7))`
	for source, want := range map[string]bool{
		fmt.Sprintf(evens, "2"): true,
		`(synth-fun f ((x (BitVec 8))) (BitVec 8) ((Start (BitVec 8) (x (bvand Start Start) (bvshl Start #x01))))) (constraint (= (f #x06) #x03))`: true,
		`(synth-fun f ((x Int)) Int) (constraint (= (f 1) 1)) (constraint (= (f 1) 2))`:                                                            true,
		`(synth-fun f ((x Int)) Int ((Start Int (x 1 (ite B Start Start))) (B Bool ((< x 1))))) (constraint (= (f 2) 2)) (constraint (= (f 3) 1))`: true,
		// Some other constant would do, and so might whatever a division by zero gives.
		`(synth-fun f ((x Int)) Int ((Start Int ((Constant Int))))) (constraint (= (f 4) 7))`: false,
		`(synth-fun f ((x Int)) Int ((Start Int (x (div x 0))))) (constraint (= (f 4) 7))`:    false,
	} {
		for _, o := range []synth.Options{{}, {Engine: synth.CFTA, Back: synth.Yes, Size: 3}} {
			r := solve(t, source, o)
			if r.Program != nil || !r.Status.Final() || r.Infeasible && !want || o.Size == 0 && r.Infeasible != want {
				t.Errorf("%s: %s, %v", source, code(r), r.Infeasible)
			}
		}
	}
	if r := solve(t, fmt.Sprintf(evens, "1"), synth.Options{Size: 2}); r.Status != synth.NoProgram || r.Infeasible {
		t.Error(r.Reason)
	}
}

func TestAReferenceIsCheckedInFullOrByCVC5OrElseTested(t *testing.T) {
	// Only one input in 2^32 shows that x is not the answer.
	const rare = `(synth-fun f ((x (_ BitVec 32))) (_ BitVec 32) ((Start (_ BitVec 32) (x #x00000000 (ite B Start Start))) (B Bool ((= (bvmul x #x9e3779b1) #x12345678)))))
		(declare-var x (_ BitVec 32)) (constraint (= (f x) (ite (= (bvmul x #x9e3779b1) #x12345678) #x00000000 x)))`
	const small = `(synth-fun f ((x (_ BitVec 12))) (_ BitVec 12) ((Start (_ BitVec 12) (x #x000 (ite B Start Start))) (B Bool ((= (bvmul x #x3b1) #x678)))))
		(declare-var x (_ BitVec 12)) (constraint (= (f x) (ite (= (bvmul x #x3b1) #x678) #x000 x)))`
	expect := func(source, answer, how string, isProved bool) {
		t.Helper()
		r := solve(t, source, synth.Options{})
		if sentence, proved := r.Task.Domain.(ability.Assurer).Assurance(r.Program); !strings.HasPrefix(r.Program.String(), answer) || !strings.Contains(sentence, how) || proved != isProved {
			t.Errorf("%s: %s", r.Program, sentence)
		}
	}
	testenv.Tool(t, "cvc5")
	expect(rare, "ite(", "as cvc5 has proved", true)
	expect(`(synth-fun f ((x Int) (y Int)) Int) (declare-var x Int) (declare-var y Int) (constraint (= (f x y) (ite (< x y) y x)))`, "ite(", "as cvc5 has proved", true)
	t.Setenv("PATH", "")
	expect(rare, "x", "tested, and not proved", false)
	expect(small, "ite(", "on all 4096 inputs", true)
}

// functions lists the truth tables of each symbol of a circuit's grammar, and shares nothing with the engine.
func functions(task synth.Task, s *synth.Symbol, known map[*synth.Symbol][]uint64) []uint64 {
	if s.Input > 0 {
		return []uint64{table(task, func(e synth.Example) synth.Value { return e.In[s.Input-1] })}
	} else if known[s] != nil {
		return known[s]
	}
	set, all := map[uint64]bool{}, uint64(1)<<len(task.Examples)-1
	for _, p := range task.Domain.Grammar().Productions {
		if p.Result != s {
			continue
		}
		last := []uint64{0}
		if len(p.Args) == 2 {
			last = functions(task, p.Args[1], known)
		}
		op := slices.Index([]string{"id", "not", "and", "or", "xor"}, p.Name)
		for _, a := range functions(task, p.Args[0], known) {
			for _, b := range last {
				set[[...]uint64{a, a ^ all, a & b, a | b, a ^ b}[op]] = true
			}
		}
	}
	known[s] = slices.Collect(maps.Keys(set))
	return known[s]
}

func table(task synth.Task, of func(synth.Example) synth.Value) (bits uint64) {
	for i, e := range task.Examples {
		if of(e) == synth.Bool(true) {
			bits |= 1 << i
		}
	}
	return bits
}

// hasCircuit undoes the last gate by hand, since its pairs are too many to list.
func hasCircuit(task synth.Task) bool {
	want, all := table(task, func(e synth.Example) synth.Value { return e.Out }), uint64(1)<<len(task.Examples)-1
	below := functions(task, task.Domain.Grammar().Productions[0].Args[0], map[*synth.Symbol][]uint64{})
	slices.Sort(below)
	var near []uint64
	for _, a := range below {
		if _, found := slices.BinarySearch(below, a^want); found || a == want^all {
			return true
		} else if a&want == want || a|want == want {
			near = append(near, a)
		}
	}
	return slices.ContainsFunc(near, func(a uint64) bool {
		return slices.ContainsFunc(near, func(b uint64) bool { return a&b == want || a|b == want })
	})
}

func TestPublicSuites(t *testing.T) {
	testenv.Long(t)
	for pattern, least := range map[string]int{"sygus/circuits/*": 53, "sygus/deobfuscation/*_1?0.sl": 9, "sygus/conditionals/*_1?_1000.sl": 2,
		"sygus/conditionals/*gen_1.2.sl": 1, "sygus/bit-tricks/hd-0[1-8]*": 8, "tasks/sygus-2017/*name.sl": 4, "tasks/sygus-2017/univ_[1-3].sl": 3} {
		paths, _ := filepath.Glob(filepath.Join(testenv.Shared(t, filepath.Dir(pattern)), filepath.Base(pattern)))
		decided := 0
		for _, path := range paths {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			r := solve(t, string(source), synth.Options{Effort: 8_000_000})
			if r.Program != nil && r.Wrong(r.Program, 1) != nil || r.Infeasible && hasCircuit(r.Task) {
				t.Errorf("%s: %s", path, code(r))
			} else if r.Program != nil || r.Infeasible {
				decided++
			}
		}
		if decided < least {
			t.Errorf("%s: %d of %d are decided", pattern, decided, len(paths))
		}
	}
}
