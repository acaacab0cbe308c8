package cell

import (
	"slices"
	"strings"

	"syngar/kernel/internal/ast"
)

// expr parses an expression. From loosest to tightest the operators are the
// comparisons, the colon, + and -, * and /, the signs, and ^ with the transposes, as in MATLAB.
func (p *parser) expr() ast.Expr { return p.comparison(p.span) }

// comparison parses at most one, since MATLAB and Python read a < b < c differently.
func (p *parser) comparison(operand func() ast.Expr) ast.Expr {
	x := operand()
	op, pos := p.operator("<-", "==", "~=", "!=", "<=", ">=", "<", ">")
	switch op {
	case "":
		return x
	case "<-":
		fail(ast.Foreign(pos, "R"))
	}
	return &ast.Binary{Pos: x.Start(), Op: op, OpPos: pos, X: x, Y: operand()}
}

func (p *parser) span() ast.Expr {
	from := p.sum()
	if op, _ := p.operator(":"); op == "" {
		return from
	}
	r := &ast.Range{Pos: from.Start(), From: from, To: p.sum()}
	if op, _ := p.operator(":"); op != "" {
		r.Step, r.To = r.To, p.sum()
	}
	return r
}

func (p *parser) sum() ast.Expr     { return p.chain(p.product, "+", "-") }
func (p *parser) product() ast.Expr { return p.chain(p.signed, "*", "×", "//", "/", ".*", "./", "@") }

func (p *parser) signed() ast.Expr {
	x := p.signs(p.power)
	p.watchRemainder()
	return x
}

// chain parses operands joined by operators that associate to the left.
func (p *parser) chain(operand func() ast.Expr, ops ...string) ast.Expr {
	x := operand()
	for {
		op, pos := p.operator(ops...)
		if op == "" {
			return x
		}
		x = &ast.Binary{Pos: x.Start(), Op: strings.Replace(op, "×", "*", 1), OpPos: pos, X: x, Y: operand()}
	}
}

// operator steps over the first of ops that comes next, and returns it or "".
func (p *parser) operator(ops ...string) (string, ast.Pos) {
	start := p.at
	spaced := p.skipSpace()
	pos := p.pos()
	for _, op := range ops {
		if p.atArrow() || !p.eat(op) {
			continue
		}
		// In [1 -2] the sign starts an entry; in [1 - 2] and [1-2] it subtracts.
		if (op == "+" || op == "-") && spaced && p.spacesPart() && !isBlank(p.peek()) {
			break
		}
		return op, pos
	}
	p.at = start
	return "", pos
}

func (p *parser) spacesPart() bool { return p.layout == inMatrix || p.layout == inList }

func (p *parser) signs(operand func() ast.Expr) ast.Expr {
	p.skipSpace()
	pos, negative := p.pos(), false
	for !p.atArrow() && (p.peek() == '-' || p.peek() == '+') {
		negative = negative != (p.peek() == '-')
		p.advance()
		p.skipSpace()
	}
	if p.pos() > pos {
		return &ast.Negate{Pos: pos, Plus: !negative, X: operand()}
	}
	return operand()
}

func (p *parser) power() ast.Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	x := p.postfix()
	for {
		if p.eat("'") || p.eat(".'") {
			x = &ast.Transpose{Pos: x.Start(), X: x}
		} else if op, pos := p.operator("^", ".^"); op != "" {
			x = &ast.Binary{Pos: x.Start(), Op: op, OpPos: pos, X: x, Y: p.signs(p.postfix)}
		} else if op, pos := p.operator("**"); op != "" {
			p.descend()
			return &ast.Binary{Pos: x.Start(), Op: op, OpPos: pos, X: x, Y: p.signed()}
		} else if x = p.suffixes(x); !p.has("'") && !p.has(".'") {
			return x
		}
		p.descend()
	}
}

func (p *parser) postfix() ast.Expr { return p.suffixes(p.primary()) }

