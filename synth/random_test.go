package synth_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"syngar/synth"
)

// A randomDomain is a random grammar over five-bit numbers. Its predicates are
// single bits, and each transformer forgets some of the bits that it could derive.
type randomDomain struct {
	grammar *synth.Grammar
	forgets map[*synth.Production]int
	singles map[*synth.Symbol]bool // the symbol's bits have no families
	derived map[string]synth.Formula
}

const randomBits = 5

// bitIs has the parameter 2i + b, for "bit i is b".
var bitIs = &synth.Form{
	Format: func(symbol string, p synth.Value) string {
		return fmt.Sprintf("%s[%d] = %d", symbol, p.(synth.Int)/2, p.(synth.Int)%2)
	},
	Holds: func(v, p synth.Value) bool { return v.(synth.Int)>>(p.(synth.Int)/2)&1 == p.(synth.Int)%2 },
}

func newRandomDomain(r *rand.Rand) *randomDomain {
	d := &randomDomain{grammar: &synth.Grammar{Size: 1 + r.IntN(5)}, forgets: map[*synth.Production]int{},
		singles: map[*synth.Symbol]bool{}, derived: map[string]synth.Formula{}}
	leaves := []*synth.Symbol{{Name: "x", Input: 1}, {Name: "c", Constants: []synth.Constant{
		{Value: synth.Int(r.IntN(16)), Cost: r.IntN(3)}, {Value: synth.Int(16 + r.IntN(16)), Cost: r.IntN(3)}}}}
	symbols := []*synth.Symbol{{Name: "a"}, {Name: "b"}, {Name: "d"}}[:1+r.IntN(3)]
	add := func(result *synth.Symbol, free bool, args ...*synth.Symbol) {
		kind, salt, hole := r.IntN(6), synth.Int(r.IntN(32)), synth.Int(r.IntN(100))
		p := &synth.Production{Name: fmt.Sprint("f", len(d.forgets)), Result: result, Args: args, Cost: 1 + r.IntN(2)*r.IntN(6), Free: free,
			Eval: func(args []synth.Value) (synth.Value, error) {
				n := salt
				for _, arg := range args {
					m := arg.(synth.Int)
					n = []synth.Int{n ^ m, n&m ^ salt, n + m, n<<1 ^ m, n>>1 | m&salt, n*3 - m}[kind] & 31
				}
				if n == hole {
					return nil, errors.New("undefined")
				}
				return n, nil
			}}
		d.forgets[p], d.grammar.Productions = r.IntN(32)*(r.IntN(4)/3), append(d.grammar.Productions, p)
	}
	for i, s := range symbols {
		d.singles[s] = r.IntN(5) == 0
		add(s, r.IntN(2) == 0, leaves[0])
		if i > 0 && r.IntN(2) == 0 {
			add(symbols[i-1], true, s)
		}
		for range 1 + r.IntN(3) {
			args := make([]*synth.Symbol, []int{0, 1, 1, 2, 2, 2}[r.IntN(6)])
			for j := range args {
				args[j] = symbols[r.IntN(len(symbols))]
			}
			if r.IntN(3) == 0 {
				args = slices.Insert(args, r.IntN(len(args)+1), leaves[r.IntN(2)])
			}
			add(s, false, args...)
		}
	}
	d.grammar.Start = symbols[0]
	return d
}

func (d *randomDomain) Grammar() *synth.Grammar                     { return d.grammar }
func (d *randomDomain) Implies(synth.Formula, synth.Predicate) bool { return false }

func (d *randomDomain) Facts(_ *synth.Symbol, v synth.Value) (facts []synth.Predicate) {
	for i := range synth.Int(randomBits) {
		facts = append(facts, synth.Predicate{Form: bitIs, Arg: 2*i + v.(synth.Int)>>i&1})
	}
	return facts
}

