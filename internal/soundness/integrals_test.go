package soundness

import (
	"math"
	"math/cmplx"
	"slices"

	"example.org/verify/exprtree"
)

// integral cuts the range where the integrand may jump or have a pole, and integrates piece by piece.
func (c curve) integral(lo, hi value) value {
	switch a, b := real(lo.z), real(hi.z); {
	case c.formula.Has(exprtree.InverseLaplace), c.formula.Has(exprtree.Diff) && c.mayJump():
		panic(tooHard) // it may hold an impulse that no value shows
	case a > b:
		return c.integral(hi, lo).neg()
	case c.hasImpulses():
		return c.sift(lo, hi)
	case a == b && lo.isExact() && hi.isExact():
		return whole(0)
	case b-a < 1e-9, lo.err+hi.err > 1e-12*min(1, b-a):
		panic(tooHard)
	case lo.isInfinite() && hi.isInfinite():
		return c.improper(0, 1).add(c.improper(0, -1))
	case hi.isInfinite():
		return c.improper(a, 1)
	case lo.isInfinite():
		return c.improper(b, -1)
	default:
		return c.proper(a, b)
	}
}

func (c curve) proper(a, b float64) value {
	total, hasSeries := whole(0), c.formula.Has(exprtree.Sum, exprtree.Product) && c.formula.Has(exprtree.Infinity)
	at := func(x float64) (value, failure) {
		v, why := c.try(sample(x))
		if why == undefined && hasSeries { // near the edge of its disc a series converges too slowly to tell
			why = tooHard
		}
		return v, why
	}
	for _, end := range append(c.breaks(a, b), b) {
		total, a = total.add(tanhSinh(at, a, end)), end
	}
	return total
}

// improper integrates over the ray from a in the given direction.
func (c curve) improper(a, direction float64) value {
	if c.mayOutgrow() {
		panic(tooHard)
	}
	c.demandModerate(c.formula)
	var partial []value
	total, start, before := whole(0), a, 0.0
	for k := range 14 {
		end := start + direction*math.Ldexp(offset, k)
		piece, why := attempt(func() value { return c.proper(min(a, end), max(a, end)) })
		if why == undefined || why == tooHard && k < 5 {
			panic(why)
		} else if why == tooHard {
			break
		}
		total, a = total.add(piece), end
		if partial = append(partial, total); k >= 5 && piece.size() <= min(total.err, before) {
			return total.blurred(total.err)
		}
		before = piece.size()
	}
	if before < total.err { // a part too small to show in the total has not died away
		panic(tooHard)
	}
	return extrapolate(partial)
}

// mayOutgrow reports whether the curve holds a gamma function, which overtakes an exponential only far out.
func (c curve) mayOutgrow() bool {
	for e := range c.formula.All() {
		if (e.Op() == exprtree.Factorial || e.Op() == exprtree.Gamma) && e.Uses(c.variable) {
			return true
		}
	}
	return false
}

// transform returns the Laplace transform at s.
func (c curve) transform(s value) value {
	kernel := exprtree.New(exprtree.Exp, exprtree.New(exprtree.Mul, exprtree.Sym("−s"), exprtree.Sym(c.variable)))
	damped := curve{c.with("−s", s.neg()), exprtree.New(exprtree.Mul, kernel, c.formula), c.variable}
	return damped.integral(whole(0), sample(math.Inf(1)))
}

// isSmooth reports whether a node is analytic wherever its arguments are.
func isSmooth(e node) bool {
	switch e.Op() {
	case exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Exp, exprtree.Sin, exprtree.Cos:
		return true
	case exprtree.Pow:
		return e.Arg(1).Op() == exprtree.Number && e.Arg(1).Name() == ""
	}
	return false
}

func (c curve) mayJump() bool {
	for e := range c.formula.All() {
		if e.Op() != exprtree.Diff && e.Uses(c.variable) && !isSmooth(e) {
			return true
		}
	}
	return false
}

// critical appends the parts of e at whose zeros it may jump, or have a corner or a pole.
func (c curve) critical(found []node, e node, matters bool) []node {
	if !e.Uses(c.variable) {
		return found
	}
	switch e.Op() {
	case exprtree.Less, exprtree.LessEq, exprtree.Equal, exprtree.NotEqual, exprtree.Min, exprtree.Max:
		found = append(found, exprtree.Minus(e.Arg(0), e.Arg(1)))
	case exprtree.Symbol, exprtree.Add, exprtree.Sin, exprtree.Cos, exprtree.Log:
		if matters && !slices.ContainsFunc(found, e.Same) {
			found = append(found, e)
		}
	case exprtree.Tan:
		found = append(found, exprtree.New(exprtree.Cos, e.Arg(0)))
	}
	for i, arg := range e.Args() {
		if numerator := e.Op() == exprtree.Div && i == 0; i > 0 || !e.Op().Binds() {
			found = c.critical(found, arg, matters || !isSmooth(e) && !numerator)
		}
	}
	return found
}

