package cell

import (
	"slices"
	"strings"

	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

// expr parses an expression. From loosest to tightest the operators are |, &, the
// comparisons, the colon, + and -, * and /, the signs and ~, and ^ with the transposes, as in MATLAB.
func (p *parser) expr() ast.Expr { return p.logical(p.span) }

func (p *parser) logical(operand func() ast.Expr) ast.Expr {
	bare := false // a comparison stands here without parentheses
	compared := func() ast.Expr {
		x, compares := p.comparison(operand)
		bare = bare || compares
		return x
	}
	var connectives []*ast.Binary
	connect := func(sign string, operand func() ast.Expr) ast.Expr {
		x := operand()
		for op, pos := p.operator(sign); op != ""; op, pos = p.operator(sign) {
			b := &ast.Binary{Pos: x.Start(), Op: op, OpPos: pos, X: x, Y: operand()}
			x, connectives = b, append(connectives, b)
		}
		return x
	}
	x := connect("|", func() ast.Expr { return connect("&", compared) })
	for _, b := range connectives {
		b.Bare = bare
	}
	return x
}

// comparison parses at most one, since MATLAB and Python read a < b < c differently.
func (p *parser) comparison(operand func() ast.Expr) (x ast.Expr, compares bool) {
	x = operand()
	op, pos := p.operator("<-", "==", "~=", "!=", "<=", ">=", "<", ">")
	switch op {
	case "":
		return x, false
	case "<-":
		scan.Fail(ast.Foreign(pos, "R"))
	}
	return &ast.Binary{Pos: x.Start(), Op: op, OpPos: pos, X: x, Y: operand()}, true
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
	start := p.At
	spaced := p.SkipSpace()
	pos := p.Pos()
	for _, op := range ops {
		if p.AtArrow() || !p.Eat(op) {
			continue
		}
		// In [1 -2] the sign starts an entry; in [1 - 2] and [1-2] it subtracts.
		if (op == "+" || op == "-") && spaced && p.spacesPart() && !scan.IsBlank(p.Peek()) {
			break
		}
		return op, pos
	}
	p.At = start
	return "", pos
}

func (p *parser) spacesPart() bool { return p.Layout == scan.InMatrix || p.Layout == scan.InList }

func (p *parser) signs(operand func() ast.Expr) ast.Expr {
	p.SkipSpace()
	pos, negative := p.Pos(), false
	for !p.AtArrow() && (p.Peek() == '-' || p.Peek() == '+') {
		negative = negative != (p.Peek() == '-')
		p.Advance()
		p.SkipSpace()
	}
	next := operand
	if p.Peek() == '~' && !p.Has("~=") {
		next = func() ast.Expr {
			defer func(depth int) { p.Depth = depth }(p.Depth)
			p.Descend()
			at := p.Pos()
			p.Advance()
			return &ast.Not{Pos: at, X: p.signs(operand)}
		}
	}
	if p.Pos() > pos {
		return &ast.Negate{Pos: pos, Plus: !negative, X: next()}
	}
	return next()
}

func (p *parser) power() ast.Expr {
	defer func(depth int) { p.Depth = depth }(p.Depth)
	x := p.postfix()
	for {
		if p.Eat("'") || p.Eat(".'") {
			x = &ast.Transpose{Pos: x.Start(), X: x}
		} else if op, pos := p.operator("^", ".^"); op != "" {
			x = &ast.Binary{Pos: x.Start(), Op: op, OpPos: pos, X: x, Y: p.signs(p.postfix)}
		} else if op, pos := p.operator("**"); op != "" {
			p.Descend()
			return &ast.Binary{Pos: x.Start(), Op: op, OpPos: pos, X: x, Y: p.signed()}
		} else if x = p.suffixes(x); !p.Has("'") && !p.Has(".'") {
			return x
		}
		p.Descend()
	}
}

func (p *parser) postfix() ast.Expr { return p.suffixes(p.primary()) }

// suffixes parses the calls, subscripts and attributes that follow x.
func (p *parser) suffixes(x ast.Expr) ast.Expr {
	defer func(depth int) { p.Depth = depth }(p.Depth)
	for {
		end := p.At
		if _, named := x.(*ast.Name); named && !p.spacesPart() {
			if p.SkipBlanks(); p.Peek() != '(' {
				p.At = end
			}
		}
		switch r := p.Peek(); {
		case r == '(':
			x = p.call(x)
		case r == '[' && (!p.spacesPart() || !isBracketed(x)):
			x = p.subscript(x)
		case r == '.' && scan.IsLetter(p.PeekSecond()):
			p.Advance()
			pos := p.Pos()
			x = &ast.Attr{Pos: x.Start(), X: x, Name: ast.Word{Pos: pos, Text: p.Name()}}
		default:
			return x
		}
		p.CountTerm()
		p.Descend()
	}
}

func (p *parser) primary() ast.Expr {
	p.CountTerm()
	pos := p.Pos()
	switch r := p.Peek(); {
	case p.AtNumeral():
		return p.literal()
	case scan.IsQuote(r):
		value := p.Quoted()
		return &ast.String{Pos: pos, Value: value, Note: scan.EscapeNote(p.Src[pos:p.At], value)}
	case r == '[':
		return p.brackets()
	case r == '(':
		return p.parenthesized()
	case p.atTensorFlow():
		return p.tensorFlow()
	case r == 'b' && p.Layout == scan.InList && scan.IsQuote(p.PeekSecond()): // Python's bytes
		p.Advance()
		return p.primary()
	case !scan.IsLetter(r):
		scan.Fail(p.Unexpected("a value"))
	}
	name := p.Name()
	switch v, literal := scan.Constant(name); {
	case p.Peek() == '(': // as in NaN(2, 2)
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
	for p.SkipSpace(); !p.Eat(closer); p.SkipSpace() {
		item()
		if p.SkipSpace(); p.Eat(",") {
			comma = true
		} else if !p.Has(closer) {
			scan.Fail(p.Unexpected("a comma or " + closer))
		}
	}
	return comma
}

func (p *parser) parenthesized() ast.Expr {
	t := &ast.Tuple{Pos: p.Pos()}
	defer p.Enter(scan.InParens)()
	if comma := p.commaList(")", func() { t.Items = append(t.Items, p.expr()) }); !comma && len(t.Items) == 1 {
		return t.Items[0]
	}
	return t
}

func (p *parser) call(fun ast.Expr) ast.Expr {
	c := &ast.Call{Pos: fun.Start(), Fun: fun}
	defer p.Enter(scan.InParens)()
	_, method := fun.(*ast.Attr)
	p.Python = p.Python || method || isArrayMaker(leadingName(fun))
	p.commaList(")", func() {
		start := p.At
		name := p.Name()
		p.SkipBlanks()
		switch {
		case name != "" && !p.Has("==") && p.Eat("="):
			p.SkipSpace()
			c.Keywords = append(c.Keywords, ast.Keyword{Name: ast.Word{Pos: ast.Pos(start), Text: name}, Value: p.keywordValue()})
		case name == "" && p.Eat(":"):
			p.CountTerm()
			c.Args = append(c.Args, &ast.Colon{Pos: ast.Pos(start)})
		default:
			p.At = start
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
	start := p.At
	if p.Eat("<") && p.Name() != "" && p.Eat(">") {
		p.CountTerm()
		return &ast.String{Pos: ast.Pos(start), Value: p.Src[start:p.At]}
	}
	p.At = start
	return p.expr()
}

// literal parses a numeric literal that stands as a term.
func (p *parser) literal() ast.Expr {
	pos := p.Pos()
	n := p.Numeral()
	text := ast.Clip(p.Src[pos:p.At])
	switch suffix := p.PeekName(); {
	case suffix == "i" || suffix == "j" || suffix == "im":
		scan.Fail(ast.Errorf(pos, "%s%s is a complex number, and arrays here are real", text, suffix))
	case suffix != "":
		scan.Fail(ast.Errorf(pos, "%s%s is not a number", text, ast.Clip(suffix)).Mendf("write * to multiply"))
	case n.Exact != nil:
		return &ast.BigInt{Pos: pos, Value: n.Exact}
	}
	return &ast.Number{Pos: pos, Value: n.Value}
}
