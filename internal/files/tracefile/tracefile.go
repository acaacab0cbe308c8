// Package tracefile writes a run in the format that docs/commands.md describes.
package tracefile

import (
	"context"
	"encoding/json"
	"math/big"

	"syngar/internal/array"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/search"
	"syngar/internal/files/datafile"
	"syngar/synth"
	"syngar/synth/ability"
)

// Version is the version of the exported trace. It is also a task file of
// that version, so load reads its examples.
const Version = 1

// Automata is how many iterations, from the first, have their automaton
// in an exported trace. The last has it too.
const Automata = 200

type traceJSON struct {
	Format     string          `json:"format"`
	Version    int             `json:"version"`
	Domain     string          `json:"domain"`
	Ops        string          `json:"ops,omitempty"`
	SyGuS      string          `json:"sygus,omitempty"`
	Engine     synth.Engine    `json:"engine"`
	Refine     string          `json:"refine"`
	Size       int             `json:"size"`
	Status     synth.Status    `json:"status"`
	Program    string          `json:"program,omitempty"`
	Reason     string          `json:"reason,omitempty"`
	Unproved   bool            `json:"unproved,omitempty"`
	Dropped    []string        `json:"dropped,omitempty"`
	Seconds    float64         `json:"seconds"`
	Labels     []string        `json:"labels,omitempty"`
	Examples   []exampleJSON   `json:"examples"`
	Predicates []lessonJSON    `json:"predicates"`
	Iterations []iterationJSON `json:"iterations"`
}

type exampleJSON struct {
	Input  json.RawMessage `json:"input"`
	Output json.RawMessage `json:"output"`
}

type lessonJSON struct {
	Symbol string `json:"symbol"`
	Text   string `json:"text"`
	Family bool   `json:"family"`
	Source string `json:"source"`
	After  int    `json:"after"`
}

type iterationJSON struct {
	Number         int            `json:"number"`
	Examples       []int          `json:"examples"`
	States         int            `json:"states"`
	Transitions    int            `json:"transitions"`
	Built          int            `json:"transitions_built"`
	LeftOut        leftOutJSON    `json:"left_out"`
	Unfinished     bool           `json:"unfinished,omitempty"`
	Candidate      string         `json:"candidate,omitempty"`
	Counterexample *int           `json:"counterexample,omitempty"`
	Proof          *proofJSON     `json:"proof,omitempty"`
	Wanted         int            `json:"wanted,omitempty"`
	Wants          *wantJSON      `json:"wants,omitempty"`
	Learned        []string       `json:"learned"`
	Automaton      *automatonJSON `json:"automaton,omitempty"`
}

type leftOutJSON struct {
	Guide     float64 `json:"guide"`
	DeadEnds  float64 `json:"dead_ends"`
	LookAhead float64 `json:"look_ahead"`
}

type proofJSON struct {
	Program string       `json:"program"`
	Before  string       `json:"before"`
	Added   string       `json:"added"`
	Args    []*proofJSON `json:"args,omitempty"`
}

type wantJSON struct {
	Symbol  string      `json:"symbol"`
	Values  []string    `json:"values"`
	Context string      `json:"context,omitempty"`
	Met     string      `json:"met,omitempty"`
	Next    []*wantJSON `json:"next,omitempty"`
}

func wantOf(w *synth.Want) *wantJSON {
	if w == nil {
		return nil
	}
	j := &wantJSON{Symbol: w.Symbol.Name, Context: explore.Context(w, (*synth.Program).String)}
	for _, f := range w.Values {
		j.Values = append(j.Values, f.Format(w.Symbol.Name))
	}
	if w.Met != nil {
		j.Met = w.Met.String()
	}
	for _, next := range w.Next {
		j.Next = append(j.Next, wantOf(next))
	}
	return j
}

type automatonJSON struct {
	Complete           bool             `json:"complete"`
	OmittedStates      int              `json:"omitted_states"`
	OmittedTransitions int              `json:"omitted_transitions"`
	CountSize          int              `json:"count_size"`
	States             []stateJSON      `json:"states"`
	Transitions        []transitionJSON `json:"transitions"`
}

type stateJSON struct {
	Name   string   `json:"name"`
	Symbol string   `json:"symbol"`
	Values []string `json:"values"`
	Final  bool     `json:"final"`
	Parent string   `json:"parent,omitempty"`
	// Programs is null if they are too costly to count.
	Programs *big.Int `json:"programs"`
	Useful   bool     `json:"useful"`
}

type transitionJSON struct {
	Operator string   `json:"operator"`
	Args     []string `json:"args"`
	To       string   `json:"to"`
}

