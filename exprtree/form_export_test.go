package exprtree

import (
	"context"
)

// PlainForm is Form without the shortcuts of summand.go.
func (f Frame) PlainForm(ctx context.Context, e *Expr) (Form, error) {
	x := f.expander(ctx)
	x.plain = true
	form := x.form(e)
	return form, x.err
}

// Derivative differentiates a smooth form by the product rule, term by term.
func (f Form) Derivative() Form {
	var b builder
	for _, family := range f.families {
		for k := family.low; k <= family.high(); k++ {
			b.addTerm(family.at(k).Mul(family.rate.c), family.rate, family.degree+1, k)
			if k > 0 {
				b.addTerm(family.at(k), family.rate, family.degree+1, k-1)
			}
		}
	}
	return b.form()
}
