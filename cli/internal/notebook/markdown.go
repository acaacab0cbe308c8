package notebook

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"html/template"
	"net/url"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/v2/extension"
	"github.com/yuin/goldmark/v2/parser"
	markup "github.com/yuin/goldmark/v2/renderer/html"

	"syngar/internal/syntax/lazy"
)

var (
	// opener matches the start of code, of mathematics and of the HTML that a page keeps.
	opener       = lazy.Regexp("`+|~~~+|" + `\\\\[(\[]|\\begin\{[a-zA-Z]+\*?\}|\\.|\$\$?|</?(?:details|summary)>|<img\s[^<>]*>`)
	emptyLine    = lazy.Regexp(`\n[ \t\r]*\n`)
	imgAttribute = lazy.Regexp(`\s(src|alt|width|height)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))`)
	attachedSrc  = lazy.Regexp(`<img src="attachment:([^"]*)"`)
)

// markdown returns a Markdown cell as HTML. Mathematics stays as it was typed,
// and the only tags kept are folds and attached pictures. Those become words
// that pass through Markdown, and are then put back.
func (c *Cell) markdown() (template.HTML, error) {
	mark := "SYNGARKEPT"
	for n := 0; strings.Contains(c.Source, mark); n++ {
		mark = fmt.Sprintf("SYNGAR%dKEPT", n)
	}
	var source strings.Builder
	var kept []string
	for rest := c.Source; rest != ""; {
		plain, piece, tag := nextKept(rest)
		source.WriteString(plain)
		if rest = rest[len(plain)+len(piece):]; piece != "" {
			word := mark + strconv.Itoa(len(kept)) + "X"
			source.WriteString(word)
			kept = append(kept, word, tag)
		}
	}
	var page strings.Builder
	text := []byte(source.String())
	tree := parser.New(parser.WithExtensions(extension.NewTableParser())).Parse(text)
	if err := markup.New(markup.WithExtensions(extension.NewTableHTMLRenderer())).Render(&page, text, tree); err != nil {
		return "", err
	}
	return template.HTML(c.attach(restore(page.String(), kept))), nil
}

// restore puts back what was kept. Inside a tag, as in a picture's description, all of it is text.
func restore(page string, kept []string) string {
	between := strings.NewReplacer(kept...)
	quoted := make([]string, len(kept))
	for i, s := range kept {
		quoted[i] = html.EscapeString(html.UnescapeString(s))
	}
	inside := strings.NewReplacer(quoted...)
	var b strings.Builder
	for part := range strings.SplitAfterSeq(page, ">") {
		text, tag, found := strings.Cut(part, "<")
		if b.WriteString(between.Replace(text)); found {
			b.WriteString("<" + inside.Replace(tag))
		}
	}
	return b.String()
}

// nextKept returns the start of text that Markdown may read, then the piece
// after it that Markdown must not, if any, and that piece's HTML.
func nextKept(text string) (plain, piece, tag string) {
	at := opener().FindStringIndex(text)
	if at == nil {
		return text, "", ""
	}
	open, rest := text[at[0]:at[1]], text[at[1]:]
	closer := open
	switch {
	case strings.HasPrefix(open, "<img"):
		if tag = attachedImage(open); tag == "" {
			return text[:at[1]], "", ""
		}
		return text[:at[0]], open, tag
	case open[0] == '<':
		return text[:at[0]], open, open
	case strings.HasPrefix(open, `\begin`):
		closer = `\end` + strings.TrimPrefix(open, `\begin`)
	case open == `\\(` || open == `\\[`:
		closer = strings.NewReplacer("(", ")", "[", "]").Replace(open)
	case open[0] == '\\':
		return text[:at[1]], "", ""
	}
	isCode := open[0] == '`' || open[0] == '~'
	end := closing(rest, closer, isCode)
	if isFence := isCode && len(open) >= 3; end < 0 || !isFence && emptyLine().MatchString(rest[:end]) {
		return text[:at[1]], "", ""
	}
	if end += at[1]; isCode {
		return text[:end], "", ""
	}
	return text[:at[0]], text[at[0]:end], html.EscapeString(text[at[0]:end])
}

// closing returns the offset after closer, or -1. Mathematics has escapes, and does not reach into code.
func closing(text, closer string, isCode bool) int {
	const longest = 1 << 16 // which bounds the work for openers that nothing closes
	for i := 0; i < min(len(text), longest); i++ {
		switch {
		case strings.HasPrefix(text[i:], closer):
			return i + len(closer)
		case isCode:
		case text[i] == '`':
			return -1
		case text[i] == '\\':
			i++
		}
	}
	return -1
}

// attachedImage rewrites an img tag with its harmless attributes alone. It
// returns "" unless the picture is an attachment.
func attachedImage(tag string) string {
	var src, others string
	for _, m := range imgAttribute().FindAllStringSubmatch(tag, -1) {
		value := html.EscapeString(html.UnescapeString(m[2] + m[3] + m[4]))
		if m[1] == "src" {
			src = value
		} else {
			others += " " + m[1] + `="` + value + `"`
		}
	}
	if !strings.HasPrefix(src, "attachment:") {
		return ""
	}
	return `<img src="` + src + `"` + others + ">"
}

// attach embeds the cell's attachments in the pictures that name them.
func (c *Cell) attach(page string) string {
	var attachments map[string]fields
	if json.Unmarshal(c.rest["attachments"], &attachments) != nil {
		return page
	}
	return attachedSrc().ReplaceAllStringFunc(page, func(tag string) string {
		name := html.UnescapeString(attachedSrc().FindStringSubmatch(tag)[1])
		if decoded, err := url.PathUnescape(name); err == nil && attachments[name] == nil {
			name = decoded
		}
		for _, kind := range []string{"svg+xml", "png", "jpeg", "gif", "webp", "avif", "bmp"} {
			text, ok := multiline(attachments[name]["image/"+kind])
			data, err := base64.StdEncoding.DecodeString(text)
			if err != nil && kind == "svg+xml" { // which some front ends store as it is
				data, err = []byte(text), nil
			}
			if ok && err == nil {
				return `<img src="data:image/` + kind + ";base64," + base64.StdEncoding.EncodeToString(data) + `"`
			}
		}
		return tag
	})
}
