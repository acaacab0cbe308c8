package fact

import (
	"fmt"
	"slices"
	"strings"

	"syngar/synth"
)

// A Question is asked of a value: a feature at some indices, whether one
// predicate holds, or what the value is. The zero question asks nothing.
type Question struct {
	Kind *Kind
	At   *Atom
}

// Answered returns the fact that a question has an answer.
func (u *Universe) Answered(q Question, answer synth.Value) *Atom {
	switch {
	case q.Kind == Equals:
		return u.valueAtom(answer)
	case q.Kind.Feature:
		return q.Kind.atom(append(slices.Clip(q.At.Params), answer))
	}
	return q.At
}

// Answer returns what an atom of the question's kind says to the question, or nil.
func (q Question) Answer(a *Atom) synth.Value {
	if q.Kind == Equals || q.Kind.Feature && a.indices == q.At {
		return a.Params[len(a.Params)-1]
	} else if a == q.At {
		return synth.Bool(true)
	}
	return nil
}

// Ask returns a value's answer, or nil.
func (q Question) Ask(v synth.Value) synth.Value {
	if q.Kind == Equals {
		return v
	} else if !slices.Contains(q.Kind.Parameters(v), q.At) {
		return nil
	}
	answer, _ := q.Kind.Measure(v, q.At) // an error is no answer
	return answer
}

// A word is written in place of a value.
type word struct{ synth.Text }

func (w word) String() string { return string(w.Text) }

// Index returns a question's one index, if it is an integer.
func (q Question) Index() (int64, bool) {
	if q.Kind == nil || q.Kind == Equals || !q.Kind.Feature || len(q.At.Params) != 1 {
		return 0, false
	}
	n, ok := q.At.Params[0].(synth.Int)
	return int64(n), ok
}

// Phrase writes a question about a subject. If it is of the kind of another question, whose
// index is called i, its own is written relative to that.
func (q Question) Phrase(subject string, other Question) string {
	if q.Kind == Equals {
		return subject
	}
	params := q.At.Params
	if n, ok := q.Index(); ok && q.Kind == other.Kind {
		i, _ := other.Index()
		params = synth.List{word{"i"}}
		if n > i {
			params[0] = word{synth.Text(fmt.Sprint("i + ", n-i))}
		} else if n < i {
			params[0] = word{synth.Text(fmt.Sprint("i - ", i-n))}
		}
	}
	if strings.Contains(q.Kind.Text, "($") && strings.HasPrefix(subject, "(") {
		subject = subject[1 : len(subject)-1]
	}
	return strings.TrimSuffix(q.Kind.format(subject, params), " = …")
}

// Claim writes that a question has an answer.
func (q Question) Claim(subject string, other Question, answer synth.Value) string {
	if q.Kind != Equals && !q.Kind.Feature {
		return q.Phrase(subject, other)
	}
	return q.Phrase(subject, other) + " = " + answer.String()
}
