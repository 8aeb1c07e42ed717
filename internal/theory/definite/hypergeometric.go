package definite

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/definite/algebra"
)

func isHypergeometric(e *expr) bool {
	_, _, ok := function.HypergeometricShape(e.Name)
	return ok && e.Kind == algebra.Function
}

func parameters(h *expr) (upper, lower []*expr) {
	p, q, _ := function.HypergeometricShape(h.Name)
	return h.Args[:p:p], h.Args[p : p+q : p+q]
}

func hypergeometric(upper, lower []*expr, z *expr) *expr {
	return call(function.HypergeometricName(len(upper), len(lower)), slices.Concat(upper, lower, []*expr{z})...)
}

// A family is a hypergeometric function with a closed form, from which all that are contiguous to it follow. Its parameters may hold p.
type family struct {
	name   string
	params []function.Formula
	is     function.Formula
}

// families returns those of the DLMF's sections 13.6 and 15.4. A function of √z is even in it, so either root will do: w is one, and v is one of −z.
func families() []family {
	type list = []function.Formula
	return []family{
		{"hyp2f1", list{"p", "q", "q"}, "(1 - z)^(-p)"},
		{"hyp2f1", list{"p", "p + 1/2", "2*p"}, "2^(2*p - 1)*(1 + sqrt(1 - z))^(1 - 2*p)/sqrt(1 - z)"},
		{"hyp2f1", list{"1", "1", "2"}, "-log(1 - z)/z"},
		{"hyp2f1", list{"1/2", "1", "3/2"}, "atan(v)/v"},
		{"hyp2f1", list{"1/2", "1/2", "3/2"}, "asin(w)/w"},
		{"hyp2f1", list{"p", "p + 1/2", "1/2"}, "((1 + w)^(-2*p) + (1 - w)^(-2*p))/2"},
		{"hyp2f1", list{"p", "-p", "1/2"}, "cos(2*p*asin(w))"},
		{"hyp2f1", list{"1/2", "1/2", "1"}, "2*elliptic_k(z)/pi"},
		{"hyp1f1", list{"p", "p"}, "exp(z)"},
		{"hyp1f1", list{"1", "2"}, "(exp(z) - 1)/z"},
		{"hyp1f1", list{"1/2", "3/2"}, "sqrt(pi)*erf(v)/(2*v)"},
		{"hyp1f1", list{"1", "3/2"}, "sqrt(pi)*exp(z)*erf(w)/(2*w)"},
		{"hyp0f1", list{"1/2"}, "cos(2*v)"},
		{"hyperu", list{"p", "p + 1"}, "z^(-p)"},
		{"hyperu", list{"1", "p"}, "exp(z)*z^(1 - p)*gamma_upper(p - 1, z)"},
		{"hyperu", list{"p", "p"}, "exp(z)*gamma_upper(1 - p, z)"},
		{"hyperu", list{"p", "2*p"}, "exp(z/2)*z^(1/2 - p)*besselk(p - 1/2, z/2)/sqrt(pi)"},
	}
}

// shift returns the function with one parameter raised or lowered by 1, in its value f and its derivative d (DLMF 13.3, 15.5, 16.3).
func shift(name string, param int, isUp bool) function.Formula {
	operators := map[string][][2]function.Formula{
		"hyp2f1": {
			{"(z*(1 - z)*d + (c - a - b*z)*f)/(c - a)", "f + z*d/a"},
			{"(z*(1 - z)*d + (c - b - a*z)*f)/(c - b)", "f + z*d/b"},
			{"f + z*d/(c - 1)", "c*((1 - z)*d + (c - a - b)*f)/((c - a)*(c - b))"},
		},
		"hyp1f1": {{"(z*d + (b - a - z)*f)/(b - a)", "f + z*d/a"}, {"f + z*d/(b - 1)", "b*(f - d)/(b - a)"}},
		"hyp0f1": {{"f + z*d/(a - 1)", "a*d"}},
		"hyperu": {{"(a - b + z)*f - z*d", "(a*f + z*d)/(a*(a - b + 1))"}, {"((b - 1)*f + z*d)/(b - a - 1)", "f - d"}},
	}[name][param]
	if isUp {
		return operators[1]
	}
	return operators[0]
}

const maxShifts = 10

