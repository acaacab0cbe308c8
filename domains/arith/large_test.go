package arith_test

import (
	"math"
	"testing"

	"syngar/domains/arith"
	"syngar/synth"
)

func TestEveryResultThatFitsIsDefined(t *testing.T) {
	for in, out := range map[synth.Int]synth.Int{math.MaxInt64 - 2: math.MaxInt64, 1<<62 - 1: math.MaxInt64 - 1, -1 << 62: math.MinInt64} {
		task, _ := arith.Task(synth.Example{In: []synth.Value{in}, Out: out})
		if trace, err := synth.Learn(t.Context(), task, synth.Options{}); err != nil || trace.Program == nil || trace.Program.Size() != 1 {
			t.Errorf("%d -> %d: %v, %s", in, out, err, trace.Reason)
		}
	}
}
