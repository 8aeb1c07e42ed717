package analytic

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/gruntz"
	"example.org/verify/series"
)

// A claim with limits is refuted at a point of its symbols, where the limits have closed forms whose enclosures differ.
// It is proved by their closed forms in the symbols, case by case.

const (
	limitShare  = 2 // of a claim's budget
	limitPoints = 6 // of each kind
)

// hasLimit reports whether a side has a limit or a function at ±∞, and nothing unknown.
func (c Claim) hasLimit() bool {
	whole := exprtree.Join(exprtree.Add, append(c.Domain.Relations(), c.Left, c.Right)...)
	return slices.ContainsFunc(slices.Collect(c.difference().All()), func(e node) bool { return asLimit(e) != nil }) &&
		!whole.Has(exprtree.Antiderivative, exprtree.Opaque) && !function.HasStatistic(whole) && !slices.ContainsFunc(slices.Collect(whole.All()), inspect.IsUnknown)
}

// asLimit returns a limit as it is, and a function at ±∞ as its limit. For any other node it returns nil,
// as it does for two infinite arguments, whose limits may depend on their order.
func asLimit(e node) node {
	if e.Op() == exprtree.Limit {
		return e
	}
	isInfinite := func(arg node) bool { return gruntz.Direction(arg) != 0 }
	i := slices.IndexFunc(e.Args(), isInfinite)
	if _, isFunction := function.Of(e); !isFunction || i < 0 || slices.ContainsFunc(e.Args()[i+1:], isInfinite) {
		return nil
	}
	x := exprtree.Sym(exprtree.Fresh("x", e))
	return exprtree.Named(exprtree.Limit, x.Name(), e.With(slices.Replace(slices.Clone(e.Args()), i, i+1, x)...), e.Arg(i), exprtree.Int(0))
}

// isInPlane reports whether a node is a limit at a complex point, or one from all sides of a finite point in a complex variable.
func (c Claim) isInPlane(e node) bool {
	return e.Op() == exprtree.Limit && !e.Arg(1).Has(exprtree.Infinity) &&
		(c.isComplex(e.Name()) && e.Arg(2).Is(0) || e.Arg(1).Has(exprtree.Imaginary) || c.usesComplexSymbol(e.Arg(1)))
}

// HasLimitInPlane reports whether the claim has a limit in the complex plane, whose variable the prover for the reals would keep real.
func (c Claim) HasLimitInPlane() bool {
	return slices.ContainsFunc(slices.Collect(c.difference().All()), c.isInPlane) && c.hasLimit()
}

// A search is the work on one claim, and on those that it leads to.
type search struct {
	ctx       context.Context
	meter     *limits.Meter
	principal bool
	cases     int
	internal  error // the first internal error
}

// byLimits decides a claim that hasLimit. Failing that, it returns the open finding.
func (c Claim) byLimits(ctx context.Context, open Finding) (Finding, error) {
	s := &search{ctx: ctx, meter: limits.NewMeter(ctx, c.work()/limitShare)}
	found, err := s.decide(c)
	if errors.Is(err, gruntz.ErrNotReal) && !c.hasOddRoot() {
		s.principal = true
		if found, err = s.decide(c); found.Outcome == series.Unequal && len(found.Witness) > 0 { // real values may lie where no point fell
			found, err = Finding{}, gruntz.ErrNotReal
		}
		found.Notes = append(found.Notes, principalNote)
	}
	switch isAbsent := errors.Is(err, gruntz.ErrSides) || errors.Is(err, gruntz.ErrResidues); {
	case s.internal != nil || ctx.Err() != nil:
		return Finding{}, cmp.Or(s.internal, ctx.Err())
	case err == nil:
		return found, nil
	case open.Outcome == series.Divergent || open.Outcome == series.NoValue:
	case isAbsent && len(exprtree.Free(c.Left, c.Right)) == 0:
		open.Outcome, open.Reason = series.Divergent, err.Error()
	case isAbsent, errors.Is(err, errDoubt), errors.Is(err, gruntz.ErrBounded), errors.As(err, &gruntz.Undetermined{}), open.Reason == "":
		open.Reason = err.Error()
	}
	return open, nil
}

