package guided

// A yield is what a production has given so far: so many combinations of
// arguments took so much effort, and made so many nodes.
type yield struct{ tried, effort, nodes float64 }

func (b *Builder) allYields() (all yield) {
	for _, y := range b.yields {
		all = yield{all.tried + y.tried, all.effort + y.effort, all.nodes + y.nodes}
	}
	return all
}

// fading is what a production's share of new nodes is taken to fall to, in rounds not yet built.
const fading = 0.8

// A forecast counts the nodes that an unguided builder would make, by symbol, cost
// and size. Up to the cost that it has reached they are its own. Past that, each
// production gets all combinations of them, and is taken to yield as it has.
type forecast struct {
	*Builder
	nodes []map[int]bySize // by symbol and cost
	costs [][]int          // by symbol, those that have nodes, rising
	ways  map[[3]int]bySize
}

// A bySize has a count for each size.
type bySize []float64

// Forecast returns the effort that the rounds below a cost would take in all, and
// that of the round of that cost. The builder has no guide, and is part of the way.
func (b *Builder) Forecast(cost int) (below, last float64) {
	f := forecast{Builder: b, nodes: make([]map[int]bySize, len(b.symbols)), costs: make([][]int, len(b.symbols)), ways: map[[3]int]bySize{}}
	all, known := b.allYields(), b.hefts()
	for c := 0; c <= cost; c++ {
		for symbol, hefts := range known {
			for _, h := range hefts {
				if h.cost == c && (b.symbols[symbol].Costs != nil || c+b.symbols[symbol].Rest < b.round) {
					f.add(int32(symbol), c, h.size, h.count)
				}
			}
		}
		for i, p := range b.productions {
			round, y := c+b.symbols[p.Result].Rest, b.yields[i]
			if round > cost || c < p.Cost {
				continue
			} else if y.tried == 0 {
				y = yield{max(1, all.tried), all.effort, all.nodes}
			}
			for size, count := range f.combinations(i, 0, c-p.Cost) {
				switch {
				case size+p.Size > b.size || count == 0:
					continue
				case round == cost:
					last += count * y.effort / y.tried
				default:
					below += count * y.effort / y.tried
				}
				if round >= b.round {
					f.add(p.Result, c, size+p.Size, fading*count*y.nodes/y.tried)
				}
			}
		}
	}
	return below, last
}

func (f *forecast) add(symbol int32, cost, size int, count float64) {
	if f.size == Unbounded {
		size = 0
	}
	if f.nodes[symbol] == nil {
		f.nodes[symbol] = map[int]bySize{}
	}
	if f.nodes[symbol][cost] == nil {
		f.costs[symbol] = append(f.costs[symbol], cost)
	}
	f.nodes[symbol][cost] = f.nodes[symbol][cost].plus(size, count)
}

func (s bySize) plus(size int, count float64) bySize {
	s = append(s, make(bySize, max(0, size+1-len(s)))...)
	s[size] += count
	return s
}

// combinations counts the ways to fill a production's arguments from one on, at a cost.
func (f *forecast) combinations(production, from, cost int) bySize {
	args := f.productions[production].Args[from:]
	switch {
	case len(args) == 0 && cost == 0:
		return bySize{1}
	case len(args) == 0:
		return nil
	case len(args) == 1:
		return f.nodes[args[0]][cost]
	}
	key := [3]int{production, from, cost}
	ways, known := f.ways[key]
	for _, own := range f.costs[args[0]] {
		if known || own > cost {
			break
		}
		for rest, n := range f.combinations(production, from+1, cost-own) {
			for size, m := range f.nodes[args[0]][own] {
				if n*m > 0 && size+rest <= f.size {
					ways = ways.plus(size+rest, n*m)
				}
			}
		}
	}
	f.ways[key] = ways
	return ways
}

// Tried returns how many combinations of arguments a forecast goes by.
func (b *Builder) Tried() float64 { return b.allYields().tried }
