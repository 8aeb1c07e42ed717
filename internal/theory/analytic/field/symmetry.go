package field

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
)

// A symmetry gives a function by its value where one parameter has the other sign. The sources are sections of the DLMF.
type symmetry struct {
	name, in string
	rule     proof.Rule
	when, is function.Formula
}

const (
	integerOrder = "im(v) = 0 & floor(re(v)) = re(v)"
	wholeDegree  = "im(n) = 0 & floor(re(n)) = re(n) & re(n) >= 0"
	anyDegree    = "im(n) = 0 & floor(re(n)) = re(n)"
)

var symmetries = [...]symmetry{
	{"besselj", "v", proof.SpecialValue, integerOrder, "(-1)^v*besselj(-v, z)"}, // 10.4
	{"bessely", "v", proof.SpecialValue, integerOrder, "(-1)^v*bessely(-v, z)"},
	{"besseli", "v", proof.SpecialValue, integerOrder, "besseli(-v, z)"}, // 10.27
	{"besselk", "v", proof.SpecialValue, "", "besselk(-v, z)"},
	{"besselj", "z", proof.SpecialValue, integerOrder, "(-1)^v*besselj(v, -z)"},  // 10.11
	{"besseli", "z", proof.SpecialValue, integerOrder, "(-1)^v*besseli(v, -z)"},  // 10.34
	{"legendre", "n", proof.SpecialValue, "", "legendre(-n - 1, z)"},             // 14.9
	{"legendre", "z", proof.SpecialValue, wholeDegree, "(-1)^n*legendre(n, -z)"}, // 18.6
	{"chebyshevt", "z", proof.SpecialValue, anyDegree, "(-1)^n*chebyshevt(n, -z)"},
	{"chebyshevu", "z", proof.SpecialValue, anyDegree, "(-1)^n*chebyshevu(n, -z)"},
	{"hermite", "z", proof.SpecialValue, wholeDegree, "(-1)^n*hermite(n, -z)"},
	{"gegenbauer", "z", proof.SpecialValue, wholeDegree, "(-1)^n*gegenbauer(n, a, -z)"},
	{"jacobi", "z", proof.SpecialValue, wholeDegree, "(-1)^n*jacobi(n, b, a, -z)"},
	{"bernoulli", "z", proof.Reflection, wholeDegree, "(-1)^n*bernoulli(n, 1 - z)"},              // 24.4
	{"hyp1f1", "z", proof.Kummer, "", "exp(z)*hyp1f1(b1 - a1, b1, -z)"},                          // 13.2
	{"zeta", "s", proof.Reflection, "", "2*(2*pi)^(s - 1)*sin(pi*s/2)*gamma(1 - s)*zeta(1 - s)"}, // 25.4
}

// bySymmetry makes the leading term of a parameter positive.
func (f *field) bySymmetry(c call) (value, bool) {
	if c.Odd {
		return f.byOddness(c)
	}
	for _, s := range symmetries {
		if s.name != c.Name || c.Name == "zeta" && (len(c.args) > 1 || f.isDiscrete(c.args[0]) && !f.moves(c.args[0])) {
			continue
		}
		rest, offset := c.args[c.Index(s.in)].offset()
		isNegative := rest.leadsNegative() || rest.isZero() && offset.Sign() < 0 && s.in == "z" ||
			c.Name == "bernoulli" && rest.isZero() && offset.Is(1)
		if isNegative && (s.when == "" || f.holds(s.when, build.Named(c.Params, c.args))) {
			if v, ok := f.apply(c, s.rule, s.is); ok {
				return v, true
			}
		}
	}
	return value{}, false
}

// byOddness takes a sign out of an odd entire function, be it known or not.
func (f *field) byOddness(c call) (value, bool) {
	z := c.args[0]
	if z.isZero() {
		return z, true
	}
	sign := integer(-1)
	common, _ := z.num.content()
	i := slices.IndexFunc(f.generators, func(g *generator) bool {
		return g.degree == 2 && g.power.equal(integer(1).num) && common[slices.Index(f.generators, g)] == 1
	})
	if i >= 0 {
		sign = generatorValue(i)
	} else if !z.leadsNegative() {
		return value{}, false
	}
	return f.mul(sign, f.call(c.Function, f.mul(sign, z))), true
}

