package notation

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"syngar/synth"
	"syngar/synth/ability"
)

// A Claim is a predicate about a symbol.
type Claim struct {
	Symbol    *synth.Symbol
	Predicate synth.Predicate
}

// Predicates reads a conjunction of predicates of a domain's universe.
func Predicates(d synth.Domain, text string) ([]Claim, error) {
	if claim, err := predicate(d, text); err == nil {
		return []Claim{claim}, nil
	}
	var claims []Claim
	for _, part := range conjuncts(text) {
		claim, err := predicate(d, part)
		if err != nil {
			return nil, err
		}
		claims = append(claims, claim)
	}
	return claims, nil
}

// conjuncts splits text at each & or ∧ outside quotes.
func conjuncts(text string) []string {
	var quote rune
	escaped := false
	parts := strings.FieldsFunc(text, func(r rune) bool {
		switch {
		case escaped:
			escaped = false
		case quote != 0:
			if escaped = r == '\\'; r == quote {
				quote = 0
			}
		case r == '"' || r == '\'':
			quote = r
		default:
			return r == '&' || r == '∧'
		}
		return false
	})
	if len(parts) == 0 {
		return []string{text}
	}
	return parts
}

func predicate(d synth.Domain, text string) (Claim, error) {
	cause := ""
	for _, s := range nonterminals(d) {
		for _, form := range forms(d, s) {
			match := compile(form.Pattern, s.Name).FindStringSubmatch(text)
			if match == nil {
				continue
			}
			p, err := form.Make(match[1:])
			if err == nil {
				return Claim{s, p}, nil
			} else if cause == "" {
				cause = " (" + err.Error() + ")"
			}
		}
	}
	return Claim{}, fmt.Errorf("%.200s is not in this domain's universe of predicates%s", strings.TrimSpace(text), cause)
}

func nonterminals(d synth.Domain) []*synth.Symbol {
	return slices.DeleteFunc(d.Grammar().Symbols(), (*synth.Symbol).Terminal)
}

const equalityPattern = "$ = {c}"

func forms(d synth.Domain, s *synth.Symbol) []ability.Form {
	var list []ability.Form
	if a, ok := d.(ability.Assumer); ok {
		list = a.Forms(s)
	}
	if slices.ContainsFunc(list, func(f ability.Form) bool { return f.Pattern == equalityPattern }) {
		return list
	}
	return append(list, Equality[synth.Value]())
}

// Equality returns the form s = c, for constants of one type.
func Equality[T synth.Value]() ability.Form {
	return ability.Form{Pattern: equalityPattern, Make: func(params []string) (synth.Predicate, error) {
		v, err := Literal(params[0])
		if _, ok := v.(T); err == nil && !ok {
			err = fmt.Errorf("%s is of the wrong type", v)
		}
		return synth.Is(v), err
	}}
}

// Forms lists the forms of a domain's predicates.
func Forms(d synth.Domain) []string {
	var list []string
	for _, s := range nonterminals(d) {
		for _, form := range forms(d, s) {
			list = append(list, strings.NewReplacer("$", s.Name, "{", "", "}", "").Replace(form.Pattern))
		}
	}
	return list
}

// FormList writes the forms on one line.
func FormList(d synth.Domain) string { return strings.Join(Forms(d), ";  ") }

// compile turns a pattern into an expression that ignores spacing and takes
// the ASCII spellings of mathematical signs.
func compile(pattern, symbol string) *regexp.Regexp {
	pattern = strings.NewReplacer("<=", "≤", ">=", "≥", "!=", "≠", "==", "=").Replace(pattern)
	spellings := map[rune]string{'$': regexp.QuoteMeta(symbol), '=': "==?", '≤': "(?:≤|<=)", '≥': "(?:≥|>=)",
		'≠': "(?:≠|!=|~=)", '×': `[×*]`, '{': "(.+?)"}
	var b strings.Builder
	inside := false
	for _, r := range strings.ToValidUTF8(pattern, "?") {
		if inside || unicode.IsSpace(r) {
			inside = inside && r != '}'
			continue
		}
		part, ok := spellings[r]
		if !ok {
			part = regexp.QuoteMeta(string(r))
		}
		b.WriteString(part + `\s*`)
		inside = r == '{'
	}
	return regexp.MustCompile(`^\s*` + b.String() + `$`)
}
