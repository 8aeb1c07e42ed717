package audit

import (
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/theory/order/digits"
	"example.org/verify/series"
)

// The prover has conventions: a symbol is finite, an unknown function is smooth, and ≈ without digits is within 1%.
// A step that holds by one of them alone, where that is the very thing it claims, is not proved.

// vacuity says why a reading that holds does not show what its step claims, or returns "".
func (j *judge) vacuity(r reading) string {
	switch {
	case j.sign == relation.Approximate && r.isNumeric() && !digits.AreShown(r.left, r.right):
		return "the sides are near, but no digits say how near they should be; write one side as a decimal other than 0"
	case r.isStatistical && isMeanOfNumber(r.left):
		return "it holds if E is an expectation, but it is applied to a number"
	case r.left.Op() == exprtree.Antiderivative && r.right.Op() == exprtree.Antiderivative && len(r.facts) == 0 && r.assumesEqual(r.left.Name(), r.right.Name()):
		return "it holds if its two variables are one but for the sign, which nothing says"
	case j.opens() && r.right.Is(0) && len(r.left.Args()) == 2 && r.left.Arg(1).Is(0) && j.left.hasArgumentAsFactor():
		return "it holds for a product with 0, but the bracket may hold an argument"
	case j.isAlone() && len(r.facts) == 0 && r.exchangeDerivatives():
		return "it says that two derivatives commute, and nothing that was read determines the function"
	case writing{r.sides, j}.hasBinaryStar():
		return "it holds for the product of numbers, but its star may be another operation"
	case j.sign.IsOrder() && (inspect.IsInfinite(r.left) && r.mayBeInfinite(r.right) || inspect.IsInfinite(r.right) && r.mayBeInfinite(r.left)):
		return "it says that a quantity is finite, and nothing that was read determines that quantity"
	case isValueOrLimit(r.left) && isValueOrLimit(r.right) && slices.Contains(r.result.Assumptions, sorts.SmoothUnknowns.String()):
		return "it says that a function is continuous, and nothing that was read determines that function"
	}
	return ""
}

// exchangeDerivatives reports whether each side is one mixed derivative of an unknown function, perhaps at a point, in opposite orders.
func (s sides) exchangeDerivatives() bool {
	if s.left.Op() == exprtree.Mul && s.right.Op() == exprtree.Mul { // its point is read as a factor
		s = sides{s.left.Arg(0), s.right.Arg(0)}
	}
	isMixed := func(e node) bool {
		return e.Op() == exprtree.Diff && e.Arg(0).Op() == exprtree.Diff && e.Arg(0).Arg(0).Op() == exprtree.Apply
	}
	return isMixed(s.left) && isMixed(s.right) && s.left.Name() != s.right.Name()
}

// assumesEqual reports whether a proof takes x to be y or −y.
func (r reading) assumesEqual(x, y string) bool {
	return slices.ContainsFunc(r.result.Assumptions, func(assumption string) bool {
		unsigned := strings.Replace(assumption, "= -", "= ", 1)
		return unsigned == x+" = "+y || unsigned == y+" = "+x
	})
}

// impossibleAssumption returns what a proof rests on and no values satisfy: one assumption such as x - x > 0, or several
// that contradict each other or the document's hypotheses. It returns "" if there is no such thing.
func (j *judge) impossibleAssumption(r reading) string {
	if !r.holds() {
		return ""
	}
	var bounds []node
	for _, assumption := range r.result.Assumptions {
		read, err := parser.ParseCondition(assumption, parser.Options{})
		switch {
		case err != nil: // one that is no condition, such as "n integer", gives a sort
		case j.isImpossible(read.Expr):
			return assumption
		case read.Expr.Has(exprtree.Less, exprtree.LessEq):
			bounds = append(bounds, read.Expr)
		}
	}
	if len(bounds) == 0 {
		return ""
	}
	if bounds = append(bounds, j.hypothesesOn(r.sides)...); len(bounds) > 1 && j.contradict(bounds) {
		return exprtree.Join(exprtree.And, bounds...).String()
	}
	return ""
}

// contradict reports whether the prover finds that some inequalities have no solution. It is not asked if a point of the sample is one.
func (j *judge) contradict(bounds []node) bool {
	all, zero := exprtree.Join(exprtree.And, bounds...), exprtree.Int(0)
	if slices.ContainsFunc(sides{all, zero}.sample(), func(at approx.Point) bool { return (&approx.Evaluator{At: at}).Value(all) == 1 }) {
		return false
	}
	_, err := j.askDecision(identities.Claim{Left: zero, Right: zero, Assumptions: identities.Assumptions{Conditions: bounds}, Budget: guessWork})
	j.keepInternal(err)
	return errors.Is(err, identities.ErrContradiction)
}

// isImpossible reports whether a condition says that two formulas differ which are equal.
func (j *judge) isImpossible(condition node) bool {
	if condition.Op() == exprtree.And {
		return slices.ContainsFunc(condition.Args(), j.isImpossible)
	}
	if condition.Op() != exprtree.Less && condition.Op() != exprtree.NotEqual {
		return false
	}
	s := sidesOf(condition)
	if s.isNumeric() && condition.Op() == exprtree.Less && approx.Gap(s.left, s.right, approx.Point{}) < 0 {
		return true
	}
	if !j.askAgree(s) {
		return false
	}
	outcome, err := j.askOutcome(indefinite.Equation{Left: s.left, Right: s.right}, guessWork)
	j.keepInternal(err)
	return outcome == series.Equal
}

// isOption reports whether a formula starts with the label of an option, as "B." is. Such a one is asked about, and most are false.
func isOption(tokens []token.Token) bool {
	return len(tokens) > 2 && tokens[0].Kind == token.Name && slices.Contains([]string{"A", "B", "C", "D"}, tokens[0].Text) && tokens[1].Is(".")
}

func isMeanOfNumber(e node) bool {
	return e.Name() == string(function.Expectation) && len(e.Args()) == 1 && isLiteral(e.Arg(0))
}

// mayBeInfinite reports whether a side is finite only if the names in it are.
func (r reading) mayBeInfinite(side node) bool {
	if r.isStatistical {
		return false
	}
	return resolve.HasUnknown(side) || !resolve.HasOperator(side) && len(exprtree.Free(side)) > 0
}

// isValueOrLimit reports whether e is a value of an unknown function, or a limit of its values.
func isValueOrLimit(e node) bool {
	return e.Op() == exprtree.Apply || e.Op() == exprtree.Limit && e.Arg(0).Op() == exprtree.Apply
}
