package audit

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/document"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/token"
)

// A writing is a step as the rules of notation see it: its sides, its tokens, and what the document says of its letters.
type writing struct {
	sides
	step *judge
}

func (w writing) tokens() []token.Token {
	return slices.Concat(w.step.left.Tokens, w.step.right.Tokens)
}

func (w writing) spells(text string) bool {
	return slices.ContainsFunc(w.tokens(), func(t token.Token) bool { return t.Text == text })
}

func (w writing) isWorded() bool { return w.step.left.Worded || w.step.right.Worded }

func (w writing) hasOperator() bool { return resolve.HasOperator(w.both()) }

// isOpenLetter reports whether e is one of some letters, and the document does not say that it is a number.
func (w writing) isOpenLetter(e node, letters ...string) bool {
	return e.Op() == exprtree.Symbol && slices.Contains(letters, e.Name()) && !w.step.Symbol(e.Name(), w.step.at).IsNumber()
}

// holdsAfter reports whether a change to some nodes makes the sides agree in floating point, to a share of their size.
func (w writing) holdsAfter(tolerance float64, change func(node) node) bool {
	var changed func(e node) node
	changed = func(e node) node { return change(e.Map(changed)) }
	other := w.apply(changed)
	return other != w.sides && !slices.ContainsFunc(w.sample()[:3], func(at approx.Point) bool {
		v := approx.Evaluator{At: at}
		left, right := v.Value(other.left), v.Value(other.right)
		return !(math.Abs(left-right) <= tolerance*(math.Abs(left)+math.Abs(right))+1e-12)
	})
}

// differsByUnit reports whether the last number counts in per cent, thousands, millions or billions.
func (w writing) differsByUnit() bool {
	v := approx.Evaluator{}
	if !w.isNumeric() || !isLiteral(w.right) || isLiteral(w.left) {
		return false
	}
	return slices.ContainsFunc([]float64{1e-2, 1e2, 1e3, 1e6, 1e9}, func(unit float64) bool {
		return (unit != 1e2 || isPercentage(w.right)) && math.Abs(v.Value(w.left)/unit/v.Value(w.right)-1) < 0.01
	})
}

// holdsInDegrees reports whether a degree sign stands in a step about numbers, or a large number under a circular function.
func (w writing) holdsInDegrees() bool {
	hasSign := w.spells("°") && !w.both().Has(exprtree.Sin, exprtree.Cos, exprtree.Tan)
	return hasSign && w.isNumeric() || contains(w.both(), func(e node) bool {
		if op := e.Op(); op != exprtree.Sin && op != exprtree.Cos && op != exprtree.Tan && op != exprtree.Call || len(e.Args()) != 1 {
			return false
		}
		angle, ok := e.Arg(0).Rat()
		return ok && angle.Abs().Float64() >= 10
	})
}

// holdsInBinary reports whether a side is a numeral of zeros and ones, and the other a formula in powers of 2.
func (w writing) holdsInBinary() bool {
	const shortest = 4
	isPowerOfTwo := func(term node) bool {
		_, exponent := math.Frexp(math.Abs((&approx.Evaluator{}).Value(term)))
		return term.Has(exprtree.Sum) || math.Ldexp(0.5, exponent) == math.Abs((&approx.Evaluator{}).Value(term))
	}
	return slices.ContainsFunc([]sides{w.sides, w.swapped()}, func(s sides) bool {
		digits := strings.TrimPrefix(s.left.String(), "0.")
		isNumeral := s.left.Op() == exprtree.Number && len(digits) >= shortest && strings.Trim(digits, "01") == ""
		return isNumeral && !slices.ContainsFunc(termsOf(s.right), func(term node) bool { return !isPowerOfTwo(term) })
	})
}

// holdsWithDotProducts reports whether the step holds once each decimal such as 3.4 is read as 3·4.
func (w writing) holdsWithDotProducts() bool {
	return w.holdsAfter(1e-9, func(e node) node {
		whole, places, _ := strings.Cut(e.Name(), ".")
		a, errA := strconv.Atoi(whole)
		b, errB := strconv.Atoi(places)
		if e.Op() != exprtree.Number || errA != nil || errB != nil || a == 0 {
			return e
		}
		return exprtree.New(exprtree.Mul, exprtree.Int(a), exprtree.Int(b))
	})
}

// holdsRoundedDown reports whether a quotient of whole numbers is set equal to its whole part.
func (w writing) holdsRoundedDown() bool {
	x, ok := w.left.Rat()
	return ok && w.left.Op() == exprtree.Div && !contains(w.left, isDecimal) && !w.right.Is(0) && w.right.Same(exprtree.Num(x.Floor()))
}

