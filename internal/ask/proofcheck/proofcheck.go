// Package proofcheck checks proofs of incorrectness against the paper's
// Definition 4.1. It uses a domain's semantics and nothing of the engine's, so
// that tests can hold the engine to it.
package proofcheck

import (
	"errors"
	"fmt"

	"syngar/synth"
)

// Check returns why proof is not a proof that program does not fit e, or nil.
func Check(d synth.Domain, program *synth.Program, proof *synth.Proof, e synth.Example) error {
	if err := checkNode(d, program, proof, e); err != nil {
		return err
	}
	if proof.Annotation().Holds(e.Out) {
		return errors.New("property 3: the root's annotation admits the wanted output")
	}
	return nil
}

func checkNode(d synth.Domain, program *synth.Program, node *synth.Proof, e synth.Example) error {
	if node.Program != program || len(node.Args) != len(program.Args) {
		return fmt.Errorf("the proof does not have the shape of %s", program)
	}
	if program.Production == nil {
		v := program.Constant.Value
		if program.Symbol.Input > 0 {
			v = e.In[program.Symbol.Input-1]
		}
		if !node.Annotation().Holds(v) {
			return fmt.Errorf("property 1: the annotation of the leaf %s is not true of it", program)
		}
		return nil
	}
	var children []synth.Formula
	for i, arg := range program.Args {
		if err := checkNode(d, arg, node.Args[i], e); err != nil {
			return err
		}
		children = append(children, node.Args[i].Annotation())
	}
	if !Follows(d, program.Production, children, node.Annotation()) {
		return fmt.Errorf("property 2: %s does not follow at %s", node.Annotation().Format(program.Symbol.Name), program)
	}
	return nil
}

// Follows reports whether ⟦p(args)⟧♯ ⊑ goal.
func Follows(d synth.Domain, p *synth.Production, args []synth.Formula, goal synth.Formula) bool {
	var values []synth.Value
	for i, f := range args {
		if f.IsFalse() && !p.IsLazy(i) {
			return true
		} else if f.IsFalse() {
			values = append(values, nil)
		} else if v, ok := f.Exact(); ok {
			values = append(values, v)
		}
	}
	if len(values) == len(args) {
		v, err := p.Eval(values)
		return err != nil || goal.Holds(v)
	}
	return Entails(d, d.Transform(p, args), goal)
}

// Entails reports whether f ⊑ goal.
func Entails(d synth.Domain, f, goal synth.Formula) bool {
	if v, ok := f.Exact(); ok || f.IsFalse() {
		return f.IsFalse() || goal.Holds(v)
	}
next:
	for _, want := range goal {
		for _, have := range f {
			if have.Equal(want) {
				continue next
			}
		}
		_, equality := synth.Formula{want}.Exact()
		if equality || (synth.Formula{want}).IsFalse() || !d.Implies(f, want) {
			return false
		}
	}
	return true
}
