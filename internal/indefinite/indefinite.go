// Package indefinite decides equations that contain indefinite integrals.
//
// A constant of integration belongs to its integral: an equation holds if some choice of one
// constant for each integral makes it hold. The constant may depend on every symbol but the variable.
//
// If the equation is c·I + R = 0 for an integral I = ∫ f dx that stands nowhere else, then
//
//   - where c ≠ 0, it holds if and only if −R/c is continuous and has the derivative f;
//   - where c = 0, the constant has no effect, and it holds if and only if R = 0.
//
// Both equations lack I, so the other integrals in them are eliminated in turn. Where no integral
// stands linearly, one choice of constants is tried: that can prove, and never refutes.
package indefinite

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/series"
)

type node = *exprtree.Expr

// An Equation is two sides, and the values of their symbols.
type Equation struct {
	Left, Right *exprtree.Expr
	Domain      sorts.Domain
}

// A Reduction says how the equation that was compared comes from the one that was asked about.
type Reduction uint8

// The reductions.
const (
	Unreduced      Reduction = iota
	Differentiated           // both sides were differentiated
	Solved                   // it was solved for an integral, and then differentiated
	Vanishing                // it was restricted to where the coefficient of an integral is 0
)

// A Comparison is the prover's, with the equation that a witness belongs to.
type Comparison struct {
	series.Comparison
	Compared  Equation
	Reduction Reduction
	Statement *proof.Statement // the equation that was asked about, if its sides are equal or unequal
}

// implying returns the comparison as that of an equation which follows from it by a rule.
func (c Comparison) implying(e Equation, rule proof.Rule) Comparison {
	if s := c.Statement; s != nil {
		c.Statement = &proof.Statement{Left: e.Left, Right: e.Right, Domain: e.Domain, Added: s.Added, Premises: []*proof.Statement{s}, Rule: rule}
		if s.Left.Same(e.Left) && s.Right.Same(e.Right) {
			c.Statement.Premises, c.Statement.Rule, c.Statement.Budget = s.Premises, s.Rule, s.Budget
		}
	}
	return c
}

// Compare decides an equation, with or without indefinite integrals. Each question to the prover has
// the given budget. The errors are those of series.Domain.Compare; what is out of reach is Unknown.
func Compare(ctx context.Context, e Equation, budget int) (Comparison, error) {
	if tie := findTie(e); tie != nil {
		return unknown(tie.Error()), nil
	}
	return (&comparer{ctx: ctx, budget: budget}).compare(e)
}

// findTie returns a name in either side that an assumed equation ties to the variable of an indefinite integral, or nil.
// The sides are compared as functions of that variable, so the name cannot be held fixed.
func findTie(e Equation) *substitution.Tie {
	whole := withoutNeedlessIntegrals(e.difference())
	var functions []node
	for part := range whole.All() {
		if part.Op() != exprtree.Antiderivative {
			continue
		}
		for _, x := range exprtree.Free(part.Arg(1)) {
			functions = append(functions, exprtree.Named(exprtree.Antiderivative, x, whole, exprtree.Sym(x)))
		}
	}
	if len(functions) == 0 {
		return nil
	}
	return substitution.FindTie(e.Domain.Relations(), functions...)
}

// withoutNeedlessIntegrals removes the indefinite integrals whose constants a derivative or a difference of values cancels.
func withoutNeedlessIntegrals(e node) node { return withLimits(cancelDerivatives(e)) }

// maxQuestions bounds those that one equation puts to the prover. An integral seldom takes more than eight.
const maxQuestions = 64

// A comparer is the work of Compare.
type comparer struct {
	ctx       context.Context
	budget    int
	questions int
}

func unknown(reason string) Comparison {
	return Comparison{Comparison: series.Comparison{Reason: reason}}
}

const dependsOnConstant = "the truth of it may depend on a constant of integration; give the integral its limits"

func (e Equation) hasIntegral() bool { return hasIntegral(e.Left) || hasIntegral(e.Right) }

func (e Equation) difference() node { return exprtree.Minus(e.Left, e.Right) }

