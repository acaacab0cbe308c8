package text_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"syngar/domains/text"
	"syngar/internal/ask/proofcheck"
	"syngar/internal/ask/soundness"
	"syngar/internal/syntax/notation"
	"syngar/internal/testenv"
	"syngar/synth"
)

// rows reads examples written as "in|in>out", with " ; " between them.
func rows(written string) (list []synth.Example) {
	for row := range strings.SplitSeq(written, " ; ") {
		in, out, _ := strings.Cut(row, ">")
		e := synth.Example{Out: synth.Text(out)}
		for field := range strings.SplitSeq(in, "|") {
			e.In = append(e.In, synth.Text(field))
		}
		list = append(list, e)
	}
	return list
}

// Each has examples to learn from, and then some that are held back.
var everyday = [][2]string{
	{"ann lee>Ann Lee", "bob ray>Bob Ray ; élodie o'hara-öz>Élodie O'Hara-Öz ; ǆuro ame\u0301lie>ǅuro Ame\u0301lie ; ΟΔΟΣ ΑΣ>Οδος Ας ; иван ßen>Иван Ssen"},
	{"rené>RENÉ", "straße>STRASSE ; ёж ǆ>ЁЖ Ǆ ; ᾳ ŉ>ΑΙ ʼN ; 東京>東京"},
	{"ÉCOLE>école", "ΟΔΟΣ ΣΟ>οδος σο ; İZ>i̇z ; ЁЖ>ёж"},
	{"John|Smith>jsmith@example.com", "Élodie|Li>éli@example.com"},
	{"John Smith>john.smith@example.com", "Al Wu>al.wu@example.com"},
	{"john.smith@x.org>John Smith", "al.wu@mail.net>Al Wu"},
	{"ann lee>AL", "bob ray>BR"},
	{"Ann Lee>LEE, Ann", "Bo Chan>CHAN, Bo"},
	{"hello world>Hello world", "good night all>Good night all"},
	{"  Ann Lee >Ann Lee", "Bo>Bo ; \u00a0 Cy D\t>Cy D"},
	{" ann  >Ann", "bo chan >Bo Chan"},
	{"a   b  c>a b c", "x  y>x y ; p q     r s>p q r s"},
	{"**a*b*>a*b ; *c***>c", "d>d ; ****e*f>e*f"},
	{"xxabxc>abxc ; xxxd>d", "xe>e"},
	{"1.500>1.5 ; 2.250>2.25", "3.1000>3.1"},
	{"ID-0042>42 ; ID-0107>107", "ID-9000>9000"},
	{"a-b-c>a_b_c", "d>d ; e-f-g-h>e_f_g_h"},
	{"1,234,567>1234567", "1,000>1000"},
	{"(555) 010-0199>5550100199 ; 555.123.4567>5551234567", "555 777 1234>5557771234"},
	{"Hello, Big World>hello-big-world ; A cat>a-cat", "One: two, three four>one-two-three-four"},
	{"red colour>red color ; colour of it>color of it", "a colour b>a color b ; none>none"},
	{"banana>bonono", "papaya>popoyo"},
	{"12 Main Street NW>12 Main St NW ; 4 Elm Street>4 Elm St ; 9 Oak Road>9 Oak Road", "7 Old Bay Street S>7 Old Bay St S"},
	{"Nora Quill>NoQu", "Carl Thornton>CaTh"},
	{"Ann Leeson>Lee ; Benedict Chan>Cha", "Cy Dunnigan>Dun"},
	{"20240305>2024-03-05", "19991231>1999-12-31"},
	{"20240305>Due on 05/03/2024", "19991231>Due on 31/12/1999"},
	{"5551234567>(555) 123-4567", "0125550101>(012) 555-0101"},
	{"ABCDEFG>CDE", "TUVWXYZ>VWX"},
	{"GB29NWBK601613>NWBK", "DE44ABCD500105>ABCD"},
	{"January>Jan", "October>Oct"},
	{"Maria Santos>Dear M. Santos, it is late", "Tom Reed>Dear T. Reed, it is late"},
	{"Hilary Stone>Hi Hilary, see you at one", "Tom Reed>Hi Tom, see you at one"},
	{"Isle of Man>To you, Isle of Man, I", "Oslo>To you, Oslo, I"},
	{"45%>Pay now and take 45% now", "$3>Pay now and take $3 now"},
	{"cat>cats", "horse>horses"},
	{"田中>田中様", "佐々木>佐々木様"},
	{"Lee, Ann>Ann Lee ; Jo Wu>Jo Wu ; Chan, Bo>Bo Chan", "Dunn, Cy>Cy Dunn ; Ed van Fox>Ed van Fox"},
	{"lee, ann>Ann LEE ; Jo Wu>Jo Wu ; chan, bo>Bo CHAN", "dunn, cy>Cy DUNN ; Ed Fox>Ed Fox"},
	{"a@b.org>mail ; 555>phone ; cd@e.net>mail ; 12-34>phone", "x@y>mail ; 9>phone"},
	{"www.a.org>http://www.a.org ; http://b.net>http://b.net ; c.com>http://c.com ; http://www.dd.io>http://www.dd.io", "e.fr>http://e.fr ; http://f.de>http://f.de"},
	{"a.txt>text a ; b.png>image b ; cc.txt>text cc ; dd.png>image dd ; e.mp3>sound e ; ff.mp3>sound ff", "gg.png>image gg ; h.mp3>sound h ; i.txt>text i"},
	{"123>#123 ; abc>ABC ; 45>#45 ; de>DE", "6>#6 ; xyz>XYZ"},
	{"Ann Lee>Ann Lee ; Bo Jay Chan>Bo J. Chan ; Cy Dunn>Cy Dunn ; Edna May Fox>Edna M. Fox", "Al Wu>Al Wu ; Jo Ann Li>Jo A. Li"},
	{"Ann|Lee>Lee, Ann ; Cher|>Cher ; Bo|Chan>Chan, Bo ; Sting|>Sting", "Cy|Dunn>Dunn, Cy ; Bono|>Bono"},
	{"(12)>-12 ; 7>7 ; (305)>-305 ; 41>41", "(9)>-9 ; 100>100"},
}

