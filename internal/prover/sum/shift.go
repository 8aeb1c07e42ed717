package sum

import (
	"slices"
	"strings"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/poly"
)

// anchored sums a basic term, once its anchor is the index. So Σ f(k+1) and
// Σ f(n−k) both become sums of f(j), and meet in one generator.
func (s *summation) anchored(u form.Term) form.Form {
	best := s.anchors(u)
	here := slices.IndexFunc(best, func(a poly.Poly) bool { return a.Compare(s.k.Poly()) == 0 })
	switch {
	case len(best) == 0 || here >= 0 && (len(best) == 1 || s.Symmetrized):
		return s.reduced(u)
	case len(best) == 1 || s.Symmetrized:
		return s.reindexed(s.Scope, u, best[0])
	}
	// Where anchors tie, as in f(k)·f(n−k), the mean over them is the same from every start.
	symmetric := s.Child()
	symmetric.Symmetrized = true
	var out form.Form
	for _, anchor := range best {
		out = s.Add(out, s.reindexed(symmetric, u, anchor))
	}
	return s.Scale(out, poly.Int(len(best)).Inv().Frac())
}

// solveFor returns the index at which anchor, which is ±k + shift, has the value j.
func (s *summation) solveFor(anchor, j poly.Poly) poly.Poly {
	slope := form.Coefficient(anchor, s.k)
	return j.Sub(anchor.Sub(s.k.Poly().Scale(slope))).Scale(slope)
}

func (s *summation) reindexed(outer *scope.Scope, u form.Term, anchor poly.Poly) form.Form {
	s.Use("index shifts and reversals")
	s.Note(proof.IndexShift)
	lo, hi := anchor.Subst(s.k, s.lo), anchor.Subst(s.k, s.hi)
	if form.Coefficient(anchor, s.k).Sign() < 0 {
		lo, hi = hi, lo
	}
	return Finite(outer, s.Vars[s.k].Name, lo, hi, func(in *scope.Scope, j poly.Poly) form.Form {
		return in.At(form.Form{u}, s.k, in.Poly(s.solveFor(anchor, j)))
	})
}

// anchors returns the new indices, ±k + shift, that give the term its least spelling.
func (s *summation) anchors(u form.Term) (best []poly.Poly) {
	_, endless := s.endOfSeries()
	var least string
	for _, arg := range s.arguments(u) {
		anchor := s.anchorOf(arg)
		if endless && form.Coefficient(anchor, s.k).Sign() < 0 || slices.ContainsFunc(best, func(a poly.Poly) bool { return a.Compare(anchor) == 0 }) {
			continue
		}
		if key := s.shiftKey(u.Mono, s.solveFor(anchor, form.BoundIndex(0).Poly())); len(best) == 0 || key < least {
			best, least = []poly.Poly{anchor}, key
		} else if key == least {
			best = append(best, anchor)
		}
	}
	return best
}

// arguments returns the affine arguments of the most telling kind of factor: an
// unknown function, else a factorial, an inner sum, a base, and last a pole.
func (s *summation) arguments(u form.Term) []poly.Poly {
	affine := func(args []form.Form) (out []poly.Poly) {
		for _, arg := range args {
			if p, ok := arg.Poly(); ok && p.TotalDegree() == 1 && form.Coefficient(p, s.k).IsInt() && !form.Coefficient(p, s.k).IsZero() {
				out = append(out, p)
			}
		}
		unit := func(p poly.Poly) bool { return form.Coefficient(p, s.k).Abs().Is(1) }
		if slices.ContainsFunc(out, unit) {
			return slices.DeleteFunc(out, func(p poly.Poly) bool { return !unit(p) })
		}
		return out
	}
	for _, k := range []form.Kind{form.Unknown, form.Factorial, form.Generator, form.Power, form.Logarithm} {
		var args []form.Form
		for _, x := range u.Mono.Factors {
			if x.Kind == k {
				args = append(args, x.Args...)
			}
		}
		if found := affine(args); len(found) > 0 {
			return found
		}
	}
	var poles []form.Form
	for _, d := range u.Coef.Den() {
		if poles = append(poles, s.Poly(d.Base)); d.Base.TotalDegree() == 1 && s.AllInteger(d.Base) && !s.in.Nonnegative(d.Base) {
			poles[len(poles)-1] = s.Poly(d.Base.Neg())
		}
	}
	return affine(poles)
}

// anchorOf returns ±k plus the whole part of what an argument adds to it: k + 1 for 2k + 3.
func (s *summation) anchorOf(arg poly.Poly) (anchor poly.Poly) {
	for c, powers := range arg.Scale(form.Coefficient(arg, s.k).Abs().Inv()).Terms() {
		if len(powers) == 0 || s.IsInteger(powers[0].Var) {
			anchor = anchor.Add(form.TermPoly(c.Floor(), powers))
		}
	}
	return anchor
}

// shiftKey describes m with a value in place of the index, leaving out what the normal form takes out.
func (s *summation) shiftKey(m *form.Mono, index poly.Poly) string {
	j := form.BoundIndex(0)
	var parts []string
	for _, x := range m.Factors {
		exp, _ := x.Exp.Subst(s.k, index)
		if coefs, ok := form.Coefficients(exp, j); ok && !x.Atom.Has(s.k) {
			exp = exp.Sub(coefs[0])
		}
		if x.Atom == s.MinusOne {
			exp = form.Parity(exp)
		}
		part := string(rune('a'+x.Kind)) + x.Name + "^" + exp.Text(form.VarName)
		for _, arg := range x.Args {
			if p, ok := arg.Poly(); ok {
				p = p.Subst(s.k, index)
				if c, _ := p.Constant(); x.Kind == form.Factorial || x.Kind == form.Generator {
					p = p.Sub(c.Floor().Poly())
				}
				part += "(" + p.Text(form.VarName) + ")"
			} else if !arg.Has(s.k) {
				part += "(" + arg.Key() + ")"
			}
		}
		parts = append(parts, part)
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}
