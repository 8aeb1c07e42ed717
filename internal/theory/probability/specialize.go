package probability

import (
	"cmp"
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
)

// A Specialization writes the sides of an equation, or of another with the same variables, as they are in one distribution that the facts allow.
type Specialization func(left, right *exprtree.Expr) (indefinite.Equation, bool)

// Specialize returns one for an equation, by which a search can sift its guesses cheaply.
func Specialize(ctx context.Context, e indefinite.Equation, budget int) (special Specialization, err error) {
	err = attempt(func() {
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
	value := evaluate(printed)
	return func(left, right node) (e indefinite.Equation, ok bool) {
		err := attempt(func() {
			e = indefinite.Equation{Left: value, Right: evaluate(right), Domain: d}
			if left != printed {
				e.Left = evaluate(left)
			}
		})
		return e, err == nil && !in.isRandom(e.Left) && !in.isRandom(e.Right)
	}
}
