package series

import (
	"slices"

	"example.org/verify/poly"
)

// A limit is an end of a range of integration.
type limit struct {
	place
	// edge says whether an impulse at the end counts: 1 if it does, −1 if it does not, and 0 if that is not stated.
	edge int
}

func limitAt(p place) limit { return limit{place: p} }

// integrate returns ∫ body from lo to hi.
func (s *scope) integrate(body function, lo, hi limit) form {
	s.use("integration, term by term")
	x := s.fresh("x", false)
	return (&integration{s, s.binding(frame{v: x}), x, lo, hi}).run(body)
}

// An integration is an integral over one range.
type integration struct {
	*scope
	in     *scope // where x is bound, with the signs that are known to hold inside the range
	x      poly.Var
	lo, hi limit
}

// run integrates, and answers each question about x by splitting the range at a zero.
func (s *integration) run(body function) (out form) {
	defer s.nest()()
	if !s.lo.infinite && !s.hi.infinite && len(s.sub(s.lo.at, s.hi.at)) == 0 {
		return nil
	}
	sp, open := catchSplit(s.x, func() { out = s.total(s.quietly(func() form { return body(s.in, s.variable(s.x)) })) })
	if !open {
		return out
	}
	over := func(lo, hi limit, sign int) form {
		return (&integration{s.scope, s.in.signed(sp.of, sign), s.x, lo, hi}).run(body)
	}
	switch s.compare(s.hi.place, s.lo.place) {
	case 0:
		return nil
	case -1:
		return (&integration{s.scope, s.in, s.x, s.hi, s.lo}).run(body).neg()
	}
	at, slope := s.root(sp.of, s.x)
	rising, cut := s.signOf(slope), place{at: at}
	switch {
	case rising == 0:
		panic(unable{"a rule would divide by 0"})
	case s.compare(cut, s.lo.place) <= 0:
		return over(s.lo, s.hi, rising)
	case s.compare(cut, s.hi.place) >= 0:
		return over(s.lo, s.hi, -rising)
	}
	return s.add(over(s.lo, limit{cut, -1}, -rising), over(limit{cut, 1}, s.hi, rising))
}

// total integrates a form that holds on the whole range.
func (s *integration) total(f form) form {
	var out, rest form
	for _, t := range f {
		if x, ok := t.mono.find(func(x factor) bool { return x.kind == impulse && x.has(s.x) }); ok {
			out = s.add(out, s.sifted(t, x))
		} else {
			rest = append(rest, t)
		}
	}
	rest = s.in.settleSteps(rest, func(x factor) bool { return x.has(s.x) })
	s.avoidPoles(rest)
	var plain form
	for _, t := range rest {
		var value form
		done := false
		// A part may diverge at a finite end where the whole does not.
		if u, failed := catch[undefined](func() { value, done = s.definite(t) }); failed && len(rest) > 1 && !s.hi.infinite {
			panic(unable{"a part of an integral diverges"})
		} else if failed {
			panic(u)
		}
		if out = s.add(out, value); !done {
			plain = append(plain, t)
		}
	}
	whole := s.in.antiderivative(plain, s.x)
	return s.add(out, s.sub(s.end(whole, s.hi.place, s.lo.place), s.end(whole, s.lo.place, s.hi.place)))
}

// end returns the limit of an antiderivative at one end, from the side of the other.
func (s *integration) end(f form, end, other place) form {
	if !end.infinite {
		if value, ok := s.continuous(f, s.x, end.at); ok {
			return value
		}
		if end.side = s.compare(other, end); end.side == 0 {
			panic(unable{"an integral is taken over a single singular point"})
		}
	}
	return s.limit(f, s.x, end)
}

