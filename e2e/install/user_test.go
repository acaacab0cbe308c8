//go:build unix

package install

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"syngar/internal/testenv"
)

// goInstall installs the binary from a copy of the tracked files, deletes the
// copy, and returns the binary's path.
func goInstall(t *testing.T) string {
	root, clone, bin := testenv.Root(t), t.TempDir(), t.TempDir()
	names, err := exec.Command(testenv.Tool(t, "git"), "-C", root, "ls-files", "-z").Output()
	if err != nil {
		testenv.Missing(t, "git cannot list the files of %s: %v", root, err)
	}
	for name := range strings.SplitSeq(strings.TrimSuffix(string(names), "\x00"), "\x00") {
		data, err := os.ReadFile(filepath.Join(root, name))
		if os.IsNotExist(err) {
			continue // deleted, and not yet committed
		}
		must(t, err)
		write(t, filepath.Join(clone, name), string(data))
	}
	cmd := exec.Command(testenv.Tool(t, "go"), "install", ".")
	cmd.Dir = clone
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=0", "GOBIN="+bin)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("go install: %v\n%s", err, out)
	}
	must(t, os.RemoveAll(clone))
	return filepath.Join(bin, "syngar")
}

// A user has an empty home folder, and works in it.
type user struct {
	t    *testing.T
	home string
	env  []string
}

func newUser(t *testing.T) *user {
	home, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	return &user{t, home, []string{"PATH=" + os.Getenv("PATH"), "HOME=" + home, "JUPYTER_DATA_DIR=" + filepath.Join(home, "data"), "LANG=C.UTF-8"}}
}

func (u *user) path(name string) string { return filepath.Join(u.home, name) }

// command prepares a program that is asked to stop if it hangs or the test ends.
func (u *user) command(program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(u.t.Context(), 3*time.Minute)
	u.t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = u.home, u.env, 20*time.Second
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	return cmd
}

// run returns the standard output of a program that must succeed.
func (u *user) run(program string, args ...string) string {
	u.t.Helper()
	var log strings.Builder
	cmd := u.command(program, args...)
	cmd.Stderr = &log
	out, err := cmd.Output()
	if err != nil {
		u.t.Fatalf("%s %q: %v\n%s", filepath.Base(program), args, err, &log)
	}
	return string(out)
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(text), 0o644))
}

func mustContain(t *testing.T, what, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%.600s", what, want, text)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
