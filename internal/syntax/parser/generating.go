package parser

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

// This file reads the coefficients of generating functions, and z-transforms.

// coefficientOf returns that of xⁿ in the Laurent series of f at 0. It is that of xⁿ⁺ᵐ in the Taylor series of xᵐ·f, for a pole of order m.
func (p *parser) coefficientOf(f node, x string, n node, start int) node {
	order, ok := poleOrder(f, x)
	if !ok {
		p.failAt(start, "a coefficient is read only where a pole at 0 has a fixed order")
	}
	if order > 0 {
		f = exprtree.New(exprtree.Mul, exprtree.New(exprtree.Pow, exprtree.Sym(x), exprtree.Int(order)), f)
		return taylorCoefficient(f, x, exprtree.New(exprtree.Add, n, exprtree.Int(order)), true)
	}
	return taylorCoefficient(f, x, n, dividesBy(f, x))
}

// poleOrder estimates that of f at 0, from its growth. Too high an order does no harm.
// It is false where the order seems to be unbounded, or to depend on a symbol.
func poleOrder(f node, x string) (order int, ok bool) {
	const highest, tolerance = 48, 0.1
	var orders [2]float64
	for i, point := range samplePoints([]node{f}) {
		size := func(at float64) float64 {
			point[x] = at
			return math.Log10(math.Abs((&approx.Evaluator{At: point}).Value(f)))
		}
		near := size(1e-5)
		if math.IsInf(near, 1) {
			return 0, false
		}
		if growth := near - size(1e-4); growth > tolerance {
			orders[i] = math.Ceil(growth - tolerance)
		}
	}
	return int(min(orders[0], highest)), orders[0] == orders[1] && orders[0] <= highest
}

// taylorCoefficient returns that of xⁿ, which is 0 for a negative n.
func taylorCoefficient(f node, x string, n node, byLimit bool) node {
	at := func(point node) node { return exprtree.Named(exprtree.Diff, x, f, n, point) }
	derivative := at(exprtree.Int(0))
	if byLimit {
		derivative = exprtree.Named(exprtree.Limit, x, at(exprtree.Sym(x)), exprtree.Int(0), exprtree.Int(1))
	}
	e := exprtree.New(exprtree.Div, derivative, exprtree.New(exprtree.Factorial, n))
	if n.Has(exprtree.Neg) {
		return exprtree.New(exprtree.Cases, related(n, "≥", exprtree.Int(0)), e, exprtree.Int(0))
	}
	return e
}

// dividesBy reports whether a formula divides by a power or a multiple of x, and so has at most a limit at 0.
func dividesBy(f node, x string) bool {
	for e := range f.All() {
		if e.Op() == exprtree.Div && e.Arg(1).Uses(x) && !e.Arg(1).Has(exprtree.Add) || e.Op() == exprtree.Div && e.Arg(1).Has(exprtree.Exp) && e.Arg(1).Uses(x) {
			return true
		}
	}
	return false
}

// extractionAt reports whether the tokens start with [xⁿ].
func extractionAt(tokens []token.Token, x string) bool {
	return token.HasPrefix(tokens, "[", "", "^") && tokens[1].Kind == token.Name && tokens[1].Text == x
}

// coefficient reads [xⁿ] with the product after it. It returns nil if the bracket is an ordinary one.
func (p *parser) coefficient() node {
	start, x := p.at, p.ahead(1).Text
	if x == "e" || !extractionAt(p.tokens[p.at:], x) || p.followsOperator(start) {
		return nil
	}
	end := p.matching(start)
	if end < 0 {
		return nil
	}
	_, rest := token.Argument(p.tokens[start+3:])
	isExponential := len(rest) == len(p.tokens)-end+3 && token.HasPrefix(rest, "/", "", "!") // [xⁿ/n!]
	isPower := isExponential || len(rest) == len(p.tokens)-end || !p.tex && p.tokens[start+3].Is("(") && p.matching(start+3) == end-1
	if !isPower || !p.continuesAfter(end+1-start) || p.tokens[end+1].Is("[", "·", "*") || !p.extractsThroughout(x, end) {
		return nil
	}
	if p.opts.Document && p.other(extraction) {
		return nil
	}
	power := p.group()
	p.note("[" + power.String() + "] is read as taking a coefficient")
	if power.Op() == exprtree.Div {
		return exprtree.New(exprtree.Mul, power.Arg(1), p.coefficientOf(p.body(), x, power.Arg(0).Arg(1), start))
	}
	return p.coefficientOf(p.body(), x, power.Arg(1), start)
}

