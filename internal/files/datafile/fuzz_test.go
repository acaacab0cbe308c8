package datafile

import (
	"strings"
	"testing"
)

func fuzz(f *testing.F, ext string) {
	for _, s := range append(binarySamples(), samples...) {
		if s.ext == ext {
			f.Add([]byte(s.text), s.options)
		}
	}
	f.Fuzz(func(t *testing.T, raw []byte, options string) {
		c, err := parse(t.Context(), ext, raw, strings.Fields(options))
		if err == nil && (c.Tensor == nil) == (c.Task == nil || len(c.Task.Examples) == 0 && !c.Task.NeedsGrammar()) {
			t.Errorf("%+v is not either an array or examples", c)
		}
	})
}

func FuzzJSON(f *testing.F)  { fuzz(f, ".json") }
func FuzzSyGuS(f *testing.F) { fuzz(f, ".sl") }
func FuzzTable(f *testing.F) { fuzz(f, ".csv") }
func FuzzNPY(f *testing.F)   { fuzz(f, ".npy") }
func FuzzMAT(f *testing.F)   { fuzz(f, ".mat") }
func FuzzNPZ(f *testing.F)   { fuzz(f, ".npz") }
