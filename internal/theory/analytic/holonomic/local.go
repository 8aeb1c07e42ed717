package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// local expands formulas in t, where x = origin + t^ramification.
type local struct {
	*functions
	origin, ramification int
	terms                int // to which a constant is known
	logarithm            poly.Var
}

func newLocal(p Problem, origin, ramification, terms int) *local {
	l := &local{functions: newFunctions(p), origin: origin, ramification: ramification, terms: terms * ramification}
	l.logarithm = l.eval(exprtree.Sym(p.fresh("log_t"))).Vars()[0]
	return l
}

func (l *local) expand(e node) expansion {
	if !e.Uses(l.Variable) {
		return l.constantExpansion(l.eval(e))
	}
	switch e.Op() {
	case exprtree.Symbol:
		return l.trimmed(l.sumOfTerms([]node{exprtree.Int(l.origin)}, expansion{integer(l.ramification), l.constantExpansion(integer(1)).coefs}))
	case exprtree.Neg:
		return l.multiple(l.expand(e.Arg(0)), integer(-1))
	case exprtree.Add:
		return l.sumOfTerms(e.Args())
	case exprtree.Mul:
		return l.productOfFactors(e.Args())
	case exprtree.Div:
		if !e.Arg(1).Uses(l.Variable) {
			return l.multiple(l.expand(e.Arg(0)), l.reciprocal(e.Arg(1)))
		}
		return l.product(l.expand(e.Arg(0)), l.raised(l.expand(e.Arg(1)), exprtree.Int(-1)))
	case exprtree.Sqrt:
		return l.expand(function.Formula("u^(1/2)").With("u", e.Arg(0)))
	case exprtree.Pow:
		if e.Arg(1).Uses(l.Variable) {
			return l.expand(function.Formula("exp(a*log(b))").With("b a", e.Args()...))
		}
		return l.raised(l.expand(e.Arg(0)), e.Arg(1))
	case exprtree.Log:
		return l.logarithmOf(l.expand(e.Arg(0)))
	case exprtree.Diff:
		s := l.expand(l.bodyOf(e))
		for range l.orderOf(e) {
			s = l.slope(s)
		}
		return s
	case exprtree.Integral: // whose bounds the continuation has seen to be the origin and x
		return l.primitive(l.expand(build.At(e.Arg(0), e.Name(), e.Arg(2))))
	case exprtree.Sum, exprtree.Product:
		if terms, ok := l.termsOf(e); ok && e.Op() == exprtree.Sum {
			return l.sumOfTerms(terms)
		} else if ok {
			return l.productOfFactors(terms)
		}
		s := l.powerSeries(e)
		return l.product(l.expand(s.factor), l.composed(func(k int) element { return l.eval(s.coefAt(k)) }, l.expand(s.argument)))
	}
	return l.call(e)
}

// sumOfTerms adds formulas to some expansions. A constant 0 is left out, since it fits any exponent.
func (l *local) sumOfTerms(terms []node, known ...expansion) expansion {
	for _, e := range terms {
		if e.Uses(l.Variable) || !l.eval(e).IsZero() {
			known = append(known, l.expand(e))
		}
	}
	if len(known) == 0 {
		return l.constantExpansion(element{})
	}
	total := known[0]
	for _, s := range known[1:] {
		total = l.plus(total, s)
	}
	return total
}

func (l *local) productOfFactors(factors []node) expansion {
	product := l.constantExpansion(integer(1))
	for _, e := range factors {
		product = l.product(product, l.expand(e))
	}
	return product
}

func (l *local) logarithmOf(s expansion) expansion {
	s, inverse := l.lead(s)
	lead := l.tree(s.coefs[0])
	if !l.isPositive(lead) {
		giveUp()
	}
	return l.composed(func(k int) element {
		if k == 0 {
			return l.add(l.eval(exprtree.New(exprtree.Log, lead)), l.mul(s.exponent, l.logarithm.Poly().Frac()))
		}
		return poly.Int(-1).Pow(k + 1).Quo(poly.Int(k)).Frac()
	}, expansion{integer(1), l.scaled(s.coefs[1:], inverse)})
}

// call expands a function: at 0 by the series of its record, at a regular point by Taylor's, or else by its representation.
func (l *local) call(e node) (s expansion) {
	f, ok := function.Of(e)
	if !ok {
		giveUp()
	}
	value, rest := l.split(l.expand(e.Arg(f.Main())))
	if value.IsZero() && f.NearZero.Term != "" && l.satisfies(f, f.NearZero.When, e.Args()) {
		return l.nearZero(f, e.Args(), rest)
	}
	divisors, calls := len(l.divisors), len(l.calls)
	if try(func() { s = l.taylor(f, e.Args(), l.tree(value), rest) }) {
		return s
	} else if l.divisors, l.calls = l.divisors[:divisors], l.calls[:calls]; f.Representation == "" {
		giveUp()
	}
	return l.expand(f.At(f.Representation, e.Args()...))
}

// satisfies reports whether a condition of a record is absent, or is an equation that holds.
func (l *local) satisfies(f *function.Function, condition function.Formula, args []node) bool {
	if condition == "" {
		return true
	}
	equation := f.At(condition, args...)
	return equation.Op() == exprtree.Equal && l.eval(build.Minus(equation.Arg(0), equation.Arg(1))).IsZero()
}

// nearZero adds up the terms of a record's series. Their orders in the argument rise by 1 at least.
func (l *local) nearZero(f *function.Function, args []node, argument expansion) expansion {
	order, _ := wholeNumber(argument.exponent)
	if len(f.Poles)+len(f.Domain) > 0 {
		l.calls = append(l.calls, f.Call(args...))
	}
	terms := make([]node, l.terms/order+1)
	for k := range terms {
		terms[k] = f.TermAt(f.NearZero, exprtree.Int(k), args...)
	}
	total := l.sumOfTerms(terms) // which is known no further than its first term is
	if f.NearZero.Lead != "" {
		return l.sumOfTerms([]node{f.At(f.NearZero.Lead, args...)}, total)
	}
	return total
}

// taylor expands a function about a point that is on none of its cuts.
func (l *local) taylor(f *function.Function, args []node, point node, rest expansion) expansion {
	at := func(u node) node { return f.Call(slices.Replace(slices.Clone(args), f.Main(), f.Main()+1, u)...) }
	if slices.ContainsFunc(l.cutsOf(at(point)), func(w node) bool { return !l.isPositive(l.tree(l.eval(w))) }) {
		giveUp()
	}
	if len(f.Poles)+len(f.Domain) > 0 {
		l.calls = append(l.calls, at(point))
	}
	derivative := l.eval(at(exprtree.Sym(l.Variable)))
	return l.composed(func(k int) element {
		if k > 0 {
			derivative = l.mul(l.derive(derivative), poly.Int(k).Inv().Frac())
		}
		return l.eval(build.At(l.tree(derivative), l.Variable, point))
	}, rest)
}
