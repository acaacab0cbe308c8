package tensor

import (
	"fmt"
	"slices"
	"strings"

	"syngar/domains/tensor/internal/lookahead"
	"syngar/internal/array/nd"
	"syngar/internal/array/size"
	"syngar/synth"
)

func listSizes(list []lookahead.Sizes) string {
	const most = 4
	var parts []string
	for _, s := range list[:min(len(list), most)] {
		parts = append(parts, s.String())
	}
	if len(list) > most {
		parts = append(parts, "others")
	}
	if last := len(parts) - 1; last > 0 {
		return strings.Join(parts[:last], ", ") + " and " + parts[last]
	}
	return parts[0]
}

// refuteSizes returns why no rule gives an example's shapes and those before it.
// Every operator leaves each size a fixed multiple of some of the input's, and
// each of the input's in just one of them.
func (d *domain) refuteSizes(e synth.Example) string {
	at := slices.IndexFunc(d.Sizes, func(s lookahead.Sizes) bool { return s.Example.In[0] == e.In[0] && s.Example.Out == e.Out })
	if at < 1 || d.oneRule(d.Sizes[:at+1]) {
		return ""
	}
	others, this := d.Sizes[:at], d.Sizes[at]
	if i := slices.IndexFunc(others, func(s lookahead.Sizes) bool { return !d.oneRule([]lookahead.Sizes{s, this}) }); i >= 0 {
		others = others[i : i+1]
	}
	return fmt.Sprintf("the sizes %s clash with %s. One rule gives outputs of one rank, in which each size is a constant, "+
		"or a fixed multiple or fraction of a product of the input's sizes", this, listSizes(others))
}

func (d *domain) oneRule(list []lookahead.Sizes) bool {
	var from, to [][]int
	for _, s := range list {
		if nd.Product(s.In) == 0 {
			return true
		}
		from, to = append(from, s.In), append(to, s.Out)
	}
	// NumPy's flips take any rank.
	if d.RowMajor() && slices.ContainsFunc(to, func(s []int) bool { return len(s) != len(to[0]) }) {
		return nd.SameShapes(from, to)
	}
	_, ok := size.Express(from, to)
	return ok
}
