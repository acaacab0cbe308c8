package document

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// themed returns a picture that takes dark colours where the page around it has
// the dark colour scheme. The rules travel inside the SVG, so they reach an
// <img> whose output has lost its style sheet to a sanitizer. They depend on
// nothing but the colour that they replace, so pictures inlined in one page agree.
func themed(svg string) string {
	rest, ok := strings.CutPrefix(svg, "<svg")
	attributes, content, closed := strings.Cut(rest, ">")
	if !ok || !closed || strings.HasSuffix(attributes, "/") {
		return svg
	}
	var b strings.Builder
	b.WriteString(`<svg data-themed=""` + attributes + `><style>svg:root{color-scheme:light dark}`)
	for _, property := range []string{"fill", "stroke"} {
		for _, light := range colours(svg, property) {
			selector := fmt.Sprintf(`[%s="%s"]`, property, light)
			if strings.Contains(attributes, selector[1:len(selector)-1]) {
				selector += ",[data-themed]" + selector // the root, from which text inherits its colour
			}
			fmt.Fprintf(&b, `[data-themed] %s{%s:light-dark(%s,%s)}`, selector, property, light, darken(light))
		}
	}
	if strings.Contains(content, "<image") {
		b.WriteString(`@media (prefers-color-scheme:dark){svg:root image{filter:invert(.92) hue-rotate(180deg)}}`)
	}
	return b.String() + "</style>" + content
}

// colours returns the distinct values of the form #rrggbb that an attribute has.
func colours(svg, attribute string) (found []string) {
	const length = len("#rrggbb")
	for part := range strings.SplitSeq(svg, " "+attribute+`="`) {
		if len(part) > length && part[0] == '#' && part[length] == '"' && !slices.Contains(found, part[:length]) {
			if _, err := strconv.ParseUint(part[1:length], 16, 24); err == nil {
				found = append(found, part[:length])
			}
		}
	}
	return found
}

// The relative luminances of dark paper and of the brightest ink on it.
const (
	darkPaper = 0.016
	brightInk = 0.87
)

// darken returns the colour that stands for a light theme's on dark paper.
//
// WCAG's contrast of two luminances is (a + 0.05) / (b + 0.05), so replacing
// each sum by a constant over it swaps light and dark and keeps every contrast.
// The hue stays, because all three channels move by the same amount.
func darken(colour string) string {
	light := channels(colour)
	shifted := func(by int) (c [3]int) {
		for i, v := range light {
			c[i] = min(255, max(0, v+by))
		}
		return c
	}
	want := min(brightInk, (darkPaper+0.05)*1.05/(luminance(light)+0.05)-0.05)
	c := shifted(sort.Search(2*255, func(i int) bool { return luminance(shifted(i-255)) >= want }) - 255)
	return fmt.Sprintf("#%02x%02x%02x", c[0], c[1], c[2])
}

func channels(colour string) [3]int {
	v, _ := strconv.ParseUint(colour[1:], 16, 24) // colours has checked it
	return [3]int{int(v >> 16), int(v >> 8 & 255), int(v & 255)}
}

// linear holds the light that each value of an sRGB channel stands for.
var linear = func() (table [256]float64) {
	for i := range table {
		v := float64(i) / 255
		if table[i] = v / 12.92; v > 0.04045 {
			table[i] = math.Pow((v+0.055)/1.055, 2.4)
		}
	}
	return table
}()

func luminance(c [3]int) float64 {
	return 0.2126*linear[c[0]] + 0.7152*linear[c[1]] + 0.0722*linear[c[2]]
}
