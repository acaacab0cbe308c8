package text

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/syntax/notation"
	"syngar/synth"
	"syngar/synth/ability"
)

// A character is the parameter of s[i] = c.
type character struct {
	index int
	char  rune
}

func (c character) String() string {
	return fmt.Sprintf("[%d] = %s", c.index, strconv.Quote(string(c.char)))
}
func (c character) Hash() uint64             { return uint64(c.index)<<32 | uint64(c.char) }
func (c character) Equal(v synth.Value) bool { return v == c }

var (
	lengthIs = &synth.Form{
		Format: func(symbol string, n synth.Value) string { return fmt.Sprintf("len(%s) = %s", symbol, n) },
		Holds:  func(v, n synth.Value) bool { return n.Equal(synth.Int(length(v.(synth.Text)))) },
	}
	charIs = &synth.Form{
		Format: func(symbol string, c synth.Value) string { return symbol + c.String() },
		Holds: func(v, arg synth.Value) bool {
			c := arg.(character)
			for _, r := range v.(synth.Text) {
				if c.index--; c.index < 0 {
					return r == c.char
				}
			}
			return false
		},
	}
)

func hasLength(n int) synth.Predicate { return synth.Predicate{Form: lengthIs, Arg: synth.Int(n)} }

func hasChar(index int, char rune) synth.Predicate {
	return synth.Predicate{Form: charIs, Arg: character{index, char}}
}

func lengthOf(f synth.Formula) (int, bool) {
	if s, ok := f.Exact(); ok {
		return length(s.(synth.Text)), true
	}
	if n, ok := f.Find(lengthIs); ok {
		return int(n.(synth.Int)), true
	}
	return 0, false
}

// charsOf returns the characters that f knows, by rising index.
func charsOf(f synth.Formula) (chars []character) {
	if s, ok := f.Exact(); ok {
		for _, r := range s.(synth.Text) {
			chars = append(chars, character{len(chars), r})
		}
		return chars
	}
	for _, p := range f {
		if c, ok := p.Arg.(character); ok {
			chars = append(chars, c)
		}
	}
	slices.SortFunc(chars, func(a, b character) int { return cmp.Compare(a.index, b.index) })
	return slices.Compact(chars)
}

// Transform has the rules of the paper's section 6.2. Positions, substrings
// and edits are known only from exact arguments, which the engine handles.
func (d *domain) Transform(p *synth.Production, args []synth.Formula) (result synth.Formula) {
	if result, ok := d.transformBranch(p, args); ok {
		return result
	}
	if p.Name == opStr {
		return args[0]
	}
	if p.Name != opConcat {
		return nil
	}
	for _, c := range charsOf(args[0]) {
		result = append(result, hasChar(c.index, c.char))
	}
	if head, ok := lengthOf(args[0]); ok {
		for _, c := range charsOf(args[1]) {
			result = append(result, hasChar(head+c.index, c.char))
		}
		if tail, ok := lengthOf(args[1]); ok {
			result = append(result, hasLength(head+tail))
		}
	}
	return result
}

// Implies finds nothing, since no two of these predicates imply a third.
func (d *domain) Implies(synth.Formula, synth.Predicate) bool { return false }

func (d *domain) Facts(s *synth.Symbol, v synth.Value) []synth.Predicate {
	text, ok := v.(synth.Text)
	if ok && d.roles[s].blurred() {
		return d.missesOf(d.roles[s], v)
	} else if !ok || !d.roles[s].measured() {
		return nil
	}
	facts := []synth.Predicate{hasLength(length(text))}
	for i, r := range []rune(text) {
		facts = append(facts, hasChar(i, r))
	}
	return facts
}

func (d *domain) Separate(s *synth.Symbol, _ synth.Formula, got, want synth.Value) []synth.Predicate {
	a, b := []rune(got.(synth.Text)), []rune(want.(synth.Text))
	if len(a) != len(b) {
		return []synth.Predicate{hasLength(len(a))}
	}
	for i := range a {
		if a[i] != b[i] {
			return []synth.Predicate{hasChar(i, a[i])}
		}
	}
	return nil
}

// Support traces each character of the goal to the piece that holds it.
func (d *domain) Support(p *synth.Production, args []synth.Value, goal synth.Formula) []synth.Formula {
	support := make([]synth.Formula, len(args))
	if p.Name != opStr && p.Name != opConcat || !d.roles[p.Result].measured() {
		return support
	}
	offset := 0
	for i, arg := range args {
		n := length(arg.(synth.Text))
		support[i] = synth.Formula{hasLength(n)}
		for _, c := range charsOf(goal) {
			if offset <= c.index && c.index < offset+n {
				support[i] = append(support[i], hasChar(c.index-offset, c.char))
			}
		}
		offset += n
	}
	return support
}

