package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// sequence returns the element for a power, a function, a sum, a product or a derivative that depends on n.
func (s *sequences) sequence(e node) element {
	moving := s.moving(e.Args())
	switch isOnly := func(i int) bool { return slices.Equal(moving, []int{i}) }; {
	case MayJump(e, s.Domain):
		giveUp()
	case e.Op() == exprtree.Pow && isOnly(1):
		s.invert(s.eval(e.Arg(0)))
		return s.withConstantCoefficients(e, e.Arg(1), "-b^a", "1")
	case e.Op() == exprtree.Exp:
		return s.withConstantCoefficients(e, e.Arg(0), "-exp(a)", "1")
	case e.Op() == exprtree.Sin || e.Op() == exprtree.Cos:
		return s.withConstantCoefficients(e, e.Arg(0), "1", "-2*cos(a)", "1")
	case e.Op() == exprtree.Sinh || e.Op() == exprtree.Cosh:
		return s.withConstantCoefficients(e, e.Arg(0), "1", "-2*cosh(a)", "1")
	case (e.Op() == exprtree.Sum || e.Op() == exprtree.Product) && isOnly(2):
		return s.partial(e)
	case e.Op() == exprtree.Diff && isOnly(1):
		return s.derivative(e)
	case e.Op() == exprtree.Factorial:
		return s.gamma(successor(e.Arg(0)))
	case e.Op() == exprtree.Gamma:
		return s.gamma(e.Arg(0))
	case e.Op() == exprtree.Binomial && isOnly(1):
		return s.eval(function.Formula("ff(x, n)/n!").With("x n", e.Args()...))
	case e.Op() == exprtree.Binomial:
		return s.eval(function.Formula("x!/(n!*(x - n)!)").With("x n", e.Args()...))
	}
	f, ok := function.Of(e)
	if !ok {
		giveUp()
	}
	if upper, lower, z, ok := function.HypergeometricParts(e); ok && !z.Uses(s.Variable) {
		return s.hypergeometric(upper, lower, z)
	}
	for _, r := range f.Recurrences {
		if slices.Equal(moving, []int{f.Index(r.In)}) {
			return s.fromRecord(f, r, e)
		}
	}
	if f.Representation == "" || len(f.Recurrences) == 0 {
		giveUp()
	}
	s.calls = append(s.calls, e)
	return s.eval(f.At(f.Representation, e.Args()...))
}

// moving returns the places of the formulas that depend on the variable.
func (r *ring) moving(formulas []node) (places []int) {
	for i, e := range formulas {
		if e.Uses(r.Variable) {
			places = append(places, i)
		}
	}
	return places
}

// withConstantCoefficients returns a function of a·n + c. The coefficients are formulas in a, and in its first argument b.
func (s *sequences) withConstantCoefficients(e, argument node, coefs ...function.Formula) element {
	var terms []element
	for _, c := range coefs {
		terms = append(terms, s.eval(c.With("a b", s.tree(s.slope(argument)), e.Arg(0))))
	}
	return s.valueOf(family{
		call:  func(m node) node { return build.At(e, s.Variable, m) },
		terms: func(node) []element { return terms },
	}, exprtree.Sym(s.Variable))
}

// requireCount notes that a formula must not be negative.
func (s *sequences) requireCount(e node) { s.counts = append(s.counts, s.eval(e)) }

func (s *sequences) gamma(argument node) element {
	call := func(m node) node { return exprtree.New(exprtree.Gamma, m) }
	return s.valueOf(family{
		call:  call,
		terms: func(m node) []element { return []element{s.eval(m).Neg(), integer(1)} },
		require: func(m node) {
			if offset, isNumber := s.substituted(s.eval(m), poly.Poly{}).Rat(); s.isInteger(m) {
				s.requireCount(build.Minus(m, exprtree.Int(1)))
			} else if !isNumber || offset.IsInt() {
				s.calls = append(s.calls, call(m))
			}
		},
	}, argument)
}

// fromRecord returns a function by a recurrence of its record.
func (s *sequences) fromRecord(f *function.Function, r function.Recurrence, e node) element {
	i := f.Index(r.In)
	at := func(m node) []node { return slices.Replace(slices.Clone(e.Args()), i, i+1, m) }
	own := family{
		call: func(m node) node { return f.Call(at(m)...) },
		terms: func(m node) (terms []element) {
			for _, c := range r.Terms {
				terms = append(terms, s.eval(f.At(c, at(m)...)))
			}
			return terms
		},
		require: func(m node) {
			switch isFinite := function.Is(e, "rf", "ff", "factorial2") && r.In == "n" || function.Is(e, "harmonic"); { // a product or a sum of m terms
			case isFinite && s.isInteger(m):
				s.requireCount(m)
			case len(f.Poles)+len(f.Domain) > 0:
				s.calls = append(s.calls, f.Call(at(m)...))
			}
		},
	}
	if r.Rest != "" {
		own.rest = func(m node) node { return f.At(r.Rest, at(m)...) }
	}
	return s.valueOf(own, e.Arg(i))
}

// partial returns a sum or a product in which only the upper bound depends on n.
func (s *sequences) partial(e node) element {
	if !s.isInteger(e.Arg(1)) || !s.isInteger(e.Arg(2)) {
		giveUp()
	}
	next := func(m node) node { return build.At(e.Arg(0), e.Name(), successor(m)) }
	own := family{
		call:    func(m node) node { return e.With(e.Arg(0), e.Arg(1), m) },
		terms:   func(node) []element { return []element{integer(-1), integer(1)} },
		rest:    next,
		require: func(m node) { s.requireCount(build.Minus(successor(m), e.Arg(1))) },
	}
	if e.Op() == exprtree.Product {
		own.rest, own.terms = nil, func(m node) []element { return []element{s.eval(next(m)).Neg(), integer(1)} }
	}
	return s.valueOf(own, e.Arg(2))
}

// derivative returns one of order a·n + b. By Leibniz's rule, Σ cⱼ·f⁽ʲ⁾ = 0 gives Σ binomial(m, i)·cⱼ⁽ⁱ⁾·f⁽ᵐ⁻ⁱ⁺ʲ⁾ = 0.
func (s *sequences) derivative(e node) element {
	if !e.Arg(2).Same(exprtree.Sym(e.Name())) || !s.isInteger(e.Arg(1)) {
		giveUp()
	}
	p := s.Problem
	p.Formula, p.Variable = e.Arg(0), e.Name()
	d := newFunctions(p)
	equation := d.annihilator(d.eval(p.Formula), d.derive)
	d.discharge()
	lag := 0 // by which the lowest order is below m
	for j, c := range equation {
		lag = max(lag, c.Num().Degree(variable)-j)
	}
	return s.valueOf(family{
		call:    func(m node) node { return e.With(e.Arg(0), m, e.Arg(2)) },
		require: s.requireCount,
		terms: func(lowest node) []element {
			terms := make([]element, lag+len(equation))
			for j, c := range equation {
				for i, binomial := 0, integer(1); !c.IsZero(); i, c = i+1, c.Diff(variable) {
					terms[lag-i+j] = s.add(terms[lag-i+j], s.mul(binomial, s.eval(d.tree(c))))
					binomial = s.mul(binomial, s.add(s.eval(lowest), integer(lag-i)), poly.Int(i+1).Inv().Frac())
				}
			}
			return terms
		},
	}, e.Arg(1))
}
