package entail

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A ring writes formulas as rational functions of atoms: the symbols, and whatever is no sum, product, quotient or whole power.
// It knows no relation between its atoms, so an identity in it is one between the formulas, and the converse may fail.
type ring struct {
	meter  *limits.Meter
	atoms  []node
	failed bool // a formula was too large, or divides by 0; what the ring has returned since means nothing
}

// The largest polynomial that is worked with. Equations that people solve by hand are far smaller, and factoring must stay cheap.
const (
	maxTerms  = 400
	maxDegree = 40
)

func (s *solver) newRing() *ring { return &ring{meter: s.meter} }

func (r *ring) atom(e node) poly.Frac {
	i := slices.IndexFunc(r.atoms, e.Same)
	if i < 0 {
		i, r.atoms = len(r.atoms), append(r.atoms, e)
	}
	return poly.Var(i).Poly().Frac()
}

// affords pays for a product of rational functions, unless that would be too large.
func (r *ring) affords(exponent int, factors ...poly.Frac) bool {
	var all []poly.Factor
	degree := 0
	for _, f := range factors {
		for _, part := range append([]poly.Factor{{Base: f.Num(), Exp: 1}}, f.Den()...) {
			all, degree = append(all, poly.Factor{Base: part.Base, Exp: part.Exp * exponent}), max(degree, part.Base.TotalDegree()*part.Exp*exponent)
		}
	}
	size := poly.SizeOf(all...)
	r.failed = r.failed || degree > maxDegree || size.Terms > 25*maxTerms || size.Bits > 1<<14 || r.meter.Spend(int(size.Terms)+1) != nil
	return !r.failed
}

func (r *ring) frac(e node) (f poly.Frac) {
	if r.failed {
		return f
	}
	defer func() { r.failed = r.failed || f.Num().Len() > maxTerms }()
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return x.Frac()
	case exprtree.Neg:
		return r.frac(e.Arg(0)).Neg()
	case exprtree.Add:
		for _, term := range e.Args() {
			if g := r.frac(term); r.affords(1, f, g) {
				f = f.Add(g)
			}
		}
		return f
	case exprtree.Mul:
		f = poly.Int(1).Frac()
		for _, factor := range e.Args() {
			f = r.mul(f, r.frac(factor))
		}
		return f
	case exprtree.Div:
		return r.mul(r.frac(e.Arg(0)), r.pow(r.frac(e.Arg(1)), -1))
	case exprtree.Pow:
		if n, ok := wholeNumber(e.Arg(1)); ok && max(n, -n) <= maxDegree {
			return r.pow(r.frac(e.Arg(0)), n)
		}
	case exprtree.Exp:
		return r.exp(e)
	}
	return r.atom(e)
}

func wholeNumber(e node) (int, bool) {
	x, isNumber := e.Rat()
	n, isWhole := x.Int()
	return n, isNumber && isWhole
}

func (r *ring) mul(f, g poly.Frac) poly.Frac {
	if !r.affords(1, f, g) {
		return poly.Frac{}
	}
	return f.Mul(g)
}

func (r *ring) pow(f poly.Frac, n int) poly.Frac {
	if r.failed = r.failed || n < 0 && f.IsZero(); !r.affords(max(n, -n), f) {
		return poly.Frac{}
	}
	return f.Pow(n)
}

// exp writes an exponential as a small power of one that the ring has, if it can.
func (r *ring) exp(e node) poly.Frac {
	const largest = 4
	for i, old := range r.atoms {
		if old.Op() != exprtree.Exp {
			continue
		}
		inner := &ring{meter: r.meter}
		ratio, isNumber := inner.frac(over(e.Arg(0), old.Arg(0))).Rat()
		if n, isWhole := ratio.Int(); !inner.failed && isNumber && isWhole && max(n, -n) <= largest {
			return r.pow(poly.Var(i).Poly().Frac(), n)
		}
	}
	return r.atom(e)
}

func (r *ring) monomial(powers []poly.Power) node {
	var factors []node
	for _, p := range slices.SortedFunc(slices.Values(powers), func(a, b poly.Power) int { return int(a.Var - b.Var) }) {
		factors = append(factors, raised(r.atoms[p.Var], p.Exp))
	}
	return build.Times(factors...)
}

func raised(e node, n int) node {
	if n == 1 {
		return e
	}
	return power(e, exprtree.Int(n))
}

// tree returns a polynomial as a formula, with its positive terms first.
func (r *ring) tree(p poly.Poly) node {
	var added, subtracted []node
	for c, powers := range p.Terms() {
		term := build.Times(exprtree.Num(c.Abs()), r.monomial(powers))
		if c.Sign() < 0 {
			subtracted = append(subtracted, minus(term))
		} else {
			added = append(added, term)
		}
	}
	return exprtree.Join(exprtree.Add, append(added, subtracted...)...)
}

func (r *ring) fracTree(f poly.Frac) node {
	if len(f.Den()) == 0 {
		return r.tree(f.Num())
	}
	return over(r.tree(f.Num()), build.Times(mapEach(f.Den(), func(d poly.Factor) node { return raised(r.tree(d.Base), d.Exp) })...))
}

// quotient returns p/q in lowest terms.
func (r *ring) quotient(p, q poly.Poly) node { return r.fracTree(p.Frac().Mul(q.Frac().Inv())) }

// areAlike reports whether two formulas are the same but for rational arithmetic and the names of bound variables.
func (s *solver) areAlike(a, b node) bool {
	if a.Same(b) {
		return true
	}
	if a.Op() == b.Op() && len(a.Args()) == len(b.Args()) && len(a.Args()) > 0 {
		as, bs := slices.Clone(a.Args()), slices.Clone(b.Args())
		if isBinder(a) {
			common := exprtree.Sym(exprtree.Fresh("k", a, b))
			as[0], bs[0] = put(as[0], a.Name(), common), put(bs[0], b.Name(), common)
		}
		if (isBinder(a) || a.Name() == b.Name()) && slices.EqualFunc(as, bs, s.areAlike) {
			return true
		}
	}
	r := s.newRing()
	return r.frac(exprtree.Minus(a, b)).IsZero() && !r.failed
}