func TestEverydayTasks(t *testing.T) {
	var cases []pythonCase
	for _, task := range everyday {
		trace, all := learn(t, rows(task[0])), rows(task[0]+" ; "+task[1])
		if !fits(trace.Program, all) {
			t.Errorf("%s: %s does not fit %s", task[0], trace.Program, task[1])
			continue
		}
		if again, err := notation.Program(trace.Task.Domain, trace.Program.String()); err != nil || again.Cost() != trace.Program.Cost() {
			t.Errorf("%s reads back as %v, %v", trace.Program, again, err)
		}
		for _, it := range trace.Iterations[:len(trace.Iterations)-1] {
			if err := proofcheck.Check(trace.Task.Domain, it.Candidate, it.Proof, all[it.Counterexample]); err != nil {
				t.Errorf("%s, iteration %d: %v", task[0], it.Number, err)
			}
		}
		cases = append(cases, newPythonCase(trace.Task, trace.Program, all))
	}
	runPython(t, cases)
}

func TestExamplesAreNotMemorised(t *testing.T) {
	for _, written := range []string{
		"New York>NY ; Texas>TX",
		"a>x ; b>y ; c>z ; d>w",
		"Ann Lee>Lee ; Bo Chan>Chan ; Cy Dunn>Cy ; Ed Fox>Fox",
		"Ann Lee>Lee ; Bo Chan>Chen ; Cy-Al Dunn>Dunn ; Ed Fox>Fox",
		"1 2>3 ; 10 5>15 ; 7 70>77 ; 4 4>8",
		"one>1 ; two two>2 ; three!>3",
	} {
		task, _ := text.WideTask(rows(written)...)
		if trace, err := synth.Learn(t.Context(), task, synth.Options{}); err != nil || trace.Status != synth.NoProgram {
			t.Errorf("%s: %v, %s, %s", written, err, trace.Status, trace.Program)
		}
	}
}

