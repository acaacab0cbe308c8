package reading

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
	"syngar/synth/ability"
)

// mostVariants bounds the readings that are tried of a program, and of each part of it.
const mostVariants = 64

// OfConstant lists what an operator's constant may mean at other shapes of its
// argument, the likeliest first.
func OfConstant(o op.Op, shape []int) (list []op.Op) {
	reshape, ok := o.(op.Reshape)
	if !ok || nd.Product(shape) == 0 {
		return op.Readings(o, shape)
	}
	for _, r := range factorings(reshape.Order, []chain{{input: shape, ops: []op.Op{o}}}, nil) {
		list = append(list, r.program.code().Tree.Op)
	}
	return list
}

// A variant is a program with one reading of each constant.
type variant struct {
	Source
	// doubt is how far down their lists those readings are.
	doubt int
}

// byConstants tries what each constant may mean, and keeps the programs that do the same on every example.
func (s Source) byConstants() (list []ability.Reading) {
	seen := map[string]bool{}
	for _, v := range s.variants() {
		key := s.constants(v.Tree)
		departs := func(e synth.Example) bool { return s.departs(v.Tree, e) }
		if !seen[key] && !slices.ContainsFunc(s.Examples, departs) {
			seen[key] = true
			list = append(list, v)
		}
	}
	if list == nil {
		return []ability.Reading{variant{Source: s}}
	}
	return list
}

// constants writes those of a variant.
func (s Source) constants(t *op.Tree) string {
	var text strings.Builder
	for _, o := range t.Ops() {
		text.WriteString(o.Format(s.Rules) + " ")
	}
	return text.String()
}

// departs reports whether a variant does something else on an example. On the first's shapes none does.
func (s Source) departs(variant *op.Tree, e synth.Example) bool {
	if nd.SameShapes(array.Shapes(e.In), array.Shapes(s.Examples[0].In)) || s.constants(variant) == s.constants(s.Tree) {
		return false
	}
	want, _ := s.Tree.Eval(s.Rules, e.In...)
	got, err := variant.Eval(s.Rules, e.In...)
	return err != nil || want == nil || !got.Equal(want)
}

func (s Source) variants() []variant {
	t := s.Tree
	list := []variant{{Source: s}}
	// vary replaces each variant so far by one for each of some options, and keeps the likeliest.
	vary := func(options int, change func(u *op.Tree, option int) (doubt int)) {
		var longer []variant
		for _, start := range list {
			for option := range options {
				u := *start.Tree
				u.Args = slices.Clone(u.Args)
				next := start
				next.Tree = &u
				next.doubt += change(&u, option)
				longer = append(longer, next)
			}
		}
		slices.SortStableFunc(longer, func(a, b variant) int { return a.doubt - b.doubt })
		list = longer[:min(len(longer), mostVariants)]
	}
	for i, arg := range t.Args {
		part := s
		part.Tree = arg
		options := part.variants()
		vary(len(options), func(u *op.Tree, option int) int {
			u.Args[i] = options[option].Tree
			return options[option].doubt
		})
	}
	if t.Op != nil {
		options := OfConstant(t.Op, t.Args[0].Shape(s.Rules, s.Written))
		vary(len(options), func(u *op.Tree, option int) int {
			u.Op = options[option]
			return option
		})
	}
	return list
}

// Keeps names the constants that say anything of sizes.
func (v variant) Keeps() string {
	var held []string
	for _, o := range v.Tree.Ops() {
		if clause := op.Holds(o, v.Rules); clause != "" {
			held = append(held, clause)
		}
	}
	if held == nil {
		return "No size is held fixed."
	}
	return fmt.Sprintf("The numbers in %s are held fixed.", strings.Join(held, " and in "))
}

func (v variant) Code(language string) string {
	if language == Einops {
		return ""
	}
	hasNaN := func(e synth.Example) bool { return slices.ContainsFunc(e.Out.(*array.Tensor).Data(), math.IsNaN) }
	return op.Program{Tree: v.Tree.Strict(v.Rules, v.Written), Inputs: v.Written, NaN: slices.ContainsFunc(v.Examples, hasNaN)}.Write(language)
}

func (v variant) Apply(inputs []synth.Value) (synth.Value, error) {
	t, err := v.Tree.Eval(v.Rules, inputs...)
	if err != nil {
		return nil, err
	}
	return t, nil
}

func (variant) Axes() (in, out [][]ability.Factor) { return nil, nil }
