package values

import (
	"math"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

func (e *evaluator) colonRange(x *ast.Range) Result {
	from, step := e.operand(x.From).scalar(), 1.0
	if x.Step != nil {
		step = e.operand(x.Step).scalar()
	}
	to := e.operand(x.To).scalar()
	if math.IsNaN(from) || math.IsNaN(step) || math.IsNaN(to) {
		return number(math.NaN())
	}
	n := 0.0
	if step > 0 && from <= to || step < 0 && from >= to {
		n = math.Floor((to-from)/step) + 1
		// Rounding must not cost 0:0.1:0.3 its last element.
		const slack = 3 * 0x1p-52
		if math.Abs(from+n*step-to) < min(slack*max(math.Abs(from), math.Abs(to)), math.Abs(step)/2) {
			n++
		}
	}
	data := progression(x.Pos, from, step, n)
	if last := len(data) - 1; last >= 0 && (data[last]-to)*step > 0 {
		data[last] = to
	}
	return Result{Value: build(x.Pos, []int{1, len(data)}, data, nil)}
}

// progression returns n numbers, step apart.
func progression(pos ast.Pos, from, step, n float64) []float64 {
	if math.IsNaN(n) || n > array.MaxElements {
		failf(pos, "a range of %.15g elements is past the limit of 16,000,000", n)
	}
	data := make([]float64, int(max(n, 0)))
	for i := range data {
		if data[i] = from; i > 0 {
			data[i] += float64(float64(i) * step) // The conversion forbids a fused multiply-add.
		}
	}
	return data
}
