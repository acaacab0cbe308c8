package spell_test

import (
	"testing"

	"syngar/internal/syntax/spell"
)

func TestNearest(t *testing.T) {
	words := []string{"show", "step", "synth", "reshape", "A", "größe"}
	for word, want := range map[string]string{
		"sho": "show", "synht": "synth", "Reshape": "reshape", "rshap": "", "a": "A", "B": "", "gröse": "größe", "": "", "banana": "",
	} {
		if got := spell.Nearest(word, words); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", word, got, want)
		}
	}
}
