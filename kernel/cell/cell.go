// Package cell parses the cell language: MATLAB-flavoured statements, and
// arrays as consoles, spreadsheets and web pages give them.
//
// Spaces and line ends mean different things in different brackets, so the
// parser pulls characters from the scanner as it needs them, with no tokens
// between the two.
package cell

import (
	"strings"
	"unicode/utf8"

	"syngar/internal/files/textfile"
	"syngar/kernel/internal/ast"
)

const (
	maxNesting = 200
	// maxTerms bounds the tree's memory. An array of plain numbers is one term.
	maxTerms = 1_000_000
)

// A layout says what spaces and line ends mean at the cursor.
type layout int

const (
	inStatement layout = iota // a line end ends the statement
	inParens                  // both mean nothing
	inIndex                   // as in parentheses, and "..." may be an index
	inMatrix                  // a space parts entries, a line end parts rows
	inList                    // both part items
)

type parser struct {
	src string
	at  int // the cursor

	layout   layout
	python   bool  // brackets are Python's lists
	prompted bool  // the statement follows a Python prompt, so its lines may start with dots
	open     []int // where the unclosed brackets are
	depth    int
	terms    int
	// mixed holds the lists that are known to hold more than plain numbers.
	mixed map[int]bool
	// wantsMore says that the text ends where another line could go on.
	wantsMore bool
	// remainders are the statement's comments that Python would read as operands.
	remainders []ast.Word
	onTrial    bool // the text is such a comment
}

// Parse returns the statements of a cell. Its error is an *[ast.Error].
func Parse(src string) ([]ast.Stmt, error) {
	return new(parser).parse(src)
}

// Incomplete reports whether a console should wait for more lines before it
// runs src: a bracket is open, a value is still to come, or a paste or a
// domain's script has not yet been ended by an empty line.
func Incomplete(src string) bool {
	var p parser
	_, err := p.parse(src)
	if err != nil {
		return p.wantsMore
	}
	return p.wantsMore && !strings.HasSuffix(strings.TrimRight(src, " \t\r"), "\n")
}

func (p *parser) parse(src string) (stmts []ast.Stmt, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *ast.Error:
			stmts, err = nil, p.blameHeading(p.blameLanguage(r))
		default:
			panic(r)
		}
	}()
	if len(src) > textfile.MaxSize {
		fail(ast.Errorf(0, "the cell is past the limit of 64 MB"))
	}
	p.src = mendLineEnds(src)
	if !utf8.ValidString(src) {
		for p.advanceValid() {
		}
		fail(p.errorf("this is not UTF-8 text").Mendf("save the file with the encoding UTF-8"))
	}
	if script := p.domainScript(); script != nil {
		return []ast.Stmt{script}, nil
	}
	p.src = uncommentPrints(p.src)
	return p.statements(), nil
}

// fail abandons the parse. Only parse and succeeds recover from it.
func fail(err *ast.Error) { panic(err) }

// succeeds reports whether f ends without abandoning its parse.
func succeeds(f func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil {
			if _, refusal := r.(*ast.Error); !refusal {
				panic(r)
			}
		}
	}()
	f()
	return true
}

func (p *parser) pos() ast.Pos { return ast.Pos(p.at) }

func (p *parser) errorf(format string, args ...any) *ast.Error {
	return ast.Errorf(p.pos(), format, args...)
}

// mendLineEnds turns each lone CR into LF, which moves no position.
func mendLineEnds(src string) string {
	if strings.Count(src, "\r") == strings.Count(src, "\r\n") {
		return src
	}
	text := []byte(src)
	for i, c := range text {
		if c == '\r' && !strings.HasPrefix(src[i:], "\r\n") {
			text[i] = '\n'
		}
	}
	return string(text)
}

// countTerm enforces the limit on the size of the tree.
func (p *parser) countTerm() {
	if p.terms++; p.terms > maxTerms {
		fail(p.errorf("the cell is past the limit of 1,000,000 terms").
			Mendf("an array counts as one term when it holds only plain numbers"))
	}
}

// descend enforces the limit on nesting. The caller restores p.depth.
func (p *parser) descend() {
	if p.depth++; p.depth > maxNesting {
		fail(p.errorf("the nesting is past the limit of 200 levels"))
	}
}

// enter steps over an opening bracket, and returns the function to call once
// its partner has been read.
func (p *parser) enter(l layout) (leave func()) {
	outer, python := p.layout, p.python
	p.descend()
	p.open = append(p.open, p.at)
	p.layout = l
	p.advance()
	return func() {
		p.layout, p.python = outer, python
		p.open = p.open[:len(p.open)-1]
		p.depth--
	}
}

// unexpected explains why what stands at the cursor is not what was wanted.
func (p *parser) unexpected(wanted string) *ast.Error {
	r := p.peek()
	p.wantsMore = r == eof && (p.wantsMore || len(p.open) > 0)
	if len(p.open) > 0 {
		at := p.open[len(p.open)-1]
		opener, _ := p.runeAt(at)
		closer := map[rune]rune{'[': ']', '(': ')'}[opener]
		wrong := (r == ']' || r == ')') && r != closer
		if r == eof || wrong || p.atArrow() || r == '=' && !p.has("==") || p.startsLine() && isLetter(r) {
			return ast.Errorf(ast.Pos(at), "this %c is never closed", opener).Mendf("add the %c that ends it", closer)
		}
	}
	found := "the end of the line"
	if word := p.peekName(); word != "" {
		found = `"` + ast.Clip(word) + `"`
	} else if r != eof && r != '\n' {
		found = `"` + string(r) + `"`
	}
	err := p.errorf("expected %s, but found %s", wanted, found)
	switch {
	case isEllipsis(r) || p.has("..."):
		return p.truncated()
	case p.has("=>"):
		err.Mend = "the arrow of an example is ->"
	case p.atArrow():
		err.Mend = "an example is written: example INPUT -> OUTPUT"
	case r == '{':
		err.Mend = `write an array in [ ], and several inputs as ("a", "b")`
	case len(p.open) == 0 && (r == ']' || r == ')'):
		err.Mend = "nothing opened this bracket"
	case isDigit(r) && p.layout != inMatrix && p.layout != inList:
		err.Mend = "put a comma between arguments, or [ ] around the numbers of an array"
	}
	return err
}

func (p *parser) truncated() *ast.Error {
	return p.errorf(`the "..." stands for entries that were left out when this array was printed`).
		Mendf("print it in full (in NumPy, np.set_printoptions(threshold=sys.maxsize)), or save it to a file and load that")
}
