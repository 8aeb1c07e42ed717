package inequality

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/poly"
)

// An interval is the range that a scope leaves to one symbol, or a wider one, while the others stay fixed.
type interval struct {
	of     *scope
	x      string
	ends   [2]end // the lower and the upper
	outer  *scope // of the other symbols
	others []fact // that hold x, and are no bounds on it
}

// An end is a bound on a symbol. Its value is nil if there is none.
type end struct {
	value node
	by    signs // positive if the bound is strict, and else nonnegative
}

// inward is the direction from an end into its interval.
func inward(i int) int { return 1 - 2*i }

func (s *scope) intervalOf(x string) *interval {
	if s.intervals[x] != nil {
		return s.intervals[x]
	}
	iv := &interval{of: s, x: x}
	var bounds [2][]end
	for _, f := range s.facts {
		if !f.value.Uses(x) {
			continue
		}
		if i, e, ok := s.boundOf(f, x); ok {
			bounds[i] = append(bounds[i], e)
		} else {
			iv.others = append(iv.others, f)
		}
	}
	outer := s.without(x)
	for _, lo := range bounds[0] {
		for _, hi := range bounds[1] {
			if gap := build.Minus(hi.value, lo.value); !isConstant(gap) {
				outer.facts = append(outer.facts, fact{gap, lo.by.Plus(hi.by)})
			}
		}
	}
	for i := range bounds {
		for _, e := range bounds[i] {
			if iv.ends[i].value == nil || s.seemsTighter(e, iv.ends[i], inward(i)) {
				iv.ends[i] = e
			}
		}
	}
	iv.outer, s.intervals[x] = s.scopeOf(outer), iv
	return iv
}

// boundOf returns the lower (0) or upper (1) bound that a fact puts on x. One on an integer is not strict, if that is plain.
func (s *scope) boundOf(f fact, x string) (i int, _ end, ok bool) {
	if f.is == zero || f.is == nonzero {
		return 0, end{}, false
	}
	k, values := s.express(f.value)
	p, v := k.cleared(values[0]).Frac(), s.variable(x)
	a, b, isLinear := k.linearIn(p, v)
	if !isLinear || len(k.dependent(p, x)) > 1 {
		return 0, end{}, false
	}
	slope := k.sign(a)
	if slope != positive && slope != negative {
		return 0, end{}, false
	}
	direction := slope.Direction() * f.is.Direction()
	value, by := k.quo(b.Neg(), a), f.is.Pow(2)
	if c, isNumber := value.Rat(); s.isInteger(x) && isNumber && !c.IsInt() {
		value, by = c.Floor().Add(poly.Int(max(direction, 0))).Frac(), nonnegative
	} else if s.isInteger(x) && by == positive && k.isWhole(value) {
		value, by = value.Add(constant(direction)), nonnegative
	}
	return (1 - direction) / 2, end{k.tree(value), by}, true
}

// seemsTighter reports whether one bound lies further inward than another at the sample points. Either would be sound.
func (s *scope) seemsTighter(e, old end, direction int) bool {
	gap := signed(direction, build.Minus(e.value, old.value))
	if s.seemsZero(gap) {
		return e.by == positive
	}
	return s.isPlausible(gap)
}

// facts returns the bounds.
func (iv *interval) facts() (facts []fact) {
	for i, e := range iv.ends {
		if e.value != nil {
			facts = append(facts, beyond(iv.x, e.value, inward(i), e.by))
		}
	}
	return facts
}

// isWhole reports whether the scope says nothing of x but the bounds.
func (iv *interval) isWhole() bool {
	bounds := iv.facts()
	return !slices.ContainsFunc(iv.of.facts, func(f fact) bool {
		return f.value.Uses(iv.x) && !slices.ContainsFunc(bounds, func(b fact) bool { return b.is == f.is && b.value.Same(f.value) })
	})
}

// whole returns the scope of the whole interval.
func (iv *interval) whole(isInteger bool) *scope {
	return iv.of.scopeOf(iv.outer.extended(iv.x, isInteger, iv.facts()...))
}

// mayHold reports whether a formula has a value in the outer scope, which at some sample point lies strictly inside.
func (iv *interval) mayHold(c node) bool {
	isInside := func(p sample) bool {
		value := iv.of.float(c, p)
		for i, e := range iv.ends {
			if e.value != nil && !(float64(inward(i))*(value-iv.of.float(e.value, p)) > tolerance*(1+math.Abs(value))) {
				return false
			}
		}
		return !math.IsNaN(value) && !math.IsInf(value, 0)
	}
	return slices.ContainsFunc(iv.outer.samples(), isInside) && iv.outer.isDefined(c)
}

// rationalEnd returns a number that is an end, or lies just outside it, if the end is a constant.
func (iv *interval) rationalEnd(i int) (poly.Rat, bool) {
	e := iv.ends[i].value
	if e == nil || !isConstant(e) {
		return poly.Rat{}, false
	}
	if c, ok := e.Rat(); ok {
		return c, true
	}
	lo, hi, ok := iv.of.enclosed(e)
	return [2]poly.Rat{lo, hi}[i], ok
}

// limitAt returns the limit from inside, at an end, of a formula that is smooth inside, or nil.
func (iv *interval) limitAt(i int, e node) node {
	point := iv.ends[i].value
	if point == nil {
		return iv.outer.byProver(exprtree.Named(exprtree.Limit, iv.x, e, signed(-inward(i), exprtree.New(exprtree.Infinity)), number(0)))
	}
	// An elementary formula is continuous wherever it has a value, but for 0⁰.
	value := build.At(e, iv.x, point)
	isIndeterminate := func(n node) bool {
		return n.Op() == exprtree.Pow && n.Arg(1).Uses(iv.x) && !iv.outer.holds(fact{build.At(n.Arg(0), iv.x, point), positive})
	}
	if iv.outer.isDefined(value) && len(outside(e, isIndeterminate)) == 0 {
		return value
	}
	return iv.outer.byProver(exprtree.Named(exprtree.Limit, iv.x, e, point, number(inward(i))))
}
