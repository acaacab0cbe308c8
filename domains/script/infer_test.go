package script_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"syngar/domains/script"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/proofcheck"
	"syngar/internal/files/datafile"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv"
	"syngar/internal/testenv/tasks"
	"syngar/synth"
	"syngar/synth/ability"
)

// inferring returns a script with infer() in place of its transformers.
func inferring(code string) string { return "def transformer(*args): pass\n" + code + "\ninfer()" }

func TestWhatIsInferred(t *testing.T) {
	const wrap = "def w(a): return (a + (1 << 31)) % (1 << 32) - (1 << 31)\nrule('n := x')\n"
	const sign = "feature('sign($)', lambda n: 1 if n > 0 else -1 if n < 0 else 0)\n"
	for _, c := range []struct{ code, examples, has, lacks string }{
		{source("bits"), bitTask, "low(xor(a, b), i) follows from low(a, i) and low(b, i), for i = 1, 2, …, 8", ""},
		{source("bits"), bitTask, "low(shr(a), i) follows from low(a, i + 1), for i = 1, 2, …, 7", "low(shr(a), 4) follows from low(a, 4)"},
		{source("lists"), listTask, "swap(a, 3)[3] = a[4]", ""},
		{source("toy"), "1 -> 9", "0 < (a + t) ≤ 8 if 0 < a ≤ 4", "(a * 3) ≤ 8 if"},
		{wrap + sign + "rule('n := n + n', lambda a, b: a + b)", "5 -> -10", "sign(a + b) = 1 if sign(a) = 1 and sign(b) = 1", ""},
		{wrap + sign + "rule('n := n + n', lambda a, b: w(a + b))", "5 -> 10", "sign(a + b) = 1 if sign(a) = 1 and sign(b) = 0", "if sign(a) = 1 and sign(b) = 1"},
		{wrap + sign + "rule('n := ite(c, n, n)', lambda c, a, b: a if c else b)\nrule('c := n < n', lambda a, b: a < b)", "-50 -> 5; 70 -> 7",
			"sign(ite(false, b, c)) = sign(c)", ""},
		{wrap + "feature('$ % 1000', lambda n: n % 1000)\nrule('n := n * n', lambda a, b: a * b)", "4321 -> 1", "(a * b) % 1000 follows from a % 1000 and b % 1000", ""},
		{wrap + sign + "rule('n := 100 // n', lambda n: 100 // n if n else None)", "5 -> -20", "sign(100 // a) = -1 if sign(a) = -1", "= sign(a)"},
		// Errors and endless loops on made-up values are no errors.
		{wrap + sign + "def f(n):\n  while n == 1: pass\n  return 7 + n // n + n\nrule('n := f(n)', f)", "500 -> 508", "sign(f(a)) = 1", ""},
	} {
		d := task(inferring(c.code), c.examples).Domain
		d.(synth.Script).Begin(t.Context())
		var laws []string
		for _, entry := range d.(ability.Lister).Transformers() {
			laws = append(laws, entry.Inferred...)
		}
		if text := strings.Join(laws, "\n"); !strings.Contains(text, c.has) || c.lacks != "" && strings.Contains(text, c.lacks) || d.(synth.Script).Err() != nil {
			t.Errorf("want %q and not %q, but found (%v)\n%s", c.has, c.lacks, d.(synth.Script).Err(), text)
		}
	}
}

// cheapest is the oracle: the least cost of a program that fits, or 0.
func cheapest(g *synth.Grammar, examples []synth.Example) (least int) {
	for _, p := range allPrograms(g) {
		if (least == 0 || p.Cost() < least) && fits(p, examples) {
			least = p.Cost()
		}
	}
	return least
}

// allPrograms shares nothing with the engine, and lists every program of each size.
func allPrograms(g *synth.Grammar) (all []*synth.Program) {
	known := map[string][]*synth.Program{}
	var programs func(s *synth.Symbol, size int) []*synth.Program
	var fill func(p *synth.Production, args []*synth.Program, size int) []*synth.Program
	fill = func(p *synth.Production, args []*synth.Program, size int) (list []*synth.Program) {
		if len(args) == len(p.Args) && size == 0 {
			return []*synth.Program{{Symbol: p.Result, Production: p, Args: args}}
		}
		for part := 0; part <= size && len(args) < len(p.Args); part++ {
			for _, arg := range programs(p.Args[len(args)], part) {
				list = append(list, fill(p, append(slices.Clip(args), arg), size-part)...)
			}
		}
		return list
	}
	programs = func(s *synth.Symbol, size int) []*synth.Program {
		list, ok := known[fmt.Sprint(s.Name, size)]
		if !ok && s.Terminal() && size == 0 {
			list = []*synth.Program{{Symbol: s}}
			if s.Constants != nil {
				list[0].Constant = s.Constants[0] // these grammars have one to a symbol
			}
		}
		for _, p := range g.Productions {
			if !ok && p.Result == s && p.Free {
				list = append(list, fill(p, nil, size)...)
			} else if !ok && p.Result == s && size > 0 {
				list = append(list, fill(p, nil, size-1)...)
			}
		}
		known[fmt.Sprint(s.Name, size)] = list
		return list
	}
	for size := 0; size <= g.Size; size++ {
		all = append(all, programs(g.Start, size)...)
	}
	return all
}