// breaks returns the points inside a range at which a critical part changes its sign.
func (c curve) breaks(a, b float64) (points []float64) {
	const cells, most = 24, 12
	for _, e := range c.critical(nil, c.formula, false) {
		positive := func(x float64) bool {
			v, _ := c.part(e).try(sample(x))
			return real(v.z) > 0
		}
		for i := range cells {
			lo, hi := a+(b-a)*float64(i)/cells, a+(b-a)*float64(i+1)/cells
			left := positive(lo)
			if left == positive(hi) {
				continue
			}
			for range 56 {
				if middle := (lo + hi) / 2; positive(middle) == left {
					lo = middle
				} else {
					hi = middle
				}
			}
			if x := real(snap(lo).z); x > a+1e-9 && x < b-1e-9 {
				points = append(points, x)
			}
		}
	}
	slices.Sort(points)
	if points = slices.CompactFunc(points, func(x, y float64) bool { return math.Abs(x-y) < 1e-9 }); len(points) > most {
		panic(tooHard)
	}
	return points
}

// snap returns the simple fraction that a zero was found next to, or else the zero as it was found.
func snap(x float64) value {
	if n := math.Round(120 * x); math.Abs(120*x-n) < 1e-10 {
		return fraction(int64(n), 120)
	}
	return sample(x).blurred(1e-14)
}

// A rim is the node that lies nearest to an end of the range.
type rim struct {
	distance      float64
	tail, earlier float64 // |f|·distance there, and at the node before it
	noise         float64 // the error of the tail
}

// diverges reports whether the integrand grows as fast as 1/distance, however small its coefficient is.
func (r rim) diverges() bool {
	return r.distance < 1e-9 && r.tail > 1e3*r.noise && r.tail > 0.999*r.earlier
}

// tanhSinh is the double exponential rule of Takahasi and Mori, which takes singular ends in its stride.
func tanhSinh(f func(float64) (value, failure), a, b float64) value {
	const finest = 5
	half := (b - a) / 2
	var sum, before complex128
	var noise, mass float64
	var ends [2]rim
	for level := range finest + 1 {
		h := math.Ldexp(1, -level)
		for side, end := range []float64{a, b} {
			first, stride := h, 2*h
			if level == 0 {
				first, stride = float64(side), 1
			}
			for t := first; t < 4; t += stride {
				u := math.Pi / 2 * math.Sinh(t)
				distance, weight := half*math.Exp(-u)/math.Cosh(u), half*math.Pi/2*math.Cosh(t)/math.Pow(math.Cosh(u), 2)
				if distance < 1e-13*math.Abs(end) {
					break
				}
				v, why := f(end + float64(1-2*side)*distance)
				if isNoisy := why != none || v.err*weight > 1e-7*mass*h; isNoisy && t > 1.4 {
					break // this near an end, rounding has taken over
				}
				if why != none && t == 0 {
					panic(tooHard) // a gap at one point does no harm
				} else if why != none {
					panic(why)
				}
				sum, noise, mass = sum+v.z*complex(weight, 0), noise+v.err*weight, mass+v.size()*weight
				if e := &ends[side]; e.distance == 0 || distance < e.distance {
					*e = rim{distance, v.size() * distance, e.tail, v.err*distance + underflow}
				}
			}
		}
		total := sum * complex(h, 0)
		change, tails := norm(total-before), ends[0].tail+ends[1].tail
		if level == 3 && (ends[0].diverges() || ends[1].diverges()) {
			panic(undefined)
		}
		if level >= 3 && change <= 1e-9*mass*h+tails || level == finest && change <= 1e-5*mass*h {
			if tails > 1e-4*mass*h+8*(ends[0].noise+ends[1].noise) {
				panic(tooHard)
			}
			return inexact(total, 4*change+noise*h+30*tails+64*ulp*mass*h)
		}
		before = total
	}
	panic(tooHard)
}

// factors returns those of a product, and the reciprocal of any denominator.
func factors(e node) (out []node) {
	switch e.Op() {
	case exprtree.Mul:
		for _, arg := range e.Args() {
			out = append(out, factors(arg)...)
		}
		return out
	case exprtree.Div:
		return append(factors(e.Arg(0)), e.With(exprtree.Int(1), e.Arg(1)))
	case exprtree.Neg:
		return append(factors(e.Arg(0)), exprtree.Int(-1))
	}
	return []node{e}
}

