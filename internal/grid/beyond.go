package grid

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

// The notes on a value that is not what the conventions of the reals give, correctly rounded.
const (
	principalNote = "there is no real value, so principal values are used"
	estimateNote  = "not rigorous: these digits are an estimate, by numerical inversion of a transform"
)

// extend gives a row whose formula has no real value with an enclosure a complex value or an estimate, if there is one.
// The error is the context's.
func (row *Row) extend(ctx context.Context, e *exprtree.Expr, digits int) error {
	const precision, accuracy = 64, 8
	ev := ball.NewEvaluator(limits.NewMeter(ctx, limits.Work/4), ball.Options{Precision: precision, Accuracy: accuracy, FromTheRight: true})
	x, err := ev.Value(e)
	var options ball.Options
	switch {
	case function.CheckValue(e) != nil:
		return nil
	case arith.IsNotReal(err):
		options.Principal = true
	case err != nil && e.Has(exprtree.InverseLaplace):
		options.Inverts = true
	case err == nil && x.IsReal() || err != nil && !e.Has(exprtree.Imaginary):
		return ctx.Err()
	}
	if text, err := ball.RoundComplex(ctx, e, digits, options); err == nil {
		row.real = row.Err
		row.Value, row.Err, row.IsEstimate, row.isPrincipal = text, nil, options.Inverts, options.Principal
	}
	return ctx.Err()
}

// Note says how the value of a row was found, where that needs saying.
func (row Row) Note() string {
	switch {
	case row.IsEstimate:
		return estimateNote
	case row.isPrincipal:
		return principalNote
	}
	return ""
}

// Notes returns those of the rows, each once.
func (t Table) Notes() (notes []string) {
	for _, row := range t.Rows {
		if note := row.Note(); note != "" && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

// keepToReals takes back the principal values, unless the formula has no other. So √x from −1 to 1 lacks a value below 0.
func (t Table) keepToReals() {
	if !slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Err == nil && !row.isPrincipal }) {
		return
	}
	for i, row := range t.Rows {
		if row.isPrincipal {
			t.Rows[i] = Row{At: row.At, Err: row.real}
		}
	}
}
