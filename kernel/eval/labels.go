package eval

import (
	"syngar/domains"
	"syngar/kernel/internal/values"
	"syngar/synth"
)

// labelled returns an example with its lists of strings as arrays of labels, if
// it rearranges them. No string program has a list as its output.
func (x *execution) labelled(e example) example {
	_, fromText := e.in.Value.(synth.Text)
	if chosen, err := domains.Find(x.domains, x.chosen); err == nil && !chosen.Arrays || fromText || !e.out.IsStringArray() {
		return e
	}
	return example{in: x.env.Labelled(x.ctx, e.in), out: x.env.Labelled(x.ctx, e.out)}
}

// forProgram returns an array of strings as the current program takes it: as labels, or as rows of text.
func (x *execution) forProgram(v values.Result) values.Result {
	if x.bound.Arrays {
		return x.env.Labelled(x.ctx, v)
	} else if v.IsStringArray() {
		v.Value = v.Plain()
	}
	return v
}
