package inequality

import (
	"cmp"
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/semialgebraic"
	"example.org/verify/series"
)

// This file puts questions to the prover of equations, which has a meter of its own.

const (
	questionWork    = 1500    // what each question costs at least
	maxQuestionWork = 400_000 // and at most
)

// question pays for one about a formula, and returns the domain and the budget for it. A fact with a sum or an integral is left out.
func (s *scope) question(e node) (sorts.Domain, int) {
	s.Spend(questionWork + 20*inspect.Size(e))
	r := s.region
	r.facts = nil
	for _, f := range s.facts {
		if len(binders(f.value)) == 0 {
			r.facts = append(r.facts, f)
		}
	}
	return r.domain(), 1 + min(maxQuestionWork, s.Meter.Left()/4)
}

// gaveUp pays for a question that may have used up its budget.
func (s *scope) gaveUp(err error, work int) {
	if err != nil && !errors.Is(err, prover.ErrUndefined) {
		s.Spend(work / 16)
	}
}

// workedOut simplifies a formula, with the conditions that the result has.
func (s *scope) workedOut(e node) (prover.Simplification, error) {
	d, work := s.question(e)
	found, err := prover.Prover{Domain: d, Budget: work}.Simplify(s.Ctx, e)
	s.gaveUp(err, work)
	return found, err
}

// byProver returns a simpler formula that has the value of e throughout the scope, or nil. The second opinion has not spoken against it.
func (s *scope) byProver(e node) node {
	d, work := s.question(e)
	found, err := series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: work}.Simplify(s.Ctx, e)
	if s.gaveUp(err, work); err != nil || len(found.Added) > 0 || len(found.Special) > 0 {
		return nil
	}
	if isConstant(found.Formula) && !found.Formula.Has(exprtree.Imaginary) || s.isDefined(elementary(found.Formula)) {
		return elementary(found.Formula)
	}
	return nil
}

// isZero reports whether the prover shows that a formula is 0, with no condition.
func (s *scope) isZero(e node) bool {
	d, work := s.question(e)
	found, err := series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: work}.Compare(s.Ctx, e, number(0))
	return err == nil && found.Outcome == series.Equal && len(found.Added) == 0
}

// signAt returns the sign of a constant, or anySign if it has no value or none is found.
func (s *search) signAt(e node) (sign signs) {
	sign = anySign
	s.Try(2, func() bool {
		var err error
		if sign, err = s.enclosedSign(e); err != nil && !errors.Is(err, ball.ErrDomain) && !errors.Is(err, ball.ErrRange) {
			if simpler := s.scopeOf(region{}).byProver(e); simpler != nil {
				sign, _ = s.enclosedSign(simpler)
			}
		}
		return true
	})
	return sign
}

// enclosedSign returns that of a constant whose enclosure is exact, or excludes 0.
func (s *search) enclosedSign(e node) (signs, error) {
	if x, err := ball.NewEvaluator(s.Meter, ball.Options{Precision: enclosureBits}).Value(e); err == nil {
		if sign, ok := x.Sign(); ok {
			return semialgebraic.Only(sign), nil
		}
	}
	var sign int
	var err error
	if !s.Try(2, func() bool { sign, err = ball.Sign(s.Ctx, s.Meter, e); return err == nil }) {
		return anySign, cmp.Or(err, s.Ctx.Err())
	}
	return semialgebraic.Only(sign), nil
}

// admits reports whether exact values of the symbols are shown to meet the facts.
func (s *scope) admits(values map[string]node) bool {
	for _, n := range s.integers {
		if value := values[n]; value != nil {
			if c, ok := value.Rat(); !ok || !c.IsInt() {
				return false
			}
		}
	}
	for _, f := range s.facts {
		if !s.signAt(f.value.Subst(values)).Within(f.is) {
			return false
		}
	}
	return true
}
