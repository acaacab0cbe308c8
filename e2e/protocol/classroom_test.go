//go:build unix

package protocol

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"syngar/internal/testenv"
)

const systemKernel = "/usr/local/share/jupyter/kernels/syngar"

// publicDir returns a temporary folder that other users can enter.
func publicDir(t *testing.T) string {
	t.Helper()
	dir, err := os.MkdirTemp("/tmp", "syngar-class-")
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.Chmod(dir, 0o755))
	return dir
}

// installSystem runs "install --system" under a strict umask. When the test
// ends it uninstalls, and restores whatever was there before.
func installSystem(t *testing.T, s workstation) {
	t.Helper()
	if os.Geteuid() != 0 {
		testenv.Missing(t, "installing for the system and changing user need root")
	}
	binary := testenv.Binary(t)
	kernels := filepath.Dir(systemKernel)
	for _, dir := range []string{filepath.Dir(kernels), kernels} {
		if _, err := os.Lstat(dir); errors.Is(err, fs.ErrNotExist) {
			t.Cleanup(func() { must(t, os.Remove(dir)) })
		}
	}
	if _, err := os.Lstat(systemKernel); err == nil {
		must(t, os.Rename(systemKernel, systemKernel+".before-test"))
		t.Cleanup(func() { must(t, os.Rename(systemKernel+".before-test", systemKernel)) })
	}
	uninstall := s.command(t, binary, "uninstall", "--system")
	t.Cleanup(func() { must(t, uninstall.Run()) })
	install := s.command(t, "sh", "-c", `umask 077 && exec "$0" install --system`, binary)
	if out, err := install.CombinedOutput(); err != nil {
		t.Fatalf("install --system: %v\n%s", err, out)
	}
}

func TestClassroom(t *testing.T) {
	s := newWorkstation(t)
	installSystem(t, s)
	tour, err := os.ReadFile(filepath.Join(testenv.Root(t), "notebooks", "01-tour.ipynb"))
	must(t, err)
	script, err := os.ReadFile(filepath.Join(s.scripts, "student.py"))
	must(t, err)

	// Users without an account, so that they own nothing else on the machine.
	var students []*dialogue
	for _, id := range []uint32{61001, 61002, 61003} {
		s.home = publicDir(t)
		s.scripts, s.user = s.home, &syscall.Credential{Uid: id, Gid: id}
		for name, data := range map[string][]byte{".": nil, "student.py": script, "tour.ipynb": tour} {
			path := filepath.Join(s.home, name)
			if data != nil {
				must(t, os.WriteFile(path, data, 0o600))
			}
			must(t, os.Chown(path, int(id), int(id)))
		}
		student := s.start(t, "student.py", "tour.ipynb", "10")
		if program := student.hear(); filepath.Dir(program) != systemKernel {
			t.Fatalf("user %d started %s", id, program)
		}
		students = append(students, student)
	}
	for _, student := range students {
		student.proceed()
	}
	for _, student := range students {
		t.Log(student.hear())
		student.finish()
	}
}

func TestJupyterHub(t *testing.T) {
	s := newWorkstation(t, "jupyterhub", "tornado")
	testenv.Tool(t, "configurable-http-proxy")
	singleUser := testenv.Tool(t, "jupyterhub-singleuser")
	installSystem(t, s)
	s.run(t, "hub.py", singleUser, publicDir(t))
}