func TestBranchesAreSoundAndEnginesAgree(t *testing.T) {
	task, _ := text.WideTask(rows("a, B>B a ; cd>CD ; e, Fg>Fg e ; h>H ; 1-2>12")...)
	if report, err := soundness.Check(t.Context(), task); err != nil || len(report.Bugs) > 0 {
		t.Errorf("%v, %+v", err, report)
	}
	least := learn(t, task.Examples).Program
	for _, o := range []synth.Options{{Engine: synth.CFTA}, {Engine: synth.Enum}, {Refine: synth.RefinePaper}} {
		trace, err := synth.Learn(t.Context(), task, o)
		if err != nil || trace.Program == nil || trace.Program.Cost() != least.Cost() || !strings.HasPrefix(least.String(), "If(") {
			t.Errorf("%+v: %v, %s, and not %s", o, err, trace.Program, least)
		}
	}
}

var (
	ordinary = strings.Fields(`Dear Hello Hi Thanks Please Note Your The We I a an the at on in of to is it as or and for from with was has will may
		be are not our your order account invoice total due sent ready late room team mail art an name man ran son more 30 2 days SELECT WHERE ID`)
	fieldKinds = [][]string{
		strings.Fields("Maria Tom Hilary Theo Wendy Ivan Anna Simon Élodie Martin Isaac Нора Al"),
		strings.Fields("Santos Reed Norton Andersson O'Neil Inman Orr Dearborn Li Toth"),
		{"INV-20418", "A7", "X-300-B", "77301", "PO/2291"},
		{"2024-03-05", "1999-12-31", "7/4/2021"},
		{"New York", "Isle of Man", "Rio de Janeiro", "Oslo"},
		{"martin@mail.org", "jo.ann@art.example.com"},
		{"$12.50", "45%", "1,204.75"},
		{"green tea", "pears", "iron nails"},
	}
)

// template returns four examples of ordinary words around one to four fields.
func template(r *rand.Rand) []synth.Example {
	words := func(least int) (s string) {
		for range least + r.IntN(5) {
			s += ordinary[r.IntN(len(ordinary))] + []string{" ", " ", " ", " ", ", ", ": ", ". "}[r.IntN(7)]
		}
		return s
	}
	kinds := r.Perm(len(fieldKinds))[:1+r.IntN(4)]
	format := words(1)
	for _, field := range r.Perm(len(kinds)) {
		format += fmt.Sprintf([]string{"%%[%d]s ", "%%[%d]s, ", "'%%[%d]s' ", "(%%[%d]s) "}[r.IntN(4)], field+1) + words(0)
	}
	list := make([]synth.Example, 4)
	for i := range list {
		var values []any
		for _, kind := range kinds {
			value := fieldKinds[kind][r.IntN(len(fieldKinds[kind]))]
			values, list[i].In = append(values, value), append(list[i].In, synth.Text(value))
		}
		list[i].Out = synth.Text(strings.TrimSpace(fmt.Sprintf(format, values...)))
	}
	return list
}

func TestTemplatesFromOneExample(t *testing.T) {
	testenv.Long(t)
	r := rand.New(rand.NewPCG(16, 1))
	var cases []pythonCase
	for range 100 {
		all := template(r)
		trace := learn(t, all[:1])
		if !fits(trace.Program, all) {
			t.Errorf("%s gives %s", all[0], trace.Program)
			continue
		}
		cases = append(cases, newPythonCase(trace.Task, trace.Program, all))
	}
	runPython(t, cases)
}

func BenchmarkTemplate(b *testing.B) {
	for _, sentences := range []int{1, 10, 100} {
		b.Run(fmt.Sprint(sentences), func(b *testing.B) {
			list := rows("Maria|Santos|INV-20418>Dear Maria Santos, " + strings.Repeat("please pay at your earliest convenience. ", sentences) + "It is INV-20418.")
			for b.Loop() {
				learn(b, list)
			}
		})
	}
}
