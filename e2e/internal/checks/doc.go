// Package checks holds what must be true of outputs in every front end.
package checks
