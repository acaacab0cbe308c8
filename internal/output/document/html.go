package document

import (
	"bytes"
	"embed"
	"html/template"
	"slices"
	"strings"
	"sync"
)

//go:embed assets/*.html assets/*.css assets/*.js
var assets embed.FS

// joined returns embedded files without their indentation and comment lines,
// since every interactive output carries a copy.
func joined(names ...string) string {
	var b strings.Builder
	for _, name := range names {
		data, _ := assets.ReadFile("assets/" + name)
		for line := range strings.Lines(string(data)) {
			line = strings.TrimLeft(line, " ")
			isComment := slices.ContainsFunc([]string{"//", "/*", "* ", "*\n", "*/"}, func(mark string) bool { return strings.HasPrefix(line, mark) })
			if line != "\n" && !isComment {
				b.WriteString(line)
			}
		}
	}
	return b.String()
}

var templates = sync.OnceValue(func() *template.Template {
	pictures, inspector := joined("dom.js", "picture.js", "keys.js", "slider.js", "stepper.js"), joined("sheet.js", "term.js", "pages.js", "tiles.js", "inspector.js")
	main, style, inspectorStyle, tableStyle := joined("main.js"), joined("stepper.css"), joined("inspector.css"), joined("table.css")
	themeStyle := joined("theme.css")
	return template.Must(template.New("").Funcs(template.FuncMap{
		// The scripts share one function's scope, and leave nothing in the page's.
		"script": func(maps bool) template.JS {
			return template.JS(`(function () {"use strict";` + "\n" + pictures + map[bool]string{true: inspector}[maps] + main + "})();")
		},
		"style":      func(maps bool) template.CSS { return template.CSS(style + map[bool]string{true: inspectorStyle}[maps]) },
		"themeStyle": func() template.CSS { return template.CSS(themeStyle) },
		"tableStyle": func() template.CSS { return template.CSS(tableStyle) },
	}).ParseFS(assets, "assets/*.html"))
})

// execute returns a template's text, which may be of about some size.
func execute(name string, size int, data any) string {
	var b strings.Builder
	b.Grow(size)
	if err := templates().ExecuteTemplate(&b, name, data); err != nil {
		panic(err) // the templates are fixed, and so are the types of their data
	}
	return strings.ReplaceAll(b.String(), "&#43;", "+")
}

func markup(blocks []Block) string {
	list := elements(blocks)
	return execute("output", bulk(list), struct {
		Blocks                              []element
		Interactive, Tables, Maps, Pictures bool
	}{list, contains(blocks, interactive), contains(blocks, wide), contains(blocks, isMap), contains(blocks, isPicture)})
}

func isMap(b Block) bool     { return b.Sheet != "" }
func isPicture(b Block) bool { return b.Image.SVG != "" }

// contains reports whether a block of the HTML, at any depth, passes a test.
func contains(blocks []Block, test func(Block) bool) bool {
	return slices.ContainsFunc(blocks, func(b Block) bool { return b.Only != "text" && (test(b) || contains(b.Children, test)) })
}

// narrowPane is the width in pixels of an output in half of a laptop's window.
const narrowPane = 360

// interactive reports whether the script would have anything to do for a block:
// to step, to light up, or to zoom into a picture that a narrow pane shrinks.
func interactive(b Block) bool {
	return b.Kind == "steps" || strings.Contains(b.Image.SVG, "data-key=") || b.Image.Width > narrowPane
}

// Unfolded returns a page with the folds of its outputs open, for paper. Other folds have no style of their own.
func Unfolded(page []byte) []byte {
	return bytes.ReplaceAll(page, []byte(`<details style=`), []byte(`<details open style=`))
}

// A Part is a piece of a page: a cell's source, trusted HTML, or plain text.
type Part struct {
	Source string
	HTML   template.HTML
	Text   string
}

// Page returns a self-contained HTML page.
func Page(title string, parts []Part) []byte {
	return []byte(execute("page", 0, struct {
		Title string
		Parts []Part
	}{title, parts}))
}
