package ball

import (
	"math"
	"slices"

	"example.org/verify/internal/arith"
)

// Under another integral, ∫ₐˣ g is asked for at many x, and a triple integral would cost the cube of one.
// Where neither g nor a changes with x, the polynomials through the samples of g are integrated once, and kept.

// A primitive is ∫ g from a to a ± u, on consecutive panels of u from 0.
type primitive struct {
	panels    []primitivePanel
	computed  int  // when
	direction int  // the sign before u
	ended     bool // g is not smooth on the next panel
}

// A primitivePanel is a Chebyshev series on a range of u.
type primitivePanel struct {
	from, to float64
	coefs    [chebyshevDegree + 2]float64
	miss     float64 // estimates the error up to its end
	height   float64 // the largest sample of |g|
}

// at sums the series by Clenshaw's recurrence.
func (p *primitivePanel) at(u float64) float64 {
	y := (p.from + p.to - 2*u) / (p.to - p.from)
	var next, after float64
	for _, coef := range slices.Backward(p.coefs[1:]) {
		next, after = coef+2*y*next-after, next
	}
	return p.coefs[0] + y*next - after
}

// byPrimitive returns an integral from its kept primitive, where the quick method can, or a mean needs it at many points.
func (ev *Evaluator) byPrimitive(n *node, lo, hi place) (x arith.Value, ok bool) {
	fixed := n.args[0].uses&^n.variable() | n.args[1].uses
	length := ev.Sub(hi.at, lo.at)
	direction, _ := length.Sign()
	applies := (ev.options.Method.isQuick() || ev.averaging) && ev.Precision() == arith.Machine && fixed.innermost() < n.args[2].uses.innermost() &&
		lo.infinite == 0 && hi.infinite == 0 && !length.IsSeries() && length.ExcludesZero() && n.args[0].has&(pieces|impulses) == 0
	if !applies {
		return x, false
	}
	p, u := &n.primitive, math.Abs(length.Float64())
	if p.computed < ev.variables[fixed.innermost()].since || p.direction != direction && ev.averaging {
		ev.estimating(n)
		*p = primitive{computed: ev.clock, direction: direction}
	} else if p.direction != direction {
		return x, false
	}
	branches := ev.Branches
	for !p.ended && p.end() < u {
		p.ended = !ev.extend(n, lo.at, p.nextEnd(n.args[0].has&waves != 0), 0)
	}
	ev.Branches = branches
	i := slices.IndexFunc(p.panels, func(panel primitivePanel) bool { return u <= panel.to })
	if i < 0 {
		return x, false
	}
	ev.Spend(4)
	panel := &p.panels[i]
	return ev.Widen(ev.Float(float64(direction)*panel.at(u)), arith.MagnitudeOf(panel.miss+panel.height*length.Radius().Float64(), 0)), true
}

func (p *primitive) end() float64 {
	if len(p.panels) == 0 {
		return 0
	}
	return p.panels[len(p.panels)-1].to
}

// nextEnd doubles the range. A wave needs short panels all the way, so there each is only a little longer than the last.
func (p *primitive) nextEnd(hasWaves bool) float64 {
	if len(p.panels) == 0 || !hasWaves {
		return max(1, 2*p.end())
	}
	last := &p.panels[len(p.panels)-1]
	return last.to + (last.to-last.from)*(1+max(1.0/16, 1/float64(len(p.panels))))
}

// extend adds panels to the primitive of n, up to a point.
func (ev *Evaluator) extend(n *node, origin arith.Value, to float64, halvings int) bool {
	const maxHalvings, size = 4, chebyshevDegree
	p := &n.primitive
	panel := primitivePanel{from: p.end(), to: to}
	width, noise := to-panel.from, 0.0
	var coefs [size + 3]float64 // of g
	for i := range chebyshevNodes() {
		node := &chebyshevNodes()[i]
		var y arith.Value
		err := ev.attempt(func() { y = ev.body(n, ev.Add(origin, ev.Float(float64(p.direction)*(panel.from+width*node.at)))) })
		if ev.Spend(6); err != nil || y.IsSeries() || !y.IsReal() || ev.Upper(y).Log2() > 500 {
			return false
		}
		panel.height, noise = max(panel.height, math.Abs(y.Float64())), max(noise, y.Radius().Float64())
		for k := range size + 1 {
			coefs[k] += y.Float64() * node.cosines[k]
		}
	}
	coefs[size] /= 2
	var before primitivePanel
	start, tail := 0.0, math.Abs(coefs[size])+math.Abs(coefs[size-1])
	if len(p.panels) > 0 {
		before = p.panels[len(p.panels)-1]
		start = before.at(before.to)
	}
	if tail > math.Ldexp(panel.height+math.Abs(start)/width, -soughtBits-4)+4*noise {
		return halvings < maxHalvings && ev.extend(n, origin, panel.from+width/2, halvings+1) && ev.extend(n, origin, to, halvings+1)
	}
	// The variable of the series falls from 1 to −1 as u rises, and ∫Tₖ = Tₖ₊₁/(2k+2) − Tₖ₋₁/(2k−2).
	panel.coefs[0] = start
	for k := 1; k <= size+1; k++ {
		panel.coefs[k] = width * (coefs[k+1] - coefs[k-1]) / float64(4*k)
		panel.coefs[0] -= panel.coefs[k]
	}
	const rounding = 0x1p-38
	panel.miss = before.miss + width*(tail+noise+rounding*panel.height)
	p.panels = append(p.panels, panel)
	return true
}
