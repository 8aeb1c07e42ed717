package syntax

import (
	"slices"

	"example.org/verify/exprtree"
)

// builtinCall reads the arguments of a built-in function whose name was just read. It returns nil if the name is none.
func (p *parser) builtinCall(word string, start int) node {
	name, known := builtin(word)
	if word == "D" && p.foreign || word == "D" && !p.tex && p.peek().Is("[") {
		name, known = "diff", true
	}
	if !known || p.opts.Functions[word] && !p.tex || !p.peek().Is("(") && (p.tex || !p.peek().Is("[")) {
		if known && !p.tex && greekLetter(word) == 0 && name != "min" && name != "max" {
			p.fail("%s needs its arguments in brackets", word)
		}
		return nil
	}
	if !p.tex {
		return p.plainCall(name, start)
	}
	// In LaTeX these are Greek letters, which are functions only where they look like it.
	end := Matching(p.tokens, p.at)
	pair := end > 0 && slices.ContainsFunc(p.tokens[p.at:end], func(t Token) bool { return t.Is(",") })
	switch {
	case word == "gamma" && pair:
		return p.function("gamma_lower", p.list(), start)
	case word == "Gamma" || word == "delta" && !Survey(p.tokens).Bare[word]:
		return p.function(name, p.list(), start)
	}
	return nil
}

// plainCall reads a bracket of arguments. SymPy's tuples and Mathematica's lists are spliced in.
func (p *parser) plainCall(name string, start int) node {
	square := p.peek().Is("[")
	var args []node
	p.enclosed(func() {
		for more := true; more; more = p.accept(",") {
			args = p.plainArgument(name, args)
		}
	})
	if square && name == "log" && len(args) == 2 { // Mathematica puts the base first
		args[0], args[1] = args[1], args[0]
	}
	if name == "piecewise" {
		name = "cases"
		for i := 0; i+1 < len(args); i += 2 {
			args[i], args[i+1] = args[i+1], args[i]
		}
		if n := len(args); n >= 2 && args[n-2].Name() == "True" {
			args = append(args[:n-2], args[n-1])
		}
	}
	return p.function(name, args, start)
}

func (p *parser) plainArgument(name string, args []node) []node {
	isTuple, isCondition := p.shapeAhead()
	switch {
	case isTuple:
		p.descend()
		p.enclosed(func() {
			for more := true; more; more = p.accept(",") {
				args = p.plainArgument(name, args)
			}
		})
		p.depth--
		return args
	case isCondition && (name == "cases" || name == "piecewise"):
		return append(args, p.condition())
	}
	args = append(args, p.sum())
	if name == "limit" && p.accept("→") {
		args = append(args, p.sum())
	}
	return args
}

// shapeAhead reports whether the next argument is a bracket with commas in it, and whether it holds a relation.
func (p *parser) shapeAhead() (tuple, condition bool) {
	depth, bracketed := 0, p.peek().Is("(", "{")
	for _, t := range p.tokens[p.at:] {
		switch {
		case t.Opens():
			depth++
		case t.Closes():
			depth--
			bracketed = bracketed && depth > 0
		case t.Is(",") && depth == 1 && bracketed:
			return true, false
		case t.IsRelation() && depth == 0:
			return false, true
		}
		if depth < 0 || depth == 0 && t.Is(",") {
			break
		}
	}
	return false, false
}

// word reads a function that LaTeX writes in upright letters.
func (p *parser) word() node {
	start := p.at
	word := p.next().Text
	name, known := builtin(word)
	switch {
	case word == "lim":
		return p.limit()
	case !known && p.opts.Functions[word]:
		return exprtree.Named(exprtree.Apply, word, p.operand()...)
	case !known && p.opts.Document && (p.peek().Opens() || p.peek().Is("_") || slices.Contains(statistics, word)):
		return p.opaque(start)
	case !known && (p.opts.Document || slices.Contains(operatorNames, word) || p.peek().Is("(")):
		p.failAt(start, "unknown function %s", word)
	case !known:
		return exprtree.Sym(word)
	}
	base, power := p.scripts(p.argument, p.argument)
	if base != nil && name != "log" {
		p.failAt(start, "%s with a subscript is not read", word)
	}
	if power != nil && power.Is(-1) {
		if name != "tan" {
			p.failAt(start, "%s^{-1} may be an inverse function or a reciprocal", word)
		}
		name, power = "atan", nil
	}
	args := p.operand()
	if word == "log" && base == nil && p.opts.Document {
		if ten, two := p.other(commonLog), p.other(binaryLog); ten {
			base = exprtree.Int(10)
		} else if two {
			base = exprtree.Int(2)
		}
	}
	if base != nil {
		args = append(args, base)
	}
	e := p.function(name, args, start)
	if power != nil {
		return exprtree.New(exprtree.Pow, p.from(start, e), power)
	}
	return e
}

// scripts reads a subscript and a superscript, in either order. One that is absent is nil.
func (p *parser) scripts(sub, super func() node) (lower, upper node) {
	for below, above := false, false; ; {
		switch {
		case !below && p.accept("_"):
			lower, below = sub(), true
		case !above && p.accept("^"):
			upper, above = super(), true
		default:
			return lower, upper
		}
	}
}

