package infer

import (
	"fmt"
	"slices"
	"strings"

	"syngar/domains/script/internal/fact"
	"syngar/synth"
	"syngar/synth/ability"
)

// Describe fills in what was inferred for an entry's production.
func (in *Inference) Describe(entry *ability.Transformer) {
	p := entry.Production
	t := in.theory(p)
	if t == nil {
		return
	}
	entry.Inferred, entry.Dropped, entry.Tests = describe(p, t.laws), describe(p, t.dropped), t.runs
	var missing grouping
	for _, s := range in.populations[p.Result].questions[1:] {
		if !slices.ContainsFunc(t.laws, func(l *law) bool { return l.result == s }) {
			missing.add(s, func(base fact.Question) string { return s.Phrase(application(p, nil), base) })
		}
	}
	entry.Missing = missing.lines()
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
		args[i] = argument(p, i)
	}
	for _, given := range premises {
		if given.fixes() {
			args[given.arg] = given.only.String()
		}
	}
	if p.Infix() || p.Prefix() {
		return "(" + p.Format(args...) + ")"
	} else if p.Bare {
		return p.Result.Name
	}
	return p.Format(args...)
}

func (p premise) fixes() bool { return p.Kind == fact.Equals && p.only != nil }

// sentence writes a law about an application, with indices relative to a question's.
func (l *law) sentence(p *synth.Production, subject string, base fact.Question) string {
	var asked, claimed []string
	for _, premise := range l.premises {
		if premise.only != nil && !premise.fixes() {
			claimed = append(claimed, premise.Claim(argument(p, premise.arg), base, premise.only))
		} else if !premise.fixes() {
			asked = append(asked, premise.Phrase(argument(p, premise.arg), base))
		}
	}
	from, condition := strings.Join(asked, " and "), ""
	if claimed != nil {
		condition = " if " + strings.Join(claimed, " and ")
	}
	switch {
	case l.result.Kind == nil:
		return "whether " + subject + " is defined follows from " + from
	case l.copied.arg != unasked:
		return l.result.Phrase(subject, base) + " = " + from + condition
	case l.constant == nil:
		return l.result.Phrase(subject, base) + " follows from " + from
	}
	return l.result.Claim(subject, base, l.constant) + condition
}

// narrowness ranks a law: by how many answers it is limited to, and then by whether its result has an index.
func (l *law) narrowness() (n int) {
	for _, premise := range l.premises {
		if premise.only != nil && !premise.fixes() {
			n += 2
		}
	}
	if l.result.Kind != nil && l.result.Kind.Arity > 1 {
		n++
	}
	return n
}

// describe writes laws in few lines: one for all indices, and for all constants,
// that have the same. The general ones come first.
func describe(p *synth.Production, laws []*law) []string {
	laws = slices.Clone(laws)
	slices.SortStableFunc(laws, func(a, b *law) int { return a.narrowness() - b.narrowness() })
	key := func(l *law) string { return l.sentence(p, application(p, nil), fact.Question{}) }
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
		for _, premise := range l.premises {
			conditional = conditional || premise.fixes() && !p.Args[premise.arg].Terminal()
		}
		subject := application(p, l.premises)
		if count[key(l)] == cases && !conditional {
			subject = application(p, nil)
		}
		lines.add(l.result, func(base fact.Question) string { return l.sentence(p, subject, base) })
	}
	return lines.lines()
}

// A grouping collects the indices for which each of some texts is meant.
type grouping struct {
	texts   []string
	indices map[string][]int64
	spelt   map[string]string // the text with its last index filled in
}

// add takes a text about a question, which write gives relative to that question or to none.
func (g *grouping) add(s fact.Question, write func(base fact.Question) string) {
	if g.indices == nil {
		g.indices, g.spelt = map[string][]int64{}, map[string]string{}
	}
	text := write(s)
	g.spelt[text] = write(fact.Question{})
	indices, seen := g.indices[text]
	if !seen {
		g.texts = append(g.texts, text)
	}
	if i, ok := s.Index(); ok && !slices.Contains(indices, i) {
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
		parts = append(parts, fmt.Sprint(numbers[i]))
		if end-i >= 4 {
			parts, i = append(parts, fmt.Sprintf("%d, …, %d", numbers[i+1], numbers[end])), end
		}
	}
	return strings.Join(parts, ", ")
}
