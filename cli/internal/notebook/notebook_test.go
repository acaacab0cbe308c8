package notebook

import (
	"strings"
	"testing"
)

const sample = `{"nbformat": 4, "nbformat_minor": 5, "metadata": {"mine": 12345678901234567890}, "cells": [
 {"cell_type": "markdown", "id": "a", "metadata": {}, "source": ["<details><summary>A</summary>\n\n", "*b* <script>c()</script>\n\n</details>"]},
 {"cell_type": "raw", "id": "b", "metadata": {}, "source": "<kept>"},
 {"cell_type": "code", "id": "c", "metadata": {"tags": ["raises-exception"]}, "source": "1 < 2", "outputs": [{"stale": 1}], "execution_count": 9}]}`

func TestWritingKeepsWhatIsNotAnOutput(t *testing.T) {
	n, err := Parse([]byte(sample))
	if err != nil || !n.Cells[2].ExpectsError() || n.Cells[0].ExpectsError() {
		t.Fatal(err, n)
	}
	data, _ := n.JSON()
	page, _ := n.HTML("<t>")
	for text, wants := range map[string][]string{
		string(data): {"12345678901234567890", `"id": "b"`, "<kept>", "raises-exception", `"execution_count": null`},
		string(page): {"<summary>A</summary>", "<em>b</em>", "1 &lt; 2", "&lt;t&gt;"},
	} {
		for _, want := range wants {
			if !strings.Contains(text, want) || strings.Contains(text, "stale") || text == string(page) && strings.Contains(text, "<script>") {
				t.Errorf("want %s, and nothing stale or active, in\n%s", want, text)
			}
		}
	}
}

func TestMarkdownKeepsTablesAndNothingActive(t *testing.T) {
	for source, want := range map[string]string{
		"| a | b |\n|---|---|\n| 1 | 2 |":       "<td>2</td>",
		"[a](https://example.org/?b&c)":         `<a href="https://example.org/?b&amp;c">a</a>`,
		"[a](javascript:evil)":                  ">a</a>",
		"[a](JaVa&#115;cript:evil)":             ">a</a>",
		"[a]\n\n[a]: javascript:evil":           ">a</a>",
		"![a](data:text/html,evil)":             `alt="a"`,
		"*a* <img src=x onerror=evil()>":        "<em>a</em>",
		"<script>evil()</script>\n\n*a*":        "<em>a</em>",
		"<details open ontoggle=evil()>\n\n*a*": "<em>a</em>",
		"| a |\n|---|\n| <b onclick=evil()>1 |": "1</td>",
	} {
		n := Notebook{Cells: []*Cell{{Kind: "markdown", Source: source}}}
		page, err := n.HTML("title")
		if err != nil || !strings.Contains(string(page), want) || strings.Contains(string(page), "evil") {
			t.Errorf("%q: want %s and nothing active; got %v\n%s", source, want, err, page)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{sample, `{"nbformat": 3}`, `{"nbformat": 4, "cells": [null]}`, "[", "null"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		n, err := Parse(text)
		if err != nil {
			return
		}
		data, err := n.JSON()
		if err != nil {
			t.Fatal(err)
		}
		if again, err := Parse(data); err != nil || len(again.Cells) != len(n.Cells) {
			t.Errorf("what was written does not read back: %v", err)
		}
	})
}
