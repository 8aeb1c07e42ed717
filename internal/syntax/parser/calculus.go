package parser

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

// An integral waits for its differential, which ends the integrand.
type integral struct {
	variable string
	leads    bool // the differential came first, ∫dx f(x), and ends nothing
	start    int
}

func (p *parser) integrandEnded() bool {
	return p.integrand != nil && p.integrand.variable != "" && !p.integrand.leads
}

func (p *parser) differentialAhead() bool {
	if p.integrand == nil || p.integrand.variable != "" {
		return false
	}
	n := 0
	if p.peek().Is("{") && p.ahead(2).Is("}") { // {\rm d}x
		n = 1
	}
	return p.ahead(n).Kind == token.Name && p.ahead(n).Text == "d" && (p.ahead(n+1).Text != "d" || p.ahead(n+2).Kind != token.Name) &&
		(p.ahead(2*n+1).Kind == token.Name || p.ahead(2*n+1).Is("{") && p.ahead(2*n+2).Kind == token.Name)
}

func (p *parser) differential() {
	first := p.at == p.integrand.start
	if p.next().Is("{") {
		p.at += 2
	}
	braced := p.accept("{")
	p.integrand.variable = p.variable()
	if braced {
		p.expect("}")
	}
	if p.peek().Is("(") && !first {
		p.fail("an integral against a function or a measure is not read")
	}
	if p.opts.Document && p.peek().Is("^") {
		p.fail("a superscript on a differential may be an index or a power of its variable")
	}
	p.integrand.leads = p.integrand.leads || first && p.startsFactor() && !(p.peek().Text == "d" && p.ahead(1).Kind == token.Name)
}

// variable reads a name with any subscript and primes.
func (p *parser) variable() string {
	if p.peek().Kind != token.Name {
		p.fail("expected a variable")
	}
	start, name := p.at, p.peek().Text
	p.at++
	if p.accept("_") {
		name += "_" + p.label()
	}
	for range p.primes() {
		name += "'"
	}
	symbol := p.constant(name)
	if symbol.Op() != exprtree.Symbol {
		p.failAt(start, "%s is a constant, and cannot be a variable", name)
	}
	return symbol.Name()
}

// bound reads a limit of an integral or a bar, and the variable if it is stated: t=0.
func (p *parser) bound(variable *string) node {
	if !p.peek().Is("{") {
		return p.argument()
	}
	var e node
	outer := p.integrand
	p.integrand = nil
	p.enclosed(func() {
		if e, _ = p.approach(); e.Op() == exprtree.Symbol && p.accept("=") {
			*variable = e.Name()
			e, _ = p.approach()
		}
	})
	p.integrand = outer
	return e
}

func (p *parser) bounds() (variable string, lo, hi node) {
	start, tokens := p.at, len(p.tokens)
	read := func() node { return p.bound(&variable) }
	// The marks of a side have been taken out of the tokens.
	if lo, hi = p.scripts(read, read); len(p.tokens) < tokens && lo != nil && hi != nil && lo.Same(hi) {
		p.failAt(start, "a jump across one point is not read")
	}
	return variable, lo, hi
}

func (p *parser) integral() node {
	start := p.at - 1
	var variable string
	var over region
	if p.regionAhead() {
		over, variable = p.region(start)
	} else if variable, over.lo, over.hi = p.bounds(); over.lo == nil && over.hi != nil {
		p.failAt(start, "an integral with an upper limit alone is not read")
	}
	lo, hi := over.lo, over.hi
	outer := p.integrand
	p.postponeDifferentials()
	p.integrand = &integral{start: p.at, leads: lo != nil && p.fractionLeads(lo, hi)}
	var e node
	if p.differentialAhead() || p.integrand.leads {
		e = p.product()
	} else {
		e = p.sum()
	}
	if p.integrand.variable != "" {
		if variable != "" && variable != p.integrand.variable {
			p.failAt(start, "the limits are values of %s, and the integral is over %s", variable, p.integrand.variable)
		}
		variable = p.integrand.variable
	} else if e.Op() == exprtree.Add && !p.tokens[p.integrand.start].Opens() {
		p.failAt(start, "with no differential, it is unclear where this integrand ends")
	}
	p.integrand = outer
	if variable == "" && p.opts.Document && e.Uses("d") {
		p.failAt(start, "an integral against a function or a measure is not read")
	}
	if variable == "" {
		variable = p.unstated(start, e, lo, hi)
	}
	if p.opts.Document && e.Op() == exprtree.InverseLaplace && !e.Uses(variable) && e.Arg(1).Span() == (exprtree.Span{}) {
		p.note("the inverse transform is read as a function of " + variable)
		e = e.With(e.Arg(0), exprtree.Sym(variable))
	}
	if letter, _, isLabelled := strings.Cut(variable, "_"); isLabelled && hidesLetter(e, letter) {
		p.failAt(start, "the formula does not show how this integrand depends on %s", variable)
	}
	if over.weigh != nil {
		return exprtree.Named(exprtree.Integral, variable, over.weigh(e, exprtree.Sym(variable)), lo, hi)
	}
	if lo == nil && p.meansWholeLine(e, variable, start) {
		lo, hi = negated(infinity()), infinity()
	}
	if lo == nil {
		return exprtree.Named(exprtree.Antiderivative, variable, e, exprtree.Sym(variable))
	}
	if p.opts.Document && e.Op() == exprtree.Integral && p.other(integralOrder) {
		return innermost(e, variable, lo, hi)
	}
	return over.oriented(exprtree.Named(exprtree.Integral, variable, e, lo, hi))
}

