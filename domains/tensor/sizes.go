package tensor

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
	"syngar/synth"
)

// A freeShape is a constant of Reshape whose sizes follow those of the argument:
// in [n1/2, 2, -1], n1 is the size of its axis 1, and -1 is what is left.
type freeShape struct {
	sizes []size.Size
	base  int // the number of the first axis
}

func (f freeShape) String() string {
	parts := make([]string, len(f.sizes))
	for i, s := range f.sizes {
		parts[i] = s.Format(func(axis int) string { return "n" + strconv.Itoa(axis+f.base) }, "*", "/")
	}
	return "[" + strings.Join(parts, ", ") + "]"
}

func (f freeShape) Hash() uint64 { return synth.Text(f.String()).Hash() }
func (f freeShape) Equal(v synth.Value) bool {
	g, ok := v.(freeShape)
	return ok && slices.Equal(f.sizes, g.sizes)
}

// resolve returns a constant as it is for an argument of the given shape.
func (d *domain) resolve(p *synth.Production, constant synth.Value, shape []int) (synth.Value, error) {
	f, ok := constant.(freeShape)
	if !ok {
		return constant, nil
	} else if p != d.reshape {
		return nil, errors.New("an order is a list of axes")
	}
	resolved, err := size.Resolve(f.sizes, shape, nd.Product(shape))
	if err != nil {
		return nil, fmt.Errorf("its argument is %s, and %w", nd.Times(shape), err)
	}
	return vector(resolved), nil
}

// shapeConstant returns the constant of Reshape for some sizes.
func (d dialect) shapeConstant(sizes []size.Size) synth.Constant {
	if size.Product(sizes).Fixed() && !slices.Contains(sizes, size.Rest) {
		v := make(vector, len(sizes))
		for i, s := range sizes {
			v[i], _ = s.At(nil)
		}
		return synth.Constant{Value: v, Cost: len(v)}
	}
	return synth.Constant{Value: freeShape{sizes, d.base()}, Cost: len(sizes)}
}

// readVector reads a shape or an order of axes.
func (d dialect) readVector(literal synth.Value) (synth.Constant, error) {
	list, ok := literal.(synth.List)
	sizes := make([]size.Size, len(list))
	for i, item := range list {
		switch item := item.(type) {
		case synth.Int:
			sizes[i] = size.Const(int(item))
			ok = ok && item >= -1 && item <= array.MaxElements
		case synth.Text:
			var err error
			if sizes[i], err = size.Parse(string(item), d.base()); err != nil {
				return synth.Constant{}, err
			}
		default:
			ok = false
		}
	}
	if !ok || len(sizes) < 2*d.base() {
		return synth.Constant{}, errors.New("write a list of integers, such as [3, 2]")
	}
	return d.shapeConstant(sizes), nil
}

// sizes are the shapes of an example, which is the first to have them.
type sizes struct {
	in, out []int
	example synth.Example
}

func (s sizes) blank() bool { return s.example.Out.(*Tensor).IsBlank() }

func (s sizes) String() string { return nd.Times(s.in) + " → " + nd.Times(s.out) }

// noteSizes lists the examples' shapes, and states the bounds of a search over several.
func (d *domain) noteSizes(examples []synth.Example) {
	seen := map[string]bool{}
	for _, e := range examples {
		s := sizes{e.In[0].(*Tensor).Shape(), e.Out.(*Tensor).Shape(), e}
		if key := fmt.Sprint(s, s.blank()); !seen[key] {
			seen[key], d.sizes = true, append(d.sizes, s)
		}
	}
	if len(d.sizes) > 1 {
		d.grammar.Bounds = fmt.Sprintf("one rule for the sizes %s, and up to %d cuts inside axes, whose parts stay whole", listSizes(d.sizes), innerCuts)
	}
}

func listSizes(list []sizes) string {
	const most = 4
	var parts []string
	for _, s := range list[:min(len(list), most)] {
		parts = append(parts, s.String())
	}
	if len(list) > most {
		parts = append(parts, "others")
	}
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return parts[0]
}

// refuteSizes returns why no rule gives an example's shapes and those before it.
// Every operator leaves each size a fixed multiple of some of the input's, and
// each of the input's in just one of them.
func (d *domain) refuteSizes(e synth.Example) string {
	at := slices.IndexFunc(d.sizes, func(s sizes) bool { return s.example.In[0] == e.In[0] && s.example.Out == e.Out })
	if at < 1 || d.oneRule(d.sizes[:at+1]) {
		return ""
	}
	others, this := d.sizes[:at], d.sizes[at]
	if i := slices.IndexFunc(others, func(s sizes) bool { return !d.oneRule([]sizes{s, this}) }); i >= 0 {
		others = others[i : i+1]
	}
	return fmt.Sprintf("the sizes %s clash with %s. One rule gives outputs of one rank, in which each size is a constant, "+
		"or a fixed multiple or fraction of a product of the input's sizes", this, listSizes(others))
}

func (d dialect) oneRule(list []sizes) bool {
	var from, to [][]int
	for _, s := range list {
		if nd.Product(s.in) == 0 {
			return true
		}
		from, to = append(from, s.in), append(to, s.out)
	}
	// NumPy's flips take any rank.
	if d.rowMajor && differ(to, func(a, b []int) bool { return len(a) == len(b) }) {
		return slices.EqualFunc(from, to, slices.Equal)
	}
	_, ok := size.Express(from, to)
	return ok
}

// differ reports whether any shape is unlike the first.
func differ(shapes [][]int, alike func(a, b []int) bool) bool {
	return slices.ContainsFunc(shapes, func(s []int) bool { return !alike(s, shapes[0]) })
}
