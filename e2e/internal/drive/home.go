//go:build unix

package drive

import (
	"context"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"syngar/internal/testenv"
)

// A Home is a user's folder with no Jupyter settings, and the binary.
type Home struct {
	T           testing.TB
	dir, Binary string
}

// NewHome returns an empty home.
func NewHome(t testing.TB) Home { return Home{t, t.TempDir(), testenv.Binary(t)} }

// Path returns the path of a file in the home.
func (h Home) Path(name string) string { return filepath.Join(h.dir, name) }

// URL returns the address of a file in the home.
func (h Home) URL(name string) string { return (&url.URL{Scheme: "file", Path: h.Path(name)}).String() }

// Write writes a file in the home.
func (h Home) Write(name, text string) {
	h.T.Helper()
	Must(h.T, os.WriteFile(h.Path(name), []byte(text), 0o644))
}

type object = map[string]any

// WriteNotebook writes a notebook of code cells that have not been run.
func (h Home) WriteNotebook(name string, sources ...string) {
	h.T.Helper()
	var cells []object
	for _, source := range sources {
		cells = append(cells, codeCell(source))
	}
	h.writeCells(name, cells)
}

// WriteOutputs writes a notebook with a cell for each output's HTML.
func (h Home) WriteOutputs(name string, outputs ...string) {
	h.T.Helper()
	var cells []object
	for _, html := range outputs {
		cells = append(cells, codeCell("% stored", object{"output_type": "display_data", "data": object{"text/html": html}, "metadata": object{}}))
	}
	h.writeCells(name, cells)
}

// Trust signs a notebook, as "jupyter trust" does.
func (h Home) Trust(name string) {
	h.T.Helper()
	h.Run(testenv.Python(h.T, "nbformat"), "-c", "from nbformat.sign import TrustNotebookApp as app; app.launch_instance()", name)
}

func codeCell(source string, outputs ...object) object {
	return object{"cell_type": "code", "source": source, "metadata": object{}, "outputs": append([]object{}, outputs...), "execution_count": nil}
}

func (h Home) writeCells(name string, cells []object) {
	h.T.Helper()
	text, err := json.Marshal(object{"nbformat": 4, "nbformat_minor": 4, "cells": cells,
		"metadata": object{"kernelspec": object{"name": "syngar", "display_name": "syngar", "language": "syngar"}}})
	Must(h.T, err)
	h.Write(name, string(text))
}

// Command prepares a program that is asked to stop when the test ends.
func (h Home) Command(program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(h.T.Context(), 10*time.Minute)
	h.T.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = h.dir
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + h.dir, "JUPYTER_DATA_DIR=" + h.Path("data"), "LANG=C.UTF-8"}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = 20 * time.Second
	return cmd
}

// Run runs a program in the home, and ends the test if it fails.
func (h Home) Run(program string, args ...string) {
	h.T.Helper()
	if out, err := h.Command(program, args...).CombinedOutput(); err != nil {
		h.T.Fatalf("%s %q: %v\n%s", filepath.Base(program), args, err, out[max(0, len(out)-2000):])
	}
}
