package field

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// A gaussCase is a classical value of ₂F₁(a, b; c; z). The sources are formulas of the DLMF.
type gaussCase struct{ when, is function.Formula }

var gaussCases = [...]gaussCase{
	{"b = a + 1/2 & c = 1/2", "((1 + sqrt(z))^(-2*a) + (1 - sqrt(z))^(-2*a))/2"},                         // 15.4.11
	{"b = a + 1/2 & c = 3/2", "((1 + sqrt(z))^(1 - 2*a) - (1 - sqrt(z))^(1 - 2*a))/((2 - 4*a)*sqrt(z))"}, // 15.4.9
	{"b = a + 1/2 & c = 2*a + 1", "(2/(1 + sqrt(1 - z)))^(2*a)"},                                         // 15.4.17
	{"b = a + 1/2 & c = 2*a", "(2/(1 + sqrt(1 - z)))^(2*a - 1)/sqrt(1 - z)"},                             // 15.4.18
	{"b = -a & c = 1/2", "cos(2*a*asin(sqrt(z)))"},                                                       // 15.4.12
	{"b = 1 - a & c = 1/2", "cos((2*a - 1)*asin(sqrt(z)))/sqrt(1 - z)"},                                  // 15.4.14
	{"b = 1 - a & c = 3/2", "sin((2*a - 1)*asin(sqrt(z)))/((2*a - 1)*sqrt(z))"},                          // 15.4.16
	{"z = -1 & c = a - b + 1", "gamma(c)*gamma(a/2 + 1)/(gamma(a + 1)*gamma(a/2 - b + 1))"},              // 15.4.26
	{"z = 1/2 & c = (a + b + 1)/2", "sqrt(pi)*gamma(c)/(gamma((a + 1)/2)*gamma((b + 1)/2))"},             // 15.4.28
	{"z = 1/2 & b = 1 - a", "2^(1 - c)*sqrt(pi)*gamma(c)/(gamma((a + c)/2)*gamma((c - a + 1)/2))"},       // 15.4.30
}

// byClosedForm writes a hypergeometric function with simpler ones. Like a representation, it is a last resort.
func (f *field) byClosedForm(c call) (value, bool) {
	upper, lower, z, ok := function.HypergeometricParts(c.Call(build.Parameters(len(c.args))...))
	if f.mayWiden = f.mayWiden || ok; !ok || !f.expands {
		return value{}, false
	}
	// A parameter that exceeds a lower one by a whole number makes a polynomial factor of the terms, which θ = z·d/dz takes out.
	for i := range upper {
		for j := range lower {
			if n, ok := f.sub(c.args[i], c.args[len(upper)+j]).int(); ok && n > 0 && n <= maxShift {
				return f.rewrite(c, proof.Contiguity, loweredOnce(upper, lower, z, i), true)
			}
		}
	}
	switch c.Name {
	case "hyp0f1":
		return f.atHalfOrder(c)
	case "hyp2f1":
		for _, args := range [][]value{c.args, {c.args[1], c.args[0], c.args[2], c.args[3]}} {
			if formula := f.gaussFormula(args); formula != "" {
				if v, ok := f.rewrite(call{c.Function, args}, proof.SpecialValue, formula.With("a b c z", build.Parameters(len(args))...), true); ok {
					return v, true
				}
			}
		}
	}
	return value{}, false
}

// loweredOnce returns F(a) as F(a − 1) + z·F′(a − 1)/(a − 1), for the upper parameter i.
func loweredOnce(upper, lower []node, z node, i int) node {
	shifted := func(params []node, by int) (out []node) {
		for _, p := range params {
			out = append(out, exprtree.New(exprtree.Add, p, exprtree.Int(by)))
		}
		return out
	}
	below := slices.Replace(slices.Clone(upper), i, i+1, shifted(upper[i:i+1], -1)...)
	slope := exprtree.Join(exprtree.Mul, append(without(upper, i), z, function.Hypergeometric(shifted(below, 1), shifted(lower, 1), z))...)
	return exprtree.New(exprtree.Add, function.Hypergeometric(below, lower, z), exprtree.New(exprtree.Div, slope, exprtree.Join(exprtree.Mul, lower...)))
}

