// Package notebook reads, runs and writes Jupyter notebooks without Jupyter.
package notebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"slices"
	"strings"

	"syngar/internal/output/display"
	"syngar/internal/output/document"
)

// fields is a JSON object. Keeping them all keeps what this package does not know of.
type fields map[string]json.RawMessage

func (f fields) set(key string, v any) { f[key], _ = marshal(v, "") }

func marshal(v any, indent string) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	err := encoder.Encode(v)
	return b.Bytes(), err
}

// A Notebook is a series of cells.
type Notebook struct {
	Cells []*Cell
	rest  fields
}

// A Cell is source with, if it is code that has run, its outputs and any error.
type Cell struct {
	Kind, Source string
	Count        int
	Outputs      []display.Output
	Error        *display.Error
	rest         fields
}

// New returns a notebook of one code cell, for the named kernel.
func New(kernel, source string) *Notebook {
	n := &Notebook{rest: fields{}, Cells: []*Cell{{Kind: "code", Source: source, rest: fields{"metadata": []byte("{}")}}}}
	n.Cells[0].rest.set("cell_type", "code")
	n.Cells[0].rest.set("source", lines(source))
	n.rest.set("nbformat", 4)
	n.rest.set("nbformat_minor", 4)
	n.rest.set("metadata", map[string]any{
		"syngar":        map[string]int{"version": 1},
		"kernelspec":    map[string]string{"name": kernel, "display_name": kernel, "language": "syngar"},
		"language_info": map[string]string{"name": "syngar", "codemirror_mode": "octave", "pygments_lexer": "octave", "file_extension": ".syn"},
	})
	return n
}

// Parse reads a notebook of format 4.
func Parse(text []byte) (*Notebook, error) {
	var head struct {
		Format int      `json:"nbformat"`
		Cells  []fields `json:"cells"`
	}
	n := &Notebook{}
	if err := json.Unmarshal(text, &head); err != nil {
		var bad *json.SyntaxError
		if errors.As(err, &bad) {
			err = fmt.Errorf("line %d: %w", 1+bytes.Count(text[:min(int(bad.Offset), len(text))], []byte("\n")), err)
		}
		return nil, fmt.Errorf("this is not a notebook's JSON: %w", err)
	} else if head.Format != 4 || json.Unmarshal(text, &n.rest) != nil {
		return nil, fmt.Errorf("the notebook's format is %d, and only 4 can be read; open it in Jupyter and save it again", head.Format)
	}
	for i, f := range head.Cells {
		c := &Cell{rest: f}
		var ok bool
		if c.Source, ok = multiline(f["source"]); !ok || json.Unmarshal(f["cell_type"], &c.Kind) != nil {
			return nil, fmt.Errorf("cell %d has no type or no source", i+1)
		}
		n.Cells = append(n.Cells, c)
	}
	return n, nil
}

// multiline reads text that is stored whole or as a list of lines.
func multiline(stored json.RawMessage) (text string, ok bool) {
	var parts []string
	ok = json.Unmarshal(stored, &text) == nil || json.Unmarshal(stored, &parts) == nil
	return text + strings.Join(parts, ""), ok
}

// ExpectsError reports whether the cell has nbconvert's tag for that.
func (c *Cell) ExpectsError() bool { return c.hasTag("raises-exception") }

// Runs reports whether the cell is code without nbconvert's tag for skipping it.
func (c *Cell) Runs() bool { return c.Kind == "code" && !c.hasTag("skip-execution") }

func (c *Cell) hasTag(tag string) bool {
	var metadata struct{ Tags []string }
	return json.Unmarshal(c.rest["metadata"], &metadata) == nil && slices.Contains(metadata.Tags, tag)
}

func lines(text string) []string { return slices.AppendSeq([]string{}, strings.Lines(text)) }

// JSON returns the notebook with the outputs of this run.
func (n *Notebook) JSON() ([]byte, error) {
	cells := []fields{}
	for _, c := range n.Cells {
		if cells = append(cells, c.rest); !c.Runs() {
			continue
		}
		outputs := []map[string]any{}
		for _, o := range c.Outputs {
			data := map[string][]string{"text/plain": lines(o.Text)}
			if o.HTML != "" {
				data["text/html"] = []string{o.HTML}
			}
			out := map[string]any{"output_type": "display_data", "data": data, "metadata": struct{}{}}
			if outputs = append(outputs, out); o.Result {
				out["output_type"], out["execution_count"] = "execute_result", c.Count
			}
		}
		if e := c.Error; e != nil {
			outputs = append(outputs, map[string]any{"output_type": "error", "ename": e.Name, "evalue": e.Message, "traceback": e.Traceback})
		}
		c.rest.set("outputs", outputs)
		if c.rest.set("execution_count", nil); c.Count > 0 {
			c.rest.set("execution_count", c.Count)
		}
	}
	n.rest.set("cells", cells)
	return marshal(n.rest, " ")
}

// HTML returns the notebook as one page.
func (n *Notebook) HTML(title string) ([]byte, error) {
	var parts []document.Part
	for _, c := range n.Cells {
		if c.Kind == "markdown" {
			text, err := c.markdown()
			if err != nil {
				return nil, err
			}
			parts = append(parts, document.Part{HTML: text})
			continue
		}
		parts = append(parts, document.Part{Source: c.Source})
		for _, o := range c.Outputs {
			parts = append(parts, document.Part{HTML: template.HTML(o.HTML), Text: o.Text})
		}
		if c.Error != nil {
			parts = append(parts, document.Part{Text: strings.Join(c.Error.Traceback, "\n")})
		}
	}
	return document.Page(title, parts), nil
}
