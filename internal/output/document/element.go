package document

import (
	"encoding/base64"
	"fmt"
	"html/template"
	"strings"
)

// An element is a block as the templates take it. They call a function or compare
// by reflection, which took two fifths of a small run's time. So they only read
// fields, and lines and rows come written. All text in those is escaped here.
type element struct {
	*Block
	Is            map[string]bool // has the block's kind
	Line, Rows    template.HTML
	Wide          bool
	Source, Sheet template.HTMLAttr
	Children      []element
}

func elements(blocks []Block) (list []element) {
	for i := range blocks {
		b := &blocks[i]
		if b.Only == "text" {
			continue
		}
		e := element{Block: b, Is: map[string]bool{b.Kind: true}, Line: lineHTML(b.Line), Rows: rowsHTML(*b), Wide: wide(*b), Children: elements(b.Children)}
		// An attribute given whole is not escaped again, which base64 does not need.
		if b.Image.SVG != "" {
			e.Source = template.HTMLAttr(`src="data:image/svg+xml;base64,` + base64.StdEncoding.EncodeToString([]byte(themed(b.Image.SVG))) + `"`)
		}
		if b.Sheet != "" {
			e.Sheet = template.HTMLAttr(`data-sheet="` + b.Sheet + `"`)
		}
		list = append(list, e)
	}
	return list
}

// bulk is about how many bytes some elements take, with their share of the script.
func bulk(list []element) (size int) {
	const markup = 400
	for _, e := range list {
		size += markup + len(e.Line) + len(e.Rows) + len(e.Source) + len(e.Sheet) + bulk(e.Children)
	}
	return size
}

func rowsHTML(table Block) template.HTML {
	if table.Rows == nil {
		return ""
	}
	var b strings.Builder
	boxes, rowStyle := columns(table), ""
	if boxes != nil {
		rowStyle = ` style="display:flex;flex-wrap:wrap"`
	}
	writeRow := func(row []Line, tag string) {
		b.WriteString("<tr" + rowStyle + ">")
		for i, cell := range row {
			head, style := "", "text-align:left"
			if boxes != nil {
				style += boxes[i].style()
			}
			if boxes != nil && tag == "td" && boxes[i].Head != "" {
				head = ` data-head="` + template.HTMLEscapeString(boxes[i].Head) + `"`
			}
			fmt.Fprintf(&b, `<%s%s style="%s">%s</%[1]s>`, tag, head, style, cellHTML(cell))
		}
		b.WriteString("</tr>")
	}
	b.WriteString("<thead>")
	writeRow(table.Rows[0], "th")
	b.WriteString("</thead><tbody>")
	for _, row := range table.Rows[1:] {
		writeRow(row, "td")
	}
	return template.HTML(b.String() + "</tbody>")
}

// shortTerm is the longest term that is kept on one line.
const shortTerm = 24

func lineHTML(line Line) template.HTML {
	return spansHTML(line, "white-space:pre", "white-space:pre-wrap;overflow-wrap:anywhere")
}

// cellHTML lets a term give way at its spaces, and a long one anywhere if it must.
func cellHTML(line Line) template.HTML {
	const wraps = "white-space:pre-wrap;overflow-wrap:break-word"
	return spansHTML(line, wraps, wraps+";word-break:break-word")
}

// spansHTML writes a line with one style for its short terms and another for the long.
func spansHTML(line Line, short, long string) template.HTML {
	var b strings.Builder
	for _, s := range line {
		text := template.HTMLEscapeString(s.Text)
		switch {
		case s.Code:
			b.WriteString("<code")
			if s.Key != "" {
				b.WriteString(` data-key="` + template.HTMLEscapeString(s.Key) + `"`)
			}
			style := short
			if len(s.Text) > shortTerm {
				style = long
			}
			b.WriteString(` style="` + style + `">` + text + "</code>")
		case s.Strong:
			b.WriteString("<b>" + text + "</b>")
		default:
			b.WriteString(text)
		}
	}
	return template.HTML(b.String())
}
