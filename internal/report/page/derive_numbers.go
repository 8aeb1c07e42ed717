package page

// The numerical parts of a derive report: cross-checks, digit loss and pictures.

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/folder"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/plot"
	"example.org/verify/internal/report/wording"
)

func (p *derivePages) pointHead() (head []markup.Paragraph) {
	for _, c := range wording.Coordinates(p.Evidence, evidence.Point{}) {
		head = append(head, markup.Paragraph{markup.Formula(exprtree.Sym(c.Name))})
	}
	return head
}

func (p *derivePages) pointCells(point evidence.Point) (cells []string) {
	for _, c := range wording.Coordinates(p.Evidence, point) {
		cells = append(cells, c.Value)
	}
	return cells
}

func (p *derivePages) crossChecks() []markup.Block {
	heading := markup.Heading{Level: 3, Text: "Numerical cross-check"}
	if len(p.Checks) == 0 {
		return []markup.Block{heading, markup.Words("There is none: " + p.Unchecked + ".")}
	}
	methods, head := "Talbot's method inverts the transform along a contour, in binary arithmetic on the package bigfloat.", []string{"Derived", "Talbot"}
	if p.Integral != nil {
		methods = "Gauss–Legendre quadrature works out the integral, in decimal arithmetic on the package apd. " + methods
		head = slices.Insert(head, 1, "Quadrature")
	}
	agree := func(digits int, abstention error) string {
		if digits == 0 {
			return "not judged: " + abstention.Error()
		}
		return wording.Counted(digits, "digit")
	}
	table := markup.Table{Head: append(p.pointHead(), markup.Row(head...)...)}
	for _, c := range p.Checks {
		row := append(p.pointCells(c.Point), c.Value)
		if p.Integral != nil {
			row = append(row, agree(c.Quadrature, c.QuadratureAbstention))
		}
		table.Rows = append(table.Rows, markup.Row(append(row, agree(c.Talbot, c.TalbotAbstention))...))
	}
	return []markup.Block{heading, markup.Words(fmt.Sprintf(
		"This uses none of the symbolic code. %s The table gives the digits that agree with the derived formula, of %d compared. Fewer than %d would stop the run.",
		methods, evidence.ComparedDigits, evidence.RequiredDigits)), table}
}

func (p *derivePages) stability() []markup.Block {
	if p.Tail == nil {
		return nil
	}
	table := markup.Table{Head: append(p.pointHead(), markup.Row("True value", "Closed form in float64", "Digits right", "Tail in float64", "Digits right")...)}
	for _, l := range p.Losses {
		table.Rows = append(table.Rows, markup.Row(append(p.pointCells(l.Point), l.Value, l.Closed.Value, strconv.Itoa(l.Closed.Digits), l.Tail.Value, strconv.Itoa(l.Tail.Digits))...))
	}
	blocks := []markup.Block{
		markup.Heading{Level: 3, Text: "Computing with it"},
		markup.Words("For a small " + p.Frame.Time + " the terms of the closed form cancel, and floating point leaves noise. Use this tail sum in its place. It is proved equal to the closed form" + p.forEvery(" for every ") + "."),
		markup.Display{markup.Formula(p.Tail)},
	}
	if len(p.Losses) == 0 {
		return blocks
	}
	return append(blocks, markup.Words(fmt.Sprintf("The table evaluates both as they are written, the tail to %d terms. A float64 holds 15 digits.", evidence.TailTerms)), table)
}

// figure returns a picture as a block, if it has panels and the document can hold it.
func (p *derivePages) figure(name string, picture plot.Picture) []markup.Block {
	if !p.pictures || len(picture.Panels) == 0 {
		return nil
	}
	file := folder.File{Name: p.fileName(name, ".svg"), Data: picture.SVG()}
	p.files = append(p.files, file)
	return []markup.Block{markup.Figure{File: file.Name, SVG: file.Data, Caption: picture.Title}}
}

// How far from 0 a variant may stray, in units of the derived curve's size, and still be kept in view; and how far counts as blowing up.
const (
	inView = 6
	blowUp = 1000
)

