package parser

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the names of matrices and vectors, and the operators on them.

// readsMatrices reports whether the notation of matrices is read. A document's is, once the sorts of its names are given.
func (p *parser) readsMatrices() bool { return !p.opts.Document || p.opts.Matrices != nil }

// sortOf returns Matrix or Vector for a name that stands for one, and else Real.
func (p *parser) sortOf(name string) sorts.Sort {
	if sort, ok := vocabulary.SortOfName(name, p.opts.Matrices); ok {
		return sort
	}
	if p.linear && vocabulary.NamesIdentity(name) && !p.opts.Symbols[name] && !p.pasted {
		return sorts.Matrix
	}
	return vocabulary.SortByFace(name)
}

// matrixPrimary reads a factor that only linear algebra has, or returns nil.
func (p *parser) matrixPrimary() node {
	if !p.readsMatrices() {
		return nil
	}
	switch t := p.peek(); {
	case t.Kind == token.Command:
		return p.matrixCommand(t)
	case t.Is("[", "("):
		return p.bracketedMatrix()
	case t.Kind != token.Name && t.Kind != token.Word, p.opts.Functions[t.Text] && p.sortOf(t.Text) == sorts.Real:
	case matrixWords(t.Text) != "" && !p.opts.Symbols[t.Text] && (t.Kind == token.Word || p.ahead(1).Is("(", "[") && !p.ahead(1).Spaced):
		return p.matrixCall()
	case t.Kind == token.Name && p.linear && !p.differentialAhead() && p.sortOf(p.headAt(p.at).name) != sorts.Real:
		return p.matrixName()
	}
	return nil
}

func (p *parser) matrixCommand(t token.Token) node {
	switch {
	case matrixEnvironments(t.Text) != "":
		return p.matrixEnvironment()
	case t.Text == openNorm:
		return p.norm()
	case t.Text == openAngle:
		return p.angleBrackets()
	case t.Text == "nabla":
		return p.gradient()
	case t.Text == "mathbf" || t.Text == "boldsymbol" || t.Text == "bm" || t.Text == "vec":
		if arg, rest := token.Argument(p.tokens[p.at+1:]); token.Compact(arg) == "0" {
			p.at = len(p.tokens) - len(rest)
			if p.accept("_") { // its size
				p.label()
			}
			return exprtree.Int(0)
		}
	}
	return nil
}

// matrixName reads the name of a matrix or a vector with its subscript. A bracket after it is a
// factor, unless the name is a function's or the bracket holds one scalar, as in r(t).
func (p *parser) matrixName() node {
	start, h := p.at, p.headAt(p.at)
	name := p.next().Text
	if h.bracket >= 0 && p.tokens[h.bracket].Is("(") && !h.raised && (p.opts.Functions[h.name] || p.holdsOneScalar(h.bracket)) {
		primes := p.primes()
		if p.accept("_") {
			p.label()
		}
		if order := p.derivativeOrder(h.name, primes+p.primes()); order != nil {
			return p.derivativeOf(h.name, order)
		}
		return exprtree.Named(exprtree.Apply, h.name, p.bracketedArguments()...)
	}
	if !p.tex && p.peek().Is("[") && !p.peek().Spaced && !p.ahead(1).Is("[") {
		return exprtree.Named(exprtree.Index, name, p.list()...)
	}
	if p.sees("'", "_") { // x'_i is the transpose of x_i
		_, rest := token.Argument(p.tokens[p.at+2:])
		end := len(p.tokens) - len(rest)
		copy(p.tokens[p.at:], slices.Concat(p.tokens[p.at+1:end], p.tokens[p.at:p.at+1]))
	}
	p.hoistSubscript()
	if p.accept("_") {
		if p.opts.Sequences[name] && !vocabulary.NamesIdentity(name) {
			return p.sequenceTerm(name, start)
		}
		name += "_" + p.label()
	}
	switch {
	case p.tex && p.sees("^", "{", "(", "", ")", "}"):
		p.at++
		return exprtree.Named(exprtree.Index, suffixed(name, "sup"), p.argument())
	case p.sees("^", token.Star), p.sees("^", "{", token.Star, "}"):
		p.fail("a star on a matrix or a vector may be a label or the conjugate transpose")
	}
	return exprtree.Sym(name)
}

