package sorts

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// Whether a base may be negative is told by rough interval arithmetic. The answer only chooses between two
// readings of a claim, and the result names the one that it proves, so no verdict rests on the rounding here.

// Floats stand in for orders of magnitude: the variable of a limit outgrows each power of a parameter that formulas have.
const (
	parameterSize = 1e6
	variableSize  = 1e60
)

// An interval holds the values of a formula.
type interval struct{ lo, hi float64 }

func point(x float64) interval { return interval{x, x} }

func anyValue() interval { return interval{math.Inf(-1), math.Inf(1)} }

func (a interval) negated() interval { return interval{-a.hi, -a.lo} }

func (a interval) plus(b interval) interval { return interval{a.lo + b.lo, a.hi + b.hi} }

func (a interval) times(b interval) interval {
	out := interval{math.Inf(1), math.Inf(-1)}
	for _, x := range []float64{a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi} {
		if math.IsNaN(x) { // 0·∞, where ∞ is only an open end
			x = 0
		}
		out = interval{min(out.lo, x), max(out.hi, x)}
	}
	return out
}

func (a interval) abs() interval { return interval{max(a.lo, -a.hi, 0), max(a.hi, -a.lo)} }

// power returns the values of a^b, where b is whole or a is not negative.
func (a interval) power(b interval) interval {
	switch {
	case a.lo >= 0:
		logs := interval{math.Log(a.lo), math.Log(a.hi)}.times(b)
		return interval{math.Exp(logs.lo), math.Exp(logs.hi)}
	case b.lo != b.hi:
		return anyValue()
	case math.Abs(math.Mod(b.lo, 2)) != 1:
		return a.abs().power(b)
	case a.hi <= 0:
		return a.abs().power(b).negated()
	}
	size := a.abs().power(b).hi
	return interval{-size, size}
}

// signs knows the relations of a domain, and the variable that tends to ±∞, if there is one.
type signs struct {
	inequalities []*exprtree.Expr
	variable     string
	direction    float64
}

func newSigns(d Domain, variable string, direction float64) signs {
	s := signs{variable: variable, direction: direction}
	for _, r := range d.Relations() {
		if inspect.IsInequality(r) {
			s.inequalities = append(s.inequalities, r)
		} else if r.Op() == exprtree.Equal {
			s.inequalities = append(s.inequalities, exprtree.New(exprtree.LessEq, r.Args()...), exprtree.New(exprtree.LessEq, r.Arg(1), r.Arg(0)))
		}
	}
	return s
}

// under returns what is known in the body of a binder: its variable is not negative if its bounds are not.
func (s signs) under(binder *exprtree.Expr) signs {
	s.inequalities = slices.DeleteFunc(slices.Clone(s.inequalities), func(r *exprtree.Expr) bool { return r.Uses(binder.Name()) })
	var nonnegative bool
	switch binder.Op() {
	case exprtree.Sum, exprtree.Product:
		nonnegative = !s.mayBeNegative(binder.Arg(1))
	case exprtree.Integral:
		nonnegative = !slices.ContainsFunc(binder.Args()[1:], s.mayBeNegative)
	case exprtree.Laplace:
		nonnegative = true
	}
	if nonnegative {
		s.inequalities = append(s.inequalities, exprtree.New(exprtree.LessEq, exprtree.Int(0), exprtree.Sym(binder.Name())))
	}
	return s
}

func (s signs) mayBeNegative(e *exprtree.Expr) bool { return !(s.values(e).lo >= 0) }

// values encloses those of e, by its parts and by the inequalities that speak of it.
func (s signs) values(e *exprtree.Expr) interval {
	if e.Op() == exprtree.Symbol && e.Name() == s.variable {
		return point(s.direction * variableSize)
	}
	out := s.byParts(e)
	for i, r := range s.inequalities {
		// Each inequality is used once along a path, which ends the recursion.
		rest := signs{inequalities: s.inequalities[i+1:]}
		less, more, gap := r.Arg(0), r.Arg(1), 0.0
		if r.Op() == exprtree.Less {
			gap = 1 / parameterSize
		}
		switch {
		case more.Same(e):
			out.lo = max(out.lo, rest.byParts(less).lo+gap)
		case less.Same(e):
			out.hi = min(out.hi, rest.byParts(more).hi-gap)
		case less.Same(exprtree.New(exprtree.Abs, e)):
			size := rest.byParts(more).hi - gap
			out = interval{max(out.lo, -size), min(out.hi, size)}
		case e.Same(exprtree.Minus(more, less)):
			out.lo = max(out.lo, gap)
		}
	}
	return out
}

func (s signs) byParts(e *exprtree.Expr) interval {
	if x, ok := e.Rat(); ok {
		return point(x.Float64())
	}
	switch e.Op() {
	case exprtree.Symbol:
		return interval{-parameterSize, parameterSize}
	case exprtree.Infinity:
		return point(math.Inf(1))
	case exprtree.Pi:
		return point(math.Pi)
	case exprtree.Add:
		return s.fold(e, interval.plus)
	case exprtree.Mul:
		return s.fold(e, interval.times)
	case exprtree.Div:
		return s.values(e.Arg(0)).times(s.values(e.Arg(1)).power(point(-1)))
	case exprtree.Pow:
		return s.values(e.Arg(0)).power(s.values(e.Arg(1)))
	}
	if len(e.Args()) == 1 {
		return image(e.Op(), s.values(e.Arg(0)))
	}
	return anyValue()
}

func (s signs) fold(e *exprtree.Expr, combine func(a, b interval) interval) interval {
	out := s.values(e.Arg(0))
	for _, arg := range e.Args()[1:] {
		out = combine(out, s.values(arg))
	}
	return out
}

// image encloses the values of a function of one argument on an interval.
func image(op exprtree.Op, x interval) interval {
	increasing := func(f func(float64) float64, x interval) interval { return interval{f(x.lo), f(x.hi)} }
	nonnegative, size := interval{max(x.lo, 0), max(x.hi, 0)}, x.abs()
	switch op {
	case exprtree.Neg:
		return x.negated()
	case exprtree.Abs:
		return size
	case exprtree.Exp:
		return increasing(math.Exp, x)
	case exprtree.Log:
		return increasing(math.Log, nonnegative)
	case exprtree.Sqrt:
		return increasing(math.Sqrt, nonnegative)
	case exprtree.Cosh:
		return increasing(math.Cosh, size)
	case exprtree.Sinh:
		return increasing(math.Sinh, x)
	case exprtree.Tanh:
		return increasing(math.Tanh, x)
	case exprtree.Atan:
		return increasing(math.Atan, x)
	case exprtree.Erf:
		return increasing(math.Erf, x)
	case exprtree.Sin:
		if size.hi <= math.Pi/2 {
			return increasing(math.Sin, x)
		}
		return interval{-1, 1}
	case exprtree.Cos:
		return interval{math.Cos(min(size.hi, math.Pi)), 1}
	}
	return anyValue()
}
