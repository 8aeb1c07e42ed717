package certify

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/prover/signal"
)

// A proposal is a closed form that the prover found, with the conditions of its region.
type proposal struct {
	where []*term.Term
	value *term.Term
}

// proposals asks the prover for the closed forms of a formula in the given variables, the most general first.
func (c *certifier) proposals(given hypotheses, variables []*term.Term, formula *exprtree.Expr) (out []proposal) {
	variables = term.Free(slices.Concat(variables, given)...)
	var p prover.Prover
	for _, v := range variables {
		if v.Sort == term.Integer {
			p.Integers = append(p.Integers, v.Name)
		}
	}
	for _, h := range given {
		if h.IsRelation() {
			p.Conditions = append(p.Conditions, h.Formula())
		}
	}
	pieces, err := p.Pieces(c.Ctx, c.Meter, formula)
	if errors.Is(err, prover.ErrUnable) || errors.Is(err, prover.ErrUndefined) || errors.Is(err, prover.ErrContradiction) {
		panic(signal.Unable{Why: "the prover has no closed form for " + formula.String()})
	} else if err != nil {
		panic(signal.Halt{Err: err})
	}
	for _, piece := range pieces {
		t := term.Over(variables)
		var where []*term.Term
		attempt(func() { where = t.Hypotheses(piece.Where) }) // a form may serve outside its region
		out = append(out, proposal{where, cancelPowers(t.Real(piece.Formula))})
		c.noteGenerators(out[len(out)-1].value)
	}
	return out
}

// check runs a proof on the prover's closed form, as a function of v. The most general form often serves everywhere.
// If it does not, the regions of the other symbols become cases, and those of v become the branches of one function.
func (c *certifier) check(given hypotheses, v *term.Term, found []proposal, proof func(closed *term.Term)) {
	failure, failed := signal.Catch[signal.Unable](func() { proof(term.New(term.Lambda, v, found[0].value)) })
	if !failed {
		return
	}
	var closed *term.Term
	for _, p := range found {
		if slices.ContainsFunc(p.where, func(h *term.Term) bool { return !h.Uses(v) && !c.decide(given, h) }) {
			continue
		}
		where := slices.DeleteFunc(slices.Clone(p.where), func(h *term.Term) bool { return !h.Uses(v) })
		if closed == nil || len(where) == 0 {
			closed = p.value
		} else {
			closed = term.Choose(term.Chain(term.And, where...), p.value, closed)
		}
	}
	if closed == nil || closed == found[0].value || !attempt(func() { proof(term.New(term.Lambda, v, closed)) }) {
		panic(failure)
	}
}

// askOfDivisors asks whether a closed form divides by 0, also inside its generators. Where it does, it is not the one to check.
func (c *certifier) askOfDivisors(given hypotheses, closed *term.Term) {
	for _, v := range c.normal(given, closed).Vars() {
		if sum := c.atoms[v]; sum.Op == term.Sum {
			k, first, last := index(given, sum)
			if q, asked := signal.Catch[question](func() { attempt(func() { c.normal(given.with(first, last), sum.Args[2].At(k)) }) }); asked && !q.relation.Uses(k) {
				panic(q)
			}
		}
	}
}
