package reading

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/internal/array/size"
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
			return option + looseDoubt*(loose(u, s.Rules, s.Written)+coincident(u, s.Written))
		})
	}
	return list
}

// looseDoubt puts a reading with such an axis after the reshape's others.
const looseDoubt = 4

// loose counts the axes that a reshape cuts for the next operator to pad
// along, but lets grow. Whoever pads after every four entries means four.
func loose(t *op.Tree, r *op.Rules, inputs [][]int) (count int) {
	reshape, ok := t.Args[0].Op.(op.Reshape)
	if !ok {
		return 0
	}
	for _, axis := range op.Along(t.Op, t.Args[0].Shape(r, inputs), t.Shape(r, inputs)) {
		if axis < len(reshape.Sizes) && (reshape.Sizes[axis] == size.Rest || !reshape.Sizes[axis].Fixed()) {
			count++
		}
	}
	return count
}

// coincident counts the sizes that a reshape of a computed array holds, though an input has an axis as long.
// Those more likely follow that axis. A size of 2 is too common to say so.
func coincident(t *op.Tree, inputs [][]int) (count int) {
	reshape, ok := t.Op.(op.Reshape)
	if !ok || t.Args[0].Args == nil {
		return 0
	}
	for _, n := range slices.Concat(inputs...) {
		if n > 2 && slices.Contains(reshape.Sizes, size.Const(n)) {
			count++
		}
	}
	return count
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
	p := op.Program{Tree: v.Tree.Strict(v.Rules, v.Written), Inputs: v.Written, NaN: v.showsNaN(), Floats: v.Floats || v.hasFractions()}
	if language == Einops {
		return einopsOf(p)
	}
	return p.Write(language)
}

// Apply keeps each axis that the example had. MATLAB drops a last one of size 1, after which the
// program would number the axes otherwise than its code does.
func (v variant) Apply(inputs []synth.Value) (synth.Value, error) {
	t, err := v.Tree.Eval(v.Rules, inputs...)
	if raised := v.raised(inputs); raised != nil {
		if strict, failure := v.Tree.Strict(v.Rules, v.Written).Eval(op.Strict, raised...); failure == nil {
			return v.Normal(strict), nil
		} else if err == nil && v.Tree.Computes() { // the code drops an axis that is no longer of size 1
			err = failure
		}
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

// raised returns MATLAB's inputs at the ranks of the example's, or nil if they have more axes or are not MATLAB's.
func (s Source) raised(inputs []synth.Value) (raised []synth.Value) {
	for i, in := range inputs {
		t := in.(*array.Tensor)
		if s.RowMajor() || len(t.Shape()) > len(s.Written[i]) {
			return nil
		}
		t, _ = t.Reshape(s.Raise(t.Shape(), len(s.Written[i]))) // which has as many elements
		raised = append(raised, t)
	}
	return raised
}

func has(v synth.Value, test func(float64) bool) bool {
	return slices.ContainsFunc(v.(*array.Tensor).Data(), test)
}

func (s Source) showsNaN() bool {
	return slices.ContainsFunc(s.Examples, func(e synth.Example) bool { return has(e.Out, math.IsNaN) })
}

func (s Source) hasFractions() bool {
	isWhole := func(in synth.Value) bool { return !has(in, func(v float64) bool { return v != math.Trunc(v) }) }
	return !slices.ContainsFunc(s.Examples[0].In, isWhole)
}

// matlabDiffers says where MATLAB's code for a program would not do with some inputs what the program does, or returns "".
func (s Source) matlabDiffers(t *op.Tree, inputs []synth.Value) string {
	switch o := t.Op.(type) {
	case op.Diagonal:
		if shape := t.Args[0].Shape(s.Rules, array.Shapes(inputs)); len(shape) == 2 && slices.Contains(shape, 1) && nd.Product(shape) > 1 {
			return "MATLAB's diag makes a matrix of a single row or column, so the code gives something else here"
		}
	case op.Pool:
		if o.SpreadsNaN() && !s.showsNaN() && slices.ContainsFunc(inputs, func(in synth.Value) bool { return has(in, math.IsNaN) }) {
			return "no example says what becomes of NaN: this keeps it, and MATLAB's max and min skip it; add an example that has one"
		}
	}
	for _, arg := range t.Args {
		if text := s.matlabDiffers(arg, inputs); text != "" {
			return text
		}
	}
	return ""
}

func (variant) Axes() (in, out [][]ability.Factor) { return nil, nil }
