package cli

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"syngar/internal/testenv"
)

// expectFaults runs each file of a set of faults, and wants some texts of it. A "!" starts one that must be absent.
func expectFaults(t *testing.T, set string, wants map[string][]string, run func(t *testing.T, dir, name string) string) {
	dir := testenv.Shared(t, "faults/"+set)
	data, err := os.ReadFile(filepath.Join(dir, "expected.json"))
	var expected map[string]json.RawMessage
	if err != nil || json.Unmarshal(data, &expected) != nil {
		t.Fatal(err)
	}
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	for name, result := range expected {
		t.Run(name, func(t *testing.T) {
			text := run(t, dir, name)
			if wants[name] == nil {
				t.Errorf("nothing is wanted, for %s", result)
			}
			for _, want := range wants[name] {
				if part, absent := strings.CutPrefix(want, "!"); strings.Contains(squeeze(text), squeeze(part)) == absent {
					t.Errorf("want %q, for %s, in\n%s", want, result, text)
				}
			}
		})
	}
}

func runCell(t *testing.T, dir, name string) string { return runBinary(t, dir, "run", name) }

func TestFaultsOfArrays(t *testing.T) {
	const chance = "Fits, but probably by chance"
	expectFaults(t, "arrays", map[string][]string{
		"nan-mean-fits-anything.syn":        {"No program"},
		"nan-column-max.syn":                {"Solved", "In MATLAB: max(x, [], 1) At"},
		"nan-max-matlab-code.syn":           {"y(any(isnan(x), 1)) = NaN;"},
		"mask-half-rounds-both-ways.syn":    {chance, "1 0 0 1 1 1 0 1 0 0", "!0.5"},
		"mask-any-is-mean.syn":              {"max(x, [], 2)"},
		"scalar-max-is-index.syn":           {chance, "Ambiguous. Max(id(x), [2]) fits too"},
		"unused-input.syn":                  {"does not use x1"},
		"group-count-before-group-size.syn": {"In MATLAB: t1 = reshape(x, 4, []);"},
		"shift-two-is-half.syn":             {"In NumPy: np.roll(x, 2, axis=0)"},
		"zeros-between-groups.syn":          {"Solved", "Slice(Reshape(Pad(Reshape(", "In MATLAB: t1 = reshape(x, 5, []);"},
		"torch-mean-double.syn":             {"In torch: x.mean(dim=0)"},
		"matlab-pad-loses-class.syn":        {"'like', x)"},
		"matlab-diag-of-one-row.syn":        {"diag makes a matrix of a single row"},
		"apply-shape-one-column.syn":        {"2×1 array 8 10"},
		"apply-other-reading-json.syn":      {"This is by one that does: the output has 2 rows."},
		"uneven-groups-pass.syn":            {"In NumPy: x.reshape(-1, 2 * x.shape[1] * x.shape[2])"},
		"code-computes-twice.syn":           {"reshape(x.shape[1], -1, x.shape[3])"},
		"new-axis-by-windows.syn":           {"In NumPy: np.tile(x, (1, 4)).reshape(2 * x.shape[0], 2, -1)", "!window"},
		"einops-repeat.syn":                 {"repeat(x, 'h w -> h (w p)', p=2)"},
		"name-then-out-prompt.syn":          {"B = 2×2 array 1 2 3 4"},
		"name-then-r-prompt.syn":            {"A = 1×2 array 1 2"},
		"python-float-nan.syn":              {"1 2 NaN"},
		"list-comprehension.syn":            {"comprehensions are not run"},
		"numpy-of-a-tensor.syn":             {"0 0 1 1 2 2 3 3 4 4 5 5 2×3 array 0 1 2 3 4 5"},
		"mask-by-chance.syn":                {chance, "would settle it", "does not use x2", "!Solved"},
	}, runCell)
}

func TestFaultsOfScripts(t *testing.T) {
	expectFaults(t, "scripts", map[string][]string{"huge-replace.syn": {"limit of 1,000,000"}, "times-equals.syn": {"[5, 14]"}}, runCell)
}

func TestFaultsOfRows(t *testing.T) {
	expectFaults(t, "rows", map[string][]string{
		"comment-column-ignored.csv":    {"2,where is order 9920,9920"},
		"input-right-of-output.csv":     {"Bo,bo.chan@x.org,Chan"},
		"next-example-moves-output.csv": {"Bo Chan,Chan,IT", "Cy Dunn,Dunn,IT", `nothing from "Dept"`},
		"month-constant.json":           {`doubtful: it has "Apr" where the examples have "Mar"`},
		"zero-padding.json":             {`"090210" (doubtful`, `"0501" (doubtful`},
		"padding-no-hint.json":          {"need padding"},
		"replace-memorises.json":        {`"weight 310" (doubtful`},
		"stray-spaces.json":             {`"cy.dunn." (doubtful`, `"ed..fox" (doubtful`, `gold" (doubtful`},
		"space-in-example.json":         {`example 2, "Chan ", has a trailing space`},
		"marks-not-in-file.csv":         {`Name,Surname,remark Ann Lee,Lee, Mary Jo Smith,Jo Smith,"doubtful: or ""Smith"""`},
		"price-column-mixed.csv":        {"Pie $12.25,'12.25", "Jam $3.10,'3.10"},
		"sep-line.csv":                  {"<sep=, Name,Surname,remark"},
		"header-as-example.csv":         {"taken for the header", "Jan Koch;Koch"},
		"lookup-called-arithmetic.json": {"look-up table", "!arithmetic"},
		"right-example-blamed.json":     {"look-up table", "!does not fit"},
		"blank-row-in-paste.syn":        {`1 "Cy Dunn" "Dunn" 3 "Di Evans" "Evans"`},
		"tsv-leading-quote.tsv":         {`"""Big"" pipe 12",12`, "Hose 8,8"},
		"real-apostrophe.csv":           {"2009,'09", "2015,'15"},
		"formula-guard.csv":             {`"k:x;=1+1","x;=1+1"`, "k:＝1+1,'＝1+1"},
	}, func(t *testing.T, dir, name string) string {
		if filepath.Ext(name) == ".syn" {
			return runCell(t, dir, name)
		}
		out := filepath.Join(t.TempDir(), "out.csv")
		text := runBinary(t, dir, "solve", name, "-o", out, "--marks")
		written, _ := os.ReadFile(out) // There is none without a program.
		return text + "<" + string(written)
	})
}

