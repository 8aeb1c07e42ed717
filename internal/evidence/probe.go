package evidence

import (
	"slices"

	"example.org/verify/exprtree"
)

// A Probe takes a function of the time to a value, and the function 0 to 0.
type Probe struct {
	Kind  ProbeKind
	Order int            // of the derivative
	Point *exprtree.Expr // the time, which may be ∞, or the value of s
	Scale *exprtree.Expr // what a limit divides by; may be nil
}

// A ProbeKind is a way to take a function to a value.
type ProbeKind uint8

// The kinds of probes.
const (
	AtZero      ProbeKind = iota // the derivative of some order at 0; that of order 0 is the value
	AtPoint                      // the value at a time after 0
	InTheLimit                   // the limit of the quotient by the scale, at 0 from above or at ∞
	Transformed                  // the Laplace transform
)

// Of returns the probe of a function of the time t, not worked out.
func (p Probe) Of(f *exprtree.Expr, t string) *exprtree.Expr {
	at := p.Point
	switch p.Kind {
	case Transformed:
		return exprtree.Named(exprtree.Laplace, t, f, at)
	case InTheLimit:
		side := 1
		if at.Op() == exprtree.Infinity {
			side = 0
		}
		if p.Scale != nil {
			f = exprtree.New(exprtree.Div, f, p.Scale)
		}
		return exprtree.Named(exprtree.Limit, t, f, at, exprtree.Int(side))
	}
	if p.Order > 0 {
		return exprtree.Named(exprtree.Diff, t, f, exprtree.Int(p.Order), at)
	}
	return put(f, t, at)
}

// The highest derivative that is tried, and the most scales.
const (
	maxOrder  = 4
	maxScales = 8
)

// probes lists those to try on a residual, the easiest to check on paper first.
// Where the time 0 is left out, only a limit says what the residual is there.
func (e *Evidence) probes(residual *exprtree.Expr, hasZero bool) (probes []Probe) {
	zero, infinity, t := exprtree.Int(0), exprtree.New(exprtree.Infinity), exprtree.Sym(e.Frame.Time)
	transform := Probe{Kind: Transformed, Point: exprtree.Sym(e.Frame.Frequency)}
	if residual.Has(exprtree.Delta) {
		return []Probe{transform}
	}
	for order := range maxOrder + 1 {
		if hasZero || order > 0 { // a function with a derivative at 0 is continuous there
			probes = append(probes, Probe{Kind: AtZero, Order: order, Point: zero})
		}
		if !hasZero && order == 0 {
			probes = append(probes, Probe{Kind: InTheLimit, Point: zero})
		}
	}
	powers, exponentials := e.scales(residual)
	for _, power := range powers {
		probes = append(probes, Probe{Kind: InTheLimit, Point: zero, Scale: power})
	}
	probes = append(probes, Probe{Kind: AtPoint, Point: exprtree.Int(1)}, Probe{Kind: InTheLimit, Point: infinity})
	scales := slices.Concat([]*exprtree.Expr{t, exprtree.New(exprtree.Pow, t, exprtree.Int(2))}, powers, exponentials)
	for _, exponential := range exponentials {
		for _, power := range powers {
			scales = append(scales, exprtree.New(exprtree.Mul, power, exponential))
		}
	}
	for _, scale := range scales[:min(len(scales), maxScales)] {
		probes = append(probes, Probe{Kind: InTheLimit, Point: infinity, Scale: scale})
	}
	return append(probes, transform)
}

// scales returns the exponentials in a formula, and its powers of the time whose exponent depends on P.
// Under a sum that is the power in the last term.
func (e *Evidence) scales(formula *exprtree.Expr) (powers, exponentials []*exprtree.Expr) {
	t := e.Frame.Time
	include := func(list []*exprtree.Expr, scale *exprtree.Expr) []*exprtree.Expr {
		if len(list) == maxScales/2 || slices.ContainsFunc(list, scale.Same) {
			return list
		}
		return append(list, scale)
	}
	lastTerms := replace(formula, func(n *exprtree.Expr) *exprtree.Expr {
		switch {
		case n.Op() != exprtree.Sum:
			return n
		case isFiniteSum(n):
			return put(n.Arg(0), n.Name(), n.Arg(2))
		}
		return put(n.Arg(0), n.Name(), n.Arg(1))
	})
	for n := range lastTerms.All() {
		switch {
		case n.Op() == exprtree.Exp && n.Uses(t):
			exponentials = include(exponentials, n)
		case n.Op() == exprtree.Pow && n.Arg(0).Uses(t) && n.Arg(1).Uses(e.Frame.Parameter) && !n.Arg(1).Uses(t):
			powers = include(powers, exprtree.New(exprtree.Pow, exprtree.Sym(t), n.Arg(1)))
		}
	}
	return powers, exponentials
}
