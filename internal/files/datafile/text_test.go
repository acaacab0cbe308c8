package datafile

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"syngar/internal/array"
	"syngar/internal/testenv"
	"syngar/synth"
)

// A sample is a file, the options to load it with, and either what it holds or
// "error: " and words of the message.
type sample struct{ ext, text, options, want string }

const synthFun = `(set-logic SLIA) (synth-fun f ((a String)) String ((Start String (a " ")))) `

func jsonTask(input string) string { return `{"examples": [{"input": ` + input + `, "output": 1}]}` }

var samples = []sample{
	{".csv", "1,2\n3,4\n", "", "[1 2; 3 4]"},
	{".csv", "\uFEFFMy data\r\n\r\nw,h\r\n1, 2\r\n,\r\n\"3\",4\r\n", "", "[1 2; 3 4]"},
	{".csv", "Title;;\nGr\xf6\xdfe;b;\n1,5;1.234,5;\n-3;4;\n", "", "[1.5 1234.5; -3 4]"},
	{".csv", "sep=|\n1|NaN\n−inf|1e3\n", "", "[1 NaN; -Inf 1000]"},
	{".csv", ",0,1\n0,5,6\n1,7,8\n", "", "[5 6; 7 8]"},
	{".csv", "\"1,234.5\",2\n", "", "[1234.5 2]"},
	{".csv", "1\n2\n", "", "[1; 2]"},
	{".txt", "# x y\n 1.5  2\n 3  4\n", "", "[1.5 2; 3 4]"},
	{".tsv", "1,5\t2\n", "", "[1.5 2]"},
	{".csv", "0,1\n5,6\n", "header", "[5 6]"},
	{".csv", "1,234;2\n", "decimal=,", "[1.234 2]"},
	{".csv", "1,234;2\n", "", "error: thousands or decimals"},
	{".csv", "1,5;2.5\n", "", "error: decimal mark"},
	{".csv", "1,2\n3\n", "", "error: line 2: the number of cells"},
	{".csv", "1,2\n3,4,5\n", "", "error: line 2: the number of cells"},
	{".csv", "1,,2\n", "", "error: column 2: the cell is empty"},
	{".csv", "1,2\n3,4\n5,x\n", "", `error: line 3: column 2: "x" is not a number`},
	{".csv", "#DIV/0!,2\n3,4\n", "", "error: line 1"},
	{".csv", "9007199254740993,1\n", "", "error: past 2^53"},
	{".csv", "\n", "", "error: empty"},
	{".csv", "1\n", "heder", "error: no option"},
	{".csv", "Input,Output\n\"Lee, Ann\",Ann\nx y, \n", "", `["Lee, Ann" -> "Ann" "x y" -> " "] []`},
	{".csv", "input, output\nab, a\n", "", `["ab" -> "a"] []`},
	{".csv", "phone,area\n1-2,1\n3-4,3\n5-6,5\n", "", `["1-2" -> "1" "3-4" -> "3" "5-6" -> "5"] []`},
	{".tsv", "a,b\tc\t5\" d\n", "", `[("a,b", "c") -> "5\" d"] []`},
	{".csv", "007,7\n", "text", `["007" -> "7"] []`},
	{".csv", "in,out\n", "noheader", `["in" -> "out"] []`},
	{".csv", "a;b,c\n", "sep=;", `["a" -> "b,c"] []`},
	{".csv", "a;b,c\n", "", "error: say which"},
	{".csv", "ab, a\ncd, c\n", "", "error: a space follows"},
	{".csv", "a,b\nc,d,e\n", "", "error: line 2"},
	{".csv", "a,b\n\"c,d\n", "", "error: line 2: a quote"},
	{".csv", "Jos\xe9,J\n", "", `["José" -> "J"] []`},
	{".csv", "\xc8\xe2\xe0\xed,\xc8\n", "encoding=cp1251", `["Иван" -> "И"] []`},
	{".csv", "\x93\x8c\x8b\x9e,\x93\x8c\n", "encoding=932", `["東京" -> "東"] []`},
	{".csv", "Jos\x82,J\n", "encoding=cp850", `["José" -> "J"] []`},
	{".csv", "a,b\n", "encoding=klingon", "error: no encoding"},
	{".csv", "Jos\xe9,J\n", "encoding=utf-8", "error: line 1 is not in the encoding"},
	{".csv", "Jos\xe9,J\nZoë,Z\n", "", "error: legacy code page"},
	{".csv", "Kunde,Nummer\nA-17,17\nB-4,4\n", "", `["A-17" -> "17" "B-4" -> "4"] []`},
	{".csv", "Guest,Surname\nAl Fox,Fox\nJo Li,Li\n", "", `["Al Fox" -> "Fox" "Jo Li" -> "Li"] []`},
	{".csv", "order 17,order\nitem 4,item\n", "", `["order 17" -> "order" "item 4" -> "item"] []`},
	{".csv", "Guests\nin,out\nAl Fox,Fox\nJo Li,\n\nEd Wu\n", "", `["Al Fox" -> "Fox"] [["Jo Li"] ["Ed Wu"]]`},
	{".csv", "# Exported\n# By me\nout,in\na,ab\n,cd\n", "", `["ab" -> "a"] [["cd"]]`},
	{".csv", "a,ab\n,cd\n,ef\n", "", `["ab" -> "a"] [["cd"] ["ef"]]`},
	{".csv", "ab,a\nc,\n", "empty", `["ab" -> "a" "c" -> ""] []`},
	{".csv", "in,out\nab,\n", "", "error: fill in a row"},
	{".csv", "in,out\n123,1\n456,\n", "", `["123" -> "1"] [["456"]]`},
	{".csv", "0042,42\n1234,1234\n", "", `["0042" -> "42" "1234" -> "1234"] []`},
	{".csv", "01,02\n", "numbers", "[1 2]"},
	{".csv", "id,name,result,who\n1,ab,a,me\n", "", `[("1", "ab") -> "a"] []`},
	{".csv", "name,initial,notes\nab,a,\ncd,c,late\n", "", `["ab" -> "a" "cd" -> "c"] []`},
	{".csv", "name,initial,city\nab,a,Rome\ncd,,Oslo\n", "", `["ab" -> "a"] [["cd"]]`},
	{".csv", "p,q,r\nab,a,b\n", "input=r output=1", `["b" -> "ab"] []`},
	{".csv", "in,out\nab,a\n", "output=z", `error: no column "z"`},
	{".csv", "in,out\n'=a,'007\n'a,b\n", "", `["=a" -> "007" "'a" -> "b"] []`},

	{".json", `{"version": 1, "x": [{}], "examples": [{"input": ["a", "\u00e9"], "output": ""}], "apply": [["b", "c"]]}`, "", `[("a", "é") -> ""] [["b" "c"]]`},
	{".json", jsonTask("9007199254740993"), "", "[9007199254740993 -> 1] []"},
	{".json", jsonTask(`{"data": [1.5, "NaN", "-Inf", 4], "shape": [2, 2]}`), "", "[[1.5 -Inf; NaN 4] -> 1] []"},
	{".json", `{"examples": 5, "version": 2}`, "", "error: version 2"},
	{".json", `{"examples": []}`, "", "error: no examples"},
	{".json", `{"examples": [{"input": 1}]}`, "", `error: needs both "input" and "output"`},
	{".json", `{"examples": [{"input": 1, "output": 2}], "apply": [["a", "b"]]}`, "", "error: number of inputs"},
	{".json", "{\n\"examples\": [,", "", "error: line 2: this is not valid JSON"},
	{".json", `{"examples": [`, "", "error: cut short"},
	{".json", jsonTask("1") + "{}", "", "error: more text"},
	{".json", jsonTask(`1, "input": 2`), "", "error: duplicate"},
	{".json", jsonTask("1.5"), "", "error: integer"},
	{".json", jsonTask("null"), "", "error: null is not a value"},
	{".json", jsonTask("[1, 2]"), "", `error: "shape"`},
	{".json", jsonTask(`{"shape": [2, 2], "data": [1]}`), "", "error: holds 4 elements"},
	{".json", jsonTask(`{"shape": [1e5, 1e5], "data": []}`), "", "error: limit of 16,000,000"},
	{".json", jsonTask(`{"shape": [1], "data": [9007199254740993]}`), "", "error: past 2^53"},
	{".json", jsonTask(`{"shape": [1], "data": [NaN]}`), "", "error: in quotes"},

	{".sl", synthFun + "; caf\xe9\n" + `(constraint (= (f "a""b;\n") "\u{41}\u0042")) (check-synth)`, "", `["a\"b;\\n" -> "AB"] []`},
	{".sl", `(synth-fun |g| ((a String) (b String)) String ((S String)) ((S String (a)))) (constraint (= "c" (g "a" "")))`, "", `[("a", "") -> "c"] []`},
	{".sl", `(synth-fun f ((x (_ BitVec 64))) (_ BitVec 64))`, "", "[] []"}, // these are left to the domain sygus
	{".sl", `(synth-fun f ((x Int)) String)`, "", "[] []"},
	{".sl", `(synth-inv inv ((x Int)))`, "", "[] []"},
	{".sl", synthFun + `(constraint (= (f a) a))`, "", "[] []"},
	{".sl", synthFun + `(constraint (= (f "a" "b") "c"))`, "", "[] []"},
	{".sl", synthFun + "\n(constraint (= (f \"a\") \"b\")", "", "error: line 2: this ( is never closed"},
	{".sl", synthFun, "", "error: no examples"},
	{".xlsx", "", "", "error: load reads"},
}

