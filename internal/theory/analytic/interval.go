package analytic

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/internal/theory/analytic/gruntz"
	"example.org/verify/series"
)

// Sides that are analytic on an interval, and have one derivative there, are equal if they have one limit at an end or one value inside.

// An interval is an open range of a symbol, between constants or ±∞.
type interval struct {
	name   string
	lo, hi node
}

// intervalOf returns the range of a real symbol, if each condition on it is a constant bound or leaves out a constant, and the domain without those.
func (c Claim) intervalOf(name string) (in interval, others sorts.Domain, ok bool) {
	x, infinity := exprtree.Sym(name), exprtree.New(exprtree.Infinity)
	in, others = interval{name, exprtree.New(exprtree.Neg, infinity), infinity}, c.boundSorts()
	for _, condition := range c.Domain.Relations() {
		switch isBound := inspect.IsInequality(condition); {
		case !condition.Uses(name):
			others = others.With(sorts.Relation{Condition: condition})
		case len(exprtree.Free(condition)) > 1:
			return in, others, false
		case isBound && condition.Arg(0).Same(x) && !condition.Arg(1).Uses(name):
			in.hi = condition.Arg(1)
		case isBound && condition.Arg(1).Same(x) && !condition.Arg(0).Uses(name):
			in.lo = condition.Arg(0)
		case isBound && condition.Arg(0).Same(exprtree.New(exprtree.Abs, x)) && !condition.Arg(1).Uses(name):
			in.lo, in.hi = build.Neg(condition.Arg(1)), condition.Arg(1)
		} // to leave out any other only widens the range
	}
	return in, others, c.Domain.SortOf(name) == sorts.Real
}

// on returns the claim on an interval.
func (c Claim) on(in interval, others sorts.Domain) Claim {
	c.Domain = others.With(sorts.Declaration{Name: in.name, Sort: sorts.Real})
	for _, condition := range []node{exprtree.New(exprtree.Less, in.lo, exprtree.Sym(in.name)), exprtree.New(exprtree.Less, exprtree.Sym(in.name), in.hi)} {
		if !condition.Has(exprtree.Infinity) {
			c.Domain = c.Domain.With(sorts.Relation{Condition: condition})
		}
	}
	return c
}

// byDerivative proves a real claim in one of its symbols. It cuts the range at 0 and ±1 if the sides are not analytic throughout.
func (s *search) byDerivative(c Claim) (steps proof.Proof, ok bool) {
	if c.hasComplexSymbol() || c.difference().Has(exprtree.Imaginary) || s.principal {
		return nil, false
	}
	for _, name := range exprtree.Free(c.Left, c.Right) {
		in, others, isInterval := c.intervalOf(name)
		slope := slopeOf(c.difference(), name)
		if !isInterval || slices.ContainsFunc(slices.Collect(c.difference().All()), func(e node) bool { return e.Op().Binds() }) {
			continue
		}
		for _, cuts := range [][]int{nil, {0}, {-1, 0, 1}} {
			var found verdictOnInterval
			if steps, found = s.onPieces(c, others, in, cuts, slope); found == proved {
				return steps, true
			} else if found == unproved {
				break
			}
		}
	}
	return nil, false
}

type verdictOnInterval uint8

const (
	unproved verdictOnInterval = iota
	proved
	singular // the sides are not shown to be analytic
)

func (s *search) onPieces(c Claim, others sorts.Domain, whole interval, cuts []int, slope node) (steps proof.Proof, _ verdictOnInterval) {
	ends := []node{whole.lo}
	for _, cut := range cuts {
		if at := exprtree.Int(cut); s.isLess(whole.lo, at) && s.isLess(at, whole.hi) {
			ends = append(ends, at)
		}
	}
	ends = append(ends, whole.hi)
	var pieces []interval
	for i := range ends[1:] {
		in := interval{whole.name, ends[i], ends[i+1]}
		facts := newOracle(s.ctx, c.on(in, others), s.meter)
		isRegular := facts.isAnalytic(c.difference(), in.name)
		if s.keep(facts.err); isRegular {
			pieces = append(pieces, in)
		} else if !facts.isNeverReal(c.difference()) {
			return nil, singular
		}
	}
	for _, in := range pieces {
		own := c.on(in, others)
		if !s.cancels(own, slope) && !s.haveOneSlope(own, in) {
			return nil, unproved
		}
		value, ok := s.commonValue(Claim{Left: c.Left, Right: c.Right, Domain: others, Budget: c.Budget}, in)
		if !ok {
			return nil, unproved
		}
		steps.Add(proof.Step{Left: slope, Right: exprtree.Int(0), Rule: proof.Differentiation, Assumptions: own.Domain.Hypotheses()})
		steps.Add(value)
	}
	for _, end := range ends {
		at := point{{Name: whole.name, Value: end}}
		if gruntz.Direction(end) != 0 || s.excludes(c, at) {
			continue
		}
		found := s.compare(Claim{Left: at.into(c.Left), Right: at.into(c.Right), Domain: others, Budget: c.Budget})
		if found.Outcome == series.Equal && addsNothing(found) {
			steps.Add(found.Statement.Step(proof.Algebra))
		} else if found.Outcome != series.NoValue {
			return nil, unproved
		}
	}
	return steps, proved
}

