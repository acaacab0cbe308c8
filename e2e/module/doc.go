// Package module tests a domain that lives in another Go module: its build, its
// command, and its kernel in Jupyter.
package module