// avoidPoles asks for the sign of everything that the integrand divides by. So no pole lies inside the range.
func (s *integration) avoidPoles(f form) {
	for _, t := range f {
		for _, d := range t.coef.Den() {
			if d.Base.Degree(s.x) > 0 {
				s.in.sign(d.Base)
			}
		}
	}
	for x := range f.factors() {
		p, isPoly := x.exp.Poly()
		switch {
		case !x.atom.has(s.x) || x.kind == exponential:
		case x.kind == reciprocal || x.kind == power && !(isPoly && s.in.surely(p)):
			s.in.signOf(s.real(x.args[0]))
		case x.kind != power && x.order() < 0:
			s.in.signOfFactor(x)
		}
	}
}

// sifted integrates a term with an impulse: ∫ g·δ⁽ⁿ⁾(a·(x − r)) = (−1/a)ⁿ·g⁽ⁿ⁾(r)/|a|, if r is in the range.
func (s *integration) sifted(t term, impulse factor) form {
	at, slope := s.root(impulse.args[0], s.x)
	// beyond is 1 if the end lies past r.
	beyond := func(end limit, counts int) form {
		if end.infinite {
			return s.int((1 + end.side) / 2)
		}
		if gap := s.sub(end.at, at); len(gap) > 0 {
			return s.stepOf(gap)
		}
		if end.edge == 0 {
			panic(unable{"an impulse lies at an end of an integral"})
		}
		return s.int((1 + end.edge*counts) / 2)
	}
	inside, g := s.sub(beyond(s.hi, 1), beyond(s.lo, -1)), s.without(t, impulse.atom)
	if len(inside) == 0 {
		return nil
	}
	if impulse.order() != 1 || g.holds(impulse.kind) {
		panic(unable{"it multiplies two impulses"})
	}
	for range impulse.orders[0] {
		g = s.mul(s.in.derivative(g, s.x), s.inverse(slope)).neg()
	}
	return s.mul(inside, s.at(g, s.x, at), s.int(s.signOf(slope)), s.inverse(slope))
}

// definite integrates the terms that need no antiderivative, or have none. It returns false for the others.
func (s *integration) definite(t term) (form, bool) {
	if value, ok := s.outside(t, s.x, func(in *scope, g form) form {
		inner := in.binding(frame{v: s.x})
		inner.facts, inner.known = slices.Concat(in.facts, s.in.facts), slices.Concat(in.known, s.in.known)
		return (&integration{in, inner, s.x, s.lo, s.hi}).run(func(*scope, form) form { return g })
	}); ok {
		return value, true
	}
	p := s.in.dissect(t, s.x)
	switch {
	case slices.ContainsFunc(p.others, func(x factor) bool { return s.normal(x.atom, whole(1)).holds(unknown) }):
		return s.ofUnknown(t), true
	case len(p.others) == 1 && p.others[0].kind == original:
		return s.ofOriginal(p), true
	case len(p.others) > 0 || s.lo.infinite || len(p.powers) == 0:
		return nil, false
	case s.hi.infinite:
		return s.gamma(p)
	}
	return s.beta(p)
}

// vanishingAt returns a power of a linear base that is 0 at the given end, and the base's slope.
func (s *integration) vanishingAt(p parts, end limit) (x factor, slope form, ok bool) {
	for _, x := range p.powers {
		if slope = s.derivative(x.args[0], s.x); !slope.has(s.x) && len(s.at(x.args[0], s.x, end.at)) == 0 {
			return x, slope, true
		}
	}
	return x, nil, false
}

