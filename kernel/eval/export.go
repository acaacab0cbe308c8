package eval

import (
	"errors"
	"html/template"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/internal/files/atomicfile"
	"syngar/internal/files/tracefile"
	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/render"
)

const (
	pageIterations = 200
	pageRoom       = 32 << 20
)

func (x *execution) export(c *ast.Command, s settings) error {
	at := slices.IndexFunc(c.Args, func(w ast.Word) bool { return filepath.Ext(w.Text) != "" })
	if at < 0 {
		return ast.Errorf(c.Pos, "export needs a file name that ends in .html, .svg, .dot, .json or .csv").Mendf(`write one such as export "run.html"`)
	} else if x.run == nil {
		return errNoRun
	}
	path, rest := c.Args[at], slices.Concat(c.Args[:at], c.Args[at+1:])
	kind, err := oneOf(ast.Word{Pos: path.Pos, Text: strings.ToLower(filepath.Ext(path.Text))}, "format", ".html", ".svg", ".dot", ".json", ".csv", ".tsv")
	if err != nil {
		return err
	} else if kind == ".csv" || kind == ".tsv" {
		return x.exportTable(c, path, rest)
	}
	var data []byte
	var what string
	switch {
	case kind == ".svg" || kind == ".dot":
		data, what, err = x.exportPicture(kind, rest, s.states)
	case len(rest) > 0:
		err = ast.Errorf(rest[0].Pos, "a %s file holds the whole run, so export does not expect %s", kind, ast.Clip(rest[0].Text))
	case kind == ".html":
		what = "the run"
		data, err = x.exportPage(s.states)
	default:
		if what = "the trace"; len(x.run.Iterations) > tracefile.Automata+1 {
			what += ", with the automata of its first " + render.Count(tracefile.Automata, "iteration") + " and its last,"
		}
		data, err = tracefile.Marshal(x.ctx, x.run, render.Reason(x.run), s.states)
	}
	if err != nil {
		return err
	}
	if err := atomicfile.Write(path.Text, data); err != nil {
		return ast.Errorf(path.Pos, "%s", err)
	}
	if !c.Hidden() {
		x.show(doc.Para("Wrote {} to {}.", what, doc.Code(path.Text)))
	}
	return nil
}

// pictureParts lists what a file of each kind can hold.
var pictureParts = map[string][]string{".svg": {"afta", "map", "proof", "run", "wants"}, ".dot": {"afta", "map"}}

func (x *execution) exportGraph(isMap bool, words []ast.Word, states int) (data []byte, what string, err error) {
	n, err := x.automaton(words)
	if err != nil {
		return nil, "", err
	}
	v, err := x.run.Graph(x.ctx, n, states, isMap)
	if err != nil {
		return nil, "", err
	}
	return render.DOT(x.run.Explorer, v), "the automaton of iteration " + strconv.Itoa(n), nil
}

func (x *execution) exportPicture(kind string, words []ast.Word, states int) (data []byte, what string, err error) {
	part := "afta"
	if len(words) > 0 && slices.Contains(pictureParts[kind], words[0].Text) {
		part, words = words[0].Text, words[1:]
	}
	if kind == ".dot" {
		return x.exportGraph(part == "map", words, states)
	}
	if part == "run" {
		summary, err := x.wholeRun(words, states)
		if err != nil {
			return nil, "", err
		}
		return render.SVG(render.RunPicture(x.run.Explorer, summary)), "a picture of the run", nil
	}
	v, blocks, err := x.picture(part, words, states)
	if err != nil {
		return nil, "", err
	}
	if blocks[0].Image.SVG == "" {
		return nil, "", errors.New(blocks[0].Line.String())
	}
	return render.SVG(blocks[0]), "a picture of iteration " + strconv.Itoa(v.Number), nil
}

func (x *execution) exportPage(states int) ([]byte, error) {
	summary, err := x.run.Summary(x.ctx, explore.Scope{From: 1, Views: pageIterations, States: states})
	if err != nil {
		return nil, err
	}
	var lines []string
	for _, e := range x.run.Task.Examples[:min(20, len(x.examples))] {
		lines = append(lines, "example "+e.String())
	}
	if more := len(x.examples) - len(lines); more > 0 {
		lines = append(lines, "% and "+render.Count(more, "more example"))
	}
	return doc.Page("A run of syngar", []doc.Part{{Source: strings.Join(lines, "\n")}, {HTML: template.HTML(render.Run(x.run, summary, pageRoom).HTML)}}), nil
}