var (
	errDoubt  = errors.New("a numerical estimate of a limit does not bear out its closed form")
	errClosed = errors.New("the limits were found, but not whether the sides are equal then")
)

// decide tries one point, then a proof, and then more points.
func (s *search) decide(c Claim) (found Finding, err error) {
	surveyor, points := c.surveyor(s.ctx, s.principal), newSampler(c.Domain, c.Left, c.Right)
	tried, isOpen := map[string]bool{}, false
	err = gruntz.ErrUnknown
	for _, isGeneral := range []bool{true, false} {
		for attempt, wanted := 0, limitPoints; attempt < maxAttempts && wanted > 0 && s.meter.Left() > 0; attempt++ {
			p := points.draw(attempt, isGeneral)
			if tried[p.String()] || !surveyor.admits(p) {
				continue
			}
			tried[p.String()] = true
			wanted--
			own, ownErr := s.at(c, p)
			switch {
			case own.Outcome == series.Unequal, errors.Is(ownErr, errDoubt):
				return own, ownErr
			case ownErr != nil && !isOpen:
				err = ownErr
			case ownErr == nil && !isOpen:
				if found, err = s.prove(c); err == nil {
					found.Confirmed = own.Confirmed || found.Outcome == series.Unequal
					return found, nil
				}
				isOpen = true
			}
		}
	}
	return Finding{}, err
}

// at finds the limits at a point. The finding is Unequal if the sides differ there, and else says only whether the second opinion agreed.
func (s *search) at(c Claim, p point) (found Finding, err error) {
	instance := Claim{Left: p.into(c.Left), Right: p.into(c.Right), Domain: c.boundSorts(), Budget: c.Budget}
	closed, lemmas, err := s.withoutLimits(instance)
	if err != nil {
		return found, err
	}
	isConfirmed := true
	for _, lemma := range lemmas {
		agrees, doubts := s.estimate(instance, lemma)
		if doubts {
			return found, errDoubt
		}
		isConfirmed = isConfirmed && agrees
	}
	var seen survey
	if closed.isInfinite() {
		finite := closed.finitePart()
		finite.surveyor(s.ctx, true).visit(nil, true, rough, &seen)
		seen.differs = seen.hasValue && gruntz.Direction(closed.Left) != gruntz.Direction(closed.Right)
	} else {
		closed.surveyor(s.ctx, s.principal || c.hasComplexSymbol()).visit(nil, true, sharp, &seen)
	}
	if seen.witness = p; seen.differs {
		found = c.refuted(seen)
		found.Left, found.Right = closed.Left, closed.Right
	} else if seen.isNotReal {
		return found, gruntz.ErrNotReal
	}
	found.Confirmed = isConfirmed
	return found, nil
}

// boundSorts returns the domain of an instance: its sorts, which the variables of limits still need.
func (c Claim) boundSorts() sorts.Domain {
	d := sorts.Domain{Integers: c.Domain.Integers}
	for _, declared := range sorts.Facts[sorts.Declaration](c.Domain) {
		d = d.With(declared)
	}
	return d.With(c.Domain.OfLimits(c.Left, c.Right)...)
}

func (c Claim) isInfinite() bool {
	return gruntz.Direction(c.Left) != 0 || gruntz.Direction(c.Right) != 0
}

// finitePart returns the claim with 0 for a side that is infinite.
func (c Claim) finitePart() Claim {
	for _, side := range []*node{&c.Left, &c.Right} {
		if gruntz.Direction(*side) != 0 {
			*side = exprtree.Int(0)
		}
	}
	return c
}