func fits(p *synth.Program, examples []synth.Example) bool {
	return !slices.ContainsFunc(examples, func(e synth.Example) bool { v, err := p.Eval(e.In...); return err != nil || !v.Equal(e.Out) })
}

// walk returns a random program of a symbol.
func walk(g *synth.Grammar, s *synth.Symbol, depth int, random *rand.Rand) *synth.Program {
	p := &synth.Program{Symbol: s}
	if s.Constants != nil {
		p.Constant = s.Constants[0]
	}
	for !s.Terminal() && (p.Production == nil || p.Production.Result != s || s == g.Start && p.Production.Free != (depth <= 0)) {
		p.Production = g.Productions[random.IntN(len(g.Productions))]
	}
	for i := 0; p.Production != nil && i < len(p.Production.Args); i++ {
		p.Args = append(p.Args, walk(g, p.Production.Args[i], depth-1-i*random.IntN(3), random))
	}
	return p
}

// agreeWithBruteForce solves random tasks in random scripts, and returns the traces.
func agreeWithBruteForce(t *testing.T, count int, inputs []synth.Int, write func(*rand.Rand) string) (traces []*synth.Trace) {
	t.Helper()
	for seed := range count {
		random := rand.New(rand.NewPCG(uint64(seed), 17))
		code := write(random)
		language := must(script.Compile(t.Context(), code, nil))
		g := language.Grammar()
		target := walk(g, g.Start, 2+random.IntN(g.Size-1), random)
		var list []synth.Example
		for _, in := range inputs[:1+random.IntN(len(inputs))] {
			out, err := target.Eval(in)
			if err != nil || random.IntN(12) == 0 {
				out = synth.Int(random.IntN(50))
			}
			list = append(list, synth.Example{In: []synth.Value{in}, Out: out})
		}
		task, least := must(language.Task(list...)), cheapest(g, list)
		o := []synth.Options{{}, {}, {}, {Refine: synth.RefinePaper, Size: g.Size}, {Engine: synth.Enum}}[seed%5]
		trace := learn(task, o)
		switch p := trace.Program; {
		case least == 0 && trace.Status != synth.NoProgram, least > 0 && (p == nil || !fits(p, list) || p.Cost() != least && !trace.Unproved):
			t.Fatalf("seed %d: %s %v %s, but the least cost is %d, for %v in\n%s", seed, trace.Status, p, trace.Reason, least, list, code)
		}
		for _, it := range trace.Iterations {
			if it.Proof != nil {
				if err := proofcheck.Check(trace.Task.Domain, it.Candidate, it.Proof, list[it.Counterexample]); err != nil {
					t.Fatalf("seed %d: %v, in\n%s", seed, err, code)
				}
			}
		}
		if seed%8 == 0 && story(learn(task, o)) != story(trace) {
			t.Fatalf("seed %d: a second run differs from\n%s", seed, story(trace))
		}
		traces = append(traces, trace)
	}
	return traces
}

func story(t *synth.Trace) string {
	text := fmt.Sprintln(t.Status, t.Dropped, t.Unproved)
	for _, it := range t.Iterations {
		text += fmt.Sprintln(it.Candidate, it.Learned, it.Built)
	}
	return text
}

var features = []string{
	"feature('low($, {})', lambda n, k: n % (1 << k), at = [1, 2, 4])",
	"feature('sign($)', lambda n: 1 if n > 0 else -1 if n < 0 else 0)",
	"feature('bit($, {})', lambda n, i: n >> i & 1, at = range(3))\npredicate('$ < {}', lambda n, k: n < k, params = [500, 50])",
}

