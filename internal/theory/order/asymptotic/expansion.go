package asymptotic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/syntax/vocabulary"
)

// An expansion is a formula with O-terms, as the set of the functions that differ from its exact part by a sum of remainders.
type expansion struct {
	exact      node
	remainders []remainder
	isWider    bool // the set is larger than that of the formula
}

// A remainder is O(size), or o(size).
type remainder struct {
	size     node
	isLittle bool
}

// orderOf returns the symbol of Landau's that a node applies, or 0.
func orderOf(e node) vocabulary.Landau {
	if e.Op() != exprtree.Apply || len(e.Args()) != 1 {
		return 0
	}
	return vocabulary.LandauOf(e.Name())
}

// terms returns the O-terms and o-terms of a formula.
func terms(e node) (found []node) {
	for n := range e.All() {
		if order := orderOf(n); order == vocabulary.BigO || order == vocabulary.LittleO {
			found = append(found, n)
		}
	}
	return found
}

func scaled(remainders []remainder, by node) (out []remainder) {
	for _, r := range remainders {
		if !by.Is(0) {
			out = append(out, remainder{build.TimesDefined(r.size, by), r.isLittle})
		}
	}
	return out
}

func (x expansion) times(y expansion) expansion {
	out := expansion{build.TimesDefined(x.exact, y.exact), slices.Concat(scaled(x.remainders, y.exact), scaled(y.remainders, x.exact)), x.isWider || y.isWider}
	for _, r := range x.remainders {
		for _, s := range y.remainders {
			out.remainders, out.isWider = append(out.remainders, remainder{build.TimesDefined(r.size, s.size), r.isLittle || s.isLittle}), true
		}
	}
	return out
}

// maxRemainders bounds those of one expansion.
const maxRemainders = 32

// expand is false for an O-term in a place where it has no rule, such as under a sum.
func (a *approach) expand(e node) (out expansion, ok bool) {
	if len(terms(e)) == 0 {
		return expansion{exact: e}, true
	}
	if e.Op().Binds() || e.Op() == exprtree.Cases {
		return out, false
	}
	parts := make([]expansion, len(e.Args()))
	for i, arg := range e.Args() {
		if parts[i], ok = a.expand(arg); !ok {
			return out, false
		}
	}
	switch e.Op() {
	case exprtree.Add:
		var exact []node
		for _, p := range parts {
			out.remainders, out.isWider = append(out.remainders, p.remainders...), out.isWider || p.isWider
			if !p.exact.Is(0) {
				exact = append(exact, p.exact)
			}
		}
		out.exact = exprtree.Join(exprtree.Add, exact...)
	case exprtree.Neg:
		out = parts[0].times(expansion{exact: exprtree.Int(-1)})
	case exprtree.Mul:
		out = parts[0]
		for _, p := range parts[1:] {
			if out = out.times(p); len(out.remainders) > maxRemainders {
				return out, false
			}
		}
	case exprtree.Div:
		inverse, ok := a.relative(parts[1], build.Over(exprtree.Int(1), parts[1].exact), nil)
		return parts[0].times(inverse), ok
	default:
		return a.expandFunction(e, parts)
	}
	return out, len(out.remainders) <= maxRemainders
}

func (a *approach) expandFunction(e node, parts []expansion) (out expansion, ok bool) {
	first, one := parts[0], exprtree.Int(1)
	switch order := orderOf(e); {
	case order == vocabulary.BigO || order == vocabulary.LittleO:
		return expansion{exact: exprtree.Int(0), remainders: []remainder{{e.Arg(0), order == vocabulary.LittleO}}}, len(first.remainders) == 0
	case e.Op() == exprtree.Exp:
		isSmall := !slices.ContainsFunc(first.remainders, func(r remainder) bool { return !a.isNegligible(r, one) })
		return expansion{e.With(first.exact), scaled(first.remainders, e.With(first.exact)), first.isWider}, isSmall
	case e.Op() == exprtree.Log:
		return a.relative(first, e.With(first.exact), one)
	case e.Op() == exprtree.Sqrt:
		return a.relative(first, e.With(first.exact), nil)
	case e.Op() == exprtree.Pow:
		if n, isNumber := e.Arg(1).Rat(); isNumber && !n.IsZero() {
			return a.relative(first, e.With(first.exact, e.Arg(1)), nil)
		}
	}
	return out, false
}

// relative returns a function of x whose error is the relative error of x times a slope, which for nil is the value itself. That error must tend to 0.
func (a *approach) relative(x expansion, value, slope node) (expansion, bool) {
	if slope == nil {
		slope = value
	}
	if len(x.remainders) > 0 && x.exact.Is(0) || slices.ContainsFunc(x.remainders, func(r remainder) bool { return !a.isNegligible(r, x.exact) }) {
		return expansion{}, false
	}
	return expansion{value, scaled(x.remainders, build.Over(slope, x.exact)), x.isWider}, true
}

// isNegligible reports whether a remainder is shown to be o(size).
func (a *approach) isNegligible(r remainder, size node) bool {
	return a.growth(r.size, size).fits(r.isLittle, true)
}
