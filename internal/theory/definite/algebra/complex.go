package algebra

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

// IsReal reports whether e is known to be real.
func (s *Scope) IsReal(e *Expr) bool {
	switch {
	case e.Kind == Symbol:
		return s.Domain.SortOf(e.Name) != sorts.Complex
	case e.IsCall("re", "im", "abs", "arg"):
		return true
	case e == I || slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !s.IsReal(arg) }):
		return false
	case e.Kind == Power:
		return e.Args[1].IsInt() || s.IsNonnegative(e.Args[0]) || s.IsInteger(e.Args[1])
	case e.Kind != Function || len(e.Args) == 0:
		return true
	}
	z := e.Args[len(e.Args)-1]
	switch e.Name {
	case "sin", "cos", "atan", "asinh", "heaviside", "sign", "floor":
		return true
	case "asin", "atanh":
		return s.IsNonnegative(Sub(Int(1), Pow(z, Int(2))))
	case "acosh":
		return s.IsNonnegative(Sub(z, Int(1)))
	case "polylog":
		return s.IsNonnegative(Sub(Int(1), z))
	case "besselj", "besseli":
		return s.IsInteger(e.Args[0]) || s.Sign(z) > 0
	case "laguerre", "hermite", "legendre", "chebyshevt", "chebyshevu":
		return s.IsInteger(e.Args[0])
	case "log", "Ci", "Chi", "expint", "gamma_upper", "gamma_lower", "bessely", "besselk", "zeta", "li", "loggamma":
		return s.Sign(z) > 0
	}
	fn, ok := function.Spelled(e.Name, len(e.Args))
	return ok && fn.HasFacts() && fn.Real == nil
}

// IsInteger reports whether e is known to be one.
func (s *Scope) IsInteger(e *Expr) bool { return sorts.IsIntegerValued(e.Tree(), s.Domain) }

// Split returns the real and the imaginary part. Those that it cannot work out stay as re(…) and im(…).
func (s *Scope) Split(e *Expr) (re, im *Expr) {
	s.Spend(len(e.key))
	switch {
	case e == I:
		return Int(0), Int(1)
	case s.IsReal(e):
		return e, Int(0)
	case e.Kind == Sum || e.Kind == Product:
		re, im = s.Split(e.Args[0])
		for _, arg := range e.Args[1:] {
			if a, b := s.Split(arg); e.Kind == Sum {
				re, im = Add(re, a), Add(im, b)
			} else {
				re, im = Sub(Mul(re, a), Mul(im, b)), Add(Mul(re, b), Mul(im, a))
			}
		}
		return re, im
	case e.IsExp():
		a, b := s.Split(e.Args[1])
		return Mul(Exp(a), Call("cos", b)), Mul(Exp(a), Call("sin", b))
	case e.Kind == Power && e.Args[1].IsInt():
		a, b := s.Split(e.Args[0])
		if k := e.Args[1]; leadsNegative(k) {
			return s.Split(Expand(Pow(Div(Sub(a, Mul(I, b)), Add(Mul(a, a), Mul(b, b))), Neg(k))))
		}
		return s.Split(Expand(Pow(Add(a, Mul(I, b)), e.Args[1])))
	case e.Kind == Power && s.Sign(e.Args[0]) > 0:
		a, b := s.Split(e.Args[1])
		angle := Mul(b, Call("log", e.Args[0]))
		return Mul(Pow(e.Args[0], a), Call("cos", angle)), Mul(Pow(e.Args[0], a), Call("sin", angle))
	case e.Kind == Power && e.Args[1].Same(Ratio(1, 2)):
		a, b := s.Split(e.Args[0])
		if sign := s.Sign(b); sign != 0 {
			size := s.Refine(Sqrt(Expand(Add(Mul(a, a), Mul(b, b)))))
			return Sqrt(Div(Add(size, a), Int(2))), Mul(Int(sign), Sqrt(Div(Sub(size, a), Int(2))))
		}
	}
	return Call("re", e), Call("im", e)
}

// Re returns the real part.
func (s *Scope) Re(e *Expr) *Expr {
	re, _ := s.Split(e)
	return re
}

// Refine simplifies by the laws that need signs. Powers and logarithms are taken factor by factor, and steps are decided.
func (s *Scope) Refine(e *Expr) *Expr {
	return e.Rewrite(func(e *Expr) *Expr {
		switch {
		case e.Kind == Power && !e.Args[1].IsInt() && e.Args[0].Kind != Symbol && e.Args[0].Kind != Number && e.Args[0].Kind != Function:
			return s.refinePower(e.Args[0], e.Args[1])
		case e.Kind == Power && !e.Args[1].IsInt() && e.Args[0].Kind != Number && s.Sign(e.Args[0]) < 0:
			return s.refinePower(e.Args[0], e.Args[1])
		case e.Kind == Function && len(e.Args) > 0:
			return s.refineCall(e)
		}
		return e
	})
}

