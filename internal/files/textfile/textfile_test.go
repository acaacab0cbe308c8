package textfile_test

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"syngar/internal/files/textfile"
)

const clean = "a = \"é日😀\"\n\nb\n"

func savedForms(t testing.TB) [][]byte {
	var forms [][]byte
	for _, enc := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r", "\r\r\n"} {
			raw, err := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(clean, "\n", lineEnd)))
			if err != nil {
				t.Fatal(err)
			}
			forms = append(forms, raw)
		}
	}
	return forms
}

func TestDecode(t *testing.T) {
	for _, raw := range savedForms(t) {
		if got, err := textfile.Decode(raw); err != nil || string(got) != clean {
			t.Errorf("Decode(%q) = %q, %v", raw, got, err)
		}
	}
	for raw, want := range map[string]string{
		"a\ncaf\xe9":            "line 2 is not UTF-8",
		"\xff\xfea\x00b":        "UTF-16",
		"\xff\xfe\x00\xd8a\x00": "UTF-16",
		"PK\x03\x04\x00\x00":    "workbook",
		"ab\x00\x00cd":          "not a text file",
	} {
		if _, err := textfile.Decode([]byte(raw)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Decode(%q): got %v, want %q", raw, err, want)
		}
	}
}

func TestReadRefuses(t *testing.T) {
	dir := t.TempDir()
	huge := filepath.Join(dir, "huge")
	if err := errors.Join(os.WriteFile(huge, nil, 0o600), os.Truncate(huge, textfile.MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{huge: "64 MB", dir: "folder"} {
		if _, err := textfile.Read(t.Context(), path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
	if _, err := textfile.Read(t.Context(), filepath.Join(dir, "none")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	for _, raw := range savedForms(f) {
		f.Add(raw)
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		if text, err := textfile.Decode(raw); err == nil && (!utf8.Valid(text) || bytes.ContainsAny(text, "\r\x00")) {
			t.Errorf("Decode(%q) = %q", raw, text)
		}
	})
}
