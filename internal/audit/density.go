package audit

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/function"
)

// A formula that is given as a density, and has the shape of a well-known one, must add up to 1.

// unnormalizedDensity describes a normal, an exponential or a Poisson law that plainly does not.
func (j *judge) unnormalizedDensity() string {
	name := j.left.Expr
	isDensity := name.Op() == exprtree.Apply && slices.Contains([]string{"f", "p", "P"}, strings.Split(name.Name(), "_")[0]) ||
		name.Op() == exprtree.Opaque && strings.ContainsAny(name.Name()[:1], "pPf")
	negative, above, below := factorsOf(j.right.Expr)
	at := slices.IndexFunc(above, func(e node) bool { return e.Op() == exprtree.Exp })
	if !isDensity || negative || at < 0 || hasDoubtfulScope(j.right) {
		return ""
	}
	exponent := above[at].Arg(0)
	scale := quotientOf(slices.Delete(above, at, at+1), below)
	if mass, ok := squaredGaussianMass(scale, exponent); ok {
		if atOne := mass(1); math.Abs(mass(1.7)-1) > 1e-9 && slices.ContainsFunc([]float64{0.5, 1, 2}, func(x float64) bool { return math.Abs(atOne-x) < 1e-9 }) {
			return "it has the shape of a normal density, and its factor and its exponent do not give it the mass 1"
		}
		return ""
	}
	isRate := scale.Same(exprtree.Sym("lambda")) && exponent.Op() == exprtree.Mul && len(exponent.Args()) == 2 && exponent.Arg(0).Same(scale) && name.Uses(exponent.Arg(1).Name())
	isMean := exponent.Op() == exprtree.Symbol && len(below) == 1 && below[0].Op() == exprtree.Factorial &&
		scale.Arg(0).Same(exprtree.New(exprtree.Pow, exponent, below[0].Arg(0)))
	if isRate || isMean {
		return "it has the shape of an exponential or a Poisson law, and its exponent lacks the minus"
	}
	return ""
}

func quotientOf(above, below []node) node {
	top := exprtree.Int(1)
	if len(above) > 0 {
		top = exprtree.Join(exprtree.Mul, above...)
	}
	if len(below) == 0 {
		return top
	}
	return exprtree.New(exprtree.Div, top, exprtree.Join(exprtree.Mul, below...))
}

// squaredGaussianMass returns k²π/c, the square of the integral of k·exp(−c·u²) over u, as a function of the one symbol
// that c and k may have. It reports false if the scale has no π, or the exponent is not minus a multiple of one square.
func squaredGaussianMass(scale, exponent node) (mass func(float64) float64, ok bool) {
	negative, above, below := factorsOf(exponent)
	at := slices.IndexFunc(above, func(e node) bool {
		return e.Op() == exprtree.Pow && e.Arg(1).Is(2) && len(without(exprtree.Free(e), exprtree.Free(scale))) > 0
	})
	if !negative || at < 0 || !scale.Has(exprtree.Pi) {
		return nil, false
	}
	if u := above[at].Arg(0); u.Op() == exprtree.Div {
		below = append(below, u.Arg(1), u.Arg(1))
	} else if u.Op() != exprtree.Add && u.Op() != exprtree.Symbol && function.MatrixOperatorOf(u) == "" {
		return nil, false
	}
	c := quotientOf(slices.Delete(above, at, at+1), below)
	symbols := exprtree.Free(scale, c)
	if len(symbols) > 1 || len(exprtree.Free(scale)) < len(symbols) {
		return nil, false
	}
	return func(x float64) float64 {
		v := &approx.Evaluator{At: approx.Point{strings.Join(symbols, ""): x}}
		return v.Value(scale) * v.Value(scale) * math.Pi / v.Value(c)
	}, true
}