// gamma uses ∫₀^∞ yᵉ·e^(−a·y) dy = e!/aᵉ⁺¹, for e > −1 and a > 0.
func (s *integration) gamma(p parts) (out form, ok bool) {
	x, slope, ok := s.vanishingAt(p, s.lo)
	rate := s.derivative(p.exponent, s.x)
	if !ok || len(p.powers) > 1 || s.hi.side < 0 || len(rate) == 0 || rate.has(s.x) {
		return nil, false
	}
	terms, ok := s.inPowersOf(p.coef, x.args[0], s.x)
	if _, isWhole := s.evidentInteger(s.frac(x.exp)); !ok || !isWhole && !s.isReal(rate) {
		return nil, false
	}
	if s.signOf(s.realPart(rate)) >= 0 {
		panic(diverges)
	}
	for _, t := range terms {
		e := s.frac(x.exp.Add(whole(t.order)))
		next := s.add(e, s.int(1))
		if s.signOf(next) <= 0 {
			// The divergence at 0 may cancel against another term.
			if len(s.sub(s.variable(s.x), x.args[0])) > 0 || t.order < -1 {
				panic(unable{"a part of an integral diverges"})
			}
			panic(diverges)
		}
		out = s.add(out, s.quietly(func() form {
			return s.mul(t.coef, s.raise(slope, e), s.factorialOf(e), s.raise(rate.neg(), next.neg()))
		}))
	}
	return s.mul(out, p.fixed, s.exp(s.at(p.exponent, s.x, s.lo.at))), true
}

// beta uses ∫₀ᴸ yᵃ·(L − y)ᵇ dy = Lᵃ⁺ᵇ⁺¹·a!·b!/(a+b+1)!, for a, b > −1.
func (s *integration) beta(p parts) (out form, ok bool) {
	left, up, ok := s.vanishingAt(p, s.lo)
	right, down, okToo := s.vanishingAt(p, s.hi)
	if !ok || !okToo || len(p.powers) != 2 || len(p.exponent) > 0 {
		return nil, false
	}
	// The poles at the right end go into its power.
	b, c := s.frac(right.exp), p.coef
	base, _ := right.args[0].frac()
	for _, d := range p.coef.Den() {
		if d.Base.Degree(s.x) > 0 && len(s.at(s.poly(d.Base), s.x, s.hi.at)) == 0 {
			b, c = s.sub(b, s.int(d.Exp)), c.Mul(base.Pow(d.Exp))
		}
	}
	terms, ok := s.inPowersOf(c, left.args[0], s.x)
	length := s.sub(s.hi.at, s.lo.at)
	for _, t := range terms {
		a := s.frac(left.exp.Add(whole(t.order)))
		if s.signOf(s.add(a, s.int(1))) <= 0 || s.signOf(s.add(b, s.int(1))) <= 0 {
			panic(diverges)
		}
		out = s.add(out, s.quietly(func() form {
			return s.mul(t.coef, length, s.raise(s.mul(up, length), a), s.raise(s.mul(down, length).neg(), b),
				s.factorialOf(a), s.factorialOf(b), s.overFactorial(s.add(s.add(a, b), s.int(1))))
		}))
	}
	return s.mul(out, p.fixed), ok
}

// ofUnknown integrates a term that holds an unknown function. A derivative is
// removed by parts, the function's argument becomes the variable, and what is left is a primitive.
func (s *integration) ofUnknown(t term) form {
	moving, fixed := s.separate(t.mono, s.x)
	coefs, ok := coefficients(t.coef, s.x)
	if !ok {
		panic(unable{"an unknown function is integrated against a pole"})
	}
	var unknowns []factor
	for _, x := range moving.factors {
		if x.kind == unknown {
			unknowns = append(unknowns, x)
		}
	}
	if f, ok := s.lowered(unknowns); ok && !s.without(t, unknowns[0].atom).holdsIn(unknown, s.x) {
		s.use("integration by parts")
		g := s.without(t, unknowns[0].atom)
		boundary := s.mul(f, g)
		return s.sub(s.sub(s.end(boundary, s.hi.place, s.lo.place), s.end(boundary, s.lo.place, s.hi.place)),
			s.total(s.mul(f, s.in.derivative(g, s.x))))
	}
	if arg, ok := s.leadingArgument(unknowns); ok {
		return s.changeVariable(form{t}, arg)
	}
	a := atom{kind: primitive, bound: boundReal(moving.form().depth() + 1)}
	var out form
	for n, c := range coefs {
		if c.IsZero() {
			continue
		}
		s.in.beside(a.bound, place{at: s.variable(s.x)}, func(in *scope) {
			a.body = in.at(in.scale(moving.form(), s.x.Poly().Pow(n).Frac()), s.x, in.variable(a.bound))
		})
		out = s.add(out, s.scale(s.sub(s.primitiveAt(a, s.hi.place), s.primitiveAt(a, s.lo.place)), c))
	}
	return s.mul(out, fixed.form())
}

