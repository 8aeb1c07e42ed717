package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/syntax/parser"
)

// byFormula returns the expectation of f over one variable by the formulas of its law's record, or nil if some term has none.
// A term may be a power of the variable times exponentials of it, or hold its logarithm.
func (r *reducer) byFormula(f, v node, l law) node {
	x := expander{r, func(e node) bool { return slices.ContainsFunc(slices.Collect(e.All()), v.Same) }}
	var values []node
	if l.general().logSlope != "" {
		f = x.withLogsApart(f, v, l)
	}
	for _, t := range x.terms(x.withoutWaves(f)) {
		if value := l.general().logMoment(t.factors, v); value != nil {
			values = append(values, t.under(mul(t.coefficient, value)))
			continue
		}
		if value := x.meanOfErf(t.factors, v, l); value != nil {
			values = append(values, t.under(mul(t.coefficient, value)))
			continue
		}
		power, rate, base, ok := x.exponents(t.factors, v)
		switch isPolynomial := rate.Is(0) && base.Is(1); {
		case !ok:
			return nil
		case isPolynomial && power == 0:
			values = append(values, t.tree())
		case isPolynomial && l.moment != "":
			values = append(values, t.under(mul(t.coefficient, l.rawMoment(power))))
		case !isPolynomial && l.generating != "" && (l.discrete || base.Is(1)) && (l.tail == "" || power == 0 && isImaginary(rate)):
			values = append(values, t.under(mul(t.coefficient, l.tilted(power, rate, base))))
		default:
			return nil
		}
	}
	r.use(proof.MomentFormula)
	return add(values...)
}

// meanOfErf returns E[erf(aX + b)] = erf((am + b)/√(1 + 2a²v)) for a normal X, and nil for any other product.
// Up to scale it is the probability that an independent normal variable lies below aX + b.
func (x expander) meanOfErf(factors []factor, v node, l law) node {
	f := product(factors)
	if l.name != "Normal" || f.Op() != exprtree.Erf || f.Has(exprtree.Imaginary) {
		return nil
	}
	terms := slices.DeleteFunc(x.terms(f.Arg(0)), func(t term) bool { return len(t.factors) == 0 })
	if len(terms) != 1 || len(terms[0].sums) > 0 || !product(terms[0].factors).Same(v) {
		return nil
	}
	spread := add(num(1), mul(num(2), pow(terms[0].coefficient, 2), l.values[1]))
	return f.With(div(build.Replaced(f.Arg(0), v, l.values[0]), sqrt(spread)))
}

// withoutWaves writes the sines and cosines of what varies as exponentials.
func (x expander) withoutWaves(e node) node {
	if e = e.Map(x.withoutWaves); e.Op() != exprtree.Sin && e.Op() != exprtree.Cos || !x.varies(e) {
		return e
	}
	i := exprtree.New(exprtree.Imaginary)
	up, down := exprtree.New(exprtree.Exp, mul(i, e.Arg(0))), exprtree.New(exprtree.Exp, neg(mul(i, e.Arg(0))))
	if e.Op() == exprtree.Cos {
		return div(add(up, down), num(2))
	}
	return div(sub(up, down), mul(num(2), i))
}

// exponents writes a product as v^power · exp(rate·v) · base^v, if it is one.
func (x expander) exponents(factors []factor, v node) (power int, rate, base node, ok bool) {
	rate, base = num(0), num(1)
	for _, f := range factors {
		e := f.base
		if e.Same(v) {
			power += f.power
			continue
		}
		if e.Op() != exprtree.Exp && (e.Op() != exprtree.Pow || x.varies(e.Arg(0))) {
			return 0, rate, base, false
		}
		exponent := x.terms(e.Arg(len(e.Args()) - 1))
		if len(exponent) != 1 || len(exponent[0].sums) > 0 || !product(exponent[0].factors).Same(v) {
			return 0, rate, base, false
		}
		switch c := mul(num(f.power), exponent[0].coefficient); {
		case e.Op() == exprtree.Exp:
			rate = add(rate, c)
		case c.Is(1):
			base = mul(base, e.Arg(0))
		default:
			base = mul(base, exprtree.New(exprtree.Pow, e.Arg(0), c))
		}
	}
	return power, rate, base, true
}

// tilted returns E[X^power · exp(rate·X) · base^X], as a derivative of the generating function.
func (l law) tilted(power int, rate, base node) node {
	at := func(t node) node {
		if l.discrete && t.Is(0) {
			t = base
		} else if l.discrete {
			t = mul(base, exprtree.New(exprtree.Exp, t))
		}
		return l.read(l.generating, parser.Parse, map[string]node{"t": t})
	}
	if power == 0 {
		return at(rate)
	}
	t := exprtree.Fresh("t", append([]node{rate, base}, l.values...)...)
	return exprtree.Named(exprtree.Diff, t, at(add(rate, exprtree.Sym(t))), num(power), num(0))
}
