package kernel

import "syscall"

// watchProcess tests whether the parent has ended. On Windows, JPY_PARENT_PID
// holds an inherited handle of that process.
func watchProcess(handle int) func() bool {
	return func() bool {
		event, err := syscall.WaitForSingleObject(syscall.Handle(handle), 0)
		return err == nil && event == syscall.WAIT_OBJECT_0
	}
}
