package wide

import (
	"errors"
	"fmt"
	"hash/maphash"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

const (
	// operatorCost outweighs what ranks programs of equally many operators.
	operatorCost = 1000
	defaultSize  = 4
)

// A constant is an operator's, or a join's axis, as a program writes it.
type constant struct {
	text string
	op   op.Op
	join op.Join
}

var seed = maphash.MakeSeed()

func (c constant) String() string { return c.text }
func (c constant) Hash() uint64   { return maphash.String(seed, c.text) }
func (c constant) Equal(v synth.Value) bool {
	other, ok := v.(constant)
	return ok && c.text == other.text
}

func (d *domain) constantOf(o op.Op) synth.Constant {
	return synth.Constant{Value: constant{text: o.Format(&d.Rules), op: o}, Cost: o.Cost()}
}

func (d *domain) axisOf(j op.Join) synth.Constant {
	return synth.Constant{Value: constant{text: j.Format(&d.Rules), join: j}}
}

func (d *domain) defineGrammar() {
	t := &synth.Symbol{Name: "t", Meaning: "the array; t[i] counts down its columns, from 1"}
	if d.Rules.RowMajor {
		t.Meaning = "the array; t.flat[i] counts along its rows, from 0"
	}
	d.parts = &synth.Symbol{Name: "parts", Meaning: "arrays to be joined"}
	d.grammar = &synth.Grammar{Start: t, Size: defaultSize, Bounds: "the constants that the look-ahead tries"}
	if d.examples[0].Out.(*array.Tensor).Len() > small { // it has hardly any goals
		d.grammar.Size = 2
	} else if d.several { // the readings of constants multiply
		d.grammar.Size--
	}
	d.kinds, d.joins = map[*synth.Production]*op.Kind{}, map[*synth.Production]bool{}
	add := func(p *synth.Production) *synth.Production {
		d.grammar.Productions = append(d.grammar.Productions, p)
		return p
	}
	var inputs []*synth.Symbol
	for i := range d.written {
		inputs = append(inputs, &synth.Symbol{Name: op.InputName(i, len(d.written)), Input: i + 1})
		add(&synth.Production{Name: "id", Result: t, Args: inputs[i : i+1], Cost: 1, Free: true, Eval: d.identity})
	}
	for _, k := range op.Kinds {
		d.kinds[add(&synth.Production{Name: d.Name(k), Result: t, Args: []*synth.Symbol{t, {Name: k.Constant, Open: true}},
			Cost: operatorCost + k.Cost, Eval: d.apply})] = k
	}
	// A join is one operator. Its cost is on its parts, so that none are gathered that no join could follow.
	gather := func(args []synth.Value) (synth.Value, error) { return append(synth.List{}, args...), nil }
	add(&synth.Production{Name: "Parts", Result: d.parts, Args: []*synth.Symbol{t, t}, Cost: operatorCost, Free: true, Eval: gather})
	if len(inputs) > 2 {
		add(&synth.Production{Name: "Parts", Result: d.parts, Args: inputs, Cost: operatorCost, Free: true, Eval: gather})
	}
	for i, name := range []string{"Concat", "Stack"} {
		axis := &synth.Symbol{Name: []string{"axis", "new_axis"}[i], Open: true}
		d.joins[add(&synth.Production{Name: name, Result: t, Args: []*synth.Symbol{d.parts, axis}, Cost: 8 + i, Eval: d.join})] = i == 1
	}
}

var errNoArray = errors.New("its argument is not an array")

func (d *domain) identity(args []synth.Value) (synth.Value, error) {
	t, ok := args[0].(*array.Tensor)
	if !ok {
		return nil, errNoArray
	}
	return t.WithShape(d.Trim(t.Shape())), nil
}

func (d *domain) apply(args []synth.Value) (synth.Value, error) {
	t, ok := args[0].(*array.Tensor)
	if !ok {
		return nil, errNoArray
	}
	m, err := d.Plan(args[1].(constant).op, t.Shape())
	if err != nil {
		return nil, err
	} else if t.Labels() != nil && m.Pools() {
		return nil, errors.New("its argument holds names, not numbers")
	} else if t.Len() == 0 && (m.Len > 0 || m.Pools()) {
		return nil, errors.New("its argument is empty")
	}
	return tensorOf(op.ViewOf(t).Through(m), t)
}

func (d *domain) join(args []synth.Value) (synth.Value, error) {
	list := args[0].(synth.List)
	views, like := make([]*op.View, len(list)), list[0].(*array.Tensor)
	for i, part := range list {
		t := part.(*array.Tensor)
		if views[i] = op.ViewOf(t.WithShape(d.Trim(t.Shape()))); len(t.Labels()) > len(like.Labels()) {
			like = t
		}
	}
	v := args[1].(constant).join.Apply(&d.Rules, views...)
	if v == nil {
		shapes := make([]string, len(views))
		for i, part := range views {
			shapes[i] = nd.Times(part.Shape)
		}
		return nil, fmt.Errorf("parts of the shapes %s do not go together along that axis", strings.Join(shapes, " and "))
	}
	return tensorOf(v, like)
}

// tensorOf returns a view as a tensor that is blank, or holds names, if another does.
func tensorOf(v *op.View, like *array.Tensor) (synth.Value, error) {
	if like.IsBlank() {
		return array.Blank(v.Shape)
	}
	return array.WithLeeway(array.Wrap(v.Shape, v.Data(), like.Labels()), v.Leeway), nil
}

// Deepen allows one more operator each time.
func (d *domain) Deepen(limit, size int) int {
	if limit == 0 {
		return operatorCost - 1
	} else if limit/operatorCost >= size {
		return 0
	}
	return limit + operatorCost
}

func (d *domain) ReadConstant(s *synth.Symbol, literal synth.Value) (synth.Constant, error) {
	for _, p := range d.grammar.Productions {
		if p.Args[len(p.Args)-1].Name != s.Name {
			continue
		} else if k := d.kinds[p]; k != nil {
			o, err := k.Parse(&d.Rules, literal.String())
			if err != nil {
				return synth.Constant{}, err
			}
			return d.constantOf(o), nil
		}
		j, err := op.ParseJoin(&d.Rules, literal.String(), d.joins[p])
		return d.axisOf(j), err
	}
	return synth.Constant{}, fmt.Errorf("%s takes no constant", s.Name)
}
