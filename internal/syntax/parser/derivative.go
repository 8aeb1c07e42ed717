package parser

import (
	"cmp"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

// leibniz reads the arguments of \frac{d^n f}{dx^n} and what it applies to. It returns nil if the fraction is none.
func (p *parser) leibniz() node {
	isD := func(t token.Token) bool { return t.Kind == token.Name && t.Text == "d" || t.Calls("partial") }
	p.unbraceVariables()
	top, rest := token.Argument(p.tokens[p.at:])
	bottom, rest := token.Argument(rest)
	if len(top) == 0 || len(bottom) < 2 || !isD(top[0]) || !isD(bottom[0]) || bottom[1].Kind != token.Name {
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
	variables, orders := []string{p.variable()}, []node{p.optionalOrder()}
	byVariance := order.Is(1) && orders[0] != nil && orders[0].Is(2) && strings.Contains(variables[0], "sigma") && p.peek().Is("}")
	if byVariance {
		orders[0] = nil
	}
	for p.peek().Calls("partial") {
		p.at++
		variables, orders = append(variables, p.variable()), append(orders, p.optionalOrder())
	}
	if len(orders) == 1 && orders[0] == nil {
		orders[0] = order
	}
	for i := range orders {
		orders[i] = cmp.Or(orders[i], exprtree.Int(1))
	}
	if !p.accept("}") || p.at != len(p.tokens)-len(rest) {
		p.failAt(start, "a mixed derivative is not read")
	}
	if excess := linearOf(exprtree.Minus(exprtree.Join(exprtree.Add, orders...), order)); len(excess.terms) > 0 || !excess.constant.IsZero() {
		p.failAt(start, "the orders above and below the line differ")
	}
	if body == nil {
		body = p.differentiated()
	} else if p.ownArgumentAhead(body, variables) && !p.other(application) {
		p.at += 3
	}
	if byVariance {
		return p.byVariance(body, variables[0], start)
	}
	if body = p.withArguments(body, variables...); p.opts.Document && body.Op() == exprtree.Symbol && len(variables) > 1 && !slices.Contains(variables, body.Name()) {
		var arguments []node
		for _, name := range slices.Compact(slices.Sorted(slices.Values(variables))) {
			arguments = append(arguments, exprtree.Sym(name))
		}
		body = exprtree.Named(exprtree.Apply, body.Name(), arguments...).At(body.Span())
	}
	for i, variable := range slices.Backward(variables) {
		body = exprtree.Named(exprtree.Diff, variable, p.functionOf(variable, body, start), orders[i], exprtree.Sym(variable))
	}
	return body
}

// ownArgumentAhead reports whether the derivative of a function is followed by its variable in brackets, as df/dx (x) is.
func (p *parser) ownArgumentAhead(body node, variables []string) bool {
	isFunction := body.Op() == exprtree.Symbol && p.opts.Functions[body.Name()]
	return isFunction && p.sees("(", "", ")") && slices.Contains(variables, p.ahead(1).Text) && !p.ahead(3).Is("^")
}

// byVariance returns the derivative by σ², which is that by σ over 2σ.
func (p *parser) byVariance(body node, sigma string, start int) node {
	p.note("the derivative by " + sigma + "^2 is read as that by " + sigma + ", over 2*" + sigma)
	derivative := exprtree.Named(exprtree.Diff, sigma, p.functionOf(sigma, body, start), exprtree.Int(1), exprtree.Sym(sigma))
	return exprtree.New(exprtree.Div, derivative, exprtree.New(exprtree.Mul, exprtree.Int(2), exprtree.Sym(sigma)))
}

// unbraceVariables turns the ∂{y} below the line of the fraction at the parser's place into ∂y.
func (p *parser) unbraceVariables() {
	_, rest := token.Argument(p.tokens[p.at:])
	for at := len(p.tokens) - len(rest) + 1; at+3 < len(p.tokens) && p.tokens[at].Calls("partial"); at += 2 {
		if token.HasPrefix(p.tokens[at+1:], "{", "", "}") && p.tokens[at+2].Kind == token.Name {
			p.remove(at+3, at+4)
			p.remove(at+1, at+2)
		}
	}
}

// partial reads ∂_x f, or ∂f/∂x on one line, after its first ∂.
func (p *parser) partial() node {
	start := p.at - 1
	var body node
	var variable string
	switch {
	case p.accept("_") && (p.peek().Kind == token.Name || p.sees("{", "", "}") && p.ahead(1).Kind == token.Name):
		order := exprtree.Int(1)
		if variable = p.argument().Name(); p.accept("^") {
			order = p.argument()
		}
		if isCounter(variable) || variable == "mu" || variable == "nu" || variable == "" {
			p.failAt(start, "the subscript of this derivative may number a coordinate")
		}
		if body = p.power(); p.startsFactor() && !p.differentialAhead() && p.other(derivativeScope) {
			body = p.productFrom(start, body)
		}
		return exprtree.Named(exprtree.Diff, variable, p.functionOf(variable, body, start), order, exprtree.Sym(variable))
	case p.at == start+1 && p.startsFactor():
		if body = p.power(); p.accept("/") && p.next().Calls("partial") && p.peek().Kind == token.Name {
			if variable = p.variable(); !p.peek().Is("^") && !p.peek().Calls("partial") {
				return exprtree.Named(exprtree.Diff, variable, p.functionOf(variable, body, start), exprtree.Int(1), exprtree.Sym(variable))
			}
		}
	}
	p.at = start
	p.unexpected()
	return nil
}

// optionalOrder reads the superscript of a variable below the line, or returns nil.
func (p *parser) optionalOrder() node {
	if _, length := p.transposeMark(); length > 0 && p.linear { // ∂xᵀ only gives the layout, of which each is a reading
		p.at += length
	}
	if !p.accept("^") {
		return nil
	}
	return p.argument()
}

// functionOf returns the body of a derivative or transform. In a document, a lone y there is y(x), and
// any other body has to show its variable: its letters are hardly all constants.
func (p *parser) functionOf(variable string, body node, start int) node {
	switch body = p.withArguments(body, variable); {
	case !p.opts.Document || body.Uses(variable) || len(exprtree.Free(body)) == 0 && !body.Has(exprtree.Opaque, exprtree.Apply):
		return body
	case body.Op() != exprtree.Symbol:
		p.failAt(start, "the formula does not show how this depends on %s", variable)
	}
	return exprtree.Named(exprtree.Apply, body.Name(), exprtree.Sym(variable)).At(body.Span())
}

// differentiated reads what d/dx applies to.
func (p *parser) differentiated() node {
	start := p.at
	if !p.peek().Is("(", "[", token.OpenSet) {
		return p.body()
	}
	e := p.power()
	if (p.startsFactor() || p.peek().Is("·", "/")) && !p.differentialAhead() && p.other(derivativeScope) {
		return p.productFrom(start, e)
	}
	return e
}

// derivativeOrder reads the order in f^{(n)}(x), or takes that of f'(x). It returns nil if no derivative is applied.
func (p *parser) derivativeOrder(name string, primes int) node {
	bracketAt := func(n int) bool { return p.ahead(n).Is("(") || p.ahead(n).Is("{") && p.ahead(n+1).Is("(") }
	if primes > 0 && bracketAt(0) {
		if p.opts.Document && !p.opts.Functions[name] && p.ahead(1).Text == name && p.ahead(2).Is("'") && p.ahead(3).Kind == token.Name {
			return nil // the X′ of X′(X′X)⁻¹ is no function
		}
		return exprtree.Int(primes)
	}
	if !p.tex || name == "e" || !p.sees("^", "{", "(") {
		return nil
	}
	end := p.matching(p.at+2) - p.at
	if end < 0 || !p.ahead(end+1).Is("}") || !bracketAt(end+2) {
		return nil
	}
	// In x^{(n+1)}(1 − x) the superscript is a power. In a document a longer one may be a label, too.
	isOrder := p.sees("^", "{", "(", "", ")")
	if !p.opts.Document {
		isOrder = p.opts.Functions[name] || !p.useOf(name).bare
	}
	if !isOrder {
		return nil
	}
	p.at++
	return p.argument()
}

func (p *parser) derivativeOf(name string, order node) node {
	args := p.bracketedArguments()
	if len(args) != 1 {
		p.failAt(p.at-1, "a prime on a function of several variables is not read")
	}
	body := exprtree.Named(exprtree.Apply, name, exprtree.Sym("x"))
	if f := functionOfLetter(name, 1); f != nil {
		body = f.Call(body.Args()...)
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