// mixesCommas reports whether some commas stand between digits, and others have a space after them: 0,5, 21,7.
func (w writing) mixesCommas() bool {
	var tight, spaced bool
	for tokens, i := w.tokens(), 1; i+1 < len(tokens); i++ {
		if tokens[i].Is(",") && tokens[i-1].Kind == token.Number && tokens[i+1].Kind == token.Number {
			tight, spaced = tight || !tokens[i+1].Spaced, spaced || tokens[i+1].Spaced
		}
	}
	return tight && spaced
}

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

// isContracted reports whether e is Kronecker's symbol with an index twice, which the summation convention sums over.
func isContracted(e node) bool {
	return e.Op() == exprtree.Call && e.Name() == function.Kronecker && e.Arg(0).Same(e.Arg(1))
}

// hasLeadingFactor reports whether one of some letters, or a power or a sum with it, stands before another factor.
func (w writing) hasLeadingFactor(letters ...string) bool {
	var leads func(e node) bool
	leads = func(e node) bool {
		isCompound := e.Op() == exprtree.Pow || e.Op() == exprtree.Add
		return w.isOpenLetter(e, letters...) || isCompound && slices.ContainsFunc(e.Args(), func(arg node) bool {
			return arg.Uses("D") && leads(arg) || e.Op() == exprtree.Pow && arg == e.Arg(0) && leads(arg)
		})
	}
	return contains(w.both(), func(e node) bool {
		return e.Op() == exprtree.Mul && slices.ContainsFunc(e.Args()[:len(e.Args())-1], leads)
	})
}