// estimate is the second opinion on the closed form of a limit without symbols. An estimate may be misled, so only a thorough one doubts.
func (s *search) estimate(c Claim, lemma proof.Step) (agrees, doubts bool) {
	const estimateShare, toleranceBits = 16, 12
	if len(exprtree.Free(lemma.Left)) > 0 {
		return true, false // it is part of another
	}
	for _, method := range []ball.Method{ball.Quick, ball.Thorough} {
		ev := ball.NewEvaluator(limits.NewMeter(s.ctx, c.work()/estimateShare), ball.Options{Precision: 2 * roughBits, Method: method, Domain: c.Domain})
		ev.Principal = s.principal
		estimate, err := ev.Value(asLimit(lemma.Left))
		if isInfinite := gruntz.Direction(lemma.Right) != 0; err != nil || isInfinite {
			if doubts = err == nil && estimate.Rigor <= ball.Converged && estimate.Radius().Log2() < -toleranceBits; !doubts {
				return isInfinite && errors.Is(err, ball.ErrDiverges), false
			}
			continue
		}
		value, err := ev.Value(lemma.Right)
		if err != nil || arith.Try(func() {
			margin := estimate.Radius().Shift(2).Max(ev.Upper(value.Value).Max(arith.MagnitudeOf(1, 0)).Shift(-toleranceBits))
			doubts = ev.Widen(ev.Sub(estimate.Value, value.Value), margin).ExcludesZero()
		}) != nil || !doubts || estimate.Rigor > ball.Converged {
			return err == nil && !doubts, false
		}
	}
	return false, true
}

// prove compares the closed forms in the symbols. It splits the domain where they depend on a sign.
func (s *search) prove(c Claim) (Finding, error) {
	closed, lemmas, err := s.withoutLimits(c)
	if open := (gruntz.Undetermined{}); errors.As(err, &open) {
		return s.byCases(c, open)
	} else if err != nil {
		return Finding{}, err
	}
	var added []sorts.Hypothesis
	if len(exprtree.Free(c.Left, c.Right)) > 0 {
		added = append(added, sorts.SidesDefined)
	}
	if closed.isInfinite() && gruntz.Direction(closed.Left) != gruntz.Direction(closed.Right) {
		return s.refute(c, nil)
	}
	if !closed.isInfinite() {
		switch found := s.compare(closed); found.Outcome {
		case series.Unequal:
			return s.refute(c, found.Witness)
		case series.Equal:
			added = sorts.Include(added, found.Statement.Added...)
			lemmas = append(lemmas, found.Statement.Step(proof.Algebra))
		default:
			return Finding{}, errClosed
		}
	}
	var steps proof.Proof
	var uses []int
	for _, lemma := range lemmas {
		uses = append(uses, steps.Add(lemma))
	}
	found := c.provedFrom(added, steps, proof.Substitution, uses)
	found.Rules = []string{gruntzRule}
	return found, nil
}

const gruntzRule = "limits, by Gruntz's algorithm"

func (c Claim) provedFrom(added []sorts.Hypothesis, steps proof.Proof, rule proof.Rule, uses []int) (found Finding) {
	found.Outcome, found.Added, found.Statement = series.Equal, sorts.Strings(added), c.statement(added...)
	found.Compared = indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
	found.Statement.Steps = steps.Conclude(found.Statement.Step(rule, uses...))
	return found
}

// compare decides a claim without limits.
func (s *search) compare(c Claim) (found Finding) {
	var err error
	if c.IsComplex() {
		found, err = Compare(s.ctx, c)
	} else if found.Comparison, err = indefinite.Compare(s.ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}, c.Budget); err == nil {
		found, err = Continue(s.ctx, c, found.Comparison)
	}
	s.keep(err)
	return found
}

func (s *search) keep(err error) {
	if errors.Is(err, bug.Err) {
		s.internal = cmp.Or(s.internal, err)
	}
}

// refute seeks a witness that has some given values.
func (s *search) refute(c Claim, given point) (Finding, error) {
	surveyor, points := c.surveyor(s.ctx, s.principal), newSampler(c.Domain, c.Left, c.Right)
	for attempt, wanted := 0, 2; attempt < maxAttempts && wanted > 0; attempt++ {
		p := points.draw(attempt, true)
		for i, d := range p {
			if j := slices.IndexFunc(given, func(known exprtree.Definition) bool { return known.Name == d.Name }); j >= 0 {
				p[i] = given[j]
			}
		}
		if !surveyor.admits(p) {
			continue
		}
		if found, err := s.at(c, p); err == nil && found.Outcome == series.Unequal {
			return found, nil
		}
		wanted--
	}
	return Finding{}, errClosed
}
