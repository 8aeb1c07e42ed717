package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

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
			if p.accept("→") {
				target = p.sum()
			}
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
	e := p.transformed()
	if from == "" {
		from, e = usual, p.functionOf(usual, e, start)
	}
	if to == nil && p.peek().Is("(") && p.ahead(1).Kind == token.Name && p.ahead(2).Is(")") {
		to = p.group()
	} else if to == nil {
		to = exprtree.Sym(target)
		if p.opts.Document && p.peek().Is("(") && p.ahead(1).Text == target && p.ahead(2).Is("+", "-") && p.other(application) {
			to = p.group()
		}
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
