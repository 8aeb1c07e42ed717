package audit

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/function"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/token"
)

// Plain arithmetic is its own evidence, so the notations of numbers must be known. Most are tried: the step holds in them.

// mayCountInUnits reports whether words stand by plain numbers, or the last number counts in per cent or in a power of 1000.
func (w writing) mayCountInUnits() bool {
	if !w.isNumeric() {
		return false
	}
	if (w.step.left.Worded || w.step.right.Worded) && !resolve.HasOperator(w.both()) {
		return true
	}
	return isLiteral(w.right) && !isLiteral(w.left) && slices.ContainsFunc([]float64{1e-2, 1e2, 1e3, 1e6, 1e9, 1e12, 1 << 10, 1 << 20, 1 << 30}, func(unit float64) bool {
		return (unit != 1e2 || isPercentage(w.right)) && w.differBy(unit)
	})
}

// differBy reports whether the left side is a factor times the right, to a hundredth or to the digits that the right shows.
func (s sides) differBy(factor float64) bool {
	v := approx.Evaluator{}
	right := v.Value(s.right)
	miss := math.Abs(v.Value(s.left)/factor - right)
	return miss < 0.01*math.Abs(right) || isLiteral(s.right) && miss < 0.05*math.Abs(right) && miss <= slack(&v, s.right, s.left, 1)
}

// hasPowerOfTen reports whether an e touches a digit on each side, as in 4e3. With a sign, as in 2e-1, each e of the step must stand so.
func (w writing) hasPowerOfTen() bool {
	tokens, signed, others := w.tokens(), 0, 0
	touchesDigit := func(i int) bool { return i < len(tokens) && tokens[i].Kind == token.Number && !tokens[i].Spaced }
	for i, t := range tokens {
		followsDigit := i > 0 && tokens[i-1].Kind == token.Number && !t.Spaced
		switch {
		case t.Kind != token.Name || t.Text != "e" && t.Text != "E":
		case followsDigit && touchesDigit(i+1):
			return true
		case followsDigit && touchesDigit(i+2) && tokens[i+1].Is("-", "+") && !tokens[i+1].Spaced:
			signed++
		default:
			others++
		}
	}
	return signed > 0 && others == 0 && !resolve.HasOperator(w.both())
}

// hasLeadingZero reports whether a numeral of zeros and ones starts with a 0, as only a string of bits does.
func (w writing) hasLeadingZero() bool {
	tokens := w.tokens()
	if slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Kind == token.Number && strings.Trim(t.Text, "01") != "" }) {
		return false
	}
	for i := 0; i+1 < len(tokens); i++ {
		starts := i == 0 || tokens[i-1].Is("+", "-", "(", "·")
		if starts && tokens[i].Text == "0" && tokens[i+1].Kind == token.Number && tokens[i+1].Span.Start == tokens[i].Span.End {
			return true
		}
	}
	return false
}

// differsByTurns reports whether the argument of a complex number may be off by 2π.
func (w writing) differsByTurns() bool {
	if !contains(w.both(), func(e node) bool { return e.Op() == exprtree.Call && e.Name() == function.Arg }) {
		return false
	}
	return slices.ContainsFunc([]int{-2, 2}, func(halves int) bool {
		turned := exprtree.New(exprtree.Add, w.left, exprtree.New(exprtree.Mul, exprtree.Int(halves), exprtree.New(exprtree.Pi)))
		return !w.isNumeric() || !w.step.try(reading{sides: sides{turned, w.right}}, guessWork).fails()
	})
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

// mayBeBinary reports whether a numeral of zeros and ones stands alone against powers of 2, or among nothing but others like it.
func (w writing) mayBeBinary() bool {
	const shortest = 3
	isOtherNumeral := func(e node) bool { return e.Op() == exprtree.Number && strings.Trim(e.String(), "01") != "" }
	isString := func(e node) bool {
		return e.Op() == exprtree.Number && len(e.String()) >= shortest && strings.Count(e.String(), "1") > 1
	}
	if contains(w.both(), isString) && !contains(w.both(), isOtherNumeral) && !w.equation().Has(exprtree.Add) {
		return true
	}
	isOtherTerm := func(term node) bool {
		fraction, _ := math.Frexp(math.Abs((&approx.Evaluator{}).Value(term)))
		return fraction != 0.5 && !term.Has(exprtree.Sum)
	}
	return slices.ContainsFunc([]sides{w.sides, w.swapped()}, func(s sides) bool {
		digits := strings.TrimPrefix(s.left.String(), "0.")
		return len(digits) > shortest && strings.Trim(digits, "01") == "" && !slices.ContainsFunc(termsOf(s.right), isOtherTerm)
	})
}

var period = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[-\d\\, ]*[.,]\d*\(\d+\)\s*($|[^-+*/^(\s\\]|\\[^ct])`)
})

// hasPeriod reports whether the right side is a decimal with its period in brackets, as 0.1(6) is.
func (w writing) hasPeriod() bool {
	const longest = 40 // bytes
	tokens, text := w.step.right.Tokens, w.step.doc.Formulas[w.step.at.Formula].Source.Text()
	if len(tokens) == 0 || !w.isNumeric() {
		return false
	}
	rest := text[min(tokens[0].Span.Start, len(text)):]
	return period().MatchString(rest[:min(longest, len(rest))])
}

// hasIdleBracket reports whether square brackets or braces stand around one number. They group nothing, and so mean something: [2.6], |{5}|.
func (w writing) hasIdleBracket() bool {
	tokens := w.tokens()
	for i := 1; i+1 < len(tokens); i++ {
		isArgument := i > 1 && tokens[i-2].Kind != token.Punct // as the degree of a root is
		if tokens[i].Kind == token.Number && tokens[i-1].Is("[", token.OpenSet) && !isArgument && closesNumber(tokens[i:]) {
			return w.isNumeric() && !resolve.HasOperator(w.both())
		}
	}
	return false
}

func closesNumber(tokens []token.Token) bool {
	end := slices.IndexFunc(tokens, func(t token.Token) bool { return t.Kind != token.Number && !t.Is(".", token.DigitComma) })
	return end > 0 && tokens[end].Closes()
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

// holdsRoundedDown reports whether a quotient of whole numbers is set equal to its whole part, or to the nearest whole number of two digits.
func (w writing) holdsRoundedDown() bool {
	if w.right.Op() == exprtree.Number && w.left.Has(exprtree.Div) && !w.left.Has(exprtree.Add) && w.isNumeric() && !w.isRounding() && !resolve.HasOperator(w.left) {
		v := approx.Evaluator{}
		if x, n := v.Value(w.left), v.Value(w.right); n >= 10 && x != n && (math.Floor(x) == n || math.Round(x) == n) {
			return true
		}
	}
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
