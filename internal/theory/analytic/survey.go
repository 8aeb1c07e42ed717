package analytic

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/holonomic"
	"example.org/verify/series"
)

// Digits is the number of digits to which the sides of a checked claim agree.
const Digits = 30

const (
	maxAttempts   = 240 // most of which may miss the assumptions
	generalPoints = 10
	specialPoints = 12
	leastPoints   = 3 // in general position, for a claim with symbols to be checked
	sharpPoints   = 4 // of each kind, at which all the Digits are sought
	pointShare    = 4 // one point may take this part of the budget
)

// An accuracy is a number of bits to which the sides should agree, with the efforts that are made for it in turn.
type accuracy struct {
	bits    int
	efforts []effort
}

// An effort is a precision, with the bits at which the enclosures of integrals and series aim.
type effort struct{ precision, aim int }

const roughBits = 64

var (
	rough = accuracy{24, []effort{{roughBits, 0}, {160, 0}}}
	// An integral or a series costs by the digit, and most mistakes show in the first.
	glance = accuracy{12, []effort{{roughBits, 16}, {roughBits, 32}, {160, 64}}}
	sharp  = accuracy{100, []effort{{160, 108}, {320, 220}}} // 2⁻¹⁰⁰ < 10⁻³⁰
)

// A survey is what enclosures show of a claim.
type survey struct {
	principal        bool
	pair             *pair   // if the claim is about a transform
	general, special []point // where the sides agree: in general position, and not
	hasValue         bool    // both sides have a value at some point in general position
	isNotReal        bool    // at some point, a side has only a principal value
	isBlurred        bool    // at some point in general position, the enclosures are too wide to tell
	omitted          point   // one in general position, at which an integral or a series has no value or no enclosure

	work int // that it took

	witness point
	differs bool
	values  [2]string // of the sides at the witness, as decimals
}

// A surveyor evaluates a claim at points. It uses the evaluator alone, and no rule of a prover.
type surveyor struct {
	Claim
	meter      *limits.Meter
	principal  bool // a real argument on a cut gives the principal value
	method     ball.Method
	realParts  []node // the parts of the sides that must have a value without that
	evaluators map[effort]*ball.Evaluator
}

func (c Claim) surveyor(ctx context.Context, principal bool) *surveyor {
	s := &surveyor{Claim: c, meter: limits.NewMeter(ctx, c.work()/surveyShare), principal: principal, evaluators: map[effort]*ball.Evaluator{}}
	if c.hasComplexSymbol() {
		s.realParts = slices.Concat(c.realParts(c.Left), c.realParts(c.Right))
	}
	return s
}

// isCostly reports whether a formula has an integral or a series.
func isCostly(e node) bool { return e.Has(exprtree.Integral, exprtree.Laplace, exprtree.Infinity) }

// survey tries points at a rough accuracy, until it finds a witness, has enough, or has spent its share of the work.
func (c Claim) survey(ctx context.Context, principal bool) survey {
	return c.surveyOf(ctx, survey{principal: principal})
}

// surveyOf is survey, from one that holds only its settings.
func (c Claim) surveyOf(ctx context.Context, found survey) survey {
	s, work, want := c.surveyor(ctx, found.principal), c.work()/surveyShare, rough
	share, counts := work/pointShare, map[bool]int{true: generalPoints, false: specialPoints}
	if isCostly(c.difference()) {
		want, share, counts = glance, work*3/4, map[bool]int{true: generalPoints/2 + 1, false: specialPoints / 3}
	}
	points, seen := newSampler(c.Domain, c.Left, c.Right), map[string]bool{}
	seeksAgreement := found.principal && !c.hasComplexSymbol() // see Continue
	for _, isGeneral := range []bool{true, false} {
		wanted := counts[isGeneral]
		for attempt := 0; attempt < maxAttempts && wanted > 0 && found.work < work && ctx.Err() == nil; attempt++ {
			p := points.draw(attempt, isGeneral)
			if found.pair != nil && (!found.pair.isConfined || attempt < farAttempt) {
				p = p.withLarge(found.pair.frequency, attempt)
			}
			if seen[p.String()] {
				continue
			}
			seen[p.String()] = true
			s.meter.Reset(share)
			isCounted := s.admits(p) && s.isBeyondCuts(p, found.pair) && s.visit(p, isGeneral, want, &found)
			found.work += share - s.meter.Left()
			if isCounted {
				wanted--
			}
			if found.differs && (!seeksAgreement || len(found.general) > 0) {
				return found
			}
		}
		if found.differs {
			break
		}
	}
	return found
}

