package wide

import (
	"fmt"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/op"
	"syngar/synth"
)

// Origins implements [ability.Combiner].
func (d *domain) Origins(p *synth.Program, inputs []synth.Value) []int {
	views, next := make([]*op.View, len(inputs)), 0.0
	for i, in := range inputs {
		t := in.(*array.Tensor)
		data := make([]float64, t.Len())
		for k := range data {
			data[k], next = next, next+1
		}
		views[i] = op.NewView(t.Shape(), data)
	}
	var follow func(t *op.Tree) *op.View
	follow = func(t *op.Tree) *op.View {
		if t.Args == nil {
			return views[t.Input]
		}
		var args []*op.View
		for _, arg := range t.Args {
			args = append(args, follow(arg))
		}
		if t.Call != nil {
			return d.originsOfCall(t, args, inputs)
		} else if t.Op == nil {
			return t.Join.View(&d.Rules, args...)
		}
		m, _ := d.Plan(t.Op, args[0].Shape)
		return args[0].Through(m.Origins())
	}
	data := follow(d.Tree(p)).Data()
	origins := make([]int, len(data))
	for i, from := range data {
		origins[i] = int(from)
	}
	return origins
}

// originsOfCall gives an element the origin of one like it, if the function picks elements, or else of the one in its place.
func (d *domain) originsOfCall(t *op.Tree, args []*op.View, inputs []synth.Value) *op.View {
	result, _ := t.Eval(&d.Rules, inputs...)
	origins := slices.Repeat([]float64{-1}, result.Len())
	inPlace := slices.IndexFunc(args, func(arg *op.View) bool { return slices.Equal(arg.Shape, result.Shape()) })
	if t.Call.Keeps() {
		first, _ := t.Args[0].Eval(&d.Rules, inputs...)
		places := map[uint64]float64{}
		for i, v := range slices.Backward(first.Data()) {
			places[array.Identity(v)] = args[0].At(i)
		}
		for i, v := range result.Data() {
			origins[i] = places[array.Identity(v)]
		}
	} else if inPlace >= 0 {
		origins = args[inPlace].Data()
	}
	return op.NewView(result.Shape(), origins)
}

// Probe takes cubes modulo a prime. They all differ, and unlike 1, 2, 3, … the
// middle one of three is not their mean, nor the last the greatest. If those are
// the inputs already, it takes their negatives, so that the greatest is the least.
func (d *domain) Probe(inputs []synth.Value) (probe []synth.Value, written string) {
	const factor = 37
	probe, written = d.cubes(inputs, factor)
	if slices.EqualFunc(probe, inputs, synth.Value.Equal) {
		return d.cubes(inputs, -factor)
	}
	return probe, written
}

func (d *domain) cubes(inputs []synth.Value, factor int) (probe []synth.Value, written string) {
	total := 0
	for _, shape := range array.Shapes(inputs) {
		total += nd.Product(shape)
	}
	primes := []int{101, 1013} // cubing permutes the residues of each
	which := slices.IndexFunc(primes, func(p int) bool { return total < p })
	if which < 0 {
		return nil, ""
	}
	texts, k := make([]string, len(inputs)), 0
	for i, shape := range array.Shapes(inputs) {
		data, entries := make([]float64, nd.Product(shape)), make([]int, nd.Product(shape))
		for flat := range data {
			k++
			entries[flat] = (primes[which] + factor) * k * k % primes[which] * k % primes[which]
			data[flat] = float64(entries[flat])
		}
		t := d.Filled(shape, data)
		probe, texts[i] = append(probe, t), t.String()
		if d.RowMajor() {
			texts[i] = fmt.Sprintf("np.array([%s])", nd.Join(entries, 0, ", "))
			if len(shape) != 1 {
				texts[i] += fmt.Sprintf(".reshape(%s)", nd.Join(shape, 0, ", "))
			}
		} else if t.Len() > 64 {
			texts[i] = fmt.Sprintf("reshape(%v, %v)", entries, shape)
		}
	}
	written = strings.Join(texts, ", ")
	if len(texts) > 1 {
		written = "(" + written + ")"
	}
	return probe, written
}

// searched says what a search without an answer went through, and what the output has that is new.
func (d *domain) searched() string {
	var names []string
	for _, p := range d.Grammar().Productions {
		if !p.Free && !slices.Contains(names, p.Name) {
			names = append(names, p.Name)
		}
	}
	text := "The operators were " + strings.Join(names, ", ") + ". Programs of more than two were searched in part, the likelier ones first.\n"
	if len(d.novel) == 0 {
		return text + "The output has no value that the input lacks."
	}
	const most = 4
	var values []string
	for _, v := range d.novel[:min(most, len(d.novel))] {
		values = append(values, array.FormatEntry(v, d.Labels))
	}
	if len(d.novel) > most {
		values = append(values, "…")
	}
	return text + "The output has values that the input lacks: " + strings.Join(values, ", ") + "."
}
