package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/poly"
)

// judgeExpansion judges f = c₀ + c₁x + c₂x² + …, whose terms fix no pattern, by the terms that are written. It reports whether it could.
func (j *judge) judgeExpansion() bool {
	for _, pair := range [][2]*member{{j.left, j.right}, {j.right, j.left}} {
		f, head := pair[0].Expr, pair[1].leadingTerms()
		if j.sign != relation.Equal || f == nil || head == nil {
			continue
		}
		r := j.withLets(sides{f, head})
		remainder, ok := scaledRemainder(r.sides)
		if !ok {
			continue
		}
		switch r = j.try(r.of(sides{remainder, exprtree.Int(0)}), fullWork).noting("the terms before the ellipsis are judged as the first of an expansion in powers"); {
		case r.holds():
			j.record(r)
			j.Left, j.Right = r.left, r.right
		case r.result.Verdict == identities.Refuted, r.result.Fault == identities.Diverges:
			r.result.Fault = identities.NoFault
			j.recordSuspect(r, fmt.Sprintf("the expansion of %v does not start with %v", f, head))
		default:
			continue
		}
		return true
	}
	return false
}

// leadingTerms returns what stands before "+ …" in a member that was not read, or nil.
func (m *member) leadingTerms() node {
	n := len(m.Tokens)
	if m.Expr != nil || n < 3 || !m.Tokens[n-1].Is(token.Ellipsis) || !m.Tokens[n-2].Is("+", "-") {
		return nil
	}
	read, _ := parseMember(m.Tokens[:n-2], opaque(m.opts)) // what is no formula has no terms
	return read.Expr
}

// scaledRemainder returns the limit of (f − terms)/uᵖ as u → 0, if the right side is terms c·uᵏ in
// one symbol whose powers rise to p, with u that symbol less a number. It is 0 just if f's expansion starts with them.
func scaledRemainder(s sides) (node, bool) {
	symbols, terms := s.symbols(), termsOf(s.right)
	if len(symbols) != 1 || len(s.unmatched()) > 0 || len(terms) < 2 || resolve.HasUnknown(s.both()) {
		return nil, false
	}
	var base node
	var powers []int
	for _, term := range terms {
		u, power, ok := asPower(term)
		if !ok || u != nil && base != nil && !u.Same(base) || len(powers) > 0 && power <= powers[len(powers)-1] {
			return nil, false
		} else if powers = append(powers, power); u != nil {
			base = u
		}
	}
	parts := termsOf(base)
	last := powers[len(powers)-1]
	if parts[0].Op() != exprtree.Symbol || len(exprtree.Free(parts[1:]...)) > 0 || last < 1 {
		return nil, false
	}
	centre := exprtree.New(exprtree.Neg, exprtree.Join(exprtree.Add, parts[1:]...))
	quotient := exprtree.New(exprtree.Div, exprtree.Minus(s.left, s.right), exprtree.New(exprtree.Pow, base, exprtree.Int(last)))
	return exprtree.Named(exprtree.Limit, symbols[0], quotient, centre, exprtree.Int(1)), true
}

// asPower writes a term as a number times a whole power of a base, which is nil for a number.
func asPower(term node) (base node, power int, ok bool) {
	const highest = 20
	_, above, below := factorsOf(term)
	factors := slices.DeleteFunc(slices.Concat(above, below), func(e node) bool { return len(exprtree.Free(e)) == 0 })
	if len(factors) != 1 {
		return nil, 0, len(factors) == 0
	}
	base, power = factors[0], 1
	if base.Op() == exprtree.Pow {
		x, _ := base.Arg(1).Rat()
		if !x.IsInt() || x.IsZero() || x.Abs().Cmp(poly.Int(highest)) > 0 {
			return nil, 0, false
		}
		base, power = base.Arg(0), int(x.Float64())
	}
	if slices.Contains(below, factors[0]) {
		power = -power
	}
	return base, power, true
}
