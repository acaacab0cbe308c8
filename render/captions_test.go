package render

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"syngar/domains/arith"
	"syngar/domains/script"
	"syngar/domains/tensor"
	"syngar/domains/tensor/wide"
	"syngar/domains/text"
	"syngar/internal/ask/explore"
	doc "syngar/internal/output/document"
	"syngar/synth"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

const gates = `
rule("w := id(x1)", lambda x: x)
rule("w := id(x2)", lambda x: x)
rule("w := not(w)", lambda a: 15 ^ a)
rule("w := and(w, w)", lambda a, b: a & b)
size(12)
bit = feature("$[{}]", lambda w, i: w >> i & 1, at = range(4))
transformer("not", [bit], lambda p: bit(p[0], 1 - p[1]))
transformer("and", [bit, bit], lambda p, q: bit(p[0], p[1] & q[1]) if p[0] == q[0] else None)
`

func example(out synth.Value, in ...synth.Value) synth.Example {
	return synth.Example{In: in, Out: out}
}

// randomTask returns a small task of the kind-th domain.
func randomTask(t *testing.T, r *rand.Rand, kind int) synth.Task {
	switch kind % 5 {
	case 0:
		n := synth.Int(3 + r.IntN(40))
		return must(arith.Task([]synth.Example{example(n, synth.Int(1)), example(2*n, synth.Int(2))}[:1+r.IntN(2)]...))
	case 1:
		join := []string{"%[2]s", "%[1]s!", "%[2]s-%[1]s"}[r.IntN(3)]
		return must(text.Task(example(synth.Text(fmt.Sprintf(join, "ab", "Cd")), synth.Text("ab Cd")), example(synth.Text(fmt.Sprintf(join, "e", "Fgh")), synth.Text("e Fgh"))))
	case 2:
		return must(must(script.Compile(t.Context(), gates, nil)).Task(example(synth.Int(r.IntN(16)), synth.Int(10), synth.Int(12))))
	}
	in := must(tensor.New([]int{2, 3, 2}, []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}))
	out := must(must(in.Flip(r.IntN(4)).Permute(r.Perm(3))).Reshape([]int{4, 3}))
	return must([]func(...synth.Example) (synth.Task, error){tensor.Task, tensor.NumPyTask}[kind%5-3](example(out, in)))
}

// tooLargeToCount returns a task whose candidates are larger than the programs that are counted.
func tooLargeToCount() synth.Task {
	data := make([]float64, 24*30)
	for i := range data {
		data[i] = float64(i + 1)
	}
	in := must(tensor.New([]int{24, 30}, data))
	return must(tensor.Task(example(must(must(must(in.Reshape([]int{4, 6, 5, 6})).Permute([]int{0, 2, 1, 3})).Reshape([]int{20, 36})), in)))
}

func solved(t *testing.T, task synth.Task, o synth.Options) *explore.Explorer {
	run := must(synth.NewRun(task, o))
	if err := run.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return explore.New(run, "test")
}

// A sight is what can be counted in a picture.
type sight struct {
	states, rules    map[string]bool
	tiles            []string
	texts            []string
	dropped, hidden  int
	arrows, animated int
}

var (
	stateName = regexp.MustCompile(`\bq\d+\b`)
	digits    = regexp.MustCompile(`\d[\d,]*`)
)

func look(t *testing.T, picture doc.Block) sight {
	s := sight{states: map[string]bool{}, rules: map[string]bool{}}
	inText := false
	for d := xml.NewDecoder(strings.NewReader(picture.Image.SVG)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return s
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			inText = token.Name.Local == "text"
			for _, a := range token.Attr {
				switch a.Name.Local {
				case "data-key":
					if stateName.MatchString(a.Value) {
						s.states[a.Value] = true
					}
				case "data-state":
					s.tiles = append(s.tiles, a.Value)
				case "data-rule":
					s.rules[a.Value] = true
				case "data-dropped":
					s.dropped++
				case "data-from":
					s.animated++
				case "data-row":
					s.arrows++
				}
			}
		case xml.CharData:
			var more int
			if _, err := fmt.Sscanf(string(token), "+%d more", &more); err == nil {
				s.hidden += more
			}
			if inText {
				s.texts = append(s.texts, string(token))
			}
		}
	}
}

