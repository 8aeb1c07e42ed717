package numeric

// An Evaluator works out Nodes, and each constant part only once.
type Evaluator[T any] struct {
	Calculator[T]
	// Integrate, if not nil, gives the value of an Integral.
	Integrate func(integral *Node) Number[T]

	constants map[*Node]Number[T]
}

// NewEvaluator returns an evaluator in an arithmetic.
func NewEvaluator[T any](a Arithmetic[T]) *Evaluator[T] {
	return &Evaluator[T]{Calculator: NewCalculator(a), constants: map[*Node]Number[T]{}}
}

// Constant returns the value of a node that does not vary.
func (ev *Evaluator[T]) Constant(n *Node) Number[T] {
	value, known := ev.constants[n]
	if !known {
		value = ev.apply(n, Number[T]{})
		ev.constants[n] = value
	}
	return value
}

// At returns the value of n where the variable is x.
func (ev *Evaluator[T]) At(n *Node, x Number[T]) Number[T] {
	if !n.varies {
		return ev.Constant(n)
	}
	return ev.apply(n, x)
}

func (ev *Evaluator[T]) apply(n *Node, x Number[T]) (value Number[T]) {
	switch n.Kind {
	case Rational:
		return ev.Rat(n.Rat)
	case Pi:
		return ev.Pi()
	case Variable:
		return x
	case Undefined:
		Abstain(ErrUndefined)
	case Factorial:
		value = ev.Int(1)
		for k := range n.N {
			value = ev.Mul(value, ev.Int(k+1))
		}
		return value
	case Integral:
		if ev.Integrate == nil {
			Abstain("it has no rule for an integral")
		}
		return ev.Integrate(n)
	}
	value = ev.At(n.Args[0], x)
	switch n.Kind {
	case Sum:
		for _, term := range n.Args[1:] {
			value = ev.Add(value, ev.At(term, x))
		}
	case Product:
		for _, factor := range n.Args[1:] {
			value = ev.Mul(value, ev.At(factor, x))
		}
	case Power:
		value = ev.Power(value, n.N)
	case Exp:
		value = ev.Exp(value)
	case Log:
		value = ev.Log(value)
	case Sin:
		value, _ = ev.SinCos(value)
	case Cos:
		_, value = ev.SinCos(value)
	case Branch:
		if requireSign(value); ev.Sign(value) > 0 {
			return ev.At(n.Args[1], x)
		}
		return ev.At(n.Args[2], x)
	}
	return value
}
