//go:build unix

package protocol

import (
	"slices"
	"strconv"
	"testing"

	"syngar/internal/testenv"
)

// The tests do not run in parallel: Jupyter picks a kernel's ports before the
// kernel binds them, and two launches at once can pick the same one.

func TestMessages(t *testing.T) { installedWorkstation(t).run(t, "messages.py", "-v") }

func TestWhileASearchRuns(t *testing.T) { installedWorkstation(t).run(t, "searching.py", "-v") }

func TestProcess(t *testing.T) { installedWorkstation(t).run(t, "process.py", "-v") }

func TestSockets(t *testing.T) { installedWorkstation(t).run(t, "sockets.py", "-v") }

func TestJupyterKernelTest(t *testing.T) {
	installedWorkstation(t, "jupyter_kernel_test").run(t, "conformance.py", "-v")
}

func TestFrontEnds(t *testing.T) {
	testenv.Tool(t, "jupyter-notebook")
	installedWorkstation(t, "jupyter_console", "pexpect", "nbclient", "nbconvert").run(t, "frontends.py", "-v")
}

// BenchmarkInterrupt measures, at a client, the time from an interrupt request
// to the search's reply and idle status. Run it with -benchtime 50x.
func BenchmarkInterrupt(b *testing.B) {
	script := installedWorkstation(b).start(b, "latency.py")
	script.hear()
	var millis []float64
	for b.Loop() {
		script.proceed()
		ms, err := strconv.ParseFloat(script.hear(), 64)
		must(b, err)
		millis = append(millis, ms)
	}
	slices.Sort(millis)
	b.ReportMetric(0, "ns/op") // which is mostly the wait before each interrupt
	b.ReportMetric(millis[len(millis)/2], "median-ms")
	b.ReportMetric(millis[len(millis)-1], "max-ms")
}
