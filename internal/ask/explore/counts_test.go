package explore

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"syngar/domains/arith"
	"syngar/domains/script"
	"syngar/domains/tensor"
	"syngar/domains/text"
	"syngar/synth"
)

const bytes = `
rule("b := x")
rule("b := ~b", lambda a: a ^ 255)
rule("b := b + b", lambda a, b: (a + b) % 256)
rule("b := b & b", lambda a, b: a & b)
rule("b := b ^ b", lambda a, b: a ^ b)
size(3)
feature("low($, {})", lambda b, k: b % (1 << k), at = range(1, 9))
infer()
`

// partial has two nonterminals, constants, and an operator that can fail.
const partial = `
rule("n := id(x)", lambda x: x)
rule("n := half(n)", lambda n: n // 2 if n % 2 == 0 else None)
rule("n := add(n, k)", lambda n, k: n + k)
rule("k := lit(c)", lambda c: c)
rule("k := rem(n)", lambda n: n % 3)
constants("c", [1, 5])
size(4)
feature("$ % {}", lambda n, m: n % m, at = [2, 3, 4, 8])
infer()
`

// programsUpTo lists every program of a symbol of up to a size, from the grammar alone.
func programsUpTo(g *synth.Grammar, s *synth.Symbol, size int) (list []*synth.Program) {
	if s.Input > 0 {
		return []*synth.Program{{Symbol: s}}
	}
	for _, c := range s.Constants {
		list = append(list, &synth.Program{Symbol: s, Constant: c})
	}
	var complete func(p synth.Program)
	complete = func(p synth.Program) {
		switch left := size - p.Size(); {
		case left < 0:
		case len(p.Args) == len(p.Production.Args):
			list = append(list, &p)
		default:
			for _, arg := range programsUpTo(g, p.Production.Args[len(p.Args)], left) {
				complete(synth.Program{Symbol: s, Production: p.Production, Args: append(slices.Clip(p.Args), arg)})
			}
		}
	}
	for _, production := range g.Productions {
		if production.Result == s {
			complete(synth.Program{Symbol: s, Production: production})
		}
	}
	return list
}

// randomRun solves a task of the kind-th domain, whose outputs are mostly those of a small program.
func randomRun(t *testing.T, r *rand.Rand, kind int) *Explorer {
	newTask := arith.Task
	if kind%3 > 0 {
		newTask = must(script.Compile(t.Context(), []string{bytes, partial}[kind%3-1], nil)).Task
	}
	g := must(newTask(synth.Example{In: []synth.Value{synth.Int(1)}, Out: synth.Int(1)})).Domain.Grammar()
	all := programsUpTo(g, g.Start, 3)
	var examples []synth.Example
	for meant := all[r.IntN(len(all))]; len(examples) < 1+kind%2; {
		in := synth.Int(1 + 20*len(examples) + r.IntN(20))
		out, err := meant.Eval(in)
		if err != nil {
			out = synth.Int(7)
		}
		examples = append(examples, synth.Example{In: []synth.Value{in}, Out: out})
	}
	o := []synth.Options{{}, {Refine: synth.RefinePaper}, {}, {Engine: synth.CFTA}, {}}[kind%5]
	run := must(synth.NewRun(must(newTask(examples...)), o))
	if err := run.Step(t.Context(), 14); err != nil {
		t.Fatal(err)
	}
	return New(run, "test")
}

// end reads a program. It returns no state if a part fails, or is a dead end.
func end(t *testing.T, e *Explorer, n int, p *synth.Program) (s *synth.State, accepted bool) {
	run := must(e.Read(t.Context(), n, p))
	var isLost func(r *synth.Reading) bool
	isLost = func(r *synth.Reading) bool {
		return Fails(r.State) || r.State.Dead || slices.ContainsFunc(r.Args, isLost)
	}
	if isLost(run) {
		return nil, false
	}
	return run.State, run.Accepted
}

func expectCount(t *testing.T, what string, got *big.Int, want int) {
	t.Helper()
	if got == nil || got.Cmp(big.NewInt(int64(want))) != 0 {
		t.Errorf("%s: %v, want %d", what, got, want)
	}
}