// holdsIn reports whether a factor of f that depends on v holds an atom of the given kind.
func (f form) holdsIn(k kind, v poly.Var) bool {
	for x := range f.factors() {
		if x.has(v) && (x.kind == k || x.body.holds(k) || slices.ContainsFunc(x.args, func(arg form) bool { return arg.holds(k) })) {
			return true
		}
	}
	return false
}

// lowered returns an antiderivative of the one unknown factor, if that is a derivative at a linear argument.
func (s *integration) lowered(unknowns []factor) (form, bool) {
	if len(unknowns) != 1 || unknowns[0].order() != 1 {
		return nil, false
	}
	f := unknowns[0]
	i := slices.IndexFunc(f.args, func(arg form) bool { return arg.has(s.x) })
	slope := s.derivative(f.args[i], s.x)
	if f.orders[i] == 0 || slope.has(s.x) || slices.ContainsFunc(f.args[i+1:], func(arg form) bool { return arg.has(s.x) }) {
		return nil, false
	}
	orders := slices.Clone(f.orders)
	orders[i]--
	return s.mul(s.lone(atom{kind: unknown, op: f.op, name: f.name, args: f.args, orders: orders}), s.inverse(slope)), true
}

// leadingArgument returns the linear argument of the unknown that is first by name, unless one of that name is x already.
func (s *integration) leadingArgument(unknowns []factor) (arg form, ok bool) {
	name := ""
	for _, f := range unknowns {
		i := slices.IndexFunc(f.args, func(arg form) bool { return arg.has(s.x) })
		if s.derivative(f.args[i], s.x).has(s.x) {
			continue
		}
		if isX := len(s.sub(f.args[i], s.variable(s.x))) == 0; name == "" || f.name < name || f.name == name && isX {
			name, arg, ok = f.name, f.args[i], !isX
		}
	}
	return arg, ok
}

// changeVariable integrates f in the variable y = arg, which is linear in x.
func (s *integration) changeVariable(f, arg form) form {
	zero, slope := s.root(arg, s.x)
	image := func(end limit) limit {
		if end.infinite {
			return limitAt(infinity(end.side * s.signOf(slope)))
		}
		return limitAt(place{at: s.at(arg, s.x, end.at)})
	}
	step := s.inverse(slope)
	return s.mul(step, s.integrate(func(in *scope, y form) form { return in.at(f, s.x, in.add(zero, in.mul(y, step))) }, image(s.lo), image(s.hi)))
}

// primitiveAt returns the integral of a body from 0 to a place.
func (s *scope) primitiveAt(a atom, end place) form {
	switch {
	case len(a.body) == 0 || !end.infinite && len(end.at) == 0:
		return nil
	case end.infinite:
		s.provided("each improper integral of an unknown function converges")
		a.orders = []int{end.side}
	default:
		a.args = []form{end.at}
	}
	return s.lone(a)
}

func (s *scope) rebuildPrimitive(a *atom, args []form, bindings []binding) form {
	end := place{}
	if len(args) > 0 {
		end.at = args[0]
	} else {
		end = infinity(a.orders[0])
	}
	if len(bindings) == 0 {
		return s.primitiveAt(atom{kind: primitive, body: a.body, bound: a.bound}, end)
	}
	return s.integrate(func(in *scope, x form) form {
		return in.subst(a.body, append(slices.Clip(bindings), binding{a.bound, x})...)
	}, limit{}, limitAt(end))
}

// indefinite returns one antiderivative of a body, at a point.
func (s *scope) indefinite(body function, point form) (out form) {
	x := s.fresh("x", false)
	s.beside(x, place{at: point}, func(in *scope) { out = in.antiderivative(body(in, in.variable(x)), x) })
	return s.limit(out, x, place{at: point})
}