func (s sample) check(t *testing.T) {
	t.Helper()
	c, err := parse(t.Context(), s.ext, []byte(s.text), strings.Fields(s.options))
	var got string
	switch words, refused := strings.CutPrefix(s.want, "error: "); {
	case err != nil && refused && strings.Contains(err.Error(), words):
		return
	case err != nil:
		got = err.Error()
	case c.Task != nil:
		got = fmt.Sprint(c.Task.Examples, c.Task.Apply)
	default:
		got = c.Tensor.String()
	}
	if got != s.want {
		t.Errorf("%s %.200q:\ngot  %.200s\nwant %s", s.ext, s.text, got, s.want)
	}
}

func TestTextFormats(t *testing.T) {
	for _, s := range samples {
		s.check(t)
	}
}

func TestLimits(t *testing.T) {
	long := strings.Repeat("é", MaxCharacters+1)
	for _, s := range []sample{
		{".json", jsonTask(`"` + long + `"`), "", "error: 10,000 characters"},
		{".csv", long + ",b", "", "error: 10,000 characters"},
		{".sl", synthFun + `(constraint (= (f "` + long + `") ""))`, "", "error: 10,000 characters"},
		{".json", `{"examples": [` + strings.Repeat(`{"input":1,"output":2},`, MaxExamples+1), "", "error: 100,000 examples"},
		{".csv", strings.Repeat("a,b\n", MaxExamples+1), "", "error: 100,000 examples"},
		{".sl", synthFun + strings.Repeat(`(constraint (= (f "") ""))`, MaxExamples+1), "", "error: 100,000 examples"},
		{".json", `{"x":` + strings.Repeat("[", 100_000), "", "error: 200 levels"},
		{".sl", strings.Repeat("(", 100_000), "", "error: 200 levels"},
		{".csv", strings.Repeat("1,", array.MaxElements+1), "", "error: 16,000,000 elements"},
	} {
		s.check(t)
	}
}

