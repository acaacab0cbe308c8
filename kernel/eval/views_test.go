package eval

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"syngar/internal/output/display"
	"syngar/internal/testenv"
)

// runFault runs a file of cases about views, and returns its last cell's outputs.
func runFault(t *testing.T, name string) (outputs []display.Output, text string) {
	t.Helper()
	var cells []string
	if stem, ok := strings.CutSuffix(name, ".ipynb"); ok {
		cells = faultCells(t, "views/"+stem)
	} else if data, err := os.ReadFile(testenv.Shared(t, "faults/views/"+name)); err != nil {
		t.Fatal(err)
	} else {
		cells = []string{string(data)}
	}
	s := New()
	for _, cell := range cells {
		outputs, text = mustRun(t, s, cell)
	}
	return outputs, text
}

// picture returns the SVG of the first picture that has a description.
func picture(t *testing.T, outputs []display.Output, alt string) string {
	t.Helper()
	for _, o := range outputs {
		if match := regexp.MustCompile(`base64,([^"]*)" alt="` + alt + `"`).FindStringSubmatch(o.HTML); match != nil {
			svg, _ := base64.StdEncoding.DecodeString(match[1])
			return html.UnescapeString(string(svg))
		}
	}
	t.Fatalf("there is no picture of %s", alt)
	return ""
}

// matches returns the first group of each match.
func matches(pattern, text string) (list []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		list = append(list, match[1])
	}
	return list
}

func TestANameDoesNotDependOnWhatWasShownFirst(t *testing.T) {
	first, _ := runFault(t, "names-1.syn")
	second, _ := runFault(t, "names-2.syn")
	if a, b := first[len(first)-1].Text, second[len(second)-1].Text; a != b || !strings.HasPrefix(a, "State q9") {
		t.Errorf("%.400s\n%.400s", a, b)
	}
}

func TestALessonAndDiffNameTheSameSplit(t *testing.T) {
	outputs, text := runFault(t, "split-lists-disagree.syn")
	_, split, _ := strings.Cut(picture(t, outputs, "The refinement after iteration 2"), ">split<")
	split, _, _ = strings.Cut(split, "before: the candidate")
	drawn := matches(`data-key="(q\d+)"`, split)
	if len(drawn) < 2 {
		t.Fatalf("the lesson splits %v", drawn)
	}
	listed := matches(`(q\d+)`, strings.Join(matches(`(?m)^`+drawn[0]+` \(.*\) split into (.*)`, text), ""))
	for _, child := range drawn[1:] {
		if !slices.Contains(listed, child) {
			t.Errorf("the lesson splits %v, and diff lists %v", drawn, listed)
		}
	}
}

func TestEveryTransitionCanBeReached(t *testing.T) {
	outputs, _ := runFault(t, "whole-automaton.syn")
	_, list, _ := strings.Cut(outputs[len(outputs)-2].Text, "All 608 transitions")
	if got := len(matches(`(\w+\()`, list)); got != 608 {
		t.Errorf("%d transitions are listed", got)
	}
	// The second automaton's are too many for a cell, which says where they are.
	text := outputs[len(outputs)-1].Text
	all := strings.ReplaceAll(matches(`of the ([\d,]+) transitions`, text)[0], ",", "")
	t.Chdir(t.TempDir())
	mustRun(t, New(), blocks+"synth;\n"+matches(`(export .*) writes them`, text)[0])
	if got := len(matches(`(label="|\\n)(id|Reshape|Permute|Flip)`, read(t, "all.dot"))); fmt.Sprint(got) != all || strings.Contains(text, "at hand") {
		t.Errorf("%d of %s transitions are in the file: %.300s", got, all, text)
	}
}

func TestAProofPointsAtTheOperatorThatLosesTheFact(t *testing.T) {
	_, text := runFault(t, "lost-here.ipynb")
	proofs := strings.Split(text, "Proof of incorrectness.")[1:]
	blamed := 0
	for _, proof := range proofs {
		lost := matches(`(?m)^[ │├└]*(\w+).*lost here`, proof)
		if strings.Contains(proof, "odd") {
			blamed++
			if !slices.Contains(lost, "odd") || !strings.Contains(proof, "through odd (no transformer gives len(l)") {
				t.Errorf("lost at %v:%s", lost, proof)
			}
		}
		if regexp.MustCompile(`needs l = [^\n]*lost here`).MatchString(proof) {
			t.Errorf("an argument that has to be exact is marked:%s", proof)
		}
	}
	if blamed == 0 {
		t.Error(text)
	}
}

func TestAProgramIsRuledOutOnTheExampleThatRulesItOut(t *testing.T) {
	outputs, _ := runFault(t, "ruled-out-on-another-example.ipynb")
	wanted := map[string]int{"1": 27, "2": 232}
	rulings := regexp.MustCompile(`>ex\.(\d): gives (\d+), with low\(b, (\d)\) = (\d+)<`).FindAllStringSubmatch(picture(t, outputs, "The refinement after iteration 3"), -1)
	for _, match := range rulings {
		var gives, bits, low int
		if _, err := fmt.Sscan(strings.Join(match[2:], " "), &gives, &bits, &low); err != nil || gives%(1<<bits) != low || wanted[match[1]]%(1<<bits) == low {
			t.Errorf("%s rules nothing out", match[0])
		}
	}
	if len(rulings) < 3 {
		t.Errorf("only %q", rulings)
	}
}

func TestATraceCountsTheProgramsOfEachState(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trace.json")
	mustRun(t, New(), fmt.Sprintf("example 1 -> 9\nsynth engine=cfta size=2;\nexport %q", path))
	var trace struct {
		Iterations []struct {
			Automaton struct {
				States []struct {
					Values   []string
					Programs int
					Useful   bool
				}
			}
		}
	}
	data, _ := os.ReadFile(path)
	if err := json.Unmarshal(data, &trace); err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(trace.Iterations[0].Automaton.States)
	for _, want := range []string{"{[n = 1] 1 true}", "{[n = 3] 2 true}", "{[n = 4] 3 false}", "{[n = 6] 6 false}", "{[n = 9] 2 true}"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}

func TestAMapHasATileForEachStateUpToTwoThousand(t *testing.T) {
	for _, c := range []struct {
		show    string
		target  int
		bundled bool
	}{{"show map 1", 1999, false}, {"show map 1", 2503, true}, {"show map 1 states=50", 101, true}} {
		outputs, text := mustRun(t, New(), fmt.Sprintf("example 1 -> %d\nsynth engine=cfta size=40;\n%s", c.target, c.show))
		svg, total := picture(t, outputs, "Map of iteration 1"), 0
		tiles := len(matches(`data-state="(q\d+)"`, svg))
		for _, count := range matches(`>× ([\d,]+)<`, svg) {
			var n int
			_, _ = fmt.Sscan(strings.ReplaceAll(count, ",", ""), &n)
			total += n
		}
		said := strings.ReplaceAll(matches(`([\d,]+) states`, text)[0], ",", "")
		if said != fmt.Sprint(tiles+total) || (total > 0) != c.bundled || size(t, outputs) > 1_000_000 {
			t.Errorf("%d: %d tiles and %d states in groups, of %s, in %d bytes", c.target, tiles, total, said, size(t, outputs))
		}
		var height int
		if _, _ = fmt.Sscan(matches(`height="(\d+)"`, svg)[0], &height); height > 500 {
			t.Errorf("%d: the map is %d px high", c.target, height)
		}
	}
}
