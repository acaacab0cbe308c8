package tensor

import (
	"context"
	"fmt"
	"math"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// Refute tests invariants of every operator: the number of elements, the rule for sizes, how often
// each value occurs, that the elements at flat positions i and n+1−i stay such a
// pair, and refuteDigits's. Sums of hashes only decide whether to look closely.
func (d *domain) Refute(ctx context.Context, e synth.Example) string {
	if reason := d.miscount(e); reason != "" {
		return reason
	}
	in, out := e.In[0].(*Tensor), e.Out.(*Tensor)
	if reason := d.refuteSizes(e); reason != "" || in.IsBlank() {
		return reason
	}
	inValues, inPairs := fingerprints(in.Data())
	outValues, outPairs := fingerprints(out.Data())
	switch {
	case inValues != outValues:
		return d.explainValues(ctx, in, out)
	case inPairs != outPairs:
		return d.explainPairs(ctx, in, out)
	}
	return d.refuteDigits(in, out)
}

func (d *domain) miscount(e synth.Example) string {
	if in, out := e.In[0].(*Tensor).Len(), e.Out.(*Tensor).Len(); in != out {
		noun := "elements"
		if out == 1 {
			noun = "element"
		}
		return fmt.Sprintf("the output has %d %s and the input %d; these operators only move elements", out, noun, in)
	}
	return ""
}

func elementHash(data []float64, i int) uint64 {
	return array.Mix(array.Mix(1, array.Identity(data[i])), 0)
}

// pairHash is the same for an element and its partner.
func pairHash(data []float64, i int) uint64 {
	return array.Mix(elementHash(data, i)+elementHash(data, len(data)-1-i), 0)
}

func fingerprints(data []float64) (values, pairs uint64) {
	for i := range (len(data) + 1) / 2 {
		sum := elementHash(data, i) + elementHash(data, len(data)-1-i)
		pairs += array.Mix(sum, 0)
		values += sum
		if 2*i+1 == len(data) {
			values -= elementHash(data, i)
		}
	}
	return values, pairs
}

// surplus returns the first index of a whose hash seems to occur more often in
// a than in b, or -1. It counts by slots, so the caller checks what it finds.
func surplus(ctx context.Context, a, b []float64, hash func([]float64, int) uint64, check func(int) bool) int {
	balance := make([]int32, min(4*len(a), 1<<22)+1)
	for salt := range uint64(8) {
		clear(balance)
		slot := func(data []float64, i int) uint64 {
			return array.Mix(hash(data, i), salt) >> 32 * uint64(len(balance)) >> 32
		}
		for i := range a {
			if i&0xffff == 0 && ctx.Err() != nil {
				return -1
			}
			balance[slot(a, i)]++
			balance[slot(b, i)]--
		}
		for i, tries := 0, 0; i < len(a) && tries < 16 && ctx.Err() == nil; i++ {
			if balance[slot(a, i)] > 0 {
				tries++
				if check(i) {
					return i
				}
			}
		}
	}
	return -1
}

func count(data []float64, test func(i int) bool) (n int) {
	for i := range data {
		if test(i) {
			n++
		}
	}
	return n
}

func countValue(t *Tensor, v float64) int { return array.Occurrences(t.Data(), v)[0] }

func (d *domain) explainValues(ctx context.Context, in, out *Tensor) string {
	more := func(a, b *Tensor) int {
		return surplus(ctx, a.Data(), b.Data(), elementHash, func(i int) bool { return countValue(a, a.Data()[i]) > countValue(b, a.Data()[i]) })
	}
	extra, lost := more(out, in), more(in, out)
	if extra < 0 || lost < 0 {
		return ""
	}
	value, missing := out.Data()[extra], in.Data()[lost]
	reason := fmt.Sprintf("the output has %s at %s, and the input has no %[1]s", out.Entry(extra), d.Subscript(out.Shape(), extra))
	if n := countValue(in, value); n > 0 {
		at := d.Find(out, value)
		reason = fmt.Sprintf("%s occurs %s in the output, at %s, but %s in the input", out.Entry(extra), howOften(len(at)), d.subscripts(out, at), howOften(n))
	}
	reason += "; these operators only move elements. "
	if math.Abs(value-missing) < 1e-4*math.Abs(value) && value != math.Trunc(value) {
		return reason + fmt.Sprintf("Is it the input's %s at %s, rounded?", in.Entry(lost), d.Subscript(in.Shape(), lost))
	}
	return reason + fmt.Sprintf("The output is short of the input's %s at %s: is one of them mistyped?", in.Entry(lost), d.Subscript(in.Shape(), lost))
}

func (d *domain) explainPairs(ctx context.Context, in, out *Tensor) string {
	data := out.Data()
	i := surplus(ctx, data, in.Data(), pairHash, func(i int) bool {
		pairs := func(t []float64) int {
			return count(t, func(j int) bool { return array.Same(t[j], data[i]) && array.Same(t[len(t)-1-j], data[len(t)-1-i]) })
		}
		return pairs(data) > pairs(in.Data())
	})
	if i < 0 {
		return ""
	}
	j := len(data) - 1 - i
	return fmt.Sprintf("reshapes, permutes and flips keep opposite elements opposite (the first and the last, the second and the last but one, and so on). "+
		"The output has %s at %s opposite %s at %s, and the input has no such pair left to give",
		out.Entry(i), d.Subscript(out.Shape(), i), out.Entry(j), d.Subscript(out.Shape(), j))
}

// refuteDigits uses that when the number of elements is a power of a prime,
// every axis is a range of a position's digits in that base. So operators only
// reorder and reverse those digits, and neighbours along one stay neighbours.
func (d *domain) refuteDigits(in, out *Tensor) string {
	const largest = 1 << 16
	primes := d.Primes(in.Len())
	if len(primes) == 0 || primes[0] != primes[len(primes)-1] || in.Len() > largest {
		return ""
	}
	base := primes[0]
	neighbours := func(t *Tensor, visit func(pair [2]uint64, i, j int) bool) {
		data := t.Data()
		for step := 1; step < len(data); step *= base {
			for i := range len(data) - step {
				if a, b := array.Identity(data[i]), array.Identity(data[i+step]); i/step%base < base-1 && !visit([2]uint64{min(a, b), max(a, b)}, i, i+step) {
					return
				}
			}
		}
	}
	var balance uint64
	neighbours(in, func(pair [2]uint64, _, _ int) bool { balance += array.Mix(array.Mix(1, pair[0]), pair[1]); return true })
	neighbours(out, func(pair [2]uint64, _, _ int) bool { balance -= array.Mix(array.Mix(1, pair[0]), pair[1]); return true })
	if balance == 0 {
		return ""
	}
	left, reason := map[[2]uint64]int{}, ""
	neighbours(in, func(pair [2]uint64, _, _ int) bool { left[pair]++; return true })
	neighbours(out, func(pair [2]uint64, i, j int) bool {
		left[pair]--
		if left[pair] < 0 {
			reason = fmt.Sprintf("with %d elements, these operators can only view the array as %s and reorder or reverse its axes, so neighbours in that view stay neighbours. "+
				"In the output, %s at %s and %s at %s are such neighbours, and the input has no such pair left to give",
				in.Len(), nd.Times(primes), out.Entry(i), d.Subscript(out.Shape(), i), out.Entry(j), d.Subscript(out.Shape(), j))
		}
		return reason == ""
	})
	return reason
}

func (d *domain) subscripts(t *Tensor, flat []int32) (text string) {
	for k, i := range flat {
		if k == 3 {
			return text + " and elsewhere"
		} else if k > 0 {
			text += " and "
		}
		text += d.Subscript(t.Shape(), d.Stored(t.Shape(), int(i)))
	}
	return text
}

func howOften(n int) string {
	if n <= 2 {
		return []string{"never", "once", "twice"}[n]
	}
	return fmt.Sprintf("%d times", n)
}
