package jupyter

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// shadowWarning returns a line to print if the server's Jupyter finds another
// kernel of the same name before the one in dir, and otherwise "".
func shadowWarning(ctx context.Context, server, dir string) string {
	ours, err := os.Stat(dir)
	if err != nil {
		return ""
	}
	for _, data := range searchPath(ctx, server) {
		other := filepath.Join(data, "kernels", filepath.Base(dir))
		if info, err := os.Stat(other); err == nil && os.SameFile(info, ours) {
			break
		}
		if _, err := os.Stat(filepath.Join(other, "kernel.json")); err == nil {
			return fmt.Sprintf("Warning: Jupyter finds the kernel in %s first, so that install shadows this one. Remove that folder to use this version.\n", other)
		}
	}
	return ""
}

// searchPath returns Jupyter's data folders in its own order, which depends on
// its version and its Python. If it cannot be asked, those that always come first will do.
func searchPath(ctx context.Context, server string) []string {
	server, _ = exec.LookPath(server) // It has just been run.
	for _, program := range []string{filepath.Join(filepath.Dir(server), "jupyter"), "jupyter"} {
		var paths struct{ Data []string }
		out, err := exec.CommandContext(ctx, program, "--paths", "--json").Output()
		if err == nil && json.Unmarshal(out, &paths) == nil {
			return paths.Data
		}
	}
	return filepath.SplitList(os.Getenv("JUPYTER_PATH"))
}