func TestCountsAreThoseOfBruteForce(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(22, 1)), map[string]int{}
	for kind := range 45 {
		e := randomRun(t, r, kind)
		s := must(e.Summary(t.Context(), Scope{From: 1, Views: CellViews}))
		all := programsUpTo(e.Grammar(), e.Grammar().Start, s.CountSize)
		for _, f := range s.Flows {
			checkFlow(t, e, f, all, seen)
		}
		for _, v := range s.Views {
			checkMap(t, e, v.Map, seen)
			if d := v.Effect; d.After != nil && v.Counterexample >= 0 {
				accepted := slices.DeleteFunc(slices.Clone(all), func(p *synth.Program) bool { return !must(e.Read(t.Context(), v.Number+1, p)).Accepted })
				expectCount(t, "accepted after the lesson", d.After, len(accepted))
			}
		}
		if t.Failed() {
			t.Fatalf("for %v with %+v", e.Task.Examples, e.Options)
		}
	}
	for _, what := range []string{"share", "stateless", "skipped iterations", "tile", "split", "useful", "ranking"} {
		if seen[what] < 3 {
			t.Errorf("too few cases of %s: %v", what, seen)
		}
	}
}

func checkFlow(t *testing.T, e *Explorer, f Flow, all []*synth.Program, seen map[string]int) {
	total, accepted, stateless, shares := 0, 0, 0, map[string]int{}
	for _, p := range all {
		s, accepts := end(t, e, f.Number, p)
		comesIn := s != nil
		if f.From > 0 {
			_, comesIn = end(t, e, f.From, p)
		}
		if accepts {
			accepted++
		}
		switch {
		case !comesIn:
			continue
		case s == nil:
			stateless++
		default:
			shares[s.String()]++
		}
		total++
	}
	where := fmt.Sprint("iteration ", f.Number)
	expectCount(t, where+", total", f.Total, total)
	expectCount(t, where+", accepted", f.Accepted, accepted)
	expectCount(t, where+", stateless", f.Stateless, stateless)
	for _, share := range f.Shares {
		expectCount(t, where+", "+share.String(), share.Programs, shares[share.String()])
	}
	if len(shares) != len(f.Shares) {
		t.Errorf("%s has %d shares, want %v", where, len(f.Shares), shares)
	}
	seen["share"] += len(shares)
	seen["stateless"] += min(1, stateless)
	seen["skipped iterations"] += min(1, f.Number-f.From-1)
}

func checkMap(t *testing.T, e *Explorer, m *Map, seen map[string]int) {
	counts, cheapest := map[*synth.State]int{}, map[*synth.State]int{}
	var costs []int // of the accepted programs
	for _, symbol := range slices.DeleteFunc(e.Grammar().Symbols(), (*synth.Symbol).Terminal) {
		for _, p := range programsUpTo(e.Grammar(), symbol, m.CountSize) {
			s, accepted := end(t, e, m.Number, p)
			if accepted {
				costs = append(costs, p.Cost())
			}
			if s == nil || m.Find(s) == nil {
				continue
			}
			own := m.Find(s)
			counts[own]++
			if cheapest[own] == 0 || p.Cost() < cheapest[own] {
				cheapest[own] = p.Cost()
			}
			if path, ok := m.Follow(p); accepted && ok {
				seen["useful"]++
				if slices.ContainsFunc(path, func(step *synth.Transition) bool { return !m.Tile(step.To).Useful }) {
					t.Errorf("%s is accepted by way of a state that is not useful", p)
				}
			}
			checkSplit(t, e, m, p, own, seen)
		}
	}
	for _, tile := range m.Tiles {
		if tile.Dead {
			continue
		}
		seen["tile"]++
		expectCount(t, fmt.Sprint(tile.Name, " in iteration ", m.Number), tile.Programs, counts[tile.State])
		if m.Complete && counts[tile.State] > 0 && tile.Cheapest[0].Cost() > cheapest[tile.State] {
			t.Errorf("%s has a program of cost %d, and lists %s first", tile.Name, cheapest[tile.State], tile.Cheapest[0])
		}
	}
	slices.Sort(costs)
	for i, p := range m.Ranking.Programs {
		if _, accepted := end(t, e, m.Number, p); !accepted || !m.Ranking.Partial && i < len(costs) && p.Cost() > costs[i] {
			t.Errorf("%s has rank %d, where the costs are %v", p, i+1, costs[:min(len(costs), ranked)])
		}
		seen["ranking"]++
	}
}

// checkSplit wants the state in which a program ends among the children of the one in which it ended.
func checkSplit(t *testing.T, e *Explorer, m *Map, p *synth.Program, now *synth.State, seen map[string]int) {
	if m.From == 0 || !m.Complete || m.Size > 0 && p.Size() > m.Size {
		return
	}
	old, _ := end(t, e, m.From, p)
	if earlier := must(e.Atlas(t.Context(), m.From, Glance)); old == nil || old.Same(now) || !earlier.Complete || earlier.Size > 0 && p.Size() > earlier.Size {
		return
	}
	seen["split"]++
	if !slices.ContainsFunc(m.Splits, func(s Parting) bool { return s.Same(old) && slices.Contains(s.Tiles, m.Tile(now)) }) {
		t.Errorf("in iteration %d, %s goes from %s to %s, and no split has that", m.Number, p, old, now)
	}
}