// Dead uses that a piece is part of the output, and that Concat builds the
// output from the right, so that each e is a suffix of it.
func (d *domain) Dead(s *synth.Symbol, f synth.Formula, want synth.Value) bool {
	role := d.roles[s]
	switch role {
	case whole:
		return !f.Holds(want)
	case uncased, unedited:
		v, ok := f.Exact()
		// A piece that vanishes on some examples is a condition in disguise. Where
		// the grammar has If, its bounds keep edits from one.
		vanishes := ok && str(v) == "" && str(want) != "" && d.roles[d.grammar.Start] == whole
		return vanishes || ok && !d.output(want).mayHold(role, str(v))
	}
	if !role.measured() {
		return false
	}
	if v, ok := f.Exact(); ok && role == joined {
		return !strings.HasSuffix(string(want.(synth.Text)), string(v.(synth.Text)))
	} else if ok {
		return !strings.Contains(string(want.(synth.Text)), string(v.(synth.Text)))
	}
	n, known := lengthOf(f)
	first, last, chars := 0, length(want.(synth.Text))-n, charsOf(f)
	if last < 0 || chars == nil {
		return last < 0
	}
	if known && role == joined {
		first = last
	}
	out := []rune(want.(synth.Text))
	for at := first; at <= last; at++ {
		if !slices.ContainsFunc(chars, func(c character) bool { return at+c.index >= len(out) || out[at+c.index] != c.char }) {
			return false
		}
	}
	return true
}

// lengths is the family of every len(s) = i.
type lengths struct{}

func (lengths) Format(symbol string) string { return "the length of " + symbol }

func (lengths) Members(f synth.Formula) synth.Formula {
	if n, ok := lengthOf(f); ok {
		return synth.Formula{hasLength(n)}
	}
	return nil
}

// characters is the family of every s[i] = c. With the length, which is always
// in the abstraction, all of a string's characters amount to s = c.
type characters struct{}

func (characters) Format(symbol string) string { return "every character of " + symbol }

func (characters) Members(f synth.Formula) (members synth.Formula) {
	if _, ok := f.Exact(); ok {
		return f
	}
	var text []rune
	for _, c := range charsOf(f) {
		members, text = append(members, hasChar(c.index, c.char)), append(text, c.char)
	}
	if n, ok := lengthOf(f); ok && n == len(text) {
		return synth.Formula{synth.Is(synth.Text(text))}
	}
	return members
}

func (d *domain) Initial(s *synth.Symbol) ([]synth.Family, []synth.Predicate) {
	switch role := d.roles[s]; {
	case role == whole:
		return []synth.Family{lengths{}, misses{}}, nil
	case role.measured():
		return []synth.Family{lengths{}}, nil
	case role.blurred():
		return []synth.Family{outcomes{}}, nil
	case role == position:
		return nil, nil
	}
	return []synth.Family{synth.Equalities{}}, nil
}

func (d *domain) FamilyOf(s *synth.Symbol, p synth.Predicate) synth.Family {
	switch {
	case d.roles[s].blurred():
		return outcomes{}
	case p.Form == lengthIs:
		return lengths{}
	case p.Form == differs:
		return misses{}
	case d.roles[s].measured():
		return characters{}
	}
	return synth.Equalities{}
}

func (d *domain) Marks(p synth.Predicate, _ synth.Value) []int {
	if c, ok := p.Arg.(character); ok {
		return []int{c.index}
	}
	return nil
}

func (d *domain) Sketch(_ *synth.Symbol, f synth.Formula) (ability.Sketch, bool) {
	if _, exact := f.Exact(); exact || len(f) == 0 || slices.ContainsFunc(f, isMiss) {
		return ability.Sketch{}, false
	}
	sketch := ability.Sketch{Text: true, Parts: map[int]string{}}
	if n, ok := lengthOf(f); ok {
		sketch.Shape = []int{n}
	}
	for _, c := range charsOf(f) {
		sketch.Parts[c.index] = string(c.char)
	}
	return sketch, true
}

func (d *domain) Forms(s *synth.Symbol) []ability.Form {
	if d.roles[s] == position {
		return []ability.Form{notation.Equality[synth.Int]()}
	} else if !d.roles[s].measured() {
		return nil // it is known from the start
	}
	return []ability.Form{
		{Pattern: "len($) = {i}", Make: func(params []string) (synth.Predicate, error) {
			n, err := notation.Int(params[0])
			return hasLength(n), err
		}},
		{Pattern: "$[{i}] = {c}", Make: func(params []string) (synth.Predicate, error) {
			i, err := notation.Int(params[0])
			v, _ := notation.Literal(params[1])
			if c, ok := v.(synth.Text); err == nil && i >= 0 && ok && length(c) == 1 {
				return hasChar(i, []rune(c)[0]), nil
			}
			return synth.Predicate{}, errors.New("i counts from 0, and c is one character in quotes")
		}},
		notation.Equality[synth.Text](),
	}
}
