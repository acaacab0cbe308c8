package cell

import (
	"cmp"
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/internal/ast"
)

var (
	importLine = lazy.Regexp(`^(?:from +(numpy|jax\.numpy|torch)[\w.]* +)?import +([\w.,*() ]+)$`)
	rCode      = lazy.Regexp(`^(?:R?> *)?[\w.\[\], ]+<-|%(?:\*|>|in|o)%|\|>|\w\$[A-Za-z]`)
	pandasCode = lazy.Regexp(`\b(?:pd|pandas)\.\w|\bDataFrame\(|\.i?loc\[`)
)

// imports parses Python's import of an array library, and returns nil for any other statement.
func (p *parser) imports(head ast.Head) ast.Stmt {
	if !p.has("import ") && !p.has("from ") {
		return nil
	}
	for !p.atStatementEnd() {
		p.advance()
	}
	s := &ast.Import{Head: head, Modules: map[string]string{}, Functions: map[string]string{}}
	if m := importLine().FindStringSubmatch(strings.TrimSpace(strings.Map(fold, p.src[head.Pos:p.at]))); m != nil {
		for item := range strings.SplitSeq(strings.Trim(m[2], "()"), ",") {
			name, alias, _ := strings.Cut(strings.TrimSpace(item), " as ")
			alias = cmp.Or(strings.TrimSpace(alias), name)
			switch root, _, _ := strings.Cut(name, "."); {
			case m[1] != "":
				s.Functions[alias] = name
				s.Modules[""] = m[1]
			case slices.Contains([]string{"numpy", "jax", "torch", "tensorflow", "pandas"}, root):
				s.Modules[alias] = name
			}
		}
	}
	if len(s.Modules) == 0 {
		p.at = int(head.Pos)
		return nil
	}
	return s
}

// atTensorFlow reports whether the cursor is at a tensor as TensorFlow's console shows it.
func (p *parser) atTensorFlow() bool { return p.has("<tf.Tensor") || p.has("<tf.Variable") }

// tensorFlow parses <tf.Tensor: shape=…, numpy=VALUE>, of which the value says all.
func (p *parser) tensorFlow() ast.Expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.descend()
	for start := p.pos(); !p.eat("numpy="); p.advance() {
		if r := p.peek(); r == '\n' || r == eof {
			fail(ast.Errorf(start, "this tensor was printed without its values").Mendf("paste what its .numpy() prints"))
		}
	}
	p.skipEmptyLines()
	x := p.signs(p.postfix)
	if !p.eat(">") {
		fail(p.unexpected("the > that ends the tensor"))
	}
	return x
}

// atEllipsis reports whether Python's "..." stands as an index.
func (p *parser) atEllipsis() bool {
	defer func(at int) { p.at = at }(p.at)
	if p.layout != inIndex || !p.eat("...") && !p.eat("…") {
		return false
	}
	p.skipBlanks()
	return p.peek() == ',' || p.peek() == ']'
}

// subscript parses Python's x[i, j:k, ...].
func (p *parser) subscript(x ast.Expr) ast.Expr {
	s := &ast.Subscript{Pos: x.Start(), X: x}
	defer p.enter(inIndex)()
	p.python = true
	part := func() ast.Expr {
		if p.skipSpace(); strings.ContainsRune(":,]", p.peek()) {
			return nil
		}
		defer p.skipSpace()
		return p.comparison(p.sum)
	}
	s.Comma = p.commaList("]", func() {
		p.countTerm()
		slice := &ast.Slice{Pos: p.pos()}
		if p.eat("...") || p.eat("…") {
			s.Index = append(s.Index, &ast.Name{Pos: slice.Pos, Name: "Ellipsis"})
			return
		}
		if slice.From = part(); !p.eat(":") {
			if slice.From == nil {
				fail(p.unexpected("an index"))
			}
			s.Index = append(s.Index, slice.From)
			return
		}
		if slice.To = part(); p.eat(":") {
			slice.Step = part()
		}
		s.Index = append(s.Index, slice)
	})
	return s
}

// watchRemainder is called after an operand. It records a comment there that
// Python would read as the remainder operator and its other operand.
func (p *parser) watchRemainder() {
	defer func(at int) { p.at = at }(p.at)
	p.skipBlanks()
	pos := p.pos()
	if p.onTrial || p.layout == inMatrix || !p.eat("%") || len(p.remainders) > 0 && p.remainders[len(p.remainders)-1].Pos == pos {
		return
	}
	rest := &parser{src: p.shortLine(), onTrial: true}
	word := rest.peekName()
	if !succeeds(func() { rest.comparison(rest.sum) }) {
		return
	}
	if rest.skipBlanks(); rest.atStatementEnd() || rest.atArrow() || strings.ContainsRune(")],:", rest.peek()) {
		p.remainders = append(p.remainders, ast.Word{Pos: pos, Text: word})
	}
}

// blameLanguage replaces the error of a line that is written in R or for pandas,
// and explains a bracket that a remainder's % has left open.
func (p *parser) blameLanguage(err *ast.Error) *ast.Error {
	at := min(int(err.Pos), len(p.src))
	line, _, _ := strings.Cut(p.src[strings.LastIndexByte(p.src[:at], '\n')+1:], "\n")
	switch line = line[:min(len(line), 1000)]; {
	case rCode().MatchString(line):
		return ast.Foreign(err.Pos, "R")
	case pandasCode().MatchString(line):
		return ast.Foreign(err.Pos, "pandas")
	case len(p.remainders) > 0 && strings.HasSuffix(err.Cause, "never closed"):
		err.Mend = ast.RemainderHint
	}
	return err
}
