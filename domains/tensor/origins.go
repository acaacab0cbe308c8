package tensor

import (
	"fmt"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

func (d dialect) RowMajor() bool { return d.rowMajor }

func (d dialect) Numbered(v synth.Value) (synth.Value, string) {
	t := v.(*Tensor)
	data := make([]float64, t.Len())
	for i := range data {
		data[i] = float64(i + d.base())
	}
	numbered := array.Wrap(d.layout(t.Shape()), data, nil)
	if d.rowMajor {
		return array.Transposed(numbered), fmt.Sprintf("np.arange(%d).reshape(%s)", len(data), nd.Join(t.Shape(), 0, ", "))
	}
	return numbered, fmt.Sprintf("reshape(1:%d, %v)", len(data), t.Shape())
}

func (dialect) Repeats(v synth.Value) bool { return array.Repeats(v.(*Tensor)) }
