//go:build unix

package install

import (
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"syngar/internal/testenv"
	"syngar/notebooks"
)

const (
	tour         = "01-tour.ipynb"
	workedAnswer = "(id(x) + 2) * 3"
	tensorAnswer = "Permute(Reshape(id(x), [3, 2]), [2, 1])"
	picture      = "data:image/svg+xml;base64,"
)

func TestWithoutTheClone(t *testing.T) {
	binary := goInstall(t)
	t.Run("tour", func(t *testing.T) { testTour(t, binary) })
	t.Run("kernel", func(t *testing.T) { testKernel(t, binary) })
	t.Run("locations", func(t *testing.T) { testLocations(t, binary) })
	t.Run("lab", func(t *testing.T) { testLab(t, binary) })
}

func testTour(t *testing.T, binary string) {
	u := newUser(t)
	u.env = []string{"PATH=" + u.home} // no Jupyter, and no Go
	mustContain(t, "the tour's text", u.run(binary, "tour"), workedAnswer, tensorAnswer, "syngar-tour.html")
	mustContain(t, "the tour's page", read(t, u.path("syngar-tour.html")), workedAnswer, tensorAnswer, picture)
}

func course(t *testing.T, name string) string {
	data, err := notebooks.Course.ReadFile(name)
	must(t, err)
	return string(data)
}

func testKernel(t *testing.T, binary string) {
	u, python := newUser(t), testenv.Python(t, "nbconvert", "nbclient")
	write(t, u.path(tour), course(t, tour))
	// Stored outputs must not pass for the kernel's.
	u.run(python, "-m", "nbconvert", "--clear-output", tour)
	if strings.Contains(read(t, u.path(tour)), picture) {
		t.Fatal("the tour's outputs were not cleared")
	}
	u.run(binary, "install")
	executed := u.run(python, "-m", "nbconvert", "--execute", "--to", "notebook", "--stdout", tour)
	mustContain(t, "the executed tour", executed, workedAnswer, tensorAnswer, picture)
}

func testLocations(t *testing.T, binary string) {
	u := newUser(t)
	for dir, flags := range map[string][]string{
		u.path("data/kernels/syngar"):                 nil,
		u.path("my env/share/jupyter/kernels/syngar"): {"--prefix", "my env"},
	} {
		mustContain(t, "what install says", u.run(binary, append([]string{"install"}, flags...)...), dir+"\n")
		mustContain(t, "the kernelspec", read(t, filepath.Join(dir, "kernel.json")), "{connection_file}")
		mustContain(t, "what uninstall says", u.run(binary, append([]string{"uninstall"}, flags...)...), dir+"\n")
		if _, err := os.Stat(dir); !os.IsNotExist(err) {
			t.Errorf("%s is still there: %v", dir, err)
		}
	}
}

func testLab(t *testing.T, binary string) {
	testenv.Tool(t, "jupyter-notebook")
	u := newUser(t)
	names, err := fs.Glob(notebooks.Course, "*.ipynb")
	must(t, err)
	mustContain(t, "what lab says", u.lab(binary), fmt.Sprintf("%d added, 0 already there", len(names)))
	for _, name := range names {
		if read(t, u.path("class/"+name)) != course(t, name) {
			t.Errorf("%s is not the course's", name)
		}
	}

	work := strings.Replace(course(t, tour), "1 -> 9", "1 -> 10", 1)
	if work == course(t, tour) {
		t.Fatal("the tour has no worked example to change")
	}
	write(t, u.path("class/"+tour), work)
	mustContain(t, "what lab says again", u.lab(binary), fmt.Sprintf("0 added, %d already there", len(names)))
	if read(t, u.path("class/"+tour)) != work {
		t.Error("the student's notebook was overwritten")
	}
}

// lab runs "syngar lab class" until its server is up, ends it with Ctrl-C's
// signal, and returns what it printed.
func (u *user) lab(binary string) string {
	t := u.t
	free, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	settings := fmt.Sprintf(`{"ip": "127.0.0.1", "port": %d, "open_browser": false}`, free.Addr().(*net.TCPAddr).Port)
	must(t, free.Close())
	write(t, u.path(".jupyter/jupyter_config.json"), fmt.Sprintf(`{"NotebookApp": %s, "ServerApp": %[1]s, "LabApp": {"open_browser": false}}`, settings))

	var out strings.Builder
	cmd := u.command(binary, "lab", "class")
	cmd.Stdout, cmd.Stderr = &out, &out
	must(t, cmd.Start())
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	servers := func() []string {
		files, err := filepath.Glob(u.path("data/runtime/*server-*.json"))
		must(t, err)
		return files
	}
	for len(servers()) == 0 {
		select {
		case err := <-ended:
			t.Fatalf("lab ended before it served: %v\n%s", err, &out)
		case <-time.After(50 * time.Millisecond):
		}
	}
	must(t, cmd.Process.Signal(os.Interrupt))
	if err := <-ended; err != nil {
		t.Fatalf("lab: %v\n%s", err, &out)
	}
	// The next start must not be taken for done because of this one's file.
	must(t, os.RemoveAll(u.path("data/runtime")))
	return out.String()
}
