package cli

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"syngar/internal/ask/explore"
	"syngar/internal/files/atomicfile"
	"syngar/internal/files/datafile"
	doc "syngar/internal/output/document"
	"syngar/render"
	"syngar/synth"
)

// A guess is an entry of apply on which a nearly as cheap program gives another output.
type guess struct {
	Index   int         `json:"index"`
	Output  synth.Value `json:"output"`
	Program string      `json:"program"`
}

// guesses are what solve says about the further inputs of a task of strings.
type guesses struct {
	Doubtful    []guess `json:"doubtful,omitempty"`
	NextExample *int    `json:"next_example,omitempty"`
	Unchecked   bool    `json:"unchecked,omitempty"`

	column *explore.Column
	sheet  *datafile.Sheet
	report []doc.Block
}

// fill runs the answer on a file's further inputs.
func (g *guesses) fill(ctx context.Context, e *explore.Explorer, file *datafile.Task) (err error) {
	if g.sheet, g.column = file.Sheet, new(explore.Column); g.sheet == nil {
		g.sheet = datafile.NewSheet(file.Examples, file.Apply)
	}
	if len(file.Apply) == 0 {
		return nil
	}
	if g.column, err = e.Fill(ctx, file.Apply); err != nil {
		return err
	}
	for i, row := range g.column.Rows {
		if row.Rival != nil {
			g.Doubtful = append(g.Doubtful, guess{i, row.Other, row.Rival.String()})
		}
	}
	if g.Unchecked = g.column.Unchecked; g.column.Next >= 0 {
		g.NextExample = &g.column.Next
	}
	if file.Sheet != nil || g.NextExample != nil || g.Unchecked {
		g.report = render.Column(g.column, g.sheet.Number)
	}
	return nil
}

// tableFlags say where solve writes a filled table.
type tableFlags struct {
	path  string
	plain bool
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
	data, guarded, err := g.sheet.File(f.path, g.column.Outputs(), f.plain)
	if err != nil {
		return err
	}
	g.report = append(g.report, render.Written(f.path, g.column, guarded, "--plain")...)
	return atomicfile.Write(f.path, data)
}
