package edit

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/poly"
)

// Rescaled returns the change that multiplies a term by a factor, if that is a simple fraction other than ±1.
// A term with a decimal is left to Renumberings.
func (c *Catalog) Rescaled(term Path, factor float64) (Change, bool) {
	x, ok := approx.Fraction(factor)
	e := term.In(c.Root)
	isDecimal := func(n node) bool { return n.Op() == exprtree.Number && strings.Contains(n.Name(), ".") }
	if !ok || x.Abs().Is(1) || slices.ContainsFunc(slices.Collect(e.All()), isDecimal) {
		return Change{}, false
	}
	if _, isNumber := e.Rat(); isNumber {
		return c.replacement(Rescale, term, scaled(e, x)), true
	}
	return Change{Rescale, term, scaled(e, x), "change the coefficient of", len(term)}, true
}

// largestTried bounds the whole numbers that are tried one by one.
const largestTried = 25

// Renumberings returns changes of the number at a path: to each small whole number, and to the value at which
// a miss vanishes, if that can be written as the number is. The miss is that of the formula after a change.
func (c *Catalog) Renumberings(at Path, miss func(Change) float64) (changes []Change) {
	old := at.In(c.Root)
	values := make([]node, 0, largestTried+2)
	if x, ok := solveFor(old, func(value node) float64 { return miss(Change{At: at, To: value}) }); ok {
		values = append(values, x)
	}
	for n := 0; n <= largestTried; n++ {
		values = append(values, exprtree.Int(n))
	}
	isFactor := len(at) > 0 && slices.Contains([]exprtree.Op{exprtree.Mul, exprtree.Div, exprtree.Pow}, at[:len(at)-1].In(c.Root).Op())
	for _, to := range values {
		if drops := to.Is(0) || to.Is(1); !to.Same(old) && (!drops || !isFactor) {
			changes = append(changes, c.replacement(Rescale, at, to))
		}
	}
	return changes
}

// solveFor finds a zero by the secant method. It has at most one decimal place more than the number from which it starts.
func solveFor(start node, miss func(node) float64) (node, bool) {
	const rounds, largest = 12, 1e12
	at := func(x float64) float64 {
		value, _ := approx.Exact(x)
		return miss(exprtree.Num(value))
	}
	old, _ := start.Rat()
	x0, x1 := old.Float64(), 1.25*old.Float64()+0.125
	y0, y1 := at(x0), at(x1)
	for range rounds {
		if y1 == y0 || math.Abs(y1) < 1e-15 {
			break
		}
		if x0, x1, y0 = x1, x1-y1*(x1-x0)/(y1-y0), y1; math.IsNaN(x1) || math.Abs(x1) > largest {
			return nil, false
		}
		y1 = at(x1)
	}
	places := 0
	if _, decimals, isDecimal := strings.Cut(start.Name(), "."); isDecimal {
		places = min(len(decimals)+1, 12)
	}
	unit := math.Pow10(places)
	digits := math.Round(x1 * unit)
	whole, _ := approx.Exact(digits)
	if digits <= 0 || math.Abs(digits-x1*unit) > 1e-4 {
		return nil, false
	} else if places == 0 {
		return exprtree.Num(whole), true
	}
	return exprtree.Decimal(whole.Quo(poly.Int(10).Pow(places)), strconv.FormatFloat(digits/unit, 'f', -1, 64)), true
}

// scaled returns a term with its coefficient multiplied by c.
func scaled(term node, c poly.Rat) node {
	own, above, below := dissect(term)
	c = c.Mul(own)
	lead := func(n poly.Rat, factors []node) node {
		if !n.Is(1) {
			factors = append([]node{exprtree.Num(n)}, factors...)
		}
		return exprtree.Join(exprtree.Mul, factors...)
	}
	e := lead(c.Abs().Num(), above)
	if len(below) > 0 || !c.IsInt() {
		e = exprtree.New(exprtree.Div, e, lead(c.Den(), below))
	}
	if c.Sign() < 0 {
		return negated(e)
	}
	return e
}

// dissect returns the number in a term, and its other factors above and below the bar.
func dissect(e node) (c poly.Rat, above, below []node) {
	if x, ok := e.Rat(); ok && !x.IsZero() {
		return x, nil, nil
	}
	switch c = poly.Int(1); e.Op() {
	case exprtree.Neg:
		c, above, below = dissect(e.Arg(0))
		return c.Neg(), above, below
	case exprtree.Div:
		c, above, below = dissect(e.Arg(0))
		d, under, over := dissect(e.Arg(1))
		return c.Quo(d), append(above, over...), append(below, under...)
	case exprtree.Mul:
		for _, factor := range e.Args() {
			d, over, under := dissect(factor)
			c, above, below = c.Mul(d), append(above, over...), append(below, under...)
		}
		return c, above, below
	}
	return c, []node{e}, nil
}
