package probability

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
)

// integral returns the expectation of f over some variables, as a sum or an integral against the law of each, the first innermost.
func (r *reducer) integral(f node, order []variable) node {
	r.refuseHeavyTail(f, order)
	if r.tabled && len(order) > 1 {
		if e := r.byBeta(f, order); e != nil {
			return e
		}
	}
	// The formulas of a record say themselves where they have a value.
	if l, _ := r.law(order[0]); r.tabled && len(order) == 1 {
		if f.Has(exprtree.Log) {
			r.requireValid(l, order[0]) // which shows the signs of the factors under a logarithm
		}
		if e := r.byFormula(f, order[0].node, l); e != nil {
			return r.guarded(l, order[0], func() node { return e })
		}
	}
	r.requireAbsolute(f, order)
	return r.nested(f, order)
}

func (r *reducer) nested(f node, order []variable) node {
	for _, v := range order {
		l, _ := r.law(v)
		f = r.guarded(l, v, func() node { return r.against(f, v.node, l) })
	}
	return f
}

// against returns the expectation of f over one variable.
func (r *reducer) against(f, v node, l law) node {
	if r.tabled {
		if e := r.byFormula(f, v, l); e != nil {
			return e
		}
	}
	isPiecewise := f.Has(exprtree.Cases, exprtree.Min, exprtree.Max, exprtree.Abs)
	if l.base != "" && l.value != "x" && (!isPiecewise || r.tabled) {
		return r.against(r.inverted(build.Replaced(f, v, l.at(l.value, v)), v, l.baseLaw()), v, l.baseLaw())
	}
	isPower := func(e node) bool { return e.Op() == exprtree.Pow && r.isRandom(e.Arg(0)) && !isNumber(e.Arg(1)) }
	if r.tabled && l.name == "Normal" && slices.ContainsFunc(slices.Collect(f.All()), isPower) {
		return r.bySquare(f, v, l)
	}
	r.use(proof.Distribution)
	name := r.dummy(l, f)
	return l.over(name, build.Replaced(f, v, exprtree.Sym(name)))
}

// bySquare returns the expectation of f over a normal variable by the square of its distance from the mean, under which a power of that is Euler's integral.
func (r *reducer) bySquare(f, v node, l law) node {
	at := func(distance node) node { return build.Replaced(f, v, add(l.values[0], distance)) }
	return r.against(div(add(at(sqrt(v)), at(neg(sqrt(v)))), num(2)), v, l.ofSquare())
}

// inverted solves the inequalities of f for a variable that has been given another law.
func (r *reducer) inverted(f, v node, l law) node {
	if !f.Has(exprtree.Cases, exprtree.Abs, exprtree.Min, exprtree.Max) || f.Has(exprtree.Imaginary) {
		return f
	}
	outer := r.substituted
	defer func() { r.substituted = outer }()
	r.substituted = &substitute{v, l}
	return sumOf(r.expand(r.asCases(f)))
}

// asCases writes each absolute value, and each least or greatest of two random values, as cases.
func (m *model) asCases(e node) node {
	if !m.isRandom(e) {
		return e
	}
	switch e = e.Map(m.asCases); e.Op() {
	case exprtree.Abs:
		return cases(less(e.Arg(0), num(0)), neg(e.Arg(0)), e.Arg(0))
	case exprtree.Max:
		return cases(less(e.Arg(0), e.Arg(1)), e.Arg(1), e.Arg(0))
	case exprtree.Min:
		return cases(less(e.Arg(0), e.Arg(1)), e.Arg(0), e.Arg(1))
	}
	return e
}

// dummy returns a name for the value of a variable that nothing else has.
func (m *model) dummy(l law, f node) string {
	taken := slices.Concat([]node{f}, l.values, m.formulas, m.reals.Conditions, mapped(m.reals.Integers, exprtree.Sym))
	letters := "x y z u w"
	if l.discrete {
		letters = "k j i l"
	}
	for letter := range strings.FieldsSeq(letters) {
		if exprtree.Fresh(letter, taken...) == letter {
			return letter
		}
	}
	return exprtree.Fresh(letters[:1], taken...)
}