// closedForm writes a hypergeometric function with simpler ones, if it is contiguous to one of the families (Roach, "Hypergeometric function representations").
func (p integral) closedForm(h *expr) *expr {
	if !isHypergeometric(h) && !h.IsCall("hyperu") {
		return h
	} else if isHypergeometric(h) && h.Args[len(h.Args)-1].Is(0) {
		return num(1)
	} else if simple := atSpecialValue(h); !simple.Same(h) {
		return simple
	}
	last := len(h.Args) - 1
	type variant struct {
		factor *expr
		params []*expr
	}
	z := h.Args[last]
	variants := []variant{{num(1), h.Args[:last]}}
	if h.Name == "hyp2f1" { // by symmetry, and by Euler's transformation (DLMF 15.8.1)
		a, b, c := h.Args[0], h.Args[1], h.Args[2]
		euler := form("(1 - z)^(c - a - b)", "a b c z", h.Args...)
		variants = append(variants, variant{num(1), []*expr{b, a, c}}, variant{euler, []*expr{sub(c, a), sub(c, b), c}}, variant{euler, []*expr{sub(c, b), sub(c, a), c}})
	}
	for _, v := range variants {
		for _, fam := range families() {
			for _, offset := range []int{0, -1, 1, -2, 2, -3} {
				var value *expr
				if fam.name == h.Name && algebra.Try(func() { value = p.fromFamily(fam, v.params, offset, z) }) {
					return mul(v.factor, value)
				}
			}
		}
	}
	if sign := p.scope.Sign(z); h.Name == "hyp0f1" && sign != 0 { // DLMF 10.16.9, 10.39.9
		root := p.scope.Refine(algebra.Sqrt(mul(num(sign), z)))
		return mul(form("gamma(b)*w^(1 - b)", "b w", h.Args[0], root), call(besselOfSign(sign), sub(h.Args[0], num(1)), add(root, root)))
	}
	if root := anyRoot(p.scope, algebra.Factor(z)); h.Name == "hyp0f1" && p.scope.IsInteger(h.Args[0]) { // either root will do
		name := "besseli"
		if turned := algebra.Expand(mul(root, algebra.I)); p.scope.IsReal(turned) {
			name, root = "besselj", turned
		}
		return mul(form("gamma(b)*w^(1 - b)", "b w", h.Args[0], root), call(name, sub(h.Args[0], num(1)), add(root, root)))
	}
	p.metSeries = true
	require(p.keepsSeries)
	return h
}

// besselOfSign names the Bessel function whose series has terms of one sign (1), or of alternating signs (−1).
func besselOfSign(sign int) string { return map[int]string{1: "besseli", -1: "besselj"}[sign] }

func (p integral) fromFamily(fam family, target []*expr, offset int, z *expr) *expr {
	free := []*expr{add(target[0], num(offset)), target[len(target)/2]}
	if fam.params[0] == "1" {
		free[0] = add(target[len(target)-1], num(offset))
	}
	params, steps := make([]*expr, len(target)), 0
	for i, formula := range fam.params {
		params[i] = algebra.Expand(form(formula, "p q", free...))
		gap, ok := sub(target[i], params[i]).Int()
		require(ok)
		steps += max(gap, -gap)
	}
	require(steps <= maxShifts && (fam.name == "hyperu" || !isCount(neg(params[len(params)-1]))))
	y := p.fresh("z")
	path := p.path(fam.name, params, target, map[string]bool{})
	require(path != nil)
	value := form(fam.is, "p q z w v", free[0], free[1], y, algebra.Sqrt(y), algebra.Sqrt(neg(y)))
	for _, step := range path {
		p.scope.Spend(10 * len(value.Key()))
		value = algebra.ExpandIn(step(value, algebra.Diff(value, y), y), y)
	}
	if root := form("sqrt(1 - z)", "z", y); value.Has(add(num(1), root)) { // it is rational in that root, but for one power
		r := p.fresh("r")
		value = algebra.Factor(p.scope.Between(r, num(0), algebra.Infinity).Refine(value.Replace(y, form("1 - r^2", "r", r))))
		return value.Replace(r, root.Replace(y, z))
	}
	return value.Rewrite(func(e *expr) *expr {
		if base, k := e.AsPower(); !k.IsInt() && mul(num(2), k).IsInt() && (base.Same(y) && fam.name != "hyperu" || base.Same(neg(y))) {
			return pow(anyRoot(p.scope, algebra.Factor(base.Replace(y, z))), mul(num(2), k))
		}
		return e
	}).Replace(y, z)
}

// An operator gives a contiguous function from the value f and the derivative d at z.
type operator func(f, d, z *expr) *expr

// path returns operators that move the parameters to the target one by one, and divide by no 0. It is nil if there are none.
func (p integral) path(name string, params, target []*expr, seen map[string]bool) []operator {
	if slices.EqualFunc(params, target, (*expr).Same) {
		return []operator{}
	}
	key := call(name, params...).Key()
	if p.scope.Spend(len(key)); seen[key] {
		return nil
	}
	seen[key] = true
	for i := range params {
		gap := sub(target[i], params[i]).Value.Sign()
		step := func(f, d, z *expr) *expr {
			return form(shift(name, i, gap > 0), "a b c"[:2*len(params)-1]+" f d z", append(slices.Clip(params), f, d, z)...)
		}
		if gap != 0 && algebra.Try(func() { step(p.x, p.x, p.x) }) {
			if rest := p.path(name, slices.Replace(slices.Clone(params), i, i+1, add(params[i], num(gap))), target, seen); rest != nil {
				return append([]operator{step}, rest...)
			}
		}
	}
	return nil
}