func (e Equation) mapped(f func(node) node) Equation {
	return Equation{f(e.Left), f(e.Right), e.Domain}
}

func (e Equation) where(a node, relation exprtree.Op, b node) Equation {
	e.Domain = e.Domain.With(sorts.Relation{Condition: exprtree.New(relation, a, b)})
	return e
}

func (c *comparer) prover(d sorts.Domain) series.Domain {
	return series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: c.budget}
}

// ask puts an equation to the prover as it stands.
func (c *comparer) ask(e Equation) (Comparison, error) {
	if c.questions++; c.questions > maxQuestions {
		return unknown("it has too many indefinite integrals"), nil
	}
	found, err := c.prover(e.Domain).Compare(c.ctx, e.Left, e.Right)
	if errors.Is(err, series.ErrUnable) || errors.Is(err, limits.ErrBudget) {
		return unknown(err.Error()), nil
	}
	return Comparison{Comparison: found, Compared: e, Statement: proof.StatementOf(found)}, err
}

// definedness compares e with itself. What that adds to the domain are the conditions under which e has a value.
func (c *comparer) definedness(e node, d sorts.Domain) (Comparison, error) {
	return c.ask(Equation{e, e, d})
}

// without returns the conditions other than those under which e has a value.
func (c *comparer) without(conditions []string, e node, d sorts.Domain) ([]string, error) {
	if len(conditions) == 0 {
		return nil, nil
	}
	defined, err := c.definedness(e, d)
	return slices.DeleteFunc(slices.Clone(conditions), func(condition string) bool { return slices.Contains(defined.Added, condition) }), err
}

func (c Comparison) isEqual() bool {
	return c.Outcome == series.Equal || c.Outcome == series.EqualWhereTried
}

func (c Comparison) hasNoValue() bool {
	return c.Outcome == series.NoValue || c.Outcome == series.Divergent
}

// and returns the comparison that needs both c and another, each of which found the sides equal.
func (c Comparison) and(other Comparison) Comparison {
	if c.Confirmed = c.Confirmed && other.Confirmed; other.Outcome == series.EqualWhereTried {
		c.Outcome, c.Reason, c.Cases = other.Outcome, other.Reason, other.Cases
	}
	if c.Statement != nil && other.Statement != nil {
		both := *c.Statement
		both.Premises = append(slices.Clip(both.Premises), other.Statement)
		c.Statement = &both
	}
	return c
}

// unlessUnequal withholds a refutation that another choice of constants might escape.
func (c Comparison) unlessUnequal(reason string) Comparison {
	if c.Outcome == series.Unequal {
		return unknown(reason)
	}
	return c
}

func (c *comparer) compare(e Equation) (Comparison, error) {
	found, err := c.compareReduced(e.mapped(withoutNeedlessIntegrals))
	return found.implying(e, proof.IndefiniteIntegral), err
}

// compareReduced is compare where each indefinite integral has a constant that may matter.
func (c *comparer) compareReduced(e Equation) (Comparison, error) {
	if !e.hasIntegral() {
		return c.ask(e)
	}
	p, ok := choosePivot(e)
	if !ok {
		return c.withOwnConstants(e.unpinned())
	}
	found, err := c.eliminate(e, p)
	if err != nil || found.Outcome != series.Unknown {
		return found, err
	}
	own, err := c.withOwnConstants(e.unpinned())
	if err != nil || !own.isEqual() {
		return found, err
	}
	// A point at which only the chosen antiderivative has no value may be just where the stated one jumps.
	if unexplained, err := c.without(own.Added, withIntegrands(e.difference()), e.Domain); err != nil || len(unexplained) > 0 {
		return found, err
	}
	return own, nil
}

// withOwnConstants compares the sides for one choice of the constants.
func (c *comparer) withOwnConstants(e Equation) (Comparison, error) {
	if !e.hasIntegral() {
		return c.ask(e)
	}
	// The sides are chosen together, since one integral may stand in both.
	both, err := c.chosen(exprtree.New(exprtree.Equal, e.Left, e.Right), e.Domain)
	switch {
	case errors.Is(err, series.ErrUnable), errors.Is(err, limits.ErrBudget):
		return unknown(err.Error()), nil
	case errors.Is(err, series.ErrUndefined):
		return unknown(dependsOnConstant), nil
	case err != nil:
		return Comparison{}, err
	}
	found, err := c.ask(Equation{both.Arg(0), both.Arg(1), e.Domain})
	if found.Outcome == series.Unequal || found.hasNoValue() {
		return unknown(dependsOnConstant), err
	}
	return found.implying(e, proof.Constants), err
}

