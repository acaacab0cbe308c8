package wide

import (
	"syngar/domains/tensor/internal/dsl"
	"syngar/internal/array"
	"syngar/synth"
)

// The work that the states at one depth of a search have together, and what a
// call of Choose and a constant that it offers add to the look-ahead's own.
const (
	rationed             = 40_000_000
	callWork, offersWork = 100, 1500
)

// A ration bounds a search in which the look-ahead leaves too many states. That
// happens when each example has a short program, but they have none together.
//
// Pictures build an automaton again, and must get the same. So a question that
// was answered once is always answered, and one that was not never is.
type ration struct {
	spent    int
	answered map[uint64]bool
}

// depth tells the levels of searches apart: by the operators that may follow, and the room in size.
type depth struct{ operators, size int }

// draw reports whether a call of Choose may look ahead, and returns how to pay for it.
func (d *domain) draw(p *synth.Production, o synth.Outlook, operators int) (pay func(work int), ok bool) {
	free := func(int) {}
	if !o.Searching || o.Via != nil && o.Via.Free || d.backwardFrom(o.Want[0]).largest > small {
		return free, true // the inputs and their lists are few, as are the states of a large array
	}
	r := d.rations[depth{operators, o.Size}]
	if r == nil {
		r = &ration{answered: map[uint64]bool{}}
		d.rations[depth{operators, o.Size}] = r
	}
	question := synth.Text(p.Name).Hash()
	for _, f := range o.Arg {
		question = array.Mix(question, dsl.Hash(f))
	}
	most := rationed
	if d.several {
		most /= 8 // each constant comes in all its readings
	}
	if r.answered[question] || r.spent > most {
		return free, r.answered[question]
	}
	r.answered[question] = true
	return func(work int) { r.spent += callWork + work }, true
}
