package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// An expansion is t^exponent·(coefs[0] + coefs[1]·t + …) for small t > 0, as far as it is known. The coefficients are polynomials in log t.
type expansion struct {
	exponent element
	coefs    []element
}

// tooShort is the panic of an expansion in which all known terms have cancelled.
type tooShort struct{}

// suffices reports whether a computation had enough terms.
func (l *local) suffices(compute func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (tooShort{}) {
			panic(r)
		}
	}()
	compute()
	return true
}

func (l *local) constantExpansion(c element) expansion {
	coefs := make([]element, l.terms)
	coefs[0] = c
	return expansion{coefs: coefs}
}

// trimmed leaves out the leading terms that are 0, as far as they are known.
func (l *local) trimmed(s expansion) expansion {
	for len(s.coefs) > 0 && s.coefs[0].IsZero() {
		s = expansion{l.add(s.exponent, integer(1)), s.coefs[1:]}
	}
	return s
}

// lead returns an expansion that is trimmed, and its first coefficient, which is noted as a divisor and must be free of log t.
func (l *local) lead(s expansion) (_ expansion, inverse element) {
	if s = l.trimmed(s); len(s.coefs) == 0 {
		panic(tooShort{})
	} else if s.coefs[0].Has(l.logarithm) {
		giveUp()
	}
	return s, l.invert(s.coefs[0])
}

func (l *local) plus(a, b expansion) expansion {
	gap, ok := wholeNumber(l.sub(b.exponent, a.exponent))
	if !ok {
		giveUp()
	} else if gap < 0 {
		a, b, gap = b, a, -gap
	}
	coefs := slices.Clone(a.coefs[:min(len(a.coefs), gap+len(b.coefs))])
	for j := gap; j < len(coefs); j++ {
		coefs[j] = l.add(coefs[j], b.coefs[j-gap])
	}
	return expansion{a.exponent, coefs}
}

func (l *local) product(a, b expansion) expansion {
	a, b = l.trimmed(a), l.trimmed(b)
	coefs := make([]element, min(len(a.coefs), len(b.coefs)))
	for j := range coefs {
		for i, c := range a.coefs[:j+1] {
			if !c.IsZero() && !b.coefs[j-i].IsZero() {
				coefs[j] = l.add(coefs[j], l.mul(c, b.coefs[j-i]))
			}
		}
	}
	return expansion{l.add(a.exponent, b.exponent), coefs}
}

func (l *local) multiple(s expansion, by element) expansion {
	return expansion{s.exponent, l.scaled(s.coefs, by)}
}

// raised returns the principal power. Unless the exponent is an integer, the leading coefficient must be positive.
func (l *local) raised(s expansion, exponent node) expansion {
	a := l.eval(exponent)
	if n, ok := wholeNumber(a); ok && n >= 0 && n <= maxPower {
		power := l.constantExpansion(integer(1))
		for range n {
			power = l.product(power, s)
		}
		return power
	}
	s, inverse := l.lead(s)
	if _, isWhole := wholeNumber(a); !isWhole && !l.isInteger(exponent) && !l.isPositive(l.tree(s.coefs[0])) {
		giveUp()
	}
	// y = sᵃ has s·y′ = a·s′·y.
	coefs := []element{l.eval(exprtree.New(exprtree.Pow, l.tree(s.coefs[0]), l.tree(a)))}
	for j := 1; j < len(s.coefs); j++ {
		var total element
		for i := 1; i <= j; i++ {
			total = l.add(total, l.mul(l.sub(l.mul(a, integer(i)), integer(j-i)), s.coefs[i], coefs[j-i]))
		}
		coefs = append(coefs, l.mul(total, inverse, poly.Int(j).Inv().Frac()))
	}
	return expansion{l.mul(a, s.exponent), coefs}
}

// split returns the value at t = 0 of an expansion that has one, and the rest.
func (l *local) split(s expansion) (value element, rest expansion) {
	s = l.trimmed(s)
	order, ok := wholeNumber(s.exponent)
	switch {
	case ok && order > 0:
		return value, s
	case ok && len(s.coefs) == 0:
		panic(tooShort{})
	case !ok || order < 0 || s.coefs[0].Has(l.logarithm):
		giveUp()
	}
	return s.coefs[0], l.trimmed(expansion{integer(1), s.coefs[1:]})
}

// composed returns Σ coef(k)·uᵏ, for a u that tends to 0. The coefficients are asked for in order.
func (l *local) composed(coef func(k int) element, u expansion) expansion {
	value, u := l.split(u)
	order, _ := wholeNumber(u.exponent)
	if !value.IsZero() {
		giveUp()
	}
	total, power := l.constantExpansion(coef(0)), u
	for k := 1; k*order < l.terms; k++ {
		total, power = l.plus(total, l.multiple(power, coef(k))), l.product(power, u)
	}
	return total
}

// slope returns the derivative in x.
func (l *local) slope(s expansion) expansion {
	coefs := make([]element, len(s.coefs))
	for j, c := range s.coefs {
		coefs[j] = l.add(l.mul(c, l.add(s.exponent, integer(j))), c.Diff(l.logarithm))
	}
	return l.multiple(expansion{l.sub(s.exponent, integer(l.ramification)), coefs}, poly.Int(l.ramification).Inv().Frac())
}

// primitive returns the integral in x from the origin, of an expansion that has a value there and no logarithm.
func (l *local) primitive(s expansion) expansion {
	l.split(s)
	exponent := l.add(s.exponent, integer(l.ramification))
	coefs := make([]element, len(s.coefs))
	for j, c := range s.coefs {
		if c.Has(l.logarithm) {
			giveUp()
		} else if !c.IsZero() {
			coefs[j] = l.quo(l.mul(c, integer(l.ramification)), l.add(exponent, integer(j)))
		}
	}
	return expansion{exponent, coefs}
}