func finite(values []float64) []float64 {
	return slices.DeleteFunc(slices.Clone(values), func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

func (p *derivePages) panelTitle(s evidence.Sweep) string {
	if !p.Parametric {
		return ""
	}
	return fmt.Sprintf("%s = %d", p.Frame.Parameter, s.P)
}

// setting returns the words for the values of the symbols along some sweeps, such as " at lambda = 1", or "".
func (p *derivePages) setting(sweeps []evidence.Sweep) string {
	var values []string
	if len(sweeps) == 0 {
		return ""
	}
	for _, c := range wording.Coordinates(p.Evidence, evidence.Point{Rate: sweeps[0].Rate}) {
		if c.Name != p.Frame.Parameter && c.Name != p.Frame.Time {
			values = append(values, c.Name+" = "+c.Value)
		}
	}
	return separator(len(values), "", " at ") + strings.Join(values, ", ")
}

// valuesPicture draws the derived formula with the variants, and says what is striking in it.
func (p *derivePages) valuesPicture(sweeps []evidence.Sweep) plot.Picture {
	picture := plot.Picture{XLabel: p.Frame.Time}
	var negative, exploding, far []string
	for _, s := range sweeps {
		known := append(finite(s.Derived.Values), 0)
		panel := plot.Panel{Title: p.panelTitle(s), Lo: slices.Min(known), Hi: slices.Max(known)}
		panel.Lines = []plot.Line{{Name: "derived", X: s.Derived.Times, Y: s.Derived.Values}}
		size, natural := max(panel.Hi, -panel.Lo), panel.Lo >= 0
		for _, v := range s.Variants {
			line := plot.Line{Name: p.Variants[v.Variant].Name, Style: v.Variant + 1, X: s.Derived.Times}
			for i, derived := range s.Derived.Values {
				line.Y = append(line.Y, derived+v.Residual.Values[i])
			}
			panel.Lines = append(panel.Lines, line)
			known = append(finite(line.Y), 0)
			lo, hi := slices.Min(known), slices.Max(known)
			last, middle, isFar := v.Residual.Logs[len(line.Y)-1], v.Residual.Logs[len(line.Y)/2], max(hi, -lo) > inView*size
			switch {
			case last > middle && last > math.Log10(blowUp*size) || isFar && last > middle+1:
				exploding = append(exploding, line.Name)
			case natural && lo < -size/blowUp:
				negative = append(negative, line.Name)
			case isFar:
				far = append(far, line.Name)
			}
			if isFar {
				lo, hi = max(lo, -size), min(hi, size)
			}
			panel.Lo, panel.Hi = min(panel.Lo, lo), max(panel.Hi, hi)
		}
		picture.Panels = append(picture.Panels, panel)
	}
	far = slices.DeleteFunc(far, func(name string) bool { return slices.Contains(exploding, name) })
	picture.Title = "Values" + p.setting(sweeps) + "." + named(" Negative where the derived formula is not: ", negative) +
		named(" Blowing up, off the chart at the arrow: ", exploding) + named(" Off the chart at the arrow: ", far)
	return picture
}

// named returns a lead with each name once, or "" if there are none.
func named(lead string, names []string) string {
	var once []string
	for _, name := range names {
		if !slices.Contains(once, name) {
			once = append(once, name)
		}
	}
	if len(once) == 0 {
		return ""
	}
	return lead + strings.Join(once, ", ") + "."
}

// errorPicture draws the size of one variant's residual beside that of the derived formula.
func (p *derivePages) errorPicture(sweeps []evidence.Sweep) plot.Picture {
	const decades = 6 // of the derived curve, below its greatest value
	picture := plot.Picture{XLabel: p.Frame.Time, Title: "The size of the error beside that of the derived formula" + p.setting(sweeps) + ", on a logarithmic scale."}
	for _, s := range sweeps {
		v := s.Variants[0]
		sizes := finite(v.Residual.Logs)
		if len(sizes) == 0 { // it is right for this λ
			continue
		}
		if derived := finite(s.Derived.Logs); len(derived) > 0 {
			sizes = append(sizes, slices.Max(derived), max(slices.Min(derived), slices.Max(derived)-decades))
		}
		picture.Panels = append(picture.Panels, plot.Panel{Title: p.panelTitle(s), Log: true, Lo: slices.Min(sizes), Hi: slices.Max(sizes), Lines: []plot.Line{
			{Name: "derived", X: s.Derived.Times, Y: s.Derived.Logs},
			{Name: "error of " + p.Variants[v.Variant].Name, Style: v.Variant + 1, X: s.Derived.Times, Y: v.Residual.Logs},
		}})
	}
	return picture
}
