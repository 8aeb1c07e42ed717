package ball

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/inspect"
)

// An estimate sees only its samples. The constants of a formula tell at what scales it has features: past the
// largest it may be taken to have settled, and if one is far from 1, a feature may be too narrow or too distant to be seen.

// A survey reads the scales off the body of a binder.
type survey struct {
	*Evaluator
	binder *node
	reach  float64 // the largest scale
	span   float64 // likewise, among the scales and their reciprocals
}

// estimating marks the evaluation as an estimate over the variable of a binder, and as
// a merely plausible one if the samples may miss something. It returns the largest scale.
func (ev *Evaluator) estimating(binder *node) (reach float64) {
	ev.lower(Converged)
	for depth, v := range ev.variables[:binder.depth] {
		if binder.uses&(1<<depth) != 0 && v.value.IsSeries() {
			ev.lower(Tentative) // the derivative need not be that of the samples: a jump may move, or a limit not be uniform
		}
	}
	return ev.survey(binder).reach
}

func (ev *Evaluator) survey(binder *node) survey {
	s, branches := survey{ev, binder, 1, 1}, ev.Branches
	s.visit(binder.args[0], true)
	ev.Branches, s.reach = branches, min(s.reach, 1<<16)
	return s
}

// visit leaves out the coefficients, which only scale or shift the whole body.
func (s *survey) visit(n *node, isCoefficient bool) {
	if s.isConstant(n) {
		if !isCoefficient {
			s.note(n, func() arith.Value { return s.eval(n) })
		}
		return
	}
	if n.op == exprtree.Pow && s.isConstant(n.args[0]) { // the scale of rˣ is that of log |r|
		s.note(n.args[0], func() arith.Value { return s.Log(s.Abs(s.eval(n.args[0]))) })
	}
	if n.varies(s.binder) && (inspect.IsRelation(n.source) || n.function != nil && n.ownFeatures() == pieces) {
		s.boundary(n)
	}
	for i, arg := range n.args {
		linear := n.op == exprtree.Add || n.op == exprtree.Mul || n.op == exprtree.Neg || n.op == exprtree.Div && (i == 0 || !arg.varies(s.binder))
		s.visit(arg, isCoefficient && linear)
	}
}

func (s *survey) isConstant(n *node) bool {
	return n.uses>>s.binder.depth == 0 && n.op != exprtree.Infinity && !inspect.IsCondition(n.source)
}

// note takes in a scale that a node gives. One that moves with an outer variable passes through all sizes, and does no harm.
func (s *survey) note(n *node, scale func() arith.Value) {
	var x arith.Value
	if s.attempt(func() { x = scale().Constant() }) != nil || x.IsZero() {
		return
	}
	size := s.Upper(x).Float64()
	s.reach, s.span = max(s.reach, size), max(s.span, size, 1/size)
	if n.uses&^s.binder.variable() == 0 && (!x.ExcludesZero() || !isModerate(size) || s.mayNearlyCancel(n, x)) {
		s.lower(Plausible)
	}
}

func isModerate(size float64) bool { return size >= 0x1p-7 && size <= 0x1p7 }

// mayNearlyCancel reports whether a constant has a long decimal or fraction, or is very near a short fraction and not
// equal to it. Its difference from another may then be a scale too, as in e⁻ˣ·e^(0.9999999·x), and rounding may hide that.
func (s *survey) mayNearlyCancel(n *node, x arith.Value) bool {
	const longBits, short = 16, 16
	for part := range n.source.All() {
		if q, ok := part.Rat(); ok && q.Big().Denom().BitLen() > longBits {
			return true
		}
	}
	near := math.Ldexp(1, -longBits)
	num, den, ok := simplestFraction(x.Float64()-near, x.Float64()+near)
	return ok && den <= short && !s.Sub(x.RealPart(), s.Quo(arith.Int(num), arith.Int(den))).IsZero()
}

// boundary takes in the point at which a node changes its piece. Unless its arguments are affine, that may be
// anywhere. A limit has only the last piece to find, and looks far ahead for it.
func (s *survey) boundary(n *node) {
	if s.binder.op == exprtree.Limit || s.binder.op == exprtree.Bar {
		return
	}
	if slices.ContainsFunc(n.args, func(arg *node) bool { return !isAffine(arg, s.binder) }) {
		s.lower(Plausible)
		return
	}
	if n.uses.innermost() > s.binder.depth {
		return
	}
	s.note(n, func() arith.Value {
		s.bind(s.binder.depth, arith.Variable(s.binder.depth, 1, arith.Value{}))
		var line arith.Value
		for _, arg := range n.args {
			line = s.Sub(s.eval(arg), line)
		}
		root := s.Quo(line.Coefficient(s.binder.depth, 0), line.Coefficient(s.binder.depth, 1))
		return s.Add(arith.Int(1), s.Abs(root.Constant()))
	})
}

// doublings returns how often 1 is doubled on the way past a reach by the variable of a binder.
// The thorough method goes past the square of the reach, unless a kernel damps the body or that is costly.
func (ev *Evaluator) doublings(binder *node, reach float64) int {
	n := arith.MagnitudeOf(reach, 0).Log2()
	switch {
	case ev.options.Method != Thorough:
		return n
	case binder.op == exprtree.Laplace:
		return n + 1
	case binder.args[0].has&(passages|loops) != 0:
		return n + 3
	}
	return 2*n + 3
}
