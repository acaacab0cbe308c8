package text

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"syngar/synth"
)

func (d *domain) Languages() []string { return []string{"python"} }

const pythonFind = `def find(pattern, s):
    return list(re.finditer(pattern, s))


`

const pythonKinds = `def kinds(s):
    """A capital, a small, x caseless letter, m mark, 0 digit, in any script."""
    of = dict(Lu="A", Lt="A", Ll="a", Lo="x", Lm="x", Mn="m", Mc="m", Me="m", Nd="0")
    return "".join(" " if c.isspace() else of.get(unicodedata.category(c), ".") for c in s)


`

const pythonReplace = `def replace(s, pattern, new):
    for m in reversed(find(pattern, kinds(s))):
        s = s[:m.start()] + new + s[m.end():]
    return s


`

// str.title would start a new word after a combining accent.
const pythonProper = `def proper(s):
    runs = itertools.groupby(s, lambda c: unicodedata.category(c)[0] in "LM")
    return "".join("".join(run).capitalize() if word else "".join(run) for word, run in runs)


`

// Code writes Python that agrees with the program wherever that is defined.
func (d *domain) Code(_ string, p *synth.Program) string {
	var w pythonWriter
	var body strings.Builder
	for ; p.Production.Name == opIf; p = p.Args[2] {
		fmt.Fprintf(&body, "    if %s:\n%s", w.condition(p.Args[0]), w.result(p.Args[1], "        "))
	}
	body.WriteString(w.result(p, "    "))
	params := make([]string, d.inputs)
	for _, s := range d.grammar.Symbols() {
		if s.Input > 0 {
			params[s.Input-1] = s.Name
		}
	}
	return fmt.Sprintf("%sdef f(%s):\n%s", w.head(), strings.Join(params, ", "), &body)
}

type pythonWriter struct{ usesFind, usesKinds, usesReplace, usesProper bool }

// head returns the imports and the functions that the code written so far needs.
func (w *pythonWriter) head() string {
	when := func(used bool, text string) string {
		if used {
			return text
		}
		return ""
	}
	imports := when(w.usesProper, "import itertools\n") + when(w.usesFind, "import re\n") + when(w.usesKinds || w.usesProper, "import unicodedata\n")
	return when(imports != "", imports+"\n\n") + when(w.usesFind, pythonFind) + when(w.usesKinds, pythonKinds) +
		when(w.usesReplace, pythonReplace) + when(w.usesProper, pythonProper)
}

// result writes the statement that returns joined pieces.
func (w *pythonWriter) result(p *synth.Program, indent string) string {
	var terms []string
	for _, f := range pieces(p) {
		terms = append(terms, w.piece(f))
	}
	sum := strings.Join(terms, " + ")
	if len(indent)+len(sum) > 80 && len(terms) > 1 {
		sum = "(\n    " + indent + strings.Join(terms, "\n    "+indent+"+ ") + "\n" + indent + ")"
	}
	return indent + "return " + sum + "\n"
}

var pythonMethods = map[string]string{opUpper: "upper", opLower: "lower", opTrim: "strip", opTrimLeft: "lstrip", opTrimRight: "rstrip",
	opReplace: "replace", opStartsWith: "startswith", opEndsWith: "endswith"}

func (w *pythonWriter) piece(f *synth.Program) string {
	switch {
	case f.Symbol.Input > 0:
		return f.Symbol.Name
	case f.Production == nil:
		return pythonString(str(f.Constant.Value))
	case f.Production.Name == opConstStr:
		return w.piece(f.Args[0])
	case f.Production.Name == opSubStr:
		return w.slice(f)
	case f.Production.Name == opProper:
		w.usesProper = true
		return "proper(" + w.piece(f.Args[0]) + ")"
	}
	var args []string
	for _, arg := range f.Args[1:] {
		if t, ok := arg.Constant.Value.(token); ok {
			w.usesFind, w.usesKinds, w.usesReplace = true, true, true
			return fmt.Sprintf("replace(%s, %s, %s)", w.piece(f.Args[0]), pythonString(classes[-1-t].pattern), w.piece(f.Args[2]))
		}
		args = append(args, w.piece(arg))
	}
	return fmt.Sprintf("%s.%s(%s)", w.piece(f.Args[0]), pythonMethods[f.Production.Name], strings.Join(args, ", "))
}

func (w *pythonWriter) condition(c *synth.Program) string {
	x := c.Args[0].Symbol.Name
	t, ok := c.Args[1].Constant.Value.(token)
	if !ok && c.Production.Name == opContains {
		return w.piece(c.Args[1]) + " in " + x
	} else if !ok {
		return w.piece(c)
	}
	found := w.find(t, x)
	switch c.Production.Name {
	case opStartsWith:
		return fmt.Sprintf("any(m.start() == 0 for m in %s)", found)
	case opEndsWith:
		return fmt.Sprintf("any(m.end() == len(%s) for m in %s)", x, found)
	case opMatches:
		return fmt.Sprintf("[m.span() for m in %s] == [(0, len(%s))]", found, x)
	case opAtLeast:
		return fmt.Sprintf("len(%s) >= %s", found, c.Args[2])
	}
	return found
}

func (w *pythonWriter) slice(f *synth.Program) string {
	x := f.Args[0].Symbol.Name
	from, to := w.position(x, f.Args[1]), w.position(x, f.Args[2])
	if from == "0" {
		from = ""
	}
	if to == "len("+x+")" {
		to = ""
	}
	if from == "" && to == "" {
		return x
	}
	return x + "[" + from + ":" + to + "]"
}

func (w *pythonWriter) position(x string, p *synth.Program) string {
	if p.Production.Name == opConstPos {
		k := int(p.Args[0].Constant.Value.(synth.Int))
		if k == -1 {
			return "len(" + x + ")"
		} else if k < 0 {
			k++
		}
		return strconv.Itoa(k)
	}
	t, k := p.Args[1].Constant.Value.(token), p.Args[2].Constant.Value.(synth.Int)
	side := strings.ToLower(p.Args[3].String())
	var at string
	var offset synth.Int
	if p.Production.Name == opOffset {
		offset = p.Args[4].Constant.Value.(synth.Int)
	}
	if t >= 0 && (k == 1 || k == -1) {
		at = fmt.Sprintf("%s.%s(%s)", x, map[synth.Int]string{1: "index", -1: "rindex"}[k], pythonString(string(rune(t))))
		if side == "end" {
			offset++
		}
	} else {
		at = fmt.Sprintf("%s[%d].%s()", w.find(t, x), k-min(max(k, 0), 1), side)
	}
	switch {
	case offset > 0:
		return fmt.Sprintf("%s + %d", at, offset)
	case offset < 0:
		return fmt.Sprintf("%s - %d", at, -offset)
	}
	return at
}

// find writes the list of a token's matches in an input.
func (w *pythonWriter) find(t token, x string) string {
	var pattern string
	switch w.usesFind = true; {
	case t >= 0:
		pattern = pythonString(regexp.QuoteMeta(string(rune(t))))
	case classes[-1-t].python != "":
		pattern = `r"` + classes[-1-t].python + `"`
	default:
		pattern, x, w.usesKinds = pythonString(classes[-1-t].pattern), "kinds("+x+")", true
	}
	return fmt.Sprintf("find(%s, %s)", pattern, x)
}

// pythonString quotes valid UTF-8, for which Go's escapes are also Python's.
func pythonString(s string) string { return strconv.Quote(s) }