// extractsThroughout reports whether x follows a bracket that ends at an index, and each member that has x takes a coefficient.
func (p *parser) extractsThroughout(x string, end int) bool {
	p.spend(len(p.tokens))
	isX := func(t token.Token) bool { return t.Kind == token.Name && t.Text == x }
	extracted := false
	for i, t := range p.tokens {
		switch {
		case t.Is("=") && !p.isNested(i):
			extracted = false
		case extractionAt(p.tokens[i:], x):
			extracted = true
		case isX(t) && !extracted:
			return false
		}
	}
	return slices.ContainsFunc(p.tokens[end:], isX)
}

// zTransform reads 𝒵{f}, from n to z, or its inverse. It returns nil if neither stands here.
func (p *parser) zTransform() node {
	t, start := p.peek(), p.at
	inverse := p.ahead(1).Is("^") && p.ahead(2).Is("{") && p.ahead(3).Is("-") && p.ahead(4).Text == "1" && p.ahead(5).Is("}")
	open := 1
	if inverse {
		open = 6
	}
	isOperator := (t.Text == "calZ" || t.Text == "scrZ") && p.ahead(open).Is("[") || p.ahead(open).Is(token.OpenSet) || t.Text != "Z" && !p.opts.Document && p.ahead(open).Is("(")
	if t.Kind != token.Name || !slices.Contains([]string{"Z", "calZ", "scrZ"}, t.Text) || !isOperator || p.opts.Symbols[t.Text] {
		return nil
	}
	p.at += open
	f := p.discreteSignal()
	if inverse {
		p.note("the inverse z-transform is read as the sequence that starts at n = 0")
		w := exprtree.Fresh("w", f)
		return p.coefficientOf(f.Subst(map[string]node{"z": exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Sym(w))}), w, exprtree.Sym(p.timeIndex()), start)
	}
	if p.sees("(", "", ")") && p.ahead(1).Text == "z" {
		p.at += 3
	}
	index := slices.IndexFunc([]string{"n", "k"}, f.Uses)
	if f.Uses("z") || f.Uses("n") && f.Uses("k") && !f.Has(exprtree.Index, exprtree.Call, exprtree.Cases) || index < 0 && len(exprtree.Free(f)) > 0 {
		p.failAt(start, "a z-transform is read only for a sequence in n or in k")
	}
	n, first := []string{"n", "k"}[max(index, 0)], exprtree.Int(0)
	if f.Has(exprtree.Index, exprtree.Apply, exprtree.Cases, exprtree.Call, exprtree.Abs) && p.other(twoSided) {
		first = negated(infinity())
	}
	term := exprtree.New(exprtree.Div, f, exprtree.New(exprtree.Pow, exprtree.Sym("z"), exprtree.Sym(n)))
	return exprtree.Named(exprtree.Sum, n, term, first, infinity())
}

// timeIndex returns the index of an inverse z-transform: k if the formula has that and no n.
func (p *parser) timeIndex() string {
	has := func(name string) bool {
		return slices.ContainsFunc(p.tokens, func(t token.Token) bool { return t.Kind == token.Name && t.Text == name })
	}
	if has("k") && !has("n") {
		return "k"
	}
	return "n"
}

// discreteSignal reads the bracket of a z-transform, in which x[n] is a sequence, u[n] the unit step and δ[n] the unit impulse.
func (p *parser) discreteSignal() node {
	outer := p.inSignal
	p.inSignal = true
	defer func() { p.inSignal = outer }()
	return p.group()
}

// sample reads x[n] in a discrete signal. It returns nil if none stands here.
func (p *parser) sample() node {
	t := p.peek()
	isStandard := t.Text == "u" || t.Text == "delta"
	if t.Kind != token.Name || !p.tex || !p.ahead(1).Is("[") && !(isStandard && p.ahead(1).Is("(")) || !p.inSignal && !(isStandard && p.hasZTransform()) {
		return nil
	}
	p.at++
	switch at := p.group(); t.Text {
	case "u":
		p.note("u is read as the unit step, which is 1 at 0")
		return p.indicatorOf(disjunction{{related(at, "≥", exprtree.Int(0))}})
	case "delta":
		return exprtree.Named(exprtree.Call, function.Kronecker, at, exprtree.Int(0))
	default:
		return exprtree.Named(exprtree.Index, t.Text, at)
	}
}

func (p *parser) hasZTransform() bool {
	p.spend(len(p.tokens))
	return slices.ContainsFunc(p.tokens, func(t token.Token) bool { return t.Text == "calZ" || t.Text == "scrZ" })
}
