package inspect

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// A monomial is a coefficient with the power of each factor.
type monomial struct {
	coefficient poly.Rat
	powers      map[string]int
}

// Monomials multiplies e out, and returns the coefficient of each product.
func Monomials(e *exprtree.Expr) map[string]poly.Rat {
	out := map[string]poly.Rat{}
	for _, m := range multiplyOut(e, 1) {
		var parts []string
		for _, factor := range slices.Sorted(maps.Keys(m.powers)) {
			if m.powers[factor] != 0 {
				parts = append(parts, factor+"^"+strconv.Itoa(m.powers[factor]))
			}
		}
		text := strings.Join(parts, " ")
		if out[text] = out[text].Add(m.coefficient); out[text].IsZero() {
			delete(out, text)
		}
	}
	return out
}

// multiplyOut returns the monomials of e, or with power −1 those of 1/e.
func multiplyOut(e *exprtree.Expr, power int) []monomial {
	const most = 2000
	x, isNumber := e.Rat()
	switch op := e.Op(); {
	case isNumber && power == 1:
		return []monomial{{x, nil}}
	case isNumber && !x.IsZero():
		return []monomial{{poly.Int(1).Quo(x), nil}}
	case op == exprtree.Neg:
		return times(multiplyOut(exprtree.Int(-1), 1), multiplyOut(e.Arg(0), power))
	case op == exprtree.Add && power == 1:
		var terms []monomial
		for _, term := range e.Args() {
			terms = append(terms, multiplyOut(term, 1)...)
		}
		return terms
	case op == exprtree.Div || op == exprtree.Mul:
		terms := []monomial{{poly.Int(1), nil}}
		for i, factor := range e.Args() {
			if op == exprtree.Div && i == 1 {
				power = -power
			}
			more := multiplyOut(factor, power)
			if len(terms)*len(more) > most {
				more = []monomial{{poly.Int(1), map[string]int{factor.String(): power}}}
			}
			terms = times(terms, more)
		}
		return terms
	case op == exprtree.Pow:
		if n, err := strconv.Atoi(e.Arg(1).String()); err == nil {
			base := multiplyOut(e.Arg(0), 1)
			if len(base) == 1 && base[0].coefficient.Is(1) {
				for factor := range base[0].powers {
					base[0].powers[factor] *= n * power
				}
				return base
			}
		}
	}
	return []monomial{{poly.Int(1), map[string]int{e.String(): power}}}
}

func times(as, bs []monomial) (out []monomial) {
	for _, a := range as {
		for _, b := range bs {
			m := monomial{a.coefficient.Mul(b.coefficient), map[string]int{}}
			maps.Copy(m.powers, a.powers)
			for factor, n := range b.powers {
				m.powers[factor] += n
			}
			out = append(out, m)
		}
	}
	return out
}
