package sygus_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"syngar/domains/sygus"
	"syngar/synth"
	"syngar/synth/ability"
)

func taskOf(t testing.TB, source string) synth.Task {
	t.Helper()
	problem, err := sygus.Read(t.Context(), source)
	if err != nil {
		t.Fatal(err)
	}
	task, err := problem.Task(problem.Examples()...)
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func solve(t testing.TB, source string, o synth.Options) *synth.Run {
	t.Helper()
	o.Timeout = time.Hour
	r, err := synth.NewRun(taskOf(t, source), o)
	if err == nil {
		err = r.Finish(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func code(r *synth.Run) string {
	if r.Program == nil {
		return r.Reason
	}
	return r.Task.Domain.(ability.Coder).Code("smtlib", r.Program)
}

// forms has files in every form that is read, each with the end of its answer.
var forms = map[string]string{
	// Version 1: Start need not be first, numbers have signs, and a let has sorts.
	`(synth-fun f ((x Int)) Int ((C Int (-3 5)) (Start Int (x (* Start C))))) (constraint (= (f 2) -6))`:                                                          "(* x -3))",
	`(synth-fun f ((x Int)) Int ((Start Int (x (let ((z Int Start)) (* z z z))))))(constraint (= 512 (f 2)))`:                                                     "(let ((z Int (let ((z Int x)) (* z z z)))) (* z z z)))",
	`(define-sort W (BitVec 4)) (synth-fun f ((x W)) W ((Start W ((InputVariable W) (bvnot Start))))) (constraint (= (f #b0011) #xC))`:                            "((x (_ BitVec 4))) (_ BitVec 4) (bvnot x))",
	`(synth-fun f ((s String)) Int ((Start Int ((str.to.int s) (+ Start 1))))) (constraint (= (f "41") 42))`:                                                      "(+ (str.to.int s) 1))",
	`(synth-fun |a b| ((|x y| Int)) Int ((I Int)) ((I Int (|x y| (- 2) (+ I I I))))) (constraint (= (|a b| 9) 5))`:                                                "(define-fun |a b| ((|x y| Int)) Int (+ |x y| (- 2) (- 2)))",
	`(synth-fun f ((x Int)) Int ((I Int)) ((I Int (x (+ (* 2 I) (- I 1)))))) (constraint (= (f (+ 1 2)) (let ((a 4)) (+ a a))))`:                                  "(+ (* 2 x) (- x 1)))",
	`(define-fun k () Int 7) (define-fun g ((a Int)) Int (+ a k)) (synth-fun f ((x Int)) Int ((I Int)) ((I Int (k (g I))))) (constraint (= (f 0) 14))`:            "(g k))",
	`(synth-fun f ((x Int)) Bool ((B Bool) (I Int)) ((B Bool ((< I I))) (I Int ((Variable Int) (Constant Int))))) (constraint (and (f 1) (not (f 2))))`:           "(< x 2))",
	`(synth-fun f ((x (_ BitVec 8))) (_ BitVec 4) ((H (_ BitVec 4))) ((H (_ BitVec 4) (((_ extract 3 0) x) ((_ extract 7 4) x))))) (constraint (= (f #xa5) #xa))`: "((_ extract 7 4) x))",
	`(synth-fun f ((x (_ BitVec 72))) (_ BitVec 72)) (constraint (= (f (_ bv1 72)) #xfffffffffffffffffe))`:                                                        "(bvnot x))",
	`(synth-fun f ((s String)) String) (constraint (= (f "a") "a""a")) (constraint (= (f "\u{e9}") "é""é"))`:                                                      `""""`,
	`(synth-fun f ((x Int)) Int ((A Int) (B Int)) ((A Int (B (+ A A))) (B Int (A x)))) (constraint (= (f 1) 2))`:                                                  "(+ x x))",
	// A branch that is not picked may divide by zero.
	`(synth-fun f ((x Int)) Int ((I Int) (B Bool)) ((I Int (x (div 60 x) (ite B I I))) (B Bool ((= x 0))))) (constraint (= (f 0) 0)) (constraint (= (f 5) 12))`: "(ite (= x 0) x (div 60 x)))",
	// The variables of a reference are in the order of the call.
	`(synth-fun f ((a Bool) (b Bool)) Bool ((B Bool)) ((B Bool (a b (not B) (and B B))))) (declare-var p Bool) (declare-var q Bool) (constraint (= (and p (not q)) (f q p)))`: "(and (not a) b))",
}

func TestEveryFormIsRead(t *testing.T) {
	for source, want := range forms {
		if got := code(solve(t, source, synth.Options{})); !strings.Contains(got, want) {
			t.Errorf("%s\ngives %s, without %s", source, got, want)
		}
	}
}

func TestWhatIsRefusedHasItsLineAndReason(t *testing.T) {
	const head = "(set-logic LIA)\n(synth-fun f ((x Int) (y Int)) Int)\n(declare-var x Int) (declare-var y Int)\n"
	grammar := func(rules string) string {
		return "(synth-fun f ((x Int)) Int\n" + rules + ")\n(constraint (= (f 1) 1))"
	}
	doubling := "(define-fun g0 ((a Int)) Int (+ a a))"
	for i := range 20 {
		doubling += fmt.Sprintf("(define-fun g%d ((a Int)) Int (g%d (g%[2]d a)))", i+1, i)
	}
	for source, want := range map[string]string{
		head + "(constraint (>= (f x y) x))":                               "line 4: (>= (f x y) x) is neither an example",
		head + "(constraint (= (f x y) (f y x)))":                          "line 4: this constraint calls f twice",
		head + "(constraint (= (f x 1) x))":                                "line 4: the inputs of f must all be values, or else all different variables, but one is 1",
		head + "(constraint (= (f x x) x))":                                "but one is x",
		head + "(constraint (= (f x y) x))\n(constraint (= (f x y) y))":    "line 5: this is a second reference",
		head + "(constraint (= (f 1 2) x))":                                "line 4: x is not known here",
		head + "(constraint (= (f 1) 2))":                                  "line 4: the number of inputs is 1 here, but 2",
		head + "(constraint (= (f 1 2)\n\"a\"))":                           `line 5: "a" is of the sort String, and not Int`,
		head + "(constraint (= (f 1 2) (div 1 0)))":                        "line 4: (div 1 0) has no value",
		head + "(constraint (= (f x y) (div x 0)))":                        "the reference function has no value on any input",
		head + "(constraint (= (f 1 2) 1.5))":                              "line 4: 1.5 is not known here",
		head + "(constraint (= (f 1 2) (forall ((z Int)) z)))":             "line 4: quantifiers are not supported",
		head + "(assume (> x 0))":                                          "line 4: assume is not supported",
		head + "(synth-fun g ((x Int)) Int)":                               "line 4: this is a second synth-fun",
		head + "(define-fun g ((a Int)) Int (f a a))":                      "line 4: g calls the function to synthesize",
		head + "(constraint (= (f 1 2) 3)":                                 "line 4: this ( is never closed",
		head + strings.Repeat("(", 300):                                    "line 4: the nesting is past the limit of 200",
		head + doubling:                                                    "line 4: with its calls written out, this term is past the limit",
		head:                                                               "there is no constraint",
		"(set-logic BV)":                                                   "there is no synth-fun",
		"\n(synth-inv inv ((x Int)))":                                      "line 2: synth-inv is not supported",
		"(synth-fun f ((x Real)) Int)":                                     "line 1: the sort Real is not supported",
		"(synth-fun f ((x (_ BitVec 5000))) Int)":                          "line 1: a bit-vector has from 1 to 1,024 bits",
		"(synth-fun f ((7 Int)) Int)":                                      "line 1: a name and a sort should stand in (7 Int)",
		"(synth-fun f () Int)":                                             "line 1: synth-fun needs at least one parameter",
		grammar("((Start Int (x (bvadd Start Start))))"):                   "line 2: bvadd does not take arguments of the sorts [Int Int]",
		grammar("((Start Int (x (str.in_re Start))))"):                     "line 2: str.in_re is neither defined, nor an operator",
		grammar("((Start Int (x (< Start Start))))"):                       "line 2: (< Start Start) is of the sort Bool, and not Int",
		grammar("((Start Bool (true)))"):                                   "line 2: the start symbol Start is of the sort Bool",
		grammar("((Start Int (z (let ((z Int Start)) Start))))"):           "line 2: z is not a nonterminal",
		grammar("((Start Int (1 (let ((x Int Start)) (+ Start Start)))))"): "line 2: this let hides x",
		grammar("((A Int) (B Int)) ((A Int (x)))"):                         "line 2: the grammar has no rules for (B Int)",
	} {
		if _, err := sygus.Read(t.Context(), source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200s\ngives %v, and not %s", source, err, want)
		}
	}
}

// Whatever is read can be searched, and an answer is a file's term again.
func FuzzRead(f *testing.F) {
	for source := range forms {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		t.Setenv("PATH", "")
		problem, err := sygus.Read(t.Context(), source)
		if err != nil {
			return
		}
		task, err := problem.Task(problem.Examples()...)
		if err != nil {
			t.Fatal(err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		trace, err := synth.Learn(ctx, task, synth.Options{Effort: 30_000})
		if err != nil && ctx.Err() == nil || trace.Status == synth.Unsound {
			t.Fatal(err, trace)
		} else if trace.Program == nil {
			return
		}
		answer := task.Domain.(ability.Coder).Code("smtlib", trace.Program)
		if _, err := sygus.Read(t.Context(), answer); !strings.Contains(source, "define") && !strings.Contains(err.Error(), "there is no synth-fun") {
			t.Fatal(answer, err)
		}
	})
}
