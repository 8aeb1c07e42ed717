package quadrature

import (
	"math"

	"example.org/verify/internal/numeric"
)

// variation returns a v for which n is about as hard to integrate from a to b as eˣ is from 0 to v.
// A polynomial counts as its degree.
func (q *integrator) variation(n *numeric.Node, a, b number) (v float64) {
	if !n.Varies() {
		return 0
	}
	switch n.Kind {
	case numeric.Variable:
		return 1
	case numeric.Sum:
		for _, term := range n.Args {
			v = max(v, q.variation(term, a, b))
		}
	case numeric.Product:
		for _, factor := range n.Args {
			v += q.variation(factor, a, b)
		}
	case numeric.Power:
		if n.N < 0 {
			return float64(-n.N) * q.divisorVariation(n.Args[0], a, b)
		}
		return float64(n.N) * q.variation(n.Args[0], a, b)
	case numeric.Log:
		return q.divisorVariation(n.Args[0], a, b)
	case numeric.Branch:
		if q.Sign(q.At(n.Args[0], q.Quo(q.Add(a, b), q.Int(2)))) > 0 {
			return q.variation(n.Args[1], a, b)
		}
		return q.variation(n.Args[2], a, b)
	case numeric.Exp, numeric.Sin, numeric.Cos:
		return q.exponentVariation(n.Args[0], a, b)
	}
	return v
}

// exponentVariation is the variation of eⁿ, where n is made of the variable and logarithms by sums and constant factors.
func (q *integrator) exponentVariation(n *numeric.Node, a, b number) (v float64) {
	if slope, _, ok := n.Linear(); ok {
		return magnitude(q.Mul(q.Constant(slope), q.Sub(b, a)))
	}
	switch n.Kind {
	case numeric.Log:
		return q.divisorVariation(n.Args[0], a, b)
	case numeric.Sum:
		for _, term := range n.Args {
			v += q.exponentVariation(term, a, b)
		}
		return v
	}
	factor, x, ok := n.Scaled()
	if !ok {
		numeric.Abstain(ErrNonlinear)
	}
	return max(magnitude(q.Constant(factor)), 1) * q.exponentVariation(x, a, b)
}

// divisorVariation is the variation of 1/n. It keeps each panel shorter than its distance from a zero of n.
func (q *integrator) divisorVariation(n *numeric.Node, a, b number) (v float64) {
	switch {
	case !n.Varies() || n.Kind == numeric.Exp:
		return q.variation(n, a, b)
	case n.Kind == numeric.Power:
		return math.Abs(float64(n.N)) * q.divisorVariation(n.Args[0], a, b)
	case n.Kind == numeric.Product:
		for _, factor := range n.Args {
			v += q.divisorVariation(factor, a, b)
		}
		return v
	}
	root, ok := n.Root()
	if !ok {
		numeric.Abstain(ErrSingular)
	}
	distance := q.Sub(a, q.Constant(root))
	if q.Sign(distance) <= 0 {
		distance = q.Sub(q.Constant(root), b)
	}
	if q.Sign(distance) <= 0 {
		numeric.Abstain(ErrSingular)
	}
	return panelVariation * magnitude(q.Quo(q.Sub(b, a), distance))
}

// magnitude returns |x|, which is infinite past the range of a float64.
func magnitude(x number) float64 {
	f, _ := x.Value.Float64()
	return math.Abs(f)
}
