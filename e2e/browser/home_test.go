//go:build unix

package browser

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"syngar/internal/testenv"
)

// A home is a user's folder with no Jupyter settings, and the binary.
type home struct {
	t           *testing.T
	dir, binary string
}

func newHome(t *testing.T) home { return home{t, t.TempDir(), testenv.Binary(t)} }

func (h home) path(name string) string { return filepath.Join(h.dir, name) }

func (h home) url(name string) string { return (&url.URL{Scheme: "file", Path: h.path(name)}).String() }

func (h home) write(name, text string) {
	h.t.Helper()
	must(h.t, os.WriteFile(h.path(name), []byte(text), 0o644))
}

// writeNotebook writes a notebook of code cells that have not been run.
func (h home) writeNotebook(name string, sources ...string) {
	h.t.Helper()
	type object = map[string]any
	var cells []object
	for _, source := range sources {
		cells = append(cells, object{"cell_type": "code", "source": source, "metadata": object{}, "outputs": []object{}, "execution_count": nil})
	}
	text, err := json.Marshal(object{"nbformat": 4, "nbformat_minor": 4, "cells": cells,
		"metadata": object{"kernelspec": object{"name": "syngar", "display_name": "syngar", "language": "syngar"}}})
	must(h.t, err)
	h.write(name, string(text))
}

// command prepares a program that is asked to stop when the test ends.
func (h home) command(program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(h.t.Context(), 5*time.Minute)
	h.t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = h.dir
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + h.dir, "JUPYTER_DATA_DIR=" + h.path("data"), "LANG=C.UTF-8"}
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = 20 * time.Second
	return cmd
}

func (h home) run(program string, args ...string) {
	h.t.Helper()
	if out, err := h.command(program, args...).CombinedOutput(); err != nil {
		h.t.Fatalf("%s %q: %v\n%s", filepath.Base(program), args, err, out[max(0, len(out)-2000):])
	}
}

// serve installs the kernel and starts Jupyter Notebook. It returns a function
// that gives a notebook's address.
func (h home) serve() func(name string) string {
	h.t.Helper()
	python := testenv.Python(h.t, "notebook")
	h.run(h.binary, "install")
	// The server tries other ports if this one is taken by the time it starts.
	free, err := net.Listen("tcp", "127.0.0.1:0")
	must(h.t, err)
	port := free.Addr().(*net.TCPAddr).Port
	must(h.t, free.Close())

	server := h.command(python, "-m", "notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1", fmt.Sprint("--port=", port))
	var log bytes.Buffer
	server.Stdout, server.Stderr = &log, &log
	must(h.t, server.Start())
	ended := make(chan struct{})
	go func() {
		_ = server.Wait()
		close(ended)
	}()
	h.t.Cleanup(func() {
		if <-ended; h.t.Failed() {
			h.t.Logf("The server said:\n%s", &log)
		}
	})
	for {
		var info struct{ URL, Token string }
		text, err := os.ReadFile(h.path(fmt.Sprintf("data/runtime/nbserver-%d.json", server.Process.Pid)))
		if err == nil && json.Unmarshal(text, &info) == nil {
			return func(name string) string { return info.URL + "notebooks/" + name + "?token=" + info.Token }
		}
		select {
		case <-ended:
			h.t.Fatal("Jupyter Notebook did not start")
		case <-time.After(50 * time.Millisecond):
		}
	}
}
