package domains

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"syngar/domains/arith"
	"syngar/domains/tensor"
	"syngar/domains/tensor/wide"
	"syngar/domains/text"
	"syngar/synth"
)

// An Entry is a domain under its name.
type Entry struct {
	// Name is a word of letters, digits and underscores, as in "domain NAME".
	Name, Summary string
	// Task returns the task of fitting some examples, or an error if they are not
	// of the domain's kind.
	Task func(...synth.Example) (synth.Task, error)
	// Wide, if set, is Task in a language with more operators, which ops=all names.
	// Task's is then the paper's.
	Wide func(...synth.Example) (synth.Task, error)
	// PaperFirst has a search that names no language try Task's before Wide's.
	PaperFirst bool
	// Arrays says that values are tensors, and RowMajor that they are NumPy's.
	// Other domains get a cell's numbers as integers and lists.
	Arrays, RowMajor bool
	// OneInput says that a list is one input, and not several.
	OneInput bool
	// Samples are small examples on whose inputs the transformers are checked.
	// Without them, the task's own examples are used.
	Samples func() []synth.Example
}

// Builtin lists the domains in the order in which examples are tried on them.
func Builtin() []Entry {
	return []Entry{
		{Name: "arith", Summary: "the paper's toy language: add or multiply by 2 or 3", Task: arith.Task, Samples: integerSamples},
		{Name: "text", Summary: "cut strings up and join the pieces", Task: text.Task, Wide: text.WideTask, Samples: stringSamples},
		{Name: "tensor", Summary: "reshape, slice, join and compute with arrays by MATLAB's rules", Task: tensor.Task, Wide: wide.Task, PaperFirst: true,
			Arrays: true, Samples: arraySamples},
		{Name: "numpy", Summary: "reshape, slice, join and compute with arrays by NumPy's rules", Task: tensor.NumPyTask, Wide: wide.NumPyTask, PaperFirst: true,
			Arrays: true, RowMajor: true, Samples: arraySamples},
	}
}

// Names returns the names of the entries.
func Names(entries []Entry) (names []string) {
	for _, e := range entries {
		names = append(names, e.Name)
	}
	return names
}

// Find returns the entry of a name.
func Find(entries []Entry, name string) (Entry, error) {
	if i := slices.IndexFunc(entries, func(e Entry) bool { return e.Name == name }); i >= 0 {
		return entries[i], nil
	}
	return Entry{}, fmt.Errorf("there is no domain %q; the domains are %s", name, strings.Join(Names(entries), ", "))
}

// Detect returns the first of the entries that takes values like the example's.
// Arrays go to NumPy's rules if rowMajor is set, or if one has a single axis.
func Detect(entries []Entry, e synth.Example, rowMajor bool) (Entry, error) {
	for _, v := range append([]synth.Value{e.Out}, e.In...) {
		if t, ok := v.(*tensor.Tensor); ok && len(t.Shape()) == 1 {
			rowMajor = true
		}
	}
	for _, entry := range entries {
		if !entry.Arrays || entry.RowMajor == rowMajor {
			if _, err := entry.Task(e); err == nil {
				return entry, nil
			} else if entry.PaperFirst && len(e.In) > 1 {
				if _, err := entry.Wide(e); err == nil {
					return entry, nil
				}
			}
		}
	}
	// Of the refusals, the one from the domain of the output's type says the most,
	// unless a string is mapped to a number that only lacks its quotes.
	if _, ok := e.In[0].(synth.Text); ok {
		e.Out = synth.Text("") // not the input, which may be past a limit
	}
	for _, entry := range entries {
		_, isArray := e.Out.(*tensor.Tensor)
		if _, err := entry.Task(synth.Example{In: []synth.Value{e.Out}, Out: e.Out}); err == nil || isArray && entry.Arrays {
			return entry, nil
		}
	}
	return Entry{}, fmt.Errorf("no built-in domain takes %.200s: they map an integer to an integer, strings to a string, or arrays to an array", e)
}

func identities(values ...synth.Value) (examples []synth.Example) {
	for _, v := range values {
		examples = append(examples, synth.Example{In: []synth.Value{v}, Out: v})
	}
	return examples
}

func integerSamples() []synth.Example {
	return identities(synth.Int(1), synth.Int(2), synth.Int(-3), synth.Int(8))
}

func stringSamples() []synth.Example {
	// The outputs give reason to trim, to replace and to branch.
	examples := identities(synth.Text("Añn B-7"), synth.Text("a, b-"), synth.Text(""))
	examples[0].Out, examples[1].Out = synth.Text("Añn_B"), synth.Text("a")
	return examples
}

func arraySamples() []synth.Example {
	var values []synth.Value
	for _, shape := range [][]int{{2, 1, 3}, {2, 3, 2}, {3, 2}, {6}, {2, 2, 1}} {
		n, _ := tensor.Count(shape)
		t, _ := tensor.New(shape, []float64{1, 2, math.NaN(), 0, 2, 6, 7, 8, 9, 1, 11, 12}[:n])
		values = append(values, t)
	}
	// The outputs give reason to fill with 0 and NaN, and one has more elements.
	examples := identities(values...)
	examples[0].Out = values[1]
	return examples
}
