// Package laplace takes Laplace transforms and their inverses.
package laplace

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/integral"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// The inverse transform of a rational function is the sum of the residues of
// e^(st)·F(s). It is taken pole by pole, after partial fractions. A factor e^(−as)
// delays it, and a polynomial part gives impulses.

// NoInverse ends an inverse transform that is outside the class.
var NoInverse = signal.Unable{Why: "an inverse transform has no closed form here"}

var (
	growingExponential = signal.Undefined{Why: "a growing exponential in s has no inverse transform", ByConvention: true}
	singularAtStart    = signal.Undefined{Why: "an inverse transform is taken where it starts, and is unbounded", ByConvention: true}
)

// Inverse returns the function for t > 0 whose transform is body, with any impulses.
func Inverse(s *scope.Scope, body scope.Body, t form.Form) (out form.Form) {
	s.Use("inverse Laplace transforms, by partial fractions")
	when := s.SignOf(t)
	if when < 0 {
		panic(signal.Undefined{Why: "an inverse transform is taken before time 0", ByConvention: true})
	}
	v := s.Fresh("s", false)
	s.Near(v, scope.Infinity(1), func(in *scope.Scope) {
		f := in.AsRule(func() form.Form { return body(in, in.Variable(v)) })
		out = scope.Defined(func() form.Form { return invertForm(in, f, v, t) }, growingExponential, scope.AtJump, scope.AtImpulse, singularAtStart)
	})
	if when == 0 && !s.FromTheRight && !s.IsZero(out) {
		panic(scope.AtJump)
	}
	return out
}

func invertForm(s *scope.Scope, f form.Form, v poly.Var, t form.Form) form.Form {
	return s.MapTerms(f, func(u form.Term) form.Form {
		if value, ok := sum.Termwise(s, u, v, func(in *scope.Scope, g form.Form) form.Form { return invertForm(in, g, v, t) }); ok {
			return value
		}
		if x, ok := u.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Reciprocal && x.Has(v) }); ok {
			return withConstants(s, x.Args[0], v, func(in *scope.Scope, den poly.Frac) form.Form {
				return invertForm(in, in.Scale(in.Without(u, x.Atom), in.Raised(den, -x.Order())), v, t)
			})
		}
		p := s.Decompose(u, v)
		rate, isLinear := s.Rate(p, v)
		delay := rate.Neg()
		if len(p.Others) > 0 || !isLinear || !s.IsReal(delay) {
			panic(NoInverse)
		}
		// The inverse is continuous in the coefficients only while no pole comes in from ∞.
		limit.KeepsDegree(s, p.Coef, v)
		for _, x := range p.Powers {
			base, _ := x.Args[0].Frac()
			limit.KeepsDegree(s, base.Inv(), v)
		}
		if len(delay) == 0 {
			return s.Mul(p.Fixed, undelayed(s, p, v, t))
		}
		// e^(−as)·F(s) is f(t − a), from t = a on.
		if s.SignOf(delay) < 0 {
			panic(advanced(s, f, u, v))
		}
		shifted := s.Sub(t, delay)
		started := s.StepOf(shifted)
		if len(p.Powers) > 0 { // a power of t − a has no value before a
			started = s.ResolveSteps(started, func(form.Factor) bool { return true })
		}
		if len(started) == 0 {
			return nil
		}
		g := undelayed(s, p, v, shifted)
		smooth := s.WithoutImpulses(g)
		return s.Mul(p.Fixed, s.Add(s.Sub(g, smooth), s.Mul(smooth, started)))
	})
}

// advanced returns the signal for a term u of f that grows exponentially. f has no inverse if u is not 0, and no other term can cancel it.
func advanced(s *scope.Scope, f form.Form, u form.Term, v poly.Var) signal.Signal {
	p := s.Decompose(u, v)
	cancels := func(other form.Term) bool {
		return other.Mono != u.Mono && !s.IsNonzero(s.Derivative(s.Sub(s.Decompose(other, v).Exponent, p.Exponent), v))
	}
	if !s.IsNonzeroIn(p.Coef.Num(), []poly.Var{v}) || !s.IsNonzero(p.Fixed) || slices.ContainsFunc(f, cancels) {
		return NoInverse
	}
	return growingExponential
}

