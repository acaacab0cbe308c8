package kernel

import (
	"fmt"
	"strings"
	"testing"

	"syngar/internal/output/display"
)

func TestOutputs(t *testing.T) {
	plain := func(place, text string) display.Output { return display.Output{Place: place, Text: text} }
	progress := func(place, text string) display.Output {
		return display.Output{Place: place, Text: text, Progress: true}
	}
	for name, c := range map[string]struct {
		emitted []display.Output
		want    string // #n is the nth display id
	}{
		"a place is updated": {
			[]display.Output{plain("s", "a"), plain("t", "b"), plain("s", "c"), plain("", "d"), plain("", "e")},
			"display_data#1(a) display_data#2(b) update_display_data#1(c) display_data(d) display_data(e)",
		},
		"lone progress leaves no trace": {
			[]display.Output{progress("s", "1"), progress("s", "2"), plain("s", "done"), plain("s", "more")},
			"display_data#1(1) update_display_data#1(2) clear_output(true) display_data#2(done) update_display_data#2(more)",
		},
		"progress among other outputs is blanked": {
			[]display.Output{plain("", "a"), progress("s", "1"), {Place: "s", Text: "done", Result: true}},
			"display_data(a) display_data#1(1) update_display_data#1() execute_result#2(done)",
		},
		"progress without a place yields to anything": {
			[]display.Output{progress("", "1"), progress("", "2"), plain("s", "done")},
			"display_data#1(1) update_display_data#1(2) clear_output(true) display_data#2(done)",
		},
		"progress ends with its cell": {
			[]display.Output{progress("s", "1")},
			"display_data#1(1) clear_output(false)",
		},
	} {
		var got []string
		ids := map[any]int{}
		o := outputs{publish: func(msgType string, content object) {
			if transient, ok := content["transient"].(object); ok {
				id := transient["display_id"]
				if ids[id] == 0 {
					ids[id] = len(ids) + 1
				}
				msgType += fmt.Sprint("#", ids[id])
			}
			detail := content["wait"]
			if data, ok := content["data"].(object); ok {
				detail = data["text/plain"]
			}
			got = append(got, fmt.Sprintf("%s(%v)", msgType, detail))
		}}
		for _, out := range c.emitted {
			o.emit(out)
		}
		o.finish()
		if got := strings.Join(got, " "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}