// fractionLeads reports whether an integrand starts with its differential over something, as in ∫ dk/2π f(k).
// The factors after that belong to it, unless a limit has the variable too.
func (p *parser) fractionLeads(lo, hi node) bool {
	x := p.ahead(3)
	return p.peek().Calls("frac") && p.ahead(1).Is("{") && p.ahead(2).Text == "d" && x.Kind == token.Name && p.ahead(4).Is("}") &&
		p.ahead(6).Text != "d" && !lo.Uses(x.Text) && !hi.Uses(x.Text)
}

// postponeDifferentials turns ∫∫ dx dy f, at the parser's place, into ∫∫ f dx dy.
func (p *parser) postponeDifferentials() {
	n := 0
	for p.tex && p.ahead(n).Kind == token.Name && p.ahead(n).Text == "d" && p.ahead(n+1).Kind == token.Name {
		n += 2
	}
	if n < 4 || !p.continuesAfter(n) {
		return
	}
	end, depth := p.at+n, 0
	for ; end < len(p.tokens) && (depth > 0 || !p.tokens[end].Closes() && !p.tokens[end].IsRelation() && !p.tokens[end].Is("+", "-", ",")); end++ {
		if p.tokens[end].Opens() {
			depth++
		} else if p.tokens[end].Closes() {
			depth--
		}
	}
	p.spend(end - p.at)
	copy(p.tokens[p.at:], slices.Concat(p.tokens[p.at+n:end], p.tokens[p.at:p.at+n]))
}

// hidesLetter reports whether a letter stands in an opaque value or names a sequence, where any subscript of it is lost.
func hidesLetter(e node, letter string) bool {
	for n := range e.All() {
		if n.Op() == exprtree.Opaque && n.Uses(letter) || n.Op() == exprtree.Index && n.Name() == letter {
			return true
		}
	}
	return false
}

// iteratedIntegral reads ∫ f dx ∫ g dy as one integral, if the second uses the variable of the first.
func (p *parser) iteratedIntegral(outer, inner node) (e node, nests bool) {
	if !p.tex || outer.Op() != exprtree.Integral || inner.Op() != exprtree.Integral {
		return nil, false
	}
	p.descend()
	defer func() { p.depth-- }()
	body := outer.Arg(0)
	if last := len(body.Args()) - 1; body.Op() == exprtree.Mul { // a third integral goes into the second
		if deeper, nests := p.iteratedIntegral(body.Arg(last), inner); nests {
			return outer.With(body.With(append(slices.Clone(body.Args()[:last]), deeper)...), outer.Arg(1), outer.Arg(2)), true
		}
	}
	if x := outer.Name(); !inner.Uses(x) || outer.Uses(x) || p.mayBeFree(x) && p.other(integralScope) {
		return nil, false
	}
	whole := exprtree.Span{Start: outer.Span().Start, End: inner.Span().End}
	return outer.With(exprtree.New(exprtree.Mul, body, inner), outer.Arg(1), outer.Arg(2)).At(whole), true
}

// mayBeFree reports whether a variable of integration may be a free symbol too. In a claim, a side without an integral must show it.
func (p *parser) mayBeFree(x string) bool {
	p.spend(len(p.tokens))
	integrated := false
	for _, t := range p.tokens {
		if t.Kind == token.Name && t.Text == x && !integrated {
			return true
		}
		integrated = t.Calls("int") || integrated && !t.IsRelation()
	}
	return p.role != claimRole || p.opts.Symbols[x]
}

// innermost puts the given limits around nested integrals and the given variable inside them. The others move out by one.
func innermost(e node, variable string, lo, hi node) node {
	if e.Op() != exprtree.Integral {
		return exprtree.Named(exprtree.Integral, variable, e, lo, hi)
	}
	return exprtree.Named(exprtree.Integral, e.Name(), innermost(e.Arg(0), variable, e.Arg(1), e.Arg(2)), lo, hi)
}

