package indefinite

import (
	"slices"

	"example.org/verify/exprtree"
)

// A pivot is an integral in which an equation is linear, and which is to be eliminated from it.
type pivot struct {
	integral    node
	variable    string
	coefficient node // in left − right; it contains no indefinite integral
	occurrences int
	hasZeros    bool // the coefficient depends on the variable, and may be 0 where the sides have values
	indexed     bool // it stands under a sum or a definite integral, and differs from term to term
}

func hasIntegral(e node) bool { return e.Has(exprtree.Antiderivative) }

// integrand returns that of an indefinite integral, at its point.
func integrand(integral node) node {
	return integral.Arg(0).Subst(map[string]node{integral.Name(): integral.Arg(1)})
}

// withIntegrands puts its integrand in place of each indefinite integral.
func withIntegrands(e node) node {
	if e = e.Map(withIntegrands); e.Op() == exprtree.Antiderivative {
		return integrand(e)
	}
	return e
}

// outermost returns the indefinite integrals of e that stand in no other.
func outermost(e node) (integrals []node) {
	if e.Op() == exprtree.Antiderivative {
		return []node{e}
	}
	for _, arg := range e.Args() {
		integrals = append(integrals, outermost(arg)...)
	}
	return integrals
}

// variableOf returns the one symbol of an integral's point: x for ∫ f dx, and also for ∫ g du at u = x².
func variableOf(integral node) (string, bool) {
	names := exprtree.Free(integral.Arg(1))
	if len(names) != 1 || hasIntegral(integral.Arg(1)) || names[0] != integral.Name() && integral.Arg(0).Uses(names[0]) {
		return "", false
	}
	return names[0], true
}

// variablesOf returns those of the outermost integrals, as far as they are free in e.
func variablesOf(e node) (names []string) {
	for _, integral := range outermost(e) {
		if x, ok := variableOf(integral); ok && e.Uses(x) && !slices.Contains(names, x) {
			names = append(names, x)
		}
	}
	return names
}

// choosePivot returns the integral that is simplest to eliminate.
func choosePivot(e Equation) (best pivot, found bool) {
	for _, integral := range outermost(e.difference()) {
		p := pivot{integral: integral}
		var ok bool
		if p.variable, ok = variableOf(integral); !ok || isAlsoElsewhere(integral, e.difference()) {
			continue
		}
		if p.coefficient, ok = p.coefficientIn(e.difference()); ok && (!found || p.difficulty() < best.difficulty()) {
			best, found = p, true
		}
	}
	return best, found
}

// difficulty counts the cases that a pivot brings: a coefficient that may be 0, a division, and constants that cannot be told apart.
func (p pivot) difficulty() (n int) {
	for _, hard := range []bool{!p.hasNonzeroNumber(), p.varies(), p.indexed} {
		if hard {
			n++
		}
	}
	return n
}

func (p pivot) hasNonzeroNumber() bool {
	x, isNumber := p.coefficient.Rat()
	return isNumber && !x.IsZero()
}

// varies reports whether the coefficient depends on the variable.
func (p pivot) varies() bool { return p.coefficient.Uses(p.variable) }

func (p pivot) standsIn(e node) bool {
	return e.Same(p.integral) || slices.ContainsFunc(e.Args(), p.standsIn)
}

// coefficientIn returns that of the integral in e, which contains it. It reports false unless e is linear in it.
func (p *pivot) coefficientIn(e node) (node, bool) {
	if e.Same(p.integral) {
		p.occurrences++
		return exprtree.Int(1), true
	}
	var parts, others []node
	for _, arg := range e.Args() {
		if !p.standsIn(arg) {
			others = append(others, arg)
			continue
		}
		part, ok := p.coefficientIn(arg)
		if !ok {
			return nil, false
		}
		parts = append(parts, part)
	}
	if e.Op() == exprtree.Add {
		return exprtree.Join(exprtree.Add, parts...), true
	}
	if len(parts) > 1 || slices.ContainsFunc(others, hasIntegral) || e.Op() != exprtree.Mul && !p.standsIn(e.Arg(0)) {
		return nil, false
	}
	switch e.Op() {
	case exprtree.Mul:
		if !parts[0].Is(1) {
			others = append(others, parts[0])
		}
		return exprtree.Join(exprtree.Mul, others...), true
	case exprtree.Neg, exprtree.Div:
		return e.With(append(parts, others...)...), true
	case exprtree.Sum, exprtree.Integral:
		return p.coefficientUnder(e, parts[0])
	}
	return nil, false
}

// coefficientUnder returns the integral's coefficient in a sum or a definite integral, given that in its body.
func (p *pivot) coefficientUnder(e, inner node) (node, bool) {
	lo, hi := e.Arg(1), e.Arg(2)
	whole := e.With(inner, lo, hi)
	if e.Name() == p.variable || whole.Uses(p.variable) {
		return nil, false
	}
	if !p.integral.Uses(e.Name()) {
		return whole, true
	}
	if p.indexed = true; e.Op() == exprtree.Integral || lo.Has(exprtree.Infinity) {
		return whole, true // all the constants move together
	}
	// The constant of the first term is enough.
	first := inner.Subst(map[string]node{e.Name(): lo})
	if hi.Op() == exprtree.Infinity {
		return first, true
	}
	return exprtree.New(exprtree.Cases, exprtree.New(exprtree.LessEq, lo, hi), first, exprtree.Int(0)), true
}

// replacedBy returns the function that puts a value in place of the integral.
func (p pivot) replacedBy(value node) func(node) node {
	var put func(node) node
	put = func(e node) node {
		if e.Same(p.integral) {
			return value
		}
		return e.Map(put)
	}
	return put
}

// antiderivative returns what the equation says the integral is, up to a constant factor.
func (p pivot) antiderivative(e Equation) node {
	rest := e.mapped(p.replacedBy(exprtree.Int(0)))
	if !p.varies() {
		return exprtree.Minus(rest.Right, rest.Left)
	}
	return exprtree.New(exprtree.Div, exprtree.Minus(rest.Right, rest.Left), p.coefficient)
}

func (p pivot) reduction() Reduction {
	if p.varies() {
		return Solved
	}
	return Differentiated
}

// differentiated returns the equation without the integral that holds where its coefficient is not 0.
func (p pivot) differentiated(e Equation) Equation {
	if p.varies() {
		e.Left, e.Right = p.integral, p.antiderivative(e)
	}
	return e.mapped(func(side node) node { return derivative(side, p.variable) })
}