// operand reads what a function such as \sin applies to: a bracket, or a run of simple factors.
func (p *parser) operand() []node {
	start := p.at
	if p.peek().Is("{") && p.ahead(1).Is("(") && Matching(p.tokens, p.at+1)+1 == Matching(p.tokens, p.at) {
		p.at++
		defer func() { p.at++ }()
		return p.list()
	}
	if p.peek().Is("(", "[", openSet) {
		args := p.list()
		if len(args) == 1 && p.peek().Is("^") && p.other(argumentScope) { // \ln(x)^2
			p.at = start
			return []node{p.power()}
		}
		return args
	}
	factors := []node{p.signed(p.power)}
	for closed := p.tokens[start].Is("{", "|", openBar); !closed && !p.differentialAhead(); {
		t := p.peek()
		simple := (t.Kind == Name && !(t.Text == "e" && p.ahead(1).Is("^")) || t.Calls("sqrt")) && !t.Gap
		switch {
		case simple && !p.opts.Functions[t.Text] && (p.tokens[p.at-1].Kind == Number || p.tokens[p.at-1].Kind == Name || !p.other(argumentScope)):
			factors = append(factors, p.power())
		case (t.Is("(") || t.Calls("frac")) && p.other(argumentScope):
			factors = append(factors, p.power())
		case t.Is("/") && p.ahead(1).Kind != Word && p.other(argumentScope):
			p.at++
			factors = []node{exprtree.New(exprtree.Div, exprtree.Join(exprtree.Mul, factors...), p.power())}
		default:
			closed = true
		}
	}
	return []node{p.from(start, exprtree.Join(exprtree.Mul, factors...))}
}

// function builds a built-in function or binder from its arguments. start is the index of its name.
func (p *parser) function(name string, args []node, start int) node {
	if e := derived(name, args); e != nil {
		return e
	}
	op, ok := opNamed(name)
	switch n := len(args); {
	case !ok:
	case op.Binds():
		if e := binder(op, args); e != nil {
			return e
		}
	case op == exprtree.Cases:
		if wellFormedCases(args) {
			return exprtree.New(op, args...)
		}
	case op >= exprtree.Min && n == 2, op < exprtree.Min && n == 1:
		return exprtree.New(op, args...)
	}
	if usage := usages[name]; usage != "" {
		p.failAt(start, "expected %s%s", name, usage)
	}
	p.failAt(start, "%s does not take %d arguments", name, len(args))
	return nil
}

var usages = table(
	"(f, k, lo, hi): sum product", "(f, x, lo, hi), or (f, x): integrate", "(F, x, lo, hi): between", "(f, x), or (f, x, n): diff",
	"(f, x, a): limit", "(f, t, s): laplace", "(F, s, t): ilt", "(condition, value, …, otherwise): cases",
)

func wellFormedCases(args []node) bool {
	for i, arg := range args {
		isCondition := arg.Op() >= exprtree.Less && arg.Op() <= exprtree.And
		if isCondition != (i%2 == 0 && i+1 < len(args)) {
			return false
		}
	}
	return len(args) >= 2
}

// derived builds the functions that the tree writes in terms of others, or returns nil.
func derived(name string, args []node) node {
	div := func(a, b node) node { return exprtree.New(exprtree.Div, a, b) }
	of := func(op exprtree.Op) node { return exprtree.New(op, args[0]) }
	type call struct {
		name  string
		arity int
	}
	switch (call{name, len(args)}) {
	case call{"cot", 1}:
		return div(of(exprtree.Cos), of(exprtree.Sin))
	case call{"coth", 1}:
		return div(of(exprtree.Cosh), of(exprtree.Sinh))
	case call{"sec", 1}:
		return div(exprtree.Int(1), of(exprtree.Cos))
	case call{"csc", 1}:
		return div(exprtree.Int(1), of(exprtree.Sin))
	case call{"erfc", 1}:
		return exprtree.Minus(exprtree.Int(1), of(exprtree.Erf))
	case call{"log", 2}:
		return div(of(exprtree.Log), exprtree.New(exprtree.Log, args[1]))
	case call{"rational", 2}:
		return div(args[0], args[1])
	case call{"gamma", 2}:
		return exprtree.New(exprtree.GammaUpper, args...)
	case call{"gamma", 3}:
		return exprtree.Minus(exprtree.New(exprtree.GammaUpper, args[0], args[1]), exprtree.New(exprtree.GammaUpper, args[0], args[2]))
	case call{"gamma_regularized", 2}:
		return div(exprtree.New(exprtree.GammaUpper, args...), of(exprtree.Gamma))
	case call{"heaviside", 2}: // SymPy states the value at the jump, which never counts here
		return of(exprtree.Heaviside)
	case call{"delta", 2}:
		return exprtree.Named(exprtree.Diff, "x", exprtree.New(exprtree.Delta, exprtree.Sym("x")), args[1], args[0])
	}
	return nil
}

// binder builds a binder from the arguments (body, variable, …), or returns nil.
func binder(op exprtree.Op, args []node) node {
	if len(args) < 2 || args[1].Op() != exprtree.Symbol {
		return nil
	}
	variable := args[1]
	args = slices.Delete(slices.Clone(args), 1, 2)
	want := 3
	switch op {
	case exprtree.Integral:
		if len(args) == 1 {
			args = append(args, variable)
		}
		if len(args) == 2 {
			op, want = exprtree.Antiderivative, 2
		}
	case exprtree.Diff:
		if len(args) == 1 {
			args = append(args, exprtree.Int(1))
		}
		if len(args) == 2 {
			args = append(args, variable)
		}
	case exprtree.Limit:
		if len(args) == 2 {
			args = append(args, exprtree.Int(0))
		}
		if len(args) == 3 && !args[2].Is(0) && !args[2].Is(1) && !args[2].Is(-1) {
			return nil
		}
	case exprtree.Laplace, exprtree.InverseLaplace:
		want = 2
	}
	if len(args) != want {
		return nil
	}
	return exprtree.Named(op, variable.Name(), args...)
}