// mayHideDependence reports whether a total derivative or an integral is taken of a bare letter, of one with a prime or a dot, or of y.
func (w writing) mayHideDependence() bool {
	return contains(w.both(), func(e node) bool {
		if e.Op() != exprtree.Diff && e.Op() != exprtree.Integral && e.Op() != exprtree.Antiderivative {
			return false
		}
		return slices.ContainsFunc(without(exprtree.Free(e.Arg(0)), []string{e.Name()}), func(name string) bool {
			isRate := strings.HasSuffix(name, "'") || strings.HasPrefix(name, "dot") || strings.HasPrefix(name, "ddot")
			isOrdinate := name == "y" && e.Op() == exprtree.Diff && !w.spells("partial")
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

// multipliesNoNumbers reports whether ∗ stands between functions, or a dot by a letter with a hat,
// as unit vectors have, or whether the chain of two bare products has ∘, or both a dot and a cross.
func (w writing) multipliesNoNumbers() bool {
	if w.spells(token.Star) && !w.both().Uses("t") && (resolve.HasUnknown(w.both()) || w.both().Has(exprtree.Delta, exprtree.Heaviside)) {
		return true
	}
	isPair := w.left.Op() == exprtree.Mul && len(w.left.Args()) == 2 && len(w.symbols()) == 2 && isMonomial(w.left)
	if isPair && w.step.opens() && (sides{negated(w.left), w.right}).areAlike() { // ab = −ba
		return true
	}
	if w.spells("·") && slices.ContainsFunc(w.symbols(), func(name string) bool { return strings.HasPrefix(name, "hat") }) {
		return true
	}
	return isMonomial(w.left) && isMonomial(w.right) && slices.ContainsFunc(w.step.run.members, func(m *member) bool {
		has := func(test func(token.Token) bool) bool { return slices.ContainsFunc(m.Tokens, test) }
		mixes := has(func(t token.Token) bool { return t.Cross }) && has(func(t token.Token) bool { return t.Is("·") && !t.Cross })
		return mixes || has(func(t token.Token) bool { return t.Is("°") })
	})
}

// isMonomial reports whether e is only a product of letters and their powers.
func isMonomial(e node) bool {
	switch e.Op() {
	case exprtree.Mul:
		return !slices.ContainsFunc(e.Args(), func(factor node) bool { return !isMonomial(factor) })
	case exprtree.Pow:
		return isMonomial(e.Arg(0))
	}
	return e.Op() == exprtree.Symbol || inspect.IsUnknown(e) || e.Is(1) || isEuler(e)
}

func isEuler(e node) bool { return e.Op() == exprtree.Exp && e.Arg(0).Is(1) }

// isWordWithInverse reports whether both sides are bare products, with e or an inverse among their factors.
func (w writing) isWordWithInverse() bool {
	return isMonomial(w.left) && isMonomial(w.right) && contains(w.both(), func(e node) bool {
		return isEuler(e) || e.Op() == exprtree.Pow && e.Arg(1).Is(-1)
	})
}

func (w writing) addsLetter(letter string) bool {
	isLetter := func(e node) bool { return w.isOpenLetter(e, letter) }
	return contains(w.equation(), func(e node) bool {
		return e.Op() == exprtree.Add && slices.ContainsFunc(e.Args(), func(term node) bool { return isMultipleOf(term, isLetter) })
	})
}

func isMultipleOf(term node, test func(node) bool) bool {
	_, above, _ := factorsOf(term)
	return slices.ContainsFunc(above, test)
}

func (w writing) hasIndexedLetter(letter string) bool {
	return contains(w.both(), func(e node) bool {
		return e.Op() == exprtree.Index && e.Name() == letter || e.Op() == exprtree.Symbol && strings.HasPrefix(e.Name(), letter+"_") && w.isOpenLetter(e, e.Name())
	})
}

func (w writing) hasUnder(inner exprtree.Op, outer ...exprtree.Op) bool {
	return contains(w.both(), func(e node) bool { return slices.Contains(outer, e.Op()) && e.Has(inner) })
}

// mayUseOwnName reports whether a side is a lone π that nothing on the other could give, a letter with the superscript 0
// or 1, or a function with several conventions that is being defined, or whether u(t) was taken for the unit step with no transform.
func (w writing) mayUseOwnName() bool {
	isOwn := func(side, other node) bool {
		isLonePi := side.Op() == exprtree.Pi && !other.Has(exprtree.Pi, exprtree.Integral, exprtree.Sum, exprtree.Atan, exprtree.Call) && !isDecimal(other)
		isLabelled := side.Op() == exprtree.Pow && len(side.Arg(0).Args()) == 0 && side.Arg(0).Op() != exprtree.Number && (side.Arg(1).Is(0) || side.Arg(1).Is(1))
		return isLonePi || isLabelled
	}
	followsName := w.step.index == 1 && w.step.run.members[0].Expr != nil && resolve.IsName(w.step.run.members[0].Expr)
	definesGamma := (w.step.opens() || followsName) && (w.left.Op() == exprtree.GammaUpper || w.left.Op() == exprtree.GammaLower)
	definesSinc := w.step.opens() && w.left.Op() == exprtree.Call && w.left.Name() == "sinc" // with π or without
	hasBareStep := !w.both().Has(exprtree.Laplace, exprtree.InverseLaplace) &&
		contains(w.both(), func(e node) bool { return e.Op() == exprtree.Heaviside && e.Arg(0).Op() != exprtree.Add })
	return isOwn(w.left, w.right) || isOwn(w.right, w.left) || definesGamma || hasBareStep || definesSinc || w.hasUpperIndex() || w.hasPrimedName()
}

// hasUpperIndex reports whether a letter has a superscript that is no exponent: a set such as ℝ, or the indices of a tensor.
func (w writing) hasUpperIndex() bool {
	isNoIndex := func(e node) bool {
		return e.Op() != exprtree.Symbol || !slices.Contains([]string{"mu", "nu", "rho", "sigma"}, e.Name())
	}
	return contains(w.both(), func(e node) bool {
		if e.Op() != exprtree.Pow || e.Arg(0).Op() != exprtree.Symbol {
			return false
		}
		mark := e.Arg(1)
		return mark.Op() == exprtree.Symbol && strings.HasPrefix(mark.Name(), "bb") || mark.Op() == exprtree.Mul && !slices.ContainsFunc(mark.Args(), isNoIndex)
	})
}

// hasPrimedName reports whether a prime that was read as a transpose stands by a letter that one of the last formulas has alone with it.
func (w writing) hasPrimedName() bool {
	const lookBack = 12 // formulas
	if !w.spells("'") || !w.step.isLinearAlgebra(reading{sides: w.sides}) {
		return false
	}
	here := w.step.at.Formula
	return slices.ContainsFunc(w.step.doc.Formulas[max(here-lookBack, 0):here], func(f document.Formula) bool {
		for i, t := range f.Tokens {
			isWholeSide := token.HasPrefix(f.Tokens[i+1:], "'", "=") && (i == 0 || f.Tokens[i-1].Is(",", token.Wide, token.NewRow)) || len(f.Tokens) == 2 && f.Tokens[1].Is("'")
			if isWholeSide && t.Kind == token.Name && w.both().Uses(t.Text) && !w.both().Uses(t.Text+"'") {
				return true
			}
		}
		return false
	})
}

// countsSet reports whether bars stand around a set in braces.
func (w writing) countsSet() bool {
	tokens := w.tokens()
	for i, t := range tokens {
		if t.Is("|", token.OpenBar) && token.HasPrefix(tokens[i+1:], token.OpenSet) {
			return true
		}
	}
	return false
}

// spellsWord reports whether four letters or more touch in the source, with a vowel among them after the first.
func (w writing) spellsWord() bool {
	const shortest = 4
	word, end := "", -1
	for _, t := range w.tokens() {
		if isLetter := t.Kind == token.Name && len(t.Text) == 1; !isLetter || t.Span.Start != end {
			word = ""
		}
		if t.Kind == token.Name && len(t.Text) == 1 {
			word, end = word+t.Text, t.Span.End
		}
		if len(word) >= shortest && strings.ContainsAny(word[1:], "aeiou") {
			return true
		}
	}
	return false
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
