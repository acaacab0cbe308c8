package kernel

import (
	"os"
	"strconv"
	"time"
)

const parentPoll = 250 * time.Millisecond

// watchParent returns a test for the end of the Jupyter process that started
// this one. A kernel started any other way may outlive its parent.
func watchParent() (orphaned func() bool) {
	parent, err := strconv.Atoi(os.Getenv("JPY_PARENT_PID"))
	if err != nil || parent <= 0 {
		return func() bool { return false }
	}
	return watchProcess(parent)
}
