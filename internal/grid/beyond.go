package grid

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

// The notes on a value that is not what the conventions of the reals give, correctly rounded.
const (
	principalNote = "principal values are used"
	estimateNote  = "not rigorous: these digits are an estimate, by numerical inversion of a transform"
)

// extend gives a row whose formula has no real value with an enclosure a complex value or an estimate, if there is one.
// Unless complex values were asked for, a row that needs principal values keeps its error, and gains only a note. The error is the context's.
func (row *Row) extend(ctx context.Context, e *exprtree.Expr, digits int, wantsComplex bool) error {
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
	switch text, err := ball.RoundComplex(ctx, e, digits, options); {
	case err != nil:
	case options.Principal && !wantsComplex:
		row.Note = "with principal values it would be " + text
	case options.Principal:
		row.Value, row.Err, row.Note = text, nil, principalNote
	case options.Inverts:
		row.Value, row.Err, row.Note, row.IsEstimate = text, nil, estimateNote, true
	default:
		row.Value, row.Err = text, nil
	}
	return ctx.Err()
}

// asksForComplex reports whether a formula, or the point that gave e, has the imaginary unit or a complex symbol.
func asksForComplex(formula, e *exprtree.Expr, domain sorts.Domain) bool {
	isComplex := func(name string) bool { return domain.Is(name, sorts.Complex) }
	return e.Has(exprtree.Imaginary) || slices.ContainsFunc(exprtree.Free(formula), isComplex)
}

// Notes returns those on the values, each once.
func (t Table) Notes() (notes []string) {
	for _, row := range t.Rows {
		if row.Err == nil && row.Note != "" && !slices.Contains(notes, row.Note) {
			notes = append(notes, row.Note)
		}
	}
	return notes
}
