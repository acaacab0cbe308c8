package values

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"syngar/internal/array"
	"syngar/kernel/internal/ast"
)

// A dtype is one of NumPy's element types. Every element is kept as a 64-bit
// float, so a type matters only for the values that it changes.
type dtype struct {
	kind byte // 'f', 'i', 'u' or 'b', as NumPy has them
	bits int
}

func elementType(name string) (dtype, bool) {
	switch name {
	case "float", "double", "single", "half", "bfloat16":
		return dtype{'f', 64}, true
	case "int", "int_", "long":
		return dtype{'i', 64}, true
	case "bool", "bool_":
		return dtype{'b', 1}, true
	}
	code := strings.TrimLeft(name, "<>|=")
	kind := strings.TrimRight(code, "0123456789")
	size, err := strconv.Atoi(code[len(kind):])
	switch {
	case err != nil || size == 0 || size > 128:
	case kind == "float" || kind == "int" || kind == "uint":
		return dtype{kind[0], size}, true
	case kind == "f" || kind == "i" || kind == "u":
		return dtype{kind[0], 8 * size}, true
	}
	return dtype{}, false
}

// typed returns t as NumPy's result, converted to the call's dtype= if it has one.
func (c *call) typed(t *array.Tensor) Result {
	x := c.keyword("dtype")
	var name string
	switch x := x.(type) {
	case nil:
		return fromNumPy(t)
	case *ast.Name:
		name = x.Name
	case *ast.Attr:
		name = x.Name.Text
	case *ast.String:
		name = x.Value
	}
	typ, ok := elementType(name)
	if !ok {
		failf(x.Start(), "this is not a type of real numbers, such as int, uint8, float32 or bool")
	}
	if typ.kind == 'f' {
		return fromNumPy(t)
	}
	low, high := 0.0, math.Ldexp(1, typ.bits)
	if typ.kind == 'i' {
		low, high = -high/2, high/2
	}
	data := slices.Clone(operand{Result{Value: t}, c.pos}.numbers())
	for i, v := range data {
		if data[i] = math.Trunc(v); typ.kind == 'b' && v != 0 {
			data[i] = 1
		}
		if math.IsNaN(data[i]) || data[i] < low || data[i] >= high {
			failf(x.Start(), "%v does not fit in the type %s", v, name)
		}
	}
	return fromNumPy(build(c.pos, t.Shape(), data, nil))
}
