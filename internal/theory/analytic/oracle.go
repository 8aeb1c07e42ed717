package analytic

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/inequality"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/series"
)

// An oracle says which relations a claim's domain implies. It puts x + iy for each complex symbol, and asks the theory of order.
type oracle struct {
	Claim
	ctx   context.Context
	meter *limits.Meter
	reals *sorts.Domain // once it is needed
	err   error         // the first internal one
}

// questionWork is the budget of one question, and questionCost what it is charged, since most are settled at once.
const (
	questionWork = 40_000
	questionCost = 8_000
)

func newOracle(ctx context.Context, c Claim, meter *limits.Meter) *oracle {
	return &oracle{Claim: c, ctx: ctx, meter: meter}
}

// domain returns the conditions on the real and imaginary parts. One that cannot be written so is left out, which only loses answers.
func (o *oracle) domain() sorts.Domain {
	if o.reals == nil {
		d, _ := o.onRealLine()
		o.reals = &d
		for _, condition := range o.Domain.Relations() {
			if left, right, ok := o.realSides(condition); ok && o.usesComplexSymbol(condition) {
				d = d.With(sorts.Relation{Condition: condition.With(left, right)})
			}
		}
	}
	return *o.reals
}

// realSides returns those of a relation between real values, in real symbols. For u ≠ v they are |u − v|² and 0.
func (o *oracle) realSides(condition node) (left, right node, ok bool) {
	l, isLeftSplit := o.split(condition.Arg(0))
	r, isRightSplit := o.split(condition.Arg(1))
	if isReal := l.im == nil && r.im == nil; !isReal && condition.Op() == exprtree.NotEqual {
		return l.plus(r.neg()).norm(), exprtree.Int(0), isLeftSplit && isRightSplit
	}
	return orZero(l.re), orZero(r.re), isLeftSplit && isRightSplit && l.im == nil && r.im == nil
}

// implies reports whether an equation or an inequality is proved, at every point of the domain.
func (o *oracle) implies(condition node) bool {
	d := o.domain()
	left, right, ok := o.realSides(condition)
	switch {
	case !ok:
		return false
	case condition.Op() == exprtree.Equal && left.Same(right):
		return true
	case slices.ContainsFunc(d.Relations(), condition.With(left, right).Same):
		return true
	case o.meter.Spend(questionCost) != nil:
		return false
	}
	var found series.Comparison
	var err error
	if condition.Op() == exprtree.Equal {
		found, err = series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: questionWork}.Compare(o.ctx, left, right)
	} else {
		kind := map[exprtree.Op]relation.Kind{exprtree.Less: relation.Less, exprtree.LessEq: relation.LessEq}[condition.Op()]
		var answer verdict.Finding
		answer, err = inequality.Compare(o.ctx, verdict.Claim{Left: left, Right: right, Relation: kind, Domain: d, Budget: questionWork})
		found = answer.Comparison.Comparison
	}
	if errors.Is(err, bug.Err) && o.err == nil {
		o.err = err
	}
	return err == nil && found.Outcome == series.Equal && len(found.Added) == 0
}

// parts are the real and imaginary parts of a formula. One that is nil is 0.
type parts struct{ re, im node }

func orZero(e node) node {
	if e == nil {
		return exprtree.Int(0)
	}
	return e
}

func sumOf(a, b node) node {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return exprtree.New(exprtree.Add, a, b)
}

func combined(op exprtree.Op, args ...node) node {
	if slices.Contains(args, nil) {
		return nil
	}
	return exprtree.New(op, args...)
}

func (a parts) neg() parts         { return parts{combined(exprtree.Neg, a.re), combined(exprtree.Neg, a.im)} }
func (a parts) conjugate() parts   { return parts{a.re, a.neg().im} }
func (a parts) plus(b parts) parts { return parts{sumOf(a.re, b.re), sumOf(a.im, b.im)} }
func (a parts) norm() node         { return orZero(a.times(a.conjugate()).re) }