// numbers returns those of the first match of a pattern, or nil.
func numbers(pattern, text string) (list []int) {
	match := regexp.MustCompile(strings.ReplaceAll(pattern, "#", `([\d,]+)`)).FindStringSubmatch(text)
	for _, n := range match[min(1, len(match)):] {
		list = append(list, must(strconv.Atoi("0"+strings.ReplaceAll(n, ",", ""))))
	}
	return list
}

func figures(b doc.Block) (list []doc.Block) {
	for _, child := range b.Children {
		list = append(list, figures(child)...)
	}
	if b.Image.SVG != "" {
		list = append(list, b)
	}
	return list
}

func TestCaptionsAddUp(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(13, 1)), map[string]int{}
	runs := []*explore.Explorer{solved(t, tooLargeToCount(), synth.Options{})}
	for kind := range 15 {
		runs = append(runs, solved(t, randomTask(t, r, kind), []synth.Options{{}, {Engine: synth.CFTA}, {Refine: synth.RefinePaper}}[kind/5]))
	}
	for _, e := range runs {
		summary := must(e.Summary(t.Context(), explore.Scope{From: 1, Views: 4}))
		for _, v := range summary.Views {
			row := summary.Rows[slices.IndexFunc(summary.Rows, func(row explore.Row) bool { return row.Iteration == v.Iteration })]
			for _, picture := range figures(Iterations(e, v)) {
				if picture.Image.Width > 870 || picture.Image.Height > 500 {
					t.Errorf("%s is %d×%d", picture.Image.Alt, picture.Image.Width, picture.Image.Height)
				}
				seen[checkPicture(t, e, v, row, picture)]++
			}
			if t.Failed() {
				t.Fatalf("in iteration %d of %v", v.Number, e.Task.Examples)
			}
		}
	}
	for _, kind := range []string{"whole", "part", "map", "proof", "lesson", "counted lesson"} {
		if seen[kind] < 2 {
			t.Errorf("too few pictures of the kind %s: %v", kind, seen)
		}
	}
}

// checkPicture holds each number of a caption to what the picture has, and returns the kind of picture.
func checkPicture(t *testing.T, e *explore.Explorer, v *explore.View, row explore.Row, picture doc.Block) (kind string) {
	s, caption := look(t, picture), picture.Line.String()
	all := strings.Join(s.texts, "\n")
	for _, name := range stateName.FindAllString(all+caption, -1) {
		isParent := slices.ContainsFunc(s.texts, func(text string) bool { return strings.HasPrefix(text, "from "+name+":") })
		if !s.states[name] && !isParent {
			t.Errorf("%s names %s, and does not draw it", picture.Image.Alt, name)
		}
	}
	checked := 0
	expect := func(pattern string, want ...int) bool {
		got := numbers(pattern, caption)
		if checked += len(got); got != nil && !slices.Equal(got, want) {
			t.Errorf("%q has %v where the picture has %v", caption, got, want)
		}
		return got != nil
	}
	phase := picture.Phase
	if strings.HasPrefix(caption, "Wants.") {
		phase = "wants"
	}
	switch phase {
	case "wants":
		kind = "wants"
		expect(`made # in all`, v.Wanted)
	case "map", "build map":
		kind = "map"
		if len(s.tiles) != len(v.Map.Tiles) {
			t.Errorf("%d tiles for %d states", len(s.tiles), len(v.Map.Tiles))
		}
		expect(`of iteration #`, v.Number-1)
		expect(`show map #`, v.Number)
		expect(`up to #`, v.Automaton.Size)
		for reason, want := range map[string]float64{`# by the guide`: v.LeftOut.Guide, `# into dead ends`: v.LeftOut.DeadEnds, `# by the look-ahead`: v.LeftOut.LookAhead} {
			if got := append(numbers(reason, all), 0)[0]; got != int(want) {
				t.Errorf("%s: the map has %d, want %v", reason, got, want)
			}
		}
	case "build", "rank", "build rank":
		states, transitions := len(s.states), len(s.rules)+s.hidden
		if expect(`: # states? and # transitions?\.`, states, transitions) {
			if kind = "whole"; len(v.Map.Tiles) != states || len(v.Map.Transitions) != transitions {
				t.Errorf("the map has %d states for %q", len(v.Map.Tiles), caption)
			}
		} else if expect(`# of the # states? and # of the # transitions?`, states, len(v.Map.Tiles), transitions, len(v.Map.Transitions)) {
			kind = "part"
		}
		expect(`show map #`, v.Number)
		expect(`up to #`, v.Automaton.Size)
	case "test prove":
		kind = "proof"
		expect(`show proof #`, v.Number)
		if operators := len(v.Story.Root.Operators()); !expect(`# of the # steps`, s.arrows, operators) && s.arrows != operators {
			t.Errorf("%d rows for %s", s.arrows, v.Candidate)
		}
	default:
		kind = "lesson"
		expect(`# of the # steps`, s.arrows/2, len(v.Story.Root.Operators()))
		if n := numbers(`(?:and # more;?\s)?accepted programs of up to # \w+: # → #`, all); n != nil {
			if kind = "counted lesson"; n[2]-n[3] != s.dropped+n[0] || int64(n[2]) != row.Accepted.Int64() {
				t.Errorf("%d programs are named, the timeline has %s, and the picture %v", s.dropped, row.Accepted, n)
			}
		}
		if s.animated == 0 {
			t.Error("nothing in the lesson moves")
		}
	}
	if n := len(digits.FindAllString(caption, -1)); n != checked || kind == "" {
		t.Errorf("%d of the %d numbers in %q were checked", checked, n, caption)
	}
	return kind
}

