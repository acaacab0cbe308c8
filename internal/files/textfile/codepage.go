package textfile

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// windowsNames has the code pages that the registries do not know by Windows' number.
var windowsNames = map[string]string{"874": "windows-874", "932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5",
	"10000": "macintosh", "65001": "utf-8", "macroman": "macintosh", "latin-1": "latin1"}

// DecodeAs is [Decode] for text in a named encoding, such as windows-1251, cp850 or 932.
func DecodeAs(raw []byte, name string) ([]byte, error) {
	key := strings.ToLower(name)
	number := strings.TrimPrefix(strings.TrimPrefix(key, "windows-"), "cp")
	for _, label := range []string{cmp.Or(windowsNames[number], key), "cp" + number} {
		page, err := htmlindex.Get(label)
		if err != nil {
			page, err = ianaindex.IANA.Encoding(label)
		}
		if err != nil || page == nil {
			continue
		}
		if _, wide := wideEncoding(raw); wide != nil || bytes.HasPrefix(raw, []byte(byteOrderMark)) {
			return Decode(raw) // the file itself says
		}
		text, err := page.NewDecoder().Bytes(raw)
		if at := bytes.IndexRune(text, utf8.RuneError); err != nil || at >= 0 {
			return nil, fmt.Errorf("line %d is not in the encoding %s", 1+bytes.Count(text[:max(0, at)], []byte{'\n'}), name)
		}
		return Decode(text)
	}
	return nil, fmt.Errorf("there is no encoding %q; some are windows-1250, windows-1251, cp850, macintosh, shift_jis and gbk", name)
}

// IsMixed reports whether text that is not UTF-8 has whole lines that are, and
// not just in ASCII. No one code page reads such a file.
func IsMixed(raw []byte) bool {
	unicode, legacy := 0, 0
	for line := range bytes.Lines(raw) {
		if !utf8.Valid(line) {
			legacy++
		} else if utf8.RuneCount(line) < len(line) {
			unicode++
		}
	}
	// Now and then a line of a code page is UTF-8 by chance.
	return 20*unicode > legacy
}
