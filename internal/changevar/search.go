package changevar

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
)

// A substitution is a map that seems to turn one integrand into the other, or into its opposite if it reverses the limits.
type substitution struct {
	to       node
	reverses bool
}

// The most parts of an integrand that maps are made of, the most maps that are sifted, and the most that are put to the prover.
const (
	maxParts = 24
	maxMaps  = 600
	maxTried = 4
)

// maxSpecialWork bounds the work on the values of special functions, while the maps of one pair are sifted.
const maxSpecialWork = 1_500_000

// partsOf returns the distinct parts of e that have a variable, outside any binder of it, the smallest first.
func partsOf(e node, variable string) (parts []node) {
	var visit func(part node)
	visit = func(part node) {
		if !part.Uses(variable) {
			return
		}
		if !inspect.IsCondition(part) && !slices.ContainsFunc(parts, part.Same) {
			parts = append(parts, part)
		}
		for _, arg := range part.Args() {
			if !part.Op().Binds() || !arg.Uses(part.Name()) {
				visit(arg)
			}
		}
	}
	visit(e)
	slices.SortStableFunc(parts, func(a, b node) int { return inspect.Size(a) - inspect.Size(b) })
	return parts[:min(len(parts), maxParts)]
}

// maps returns guesses at u as a formula in x, the likeliest first.
func (p pair) maps() []node {
	x, own := p.variable(), partsOf(p.x.body, p.x.variable)
	one, two := exprtree.Int(1), exprtree.Int(2)
	usual := []node{
		x, build.Neg(x), build.Over(one, x), exprtree.New(exprtree.Pow, x, two), exprtree.New(exprtree.Sqrt, x), exprtree.New(exprtree.Log, x),
		exprtree.New(exprtree.Exp, x), exprtree.New(exprtree.Exp, build.Neg(x)), exprtree.New(exprtree.Sin, x), exprtree.New(exprtree.Cos, x),
		exprtree.New(exprtree.Tan, x), exprtree.New(exprtree.Tan, build.Over(x, two)), exprtree.New(exprtree.Sinh, x), exprtree.New(exprtree.Cosh, x),
		build.Over(x, build.Plus(one, x)), build.Minus(one, x),
	}
	maps := slices.Concat(p.stated(), own, usual)
	for _, shape := range slices.Concat(usual, own) {
		maps = append(maps, p.fitted(shape)...)
	}
	for _, part := range own {
		maps = append(maps, build.Neg(part))
	}
	maps = append(maps, p.byArguments()...)
	maps = slices.DeleteFunc(maps, func(g node) bool { return !isSmoothKind(g, p.x.variable) })
	return maps[:min(len(maps), maxMaps)]
}

// stated returns the maps that are given as u = g(x), in the names that the integrals have for their variables.
func (p pair) stated() (maps []node) {
	for _, c := range p.hints {
		if u := p.u.binder.Name(); c.Arg(0).Name() == u && !c.Arg(1).Uses(u) {
			maps = append(maps, build.At(c.Arg(1), p.x.binder.Name(), p.variable()))
		}
	}
	return maps
}

// fitted scales and shifts a shape so that it takes the limits to the limits, either way round.
func (p pair) fitted(shape node) (maps []node) {
	if p.x.binder.Op() != exprtree.Integral {
		return nil
	}
	a, b := p.x.lower(), p.x.upper()
	for _, ends := range [][2]node{{p.u.lower(), p.u.upper()}, {p.u.upper(), p.u.lower()}} {
		c, d := ends[0], ends[1]
		start, end := build.At(shape, p.x.variable, a), build.At(shape, p.x.variable, b)
		switch {
		case infinite(a) != 0 || infinite(c) != 0:
		case infinite(b) == 0 && infinite(d) == 0:
			maps = append(maps, build.Plus(c, build.Over(build.Times(build.Minus(d, c), build.Minus(shape, start)), build.Minus(end, start))))
		default:
			maps = append(maps, build.Plus(c, build.Minus(shape, start)), build.Minus(c, build.Minus(shape, start)))
		}
	}
	return maps
}

