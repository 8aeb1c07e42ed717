package identities

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/series"
)

// Assumptions are the facts that are stated about the symbols of a claim.
//
// A symbol in the bound of a sum, under a factorial or in an exponent is an integer
// ≥ 1 unless an assumption names it, and a bound stays an integer even then.
// Other symbols are real.
type Assumptions struct {
	Integers   []string
	Conditions []*exprtree.Expr // relations, such as a > 0
}

// A role is the most demanding place in which a symbol stands.
type role uint8

const (
	realRole  role = iota
	countRole      // under a factorial, in an exponent, or the order of an incomplete gamma function
	boundRole      // in the bound of a sum, or the order of a derivative
)

// roleOf returns the role of a node's argument.
func roleOf(e *exprtree.Expr, arg int) role {
	switch op := e.Op(); {
	case (op == exprtree.Sum || op == exprtree.Product) && arg > 0, op == exprtree.Diff && arg == 1:
		return boundRole
	case op == exprtree.Factorial, (op == exprtree.GammaLower || op == exprtree.GammaUpper) && arg == 0,
		(op == exprtree.Pow || op == exprtree.Binomial) && arg == 1:
		return countRole
	}
	return realRole
}

// roles records those of the free symbols of e.
func roles(e *exprtree.Expr, place role, bound []string, into map[string]role) {
	if e.Op() == exprtree.Symbol && !slices.Contains(bound, e.Name()) {
		into[e.Name()] = max(into[e.Name()], place)
	}
	for i, arg := range e.Args() {
		inner := bound
		if i == 0 && e.Op().Binds() {
			inner = append(slices.Clip(bound), e.Name())
		}
		roles(arg, max(place, roleOf(e, i)), inner, into)
	}
}

// complete returns the assumptions with the conventions for the symbols of the formulas spelled out.
func (a Assumptions) complete(formulas ...*exprtree.Expr) Assumptions {
	found := map[string]role{}
	for _, e := range formulas {
		roles(e, realRole, nil, found)
	}
	named := append(exprtree.Free(a.Conditions...), a.Integers...)
	out := Assumptions{slices.Clone(a.Integers), slices.Clone(a.Conditions)}
	for _, name := range exprtree.Free(formulas...) {
		byDefault := found[name] > realRole && !slices.Contains(named, name)
		if (byDefault || found[name] == boundRole) && !slices.Contains(out.Integers, name) {
			out.Integers = append(out.Integers, name)
		}
		if byDefault {
			out.Conditions = append(out.Conditions, exprtree.New(exprtree.LessEq, exprtree.Int(1), exprtree.Sym(name)))
		}
	}
	return out
}

// domain returns the completed assumptions for the prover.
func (a Assumptions) domain(budget int) series.Domain {
	return series.Domain{Integers: a.Integers, Conditions: a.Conditions, Budget: budget}
}

// list returns each assumption as it could be stated, followed by the added ones.
func (a Assumptions) list(added []string) (out []string) {
	conditions := slices.Clone(a.Conditions)
	for _, name := range a.Integers {
		text := name + " integer"
		if i := slices.IndexFunc(conditions, func(c *exprtree.Expr) bool {
			_, isNumber := c.Arg(0).Rat()
			return c.Op() == exprtree.LessEq && isNumber && c.Arg(1).Same(exprtree.Sym(name))
		}); i >= 0 {
			text, conditions = text+" >= "+conditions[i].Arg(0).String(), slices.Delete(conditions, i, i+1)
		}
		out = append(out, text)
	}
	for _, c := range conditions {
		if c.Op() == exprtree.Less && c.Arg(1).Op() == exprtree.Infinity {
			out = append(out, c.Arg(0).String()+" real")
		} else {
			out = append(out, c.String())
		}
	}
	return distinct(out, added)
}

// distinct joins lists of texts, and leaves out repeats.
func distinct(lists ...[]string) (out []string) {
	for _, text := range slices.Concat(lists...) {
		if !slices.Contains(out, text) {
			out = append(out, text)
		}
	}
	return out
}

// conventions returns those on which the meaning of the formulas may rest.
func conventions(formulas ...*exprtree.Expr) (notes []string) {
	symbolic := func(es ...*exprtree.Expr) bool { return len(exprtree.Free(es...)) > 0 }
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		var note string
		switch e.Op() {
		case exprtree.Sum:
			if symbolic(e.Args()[1:]...) && e.Arg(2).Op() != exprtree.Infinity {
				note = "a sum whose upper bound is below its lower bound is 0"
			}
		case exprtree.Div:
			for f := range e.Arg(1).All() {
				if f.Op() == exprtree.Factorial && f.Arg(0).Has(exprtree.Neg) {
					note = "1/n! is 0 for a negative integer n"
				}
			}
		case exprtree.Pow:
			if e.Arg(0).Is(0) {
				note = "0^0 is 1"
			}
		case exprtree.Binomial:
			note = "binomial(n, k) is n(n-1)...(n-k+1)/k!, and 0 for k < 0"
		case exprtree.Laplace, exprtree.InverseLaplace:
			note = "transforms are one-sided, from just before 0"
		}
		if note != "" {
			notes = distinct(notes, []string{note})
		}
	}
	return notes
}
