// Package crosscheck gives a second opinion on each result of the prover, from the values that package ball finds.
//
// It agrees, disagrees, doubts or abstains. Each method returns whether it agrees, a disagreement as an
// error that wraps bug.Err, and a doubt as one that wraps ErrDoubt. The only other error is the context's.
package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

type node = *exprtree.Expr

// ErrDoubt reports estimates that speak against a result, and none for it. They may be what is wrong, so it shows no bug.
var ErrDoubt = errors.New("the second opinion doubts the result")

// doubt returns the error for two values that seem to differ.
func doubt(at point, r reading) error {
	return fmt.Errorf("%w: %sits estimate is %s, against %s", ErrDoubt, at.where(), spell(r.values[0]), spell(r.values[1]))
}

// An Examiner examines the results on one domain.
type Examiner struct {
	Domain sorts.Domain
	Budget int // that the prover had; 0 is the default
}

type offKey struct{}

// Off returns a context in which every examination abstains, so that a test can judge the prover alone.
func Off(ctx context.Context) context.Context { return context.WithValue(ctx, offKey{}, true) }

// An examination is the work on one result.
type examination struct {
	ctx        context.Context
	meter      *limits.Meter
	budget     int  // that is left
	starved    bool // a point has run out of its part of it
	endsEarly  bool // a side had no value at large integers
	options    ball.Options
	evaluators map[setting]*ball.Evaluator
	appeals    [different + 1]int // by the finding that was appealed
}

// A setting is a way to evaluate.
type setting struct {
	precision int
	method    ball.Method
}

// begin is false if the examination is switched off.
func (x Examiner) begin(ctx context.Context) (*examination, bool) {
	return &examination{
		ctx: ctx, meter: limits.NewMeter(ctx, 0), budget: cmp.Or(x.Budget, limits.Work) / limits.CrossCheckShare,
		options: ball.Options{Domain: x.Domain}, evaluators: map[setting]*ball.Evaluator{},
	}, ctx.Value(offKey{}) == nil
}

// within runs a part of the examination on so much of what is left of the budget.
func (ex *examination) within(work int, run func()) {
	work = min(work, ex.budget)
	ex.meter.Reset(work)
	run()
	ex.budget -= work - ex.meter.Left()
}

func (ex *examination) evaluator(s setting) *ball.Evaluator {
	if ex.evaluators[s] == nil {
		options := ex.options
		options.Precision, options.Method = s.precision, s.method
		ex.evaluators[s] = ball.NewEvaluator(ex.meter, options)
	}
	return ex.evaluators[s]
}

// A point gives each symbol a value, in which the symbols before it may stand.
type point []exprtree.Definition

func (p point) String() string {
	var words []string
	for _, d := range p {
		name := d.Name
		if len(d.Params) > 0 {
			name += "(" + strings.Join(d.Params, ", ") + ")"
		}
		words = append(words, name+" = "+d.Value.String())
	}
	return strings.Join(words, ", ")
}

// where returns the words that start a message about the point.
func (p point) where() string {
	if len(p) == 0 {
		return ""
	}
	return "at " + p.String() + ", "
}

// values evaluates formulas at a point.
func (ex *examination) values(s setting, at point, formulas ...node) (values []ball.Value, err error) {
	ev := ex.evaluator(s)
	for _, d := range at {
		x, err := ev.Value(d.Value)
		if err != nil {
			return nil, arith.ErrNoRule
		}
		ev.Set(d.Name, x)
	}
	values = make([]ball.Value, len(formulas))
	for i, e := range formulas {
		if values[i], err = ev.Value(e); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// mapped returns the formulas with f applied to each.
func mapped(formulas []node, f func(node) node) []node {
	out := slices.Clone(formulas)
	for i, e := range out {
		out[i] = f(e)
	}
	return out
}
