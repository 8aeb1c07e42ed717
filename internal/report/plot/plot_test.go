package plot

import (
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
)

// A drawing is what a reader of XML finds in a picture.
type drawing struct {
	Texts []string `xml:"text"`
	Paths []struct {
		Class string `xml:"class,attr"`
		D     string `xml:"d,attr"`
	} `xml:"path"`
}

func draw(t *testing.T, panel Panel) (d drawing) {
	t.Helper()
	svg := Picture{Title: "</title>", Panels: []Panel{panel}}.SVG()
	if err := xml.Unmarshal(svg, &d); err != nil || strings.Contains(string(svg), "NaN") || strings.Contains(string(svg), "Inf") {
		t.Fatalf("%v\n%s", err, svg)
	}
	return d
}

func (d drawing) path(class string) string {
	for _, p := range d.Paths {
		if p.Class == class {
			return p.D
		}
	}
	return ""
}

func TestALineIsCutAtTheFrame(t *testing.T) {
	d := draw(t, Panel{Lo: -10, Hi: 10, Lines: []Line{{Name: "<a&\x1b>", X: []float64{0, 1, 2, 3, 4}, Y: []float64{10, math.NaN(), 0, -20, math.Inf(-1)}}}})
	// The frame runs from (58, 28) to (886, 238), and the line leaves it at x = 2.5.
	if got, want := d.path("line s0"), "M472.0 133.0L575.5 238.0"; got != want {
		t.Errorf("the line is %s, want %s", got, want)
	}
	if got := d.path("arrow s0"); !strings.HasPrefix(got, "M575.5 238.0") {
		t.Errorf("the arrow is %q", got)
	}
	if !slices.Contains(d.Texts, "<a&�>") || !slices.Contains(d.Texts, "negative") || !slices.Contains(d.Texts, "−5") {
		t.Errorf("the texts are %q", d.Texts)
	}
}

func TestAnyRangeHasAnAxis(t *testing.T) {
	for _, r := range [][2]float64{{0, 0}, {1e-320, 2e-320}, {1e20, 1e20}, {-1e308, 1e308}, {math.Inf(-1), 1}, {math.NaN(), math.NaN()}, {0.1, 0.35}} {
		for _, log := range []bool{false, true} {
			draw(t, Panel{Lo: r[0], Hi: r[1], Log: log, Lines: []Line{{X: []float64{0, 1}, Y: r[:]}}})
			if n := len(newAxis(r[0], r[1], log).ticks()); n < 2 || n > maxTicks+2 {
				t.Errorf("%v has %d ticks", r, n)
			}
		}
	}
}

func TestLabel(t *testing.T) {
	got := []string{label(math.Copysign(0, -1), false), label(0.1*3, false), label(-2e7, false), label(5e-9, false), label(-20, true)}
	if want := []string{"0", "0.3", "−2e7", "5e−9", "10⁻²⁰"}; !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}
