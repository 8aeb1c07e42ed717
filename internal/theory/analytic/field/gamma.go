package field

import (
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// Γ is meromorphic and 1/Γ entire, so its shifts hold as limits at integers too. Its reflection does not: there sin πn is 0 exactly.

// gamma returns Γ(u), by a value whose rational term lies in [0, 1), and whose leading term is positive and as small as any in the claim.
func (f *field) gamma(u value) value {
	c := call{gammaFunction(), []value{u}}
	rest, offset := u.offset()
	shift := small(offset.Floor(), maxPower)
	if rest.isZero() && offset.IsInt() {
		if shift <= 0 {
			giveUp()
		}
		return number(poly.Product(1, shift-1))
	}
	if shift != 0 {
		base, factors := f.sub(u, integer(shift)), integer(1)
		for j := min(shift, 0); j < max(shift, 0); j++ {
			if factor := f.add(base, integer(j)); !f.isRegular(factor.num) {
				giveUp()
			} else if shift > 0 {
				factors = f.mul(factors, factor)
			} else {
				factors = f.quo(factors, factor)
			}
		}
		return f.mul(factors, f.gamma(base))
	}
	switch half := offset.Cmp(ratio(1, 2)); {
	case rest.isZero() && half == 0:
		return f.define("sqrt(pi)", "")
	case rest.isZero() && half > 0, f.isReflected(u):
		if v, ok := f.rewrite(c, proof.Reflection, function.Formula("pi/(sin(pi*x0)*gamma(1 - x0))").With(""), false); ok { // DLMF 5.5.3
			return v
		}
	case rest.isZero() && isTwiceOdd(offset.Den()): // Legendre's duplication formula leads to odd denominators
		if v, ok := f.apply(c, proof.Multiplication, "2^(1 - 2*z)*sqrt(pi)*gamma(2*z)/gamma(z + 1/2)"); ok {
			return v
		}
	}
	if k := f.multiple(u); k > 1 { // DLMF 5.5.6
		formula := fmt.Sprintf("(2*pi)^((1 - %d)/2)*%d^(z - 1/2)", k, k)
		for j := range k {
			formula += fmt.Sprintf("*gamma((z + %d)/%d)", j, k)
		}
		if v, ok := f.apply(c, proof.Multiplication, function.Formula(formula)); ok {
			return v
		}
	}
	return f.atom(c)
}

func isTwiceOdd(n poly.Rat) bool {
	return n.Quo(poly.Int(2)).IsInt() && !n.Quo(poly.Int(4)).IsInt()
}

// isReflected reports whether an argument leads with a negative term, and is an integer on a thin set at most.
func (f *field) isReflected(u value) bool {
	rest, _ := u.offset()
	return rest.leadsNegative() && (f.moves(u) || f.isConstant(u) && f.excludesZero(f.define("sin(pi*z)", "z", u)))
}

// multiple returns k, where the argument is k times the unit that all arguments in its direction are multiples of, but for rational terms.
func (f *field) multiple(u value) int {
	const largest = 6
	rest, _ := u.offset()
	if rest.isZero() || f.isConstant(rest) {
		return 1
	}
	scale := rest.num[0].coef.Abs()
	key := f.key(rest.scaled(scale.Inv()))
	unit, isKnown := f.scales[key]
	if !isKnown {
		unit, f.scales[key] = scale, scale
	}
	times := scale.Quo(unit)
	if max(times.Num().Float64(), times.Den().Float64()) > largest {
		return 1
	} else if !times.IsInt() {
		f.scales[key] = unit.Quo(times.Den())
		panic(restart{})
	}
	return small(times, largest)
}

// byGamma writes a factorial power or a binomial coefficient with Γ, where it is the limit of that quotient from every side.
func (f *field) byGamma(c call) (value, bool) {
	formula, least := c.Representation, 0
	switch c.Name {
	case "rf":
	case "ff":
		least = -1
	case "binomial":
		formula, least = "gamma(x + 1)/(gamma(n + 1)*gamma(x - n + 1))", -1
		if k, ok := c.args[1].int(); ok && k >= 0 && k <= maxShift {
			return f.define("ff(x, n)/n!", "x n", c.args...), true
		}
	default:
		return value{}, false
	}
	x, n := c.args[0], c.args[1]
	q, isNumber := x.rat()
	isRegular := isNumber && !q.IsInt() || f.moves(x) && !f.isContinuous(n) || f.isPositive(f.sub(x, integer(least)), false)
	if !isRegular {
		return value{}, false
	}
	return f.rewrite(c, proof.Definitions, formula.With("x n", build.Parameters(2)...), false)
}

// byPolygamma applies the theorems that follow from those of Γ to ψ, and to Hurwitz's ζ(s, z) at an integer s ≥ 2.
func (f *field) byPolygamma(c call) (value, bool) {
	s := 1
	if c.Name == "zeta" && len(c.args) == 2 {
		var ok bool
		if s, ok = c.args[0].int(); !ok || s < 2 || s > maxShift {
			return f.byDistribution(c)
		}
	} else if c.Name != "digamma" {
		return value{}, false
	}
	z := c.args[len(c.args)-1]
	if q, ok := z.rat(); ok {
		return f.atFraction(c, s, q)
	}
	if f.isReflected(z) {
		return f.apply(c, proof.Reflection, reflection(s))
	}
	k := f.multiple(z)
	if k == 1 {
		return value{}, false
	} else if s == 1 { // DLMF 5.5.9
		return f.apply(c, proof.Multiplication, function.Formula(fmt.Sprintf("log(%d) + sum(digamma((z + j)/%[1]d), j, 0, %[1]d - 1)/%[1]d", k)))
	}
	return f.byDistribution(c)
}

// byDistribution applies the multiplication theorem of Hurwitz's ζ (DLMF 25.11.15), which holds for every s.
func (f *field) byDistribution(c call) (value, bool) {
	z, isNumber := c.args[1].rat()
	switch k := f.multiple(c.args[1]); {
	case k > 1:
		return f.apply(c, proof.Multiplication, function.Formula(fmt.Sprintf("sum(zeta(s, (z + j)/%d), j, 0, %[1]d - 1)/%[1]d^s", k)))
	case !isNumber || !z.Floor().IsZero():
	case isTwiceOdd(z.Den()):
		return f.apply(c, proof.Multiplication, "2^s*zeta(s, 2*z) - zeta(s, z + 1/2)")
	case z.Cmp(ratio(2, 3)) == 0:
		return f.apply(c, proof.Multiplication, "(3^s - 1)*zeta(s) - zeta(s, 1/3)")
	case z.Cmp(ratio(1, 2)) > 0 && z.Den().Quo(poly.Int(4)).IsInt():
		return f.apply(c, proof.Multiplication, "2^s*zeta(s, 2*z - 1) - zeta(s, z - 1/2)")
	}
	return value{}, false
}

// reflection returns ψ(z), or ζ(s, z), by the value at 1 − z (DLMF 5.5.4, 5.15.6).
func reflection(s int) function.Formula {
	if s == 1 {
		return "digamma(1 - z) - pi*cot(pi*z)"
	}
	return bilateralSum(s) + " - (-1)^s*zeta(s, 1 - z)"
}

// bilateralSum returns Σ (z + n)⁻ˢ over all integers n, which is πˢ·Pₛ(cot πz), where P₁(c) = c and s·Pₛ₊₁ = (1 + c²)·Pₛ′.
func bilateralSum(s int) function.Formula {
	coefs := []poly.Rat{{}, poly.Int(1)}
	for j := 1; j < s; j++ {
		next := make([]poly.Rat, len(coefs)+1)
		for k := 1; k < len(coefs); k++ {
			slope := coefs[k].Mul(ratio(k, j))
			next[k-1], next[k+1] = next[k-1].Add(slope), next[k+1].Add(slope)
		}
		coefs = next
	}
	formula := "pi^s*(" + coefs[0].String()
	for k, coef := range coefs[1:] {
		if !coef.IsZero() {
			formula += fmt.Sprintf(" + %v*cot(pi*z)^%d", coef, k+1)
		}
	}
	return function.Formula(formula + ")")
}

// atFraction returns ψ or ζ(s, ·) at a rational in (0, 1), by Gauss's theorem or by reflection and multiplication.
func (f *field) atFraction(c call, s int, z poly.Rat) (value, bool) {
	const largest = 30
	q, ok := z.Den().Int()
	switch {
	case !ok || q > largest || q == 1 || !z.Floor().IsZero():
		return value{}, false
	case s == 1: // DLMF 5.4.19
		gauss := function.Formula("-EulerGamma - log(2*q) - pi/2*cot(pi*z) + 2*sum(cos(2*pi*k*z)*log(sin(pi*k/q)), k, 1, floor((q - 1)/2))")
		return f.rewrite(c, proof.GaussDigamma, gauss.With("z q", build.Parameters(1)[0], exprtree.Int(q)), true)
	case z.Cmp(ratio(1, 2)) > 0:
		return f.apply(c, proof.Reflection, reflection(s))
	case isTwiceOdd(z.Den()):
		return f.apply(c, proof.Multiplication, "2^s*zeta(s, 2*z) - zeta(s, z + 1/2)")
	case s%2 == 1 && q <= 4: // z and 1 − z are all the fractions with that denominator, so their sum is known, and reflection gives their difference
		return f.apply(c, proof.Multiplication, function.Formula(fmt.Sprintf("((%d^s - %d^s)*zeta(s) + %s)/2", q, q/2, bilateralSum(s))))
	}
	return value{}, false
}
