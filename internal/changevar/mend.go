package changevar

import (
	"context"
	"maps"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/series"
)

// Mendings guesses at the edits of the right side that put a change of variable right: its limits, where the integrands
// agree, or else its Jacobian. Each still has to be proved. The sides must be one integral each, with its coefficient.
func Mendings(ctx context.Context, e indefinite.Equation, budget int) (changes []edit.Change) {
	p, ok := pairOf(e.Left, e.Right, e.Domain)
	if !ok || p.x.binder.Op() != exprtree.Integral {
		return nil
	}
	m, right := &matcher{ctx: ctx, budget: budget}, p.u.binder
	offer := func(action string, args ...node) {
		at := pathTo(e.Right, right)
		to := exprtree.Named(exprtree.Integral, right.Name(), args...)
		if !to.Same(right) && len(changes) < maxTried && !slices.ContainsFunc(changes, func(old edit.Change) bool { return old.To.Same(to) }) {
			changes = append(changes, edit.Change{Kind: edit.Insert, At: at, To: to, Action: action, Shown: len(at)})
		}
	}
	for _, s := range p.substitutions() {
		c, d := m.image(p, s.to, p.x.lower()), m.image(p, s.to, p.x.upper())
		if s.reverses {
			c, d = d, c
		}
		if c != nil && d != nil {
			offer("change the limits of", right.Arg(0), c, d)
		}
	}
	// A factor in the new variable is sought by the map that gives the old one.
	for _, p := range []pair{p.swapped(), p} {
		for _, factor := range m.missingFactors(p, p.x.binder == right) {
			if p.x.binder == right {
				factor = build.At(factor, p.x.variable, exprtree.Sym(right.Name()))
			}
			offer("put the factor "+factor.String()+" of the change of variable into", build.Times(right.Arg(0), factor), right.Arg(1), right.Arg(2))
		}
	}
	return changes
}

// missingFactors returns what the integrand on the right lacks, under a map that fits the limits: the Jacobian, or a constant.
// That side is x if it is given so, and else u.
func (m *matcher) missingFactors(p pair, isX bool) (factors []node) {
	points := p.points()
	if len(points) == 0 {
		return nil
	}
	along := make([]approx.Point, 3) // with one value for each parameter
	for i := range along {
		along[i] = maps.Clone(points[0])
		along[i][p.x.variable] = inside(p.x.lower(), p.x.upper(), points[0], 0.2+0.27*float64(i))
	}
	for _, g := range p.maps() {
		sign := p.orientation(g, points[0])
		if sign == 0 || len(factors) == maxTried {
			continue
		}
		jacobian := build.Times(exprtree.Int(sign), p.slope(g))
		ratios := p.ratios(build.Times(p.u.at(g), jacobian), along)
		var factor node
		switch {
		case isX && areAll(p.ratios(p.u.at(g), points), 1):
			factor = jacobian
		case len(ratios) < len(along) || !areAll(ratios, ratios[0]):
			continue
		case isX:
			factor = build.Over(build.Times(p.u.at(g), jacobian), p.x.at(p.variable()))
		default:
			factor = build.Over(p.x.at(p.variable()), build.Times(p.u.at(g), jacobian))
		}
		in, _ := between(p.domain, p.x.lower(), p.variable(), p.x.upper(), exprtree.Less)
		if m.questions++; m.questions < maxQuestions {
			if factor = m.tidy(factor, in); !factor.Is(1) && (isX || !factor.Uses(p.x.variable)) && inspect.Size(factor) <= 2*inspect.Size(g)+4 {
				factors = append(factors, factor)
			}
		}
	}
	return factors
}

// orientation returns 1 if a map seems to take the limits of x to those of u, −1 if it reverses them, and else 0.
func (p pair) orientation(g node, at approx.Point) int {
	meets := func(end, want node) bool {
		near := maps.Clone(at)
		if near[p.x.variable] = approx.At(end, at); infinite(end) != 0 {
			near[p.x.variable] = float64(infinite(end)) * 1e40
		} else if near[p.x.variable] == 0 {
			near[p.x.variable] = 1e-40
		}
		got := approx.At(g, near)
		if infinite(want) != 0 {
			return got*float64(infinite(want)) > 50
		}
		return math.Abs(got-approx.At(want, at)) < 1e-6
	}
	switch a, b, c, d := p.x.lower(), p.x.upper(), p.u.lower(), p.u.upper(); {
	case meets(a, c) && meets(b, d):
		return 1
	case meets(a, d) && meets(b, c):
		return -1
	}
	return 0
}

// image returns the value of a map at a limit, or nil if it is not found.
func (m *matcher) image(p pair, g, end node) node {
	d := series.Domain{Integers: p.domain.Integers, Conditions: p.domain.Conditions, Budget: m.budget}
	limit := exprtree.Named(exprtree.Limit, p.x.variable, g, end, exprtree.Int(0))
	for _, value := range []node{build.At(g, p.x.variable, end), limit} {
		if found, err := d.Simplify(m.ctx, value); err == nil {
			return found.Formula
		}
	}
	infinity := exprtree.New(exprtree.Infinity)
	for _, value := range []node{infinity, build.Neg(infinity)} {
		other, side := p.x.upper(), 1
		if end == other {
			other, side = p.x.lower(), -1
		}
		if _, ok := m.tendsTo(p, g, end, other, side, value); ok {
			return value
		}
	}
	return nil
}

// pathTo returns the place of a node in e.
func pathTo(e, part node) edit.Path {
	for i, arg := range e.Args() {
		if slices.Contains(slices.Collect(arg.All()), part) {
			return append(edit.Path{i}, pathTo(arg, part)...)
		}
	}
	return nil
}
