package eval

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"syngar/domains"
	"syngar/internal/output/display"
	doc "syngar/internal/output/document"
	"syngar/internal/syntax/notation"
	"syngar/kernel/cell"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values"
	"syngar/render"
)

func inName(r rune) bool { return r == '_' || r == '.' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// IsComplete says whether a console should run the code or wait for more.
func (s *Session) IsComplete(code string) (status, indent string) {
	if cell.Incomplete(code) {
		return "incomplete", ""
	} else if _, err := cell.Parse(code); err != nil {
		return "invalid", ""
	}
	return "complete", ""
}

// Complete returns replacements for code[start:end], where the cursor is a byte offset.
func (s *Session) Complete(code string, cursor int) (matches []string, start, end int) {
	s.busy.Lock()
	defer s.busy.Unlock()
	cursor = min(max(cursor, 0), len(code))
	line := code[strings.LastIndexByte(code[:cursor], '\n')+1 : cursor]
	head := strings.TrimRightFunc(line, inName)
	var candidates []string
	if quote := strings.LastIndexByte(line, '"'); strings.Count(line, `"`)%2 == 1 {
		if head = line[:quote+1]; strings.Contains(head, "load") || strings.Contains(head, "export") {
			candidates = paths(line[quote+1:])
		}
	} else if strings.HasPrefix(code, "%%domain") {
		candidates = []string{"rule", "constants", "size", "predicate", "feature", "transformer", "initial", "equals"}
	} else if strings.HasPrefix(code, "%%sygus") {
		candidates = []string{"set-logic", "synth-fun", "define-fun", "declare-var", "constraint", "check-synth"}
	} else {
		candidates = s.candidates(head)
	}
	prefix := line[len(head):]
	matches = slices.DeleteFunc(candidates, func(c string) bool { return !strings.HasPrefix(c, prefix) })
	slices.Sort(matches)
	return slices.Compact(matches), cursor - len(prefix), cursor
}

// candidates returns the words that can follow the start of a line.
func (s *Session) candidates(head string) (words []string) {
	if rest := head[strings.LastIndexByte(head, ';')+1:]; strings.Count(head, "[") == strings.Count(head, "]") && !strings.ContainsAny(rest, `]"`) {
		head = rest
	}
	fields := strings.Fields(head)
	if len(fields) == 0 {
		return append(ast.Keywords(), s.names()...)
	}
	spec, isCommand := commands()[fields[0]]
	switch {
	case fields[0] == "add" && len(fields) == 1:
		return []string{"example"}
	case fields[0] == "why" || fields[0] == "assume":
		return s.operators()
	case !isCommand:
		return s.names()
	case strings.HasSuffix(head, "engine="):
		return slices.Clone(engines)
	case strings.HasSuffix(head, "refine="):
		return slices.Clone(refinements)
	case strings.HasSuffix(head, "ops="):
		return slices.Clone(languages)
	case strings.HasSuffix(head, "="):
		return nil
	case fields[0] == "domain":
		return append(domains.Names(s.domains), "auto")
	case fields[0] == "help":
		return append(topicNames(), s.names()[len(s.env.Names()):]...)
	}
	for _, option := range spec.options {
		words = append(words, option+"=")
	}
	return append(words, spec.words...)
}

// names returns the bound names, then the functions.
func (s *Session) names() []string {
	names := s.env.Names()
	for _, b := range values.Builtins() {
		names = append(names, b.Name)
	}
	return names
}

// operators returns the words of the current domain's programs and predicates,
// or those of all built-in domains while there is no task.
func (s *Session) operators() (words []string) {
	tasks := []*boundTask{s.bound}
	if s.bound == nil {
		tasks = nil
		for _, entry := range domains.Builtin() {
			task, _ := entry.TaskIn("", entry.Samples()...)
			tasks = append(tasks, &boundTask{Entry: entry, task: task})
		}
	}
	for _, b := range tasks {
		texts := []string{notation.FormList(b.task.Domain)}
		for _, p := range b.task.Domain.Grammar().Productions {
			texts = append(texts, p.Name)
			for _, arg := range p.Args {
				for _, c := range arg.Constants[:min(len(arg.Constants), 100)] {
					if text := c.Value.String(); unicode.IsLetter(rune(text[0])) {
						texts = append(texts, text)
					}
				}
			}
		}
		words = append(words, strings.FieldsFunc(strings.Join(texts, " "), func(r rune) bool { return !inName(r) })...)
	}
	return slices.DeleteFunc(words, func(w string) bool { return len(w) < 2 })
}

// paths returns the files in the folder of a partly typed path.
func paths(typed string) (list []string) {
	dir, base := filepath.Split(typed)
	entries, _ := os.ReadDir(filepath.Clean(dir))
	for _, e := range entries {
		if name := e.Name(); strings.HasPrefix(name, base) && (name[0] != '.' || base != "") && len(list) < 500 {
			if e.IsDir() {
				name += "/"
			}
			list = append(list, dir+name)
		}
	}
	return list
}

// Inspect returns the value or the help for the word at a byte offset, or else
// for the call or the statement around it.
func (s *Session) Inspect(code string, cursor int) (display.Output, bool) {
	s.busy.Lock()
	defer s.busy.Unlock()
	cursor = min(max(cursor, 0), len(code))
	line := code[strings.LastIndexByte(code[:cursor], '\n')+1 : cursor]
	lastWord := func(text string) string { return text[len(strings.TrimRightFunc(text, inName)):] }
	words := []string{lastWord(line) + code[cursor:len(code)-len(strings.TrimLeftFunc(code[cursor:], inName))]}
	if open := strings.LastIndexByte(line, '('); open >= 0 {
		words = append(words, lastWord(line[:open]))
	}
	if fields := strings.Fields(line); len(fields) > 0 && slices.Contains(ast.Keywords(), fields[0]) {
		words = append(words, fields[0])
	}
	for _, heading := range []string{"%%domain", "%%sygus"} {
		if strings.HasPrefix(code, heading) {
			words = []string{heading}
		}
	}
	for _, word := range words {
		if v, ok := s.env.Lookup(word); ok && v.Value != nil {
			return doc.Output(render.Value(word, v.Value, v.NumPy)...), true
		} else if blocks := helpOn(word); blocks != nil {
			return doc.Output(blocks...), true
		}
	}
	return display.Output{}, false
}
