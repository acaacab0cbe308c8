package eval

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"syngar/internal/output/display"
)

// execute runs a cell and returns its outputs, and their text followed by any error's.
func execute(ctx context.Context, s *Session, cell string) (outputs []display.Output, text string, err error) {
	err = s.Execute(ctx, cell, func(o display.Output) {
		if outputs = append(outputs, o); !o.Progress {
			text += o.Text + "\n"
		}
	})
	if e := new(display.Error); errors.As(err, &e) {
		text += strings.Join(e.Traceback, "\n")
	}
	return outputs, text, err
}

func mustRun(t testing.TB, s *Session, cell string) ([]display.Output, string) {
	t.Helper()
	outputs, text, err := execute(t.Context(), s, cell)
	if err != nil {
		t.Fatalf("%.300s\n%s", cell, text[max(0, len(text)-1000):])
	}
	return outputs, text
}

// Each file in testdata is one notebook, with "---" between cells. After a
// cell's source, a line "=> text" must be in its output, spacing aside, and
// "=/ text" must not. "!! text" is "=>" for a cell that must fail.
func TestCells(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.cells")
	if len(files) == 0 {
		t.Fatal("no cell files")
	}
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			t.Chdir(t.TempDir())
			s := New()
			for chunk := range strings.SplitSeq(string(data), "\n---\n") {
				source, marks := "", map[string][]string{}
				for line := range strings.Lines(chunk) {
					if mark, rest, _ := strings.Cut(line, " "); mark == "=>" || mark == "=/" || mark == "!!" {
						marks[mark] = append(marks[mark], squeeze(rest))
					} else {
						source += line
					}
				}
				_, text, err := execute(t.Context(), s, source)
				if (err != nil) != (marks["!!"] != nil) {
					t.Errorf("%s\nhas the error %v:\n%s", source, err, text)
					continue
				}
				for mark, wants := range marks {
					for _, want := range wants {
						if strings.Contains(squeeze(text), want) == (mark == "=/") {
							t.Errorf("%s\nfails %s %s:\n%.3000s", source, mark, want, text)
						}
					}
				}
			}
		})
	}
}

func TestEveryHelpExampleRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, topic := range topics() {
		if _, text := mustRun(t, New(), topic.example); text == "" {
			t.Errorf("the example of %s shows nothing", topic.name)
		}
		if _, text := mustRun(t, New(), "help "+topic.name); !strings.Contains(text, strings.SplitN(topic.example, "\n", 2)[0]) {
			t.Errorf("help %s lacks its example:\n%s", topic.name, text)
		}
	}
	for name := range commands() {
		if helpOn(name) == nil {
			t.Errorf("%s has no help", name)
		}
	}
}
