package script

import (
	"fmt"
	"slices"
	"strings"

	"syngar/synth"
	"syngar/synth/ability"
)

func (d domain) Infers() bool                    { return d.infers }
func (d domain) Writes(p *synth.Production) bool { return d.transformers[p] != nil }

func (d domain) Transformers() (list []ability.Transformer) {
	for _, p := range d.grammar.Productions {
		if !abstractable(p) {
			continue
		}
		entry := ability.Transformer{Production: p}
		for _, t := range d.transformers[p] {
			if line := int(t.fn.(declared).at.Line); !slices.Contains(entry.Written, line) {
				entry.Written = append(entry.Written, line)
			}
		}
		if t := d.theory(p); t != nil {
			entry.Inferred, entry.Dropped, entry.Tests = describe(p, t.laws), describe(p, t.dropped), t.runs
			var missing grouping
			for _, s := range d.populations[p.Result].slots[1:] {
				if !slices.ContainsFunc(t.laws, func(l *law) bool { return l.result == s }) {
					missing.add(s, func(base slot) string { return s.phrase(application(p, nil), base) })
				}
			}
			entry.Missing = missing.lines()
		}
		list = append(list, entry)
	}
	return list
}

// A word is written in place of a value.
type word struct{ synth.Text }

func (w word) String() string { return string(w.Text) }

// index returns a slot's one index, if it is an integer.
func (s slot) index() (int64, bool) {
	if s.kind == equals || !s.kind.feature || len(s.at.params) != 1 {
		return 0, false
	}
	n, ok := s.at.params[0].(synth.Int)
	return int64(n), ok
}

// phrase writes a slot about a subject. If it is of the kind of another slot, whose
// index is called i, its own is written relative to that.
func (s slot) phrase(subject string, other slot) string {
	if s.kind == equals {
		return subject
	}
	params := s.at.params
	if n, ok := s.index(); ok && s.kind == other.kind {
		i, _ := other.index()
		params = synth.List{word{"i"}}
		if n > i {
			params[0] = word{synth.Text(fmt.Sprint("i + ", n-i))}
		} else if n < i {
			params[0] = word{synth.Text(fmt.Sprint("i - ", i-n))}
		}
	}
	if strings.Contains(s.kind.text, "($") && strings.HasPrefix(subject, "(") {
		subject = subject[1 : len(subject)-1]
	}
	return strings.TrimSuffix(s.kind.format(subject, params), " = …")
}

// claim writes that a slot has an answer.
func (s slot) claim(subject string, other slot, answer synth.Value) string {
	if s.kind != equals && !s.kind.feature {
		return s.phrase(subject, other)
	}
	return s.phrase(subject, other) + " = " + answer.String()
}

// argument names the arguments that are not terminals a, b and so on.
func argument(p *synth.Production, i int) string {
	if p.Args[i].Terminal() {
		return p.Args[i].Name
	}
	return string(rune('a' + len(slices.DeleteFunc(slices.Clone(p.Args[:i]), (*synth.Symbol).Terminal))%26))
}

// application writes p over its arguments, with the values that some premises fix.
func application(p *synth.Production, premises []premise) string {
	args := make([]string, len(p.Args))
	for i := range args {
		if args[i] = argument(p, i); premises != nil && premises[i].fixes() {
			args[i] = premises[i].only.String()
		}
	}
	if p.Infix() || p.Prefix() {
		return "(" + p.Format(args...) + ")"
	} else if p.Bare {
		return p.Result.Name
	}
	return p.Format(args...)
}

func (p premise) fixes() bool { return p.kind == equals && p.only != nil }

// sentence writes a law about an application, with indices relative to a slot's.
func (l *law) sentence(p *synth.Production, subject string, base slot) string {
	var given []string
	for i, premise := range l.premises {
		if premise.only != nil && !premise.fixes() {
			given = append(given, premise.claim(argument(p, i), base, premise.only))
		} else if premise.kind != nil && !premise.fixes() {
			given = append(given, premise.phrase(argument(p, i), base))
		}
	}
	switch from := strings.Join(given, " and "); {
	case l.copied != unasked:
		return l.result.phrase(subject, base) + " = " + from
	case l.constant == nil:
		return l.result.phrase(subject, base) + " follows from " + from
	case given == nil:
		return l.result.claim(subject, base, l.constant)
	default:
		return l.result.claim(subject, base, l.constant) + " if " + from
	}
}

// describe writes laws in few lines: one for all indices, and for all constants,
// that have the same.
func describe(p *synth.Production, laws []*law) []string {
	key := func(l *law) string { return l.sentence(p, application(p, nil), slot{}) }
	cases, count := 1, map[string]int{}
	for _, s := range p.Args {
		cases *= max(1, len(s.Constants))
	}
	for _, l := range laws {
		count[key(l)]++
	}
	var lines grouping
	for _, l := range laws {
		conditional := false
		for i, premise := range l.premises {
			conditional = conditional || premise.fixes() && !p.Args[i].Terminal()
		}
		subject := application(p, l.premises)
		if count[key(l)] == cases && !conditional {
			subject = application(p, nil)
		}
		lines.add(l.result, func(base slot) string { return l.sentence(p, subject, base) })
	}
	return lines.lines()
}

// A grouping collects the indices for which each of some texts is meant.
type grouping struct {
	texts   []string
	indices map[string][]int64
	spelt   map[string]string // the text with its last index filled in
}

// add takes a text about a slot, which write gives relative to that slot or to none.
func (g *grouping) add(s slot, write func(base slot) string) {
	if g.indices == nil {
		g.indices, g.spelt = map[string][]int64{}, map[string]string{}
	}
	text := write(s)
	g.spelt[text] = write(slot{})
	indices, seen := g.indices[text]
	if !seen {
		g.texts = append(g.texts, text)
	}
	if i, ok := s.index(); ok && !slices.Contains(indices, i) {
		indices = append(indices, i)
	}
	g.indices[text] = indices
}

func (g *grouping) lines() (lines []string) {
	for _, text := range g.texts {
		if indices := g.indices[text]; len(indices) > 1 {
			text += ", for i = " + progressions(slices.Sorted(slices.Values(indices)))
		} else {
			text = g.spelt[text]
		}
		lines = append(lines, text)
	}
	return lines
}

// progressions writes sorted numbers, with the middle of each long even run left out.
func progressions(numbers []int64) string {
	var parts []string
	for i := 0; i < len(numbers); i++ {
		end := i + 1
		for end+1 < len(numbers) && numbers[end+1]-numbers[end] == numbers[i+1]-numbers[i] {
			end++
		}
		if parts = append(parts, fmt.Sprint(numbers[i])); end-i >= 4 {
			parts, i = append(parts, fmt.Sprintf("%d, …, %d", numbers[i+1], numbers[end])), end
		}
	}
	return strings.Join(parts, ", ")
}