// atHalfOrder returns ₀F₁ at half an odd integer, where it is elementary and even in √z.
func (f *field) atHalfOrder(c call) (v value, ok bool) {
	b, isNumber := c.args[0].rat()
	shift, ok := b.Sub(ratio(1, 2)).Int()
	switch {
	case !isNumber || !ok || max(shift, -shift) > maxShift:
		return value{}, false
	case shift < 0:
		return f.rewrite(c, proof.Contiguity, solvedRecurrence(c, c.Recurrences[0], 0), true)
	case shift > 1:
		return f.rewrite(c, proof.Contiguity, solvedRecurrence(c, c.Recurrences[0], 2), true)
	}
	ok = f.try(func() {
		formula, root := [...]function.Formula{"cosh(2*r)", "sinh(2*r)/(2*r)"}[shift], f.anyRoot(c.args[1])
		v = f.within(formula.With(""), environment{"r": root}, true)
		f.record(proof.SpecialValue, c.Call(f.trees(c.args)...), formula.With("r", f.tree(root)))
	})
	return v, ok
}

// gaussFormula returns ₂F₁(a, b; c; z) as a classical value, or as a step towards an elementary one where a or c − a is a positive integer.
func (f *field) gaussFormula(args []value) function.Formula {
	for _, known := range gaussCases {
		if f.holds(known.when, build.Named("a b c z", args)) {
			return known.is
		}
	}
	b, isRational := args[1].rat()
	c, ok := args[2].rat()
	a, isWhole := args[0].int()
	_, isOtherWhole := args[1].int()
	excess, isReducible := f.sub(args[2], args[0]).int()
	switch {
	case !isRational || !ok || max(b.Abs().Float64(), c.Abs().Float64()) > maxShift || isWhole && a > maxShift:
		return ""
	case !isWhole && !isOtherWhole && isReducible && excess > 0:
		return "(1 - z)^(c - a - b)*hyp2f1(c - a, c - b, c, z)" // Euler's transformation
	case !isWhole || isOtherWhole && b.Cmp(poly.Int(a)) < 0:
		return ""
	case a > 1:
		return "((c - a + 1)*hyp2f1(a - 2, b, c, z) + (2*a - 2 - c + (b - a + 1)*z)*hyp2f1(a - 1, b, c, z))/((a - 1)*(1 - z))" // 15.5.11
	}
	return unitFormula(b, c)
}

// unitFormula is gaussFormula for a = 1, where the contiguous relations have only two terms.
func unitFormula(b, c poly.Rat) function.Formula {
	const (
		lowerC       = "(c - 1)*(1 - (1 - z)*hyp2f1(1, b, c - 1, z))/((c - 1 - b)*z)"
		largestIndex = 8
	)
	one, gap := poly.Int(1), c.Sub(b)
	wanted := one // of c − b
	switch q, _ := b.Den().Int(); {
	case c.IsInt() && !b.IsInt():
		return lowerC
	case b.IsInt() && c.Den().Is(2):
		wanted = ratio(1, 2)
	case !gap.IsInt() || q > largestIndex:
		return ""
	}
	switch {
	case gap.Cmp(wanted) > 0:
		return lowerC
	case gap.Cmp(wanted) < 0:
		return "(c - (c - b)*z*hyp2f1(1, b, c + 1, z))/(c*(1 - z))"
	case b.Cmp(one) > 0:
		return "(c - 1)*(hyp2f1(1, b - 1, c - 1, z) - 1)/((b - 1)*z)"
	case b.Sign() <= 0:
		return "1 + b*z/c*hyp2f1(1, b + 1, c + 1, z)"
	case !wanted.Is(1):
		return "asin(sqrt(z))/(sqrt(z)*sqrt(1 - z))"
	}
	// Every q-th term of the logarithmic series, by roots of unity.
	return function.Formula(fmt.Sprintf("-b*z^(-b)*sum(exp(-2*pi*%%i*j*b)*log(1 - exp(2*pi*%%i*j/%v)*z^(1/%[1]v)), j, 0, %[1]v - 1)", b.Den()))
}
