package lookahead

import (
	"fmt"
	"math"
	"slices"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
	"syngar/synth"
)

// A measure is a size or a stride, in each of an automaton's examples.
type measure []int

func (j *joint) measure(in func(example int) int) measure {
	m := make(measure, len(j.shapes))
	for e := range m {
		m[e] = in(e)
	}
	return m
}

func (m measure) equal(n measure) bool      { return slices.Equal(m, n) }
func (m measure) among(list []measure) bool { return slices.ContainsFunc(list, m.equal) }

func (m measure) times(n measure) measure {
	product := slices.Clone(m)
	for e := range m {
		product[e] *= n[e]
	}
	return product
}

// fits reports whether an axis of this size, at a stride, goes evenly into a total.
func (m measure) fits(stride, total measure) bool {
	for e, n := range m {
		if n *= stride[e]; n > total[e] || total[e]%n != 0 {
			return false
		}
	}
	return true
}

// divisorsOf returns the sizes that an axis can have, whatever the program has
// done to get to some shapes. The first is 1.
func (d *Chooser) divisorsOf(shapes [][]int) []measure {
	axes := make([][]int, rankOf(shapes))
	for i := range axes {
		for _, shape := range shapes {
			axes[i] = append(axes[i], nd.Dim(shape, i))
		}
	}
	slices.SortFunc(axes, slices.Compare)
	key := fmt.Sprint(axes)
	if d.divisors[key] == nil {
		for _, m := range size.Divisors(shapes) {
			d.divisors[key] = append(d.divisors[key], m)
		}
	}
	return d.divisors[key]
}

// A place is where an axis lies in the outputs.
type place struct {
	stride   measure
	reversed bool
}

// A spot is the flat positions of one tracked value in one example.
type spot struct {
	example int
	at      []int32
}

// sightings compare the tracked elements' subscripts in an argument with those in the outputs.
type sightings struct {
	have []spot
	*outputs
}

// outputs are the wanted side of sightings, which all states of an automaton share.
type outputs struct {
	key     string
	wanted  []spot
	total   measure
	strides []measure
	bySize  map[string]map[uint64][]place // and then by the hash of the subscripts
}

// look returns nil if no element is tracked.
func (j *joint) look() *sightings {
	s, o := &sightings{}, &outputs{}
	for e, f := range j.Arg {
		o.key += fmt.Sprintf(" %p", j.Want[e])
		for _, p := range f {
			if placed := j.Places(p); placed != nil {
				s.have, o.wanted = append(s.have, spot{e, placed.At}), append(o.wanted, spot{e, j.Find(j.Want[e].(*array.Tensor), placed.Value)})
				o.key += fmt.Sprint(" ", placed.Value)
			}
		}
	}
	if s.have == nil {
		return nil
	}
	if j.lastOutputs == nil || j.lastOutputs.key != o.key { // the first state to ask is the input's
		o.total, o.strides = j.measure(func(e int) int { return nd.Product(j.wants[e]) }), j.divisorsOf(j.shapes)
		o.bySize, j.lastOutputs = map[string]map[uint64][]place{}, o
	}
	s.outputs = j.lastOutputs
	return s
}

// subscripts hashes the spots' subscripts along an axis, read forwards and
// backwards. The order within a spot is lost. Equal hashes only keep a constant.
func subscripts(spots []spot, stride, length measure) (forwards, backwards uint64) {
	for i, s := range spots {
		step, n, salt := int32(stride[s.example]), int32(length[s.example]), array.Mix(1, uint64(i))|1
		for _, p := range s.at {
			k := p / step % n
			forwards, backwards = forwards+salt*scatter(k), backwards+salt*scatter(n-1-k)
		}
	}
	return forwards, backwards
}

// places returns where the outputs may have the argument's axis of some stride and length.
func (s *sightings) places(stride, length measure) []place {
	key := string(appendKey(nil, length...))
	table, ok := s.bySize[key]
	if !ok {
		table = map[uint64][]place{}
		for _, at := range s.strides {
			if length.fits(at, s.total) {
				forwards, backwards := subscripts(s.wanted, at, length)
				table[forwards] = append(table[forwards], place{at, false})
				table[backwards] = append(table[backwards], place{at, true})
			}
		}
		s.bySize[key] = table
	}
	forwards, _ := subscripts(s.have, stride, length)
	return table[forwards]
}

// landmarks returns elements to track from the start, in a task of several sizes.
// With only one or two tracked, a large array has so many cuts that nearly fit
// that ruling them out takes longer than all the rest of the search.
func (d *Chooser) landmarks() (families []synth.Family) {
	const (
		small = 32 // elements, of an input that has too few cuts to need any
		each  = 4  // landmarks tried in one input
		most  = 8  // landmarks, after which no more inputs are tried
		rare  = 4  // occurrences, past which a value says too little
	)
	var taken []float64
	for _, s := range d.Sizes {
		data := s.Example.In[0].(*array.Tensor).Data()
		if len(d.Sizes) < 2 || len(data) <= small || s.blank() || len(taken) >= most {
			continue
		}
		var tried []float64
		for k := range each {
			_, phase := math.Modf(math.Sqrt(float64(k*k+k+2+len(taken))) * math.Phi)
			tried = append(tried, data[int(phase*float64(len(data)))])
		}
		for k, n := range array.Occurrences(data, tried...) {
			if n <= rare && !array.Holds(taken, tried[k]) {
				taken, families = append(taken, tried[k]), append(families, d.Wherever(tried[k]))
			}
		}
	}
	return families
}