// eliminate decides an equation by the two cases of its pivot's coefficient.
func (c *comparer) eliminate(e Equation, p pivot) (Comparison, error) {
	special, vanishes, err := c.whereCoefficientVanishes(e, p)
	if err != nil {
		return special, err
	}
	p.hasZeros = vanishes && p.varies()
	general, err := c.byDerivatives(e, p)
	switch {
	case p.hasZeros && errors.Is(err, series.ErrContradiction):
		return special, nil
	case err != nil || !vanishes || general.Outcome == series.Unequal || general.hasNoValue():
		return general, err
	case special.Outcome == series.Unequal:
		return special, nil
	case !general.isEqual():
		return general, nil
	case !special.isEqual():
		return special, nil
	}
	return general.and(special), nil
}

// whereCoefficientVanishes decides the equation where the pivot's constant has no effect.
// It reports false if there is no such point at which the sides have values, or if a symbol for the constant takes its place.
func (c *comparer) whereCoefficientVanishes(e Equation, p pivot) (found Comparison, vanishes bool, err error) {
	if p.hasNonzeroNumber() {
		return found, false, nil
	}
	if absorbed, err := c.addsArbitraryConstant(e, p); absorbed || err != nil {
		return found, false, err
	}
	e = e.where(p.coefficient, exprtree.Equal, exprtree.Int(0))
	// The integrand stands in for the integral, so that no point counts at which it has no value.
	rest := e.mapped(p.replacedBy(integrand(p.integral)))
	if p.indexed {
		found, err = c.withOwnConstants(e)
	} else {
		found, err = c.compare(rest)
	}
	switch {
	case errors.Is(err, series.ErrContradiction), found.hasNoValue():
		return found, false, nil
	case p.varies() && rest.hasIntegral(): // their constants would have to serve both cases
		return unknown(dependsOnConstant), true, err
	case p.occurrences > 1:
		found = found.unlessUnequal("one indefinite integral cancels against itself, and " + dependsOnConstant)
	case found.Outcome == series.Unknown:
		found.Reason = "where the coefficient " + p.coefficient.String() + " of an indefinite integral is 0, " + found.Reason
	}
	if found.Reduction == Unreduced {
		found.Reduction = Vanishing
	}
	return found.implying(e, proof.Algebra), true, err
}

// addsArbitraryConstant reports whether a term such as C stands for the constant of the pivot. A multiple of an integral that is always 0 has none.
func (c *comparer) addsArbitraryConstant(e Equation, p pivot) (bool, error) {
	restricted := append(e.Domain.Relations(), p.coefficient, p.integral)
	if p.varies() || !addsConstant(e.difference(), append(exprtree.Free(restricted...), repeated(e.difference())...)) {
		return false, nil
	}
	if p.occurrences > 1 {
		return true, nil
	}
	zero, err := c.ask(Equation{p.coefficient, exprtree.Int(0), e.Domain})
	return zero.Outcome == series.Unequal, err
}

// repeated returns the symbols that stand in e more than once, and so may cancel.
func repeated(e node) (names []string) {
	met := map[string]bool{}
	for part := range e.All() {
		if part.Op() != exprtree.Symbol {
			continue
		}
		if met[part.Name()] {
			names = append(names, part.Name())
		}
		met[part.Name()] = true
	}
	return names
}

// addsConstant reports whether a term of e is a symbol that is named as constants of integration are, and is not taken.
func addsConstant(e node, taken []string) bool {
	if e.Op() == exprtree.Add || e.Op() == exprtree.Neg {
		return slices.ContainsFunc(e.Args(), func(term node) bool { return addsConstant(term, taken) })
	}
	letter, _, _ := strings.Cut(strings.TrimRight(e.Name(), "'"), "_")
	return e.Op() == exprtree.Symbol && slices.Contains([]string{"C", "c", "K"}, letter) && !slices.Contains(taken, e.Name())
}

