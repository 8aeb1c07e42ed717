// Package plot draws rows of line charts as SVG.
//
// A picture carries its own styles, for light and dark, and tells its lines apart
// by their dashes as well as by colour. It is drawn by hand since the usual
// library loads its fonts at start-up, and writes neither.
package plot

import (
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/verify/internal/report/terminal"
)

// A Picture is a row of panels over one legend.
type Picture struct {
	Title  string // for those who cannot see it
	XLabel string
	Panels []Panel
}

// A Panel is one chart.
type Panel struct {
	Title  string
	Lines  []Line
	Lo, Hi float64 // the range of y; a line that leaves it ends in an arrow
	Log    bool    // y is a power of ten
}

// A Line is a run of points. A NaN breaks it.
type Line struct {
	Name  string
	Style int // lines of one style have one entry in the legend; 0 is solid
	X, Y  []float64
}

// Sizes, in pixels.
const (
	width                  = 900
	chartHeight            = 210
	top, left, right, foot = 28, 58, 14, 42
	legendRow              = 22
	letter                 = 7.5 // about the width of one
	maxName                = 30  // letters
	styles                 = 6
)

const styleSheet = `.plot{--paper:#fff;--ink:#1f2328;--rule:#d1d9e0;--low:#fbeae8;--s0:#1f2328;--s1:#c2410c;--s2:#0a58ca;--s3:#0f7b5f;--s4:#a21caf;--s5:#855d00;font:13px system-ui,sans-serif}
@media screen and (prefers-color-scheme:dark){.plot{--paper:#0d1117;--ink:#e6edf3;--rule:#3d444d;--low:#2b1618;--s0:#e6edf3;--s1:#ff9b5e;--s2:#79b8ff;--s3:#4fd6ae;--s4:#ee9bf5;--s5:#e3b341}}
.plot text{fill:var(--ink)}.plot .paper{fill:var(--paper)}.plot .low{fill:var(--low)}.plot .rule{stroke:var(--rule);fill:none}
.plot .line{fill:none;stroke:var(--c);stroke-width:2.2;stroke-linejoin:round}.plot .arrow{fill:var(--c)}
.plot .s0{--c:var(--s0)}.plot .s1{--c:var(--s1);stroke-dasharray:10 3 2 3}.plot .s2{--c:var(--s2);stroke-dasharray:8 6}
.plot .s3{--c:var(--s3);stroke-dasharray:2 3}.plot .s4{--c:var(--s4);stroke-dasharray:15 5}.plot .s5{--c:var(--s5);stroke-dasharray:4 9}`

type canvas struct{ strings.Builder }

