package wide

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/code"
	"syngar/internal/array/op"
	"syngar/synth"
	"syngar/synth/ability"
)

// mostReadings bounds those that are tried of a program, and of each part of it.
const mostReadings = 64

// A reading is a program whose constants follow the inputs' sizes.
type reading struct {
	*domain
	program *synth.Program
}

func (d *domain) Languages() []string {
	if d.RowMajor() {
		return []string{code.NumPy, code.MATLAB, code.Torch}
	}
	return []string{code.MATLAB, code.NumPy, code.Torch}
}

// Code writes the likeliest reading.
func (d *domain) Code(language string, p *synth.Program) string {
	return d.Readings(p)[0].Code(language)
}

// Readings tries what each constant may mean, and keeps the programs that fit every example.
func (d *domain) Readings(p *synth.Program) (list []ability.Reading) {
	seen := map[string]bool{}
	for _, q := range d.variants(p) {
		if text := q.program.String(); !seen[text] && !slices.ContainsFunc(d.examples, func(e synth.Example) bool { return d.departs(q.program, p, e) }) {
			seen[text], list = true, append(list, reading{d, q.program})
		}
	}
	if list == nil {
		return []ability.Reading{reading{d, p}}
	}
	return list
}

// departs reports whether a variant of a program fails an example. On the first's shapes it does the same.
func (d *domain) departs(variant, p *synth.Program, e synth.Example) bool {
	shapes := shapesOf(e.In)
	if slices.EqualFunc(shapes, shapesOf(d.examples[0].In), slices.Equal) || variant.String() == p.String() {
		return false
	}
	got, err := variant.Eval(e.In...)
	return err != nil || !got.Equal(e.Out)
}

// A variant is a program, and how far down their lists its constants' readings are.
type variant struct {
	program *synth.Program
	doubt   int
}

func (d *domain) variants(p *synth.Program) []variant {
	list := []variant{{program: &synth.Program{Symbol: p.Symbol, Production: p.Production, Constant: p.Constant}}}
	for _, arg := range p.Args {
		options := d.variants(arg)
		if c, ok := arg.Constant.Value.(constant); ok && c.op != nil {
			options = nil
			for i, o := range op.Readings(c.op, d.treeOf(p.Args[0]).Shape(&d.Rules, shapesOf(d.examples[0].In))) {
				options = append(options, variant{&synth.Program{Symbol: arg.Symbol, Constant: d.constantOf(o)}, i})
			}
		}
		var longer []variant
		for _, start := range list {
			for _, option := range options {
				q := *start.program
				q.Args = append(slices.Clip(q.Args), option.program)
				longer = append(longer, variant{&q, start.doubt + option.doubt})
			}
		}
		slices.SortStableFunc(longer, func(a, b variant) int { return a.doubt - b.doubt })
		list = longer[:min(len(longer), mostReadings)]
	}
	return list
}

func (d *domain) treeOf(p *synth.Program) *op.Tree {
	if p.Production == nil {
		return &op.Tree{Input: p.Symbol.Input - 1}
	}
	c, ok := p.Args[len(p.Args)-1].Constant.Value.(constant)
	if !ok {
		return d.treeOf(p.Args[0])
	}
	t, args := &op.Tree{Op: c.op, Join: c.join}, p.Args[:1]
	if c.op == nil {
		args = p.Args[0].Args
	}
	for _, arg := range args {
		t.Args = append(t.Args, d.treeOf(arg))
	}
	return t
}

// Covers holds for the examples' shapes.
func (d *domain) Covers(_ *synth.Program, inputs []synth.Value) (bool, string) {
	shapes, warning := shapesOf(inputs), ""
	for _, e := range d.examples {
		if !e.Out.(*array.Tensor).IsBlank() && slices.EqualFunc(shapes, shapesOf(e.In), slices.Equal) {
			return true, ""
		} else if !slices.EqualFunc(shapes, shapesOf(e.In), func(a, b []int) bool { return len(a) == len(b) }) {
			warning = "this input has another number of axes than an example's, so check that they are the ones you mean"
		}
	}
	return false, warning
}

// Keeps names the constants that say anything of sizes.
func (r reading) Keeps() string {
	var held []string
	var visit func(t *op.Tree)
	visit = func(t *op.Tree) {
		for _, arg := range t.Args {
			visit(arg)
		}
		if t.Op != nil {
			if clause := op.Holds(t.Op, &r.Rules); clause != "" {
				held = append(held, clause)
			}
		}
	}
	if visit(r.treeOf(r.program)); held == nil {
		return "No size is held fixed."
	}
	return fmt.Sprintf("The numbers in %s are held fixed.", strings.Join(held, " and in "))
}

func (r reading) Code(language string) string {
	if !slices.Contains(r.Languages(), language) {
		return ""
	}
	return r.treeOf(r.program).Write(&r.Rules, language, r.written)
}

func (r reading) Apply(inputs []synth.Value) (synth.Value, error) {
	v, err := r.program.Eval(inputs...)
	if cause := errors.Unwrap(err); cause != nil {
		return nil, cause
	}
	return v, err
}

func (reading) Axes() (in, out [][]ability.Factor) { return nil, nil }