// withConstants runs work on f as a rational function, with a new variable for each
// of its products, which are free of v. Then it puts the products back.
func withConstants(s *scope.Scope, f form.Form, v poly.Var, work func(in *scope.Scope, f poly.Frac) form.Form) (out form.Form) {
	var sum poly.Frac
	var next func(in *scope.Scope, rest form.Form)
	next = func(in *scope.Scope, rest form.Form) {
		switch {
		case len(rest) == 0:
			out = work(in, sum)
		case rest[0].Mono == s.Unit:
			sum = sum.Add(rest[0].Coef)
			next(in, rest[1:])
		case rest[0].Mono.Has(v) || !s.IsReal(rest[0].Mono.Form()):
			panic(NoInverse)
		default:
			c, value := s.Fresh("c", false), rest[0].Mono.Form()
			sum = sum.Add(rest[0].Coef.Mul(c.Poly().Frac()))
			in.Near(c, scope.Point{At: value}, func(in *scope.Scope) { next(in, rest[1:]) })
			out = in.At(out, c, value)
		}
	}
	if _, failed := signal.Catch[signal.Undefined](func() { next(s, f) }); failed {
		panic(NoInverse)
	}
	return out
}

func undelayed(s *scope.Scope, p scope.Parts, v poly.Var, t form.Form) (out form.Form) {
	if len(p.Powers) > 0 {
		return ofPowersOfS(s, p, v, t)
	}
	polynomial, poles := s.Apart(p.Coef, v)
	for n, c := range polynomial {
		if !c.IsZero() {
			out = s.Add(out, s.Scale(s.ImpulseOf(t, n), s.Guard(c)))
		}
	}
	for _, pole := range poles {
		out = s.Add(out, residues(s, pole, v, t))
	}
	return out
}

// roots returns those of an irreducible polynomial that is linear, a quadratic, or with numbers for coefficients s³ + c or s⁴ + bs² + c.
func roots(s *scope.Scope, p poly.Poly, v poly.Var) []form.Form {
	c := p.Coeffs(v)
	if len(c) > 5 || len(c) > 3 && (len(p.Vars()) > 1 || !c[1].IsZero() || !c[len(c)-2].IsZero()) {
		return nil
	}
	lead := s.Inverse(s.Poly(c[len(c)-1]))
	about := func(centre, offset form.Form) []form.Form {
		return []form.Form{s.Scale(s.Add(centre, offset), form.Half.Frac()), s.Scale(s.Sub(centre, offset), form.Half.Frac())}
	}
	quadratic := func(a, b, c poly.Poly) []form.Form {
		return about(s.Mul(s.Poly(b.Neg()), lead), s.Mul(s.AnyRoot(s.Poly(b.Pow(2).Sub(a.Mul(c).Scale(poly.Int(4))))), lead))
	}
	last := s.Mul(s.Poly(c[0]), lead)
	switch len(c) {
	case 2:
		return []form.Form{last.Neg()}
	case 3:
		return quadratic(c[2], c[1], c[0])
	case 4:
		sign := form.Integer(s.SignOf(last))
		r := s.Scale(s.Raise(s.Scale(last, sign), s.Rat(poly.Int(3).Inv())), sign)
		return append(about(r, s.Mul(r, s.AnyRoot(s.Int(-3)))), r.Neg())
	}
	if s.SignOf(last) < 0 {
		squares := quadratic(c[4], c[2], c[0])
		x, y := s.AnyRoot(squares[0]), s.AnyRoot(squares[1])
		return []form.Form{x, x.Neg(), y, y.Neg()}
	}
	// The roots are (±√(2√c − b) ± √(−2√c − b))/2, which are not nested if c is a square.
	b, q := s.Mul(s.Poly(c[2]), lead), s.Scale(s.Sqrt(last), form.Integer(2))
	x, y := s.AnyRoot(s.Sub(q, b)), s.AnyRoot(s.Add(q, b).Neg())
	return append(about(x, y), about(x.Neg(), y)...)
}

// residues returns the sum of those of e^(st)·N(s)/Baseᵐ. Where the roots are not at hand the inverse stays an atom.
func residues(s *scope.Scope, pole poly.Pole, v poly.Var, t form.Form) (out form.Form) {
	roots, m := roots(s, pole.Base, v), pole.Order
	var num form.Form
	for n, coef := range pole.Num {
		basic := v.Poly().Pow(n).Frac()
		if num = s.Add(num, s.Frac(s.Guard(coef).Mul(basic))); roots == nil && !coef.IsZero() {
			out = s.Add(out, s.Scale(originalOf(s, s.Frac(basic.Mul(pole.Base.Frac().Pow(-m))), v, t), coef))
		}
	}
	if roots == nil {
		return out
	}
	for i, root := range roots {
		// The Taylor coefficients at the root of N(s), and of each (s − other root)⁻ᵐ, meet those of e^(st).
		var taylor []form.Form
		for g, j := num, 1; len(g) > 0 && j <= m; g, j = s.Scale(s.Derivative(g, v), form.Integer(j).Inv()), j+1 {
			taylor = append(taylor, s.At(g, v, root))
		}
		for _, other := range slices.Concat(roots[:i], roots[i+1:]) {
			gap := s.Inverse(s.Sub(root, other))
			product, factor := make([]form.Form, m), s.Pow(gap, m)
			for j := range m {
				for k, coef := range taylor[:min(len(taylor), m-j)] {
					product[j+k] = s.Add(product[j+k], s.Mul(factor, coef))
				}
				factor = s.Scale(s.Mul(factor, gap), poly.Int(-m-j).Quo(poly.Int(j+1)).Frac())
			}
			taylor = product
		}
		for j, coef := range taylor {
			out = s.Add(out, s.Mul(coef, s.Pow(t, m-1-j), s.OverFactorial(s.Int(m-1-j)), s.Exp(s.Mul(root, t))))
		}
	}
	_, lead := form.Leading(pole.Base.Frac(), v)
	return s.Mul(out, s.Pow(s.Frac(lead), -m))
}

