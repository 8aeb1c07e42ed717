package series

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/syntax"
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
	if cuts, ok := s.zerosOfWave(sp.of); ok {
		for i, cut := range cuts[1:] {
			middle := s.scale(s.add(cuts[i].at, cut.at), half.Frac())
			out = s.add(out, over(cuts[i], cut, s.signOf(s.at(sp.of, s.x, middle))))
		}
		return out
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

// zerosOfWave returns the ends of the range with the zeros between them, if f is a multiple of sin(ωx) or cos(ωx) and the ends are numbers.
func (s *integration) zerosOfWave(f form) (cuts []limit, ok bool) {
	if len(f) != 2 || s.lo.infinite || s.hi.infinite || !s.lo.at.isConstant() || !s.hi.at.isConstant() {
		return nil, false
	}
	omega := s.imaginaryPart(s.mul(s.derivative(f[:1], s.x), s.pow(f[:1], -1)))
	if len(omega) != 1 || !omega.isConstant() || len(s.add(s.derivative(s.derivative(f, s.x), s.x), s.mul(omega, omega, f))) > 0 {
		return nil, false
	}
	gap := s.mul(s.variable(pi), s.pow(omega, -1), s.int(s.signOf(omega)))
	var zero form
	if len(s.at(f, s.x, zero)) > 0 {
		if zero = s.scale(gap, half.Frac()); len(s.at(f, s.x, zero)) > 0 {
			return nil, false
		}
	}
	const maxWaves = 200
	far := s.scale(gap, whole(maxWaves))
	if s.signOf(s.add(s.lo.at, far)) < 0 || s.signOf(s.sub(s.hi.at, far)) > 0 {
		return nil, false
	}
	for s.signOf(s.sub(zero, s.lo.at)) > 0 {
		zero = s.sub(zero, gap)
	}
	for cuts = []limit{s.lo}; s.signOf(s.sub(s.hi.at, zero)) > 0; zero = s.add(zero, gap) {
		if s.signOf(s.sub(zero, s.lo.at)) > 0 {
			cuts = append(cuts, limitAt(place{at: zero}))
		}
	}
	return append(cuts, s.hi), true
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
	if value, ok := s.overPower(rest); ok {
		return s.add(out, value)
	}
	if s.formal && len(s.frames) == 0 {
		return s.add(out, s.formally(rest))
	}
	return s.add(out, s.smooth(rest))
}

// smooth integrates a form with no impulse, step or pole inside the range.
func (s *integration) smooth(rest form) (out form) {
	var plain form
	for _, t := range rest {
		var value form
		done := false
		// A part may diverge at a finite end where the whole does not.
		if u, failed := catch[undefined](func() { value, done = s.definite(t) }); failed && len(rest) > 1 && (!s.hi.infinite || s.hasPoleAtStart(rest)) {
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

// formally integrates term by term, and leaves each term without a closed form as an
// atom. It must fall off faster than 1/x at both ends, as far as that can be told.
func (s *integration) formally(f form) (out form) {
	if _, failed := catch[unable](func() { out = s.smooth(f) }); !failed {
		return out
	}
	s.provided("each integral converges, and so does that of each term of its integrand")
	return s.mapTerms(f, func(t term) (out form) {
		moving, fixed := s.separate(t.mono, s.x)
		for _, p := range s.pieces(t.coef, s.x) {
			var value form
			switch sig := try(func() { value = s.smooth(form{{moving, p.basic}}) }); sig.(type) {
			case unable:
				value = s.definiteAtom(form{{moving, p.basic}})
			case undefined:
				panic(unable{"a part of an integral diverges"})
			case split:
				panic(sig)
			}
			out = s.add(out, s.mul(s.scale(value, p.coef), fixed.form()))
		}
		return out
	})
}

func (s *integration) definiteAtom(f form) form {
	for _, ends := range [][2]place{{s.lo.place, s.hi.place}, {s.hi.place, s.lo.place}} {
		var value form
		sig := try(func() { value = s.end(s.mul(f, s.sub(s.variable(s.x), ends[0].at)), ends[0], ends[1]) })
		if _, open := sig.(split); open {
			panic(sig)
		} else if sig == diverges || len(value) > 0 {
			panic(unable{"a part of an integral may diverge"})
		}
	}
	a := atom{kind: definite, bound: boundReal(f.depth() + 1), args: []form{s.lo.at, s.hi.at}, orders: []int{s.lo.side, s.hi.side}}
	s.in.beside(a.bound, place{at: s.variable(s.x)}, func(in *scope) { a.body = in.at(f, s.x, in.variable(a.bound)) })
	return s.lone(a)
}

func (s *integration) hasPoleAtStart(f form) bool {
	if s.lo.infinite {
		return false
	}
	_, ok := s.continuous(f, s.x, s.lo.at)
	return !ok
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
		inner := in.knowing(slices.Clone(in.facts)).binding(frame{v: s.x})
		for _, f := range s.in.facts {
			inner.facts = include(inner.facts, f)
		}
		inner.known = slices.Concat(in.known, s.in.known)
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
	case len(p.others) > 0 || s.lo.infinite:
		return nil, false
	case s.hi.infinite && s.derivative(p.exponent, s.x).has(s.x):
		return s.stretchedGamma(t, p)
	case len(p.powers) == 0:
		return nil, false
	case s.hi.infinite:
		return s.gamma(p)
	}
	return s.beta(p)
}

// areaOf leaves an integral between two numbers to an enclosure, which also shows that it exists. Otherwise it fails as before.
func (s *scope) areaOf(e *exprtree.Expr, env *environment, before unable) form {
	lo, hi := s.place(e.Arg(1), env), s.place(e.Arg(2), env)
	values := map[string]node{}
	for _, name := range exprtree.Free(e.Arg(0)) {
		if name != e.Name() {
			values[name] = s.numericTree(env.lookup(name))
		}
	}
	if lo.infinite || hi.infinite {
		panic(before)
	}
	integral := e.With(e.Arg(0).Subst(values), s.numericTree(lo.at), s.numericTree(hi.at))
	if !ball.Exists(s.ctx, s.meter, integral) {
		panic(before)
	}
	return s.lone(atom{kind: area, name: syntax.Plain(integral), written: integral})
}

// indefinite returns one antiderivative of a body, at a point.
func (s *scope) indefinite(body function, point form) (out form) {
	x := s.fresh("x", false)
	s.beside(x, place{at: point}, func(in *scope) { out = in.antiderivative(body(in, in.variable(x)), x) })
	return s.limit(out, x, place{at: point})
}
