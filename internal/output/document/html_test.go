package document

import (
	"html/template"
	"strings"
	"testing"
)

func TestPaperHasOnlyTheFoldsOfOutputsOpen(t *testing.T) {
	output := Output(Fold(Text("outer"), false, Fold(Text("inner"), false, Pre("<details style="))))
	page := string(Unfolded(Page("t", []Part{{HTML: "<details><summary>Answer</summary></details>"}, {HTML: template.HTML(output.HTML)}})))
	if strings.Count(page, "<details open") != 2 || !strings.Contains(page, "<details><summary>Answer") || !strings.Contains(page, "&lt;details style=") {
		t.Error(page)
	}
}

func TestTextInLinesAndTablesStaysText(t *testing.T) {
	const markup = `"><img src=x>`
	line := Text("{}{}{}", markup, Strong(markup), Keyed(markup, markup))
	if html := Output(Para("{}", line), Table(Cells(markup, 2, 3, 4), Cells(line, 2, 3, 4))).HTML; strings.Contains(html, "<img") || strings.Count(html, "&lt;img") != 10 {
		t.Error(html)
	}
}
