// Package domains lists the DSLs that a notebook or a command can use. Each
// built-in one has a package below this one. An [Entry] handed to cli.Main adds
// another.
//
// The tests here are the conformance suite, which holds every domain to the
// paper's theorems.
package domains
