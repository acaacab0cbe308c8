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
		"| a | b |\n|---|---|\n| 1 | 2 |":         "<td>2</td>",
		"[a](https://example.org/?b&c)":           `<a href="https://example.org/?b&amp;c">a</a>`,
		"[a](javascript:evil)":                    ">a</a>",
		"[a](JaVa&#115;cript:evil)":               ">a</a>",
		"[a]\n\n[a]: javascript:evil":             ">a</a>",
		"![a](data:text/html,evil)":               `alt="a"`,
		"*a* <img src=x onerror=evil()>":          "<em>a</em>",
		"<script>evil()</script>\n\n*a*":          "<em>a</em>",
		"<details open ontoggle=evil()>\n\n*a*":   "<em>a</em>",
		`<img src="attachment:a" onerror=evil()>`: `<img src="attachment:a">`,
		`![<img src="attachment:a">](b)`:          `alt="&lt;img src=&#34;attachment:a&#34;&gt;"`,
		"$x*y*z$ *a*":                             "$x*y*z$ <em>a</em>",
		"$$\na_1 \\\\\n- b_1 <script>\n$$":        "$$\na_1 \\\\\n- b_1 &lt;script&gt;\n$$",
		`\begin{align*}a*b\\c*d\end{align*}`:      `\begin{align*}a*b\\c*d\end{align*}`,
		"| a |\n|---|\n| $|x|$ |":                 "<td>$|x|$</td>",
		"`$` *a* `$` `<details>`":                 "<code>$</code> <em>a</em> <code>$</code> <code>&lt;details&gt;</code>",
		"\\$1 *a* $2\n\n*b* $3":                   "$1 <em>a</em> $2</p>\n<p><em>b</em> $3",
		"SYNGARKEPT0X $a$":                        "SYNGARKEPT0X $a$",
		"| a |\n|---|\n| <b onclick=evil()>1 |":   "1</td>",
	} {
		n := Notebook{Cells: []*Cell{{Kind: "markdown", Source: source}}}
		page, err := n.HTML("title")
		if err != nil || !strings.Contains(string(page), want) || strings.Contains(string(page), "evil") {
			t.Errorf("%q: want %s and nothing active; got %v\n%s", source, want, err, page)
		}
	}
}

const attached = `{"nbformat": 4, "cells": [
 {"cell_type": "markdown", "source": "![p](attachment:a%20b.png) <img width=20 src='attachment:s.svg'> $a*b*c$",
  "attachments": {"a b.png": {"image/png": ["AAAA\n", "BBBB"]}, "s.svg": {"image/svg+xml": "<svg/>"}}},
 {"cell_type": "code", "metadata": {"tags": ["skip-execution"]}, "source": "1", "outputs": [{"stored": 1}], "execution_count": 9}]}`

func TestAttachmentsAndSkippedCellsAreKept(t *testing.T) {
	n, err := Parse([]byte(attached))
	if err != nil || n.Cells[1].Runs() {
		t.Fatal(err, n)
	}
	page, _ := n.HTML("t")
	data, _ := n.JSON()
	for _, want := range []string{
		`<img src="data:image/png;base64,AAAABBBB" alt="p"`, `<img src="data:image/svg+xml;base64,PHN2Zy8+" width="20">`,
		`"stored": 1`, `"execution_count": 9`,
	} {
		if !strings.Contains(string(page)+string(data), want) {
			t.Errorf("want %s in\n%s\n%s", want, page, data)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{sample, attached, `{"nbformat": 3}`, `{"nbformat": 4, "cells": [null]}`, "[", "null"} {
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
		if page, err := n.HTML("t"); err != nil || strings.Contains(string(page), "<script>") {
			t.Errorf("%v, in the page %s", err, page)
		}
		if again, err := Parse(data); err != nil || len(again.Cells) != len(n.Cells) {
			t.Errorf("what was written does not read back: %v", err)
		}
	})
}
