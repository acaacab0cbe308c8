package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"syngar/internal/ask/search"
	"syngar/internal/files/atomicfile"
	"syngar/internal/files/datafile"
	doc "syngar/internal/output/document"
	"syngar/render"
	"syngar/synth"
)

// A guess is an entry of apply on which a nearly as cheap program gives another
// output, or which is unlike the examples.
type guess struct {
	Index   int         `json:"index"`
	Output  synth.Value `json:"output"`
	Program string      `json:"program"`
	Unlike  string      `json:"unlike,omitempty"`
}

// guesses are what solve says about the further inputs of a task of strings.
type guesses struct {
	Doubtful    []guess `json:"doubtful,omitempty"`
	NextExample *int    `json:"next_example,omitempty"`
	Unchecked   bool    `json:"unchecked,omitempty"`

	column *search.Column
	sheet  *datafile.Sheet
	report []doc.Block
}

// fill runs the answer on a file's further inputs.
func (s *solution) fill(ctx context.Context, e *search.Search, file *datafile.Task) (err error) {
	g := &s.guesses
	if g.sheet, g.column = file.Sheet, new(search.Column); g.sheet == nil {
		g.sheet = datafile.NewSheet(file.Examples, file.Apply)
	}
	if len(file.Apply) == 0 {
		return nil
	}
	if g.column, err = e.Fill(ctx, file.Apply); err != nil {
		return err
	}
	for i, row := range g.column.Rows {
		if row.Out != nil {
			if s.Applied[i], err = datafile.MarshalValue(row.Out); err != nil {
				return err
			}
		}
		if row.Rival != nil {
			g.Doubtful = append(g.Doubtful, guess{i, row.Other, row.Rival.String(), row.Unlike})
		} else if row.Unlike != "" {
			g.Doubtful = append(g.Doubtful, guess{Index: i, Unlike: row.Unlike})
		}
	}
	if g.Unchecked = g.column.Unchecked; g.column.Next >= 0 {
		g.NextExample = &g.column.Next
	}
	if file.Sheet != nil {
		g.report = render.Column(g.column, g.sheet.Number)
		return nil
	}
	for _, row := range g.column.Rows {
		text := fmt.Sprint(row.Out)
		if row.Err != nil {
			text = "fails: " + row.Err.Error()
		} else if row.IsDoubtful() {
			text += fmt.Sprintf(" (%s)", render.Mark(row))
		}
		s.applied = append(s.applied, text)
	}
	g.report = render.Advice(g.column, g.sheet.Number)
	return nil
}

// inFlags rewrites the options that a message about a table offers, as solve takes them.
func inFlags(message string) string {
	return regexp.MustCompile(`load\(FILE(, "[^"]*")+\)`).ReplaceAllStringFunc(message, func(call string) string {
		return strings.ReplaceAll(call[len("load(FILE"):len(call)-1], ", ", " --table ")[1:]
	})
}

func asFlags(err error) error {
	if message := inFlags(err.Error()); message != err.Error() {
		return errors.New(message)
	}
	return err
}

// tableFlags say where solve writes a filled table.
type tableFlags struct {
	path         string
	plain, marks bool
}

func (f tableFlags) check() error {
	if kind := strings.ToLower(filepath.Ext(f.path)); f.path != "" && kind != ".csv" && kind != ".tsv" {
		return errors.New("the output must be a .csv or .tsv file")
	}
	return nil
}

func (f tableFlags) write(g *guesses) error {
	if g.sheet == nil {
		return errors.New("only a task of strings has a table to write")
	}
	filling, offer := datafile.Filling{Outputs: g.column.Outputs(), Plain: f.plain}, "--marks"
	if f.marks {
		filling.Marks, offer = render.Marks(g.column), ""
	}
	data, guarded := g.sheet.File(f.path, filling)
	g.report = append(g.report, render.Written(f.path, g.column, guarded, "--plain", offer)...)
	return atomicfile.Write(f.path, data)
}
