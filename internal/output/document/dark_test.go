package document

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"
)

func contrast(a, b string) float64 {
	x, y := luminance(channels(a))+0.05, luminance(channels(b))+0.05
	return max(x, y) / min(x, y)
}

func TestDarkColoursKeepContrastAndHue(t *testing.T) {
	for i := range 16 * 16 * 16 {
		light := fmt.Sprintf("#%02x%02x%02x", i>>8*17, i>>4&15*17, i&15*17)
		dark := darken(light)
		for _, ground := range []string{"#ffffff", "#fff3a3", "#d6ebfa"} {
			// Ink stops short of pure white, which costs only the highest contrasts.
			if was, is := contrast(light, ground), contrast(dark, darken(ground)); is < 0.97*min(was, 10) {
				t.Errorf("%s on %s has a contrast of %.2f, and in the dark %.2f", light, ground, was, is)
			}
		}
		l, d := channels(light), channels(dark)
		for c := range 3 {
			if next := (c + 1) % 3; (l[c]-l[next])*(d[c]-d[next]) < 0 {
				t.Errorf("%s becomes %s, of another hue", light, dark)
			}
		}
	}
}

func TestThemedAddsRulesForColoursAlone(t *testing.T) {
	const content = `<rect fill="#ffffff" stroke="none"/><text fill="#}body{"> fill=&#34;#123456&#34;</text></svg>`
	got := themed(`<svg fill="#1a1a1a">` + content)
	var parsed struct {
		Style string `xml:"style"`
	}
	if err := xml.Unmarshal([]byte(got), &parsed); err != nil || !strings.HasSuffix(got, content) {
		t.Fatalf("%v in %s", err, got)
	}
	if strings.Count(parsed.Style, "light-dark(") != 2 || !strings.Contains(parsed.Style, `[data-themed][fill="#1a1a1a"]`) {
		t.Errorf("want rules for the paper and the root's ink, got %s", parsed.Style)
	}
}
