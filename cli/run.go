package cli

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"syngar/cli/internal/notebook"
	"syngar/cli/internal/pdf"
	"syngar/internal/files/atomicfile"
	"syngar/internal/files/textfile"
	"syngar/internal/output/display"
	"syngar/internal/output/document"
	"syngar/kernel/eval"
	"syngar/notebooks"
)

func (a app) runCommand() *cobra.Command {
	var output string
	c := &cobra.Command{Use: "run FILE.ipynb|FILE.syn", Short: "Run a notebook, or a file that is one cell, without Jupyter", Args: operands(1, 1),
		RunE: interruptible(func(ctx context.Context, c *cobra.Command, args []string) error {
			text, err := textfile.Read(ctx, args[0])
			if err != nil {
				return err
			}
			n := notebook.New(a.name, string(text))
			if extension(args[0]) == ".ipynb" {
				if n, err = notebook.Parse(text); err != nil {
					return fmt.Errorf("%s: %w", args[0], err)
				}
			}
			return a.runNotebook(ctx, c, n, filepath.Base(args[0]), output, false)
		})}
	c.Flags().StringVarP(&output, "output", "o", "", "also write the result to `FILE`, which ends in .html, .pdf or .ipynb")
	return c
}

func (a app) tourCommand() *cobra.Command {
	var output string
	c := &cobra.Command{Use: "tour", Short: "Run the first notebook of the course and write it as a web page", Args: operands(0, 0),
		RunE: interruptible(func(ctx context.Context, c *cobra.Command, _ []string) error {
			text, err := notebooks.Course.ReadFile("01-tour.ipynb")
			if err != nil {
				return err
			}
			n, err := notebook.Parse(text)
			if err == nil {
				err = a.runNotebook(ctx, c, n, "A tour of syngar", output, true)
			}
			if err == nil && strings.HasPrefix(extension(output), ".htm") {
				c.Printf("Open %s in a browser to see the pictures and step through them.\n", output)
			}
			return err
		})}
	c.Flags().StringVarP(&output, "output", "o", "syngar-tour.html", "the `FILE` to write")
	return c
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// runNotebook runs the cells up to the first error, and writes what there is to output, if named.
func (a app) runNotebook(ctx context.Context, c *cobra.Command, n *notebook.Notebook, title, output string, echo bool) error {
	kind := extension(output)
	if output != "" && !slices.Contains([]string{".html", ".htm", ".pdf", ".ipynb"}, kind) {
		return fmt.Errorf("the output %s must end in .html, .pdf or .ipynb", output)
	}
	browser, err := pdf.Find()
	if kind == ".pdf" && err != nil {
		return err
	}
	failure := a.runCells(ctx, c, n, echo)
	if output == "" || ctx.Err() != nil {
		return failure
	}
	data, err := n.JSON()
	if kind != ".ipynb" {
		data, err = n.HTML(title)
	}
	if err == nil && kind == ".pdf" {
		data, err = browser.Print(ctx, document.Unfolded(data), filepath.Dir(output))
	}
	if err == nil {
		err = atomicfile.Write(output, data)
	}
	if err != nil {
		return err
	}
	return failure
}

func (a app) runCells(ctx context.Context, c *cobra.Command, n *notebook.Notebook, echo bool) error {
	session, status, count := eval.New(a.more...), statusLine(c.ErrOrStderr()), 0
	for _, cell := range n.Cells {
		if !cell.Runs() || strings.TrimSpace(cell.Source) == "" {
			continue
		}
		if count++; echo {
			c.Printf(">> %s\n\n", strings.ReplaceAll(strings.TrimSpace(cell.Source), "\n", "\n>> "))
		}
		cell.Count = count
		progress := false
		err := session.Execute(ctx, cell.Source, func(o display.Output) {
			if o.Progress {
				status(o.Text)
			} else if progress {
				status("")
			}
			if progress = o.Progress; !progress {
				cell.Outputs = append(cell.Outputs, o)
				c.Printf("%s\n\n", o.Text)
			}
		})
		if errors.As(err, &cell.Error) {
			if progress {
				status("")
			}
			c.PrintErrf("%s in cell %d:\n%s\n", cell.Error.Name, count, strings.Join(cell.Error.Traceback, "\n"))
			if !cell.ExpectsError() || ctx.Err() != nil {
				return errFailed
			}
		}
	}
	return nil
}
