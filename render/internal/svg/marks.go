package svg

// A Mark is something in a picture that its key has to explain.
type Mark string

const (
	// New is the mark of what is [Highlighted].
	New Mark = "new"
	// Dot is that of an element that is too small to be written.
	Dot Mark = "dot"
)

// Note records that a mark is drawn.
func (c *Canvas) Note(mark Mark) {
	if c.marks != nil {
		c.marks[mark] = true
	}
}

// Marked returns a box that has some marks.
func Marked(b Box, marks ...Mark) Box {
	return Box{b.W, b.H, func(c *Canvas, x, y float64) {
		for _, mark := range marks {
			c.Note(mark)
		}
		b.Draw(c, x, y)
	}}
}

// Marks returns those that a box draws, so that a key has just these.
func Marks(b Box) map[Mark]bool {
	c := &Canvas{marks: map[Mark]bool{}}
	b.Draw(c, 0, 0)
	return c.marks
}

// Keyed returns a sample with its meaning, for a key.
func Keyed(sample Box, meaning string) Box { return Row(4, Centre, sample, Text(meaning, Quiet)) }
