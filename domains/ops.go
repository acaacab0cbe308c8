package domains

import (
	"fmt"

	"syngar/synth"
)

// Ops names one of a domain's languages. The empty name leaves the choice to the domain.
type Ops string

// The languages.
const (
	// PaperOps is the language of [Entry.Task].
	PaperOps Ops = "paper"
	// AllOps is the language of [Entry.Wide].
	AllOps Ops = "all"
)

// Check returns an error unless o is empty or names a language.
func (o Ops) Check() error {
	if o != "" && o != PaperOps && o != AllOps {
		return fmt.Errorf("there is no set of operators %q; the sets are paper and all", string(o))
	}
	return nil
}

// Language returns the language that a search asked for under ops starts in. It
// is empty for a domain that has only one.
func (e Entry) Language(ops Ops) Ops {
	switch {
	case e.Wide == nil:
		return ""
	case ops == "" && e.PaperFirst:
		return PaperOps
	case ops == "":
		return AllOps
	}
	return ops
}

// languageFor is [Entry.Language], except that a search on several inputs does not
// start with the paper's operators, which take one.
func (e Entry) languageFor(ops Ops, examples []synth.Example) Ops {
	if ops == "" && e.PaperFirst && len(examples) > 0 && len(examples[0].In) > 1 {
		ops = AllOps
	}
	return e.Language(ops)
}

// TaskIn returns the task of fitting some examples in [Entry.Language].
func (e Entry) TaskIn(ops Ops, examples ...synth.Example) (synth.Task, error) {
	if err := ops.Check(); err != nil {
		return synth.Task{}, err
	}
	if e.languageFor(ops, examples) == AllOps {
		return e.Wide(examples...)
	}
	return e.Task(examples...)
}

// Tasks returns the tasks of fitting some examples, by the language asked for,
// each with the name of its [Entry.Language]. A task is made once, so that
// predicates carry over from one search to the next.
func (e Entry) Tasks(examples ...synth.Example) func(ops string) (synth.Task, string, error) {
	made := map[Ops]synth.Task{}
	return func(ops string) (task synth.Task, name string, err error) {
		language := e.languageFor(Ops(ops), examples)
		if task = made[language]; task.Domain == nil {
			task, err = e.TaskIn(Ops(ops), examples...)
			made[language] = task
		}
		return task, string(language), err
	}
}
