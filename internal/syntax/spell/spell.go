// Package spell finds the word that a misspelt one was meant to be.
package spell

import "strings"

// longest is the length in bytes past which a word gets no suggestion.
const longest = 100

// Nearest returns the candidate closest to word, or "" if none is close enough
// to be a likely slip. Case is ignored, and the first of equals wins.
func Nearest(word string, candidates []string) string {
	if len(word) > longest {
		return ""
	}
	typed := []rune(strings.ToLower(word))
	best, bound := "", min(len(typed)/3, 3)+1
	for _, c := range candidates {
		if c == word || len(c) > longest {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(c))); d < bound {
			best, bound = c, d
		}
	}
	return best
}

// distance is the optimal string alignment distance: the fewest insertions,
// deletions, substitutions and swaps of neighbours that turn a into b.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			d := old[j]
			if a[i] != b[j] {
				d = 1 + min(d, old[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				d = min(d, older[j-1]+1)
			}
			row[j+1] = d
		}
	}
	return row[len(b)]
}