// sharpen goes back to some of the points at which the sides agreed, for all the Digits.
func (c Claim) sharpen(ctx context.Context, seen survey) survey {
	s, found, most := c.surveyor(ctx, seen.principal), survey{principal: seen.principal, isBlurred: seen.isBlurred, omitted: seen.omitted}, sharpPoints
	if c.SeeksProof {
		return found
	}
	if isCostly(c.difference()) {
		const dearer = 16 // times the work of a glance, at least
		if most = leastPoints; len(seen.general) > 0 && dearer*seen.work/(len(seen.general)+len(seen.special))*min(len(seen.general), most) > c.work() {
			return found
		}
		s.meter.Reset(c.work())
	}
	for kind, points := range [][]point{seen.general, seen.special} {
		for _, p := range points[:min(len(points), most)] {
			if s.visit(p, kind == 0, sharp, &found); found.differs {
				return found
			}
		}
	}
	return found
}

// realParts returns the largest parts of a formula that have a symbol, and only real ones. They keep the conventions of the reals.
func (c Claim) realParts(e node) (parts []node) {
	switch {
	case e.Op() == exprtree.Cases || len(exprtree.Free(e)) == 0:
		return nil
	case !c.usesComplexSymbol(e):
		return []node{e}
	case e.Op().Binds():
		for _, part := range c.realParts(e.Arg(0)) {
			if !part.Uses(e.Name()) {
				parts = append(parts, part)
			} else if bound := e.With(append([]node{part}, e.Args()[1:]...)...); e.Op() != exprtree.Integral && !holonomic.IsSeries(e) && !c.usesComplexSymbol(bound) {
				parts = append(parts, bound)
			}
		}
		return parts
	}
	for _, arg := range e.Args() {
		parts = append(parts, c.realParts(arg)...)
	}
	return parts
}

// at returns an evaluator whose symbols have the values of a point.
func (s *surveyor) at(p point, e effort) (*ball.Evaluator, error) {
	if s.evaluators[e] == nil {
		s.evaluators[e] = ball.NewEvaluator(s.meter, ball.Options{Precision: e.precision, Accuracy: e.aim, Method: s.method, Domain: s.Domain})
	}
	ev := s.evaluators[e]
	ev.Principal = s.principal
	for _, d := range p {
		x, err := ev.Value(d.Value)
		if err != nil {
			return nil, err
		}
		ev.Set(d.Name, x)
	}
	return ev, nil
}

// admits reports whether the assumptions surely hold at a point.
func (s *surveyor) admits(p point) bool {
	ev, err := s.at(p, rough.efforts[0])
	if err != nil {
		return false
	}
	for _, condition := range s.Domain.Relations() {
		ev.Principal = s.usesComplexSymbol(condition)
		if holds, err := ev.Holds(condition); err != nil || !holds {
			return false
		}
	}
	ev.Principal = false
	return !slices.ContainsFunc(s.realParts, func(part node) bool { _, err := ev.Value(part); return arith.IsNotReal(err) })
}

// isBeyondCuts reports whether a point can tell whether a pair holds. Any can, if there is none.
func (s *surveyor) isBeyondCuts(p point, pair *pair) bool {
	if pair == nil || pair.isConfined {
		return true
	}
	ev, err := s.at(p, rough.efforts[0])
	if err != nil {
		return false
	}
	from, err := ev.Value(exprtree.Sym(pair.frequency))
	return err == nil && ev.IsTransformBeyond(pair.image, pair.frequency, from.Value, pair.isInverted)
}

// isSatisfied reports whether the assumptions hold at some point.
func (c Claim) isSatisfied(ctx context.Context) bool {
	s, points := c.surveyor(ctx, true), newSampler(c.Domain)
	for attempt := range maxAttempts {
		if s.admits(points.draw(attempt, attempt%2 == 0)) {
			return true
		}
	}
	return false
}

