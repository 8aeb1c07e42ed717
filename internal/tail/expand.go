package tail

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
)

// attempt returns the error of a computation that may fail, and passes on those of the meter.
func (r *Ray) attempt(compute func()) error {
	err := arith.Try(compute)
	if err != nil && !arith.IsFailure(err) {
		arith.Fail(err)
	}
	return err
}

func (r *Ray) varies(e node) bool { return e.Uses(r.Variable) }

// expand returns the expansion of a part of the formula.
func (r *Ray) expand(e node) expansion {
	f, ok := r.expanded[e]
	if !ok {
		r.Spend(10)
		f = r.compute(e)
		r.expanded[e] = f
	}
	return f
}

func (r *Ray) compute(e node) (out expansion) {
	if !r.varies(e) {
		return r.constant(r.Constant(e))
	}
	switch e.Op() {
	case exprtree.Symbol:
		return r.variable()
	case exprtree.Neg:
		return r.scaled(r.expand(e.Arg(0)), arith.Int(-1))
	case exprtree.Add:
		return r.add(r.expandAll(e.Args())...)
	case exprtree.Mul:
		return r.mulAll(r.expandAll(e.Args()))
	case exprtree.Div:
		return r.mul(r.expand(e.Arg(0)), r.over(e.Arg(1)))
	case exprtree.Pow:
		return r.pow(e.Arg(0), r.expand(e.Arg(1)))
	case exprtree.Cases:
		return r.expand(r.chosen(e.Args()))
	case exprtree.Sum, exprtree.Product:
		return r.writtenOut(e)
	}
	f, ok := function.Of(e)
	if !ok || len(e.Args()) != f.Arity {
		arith.Fail(arith.ErrNoRule)
	}
	return r.call(f, e.Args())
}

func (r *Ray) expandAll(formulas []node) []expansion {
	all := make([]expansion, len(formulas))
	for i, e := range formulas {
		all[i] = r.expand(e)
	}
	return all
}

func (r *Ray) mulAll(factors []expansion) expansion {
	product := r.constant(arith.Int(1))
	for _, f := range factors {
		product = r.mul(product, f)
	}
	return product
}

// over returns 1/e. It goes into factors and exponents, since an exponential may be too large to expand and its reciprocal small enough to bound.
func (r *Ray) over(e node) expansion {
	switch {
	case !r.varies(e):
		return r.constant(r.Constant(exprtree.New(exprtree.Div, exprtree.Int(1), e)))
	case e.Op() == exprtree.Exp:
		return r.exp(r.scaled(r.expand(e.Arg(0)), arith.Int(-1)))
	case e.Op() == exprtree.Pow:
		return r.pow(e.Arg(0), r.scaled(r.expand(e.Arg(1)), arith.Int(-1)))
	case e.Op() == exprtree.Mul:
		var factors []expansion
		for _, factor := range e.Args() {
			factors = append(factors, r.over(factor))
		}
		return r.mulAll(factors)
	}
	return r.reciprocal(r.expand(e))
}

func (r *Ray) pow(base node, exponent expansion) expansion {
	f := r.expand(base)
	switch {
	case base.Op() == exprtree.Exp && !r.varies(base) && r.Constant(base.Arg(0)).IsReal(): // its logarithm is exact
		return r.exp(r.scaled(exponent, r.Constant(base.Arg(0))))
	case exponent.isConstant():
		return r.power(f, r.values(exponent))
	case f.isConstant():
		return r.raised(r.values(f), exponent)
	case f.isReal && r.sign(f) < 0:
		return r.mul(r.raised(arith.Int(-1), exponent), r.exp(r.mul(exponent, r.log(r.scaled(f, arith.Int(-1))))))
	}
	return r.exp(r.mul(exponent, r.log(f)))
}

// chosen returns the case that applies on the whole ray.
func (r *Ray) chosen(args []node) node {
	for ; len(args) > 1; args = args[2:] {
		if r.holds(args[0]) {
			return args[1]
		}
	}
	if len(args) == 0 {
		arith.Fail(arith.ErrNoRule)
	}
	return args[0]
}

func (r *Ray) holds(condition node) bool {
	gap := func() int { return r.sign(r.sub(r.expand(condition.Arg(1)), r.expand(condition.Arg(0)))) }
	switch condition.Op() {
	case exprtree.And:
		return !slices.ContainsFunc(condition.Args(), func(part node) bool { return !r.holds(part) })
	case exprtree.Less:
		return gap() > 0
	case exprtree.LessEq:
		return gap() >= 0
	case exprtree.Equal:
		return gap() == 0
	case exprtree.NotEqual:
		return gap() != 0
	}
	arith.Fail(arith.ErrNoRule)
	return false
}

