// Package install tests the binary as a user gets it: by "go install" in a
// clone that is then deleted.
package install
