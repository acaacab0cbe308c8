package datafile

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"

	"syngar/internal/array"
	"syngar/internal/array/nd"
	"syngar/synth"
)

// MarshalValue returns v in the JSON form of a task file, and null for nil.
func MarshalValue(v synth.Value) (json.RawMessage, error) {
	switch v := v.(type) {
	case nil, synth.Int, synth.Bool, synth.Text, json.Marshaler:
		return json.Marshal(v)
	case synth.BigInt:
		return json.RawMessage(v.String()), nil
	case *array.Tensor:
		return marshalTensor(v), nil
	case synth.List:
		items := make([]json.RawMessage, len(v))
		for i, item := range v {
			var err error
			if items[i], err = MarshalValue(item); err != nil {
				return nil, err
			}
		}
		return json.Marshal(items)
	}
	return nil, fmt.Errorf("the value %s has no JSON form", v)
}

func marshalTensor(t *array.Tensor) []byte {
	out := []byte(`{"shape":[` + nd.Join(t.Shape(), 0, ","))
	if t.IsBlank() {
		return append(out, "]}"...)
	}
	out = append(out, `],"data":[`...)
	for i, x := range t.Data() {
		if i > 0 {
			out = append(out, ',')
		}
		switch {
		case t.Labels() != nil || math.IsNaN(x) || math.IsInf(x, 0):
			out = strconv.AppendQuote(out, t.Entry(i))
		case x == math.Trunc(x) && math.Abs(x) < 1<<63:
			out = strconv.AppendInt(out, int64(x), 10)
		default:
			out = strconv.AppendFloat(out, x, 'g', -1, 64)
		}
	}
	return append(out, "]}"...)
}
