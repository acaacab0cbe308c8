//go:build unix

package protocol

import (
	"os"
	"runtime"
	"testing"
	"time"

	"go.uber.org/goleak"

	"syngar/kernel"
	"syngar/kernel/eval"
)

// heapAllowance covers what is bounded but still filling: the history and the
// signatures remembered against replay. It is 700 bytes for each cell measured.
const heapAllowance = 1 << 20

type usage struct{ goroutines, descriptors, heap int }

func measure(t *testing.T) usage {
	t.Helper()
	runtime.GC()
	runtime.GC() // sync.Pool keeps its content for one collection
	var mem runtime.MemStats
	runtime.ReadMemStats(&mem)
	descriptors, err := os.ReadDir("/dev/fd")
	must(t, err)
	return usage{runtime.NumGoroutine(), len(descriptors), int(mem.HeapAlloc)}
}

// TestSoak runs the kernel and the real evaluator inside the test process,
// where the runtime can be asked what they hold and -race watches them.
func TestSoak(t *testing.T) {
	script := newWorkstation(t).start(t, "soak.py")
	connectionFile := script.hear()
	others := goleak.IgnoreCurrent()
	served := make(chan error, 1)
	go func() { served <- kernel.Serve(t.Context(), connectionFile, "test", eval.New()) }()
	script.proceed()

	t.Log(script.hear())
	warm := measure(t)
	script.proceed()

	t.Log(script.hear())
	grew := func(u usage) bool {
		return u.goroutines > warm.goroutines || u.descriptors > warm.descriptors || u.heap > warm.heap+heapAllowance
	}
	end := measure(t)
	// The kernel may not yet have seen the last connections close.
	for deadline := time.Now().Add(10 * time.Second); grew(end) && time.Now().Before(deadline); end = measure(t) {
		time.Sleep(50 * time.Millisecond)
	}
	t.Logf("warm %+v, at the end %+v", warm, end)
	if grew(end) {
		t.Error("the kernel's usage grew")
	}
	script.proceed()

	script.hear()
	must(t, <-served)
	goleak.VerifyNone(t, others)
}
