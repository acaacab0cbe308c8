package release

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

// An Answer is how a search ended, under the keys that solve and traces share.
type Answer struct {
	Domain  string `json:"domain"`
	Status  string `json:"status"`
	Program string `json:"program,omitempty"`
}

// A Search is the last one of a notebook's cell.
type Search struct {
	Cell   int    // counted from 1
	Script string // the latest cell that defined a domain, if any
	Trace  string // the file it was exported to
}

// A Notebook is the JSON of one, with every field kept.
type Notebook map[string]any

// NewNotebook returns a notebook of code cells, from a text in which an empty line ends each.
func NewNotebook(text string) Notebook {
	var cells []any
	for source := range strings.SplitSeq(text, "\n\n") {
		cells = append(cells, codeCell(source))
	}
	return Notebook{"nbformat": 4, "cells": cells}
}

func codeCell(source string) map[string]any {
	return map[string]any{"cell_type": "code", "source": []any{source}}
}

var searches = regexp.MustCompile(`(?m)^synth\b`)

// Run runs the notebook in a folder, and fails at a cell's error. It follows
// each cell that has a synth with an export, because the keys of a trace are
// promised and the wording of an output is not.
func (n Notebook) Run(binary, dir string) (found []Search, err error) {
	var cells []any
	var script string
	for i, cell := range n["cells"].([]any) {
		cells = append(cells, cell)
		fields, source := cell.(map[string]any), ""
		for _, line := range fields["source"].([]any) {
			source += line.(string)
		}
		switch {
		case fields["cell_type"] != "code":
		case strings.HasPrefix(source, "%%domain"):
			script = source
		case searches.MatchString(source):
			name := fmt.Sprintf("cell%d.json", i+1)
			cells = append(cells, codeCell(fmt.Sprintf("export %q states=5", name)))
			found = append(found, Search{i + 1, script, filepath.Join(dir, name)})
		}
	}
	exporting := maps.Clone(n)
	exporting["cells"] = cells
	if err := WriteJSON(filepath.Join(dir, "run.ipynb"), exporting); err != nil {
		return nil, err
	}
	_, err = output(dir, exec.Command(binary, "run", "run.ipynb"))
	return found, err
}

// ReadJSON decodes a file into v.
func ReadJSON(path string, v any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	return json.Unmarshal(data, v)
}

// WriteJSON writes v as Jupyter lays out a notebook.
func WriteJSON(path string, v any) error {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(v); err != nil {
		return err
	}
	return os.WriteFile(path, b.Bytes(), 0o644)
}
