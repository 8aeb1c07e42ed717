package syntax

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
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
	return p.ahead(n).Kind == Name && p.ahead(n).Text == "d" &&
		(p.ahead(2*n+1).Kind == Name || p.ahead(2*n+1).Is("{") && p.ahead(2*n+2).Kind == Name)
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
	p.integrand.leads = first && p.startsFactor() && !(p.peek().Text == "d" && p.ahead(1).Kind == Name)
}

// variable reads a name with any subscript and primes.
func (p *parser) variable() string {
	if p.peek().Kind != Name {
		p.fail("expected a variable")
	}
	name := p.next().Text
	if p.accept("_") {
		name += "_" + p.label()
	}
	for range p.primes() {
		name += "'"
	}
	return name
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
	read := func() node { return p.bound(&variable) }
	lo, hi = p.scripts(read, read)
	return variable, lo, hi
}

func (p *parser) integral() node {
	start := p.at - 1
	variable, lo, hi := p.bounds()
	if (lo == nil) != (hi == nil) {
		p.failAt(start, "an integral over a set is not read")
	}
	outer := p.integrand
	p.integrand = &integral{start: p.at}
	var e node
	if p.differentialAhead() {
		e = p.product()
	} else {
		e = p.sum()
	}
	if p.integrand.variable != "" {
		variable = p.integrand.variable
	} else if e.Op() == exprtree.Add && !p.tokens[p.integrand.start].Opens() {
		p.failAt(start, "with no differential, it is unclear where this integrand ends")
	}
	p.integrand = outer
	if variable == "" {
		variable = p.unstated(start, e, lo, hi)
	}
	if lo == nil {
		return exprtree.Named(exprtree.Antiderivative, variable, e, exprtree.Sym(variable))
	}
	return exprtree.Named(exprtree.Integral, variable, e, lo, hi)
}

// unstated finds the variable that a bar or an integral leaves out: one that is
// integrated over nearby, or else the only symbol that there is.
func (p *parser) unstated(at int, e node, bounds ...node) string {
	for _, name := range p.opts.Variables {
		if e.Uses(name) {
			return name
		}
	}
	free := exprtree.Free(e)
	if len(free) > 1 {
		free = slices.DeleteFunc(free, func(name string) bool {
			return slices.ContainsFunc(bounds, func(b node) bool { return b != nil && b.Uses(name) })
		})
	}
	if len(free) != 1 {
		p.failAt(at, "the variable is not stated, and the formula does not show it")
	}
	return free[0]
}

