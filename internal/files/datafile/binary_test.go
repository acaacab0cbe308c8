package datafile

import (
	"archive/zip"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

func npyFile(descr, shape, body string) string {
	return npyWith(fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': %s, }\n", descr, shape), body)
}

// npzFile returns an archive of arrays named a, b, …, with no compression.
func npzFile(arrays ...string) string {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for i, content := range arrays {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: string(rune('a'+i)) + ".npy"}) // Writing to memory cannot fail.
		_, _ = w.Write([]byte(content))
	}
	_ = archive.Close()
	return b.String()
}

func npyWith(header, body string) string {
	return "\x93NUMPY\x01\x00" + string([]byte{byte(len(header)), 0}) + header + body
}

// words returns big-endian numbers, an order that no tool at hand writes.
func words(list ...int) string {
	var b []byte
	for _, n := range list {
		b = binary.BigEndian.AppendUint32(b, uint32(n))
	}
	return string(b)
}

// matVariable returns a matrix with a one-letter name, stored as bytes.
func matVariable(name string, flags, rows, cols int, body string) string {
	content := words(6, 8, flags, 0, 5, 8, rows, cols, 1<<16|1) + name + "\x00\x00\x00" + words(2, rows*cols) + body
	return words(miMatrix, len(content)) + content
}

func compressed(variable string) string {
	var b bytes.Buffer
	w := zlib.NewWriter(&b)
	_, _ = w.Write([]byte(variable)) // Writing to memory cannot fail.
	_ = w.Close()
	return words(miCompressed, b.Len()) + b.String()
}

func binarySamples() []sample {
	mat := strings.Repeat(" ", 124) + "\x01\x00MI"
	const eight = "\x01\x02\x03\x04\x05\x06\x07\x08"
	a := matVariable("A", mxDouble, 2, 4, eight)
	packed, one := compressed(a), npzFile(npyFile("|u1", "(2, 4)", eight))
	return []sample{
		{".npy", npyFile("|u1", "(2, 4)", eight), "", "[1 2 3 4; 5 6 7 8]"},
		{".npy", npyFile(">i2", "()", "\xff\xfe"), "", "[-2]"},
		{".npy", npyFile("<i8", "(1,)", eight), "", "error: past 2^53"},
		{".npy", npyFile("<f8", "(4000, 4000)", eight), "", "error: claims more"},
		{".npy", npyFile("<f8", "(100000, 100000)", eight), "", "error: limit of 16,000,000"},
		{".npy", npyFile("<f8", "(-1,)", eight), "", "error: negative"},
		{".npy", npyFile("|u1", "(2,)", eight), "", "error: 6 bytes follow"},
		{".npy", npyFile("<c8", "(1,)", eight), "", "error: complex"},
		{".npy", npyFile("|O", "(1,)", eight), "", "error: Python objects"},
		{".npy", "\x93NUMPY\x02\x00\xff\xff\xff\xff{}", "", "error: claims more"},
		{".npy", "\x93NUMPY\x01\x00\x02\x00{}", "", "error: damaged"},
		{".npy", "PK\x03\x04", "", "error: .npz"},
		{".npy", npyWith(`{"shape":(2,4),"fortran_order":True,"descr":"u1"}`, eight), "", "[1 3 5 7; 2 4 6 8]"},
		{".npy", npyWith("{ u'descr' : '|u1' ,\n'fortran_order' : False , 'shape' : ( 2L , 4L , ) }  \n", eight), "", "[1 2 3 4; 5 6 7 8]"},
		{".npy", npyWith("{'descr': '|u1', 'shape': (8,)}", eight), "", "error: damaged"},
		{".npy", npyWith("{'descr': [('a', '<i8')], 'fortran_order': False, 'shape': (1,)}", eight), "", "error: records"},
		{".npy", npyFile("|u1", "(2 4)", eight), "", "error: damaged"},
		{".npy", npyFile("<U1", "(1, 2)", "p\x00\x00\x00\xe9\x00\x00\x00"), "", "[p é]"},
		{".npy", one, "", "[1 2 3 4; 5 6 7 8]"},
		{".npz", one, "a", "[1 2 3 4; 5 6 7 8]"},
		{".npz", one, "b", `error: no variable "b"`},
		{".npz", npzFile(npyFile("|u1", "(8,)", eight), "text"), "", `error: "a", "b"; name one`},
		{".npz", strings.Replace(one, eight, "12345678", 1), "", "error: damaged"},
		{".npz", npzFile(npyFile("<f8", "(4000, 4000)", eight)), "", "error: claims more"},

		{".mat", mat + a, "", "[1 3 5 7; 2 4 6 8]"},
		{".mat", mat + packed + matVariable("B", mxDouble, 1, 8, eight), "B", "[1 2 3 4 5 6 7 8]"},
		{".mat", mat + packed + matVariable("B", 1, 1, 8, eight), "A", "[1 3 5 7; 2 4 6 8]"},
		{".mat", mat + packed + matVariable("B", 1, 1, 8, eight), "", `error: "A", "B"; name one`},
		{".mat", mat + a, "C", `error: no variable "C"`},
		{".mat", mat + matVariable("B", 1, 1, 8, eight), "", "error: cell array"},
		{".mat", mat + matVariable("B", mxDouble|mxComplex, 1, 8, eight), "", "error: complex"},
		{".mat", mat + a[:len(a)-1], "", "error: cut short"},
		{".mat", mat + packed[:len(packed)-1] + "?", "", "error: damaged"},
		{".mat", mat + compressed(matVariable("A", mxDouble, 4000, 4000, eight)), "", "error: claims more"},
		{".mat", mat + compressed(matVariable("A", mxDouble, 40_000, 40_000, eight)), "", "error: limit of 16,000,000"},
		{".mat", mat + compressed(a+strings.Repeat("\x00", 4<<20)), "", "error: damaged"},
		{".mat", mat[:124] + "\x00\x02IM", "", "error: version 7.3"},
		{".mat", "# Created by Octave", "", "error: '-v7'"},
	}
}

func TestBinaryFormats(t *testing.T) {
	for _, s := range binarySamples() {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		s.check(t)
		runtime.ReadMemStats(&after)
		if took := after.TotalAlloc - before.TotalAlloc; took > 1<<20 {
			t.Errorf("%s: a file of %d bytes took %d", s.want, len(s.text), took)
		}
	}
}

// loadBack runs a script that writes files into a folder and prints, for each,
// a line "FILE VARIABLE ARRAY": the variable or "-", and the array in JSON.
func loadBack(t *testing.T, program string, args ...string) {
	dir := t.TempDir()
	cmd := exec.CommandContext(t.Context(), program, append(args, dir)...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil || len(out) == 0 {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	for line := range strings.Lines(string(out)) {
		fields := strings.SplitN(line, " ", 3)
		want, err := parseJSON(t.Context(), []byte(jsonTask(fields[2])), false)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Load(t.Context(), filepath.Join(dir, fields[0]), strings.Fields(strings.Trim(fields[1], "-"))...)
		if err != nil || got.Tensor == nil || !got.Tensor.Equal(want.Examples[0].In[0]) {
			t.Errorf("got %v, %v; want %s", got, err, line)
		}
	}
}

func TestFilesFromNumPyAndSciPy(t *testing.T) {
	loadBack(t, testenv.Python(t, "numpy", "scipy"), "testdata/write.py")
}

func TestFilesFromOctave(t *testing.T) {
	loadBack(t, testenv.Tool(t, "octave"), "--no-gui", "--norc", "--quiet", "testdata/write_files.m")
}
