package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/order/semialgebraic"
)

// A goal is to show that a formula is positive, or nonnegative, throughout a scope.
type goal struct {
	value node
	want  signs
	depth int // the rules of analysis that may still be nested
}

// maxDepth allows for the derivatives that a Taylor polynomial of degree nine needs.
const maxDepth = 12

// on returns the goal about another formula.
func (g goal) on(value node) goal { return goal{value, g.want, g.depth} }

// deeper returns a goal that a rule of analysis sets.
func (g goal) deeper(value node, want signs) goal { return goal{value, want, g.depth - 1} }

// A derivation is the proof of a goal.
type derivation struct {
	region   region
	shown    fact
	rule     proof.Rule
	premises []*derivation
}

// follows returns the derivation of a goal from premises, or nil if one of those is.
func (s *scope) follows(g goal, rule proof.Rule, premises ...*derivation) *derivation {
	if slices.Contains(premises, nil) {
		return nil
	}
	return &derivation{s.region, fact{g.value, g.want}, rule, premises}
}

// A task is a goal in its scope.
type task struct {
	in *scope
	goal
}

// byAll proves a goal by a rule from some tasks. It first tries each at the sample points, so that a hopeless one costs little.
func (s *scope) byAll(g goal, rule proof.Rule, tasks ...task) *derivation {
	if slices.ContainsFunc(tasks, func(t task) bool { return !t.in.isPlausible(t.value) }) {
		return nil
	}
	var premises []*derivation
	for _, t := range tasks {
		d := t.in.prove(t.goal)
		if d == nil {
			return nil
		}
		premises = append(premises, d)
	}
	return s.follows(g, rule, premises...)
}

// first returns the derivation of the first attempt that finds one.
func (s *scope) first(attempts ...func() *derivation) (d *derivation) {
	for _, attempt := range attempts {
		if s.Mostly(func() bool { d = attempt(); return d != nil }) {
			return d
		}
	}
	return nil
}

// briefly runs an attempt on little work.
func (s *scope) briefly(work int, attempt func() *derivation) (d *derivation) {
	s.Within(min(work, s.Meter.Left()/3), func() bool { d = attempt(); return d != nil })
	return d
}

// briefWork is that of an attempt which is either soon done or hopeless.
const briefWork = 40_000

// prove returns the derivation of a goal, or nil.
func (s *scope) prove(g goal) *derivation {
	if s.signOfTree(g.value).Within(g.want) {
		return s.follows(g, proof.Signs)
	}
	s.Spend(20 + inspect.Size(g.value))
	name := fact{g.value, g.want}.condition().String()
	if d, wasTried := s.outcomes[name]; wasTried && (d != nil || g.depth > sideDepth) {
		return d
	} else if g.depth > sideDepth { // that also cuts off a circle of rules
		s.outcomes[name] = nil
	}
	d := s.derive(g)
	if d != nil {
		s.outcomes[name] = d
	}
	return d
}

func (s *scope) derive(g goal) *derivation {
	if g.depth < 0 || !s.isPlausible(g.value) {
		return nil
	}
	if len(s.samples()) == 0 {
		if d := s.isEmpty(); d != nil {
			return s.follows(g, proof.NoPoint)
		}
	}
	for _, reduce := range []func(goal) (*derivation, bool){s.byEquation, s.byPieces} {
		if d, applies := reduce(g); applies {
			return d
		}
	}
	if isConstant(g.value) {
		if d := s.first(func() *derivation { return s.byValue(g) }); d != nil {
			return d
		}
	}
	if isRational(g.value) {
		return s.first(func() *derivation { return s.byAlgebra(g) }, func() *derivation { return s.byLattice(g) },
			func() *derivation { return s.byBounds(g) })
	}
	return s.byAnalysis(g)
}

// byAnalysis goes through the rules for a formula with atoms.
func (s *scope) byAnalysis(g goal) *derivation {
	if d := s.briefly(briefWork, func() *derivation { return s.byAlgebra(g) }); d != nil {
		return d
	}
	rules := []func(goal) *derivation{s.byIdentity, s.byNormalForm, s.byFactors, s.byBinders, s.byEnclosure, s.byLemmas, s.byExponentiation}
	hasReal := slices.ContainsFunc(exprtree.Free(g.value), func(x string) bool { return !s.isInteger(x) })
	switch {
	case isAlgebraic(g.value):
		rules = append(rules, s.bySquaring, s.byIntegers, s.byCalculus)
	case g.value.Has(exprtree.Sum, exprtree.Product), !hasReal && g.value.Has(exprtree.Factorial, exprtree.Binomial):
		rules = append(rules, s.byIntegers, s.byLogarithms, s.byCalculus, s.bySquaring)
	case len(s.integers) > 0:
		rules = append(rules, s.halved(s.byLogarithms), s.halved(s.byIntegers), s.byCalculus, s.bySquaring)
	default:
		rules = append(rules, s.halved(s.byLogarithms), s.byCalculus, s.bySquaring)
	}
	var attempts []func() *derivation
	for _, rule := range append(rules, s.byLattice, s.byAlgebra) {
		attempts = append(attempts, func() *derivation { return rule(g) })
	}
	return s.first(attempts...)
}

