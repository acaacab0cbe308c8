package wide

import "syngar/synth"

func NumPyTask(examples ...synth.Example) (synth.Task, error)
func Task(examples ...synth.Example) (synth.Task, error)
