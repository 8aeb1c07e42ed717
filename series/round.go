package series

import (
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/numeric"
)

// quickShare is the part of the budget, one in so many, on which the exact value is tried first.
const quickShare = 64

// Round returns a formula without symbols to so many significant digits,
// correctly rounded. The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
//
// Only the normal form finds a value to be exactly 0, or a short decimal. Where that form
// is costly, as it is for a long sum or a high power, the formula is enclosed as it stands.
func (d Domain) Round(ctx context.Context, e *exprtree.Expr, digits int) (text string, err error) {
	defer settle(&err)
	p := d.problem(ctx, e)
	var value node
	if p.limited(p.Budget/quickShare, func() { value = p.constant(e) }) != nil {
		if text, err = numeric.Round(ctx, e, digits); err == nil {
			return text, nil
		}
		value = p.constant(e)
	}
	return numeric.Round(ctx, value, digits)
}

// constant returns the normal form of a formula without symbols, for an enclosure.
func (p *problem) constant(e node) node {
	s := p.whole.scope
	s.enclosing, s.fromTheRight, s.ledger = true, true, ledger{}
	f := s.eval(e, nil)
	switch {
	case s.algebraicallyZero(f):
		return exprtree.Int(0)
	case !f.isConstant() || len(s.ledger.provisos) > 0:
		panic(unable{"it holds an unknown function"})
	case !s.isReal(f):
		panic(unable{"its value is not real"})
	}
	return s.numericTree(f)
}