func (c *canvas) put(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

func escape(text string) string {
	return html.EscapeString(strings.NewReplacer("\ufffe", "\ufffd", "\uffff", "\ufffd").Replace(terminal.Clean(text)))
}

func (c *canvas) text(x, y float64, anchor, text string) {
	c.put(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`, x, y, anchor, escape(text))
}

// SVG returns the picture.
func (p Picture) SVG() []byte {
	var body canvas
	share := width / float64(len(p.Panels))
	for i, panel := range p.Panels {
		panel.draw(&body, float64(i)*share+left, share-left-right, p.XLabel)
	}
	height := p.legend(&body, top+chartHeight+foot+legendRow/2) + legendRow*0.75
	var c canvas
	c.put(`<svg xmlns="http://www.w3.org/2000/svg" class="plot" role="img" viewBox="0 0 %d %.0f" width="%[1]d" height="%.0f">`, width, height)
	c.put("<title>%s</title>\n<style>%s</style>", escape(p.Title), styleSheet)
	c.put(`<rect class="paper" width="100%%" height="100%%"/>`)
	return []byte(c.String() + body.String() + "</svg>\n")
}

// legend names each style once, from the height y on, and returns the height of its last row.
func (p Picture) legend(c *canvas, y float64) float64 {
	x := float64(left)
	var named []int
	for _, panel := range p.Panels {
		for _, line := range panel.Lines {
			if slices.Contains(named, line.Style) {
				continue
			}
			named = append(named, line.Style)
			if name := []rune(line.Name); len(name) > maxName {
				line.Name = string(name[:maxName-1]) + "…"
			}
			length := 64 + letter*float64(utf8.RuneCountInString(line.Name))
			if x+length > width {
				x, y = left, y+legendRow
			}
			c.put(`<path class="line s%d" d="M%.1f %.1fh36"/>`, line.class(), x, y)
			c.text(x+42, y+4, "start", line.Name)
			x += length
		}
	}
	return y
}

func (l Line) class() int {
	if l.Style == 0 {
		return 0
	}
	return 1 + (l.Style-1)%(styles-1)
}

// A frame maps values to pixels.
type frame struct {
	left, width float64
	end         float64 // of x, which starts at 0
	y           axis
}

func (f frame) px(x float64) float64 { return f.left + float64(f.width*(x/f.end)) }
func (f frame) py(y float64) float64 {
	return top + float64(chartHeight*((f.y.hi-y)/(f.y.hi-f.y.lo)))
}

func (p Panel) draw(c *canvas, x0, w float64, xLabel string) {
	f := frame{left: x0, width: w, y: newAxis(p.Lo, p.Hi, p.Log)}
	for _, line := range p.Lines {
		f.end = max(f.end, slices.Max(line.X))
	}
	const bottom = top + chartHeight
	shaded := !p.Log && f.y.lo < 0
	if shaded {
		c.put(`<rect class="low" x="%.1f" y="%.1f" width="%.1f" height="%.1f"/>`, x0, f.py(min(0, f.y.hi)), w, bottom-f.py(min(0, f.y.hi)))
	}
	for _, y := range f.y.ticks() {
		c.put(`<path class="rule" d="M%.1f %.1fh%.1f"/>`, x0, f.py(y), w)
		c.text(x0-6, f.py(y)+4, "end", label(y, p.Log))
	}
	for _, x := range newAxis(0, f.end, false).ticks() {
		if x <= f.end {
			c.put(`<path class="rule" d="M%.1f %dv5"/>`, f.px(x), bottom)
			c.text(f.px(x), bottom+18, "middle", label(x, false))
		}
	}
	c.text(x0+w/2, top-10, "middle", p.Title)
	c.text(x0+w/2, bottom+34, "middle", xLabel)
	for _, line := range p.Lines {
		f.draw(c, line)
	}
	if shaded && bottom-f.py(0) > legendRow {
		c.text(x0+w-4, bottom-6, "end", "negative")
	}
}

// draw draws the parts of a line that lie in the frame, and an arrow where it last leaves.
func (f frame) draw(c *canvas, l Line) {
	var path strings.Builder
	joined := false
	exitX, exitY := math.NaN(), 0.0
	room := 1e3 * (f.y.hi - f.y.lo) // keeps an infinity out of the arithmetic
	for i := 1; i < len(l.X); i++ {
		a, b := clamp(l.Y[i-1], f.y.lo-room, f.y.hi+room), clamp(l.Y[i], f.y.lo-room, f.y.hi+room)
		if math.IsNaN(a + b) {
			joined = false
			continue
		}
		from, to := clamp(a, f.y.lo, f.y.hi), clamp(b, f.y.lo, f.y.hi)
		if from == to && from != a && to != b { // it stays outside
			if joined = false; math.IsNaN(exitX) {
				exitX, exitY = l.X[i-1], to
			}
			continue
		}
		at := func(y, otherwise float64) float64 {
			if a == b {
				return otherwise
			}
			return l.X[i-1] + float64((l.X[i]-l.X[i-1])*((y-a)/(b-a)))
		}
		if !joined {
			fmt.Fprintf(&path, "M%.1f %.1f", f.px(at(from, l.X[i-1])), f.py(from))
		}
		fmt.Fprintf(&path, "L%.1f %.1f", f.px(at(to, l.X[i])), f.py(to))
		if exitX, joined = math.NaN(), to == b; !joined {
			exitX, exitY = at(to, l.X[i]), to
		}
	}
	c.put(`<path class="line s%d" d="%s"/>`, l.class(), path.String())
	if !math.IsNaN(exitX) {
		point := 11
		if exitY == f.y.hi {
			point = -11
		}
		c.put(`<path class="arrow s%d" d="M%.1f %.1fl6 %dh-12z"/>`, l.class(), f.px(exitX), f.py(exitY), -point)
	}
}

func clamp(x, lo, hi float64) float64 { return min(max(x, lo), hi) }
