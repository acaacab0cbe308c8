// Syngar is a Jupyter kernel and command line for program synthesis by
// abstraction refinement. Run "syngar help" for its commands.
package main

import "syngar/cli"

func main() { cli.Main("syngar") }
