package matrix

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// An integral over all values of a vector is never worked out. Two multiples of such integrals are compared by their integrands.

// An integrand is what a side is the integral of, with the factors before the sign taken inside.
type integrand struct {
	formula  node
	variable string
	hasSign  bool // it is a constant times exponentials
}

// integrandOf returns the integrand of a side that is a multiple of one integral over a vector.
func integrandOf(e node, d sorts.Domain) (f integrand, ok bool) {
	switch e.Op() {
	case exprtree.Integral:
		return integrand{e.Arg(0), e.Name(), keepsSign(e.Arg(0), e.Name())}, isOverSpace(e) && d.Is(e.Name(), sorts.Vector)
	case exprtree.Mul, exprtree.Neg, exprtree.Div:
		for i, arg := range e.Args() {
			if f, ok = integrandOf(arg, d); ok && !e.Uses(f.variable) && (i == 0 || e.Op() == exprtree.Mul) {
				args := slices.Clone(e.Args())
				args[i] = f.formula
				f.formula = e.With(args...)
				return f, true
			}
		}
	}
	return f, false
}

func isOverSpace(integral node) bool {
	return integral.Arg(2).Op() == exprtree.Infinity && integral.Arg(1).Same(exprtree.New(exprtree.Neg, integral.Arg(2)))
}

// withoutIntegrals returns an equation with the integrand in place of each side that has one. Its sizes fit if the equation's do.
func withoutIntegrals(e indefinite.Equation) indefinite.Equation {
	for _, side := range []*node{&e.Left, &e.Right} {
		if f, ok := integrandOf(*side, e.Domain); ok {
			*side = f.formula
		}
	}
	return e
}

func keepsSign(e node, variable string) bool {
	switch e.Op() {
	case exprtree.Mul, exprtree.Neg, exprtree.Div:
		return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !keepsSign(arg, variable) })
	}
	return e.Op() == exprtree.Exp || !e.Uses(variable)
}

// byIntegrands decides an equation between multiples of two integrals over one vector, and reports whether it is one.
// Equal integrands prove it. It is refuted only if they keep their sign, and have a ratio other than 1 that does not depend on the vector.
func (j *judge) byIntegrands(e indefinite.Equation) (found Comparison, applies bool, err error) {
	f, isLeft := integrandOf(e.Left, e.Domain)
	g, isRight := integrandOf(e.Right, e.Domain)
	isRestricted := slices.ContainsFunc(e.Domain.Relations(), func(c node) bool { return c.Uses(f.variable) })
	if !isLeft || !isRight || f.variable != g.variable || isRestricted {
		return found, false, nil
	}
	inside := indefinite.Equation{Left: f.formula, Right: g.formula, Domain: e.Domain}
	if found, err = j.inAllReadings(inside); found.Outcome == series.Unequal {
		found, err = j.byConstantRatio(inside, f, g)
	}
	if s := found.Statement; s != nil {
		found.Added = append(found.Added, sorts.IntegralsConverge.String())
		found.Statement = &proof.Statement{
			Left: e.Left, Right: e.Right, Domain: e.Domain, Added: append(s.Added, sorts.IntegralsConverge), Premises: []*proof.Statement{s}, Rule: proof.Substitution,
		}
	}
	return found, true, err
}

func (j *judge) byConstantRatio(inside indefinite.Equation, f, g integrand) (Comparison, error) {
	differ := unknown("the integrands differ, and an integral over a vector is not worked out")
	if !f.hasSign || !g.hasSign {
		return differ, nil
	}
	inside.Domain = Lenient(inside.Domain, f.formula, g.formula) // Gauss's integrals converge there
	other := exprtree.Fresh("other", f.formula, g.formula)
	elsewhere := func(e node) node { return e.Subst(map[string]node{f.variable: exprtree.Sym(other)}) }
	ratio, err := j.inAllReadings(indefinite.Equation{
		Left: exprtree.New(exprtree.Mul, f.formula, elsewhere(g.formula)), Right: exprtree.New(exprtree.Mul, elsewhere(f.formula), g.formula),
		Domain: inside.Domain.With(sorts.Declaration{Name: other, Sort: sorts.Vector}),
	})
	if err != nil || ratio.Outcome != series.Equal {
		return differ, err
	}
	found, err := j.inAllReadings(inside)
	if found.Outcome != series.Unequal {
		return differ, err
	}
	found.Notes = append(found.Notes, "the values at the witness are those of the integrands, with the factors before them, and their ratio is the same for every "+f.variable)
	return found, err
}