// byArguments equates the arguments of a function that both integrands have. That of u is taken to be
// a multiple of a power of u, or linear in it, and that of x to be a multiple of the same power of one of its parts.
func (p pair) byArguments() (maps []node) {
	zero, one := exprtree.Int(0), exprtree.Int(1)
	for _, f := range partsOf(p.x.body, p.x.variable) {
		for _, g := range partsOf(p.u.body, p.u.variable) {
			isArithmetic := slices.Contains([]exprtree.Op{exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div}, f.Op())
			if f.Op() != g.Op() || f.Name() != g.Name() || len(f.Args()) != len(g.Args()) || isArithmetic || f.Op().Binds() {
				continue
			}
			for i, alpha := range f.Args() {
				beta := g.Arg(i)
				if !alpha.Uses(p.x.variable) || !beta.Uses(p.u.variable) {
					continue
				}
				atZero, atOne := build.At(beta, p.u.variable, zero), build.At(beta, p.u.variable, one)
				maps = append(maps, build.Over(alpha, atOne), build.Over(build.Minus(alpha, atZero), build.Minus(atOne, atZero)))
				for _, part := range partsOf(alpha, p.x.variable) {
					if scale := withOneFor(alpha, part); !scale.Uses(p.x.variable) && !part.Same(alpha) {
						maps = append(maps, build.Times(part, exprtree.New(exprtree.Sqrt, build.Over(scale, atOne))))
					}
				}
			}
		}
	}
	return maps
}

func withOneFor(e, part node) node {
	if e.Same(part) {
		return exprtree.Int(1)
	}
	return e.Map(func(arg node) node { return withOneFor(arg, part) })
}

// points returns some at which the conditions hold, and x lies between its limits.
func (p pair) points() (points []approx.Point) {
	const wanted, attempts = 3, 40
	symbols := exprtree.Free(append([]node{p.x.at(p.variable()), p.u.at(p.variable()), p.x.binder, p.u.binder}, p.domain.Relations()...)...)
	for n := 0; n < attempts && len(points) < wanted; n++ {
		at := approx.Scattered(n, symbols, p.domain.Integers)
		if p.x.binder.Op() == exprtree.Integral {
			at[p.x.variable] = inside(p.x.lower(), p.x.upper(), at, 0.23+0.19*float64(len(points)))
		}
		if !slices.ContainsFunc(p.domain.Relations(), func(c node) bool { return approx.At(c, at) != 1 }) {
			points = append(points, at)
		}
	}
	return points
}

// inside returns the point at a share of the way between two limits, or near the finite one.
func inside(lower, upper node, at approx.Point, share float64) float64 {
	a, b := approx.At(lower, at), approx.At(upper, at)
	switch {
	case infinite(lower) != 0 && infinite(upper) != 0:
		return 2 * share
	case infinite(lower) != 0:
		return b + 2*share*float64(infinite(lower))
	case infinite(upper) != 0:
		return a + 2*share*float64(infinite(upper))
	}
	return a + share*(b-a)
}

func (p pair) slope(g node) node {
	return exprtree.Named(exprtree.Diff, p.x.variable, g, exprtree.Int(1), p.variable())
}

// pulledBack returns the integrand of u, with its coefficient, as one in x.
func (p pair) pulledBack(g node) node { return build.Times(p.u.at(g), p.slope(g)) }

// ratios returns the integrand of x over a formula, at each point where both have a value.
func (p pair) ratios(e node, points []approx.Point) (ratios []float64) {
	own := p.x.at(p.variable())
	for _, at := range points {
		if r := p.table.At(own, at) / p.table.At(e, at); !math.IsNaN(r) {
			ratios = append(ratios, r)
		}
	}
	return ratios
}

func areAll(ratios []float64, want float64) bool {
	return len(ratios) > 0 && !slices.ContainsFunc(ratios, func(r float64) bool { return !(math.Abs(r-want) <= 1e-6*math.Abs(want)) })
}

// substitutions returns the maps that pass in floating point, each once. The identity is tried anyway if the integrands have ranges of their own.
func (p pair) substitutions() (found []substitution) {
	points := p.points()
	var seen []float64
	for _, g := range p.maps() {
		ratios := p.ratios(p.pulledBack(g), points)
		if !areAll(ratios, 1) && !areAll(ratios, -1) || len(found) == maxTried {
			continue
		}
		if value := approx.At(g, points[0]); !slices.ContainsFunc(seen, func(old float64) bool { return approx.Close(old, value, 1) }) {
			found, seen = append(found, substitution{g, ratios[0] < 0}), append(seen, value)
		}
	}
	if len(found) == 0 && hasRange(p.x.body) && hasRange(p.u.body) {
		return []substitution{{to: p.variable()}}
	}
	return found
}