// visit records what the enclosures show at a point. It is false where a side has no value.
func (s *surveyor) visit(p point, isGeneral bool, want accuracy, found *survey) bool {
	for _, e := range want.efforts {
		ev, left, right, err := s.sides(p, e)
		var differs, agrees bool
		if err == nil {
			found.hasValue = found.hasValue || isGeneral
			err = arith.Try(func() {
				gap := ev.Sub(left, right)
				differs, agrees = gap.ExcludesZero(), isNegligible(ev, gap, left, right, want.bits)
				if differs && !found.differs {
					found.values = [2]string{s.decimalOf(s.Left, p, ev, left), s.decimalOf(s.Right, p, ev, right)}
				}
			})
		}
		if isOmitted := err != nil && !errors.Is(err, arith.ErrWide) && !arith.IsNotReal(err); isOmitted && isGeneral && found.omitted == nil && isCostly(s.difference()) {
			found.omitted = p
		}
		switch {
		case errors.Is(err, ball.ErrDomain):
			found.isNotReal = found.isNotReal || arith.IsNotReal(err)
			return false
		case err != nil && !errors.Is(err, arith.ErrWide):
			return true
		case differs:
			if !found.differs {
				found.witness, found.differs = p, true
			}
			return true
		case agrees:
			if isGeneral {
				found.general = append(found.general, p)
			} else {
				found.special = append(found.special, p)
			}
			return true
		}
	}
	found.isBlurred = found.isBlurred || isGeneral
	return true
}

func (s *surveyor) sides(p point, e effort) (ev *ball.Evaluator, left, right arith.Value, err error) {
	if ev, err = s.at(p, e); err != nil {
		return nil, left, right, err
	}
	l, err := ev.Value(s.Left)
	if err != nil {
		return nil, left, right, err
	}
	r, err := ev.Value(s.Right)
	return ev, l.Value, r.Value, err
}

// isNegligible reports whether a gap is below so many bits of the sides. Sides that may be 0 have none, and get twice as many places.
func isNegligible(ev *ball.Evaluator, gap, left, right arith.Value, bits int) bool {
	scale := arith.MagnitudeOf(1, -bits)
	if left.ExcludesZero() || right.ExcludesZero() {
		scale = ev.Upper(left).Max(ev.Upper(right))
	}
	return ev.Upper(gap).Less(scale.Shift(-bits))
}

// decimalOf returns the digits of a side at a witness, where it is not real or is costly to round in full. Otherwise it returns "".
func (s *surveyor) decimalOf(side node, p point, ev *ball.Evaluator, x arith.Value) string {
	const digits = 12
	if !isCostly(side) && x.IsReal() {
		return ""
	}
	if finer, err := s.at(p, effort{roughBits, ball.RoughAccuracy}); err == nil && isCostly(side) {
		left := s.meter.Left()
		s.meter.Reset(s.work() / surveyShare)
		if y, err := finer.Value(side); err == nil && y.Radius().Less(x.Radius()) {
			x = y.Value
		}
		s.meter.Reset(max(left, s.work()/surveyShare/pointShare))
	}
	return ball.SettledDigits(ev.Context, x, digits)
}

// isChecked reports whether the sides agreed wherever they were compared, and that was often enough.
func (f survey) isChecked() bool {
	isConstant := len(f.general) == 1 && len(f.general[0]) == 0
	return !f.differs && !f.isBlurred && (isConstant || len(f.general) >= leastPoints)
}

// checked returns the finding of a survey that isChecked, with the reason why there is no proof.
func (f survey) checked(reason string) Finding {
	found := undecided(reason)
	found.Outcome, found.Digits = series.EqualWhereTried, Digits
	if len(f.omitted) > 0 {
		found.Notes = []string{"at " + f.omitted.String() + " the sides could not be compared: one may diverge there, or have no value"}
	}
	for _, p := range slices.Concat(f.general, f.special) {
		if len(p) > 0 {
			found.Cases = append(found.Cases, "("+p.String()+")")
		}
	}
	return found
}

func (c Claim) isComplex(name string) bool { return c.Domain.SortOf(name) == sorts.Complex }

// usesComplexSymbol reports whether a formula has a symbol, a sequence or a function that is declared complex.
func (c Claim) usesComplexSymbol(e node) bool {
	for part := range e.All() {
		if (part.Op() == exprtree.Index || part.Op() == exprtree.Apply) && c.isComplex(part.Name()) {
			return true
		}
	}
	return slices.ContainsFunc(exprtree.Free(e), c.isComplex)
}

func (c Claim) hasComplexSymbol() bool {
	return c.usesComplexSymbol(exprtree.Join(exprtree.Add, append(c.Domain.Relations(), c.Left, c.Right)...))
}
