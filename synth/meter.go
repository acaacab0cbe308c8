package synth

import (
	"context"
	"sync/atomic"
)

// Effort is counted and not timed, so that decisions that rest on it come out
// the same on every machine. These are rough ratios, as measured on scripts.
const (
	lookupEffort    = 1  // a transition on one example
	transformEffort = 4  // when that is not remembered
	evalEffort      = 16 // running an operator
	entryEffort     = 16 // a new abstract value
)

// A meter is shared by builders that work together. It counts what they do, and stops them.
type meter struct {
	ctx       context.Context
	cancelled atomic.Bool
	err       error

	effort, transitions int
	round               int // the latest that any of them has begun
	most                int // if set, the effort at which it fails
	// review, if set, is called once the effort is past the allowance.
	review    func()
	allowance int
	report    func()
}

// run does some building under a context, and returns what stopped it.
func (m *meter) run(ctx context.Context, build func()) error {
	m.ctx = ctx
	defer context.AfterFunc(ctx, func() { m.cancelled.Store(true) })()
	if build(); ctx.Err() != nil {
		m.fail(context.Cause(ctx))
	}
	return m.err
}

func (m *meter) halted() bool { return m.err != nil || m.cancelled.Load() }

func (m *meter) fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

func (m *meter) spend(effort int) {
	m.effort += effort
	if m.most > 0 && m.effort > m.most {
		m.fail(errEffort)
	}
	if m.effort > m.allowance && m.review != nil && m.err == nil {
		m.review()
	}
}
