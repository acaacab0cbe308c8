package cli_test

import (
	"syngar/cli"
	"syngar/domains"
	"syngar/domains/arith"
)

// This is the whole main function of a command "mine". "mine install" registers
// a kernel of that name, in which "domain toy" selects the added domain.
func ExampleMain() {
	cli.Main("mine", domains.Entry{Name: "toy", Summary: "my own language", Task: arith.Task})
}
