package arith

import "syngar/synth"

func Task(examples ...synth.Example) (synth.Task, error)
