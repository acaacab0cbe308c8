// Package lazy keeps the compiling of regular expressions out of start-up.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp returns a regular expression that is compiled at its first use.
func Regexp(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