func TestJSONSaysWhatIsAGuess(t *testing.T) {
	row := func(data string) string { return `{"shape": [6], "data": [` + data + `]}` }
	mask := filepath.Join(t.TempDir(), "mask.json")
	task := `{"examples": [{"input": [` + row("5,8,0,3,0,9") + "," + row("1,1,0,1,0,1") + `], "output": {"shape": [4], "data": [5,8,3,9]}}]}`
	if err := os.WriteFile(mask, []byte(task), 0o600); err != nil {
		t.Fatal(err)
	}
	dir := testenv.Shared(t, "faults")
	for path, wants := range map[string][]string{
		mask:                              {`"status":"solved"`, `"chance":"The output holds`, `"unused":["x2"]`},
		"arrays/apply-other-reading.json": {`"warnings":[{"apply":0,"message":"Not every reading fits`},
		"rows/month-constant.json":        {`"doubtful":[{"index":0,"output":null,"program":"","unlike":"it has`, `"next_example":0`},
	} {
		text := runBinary(t, dir, "solve", path, "--json")
		for _, want := range wants {
			if !strings.Contains(text, want) || path != mask && strings.Contains(text, `"chance"`) {
				t.Errorf("want %s in %s", want, text)
			}
		}
	}
}

// Whichever row is filled in next, the same column is the output; and what is written is read back as it was.
func TestATableKeepsItsOutputAndItsText(t *testing.T) {
	dir := t.TempDir()
	for _, c := range [][2]string{
		{"Name,Surname,Initial\nAnn Lee,Lee,A\nBo Chan,,B\nCy Dunn,Dunn,C\n", "Bo Chan,Chan,B"},
		{"First,Email,Last\nAnn,ann.lee@x.org,Lee\nBo,,Chan\nCy,cy.dunn@x.org,Dunn\n", "Bo,bo.chan@x.org,Chan"},
		{"First,Middle,Last,Full\nAnn,Jo,Lee,Ann|Jo|Lee\nBo,,Chan,Bo||Chan\nCy,Al,Dunn,Cy|Al|Dunn\n", `to "Full"`},
		{"Code,Short,Group\nab-1,a1x,x\nab-1,a1y,y\ncd-2,,z\n", "cd-2,c2z,z"},
		{"in,out\n'tis so,'tis\n'15 at,'15\n'em all,\n", "'15 at,'15\n'em all,'em"},
		{"Item,Price\nTea $1.50,'1.50\nPie $12.25,'12.25\nJam $3.15,\n", "Tea $1.50,'1.50\nPie $12.25,'12.25\nJam $3.15,'3.15"},
		{"Item,Price\nTea $1.50,'1.50\nPie $12.25,12.25\nJam $3.15,\n", "Pie $12.25,'12.25\nJam $3.15,'3.15"},
	} {
		if err := os.WriteFile(filepath.Join(dir, "in.csv"), []byte(c[0]), 0o600); err != nil {
			t.Fatal(err)
		}
		text := runBinary(t, dir, "solve", "in.csv", "-o", "out.csv", "--table", "sep=,")
		if written, _ := os.ReadFile(filepath.Join(dir, "out.csv")); !strings.Contains(text+string(written), c[1]) {
			t.Errorf("want %s of\n%s\nin %s%s", c[1], c[0], text, written)
		}
	}
}

func TestTopTrustAndTheClosestProgram(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"nine.json": `{"examples": [{"input": 1, "output": 9}]}`,
		"none.json": `{"examples": [{"input": 1, "output": 3}, {"input": 2, "output": 6}, {"input": 5, "output": 14}]}`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	faults := testenv.Shared(t, "faults/search")
	for want, args := range map[string][]string{
		`"programs":[{"program":"(id(x) + 2) * 3","cost":3,`: {"nine.json", "--top", "2", "--json"},
		`"input":"3"}]`:                      {"nine.json", "--top", "2", "--json"},
		"on 3 it gives 27, and the first 15": {"nine.json", "--top", "2"},
		"--top takes a number from 1 to 100": {"nine.json", "--top", "0"},
		`"closest":{"program":"id(x) * 3","fits":2,"wrong":[2],"complete":true}`: {"none.json", "--json"},
		"taken on trust":                   {filepath.Join(faults, "parity.json"), "--trust"},
		"no program of up to 12 operators": {filepath.Join(faults, "confirm.json"), "--trust"},
		`"status":"solved","program":"x"`:  {filepath.Join(faults, "unit-cycle.json"), "--json"},
	} {
		if text := runBinary(t, dir, append([]string{"solve"}, args...)...); !strings.Contains(text, want) {
			t.Errorf("want %s of %v in %s", want, args, text)
		}
	}
}
