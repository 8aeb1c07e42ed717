package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
)

// maxBounds is the most values that a variable is put beyond.
const maxBounds = 8

// forLarge runs f where a variable is large and above a first bound, and returns the lower bounds that it took.
// Each question about the variable is answered by one more.
func (c *certifier) forLarge(given hypotheses, v, least *term.Term, f func(within hypotheses)) hypotheses {
	bounds := hypotheses{term.New(term.Less, least, v)}
	for {
		q, asked := signal.Catch[question](func() { f(given.with(bounds...)) })
		if !asked {
			return bounds
		}
		if !q.relation.Uses(v) {
			panic(q)
		}
		bounds = append(bounds, term.New(term.Less, c.root(q.relation, v), v))
		signal.Within(float64(len(bounds)), maxBounds, "lower bounds of a variable that tends to infinity")
	}
}

// root returns the value of a variable at which the sides of a linear relation meet.
func (c *certifier) root(relation, v *term.Term) *term.Term {
	p, ok := c.gap(relation)
	x := c.variable(term.AsReal(v))
	slope := form.Coefficient(p, x)
	if !ok || slope.IsZero() || v.Sort == term.Integer && (relation.Args[0].Sort != term.Integer || !slope.Abs().Is(1)) {
		panic(unable("the proof depends on whether %v", relation))
	}
	return c.expanded(x.Poly().Sub(p.Scale(slope.Inv())), v.Sort)
}

var pastBound = map[term.Sort]word{term.Real: "eventually_above", term.Integer: "eventually_past"}

// eventually proves "there is an a such that for all v > a, …" from the proof of that beyond some bounds.
func (c *certifier) eventually(given hypotheses, v *term.Term, bounds hypotheses, goal *term.Term) (proof script) {
	for _, bound := range slices.Backward(bounds) {
		proof = do("$apply ($ $); ", proof, pastBound[v.Sort], bound.Args[0])
	}
	return do("$exists $; intros $ _ $; exact $", proof, term.Int(0, v.Sort), v, c.intros(given, bounds...), c.prove(given.with(bounds...), goal))
}
