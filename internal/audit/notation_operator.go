package audit

import (
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
)

// The notations in which an operator or a letter is not the one that was read. Such a step may show all the signs of a slip.

func isOrderOfGrowth(e node) bool {
	name, _, _ := strings.Cut(e.Name(), "[")
	return (e.Op() == exprtree.Apply || e.Op() == exprtree.Opaque) && slices.Contains([]string{"O", "o", "calO", "Theta", "Omega", "omega"}, name)
}

// isRemainder reports whether e is a power times ε(…), which stands for any function that tends to 0.
func isRemainder(e node) bool {
	return e.Op() == exprtree.Mul && slices.ContainsFunc(e.Args(), func(factor node) bool {
		return factor.Op() == exprtree.Apply && strings.HasPrefix(strings.TrimPrefix(factor.Name(), "var"), "epsilon")
	})
}

func (w writing) hasOrderOfGrowth() bool {
	return contains(w.both(), isOrderOfGrowth) || contains(w.both(), isRemainder)
}

func (w writing) mayApplyOperator() bool {
	return w.hasLeadingFactor("D", "E", "Delta", "delta", "nabla", "f", "calH", "calT")
}

func (w writing) hasArgumentAsFactor() bool {
	return w.step.left.hasArgumentAsFactor() || w.step.right.hasArgumentAsFactor()
}

