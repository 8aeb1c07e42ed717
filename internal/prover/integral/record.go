package integral

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
)

// recorded integrates f over the range, and records that as a step of the proof.
func (s *integration) recorded(rule proof.Rule, f form.Form, integrate func(form.Form) form.Form) form.Form {
	over := scope.Range{Op: exprtree.Integral, Body: f, V: s.x, Lo: s.lo.Point, Hi: s.hi.Point}
	return s.Record(rule, over, func() form.Form { return integrate(f) })
}
