package algebra

import (
	"maps"
	"slices"

	"example.org/verify/poly"
)

// Add returns a sum, with like terms collected.
func Add(terms ...*Expr) *Expr {
	if len(terms) == 1 {
		return terms[0]
	}
	type like struct {
		coef poly.Rat
		rest *Expr
	}
	var constant poly.Rat
	likes := map[string]like{}
	for _, operand := range terms {
		for _, t := range operand.Terms() {
			if t.Kind == Number {
				constant = constant.Add(t.Value)
				continue
			}
			coef, rest := t.Coefficient()
			likes[rest.key] = like{likes[rest.key].coef.Add(coef), rest}
		}
	}
	out := Num(constant).Terms()
	for _, key := range slices.Sorted(maps.Keys(likes)) {
		if t := likes[key]; !t.coef.IsZero() {
			out = append(out, join(Product, slices.Concat(Num(t.coef).Factors(), t.rest.Factors())))
		}
	}
	return join(Sum, out)
}

// Mul returns a product, with the powers of each base collected. A number is multiplied into a lone sum.
func Mul(factors ...*Expr) *Expr {
	if len(factors) == 1 {
		return factors[0]
	}
	coef, powers := poly.Int(1), map[string][]*Expr{}
	for _, operand := range factors {
		for _, f := range operand.Factors() {
			switch f.Kind {
			case Number:
				coef = coef.Mul(f.Value)
			case Power:
				powers[f.Args[0].key] = append(powers[f.Args[0].key], f)
			default:
				powers[f.key] = append(powers[f.key], f)
			}
		}
	}
	if coef.IsZero() {
		return Int(0)
	}
	out, isSettled := Num(coef).Factors(), true
	for _, key := range slices.Sorted(maps.Keys(powers)) {
		f := powers[key][0]
		if len(powers[key]) > 1 {
			var base *Expr
			exponents := make([]*Expr, len(powers[key]))
			for i, p := range powers[key] {
				base, exponents[i] = p.AsPower()
			}
			f, isSettled = Pow(base, Add(exponents...)), false
		}
		out = append(out, f)
	}
	switch {
	case !isSettled && len(out) > 1:
		return Mul(out...)
	case len(out) == 2 && out[0].Kind == Number && out[1].Kind == Sum:
		return out[1].Map(func(t *Expr) *Expr { return Mul(out[0], t) })
	}
	return join(Product, out)
}

// Neg returns −a.
func Neg(a *Expr) *Expr { return Mul(Int(-1), a) }

// Sub returns a − b.
func Sub(a, b *Expr) *Expr { return Add(a, Neg(b)) }

// Div returns a/b.
func Div(a, b *Expr) *Expr { return Mul(a, Pow(b, Int(-1))) }

// Sqrt returns the principal root.
func Sqrt(a *Expr) *Expr { return Pow(a, Ratio(1, 2)) }

// Exp returns eᵘ.
func Exp(u *Expr) *Expr { return Pow(E, u) }

// Pow returns the principal power.
func Pow(base, exponent *Expr) *Expr {
	if exponent.Kind != Number {
		exponent = Expand(exponent)
	}
	k, isInt := exponent.Int()
	switch {
	case exponent.Is(0) || base.Is(1):
		return Int(1)
	case exponent.Is(1):
		return base
	case base.Is(0):
		Require(exponent.Kind == Number && exponent.Value.Sign() > 0)
		return base
	case base == E:
		return exponential(exponent)
	case base.Kind == Number && exponent.Kind == Number:
		return numberPower(base.Value, exponent.Value)
	case base.Kind == Number && !base.IsInt() && base.Value.Sign() > 0:
		return Mul(Pow(Num(base.Value.Num()), exponent), Pow(Num(base.Value.Den()), Neg(exponent)))
	case base == I && isInt:
		return [...]*Expr{Int(1), I, Int(-1), Neg(I)}[(k%4+4)%4]
	case base == I:
		return Exp(Mul(Ratio(1, 2), Pi, I, exponent))
	case base.Kind == Power && (isInt || base.Args[1].Kind == Number && (base.Args[1].Value.Abs().Cmp(poly.Int(1)) < 0 || base.IsExp())):
		return Pow(base.Args[0], Mul(base.Args[1], exponent))
	case base.Kind == Product && isInt:
		return base.Map(func(f *Expr) *Expr { return Pow(f, exponent) })
	case base.Kind == Product:
		if coef, rest := base.Coefficient(); !coef.Abs().Is(1) {
			return Mul(Pow(Num(coef.Abs()), exponent), Pow(Mul(Int(coef.Sign()), rest), exponent))
		}
	}
	return build(Power, "^", base, exponent)
}

