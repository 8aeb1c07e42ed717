package form

import (
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Sines and cosines are held as exponentials of imaginary arguments, with i = (−1)^(1/2).
// So the addition formulas are the law of exponents, and need no rules.

// I returns the imaginary unit.
func (r *Ring) I() Form { return r.Normal(r.MinusOne, Half.Frac()) }

// Imaginary reports whether m has the factor i.
func (r *Ring) Imaginary(m *Mono) bool {
	f, ok := m.Find(func(f Factor) bool { return f.Atom == r.MinusOne })
	return ok && !r.ConstantPart(f.Exp).IsZero()
}

// Conjugate returns the complex conjugate. That of a sum or an integral is taken under its sign.
// Any other atom but a power or an exponential is taken to be real.
func (r *Ring) Conjugate(f Form) Form {
	if !f.Contains(Power) {
		return f
	}
	return r.MapTerms(f, func(t Term) Form {
		out := r.Frac(t.Coef)
		for _, x := range t.Mono.Factors {
			switch {
			case x.Atom == r.MinusOne:
				out = r.Mul(out, r.Normal(x.Atom, x.Exp.Neg()))
			case x.Kind == Exponential:
				out = r.Mul(out, r.Exponentials(r.Scale(r.Conjugate(x.Args[0]), x.Exp)))
			case x.Kind == Power:
				out = r.Mul(out, r.Normal(r.BaseOf(r.Conjugate(x.Args[0])), x.Exp))
			case x.Kind.Binds() && x.Body.Contains(Power):
				mirrored := *x.Atom
				mirrored.Body = r.Conjugate(x.Body)
				out = r.Mul(out, r.Normal(r.Intern(mirrored), x.Exp))
			default:
				out = r.Mul(out, r.Normal(x.Atom, x.Exp))
			}
		}
		return out
	})
}

// IsReal reports whether f is its own conjugate, as a form.
func (r *Ring) IsReal(f Form) bool { return len(r.Sub(f, r.Conjugate(f))) == 0 }

// RealPart returns that of f.
func (r *Ring) RealPart(f Form) Form { return r.Scale(r.Add(f, r.Conjugate(f)), Half.Frac()) }

// ImaginaryPart returns that of f.
func (r *Ring) ImaginaryPart(f Form) Form { return r.RealPart(r.Mul(f, r.I()).Neg()) }

// Real returns f, which must be real.
func (r *Ring) Real(f Form) Form {
	if !r.IsReal(f) {
		panic(signal.Unable{Why: "it applies a real function to a complex value"})
	}
	return f
}

// cis returns e^(i·e) for the atom e^i. The multiple of π in e is reduced to
// at most an eighth of a turn either way, and a multiple of π/12 becomes radicals.
func (r *Ring) cis(a *Atom, e poly.Frac) Form {
	var q poly.Rat
	if coefs, ok := Coefficients(e, Pi); ok && len(coefs) > 1 {
		q = r.ConstantPart(coefs[1])
	}
	quarters := q.Mul(poly.Int(2)).Add(Half).Floor()
	out := r.Normal(r.MinusOne, quarters.Mul(Half).Frac())
	taken := quarters.Mul(Half)
	if twelfths, ok := q.Sub(taken).Mul(poly.Int(12)).Int(); ok && twelfths != 0 {
		root := func(n int) Form { return r.Normal(r.BaseOf(r.Int(n)), Half.Frac()) }
		// e^(iπ/12) = (√6 + √2)/4 + i·(√6 − √2)/4
		first := r.Mul(root(2), r.Add(r.Add(root(3), r.Int(1)), r.Mul(r.I(), r.Sub(root(3), r.Int(1)))))
		out, taken = r.Mul(out, r.Pow(r.Scale(first, poly.Int(4).Inv().Frac()), twelfths)), q
	}
	if e = e.Sub(Pi.Poly().Scale(taken).Frac()); e.IsZero() {
		return out
	}
	return r.Mul(out, r.MonoOf([]Factor{{a, e}}).Form())
}
