package explore

import (
	"context"
	"slices"

	"syngar/synth"
)

// A Diff is what changed from one iteration to a later one.
type Diff struct {
	From, To *View
	// Lessons were added in between.
	Lessons []synth.Lesson
	Splits  []Split
	Moves   []Move
	// Followed is how many of the later automaton's transitions they come from.
	Followed int
	Drop     Drop
}

// A Split is a state whose programs now end in other states.
type Split struct {
	Old *synth.State
	New []*synth.State
}

// A Move is a transition whose programs end in another state than before, with
// the transition that they took then.
type Move struct{ Old, New *synth.Transition }

// diffTransitions bounds the transitions that a diff follows.
const diffTransitions = 600

// Diff compares iterations n and m, where n < m.
func (e *Explorer) Diff(ctx context.Context, n, m, states int) (*Diff, error) {
	from, err := e.Picture(ctx, n, states)
	if err != nil {
		return nil, err
	}
	to, err := e.Picture(ctx, m, states)
	if err != nil {
		return nil, err
	}
	d := &Diff{From: from, To: to, Lessons: e.Lessons[from.Known:to.Known]}
	d.Followed = min(diffTransitions, len(to.Automaton.Transitions))
	for _, t := range to.Automaton.Transitions[:d.Followed] {
		before, err := e.Read(ctx, n, ProgramOf(t))
		if err != nil {
			return nil, err
		}
		d.record(t, before)
	}
	d.Splits = slices.DeleteFunc(d.Splits, func(s Split) bool { return len(s.New) == 1 && s.New[0].Same(s.Old) })
	d.Drop, err = e.dropped(ctx, from, m)
	return d, err
}

// record notes where a transition's program used to end.
func (d *Diff) record(t *synth.Transition, before *synth.Reading) {
	i := slices.IndexFunc(d.Splits, func(s Split) bool { return s.Old.Same(before.State) })
	if i < 0 {
		i, d.Splits = len(d.Splits), append(d.Splits, Split{Old: before.State})
	}
	if !slices.Contains(d.Splits[i].New, t.To) {
		d.Splits[i].New = append(d.Splits[i].New, t.To)
	}
	if !before.State.Same(t.To) {
		old := &synth.Transition{Production: t.Production, To: before.State}
		for _, arg := range before.Args {
			old.Args = append(old.Args, arg.State)
		}
		d.Moves = append(d.Moves, Move{old, t})
	}
}