// exponential takes logarithms and quarter turns out of an exponent. It leaves e^(x·log 2), which rules know as an exponential.
func exponential(u *Expr) *Expr {
	for i, t := range u.Terms() {
		others := func() *Expr { return Exp(join(Sum, slices.Delete(slices.Clone(u.Terms()), i, i+1))) }
		if j := slices.IndexFunc(t.Factors(), func(f *Expr) bool { return f.IsCall("log") }); j >= 0 && (t.IsConstant() || !t.Factors()[j].IsConstant()) {
			return Mul(Pow(t.Factors()[j].Args[0], Div(t, t.Factors()[j])), others())
		}
		if turns, rest := t.Coefficient(); rest.key == "*(%i(),pi())" && turns.Add(turns).IsInt() {
			return Mul(Pow(I, Num(turns.Add(turns))), others())
		}
	}
	return build(Power, "^", E, u)
}

// numberPower returns a rational times roots of primes, as far as trial division finds them.
func numberPower(base, exponent poly.Rat) *Expr {
	const largestPrime, mostBits = 200, 20_000
	Require(exponent.Abs().Float64()*float64(base.Bits()) < mostBits)
	if k, ok := exponent.Int(); ok {
		return Num(base.Pow(k))
	} else if base.Sign() < 0 {
		return Mul(Exp(Mul(Num(exponent), Pi, I)), Pow(Num(base.Neg()), Num(exponent)))
	}
	var factors []*Expr
	root := func(p, q poly.Rat) {
		whole, _ := q.Floor().Int()
		if factors = append(factors, Num(p.Pow(whole))); !q.IsInt() {
			factors = append(factors, build(Power, "^", Num(p), Num(q.Sub(q.Floor()))))
		}
	}
	for side, n := range []poly.Rat{base.Num(), base.Den()} {
		q := exponent.Mul(poly.Int(1 - 2*side))
		for p := 2; p < largestPrime && !n.Is(1); p++ {
			count := 0
			for ; n.Quo(poly.Int(p)).IsInt(); count++ {
				n = n.Quo(poly.Int(p))
			}
			if count > 0 {
				root(poly.Int(p), q.Mul(poly.Int(count)))
			}
		}
		if !n.Is(1) {
			root(n, q)
		}
	}
	return Mul(append(factors, Int(1))...)
}

// Expand multiplies out sums, but not under functions or in divisors.
func Expand(e *Expr) *Expr { return expand(e, nil) }

// ExpandIn multiplies out only the sums that hold x.
func ExpandIn(e, x *Expr) *Expr { return expand(e, func(sum *Expr) bool { return sum.Has(x) }) }

// ExpandWhere multiplies out only the sums that pass a test.
func ExpandWhere(e *Expr, test func(sum *Expr) bool) *Expr { return expand(e, test) }

func expand(e *Expr, test func(*Expr) bool) *Expr {
	if e.Kind == Sum {
		return e.Map(func(t *Expr) *Expr { return expand(t, test) })
	}
	var kept, sums []*Expr
	for _, f := range e.Factors() {
		base, exponent := f.AsPower()
		if k, ok := exponent.Int(); ok && k > 0 && base.Kind == Sum && (test == nil || test(base)) {
			Require(k <= maxPower)
			sums = append(sums, slices.Repeat([]*Expr{expand(base, test)}, k)...)
		} else {
			kept = append(kept, f)
		}
	}
	if len(sums) == 0 {
		return e
	}
	total := join(Product, kept)
	for _, sum := range sums {
		Require(len(total.Terms())*len(sum.Terms()) <= maxTerms)
		var terms []*Expr
		for _, a := range total.Terms() {
			for _, b := range sum.Terms() {
				terms = append(terms, expand(Mul(a, b), test))
			}
		}
		total = Add(terms...)
	}
	return total
}

// Coefficients returns those of a polynomial in x, from the constant up, or nil if e is none.
func Coefficients(e, x *Expr) []*Expr {
	coefs := []*Expr{Int(0)}
	for _, t := range ExpandIn(e, x).Terms() {
		coef, power, ok := Monomial(t, x)
		if !ok {
			return nil
		}
		k, ok := power.Int()
		if !ok || k < 0 || k > maxPower {
			return nil
		}
		for len(coefs) <= k {
			coefs = append(coefs, Int(0))
		}
		coefs[k] = Add(coefs[k], coef)
	}
	return coefs
}

// Linear returns b and a, where e = b + a·x and a is not written as 0.
func Linear(e, x *Expr) (intercept, slope *Expr, ok bool) {
	if coefs := Coefficients(e, x); len(coefs) == 2 && !coefs[1].Is(0) {
		return coefs[0], coefs[1], true
	}
	return nil, nil, false
}

// Monomial returns c and r, where e = c·xʳ. The terms of a sum must have one r.
func Monomial(e, x *Expr) (coef, power *Expr, ok bool) {
	if !e.Has(x) {
		return e, Int(0), true
	}
	var coefs []*Expr
	for _, t := range e.Terms() {
		free, bound := t.Separate(x)
		base, exponent := bound.AsPower()
		if !base.Same(x) || exponent.Has(x) || power != nil && !power.Same(exponent) {
			return nil, nil, false
		}
		coefs, power = append(coefs, free), exponent
	}
	return Add(coefs...), power, true
}
