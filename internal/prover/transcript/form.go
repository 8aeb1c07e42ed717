package transcript

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// This file prints a form so that it means the same to a reader who does not know what a generator is.

func (n *notation) form(f form.Form) node { return n.formIn(n.in, f) }

func (n *notation) formIn(s *scope.Scope, f form.Form) node {
	return n.constantsFirst(withoutFractions(n.literal(s, n.env, printer.Tree(s, shortest(s, f)))))
}

// maxShift bounds how far the end of a generator is moved.
const maxShift = 3

// shortest returns f with the end of each generator where it takes in most of the terms beside it.
func shortest(s *scope.Scope, f form.Form) form.Form {
	var generators []*form.Atom
	for x := range f.Factors() {
		if x.Kind == form.Generator && len(x.Args) > 0 {
			generators = form.Include(generators, x.Atom)
		}
	}
	for _, g := range generators {
		start := f
		for shift := -maxShift; shift <= maxShift && len(start) > 1; shift++ {
			signal.Try(func() {
				if moved := withEndMoved(s, start, g, shift); length(moved) < length(f) {
					f = moved
				}
			})
		}
	}
	return f
}

// length counts the terms of f when it is multiplied out.
func length(f form.Form) (n int) {
	for _, t := range f {
		n += t.Coef.Num().Len()
	}
	return n
}

// withEndMoved writes G(n) as G(n + shift) and the terms between. The result is only for print, as it is no normal form.
func withEndMoved(s *scope.Scope, f form.Form, g *form.Atom, shift int) form.Form {
	end, _ := g.Args[0].Poly()
	if shift == 0 || !s.KnownNonnegative(form.Plus(end, shift+1)) {
		return f
	}
	moved := s.OfAtom(form.Atom{Kind: form.Generator, Body: g.Body, Bound: g.Bound, Args: []form.Form{s.Poly(form.Plus(end, shift))}})
	for i := shift; i > 0; i-- {
		moved = s.Sub(moved, s.SummandAt(g, form.Plus(end, i)))
	}
	for i := shift; i < 0; i++ {
		moved = s.Add(moved, s.SummandAt(g, form.Plus(end, i+1)))
	}
	return s.MapTerms(f, func(t form.Term) form.Form {
		if x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Atom == g }); ok && x.Order() == 1 {
			return s.Mul(s.Without(t, g), moved)
		}
		return form.Form{t}
	})
}

// literal returns a printed form with its generators as plain sums, and notes its denominators.
// A generator G(n) is −Σ_{n<k<0} where n < −1, and the sum from 0 that stands for it is then 0.
func (n *notation) literal(s *scope.Scope, env *normalize.Environment, e node) node {
	if e.Op() == exprtree.Div {
		n.noteDenominator(s, env, e.Arg(1))
	}
	if !e.Op().Binds() {
		return e.Map(func(arg node) node { return n.literal(s, env, arg) })
	}
	k := n.Fresh(e.Name(), e.Op() == exprtree.Sum)
	n.moving = append(n.moving, k)
	over := func(in *scope.Scope, ends ...node) node {
		inner := env.With(e.Name(), n.Variable(k))
		body := n.literal(in, inner, e.Arg(0))
		if conditions := whereDefined(in, inner, e.Arg(0), e.Name()); e.Op() == exprtree.Sum && len(conditions) > 0 {
			body = exprtree.New(exprtree.Cases, exprtree.Join(exprtree.And, conditions...), body, exprtree.Int(0))
		}
		return e.With(append([]node{body}, ends...)...)
	}
	if e.Op() != exprtree.Sum {
		return over(s, e.Args()[1:]...)
	}
	end, finite := value(s, e.Arg(2), env)
	first, _ := value(s, e.Arg(1), env)
	if !finite {
		lo, _ := first.Poly()
		return over(s.Assuming(k.Poly().Sub(lo)), e.Args()[1:]...)
	}
	upwards := over(within(s, k, first, end), e.Args()[1:]...)
	if past, _ := n.Add(end, n.Int(1)).Poly(); !s.KnownNonnegative(past) {
		downwards := over(within(s, k, n.Poly(past), n.Int(-1)), printer.Tree(s, n.Poly(past)), exprtree.Int(-1))
		if s.KnownNonnegative(past.Neg()) {
			return exprtree.New(exprtree.Neg, downwards)
		}
		return exprtree.Minus(upwards, downwards)
	}
	return upwards
}

