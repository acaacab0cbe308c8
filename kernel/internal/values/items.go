package values

// Items returns those of a tuple as they were written, or nil for any other value.
func (r Result) Items() (items []Result) {
	for _, item := range r.items {
		items = append(items, item.Result)
	}
	return items
}
