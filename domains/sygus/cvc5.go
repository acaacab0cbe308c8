package sygus

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"syngar/domains/sygus/internal/smt"
	"syngar/internal/syntax/sexpr"
	"syngar/synth"
)

// proofTime is the most that cvc5 gets for one answer. It gets no more than half of what the search has left.
const proofTime = 5 * time.Second

var (
	errNoProver    = errors.New("cvc5, which could prove it for the rest, is not on the path")
	errUndecided   = errors.New("cvc5 came to no verdict on the rest in its time")
	errUnspecified = errors.New("cvc5 found an input on which the reference has no value here, as with a division by zero")
)

// differ asks cvc5 for inputs on which two functions differ. It returns none, and no error, if they are equal.
func differ(ctx context.Context, f, g *smt.Function) (inputs []synth.Value, err error) {
	path, err := exec.LookPath("cvc5")
	if err != nil {
		return nil, errNoProver
	}
	limit := proofTime
	if deadline, ok := ctx.Deadline(); ok {
		limit = min(limit, time.Until(deadline)/2)
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	prover := exec.CommandContext(ctx, path, "--lang=smt2", "--produce-models", "--strings-exp")
	prover.Stdin, prover.WaitDelay = strings.NewReader(question(f, g)), 100*time.Millisecond
	out, _ := prover.Output() // after unsat, asking for the values is an error
	verdict, values, _ := strings.Cut(string(out), "\n")
	switch strings.TrimSpace(verdict) {
	case "unsat":
		return nil, nil
	case "sat":
		return readModel(ctx, values, f.Params)
	}
	return nil, errUndecided
}

func question(f, g *smt.Function) string {
	var text, names strings.Builder
	text.WriteString("(set-logic ALL)\n")
	for i, s := range f.Params {
		fmt.Fprintf(&text, "(declare-const x%d %s)\n", i, s)
		fmt.Fprintf(&names, " x%d", i)
	}
	first, a := f.Definitions("f")
	second, b := g.Definitions("g")
	return fmt.Sprintf("%s%s%s(assert (distinct %s %s))\n(check-sat)\n(get-value (%s))\n", text.String(), first, second, a, b, names.String())
}

// readModel reads ((x0 VALUE) …).
func readModel(ctx context.Context, text string, sorts []smt.Sort) (values []synth.Value, err error) {
	err = sexpr.Each(context.WithoutCancel(ctx), text, func(e sexpr.Expr) error {
		for _, pair := range e.Items {
			if len(pair.Items) == 2 && len(values) < len(sorts) {
				if v, _ := smt.ReadLiteral(pair.Items[1]); smt.SortOf(v) == sorts[len(values)] {
					values = append(values, v)
				}
			}
		}
		return nil
	})
	if err != nil || len(values) != len(sorts) {
		return nil, errors.New("cvc5 says that it differs on an input which could not be read")
	}
	return values, nil
}