// originalOf returns the inverse transform of a proper f as an atom. At t = 0 that is the limit of s·f.
func originalOf(s *scope.Scope, f form.Form, v poly.Var, t form.Form) form.Form {
	if len(t) == 0 {
		return limit.AtInfinity(s, s.Mul(f, s.Variable(v)), v)
	}
	a := form.Atom{Kind: form.Original, Bound: form.BoundReal(f.Depth() + 1), Args: []form.Form{t}}
	s.Near(a.Bound, scope.Infinity(1), func(in *scope.Scope) { a.Body = in.At(f, v, in.Variable(a.Bound)) })
	return s.OfAtom(a)
}

// ofPowersOfS inverts a term with symbolic powers. (s + a)⁻ⁿ is tⁿ⁻¹·e^(−at)/(n−1)!, and any other pole is convolved with that.
func ofPowersOfS(s *scope.Scope, p scope.Parts, v poly.Var, t form.Form) (out form.Form) {
	degree, _ := form.Leading(p.Coef, v)
	total := form.Integer(degree)
	for _, x := range p.Powers {
		base, _ := x.Args[0].Poly()
		total = total.Add(x.Exp.Mul(form.Integer(base.Degree(v))))
	}
	if s.SignOf(s.Frac(total)) >= 0 {
		panic(NoInverse)
	}
	x := p.Powers[0]
	base := x.Args[0]
	if len(p.Powers) > 1 || s.Derivative(base, v).Has(v) {
		return originalOf(s, form.Form{{Mono: s.MonoOf(p.Powers), Coef: p.Coef}}, v, t)
	}
	root, slope := s.Root(base, v)
	// order is that of the pole at the root; the rest of the coefficient has none there.
	order, rest := x.Exp.Neg(), p.Coef
	for _, d := range p.Coef.Den() {
		if c, _ := base.Frac(); d.Base.Degree(v) > 0 && len(s.At(s.Poly(d.Base), v, root)) == 0 {
			order, rest = order.Add(form.Integer(d.Exp)), rest.Mul(c.Pow(d.Exp))
		}
	}
	single := func(in *scope.Scope, n poly.Frac, t form.Form) form.Form {
		if in.SignOf(in.Frac(n)) <= 0 {
			panic(NoInverse)
		}
		below := in.Frac(n.Sub(form.Integer(1)))
		if len(t) == 0 && in.SignOf(below) < 0 {
			panic(singularAtStart)
		}
		return in.AsRule(func() form.Form {
			return in.Mul(in.Raise(slope, in.Frac(n.Neg())), in.Raise(t, below), in.OverFactorial(below), in.Exp(in.Mul(root, t)))
		})
	}
	polynomial, poles := s.Apart(rest, v)
	var polynomialPart poly.Frac
	for n, c := range polynomial {
		polynomialPart = polynomialPart.Add(s.Guard(c).Mul(v.Poly().Pow(n).Frac()))
	}
	terms, _ := s.InPowersOf(polynomialPart, base, v)
	for _, l := range terms {
		out = s.Add(out, s.Mul(l.Coef, single(s, order.Sub(form.Integer(l.Order)), t)))
	}
	if len(poles) > 0 && s.SignOf(s.Frac(order)) <= 0 {
		panic(NoInverse)
	}
	for _, pole := range poles {
		out = s.Add(out, integral.Definite(s, func(in *scope.Scope, u form.Form) form.Form {
			return in.Mul(single(in, order, u), residues(in, pole, v, in.Sub(t, u)))
		}, integral.Endpoint{}, integral.EndAt(scope.Point{At: t})))
	}
	return out
}
