package analytic

import (
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// A multiple is a term of a linear form over the rationals.
type multiple struct {
	coef poly.Rat
	of   node // nil for 1
}

func rationalOf(e node) (q poly.Rat, ok bool) {
	form, _ := linearTerms(e, poly.Int(1))
	for _, m := range form {
		if q = q.Add(m.coef); m.of != nil {
			return q, false
		}
	}
	return q, true
}

// linearFormOf is false for a formula with a rational term other than 0.
func linearFormOf(e node) (form []multiple, ok bool) {
	terms, constant := linearTerms(e, poly.Int(1))
	for _, m := range terms {
		if m.of != nil {
			form = append(form, m)
		}
	}
	return form, constant.IsZero()
}

func linearTerms(e node, coef poly.Rat) (form []multiple, constant poly.Rat) {
	if q, ok := e.Rat(); ok {
		return []multiple{{coef: coef.Mul(q)}}, coef.Mul(q)
	}
	switch e.Op() {
	case exprtree.Neg:
		return linearTerms(e.Arg(0), coef.Neg())
	case exprtree.Add:
		for _, arg := range e.Args() {
			own, c := linearTerms(arg, coef)
			form, constant = append(form, own...), constant.Add(c)
		}
		return form, constant
	case exprtree.Div:
		if q, ok := e.Arg(1).Rat(); ok && !q.IsZero() {
			return linearTerms(e.Arg(0), coef.Quo(q))
		}
	case exprtree.Mul:
		var rest []node
		for _, arg := range e.Args() {
			if q, ok := arg.Rat(); ok {
				coef = coef.Mul(q)
			} else {
				rest = append(rest, arg)
			}
		}
		if len(rest) <= 1 {
			return linearTerms(build.Times(rest...), coef)
		}
		e = build.Times(rest...)
	}
	return []multiple{{coef, e}}, constant
}

// unitOf returns e^(2iθ) for an angle θ whose tangent or sine is given, or e²ᵘ for a logarithm u, with which of the two it is.
func unitOf(e node) (unit node, isAngle bool) {
	if e.Op() == exprtree.Pi {
		return exprtree.Int(1), true
	}
	f, ok := function.Of(e)
	if !ok {
		return nil, false
	}
	angle := map[string]function.Formula{
		"atan": "(1 + %i*z)/(1 - %i*z)", "acot": "(z + %i)/(z - %i)", "asin": "(%i*z + sqrt(1 - z^2))^2", "acos": "(z + %i*sqrt(1 - z^2))^2",
	}[f.Name]
	logarithm := map[string]function.Formula{
		"log": "z^2", "atanh": "(1 + z)/(1 - z)", "asinh": "(z + sqrt(z^2 + 1))^2", "acosh": "(z + sqrt(z + 1)*sqrt(z - 1))^2",
	}[f.Name]
	if angle+logarithm == "" {
		return nil, false
	}
	return (angle + logarithm).With("z", e.Arg(0)), angle != ""
}

// byAlgebraicNumbers proves an equation between algebraic numbers, or between rational multiples of their arctangents or their logarithms.
// A whole multiple of the difference of those is a logarithm of 1, and so it is 0 if it is small.
func (c Claim) byAlgebraicNumbers(ctx context.Context, principal bool) (rule proof.Rule, ok bool) {
	if c.isAlgebraicZero(ctx, c.difference(), principal) {
		return proof.Separation, true
	}
	form, ok := linearFormOf(c.difference())
	scale := poly.Int(1)
	for _, m := range form {
		scale = scale.Mul(m.coef.Mul(scale).Den())
	}
	var factors []node
	kinds := map[bool]bool{}
	for _, m := range form {
		unit, isAngle := unitOf(m.of)
		if kinds[isAngle] = true; unit == nil {
			return rule, false
		}
		factors = append(factors, exprtree.New(exprtree.Pow, unit, exprtree.Num(m.coef.Mul(scale))))
	}
	return proof.LogarithmOfOne, ok && len(kinds) == 1 && c.isBelow(ctx, build.Times(exprtree.Num(scale), c.difference()), 1, scale.Bits(), principal) &&
		c.isAlgebraicZero(ctx, exprtree.Minus(build.Times(factors...), exprtree.Int(1)), true)
}
