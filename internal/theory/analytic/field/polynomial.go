package field

import (
	"cmp"
	"slices"

	"example.org/verify/poly"
)

const (
	maxGenerators = 64
	maxExponent   = 4000
	maxTerms      = 4000
)

// A monomial has an exponent for each generator. That of a transcendental generator may be negative.
type monomial [maxGenerators]int16

// compareMonomials is the lexicographic order, in which later generators weigh more.
func compareMonomials(a, b *monomial) int {
	for i := maxGenerators - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(a[i], b[i])
		}
	}
	return 0
}

// times returns m·nᵏ.
func (m monomial) times(n *monomial, k int) monomial {
	for i, e := range n {
		if e != 0 {
			sum := int(m[i]) + k*int(e)
			if max(sum, -sum) > maxExponent {
				giveUp()
			}
			m[i] = int16(sum)
		}
	}
	return m
}

func (m monomial) without(i int) monomial { m[i] = 0; return m }

func single(i, exponent int) (m monomial) { m[i] = int16(exponent); return m }

type term struct {
	coef poly.Rat
	monomial
}

// A polynomial has its terms in falling order, reduced by the relations of the algebraic generators. Zero has none.
type polynomial []term

func constant(q poly.Rat) polynomial {
	if q.IsZero() {
		return nil
	}
	return polynomial{{coef: q}}
}

func (p polynomial) rat() (poly.Rat, bool) {
	if len(p) == 0 {
		return poly.Rat{}, true
	}
	return p[0].coef, len(p) == 1 && p[0].monomial == monomial{}
}

func (p polynomial) equal(q polynomial) bool {
	return slices.EqualFunc(p, q, func(a, b term) bool { return a.monomial == b.monomial && a.coef.Cmp(b.coef) == 0 })
}

func (p polynomial) scaled(q poly.Rat) (out polynomial) {
	for _, t := range p {
		if !q.IsZero() {
			out = append(out, term{t.coef.Mul(q), t.monomial})
		}
	}
	return out
}

// A set holds generators, each as the bit of its index.
type set uint64

func (s set) has(i int) bool { return s>>i&1 != 0 }

func (p polynomial) generators() (s set) {
	for k := range p {
		for i, e := range &p[k].monomial {
			if e != 0 {
				s |= 1 << i
			}
		}
	}
	return s
}

// isCyclotomic reports whether p is a number made of roots of unity alone.
func (p polynomial) isCyclotomic() bool { return p.generators()&^(1<<zeta) == 0 }

// collect adds up terms that need no reduction.
func (f *field) collect(terms []term) (out polynomial) {
	f.spend(1 + len(terms))
	order := make([]*term, len(terms))
	for i := range terms {
		order[i] = &terms[i]
	}
	slices.SortFunc(order, func(a, b *term) int { return compareMonomials(&b.monomial, &a.monomial) })
	for _, t := range order {
		if last := len(out) - 1; last < 0 || out[last].monomial != t.monomial {
			out = append(out, *t)
		} else if out[last].coef = out[last].coef.Add(t.coef); out[last].coef.IsZero() {
			out = out[:last]
		}
	}
	if len(out) > maxTerms {
		giveUp()
	}
	return out
}

func (f *field) plus(p, q polynomial) polynomial { return f.collect(slices.Concat(p, q)) }

func (f *field) times(p, q polynomial) polynomial {
	const mostProducts, wordBits = 100_000, 64
	if len(p)*len(q) > mostProducts {
		giveUp()
	}
	terms := make([]term, 0, len(p)*len(q))
	for i := range p {
		for j := range q {
			coef := p[i].coef.Mul(q[j].coef)
			words := coef.Bits() / wordBits
			f.spend(1 + words*words/8)
			terms = f.appendReduced(terms, term{coef, p[i].times(&q[j].monomial, 1)})
		}
	}
	return f.collect(terms)
}

// appendReduced appends a term, with gᵈ replaced for each algebraic generator g of degree d.
func (f *field) appendReduced(terms []term, t term) []term {
	for i, g := range slices.Backward(f.generators) {
		if g.degree > 0 && int(t.monomial[i]) >= g.degree {
			t.monomial[i] -= int16(g.degree)
			f.spend(len(g.power))
			for k := range g.power {
				terms = f.appendReduced(terms, term{t.coef.Mul(g.power[k].coef), t.times(&g.power[k].monomial, 1)})
			}
			return terms
		}
	}
	return append(terms, t)
}

func (f *field) raised(p polynomial, k int) polynomial {
	out := constant(poly.Int(1))
	for ; k > 0; k /= 2 {
		if k%2 == 1 {
			out = f.times(out, p)
		}
		if k > 1 {
			p = f.times(p, p)
		}
	}
	return out
}

// content returns the greatest monomial, without ζ, that divides each term of p ≠ 0, and the quotient.
func (p polynomial) content() (common monomial, rest polynomial) {
	common = p[0].without(zeta)
	for k := range p {
		for i := range common {
			common[i] = min(common[i], p[k].monomial[i])
		}
	}
	for _, t := range p {
		rest = append(rest, term{t.coef, t.times(&common, -1)})
	}
	return common, rest
}

// monic returns the leading coefficient of p ≠ 0, as a cyclotomic number, and p divided by it.
func (f *field) monic(p polynomial) (lead, rest polynomial) {
	for _, t := range p {
		if t.without(zeta) == p[0].without(zeta) {
			lead = append(lead, term{t.coef, single(zeta, int(t.monomial[zeta]))})
		}
	}
	return lead, f.times(p, f.cyclotomicInverse(lead))
}

// quotient divides p by a monic polynomial without content. It is false if a remainder is left.
func (f *field) quotient(p, divisor polynomial) (polynomial, bool) {
	if len(p) == 0 {
		return nil, true
	}
	common, rest := p.content()
	var terms []term
	for len(rest) > 0 {
		t := term{rest[0].coef, rest[0].times(&divisor[0].monomial, -1)}
		if slices.Min(t.monomial[:]) < 0 {
			return nil, false
		}
		rest = f.plus(rest, f.times(polynomial{{t.coef.Neg(), t.monomial}}, divisor))
		terms = f.appendReduced(terms, term{t.coef, t.times(&common, 1)})
	}
	return f.collect(terms), true
}

// mirrored returns p with −g in place of the generator g.
func (p polynomial) mirrored(g int) polynomial {
	p = slices.Clone(p)
	for k := range p {
		if p[k].monomial[g]%2 != 0 {
			p[k].coef = p[k].coef.Neg()
		}
	}
	return p
}
