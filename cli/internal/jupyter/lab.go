package jupyter

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"syscall"
	"time"

	"syngar/internal/files/atomicfile"
)

// serverStopTime is how long a server may take to shut its kernels down.
const serverStopTime = 10 * time.Second

var errNoServer = errors.New(`neither JupyterLab nor Jupyter Notebook is on PATH. Install one, then run this again:
  python3 -m pip install jupyterlab    in a virtual environment, on any system
  sudo apt install jupyter-notebook    on Debian and Ubuntu
  brew install jupyterlab              on macOS
"syngar tour" and "syngar run" work without Jupyter`)

// Lab installs the kernel for the current user, copies the notebooks at the top
// of course into dir unless their names are taken, and runs JupyterLab there, or
// else Jupyter Notebook. It returns when the server ends; Ctrl-C, SIGTERM and
// the end of ctx all stop the server and are not errors.
func Lab(ctx context.Context, name string, course fs.FS, dir string, out io.Writer) error {
	kernelDir, err := Install(name, Location{})
	if err != nil {
		return err
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	added, kept, err := copyCourse(name, course, dir)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "Kernel installed in %s\nCourse in %s (%d added, %d already there and left alone)\n",
		kernelDir, dir, len(added), kept)
	if err != nil {
		return err
	}

	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	var open string
	if kept == 0 && len(added) > 0 {
		open = added[0]
	}
	if err := runServer(ctx, kernelDir, dir, open, out); ctx.Err() == nil {
		return err
	}
	return nil
}

// courseKernel finds the name in a notebook's kernelspec.
const courseKernel = `("kernelspec": \{[^{}]*"name": ")syngar"`

// copyCourse writes the notebooks so that they ask for the given kernel.
func copyCourse(kernel string, course fs.FS, dir string) (added []string, kept int, err error) {
	names, err := fs.Glob(course, "*.ipynb")
	if err != nil {
		return nil, 0, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, 0, err
	}
	for _, name := range names {
		data, err := fs.ReadFile(course, name)
		if err != nil {
			return nil, 0, err
		}
		data = regexp.MustCompile(courseKernel).ReplaceAll(data, []byte("${1}"+kernel+`"`))
		created, err := atomicfile.Create(filepath.Join(dir, name), data)
		if err != nil {
			return nil, 0, err
		}
		if created {
			added = append(added, name)
		}
	}
	return added, len(names) - len(added), nil
}

// runServer serves dir and, if open is set, opens that notebook in it.
func runServer(ctx context.Context, kernelDir, dir, open string, out io.Writer) error {
	argv := findServer(ctx)
	if argv == nil {
		return errNoServer
	}
	if _, err := io.WriteString(out, shadowWarning(ctx, argv[0], kernelDir)); err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, argv[0], argv[1:]...)
	cmd.Args = append(cmd.Args, "--notebook-dir="+dir)
	if os.Geteuid() == 0 {
		cmd.Args = append(cmd.Args, "--allow-root")
	}
	if open != "" {
		cmd.Args = append(cmd.Args, filepath.Join(dir, open))
	}
	cmd.Stdout, cmd.Stderr = out, out
	cmd.WaitDelay = serverStopTime
	cmd.Cancel = func() error {
		if cmd.Process.Signal(syscall.SIGTERM) != nil {
			return cmd.Process.Kill()
		}
		return nil
	}
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("%s: %w", filepath.Base(argv[0]), err)
	}
	return nil
}

// findServer returns the command of the first server that works. Being on PATH
// is not enough: "jupyter" comes without either server, and a version manager's
// shim may belong to an environment that is not active.
func findServer(ctx context.Context) []string {
	for _, app := range []string{"lab", "notebook"} {
		for _, argv := range [][]string{{"jupyter-" + app}, {"jupyter", app}} {
			if exec.CommandContext(ctx, argv[0], append(argv[1:], "--version")...).Run() == nil {
				return argv
			}
		}
	}
	return nil
}
