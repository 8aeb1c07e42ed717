package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/poly"
)

func number(n int) node { return exprtree.Int(n) }

func logOf(a node) node { return exprtree.New(exprtree.Log, a) }

// signed returns e for a positive direction, and −e for a negative one.
func signed(direction int, e node) node {
	if direction < 0 {
		return build.Neg(e)
	}
	return e
}

func hasUnknown(e node) bool { return e.Has(exprtree.Apply, exprtree.Index, exprtree.Opaque) }

func isConstant(e node) bool { return len(exprtree.Free(e)) == 0 && !hasUnknown(e) }

func calls(e node, name string) bool { return e.Op() == exprtree.Call && e.Name() == name }

// isRational reports whether e is made of symbols and numbers by the four operations and whole powers.
func isRational(e node) bool {
	switch e.Op() {
	case exprtree.Number, exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div:
		return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !isRational(arg) })
	case exprtree.Pow:
		n, ok := e.Arg(1).Rat()
		return ok && n.IsInt() && isRational(e.Arg(0))
	}
	return false
}

// isAlgebraic reports whether e is made of symbols and constants by the four operations and roots.
func isAlgebraic(e node) bool {
	switch e.Op() {
	case exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div, exprtree.Sqrt:
		return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !isAlgebraic(arg) })
	case exprtree.Pow:
		if _, isNumber := e.Arg(1).Rat(); isNumber {
			return isAlgebraic(e.Arg(0))
		}
	}
	return isConstant(e)
}

// outside returns the nodes of e that pass a test, and stand in no binder and in no case, the innermost first.
func outside(e node, test func(node) bool) (found []node) {
	if !e.Op().Binds() && e.Op() != exprtree.Cases {
		for _, arg := range e.Args() {
			found = append(found, outside(arg, test)...)
		}
	}
	if test(e) {
		found = append(found, e)
	}
	return found
}

func binders(e node) (found []node) {
	for _, b := range outside(e, func(n node) bool { return n.Op().Binds() }) {
		if !slices.ContainsFunc(found, b.Same) {
			found = append(found, b)
		}
	}
	return found
}

// elementary returns e with each function that has a definition written out, but the arcsine, whose derivative is simpler as it is.
func elementary(e node) node {
	e = e.Map(elementary)
	switch f, ok := function.Of(e); {
	case e.Op() == exprtree.Gamma:
		return exprtree.New(exprtree.Factorial, build.Minus(e.Arg(0), number(1)))
	case ok && f.Definition != nil && !calls(e, "asin") && inspect.Size(e) < maxWrittenOut:
		return elementary(f.Definition(e.Args()...))
	}
	return e
}

// maxWrittenOut bounds the calls that are written out, since a definition may repeat its argument.
const maxWrittenOut = 400

func isFloor(e node) bool { return calls(e, function.Floor) }

// derivative returns that of e in x, as far as the rules for elementary functions and for the ends of an integral reach.
// It has a value wherever e is smooth.
func derivative(e node, x string) (node, bool) {
	if !e.Uses(x) {
		return number(0), true
	}
	args := e.Args()
	slopes := make([]node, len(args))
	for i, arg := range args {
		var ok bool
		if slopes[i], ok = derivative(arg, x); !ok && (e.Op() != exprtree.Integral || i > 0) {
			return nil, false
		}
	}
	switch e.Op() {
	case exprtree.Symbol:
		return number(1), true
	case exprtree.Add:
		return build.Plus(slopes...), true
	case exprtree.Neg:
		return build.Neg(slopes[0]), true
	case exprtree.Mul:
		terms := make([]node, len(args))
		for i := range args {
			terms[i] = build.TimesDefined(slices.Concat(args[:i], slopes[i:i+1], args[i+1:])...)
		}
		return build.Plus(terms...), true
	case exprtree.Div:
		return build.Minus(build.Over(slopes[0], args[1]), build.TimesDefined(slopes[1], build.Over(e, args[1]))), true
	case exprtree.Pow:
		return powerRule(e, slopes[0], slopes[1]), true
	case exprtree.Integral:
		value := func(end int) node { return build.TimesDefined(slopes[end], build.At(args[0], e.Name(), args[end])) }
		return build.Minus(value(2), value(1)), e.Name() == x || !args[0].Uses(x)
	}
	if f, ok := function.Of(e); ok && f.Derivative != nil && !f.Jumps && e.Op() != exprtree.Abs {
		return build.TimesDefined(elementary(f.Derivative(args[0])), slopes[0]), true
	}
	return nil, false
}

// Slope returns the derivative of e in x. If e is an absolute value or an extremum, it is a one-sided one at the corner.
func Slope(e *exprtree.Expr, x string) (*exprtree.Expr, bool) {
	if e.Op() != exprtree.Abs && e.Op() != exprtree.Max && e.Op() != exprtree.Min {
		return derivative(e, x)
	}
	a, b := e.Arg(0), build.Neg(e.Arg(0))
	if e.Op() != exprtree.Abs {
		b = e.Arg(1)
	}
	ofA, hasA := Slope(a, x)
	ofB, hasB := Slope(b, x)
	if !hasA || !hasB {
		return nil, false
	} else if e.Op() == exprtree.Min {
		a, b = b, a
	}
	return exprtree.New(exprtree.Cases, exprtree.New(exprtree.Less, b, a), ofA, ofB), true
}

func powerRule(e, ofBase, ofExponent node) node {
	base, exponent := e.Arg(0), e.Arg(1)
	if n, ok := exponent.Rat(); ok {
		return build.TimesDefined(exponent, build.Power(base, exprtree.Num(n.Sub(poly.Int(1)))), ofBase)
	}
	return build.TimesDefined(e, build.Plus(build.TimesDefined(ofExponent, logOf(base)), build.TimesDefined(ofBase, build.Over(exponent, base))))
}
