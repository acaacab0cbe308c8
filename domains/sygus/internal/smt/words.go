package smt

import (
	"slices"

	"syngar/synth"
)

// Packed returns the function on words, which it must be one of.
func (f *Function) Packed() synth.Packed {
	p := synth.Packed{Eval: f.evalWords()}
	for param := range f.Params {
		p.Undo = append(p.Undo, f.undoWords(param))
	}
	if condition := f.Condition(); condition != nil {
		eval, arg := condition.evalWords(), make([]uint64, 1)
		p.Picks = func(word uint64) bool {
			arg[0] = word
			return eval(arg) != 0
		}
	}
	return p
}

// A machine runs a function's steps on registers.
type machine struct {
	registers    []uint64
	instructions []instruction
}

type instruction struct {
	word        func(a, b, c uint64) uint64
	to, a, b, c int
}

// machine returns one for the steps that are not left out. Its last register is a spare.
func (f *Function) machine(leftOut []bool) *machine {
	m := &machine{registers: make([]uint64, len(f.steps)+1)}
	for i, s := range f.steps {
		if s.value != nil {
			m.registers[i] = Pack(s.value)
		} else if s.op != nil && (leftOut == nil || !leftOut[i]) {
			args := m.padded(s.args)
			m.instructions = append(m.instructions, instruction{s.op.word, i, args[0], args[1], args[2]})
		}
	}
	return m
}

func (m *machine) padded(args []int) [3]int {
	spare := len(m.registers) - 1
	padded := [3]int{spare, spare, spare}
	copy(padded[:], args)
	return padded
}

func (m *machine) run(args []uint64) {
	r := m.registers
	copy(r, args)
	for i := range m.instructions {
		in := &m.instructions[i]
		r[in.to] = in.word(r[in.a], r[in.b], r[in.c])
	}
}

func (f *Function) evalWords() func(args []uint64) uint64 {
	if op := f.only(); op != nil && len(f.Params) <= 2 {
		word, last := op.word, len(f.Params)-1
		return func(args []uint64) uint64 { return word(args[0], args[last], 0) }
	}
	m := f.machine(nil)
	return func(args []uint64) uint64 {
		m.run(args)
		return m.registers[f.result]
	}
}

func (f *Function) undoWords(param int) func(want synth.Bits, args []uint64) (synth.Bits, bool) {
	path, ok := f.path(param, func(t turn) bool { return t.op.undoWord[t.at] != nil })
	if !ok {
		return nil
	} else if op := f.only(); op != nil && len(f.Params) <= 2 {
		undo, other := op.undoWord[param], len(f.Params)-1-param
		return func(want synth.Bits, args []uint64) (synth.Bits, bool) { return undo(want, args[other], 0) }
	}
	m := f.machine(f.uses(param))
	others := make([][3]int, len(path))
	for i, t := range path {
		others[i] = m.padded(slices.Delete(slices.Clone(t.args), t.at, t.at+1))
	}
	return func(want synth.Bits, args []uint64) (_ synth.Bits, possible bool) {
		m.run(args)
		for i, t := range path {
			want.Mask &= t.sort.mask()
			want.Value &= want.Mask
			if want.Mask == 0 {
				break
			}
			if want, possible = t.op.undoWord[t.at](want, m.registers[others[i][0]], m.registers[others[i][1]]); !possible {
				return want, false
			}
		}
		return want, true
	}
}
