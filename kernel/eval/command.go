package eval

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"syngar/domains"
	"syngar/internal/ask/search"
	"syngar/internal/syntax/spell"
	"syngar/kernel/internal/ast"
	"syngar/synth"
)

// A command is a statement made of words.
type command struct {
	run     func(*execution, *ast.Command, settings) error
	usage   string
	maxArgs int
	options []string
	// words are offered by completion.
	words []string
}

var (
	searchOptions = []string{"engine", "refine", "ops", "timeout", "size", "memory", "states", "trust", "back"}
	engines       = []string{string(synth.Syngar), string(synth.CFTA), string(synth.Enum)}
	refinements   = []string{string(synth.RefineFamily), string(synth.RefinePaper)}
	languages     = []string{string(domains.PaperOps), string(domains.AllOps)}
	showWords     = []string{"run", "map", "afta", "proof", "wants", "state", "predicates", "grammar", "transformers", "script", "last"}
)

func commands() map[string]command {
	states := []string{"states"}
	return map[string]command{
		"domain":  {run: (*execution).domain, usage: "domain NAME", maxArgs: 1},
		"synth":   {run: (*execution).synth, usage: "synth [key=value …]", options: append(slices.Clip(searchOptions), "top")},
		"step":    {run: (*execution).step, usage: "step [N] [key=value …]", maxArgs: 1, options: searchOptions},
		"reset":   {run: (*execution).reset, usage: "reset"},
		"compare": {run: (*execution).compare, usage: "compare [key=value …]", options: []string{"refine", "ops", "timeout", "size", "memory", "trust", "back"}},
		"check":   {run: (*execution).check, usage: "check [timeout=T]", options: []string{"timeout"}},
		"profile": {run: (*execution).profile, usage: "profile"},
		"suggest": {run: (*execution).suggest, usage: "suggest [timeout=T] [size=N]", options: []string{"timeout", "size"}},
		"show":    {run: (*execution).showPart, usage: "show N, show run, show map N, show afta N, show proof N, show wants N, show state ID, show predicates, show grammar, show transformers or show script", maxArgs: 3, options: states, words: showWords},
		"diff":    {run: (*execution).diff, usage: "diff N M", maxArgs: 2, options: states, words: []string{"last"}},
		"code":    {run: (*execution).code, usage: "code [matlab|numpy|torch|einops|python|go|smtlib]", maxArgs: 1, words: []string{"matlab", "numpy", "torch", "einops", "python", "go", "smtlib"}},
		"export":  {run: (*execution).export, usage: `export "FILE" [afta|proof|map|wants|run] [N]`, maxArgs: 3, options: states, words: []string{"afta", "proof", "map", "wants", "run", "last", "plain", "marks"}},
		"help":    {run: (*execution).help, usage: "help [TOPIC]", maxArgs: 2},
	}
}

func (x *execution) command(c *ast.Command) error {
	spec := commands()[c.Name]
	// These became statements after a release, in which they could be names.
	if v, bound := x.env.Lookup(c.Name); bound && c.Args == nil && c.Options == nil && (c.Name == "profile" || c.Name == "suggest") {
		return x.showValue("", v, nil, c.Hidden(), true)
	}
	if len(c.Args) > spec.maxArgs {
		extra := c.Args[spec.maxArgs]
		return ast.Errorf(extra.Pos, "%s does not expect %s", c.Name, ast.Clip(extra.Text)).Mendf("write %s", spec.usage)
	}
	for i, o := range c.Options {
		if spec.options == nil {
			return ast.Errorf(o.Key.Pos, "%s takes no options", c.Name).Mendf("write %s", spec.usage)
		}
		if _, err := oneOf(o.Key, "option", spec.options...); err != nil {
			return err
		}
		if slices.ContainsFunc(c.Options[:i], func(p ast.Option) bool { return p.Key.Text == o.Key.Text }) {
			return ast.Errorf(o.Key.Pos, "the option %s is given twice", o.Key.Text)
		}
	}
	s, err := readSettings(c)
	if err != nil {
		return err
	}
	return spec.run(x, c, s)
}

// oneOf returns a word if it is among the choices.
func oneOf(w ast.Word, what string, choices ...string) (string, error) {
	if slices.Contains(choices, w.Text) {
		return w.Text, nil
	}
	err := ast.Errorf(w.Pos, "there is no %s %s", what, ast.Clip(w.Text)).Mendf("choose from %s", strings.Join(choices, ", "))
	if near := spell.Nearest(w.Text, choices); near != "" {
		err.Mend = "did you mean " + near + "? Or " + err.Mend
	}
	return "", err
}

// whole reads a number from 1 to most.
func whole(w ast.Word, what string, most int) (int, error) {
	n, err := strconv.Atoi(w.Text)
	if err != nil || n < 1 || n > most {
		return 0, ast.Errorf(w.Pos, "%s must be a whole number from 1 to %d, not %s", what, most, ast.Clip(w.Text))
	}
	return n, nil
}

// settings are a command's options. Those not given are zero.
type settings struct {
	synth.Options
	ops    domains.Ops
	states int
	top    int
}

// maxStates bounds a picture, which past it would pass a cell's output limit anyway.
const maxStates = 2000

func readSettings(c *ast.Command) (s settings, err error) {
	for _, o := range c.Options {
		var word string
		switch o.Key.Text {
		case "engine":
			word, err = oneOf(o.Value, "engine", engines...)
			s.Engine = synth.Engine(word)
		case "refine":
			word, err = oneOf(o.Value, "refinement", refinements...)
			s.Refine = synth.Refinement(word)
		case "ops":
			word, err = oneOf(o.Value, "set of operators", languages...)
			s.ops = domains.Ops(word)
		case "size":
			s.Size, err = whole(o.Value, "size", 1000)
		case "states":
			s.states, err = whole(o.Value, "states", math.MaxInt32)
			s.states = min(s.states, maxStates)
		case "top":
			s.top, err = whole(o.Value, "top", search.MostWanted)
		case "trust":
			word, err = oneOf(o.Value, "answer", "yes", "no")
			s.Trust = word == "yes"
		case "back":
			word, err = oneOf(o.Value, "answer", "yes", "no")
			s.Back = synth.Switch(word)
		case "timeout":
			s.Timeout, err = readDuration(o.Value)
		case "memory":
			s.Memory, err = readBytes(o.Value)
		}
		if err != nil {
			return s, err
		}
	}
	return s, nil
}

func readDuration(w ast.Word) (time.Duration, error) {
	d, err := time.ParseDuration(w.Text)
	if err != nil {
		d, err = time.ParseDuration(w.Text + "s")
	}
	if err != nil || d <= 0 {
		return 0, ast.Errorf(w.Pos, "%s is not a time limit", ast.Clip(w.Text)).Mendf("write one such as timeout=30s or timeout=500ms")
	}
	return d, nil
}

func readBytes(w ast.Word) (int64, error) {
	text := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(w.Text), "B"), "I")
	for unit, shift := range map[string]int{"M": 20, "G": 30} {
		if digits, ok := strings.CutSuffix(text, unit); ok {
			if n, err := strconv.ParseFloat(digits, 64); err == nil && n >= 0.001 && n < 1<<20 {
				return int64(math.Ldexp(n, shift)), nil
			}
		}
	}
	return 0, ast.Errorf(w.Pos, "%s is not an amount of memory", ast.Clip(w.Text)).Mendf("write one such as memory=500MB or memory=4GB")
}
