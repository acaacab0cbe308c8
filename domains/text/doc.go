// Package text is a language of string transformations. [Task] has the paper's:
//
//	e := Str(f) | Concat(f, e)
//	f := ConstStr(s) | SubStr(x, p, p)
//	p := Pos(x, token, k, d) | ConstPos(k)
//	d := Start | End
//
// Positions count Unicode code points. Pos is the start or end of the k-th
// match of a token, and ConstPos(k) the position k; a negative k counts from
// the right, so ConstPos(-1) is the end. With several inputs x1, x2, … each has
// its own SubStr and positions p1, p2, ….
//
// [WideTask] adds Upper, Lower, Proper, Trim, TrimLeft, TrimRight and Replace of
// a piece, Offset from a token, and If over whole programs.
//
// The abstraction starts with every len(s) = i and learns s[i] = c and s = c.
package text
