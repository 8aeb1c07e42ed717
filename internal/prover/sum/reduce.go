package sum

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/gosper"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

func classOf(s *scope.Scope, h *form.Mono, k poly.Var) *gosper.Class {
	factors := slices.Clone(h.Factors)
	for i, x := range factors {
		if x.Kind == form.Factorial {
			p, _ := x.Args[0].Poly()
			factors[i].Atom = s.Intern(form.Atom{Kind: form.Factorial, Args: []form.Form{s.Poly(p.Subst(k, gosper.ClassIndex.Poly()))}})
		}
		factors[i].Exp, _ = x.Exp.Subst(k, gosper.ClassIndex.Poly())
	}
	h = s.MonoOf(factors)
	if s.Classes[h] == nil {
		z, ratio := s.RatioOf(h, gosper.ClassIndex)
		constant, rational := z.Frac()
		if !rational {
			constant = form.Placeholder.Poly().Frac()
		}
		s.Classes[h] = gosper.NewClass(z, s.Times(ratio, constant))
	}
	return s.Classes[h]
}

// A multiple is a constant times an irreducible summand.
type multiple struct{ weight, summand form.Form }

// antidifference writes a hypergeometric term as closed(k) − closed(k−1) plus the remainder, on the range of the sum.
func (s *summation) antidifference(u form.Term) (closed form.Form, remainder []multiple) {
	s.Use("Gosper reduction of each summand")
	c := classOf(s.Scope, u.Mono, s.k)
	r, _ := u.Coef.Subst(s.k, gosper.ClassIndex.Poly())
	cert := gosper.Express(s.Ring, c, r)
	here := func(f poly.Frac) form.Form {
		f, _ = f.Subst(gosper.ClassIndex, s.k.Poly())
		if f.Has(form.Placeholder) {
			return s.in.At(s.Frac(s.in.Guard(f)), form.Placeholder, c.Z)
		}
		return s.Frac(s.in.Guard(f))
	}
	for j, weight := range cert.Weights {
		if !weight.IsZero() {
			remainder = append(remainder, multiple{here(weight), s.Mul(here(c.Basis[j]), u.Mono.Form())})
		}
	}
	closed = s.Mul(here(cert.Y), u.Mono.Form())
	s.checkTelescoping(closed, form.Form{u}, remainder)
	return closed, remainder
}

// checkTelescoping verifies closed(k) − closed(k−1) = u(k) − remainder(k) by substitution, for each k past the first.
func (s *summation) checkTelescoping(closed, u form.Form, remainder []multiple) {
	if length := s.hi.Sub(s.lo); s.KnownNonnegative(length.Neg()) {
		return
	}
	for _, part := range remainder {
		u = s.Sub(u, s.Mul(part.weight, part.summand))
	}
	if len(closed)+len(u) == 0 {
		return
	}
	previous := form.Plus(s.k.Poly(), -1)
	in := s.in.Assuming(previous.Sub(s.lo))
	in.CheckCombination(proof.Telescoping, []scope.Weighted{
		{Weight: form.Integer(1), Form: closed}, {Weight: form.Integer(-1), Form: in.At(closed, s.k, in.Poly(previous))},
	}, u)
}

// endOfSeries returns the frame of the series of which this is a partial sum.
func (s *summation) endOfSeries() (scope.Frame, bool) {
	f, ok := s.Innermost(func(v poly.Var) bool { return s.hi.Degree(v) > 0 })
	return f, ok && f.Series != nil
}

// reduced sums an anchored term h·V, where h is hypergeometric. If V is a product of inner sums, then by parts
//
//	Σ_{lo+1}^{hi} (T(k) − T(k−1))·V(k) = [T·V]_{lo}^{hi} − Σ_{lo+1}^{hi} T(k−1)·(V(k) − V(k−1)),
//
// and the last sum has fewer inner sums. With any other V the term is itself irreducible.
func (s *summation) reduced(u form.Term) form.Form {
	at := func(in *scope.Scope, f form.Form, k poly.Poly) form.Form { return in.At(f, s.k, in.Poly(k)) }
	rest := s.Filter(u.Mono, func(x form.Factor) bool { return !scope.Hypergeometric(x, s.k) })
	first := at(s.Scope, form.Form{u}, s.lo)
	if _, other := rest.Find(func(x form.Factor) bool { return x.Kind != form.Generator || x.Body.Has(s.k) || x.Order() < 0 }); other {
		return s.Add(first, s.irreducible(form.Form{u}))
	}
	closed, remainder := s.antidifference(form.Term{Mono: s.Filter(u.Mono, func(x form.Factor) bool { return scope.Hypergeometric(x, s.k) }), Coef: u.Coef})
	v := rest.Form()
	out := s.Add(first, s.Sub(at(s.Scope, s.Mul(closed, v), s.hi), at(s.Scope, s.Mul(closed, v), s.lo)))
	for _, part := range remainder {
		out = s.Add(out, s.Mul(part.weight, s.irreducible(s.Mul(part.summand, v))))
	}
	if rest == s.Unit || len(closed) == 0 {
		return out
	}
	s.Use("summation by parts")
	s.Note(proof.SummationByParts)
	return s.Sub(out, Finite(s.Scope, s.Vars[s.k].Name, form.Plus(s.lo, 1), s.hi, func(in *scope.Scope, k poly.Poly) form.Form {
		return in.Mul(at(in, closed, form.Plus(k, -1)), in.Sub(at(in, v, k), at(in, v, form.Plus(k, -1))))
	}))
}

// irreducible returns Σ_{lo+1}^{hi} g as a difference of generators. If the sum is part
// of a series, and an unknown function or an inner sum hides the growth of g, that series is taken to converge.
func (s *summation) irreducible(g form.Form) form.Form {
	a := &form.Atom{Kind: form.Generator, Bound: form.BoundIndex(g.Depth() + 1)}
	s.in.Near(a.Bound, scope.Point{At: s.Variable(s.k)}, func(in *scope.Scope) { a.Body = in.At(g, s.k, in.Variable(a.Bound)) })
	if len(a.Body) == 0 {
		return nil
	}
	if end, ok := s.endOfSeries(); ok && (g.Contains(form.Unknown) || g.Depth() > 0) {
		s.Provided(sorts.SeriesConverge)
		all := s.Intern(*a)
		*end.Series = form.Include(*end.Series, all)
		return s.Sub(s.Normal(all, form.Integer(1)), generatorAt(s.Scope, a, s.lo))
	}
	return s.Sub(generatorAt(s.Scope, a, s.hi), generatorAt(s.Scope, a, s.lo))
}
