package rewrite

import (
	"errors"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// An evaluator takes skeletons to normal forms.
type evaluator struct {
	*algebra
	*usage
	ranges  rangeForm
	binders []*atom // the variable for each depth of nesting
	depth   int
	rules   []*rule // that are put in
	opened  []*rule // whose values are being worked out

	differentiated string // the variable of the derivative whose body is being worked out, or ""
}

// A scope is what the binders and the parameters around a formula say of its names.
type scope struct {
	values map[string]*polynomial
	hidden []dependence
}

var errNoAlgebra = errors.New("a part is no element of an algebra")

func (e *evaluator) all(formulas []node, in scope) []*polynomial {
	values := make([]*polynomial, len(formulas))
	for i, n := range formulas {
		values[i] = e.evaluate(n, in)
	}
	return values
}

func (e *evaluator) evaluate(n node, in scope) *polynomial {
	e.spend(1)
	switch n.Kind {
	case skeleton.Number:
		return e.constant(n.Value)
	case skeleton.Name, skeleton.Uninterpreted:
		return e.name(n, in)
	case skeleton.Pow:
		return e.raise(n, in)
	case skeleton.Binder:
		return e.binder(n, in)
	case skeleton.Derivative:
		return e.derivative(n, in)
	case skeleton.Statistic:
		return e.statistic(n, in)
	case skeleton.Norm, skeleton.Inner:
		return e.metric(n, in)
	case skeleton.Function:
		return e.call(n, in)
	case skeleton.Relation:
		event, isNegated := e.event(n, in)
		if isNegated {
			return e.function("not", event)
		}
		return event
	}
	return e.arithmetic(n, in)
}

func (e *evaluator) arithmetic(n node, in scope) *polynomial {
	args := e.all(n.Args, in)
	if n.Kind != skeleton.Neg && slices.ContainsFunc(n.Args, e.isNoNumber) {
		return e.function(n.With().String(), args...)
	}
	switch n.Kind {
	case skeleton.Add:
		return e.add(args...)
	case skeleton.Neg:
		return args[0].negated()
	case skeleton.Mul:
		return e.multiply(args[0], args[1:]...)
	case skeleton.Dot, skeleton.Cross:
		return e.dot(args[0], args[1], n.Kind == skeleton.Cross)
	case skeleton.Div:
		return e.multiply(args[0], e.raiseParts(n.Args[1], e.integer(-1), in))
	case skeleton.Transpose:
		return e.transpose(args[0])
	case skeleton.Bilinear:
		return e.onPairs(args[0], args[1], func(left, right []factor) *polynomial {
			return e.value(atom{kind: applied, text: n.Text, shape: matrix, args: []*polynomial{e.word(left), e.word(right)}})
		})
	case skeleton.Linear:
		return e.linear(args[0], func(m *monomial) *polynomial {
			return e.value(atom{kind: applied, text: n.Text, shape: matrix, args: []*polynomial{m.unit(), args[1]}})
		})
	}
	return e.function(n.With().String(), args...)
}

// isNoNumber reports whether arithmetic on an operand has other laws: it is ∞, or a set.
func (e *evaluator) isNoNumber(n node) bool {
	if n.Kind == skeleton.Neg {
		return e.isNoNumber(n.Args[0])
	}
	isSet := n.IsNamed() && vocabulary.IsCapital(n.Head) && e.SortOf(n.Head) == Set && !e.scalars[n.Text]
	return n.Text == skeleton.Infinity || isSet
}

// name returns the value of a name, or of what is not interpreted.
func (e *evaluator) name(n node, in scope) *polynomial {
	if value := in.values[n.Text]; value != nil && n.Kind == skeleton.Name {
		return value
	}
	if plain, isRate := strings.CutPrefix(n.Head, "dot"); isRate && e.isTimed && strings.HasPrefix(n.Text, n.Head) {
		moving := &skeleton.Node{Kind: n.Kind, Text: strings.TrimPrefix(n.Text, "dot"), Head: plain, Args: n.Args}
		return e.derivative(&skeleton.Node{Kind: skeleton.Derivative, Text: "d", Args: []node{moving, {Kind: skeleton.Name, Text: "t", Head: "t"}}}, in)
	}
	if n.Text == "B(),"+skeleton.Hole+skeleton.Hole && e.texts["gamma"] {
		e.assume("B is the beta function")
		args := e.all(n.Args, in)
		return e.multiply(e.gamma(args[0]), e.gamma(args[1]), e.inverse(e.gamma(e.add(args...))))
	}
	x := atom{text: n.Text, head: n.Head, shape: e.shapeOf(n)}
	if x.shape == matrix && n.Kind == skeleton.Name && e.SortOf(n.Head) == Symmetric {
		x.isOwnTranspose = true
		e.assume(isSymmetric(n.Head))
	}
	if x.shape == matrix && e.isIdentity(n) {
		e.assume(n.Head + " is the identity")
		return e.word([]factor{e.identity()})
	}
	if x.args = e.all(n.Args, in); n.IsNamed() {
		x.isFixed = e.fixed[spelling(n, func(name string) bool { return in.values[name] != nil })]
		for _, d := range in.hidden {
			if d.hides(n) {
				x.text, x.args = x.text+"@"+d.name, append(x.args, d.value)
			} else if d.isContinuous && e.leavesBinder(n, d.name) {
				e.assume(isConstant(n.Head, d.name))
			}
		}
	}
	return e.value(x)
}

// isIdentity reports whether a matrix is the identity. One with its size as a subscript is taken so only where that size cannot count.
func (e *evaluator) isIdentity(n node) bool {
	if !vocabulary.NamesIdentity(n.Head) || !e.isLinear && !e.SortOf(n.Head).isArray() || e.IsDifferentiated(n.Head) {
		return false
	}
	isSized := n.Text == n.Head+"_"+skeleton.Hole && len(n.Args[0].Args) == 0
	if isSized && n.Head == "I" { // I₁ and I_j are more often integrals, currents or moments
		isSized = slices.Contains(strings.Fields("d k m n p q r D K M N P T"), n.Args[0].Text)
	}
	return n.Kind == skeleton.Name || isSized && !e.texts["trace"] && !e.texts["det"]
}

func (e *evaluator) raise(n node, in scope) *polynomial {
	if key := labelKey(n); e.labels[key] {
		return e.name(&skeleton.Node{Kind: skeleton.Uninterpreted, Text: key, Head: n.Args[0].Head, Args: append(slices.Clip(n.Args[0].Args), n.Args[1])}, in)
	}
	if e.isTransposed(n) {
		if base := e.evaluate(n.Args[0], in); !base.isScalar() {
			return e.transpose(base)
		}
	}
	return e.raiseParts(n.Args[0], e.evaluate(n.Args[1], in), in)
}

// raiseParts raises each factor of a scalar as it is written, since the factors of a product that is multiplied out are not found again.
func (e *evaluator) raiseParts(base node, exponent *polynomial, in scope) *polynomial {
	if base.Kind == skeleton.Name && base.Text == euler && in.values[euler] == nil && !exponent.is(-1) && !exponent.is(2) {
		return e.exponential(exponent)
	}
	whole := e.evaluate(base, in)
	if e.isNoNumber(base) {
		return e.function("power", whole, exponent)
	}
	isSum := func(n node) bool { return n.Kind == skeleton.Add }
	c, isNumber := exponent.number()
	isMultipliedOut := isNumber && c.IsInt() && c.Sign() > 0
	if isMultipliedOut || !whole.isScalar() || !exponent.isScalar() || !base.Has(isSum) {
		return e.power(whole, exponent)
	}
	isScalar := func(n node) bool { return e.evaluate(n, in).isScalar() }
	switch base.Kind {
	case skeleton.Mul, skeleton.Dot, skeleton.Div:
		if isScalar(base.Args[0]) && !slices.ContainsFunc(base.Args[1:], func(n node) bool { return !isScalar(n) }) {
			return e.raiseFactors(base, exponent, in)
		}
	case skeleton.Pow:
		if inner := e.evaluate(base.Args[1], in); isScalar(base.Args[0]) && inner.isScalar() && (isIntegral(exponent, 1) || !isIntegral(inner, 2)) {
			if !isNumber || !c.IsInt() {
				e.assume(positiveBases)
			}
			return e.raiseParts(base.Args[0], e.multiply(inner, exponent), in)
		}
	}
	return e.power(whole, exponent)
}

func (e *evaluator) raiseFactors(base node, exponent *polynomial, in scope) *polynomial {
	if c, ok := exponent.number(); !ok || !c.IsInt() {
		e.assume(positiveBases)
	}
	power := e.one
	for i, part := range base.Args {
		if base.Kind == skeleton.Div && i == 1 {
			exponent = exponent.negated()
		}
		power = e.multiply(power, e.raiseParts(part, exponent, in))
	}
	return power
}

const realProduct = "each inner product is real"

// metric returns an inner product or a norm. A norm is that of the inner product with its label, and Euclid's if it has none.
func (e *evaluator) metric(n node, in scope) *polynomial {
	args, written := e.all(n.Args, in), n.Args[len(n.Args)-1]
	if e.isComplex || args[0].isScalar() && !args[0].isZero() && n.Kind == skeleton.Inner {
		return e.value(atom{kind: applied, text: n.With().String(), args: args})
	}
	label := args[len(args)-1]
	isUsual := written.Text == "" || written.Text == "2 "
	if isUsual {
		label = nil
	}
	if written.Text == "0 " { // it counts the entries that are not 0
		return e.value(atom{kind: applied, text: "support", args: args})
	}
	if n.Kind == skeleton.Inner {
		e.assume(realProduct)
		return e.inner(args[0], args[1], label)
	}
	isEuclidean := isUsual && !slices.ContainsFunc(args[0].terms, func(t term) bool { return !isVector(t.word) })
	if args[0].isZero() {
		return args[0]
	}
	if isEuclidean || !isUsual && e.products[written.String()] {
		e.assume("a norm is that of the inner product")
		e.assume(realProduct)
		return e.root(e.inner(args[0], args[0], label))
	}
	return e.magnitude("norm", args[0], args[1])
}

// root returns that of a square length, which is not negative.
func (e *evaluator) root(square *polynomial) *polynomial {
	if c, ok := square.number(); ok && c.Sign() <= 0 {
		if c.Sign() < 0 {
			limits.Abandon(errNoAlgebra)
		}
		return square
	}
	assumed := e.assumed
	defer func() { e.assumed = assumed }()
	return e.power(square, e.constant(poly.Int(2).Inv()))
}

// logarithmOfParts is raiseParts for the logarithm.
func (e *evaluator) logarithmOfParts(n node, in scope) *polynomial {
	hasParts := n.Kind == skeleton.Mul || n.Kind == skeleton.Dot || n.Kind == skeleton.Div || n.Kind == skeleton.Pow && n.Args[0].Kind == skeleton.Add
	if !hasParts || slices.ContainsFunc(e.all(n.Args, in), func(p *polynomial) bool { return !p.isScalar() }) {
		return e.logarithm(e.evaluate(n, in))
	}
	e.assume(positiveBases)
	sum := e.logarithmOfParts(n.Args[0], in)
	for _, part := range n.Args[1:] {
		switch n.Kind {
		case skeleton.Pow:
			sum = e.multiply(sum, e.evaluate(part, in))
		case skeleton.Div:
			sum = e.subtract(sum, e.logarithmOfParts(part, in))
		default:
			sum = e.add(sum, e.logarithmOfParts(part, in))
		}
	}
	return sum
}
