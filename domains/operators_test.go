package domains

import (
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/internal/ask/proofcheck"
	"syngar/internal/ask/soundness"
	"syngar/synth"
)

// Random programs may pass over one of many operators. So each is checked, and
// has a wrong use of it proved wrong.
func TestEveryArrayOperatorIsCovered(t *testing.T) {
	for _, s := range subjects() {
		if !s.PaperFirst || slices.Contains(Names(Builtin()), s.Name) {
			continue
		}
		task := must(s.Task(s.Samples()...))
		for _, c := range must(soundness.Check(t.Context(), task)).Coverage {
			if c.Cases == 0 {
				t.Errorf("%s: check does not test %s", s.Name, c.Production.Name)
			}
		}
		r, run, proved := rand.New(rand.NewPCG(2018, 2)), must(synth.NewRun(task, synth.Options{})), map[*synth.Production]bool{}
		g := task.Domain.Grammar()
		for i := range 10_000 * len(g.Productions) {
			production := g.Productions[i%len(g.Productions)]
			if proved[production] {
				continue
			}
			p := randomUse(r, task, production, 2+r.IntN(2))
			if bare := g.Productions[len(g.Productions)-1]; p != nil && p.Symbol == bare.Args[0] {
				p = &synth.Program{Symbol: g.Start, Production: bare, Args: []*synth.Program{p}}
			}
			if p == nil || p.Symbol != g.Start {
				continue
			}
			example, proof, err := run.Prove(t.Context(), 1, p)
			if err == nil && proof != nil {
				err = proofcheck.Check(task.Domain, p, proof, task.Examples[example])
				for _, n := range proof.Nodes() {
					proved[n.Program.Production] = true
				}
			}
			if err != nil {
				t.Errorf("%s: %s: %v", s.Name, p, err)
			}
		}
		for _, p := range task.Domain.Grammar().Productions {
			if !proved[p] {
				t.Errorf("%s: no proof has %s", s.Name, p.Name)
			}
		}
	}
}