// The constants of arrays are offered on demand, so no grammar lists their programs. The automaton
// does, one by one, and each is read again from the predicates.
func TestCountsOfArrayProgramsAreThoseOfAListing(t *testing.T) {
	in := must(tensor.New([]int{2, 3}, []float64{1, 2, 3, 4, 5, 6}))
	e := New(must(synth.NewRun(must(tensor.Task(synth.Example{In: []synth.Value{in}, Out: must(in.Permute([]int{1, 0})).Flip(0)})), synth.Options{})), "test")
	if err := e.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	for n := range e.Iterations {
		m := must(e.Map(t.Context(), n+1, Thorough))
		_, traced, err := e.Programs(t.Context(), n+1, m.States)
		if err != nil || !m.Complete {
			t.Fatal(err, m.Complete)
		}
		for i, tile := range m.Tiles {
			count := 0
			for p := range synth.Programs(tile.State) {
				if p.Cost() > 1000*(m.CountSize+1) { // an operator costs a thousand, and its constant far less
					break
				}
				if s, _ := end(t, e, n+1, p); s != nil && s.Same(tile.State) && p.Size() <= m.CountSize {
					count++
				}
			}
			expectCount(t, fmt.Sprint(tile.Name, " in iteration ", n+1), tile.Programs, count)
			expectCount(t, fmt.Sprint(tile.Name, " in the trace of iteration ", n+1), traced[i], count)
		}
	}
}

// names returns a view's name for each of its states.
func names(t *testing.T, e *Explorer, n int, depth Depth) map[string]string {
	named := map[string]string{}
	for _, tile := range must(e.Map(t.Context(), n, depth)).Tiles {
		state := tile.Symbol.Name + ": " + tile.String()
		if other, taken := named[tile.Name]; taken || tile.Name == Unnamed {
			t.Errorf("%s names %s and %s", tile.Name, state, other)
		}
		named[tile.Name] = state
	}
	return named
}

func TestNamesAreTheSameInAnyOrderOfViewing(t *testing.T) {
	word := func(in, out string) synth.Example {
		return synth.Example{In: []synth.Value{synth.Text(in)}, Out: synth.Text(out)}
	}
	in := must(tensor.New([]int{2, 3, 2}, []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}))
	tasks := []func() (synth.Task, error){
		func() (synth.Task, error) {
			return text.Task(word("Nancy FreeHafer", "Dr. Nancy"), word("Jan Kotas", "Dr. Jan"))
		},
		func() (synth.Task, error) {
			return tensor.Task(synth.Example{In: []synth.Value{in}, Out: must(must(in.Flip(1).Permute([]int{2, 0, 1})).Reshape([]int{4, 3}))})
		},
		func() (synth.Task, error) {
			return arith.Task(synth.Example{In: []synth.Value{synth.Int(1)}, Out: synth.Int(1009)})
		},
		func() (synth.Task, error) {
			return must(script.Compile(t.Context(), partial, nil)).Task(synth.Example{In: []synth.Value{synth.Int(6)}, Out: synth.Int(9)}, synth.Example{In: []synth.Value{synth.Int(20)}, Out: synth.Int(16)})
		},
	}
	r := rand.New(rand.NewPCG(22, 2))
	for i, task := range tasks {
		const most = 45 // iterations, some of them past the sequence of names
		o := []synth.Options{{}, {}, {Refine: synth.RefinePaper}, {}}[i]
		plain := New(must(synth.NewRun(must(task()), o)), "test")
		if err := plain.Step(t.Context(), most); err != nil {
			t.Fatal(err)
		}
		for range 3 {
			e := New(must(synth.NewRun(must(task()), o)), "test")
			for range 8 {
				if err := e.Step(t.Context(), min(most-len(e.Iterations), 1+r.IntN(len(plain.Iterations)/2))); err != nil {
					t.Fatal(err)
				}
				n, depth := 1+r.IntN(len(e.Iterations)), Depth(r.IntN(2))
				if r.IntN(2) == 0 {
					must(e.View(t.Context(), 1+r.IntN(len(e.Iterations)), r.IntN(200)))
				}
				got := names(t, e, n, depth)
				for name, want := range names(t, New(plain.Run, "test"), n, depth) {
					if got[name] != want {
						t.Fatalf("task %d, iteration %d: %s is %s, and %s when seen first", i, n, name, got[name], want)
					}
					if r.IntN(len(got)) == 0 {
						if v := must(e.State(t.Context(), name, n)); v.Symbol.Name+": "+v.String() != want {
							t.Fatalf("task %d, iteration %d: asked for, %s is %s, and on the map %s", i, n, name, v, want)
						}
					}
				}
			}
		}
	}
}
