package algebra

import (
	"slices"

	"example.org/verify/poly"
)

// A ring takes each part of a formula that is not rational as a variable of its own. Relations between those
// come back when a result is converted, so a divisor that is 0 by one of them is noticed there.
type ring struct{ kernels []*Expr }

const maxRingTerms, maxRingDegree = 400, 64

func (r *ring) variable(e *Expr) poly.Var {
	i := slices.IndexFunc(r.kernels, e.Same)
	if i < 0 {
		i, r.kernels = len(r.kernels), append(r.kernels, e)
	}
	return poly.Var(i)
}

func (r *ring) hasRelations() bool {
	return slices.ContainsFunc(r.kernels, func(k *Expr) bool { return k == I || k.Kind == Power && !k.IsExp() })
}

func bounded(f poly.Frac) poly.Frac {
	Require(f.Num().Len() <= maxRingTerms && f.Num().TotalDegree() <= maxRingDegree)
	return f
}

// factorable gives up on a polynomial whose factors may take long to find, since no meter counts that.
func factorable(p poly.Poly) poly.Poly {
	const largest = 1500
	Require(len(p.Vars()) <= 2 || p.Len()*p.TotalDegree()*len(p.Vars()) <= largest)
	return p
}

func raised(f poly.Frac, q poly.Rat) poly.Frac {
	k, ok := q.Int()
	Require(ok && max(k, -k) <= maxRingDegree && (k > 0 || !f.IsZero()))
	if k < 0 {
		factorable(f.Num())
		f, k = f.Inv(), -k
	}
	out := poly.Int(1).Frac()
	for range k {
		out = bounded(out.Mul(f))
	}
	return out
}

func (r *ring) fraction(e *Expr) poly.Frac {
	switch e.Kind {
	case Number:
		return e.Value.Frac()
	case Sum, Product:
		total := r.fraction(e.Args[0])
		for _, arg := range e.Args[1:] {
			if e.Kind == Sum {
				total = bounded(total.Add(r.fraction(arg)))
			} else {
				total = bounded(total.Mul(r.fraction(arg)))
			}
		}
		return total
	case Power:
		// The whole part of an exponent's rational term is rational, and each other term is a multiple of a unit.
		base, total := e.Args[0], poly.Int(1).Frac()
		for _, t := range e.Args[1].Terms() {
			coef, rest := t.Coefficient()
			if rest.Is(1) && base != E {
				total, coef = total.Mul(raised(r.fraction(base), coef.Floor())), coef.Sub(coef.Floor())
			}
			if !coef.IsZero() {
				total = bounded(total.Mul(raised(r.variable(Pow(base, Div(rest, Num(coef.Den())))).Poly().Frac(), coef.Num())))
			}
		}
		return total
	}
	return r.variable(e).Poly().Frac()
}

func (r *ring) polynomial(p poly.Poly) *Expr {
	var terms []*Expr
	for coef, powers := range p.Terms() {
		factors := []*Expr{Num(coef)}
		for _, power := range powers {
			factors = append(factors, Pow(r.kernels[power.Var], Int(power.Exp)))
		}
		terms = append(terms, Mul(factors...))
	}
	return Expand(Add(terms...))
}

func (r *ring) factored(f poly.Frac) *Expr {
	if f.IsZero() {
		return Int(0)
	}
	unit, above := factorable(f.Num()).Factor()
	factors := []*Expr{Num(unit)}
	for side, list := range [][]poly.Factor{above, f.Den()} {
		for _, d := range list {
			factors = append(factors, Pow(r.polynomial(d.Base), Int(d.Exp*(1-2*side))))
		}
	}
	return Mul(factors...)
}

// Factor returns e over one denominator, in factors. It returns e itself where that is too large.
func Factor(e *Expr) *Expr {
	if e.Kind == Number || e.Kind == Symbol || e.Kind == Function {
		return e
	}
	Try(func() {
		r := new(ring)
		if e = r.factored(r.fraction(e)); r.hasRelations() { // which may have made new factors
			r = new(ring)
			e = r.factored(r.fraction(e))
		}
	})
	return e
}

// IsZero reports whether e is 0 as a rational function of its other parts.
func IsZero(e *Expr) (isZero bool) {
	Try(func() {
		r := new(ring)
		isZero = e.Is(0) || r.polynomial(r.fraction(e).Num()).Is(0)
	})
	return isZero
}

// IsRational reports whether e is a rational function of x.
func IsRational(e, x *Expr) bool {
	switch {
	case !e.Has(x) || e.Kind == Symbol:
		return true
	case e.Kind == Function || e.Kind == Power && !e.Args[1].IsInt():
		return false
	}
	return !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !IsRational(arg, x) })
}

// Fraction returns the numerator and the denominator in x of a factored rational function.
func Fraction(e, x *Expr) (num, den *Expr) {
	var above, below []*Expr
	for _, f := range e.Factors() {
		if base, exponent := f.AsPower(); base.Has(x) && leadsNegative(exponent) {
			below = append(below, Pow(base, Neg(exponent)))
		} else {
			above = append(above, f)
		}
	}
	return Mul(above...), Mul(below...)
}

// A Pole is a partial fraction: a polynomial over a power of one of higher degree.
type Pole struct {
	Num, Base *Expr
	Order     int
}

// Apart returns the polynomial part of a rational function of x, and its partial fractions over the field of its coefficients.
func Apart(e, x *Expr) (whole *Expr, poles []Pole) {
	r := new(ring)
	v := r.variable(x)
	coefs, fractions, ok := r.fraction(e).Apart(v)
	Require(ok)
	inX := func(coefs []poly.Frac) *Expr {
		terms := make([]*Expr, len(coefs))
		for k, c := range coefs {
			terms[k] = Mul(r.factored(c), Pow(x, Int(k)))
		}
		return Add(terms...)
	}
	for _, p := range fractions {
		poles = append(poles, Pole{inX(p.Num), r.polynomial(p.Base), p.Order})
	}
	return inX(coefs), poles
}
