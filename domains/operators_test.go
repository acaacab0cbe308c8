package domains

import (
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/internal/ask/proofcheck"
	"syngar/internal/ask/soundness"
	"syngar/internal/syntax/notation"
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
		for i := range 200 * len(g.Productions) {
			production := g.Productions[i%len(g.Productions)]
			if proved[production] {
				continue
			}
			p := simpleUse(r, task, production)
			if p == nil {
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

// simpleUse returns a program that applies a production to simple arrays, or nil. Only an
// accepted program has a proof, so the result is then given a shape that is not known.
func simpleUse(r *rand.Rand, task synth.Task, production *synth.Production) *synth.Program {
	const small = "Add(Equal(x, 1), 1)"
	arrays := []string{"x", small, "Reshape(" + small + ", [2, 3])", "Reshape(" + small + ", [3, 2])", "Reshape(" + small + ", [6, 1])", "Slice(Reshape(" + small + `, [6, 1]), ":, 0")`}
	array := func() string { return arrays[r.IntN(len(arrays))] }
	var args []string
	for _, s := range production.Args {
		constants := s.Constants
		if s.Open {
			first, err := notation.Program(task.Domain, args[0])
			if constants = []synth.Constant{{Value: synth.Int(1)}}; err == nil {
				constants = constantsFor(task, production, first, []int{0})
			}
		}
		switch {
		case len(constants) > 0:
			args = append(args, constants[r.IntN(len(constants))].Value.String())
		case s.Name == "m":
			args = append(args, "Greater("+array()+", 1)")
		case s.Name == "parts":
			args = append(args, "Parts(x, x)")
		default:
			args = append(args, array())
		}
	}
	p, _ := notation.Program(task.Domain, "Nonzero(Equal("+production.Format(args...)+", 0))")
	return p
}
