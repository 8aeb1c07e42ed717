package crosscheck

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/relation"
)

// allows reports whether a relation holds between sides whose difference, left less right, has a sign.
func allows(kind relation.Kind, sign int) bool {
	switch {
	case sign == 0:
		return kind.IsOrder() && !kind.IsStrict()
	case kind == relation.NotEqual:
		return true
	}
	return kind.Ascends() == (sign < 0)
}

// concrete puts the functions of a point into a claim, and returns the rest of the point.
func (c claim) concrete(at []exprtree.Definition) (_ claim, symbols point) {
	free := exprtree.Free(c.formulas()...)
	for _, d := range at {
		if len(d.Params) == 0 && slices.Contains(free, d.Name) {
			symbols = append(symbols, d)
		} else {
			c = c.mapped(d.Apply)
		}
	}
	return c, symbols
}

// order returns the sign of left less right at a point, and how far it can be trusted. It is false where the ball holds 0, or there is none.
func (ex *examination) order(s setting, c claim, at point) (sign int, rigor ball.Rigor, ok bool) {
	values, err := ex.values(s, at, exprtree.Minus(c.left, c.right))
	if err != nil {
		return 0, 0, false
	}
	sign, ok = values[0].Sign()
	return sign, values[0].Rigor, ok
}

// Inequality examines a proof of one at some points. It agrees if the relation holds at one of them, or the sides are the same there and may be, and fails at none.
func (x Examiner) Inequality(ctx context.Context, left, right node, kind relation.Kind, points [][]exprtree.Definition) (agrees bool, err error) {
	ex, on := x.begin(ctx)
	for i := 0; on && i < len(points) && err == nil && ex.budget > 0; i++ {
		c, at := claim{left: left, right: right, conditions: x.Domain.Relations()}.concrete(points[i])
		ex.within(ex.budget/2, func() {
			sign, _, isSigned := ex.order(setting{arith.Machine, ball.Quick}, c, at)
			switch {
			case !isSigned:
				agrees = agrees || allows(kind, 0) && ex.compare(at, comparison{a: c.left, b: c.right}, precisions).finding == same
			case allows(kind, sign):
				agrees = true
			default:
				err = ex.violation(c, kind, at)
			}
		})
	}
	return agrees && err == nil, cmp.Or(ctx.Err(), err)
}

// violation looks into a point at which a proved relation seems to fail.
func (ex *examination) violation(c claim, kind relation.Kind, at point) error {
	if sure, _ := ex.admissible(c.conditions, at); !sure {
		return nil
	}
	if sign, _, ok := ex.order(careful, c, at); ok && !allows(kind, sign) {
		return bug.Errorf("%sthe inequality %v, which was proved, fails", at.where(), relation.Link(c.left, kind, c.right))
	} else if ok {
		return nil
	}
	if r := ex.compare(at, comparison{a: c.left, b: c.right}, precisions); r.finding == different || r.castsDoubt() {
		return doubt(at, r)
	}
	return nil
}

// Counterexample examines the refutation of an inequality: the conditions hold at the witness, the sides have the reported values, and those fail it.
func (x Examiner) Counterexample(ctx context.Context, left, right node, kind relation.Kind, w Witness) (agrees bool, err error) {
	ex, on := x.begin(ctx)
	if !on {
		return false, nil
	}
	c, at := claim{left: left, right: right, conditions: x.Domain.Relations()}.concrete(w.At)
	if w.Left.Same(w.Right) || ex.isTie(w) {
		var fault string
		ex.within(ex.budget, func() { agrees, fault = ex.admissible(c.conditions, at) })
		if fault != "" || allows(kind, 0) && w.Left.Same(w.Right) {
			return false, bug.Errorf("%sthe witness of a refutation fails: %s", at.where(), cmp.Or(fault, "the sides are equal"))
		}
		values := map[string]node{}
		for _, d := range at {
			values[d.Name] = d.Value
		}
		isEqual, err := Examiner{Budget: x.Budget}.Identity(ctx, c.left.Subst(values), c.right.Subst(values))
		return agrees && isEqual && !allows(kind, 0), err
	}
	ex.within(ex.budget, func() {
		if sign, rigor, ok := ex.order(setting{arith.Machine, ball.Quick}, c, at); ok && rigor == ball.Enclosed && allows(kind, sign) {
			err = bug.Errorf("%sthe inequality %v, which was refuted there, holds", at.where(), relation.Link(c.left, kind, c.right))
		}
	})
	if err != nil {
		return false, err
	}
	return x.Witness(ctx, left, right, w)
}

// isTie reports whether the reported values of a witness agree to very many digits.
func (ex *examination) isTie(w Witness) (tied bool) {
	ex.within(ex.budget/2, func() { tied = ex.coincide(w.Left, w.Right) })
	return tied
}
