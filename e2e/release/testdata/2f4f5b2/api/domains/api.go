package domains

import "syngar/synth"

const AllOps Ops = "all"

func Builtin() []Entry
func Detect(entries []Entry, e synth.Example, rowMajor bool) (Entry, error)

type Entry struct {
	Name       string
	Summary    string
	Task       func(...synth.Example) (synth.Task, error)
	Wide       func(...synth.Example) (synth.Task, error)
	PaperFirst bool
	Arrays     bool
	RowMajor   bool
	OneInput   bool
	Samples    func() []synth.Example
}

func (Entry) Language(ops Ops) Ops
func (Entry) TaskIn(ops Ops, examples ...synth.Example) (synth.Task, error)
func (Entry) Tasks(examples ...synth.Example) func(ops string) (synth.Task, string, error)
func Find(entries []Entry, name string) (Entry, error)
func Names(entries []Entry) (names []string)

type Ops string

func (Ops) Check() error

const PaperOps Ops = "paper"
