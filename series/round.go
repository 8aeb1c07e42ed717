package series

import (
	"context"

	"example.org/verify/exprtree"
)

// Round returns a formula without symbols to so many significant digits,
// correctly rounded. The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
func (d Domain) Round(ctx context.Context, e *exprtree.Expr, digits int) (string, error) {
	p, err := d.prover(e)
	if err != nil {
		return "", err
	}
	text, err := p.Round(ctx, e, digits)
	if err == nil {
		_, err = examiner(p).Rounding(ctx, e, text, digits)
	}
	if err != nil {
		return "", err
	}
	return text, nil
}
