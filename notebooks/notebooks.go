// Package notebooks holds the course.
package notebooks

import "embed"

// Course has the notebooks, named in the order to read them.
//
//go:embed *.ipynb
var Course embed.FS
