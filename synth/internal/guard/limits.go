// Package guard keeps a search within bounds: of time, of memory, and of the
// effort that an abstraction may cost before it has to pay.
package guard

import (
	"context"
	"errors"
	"runtime"
	"runtime/metrics"
	"time"
)

// The causes with which a limit ends a context.
var (
	ErrTimeout = errors.New("out of time")
	ErrMemory  = errors.New("out of memory")
)

// WithLimits returns a context that ends with ErrTimeout or ErrMemory as its
// cause, and the function that releases it.
func WithLimits(ctx context.Context, timeout time.Duration, memory int64) (context.Context, func()) {
	ctx, cancelTimer := context.WithTimeoutCause(ctx, timeout, ErrTimeout)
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
				runtime.GC()
				if heapBytes("/gc/heap/live:bytes")-base > memory-memory/4 {
					cancel(ErrMemory)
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