// without splits off a factor that applies op to a linear function of the variable. It returns the slope and the intercept.
func (c curve) without(op exprtree.Op) (rest curve, slope, intercept value, ok bool) {
	all := factors(c.formula)
	i := slices.IndexFunc(all, func(e node) bool { return e.Op() == op && e.Uses(c.variable) })
	if i < 0 {
		return c, slope, intercept, false
	}
	line := c.part(all[i].Arg(0))
	intercept = line.of(whole(0))
	slope = line.of(whole(1)).sub(intercept)
	for _, x := range []value{whole(-5), fraction(1, 3), whole(7)} {
		if line.of(x).differs(slope.mul(x).add(intercept)) {
			panic(tooHard)
		}
	}
	return c.part(exprtree.Join(exprtree.Mul, slices.Delete(all, i, i+1)...)), slope, intercept, true
}

// sift integrates g·δ(linear). It has no value if g jumps at the impulse.
func (c curve) sift(lo, hi value) value {
	g, slope, intercept, ok := c.without(exprtree.Delta)
	if !ok || slope.sign() == 0 || g.hasImpulses() {
		panic(tooHard)
	}
	root := intercept.neg().div(slope)
	if !root.differs(lo) && !lo.isInfinite() || !root.differs(hi) && !hi.isInfinite() {
		panic(tooHard)
	}
	if real(root.z) < real(lo.z) || real(root.z) > real(hi.z) {
		if _, why := g.try(root); why != none { // the other factor may have no value anywhere
			panic(tooHard)
		}
		return whole(0)
	}
	return g.limit(root, 0).div(abs(slope))
}

// inverseTransform integrates e^(st)·F(s) along a path that passes all singularities on the right, and then turns left.
func (c curve) inverseTransform(t value) value {
	if t.sign() <= 0 {
		panic(tooHard)
	}
	if c.formula.Op() == exprtree.Add {
		total := whole(0)
		for _, term := range c.formula.Args() {
			total = total.add(c.part(term).inverseTransform(t))
		}
		return total
	}
	if rest, slope, intercept, ok := c.without(exprtree.Exp); ok { // a delay
		if slope.sign() > 0 {
			panic(tooHard)
		}
		if t = t.add(slope); t.sign() < 0 && !rest.formula.Has(exprtree.Exp) {
			return whole(0)
		}
		return rest.inverseTransform(t).mul(intercept.through(cmplx.Exp))
	}
	radius := 1 + c.scale(c.formula)
	near, far := c.bromwich(t, radius), c.bromwich(t, radius+2)
	if near.differs(far) { // a singularity lies between the paths
		panic(tooHard)
	}
	return near.blurred(far.err)
}

// scale estimates how far from 0 the singularities of a transform may lie.
func (c curve) scale(e node) (radius float64) {
	if !e.Uses(c.variable) {
		v := c.eval(e)
		if v.size() <= v.err {
			return 0
		}
		return max(v.size(), 1/v.size())
	}
	switch e.Op() {
	case exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div, exprtree.Log, exprtree.Sqrt, exprtree.Atan:
	case exprtree.Pow:
		if !e.Arg(1).Uses(c.variable) {
			return c.scale(e.Arg(0))
		}
		fallthrough
	default:
		panic(tooHard)
	}
	for _, arg := range e.Args() {
		if e.Op() == exprtree.Add {
			r := c.scale(arg)
			radius = max(radius+r, radius*r) // a·s + b vanishes at −b/a
		} else if isCoefficient := e == c.formula && !arg.Uses(c.variable); !isCoefficient {
			radius = max(radius, c.scale(arg))
		}
	}
	return radius
}

// bromwich takes the upper half of the path, from r up to r + ir and on to the left. The lower half is its mirror image.
func (c curve) bromwich(t value, r float64) value {
	if r*t.size() > 24 {
		panic(tooHard) // e^(st) would leave no digits
	}
	total, from := whole(0), complex(r, 0)
	for _, to := range []complex128{complex(r, r), complex(-r, r), complex(-r-60/t.size(), r)} {
		piece := tanhSinh(func(u float64) (value, failure) {
			return attempt(func() value {
				s := value{z: from + (to-from)*complex(u, 0)}
				if s.isReal() {
					panic(tooHard)
				}
				return c.of(s).mul(s.mul(t).through(cmplx.Exp))
			})
		}, 0, 1)
		total, from = total.add(piece.mul(value{z: to - from})), to
	}
	return inexact(complex(imag(total.z)/math.Pi, 0), total.err)
}
