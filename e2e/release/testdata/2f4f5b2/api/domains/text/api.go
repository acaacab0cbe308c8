package text

import "syngar/synth"

func Task(examples ...synth.Example) (synth.Task, error)
func WideTask(examples ...synth.Example) (synth.Task, error)