// positiveFactors writes u as a product of real powers of positive bases, and a rest.
// Polynomials in the innermost variable stay multiplied together if they have one exponent, so that 1 − x² is kept.
func (s *Scope) positiveFactors(u *Expr) (bases, exponents []*Expr, rest *Expr) {
	rest = Int(1)
	factored := u
	if u.Kind == Sum || slices.ContainsFunc(u.Factors(), func(f *Expr) bool { base, k := f.AsPower(); return base.Kind == Sum && k.IsInt() }) {
		factored = Factor(u)
	}
	for _, f := range factored.Factors() {
		base, exponent := f.AsPower()
		k, isInt := exponent.Int()
		switch sign := s.Sign(base); {
		case sign < 0 && isInt:
			base, rest = Neg(base), Mul(rest, Pow(Int(-1), exponent))
		case sign == 0 && isInt && k%2 == 0 && s.IsReal(base):
			base = Call("abs", base)
		case sign <= 0 || !s.IsReal(exponent):
			rest = Mul(rest, f)
			continue
		}
		isPolynomial := func(b *Expr) bool { return b.Kind == Sum && (s.x == nil || b.Has(s.x)) }
		if i := slices.IndexFunc(bases, isPolynomial); i >= 0 && isPolynomial(base) && exponents[i].Same(exponent) {
			bases[i] = Expand(Mul(bases[i], base))
			s.known[bases[i].key] = 1
		} else {
			bases, exponents = append(bases, base), append(exponents, exponent)
		}
	}
	return bases, exponents, rest
}

// denested returns √(a + b√c) as a sum of two roots, if a² − b²c is the square of a rational.
func denested(base *Expr) (*Expr, bool) {
	a, surd := base.Offset()
	b, _ := surd.Coefficient()
	square := Mul(surd, surd)
	if a.Sign() <= 0 || surd.Kind == Sum || surd.Is(0) || square.Kind != Number || square.Value.Sign() < 0 || square.Value.Cmp(a.Mul(a)) > 0 {
		return nil, false
	}
	d := Sqrt(Sub(Num(a.Mul(a)), square))
	return Form("sqrt((a + d)/2) + k*sqrt((a - d)/2)", "a d k", Num(a), d, Int(b.Sign())), d.Kind == Number
}

func (s *Scope) refinePower(base, exponent *Expr) *Expr {
	if root, ok := denested(base); ok && Add(exponent, exponent).IsInt() {
		return Pow(root, Add(exponent, exponent))
	}
	bases, exponents, rest := s.positiveFactors(base)
	if len(rest.Factors()) > 1 && base.Kind == Sum {
		if s.Sign(base) > 0 {
			return Pow(base, exponent)
		}
		rest = Expand(rest)
	}
	factors := []*Expr{Pow(rest, exponent)}
	if rest.Is(-1) && !s.IsInteger(exponent) {
		factors[0] = Exp(Mul(Pi, I, exponent))
	}
	for i, b := range bases {
		factors = append(factors, Pow(b, Mul(exponents[i], exponent)))
	}
	return Mul(factors...)
}

func (s *Scope) refineCall(e *Expr) *Expr {
	switch z := e.Args[0]; e.Name {
	case "log":
		bases, exponents, rest := s.positiveFactors(z)
		if len(rest.Factors()) > 1 && s.Sign(z) > 0 {
			return e
		}
		terms := []*Expr{Call("log", rest)}
		if rest.Is(-1) {
			terms[0] = Mul(Pi, I)
		} else if rest.Same(I) || rest.Same(Neg(I)) {
			terms[0] = Mul(Ratio(1, 2), Pi, rest)
		}
		for i, b := range bases {
			terms = append(terms, Mul(exponents[i], Call("log", b)))
		}
		return Add(terms...)
	case "abs":
		if s.IsNonnegative(z) {
			return z
		} else if s.IsNonnegative(Neg(z)) {
			return Neg(z)
		}
	case "sign", "heaviside", "acot", "acoth":
		switch sign := s.Sign(z); {
		case sign == 0:
		case e.Name == "sign":
			return Int(sign)
		case e.Name == "heaviside":
			return Int(max(sign, 0))
		default:
			return Call("atan"+e.Name[len("acot"):], Div(Int(1), z))
		}
	case "atan":
		if s.x != nil {
			if _, r, ok := Monomial(z, s.x); ok && s.Sign(r) < 0 && s.Sign(z) > 0 {
				return Form("pi/2 - atan(1/z)", "z", z)
			}
		}
	case "besselj", "besseli":
		if z.IsInt() && s.Sign(e.Args[1]) < 0 {
			return Mul(Pow(Int(-1), z), Call(e.Name, z, Neg(e.Args[1])))
		}
	case "re", "im", "conjugate":
		if re, im := s.Split(z); !slices.ContainsFunc(Add(re, im).Parts(), func(p *Expr) bool { return p.IsCall("re", "im") }) {
			return map[string]*Expr{"re": re, "im": im, "conjugate": Sub(re, Mul(I, im))}[e.Name]
		}
	}
	return e
}