func slopeOf(e node, name string) node {
	return exprtree.Named(exprtree.Diff, name, e, exprtree.Int(1), exprtree.Sym(name))
}

// cancels reports whether a formula is shown to be 0 on the domain of a claim.
func (s *search) cancels(c Claim, e node) bool {
	facts := newOracle(s.ctx, c, s.meter)
	defer func() { s.keep(facts.err) }()
	return field.Prove(field.Problem{Left: e, Right: exprtree.Int(0), Domain: c.Domain, Implies: facts.implies, Meter: s.meter}).IsProved
}

// haveOneSlope compares the squares of the derivatives, which takes their roots away. Analytic functions with one square
// are equal throughout an interval or opposite throughout it, and one point tells which.
func (s *search) haveOneSlope(c Claim, in interval) bool {
	if len(exprtree.Free(c.Left, c.Right)) > 1 {
		return false
	}
	left, right, two := slopeOf(c.Left, in.name), slopeOf(c.Right, in.name), exprtree.Int(2)
	sum, err := s.evaluator().Value(point{{Name: in.name, Value: in.inside()}}.into(build.Plus(left, right)))
	return err == nil && sum.Rigor == ball.Enclosed && sum.ExcludesZero() && s.cancels(c, exprtree.Minus(build.Power(left, two), build.Power(right, two)))
}

// inside returns a point of an interval that is not empty.
func (in interval) inside() node {
	one := exprtree.Int(1)
	switch isLowFinite, isHighFinite := gruntz.Direction(in.lo) == 0, gruntz.Direction(in.hi) == 0; {
	case isLowFinite && isHighFinite:
		return build.Over(build.Plus(in.lo, in.lo, in.hi), exprtree.Int(3))
	case isLowFinite:
		return build.Plus(in.lo, one)
	case isHighFinite:
		return build.Minus(in.hi, one)
	}
	return one
}

func addsNothing(found Finding) bool {
	return all(found.Statement.Added, func(h sorts.Hypothesis) bool { return h.String() == sorts.SidesDefined.String() })
}

func (s *search) evaluator() *ball.Evaluator {
	return ball.NewEvaluator(limits.NewMeter(s.ctx, questionWork), ball.Options{Precision: roughBits})
}

func (s *search) isLess(a, b node) bool {
	if gruntz.Direction(a) != 0 || gruntz.Direction(b) != 0 {
		return gruntz.Direction(a) < gruntz.Direction(b)
	}
	holds, err := s.evaluator().Holds(exprtree.New(exprtree.Less, a, b))
	return holds && err == nil
}

// excludes reports whether a value of one symbol surely fails a condition, or leaves a side without a value.
func (s *search) excludes(c Claim, at point) bool {
	there := at.into(c.difference())
	_, err := s.evaluator().Value(there)
	return errors.Is(err, ball.ErrDomain) && len(exprtree.Free(there)) == 0 || slices.ContainsFunc(c.Domain.Relations(), func(condition node) bool {
		condition = at.into(condition)
		holds, err := s.evaluator().Holds(condition)
		return err == nil && !holds || condition.Op() == exprtree.Less && (condition.Arg(0).Same(condition.Arg(1)))
	})
}

// commonValue returns a step that says that the sides agree at a simple point of an interval, or in the limit at an end.
func (s *search) commonValue(c Claim, in interval) (proof.Step, bool) {
	for _, n := range []int{0, 1, -1} {
		if at := (point{{Name: in.name, Value: exprtree.Int(n)}}); s.isLess(in.lo, at[0].Value) && s.isLess(at[0].Value, in.hi) {
			if found := s.compare(Claim{Left: at.into(c.Left), Right: at.into(c.Right), Domain: c.Domain, Budget: c.Budget}); found.Outcome == series.Equal && addsNothing(found) {
				return found.Statement.Step(proof.Algebra), true
			}
		}
	}
	for i, end := range []node{in.lo, in.hi} {
		c := Claim{Left: exprtree.Named(exprtree.Limit, in.name, c.difference(), end, exprtree.Int(1-2*i)), Right: exprtree.Int(0), Domain: c.Domain, Budget: c.Budget}
		if gruntz.Direction(end) != 0 {
			c.Left, c.Domain = c.Left.With(c.Left.Arg(0), end, exprtree.Int(0)), c.declaring(in.name, sorts.Real).Domain
		}
		if found, err := s.prove(c); err == nil && found.Outcome == series.Equal && addsNothing(found) {
			return found.Statement.Step(proof.Limit), true
		}
	}
	return proof.Step{}, false
}
