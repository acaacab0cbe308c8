package script_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"syngar/domains/script"
	"syngar/internal/ask/explore"
	"syngar/synth"
)

// unevenScript returns a random DSL on numbers below 4,096. Its operators have
// uneven costs, some are partial, and only some respect its features.
func unevenScript(r *rand.Rand) string {
	operators := []string{
		`add(n, n)", lambda a, b: (a + b) % 4096`, `mul(n, n)", lambda a, b: a * b % 4096`, `xor(n, n)", lambda a, b: a ^ b`,
		`mix(n, n, n)", lambda a, b, c: (a + b - c) % 4096`, `pick(n, n, n)", lambda a, b, c: b if a % 2 else c`,
		`half(n)", lambda a: a // 2`, `scale(n)", lambda a: a * 3933 % 4096`, `odd(n, n)", lambda a, b: (a - b) % 4096 if a % 2 else None`,
	}
	lines := []string{`rule("n := x1")`, fmt.Sprintf(`rule("n := x2", cost = %d)`, 1+r.IntN(2))}
	for _, i := range r.Perm(len(operators))[:3+r.IntN(2)] {
		lines = append(lines, fmt.Sprintf(`rule("n := %s, cost = %d)`, operators[i], []int{1, 1, 2, 3, 20}[r.IntN(5)]))
	}
	moduli := []string{"[2, 32]", "[4, 16, 32, 128, 1024, 2048]", "[2, 4, 8, 16, 32, 64]", "[3, 5]"}[r.IntN(4)]
	return strings.Join(append(lines, fmt.Sprintf("size(%d)", 4+r.IntN(3)), `feature("$ mod {}", lambda v, d: v % d, at = `+moduli+")", "infer()"), "\n")
}

// unevenTask has the outputs of a random program or, one time in three, random ones.
func unevenTask(t testing.TB, seed uint64) synth.Task {
	r := rand.New(rand.NewPCG(seed, 24))
	language := must(script.Compile(t.Context(), unevenScript(r), nil))
	target, hopeless := walk(language.Grammar(), language.Grammar().Start, 3, r), r.IntN(3) == 0
	var examples []synth.Example
	for range 1 + r.IntN(3) {
		in := []synth.Value{synth.Int(r.IntN(4096)), synth.Int(r.IntN(4096))}
		out, err := target.Eval(in...)
		if err != nil || hopeless {
			out = synth.Int(r.IntN(4096))
		}
		examples = append(examples, synth.Example{In: in, Out: out})
	}
	return must(language.Task(examples...))
}

// holdFloor runs both engines on the tasks that enum decides within an effort. It counts them by their verdict.
func holdFloor(t testing.TB, seeds uint64, most int) map[string]int {
	const allowance = 400_000 // about 30 ms
	seen := map[string]int{}
	for seed := range seeds {
		task := unevenTask(t, seed)
		enum := learn(task, synth.Options{Engine: synth.Enum, Effort: most})
		if !enum.Status.Final() {
			continue
		}
		ours := learn(task, synth.Options{})
		effort, baseline := explore.Total(ours).Effort, explore.Total(enum).Effort
		if ours.Status != enum.Status || effort > 2*baseline+allowance {
			t.Errorf("seed %d: %s after %d, and by enum %s after %d", seed, ours.Status, effort, enum.Status, baseline)
		}
		if baseline > allowance {
			seen[fmt.Sprint(ours.Status, ", widened: ", explore.Widenings(ours) != nil)]++
		}
	}
	return seen
}

func TestTheFloorHoldsWithUnevenCostsAndHopelessTasks(t *testing.T) {
	seen := holdFloor(t, 40, 3_000_000)
	for _, kind := range []string{"solved, widened: true", "no-program, widened: true", "solved, widened: false"} {
		if seen[kind] == 0 {
			t.Errorf("no task that is large enough to tell is %s: %v", kind, seen)
		}
	}
}

func BenchmarkFloor(b *testing.B) {
	for b.Loop() {
		b.Log(holdFloor(b, 400, 20_000_000))
	}
}
