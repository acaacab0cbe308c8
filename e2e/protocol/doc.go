// Package protocol tests the kernel against real Jupyter clients on loopback.
// The Go tests set up a workstation and run the Python scripts in testdata.
package protocol
