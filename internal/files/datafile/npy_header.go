package datafile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

const (
	npyMagic     = "\x93NUMPY"
	maxNPYHeader = 1 << 17
)

var errNPYHeader = errors.New("the .npy header is damaged; save the array again with np.save")

// An npyHeader describes the array that follows it.
type npyHeader struct {
	descr   string // the type of the elements; "[" for records
	fortran bool
	shape   []int
}

// readNPYHeader reads up to the data of a file of the given size, and returns how many bytes are left.
func readNPYHeader(r io.Reader, size int64) (h npyHeader, left int64, err error) {
	var start [len(npyMagic) + 2]byte
	if err = readFull(r, start[:]); !strings.HasPrefix(string(start[:]), npyMagic) {
		return h, 0, errors.New("this is not a .npy file; write one with np.save")
	} else if err != nil {
		return h, 0, err
	}
	version, width := start[len(npyMagic)], 4
	if version < 1 || version > 3 {
		return h, 0, fmt.Errorf("version %d of the .npy format is not known", version)
	} else if version == 1 {
		width = 2
	}
	var field [4]byte
	if err := readFull(r, field[:width]); err != nil {
		return h, 0, err
	}
	length := int64(binary.LittleEndian.Uint32(field[:]))
	if left = size - int64(len(start)+width) - length; left < 0 {
		return h, 0, errCutShort
	} else if length > maxNPYHeader {
		return h, 0, errNPYHeader
	}
	text := make([]byte, length)
	if err := readFull(r, text); err != nil {
		return h, 0, err
	}
	if !h.parse(&pythonText{string(text)}) {
		return h, 0, errNPYHeader
	}
	return h, left, nil
}

// parse reads a Python dictionary with the three keys, in any order and spacing.
func (h *npyHeader) parse(t *pythonText) bool {
	seen := map[string]bool{}
	ok := t.eat("{") && t.items("}", func() (ok bool) {
		key := t.quoted()
		if seen[key] = true; !t.eat(":") {
			return false
		}
		switch key {
		case "descr":
			if h.descr = t.quoted(); h.descr == "" && t.eat("[") {
				h.descr = "["
				return false
			}
			return h.descr != ""
		case "fortran_order":
			h.fortran = t.eat("True")
			return h.fortran || t.eat("False")
		case "shape":
			h.shape = nil
			return t.eat("(") && t.items(")", func() bool {
				n, ok := t.integer()
				h.shape = append(h.shape, n)
				return ok
			})
		}
		return false
	})
	return h.descr == "[" || ok && len(seen) == 3 && strings.Trim(t.rest, " \t\r\n\x00") == ""
}

// A pythonText is what is left to read of a Python literal.
type pythonText struct{ rest string }

// eat steps over any spaces, and then over s if it comes next.
func (t *pythonText) eat(s string) (found bool) {
	t.rest, found = strings.CutPrefix(strings.TrimLeft(t.rest, " \t\r\n"), s)
	return found
}

// items reads up to closer. A comma may follow the last item.
func (t *pythonText) items(closer string, item func() bool) bool {
	for !t.eat(closer) {
		if !item() {
			return false
		} else if !t.eat(",") {
			return t.eat(closer)
		}
	}
	return true
}

// quoted returns the string that comes next, or "".
func (t *pythonText) quoted() (s string) {
	t.eat("u") // as Python 2 wrote it
	for _, mark := range []string{"'", `"`} {
		if t.eat(mark) {
			s, t.rest, _ = strings.Cut(t.rest, mark)
			break
		}
	}
	return s
}

func (t *pythonText) integer() (int, bool) {
	t.eat("")
	after := strings.TrimLeft(t.rest, "-0123456789")
	n, err := strconv.Atoi(t.rest[:len(t.rest)-len(after)])
	t.rest = strings.TrimPrefix(after, "L") // as Python 2 wrote it
	return n, err == nil
}
