package script

import "context"
import "syngar/synth"

func Compile(ctx context.Context, source string, output func(line string)) (*Language, error)

type Error struct {
	Line    int
	Column  int
	Message string
}

func (*Error) Error() string

type Language struct {
	_ [0]func()
}

func (*Language) Grammar() *synth.Grammar
func (*Language) Task(examples ...synth.Example) (synth.Task, error)
