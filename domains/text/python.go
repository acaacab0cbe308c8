package text

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"syngar/synth"
	"syngar/synth/ability"
)

// pieces returns the f of each Str and Concat, from the left.
func pieces(p *synth.Program) (list []*synth.Program) {
	for ; p.Production.Name == opConcat; p = p.Args[1] {
		list = append(list, p.Args[0])
	}
	return append(list, p.Args[0])
}

func (d *domain) Pieces(p *synth.Program, inputs []synth.Value) (list []ability.Piece) {
	for _, f := range pieces(p) {
		v, err := f.Eval(inputs...)
		if err != nil {
			return nil
		}
		piece := ability.Piece{Text: string(v.(synth.Text))}
		if f.Production.Name == opSubStr {
			piece.Input = f.Args[0].Symbol.Input
			p1, _ := f.Args[1].Eval(inputs...)
			p2, _ := f.Args[2].Eval(inputs...)
			piece.From, piece.To, _ = span(length(inputs[piece.Input-1].(synth.Text)), p1, p2)
		}
		list = append(list, piece)
	}
	return list
}

func (d *domain) Languages() []string { return []string{"python"} }

const pythonFind = `def find(pattern, s):
    return list(re.finditer(pattern, s))


`

const pythonKinds = `def kinds(s):
    """A capital, a small, x caseless letter, m mark, 0 digit, in any script."""
    of = dict(Lu="A", Lt="A", Ll="a", Lo="x", Lm="x", Mn="m", Mc="m", Me="m", Nd="0")
    return "".join(" " if c.isspace() else of.get(unicodedata.category(c), ".") for c in s)


`

// Code writes Python that agrees with the program wherever that is defined.
func (d *domain) Code(_ string, p *synth.Program) string {
	var w pythonWriter
	var terms, params []string
	for _, f := range pieces(p) {
		terms = append(terms, w.piece(f))
	}
	for _, s := range d.grammar.Symbols() {
		if s.Input > 0 {
			params = append(params, s.Name)
		}
	}
	body := strings.Join(terms, " + ")
	if len(body) > 76 && len(terms) > 1 {
		body = "(\n        " + strings.Join(terms, "\n        + ") + "\n    )"
	}
	head := ""
	if w.usesKinds {
		head = "import re\nimport unicodedata\n\n\n" + pythonFind + pythonKinds
	} else if w.usesFind {
		head = "import re\n\n\n" + pythonFind
	}
	return fmt.Sprintf("%sdef f(%s):\n    return %s\n", head, strings.Join(params, ", "), body)
}

type pythonWriter struct{ usesFind, usesKinds bool }

func (w *pythonWriter) piece(f *synth.Program) string {
	if f.Production.Name == opConstStr {
		return pythonString(string(f.Args[0].Constant.Value.(synth.Text)))
	}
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
	if t >= 0 && (k == 1 || k == -1) {
		index := fmt.Sprintf("%s.%s(%s)", x, map[synth.Int]string{1: "index", -1: "rindex"}[k], pythonString(string(rune(t))))
		if side == "end" {
			index += " + 1"
		}
		return index
	}
	var pattern string
	switch w.usesFind = true; {
	case t >= 0:
		pattern = pythonString(regexp.QuoteMeta(string(rune(t))))
	case classes[-1-t].python != "":
		pattern = `r"` + classes[-1-t].python + `"`
	default:
		pattern, x, w.usesKinds = pythonString(classes[-1-t].pattern), "kinds("+x+")", true
	}
	if k > 0 {
		k--
	}
	return fmt.Sprintf("find(%s, %s)[%d].%s()", pattern, x, k, side)
}

// pythonString quotes valid UTF-8, for which Go's escapes are also Python's.
func pythonString(s string) string { return strconv.Quote(s) }
