package analytic

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
)

// HasUndefinedPart reports whether a part outside the integrals and transforms has no value, not even a principal one, at each point that is tried.
// Closed forms may cancel such a part, and the second opinion may give up on an integral before it gets there.
func (c Claim) HasUndefinedPart(ctx context.Context) bool {
	s, points := c.surveyor(ctx, true), newSampler(c.Domain, c.Left, c.Right)
	s.meter.Reset(questionWork)
	parts, tried := outsideIntegrals(c.difference()), 0
	for attempt := 0; attempt < maxAttempts && tried < generalPoints+specialPoints && s.meter.Left() > 0; attempt++ {
		p := points.draw(attempt/2, attempt%2 == 0)
		if !s.admits(p) {
			continue
		}
		ev, err := s.at(p, rough.efforts[0])
		if err != nil || !slices.ContainsFunc(parts, func(part node) bool { _, err := ev.Value(part); return errors.Is(err, ball.ErrDomain) }) {
			return false
		}
		tried++
	}
	return tried > 0
}

// outsideIntegrals returns the largest parts of a formula that are cheap to enclose, and without whose values it has none.
func outsideIntegrals(e node) (parts []node) {
	switch {
	case !isCostly(e) && !e.Has(exprtree.InverseLaplace):
		return []node{e}
	case e.Op().Binds() || e.Op() == exprtree.Cases:
		return nil
	case e.Op() == exprtree.Div: // a pole of Γ may stand in a denominator
		parts = outsideIntegrals(e.Arg(0))
		if divisor := outsideIntegrals(e.Arg(1)); len(divisor) == 1 && divisor[0] == e.Arg(1) {
			parts = append(parts, e.With(exprtree.Int(1), e.Arg(1)))
		}
		return parts
	}
	for _, arg := range e.Args() {
		parts = append(parts, outsideIntegrals(arg)...)
	}
	return parts
}
