package audit

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/token"
)

// Plain arithmetic is its own evidence. Numbers have more notations than a table could list, so it says instead what is plain.

// isArithmetic reports whether the sides have only numbers, and no sum, integral or limit.
func (s sides) isArithmetic() bool { return s.isNumeric() && !resolve.HasOperator(s.both()) }

// isUnusualArithmetic reports whether a step between numbers has anything but decimal numerals, joined by signs and functions.
func (w writing) isUnusualArithmetic() bool {
	if !w.isArithmetic() || w.step.isLinearAlgebra(reading{sides: w.sides}) {
		return false
	}
	return w.step.Against != 0 || w.step.isCutOut() || w.mayBeBinary() ||
		!isPlain(slices.Concat(w.step.left.Tokens, []token.Token{{Kind: token.Punct, Text: "="}}, w.step.right.Tokens))
}

// isPlain reports whether there are no words, and each numeral stands as a term or an operand does.
func isPlain(tokens []token.Token) bool {
	for i := 0; i < len(tokens); i++ {
		if t := tokens[i]; t.Kind == token.Prose || t.Text == "arg" { // which has several conventions
			return false
		} else if t.Kind != token.Number {
			continue
		}
		start := i
		for i+1 < len(tokens) && (tokens[i+1].Kind == token.Number || tokens[i+1].Is(".", token.DigitComma)) {
			i++
		}
		if !isPlainNumeral(tokens[:start], token.Compact(tokens[start:i+1]), tokens[i+1:]) {
			return false
		}
	}
	return true
}

// isPlainNumeral reports whether a numeral has no leading 0, touches no letter or other numeral, and has no bracket to itself but that of a factor.
func isPlainNumeral(before []token.Token, numeral string, after []token.Token) bool {
	back := func(n int) token.Token {
		if n > len(before) {
			return token.Token{}
		}
		return before[len(before)-n]
	}
	startsTerm := len(before) == 0 || back(1).Is("=", "+", "-", "(", "·")
	isAlone := back(1).Opens() && len(after) > 0 && after[0].Closes()
	switch {
	case len(numeral) > 1 && numeral[0] == '0' && numeral[1] >= '0' && numeral[1] <= '9' && startsTerm, numeral[0] != '0' && strings.HasSuffix(numeral, ".000"):
		return false // 011, and 1.000 for a thousand
	case back(1).Kind == token.Name && back(1).Text != "pi", back(1).Is(",") && back(2).Kind == token.Number && !back(1).Spaced && strings.Contains(token.Spell(before), ", "):
		return false // 4e3, and 0,5, 21,7
	case back(1).Is("-", "+") && back(2).Text == "e" && back(3).Kind == token.Number && !back(1).Spaced:
		return strings.Contains(token.Compact(slices.Concat(before, after)), "(e") // 2e-3, unless e also stands as the constant
	case isAlone && back(1).Is("[", token.OpenSet):
		return back(2).Calls("sqrt")
	case isAlone && back(1).Is("(") && !strings.Contains(numeral, "."):
		return !strings.HasSuffix(strings.TrimRight(token.Compact(before[:len(before)-1]), "0123456789"), ".") // 0.1(6)
	}
	return true
}

// isCutOut reports whether the sides are cells among others, or the right one goes on behind a point, as 0.(72) does.
func (j *judge) isCutOut() bool {
	all, left, right := j.doc.Formulas[j.at.Formula].Tokens, j.left.Tokens, j.right.Tokens
	if len(left) == 0 || len(right) == 0 {
		return false
	}
	before, after := slices.Index(all, left[0])-1, slices.Index(all, right[len(right)-1])+1
	partsCells := func(i int) bool {
		return i > 0 && i+1 < len(all) && all[i].Is("&") && all[i-1].IsAtom() && all[i+1].IsAtom()
	}
	return partsCells(before) && partsCells(after) || token.HasPrefix(all[after:], ".", "(") && !all[after+1].Spaced
}

// holdsWithDotProducts reports whether the step holds once each decimal such as 3.4 is read as 3·4.
func (w writing) holdsWithDotProducts() bool {
	var split func(e node) node
	split = func(e node) node {
		whole, places, _ := strings.Cut(e.Name(), ".")
		a, errA := strconv.Atoi(whole)
		b, errB := strconv.Atoi(places)
		if e.Op() != exprtree.Number || errA != nil || errB != nil || a == 0 {
			return e.Map(split)
		}
		return exprtree.New(exprtree.Mul, exprtree.Int(a), exprtree.Int(b))
	}
	other := w.apply(split)
	return other != w.sides && other.seemEqual()
}

// mayBeBinary reports whether a numeral has three or more digits, all 0 or 1, among others like it or against powers of 2.
func (w writing) mayBeBinary() bool {
	digits := func(e node) string { return strings.TrimPrefix(e.String(), "0.") }
	isBits := func(e node) bool { return e.Op() == exprtree.Number && strings.Trim(digits(e), "01") == "" }
	isString := func(e node) bool { return isBits(e) && len(digits(e)) > 2 && strings.Count(digits(e), "1") > 1 }
	isOther := func(e node) bool {
		fraction, _ := math.Frexp(math.Abs((&approx.Evaluator{}).Value(e)))
		return e.Op() == exprtree.Number && !isBits(e) && fraction != 0.5
	}
	addsStrings := contains(w.equation(), func(e node) bool { return e.Op() == exprtree.Add && slices.ContainsFunc(e.Args(), isString) })
	return contains(w.both(), isString) && !contains(w.both(), isOther) && !addsStrings
}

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

// holdsInDegrees reports whether a degree sign stands in a step about numbers, or a large number under a circular function.
func (w writing) holdsInDegrees() bool {
	hasSign := w.spells("°") && !w.both().Has(exprtree.Sin, exprtree.Cos, exprtree.Tan)
	return hasSign && w.isNumeric() || contains(w.both(), func(e node) bool {
		isReciprocal := e.Op() == exprtree.Call && slices.Contains([]string{"cot", "sec", "csc"}, e.Name())
		if op := e.Op(); op != exprtree.Sin && op != exprtree.Cos && op != exprtree.Tan && !isReciprocal {
			return false
		}
		angle, ok := e.Arg(0).Rat()
		return ok && angle.Abs().Float64() >= 10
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
