package evidence

import (
	"context"
	"math"
	"math/big"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/poly"
)

// A Loss shows what float64 makes of the general formula, and of its tail form, at one point.
type Loss struct {
	Point
	Value        string // the true one
	Closed, Tail Float
}

// A Float is a value computed in float64.
type Float struct {
	Value  string
	Digits int // how many are right
}

const (
	floatDigits  = 15 // that a float64 always holds
	maxZeroTerms = 8  // at the start of a tail
	// TailTerms is how many terms of the tail are summed in float64.
	TailTerms = 40
)

func (e *Evidence) stabilize(ctx context.Context) error {
	if e.General == nil {
		return nil
	}
	if err := e.findTail(ctx); err != nil || e.Tail == nil {
		return err
	}
	for _, p := range e.numericSamples() {
		for _, time := range []poly.Rat{poly.Int(1).Quo(poly.Int(100)), poly.Int(1), poly.Int(5)} {
			e.measureLoss(ctx, Point{p, e.rates[0], time})
		}
	}
	return nil
}

// findTail guesses that the other terms of the general formula are what its one
// finite sum would take away if it ran to infinity. Then only the rest of that
// series is left, with the other sign. The guess stands only if it is proved.
func (e *Evidence) findTail(ctx context.Context) error {
	var sums []*exprtree.Expr
	for n := range e.General.All() {
		if n.Op() == exprtree.Sum {
			sums = append(sums, n)
		}
	}
	if e.General.Op() != exprtree.Add || len(sums) != 1 {
		return nil
	}
	sum, first := sums[0], sums[0].Arg(2)
	for range maxZeroTerms {
		next, err := e.Assumptions().Simplify(ctx, exprtree.New(exprtree.Add, first, exprtree.Int(1)))
		if e.failed(err) {
			return ctx.Err()
		}
		first = next.Formula
		if zero, err := e.decide(ctx, sum.Arg(0).Subst(map[string]*exprtree.Expr{sum.Name(): first}), exprtree.Int(0)); e.failed(err) || zero != identities.Proved {
			break
		}
	}
	terms := e.General.Args()
	term := terms[slices.IndexFunc(terms, func(term *exprtree.Expr) bool { return term.Has(exprtree.Sum) })]
	tail := replace(term, func(n *exprtree.Expr) *exprtree.Expr {
		if n.Op() == exprtree.Sum {
			return n.With(n.Arg(0), first, exprtree.New(exprtree.Infinity))
		}
		return n
	})
	if tail.Op() == exprtree.Neg {
		tail = tail.Arg(0)
	} else {
		tail = exprtree.New(exprtree.Neg, tail)
	}
	if verdict, err := e.decide(ctx, e.General, tail); !e.failed(err) && verdict == identities.Proved {
		e.Tail = tail
	}
	return ctx.Err()
}

// replace applies f to each node, from the leaves up.
func replace(e *exprtree.Expr, f func(*exprtree.Expr) *exprtree.Expr) *exprtree.Expr {
	return f(e.Map(func(arg *exprtree.Expr) *exprtree.Expr { return replace(arg, f) }))
}

func (e *Evidence) measureLoss(ctx context.Context, p Point) {
	value, err := ball.ParseDecimal(e.value(ctx, e.derived(p.P), p, 2*floatDigits))
	if err != nil || value.IsZero() {
		return
	}
	e.Losses = append(e.Losses, Loss{p, e.value(ctx, e.derived(p.P), p, tableDigits), inFloat(ctx, e.at(e.General, p), value), inFloat(ctx, e.at(e.Tail, p), value)})
}

// inFloat evaluates a constant formula in float64, as it is written. Its exponentials
// are correctly rounded, since the last bit of math.Exp depends on the processor.
func inFloat(ctx context.Context, formula *exprtree.Expr, value poly.Rat) Float {
	x := new(approx.Evaluator).Value(replace(formula, func(n *exprtree.Expr) *exprtree.Expr {
		switch {
		case n.Op() == exprtree.Sum && n.Arg(2).Op() == exprtree.Infinity:
			return n.With(n.Arg(0), n.Arg(1), exprtree.New(exprtree.Add, n.Arg(1), exprtree.Int(TailTerms-1)))
		case n.Op() == exprtree.Exp:
			text, _ := ball.Round(ctx, n, 2*floatDigits)
			if rounded, err := ball.ParseDecimal(text); err == nil {
				return exprtree.Decimal(rounded, text)
			}
		}
		return n
	}))
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Float{Value: "overflow"}
	}
	exact := poly.FromBig(new(big.Rat).SetFloat64(x))
	return Float{ball.RoundRat(exact, tableDigits), agreement(exact, value, floatDigits)}
}