// Transform runs the operator on all values of its arguments.
func (d *randomDomain) Transform(p *synth.Production, args []synth.Formula) synth.Formula {
	key, choices := p.Name, make([][]synth.Value, len(args))
	for i, f := range args {
		for v := range synth.Int(32) {
			if f.Holds(v) {
				key, choices[i] = key+string(rune('0'+v)), append(choices[i], v)
			}
		}
		key += ","
	}
	if f, ok := d.derived[key]; ok {
		return f
	}
	f := synth.False()
	var visit func(values []synth.Value)
	visit = func(values []synth.Value) {
		if len(values) < len(args) {
			for _, v := range choices[len(values)] {
				visit(append(values, v))
			}
		} else if v, err := p.Eval(values); err == nil {
			if f.IsFalse() {
				f = d.Facts(nil, v)
			}
			f = slices.DeleteFunc(f, func(q synth.Predicate) bool { return !q.Holds(v) || d.forgets[p]>>(q.Arg.(synth.Int)/2)&1 == 1 })
		}
	}
	visit(make([]synth.Value, 0, len(args)))
	d.derived[key] = f
	return f
}

// bitFamily is both values of one bit.
type bitFamily synth.Int

func (b bitFamily) Format(symbol string) string { return fmt.Sprintf("%s[%d]", symbol, b) }

func (b bitFamily) Members(f synth.Formula) synth.Formula {
	v, exact := f.Exact()
	for _, arg := range []synth.Int{2 * synth.Int(b), 2*synth.Int(b) + 1} {
		if p := (synth.Predicate{Form: bitIs, Arg: arg}); exact && p.Holds(v) || slices.ContainsFunc(f, p.Equal) {
			return synth.Formula{p}
		}
	}
	return nil
}

func (d *randomDomain) Initial(*synth.Symbol) ([]synth.Family, []synth.Predicate) { return nil, nil }

func (d *randomDomain) FamilyOf(s *synth.Symbol, p synth.Predicate) synth.Family {
	if p.Form != bitIs || d.singles[s] {
		return nil
	}
	return bitFamily(p.Arg.(synth.Int) / 2)
}

// outputs are a program's values on up to three inputs.
type outputs [3]synth.Int

type sized struct {
	outputs
	size int
}

// bruteForce returns, for the start symbol, the least cost of each tuple of outputs
// at each size up to the given one. With size 0 it has no bound, and ignores sizes.
func (d *randomDomain) bruteForce(inputs []synth.Int, size int) map[sized]int {
	costs := map[*synth.Symbol]map[sized]int{}
	for _, s := range d.grammar.Symbols() {
		costs[s] = map[sized]int{}
		if s.Input > 0 {
			var x sized
			copy(x.outputs[:], inputs)
			costs[s][x] = 0
		}
		for _, c := range s.Constants {
			var constant sized
			copy(constant.outputs[:], slices.Repeat([]synth.Int{c.Value.(synth.Int)}, len(inputs)))
			costs[s][constant] = c.Cost
		}
	}
	changed, bySize := true, map[*synth.Symbol]map[int][]sized{}
	var fill func(p *synth.Production, args []sized, cost, used int)
	fill = func(p *synth.Production, args []sized, cost, used int) {
		if used > size {
			return
		}
		if len(args) < len(p.Args) {
			for n := 0; used+n <= size; n++ {
				for _, arg := range bySize[p.Args[len(args)]][n] {
					fill(p, append(args, arg), cost+costs[p.Args[len(args)]][arg], used+n)
				}
			}
			return
		}
		result, values := sized{size: used}, make([]synth.Value, len(args))
		for i := range inputs {
			for j, arg := range args {
				values[j] = arg.outputs[i]
			}
			v, err := p.Eval(values)
			if err != nil {
				return
			}
			result.outputs[i] = v.(synth.Int)
		}
		if old, ok := costs[p.Result][result]; !ok || cost < old {
			costs[p.Result][result], changed = cost, true
		}
	}
	for changed {
		changed = false
		for s, known := range costs {
			bySize[s] = map[int][]sized{}
			for at := range known {
				bySize[s][at.size] = append(bySize[s][at.size], at)
			}
		}
		for _, p := range d.grammar.Productions {
			if p.Free || size == 0 {
				fill(p, nil, p.Cost, 0)
			} else {
				fill(p, nil, p.Cost, 1)
			}
		}
	}
	return costs[d.grammar.Start]
}
