package domains

import (
	"slices"
	"strings"
	"testing"

	"syngar/internal/ask/explore"
	"syngar/internal/ask/proofcheck"
	"syngar/internal/ask/soundness"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv"
	"syngar/synth"
)

func run(t *testing.T, task synth.Task, o synth.Options) *synth.Run {
	t.Helper()
	r := must(synth.NewRun(task, o))
	if err := r.Finish(t.Context()); err != nil || r.Status != synth.Solved {
		t.Fatalf("%+v on %v: %v, %s, %s", o, task.Examples, err, r.Status, r.Reason)
	}
	return r
}

var refinements = []synth.Refinement{synth.RefineFamily, synth.RefinePaper}

func TestTransformersAreSound(t *testing.T) {
	forEachTask(t, 1, func(t *testing.T, s subject, task synth.Task, _ *synth.Program) {
		if s.Samples != nil {
			task = must(s.Task(s.Samples()...))
		}
		if report := must(soundness.Check(t.Context(), task)); len(report.Bugs) > 0 || report.Cases < 500 {
			t.Errorf("%d cases, bugs %+v", report.Cases, report.Bugs)
		}
	})
}

func TestEnginesAgreeOnTheLeastCost(t *testing.T) {
	testenv.Long(t)
	forEachTask(t, 30, func(t *testing.T, s subject, task synth.Task, source *synth.Program) {
		least := run(t, task, synth.Options{Engine: synth.CFTA, Size: s.size}).Program
		if least.Cost() > source.Cost() {
			t.Errorf("%s is dearer than the source", least)
		}
		for _, o := range []synth.Options{{Engine: synth.Enum}, {Refine: synth.RefineFamily}, {Refine: synth.RefinePaper}} {
			o.Size = s.size
			p := run(t, task, o).Program
			if p.Cost() != least.Cost() || p.Size() > s.size {
				t.Errorf("%+v finds %s, of cost %d, and cfta %s, of cost %d", o, p, p.Cost(), least, least.Cost())
			}
			for _, e := range task.Examples {
				if got, err := p.Eval(e.In...); err != nil || !got.Equal(e.Out) {
					t.Errorf("%s gives %v, %v on %s", p, got, err, e)
				}
			}
			if again, err := notation.Program(task.Domain, p.String()); err != nil || again.String() != p.String() || again.Cost() != p.Cost() {
				t.Errorf("%s reads back as %v, %v", p, again, err)
			}
		}
	})
}

func TestSoundnessProgressAndProofs(t *testing.T) {
	forEachTask(t, 20, func(t *testing.T, s subject, task synth.Task, source *synth.Program) {
		source = must(notation.Program(task.Domain, source.String()))
		for _, refine := range refinements {
			r := run(t, task, synth.Options{Refine: refine, Size: s.size})
			accepts := func(n int, p *synth.Program) bool { return must(r.Read(t.Context(), n, p)).Accepted }
			for _, it := range r.Iterations {
				if !accepts(it.Number, source) || !accepts(it.Number, r.Program) || !accepts(it.Number, it.Candidate) {
					t.Errorf("iteration %d rejects a right program, or its own candidate", it.Number)
				}
				if it.Counterexample < 0 {
					continue
				}
				if accepts(it.Number+1, it.Candidate) || accepts(len(r.Iterations), it.Candidate) {
					t.Errorf("%s is still accepted after iteration %d", it.Candidate, it.Number)
				}
				if err := proofcheck.Check(task.Domain, it.Candidate, it.Proof, task.Examples[it.Counterexample]); err != nil {
					t.Errorf("iteration %d: %v", it.Number, err)
				}
				checkWeakest(t, task, it)
			}
		}
	})
}

