// Package digits decides ≈ between constants, to the digits that are shown.
package digits

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/theory/order/inequality"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/poly"
	"example.org/verify/series"
)

type node = *exprtree.Expr

// A figure is a number as it is printed, such as 3.14, −2000 or 3×10⁸.
type figure struct {
	value, unit poly.Rat // the unit is that of its last significant place
	literal     node
}

func (f figure) hasOneDigit() bool { return f.value.Abs().Quo(f.unit).Cmp(poly.Int(10)) < 0 }

// figureOf reads a number, perhaps with a sign, a power of ten or a per cent sign.
func figureOf(e node) (f figure, ok bool) {
	switch e.Op() {
	case exprtree.Number:
		f.value, _ = e.Rat()
		f.unit, f.literal = unitOf(e), e
		return f, true
	case exprtree.Neg:
		f, ok = figureOf(e.Arg(0))
		f.value = f.value.Neg()
		return f, ok
	case exprtree.Pow:
		scale, ok := powerOfTen(e)
		return figure{scale, scale, nil}, ok
	case exprtree.Mul, exprtree.Div:
		scale, isScale := powerOfTen(e.Arg(len(e.Args()) - 1))
		if f, ok = figureOf(e.Arg(0)); !ok || !isScale || len(e.Args()) != 2 {
			return f, false
		}
		if e.Op() == exprtree.Div {
			scale = scale.Inv()
		}
		return figure{f.value.Mul(scale), f.unit.Mul(scale), f.literal}, true
	}
	return f, false
}

// maxScale bounds the exponent of a power of ten that is read as a part of a number.
const maxScale = 5000

func powerOfTen(e node) (poly.Rat, bool) {
	if e.Is(100) {
		return poly.Int(100), true
	}
	if e.Op() != exprtree.Pow || !e.Arg(0).Is(10) {
		return poly.Rat{}, false
	}
	x, isNumber := e.Arg(1).Rat()
	if n, ok := x.Int(); isNumber && ok && max(n, -n) <= maxScale {
		return poly.Int(10).Pow(n), true
	}
	return poly.Rat{}, false
}

// unitOf returns that of the last place of a literal. The zeros that end a whole number may only fill places.
func unitOf(literal node) poly.Rat {
	value, _ := literal.Rat()
	text := literal.Name()
	if text == "" {
		text = value.String()
	}
	mantissa, exponent, _ := strings.Cut(strings.ToLower(text), "e")
	scale, _ := strconv.Atoi(exponent) // 0 if there is none
	if _, fraction, hasPoint := strings.Cut(mantissa, "."); hasPoint {
		return poly.Int(10).Pow(scale - len(fraction))
	}
	if significant := strings.TrimRight(mantissa, "0"); significant != "" {
		scale += len(mantissa) - len(significant)
	}
	return poly.Int(10).Pow(scale)
}

// sidesOf returns the side that is a printed number, the other side, and whether there is one. Of two, it is the coarser.
func sidesOf(c verdict.Claim) (shown figure, exact node, ok bool) {
	left, isLeft := figureOf(c.Left)
	right, isRight := figureOf(c.Right)
	if isLeft && (!isRight || left.unit.Cmp(right.unit) > 0) {
		return left, c.Right, true
	}
	return right, c.Left, isRight
}

// AreShown reports whether a side is a number with a significant digit, which says how near the other must be.
func AreShown(left, right *exprtree.Expr) bool {
	shown, _, ok := sidesOf(verdict.Claim{Left: left, Right: right})
	return ok && !shown.value.IsZero()
}

// Compare decides a claim with ≈.
func Compare(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	both := exprtree.Minus(c.Left, c.Right)
	if len(exprtree.Free(both)) > 0 || both.Has(exprtree.Apply, exprtree.Index, exprtree.Opaque) {
		return verdict.Undecided("≈ does not say how near formulas with symbols are; give the symbols values, or state the error as O(…) or as an inequality"), nil
	}
	shown, exact, ok := sidesOf(c)
	if !ok {
		return withoutFigure(ctx, c)
	}
	// A value rounds to the number from half a unit on each side.
	half := shown.unit.Quo(poly.Int(2))
	lo, hi := shown.value.Sub(half), shown.value.Add(half)
	found, err := between(ctx, c, exact, exprtree.Num(lo), exprtree.Num(hi), [2]bool{})
	if err != nil || !found.Fails() {
		return found, err
	}
	// It is cut off to it up to a whole unit further from 0.
	isStrict := [2]bool{shown.value.Sign() <= 0, shown.value.Sign() >= 0}
	if isStrict[0] {
		lo = lo.Sub(half)
	}
	if isStrict[1] {
		hi = hi.Add(half)
	}
	found, err = between(ctx, c, exact, exprtree.Num(lo), exprtree.Num(hi), isStrict)
	switch {
	case err != nil:
		return found, err
	case found.Holds() && shown.hasOneDigit():
		return verdict.Undecided("only cutting off gives its one digit, and rounding gives another; show more digits"), nil
	case found.Holds():
		found.Notes = append(found.Notes, "the digits are cut off, and not rounded")
	case found.Fails() && exact == c.Right && mayStandFor(exact, shown.value):
		return verdict.Undecided("the digits are not those of %v, but that may be a rough value of %v; state the error as an inequality", exact, c.Left), nil
	case found.Fails() && slack(exact) != 0:
		return withSlack(ctx, c, exact, lo, hi)
	}
	return found, nil
}