// iterated reads ∭ f (dt)³ as f, integrated three times from 0.
func (p *parser) iterated(times int) node {
	start := p.at - 1
	open := slices.IndexFunc(p.tokens[p.at:], func(t Token) bool { return t.Kind == Name && t.Text == "d" }) + p.at - 1
	if p.peek().Is("_", "^") || open < p.at || open+5 >= len(p.tokens) || !p.tokens[open].Is("(") {
		p.failAt(start, "a multiple integral over a region is not read")
	}
	power, rest := Argument(p.tokens[open+5:])
	if compact(p.tokens[open+3:open+5]) != ")^" || compact(power) != strconv.Itoa(times) {
		p.failAt(start, "a multiple integral over a region is not read")
	}
	p.tokens = slices.Concat(p.tokens[:open], p.tokens[open+1:open+3], rest)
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
	if p.tex && p.ahead(offset).Is("^") {
		_, rest := Argument(p.tokens[p.at+offset+1:])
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
	over := func(body node) node { return bar.With(append([]node{body}, bar.Args()[1:]...)...) }
	for i, term := range *earlier {
		(*earlier)[i] = over(term)
	}
	return p.from(start, over(e))
}

// leibniz reads the arguments of \frac{d^n f}{dx^n} and what it applies to. It returns nil if the fraction is none.
func (p *parser) leibniz() node {
	isD := func(t Token) bool { return t.Kind == Name && t.Text == "d" || t.Calls("partial") }
	top, rest := Argument(p.tokens[p.at:])
	bottom, rest := Argument(rest)
	if len(top) == 0 || len(bottom) < 2 || !isD(top[0]) || !isD(bottom[0]) || bottom[1].Kind != Name {
		return nil
	}
	start := p.at - 1
	order := exprtree.Int(1)
	var body node
	if p.peek().Is("{") {
		p.enclosed(func() {
			if p.at++; p.accept("^") {
				order = p.argument()
			}
			if !p.peek().Is("}") {
				body = p.product()
			}
		})
	} else {
		p.at++
	}
	p.at += 2
	variable := p.variable()
	if p.accept("^") && !p.argument().Same(order) || !p.accept("}") || p.at != len(p.tokens)-len(rest) {
		p.failAt(start, "a mixed derivative is not read")
	}
	if body == nil {
		body = p.differentiated()
	}
	if p.opts.Document && !body.Uses(variable) && len(exprtree.Free(body)) > 0 {
		p.failAt(start, "the formula does not show how this depends on %s", variable)
	}
	return exprtree.Named(exprtree.Diff, variable, body, order, exprtree.Sym(variable))
}

// differentiated reads what d/dx applies to.
func (p *parser) differentiated() node {
	start := p.at
	if !p.peek().Is("(", "[", openSet) {
		return p.body()
	}
	e := p.power()
	if (p.startsFactor() || p.peek().Is("·", "/")) && !p.differentialAhead() && p.other(derivativeScope) {
		return p.productFrom(start, e)
	}
	return e
}

// derivativeOrder reads the order in f^{(n)}(x), or takes that of f'(x). It returns nil if no derivative is applied.
func (p *parser) derivativeOrder(primes int) node {
	if primes > 0 && p.peek().Is("(") {
		return exprtree.Int(primes)
	}
	if !p.tex || !p.peek().Is("^") || !p.ahead(1).Is("{") || !p.ahead(2).Is("(") {
		return nil
	}
	end := Matching(p.tokens, p.at+2)
	if end < 0 || end+2 >= len(p.tokens) || !p.tokens[end+1].Is("}") || !p.tokens[end+2].Is("(") || end != p.at+4 {
		return nil
	}
	p.at++
	return p.argument()
}

func (p *parser) derivativeOf(function string, order node) node {
	args := p.list()
	if len(args) != 1 {
		p.failAt(p.at-1, "a prime on a function of several variables is not read")
	}
	body := exprtree.Named(exprtree.Apply, function, exprtree.Sym("x"))
	if op, ok := map[string]exprtree.Op{"delta": exprtree.Delta, "Gamma": exprtree.Gamma}[function]; ok {
		body = exprtree.New(op, body.Args()...)
	}
	return exprtree.Named(exprtree.Diff, "x", body, order, args[0])
}

// primed reads the primes on a bracket: (x^2)'.
func (p *parser) primed(e node) node {
	start := p.at
	order := p.primes()
	variable := p.unstated(start, e)
	if len(exprtree.Free(e)) > 1 || p.opts.Document && !slices.Contains([]string{"x", "t", "s", "z"}, variable) {
		p.failAt(start, "the variable of this derivative is not stated")
	}
	return exprtree.Named(exprtree.Diff, variable, e, exprtree.Int(order), exprtree.Sym(variable))
}

// transform reads a Laplace transform or its inverse. The variables are t and s, unless a subscript, t→s, names others.
func (p *parser) transform() node {
	start := p.at - 1
	var from string
	to, power := p.scripts(func() (target node) {
		if !p.peek().Is("{") {
			p.fail("expected the transform's variables, as in t→s")
		}
		p.enclosed(func() {
			from = p.variable()
			p.expect("→")
			target = p.sum()
		})
		return target
	}, p.argument)
	op, usual, target := exprtree.Laplace, "t", "s"
	if power != nil {
		op, usual, target = exprtree.InverseLaplace, "s", "t"
	}
	if power != nil && !power.Is(-1) || !p.peek().Opens() {
		p.failAt(start, "expected a transform with its argument in brackets")
	}
	e := p.bracket()
	if from == "" {
		if from = usual; !e.Uses(usual) && (len(exprtree.Free(e)) > 0 || e.Has(exprtree.Opaque, exprtree.Apply)) && p.opts.Document {
			p.failAt(start, "the formula does not show how this depends on %s", usual)
		}
	}
	if to == nil && p.peek().Is("(") && p.ahead(1).Kind == Name && p.ahead(2).Is(")") {
		to = p.bracket()
	} else if to == nil {
		to = exprtree.Sym(target)
	}
	return exprtree.Named(op, from, e, to)
}

// convolves reports whether the star at the parser's place, after these factors, is a convolution.
func (p *parser) convolves(factors []node) bool {
	if !slices.ContainsFunc(factors, func(f node) bool { return f.Uses("t") }) {
		return false
	}
	t := p.peek()
	typed := t.Span.End-t.Span.Start == 1 // * and not \ast
	if typed && !p.opts.Document {
		return false
	}
	return typed == (p.opts.Document && p.other(starProduct))
}

// convolution returns ∫₀ᵗ f(u)·g(t−u) du.
func (p *parser) convolution(f, g node) node {
	p.note("the star is read as a convolution in t, from 0")
	t := exprtree.Sym("t")
	u := exprtree.Sym(exprtree.Fresh("u", f, g))
	body := exprtree.New(exprtree.Mul, f.Subst(map[string]node{"t": u}), g.Subst(map[string]node{"t": exprtree.Minus(t, u)}))
	return exprtree.Named(exprtree.Integral, u.Name(), body, exprtree.Int(0), t)
}
