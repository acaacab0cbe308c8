// Package sygus makes a domain of a SyGuS file: its grammar, with SMT-LIB's
// semantics, and the predicates of the theories that it uses.
//
// It reads versions 1 and 2 of the format, with one function to synthesize. That is
// specified by examples, by equality with a reference function, or both.
package sygus

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"syngar/domains/sygus/internal/problem"
	"syngar/domains/sygus/internal/smt"
	"syngar/synth"
)

// Name is that of the domain.
const Name = "sygus"

// A Problem is what a file asks for.
type Problem struct {
	source   string
	file     *problem.Problem
	examples []synth.Example
}

// Read returns the problem in a file's text. An error names the line, if there is one to blame.
func Read(ctx context.Context, source string) (*Problem, error) {
	file, err := problem.Read(ctx, source)
	if err != nil {
		return nil, err
	}
	p := &Problem{source: source, file: file, examples: file.Examples}
	if file.Reference != nil {
		p.examples = append(p.examples, newReference(file).firstExamples()...)
	}
	if p.examples == nil {
		return nil, errors.New("the reference function has no value on any input that was tried: it divides by zero, or gives too large a value")
	}
	return p, nil
}

// Examples returns those of the file and, if it has a reference function, a few of that.
// A search adds more as it finds counterexamples.
func (p *Problem) Examples() []synth.Example { return p.examples }

// Task returns that of fitting some examples in the file's grammar, and any reference
// function. An integer may stand for a bit-vector.
func (p *Problem) Task(examples ...synth.Example) (synth.Task, error) {
	d := newDomain(p)
	task := synth.Task{Domain: d}
	for i, e := range examples {
		in, err := d.Convert(e.In)
		out, outErr := convert(e.Out, p.file.Sort)
		if err = errors.Join(err, outErr); err != nil {
			return synth.Task{}, fmt.Errorf("in example %d, %w", i+1, err)
		}
		task.Examples = append(task.Examples, synth.Example{In: in, Out: out})
	}
	return task, nil
}

// Convert implements [ability.Converter].
func (d *domain) Convert(inputs []synth.Value) (converted []synth.Value, err error) {
	if len(inputs) != len(d.file.Params) {
		return nil, fmt.Errorf("the number of inputs is %d, but %s takes %d", len(inputs), d.file.Name.Text, len(d.file.Params))
	}
	converted = make([]synth.Value, len(inputs))
	for i := 0; i < len(inputs) && err == nil; i++ {
		converted[i], err = convert(inputs[i], d.file.Params[i].Sort)
	}
	return converted, err
}

// convert returns a value as one of a sort. A bit-vector may be given as an integer that fits, with or without a sign.
func convert(v synth.Value, s smt.Sort) (synth.Value, error) {
	n, isInteger := synth.AsInteger(v)
	switch {
	case smt.SortOf(v) == s:
		return v, nil
	case isInteger && s > 0 && (n.Sign() >= 0 && n.BitLen() <= int(s) || new(big.Int).Not(n).BitLen() < int(s)):
		return smt.NewBitVec(s, n), nil
	case s == smt.Bool && (v == synth.Int(0) || v == synth.Int(1)):
		return synth.Bool(v == synth.Int(1)), nil
	}
	return nil, fmt.Errorf("%.80s is not of the sort %s", v, s)
}