// suffixes parses the calls, subscripts and attributes that follow x.
func (p *parser) suffixes(x ast.Expr) ast.Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	for {
		end := p.at
		if _, named := x.(*ast.Name); named && !p.spacesPart() {
			if p.skipBlanks(); p.peek() != '(' {
				p.at = end
			}
		}
		switch r := p.peek(); {
		case r == '(':
			x = p.call(x)
		case r == '[' && (!p.spacesPart() || !isBracketed(x)):
			x = p.subscript(x)
		case r == '.' && isLetter(p.peekSecond()):
			p.advance()
			pos := p.pos()
			x = &ast.Attr{Pos: x.Start(), X: x, Name: ast.Word{Pos: pos, Text: p.name()}}
		default:
			return x
		}
		p.countTerm()
		p.descend()
	}
}

func (p *parser) primary() ast.Expr {
	p.countTerm()
	pos := p.pos()
	switch r := p.peek(); {
	case p.atNumeral():
		return p.number()
	case isQuote(r):
		value := p.quoted()
		return &ast.String{Pos: pos, Value: value, Note: escapeNote(p.src[pos:p.at], value)}
	case r == '[':
		return p.brackets()
	case r == '(':
		return p.parenthesized()
	case p.atTensorFlow():
		return p.tensorFlow()
	case r == 'b' && p.layout == inList && isQuote(p.peekSecond()): // Python's bytes
		p.advance()
		return p.primary()
	case !isLetter(r):
		fail(p.unexpected("a value"))
	}
	name := p.name()
	switch v, literal := constant(name); {
	case p.peek() == '(': // as in NaN(2, 2)
	case literal && (v == 0 || v == 1):
		return &ast.Bool{Pos: pos, Value: v == 1}
	case literal:
		return &ast.Number{Pos: pos, Value: v}
	case name == "end":
		return &ast.End{Pos: pos}
	}
	return &ast.Name{Pos: pos, Name: name}
}

// commaList parses items up to closer, and reports whether it met a comma.
func (p *parser) commaList(closer string, item func()) (comma bool) {
	for p.skipSpace(); !p.eat(closer); p.skipSpace() {
		item()
		if p.skipSpace(); p.eat(",") {
			comma = true
		} else if !p.has(closer) {
			fail(p.unexpected("a comma or " + closer))
		}
	}
	return comma
}

func (p *parser) parenthesized() ast.Expr {
	t := &ast.Tuple{Pos: p.pos()}
	defer p.enter(inParens)()
	if comma := p.commaList(")", func() { t.Items = append(t.Items, p.expr()) }); !comma && len(t.Items) == 1 {
		return t.Items[0]
	}
	return t
}

func (p *parser) call(fun ast.Expr) ast.Expr {
	c := &ast.Call{Pos: fun.Start(), Fun: fun}
	defer p.enter(inParens)()
	_, method := fun.(*ast.Attr)
	p.python = p.python || method || isArrayMaker(leadingName(fun))
	p.commaList(")", func() {
		start := p.at
		name := p.name()
		p.skipBlanks()
		switch {
		case name != "" && !p.has("==") && p.eat("="):
			p.skipSpace()
			c.Keywords = append(c.Keywords, ast.Keyword{Name: ast.Word{Pos: ast.Pos(start), Text: name}, Value: p.keywordValue()})
		case name == "" && p.eat(":"):
			p.countTerm()
			c.Args = append(c.Args, &ast.Colon{Pos: ast.Pos(start)})
		default:
			p.at = start
			c.Args = append(c.Args, p.expr())
		}
	})
	return c
}

// isArrayMaker recognises the names that Python's libraries print before an array.
func isArrayMaker(name string) bool {
	return slices.Contains([]string{"array", "tensor", "matrix", "Array", "DeviceArray"}, name)
}

// keywordValue parses an expression, or takes torch's <AddBackward0> as a string.
func (p *parser) keywordValue() ast.Expr {
	start := p.at
	if p.eat("<") && p.name() != "" && p.eat(">") {
		p.countTerm()
		return &ast.String{Pos: ast.Pos(start), Value: p.src[start:p.at]}
	}
	p.at = start
	return p.expr()
}
