package render

import (
	"fmt"
	"slices"
	"time"

	"syngar/internal/array"
	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/render/internal/words"
	"syngar/synth"
)

// A narrator writes sentences about one run.
type narrator struct{ *explore.Explorer }

// lessons lists up to most lessons, with the given last word.
func (p narrator) lessons(list []synth.Lesson, most int, last string) doc.Line {
	return doc.Join(p.lessonTerms(list, most), last)
}

// lessonTerms writes up to most lessons, each as a term that lights up what it is part of.
func (p narrator) lessonTerms(list []synth.Lesson, most int) (lines []doc.Line) {
	for _, l := range list[:min(most, len(list))] {
		i := slices.IndexFunc(p.Lessons, func(m synth.Lesson) bool {
			return m.After == l.After && m.Symbol == l.Symbol && m.String() == l.String()
		})
		lines = append(lines, doc.Keyed(words.LessonKey(i), words.Clip(l.String(), 120)))
	}
	if len(list) > most {
		lines = append(lines, doc.Text("{} more", words.Number(len(list)-most)))
	}
	return lines
}

func (p narrator) stateTerm(s *synth.State, iteration int) doc.Line {
	name := p.Name(s, iteration)
	return doc.Text("{} ({})", doc.Keyed(name, name), doc.Code(words.Clip(words.StateText(s), 140)))
}

func exampleList(indices []int) doc.Line {
	if len(indices) > 12 {
		return doc.Text("{}", Count(len(indices), "example"))
	}
	numbers := words.Join(indices, "and", func(i int) doc.Line { return doc.Text("{}", i+1) })
	return doc.Text("{} {}", words.Plural(len(indices), "example"), numbers)
}

// clash says how a program, under some name, gets an example wrong. Its story, if any, has the value.
func (p narrator) clash(name doc.Line, program *synth.Program, example int, told *explore.Story) doc.Line {
	e := p.Task.Examples[example]
	var got synth.Value
	var err error
	if told != nil && told.Root.Value != nil {
		got = told.Root.Value
	} else {
		got, err = program.Eval(e.In...)
	}
	if err != nil {
		return doc.Text("{} fails on {}: {}.", name, words.Example(p.Task, example), doc.Code(words.Clip(err.Error(), 140)))
	}
	have, want := words.Brief(got, 44), words.Brief(e.Out, 44)
	if a, ok := got.(words.Array); ok && slices.Equal(a.Shape(), e.Out.(words.Array).Shape()) && (have != got.String() || want != e.Out.String()) {
		wrong, data := 0, a.Data()
		for i, v := range e.Out.(words.Array).Data() {
			if !array.Same(data[i], v) {
				wrong++
			}
		}
		return doc.Text("{} gives the shape that {} wants, but {} of its {} are misplaced.", name, words.Example(p.Task, example), words.Number(wrong), Count(a.Len(), "element"))
	}
	return doc.Text("{} gives {}, but {} wants {}.", name, doc.Code(have), words.Example(p.Task, example), doc.Code(want))
}

// Count writes a number with its noun, such as "1,200 states".
func Count(n int, noun string) string { return words.Count(n, noun) }

// Duration writes a time to about three digits.
func Duration(d time.Duration) string {
	switch ms := d.Seconds() * 1000; {
	case ms < 1:
		return fmt.Sprintf("%.2f ms", ms)
	case ms < 100:
		return fmt.Sprintf("%.1f ms", ms)
	case ms < 1000:
		return fmt.Sprintf("%.0f ms", ms)
	}
	return fmt.Sprintf("%.2f s", d.Seconds())
}