// unstated finds the variable that a bar or an integral leaves out: one that is
// integrated over nearby, or else a customary one, or else the only symbol that there is.
func (p *parser) unstated(at int, e node, bounds ...node) string {
	var candidates []string
	names := p.opts.Variables
	if p.opts.Document && !slices.ContainsFunc(names, e.Uses) && len(bounds) > 0 {
		names = slices.DeleteFunc([]string{"x", "t", "u", "y", "tau"}, func(name string) bool {
			return slices.ContainsFunc(bounds, func(b node) bool { return b != nil && b.Uses(name) })
		})
	}
	for _, name := range names {
		if len(candidates) < 2 && !slices.Contains(candidates, name) && e.Uses(name) {
			candidates = append(candidates, name)
		}
	}
	if len(candidates) == 2 && p.other(barVariable) {
		return candidates[1]
	} else if len(candidates) > 0 {
		return candidates[0]
	}
	free := exprtree.Free(e)
	if len(free) > 1 {
		free = slices.DeleteFunc(free, func(name string) bool {
			return slices.ContainsFunc(bounds, func(b node) bool { return b != nil && b.Uses(name) })
		})
	}
	if len(free) != 1 || p.opts.Document && (Customary(free[0]) || free[0][0] < 'a') { // ∫ f is no ∫ f df
		p.failAt(at, "the variable is not stated, and the formula does not show it")
	}
	return free[0]
}

// iterated reads ∭ f (dt)³ as f, integrated three times from 0.
func (p *parser) iterated(times int) node {
	start := p.at - 1
	open := slices.IndexFunc(p.tokens[p.at:], func(t token.Token) bool { return t.Kind == token.Name && t.Text == "d" }) + p.at - 1
	if p.peek().Is("_", "^") || open < p.at || open+5 >= len(p.tokens) || !p.tokens[open].Is("(") {
		p.failAt(start, "a multiple integral over a region is not read")
	}
	power, rest := token.Argument(p.tokens[open+5:])
	if token.Compact(p.tokens[open+3:open+5]) != ")^" || token.Compact(power) != strconv.Itoa(times) {
		p.failAt(start, "a multiple integral over a region is not read")
	}
	p.remove(open+3, len(p.tokens)-len(rest))
	p.remove(open, open+1)
	p.note("the multiple integral is read as iterated from 0")
	e := p.integral()
	if e.Op() != exprtree.Antiderivative {
		p.failAt(start, "a multiple integral over a region is not read")
	}
	variable, body := e.Name(), e.Arg(0)
	for range times {
		body = exprtree.Named(exprtree.Integral, variable, body, exprtree.Int(0), exprtree.Sym(variable))
	}
	return body
}

// limitsAhead reports whether the limits of an evaluation stand at the given offset.
func (p *parser) limitsAhead(offset int) bool {
	if offset < 0 {
		return false
	}
	if p.tex && p.ahead(offset).Is("^") {
		_, rest := token.Argument(p.tokens[p.at+offset+1:])
		return len(rest) > 0 && rest[0].Is("_")
	}
	return p.tex && p.ahead(offset).Is("_")
}

func (p *parser) barAhead() bool { return p.peek().Is("|") && !p.inAbs && p.limitsAhead(1) }

// evaluated reads the limits at which e is evaluated.
func (p *parser) evaluated(e node) node {
	start := p.at
	variable, lo, hi := p.bounds()
	switch {
	case lo == nil || hi == nil && variable == "":
		p.failAt(start, "this evaluation needs two limits, or a variable with its value")
	case hi == nil:
		return exprtree.Named(exprtree.Limit, variable, e, lo, exprtree.Int(0))
	case variable == "":
		variable = p.unstated(start, e, lo, hi)
	}
	return exprtree.Named(exprtree.Bar, variable, e, lo, hi)
}

// wholeSumBar evaluates the term e, which starts at the given token, together with the earlier terms of its sum.
func (p *parser) wholeSumBar(e node, start int, earlier *[]node) node {
	bar := p.evaluated(exprtree.New(exprtree.Add, append(slices.Clone(*earlier), e)...))
	evaluateLike(bar, *earlier)
	return p.from(start, withBody(bar, e))
}

// evaluateLike puts each of some terms under a bar.
func evaluateLike(bar node, terms []node) {
	for i, term := range terms {
		terms[i] = withBody(bar, term)
	}
}

func withBody(bar, body node) node { return bar.With(append([]node{body}, bar.Args()[1:]...)...) }