// The operators do not respect the features: some plainly, and some only at
// values that inference is unlikely to try.
func TestWrongFeaturesGiveNoWrongVerdict(t *testing.T) {
	traces := agreeWithBruteForce(t, 90, []synth.Int{3000, 77, -9}, func(random *rand.Rand) string {
		return fmt.Sprintf(`
def w(a): return (a + 32768) %% 65536 - 32768
rule("n := x")
rule("n := step(n)", lambda n: -4001 if n in [%d, 85] else w(n + 4))
rule("n := %s)
size(6)
%s
infer()`, 3000+4*(4+random.IntN(2)), []string{`shr(n)", lambda n: n >> 1`, `twice(n)", lambda n: w(n + n)`, `step2(n)", lambda n: w(n + 8), cost = 3`,
			`shr(n)", lambda n: n >> 1 if n % 7 else None`}[random.IntN(4)], features[random.IntN(len(features))])
	})
	traces = append(traces, agreeWithBruteForce(t, 30, []synth.Int{100, 77, -9}, func(random *rand.Rand) string {
		return "rule('n := x')\nrule('n := n + n', lambda a, b: (a + b + 128) % 256 - 128)\nrule('n := shr(n)', lambda n: n >> 1)\nsize(4)\ninfer()\n" +
			features[random.IntN(len(features))]
	})...)
	dropped, refuted := 0, 0
	for _, trace := range traces {
		if dropped += len(trace.Dropped); trace.Status == synth.NoProgram {
			refuted++
		}
	}
	if dropped < 3 || refuted < 3 {
		t.Errorf("only %d transformers were dropped and %d tasks refuted", dropped, refuted)
	}
}

func TestLazyArgumentsAgreeWithBruteForce(t *testing.T) {
	guarded := 0
	for _, trace := range agreeWithBruteForce(t, 60, []synth.Int{0, 5, 1, 4}, func(random *rand.Rand) string {
		return `
rule("n := x")
rule("n := inv(n)", lambda n: 20 // n if n else None)
rule("n := n - 1", lambda n: n - 1)
rule("n := ite(c, n, n)", lambda c, a, b: a() if c else b(), lazy = [False, True, True])
rule("c := iszero(n)", lambda n: n == 0)
size(4)
` + []string{"", features[0] + "\ninfer()", features[1] + "\ninfer()",
			"p = feature('parity($)', lambda n: n % 2)\ntransformer('ite', [None, p, p], lambda a, b: p(a) if a == b else None)\ntransformer('-', [p], lambda a: p(1 - a))"}[random.IntN(4)]
	}) {
		if trace.Program != nil && strings.Contains(trace.Program.String(), "ite") && strings.Contains(trace.Program.String(), "inv") {
			guarded++
		}
	}
	if guarded == 0 {
		t.Error("no answer guards a division")
	}
}

// A transformer that is wrong at one value, which nothing tries, hides the
// cheapest program. The answer must then not be vouched for.
func TestAHiddenProgramIsNotDenied(t *testing.T) {
	const code = `
rule("n := x")
rule("n := n + t", lambda n, t: 100003 if n == 2 * 58 * 58 * 58 * 58 + 56 else n + t)
rule("n := n * t", lambda n, t: n * t)
rule("n := far()", lambda: 100003, cost = 40)
constants("t", range(2, 60, 2))
feature("parity($)", lambda n: n % 2)
infer()`
	trace := learn(task(code, "2 -> 100003"), synth.Options{})
	hidden := must(notation.Program(trace.Task.Domain, "x * 58 * 58 * 58 * 58 + 56 + 2"))
	if !fits(hidden, trace.Task.Examples) || trace.Program == nil || trace.Program.Cost() <= hidden.Cost() || !trace.Unproved {
		t.Errorf("%v, unproved: %v", trace.Program, trace.Unproved)
	}
}

func solveInferring(t testing.TB, path string) *synth.Run {
	t.Helper()
	code := must(datafile.ReadScript(t.Context(), must(datafile.ReadTask(t.Context(), path, false)).Script))
	return tasks.Solve(t, path, must(script.Compile(t.Context(), inferring(code), nil)).Task, synth.Options{})
}

func TestInferredTransformersSearchAsTheWrittenOnesDo(t *testing.T) {
	for _, name := range []string{"words-4", "gates-2", "circuit-cmp2"} {
		path := testenv.Shared(t, "dsls/"+name+".json")
		written, inferred := solveShared(t, path, synth.Options{}), solveInferring(t, path)
		if a, b := explore.Total(&written.Trace).Built, explore.Total(&inferred.Trace).Built; inferred.Program == nil ||
			inferred.Program.Cost() != written.Program.Cost() || 2*b > 3*a || inferred.Dropped != nil || written.Unproved {
			t.Errorf("%s: %v after %d transitions, against %v after %d", name, inferred.Program, b, written.Program, a)
		}
	}
}

// BenchmarkInferred is BenchmarkShared with infer() in place of the transformers.
func BenchmarkInferred(b *testing.B) {
	for _, path := range tasks.Files(b, "dsls", "*.json") {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".json"), func(b *testing.B) {
			for b.Loop() {
				solveInferring(b, path)
			}
		})
	}
}
