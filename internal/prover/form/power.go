package form

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Normal returns the normal form of an atom raised to e.
func (r *Ring) Normal(a *Atom, e poly.Frac) Form {
	if e.IsZero() {
		return r.Int(1)
	}
	switch a.Kind {
	case Exponential:
		if m := a.Args[0][0].Mono; len(m.Factors) == 1 && m.Factors[0].Atom == r.MinusOne && len(m.vars) == 0 {
			return r.cis(a, e)
		}
	case Power:
		if a == r.MinusOne {
			e = Parity(e)
		}
		if floor := r.ConstantPart(e).Floor(); !floor.IsZero() {
			return r.Mul(r.Pow(a.Args[0], Exponent(floor)), r.Normal(a, e.Sub(floor.Frac())))
		} else if e.IsZero() {
			return r.Int(1)
		}
	case Reciprocal:
		if n, _ := Small(e); n < 0 {
			return r.Pow(a.Args[0], -n)
		}
	case Step:
		if n, _ := Small(e); n > 1 {
			e = Integer(1)
		}
	}
	if _, ok := Small(e); !ok && a.Kind.HasWholeExponent() {
		Exponent(poly.Int(limits.Exponent).Pow(2))
	}
	return r.MonoOf([]Factor{{a, e}}).Form()
}

// Exponent returns a whole number as a machine integer.
func Exponent(x poly.Rat) int {
	n, ok := x.Int()
	if !ok {
		signal.Within(x.Abs().Float64(), limits.Exponent, "in an exponent")
	}
	return n
}

// Parity reduces an exponent of −1, an integer polynomial plus a constant, modulo 2. There k² is k.
func Parity(e poly.Frac) poly.Frac {
	mod2 := func(p poly.Poly) (out poly.Poly) {
		for c, powers := range p.Terms() {
			powers = slices.Clone(powers)
			for i := range powers {
				powers[i].Exp = 1
			}
			out = out.Add(TermPoly(c.Sub(c.Mul(Half).Floor().Mul(poly.Int(2))), powers))
		}
		return out
	}
	return mod2(mod2(e.Num())).Frac()
}

// ScaleOf returns a positive number times a real exponential. Sums that differ by such
// a factor are one sum once it is taken out, as 1 + eˣ and (1 + e⁻ˣ)/2 are.
func (r *Ring) ScaleOf(f Form) (scale Form) {
	var least string
	content := NumericContent(f).Frac()
	f = r.Scale(f, content.Inv())
	for _, t := range f {
		candidate := r.Filter(t.Mono, func(x Factor) bool { return x.Kind == Exponential && r.IsReal(x.Args[0]) }).Form()
		if text := r.Mul(f, r.Pow(candidate, -1)).text(); scale == nil || text < least {
			scale, least = candidate, text
		}
	}
	return r.Scale(scale, content)
}

// text orders forms by their terms, each by its product and then by its coefficient as it is written.
func (f Form) text() string {
	var b strings.Builder
	for _, t := range f {
		b.WriteString("[" + strconv.Itoa(t.Mono.id) + "]" + t.Coef.Text(VarName))
	}
	return b.String()
}

// NumericContent returns the greatest number that leaves the numerators of f whole.
func NumericContent(f Form) poly.Rat {
	var units poly.Poly
	for i, t := range f {
		unit, _ := t.Coef.Num().Primitive()
		units = units.Add(poly.Var(i).Poly().Scale(unit.Abs()))
	}
	content, _ := units.Primitive()
	return content
}

// PrimeFactors factors a positive rational by trial division. What is left
// stands as one base, which costs completeness and never soundness.
func (r *Ring) PrimeFactors(x poly.Rat) (parts []Factor) {
	const trialLimit = 2000
	if x.Is(1) {
		return nil
	}
	for sign, n := range []*big.Int{x.Big().Denom(), x.Big().Num()} {
		n = new(big.Int).Set(n)
		record := func(p *big.Int, count int) {
			parts = append(parts, Factor{r.BaseOf(r.Rat(poly.FromBig(new(big.Rat).SetInt(p)))), Integer(count * (2*sign - 1))})
		}
		quotient, rest := new(big.Int), new(big.Int)
		for p := int64(2); p < trialLimit && (!n.IsInt64() || p*p <= n.Int64()); p++ {
			count := 0
			for ; rest.Sign() == 0 || count == 0; count++ {
				r.Spend(1 + n.BitLen()/1024)
				if quotient.QuoRem(n, big.NewInt(p), rest); rest.Sign() != 0 {
					break
				}
				n.Set(quotient)
			}
			if count > 0 {
				record(big.NewInt(p), count)
			}
		}
		if root := new(big.Int).Sqrt(n); n.BitLen() > 1 && new(big.Int).Mul(root, root).Cmp(n) == 0 {
			record(root, 2)
		} else if n.BitLen() > 1 {
			record(n, 1)
		}
	}
	return parts
}

// Exponentials returns e^f as a product with one factor for each term. e^(c·log b) is b^c.
func (r *Ring) Exponentials(f Form) Form {
	out := r.Int(1)
	for _, t := range f {
		a := r.Intern(Atom{Kind: Exponential, Args: []Form{t.Mono.Form()}})
		if m := t.Mono.Factors; len(m) == 1 && m[0].Kind == Logarithm && m[0].Order() == 1 {
			a = r.BaseOf(m[0].Args[0])
		}
		out = r.Mul(out, r.Normal(a, t.Coef))
	}
	return out
}

// LogOf returns the logarithm of an exponential, or of a power of a positive base.
func (r *Ring) LogOf(f Factor) Form {
	if f.Kind == Exponential {
		return r.Scale(r.Real(f.Args[0]), f.Exp)
	}
	return r.Scale(r.OfAtom(Atom{Kind: Logarithm, Args: f.Args}), f.Exp)
}
