package document

import (
	"strings"

	"github.com/rivo/uniseg"
)

func plain(blocks []Block) string {
	var b strings.Builder
	writePlain(&b, blocks)
	return strings.Trim(b.String(), "\n")
}

func writePlain(b *strings.Builder, blocks []Block) {
	line := func(text string) {
		if text != "" {
			b.WriteString(text + "\n")
		}
	}
	for _, block := range blocks {
		if block.Only == "html" {
			continue
		}
		switch block.Kind {
		case "heading", "fold":
			line("\n" + block.Line.String())
		case "iteration":
			line("\n── " + block.Line.String())
		case "pre":
			line(indent(block.Text))
		case "table":
			line("\n" + indent(Columns(block.Rows)))
		case "figure":
			if block.Text != "" {
				line(block.Line.String())
				line(indent(block.Text))
			}
		default:
			line(block.Line.String())
		}
		writePlain(b, block.Children)
	}
}

func indent(text string) string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight("  "+line, " ")
	}
	return strings.Join(lines, "\n")
}

// widestAligned is the widest cell that its column makes room for.
const widestAligned = 60

// Columns writes rows of cells as aligned text.
func Columns(rows [][]Line) string {
	var widths []int
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], min(widestAligned, uniseg.StringWidth(cell.String())))
		}
	}
	var b strings.Builder
	for _, row := range rows {
		text := ""
		for i, cell := range row {
			text += cell.String() + strings.Repeat(" ", 2+max(0, widths[i]-uniseg.StringWidth(cell.String())))
		}
		b.WriteString(strings.TrimRight(text, " ") + "\n")
	}
	return b.String()
}
