package analytic

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// byHalfPlanes proves a claim in a complex symbol on each side of an axis, and on that. Cuts mostly lie on
// an axis and end at 0 or ±1, so in each of those parts the bounds on the arguments fix the branch of each logarithm.
func (s *search) byHalfPlanes(c Claim) (proof.Proof, bool) {
	for _, name := range slices.DeleteFunc(exprtree.Free(c.Left, c.Right), func(name string) bool { return !c.isComplex(name) }) {
		t := exprtree.Sym(exprtree.Fresh("t", append(c.Domain.Relations(), c.Left, c.Right)...))
		for _, axis := range [][2]function.Formula{{"im(z)", "t"}, {"re(z)", "%i*t"}} {
			var steps proof.Proof
			proves := func(part Claim) bool {
				ok := s.cancels(part, part.difference())
				if ok {
					steps.Add(part.statement().Step(proof.Cancellation))
				}
				return ok
			}
			height, on := axis[0].With("z", exprtree.Sym(name)), point{{Name: name, Value: axis[1].With("t", t)}}
			if proves(c.where(exprtree.Int(0), height)) && proves(c.where(height, exprtree.Int(0))) && s.alongAxis(c, on, t, proves) {
				return steps, true
			}
		}
	}
	return nil, false
}

// where returns the claim under the condition a < b.
func (c Claim) where(a, b node) Claim {
	c.Domain = c.Domain.With(sorts.Relation{Condition: exprtree.New(exprtree.Less, a, b)})
	return c
}

// alongAxis reports whether a claim is proved at −1, 0 and 1 on an axis and between those, as far as its conditions hold there.
// The parts keep none of the conditions on the symbol, so that each has interior points.
func (s *search) alongAxis(c Claim, on point, t node, proves func(Claim) bool) bool {
	p, conditions := s.inSymbol(c, c.difference(), on[0].Name)
	line := Claim{Left: on.into(c.Left), Right: on.into(c.Right), Domain: p.Domain}.declaring(t.Name(), sorts.Real)
	infinity := exprtree.New(exprtree.Infinity)
	ends := []node{build.Neg(infinity), exprtree.Int(-1), exprtree.Int(0), exprtree.Int(1), infinity}
	for i, end := range ends[1:] {
		piece := line.on(interval{t.Name(), ends[i], end}, p.Domain)
		facts := newOracle(s.ctx, piece, s.meter)
		ok := slices.ContainsFunc(conditions, func(condition node) bool { return facts.rulesOut(on.into(condition)) }) || proves(piece)
		if s.keep(facts.err); !ok {
			return false
		}
	}
	return all(ends[1:len(ends)-1], func(end node) bool {
		at, ev := point{{Name: t.Name(), Value: end}}, s.evaluator()
		ev.Principal = true
		there := Claim{Left: at.into(line.Left), Right: at.into(line.Right), Domain: p.Domain}
		_, err := ev.Value(there.difference())
		hasNoValue := errors.Is(err, ball.ErrDomain) && !arith.IsNotReal(err) && len(exprtree.Free(there.Left, there.Right)) == 0
		return hasNoValue || proves(there) || slices.ContainsFunc(conditions, func(condition node) bool {
			holds, err := ev.Holds(at.into(on.into(condition)))
			return err == nil && !holds
		})
	})
}
