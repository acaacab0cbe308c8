package eval

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"syngar/domains"
	"syngar/domains/script"
	"syngar/internal/files/datafile"
	doc "syngar/internal/output/document"
	"syngar/kernel/internal/ast"
	"syngar/render"
	"syngar/synth"
)

// pickDomain returns the chosen domain, or else the one that the examples call
// for. A choice from an earlier cell gives way if only another domain fits.
func (x *execution) pickDomain() (domains.Entry, error) {
	if entry, applies, err := x.sygusDomain(); applies {
		return entry, err
	}
	chosen, unchosen := domains.Find(x.domains, x.chosen)
	entry, err := x.detect()
	if unchosen == nil {
		fits := func(e domains.Entry) bool {
			_, refusal := e.Task(x.examples[0].convert(e))
			return refusal == nil
		}
		if x.chose || fits(chosen) || err != nil || !fits(entry) || x.scripts[x.chosen] != "" && !entry.Arrays {
			return chosen, nil
		}
		x.show(doc.Note("The domain {} does not take these examples, so they use {}.", doc.Code(x.chosen), doc.Code(entry.Name)))
	} else if err != nil {
		return entry, fmt.Errorf("%w. A cell that starts %%%%domain defines your own", err)
	} else if entry.RowMajor {
		x.show(doc.Note("The examples are in NumPy's notation, so they use {}: row-major, with axes from 0. {} gives MATLAB's rules.", doc.Code("domain numpy"), doc.Code("domain tensor")))
	}
	return entry, nil
}

// detect returns the compiled domain that the examples call for.
func (s *Session) detect() (domains.Entry, error) {
	// Only single numbers are worth turning into integers; anything longer stays an array.
	first := s.examples[0].convert(domains.Entry{Arrays: true})
	if s.examples[0].in.IsInteger() && s.examples[0].out.IsInteger() {
		first = s.examples[0].convert(domains.Entry{})
	}
	return domains.Detect(s.compiled, first, s.env.Imported() || slices.ContainsFunc(s.examples, func(e example) bool { return e.in.NumPy || e.out.NumPy }))
}

func (x *execution) domain(c *ast.Command, _ settings) error {
	if len(c.Args) == 0 {
		rows := [][]doc.Line{doc.Cells("Domain", "")}
		for _, e := range x.domains {
			rows = append(rows, doc.Cells(doc.Code(e.Name), e.Summary))
		}
		current := doc.Text("The examples decide the domain.")
		if x.chosen != "" {
			current = doc.Text("The domain is {}; {} lets the examples decide.", doc.Code(x.chosen), doc.Code("domain auto"))
		}
		x.show(doc.Para("{}", current), doc.Table(rows...))
		return nil
	}
	name, err := oneOf(c.Args[0], "domain", append(domains.Names(x.domains), "auto")...)
	if err != nil {
		return err
	}
	if x.chosen, x.chose = name, true; name == "auto" {
		x.chosen = ""
	}
	if name == "auto" && x.bound != nil {
		entry, _ := x.detect()
		name = entry.Name
	}
	if x.bound == nil || x.bound.Name != name {
		x.forgetTask()
	}
	return nil
}

func (x *execution) defineDomain(s *ast.DomainScript) error {
	name := s.Name.Text
	if _, err := domains.Find(x.compiled, name); err == nil || name == "auto" {
		return ast.Errorf(s.Name.Pos, "%s is the name of a built-in domain", name).Mendf("choose another name")
	}
	g, err := x.compile(name, strings.Repeat("\n", s.Line-1)+s.Body, x.source)
	if err == nil {
		x.show(append(render.Grammar(name, g), doc.Note("Examples now use this domain. {} tests its transformers.", doc.Code("check")))...)
	}
	return err
}

// loadDomain chooses the script that a task file names, under the name of its file.
func (x *execution) loadDomain(path string) error {
	source, err := datafile.ReadScript(x.ctx, path)
	if err != nil {
		return err
	}
	name := filepath.Base(path)
	if _, err = x.compile(name, source, source); err != nil {
		return fmt.Errorf("%s: %s", path, err.Error()) // its line is not one of the cell's
	}
	x.show(doc.Note("The task names the domain {}, which the examples now use.", doc.Code(name)))
	return nil
}

// compile makes a script the chosen domain. Its errors point into the given text.
func (x *execution) compile(name, source, text string) (*synth.Grammar, error) {
	x.forgetTask()
	language, err := script.Compile(x.ctx, source, x.print)
	if err != nil {
		return nil, err
	}
	g := language.Grammar()
	entry := domains.Entry{Name: name, Summary: "your own", Task: language.Task,
		OneInput: !slices.ContainsFunc(g.Symbols(), func(s *synth.Symbol) bool { return s.Input > 1 })}
	x.domains = append(slices.DeleteFunc(slices.Clone(x.domains), func(e domains.Entry) bool { return e.Name == name }), entry)
	scripts := map[string]string{}
	maps.Copy(scripts, x.scripts)
	scripts[name], x.scripts, x.chosen = text, scripts, name
	x.flushPrinted()
	return g, nil
}
