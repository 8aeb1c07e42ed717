package series

import (
	"context"
	"errors"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/sorts"
)

// A Simplification is a formula as a person would write it.
type Simplification struct {
	Formula *exprtree.Expr
	Added   []string // the conditions under which it and the original have a value
	Special []string // the value of the original where only it has one, such as "where r = 1 it is n + 1"
}

// Simplify works out e. The result is read back and compared with e in every
// region. Where one formula does not serve them all, it has cases; a degenerate
// value of the reals is stated apart.
//
// The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
func (d Domain) Simplify(ctx context.Context, e *exprtree.Expr) (Simplification, error) {
	p, err := d.prover(e)
	if err != nil {
		return Simplification{}, err
	}
	found, err := p.Simplify(ctx, e)
	if err != nil {
		return Simplification{}, err
	}
	out := Simplification{Formula: found.Formula, Added: sorts.Strings(found.Added)}
	var values []crosscheck.SpecialValue
	for _, special := range found.Special {
		out.Special = append(out.Special, "where "+special.Where.String()+" it is "+special.Value.String())
		values = append(values, crosscheck.SpecialValue{Where: special.Where, Value: special.Value})
	}
	_, err = examiner(p).Simplification(ctx, e, found.Formula, values, found.Added...)
	if errors.Is(err, crosscheck.ErrDoubt) {
		return Simplification{}, fmt.Errorf("%w: %w", ErrUnable, err)
	} else if err != nil {
		return Simplification{}, err
	}
	return out, nil
}
