// Steps is syngar with one more domain.
package main

import (
	"syngar/cli"
	"syngar/domains"
)

func main() {
	cli.Main("steps", domains.Entry{Name: "hops", Summary: "triple a number, or take one off", Task: task})
}
