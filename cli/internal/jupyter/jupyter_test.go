//go:build unix

package jupyter

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"

	"syngar/internal/testenv"
	"syngar/notebooks"

	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestDataDir(t *testing.T) {
	for _, c := range []struct {
		where     Location
		goos, env string
		want      string // empty for an error
	}{
		{Location{}, "linux", "", "/home/a/.local/share/jupyter"},
		{Location{}, "linux", "XDG_DATA_HOME", "/env/jupyter"},
		{Location{}, "darwin", "XDG_DATA_HOME", "/home/a/Library/Jupyter"},
		{Location{}, "darwin", "JUPYTER_DATA_DIR", "/env"},
		{Location{}, "windows", "APPDATA", "/env/jupyter"},
		{Location{Prefix: "/opt"}, "linux", "JUPYTER_DATA_DIR", "/opt/share/jupyter"},
		{Location{SysPrefix: true}, "linux", "VIRTUAL_ENV", "/env/share/jupyter"},
		{Location{SysPrefix: true}, "linux", "CONDA_PREFIX", "/env/share/jupyter"},
		{Location{SysPrefix: true}, "linux", "", ""},
		{Location{System: true}, "darwin", "", "/usr/local/share/jupyter"},
		{Location{System: true}, "windows", "PROGRAMDATA", "/env/jupyter"},
		{Location{}, "darwin", "JUPYTER_PLATFORM_DIRS", "/home/a/Library/Application Support/Jupyter"},
		{Location{}, "darwin", "JUPYTER_PLATFORM_DIRS JUPYTER_DATA_DIR", "/env"},
		{Location{}, "windows", "JUPYTER_PLATFORM_DIRS LOCALAPPDATA", "/env/jupyter"},
		{Location{}, "linux", "JUPYTER_PLATFORM_DIRS", "/home/a/.local/share/jupyter"},
		{Location{System: true}, "darwin", "JUPYTER_PLATFORM_DIRS", "/Library/Application Support/Jupyter"},
		{Location{System: true}, "linux", "JUPYTER_PLATFORM_DIRS XDG_DATA_DIRS", "/env/jupyter"},
		{Location{System: true}, "linux", "XDG_DATA_DIRS", "/usr/local/share/jupyter"},
		{Location{System: true, Prefix: "/opt"}, "linux", "", ""},
	} {
		for _, name := range strings.Fields("PATH JUPYTER_DATA_DIR XDG_DATA_HOME APPDATA VIRTUAL_ENV CONDA_PREFIX") {
			t.Setenv(name, "")
		}
		t.Setenv("HOME", "/home/a")
		t.Setenv("JUPYTER_PLATFORM_DIRS", "Off")
		for name := range strings.FieldsSeq(c.env) {
			t.Setenv(name, "/env")
		}
		got, err := c.where.dataDir(c.goos)
		if (err != nil) != (c.want == "") || err == nil && got != c.want {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

func TestInstallUnderAStrictUmask(t *testing.T) {
	t.Chdir(t.TempDir())
	defer syscall.Umask(syscall.Umask(0o077))
	where := Location{Prefix: "prefix"}
	_, err := Install("syngar", where)
	must(t, err)
	dir, err := Install("syngar", where)
	must(t, err)

	files := map[string]fs.FileMode{}
	must(t, filepath.Walk("prefix", func(path string, info fs.FileInfo, err error) error {
		if err == nil && !info.IsDir() {
			files[info.Name()] = info.Mode()
		} else if err == nil && info.Mode().Perm() != 0o755 {
			t.Errorf("%s has mode %v", path, info.Mode())
		}
		return err
	}))
	want := map[string]fs.FileMode{
		"syngar": 0o755, "kernel.json": 0o644, "logo-svg.svg": 0o644, "logo-32x32.png": 0o644, "logo-64x64.png": 0o644,
	}
	if diff := cmp.Diff(want, files); diff != "" {
		t.Error(diff)
	}
	data, err := os.ReadFile(filepath.Join(dir, "kernel.json"))
	must(t, err)
	var got struct{ Argv []string }
	must(t, json.Unmarshal(data, &got))
	if !filepath.IsAbs(dir) || !slices.Equal(got.Argv, []string{filepath.Join(dir, "syngar"), "kernel", "{connection_file}"}) {
		t.Errorf("argv is %q", got.Argv)
	}

	_, err = Uninstall("syngar", where)
	must(t, err)
	if _, err := Uninstall("syngar", where); err == nil || !strings.Contains(err.Error(), "no kernel is installed in "+dir) {
		t.Errorf("second Uninstall = %v", err)
	}
}

func TestLab(t *testing.T) {
	const echo, broken = `echo "ran ${0##*/} $*"`, "exit 127"
	course := fstest.MapFS{"01.ipynb": {Data: []byte("one")}, "02.ipynb": {Data: []byte("two")}, "embed.go": {}}
	for _, c := range []struct {
		name     string
		programs map[string]string
		want     string
	}{
		{"both", map[string]string{"jupyter-lab": echo, "jupyter-notebook": echo}, "ran jupyter-lab --notebook-dir="},
		{"broken shim", map[string]string{"jupyter-lab": broken, "jupyter-notebook": echo}, "ran jupyter-notebook --"},
		{"launcher only", map[string]string{"jupyter": `[ "$1" = notebook ] && ` + echo}, "ran jupyter notebook --"},
		{"no server", map[string]string{"jupyter": broken}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			bin, dir := t.TempDir(), t.TempDir()
			t.Setenv("PATH", bin)
			t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
			for name, script := range c.programs {
				must(t, os.WriteFile(filepath.Join(bin, name), []byte("#!/bin/sh\n"+script), 0o755))
			}
			must(t, os.WriteFile(filepath.Join(dir, "01.ipynb"), []byte("my work"), 0o644))

			var out bytes.Buffer
			err := Lab(context.Background(), "syngar", course, dir, &out)
			if c.want == "" && !errors.Is(err, errNoServer) || c.want != "" && err != nil {
				t.Errorf("Lab = %v", err)
			}
			if !strings.Contains(out.String(), c.want) || !strings.Contains(out.String(), "1 added, 1 already there") {
				t.Errorf("Lab printed %q", &out)
			}
			for name, want := range map[string]string{"01.ipynb": "my work", "02.ipynb": "two"} {
				if got, _ := os.ReadFile(filepath.Join(dir, name)); string(got) != want {
					t.Errorf("%s holds %q; want %q", name, got, want)
				}
			}
		})
	}
}

// The file at the top of the checkout is for those who register the kernel by hand.
func TestTheCheckoutsKernelspecIsTheInstalledOne(t *testing.T) {
	stored, err := os.ReadFile(filepath.Join(testenv.Root(t), "kernel.json"))
	must(t, err)
	made, err := kernelspec("syngar", "syngar")
	must(t, err)
	var want, got any
	must(t, errors.Join(json.Unmarshal(stored, &want), json.Unmarshal(made, &got)))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTheCourseAsksForTheKernelThatCameWithIt(t *testing.T) {
	dir := t.TempDir()
	added, _, err := copyCourse("mine", notebooks.Course, dir)
	if err != nil || len(added) == 0 {
		t.Fatal(added, err)
	}
	for _, name := range added {
		data, err := os.ReadFile(filepath.Join(dir, name))
		must(t, err)
		var n struct {
			Metadata struct{ Kernelspec struct{ Name string } }
		}
		if must(t, json.Unmarshal(data, &n)); n.Metadata.Kernelspec.Name != "mine" {
			t.Errorf("%s asks for %q", name, n.Metadata.Kernelspec.Name)
		}
	}
}

func TestWindowsIsToldOfProgramData(t *testing.T) {
	for value, warned := range map[string]bool{"0": true, "1": false} {
		t.Setenv("JUPYTER_USE_PROGRAMDATA", value)
		if got := (Location{System: true}).caveat("windows"); strings.Contains(got, "JUPYTER_USE_PROGRAMDATA") != warned {
			t.Errorf("with %s: %q", value, got)
		}
		if got := (Location{System: true}).caveat("linux") + (Location{}).caveat("windows"); got != "" {
			t.Error(got)
		}
	}
}

func TestLabWarnsOfAnInstallThatShadowsItsOwn(t *testing.T) {
	python := testenv.Python(t, "jupyter_core")
	old, bin := t.TempDir(), t.TempDir()
	oldKernel, err := Install("syngar", Location{Prefix: old})
	must(t, err)
	must(t, os.WriteFile(filepath.Join(bin, "jupyter-lab"), []byte("#!/bin/sh\n"), 0o755))
	must(t, os.WriteFile(filepath.Join(bin, "jupyter"), []byte("#!/bin/sh\nexec '"+python+`' -m jupyter_core "$@"`), 0o755))
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	user, other := t.TempDir(), filepath.Join(old, "share", "jupyter")
	t.Setenv("JUPYTER_DATA_DIR", user)
	for path, warned := range map[string]bool{other: true, user + ":" + other: false} {
		t.Setenv("JUPYTER_PATH", path)
		var out bytes.Buffer
		must(t, Lab(t.Context(), "syngar", fstest.MapFS{}, t.TempDir(), &out))
		if strings.Contains(out.String(), oldKernel) != warned {
			t.Errorf("with JUPYTER_PATH=%s, Lab printed %q", path, &out)
		}
	}
}
