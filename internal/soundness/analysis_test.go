package soundness

import (
	"go/ast"
	"go/token"
	"math"
	"math/cmplx"
	"slices"
	"sync"
)

// This file evaluates the binders by brute force.

func isInfinity(e ast.Expr) bool {
	name, ok := ast.Unparen(e).(*ast.Ident)
	return ok && name.Name == "inf"
}

func (p *point) binder(name string, args []ast.Expr) (value, bool) {
	if !slices.Contains([]string{"sum", "diff", "integrate", "laplace", "ilt"}, name) {
		return value{}, false
	}
	variable := args[1].(*ast.Ident).Name
	body := func(x value) value { return p.with(variable, x).eval(args[0]) }
	switch name {
	case "sum":
		return p.sum(body, args[2], args[3]), true
	case "diff": // Cauchy's formula, on a small circle
		x := p.find(variable).value
		body(x)
		return contour(func(h value) value { return body(x.add(h)).mul(h.mul(h).inverse()) }, 1.0/64, 16), true
	case "laplace":
		s := p.eval(args[2])
		return improper(func(t value) value { return body(t).mul(inexact(cmplx.Exp(-s.z*t.z), 0)) }, whole(0)), true
	case "ilt":
		return p.inverse(args[0], variable, p.eval(args[2])), true
	}
	if product, ok := args[0].(*ast.BinaryExpr); ok && product.Op == token.MUL {
		if call, ok := product.Y.(*ast.CallExpr); ok && call.Fun.(*ast.Ident).Name == "delta" {
			return p.sift(product.X, call.Args[0], variable, args[2], args[3]), true
		}
	}
	if isInfinity(args[3]) {
		return improper(body, p.eval(args[2])), true
	}
	return quadrature(body, p.eval(args[2]), p.eval(args[3])), true
}

func (p *point) sum(body func(value) value, lo, hi ast.Expr) value {
	total, k := whole(0), p.eval(lo).integer()
	if !isInfinity(hi) {
		for last := p.eval(hi).integer(); k <= last; k++ {
			total = total.add(body(whole(k)))
		}
		return total
	}
	for n, quiet := 0, 0; quiet < 12 || n < 30; n, k = n+1, k+1 {
		term := body(whole(k))
		if total = total.add(inexact(term.z, term.size)); term.size > 1e-15*total.size {
			quiet = 0
		}
		if quiet++; n > 150 {
			panic(noValue{})
		}
	}
	return total
}

// sift integrates g·δ(linear).
func (p *point) sift(g, linear ast.Expr, variable string, lo, hi ast.Expr) value {
	at := func(x value) value { return p.with(variable, x).eval(linear) }
	slope := at(whole(1)).sub(at(whole(0)))
	root := at(whole(0)).mul(slope.inverse()).mul(whole(-1))
	side := func(end ast.Expr) float64 { return math.Copysign(0.5, real(p.eval(end).sub(root).inverse().z)) }
	return p.with(variable, root).eval(g).mul(inexact(complex((side(hi)-side(lo))/cmplx.Abs(slope.z), 0), 0))
}

// inverse sums the residues of e^(st)·F(s) on a circle around all poles. A delay is a leading factor exp(…).
func (p *point) inverse(f ast.Expr, variable string, t value) value {
	if real(t.z) < 0 {
		panic(noValue{})
	}
	scale := whole(1)
	if product, ok := f.(*ast.BinaryExpr); ok && product.Op == token.MUL {
		if call, ok := product.X.(*ast.CallExpr); ok {
			at := func(s int64) value { return p.with(variable, whole(s)).eval(call.Args[0]) }
			delay := at(0).sub(at(1))
			if f, t, scale = product.Y, t.sub(delay), inexact(cmplx.Exp(at(0).z), 0); real(delay.z) < 0 {
				panic(noValue{})
			} else if real(t.inverse().z) < 0 {
				return whole(0)
			}
		}
	}
	around := func(radius float64) value {
		return contour(func(s value) value { return p.with(variable, s).eval(f).mul(inexact(cmplx.Exp(s.z*t.z), 0)) }, radius, 160)
	}
	// A pole between the circles would show.
	return agreed(around(6), around(9)).mul(scale)
}

// contour returns 1/2πi times the integral of f around 0, by the trapezoidal rule.
func contour(f func(value) value, radius float64, points int) value {
	total := whole(0)
	for k := range points {
		z := inexact(cmplx.Rect(radius, 2*math.Pi*(float64(k)+0.5)/float64(points)), 0)
		total = total.add(f(z).mul(z))
	}
	return total.mul(whole(int64(points)).inverse())
}

// agreed returns the first of two estimates, if they are one value.
func agreed(a, b value) value {
	if cmplx.Abs(a.z-b.z) > 1e-12*(a.size+b.size) {
		panic(noValue{})
	}
	return a
}

// legendre gives the nodes and weights of the Gauss rule with 20 points.
var legendre = sync.OnceValue(func() (rule [20][2]float64) {
	n := float64(len(rule))
	for i := range rule {
		x, slope := math.Cos(math.Pi*(float64(i)+0.75)/(n+0.5)), 0.0
		for range 8 {
			before, now := 1.0, x
			for k := 2.0; k <= n; k++ {
				before, now = now, ((2*k-1)*x*now-(k-1)*before)/k
			}
			slope = n * (x*now - before) / (x*x - 1)
			x -= now / slope
		}
		rule[i] = [2]float64{x, 2 / ((1 - x*x) * slope * slope)}
	}
	return rule
})

func panels(f func(value) value, lo, hi value, count int) value {
	half, total := (hi.z-lo.z)/complex(float64(2*count), 0), whole(0)
	for i := range count {
		for _, node := range legendre() {
			total = total.add(f(inexact(lo.z+half*complex(float64(2*i+1)+node[0], 0), 0)).mul(inexact(half*complex(node[1], 0), 0)))
		}
	}
	return total
}

// quadrature gives up where two rules differ, as they do at a pole or a corner inside a panel.
func quadrature(f func(value) value, lo, hi value) value {
	count := max(1, int(math.Round(2*cmplx.Abs(hi.z-lo.z)))) // corners at halves are ends of panels
	return agreed(panels(f, lo, hi, 3*count), panels(f, lo, hi, count))
}

func improper(f func(value) value, lo value) value {
	total := whole(0)
	for n, quiet := 0, 0; quiet < 3 || n < 8; n, lo = n+1, lo.add(whole(1)) {
		part := panels(f, lo, lo.add(whole(1)), 2)
		if n < 4 {
			part = quadrature(f, lo, lo.add(whole(1)))
		}
		if total = total.add(part); part.size > 1e-15*total.size {
			quiet = 0
		}
		if quiet++; n > 70 {
			panic(noValue{})
		}
	}
	return total
}
