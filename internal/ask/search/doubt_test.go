package search_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"syngar/synth"
)

type column func(r *rand.Rand) (in, out string)

func pick(r *rand.Rand, words string) string {
	list := strings.Fields(words)
	return list[r.IntN(len(list))]
}

func person(r *rand.Rand) (first, last string) {
	return pick(r, "Ann Bo Carlos Dee Emeka Fatima Gus Hana Ivan Jo Keiko Liam"), pick(r, "Lee Chan Dunn Evans Fox Garcia Huang Ito Jones Khan O'Neil Novak")
}

func day(r *rand.Rand) time.Time {
	return time.Date(1995+r.IntN(30), time.Month(1+r.IntN(12)), 1+r.IntN(28), 0, 0, 0, 0, time.UTC)
}

// number has from so many digits to so many.
func number(r *rand.Rand, least, most int) int {
	low := 1
	for range least - 1 + r.IntN(most-least+1) {
		low *= 10
	}
	return low + r.IntN(9*low)
}

func padded(pattern string, least, most int) column {
	return func(r *rand.Rand) (string, string) {
		n := number(r, least, most)
		return fmt.Sprint(n), fmt.Sprintf(pattern, n)
	}
}

func dated(from, to string) column {
	return func(r *rand.Rand) (string, string) { d := day(r); return d.Format(from), d.Format(to) }
}

func rounded(from, to string) column {
	return func(r *rand.Rand) (string, string) {
		v := float64(r.IntN(100_000))/1000 + 0.0001
		return fmt.Sprintf(from, v), fmt.Sprintf(to, v)
	}
}

func lookedUp(pairs string, around func(r *rand.Rand) string) column {
	return func(r *rand.Rand) (string, string) {
		key, value, _ := strings.Cut(pick(r, pairs), ":")
		pattern := around(r)
		return fmt.Sprintf(pattern, key), fmt.Sprintf(pattern, value)
	}
}

func named(in, out string) column {
	return func(r *rand.Rand) (string, string) {
		first, last := person(r)
		fill := strings.NewReplacer("F", first, "L", last, "I", first[:1], "f", strings.ToLower(first), "l", strings.ToLower(last), "U", strings.ToUpper(last),
			"N", fmt.Sprint(number(r, 1, 4)), "D", pick(r, "mit.edu acme.com x.org mail.de"))
		return fill.Replace(in), fill.Replace(out)
	}
}

// beyond are columns that need what the language lacks.
var beyond = []column{
	padded("%05d", 3, 5), padded("ID-%04d", 1, 4), padded("%3d", 1, 3), padded("%06d", 4, 6),
	dated("2 Jan 2006", "2006-01-02"), dated("2006-01-02", "January 2006"), dated("1/2/2006", "2006-01-02"), dated("Jan 2006", "January 2006"), dated("02 January", "02.01."),
	rounded("%.3f", "%.2f"), rounded("%.3f", "%.0f"), rounded("$%.3f", "%.1f USD"),
	lookedUp("S:small M:medium L:large", func(*rand.Rand) string { return "%s" }),
	lookedUp("CA:California NY:York TX:Texas", func(r *rand.Rand) string { return pick(r, "Salem Dover Troy Athens") + ", %s" }),
	lookedUp("Y:1 N:0", func(r *rand.Rand) string { first, _ := person(r); return first + ";%s" }),
}

// within are columns that it can do.
var within = []column{
	named("F L", "L"), named("F L", "I. L"), named("L, F", "F L"), named("F L", "f.l@x.org"), named("F L", "U, F"), named("F L", "Dr. F"),
	named("f@D", "D"), named("order N by F", "N"), named("F (N)", "N: F"), named("/home/f/l.txt", "l"), named("N F St", "F"),
	dated("2006-01-02", "02/01/2006"), dated("20060102", "2006-01-02"), dated("2 Jan 2006", "Jan 2006"), dated("1/2/2006", "2006"),
	rounded("$%.2f", "%.2f"),
	func(r *rand.Rand) (string, string) {
		a, b, c := number(r, 3, 3), number(r, 3, 3), number(r, 4, 4)
		return fmt.Sprintf("%d-%d-%d", a, b, c), fmt.Sprintf("(%d) %d-%d", a, b, c)
	},
}

// marks fills each column from one to three examples, some times over, and counts the rows of one kind and those of them that are marked.
func marks(t testing.TB, seed uint64, columns []column, rounds int, wrong bool) (rows, marked int) {
	r := rand.New(rand.NewPCG(seed, 23))
	for i := range rounds * len(columns) {
		var examples []synth.Example
		var inputs [][]synth.Value
		var wanted []synth.Value
		for k := range 23 {
			in, out := columns[i%len(columns)](r)
			if k <= i/len(columns)%3 {
				examples = append(examples, example(synth.Text(in), synth.Text(out)))
			} else {
				inputs, wanted = append(inputs, []synth.Value{synth.Text(in)}), append(wanted, synth.Text(out))
			}
		}
		s := finished(t, "text", 0, examples...)
		if s.Program == nil {
			continue
		}
		told := false
		for k, row := range must(s.Fill(t.Context(), inputs)).Rows {
			if isRight := row.Out != nil && row.Out.Equal(wanted[k]); isRight == wrong {
				continue
			}
			rows++
			isMarked := row.Err != nil || row.IsDoubtful()
			if isMarked {
				marked++
			}
			if isMarked != wrong && !told {
				told = true
				t.Log(examples, row.In, row.Out, row.Other, row.Unlike)
			}
		}
	}
	return rows, marked
}

func TestWrongRowsAreMarkedAndRightOnesMostlyNot(t *testing.T) {
	if wrong, marked := marks(t, 1, beyond, 9, true); wrong < 500 || 100*marked < 85*wrong {
		t.Errorf("%d of %d wrong rows are marked", marked, wrong)
	}
	if right, marked := marks(t, 1, within, 6, false); right < 1500 || 100*marked > 15*right {
		t.Errorf("%d of %d right rows are marked", marked, right)
	}
}

func BenchmarkMarks(b *testing.B) {
	for b.Loop() {
		wrong, marked := marks(b, 2, beyond, 60, true)
		b.ReportMetric(100*float64(marked)/float64(wrong), "%-of-wrong")
		right, marked := marks(b, 2, within, 60, false)
		b.ReportMetric(100*float64(marked)/float64(right), "%-of-right")
	}
}