// entryAhead reports whether subscripts follow a formula that was just read, and it is a matrix or a vector: (AB)ᵢⱼ, or transpose(A)[i, j].
func (p *parser) entryAhead(e node) bool {
	if !p.linear || !p.tokens[p.at-1].Closes() || p.tokens[p.at-1].Is("}") || !p.mentionsMatrix(e) || p.shapeOf(e) == scalarShape {
		return false
	}
	if !p.tex {
		isList := p.peek().Is("[") && !p.peek().Spaced && (p.commasAhead(p.at) == 1) == (p.shapeOf(e) == matrixShape) && e.Op() != exprtree.Index
		return isList && function.MatrixOperatorOf(e) != function.Matrix && areSubscripts(p.tokens[p.at+1:max(p.matching(p.at), p.at+1)])
	}
	if !p.peek().Is("_") {
		return false
	}
	script, rest := token.Argument(p.tokens[p.at+1:])
	return areSubscripts(script) && (len(rest) == 0 || !rest[0].Is("^") || isSquare(rest[1:]))
}

// areSubscripts reports whether some tokens are one or two of the letters and digits that number entries.
func areSubscripts(tokens []token.Token) bool {
	text := strings.Replace(token.Compact(tokens), ",", "", 1)
	return len(text) > 0 && len(text) <= 2 && strings.Trim(text, "123456789ijkl") == ""
}

// entryOf reads the subscripts that entryAhead found.
func (p *parser) entryOf(e node) node {
	if !p.tex {
		return function.Entry.Of(append([]node{e}, p.list()...)...)
	}
	script, rest := token.Argument(p.tokens[p.at+1:])
	p.at = len(p.tokens) - len(rest)
	args := []node{e}
	for _, c := range strings.Replace(token.Compact(script), ",", "", 1) {
		if unicode.IsDigit(c) {
			args = append(args, exprtree.Int(int(c-'0')))
		} else {
			args = append(args, exprtree.Sym(string(c)))
		}
	}
	return function.Entry.Of(args...)
}

// holdsOneScalar reports whether the bracket at an index holds just a number, or the name of a scalar.
func (p *parser) holdsOneScalar(open int) bool {
	inside := p.tokens[open+1 : max(p.matching(open), open+1)]
	return len(inside) > 0 && isLone(inside) && inside[0].IsAtom() && p.sortOf(inside[0].Text) == sorts.Real
}

// matrixWords gives the operator that each word spells, or the construct that it abbreviates.
var matrixWords = vocabulary.Table(
	"transpose: transpose Transpose", "det: det Det determinant", "trace: trace Trace tr Tr", "inner: inner dot Dot", "cross: cross Cross",
	"norm: norm Norm", "anynorm: anynorm", "frobenius: frobenius", "gradient: gradient grad", "entry: entry",
	"inverse: inv inverse Inverse invert", "identity: eye Identity IdentityMatrix ident", "diag: diag", "Matrix: Matrix ImmutableMatrix",
)

// matrixCall reads a word of matrixWords with its operand.
func (p *parser) matrixCall() node {
	start := p.at
	word := p.next().Text
	var power node
	if p.tex && p.accept("^") {
		power = p.argument()
	}
	if matrixWords(word) == "Matrix" {
		p.pasted = true // SymPy's I is √−1
	}
	args := p.matrixOperand()
	switch kind := matrixWords(word); {
	case kind == "inverse" && len(args) == 1:
		return exprtree.New(exprtree.Pow, args[0], exprtree.Int(-1))
	case kind == "identity" && len(args) == 1 && len(args[0].Args()) == 0:
		return exprtree.Sym("I_" + args[0].String())
	case kind == "diag" && len(args) > 1:
		return p.diagonal(args)
	case kind == "Matrix" && len(args) == 1 && function.MatrixOperatorOf(args[0]) == function.Matrix:
		return args[0]
	case function.MatrixOperator(kind).Takes(len(args)):
		return p.raised(function.MatrixOperator(kind).Of(args...), power, start)
	}
	p.failAt(start, "%s is not read with these arguments", word)
	return nil
}

