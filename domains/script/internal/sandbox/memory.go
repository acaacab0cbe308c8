package sandbox

import (
	"runtime/metrics"
	"sync/atomic"
	"time"

	"go.starlark.net/starlark"
)

const (
	maxGrowth   = 256 << 20 // of the heap, in bytes, during one call
	watchPeriod = 2 * time.Millisecond
	outOfMemory = "too much memory"
)

// A watchdog stops a call that keeps taking memory, as a loop that doubles a
// string does within few steps. It runs only while calls are being made.
type watchdog struct {
	thread   *starlark.Thread
	calls    atomic.Int64 // odd during a call
	watching atomic.Bool
}

func (w *watchdog) enter(steps uint64) {
	w.thread.SetMaxExecutionSteps(w.thread.ExecutionSteps() + steps)
	w.calls.Add(1)
	if !w.watching.Load() {
		w.watching.Store(true)
		go w.watch()
	}
}

func (w *watchdog) leave() { w.calls.Add(1) }

func (w *watchdog) watch() {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	var call, base int64
	for {
		time.Sleep(watchPeriod)
		metrics.Read(sample)
		switch now, heap := w.calls.Load(), int64(sample[0].Value.Uint64()); {
		case now != call:
			call, base = now, heap
		case now%2 == 0:
			w.watching.Store(false)
			if w.calls.Load() == now || w.watching.Swap(true) {
				return
			}
		case heap-base > maxGrowth:
			w.thread.Cancel(outOfMemory)
		}
	}
}