// byTransformation cancels and sorts the parameters of a hypergeometric function, and writes ₁F₁(a; 2a; z) as ₀F₁ (DLMF 13.6.9).
func (f *field) byTransformation(c call) (value, bool) {
	upper, lower, z, ok := function.HypergeometricParts(c.Call(build.Parameters(len(c.args))...))
	if !ok {
		return value{}, false
	}
	env := build.Bound(c.args)
	if env[z.Name()].isZero() {
		return integer(1), true
	}
	for i, a := range upper {
		if j := slices.IndexFunc(lower, func(b node) bool { return f.equal(env[a.Name()], env[b.Name()]) }); j >= 0 {
			return f.rewrite(c, proof.Definitions, function.Hypergeometric(without(upper, i), without(lower, j), z), false)
		}
	}
	if c.Name == "hyp1f1" && f.equal(f.add(c.args[0], c.args[0]), c.args[1]) {
		return f.apply(c, proof.Kummer, "exp(z/2)*hyp0f1(a1 + 1/2, z^2/16)")
	}
	// Contiguous functions must have their parameters in the same places, so integer parts count last.
	key := func(p node) string {
		rest, offset := env[p.Name()].offset()
		return f.key(rest) + " " + offset.Sub(offset.Floor()).String() + " " + offset.String()
	}
	order := func(a, b node) int { return strings.Compare(key(a), key(b)) }
	if slices.IsSortedFunc(upper, order) && slices.IsSortedFunc(lower, order) {
		return value{}, false
	}
	return f.eval(function.Hypergeometric(slices.SortedFunc(slices.Values(upper), order), slices.SortedFunc(slices.Values(lower), order), z), env), true
}

// byChebyshev writes Tₙ and Uₙ with the powers of either root w of z = (w + 1/w)/2 (DLMF 18.5.1–2).
func (f *field) byChebyshev(c call) (v value, ok bool) {
	if !strings.HasPrefix(c.Name, "chebyshev") || !f.isInteger(c.args[0]) {
		return value{}, false
	}
	formula := function.Formula("(w^n + w^(-n))/2")
	if c.Name == "chebyshevu" {
		formula = "(w^(n + 1) - w^(-n - 1))/(2*(w - z))"
	}
	ok = f.try(func() {
		args := []value{c.args[0], c.args[1], f.joukowskiRoot(c.args[1])}
		if c.Name == "chebyshevu" && !f.isNonzero(f.define("z^2 - 1", "z", c.args[1])) {
			giveUp()
		}
		v = f.define(formula, "n z w", args...)
		f.record(proof.Definitions, c.Call(f.trees(c.args)...), formula.With("n z w", f.trees(args)...))
	})
	return v, ok
}

// joukowskiRoot returns a root w of z = (w + 1/w)/2: one without a radical if there is one, or else with a radical that the claim has.
func (f *field) joukowskiRoot(z value) value {
	if len(z.num) == 2 && len(z.den) == 0 {
		if w := (value{num: z.num[:1]}); f.equal(f.mul(w, value{num: z.num[1:]}), number(ratio(1, 4))) {
			return f.add(w, w)
		}
	}
	square := f.define("z^2 - 1", "z", z)
	for _, part := range closedParts(exprtree.Minus(f.Left, f.Right)) {
		var isRoot bool
		if part.Op() == exprtree.Sqrt && !f.hasChebyshev(part) && f.try(func() { isRoot = f.equal(f.eval(part.Arg(0), nil), square) }) && isRoot {
			return f.add(z, f.eval(part, nil))
		}
	}
	return f.define("z + %i*sqrt(1 - z^2)", "z", z)
}

func (f *field) hasChebyshev(e node) bool {
	return slices.ContainsFunc(slices.Collect(e.All()), func(e node) bool { return strings.HasPrefix(e.Name(), "chebyshev") })
}
