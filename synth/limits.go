package synth

import (
	"context"
	"errors"
	"runtime"
	"runtime/metrics"
	"time"
)

var (
	errTimeout = errors.New("out of time")
	errEffort  = errors.New("out of effort")
	errMemory  = errors.New("out of memory")
)

// withLimits returns a context that ends with errTimeout or errMemory as its
// cause, and the function that releases it.
func withLimits(ctx context.Context, timeout time.Duration, memory int64) (context.Context, func()) {
	ctx, cancelTimer := context.WithTimeoutCause(ctx, timeout, errTimeout)
	ctx, cancel := context.WithCancelCause(ctx)
	const period = 5 * time.Millisecond
	watcher := time.AfterFunc(period, func() {
		// What was live before the search is not the search's. Garbage counts until
		// it is collected, so the verdict follows a collection.
		base := heapBytes("/gc/heap/live:bytes")
		used := func() int64 { return heapBytes("/memory/classes/heap/objects:bytes") - base }
		tick := time.NewTicker(period)
		defer tick.Stop()
		for {
			if used() > memory-memory/8 {
				if runtime.GC(); heapBytes("/gc/heap/live:bytes")-base > memory-memory/4 {
					cancel(errMemory)
				}
			}
			select {
			case <-ctx.Done():
				return
			case <-tick.C:
			}
		}
	})
	return ctx, func() {
		watcher.Stop()
		cancel(nil)
		cancelTimer()
	}
}

func heapBytes(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
