//go:build unix

package protocol

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"syngar/internal/testenv"
)

// scriptTime only ends a script that hangs.
const scriptTime = 5 * time.Minute

// A workstation is a Python with Jupyter's modules, and a home folder of its own.
type workstation struct {
	python  string
	scripts string // the folder that holds them
	home    string
	user    *syscall.Credential // nil for the current one
}

func newWorkstation(t testing.TB, modules ...string) workstation {
	t.Helper()
	return workstation{
		python:  testenv.Python(t, append(modules, "jupyter_client")...),
		scripts: filepath.Join(testenv.Root(t), "e2e", "protocol", "testdata"),
		home:    t.TempDir(),
	}
}

// installedWorkstation is a workstation with the kernel installed, from a binary since deleted.
func installedWorkstation(t testing.TB, modules ...string) workstation {
	t.Helper()
	s, binary := newWorkstation(t, modules...), testenv.Binary(t)
	if out, err := s.command(t, binary, "install").CombinedOutput(); err != nil {
		t.Fatalf("install: %v\n%s", err, out)
	}
	must(t, os.Remove(binary))
	return s
}

// command prepares a program that sees none of the caller's Jupyter settings,
// and whose process group ends with the test.
func (s workstation) command(t testing.TB, program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), scriptTime)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = s.home
	cmd.Env = []string{
		"PATH=" + os.Getenv("PATH"),
		"HOME=" + s.home,
		"TMPDIR=" + s.home,
		"JUPYTER_DATA_DIR=" + filepath.Join(s.home, "data"),
		"LANG=C.UTF-8",
		"PYTHONDONTWRITEBYTECODE=1",
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Credential: s.user}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	cmd.WaitDelay = 10 * time.Second
	return cmd
}

func (s workstation) script(t testing.TB, name string, args ...string) *exec.Cmd {
	return s.command(t, s.python, append([]string{filepath.Join(s.scripts, name)}, args...)...)
}

// run runs a script to its end and logs what it printed.
func (s workstation) run(t testing.TB, name string, args ...string) {
	t.Helper()
	out, err := s.script(t, name, args...).CombinedOutput()
	t.Logf("%s", out)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
}

// A dialogue is a running script that takes turns with the test, a line each.
type dialogue struct {
	t      testing.TB
	in     io.Writer
	out    *bufio.Reader
	finish func() // closes the script's input and waits for it to succeed
}

func (s workstation) start(t testing.TB, name string, args ...string) *dialogue {
	t.Helper()
	cmd := s.script(t, name, args...)
	var log bytes.Buffer
	cmd.Stderr = &log
	in, err := cmd.StdinPipe()
	must(t, err)
	out, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	finish := sync.OnceFunc(func() {
		_ = in.Close()
		if err := cmd.Wait(); err != nil {
			t.Errorf("%s: %v\n%s", name, err, &log)
		}
	})
	t.Cleanup(finish)
	return &dialogue{t, in, bufio.NewReader(out), finish}
}

// hear returns the script's next line.
func (d *dialogue) hear() string {
	d.t.Helper()
	line, err := d.out.ReadString('\n')
	if err != nil {
		d.t.Fatalf("the script stopped early: %v", err)
	}
	return strings.TrimSpace(line)
}

// proceed lets the script go on.
func (d *dialogue) proceed() {
	d.t.Helper()
	_, err := fmt.Fprintln(d.in)
	must(d.t, err)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