func TestLongStatesAndTheWiderLanguagesFitAScreen(t *testing.T) {
	word := func(s string) synth.Value { return synth.Text(s) }
	numbers := func(shape []int, data ...float64) *tensor.Tensor { return must(tensor.New(shape, data)) }
	for _, task := range []synth.Task{
		must(text.WideTask(example(word("Philadelphia, Pennsylvania"), word("Philadelphia; Pennsylvania; United States")),
			example(word("San Luis Obispo, California"), word("San Luis Obispo; California")))),
		must(wide.Task(example(numbers([]int{2, 4}, 7, 9, 5, 8, 2, 4, 0, 0), numbers([]int{2, 3}, 5, 8, 2, 4, 7, 9)))),
	} {
		e := solved(t, task, synth.Options{})
		summary := must(e.Summary(t.Context(), explore.Scope{From: 1, Views: explore.CellViews}))
		for i, v := range summary.Views {
			for _, picture := range figures(Iterations(e, v)) {
				if checkPicture(t, e, v, summary.Rows[i], picture); picture.Image.Width > 870 || picture.Image.Height > 500 {
					t.Errorf("%s is %d×%d", picture.Image.Alt, picture.Image.Width, picture.Image.Height)
				}
			}
		}
	}
}

func TestTheWorkedExampleAnswersTheFourQuestions(t *testing.T) {
	e := solved(t, must(arith.Task(example(synth.Int(9), synth.Int(1)))), synth.Options{})
	pictures := figures(Iterations(e, must(e.View(t.Context(), 2, 0))))
	for i, wants := range [][]string{
		{"q2", "0 < n ≤ 8", "anything", "n: the number so far", "input", "wanted", "cheapest accepted", "id(x) + 2", "◀ candidate", "id(x) + 3", "tie, met later"},
		{"from q1: anything", "(20)", "the candidate's run"},
		{"✓ q1 stands for anything, so it admits the wanted 9", "✗ 0 < n ≤ 8 is true of the real value 3,", "◀ lost here: the state does not keep 0 < n ≤ 4",
			"0 < n ≤ 4, plus 2, gives 0 < n ≤ 6, so it stays within 0 < n ≤ 8"},
		{"splits into", "✗ rejected: 0 < n ≤ 8 is false of the wanted 9", "✗ id(x) + 3", "gives 4, with 0 < n ≤ 8", "accepted programs of up to 2 operators: 20 → 17"},
	} {
		texts := look(t, pictures[i]).texts
		for _, want := range wants {
			if !slices.Contains(texts, want) {
				t.Errorf("%s lacks %q: %q", pictures[i].Image.Alt, want, texts)
			}
		}
	}
}

func TestASmallAutomatonWithManyJunctionsIsDrawnWhole(t *testing.T) {
	e := solved(t, must(must(script.Compile(t.Context(), gates, nil)).Task(example(synth.Int(6), synth.Int(10), synth.Int(12)))), synth.Options{})
	picture := Automaton(e, must(e.Proved(t.Context(), 3, 0)))[0]
	// Two inputs, and for 4 states 4 negations and 16 conjunctions.
	if s := look(t, picture); len(s.states) != 4 || len(s.rules) != 22 {
		t.Errorf("%d states and %d transitions: %s", len(s.states), len(s.rules), picture.Line)
	}
}