// byDerivatives decides the equation where the pivot's constant can make up for any constant difference.
func (c *comparer) byDerivatives(e Equation, p pivot) (Comparison, error) {
	variables := variablesOf(e.difference())
	if len(variables) <= 1 {
		return c.inVariable(e, p, c.compare)
	}
	// With integrals in several variables the difference must be constant in each, for one choice of the other constants.
	if slices.ContainsFunc(variables, p.coefficient.Uses) {
		return unknown(dependsOnConstant), nil
	}
	var all Comparison
	for i, x := range variables {
		p.variable = x
		found, err := c.inVariable(e, p, c.withOwnConstants)
		if err != nil || !found.isEqual() {
			return found.unlessUnequal("its indefinite integrals have different variables; say how they are related with let"), err
		}
		if i > 0 {
			found.Added = slices.Concat(all.Added, found.Added)
			found = found.and(all)
			if found.Statement != nil && all.Statement != nil { // it follows from the derivatives in each variable
				s := found.Statement
				s.Premises, s.Added = slices.Concat(all.Statement.Premises, s.Premises[:1]), slices.Concat(all.Statement.Added, s.Added)
			}
		}
		all = found
	}
	return all, nil
}

// inVariable shows that the difference of the sides is constant in the pivot's variable: its derivative is 0, and it does not jump.
func (c *comparer) inVariable(e Equation, p pivot, compare func(Equation) (Comparison, error)) (Comparison, error) {
	x, asked := p.variable, e
	domain, widened := continuum(e.Domain, x)
	e.Domain = domain
	derived := p.differentiated(e)
	if p.hasZeros { // only the derivatives leave those out: one constant serves on both sides of each
		derived = derived.where(p.coefficient, exprtree.NotEqual, exprtree.Int(0))
	}
	found, err := compare(derived)
	if err == nil && found.Outcome == series.Unequal && !derived.hasIntegral() && jumps(e.difference(), x) {
		found, err = c.besideJumps(derived, x)
	}
	if found = found.implying(asked, proof.Antiderivative); found.Reduction == Unreduced {
		found.Reduction = p.reduction()
	}
	switch {
	case err != nil:
		return found, err
	case widened:
		found = found.unlessUnequal(x + " is the variable of an indefinite integral, and is kept to single values")
	}
	if !found.isEqual() {
		return found, nil
	}
	gap, err := c.discontinuity(p.antiderivative(e), integrand(p.integral), x, e.Domain)
	if gap != nil {
		return unknown(gap.reason(x)), err
	}
	return found, err
}

// continuum drops what may keep x to single values, at which derivatives say nothing: that it is an integer, and each
// equation in it. It reports whether there was any. No other name in the sides is tied to x: Compare has seen to that.
func continuum(d sorts.Domain, x string) (sorts.Domain, bool) {
	pins := func(r node) bool { return r.Op() == exprtree.Equal && r.Uses(x) }
	if !d.ListsInteger(x) && !slices.ContainsFunc(d.Relations(), pins) {
		return d, false
	}
	integers := slices.DeleteFunc(slices.Clone(d.Integers), func(name string) bool { return name == x })
	return sorts.Domain{Integers: integers, Conditions: slices.DeleteFunc(d.Relations(), pins)}, true
}

// unpinned returns e with the variables of its integrals free to vary. At single values a constant can make up for any slip.
func (e Equation) unpinned() Equation {
	for _, x := range variablesOf(e.difference()) {
		e.Domain, _ = continuum(e.Domain, x)
	}
	return e
}

// Reduce returns an equation without indefinite integrals that follows from e, if it finds one, and else e as far as it got.
// It asks the prover nothing.
func Reduce(e Equation) Equation {
	for e.hasIntegral() {
		e = e.mapped(withoutNeedlessIntegrals)
		p, ok := choosePivot(e)
		if !ok {
			break
		}
		e = p.differentiated(e)
	}
	return e
}
