// Package scope computes with forms under hypotheses: signs, and the powers, logarithms, factorials, substitutions
// and derivatives that need them. A question that the hypotheses do not settle abandons the evaluation with a Split.
package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A Body is the body of a binder: it evaluates, in the scope of the bound variable, at a value of it.
type Body func(in *Scope, value form.Form) form.Form

// A Scope is what is known at one place in a formula. It is immutable but for its cache.
type Scope struct {
	*State
	Facts      []polyhedron.Fact
	Known      []KnownSign  // of forms that are not affine
	Classified []Classified // the values that are known to be, or not to be, integers
	// Tied lists the variables of the equations that hold here and were not solved. Their values are not in general position.
	Tied        []poly.Var
	Frames      []Frame // the bound variables, innermost last
	Symmetrized bool    // a sum's summand is already symmetric in its anchors
	// Transforming holds inside a Laplace transform, which is only meant where it converges.
	Transforming bool
	Answers      map[string]SignSet
}

// A KnownSign is the sign of a form whose first coefficient is 1.
type KnownSign struct {
	Of   form.Form
	Sign int
	key  string
}

// A SignSet records which signs a polynomial can take.
type SignSet struct{ Negative, Zero, Positive bool }

// A Frame is a bound variable. One that is near something has no range: a
// question about it is answered by the behaviour at, or just beside, that place.
type Frame struct {
	V    poly.Var
	Near *Point
	// Series collects the infinite sums of unknown terms, if v is the end of a partial sum.
	Series *[]*form.Atom
}

// A Point is a point with a side, or ±∞.
type Point struct {
	At       form.Form
	Side     int // from which the point is approached, or the sign of ∞; 0 means the point itself
	Infinite bool
}

// Infinity returns ∞ with the given sign.
func Infinity(sign int) Point { return Point{Side: sign, Infinite: true} }

// NewScope returns a scope that knows only bounds on π.
func (st *State) NewScope() *Scope {
	below := poly.Int(314159).Quo(poly.Int(100000))
	above := below.Add(poly.Int(100000).Inv())
	return (&Scope{State: st}).WithFacts([]polyhedron.Fact{{P: form.Pi.Poly().Sub(below.Poly()), Strict: true}, {P: above.Poly().Sub(form.Pi.Poly()), Strict: true}})
}

// Child returns a copy, for the caller to change before it is used.
func (s *Scope) Child() *Scope {
	in := *s
	return &in
}

// WithFacts returns a scope with other facts, and so with no answers yet.
func (s *Scope) WithFacts(facts []polyhedron.Fact) *Scope {
	in := s.Child()
	in.Facts, in.Answers = facts, map[string]SignSet{}
	return in
}

// Assuming returns a scope in which each of the affine polynomials is ≥ 0.
func (s *Scope) Assuming(nonnegative ...poly.Poly) *Scope {
	in := s.WithFacts(slices.Clone(s.Facts))
	for _, p := range nonnegative {
		if p.TotalDegree() == 1 {
			in.Facts = polyhedron.Insert(in.Facts, polyhedron.Tighten(s.Ring, polyhedron.Fact{P: p}))
		}
	}
	return in
}

// Signed returns a scope in which f is positive, or negative.
func (s *Scope) Signed(f form.Form, sign int) *Scope {
	if p, ok := f.Poly(); ok && p.TotalDegree() == 1 {
		return s.WithFacts(polyhedron.Insert(slices.Clone(s.Facts), polyhedron.Tighten(s.Ring, polyhedron.Fact{P: p.Scale(poly.Int(sign)), Strict: true})))
	}
	in := s.Child()
	f, flip := s.Oriented(f)
	in.Known = append(slices.Clip(s.Known), KnownSign{f, sign * flip, f.Key()})
	return in
}

// Within returns a scope in which one more variable is bound.
func (s *Scope) Within(f Frame) *Scope {
	in := s.Child()
	in.Frames = append(slices.Clip(s.Frames), f)
	return in
}

// Near runs f in a scope where v is near a place. A question about v that is left open becomes one about the point.
func (s *Scope) Near(v poly.Var, near Point, f func(in *Scope)) {
	sp, open := CatchSplit(v, func() { f(s.Within(Frame{V: v, Near: &near})) })
	if !open {
		return
	}
	if p, ok := near.At.Poly(); ok && sp.Modulus > 0 && !near.Infinite && len(p.Vars()) == 1 && p.Len() == 1 {
		panic(Split{V: p.Vars()[0], Modulus: sp.Modulus})
	}
	if sp.Modulus == 0 && !sp.Integrality && !near.Infinite {
		s.SignOf(s.At(sp.Of, v, near.At))
	}
	panic(signal.Unable{Why: "its behaviour near a point or at infinity is not known"})
}

// Innermost returns the frame of the innermost bound variable that satisfies has.
func (s *Scope) Innermost(has func(poly.Var) bool) (Frame, bool) {
	for _, f := range slices.Backward(s.Frames) {
		if has(f.V) {
			return f, true
		}
	}
	return Frame{}, false
}

// IsBoundReal reports whether v is the variable of an integral, a derivative or a limit.
func (s *Scope) IsBoundReal(v poly.Var) bool {
	return !s.IsInteger(v) && slices.ContainsFunc(s.Frames, func(f Frame) bool { return f.V == v })
}
