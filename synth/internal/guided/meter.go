package guided

import (
	"context"
	"errors"
	"sync/atomic"
)

// lookupEffort is that of a transition on one example, and the unit of effort.
// Effort is counted and not timed, so that decisions that rest on it come out the
// same on every machine.
const lookupEffort = 1

// jobEffort is that of planning a job and setting it up, and emitEffort that of finding and recording a transition's state.
const (
	jobEffort  = 4
	emitEffort = 6
)

// plansToEffort is how many steps of putting jobs together make a unit.
const plansToEffort = 4

// weightEffort is that of making and hashing a value, for each unit of its weight.
const weightEffort = 16

var (
	// ErrBudget ends a construction that has used up its plan's budget.
	ErrBudget = errors.New("the automaton is too large")
	// ErrEffort ends one that has used up its meter's.
	ErrEffort = errors.New("out of effort")
)

// A Meter is shared by builders that work together. It counts what they do, and stops them.
type Meter struct {
	Effort, Transitions int
	// Reviewed is the part of the effort that went into builders which may guide or, with ReviewsAll, into any.
	Reviewed   int
	ReviewsAll bool
	// Round is the latest that any of them has begun.
	Round int
	// Spent is the effort with that of handling large values. They fail once it is past Most, if that is set.
	Spent, Most int
	// Review, if set, is called once Reviewed is past the Allowance. Its error stops them.
	Review    func(ctx context.Context) error
	Allowance int
	// Report, if set, is called often.
	Report func()

	ctx       context.Context
	cancelled atomic.Bool
	err       error
}

// run does some building under a context, and returns what stopped it.
func (m *Meter) run(ctx context.Context, build func()) error {
	m.ctx = ctx
	defer context.AfterFunc(ctx, func() { m.cancelled.Store(true) })()
	build()
	if ctx.Err() != nil {
		m.fail(context.Cause(ctx))
	}
	return m.err
}

func (m *Meter) halted() bool { return m.err != nil || m.cancelled.Load() }

func (m *Meter) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

func (m *Meter) spend(effort, weight int, guiding bool) {
	m.Effort += effort
	if guiding || m.ReviewsAll {
		m.Reviewed += effort
	}
	m.Spent += effort + weightEffort*weight
	if m.Most > 0 && m.Spent > m.Most {
		m.fail(ErrEffort)
	}
	if m.Reviewed > m.Allowance && m.Review != nil && m.err == nil {
		m.fail(m.Review(m.ctx))
	}
}
