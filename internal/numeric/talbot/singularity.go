package talbot

import (
	"math/big"

	"example.org/verify/internal/numeric"
)

// singularities says where a transform may fail to be analytic: on the real axis up to the abscissa,
// and within the radius of a point of that half-line.
type singularities struct{ abscissa, radius *big.Float }

// locate finds the singularities of n: the zeros of its divisors, and the cuts of its logarithms and fractional powers.
func locate(ev realEvaluator, n *numeric.Node) singularities {
	l := locator{ev: ev, singularities: singularities{radius: new(big.Float)}}
	if l.visit(n); l.abscissa == nil {
		l.abscissa = new(big.Float)
	}
	return l.singularities
}

type locator struct {
	ev realEvaluator
	singularities
}

func (l *locator) include(x *big.Float) {
	if l.abscissa == nil || x.Cmp(l.abscissa) > 0 {
		l.abscissa = x
	}
}

func (l *locator) visit(n *numeric.Node) {
	if !n.Varies() {
		return
	}
	switch n.Kind {
	case numeric.Variable, numeric.Sum, numeric.Product:
	case numeric.Power:
		if n.N < 0 {
			l.zeros(n.Args[0])
		}
	case numeric.Log:
		if !l.cutRunsLeft(n.Args[0]) {
			numeric.Abstain(ErrSingularity)
		}
		l.zeros(n.Args[0])
	case numeric.Exp:
		if _, x, ok := n.Args[0].Scaled(); !ok || x.Kind != numeric.Log { // a power
			numeric.Abstain(ErrSingularity)
		}
	default:
		numeric.Abstain(ErrSingularity)
	}
	for _, arg := range n.Args {
		l.visit(arg)
	}
}

// cutRunsLeft reports whether n is negative just on a half-line to the left, inside the contour: n is a rising
// linear function, or a positive constant over one. The cut of log(s² + 1) would cross the contour.
func (l *locator) cutRunsLeft(n *numeric.Node) bool {
	if slope, _, ok := n.Linear(); ok {
		return l.ev.Sign(l.ev.Constant(slope)) > 0
	}
	if factor, x, ok := n.Scaled(); ok {
		return l.ev.Sign(l.ev.Constant(factor)) > 0 && l.cutRunsLeft(x)
	}
	return n.Kind == numeric.Power && n.N == -1 && l.cutRunsLeft(n.Args[0])
}

// zeros includes those of n. A zero that comes from a pole or a cut inside n is found by visit.
func (l *locator) zeros(n *numeric.Node) {
	switch {
	case !n.Varies() || n.Kind == numeric.Exp:
	case n.Kind == numeric.Product || n.Kind == numeric.Power:
		for _, arg := range n.Args {
			l.zeros(arg)
		}
	default:
		p := expand(l.ev, n).numerator
		if len(p) < 2 {
			return
		}
		centre := p.meanRoot()
		l.include(l.ev.Rat(centre).Value)
		if radius := p.shifted(centre).rootBound(l.ev); radius.Cmp(l.radius) > 0 {
			l.radius = radius
		}
	}
}