// mayStandFor reports whether e is a simple fraction that an author may give for a number near it, as in 0.45 ≈ 1/2 and 0.35 ≈ 1/e.
func mayStandFor(e node, value poly.Rat) bool {
	const simplest, roughly = 4, 0.25 // nodes above and below the bar; the greatest relative error
	if e.Op() == exprtree.Neg {
		return mayStandFor(e.Arg(0), value.Neg())
	}
	isSimple := e.Op() == exprtree.Div && inspect.Size(e.Args()...) <= simplest && slack(e) == 0
	return isSimple && math.Abs(value.Float64()/approx.At(e, nil)-1) <= roughly
}

// withSlack judges a formula that lies outside a range, but whose own decimals may have been rounded.
// That proves the claim only where it moves the value by little, as it does not in 0.99^100.
func withSlack(ctx context.Context, c verdict.Claim, exact node, lo, hi poly.Rat) (verdict.Finding, error) {
	const little = 0.01
	doubt := verdict.Undecided("the digits do not agree, but the decimals in %v may be rounded; give them more digits, or write them as fractions", exact)
	room := slack(exact)
	margin, isFinite := fraction(room)
	if !isFinite {
		return doubt, nil
	}
	found, err := between(ctx, c, exact, exprtree.Num(lo.Sub(margin)), exprtree.Num(hi.Add(margin)), [2]bool{})
	if err != nil || !found.Holds() {
		return found, err
	} else if room > little*math.Abs(approx.At(exact, nil)) {
		return doubt, nil
	}
	found.Notes = append(found.Notes, "the digits agree only if the decimals in "+exact.String()+" are themselves rounded")
	return found, nil
}

// between decides a claim by whether a constant lies between two others, each strictly or not.
func between(ctx context.Context, c verdict.Claim, value, lo, hi node, isStrict [2]bool) (verdict.Finding, error) {
	var steps proof.Proof
	var uses []int
	confirmed := true
	for i, bound := range []verdict.Claim{{Left: value, Right: lo, Relation: relation.Greater}, {Left: value, Right: hi, Relation: relation.Less}} {
		if bound.Budget = c.Budget; !isStrict[i] {
			bound.Relation = bound.Relation.Weakened()
		}
		found, err := inequality.Compare(ctx, bound)
		switch {
		case err == nil && found.Fails():
			refuted := c.Refuted(nil, c.Left, c.Right)
			refuted.Confirmed = found.Confirmed
			return refuted, nil
		case err == nil && found.Outcome == series.Unknown:
			return verdict.Undecided("its value cannot be enclosed closely enough"), nil
		case err != nil || !found.Holds():
			return found, err
		}
		uses, confirmed = append(uses, steps.Include(found.Statement.Steps)), confirmed && found.Confirmed
	}
	proved := c.Proved(nil, steps, proof.Digits, uses...)
	proved.Confirmed = confirmed
	return proved, nil
}

// withoutFigure decides a claim such as π ≈ 22/7, in which no digits say how near the sides are. It is never refuted.
func withoutFigure(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	margin := exprtree.New(exprtree.Div, exprtree.New(exprtree.Abs, c.Right), exprtree.Int(100))
	found, err := between(ctx, c, c.Left, exprtree.Minus(c.Right, margin), exprtree.New(exprtree.Add, c.Right, margin), [2]bool{})
	if found.Fails() {
		return verdict.Undecided("the sides differ by more than 1%%, and neither is a decimal that says how near they should be; write one as a decimal"), err
	} else if found.Holds() {
		found.Notes = append(found.Notes, "neither side is a decimal, so ≈ is read as within 1%")
	}
	return found, err
}

// slack estimates how far a formula moves if each of its decimals of two digits or more was rounded. A lone number has none.
func slack(e node) (total float64) {
	const most = 50
	if _, isFigure := figureOf(e); isFigure {
		return 0
	}
	decimals := slices.DeleteFunc(slices.Collect(e.All()), func(n node) bool {
		value, _ := n.Rat()
		return n.Op() != exprtree.Number || !strings.Contains(n.Name(), ".") || value.Quo(unitOf(n)).Cmp(poly.Int(10)) < 0
	})
	if len(decimals) > most {
		return math.NaN()
	}
	var v approx.Evaluator
	for _, d := range decimals {
		moved := exprtree.New(exprtree.Add, d, exprtree.Num(unitOf(d).Quo(poly.Int(2))))
		total += math.Abs(v.Value(with(e, d, moved)) - v.Value(e))
	}
	return total
}

// with returns e with another node in the place of one.
func with(e, old, other node) node {
	if e == old {
		return other
	}
	return e.Map(func(arg node) node { return with(arg, old, other) })
}

func fraction(x float64) (poly.Rat, bool) {
	exact, isFinite := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', 2, 64))
	if !isFinite {
		return poly.Rat{}, false
	}
	return poly.FromBig(exact), true
}

// Mended returns the literal of a claim's right side, the one that the left side rounds to in as many places, and the side with that.
func Mended(c verdict.Claim) (before, after, side *exprtree.Expr, ok bool) {
	shown, exact, ok := sidesOf(c)
	if !ok || exact != c.Left || shown.literal == nil || strings.ContainsAny(shown.literal.Name(), "eE") {
		return nil, nil, nil, false
	}
	units := math.Round((&approx.Evaluator{}).Value(exact) / shown.unit.Float64())
	const exactInFloat = 1e14
	if !(math.Abs(units) < exactInFloat) || units*float64(shown.value.Sign()) < 0 {
		return nil, nil, nil, false
	}
	value := poly.FromBig(big.NewRat(int64(math.Abs(units)), 1)).Mul(unitOf(shown.literal))
	after = exprtree.Num(value)
	if _, places, hasPoint := strings.Cut(shown.literal.Name(), "."); hasPoint {
		after = exprtree.Decimal(value, value.Big().FloatString(len(places)))
	}
	return shown.literal, after, with(c.Right, shown.literal, after), true
}
