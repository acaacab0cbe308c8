package kernel

import (
	"context"
	"sync"

	"syngar/kernel/wire"
)

// activity is what the shell is doing. It decides which cell an interrupt
// stops, and when the interrupt's own status may be published.
type activity struct {
	server *wire.Server

	mu         sync.Mutex
	busy       bool
	owed       []*wire.Request    // interrupts whose status waits for the running request
	cancelCell context.CancelFunc // of the running cell, if there is one
	waiting    int                // cells that were read and have not begun
	stopNext   bool               // an interrupt has overtaken the first of those
}

func (a *activity) publish(r *wire.Request, state string) {
	a.server.Publish(r, "status", object{"execution_state": state})
}

// whileBusy does the work of a shell request between its two statuses.
func (a *activity) whileBusy(r *wire.Request, work func()) {
	a.mu.Lock()
	a.busy = true
	a.publish(r, "busy")
	a.mu.Unlock()

	work()

	a.mu.Lock()
	defer a.mu.Unlock()
	a.publish(r, "idle")
	a.busy, a.cancelCell = false, nil
	a.settle()
}

// settle publishes the statuses that are owed, unless an idle would hide a running request.
func (a *activity) settle() {
	if a.busy {
		return
	}
	for _, r := range a.owed {
		a.publish(r, "busy")
		a.publish(r, "idle")
	}
	a.owed = nil
}

// expectCell records that a cell was read. Each is later begun, even if only to be skipped.
func (a *activity) expectCell() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.waiting++
}

// beginCell makes cancel the way to interrupt.
func (a *activity) beginCell(cancel context.CancelFunc) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.stopNext {
		cancel()
	}
	a.waiting, a.stopNext, a.cancelCell = a.waiting-1, false, cancel
}

// interrupt stops the running cell. One that came in order, behind the cells on
// their own channel, also reaches a cell that is just about to begin.
func (a *activity) interrupt(inOrder bool) {
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.cancelCell != nil {
		a.cancelCell()
	} else if inOrder && a.waiting > 0 {
		a.stopNext = true
	}
}

// confirmInterrupt replies at once. The request's busy and idle, which VS Code
// waits for, follow as soon as the kernel is idle.
func (a *activity) confirmInterrupt(r *wire.Request) {
	a.server.Reply(r, "interrupt_reply", object{"status": "ok"})
	a.mu.Lock()
	defer a.mu.Unlock()
	if len(a.owed) < maxQueued {
		a.owed = append(a.owed, r)
	}
	a.settle()
}
