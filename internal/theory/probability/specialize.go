package probability

import (
	"cmp"
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
)

// A Specialization returns an equation with another right side, as it is in one distribution that the facts allow.
// A side that cannot be written so has no value.
type Specialization func(right *exprtree.Expr) indefinite.Equation

// Specialize returns one for an equation, by which a search can sift its guesses cheaply, or nil.
func Specialize(ctx context.Context, e indefinite.Equation, budget int) (special Specialization, err error) {
	err = limits.Attempt(func() {
		tolerate(func() {
			m := newModel(ctx, e.Domain, cmp.Or(budget, limits.Work), e.Left, e.Right)
			lengths := m.lengthsOf()
			if len(lengths) == 0 || !m.formulas[0].Same(e.Left) || !m.formulas[1].Same(e.Right) {
				return
			}
			in := m.newInstance(lengths[min(1, len(lengths)-1)])
			in.draw(designs[3], 1)
			special = in.specialization(e.Left)
		})
	})
	return special, err
}

func (in *instance) specialization(printed node) Specialization {
	d := in.domain()
	r := in.newReducer(false)
	r.reals, r.assumed = d, nil
	for _, v := range in.lawful {
		l, _ := in.law(v)
		l.values = mapped(l.values, in.written)
		r.requireValid(l, v)
	}
	d = r.domain()
	evaluate := func(e node) node { return in.at(in.written(e), in.outcomes[0]) }
	left := evaluate(printed)
	return func(right node) indefinite.Equation {
		e := indefinite.Equation{Left: left, Domain: d}
		if limits.Attempt(func() { e.Right = evaluate(right) }) != nil {
			e.Right = exprtree.New(exprtree.Div, num(0), num(0))
		}
		return e
	}
}
