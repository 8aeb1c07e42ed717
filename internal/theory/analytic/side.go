package analytic

import (
	"context"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/series"
)

// NoteOneSidedLimits adds a note to a verdict for each limit from both sides that was taken from one, since its formula is not real on the other.
func (c Claim) NoteOneSidedLimits(ctx context.Context, found Finding) Finding {
	if found.Outcome != series.Equal && found.Outcome != series.Unequal || found.UsesPrincipalValues() {
		return found
	}
	for e := range c.difference().All() {
		if e.Op() != exprtree.Limit || !e.Arg(2).Is(0) || e.Arg(1).Has(exprtree.Infinity) {
			continue
		}
		if side := c.onlyRealSide(ctx, e); side != 0 {
			words := map[int][2]string{1: {"below", "above"}, -1: {"above", "below"}}[side]
			note := fmt.Sprintf("%v is not real just %s %s = %v, so its limit is that from %s", e.Arg(0), words[0], e.Name(), e.Arg(1), words[1])
			if !slices.Contains(found.Notes, note) {
				found.Notes = append(slices.Clip(found.Notes), note)
			}
		}
	}
	return found
}

// onlyRealSide returns 1 or −1 if the formula under a limit is real on that side alone, for some values of the other symbols. Otherwise it returns 0.
func (c Claim) onlyRealSide(ctx context.Context, limit node) int {
	const tries = 2
	s, points := c.surveyor(ctx, false), newSampler(c.Domain, limit)
	s.meter.Reset(questionWork)
	for attempt, wanted := 0, tries; attempt < maxAttempts && wanted > 0 && s.meter.Left() > 0; attempt++ {
		p := points.draw(attempt, true)
		if !s.admits(p) {
			continue
		}
		ev, err := s.at(p, rough.efforts[1])
		if wanted--; err != nil {
			continue
		}
		isNotReal := func(side int) bool {
			// One distance is for the points that crowd near the limit, and the other for formulas that overflow there.
			return slices.ContainsFunc([]function.Formula{"a + s/2^40", "a + s/2^10"}, func(near function.Formula) bool {
				_, err = ev.Value(build.At(limit.Arg(0), limit.Name(), near.With("a s", limit.Arg(1), exprtree.Int(side))))
				return err == nil || arith.IsNotReal(err)
			}) && err != nil
		}
		if below, above := isNotReal(-1), isNotReal(1); below && !above {
			return 1
		} else if above && !below {
			return -1
		}
	}
	return 0
}