// checkWeakest tests that the checker refuses a proof once any added predicate
// is dropped, or replaced by a strictly weaker fact.
func checkWeakest(t *testing.T, task synth.Task, it *synth.Iteration) {
	d, e := task.Domain, task.Examples[it.Counterexample]
	for _, n := range it.Proof.Nodes() {
		added := n.Added
		value, err := n.Program.Eval(e.In...)
		for i, p := range added {
			weaker := []synth.Formula{nil}
			if err == nil {
				for _, q := range d.Facts(n.Program.Symbol, value) {
					if !proofcheck.Entails(d, synth.Formula{q}, synth.Formula{p}) && proofcheck.Entails(d, synth.Formula{p}, synth.Formula{q}) {
						weaker = append(weaker, synth.Formula{q})
					}
				}
			}
			for _, instead := range weaker {
				if n.Added = slices.Concat(added[:i], instead, added[i+1:]); proofcheck.Check(d, it.Candidate, it.Proof, e) == nil && err == nil {
					t.Errorf("iteration %d: at %s, %s would do for %s", it.Number, n.Program, instead.Format("s"), p.Format("s"))
				}
			}
		}
		n.Added = added
	}
}

// Brute force is the oracle for counting, for ranking with every pruning rule
// on, and for why.
func TestAutomataAgreeWithBruteForce(t *testing.T) {
	testenv.Long(t)
	forEachTask(t, 5, func(t *testing.T, s subject, task synth.Task, _ *synth.Program) {
		size := s.size
		// With all operators, the look-ahead also drops some accepted programs that are wrong.
		wide := strings.HasSuffix(s.Name, "with all")
		if s.Name == "text" || wide {
			size = 1
		}
		for _, refine := range refinements {
			r := run(t, task, synth.Options{Refine: refine, Size: s.size})
			for _, it := range slices.Compact([]*synth.Iteration{r.Iterations[0], r.Iterations[len(r.Iterations)/2], r.Iterations[len(r.Iterations)-1]}) {
				a, count := must(r.Bounded(t.Context(), it.Number, size)), 0
				for n := range size + 1 {
					for i, p := range allPrograms(task, it.Examples, task.Domain.Grammar().Start, n) {
						accepted := must(r.Read(t.Context(), it.Number, p)).Accepted
						if accepted {
							count++
						}
						if accepted && p.Cost() < it.Candidate.Cost() && (!wide || fits(p, task)) {
							t.Errorf("iteration %d accepts %s, which is cheaper than %s", it.Number, p, it.Candidate)
						}
						if i%37 == 0 {
							checkWhy(t, r, a, it.Number, p)
						}
					}
				}
				if got := must(a.Count(t.Context(), size)); got.Int64() != int64(count) {
					t.Errorf("refine=%s, iteration %d: counts %s programs, and brute force %d", refine, it.Number, got, count)
				}
			}
		}
	})
}

func fits(p *synth.Program, task synth.Task) bool {
	return !slices.ContainsFunc(task.Examples, func(e synth.Example) bool {
		got, err := p.Eval(e.In...)
		return err != nil || !got.Equal(e.Out)
	})
}

func checkWhy(t *testing.T, r *synth.Run, a *synth.Automaton, n int, p *synth.Program) {
	path, ok := a.Follow(p)
	w := must(explore.New(r, "").Why(t.Context(), p))
	if accepted := ok && path[len(path)-1].To.Final; accepted != (w.Rejected == 0 || w.Rejected > n) {
		t.Errorf("why says that iteration %d first rejects %s, but for automaton %d accepted is %v", w.Rejected, p, n, accepted)
	}
	if w.Proof != nil {
		if err := proofcheck.Check(r.Task.Domain, p, w.Proof, r.Task.Examples[w.Example]); err != nil {
			t.Errorf("why's proof against %s: %v", p, err)
		}
	}
}

func TestEveryPictureHasItsCandidatesRun(t *testing.T) {
	forEachTask(t, 8, func(t *testing.T, s subject, task synth.Task, _ *synth.Program) {
		for _, engine := range []synth.Engine{synth.Syngar, synth.CFTA} {
			r := run(t, task, synth.Options{Engine: engine})
			for _, it := range r.Iterations[max(0, len(r.Iterations)-4):] {
				a := must(r.Automaton(t.Context(), it.Number, 0))
				if path, ok := a.Follow(it.Candidate); !ok || !path[len(path)-1].To.Final {
					t.Errorf("%s: automaton %d does not accept its candidate %s", engine, it.Number, it.Candidate)
				}
				if states := len(a.States) + a.OmittedStates; !a.Complete && states != it.States {
					t.Errorf("%s: automaton %d has %d states, but the search built %d", engine, it.Number, states, it.States)
				}
			}
		}
	})
}