// matrixOperand reads what det or tr applies to: a bracket, or the factors up to the next operator.
func (p *parser) matrixOperand() []node {
	if p.peek().Is("(", "[", token.OpenSet) {
		return p.list()
	}
	factors := []node{p.power()}
	for p.peek().Kind == token.Name && !p.peek().Gap && !p.differentialAhead() && !p.other(argumentScope) {
		factors = append(factors, p.power())
	}
	return []node{exprtree.Join(exprtree.Mul, factors...)}
}

// gradient reads ∇f, ∇ₓf, or the Hessian ∇²ₓf.
func (p *parser) gradient() node {
	start := p.at
	p.at++
	var variable []node
	by, order := p.scripts(p.argument, p.argument)
	if by != nil {
		variable = []node{by}
	}
	if order != nil && !order.Is(2) || p.peek().Is("·") || len(variable) > 0 && variable[0].Op() != exprtree.Symbol {
		p.failAt(start, `of the uses of \nabla, only the gradient by a symbol is read`)
	}
	body := p.withArguments(p.differentiated(), exprtree.Free(variable...)...)
	if entries := p.gradientByEntries(body); entries != nil && by == nil && order == nil {
		return entries
	}
	if isUnknown := body.Op() == exprtree.Symbol || len(variable) > 0 && !body.Uses(variable[0].Name()); isUnknown && p.opts.Document {
		p.failAt(start, "the formula does not show how this depends on its variable")
	}
	if order != nil {
		body = function.Gradient.Of(append([]node{body}, variable...)...)
	}
	return function.Gradient.Of(append([]node{body}, variable...)...)
}

// norm reads ‖x‖ with any subscript. With a matrix A there, it is √(xᵀAx).
func (p *parser) norm() node {
	p.at++
	x := p.apart(p.sum)
	if !p.peek().Calls(closeNorm) {
		p.unexpected()
	}
	p.at++
	p.hoistSubscript()
	if !p.accept("_") {
		if p.opts.Document {
			return function.AnyNorm.Of(x)
		}
		return function.Norm.Of(x)
	}
	sub, rest := token.Argument(p.tokens[p.at:])
	switch label := strings.ToLower(token.Compact(sub)); label {
	case "f", "fro":
		p.at = len(p.tokens) - len(rest)
		return function.Frobenius.Of(x)
	case "1", "2", "infty":
		return function.Norm.Of(x, p.argument())
	}
	if len(sub) == 0 || sub[0].Kind != token.Name || p.sortOf(sub[0].Text) != sorts.Matrix {
		p.fail("a norm with this subscript is not read")
	}
	p.repeat(x)
	return exprtree.New(exprtree.Sqrt, exprtree.New(exprtree.Mul, function.Transpose.Of(x), p.argument(), x))
}

// angleBrackets reads the inner product ⟨x, y⟩, or the vector ⟨a, b, c⟩.
func (p *parser) angleBrackets() node {
	start := p.at
	p.at++
	items := []node{p.apart(p.sum)}
	for p.accept(",") {
		items = append(items, p.apart(p.sum))
	}
	if !p.peek().Calls(closeAngle) || len(items) == 1 {
		p.failAt(start, "angle brackets are read only as an inner product, or as a vector")
	}
	if p.at++; len(items) == 2 && slices.ContainsFunc(items, p.mayBeVector) {
		return function.Inner.Of(items...)
	}
	return column(items)
}

// mayBeVector reports whether one of two items in angle brackets makes them an inner product. A number does not.
func (p *parser) mayBeVector(e node) bool {
	return p.mentionsMatrix(e) || len(exprtree.Free(e)) > 0 && !p.ahead(0).Is("·")
}

// apart applies a rule to the inside of a bracket that is no token of enclosed.
func (p *parser) apart(rule func() node) node {
	inAbs, integrand := p.inAbs, p.integrand
	p.inAbs, p.integrand = false, nil
	e := rule()
	p.inAbs, p.integrand = inAbs, integrand
	return e
}

// overSpace returns the check that an integral over ℝⁿ is one over a vector. Its node is that of an integral over the whole line.
func (p *parser) overSpace(start int) func(body, x node) node {
	return func(body, x node) node {
		if p.sortOf(x.Name()) != sorts.Vector {
			p.failAt(start, "an integral over this set is read only if its variable is a vector")
		}
		return body
	}
}