// halved returns a rule that leaves more work to those after it.
func (s *scope) halved(rule func(goal) *derivation) func(goal) *derivation {
	return func(g goal) (d *derivation) {
		s.Try(2, func() bool { d = rule(g); return d != nil })
		return d
	}
}

// sideDepth is that of a side condition, such as that a denominator is not 0.
const sideDepth = 3

// holds reports whether a fact is shown, with little work.
func (s *scope) holds(f fact) bool {
	if s.sign(f.value).Within(f.is) {
		return true
	}
	return s.briefly(briefWork, func() *derivation {
		if f.is != nonzero {
			return s.prove(goal{f.value, f.is, sideDepth})
		}
		return s.proveNonzero(f.value, sideDepth)
	}) != nil
}

// proveNonzero shows that a formula has one strict sign, or that no point of the scope makes it 0.
func (s *scope) proveNonzero(e node, depth int) *derivation {
	d := s.first(
		func() *derivation { return s.prove(goal{e, positive, depth}) },
		func() *derivation { return s.prove(goal{build.Neg(e), positive, depth}) },
	)
	if d != nil {
		return s.follows(goal{value: e, want: nonzero}, proof.Signs, d)
	}
	if s.with(fact{e, zero}).isEmpty() != nil {
		return s.follows(goal{value: e, want: nonzero}, proof.Decomposition)
	}
	return nil
}

// isEmpty returns a derivation of 0 > 0, if the facts are shown to contradict each other.
func (s *scope) isEmpty() *derivation {
	return s.briefly(briefWork, func() *derivation {
		if k, _ := s.express(); !k.all().IsEmpty() {
			return nil
		}
		return s.follows(goal{value: number(0), want: positive}, proof.NoPoint)
	})
}

// sign returns signs among which that of e is, by cheap inferences.
func (s *scope) sign(e node) signs {
	found := s.signOfTree(e)
	if found != positive && found != negative && found != zero {
		s.Try(3, func() bool {
			k, values := s.express(e)
			found &= k.sign(values[0])
			return true
		})
	}
	return found
}

// signOfTree reads the signs off a formula as it is written, in which a sum of squares is plain to see.
func (s *scope) signOfTree(e node) signs {
	s.Spend(1)
	if x, ok := e.Rat(); ok {
		return semialgebraic.Only(x.Sign())
	}
	found := s.signOfOperation(e)
	for _, f := range s.facts {
		if f.value.Same(e) {
			found &= f.is
		}
	}
	return found
}

func (s *scope) signOfOperation(e node) signs {
	switch e.Op() {
	case exprtree.Symbol:
		return s.rationalSystem().Sign(s.variable(e.Name()).Poly())
	case exprtree.Pi, exprtree.Exp, exprtree.Cosh, exprtree.Factorial:
		return positive
	case exprtree.Neg:
		return s.signOfTree(e.Arg(0)).Neg()
	case exprtree.Abs, exprtree.Sqrt:
		return s.signOfTree(e.Arg(0)).Pow(2)
	case exprtree.Atan, exprtree.Erf, exprtree.Sinh:
		return s.signOfTree(e.Arg(0))
	case exprtree.Div:
		return s.signOfTree(e.Arg(0)).Times(s.signOfTree(e.Arg(1)) & nonzero)
	case exprtree.Add, exprtree.Mul:
		total, join := s.signOfTree(e.Arg(0)), signs.Plus
		if e.Op() == exprtree.Mul {
			join = signs.Times
		}
		for _, arg := range e.Args()[1:] {
			total = join(total, s.signOfTree(arg))
		}
		return total
	case exprtree.Pow:
		base := s.signOfTree(e.Arg(0))
		c, isNumber := e.Arg(1).Rat()
		if n, isSmall := c.Int(); isNumber && isSmall && n != 0 {
			return base.Pow(n)
		} else if base.Within(nonnegative) {
			return base | positive
		}
	}
	return anySign
}
