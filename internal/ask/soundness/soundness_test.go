package soundness_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"syngar/domains/script"
	"syngar/internal/ask/soundness"
	"syngar/synth"
)

// sound is a domain without a bug, into which the tests plant one at a time.
const sound = `
rule("n := id(x)", lambda x: x)
rule("n := inc(n)", lambda n: n + 1)
rule("n := double(n)", lambda n: 2 * n)
below = predicate("$ < {}", lambda n, k: n < k, params = [16, 8], implies = lambda a, b: a <= b)
transformer("inc", [below], lambda k: below(k + 1))
transformer("double", [below], lambda k: below(2 * k))
`

// planted returns a task of that domain, with some of its text replaced.
func planted(t *testing.T, replacements ...string) synth.Task {
	t.Helper()
	language, err := script.Compile(t.Context(), strings.NewReplacer(replacements...).Replace(sound), nil)
	if err != nil {
		t.Fatal(err)
	}
	task, err := language.Task(synth.Example{In: []synth.Value{synth.Int(3)}, Out: synth.Int(14)})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

func check(t *testing.T, replacements ...string) *soundness.Report {
	t.Helper()
	report, err := soundness.Check(t.Context(), planted(t, replacements...))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func onlyBug(t *testing.T, r *soundness.Report) soundness.Bug {
	t.Helper()
	if len(r.Bugs) != 1 {
		t.Fatalf("the bugs are %+v", r.Bugs)
	}
	return r.Bugs[0]
}

func TestASoundDomainPasses(t *testing.T) {
	r := check(t)
	if r.Bugs != nil || r.Failures != nil || r.Stopped || len(r.Coverage) != 2 {
		t.Fatalf("the report is %+v", r)
	}
	for _, c := range r.Coverage {
		if c.Tried != c.Planned || c.Cases < 100 {
			t.Errorf("%s is covered by %+v", c.Production.Name, c)
		}
	}
}

func TestAnUnsoundTransformerIsShownByItsSmallestCase(t *testing.T) {
	b := onlyBug(t, check(t, "below(k + 1)", "below(k)"))
	if b.Operator != "inc" || b.Abstract != "inc(n < 8)" || b.Result != "n < 8" || b.Concrete != "inc(7)" || b.Value != "8" {
		t.Errorf("the bug is %+v", b)
	}
	if b.Origin == soundness.Boundary || b.Inferred {
		t.Errorf("the bug is put down to the wrong source: %+v", b)
	}
}

func TestABugThatOnlyABoundaryShows(t *testing.T) {
	b := onlyBug(t, check(t, "lambda n: 2 * n", "lambda n: 2 * abs(n)"))
	if b.Operator != "double" || b.Origin != soundness.Boundary {
		t.Errorf("the bug is %+v", b)
	}
}

func TestAWrongImplicationIsCaught(t *testing.T) {
	b := onlyBug(t, check(t, "a <= b", "True"))
	if b.Operator != "implication" || b.Abstract != "n < 16" || b.Result != "n < 8" {
		t.Errorf("the bug is %+v", b)
	}
}

func TestAWrongDeadEndIsCaught(t *testing.T) {
	b := onlyBug(t, check(t, "below =", "dead(equals, lambda n, want: 2 * n == want)\nbelow ="))
	if b.Operator != soundness.DeadEnd {
		t.Errorf("the bug is %+v", b)
	}
}

func TestATransformerThatSaysNothingLosesEveryFact(t *testing.T) {
	r := check(t, "below(2 * k)", "None")
	if r.Bugs != nil || len(r.Losses) == 0 {
		t.Fatalf("the report is %+v", r)
	}
	if worst := r.Losses[0]; worst.Operator != "double" || worst.Lost != worst.Facts {
		t.Errorf("the worst loss is %+v", worst)
	}
}

func TestAnErrorInARuleIsReportedAndTestingGoesOn(t *testing.T) {
	r := check(t, "lambda n: 2 * n", "lambda n: 2 * n * n // n", "below(k + 1)", "below(k)")
	if len(r.Failures) != 1 || r.Failures[0].Part != "the rule double" || r.Failures[0].Origin != soundness.Smaller {
		t.Errorf("the failures are %+v", r.Failures)
	}
	if b := onlyBug(t, r); b.Operator != "inc" {
		t.Errorf("the bug is %+v", b)
	}
}

func TestATimeLimitIsNoErrorButAnInterruptIs(t *testing.T) {
	r, err := soundness.Options{Timeout: time.Nanosecond}.Check(t.Context(), planted(t))
	if err != nil || !r.Stopped {
		t.Errorf("past the limit: %+v, %v", r, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := soundness.Check(ctx, planted(t)); !errors.Is(err, context.Canceled) {
		t.Errorf("interrupted: %v", err)
	}
}

func TestRunsBlamesARuleThatOnlyRaises(t *testing.T) {
	if n, err := soundness.Runs(t.Context(), planted(t)); n != 3 || err != nil {
		t.Errorf("sound: %d, %v", n, err)
	}
	n, err := soundness.Runs(t.Context(), planted(t, "n + 1", "n // 0"))
	if n != 2 || err == nil || !strings.Contains(err.Error(), "division by zero") {
		t.Errorf("broken: %d, %v", n, err)
	}
}
