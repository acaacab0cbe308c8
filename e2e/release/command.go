package release

import (
	"bytes"
	"errors"
	"fmt"
	"os/exec"
)

// Go runs the go command in a folder, as the binary is built, and returns its output.
func Go(dir string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(cmd.Environ(), "CGO_ENABLED=0")
	out, err := output(dir, cmd)
	return string(out), err
}

// Report returns what solve or bench prints with --json, be the tasks solved or not.
func Report(binary, command, path string) ([]byte, error) {
	out, err := output("", exec.Command(binary, command, path, "--json", "--timeout", "5m"))
	if exit := new(exec.ExitError); errors.As(err, &exit) && exit.ExitCode() == 1 {
		return out, nil
	}
	return out, err
}

func output(dir string, cmd *exec.Cmd) ([]byte, error) {
	var log bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &log
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", cmd, err, &log)
	}
	return out, err
}