// whereDefined returns the conditions on an index under which a summand has a value, if its range does not imply them.
// A generator counts a term that has none as 0.
func whereDefined(s *scope.Scope, env *normalize.Environment, summand node, index string) (conditions []node) {
	require := func(of node, relation exprtree.Op) {
		f, ok := value(s, of, env)
		p, isPoly := f.Poly()
		if !ok || !isPoly || !of.Uses(index) || p.TotalDegree() != 1 || !s.AllInteger(p) {
			return
		}
		if signs := s.PossibleSigns(p); relation == exprtree.NotEqual && signs.Zero {
			conditions = append(conditions, exprtree.New(relation, of, exprtree.Int(0)))
		} else if relation == exprtree.LessEq && signs.Negative {
			conditions = append(conditions, exprtree.New(relation, exprtree.Int(0), of))
		}
	}
	var walk func(e node, below bool)
	walk = func(e node, below bool) {
		switch op := e.Op(); {
		case op == exprtree.Div:
			walk(e.Arg(0), below)
			walk(e.Arg(1), !below)
		case op == exprtree.Mul || op == exprtree.Neg || op == exprtree.Add && !below:
			for _, arg := range e.Args() {
				walk(arg, below)
			}
		case op == exprtree.Pow && e.Arg(1).Op() == exprtree.Number:
			walk(e.Arg(0), below)
		case op == exprtree.Factorial && !below:
			require(e.Arg(0), exprtree.LessEq)
		case op != exprtree.Factorial && below:
			require(e, exprtree.NotEqual)
		}
	}
	walk(summand, false)
	return conditions
}

// within returns the scope of an index.
func within(s *scope.Scope, k poly.Var, lo, hi form.Form) *scope.Scope {
	first, _ := lo.Poly()
	last, _ := hi.Poly()
	return s.Assuming(k.Poly().Sub(first), last.Sub(k.Poly()))
}

// noteDenominator keeps the factors that hold no variable of a binder.
func (n *notation) noteDenominator(s *scope.Scope, env *normalize.Environment, e node) {
	switch e.Op() {
	case exprtree.Mul:
		for _, factor := range e.Args() {
			n.noteDenominator(s, env, factor)
		}
	case exprtree.Pow:
		n.noteDenominator(s, env, e.Arg(0))
	case exprtree.Number, exprtree.Factorial:
	default:
		if f, ok := value(s, e, env); ok && len(f) > 0 && !slices.ContainsFunc(n.moving, f.Has) {
			n.denominators = append(n.denominators, f)
		}
	}
}

// constantsFirst writes u*lambda as lambda*u: in a product, the claim's symbols go before a bound variable that stands next to them.
func (n *notation) constantsFirst(e node) node {
	if e = e.Map(n.constantsFirst); e.Op() != exprtree.Mul {
		return e
	}
	symbol := func(factor node) (isConstant, ok bool) {
		if factor.Op() == exprtree.Pow && factor.Arg(1).Op() == exprtree.Number {
			factor = factor.Arg(0)
		}
		return slices.Contains(n.Symbols, factor.Name()), factor.Op() == exprtree.Symbol
	}
	factors := slices.Clone(e.Args())
	for i := range factors {
		for j := i; j > 0; j-- {
			before, isSymbol := symbol(factors[j-1])
			if after, alsoSymbol := symbol(factors[j]); !isSymbol || !alsoSymbol || before || !after {
				break
			}
			factors[j-1], factors[j] = factors[j], factors[j-1]
		}
	}
	return e.With(factors...)
}
