// Package ball evaluates a formula as it is written, in ball arithmetic: sums are added up, derivatives
// come from power series, and integrals from quadrature. It shares no rule with the prover.
//
// A value is an enclosure wherever a bound on the error is at hand. Where none is,
// an Evaluator may be asked for an estimate, and the value's Rigor then says so.
package ball

import (
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

// The errors of an evaluation, beside those of its meter. Only ErrDomain says that there is no value.
var (
	ErrDomain = arith.ErrDomain
	ErrNoRule = arith.ErrNoRule
	ErrRange  = arith.ErrRange

	// ErrDiverges is the ErrNoRule of a series, an integral or a limit that grows steadily. It is as sure as a Converged value is.
	ErrDiverges error = divergence("grows without bound")
)

// A divergence is the ErrNoRule of an infinite process that has no limit.
type divergence string

func (d divergence) Error() string { return "a series, an integral or a limit " + string(d) }
func (divergence) Unwrap() error   { return ErrNoRule }

// Rigor says how far a ball may be trusted to hold the value.
type Rigor uint8

// The degrees of rigor, from the highest down.
const (
	Enclosed  Rigor = iota // it is proven to
	Converged              // a numerical method has converged, and nothing hints at a feature that it could miss
	Tentative              // likewise, but on an assumption: that a derivative may go under a sum, an integral or a limit, that a contour may be bent, or that a slow drift goes on
	Plausible              // a method has converged, and may have been misled
)

// A Value is a ball with its rigor.
type Value struct {
	arith.Value
	Rigor Rigor
}

// A Method says what an Evaluator does with integrals, limits and infinite series.
type Method uint8

// The methods.
const (
	Rigorous  Method = iota // encloses them, or fails
	Quick                   // estimates them to about seven digits
	Thorough                // likewise, but looks much closer and further
	Sceptical               // is Quick, but first looks for signs that they have no value; see IsSuspect
)

func (m Method) isQuick() bool { return m == Quick || m == Sceptical }

// Options are the settings of an Evaluator.
type Options struct {
	Precision int // in bits; at least arith.Machine
	Method    Method
	Domain    sorts.Domain // which gives the variable of a limit its sort

	// Accuracy is the bits that the enclosure of an integral or a series aims at. If it is 0, they follow from the precision.
	Accuracy int

	// FromTheRight gives an inverse transform its limit from the right as its value at 0.
	FromTheRight bool
	// Principal starts the evaluator with that setting of its context.
	Principal bool
	// Inverts lets the rigorous method estimate an inverse transform that it cannot enclose, to the precision.
	Inverts bool
}

// An Evaluator evaluates formulas at the point that Set gives it. It is not safe for concurrent use.
type Evaluator struct {
	*arith.Context
	meter   *limits.Meter
	options Options
	symbols map[string]Value
	trees   map[*exprtree.Expr]*node

	variables []variable // by the depth of their binder; the first stands for all free symbols
	clock     int        // counts the bindings
	rigor     Rigor      // of the evaluation so far
	watched   depths     // the variable of the innermost integral that is being estimated
	fellShort bool       // an integral or a series has missed the accuracy, and not by rounding
	averaging bool       // a limit is taking the mean of its body
}

// A variable is the value that a binder has given, and when.
type variable struct {
	value arith.Value
	since int
}

// NewEvaluator returns an evaluator that pays the meter.
func NewEvaluator(meter *limits.Meter, options Options) *Evaluator {
	c := arith.New(meter, options.Precision)
	c.Underflow, c.Principal = options.Method != Rigorous, options.Principal
	return &Evaluator{
		Context: c, meter: meter, options: options,
		symbols: map[string]Value{}, trees: map[*exprtree.Expr]*node{}, variables: make([]variable, 1),
	}
}

// Set gives a symbol its value.
func (ev *Evaluator) Set(name string, x Value) { ev.symbols[name] = x }

// Value evaluates a formula.
func (ev *Evaluator) Value(e *exprtree.Expr) (x Value, err error) {
	if q, ok := e.Rat(); ok {
		return Value{Value: arith.Rat(q)}, nil
	}
	err = arith.Try(func() { x.Value = ev.eval(ev.start(e)) })
	if x.Rigor = ev.rigor; errors.Is(err, ErrDomain) && x.Rigor != Enclosed {
		err = ErrNoRule // an estimate shows nothing
	}
	return x, err
}

// Holds reports whether a condition is true. Where its balls leave that open, the error is arith.ErrWide.
func (ev *Evaluator) Holds(condition *exprtree.Expr) (holds bool, err error) {
	err = arith.Try(func() {
		var decided bool
		if holds, decided = ev.decide(ev.start(condition)); !decided || ev.rigor > Converged {
			arith.Fail(arith.ErrWide)
		}
	})
	return holds, err
}

// start prepares for an evaluation.
func (ev *Evaluator) start(e *exprtree.Expr) *node {
	if ev.trees[e] == nil {
		ev.trees[e] = ev.compile(e, nil)
	}
	ev.rigor, ev.watched, ev.AlmostEverywhere = Enclosed, 0, false
	ev.bind(0, arith.Value{})
	return ev.trees[e]
}

// bind gives the variable at a depth a new value, which outdates all that was computed from the old one.
func (ev *Evaluator) bind(depth int, x arith.Value) {
	ev.clock++
	ev.variables[depth].value = x
	for i := depth; i < len(ev.variables); i++ {
		ev.variables[i].since = ev.clock
	}
}

// body evaluates the first argument of a binder, at a value of its variable.
func (ev *Evaluator) body(binder *node, at arith.Value) arith.Value {
	ev.bind(binder.depth, at)
	return ev.eval(binder.args[0])
}

// lower lowers the rigor of the evaluation, if its method allows that.
func (ev *Evaluator) lower(to Rigor) {
	if to != Enclosed && ev.options.Method == Rigorous {
		arith.Fail(ErrNoRule)
	}
	ev.rigor = max(ev.rigor, to)
}

// attempt returns the error of a computation that may fail, and passes on those of the meter.
func (ev *Evaluator) attempt(compute func()) error {
	watched, almostEverywhere := ev.watched, ev.AlmostEverywhere
	err := arith.Try(compute)
	if err != nil {
		const unwinding = 40
		ev.Spend(unwinding)
		if !arith.IsFailure(err) {
			arith.Fail(err)
		}
		ev.watched, ev.AlmostEverywhere = watched, almostEverywhere
	}
	return err
}

// orElse returns a first estimate, or a second where the first comes to no result.
func (ev *Evaluator) orElse(first, second func() arith.Value) (x arith.Value) {
	if err := ev.attempt(func() { x = first() }); errors.Is(err, ErrNoRule) && !IsSuspect(err) {
		return second()
	} else if err != nil {
		arith.Fail(err)
	}
	return x
}

// eval computes the value of a node, unless it has kept one that is still good.
func (ev *Evaluator) eval(n *node) arith.Value {
	if !n.invariant {
		return ev.compute(n)
	}
	if n.computed < ev.variables[n.uses.innermost()].since || n.precision < ev.Precision() {
		branches := ev.Branches
		if n.value, n.computed, n.precision = ev.compute(n), ev.clock, ev.Precision(); n.uses&ev.watched == 0 {
			ev.Branches = branches // or the first sample of an integrand would differ from the rest
		}
	}
	return n.value
}

func (ev *Evaluator) compute(n *node) arith.Value {
	if n.function != nil {
		for i, arg := range n.args {
			n.operands[i] = ev.eval(arg)
		}
		return n.function.Enclose(ev.Context, n.operands...)
	}
	switch n.op {
	case exprtree.Number:
		return n.value
	case exprtree.Symbol:
		return ev.symbol(n)
	case exprtree.Pi:
		return ev.Pi()
	case exprtree.Imaginary:
		return arith.I()
	case exprtree.Neg:
		return ev.eval(n.args[0]).Neg()
	case exprtree.Add:
		total := ev.eval(n.args[0])
		if n.cancels {
			return arith.Value{}
		}
		for _, term := range n.args[1:] {
			total = ev.Add(total, ev.eval(term))
		}
		return total
	case exprtree.Mul:
		product := ev.eval(n.args[0])
		for _, factor := range n.args[1:] {
			product = ev.Mul(product, ev.eval(factor))
		}
		return product
	case exprtree.Div:
		return ev.divide(ev.eval(n.args[0]), n.args[1])
	case exprtree.Pow:
		return ev.power(n)
	case exprtree.Cases:
		return ev.cases(n.args)
	}
	return ev.binder(n)
}

func (ev *Evaluator) binder(n *node) arith.Value {
	switch n.op {
	case exprtree.Sum, exprtree.Product:
		return ev.bigOperator(n)
	case exprtree.Diff:
		return ev.derivative(n)
	case exprtree.Antiderivative:
		return ev.antiderivative(n)
	case exprtree.Integral:
		return ev.integral(n)
	case exprtree.Limit:
		return ev.limit(n)
	case exprtree.Bar:
		return ev.bar(n)
	case exprtree.Laplace:
		return ev.transform(n, n.args[0], ev.eval(n.args[1]))
	case exprtree.InverseLaplace:
		return ev.inverseTransform(n)
	}
	arith.Fail(ErrNoRule)
	return arith.Value{}
}

func (ev *Evaluator) symbol(n *node) arith.Value {
	if n.depth > 0 {
		return ev.variables[n.depth].value
	}
	x, ok := ev.symbols[n.source.Name()]
	if !ok {
		arith.Fail(ErrNoRule)
	}
	ev.lower(x.Rigor)
	return x.Value
}

// divide goes into the factors of a divisor that holds a factorial, since 1/n! is 0 where n! has a pole.
func (ev *Evaluator) divide(x arith.Value, divisor *node) arith.Value {
	if divisor.has&factorials != 0 {
		switch divisor.op {
		case exprtree.Factorial:
			return ev.OverGamma(x, ev.Add(ev.eval(divisor.args[0]), arith.Int(1)))
		case exprtree.Gamma:
			return ev.OverGamma(x, ev.eval(divisor.args[0]))
		case exprtree.Neg:
			return ev.divide(x.Neg(), divisor.args[0])
		case exprtree.Mul:
			for _, factor := range divisor.args {
				x = ev.divide(x, factor)
			}
			return x
		case exprtree.Pow:
			if k, ok := ev.eval(divisor.args[1]).Int(); ok && k > 0 {
				return ev.Mul(x, ev.PowInt(ev.divide(arith.Int(1), divisor.args[0]), k))
			}
		}
	}
	if divisor.uses&ev.watched != 0 && ev.options.Method == Rigorous { // a quotient of series on a wide ball is much wider than a product
		switch divisor.op {
		case exprtree.Mul:
			for _, factor := range divisor.args {
				x = ev.divide(x, factor)
			}
			return x
		case exprtree.Exp:
			return ev.Mul(x, ev.Exp(ev.eval(divisor.args[0]).Neg()))
		case exprtree.Pow:
			return ev.Mul(x, ev.Pow(ev.eval(divisor.args[0]), ev.eval(divisor.args[1]).Neg()))
		}
	}
	y := ev.eval(divisor)
	if divisor.uses&ev.watched != 0 {
		ev.Note(y)
	}
	return ev.Quo(x, y)
}

// power takes one product where the term before, in a sum, had the power before.
func (ev *Evaluator) power(n *node) arith.Value {
	base := n.args[0]
	x, y := ev.eval(base), ev.eval(n.args[1])
	k, isWhole := y.Int()
	if isWhole && (k < 0 || n.divides) && base.uses&ev.watched != 0 { // a pole of even order shows in no other sign
		ev.Note(x)
	}
	if !isWhole || k <= 0 || base.uses.innermost() >= n.uses.innermost() {
		return ev.Pow(x, y)
	}
	last := &n.lastPower
	if k == last.exponent+1 && last.computed >= ev.variables[base.uses.innermost()].since {
		*last = keptPower{ev.Mul(last.value, x), k, ev.clock}
	} else {
		*last = keptPower{ev.PowInt(x, k), k, ev.clock}
	}
	return last.value
}
