package comments

import (
	"strings"
	"testing"

	"go.starlark.net/syntax"
)

// script is valid, and has the % of Starlark in every place that it can stand.
const script = `def f(x, ys):
    """Doc, with a ' and a (.
    % of the string
    """
    a = x % 2  # it's (
    b = ("%d \" ("
         % x)
    c = ("%d %d"
         # between
         % (x, x))
    d = x \
        % -3
    return [
        y
        + g(a,
            'b',
        )
        - 1
        for y in ys
        if y and
        not x
    ]
`

func TestAValidScriptIsUnchanged(t *testing.T) {
	for _, text := range []string{script, strings.ReplaceAll(script, "\n", "\r\n")} {
		if _, err := new(syntax.FileOptions).Parse("script", text, 0); err != nil {
			t.Fatal(err)
		}
		if got := ToStarlark(text); got != text {
			t.Errorf("it became\n%s", got)
		}
	}
}

// Whatever lines the editor comments out, if # would leave a valid script then % gives that script.
func TestPercentIsAsGoodAsHash(t *testing.T) {
	lines, tried := strings.SplitAfter(script, "\n"), 0
	for from := range lines {
		for to := from + 1; to < len(lines); to++ {
			comment := func(mark string) (text string) {
				for i, line := range lines {
					if code := strings.TrimLeft(line, " "); from <= i && i < to {
						line = line[:len(line)-len(code)] + mark + " " + code
					}
					text += line
				}
				return text
			}
			inString := from == 2 || from == 3
			// The operator is ambiguous right after a line that is commented out.
			beforeOperator := strings.HasPrefix(strings.TrimSpace(lines[to]), "%")
			if _, err := new(syntax.FileOptions).Parse("script", comment("#"), 0); err != nil || inString || beforeOperator {
				continue
			}
			if tried++; ToStarlark(comment("%")) != comment("#") {
				t.Errorf("with lines %d to %d commented out, it became\n%s", from+1, to, ToStarlark(comment("%")))
			}
		}
	}
	if tried < 20 {
		t.Errorf("only %d ranges were tried", tried)
	}
}

func TestABlockCommentStaysAnError(t *testing.T) {
	if got := ToStarlark("%{\nx = 1\n%}\n% {\n"); got != "%{\nx = 1\n#}\n# {\n" {
		t.Errorf("got %q", got)
	}
}

func FuzzToStarlark(f *testing.F) {
	f.Add(script)
	f.Add("%")
	f.Add("x = ('\\\n% \\")
	f.Fuzz(func(t *testing.T, text string) {
		if got := ToStarlark(text); strings.ReplaceAll(got, "#", "%") != strings.ReplaceAll(text, "#", "%") {
			t.Errorf("%q became %q", text, got)
		}
	})
}
