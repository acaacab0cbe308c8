// Package protocol tests the kernel against real Jupyter clients on loopback.
// The Go tests set the stage and run the Python scripts in testdata.
package protocol
