package certify

import (
	"context"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Satisfy returns values for the variables, in order, at which some hypotheses hold. It must be called under Run.
func (p *Pool) Satisfy(ctx context.Context, variables, given []*term.Term) (values []*term.Term) {
	p.work(ctx, func(c *certifier) {
		var ok bool
		if values, ok = c.satisfy(variables, given); !ok {
			panic(signal.Unable{Why: "no simple values meet the assumptions"})
		}
	})
	return values
}

func (c *certifier) satisfy(variables []*term.Term, given hypotheses) ([]*term.Term, bool) {
	var open hypotheses
	for _, h := range given {
		if len(term.Free(h)) > 0 {
			open = append(open, h)
		} else if !attempt(func() { c.prove(nil, h) }) {
			return nil, false
		}
	}
	if len(variables) == 0 || c.contradiction(open) != nil {
		return nil, len(open) == 0
	}
	for _, value := range c.candidates(variables[0], open) {
		var rest hypotheses
		for _, h := range open {
			rest = append(rest, h.Subst(variables[0], value))
		}
		if values, ok := c.satisfy(variables[1:], rest); ok {
			return append([]*term.Term{value}, values...), true
		}
	}
	return nil, false
}

// candidates returns simple values, and then those at and between the bounds that the hypotheses give to a variable.
func (c *certifier) candidates(v *term.Term, given hypotheses) (values []*term.Term) {
	numbers := []poly.Rat{poly.Int(1), poly.Int(2), poly.Int(3), poly.Int(2).Inv(), poly.Int(0), poly.Int(-1), poly.Int(-2)}
	if v.Sort != term.Function {
		a := c.arithmetic(given, term.Real)
		lo, hi := polyhedron.Bounds(a.Ring, a.facts, c.variable(term.AsReal(v)).Poly())
		numbers = append(numbers, lo.At.Floor().Add(poly.Int(1)), hi.At.Floor().Sub(poly.Int(1)), lo.At.Add(hi.At).Quo(poly.Int(2)), lo.At, hi.At)
	}
	for _, x := range numbers {
		switch {
		case v.Sort == term.Function:
			value := term.Rat(x, term.Real)
			for range v.Arity {
				value = term.New(term.Lambda, term.Var("x", term.Real), value)
			}
			values = append(values, value)
		case v.Sort == term.Real || x.IsInt():
			values = append(values, term.Rat(x, v.Sort))
		}
	}
	return values
}
