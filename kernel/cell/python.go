package cell

import (
	"cmp"
	"slices"
	"strings"

	"syngar/internal/syntax/lazy"
	"syngar/kernel/cell/internal/scan"
	"syngar/kernel/internal/ast"
)

var (
	importLine = lazy.Regexp(`^(?:from +(numpy|jax\.numpy|torch)[\w.]* +)?import +([\w.,*() ]+)$`)
	rCode      = lazy.Regexp(`^(?:R?> *)?[\w.\[\], ]+<-|%(?:\*|>|in|o)%|\|>|\w\$[A-Za-z]`)
	pandasCode = lazy.Regexp(`\b(?:pd|pandas)\.\w|\bDataFrame\(|\.i?loc\[`)
)

// imports parses Python's import of an array library, and returns nil for any other statement.
func (p *parser) imports(head ast.Head) ast.Stmt {
	if !p.Has("import ") && !p.Has("from ") {
		return nil
	}
	for !p.AtStatementEnd() {
		p.Advance()
	}
	s := &ast.Import{Head: head, Modules: map[string]string{}, Functions: map[string]string{}}
	if m := importLine().FindStringSubmatch(strings.TrimSpace(strings.Map(scan.Fold, p.Src[head.Pos:p.At]))); m != nil {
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
		p.At = int(head.Pos)
		return nil
	}
	return s
}

// atTensorFlow reports whether the cursor is at a tensor as TensorFlow's console shows it.
func (p *parser) atTensorFlow() bool { return p.Has("<tf.Tensor") || p.Has("<tf.Variable") }

// tensorFlow parses <tf.Tensor: shape=…, numpy=VALUE>, of which the value says all.
func (p *parser) tensorFlow() ast.Expr {
	defer func(depth int) { p.Depth = depth }(p.Depth)
	p.Descend()
	for start := p.Pos(); !p.Eat("numpy="); p.Advance() {
		if r := p.Peek(); r == '\n' || r == scan.EOF {
			scan.Fail(ast.Errorf(start, "this tensor was printed without its values").Mendf("paste what its .numpy() prints"))
		}
	}
	p.SkipEmptyLines()
	x := p.signs(p.postfix)
	if !p.Eat(">") {
		scan.Fail(p.Unexpected("the > that ends the tensor"))
	}
	return x
}

// subscript parses Python's x[i, j:k, ...].
func (p *parser) subscript(x ast.Expr) ast.Expr {
	s := &ast.Subscript{Pos: x.Start(), X: x}
	defer p.Enter(scan.InIndex)()
	p.Python = true
	part := func() ast.Expr {
		if p.SkipSpace(); strings.ContainsRune(":,]", p.Peek()) {
			return nil
		}
		defer p.SkipSpace()
		return p.logical(p.sum)
	}
	s.Comma = p.commaList("]", func() {
		p.CountTerm()
		slice := &ast.Slice{Pos: p.Pos()}
		if p.Eat("...") || p.Eat("…") {
			s.Index = append(s.Index, &ast.Name{Pos: slice.Pos, Name: "Ellipsis"})
			return
		}
		if slice.From = part(); !p.Eat(":") {
			if slice.From == nil {
				scan.Fail(p.Unexpected("an index"))
			}
			s.Index = append(s.Index, slice.From)
			return
		}
		if slice.To = part(); p.Eat(":") {
			slice.Step = part()
		}
		s.Index = append(s.Index, slice)
	})
	return s
}

// watchRemainder is called after an operand. It records a comment there that
// Python would read as the remainder operator and its other operand.
func (p *parser) watchRemainder() {
	defer p.Rewind(p.At)
	p.SkipBlanks()
	pos := p.Pos()
	if p.onTrial || p.Layout == scan.InMatrix || !p.Eat("%") || len(p.remainders) > 0 && p.remainders[len(p.remainders)-1].Pos == pos {
		return
	}
	rest := &parser{Scanner: scan.Scanner{Src: p.ShortLine()}, onTrial: true}
	word := rest.PeekName()
	if scan.Try(func() { rest.comparison(rest.sum) }) != nil {
		return
	}
	if rest.SkipBlanks(); rest.AtStatementEnd() || rest.AtArrow() || strings.ContainsRune(")],:", rest.Peek()) {
		p.remainders = append(p.remainders, ast.Word{Pos: pos, Text: word})
	}
}

// blameLanguage replaces the error of a line that is written in R or for pandas,
// and explains a bracket that a remainder's % has left open.
func (p *parser) blameLanguage(err *ast.Error) *ast.Error {
	at := min(int(err.Pos), len(p.Src))
	line, _, _ := strings.Cut(p.Src[strings.LastIndexByte(p.Src[:at], '\n')+1:], "\n")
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
