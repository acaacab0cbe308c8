package document

import (
	"embed"
	"encoding/base64"
	"html/template"
	"slices"
	"strings"
	"sync"
)

//go:embed assets/*.html assets/*.css assets/*.js
var assets embed.FS

// asset returns an embedded file without its indentation and comment lines,
// since every interactive output carries a copy.
func asset(name string) string {
	data, _ := assets.ReadFile("assets/" + name)
	var b strings.Builder
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimLeft(line, " "); line != "\n" && !slices.ContainsFunc([]string{"//", "/*", "* ", "*/"}, func(mark string) bool {
			return strings.HasPrefix(line, mark)
		}) {
			b.WriteString(line)
		}
	}
	return b.String()
}

var templates = sync.OnceValue(func() *template.Template {
	// The scripts share one function's scope, and leave nothing in the page's.
	script := `(function () {"use strict";` + "\n" + asset("dom.js") + asset("picture.js") + asset("keys.js") + asset("slider.js") + asset("stepper.js") + asset("main.js") + "})();"
	style, tableStyle := asset("stepper.css"), asset("table.css")
	return template.Must(template.New("").Funcs(template.FuncMap{
		"script":     func() template.JS { return template.JS(script) },
		"style":      func() template.CSS { return template.CSS(style) },
		"tableStyle": func() template.CSS { return template.CSS(tableStyle) },
		"columns":    columns,
		// An attribute given whole is not escaped again, which base64 does not need.
		"source": func(svg string) template.HTMLAttr {
			return template.HTMLAttr(`src="data:image/svg+xml;base64,` + base64.StdEncoding.EncodeToString([]byte(themed(svg))) + `"`)
		},
	}).ParseFS(assets, "assets/*.html"))
})

func execute(name string, data any) string {
	var b strings.Builder
	if err := templates().ExecuteTemplate(&b, name, data); err != nil {
		panic(err) // the templates are fixed, and so are the types of their data
	}
	return strings.ReplaceAll(b.String(), "&#43;", "+")
}

func markup(blocks []Block) string {
	return execute("output", struct {
		Blocks              []Block
		Interactive, Tables bool
	}{blocks, contains(blocks, interactive), contains(blocks, wide)})
}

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

// A Part is a piece of a page: a cell's source, trusted HTML, or plain text.
type Part struct {
	Source string
	HTML   template.HTML
	Text   string
}

// Page returns a self-contained HTML page.
func Page(title string, parts []Part) []byte {
	return []byte(execute("page", struct {
		Title string
		Parts []Part
	}{title, parts}))
}
