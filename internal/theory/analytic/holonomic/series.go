package holonomic

import (
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/poly"
)

// A powerSeries is factor·Σ coef(k)·argumentᵏ over all whole k, where x stands only in the factor and the argument.
type powerSeries struct {
	whole                  node
	factor, argument, coef node
	index                  string
}

// IsSeries reports whether e is a sum up to ∞.
func IsSeries(e node) bool { return e.Op() == exprtree.Sum && e.Arg(2).Op() == exprtree.Infinity }

// powerSeries reads a series in which x stands in factors that are free of the index, and in the bases of integer powers.
func (r *ring) powerSeries(e node) powerSeries {
	first, ok := e.Arg(1).Rat()
	if !ok || !first.IsInt() {
		giveUp()
	}
	one := exprtree.Int(1)
	s := powerSeries{whole: e, factor: one, argument: one, coef: one, index: r.fresh("k")}
	var sort func(part node, join, other func(a, b node) node) // a factor is joined by multiplication, and in a divisor the other way
	sort = func(part node, join, other func(a, b node) node) {
		switch {
		case !part.Uses(r.Variable):
			s.coef = join(s.coef, part)
		case !part.Uses(s.index):
			s.factor = join(s.factor, part)
		case part.Op() == exprtree.Neg:
			s.factor = build.Neg(s.factor)
			sort(part.Arg(0), join, other)
		case part.Op() == exprtree.Mul:
			for _, arg := range part.Args() {
				sort(arg, join, other)
			}
		case part.Op() == exprtree.Div:
			sort(part.Arg(0), join, other)
			sort(part.Arg(1), other, join)
		case part.Op() == exprtree.Pow && !part.Arg(0).Uses(s.index) && !part.Arg(1).Uses(r.Variable):
			step := newSequences(s.problem(r.Problem), 0).step(part.Arg(1))
			s.argument = join(s.argument, build.Power(part.Arg(0), exprtree.Int(step)))
			s.factor = join(s.factor, exprtree.New(exprtree.Pow, part.Arg(0), build.At(part.Arg(1), s.index, exprtree.Int(0))))
		default:
			giveUp()
		}
	}
	sort(build.At(e.Arg(0), e.Name(), build.Plus(exprtree.Sym(s.index), e.Arg(1))), func(a, b node) node { return build.Times(a, b) }, build.Over)
	return s
}

// problem returns that of the coefficients.
func (s powerSeries) problem(p Problem) Problem {
	p = p.from(s.index, 0)
	p.Formula, p.Variable = s.coef, s.index
	return p
}

func (s powerSeries) coefAt(k int) node { return build.At(s.coef, s.index, exprtree.Int(k)) }

// sumOf returns a power series as an element. With θ = u·d/du, a recurrence Σ pⱼ(k)·a(k + j) = 0 of order r
// makes Σ uʳ⁻ʲ·pⱼ(θ − j)·Σ a(k)·uᵏ a polynomial, which comes from the terms before the recurrence holds. The atoms are θʲ of the sum.
func (d *functions) sumOf(s powerSeries) element {
	recurrence, ok := RecurrenceOf(s.problem(d.Problem), 0)
	if !ok {
		giveUp()
	}
	u, order := d.eval(s.argument), len(recurrence.Terms)-1
	index := d.eval(exprtree.Sym(s.index)).Vars()[0]
	var coefs []element
	var rest element
	for j, term := range recurrence.Terms {
		p, ok := d.eval(term).Poly()
		if !ok {
			giveUp()
		}
		for i, c := range p.Subst(index, index.Poly().Sub(poly.Int(j).Poly())).Coeffs(index) {
			coefs = append(coefs, make([]element, max(0, i+1-len(coefs)))...)
			coefs[i] = d.add(coefs[i], d.mul(c.Frac(), d.power(u, poly.Int(order-j))))
		}
		for k := -j; k < recurrence.From; k++ {
			rest = d.add(rest, d.mul(p.Subst(index, poly.Int(k).Poly()).Frac(), d.eval(s.coefAt(k+j)), d.power(u, poly.Int(k+order))))
		}
	}
	names := make([]node, len(coefs)-1)
	for j := range names {
		names[j] = exprtree.Named(exprtree.Apply, "θ"+strconv.Itoa(j), s.whole) // which is never shown
	}
	return d.mul(d.eval(s.factor), d.chain(names, coefs, rest, d.quo(d.derive(u), u)))
}
