package ball

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// This file reads the body of a binder as a rational function of its variable s, with delays.

// maxDegree bounds a polynomial that is expanded.
const maxDegree = 400

// A polynomial has its coefficients from the constant up. The last is not exactly 0.
type polynomial []arith.Value

// A fraction is e^(−delay·s)·num/den. Nothing in it is cancelled.
type fraction struct {
	delay    arith.Value
	num, den polynomial
}

func (p polynomial) trimmed() polynomial {
	for len(p) > 0 && p[len(p)-1].IsZero() {
		p = p[:len(p)-1]
	}
	return p
}

func constantFraction(x arith.Value) []fraction {
	return []fraction{{num: polynomial{x}.trimmed(), den: polynomial{arith.Int(1)}}}
}

func (ev *Evaluator) addPolynomials(p, q polynomial) polynomial {
	sum := make(polynomial, max(len(p), len(q)))
	copy(sum, p)
	for i, coef := range q {
		sum[i] = ev.Add(sum[i], coef)
	}
	return sum.trimmed()
}

func (ev *Evaluator) mulPolynomials(p, q polynomial) polynomial {
	if len(p)+len(q) > maxDegree {
		arith.Fail(ErrNoRule)
	}
	product := make(polynomial, len(p)+len(q))
	ev.Spend(len(product))
	for i, a := range p {
		for j, b := range q {
			product[i+j] = ev.Add(product[i+j], ev.Mul(a, b))
		}
	}
	return product.trimmed()
}

// addFractions joins the terms that are known to have one delay.
func (ev *Evaluator) addFractions(sum []fraction, terms ...fraction) []fraction {
	for _, g := range terms {
		i := slices.IndexFunc(sum, func(f fraction) bool { return ev.Sub(f.delay, g.delay).IsZero() })
		if i < 0 {
			sum = append(sum, g)
			continue
		}
		f := &sum[i]
		f.num, f.den = ev.addPolynomials(ev.mulPolynomials(f.num, g.den), ev.mulPolynomials(g.num, f.den)), ev.mulPolynomials(f.den, g.den)
	}
	return sum
}

func (ev *Evaluator) mulFractions(a, b []fraction) (product []fraction) {
	for _, f := range a {
		for _, g := range b {
			product = ev.addFractions(product, fraction{ev.Add(f.delay, g.delay), ev.mulPolynomials(f.num, g.num), ev.mulPolynomials(f.den, g.den)})
		}
	}
	return product
}

func (ev *Evaluator) reciprocal(terms []fraction) []fraction {
	if len(terms) != 1 || len(terms[0].num) == 0 {
		arith.Fail(ErrNoRule)
	}
	return []fraction{{terms[0].delay.Neg(), terms[0].den, terms[0].num}}
}

// undelayed returns the one term of a function without delays.
func (ev *Evaluator) undelayed(terms []fraction) fraction {
	if len(terms) != 1 || !terms[0].delay.IsZero() {
		arith.Fail(ErrNoRule)
	}
	return terms[0]
}

// rational returns a part of the body of a binder as a sum of fractions.
func (ev *Evaluator) rational(binder, n *node) (out []fraction) {
	if !n.varies(binder) {
		return constantFraction(ev.eval(n))
	}
	switch n.op {
	case exprtree.Symbol:
		return []fraction{{num: polynomial{{}, arith.Int(1)}, den: polynomial{arith.Int(1)}}}
	case exprtree.Neg:
		return ev.mulFractions(constantFraction(arith.Int(-1)), ev.rational(binder, n.args[0]))
	case exprtree.Add:
		for _, term := range n.args {
			out = ev.addFractions(out, ev.rational(binder, term)...)
		}
	case exprtree.Mul:
		out = ev.rational(binder, n.args[0])
		for _, factor := range n.args[1:] {
			out = ev.mulFractions(out, ev.rational(binder, factor))
		}
	case exprtree.Div:
		if !n.args[1].varies(binder) {
			return ev.mulFractions(ev.rational(binder, n.args[0]), constantFraction(ev.divide(arith.Int(1), n.args[1])))
		}
		return ev.mulFractions(ev.rational(binder, n.args[0]), ev.reciprocal(ev.rational(binder, n.args[1])))
	case exprtree.Pow:
		return ev.rationalPower(ev.rational(binder, n.args[0]), ev.fixedCount(binder, n.args[1]))
	case exprtree.Exp:
		exponent := ev.undelayed(ev.rational(binder, n.args[0]))
		if len(exponent.den) > 1 || len(exponent.num) > 2 {
			arith.Fail(ErrNoRule)
		}
		line := slices.Concat(exponent.num, make(polynomial, 2))
		out = constantFraction(ev.Exp(ev.Quo(line[0], exponent.den[0])))
		out[0].delay = ev.Quo(line[1], exponent.den[0]).Neg()
	case exprtree.Sum:
		out = constantFraction(arith.Value{})
		for k, last := ev.fixedCount(binder, n.args[1]), ev.fixedCount(binder, n.args[2]); k <= last; k++ {
			ev.bind(n.depth, arith.Int(k))
			out = ev.addFractions(out, ev.rational(binder, n.args[0])...)
		}
	default:
		arith.Fail(ErrNoRule)
	}
	return out
}

// fixedCount returns an integer that must not depend on the variable of a binder.
func (ev *Evaluator) fixedCount(binder, n *node) int {
	if n.varies(binder) {
		arith.Fail(ErrNoRule)
	}
	return count(ev.eval(n))
}

func (ev *Evaluator) rationalPower(base []fraction, n int) []fraction {
	if n < 0 {
		base, n = ev.reciprocal(base), -n
	}
	if n > maxDegree {
		arith.Fail(ErrNoRule)
	}
	out := constantFraction(arith.Int(1))
	for range n {
		out = ev.mulFractions(out, base)
	}
	return out
}

// rootsLieLeft reports whether each root of p surely has a real part below the edge, by Routh's test on p(s + edge).
func (ev *Evaluator) rootsLieLeft(p polynomial, edge arith.Value) bool {
	row := make([]arith.Value, len(p)) // from the highest power down
	for i, coef := range p {
		row[len(p)-1-i] = ev.Quo(coef.Constant(), p[len(p)-1].Constant())
	}
	for end := len(row); end > 1; end-- {
		for i := 1; i < end; i++ {
			row[i] = ev.Add(row[i], ev.Mul(edge, row[i-1]))
		}
	}
	for ; len(row) > 1; row = row[1:] {
		if !isPositive(row[1]) {
			return false
		}
		ratio := ev.Quo(row[0], row[1])
		for i := 2; i+1 < len(row); i += 2 {
			row[i] = ev.Sub(row[i], ev.Mul(ratio, row[i+1]))
		}
	}
	return true
}