func TestSkippedRowsAreNoted(t *testing.T) {
	c, err := parse(t.Context(), ".csv", []byte("Title\nw,h\n1,2\n"), nil)
	if err != nil || len(c.Notes) != 2 || !strings.Contains(c.Notes[0], "Title") || !strings.Contains(c.Notes[1], "w, h") {
		t.Errorf("got %v, %v", c, err)
	}
}

func TestInterrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, s := range append(binarySamples(), samples...) {
		if _, err := parse(ctx, s.ext, []byte(s.text), strings.Fields(s.options)); !strings.HasPrefix(s.want, "error") && !errors.Is(err, context.Canceled) {
			t.Errorf("%q: got %v", s.text, err)
		}
	}
}

func TestMarshalValueReadsBack(t *testing.T) {
	cube, err := array.New([]int{3, 2, 1}, []float64{1 << 60, -0.1, 1e300, math.NaN(), math.Inf(1), math.Inf(-1)})
	if err != nil {
		t.Fatal(err)
	}
	for _, v := range []synth.Value{cube, synth.Int(math.MinInt64), synth.Text("\"\\\n😀<"), synth.List{synth.Text("a"), synth.Text("")}} {
		text, err := MarshalValue(v)
		if err != nil {
			t.Fatal(err)
		}
		task, err := parseJSON(t.Context(), []byte(jsonTask(string(text))), false)
		if err != nil {
			t.Fatal(err)
		}
		if in := task.Examples[0].In; !v.Equal(in[0]) && !v.Equal(synth.List(in)) {
			t.Errorf("%s reads back as %v", text, in)
		}
	}
}

func TestSharedTasks(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(t, "tasks"), "*", "*.*"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("found %d tasks: %v", len(paths), err)
	}
	for _, path := range paths {
		if ext := filepath.Ext(path); ext == ".sl" || ext == ".json" {
			if task, err := ReadTask(t.Context(), path, false); err != nil || (task.SyGuS != "") != (ext == ".sl") {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
}

func benchmark(b *testing.B, ext, text string) {
	raw := []byte(text)
	for b.Loop() {
		if _, err := parse(b.Context(), ext, raw, nil); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkSyGuS400(b *testing.B) {
	benchmark(b, ".sl", synthFun+strings.Repeat("(constraint (= (f \"+106 769-858-438\") \"769\"))\n", 400))
}

func BenchmarkJSONMillion(b *testing.B) {
	benchmark(b, ".json", jsonTask(`{"shape": [1000, 1000], "data": [`+strings.Repeat("123456,", 999_999)+`1]}`))
}

func BenchmarkCSVMillion(b *testing.B) {
	benchmark(b, ".csv", strings.Repeat(strings.Repeat("123.5,", 99)+"1\n", 10_000))
}
