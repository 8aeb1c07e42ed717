package audit

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/token"
)

// The prover takes every letter for a real number. This file knows the notations in which it may be something else.

var errNotScalar = errors.New("vectors, matrices and sets are not read")

// notScalar refuses a formula with a bold letter or a transpose, whose products may not commute.
func notScalar(e node) error {
	if contains(e, func(n node) bool {
		hasSuperscriptT := n.Op() == exprtree.Pow && n.Arg(1).Same(exprtree.Sym("T"))
		transposed := hasSuperscriptT && (!n.Arg(0).Has(exprtree.Number) || contains(n.Arg(0), isCapital))
		return transposed || !n.Op().Binds() && hasPrefix(n.Name(), "bf", "vec", "bb")
	}) {
		return errNotScalar
	}
	return nil
}

func hasPrefix(name string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// doubt says why the step may not be what was read, or returns "".
func (j *judge) doubt(s sides) string {
	both, section := s.both(), j.UsageAt(j.formula)
	isEuler := func(e node) bool { return e.Op() == exprtree.Exp && e.Arg(0).Is(1) }
	spelled := func(text string) bool {
		return slices.ContainsFunc(slices.Concat(j.left.Tokens, j.right.Tokens), func(t token.Token) bool { return t.Text == text })
	}
	switch {
	case (j.left.Worded || j.right.Worded) && !resolve.HasOperator(both) && len(exprtree.Free(both)) == 0:
		return "the words beside it may be units"
	case section.Matrices && multipliesCapitals(both):
		return "its letters may be matrices or vectors"
	case isWord(s.left) && isWord(s.right) && (section.Inverses > 1 || contains(both, isEuler)):
		return "its letters may be elements of a group"
	case isWord(s.left) && isWord(s.right) && slices.ContainsFunc(j.run.members, (*member).multipliesNoNumbers):
		return "its letters may be vectors or maps"
	case j.followsAName():
		return "its chain sets two named values equal, which may be a condition"
	case holdsWithDotProducts(s):
		return "a point between digits may be a product"
	case !spelled("partial") && contains(both, func(e node) bool { return e.Op() == exprtree.Diff && e.Name() != "y" && e.Arg(0).Uses("y") }):
		return "y may depend on the variable of a derivative"
	case spelled(token.Star) && !both.Uses("t") && (resolve.HasUnknown(both) || both.Has(exprtree.Delta, exprtree.Heaviside)):
		return "* may be a convolution"
	case both.Has(exprtree.Delta) && both.Has(exprtree.Limit):
		return "a limit may be meant under an integral, and not at each point"
	case j.index == 0 && (s.left.Op() == exprtree.GammaUpper || s.left.Op() == exprtree.GammaLower):
		return "it may define an incomplete gamma function of its own"
	}
	doubt := cmp.Or(j.left.Doubt, j.right.Doubt, otherSide(s.left, s.right), otherSide(s.right, s.left), decimalCommas(j.left.Tokens), decimalCommas(j.right.Tokens))
	for e := range both.All() {
		doubt = cmp.Or(doubt, otherMeaning(e, both))
	}
	return doubt
}

// otherSide says what else a whole side may mean, beside the other one, or returns "".
func otherSide(side, other node) string {
	const shortestBinary = 4
	switch digits := strings.TrimPrefix(side.String(), "0."); {
	case side.Op() == exprtree.Number && len(digits) >= shortestBinary && strings.Trim(digits, "01") == "" && inPowersOfTwo(other):
		return "its digits may be binary"
	case side.Op() == exprtree.Pi && len(exprtree.Free(other)) > 0 && !other.Has(exprtree.Pi, exprtree.Integral, exprtree.Sum, exprtree.Atan, exprtree.Call):
		return "π may be a name, and not the number"
	case side.Op() == exprtree.Pow && isLetter(side.Arg(0)) && (side.Arg(1).Is(0) || side.Arg(1).Is(1)):
		return "a superscript 0 or 1 may be a label"
	}
	return ""
}

func isLetter(e node) bool { return e.Op() == exprtree.Symbol || e.Op() == exprtree.Pi }

// inPowersOfTwo reports whether e is a sum of powers of 2, written with the base 2 or as numbers such as 1/8.
func inPowersOfTwo(e node) bool {
	if x, ok := e.Rat(); ok {
		whole := x.Abs().Num().Mul(x.Den()).Big().Num()
		return int(whole.TrailingZeroBits()) == whole.BitLen()-1
	}
	switch e.Op() {
	case exprtree.Add, exprtree.Neg:
		return !slices.ContainsFunc(e.Args(), func(term node) bool { return !inPowersOfTwo(term) })
	case exprtree.Sum:
		return inPowersOfTwo(e.Arg(0))
	}
	return e.Op() == exprtree.Pow && e.Arg(0).Is(2)
}

// decimalCommas doubts a list in which some commas stand between digits, and others have a space after them: 0,5, 21,7.
func decimalCommas(tokens []token.Token) string {
	var tight, spaced bool
	for i := 1; i+1 < len(tokens); i++ {
		if tokens[i].Is(",") && tokens[i-1].Kind == token.Number && tokens[i+1].Kind == token.Number {
			tight, spaced = tight || !tokens[i+1].Spaced, spaced || tokens[i+1].Spaced
		}
	}
	if tight && spaced {
		return "some commas of its list may be decimal commas"
	}
	return ""
}

// multipliesCapitals reports whether e is anything but linear in the letters that may be matrices or vectors.
func multipliesCapitals(e node) bool {
	names := slices.DeleteFunc(without(exprtree.Free(e), inBounds(e, true)), func(name string) bool { return name[0] >= 'a' && !hasPrefix(name, "hat") })
	return !linearIn(e, names)
}

// followsAName reports whether the step goes on from a name in the middle of a chain that starts with another.
func (j *judge) followsAName() bool {
	head, before := j.run.members[0].Expr, j.run.members[j.index].Expr
	areNames := head != nil && before != nil && resolve.IsName(head) && resolve.IsName(before)
	return j.index > 1 && areNames && !head.Same(before)
}

// holdsWithDotProducts reports whether the step holds at the probes once each decimal such as 3.4 is read as 3·4.
func holdsWithDotProducts(s sides) bool {
	var multiplied func(e node) node
	multiplied = func(e node) node {
		whole, places, _ := strings.Cut(e.Name(), ".")
		a, errA := strconv.Atoi(whole)
		b, errB := strconv.Atoi(places)
		if e.Op() == exprtree.Number && errA == nil && errB == nil && a > 0 {
			return exprtree.New(exprtree.Mul, exprtree.Int(a), exprtree.Int(b))
		}
		return e.Map(multiplied)
	}
	other := s.apply(multiplied)
	return other != s && !slices.ContainsFunc(probes(s.both())[:3], func(at approx.Point) bool {
		v := approx.Evaluator{At: at}
		left, right := v.Value(other.left), v.Value(other.right)
		return !approx.Close(left, right, math.Abs(left)+math.Abs(right))
	})
}

// multipliesNoNumbers reports whether a member composes with ∘, or has both a dot and a cross product.
func (m *member) multipliesNoNumbers() bool {
	var dot, cross, composed bool
	for _, t := range m.Tokens {
		dot = dot || t.Is("·") && !t.Cross
		cross = cross || t.Cross
		composed = composed || t.Is("°")
	}
	return dot && cross || composed
}

// isWord reports whether e is only a product of letters and their powers.
func isWord(e node) bool {
	switch e.Op() {
	case exprtree.Mul:
		return !slices.ContainsFunc(e.Args(), func(factor node) bool { return !isWord(factor) })
	case exprtree.Pow:
		return isWord(e.Arg(0))
	case exprtree.Exp:
		return len(exprtree.Free(e)) == 0
	}
	return e.Op() == exprtree.Symbol || inspect.IsUnknown(e) || e.Is(1)
}

// otherMeaning says what else one node of a step may mean, or returns "".
func otherMeaning(e, step node) string {
	switch e.Op() {
	case exprtree.Symbol, exprtree.Index:
		if hasPrefix(e.Name(), "delta_") || e.Op() == exprtree.Index && e.Name() == "delta" {
			return "δ with a subscript may be Kronecker's symbol"
		}
	case exprtree.Apply:
		if slices.Contains([]string{"O", "o", "calO", "Theta", "Omega", "omega"}, e.Name()) {
			return e.Name() + "(…) may be an order of growth, with which = is no equality"
		}
	case exprtree.Add:
		if addsConstant(e, "I") && !resolve.HasOperator(step) {
			return "I may be an identity matrix or an ideal"
		}
	case exprtree.Mul:
		return otherProduct(e.Args())
	case exprtree.Sum:
		return otherSum(e)
	case exprtree.Integral, exprtree.Diff:
		for _, name := range without(exprtree.Free(e.Arg(0)), []string{e.Name()}) {
			if strings.HasSuffix(name, "'") || hasPrefix(name, "dot", "ddot") || e.Arg(0).Op() == exprtree.Symbol {
				return name + " may depend on " + e.Name()
			}
		}
	case exprtree.Heaviside:
		if e.Arg(0).Op() != exprtree.Add && !step.Has(exprtree.Laplace, exprtree.InverseLaplace) {
			return "a function may or may not be the unit step"
		}
	case exprtree.Sin, exprtree.Cos, exprtree.Tan, exprtree.Call:
		if angle, ok := e.Arg(0).Rat(); ok && angle.Abs().Float64() >= 10 {
			return "an angle may be in degrees"
		}
	}
	return ""
}

func otherProduct(factors []node) string {
	const shortestWord = 4
	word := ""
	for i, factor := range factors {
		base := factor
		if base.Op() == exprtree.Pow {
			base = base.Arg(0)
		}
		switch last := i == len(factors)-1; {
		case !last && base.Op() == exprtree.Symbol && slices.Contains([]string{"d", "Delta", "delta"}, base.Name()):
			return base.Name() + " may be an operator, and no factor"
		case !last && factor.Op() == exprtree.Symbol && factor.Name() == "f":
			return "f may be a function, and no factor"
		case !last && base.Uses("D"):
			return "D may be an operator, and no factor"
		case factor.Op() == exprtree.Symbol && len(factor.Name()) == 1:
			word += factor.Name()
		case factor.Op() == exprtree.Exp && factor.Arg(0).Is(1):
			word += "e"
		default:
			word = ""
		}
		if len(word) >= shortestWord && strings.ContainsAny(word[1:], "aeiou") {
			return "the letters " + word + " may be a word"
		}
	}
	return ""
}

func otherSum(e node) string {
	lo, low := e.Arg(1).Rat()
	switch hi, high := e.Arg(2).Rat(); {
	case low && high && hi.Cmp(lo) < 0:
		return "the bounds of a sum are reversed, and conventions for that differ"
	case exprtree.Minus(e.Arg(1), e.Arg(2)).Has(exprtree.Div, exprtree.Log, exprtree.Sqrt, exprtree.Call):
		return "a bound of a sum may be meant to be rounded"
	case e.Arg(0).Has(exprtree.Delta):
		return "δ under a sum may be a difference or Kronecker's symbol"
	}
	return ""
}
