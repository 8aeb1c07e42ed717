package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// Each rational function has one canonical term, which no rule applies to.

var zero, one = term.Int(0, term.Real), term.Int(1, term.Real)

// variable returns the one that stands for a real symbol, for IZR of an integer symbol, or for a canonical atom.
func (c *certifier) variable(atom *term.Term) poly.Var {
	key := atom.Key()
	v, ok := c.variables[key]
	if !ok {
		v = c.Fresh(key, atom.Op == term.IZR)
		c.reals.Fresh(key, false)
		c.variables[key], c.atoms[v] = v, atom
	}
	return v
}

// isSymbol reports whether a variable is no atom.
func (c *certifier) isSymbol(v poly.Var) bool {
	return c.atoms[v].Op == term.Variable || c.atoms[v].Op == term.IZR
}

func (c *certifier) polynomialTerm(p poly.Poly) *term.Term { return c.expanded(p, term.Real) }

// integerTerm writes a polynomial in integer symbols, with whole coefficients.
func (c *certifier) integerTerm(p poly.Poly) *term.Term { return c.expanded(p, term.Integer) }

func (c *certifier) expanded(p poly.Poly, sort term.Sort) (out *term.Term) {
	c.Spend(p.Len())
	for coefficient, powers := range p.Terms() {
		switch {
		case out == nil:
			out = c.monomial(coefficient, powers, sort)
		case coefficient.Sign() < 0:
			out = term.New(term.Sub, out, c.monomial(coefficient.Neg(), powers, sort))
		default:
			out = term.New(term.Add, out, c.monomial(coefficient, powers, sort))
		}
	}
	if out == nil {
		return term.Int(0, sort)
	}
	return out
}

func (c *certifier) monomial(coefficient poly.Rat, powers []poly.Power, sort term.Sort) *term.Term {
	var factors []*term.Term
	for _, power := range slices.Backward(powers) {
		if atom := c.atoms[power.Var]; sort == term.Integer {
			factors = append(factors, slices.Repeat(atom.Args, power.Exp)...)
		} else {
			factors = append(factors, raised(atom, power.Exp))
		}
	}
	return scaled(coefficient, factors, sort)
}

func raised(base *term.Term, n int) *term.Term {
	if n == 1 {
		return base
	}
	return term.Raise(base, n)
}

func scaled(coefficient poly.Rat, factors []*term.Term, sort term.Sort) *term.Term {
	switch {
	case len(factors) == 0 || !coefficient.Abs().Is(1):
		factors = append([]*term.Term{term.Rat(coefficient, sort)}, factors...)
	case coefficient.Sign() < 0:
		factors[0] = term.New(term.Neg, factors[0])
	}
	return term.Fold(term.Mul, factors...)
}

// fractionTerm writes the numerator expanded, over the factors of the denominator.
func (c *certifier) fractionTerm(f poly.Frac) *term.Term {
	out := c.polynomialTerm(f.Num())
	for _, d := range f.Den() {
		out = term.New(term.Div, out, raised(c.polynomialTerm(d.Base), d.Exp))
	}
	return out
}

// factoredTerm writes a rational function other than 0 as a number times powers of irreducible polynomials.
func (c *certifier) factoredTerm(f poly.Frac) *term.Term { return c.productTerm(c.Factors(f)) }

func (c *certifier) productTerm(unit poly.Rat, factors []poly.Factor) *term.Term {
	var terms []*term.Term
	for _, f := range factors {
		if base := c.polynomialTerm(f.Base); f.Exp > 0 {
			terms = append(terms, raised(base, f.Exp))
		} else {
			terms = append(terms, term.New(term.Inv, raised(base, -f.Exp)))
		}
	}
	return scaled(unit, terms, term.Real)
}

// single returns the variable that p is, if it is one.
func single(p poly.Poly) (poly.Var, bool) {
	if vars := p.Vars(); len(vars) == 1 && p.Compare(vars[0].Poly()) == 0 {
		return vars[0], true
	}
	return 0, false
}

// over divides f by the factors of a denominator.
func (c *certifier) over(f poly.Frac, denominator []poly.Factor) poly.Frac {
	for _, d := range denominator {
		f = c.Times(f, c.Raised(d.Base.Frac(), -d.Exp))
	}
	return f
}

// collect writes f as a sum over the products of powers of some variables, in order of first appearance.
// It returns false if one of them stands in a denominator with others.
func (c *certifier) collect(f poly.Frac, chosen func(poly.Var) bool) (products, coefficients []poly.Frac, ok bool) {
	var inside, outside []poly.Factor
	for _, d := range f.Den() {
		if _, alone := single(d.Base); !slices.ContainsFunc(d.Base.Vars(), chosen) {
			outside = append(outside, d)
		} else if inside = append(inside, d); !alone {
			return nil, nil, false
		}
	}
	index := map[string]int{}
	for coefficient, powers := range f.Num().Terms() {
		part := func(keep bool) []poly.Power {
			return slices.DeleteFunc(slices.Clone(powers), func(p poly.Power) bool { return chosen(p.Var) != keep })
		}
		product := c.over(form.TermPoly(poly.Int(1), part(true)).Frac(), inside)
		key := product.Text(form.VarName)
		if _, seen := index[key]; !seen {
			index[key], products, coefficients = len(products), append(products, product), append(coefficients, poly.Frac{})
		}
		coefficients[index[key]] = c.Total(coefficients[index[key]], form.TermPoly(coefficient, part(false)).Frac())
	}
	for i := range coefficients {
		coefficients[i] = c.over(coefficients[i], outside)
	}
	return products, coefficients, true
}
