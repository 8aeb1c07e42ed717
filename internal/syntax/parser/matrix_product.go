package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the marks whose meaning depends on the sort of what they stand by: ᵀ, ′, · and ×.

// A transposeMark is a spelling of the transpose.
type transposeMark struct {
	letter   string // T or t, if it may also be an exponent
	prime    bool
	inverted bool // −T
}

// transposeMark returns the mark that stands at the parser's place, with the number of its tokens. That is 0 if there is none.
func (p *parser) transposeMark() (mark transposeMark, length int) {
	switch rest := p.tokens[min(p.at, len(p.tokens)):]; {
	case p.sees("'"):
		return transposeMark{prime: true}, 1
	case !p.tex && p.sees(".", "") && rest[1].Text == "T":
		return mark, 2
	case len(rest) > 1 && rest[0].Is("^"):
		script, after := p.superscript(rest[1:min(len(rest), surveyWindow)])
		if mark, ok := transposeIn(script); ok {
			return mark, min(len(rest), surveyWindow) - len(after)
		}
	}
	return mark, 0
}

// transposeIn returns the mark that a superscript is.
func transposeIn(script []token.Token) (mark transposeMark, ok bool) {
	script = slices.DeleteFunc(slices.Clone(script), func(t token.Token) bool { return t.Is("{", "}", "(", ")") })
	if mark.inverted = len(script) == 2 && script[0].Is("-"); mark.inverted {
		script = script[1:]
	}
	if len(script) != 1 {
		return mark, false
	}
	switch t := script[0]; {
	case t.Calls("top"), t.Calls("intercal"), t.Kind == token.Prose && t.Text == "T":
	case t.Is("'"):
		mark.prime = true
	case t.Kind == token.Name && (t.Text == "T" || t.Text == "t"):
		mark.letter = t.Text
	default:
		return mark, false
	}
	return mark, true
}

// transposeAhead reports whether a mark follows e that transposes it.
func (p *parser) transposeAhead(e node) bool {
	mark, length := p.transposeMark()
	switch {
	case length == 0 || !p.readsMatrices() || e.Op() == exprtree.Exp:
		return false
	case mark.prime:
		return p.mentionsMatrix(e) && !e.Has(exprtree.Apply) // (r(t)·s(t))′ is a derivative
	case mark.letter == "":
		return true
	case !p.mentionsMatrix(e):
		mayBeMatrix := mark.letter == "T" && !p.opts.Symbols["T"] && !p.opts.Document && p.role == claimRole && !p.standsOnLine("T")
		return mayBeMatrix && (p.linear || slices.ContainsFunc(exprtree.Free(e), vocabulary.IsCapital) && p.other(transposeLetter))
	case p.shapeOf(e) != matrixShape || p.sortOf(mark.letter) != sorts.Real:
		return true
	case p.opts.Symbols[mark.letter] || p.standsOnLine(mark.letter):
		return (mark.letter == "T") != p.other(transposeLetter)
	}
	return mark.letter == "T" || !p.other(transposeLetter)
}

// standsOnLine reports whether a letter occurs other than as a whole superscript.
func (p *parser) standsOnLine(letter string) bool {
	p.spend(len(p.tokens))
	for i, t := range p.tokens {
		if t.Kind != token.Name || t.Text != letter {
			continue
		}
		from := i
		for from > 0 && p.tokens[from-1].Is("-", "{", "(") {
			from--
		}
		isOpened := slices.ContainsFunc(p.tokens[from:i], token.Token.Opens)
		if from == 0 || !p.tokens[from-1].Is("^") || isOpened && !(i+1 < len(p.tokens) && p.tokens[i+1].Closes()) {
			return true
		}
	}
	return false
}

// transposed reads the mark that transposeAhead found.
func (p *parser) transposed(e node) node {
	mark, length := p.transposeMark()
	p.at += length
	if e = function.Transpose.Of(e); mark.inverted {
		return exprtree.New(exprtree.Pow, e, exprtree.Int(-1))
	}
	return e
}

