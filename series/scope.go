package series

import (
	"slices"

	"example.org/verify/poly"
)

// A scope is what is known at one place in a formula. It is immutable but for its cache.
type scope struct {
	*ring
	facts   []fact
	known   []knownSign // of forms that are not affine
	frames  []frame     // the bound variables, innermost last
	settled bool        // a sum's summand is already symmetric in its anchors
	// transforming holds inside a Laplace transform, which is only meant where it converges.
	transforming bool
	answers      map[string]answer
}

type knownSign struct {
	of   string // the form's key
	sign int
}

// An answer records which signs a polynomial can take.
type answer struct{ negative, zero, positive bool }

// A frame is a bound variable. One that is near something has no range: a
// question about it is answered by the behaviour at, or just beside, that place.
type frame struct {
	v    poly.Var
	near *place
	// series collects the infinite sums of unknown terms, if v is the end of a partial sum.
	series *[]*atom
}

// A place is a point with a side, or ±∞.
type place struct {
	at       form
	side     int // from which the point is approached, or the sign of ∞; 0 means the point itself
	infinite bool
}

func infinity(sign int) place { return place{side: sign, infinite: true} }

func (r *ring) newScope() *scope {
	below := poly.Int(314159).Quo(poly.Int(100000))
	above := below.Add(poly.Int(100000).Inv())
	return (&scope{ring: r}).knowing([]fact{{pi.Poly().Sub(below.Poly()), true}, {above.Poly().Sub(pi.Poly()), true}})
}

func (s *scope) child() *scope {
	in := *s
	return &in
}

// knowing returns a scope with other facts, and so with no answers yet.
func (s *scope) knowing(facts []fact) *scope {
	in := s.child()
	in.facts, in.answers = facts, map[string]answer{}
	return in
}

// assuming returns a scope in which each of the affine polynomials is ≥ 0.
func (s *scope) assuming(nonnegative ...poly.Poly) *scope {
	in := s.knowing(slices.Clone(s.facts))
	for _, p := range nonnegative {
		if p.TotalDegree() == 1 {
			in.facts = include(in.facts, s.tighten(fact{p: p}))
		}
	}
	return in
}

// signed returns a scope in which f is positive, or negative.
func (s *scope) signed(f form, sign int) *scope {
	if p, ok := f.poly(); ok && p.TotalDegree() == 1 {
		return s.knowing(include(slices.Clone(s.facts), s.tighten(fact{p.Scale(poly.Int(sign)), true})))
	}
	in := s.child()
	f, flip := s.oriented(f)
	in.known = append(slices.Clip(s.known), knownSign{f.key(), sign * flip})
	return in
}

// oriented divides f by a number so that its first coefficient is 1, and returns the number's sign.
func (r *ring) oriented(f form) (form, int) {
	for _, t := range f {
		for c := range t.coef.Num().Terms() {
			return r.scale(f, c.Inv().Frac()), c.Sign()
		}
	}
	return nil, 0
}

func (s *scope) binding(f frame) *scope {
	in := s.child()
	in.frames = append(slices.Clip(s.frames), f)
	return in
}

// beside runs f in a scope where v is near a place. A question about v that is left open becomes one about the point.
func (s *scope) beside(v poly.Var, near place, f func(in *scope)) {
	sp, open := catchSplit(v, func() { f(s.binding(frame{v: v, near: &near})) })
	if !open {
		return
	}
	if p, ok := near.at.poly(); ok && sp.modulus > 0 && !near.infinite && len(p.Vars()) == 1 && p.Len() == 1 {
		panic(split{v: p.Vars()[0], modulus: sp.modulus})
	}
	if sp.modulus == 0 && !near.infinite {
		s.signOf(s.at(sp.of, v, near.at))
	}
	panic(unable{"its behaviour near a point or at infinity is not known"})
}

// innermost returns the frame of the innermost bound variable that satisfies has.
func (s *scope) innermost(has func(poly.Var) bool) (frame, bool) {
	for _, f := range slices.Backward(s.frames) {
		if has(f.v) {
			return f, true
		}
	}
	return frame{}, false
}
