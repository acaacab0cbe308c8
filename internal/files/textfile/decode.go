package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// A CodePageError reports text that is not Unicode. A file does not say which
// code page it is in, so its letters outside ASCII cannot be known.
type CodePageError struct {
	Line int
	Byte byte
	// Guess is the text read as Windows-1252. A caller may use it if what it
	// takes from it is all ASCII.
	Guess []byte
}

func (e *CodePageError) Error() string {
	return fmt.Sprintf("line %d is not UTF-8: the byte 0x%02X belongs to a legacy code page (%q in Windows-1252), "+
		"and the file does not say which; save it with the encoding UTF-8",
		e.Line, e.Byte, charmap.Windows1252.DecodeByte(e.Byte))
}

// Decode returns text as UTF-8 with no byte-order mark and with "\n" for every
// line end. It reads UTF-8, UTF-16 with or without a mark, and UTF-32 with one.
// A legacy code page gives a *[CodePageError]. The result may share raw's memory.
func Decode(raw []byte) ([]byte, error) {
	text := raw
	if name, wide := wideEncoding(raw); wide != nil {
		var err error
		text, err = wide.NewDecoder().Bytes(raw)
		if err != nil || bytes.ContainsRune(text, utf8.RuneError) {
			return nil, fmt.Errorf("the file looks like %s, but is cut short or damaged; save it again as UTF-8", name)
		}
	}
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, notText(raw)
	}
	text = bytes.TrimLeft(text, byteOrderMark)
	text = bytes.TrimSuffix(text, []byte{0x1A}) // the end-of-file mark of DOS
	if bytes.IndexByte(text, '\r') >= 0 {
		text = unixLines(text)
	}
	if !utf8.Valid(text) {
		return nil, codePageError(text)
	}
	return text, nil
}

// wideEncoding recognises UTF-16 and UTF-32, and returns nil for anything else.
func wideEncoding(raw []byte) (string, encoding.Encoding) {
	// Without a mark, UTF-16 shows by the zero half of each ASCII character.
	sample := raw[:min(len(raw), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(half int) bool { return zeros[half] > 4*zeros[1-half] && zeros[half] > len(sample)/16 }
	starts := func(mark string) bool { return bytes.HasPrefix(raw, []byte(mark)) }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xFF\xFE"), starts("\xFE\xFF"), mostly(1):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostly(0):
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return "", nil
}

func notText(raw []byte) error {
	if bytes.HasPrefix(raw, []byte("PK\x03\x04")) {
		return errors.New("this is a zip archive or a workbook, not text; unpack it, or save the sheet as CSV")
	}
	return errors.New("this is not a text file: it holds zero bytes")
}

// unixLines returns a copy of text in which LF stands for CR, CRLF, and the
// CRCRLF that comes of converting a file twice.
func unixLines(text []byte) []byte {
	out := make([]byte, 0, len(text))
	for {
		line, rest, found := bytes.Cut(text, []byte{'\r'})
		out = append(out, line...)
		if !found {
			return out
		}
		if !bytes.HasPrefix(rest, []byte("\n")) && !bytes.HasPrefix(rest, []byte("\r\n")) {
			out = append(out, '\n')
		}
		text = rest
	}
}

func codePageError(text []byte) error {
	at := 0
	for {
		r, size := utf8.DecodeRune(text[at:])
		if r == utf8.RuneError && size <= 1 {
			break
		}
		at += size
	}
	guess, err := charmap.Windows1252.NewDecoder().Bytes(text)
	if err != nil {
		return err
	}
	return &CodePageError{Line: 1 + bytes.Count(text[:at], []byte{'\n'}), Byte: text[at], Guess: guess}
}
