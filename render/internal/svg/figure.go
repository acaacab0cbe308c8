package svg

import doc "syngar/internal/output/document"

// Captioned puts a name, if there is one, above a box.
func Captioned(name string, b Box) Box {
	if name == "" {
		return b
	}
	return Column(1, Start, Text(name, Quiet), b)
}

// Highlighted marks a box as new.
func Highlighted(b Box) Box {
	return Frame(b, Border{Fill: Yellow, PadX: 2, Radius: 3})
}

// Figure returns a box as a block, with its caption and the text that stands for it.
// A narrow picture is padded, so that its caption has room.
func Figure(b Box, alt string, caption doc.Line, text string) doc.Block {
	p := Draw(Within(min(300, 4*float64(len(caption.String()))), 0, Centre, b))
	return doc.Figure(doc.Image{SVG: p.Source, Alt: alt, Width: p.Width, Height: p.Height}, caption, text)
}
