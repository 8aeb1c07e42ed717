package tail

import (
	"cmp"
	"slices"

	"example.org/verify/internal/arith"
)

// An expansion is a function on the ray: the sum of its terms, from the greatest down, and of a remainder. It is immutable.
type expansion struct {
	terms     []term
	remainder bound
	isReal    bool // the function is, though its terms may not be
}

// A term is a monomial times one number, which the ball c holds.
type term struct {
	c value
	monomial
	bound bound
}

// leastTerms are kept however small they are, since the first may yet cancel, and a remainder must fall fast enough.
const leastTerms = 6

func (r *Ray) term(c value, m monomial) term {
	if c.IsSeries() {
		arith.Fail(arith.ErrNoRule)
	}
	r.Spend(6)
	o := order{exponentAbove(m.power), exponentAbove(m.logs), m.exp}
	return term{c, m, bound{r.Modulus(c).Mul(r.sizeAt(o)), o}}
}

func (r *Ray) single(c value, m monomial) expansion {
	if c.IsZero() {
		return expansion{isReal: true}
	}
	return expansion{terms: []term{r.term(c, m)}, isReal: c.IsReal() && m.isPositive()}
}

func (r *Ray) constant(c value) expansion { return r.single(c, monomial{}) }

func (f expansion) isConstant() bool {
	return f.remainder.isZero() && (len(f.terms) == 0 || len(f.terms) == 1 && f.terms[0].isOne())
}

// compareTerms puts the greater first, and equal monomials side by side. No result rests on it.
func compareTerms(a, b term) int {
	if a.exp != b.exp {
		if growth := compareGrowth(b.exp, a.exp); growth != 0 {
			return growth
		}
	}
	if size := cmp.Or(cmp.Compare(b.bound.power, a.bound.power), cmp.Compare(b.bound.logs, a.bound.logs), a.exp.rank()-b.exp.rank()); size != 0 {
		return size
	}
	return cmp.Compare(imag(a.power.Complex128()), imag(b.power.Complex128()))
}

// collected joins like terms, and leaves to the remainder those that are negligible or too many. It reorders the terms of f.
func (r *Ray) collected(f expansion) expansion {
	r.Spend(2 * len(f.terms))
	slices.SortFunc(f.terms, compareTerms)
	out, peak := expansion{remainder: f.remainder, isReal: f.isReal}, arith.Magnitude{}
	hasRealTerms := f.isReal && !slices.ContainsFunc(f.terms, func(t term) bool { return !t.isPositive() })
	for i := 0; i < len(f.terms); {
		t, first := f.terms[i], i
		for i++; i < len(f.terms) && f.terms[i].exp == t.exp && r.isSame(f.terms[i].power, t.power) && r.isSame(f.terms[i].logs, t.logs); i++ {
			t.c = r.Add(t.c, f.terms[i].c)
		}
		if t.c = realIf(hasRealTerms, t.c); t.c.IsZero() {
			continue
		} else if i > first+1 {
			t = r.term(t.c, t.monomial)
		}
		if len(out.terms) == r.most || len(out.terms) >= leastTerms && t.bound.size.Less(peak.Shift(-r.bits)) {
			out.remainder = r.addBounds(out.remainder, t.bound)
		} else {
			out.terms, peak = append(out.terms, t), peak.Max(t.bound.size)
		}
	}
	return out
}

func (r *Ray) add(parts ...expansion) expansion {
	sum := expansion{isReal: true}
	for _, f := range parts {
		sum = expansion{append(sum.terms, f.terms...), r.addBounds(sum.remainder, f.remainder), sum.isReal && f.isReal}
	}
	return r.collected(sum)
}

func (r *Ray) sub(f, g expansion) expansion { return r.add(f, r.scaled(g, arith.Int(-1))) }

func (r *Ray) plus(f expansion, c value) expansion { return r.add(f, r.constant(c)) }

func (r *Ray) scaled(f expansion, c value) expansion { return r.mul(f, r.constant(c)) }

// tails bounds f from each of its terms on. The last is its remainder.
func (r *Ray) tails(f expansion) []bound {
	bounds := make([]bound, len(f.terms)+1)
	bounds[len(f.terms)] = f.remainder
	for i, t := range slices.Backward(f.terms) {
		bounds[i] = r.addBounds(t.bound, bounds[i+1])
	}
	return bounds
}

func (r *Ray) boundOf(f expansion) bound { return r.tails(f)[0] }

func (r *Ray) mul(f, g expansion) expansion { return r.mulAbove(f, g, arith.Magnitude{}) }

// mulAbove leaves to the remainder the products of terms that are negligible, or below a floor.
func (r *Ray) mulAbove(f, g expansion, floor arith.Magnitude) expansion {
	if len(f.terms) > len(g.terms) {
		f, g = g, f
	}
	out := expansion{isReal: f.isReal && g.isReal}
	isShort := len(f.terms) <= 1 && f.remainder.isZero()
	var tails []bound
	if !isShort {
		tails = r.tails(g)
		out.remainder = r.mulBounds(f.remainder, tails[0])
	}
	if len(f.terms) > 0 {
		floor = floor.Max(f.terms[0].bound.size.Mul(g.terms[0].bound.size).Shift(-r.bits))
	}
	for i, a := range f.terms {
		rest := g.remainder
		for j, b := range g.terms {
			if !isShort && i+j >= leastTerms && a.bound.size.Mul(tails[j].size).Less(floor) {
				rest = tails[j]
				break
			}
			r.Spend(2)
			out.terms = append(out.terms, r.term(r.Mul(a.c, b.c), r.mulMonomials(a.monomial, b.monomial)))
		}
		out.remainder = r.addBounds(out.remainder, r.mulBounds(a.bound, rest))
	}
	return r.collected(out)
}