// writtenOut expands a short sum or product with fixed bounds.
func (r *Ray) writtenOut(e node) expansion {
	const most = 64
	end := func(bound node) int {
		if r.varies(bound) || bound.Has(exprtree.Infinity) {
			arith.Fail(arith.ErrNoRule)
		}
		n, ok := r.Constant(bound).Int()
		if !ok {
			arith.Fail(arith.ErrNoRule)
		}
		return n
	}
	first, last := end(e.Arg(1)), end(e.Arg(2))
	if last-first > most {
		arith.Fail(arith.ErrNoRule)
	}
	var parts []expansion
	for k := first; k <= last; k++ {
		parts = append(parts, r.expand(e.Arg(0).Subst(map[string]node{e.Name(): exprtree.Int(k)})))
	}
	if e.Op() == exprtree.Product {
		return r.mulAll(parts)
	}
	return r.add(parts...)
}

// call expands a function: by a method of its own, by Taylor's theorem, by a formula, or else by its range.
func (r *Ray) call(f *function.Function, args []node) (out expansion) {
	xs := r.expandAll(args)
	if out, ok := r.elementary(f, xs); ok {
		return out
	}
	moving := slices.IndexFunc(xs, func(x expansion) bool { return !x.isConstant() })
	enclose := func(x value) value {
		values := make([]value, len(xs))
		for i := range xs {
			if values[i] = x; i != moving {
				values[i] = r.values(xs[i])
			}
		}
		return f.Enclose(r.Context, values...)
	}
	if moving < 0 {
		return r.constant(enclose(value{}))
	}
	isAlone := !slices.ContainsFunc(xs[moving+1:], func(x expansion) bool { return !x.isConstant() })
	centre, _ := r.splitConstant(xs[moving])
	isRegular := isAlone && r.isBounded(xs[moving]) && (xs[moving].isReal || f.Name != function.Arg) &&
		r.attempt(func() { r.roughly(func() value { return enclose(arith.Variable(1, 1, centre)) }) }) == nil
	err := r.attempt(func() {
		if isRegular {
			out = r.compose(enclose, xs[moving])
		} else {
			out = r.singular(f, args, xs)
		}
	})
	if err == nil {
		return out
	}
	if errors.Is(err, arith.ErrDomain) || r.attempt(func() { out = r.byRange(f, xs) }) != nil {
		arith.Fail(err)
	}
	return out
}

func (r *Ray) isBounded(f expansion) bool {
	return (len(f.terms) == 0 || f.terms[0].bound.trend() <= 0) && (f.remainder.isZero() || f.remainder.trend() <= 0)
}

// byRange encloses a function on all values of its arguments.
func (r *Ray) byRange(f *function.Function, xs []expansion) expansion {
	c := *r.Context
	c.AlmostEverywhere = false // a sum and a limit see single points
	values := make([]value, len(xs))
	for i, x := range xs {
		values[i] = r.values(x)
	}
	out := r.somewhereIn(f.Enclose(&c, values...))
	r.isPiecewise = true
	return out
}

func (r *Ray) elementary(f *function.Function, xs []expansion) (out expansion, ok bool) {
	switch f.Name {
	case "exp":
		return r.exp(xs[0]), true
	case "log":
		return r.log(xs[0]), true
	case "sqrt":
		return r.power(xs[0], fraction(r.Context, 1, 2)), true
	case "abs":
		return r.abs(xs[0]), true
	case function.Re:
		return r.realPart(xs[0]), true
	case function.Im:
		return r.realPart(r.scaled(xs[0], arith.I().Neg())), true
	case function.Conjugate:
		return r.conjugate(xs[0]), true
	case "sin", "cos":
		if !r.isBounded(xs[0]) {
			return r.wave(xs[0], f.Name == "sin"), true
		}
	case "sign", "heaviside":
		return r.step(f, xs[0]), true
	case function.Floor, function.Ceiling:
		return r.rounded(f, xs[0]), true
	}
	return out, false
}

// step expands a function of the sign of x.
func (r *Ray) step(f *function.Function, x expansion) expansion {
	var sign int
	err := r.attempt(func() { sign = r.sign(x) })
	if err == nil {
		return r.constant(f.Enclose(r.Context, arith.Int(sign)))
	} else if f.Name != "sign" || !x.isReal {
		arith.Fail(err)
	}
	r.isPiecewise = true
	return r.somewhereIn(r.Hull(arith.Int(-1), arith.Int(1)))
}

// rounded expands a floor or a ceiling, which is constant beside an integer, and else within 1 of x.
func (r *Ray) rounded(f *function.Function, x expansion) (out expansion) {
	if !x.isReal {
		arith.Fail(arith.ErrNoRule)
	}
	if r.attempt(func() {
		centre, rest := r.splitConstant(x)
		beside := r.values(x)
		if _, isWhole := centre.Int(); isWhole && r.Upper(r.values(rest)).Log2() <= 0 {
			beside = r.Add(centre, fraction(r.Context, r.sign(rest), 2))
		}
		n, ok := f.Enclose(r.Context, beside).Int()
		if out = r.constant(arith.Int(n)); !ok {
			arith.Fail(arith.ErrWide)
		}
	}) == nil {
		return out
	}
	r.isPiecewise = true
	return r.add(x, r.somewhereIn(r.Hull(value{}, arith.Int(map[string]int{function.Floor: -1, function.Ceiling: 1}[f.Name]))))
}