// mayBeTwoStatements reports whether an unknown macro stands between the sides where an arrow could, or holds one.
func (w writing) mayBeTwoStatements() bool {
	members := w.step.run.members
	return w.step.Against != 0 && slices.ContainsFunc(members[slices.Index(members, w.step.left)+1:w.step.index+1], func(m *member) bool {
		if slices.ContainsFunc(m.Tokens, func(t token.Token) bool { return t.Is(token.Implies) }) {
			return true
		}
		stop, ok := errors.AsType[*parser.Error](m.err)
		if !ok || stop.Macro == "" {
			return false
		}
		at := slices.IndexFunc(m.Tokens, func(t token.Token) bool { return t.Calls(strings.TrimPrefix(stop.Macro, `\`)) })
		return at > 0 && at+1 < len(m.Tokens) && (m.Tokens[at-1].IsAtom() || m.Tokens[at-1].Closes()) && !m.Tokens[at+1].Is("{")
	})
}

// joinsTwoEquations reports whether a side is a product across a line break, one part of which equals the member on its side.
func (w writing) joinsTwoEquations() bool {
	members, text := w.step.run.members, w.step.doc.Formulas[w.step.at.Formula].Source.Text()
	agree := func(m *member, factors []node) bool {
		return m.Expr != nil && sides{exprtree.New(exprtree.Abs, m.Expr), exprtree.New(exprtree.Abs, exprtree.Join(exprtree.Mul, factors...))}.seemEqual()
	}
	for i := max(w.step.index, 1); i <= min(w.step.index+1, len(members)-2); i++ {
		product := members[i].Expr
		if product != nil && product.Op() == exprtree.Neg {
			product = product.Arg(0)
		}
		for k := 1; product != nil && product.Op() == exprtree.Mul && k < len(product.Args()); k++ {
			from, to := product.Arg(k-1).Span().End, product.Arg(k).Span().Start
			isBroken := from < to && to <= len(text) && strings.Contains(text[from:to], "\n")
			if isBroken && (agree(members[i-1], product.Args()[:k]) || agree(members[i+1], product.Args()[k:])) {
				return true
			}
		}
	}
	return false
}

// hasIndexAsExponent reports whether the variable of a limit is the exponent of a name, and the other side has that name alone.
// So it does if x⁰ = 0 fails only with a value for the whole of x put in.
func (w writing) hasIndexAsExponent() bool {
	written := w.step.left.Expr
	isZeroth := written != nil && written.Op() == exprtree.Pow && written.Arg(0).Op() == exprtree.Symbol && written.Arg(1).Is(0)
	if isZeroth && w.isNumeric() && w.right.Is(0) {
		return true
	}
	return slices.ContainsFunc([]sides{w.sides, w.swapped()}, func(s sides) bool {
		return resolve.IsName(s.left) && s.right.Op() == exprtree.Limit && contains(s.right, exprtree.New(exprtree.Pow, s.left, exprtree.Sym(s.right.Name())).Same)
	})
}

// hasLeadingFactor reports whether one of some letters, or a power or a sum with it, stands before another factor.
func (w writing) hasLeadingFactor(letters ...string) bool {
	var leads func(e node) bool
	leads = func(e node) bool {
		isCompound := e.Op() == exprtree.Pow || e.Op() == exprtree.Add
		isExpectation := slices.Contains(letters, "E") && e.Op() == exprtree.Symbol && strings.HasPrefix(e.Name(), "E_") && w.isOpenLetter(e, e.Name())
		isExpectation = isExpectation || slices.Contains(letters, "E") && e.Op() == exprtree.Index && e.Name() == "E"
		return isExpectation || w.isOpenLetter(e, letters...) || isCompound && slices.ContainsFunc(e.Args(), func(arg node) bool {
			return arg.Uses("D") && leads(arg) || e.Op() == exprtree.Pow && arg == e.Arg(0) && leads(arg)
		})
	}
	return contains(w.both(), func(e node) bool {
		return e.Op() == exprtree.Mul && slices.ContainsFunc(e.Args()[:len(e.Args())-1], leads)
	})
}

// hasArgumentAsFactor reports whether one letter or digit in brackets is read as a factor after a letter with a script, as in V^*(0).
// Nobody puts such a factor in brackets.
func (m *member) hasArgumentAsFactor() bool {
	isBracketed := func(e node) bool {
		at := slices.IndexFunc(m.Tokens, func(t token.Token) bool { return t.Span.Start >= e.Span().Start && !t.Opens() })
		return len(e.Args()) == 0 && at > 0 && at+1 < len(m.Tokens) && m.Tokens[at-1].Is("(") && m.Tokens[at+1].Is(")")
	}
	return m.Expr != nil && contains(m.Expr, func(e node) bool {
		for i := 1; e.Op() == exprtree.Mul && i < len(e.Args()); i++ {
			before := e.Arg(i - 1)
			hasSubscript := before.Op() == exprtree.Index || before.Op() == exprtree.Symbol && strings.Contains(before.Name(), "_")
			hasSuperscript := before.Op() == exprtree.Pow && len(exprtree.Free(before.Arg(0))) > 0 && before.Arg(0).Op() != exprtree.Add
			if (hasSubscript || hasSuperscript) && isBracketed(e.Arg(i)) {
				return true
			}
		}
		return false
	})
}

// hasDifferentials reports whether d leads a factor. Where it does nothing else, on both sides, a word that calls it a number is about another d.
func (w writing) hasDifferentials() bool {
	isD := exprtree.Sym("d").Same
	leadsNothing := func(e node) bool {
		args := e.Args()
		if e.Op() == exprtree.Mul {
			args = args[len(args)-1:]
		}
		return slices.ContainsFunc(args, isD)
	}
	return w.hasLeadingFactor("d") || w.hasSubscriptDerivative() || w.left.Uses("d") && w.right.Uses("d") && !contains(w.equation(), leadsNothing)
}

// hasSubscriptDerivative reports whether dₜ or Dₜ stands right before a factor that has t.
func (w writing) hasSubscriptDerivative() bool {
	return contains(w.both(), func(e node) bool {
		for i := 1; e.Op() == exprtree.Mul && i < len(e.Args()); i++ {
			name := e.Arg(i - 1).Name()
			letter, variable, _ := strings.Cut(name, "_")
			if strings.EqualFold(letter, "d") && w.isOpenLetter(e.Arg(i-1), name) && e.Arg(i).Uses(variable) {
				return true
			}
		}
		return false
	})
}

// mayHideDependence reports whether a total derivative or an integral is taken of a bare letter, of one with a prime or a dot, or of y.
func (w writing) mayHideDependence() bool {
	return contains(w.both(), func(e node) bool {
		if e.Op() != exprtree.Diff && e.Op() != exprtree.Integral && e.Op() != exprtree.Antiderivative {
			return false
		}
		if e.Op() != exprtree.Diff && e.Arg(0).Op() == exprtree.Symbol && !w.spells("d") && !w.spells("d"+e.Name()) { // ∫ f, of a function f
			return true
		}
		return slices.ContainsFunc(without(exprtree.Free(e.Arg(0)), []string{e.Name()}), func(name string) bool {
			isRate := strings.HasSuffix(name, "'") || strings.HasPrefix(name, "dot") || strings.HasPrefix(name, "ddot")
			isOrdinate := name == "y" && e.Op() == exprtree.Diff && !w.spells("partial") && len(w.step.left.opts.Signatures) == 0
			return isRate || isOrdinate || e.Arg(0).Op() == exprtree.Symbol
		})
	})
}

// mayIntegrateOverRegion reports whether a side has an integral without limits, of whose variable the other side shows nothing.
func (w writing) mayIntegrateOverRegion() bool {
	return slices.ContainsFunc([]sides{w.sides, w.swapped()}, func(s sides) bool {
		return !s.right.Has(exprtree.Antiderivative) && contains(s.left, func(e node) bool { return e.Op() == exprtree.Antiderivative && !s.right.Uses(e.Name()) })
	})
}

// holdsWithLongSummand reports whether the step holds once a sum takes in all that follows it, where a later term has its index.
func (w writing) holdsWithLongSummand() bool {
	if !w.both().Has(exprtree.Sum) {
		return false
	}
	usual := w.step.spelled(0)
	long := usual.apply(func(side node) node {
		terms := termsOf(side)
		at := slices.IndexFunc(terms, func(term node) bool { return term.Op() == exprtree.Sum })
		if at < 0 || !slices.Contains(exprtree.Free(terms[at+1:]...), terms[at].Name()) {
			return side
		}
		sum := terms[at]
		summand := exprtree.Join(exprtree.Add, append([]node{sum.Arg(0)}, terms[at+1:]...)...)
		return exprtree.Join(exprtree.Add, append(slices.Clone(terms[:at]), sum.With(summand, sum.Arg(1), sum.Arg(2)))...)
	})
	return long != usual.sides && w.step.areEqual(usual.of(long), guessWork)
}

// hasUnusualBounds reports whether a sum runs from a number down to a smaller one, or to a bound that need not be whole.
func (w writing) hasUnusualBounds() bool {
	return contains(w.both(), func(e node) bool {
		if e.Op() != exprtree.Sum {
			return false
		}
		lo, hasLow := e.Arg(1).Rat()
		hi, hasHigh := e.Arg(2).Rat()
		return hasLow && hasHigh && hi.Cmp(lo) < 0 || exprtree.Minus(e.Arg(1), e.Arg(2)).Has(exprtree.Div, exprtree.Log, exprtree.Sqrt)
	})
}

// hasOwnStar reports whether ⋆ stands between formulas, or ∗ between functions.
func (w writing) hasOwnStar() bool {
	areFunctions := !w.both().Uses("t") && (resolve.HasUnknown(w.both()) || w.both().Has(exprtree.Delta, exprtree.Heaviside))
	return w.spells(token.Star) && areFunctions || w.hasBinaryStar()
}

// hasBinaryStar reports whether a product is written with \star, which nobody uses for that of numbers.
func (w writing) hasBinaryStar() bool {
	text, tokens := w.step.doc.Formulas[w.step.at.Formula].Source.Text(), w.tokens()
	for i, t := range tokens {
		isMark := i == 0 || tokens[i-1].Is("^", "_") || i > 1 && tokens[i-1].Opens() && tokens[i-2].Is("^", "_")
		if !isMark && t.Span.Start < len(text) && strings.HasPrefix(text[t.Span.Start:], `\star`) {
			return true
		}
	}
	return false
}

// spellsWord reports whether four letters or more touch in the source, with a vowel among them after the first, or spell min or max.
// After a space, so does a short word that starts a condition.
func (w writing) spellsWord() bool {
	const shortest = 4
	word, end, isSetOff := "", -1, false
	for _, t := range w.tokens() {
		if isLetter := t.Kind == token.Name && len(t.Text) == 1; !isLetter || t.Span.Start != end {
			word, isSetOff = "", t.Gap
		}
		if t.Kind == token.Name && len(t.Text) == 1 {
			word, end = word+t.Text, t.Span.End
		}
		if len(word) >= shortest && strings.ContainsAny(word[1:], "aeiou") || word == "min" || word == "max" ||
			isSetOff && slices.Contains([]string{"if", "for", "si", "se", "per"}, word) {
			return true
		}
	}
	return false
}

// mayUseOwnName reports whether a letter that has a usual meaning stands with nothing to confirm it: I or δ, a lone π, u(t) with no transform,
// or a function with several conventions where it may be defined.
func (w writing) mayUseOwnName() bool {
	isLonePi := func(side, other node) bool {
		return side.Op() == exprtree.Pi && !other.Has(exprtree.Pi, exprtree.Integral, exprtree.Sum, exprtree.Atan, exprtree.Call) && !isDecimal(other)
	}
	mayBeDefined := w.step.opens() || w.step.index == 1 && w.step.run.members[0].Expr != nil && resolve.IsName(w.step.run.members[0].Expr)
	hasConventions := w.left.Op() == exprtree.GammaUpper || w.left.Op() == exprtree.GammaLower || w.left.Op() == exprtree.Call && w.left.Name() == "sinc"
	hasTransform, isScalar := w.both().Has(exprtree.Laplace, exprtree.InverseLaplace), !w.step.isLinearAlgebra(reading{sides: w.sides})
	return isLonePi(w.left, w.right) || isLonePi(w.right, w.left) || mayBeDefined && hasConventions || contains(w.both(), func(e node) bool {
		isIdentity := isScalar && w.isOpenLetter(e, "I") || isDeterminantOfIdentity(e)
		isDelta := e.Op() == exprtree.Index && e.Name() == "delta" || e.Op() == exprtree.Call && e.Name() == function.Kronecker && e.Arg(0).Same(e.Arg(1))
		isImpulse := (e.Op() == exprtree.Sum || e.Op() == exprtree.Limit) && e.Has(exprtree.Delta)
		return isIdentity || isDelta || isImpulse || !hasTransform && e.Op() == exprtree.Heaviside && e.Arg(0).Op() != exprtree.Add
	})
}

// addsNamedConstant reports whether a term of a side is a word for a constant, which need not be the same from line to line.
func (w writing) addsNamedConstant() bool {
	isConstant := func(term node) bool {
		name := strings.ToLower(strings.TrimRight(term.Name(), "."))
		return len(term.Args()) == 0 && (strings.HasPrefix(name, "const") || strings.HasPrefix(name, "konst") || slices.Contains([]string{"cst", "cste", "cte"}, name))
	}
	return contains(w.both(), func(e node) bool { return e.Op() == exprtree.Add && slices.ContainsFunc(e.Args(), isConstant) })
}

// hasOperatorAsFactor reports whether a name before a bracket is read as a factor, though it is a word, is set as an operator,
// or comes from one macro with that bracket and never stands without one.
func (w writing) hasOperatorAsFactor() bool {
	tokens := slices.DeleteFunc(w.tokens(), func(t token.Token) bool { return t.Is("{", "}") })
	isApplied := func(i int) bool { return i+1 < len(tokens) && tokens[i+1].Is("(", "[", token.OpenSet) }
	standsAlone := map[string]bool{}
	for i, t := range tokens {
		standsAlone[t.Text] = standsAlone[t.Text] || !isApplied(i)
	}
	for i, t := range tokens {
		if !isApplied(i) {
			continue
		}
		isOfMacro := tokens[i+1].Span == t.Span && !standsAlone[t.Text]
		isOperator := t.Kind == token.Prose || t.Kind == token.Word || t.Kind == token.Name && (t.Operator || isOfMacro)
		if isOperator && w.isLeadingFactor(strings.TrimSpace(t.Text)) {
			return true
		}
	}
	return false
}

// isLeadingFactor reports whether a symbol stands before another factor.
func (s sides) isLeadingFactor(name string) bool {
	return contains(s.both(), func(e node) bool {
		return e.Op() == exprtree.Mul && slices.ContainsFunc(e.Args()[:len(e.Args())-1], exprtree.Sym(name).Same)
	})
}