func (a parts) times(b parts) parts {
	return parts{
		sumOf(combined(exprtree.Mul, a.re, b.re), combined(exprtree.Neg, combined(exprtree.Mul, a.im, b.im))),
		sumOf(combined(exprtree.Mul, a.re, b.im), combined(exprtree.Mul, a.im, b.re)),
	}
}

func (a parts) inverse() parts {
	if a.im == nil {
		return parts{re: exprtree.New(exprtree.Div, exprtree.Int(1), orZero(a.re))}
	}
	return a.conjugate().times(parts{re: a.norm()}.inverse())
}

// split returns the parts of a formula. It is false for a function that it cannot split, or that may not be real at a real argument.
func (o *oracle) split(e node) (p parts, ok bool) {
	const largest, highest = 400, 6
	if _, isNumber := e.Rat(); isNumber || e.Op() == exprtree.Pi {
		return parts{re: e}, true
	}
	args := make([]parts, len(e.Args()))
	for i, arg := range e.Args() {
		if args[i], ok = o.split(arg); !ok || inspect.Size(orZero(args[i].re), orZero(args[i].im)) > largest {
			return p, false
		}
	}
	switch e.Op() {
	case exprtree.Symbol:
		if !o.isComplex(e.Name()) {
			return parts{re: e}, true
		}
		return parts{e, exprtree.Sym(exprtree.Fresh(e.Name()+"_im", append(o.Domain.Relations(), o.Left, o.Right)...))}, true
	case exprtree.Imaginary:
		return parts{im: exprtree.Int(1)}, true
	case exprtree.Neg:
		return args[0].neg(), true
	case exprtree.Add, exprtree.Mul:
		p = args[0]
		for _, arg := range args[1:] {
			if e.Op() == exprtree.Add {
				p = p.plus(arg)
			} else {
				p = p.times(arg)
			}
		}
		return p, true
	case exprtree.Div:
		return args[0].times(args[1].inverse()), true
	case exprtree.Exp:
		size := parts{re: exprtree.New(exprtree.Exp, orZero(args[0].re))}
		if args[0].im == nil {
			return size, true
		}
		return size.times(parts{exprtree.New(exprtree.Cos, args[0].im), exprtree.New(exprtree.Sin, args[0].im)}), true
	case exprtree.Abs:
		if args[0].im == nil {
			return parts{re: e.With(orZero(args[0].re))}, true
		}
		return parts{re: exprtree.New(exprtree.Sqrt, args[0].norm())}, true
	case exprtree.Pow:
		q, _ := e.Arg(1).Rat()
		if k, ok := q.Int(); ok && k != 0 && max(k, -k) <= highest && sorts.IsIntegerValued(e.Arg(1), sorts.Domain{}) {
			p = args[0]
			for range max(k, -k) - 1 {
				p = p.times(args[0])
			}
			if k < 0 {
				p = p.inverse()
			}
			return p, true
		}
	}
	return o.splitCall(e, args)
}

func (o *oracle) splitCall(e node, args []parts) (parts, bool) {
	switch {
	case function.Is(e, function.Re):
		return parts{re: args[0].re}, true
	case function.Is(e, function.Im):
		return parts{re: args[0].im}, true
	case function.Is(e, function.Conjugate):
		return args[0].conjugate(), true
	case len(args) == 0 || slices.ContainsFunc(args, func(p parts) bool { return p.im != nil }):
		return parts{}, false
	}
	reals := make([]node, len(args))
	for i, arg := range args {
		reals[i] = orZero(arg.re)
	}
	switch e.Op() {
	case exprtree.Sin, exprtree.Cos, exprtree.Tan, exprtree.Atan, exprtree.Sinh, exprtree.Cosh, exprtree.Tanh, exprtree.Erf, exprtree.Gamma:
		return parts{re: e.With(reals...)}, true
	case exprtree.Pow, exprtree.Sqrt, exprtree.Log:
		return parts{re: e.With(reals...)}, !o.usesComplexSymbol(e) && o.implies(exprtree.New(exprtree.LessEq, exprtree.Int(0), e.Arg(0)))
	}
	return parts{}, false
}
