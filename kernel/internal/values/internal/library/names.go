package library

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"syngar/internal/array"
	"syngar/internal/syntax/spell"
	"syngar/kernel/internal/ast"
	"syngar/kernel/internal/values/internal/value"
)

// A row describes a function. One without help is left out of lists and suggestions.
type row struct {
	name        string
	least, most int    // arguments given by position
	keywords    string // the names that it takes as name=value
	run         func(*Call) value.Result
	help        string
	example     string
}

const many = math.MaxInt

// A Function is MATLAB's or NumPy's.
type Function struct {
	row
	dialect array.Dialect
}

func find(rows []row, d array.Dialect, name string) (Function, bool) {
	i := slices.IndexFunc(rows, func(r row) bool { return r.name == name })
	if i < 0 {
		return Function{}, false
	}
	return Function{rows[i], d}, true
}

func among(name, names string) bool { return slices.Contains(strings.Fields(names), name) }

// Plain returns the function that a name without a module calls.
func Plain(name string) (Function, bool) {
	if among(name, "arange range array Array DeviceArray tensor matrix") {
		return NumPy(name)
	}
	return find(matlabRows, array.MATLAB, name)
}

// NumPy finds a function by its name in NumPy, or by its twin's there or in another library.
func NumPy(name string) (Function, bool) {
	for own, twins := range numpyTwins {
		if among(name, twins) {
			return find(numpyRows, array.NumPy, own)
		}
	}
	return find(numpyRows, array.NumPy, name)
}

// Takes reports whether a name=value may be given.
func (f Function) Takes(keyword string) bool { return among(keyword, f.keywords) }

// takesArrays reports whether the first argument is a list of arrays, whose shapes may differ.
func (f Function) takesArrays() bool { return among(f.name, "concatenate stack hstack vstack") }

// IsMethod reports whether one of NumPy's functions also works as x.f(…).
func (f Function) IsMethod() bool {
	return !f.takesArrays() && !among(f.name, "arange zeros ones eye full where insert sort bincount flatnonzero isin take_along_axis")
}

// Misused returns an error that has the function's example as its mend.
func (f Function) Misused(pos ast.Pos, format string, args ...any) *ast.Error {
	return ast.Errorf(pos, format, args...).Mendf("for instance: %s", f.example)
}

// Differs reports whether a module's function may not do as its twin in NumPy does.
func Differs(module, name string) bool {
	const tensorFlow = "constant Tensor Variable convert_to_tensor range zeros ones eye reshape transpose concat stack expand_dims squeeze"
	return module == "tensorflow" && !among(name, tensorFlow) || module == "torch" && among(name, "range sort") || strings.HasPrefix(module, "torch.")
}

// Foreign returns the language that a name belongs to if that is R or pandas, and otherwise "".
func Foreign(name string) string {
	switch {
	case among(name, "c t aperm cbind rbind seq seq_len rep rev dim nrow ncol byrow dimnames library sapply lapply frame"):
		return "R"
	case among(name, "DataFrame Series iloc loc values to_numpy pivot pivot_table melt unstack groupby read_csv"):
		return "pandas"
	}
	return ""
}

// UnknownMember explains a name after a dot that is not NumPy's, or is not used as NumPy uses it.
func UnknownMember(name ast.Word) *ast.Error {
	if Foreign(name.Text) == "pandas" {
		return ast.Foreign(name.Pos, "pandas")
	}
	names := []string{"T", "shape", "ndim", "size"}
	for _, r := range listed(numpyRows) {
		if r.name == name.Text {
			return Function{row: r}.Misused(name.Pos, "%s is a function, and is not used this way", r.name)
		}
		names = append(names, r.name)
	}
	err := ast.Errorf(name.Pos, "%s is not among the parts of NumPy that are known here", ast.Clip(name.Text))
	if near := spell.Nearest(name.Text, names); near != "" {
		return err.Mendf("did you mean %s?", near)
	}
	return err.Mendf("print the array in Python and paste it, or save it with np.save and load it")
}

func listed(rows []row) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.help == "" })
}

// A Builtin describes a function for completion and help.
type Builtin struct {
	Name    string // as it is typed: "reshape", "np.flip"
	Help    string // one line
	Example string // an expression that runs in an empty session, load's aside
}

// Builtins returns the functions, sorted by name.
func Builtins() (list []Builtin) {
	for _, r := range listed(matlabRows) {
		list = append(list, Builtin{r.name, r.help, r.example})
	}
	for _, r := range listed(numpyRows) {
		list = append(list, Builtin{"np." + r.name, r.help, r.example})
		if among(r.name, "arange array") {
			list = append(list, Builtin{r.name, r.help, strings.TrimPrefix(r.example, "np.")})
		}
	}
	slices.SortFunc(list, func(a, b Builtin) int { return cmp.Compare(a.Name, b.Name) })
	return list
}
