// Syngar is a Jupyter kernel and command line for program synthesis by
// abstraction refinement. Run "syngar help" for its commands.
package main

import (
	_ "embed"
	"os"

	"syngar/internal/cli"
)

//go:embed kernel.json
var kernelspec []byte

func main() { os.Exit(cli.Main(os.Args[1:], kernelspec, os.Stdout, os.Stderr)) }