// without returns f less its term i.
func (f expansion) without(i int) expansion {
	t := f.terms[i]
	return expansion{slices.Delete(slices.Clone(f.terms), i, i+1), f.remainder, f.isReal && t.c.IsReal() && t.isPositive()}
}

// splitConstant returns the constant term of f, and the rest.
func (r *Ray) splitConstant(f expansion) (value, expansion) {
	if i := slices.IndexFunc(f.terms, term.isOne); i >= 0 {
		return f.terms[i].c, f.without(i)
	}
	return value{}, f
}

// splitLead returns the first monomial of f, and f over that.
func (r *Ray) splitLead(f expansion) (monomial, expansion) {
	if len(f.terms) == 0 {
		arith.Fail(arith.ErrNoRule)
	}
	lead := f.terms[0]
	return lead.monomial, r.plusReal(r.mul(f.without(0), r.single(arith.Int(1), r.powerOf(lead.monomial, arith.Int(-1)))), lead.c, f.isReal && lead.isPositive())
}

// plusReal is plus, for a sum that may be known to be real.
func (r *Ray) plusReal(f expansion, c value, isReal bool) expansion {
	sum := r.plus(f, c)
	sum.isReal = sum.isReal || isReal
	return sum
}

// disc returns a ball about 0 that holds all numbers up to a size.
func (r *Ray) disc(size arith.Magnitude, isReal bool) value {
	x := r.Widen(value{}, size)
	if isReal {
		return x
	}
	return r.Add(x, r.Mul(arith.I(), x))
}

// values returns a ball that holds all values of f.
func (r *Ray) values(f expansion) value {
	c, rest := r.splitConstant(f)
	return realIf(f.isReal, r.Add(c, r.disc(r.supremum(r.boundOf(rest)), f.isReal)))
}

// somewhereIn returns a function of which only a ball of values is known.
func (r *Ray) somewhereIn(ball value) expansion {
	middle := r.Midpoint(ball)
	f := r.constant(middle)
	f.remainder.size, f.isReal = r.Modulus(r.Sub(ball, middle)), ball.IsReal()
	return f
}

func (r *Ray) conjugate(f expansion) expansion {
	if f.isReal {
		return f
	}
	out := expansion{remainder: f.remainder}
	for _, t := range f.terms {
		m := monomial{r.Conjugate(t.power), r.Conjugate(t.logs), r.mapped(t.exp, r.Conjugate, r.Conjugate)}
		out.terms = append(out.terms, r.term(r.Conjugate(t.c), m))
	}
	return r.collected(out)
}

func (r *Ray) realPart(f expansion) expansion {
	if f.isReal {
		return f
	}
	return r.asReal(r.scaled(r.add(f, r.conjugate(f)), fraction(r.Context, 1, 2)))
}

// asReal records that f is real.
func (r *Ray) asReal(f expansion) expansion {
	return r.collected(expansion{slices.Clone(f.terms), f.remainder, true})
}

// A coefficient is that of dᵏ in a series. If the series is cut off before it, the rest is at most remainder·|d|ᵏ.
type coefficient struct {
	c         value
	remainder arith.Magnitude
}

// series sums a series in d, up to the term at which the bound on the rest is negligible, or else least.
func (r *Ray) series(d expansion, most int, next func(k int) coefficient) expansion {
	size := r.boundOf(d)
	var coefs []coefficient
	var peak, least arith.Magnitude
	n, power := 0, arith.MagnitudeOf(1, 0)
	for k := 0; k <= most; k, power = k+1, power.Mul(size.size) {
		coefs = append(coefs, next(k))
		rest := coefs[k].remainder.Mul(power)
		if k <= leastTerms || rest.Less(least) {
			n, least = k, rest
		}
		if rest.IsZero() || k >= leastTerms && rest.Less(peak.Shift(-r.bits)) {
			break
		}
		peak = peak.Max(r.Modulus(coefs[k].c).Mul(power))
	}
	parts, raised, rest := []expansion{}, r.constant(arith.Int(1)), bound{size: coefs[n].remainder}
	for k, coef := range coefs[:n] {
		if k > 0 {
			raised = r.mulAbove(raised, d, r.floorFor(coefs[k:n], size.size, peak))
		}
		parts, rest = append(parts, r.scaled(raised, coef.c)), r.mulBounds(rest, size)
	}
	return r.add(append(parts, expansion{remainder: rest, isReal: true})...)
}

// floorFor returns the size below which a part of a power of d is negligible in a series that goes on with the given coefficients.
func (r *Ray) floorFor(coefs []coefficient, d, peak arith.Magnitude) arith.Magnitude {
	var weight arith.Magnitude
	for _, coef := range slices.Backward(coefs) {
		weight = weight.Mul(d).Add(r.Modulus(coef.c))
	}
	if weight.IsZero() {
		return weight
	}
	return peak.Shift(-r.bits).Quo(weight)
}