// mentionsMatrix reports whether e has a matrix or a vector in it.
func (p *parser) mentionsMatrix(e node) bool {
	for part := range e.All() {
		if p.spend(1); function.MatrixOperatorOf(part) != "" || !part.Op().Binds() && part.Name() != "" && p.sortOf(part.Name()) != sorts.Real {
			return true
		}
	}
	return false
}

// A shape says whether a value has several rows, and whether it has several columns.
type shape struct{ tall, wide bool }

var scalarShape, columnShape, matrixShape = shape{}, shape{tall: true}, shape{tall: true, wide: true}

// shapeOf returns the shape that e has if its sizes fit.
func (p *parser) shapeOf(e node) (s shape) {
	p.spend(1)
	switch function.MatrixOperatorOf(e) {
	case function.Transpose:
		s = p.shapeOf(e.Arg(0))
		return shape{s.wide, s.tall}
	case function.Cross, function.Gradient:
		return columnShape
	case function.Matrix:
		s = p.shapeOf(e.Arg(0).Arg(0))
		return shape{s.tall || len(e.Args()) > 1, s.wide || len(e.Arg(0).Args()) > 1}
	}
	switch op := e.Op(); {
	case op == exprtree.Symbol || op == exprtree.Index || op == exprtree.Apply:
		sort := p.sortOf(e.Name())
		return shape{sort != sorts.Real || p.linear && isUnitVector(e.Name()), sort == sorts.Matrix}
	case op == exprtree.Neg || op == exprtree.Div || op.Binds():
		return p.shapeOf(e.Arg(0))
	case op == exprtree.Pow && p.shapeOf(e.Arg(0)) == matrixShape:
		return matrixShape
	case op == exprtree.Add || op == exprtree.Mul:
		for _, arg := range e.Args() {
			if next := p.shapeOf(arg); s == scalarShape {
				s = next
			} else if next != scalarShape && op == exprtree.Mul {
				s.wide = next.wide
			}
		}
	}
	return s
}

// SortOfValue returns Matrix or Vector for a formula whose value is one, and else Real.
func SortOfValue(e *exprtree.Expr, opts Options) sorts.Sort {
	switch s := (&parser{opts: opts, linear: function.HasMatrixOperator(e)}).shapeOf(e); {
	case s.wide:
		return sorts.Matrix
	case s.tall:
		return sorts.Vector
	}
	return sorts.Real
}

func isUnitVector(name string) bool { return name == "hati" || name == "hatj" || name == "hatk" }

// vectorProductAhead reports whether a dot or a cross follows factors that make a vector.
func (p *parser) vectorProductAhead(factors []node) bool {
	return p.linear && p.peek().Is("·") && p.shapeOf(exprtree.Join(exprtree.Mul, factors...)) == columnShape
}

// vectorProduct reads the mark that vectorProductAhead found with its right operand, and returns the factors that the product then has.
func (p *parser) vectorProduct(factors []node) []node {
	isCross := p.next().Cross
	p.descend()
	right := []node{p.signed(p.power)}
	isVector := func() bool { return p.shapeOf(exprtree.Join(exprtree.Mul, right...)) == columnShape }
	for !isVector() && p.startsFactor() && !p.differentialAhead() && !p.integrandEnded() {
		right = append(right, p.power())
	}
	for !isCross && p.peek().Cross && isVector() { // a·b×c is a·(b×c)
		right = p.vectorProduct(right)
	}
	p.depth--
	if !isVector() {
		return append(factors, right...)
	}
	operator := function.Inner
	if isCross {
		operator = function.Cross
	}
	span := exprtree.Span{Start: factors[0].Span().Start, End: p.tokens[p.at-1].Span.End}
	return []node{operator.Of(exprtree.Join(exprtree.Mul, factors...), exprtree.Join(exprtree.Mul, right...)).At(span)}
}
