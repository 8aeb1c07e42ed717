package term

import "slices"

// Each function of Coq is total: 1/0, ln 0 and a limit that does not exist are all some number. An equation that holds
// in Coq therefore holds wherever its sides really have values. But one may fail in Coq only because a side has none.

// Conditions returns those under which each limit in t exists, and with all set, also those under which
// each quotient, power, root, logarithm and factorial has a value. A single point does not matter to an integral, so
// it leaves out those of the latter that depend on a variable of integration.
func (t *Term) Conditions(all bool) (out []*Term) {
	include := func(conditions ...*Term) {
		for _, c := range conditions {
			if !slices.ContainsFunc(out, c.Same) {
				out = append(out, c)
			}
		}
	}
	switch t.Op {
	case Sum, Product, Series:
		include(t.termConditions(all)...)
		if t.Op == Series {
			include(t.Convergence())
		}
		return out
	case If:
		for i, test := range []*Term{t.Args[0], t.Args[0].Negation()} {
			for _, c := range t.Args[i+1].Conditions(all) {
				include(New(Implies, test, c))
			}
		}
		return out
	case Lambda, Forall, Exists:
		return t.bodyConditions(all)
	}
	for i, arg := range t.Args {
		if t.Op == Inv || t.Op == Div && i == 1 {
			include(arg.divisorConditions(all)...)
		} else {
			include(arg.Conditions(all)...)
		}
	}
	if c := t.Convergence(); c != nil {
		include(c)
	} else if c = t.domain(); c != nil && all {
		include(c)
	}
	return out
}

// domain returns the condition on the argument of a root, a logarithm, a factorial or a power.
func (t *Term) domain() *Term {
	if t.Op == Power {
		if x, isLiteral := t.Args[0].Literal(); isLiteral && !x.IsZero() {
			return nil
		}
		return New(Or, New(LessEq, Int(0, Integer), t.Args[1]), New(NotEqual, t.Args[0], Int(0, Real)))
	}
	op, ok := map[Op]Op{Sqrt: LessEq, Ln: Less, Factorial: LessEq}[t.Op]
	if !ok || t.Args[0].isPositiveNumber() {
		return nil
	}
	return New(op, Int(0, t.Args[0].Sort), t.Args[0])
}

func (t *Term) isPositiveNumber() bool { return t.Op == Number && !t.Value.IsZero() }

// divisorConditions is Conditions for a divisor. The reciprocal of a factorial has a value at each integer.
func (t *Term) divisorConditions(all bool) []*Term {
	switch {
	case t.Op == Mul:
		return append(t.Args[0].divisorConditions(all), t.Args[1].divisorConditions(all)...)
	case t.Op == Pow || t.Op == Neg:
		return t.Args[0].divisorConditions(all)
	case t.Op == Factorial || t.isPositiveNumber():
		return nil
	case !all:
		return t.Conditions(all)
	}
	return append(t.Conditions(all), New(NotEqual, t, Int(0, Real)))
}

// bodyConditions returns those of a function's body. A limit in it must exist at every value of the variable.
func (t *Term) bodyConditions(all bool) (out []*Term) {
	x, limits := t.Args[0], t.Args[1].Conditions(false)
	for _, c := range t.Args[1].Conditions(all) {
		if !c.Uses(x) {
			out = append(out, c)
		} else if slices.ContainsFunc(limits, c.Same) {
			out = append(out, New(Forall, x, c))
		}
	}
	return out
}

// termConditions returns those of each term of a sum, a product or a series.
func (t *Term) termConditions(all bool) (out []*Term) {
	f := t.Args[len(t.Args)-1]
	k := Fresh(f.Args[0], t)
	within := []*Term{New(LessEq, t.Args[0], k)}
	if t.Op != Series {
		within = append(within, New(LessEq, k, t.Args[1]))
	}
	for _, c := range f.At(k).Conditions(all) {
		out = append(out, New(Forall, k, Chain(Implies, append(slices.Clip(within), c)...)))
	}
	return out
}
