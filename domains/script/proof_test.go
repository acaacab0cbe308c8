package script_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"syngar/domains/script"
	"syngar/internal/ask/explore"
	"syngar/internal/ask/search"
	"syngar/synth"
	"syngar/synth/ability"
)

const (
	polynomials = `
rule("n := x")
rule("n := k")
constants("k", [1, 2, 5])
rule("n := n + n", lambda a, b: a + b)
rule("n := n - n", lambda a, b: a - b)
rule("n := n * n", lambda a, b: a * b)
size(7)
`
	// cubic is (x * x - 5) * (x + 2) - x * 5.
	cubic      = "17 -> 5311; -8 -> -314; 31 -> 31393; 12 -> 1886"
	remainders = "feature('$ mod {}', lambda n, m: n % m, at = [13, 2, 7, 3, 11, 5])\n"
)

func TestNeitherOrderNorAUselessFeatureMatters(t *testing.T) {
	alone := learn(task(polynomials+remainders+"infer()", cubic), synth.Options{})
	if alone.Program == nil || explore.Widenings(alone) != nil {
		t.Fatal(story(alone))
	}
	// Their texts sort before that of the remainders, and they have as few answers as any.
	for _, useless := range []string{"feature('$ < 0', lambda n: n < 0)\n", "feature('$ has a 7', lambda n: '7' in str(n))\n"} {
		before := learn(task(polynomials+useless+remainders+"infer()", cubic), synth.Options{})
		after := learn(task(polynomials+remainders+useless+"infer()", cubic), synth.Options{})
		if story(before) != story(after) || 10*explore.Total(before).Effort > 11*explore.Total(alone).Effort {
			t.Errorf("%s\nfirst: %s\nlast: %s\nwithout it: %s", useless, story(before), story(after), story(alone))
		}
	}
}

func TestSuggestedLinesSaveWhatTheySay(t *testing.T) {
	bare := task(polynomials, cubic)
	s := must(search.Start(search.Request{Tasks: func(string) (synth.Task, string, error) { return bare, "", nil }}))
	suggestion := must(s.Suggest(t.Context(), bare.Domain.(ability.Suggester), 10*time.Minute))
	if len(suggestion.Features) != 1 || !strings.HasPrefix(suggestion.Lines[0], "feature(") || suggestion.Lines[1] != "infer()" {
		t.Fatal(suggestion.Lines)
	}
	pasted := explore.Total(learn(task(polynomials+strings.Join(suggestion.Lines, "\n"), cubic), synth.Options{})).Effort
	enum := explore.Total(learn(bare, synth.Options{Engine: synth.Enum})).Effort
	if pasted > suggestion.With.Effort || 3*pasted > enum {
		t.Errorf("the lines take %d, were said to take %d, and enum takes %d", pasted, suggestion.With.Effort, enum)
	}
}

func TestEveryFeatureOfTheCatalogueRuns(t *testing.T) {
	table := synth.List{synth.List{synth.Int(1), synth.Int(2)}, synth.List{synth.Int(3), synth.Int(4)}}
	for _, v := range []synth.Value{synth.Int(-300), synth.Text("Öl 7"), table[0], table, synth.List{synth.Text("a"), synth.Text("b")}} {
		language := must(script.Compile(t.Context(), `
rule("v := x")
rule("v := v + v", lambda a, b: a + b)
rule("v := zero(v)", lambda a: a * 0)
rule("v := pick(c, v)", lambda c, a: a if c else None)
rule("c := v == v", lambda a, b: a == b)`, nil))
		r := must(synth.NewRun(must(language.Task(synth.Example{In: []synth.Value{v}, Out: v})), synth.Options{}))
		steps, suggester := r.Sample(t.Context()), r.Task.Domain.(ability.Suggester)
		lines := slices.Concat(suggester.Catalogue(steps)...)
		with, _, err := suggester.With(t.Context(), lines)
		if err != nil || len(lines) < 4 {
			t.Fatal(v, lines, err)
		}
		d, forms := with.Domain, map[*synth.Form]bool{}
		for _, step := range steps {
			at := slices.Index(language.Grammar().Symbols(), step.Program.Symbol)
			for _, p := range d.Facts(d.Grammar().Symbols()[at], step.Result) {
				forms[p.Form] = true
			}
		}
		if err := d.(synth.Script).Err(); err != nil || len(forms) != len(lines) || d.(ability.Suggester).Catalogue(must(synth.NewRun(with, synth.Options{})).Sample(t.Context())) != nil {
			t.Errorf("on %s, %d of these gave facts (%v), or one is offered again: %q", v, len(forms), err, lines)
		}
	}
}

func TestLawsOfStructures(t *testing.T) {
	const code = `
rule("t := x")
rule("t := mirror(t)", lambda t: [r[::-1] for r in t])
rule("t := beside(t, t)", lambda a, b: [r + s for r, s in zip(a, b)] if len(a) == len(b) and len(a[0]) < 4 else None)
rule("t := stack(t, t)", lambda a, b: a + b if len(a[0]) == len(b[0]) and len(a) < 4 else None)
rule("t := flat(t)", lambda t: [[v for r in t for v in r]] if len(t[0]) < 5 else None)
rule("t := join(t, t)", lambda a, b: [r + s[1:] for r in a for s in b if r[0] == s[0]][:8] or None)
feature("rows($)", len)
feature("cols($)", lambda t: len(t[0]))
feature("$[0][{}]", lambda t, j: t[0][j], at = lambda t: range(len(t[0])))
infer()`
	table := synth.List{synth.List{synth.Int(1), synth.Int(12)}, synth.List{synth.Int(3), synth.Int(4)}}
	d := must(must(script.Compile(t.Context(), code, nil)).Task(synth.Example{In: []synth.Value{table}, Out: table})).Domain
	d.(synth.Script).Begin(t.Context())
	var text string
	for _, entry := range d.(ability.Lister).Transformers() {
		text += strings.Join(entry.Inferred, "\n") + "\n"
		guarded := slices.IndexFunc(entry.Inferred, func(law string) bool { return strings.Contains(law, " if ") })
		if guarded >= 0 && slices.ContainsFunc(entry.Inferred[guarded:], func(law string) bool { return !strings.Contains(law, " if ") }) {
			t.Errorf("a general law comes after a special one: %q", entry.Inferred)
		}
	}
	for _, law := range []string{
		"cols(flat(a)) follows from cols(a) and rows(a)", "whether flat(a) is defined follows from cols(a)",
		"mirror(a)[0][i] = a[0][i + 1] if cols(a) = 2", "cols(join(a, b)) follows from cols(a) and cols(b)",
	} {
		if spelt := strings.NewReplacer("[i]", "[0]", "[i + 1]", "[1]").Replace(law); !strings.Contains(text, law) && !strings.Contains(text, spelt) {
			t.Errorf("%s is not among\n%s", law, text)
		}
	}
	text = strings.Replace(text, "rows(join(a, b)) = 1 if rows(a) = 1 and rows(b) = 1", "", 1) // which is true
	if strings.Contains(text, "rows(join") || strings.Contains(text, "whether join") {
		t.Errorf("the rows of a join depend on its keys:\n%s", text)
	}
}
