//go:build !windows

package kernel

import "os"

// watchProcess tests whether the parent has changed. Jupyter's own pid is no
// guide, since a wrapper or a container may stand in between; nor is pid 1,
// since a subreaper adopts orphans in its place.
func watchProcess(int) func() bool {
	first := os.Getppid()
	return func() bool { return os.Getppid() != first }
}