// Marshal returns the file for a search that ended for some reason, with so many states of each automaton.
func Marshal(ctx context.Context, e *search.Search, reason string, states int) ([]byte, error) {
	t := traceJSON{Format: datafile.TraceFormat, Version: Version, Domain: e.Domain, Ops: e.Ops, Engine: e.Options.Engine,
		Refine: string(e.Options.Refine), Size: e.Options.Size, Status: e.Status, Reason: reason, Unproved: e.Unproved,
		Seconds: e.Elapsed.Seconds(), Predicates: []lessonJSON{}, Iterations: []iterationJSON{}}
	if sourcer, ok := e.Task.Domain.(ability.Sourcer); ok {
		t.SyGuS = sourcer.Source()
	}
	for _, r := range e.Dropped {
		t.Dropped = append(t.Dropped, r.Transformers...)
	}
	if e.Program != nil {
		t.Program = e.Program.String()
	}
	for _, example := range e.Task.Examples {
		// A list at the top is several inputs, so one input that is a list goes inside another.
		var in synth.Value = synth.List(example.In)
		if _, list := example.In[0].(synth.List); len(example.In) == 1 && !list {
			in = example.In[0]
		}
		input, err := t.value(in)
		if err != nil {
			return nil, err
		}
		output, err := t.value(example.Out)
		if err != nil {
			return nil, err
		}
		t.Examples = append(t.Examples, exampleJSON{input, output})
	}
	for _, l := range e.Lessons {
		source := "proof"
		if l.Initial {
			source = "initial"
		} else if l.Assumed {
			source = "assumed"
		} else if l.Widened {
			source = "widened"
		}
		t.Predicates = append(t.Predicates, lessonJSON{l.Symbol.Name, l.String(), l.Family != nil, source, l.After})
	}
	for _, it := range e.Iterations {
		j := iterationOf(it)
		j.Wanted, j.Wants = it.Wanted, wantOf(it.Wants)
		if e.Options.Engine != synth.Enum && (it.Number <= Automata || it.Number == len(e.Iterations)) {
			a, err := e.Automaton(ctx, it.Number, states)
			if err != nil {
				return nil, err
			}
			if j.Automaton, err = automatonOf(ctx, e.Explorer, a, it.Number); err != nil {
				return nil, err
			}
		}
		t.Iterations = append(t.Iterations, j)
	}
	data, err := json.Marshal(t)
	return append(data, '\n'), err
}

// value writes a value. A symbolic array's entries are indices into the trace's labels.
func (t *traceJSON) value(v synth.Value) (json.RawMessage, error) {
	if a, ok := v.(*array.Tensor); ok {
		if len(a.Labels()) > len(t.Labels) {
			t.Labels = a.Labels()
		}
		v = a.WithLabels(nil)
	}
	return datafile.MarshalValue(v)
}

func iterationOf(it *synth.Iteration) iterationJSON {
	j := iterationJSON{Number: it.Number, Examples: it.Examples, States: it.States, Transitions: it.Transitions,
		Built: it.Built, LeftOut: leftOutJSON(it.LeftOut), Unfinished: it.Unfinished, Learned: []string{}}
	if it.Candidate != nil {
		j.Candidate = it.Candidate.String()
	}
	if it.Counterexample >= 0 {
		j.Counterexample = &it.Counterexample
	}
	if it.Proof != nil {
		j.Proof = proofOf(it.Proof)
	}
	for _, l := range it.Learned {
		j.Learned = append(j.Learned, l.String())
	}
	return j
}

func proofOf(p *synth.Proof) *proofJSON {
	symbol := p.Program.Symbol.Name
	j := &proofJSON{Program: p.Program.String(), Before: p.Before.Format(symbol), Added: p.Added.Format(symbol)}
	for _, arg := range p.Args {
		j.Args = append(j.Args, proofOf(arg))
	}
	return j
}

func automatonOf(ctx context.Context, e *explore.Explorer, a *synth.Automaton, n int) (*automatonJSON, error) {
	size, counts, err := e.Programs(ctx, n, a.States)
	if err != nil {
		return nil, err
	}
	j := &automatonJSON{a.Complete, a.OmittedStates, a.OmittedTransitions, size, []stateJSON{}, []transitionJSON{}}
	names, useful := map[*synth.State]string{}, explore.Useful(a)
	for i, s := range a.States {
		if names[s], err = e.SeekName(ctx, s, n); err != nil {
			return nil, err
		}
		state := stateJSON{Name: names[s], Symbol: s.Symbol.Name, Final: s.Final, Programs: counts[i], Useful: useful[s]}
		for _, f := range s.Values {
			state.Values = append(state.Values, f.Format(s.Symbol.Name))
		}
		if n > 1 {
			before, err := e.Read(ctx, n-1, s.Cheapest)
			if err == nil {
				state.Parent, err = e.SeekName(ctx, before.State, n-1)
			}
			if err != nil {
				return nil, err
			}
		}
		j.States = append(j.States, state)
	}
	for _, t := range a.Transitions {
		transition := transitionJSON{Operator: t.Production.Name, Args: []string{}, To: names[t.To]}
		for _, arg := range t.Args {
			name, ok := names[arg]
			if !ok {
				name = arg.Cheapest.String()
			}
			transition.Args = append(transition.Args, name)
		}
		j.Transitions = append(j.Transitions, transition)
	}
	return j, nil
}
