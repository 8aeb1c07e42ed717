package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/poly"
)

// A solution of a linear equation that is a series tᵉ·(c₀ + c₁t + …), with polynomials in log t as coefficients, has a root of
// the indicial polynomial as the exponent of its leading term (Frobenius). So it is 0 if its terms are, up to the last such root.

// A Germ tells when a formula is 0 just to the right of a point.
type Germ struct {
	Equation     []node // Σ Equation[j]·f⁽ʲ⁾ = 0
	Coefficients []node // f is 0 there if these are. They may hold a real symbol of their own, for log t.
}

// GermAt returns that of a formula in a real or complex symbol, if being 0 there makes the formula 0 throughout the range.
func GermAt(p Problem, origin int, within Range) (found Germ, ok bool) {
	ok = try(func() {
		d := newFunctions(p)
		f := d.eval(p.Formula)
		(&continuation{ring: d.ring, origin: origin, Range: within}).require(p.Formula)
		equation := d.annihilator(f, d.derive)
		d.discharge()
		if found.Equation = d.trees(equation); f.IsZero() {
			return
		}
		for _, ramification := range []int{1, 2} {
			if try(func() { found.Coefficients = d.leadingCoefficients(equation, origin, ramification) }) {
				return
			}
		}
		giveUp()
	})
	return found, ok
}

// leadingCoefficients returns those of the formula in t, where x = origin + t^ramification, up to the last exponent that could lead a solution.
func (d *functions) leadingCoefficients(equation []element, origin, ramification int) []node {
	const longest = 24
	for terms := 3; terms <= longest; terms *= 2 {
		l := newLocal(d.Problem, origin, ramification, terms)
		var s expansion
		if !l.suffices(func() { s = l.expand(d.Formula) }) {
			continue
		}
		if needed := d.exponentsToTry(equation, origin, l.tree(s.exponent), ramification); needed <= len(s.coefs) {
			l.discharge()
			return l.trees(slices.DeleteFunc(s.coefs[:needed], element.IsZero))
		}
	}
	giveUp()
	return nil
}

// exponentsToTry returns a number m such that (exponent + k)/ramification is no root of the indicial polynomial, for any integer k ≥ m.
func (d *functions) exponentsToTry(equation []element, origin int, exponent node, ramification int) int {
	index := d.fresh("k")
	p := d.from(index, 0)
	p.Variable = index
	s := newSequences(p, 0)
	power := s.eval(build.Over(build.Plus(exponent, exprtree.Sym(index)), exprtree.Int(ramification)))
	// cⱼ·Dʲ takes xᵉ to e·(e − 1)···(e − j + 1)·cⱼ·xᵉ⁻ʲ, and the lowest of these terms make up the polynomial.
	var indicial element
	lowest, falling := 0, integer(1)
	for j, c := range equation {
		coefs := d.substituted(c, variable.Poly().Add(poly.Int(origin).Poly())).Num().Coeffs(variable)
		if order := slices.IndexFunc(coefs, func(p poly.Poly) bool { return !p.IsZero() }); order >= 0 {
			if indicial.IsZero() || order-j < lowest {
				indicial, lowest = element{}, order-j
			}
			if order-j == lowest {
				indicial = s.add(indicial, s.mul(falling, s.eval(d.polynomialTree(coefs[order]))))
			}
		}
		falling = s.mul(falling, s.sub(power, integer(j)))
	}
	s.invert(indicial)
	return s.start()
}
