package term

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/signal"
)

// A Translator writes formulas as terms, node by node. It simplifies nothing. Where Coq and the library
// have no term with the same meaning, it abandons the work with signal.Unable.
type Translator struct {
	integers []string
	free     map[string]*Term // by the names in the formulas
	bound    map[string]*Term
	inverses *[]Inverse
}

// An Inverse is a function that stands for an inverse Laplace transform.
type Inverse struct{ Function, Transform *Term }

// NewTranslator returns one for formulas in which the given symbols are integers, and all others are real.
func NewTranslator(integers ...string) Translator {
	return Translator{integers: integers, free: map[string]*Term{}, inverses: new([]Inverse)}
}

// Over returns a translator for formulas whose symbols are the given variables.
func Over(variables []*Term) Translator {
	t := NewTranslator()
	for _, v := range variables {
		t.free[v.Name] = v
	}
	return t
}

// Inverses returns the inverse transforms that have been met.
func (t Translator) Inverses() []Inverse { return *t.inverses }

func unable(format string, what fmt.Stringer) signal.Unable {
	return signal.Unable{Why: fmt.Sprintf(format, what)}
}

// Function returns a formula as a function of some of its symbols.
func (t Translator) Function(body *exprtree.Expr, sort Sort, parameters ...string) *Term {
	t.bound = maps.Collect(maps.All(t.bound))
	var variables []*Term
	for _, name := range parameters {
		t.bound[name] = Var(t.identifier(name), sort)
		variables = append(variables, t.bound[name])
	}
	return Bind(Lambda, variables, t.Real(body))
}

var arithmetic = map[exprtree.Op]Op{exprtree.Add: Add, exprtree.Mul: Mul, exprtree.Neg: Neg, exprtree.Div: Div}

// operation translates a sum, a product, a negation or a quotient.
func operation(e *exprtree.Expr, operand func(*exprtree.Expr) *Term) *Term {
	out := operand(e.Arg(0))
	if e.Op() == exprtree.Neg {
		return New(Neg, out)
	}
	for _, arg := range e.Args()[1:] {
		if e.Op() == exprtree.Add && arg.Op() == exprtree.Neg {
			out = New(Sub, out, operand(arg.Arg(0)))
		} else {
			out = New(arithmetic[e.Op()], out, operand(arg))
		}
	}
	return out
}

// maxRepetitions bounds the power of an integer and the order of a derivative, which are written out.
const maxRepetitions = 8

// isInteger reports whether e is built from integers by the operations of a ring, abs, min and max.
func (t Translator) isInteger(e *exprtree.Expr) bool {
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return x.IsInt()
	case exprtree.Symbol:
		return t.Symbol(e.Name()).Sort == Integer
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Abs, exprtree.Min, exprtree.Max:
		return !slices.ContainsFunc(e.Args(), func(arg *exprtree.Expr) bool { return !t.isInteger(arg) })
	case exprtree.Pow:
		n, ok := literal(e.Arg(1))
		return ok && n >= 1 && n <= maxRepetitions && t.isInteger(e.Arg(0))
	}
	return false
}

func literal(e *exprtree.Expr) (int, bool) {
	if x, ok := e.Rat(); ok {
		return x.Int()
	}
	return 0, false
}

// Integer translates a formula that stands where Coq needs an integer.
func (t Translator) Integer(e *exprtree.Expr) *Term {
	if !t.isInteger(e) {
		panic(unable("%v would have to be an integer", e))
	}
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return Rat(x, Integer)
	case exprtree.Symbol:
		return t.Symbol(e.Name())
	case exprtree.Pow:
		n, _ := literal(e.Arg(1))
		return Fold(Mul, slices.Repeat([]*Term{t.Integer(e.Arg(0))}, n)...)
	case exprtree.Abs:
		return New(Abs, t.Integer(e.Arg(0)))
	case exprtree.Min, exprtree.Max:
		return New(elementary[e.Op()], t.Integer(e.Arg(0)), t.Integer(e.Arg(1)))
	}
	return operation(e, t.Integer)
}

// elementary has the functions that Coq knows under another name, with the same values.
var elementary = map[exprtree.Op]Op{
	exprtree.Pi: Pi, exprtree.Exp: Exp, exprtree.Log: Ln, exprtree.Sqrt: Sqrt, exprtree.Sin: Sin, exprtree.Cos: Cos,
	exprtree.Atan: Atan, exprtree.Abs: Abs, exprtree.Min: Min, exprtree.Max: Max,
}

// Real translates a formula.
func (t Translator) Real(e *exprtree.Expr) *Term {
	if op, ok := elementary[e.Op()]; ok {
		return New(op, t.reals(e.Args())...)
	}
	if e.Op().Binds() {
		return t.binder(e)
	}
	switch e.Op() {
	case exprtree.Number:
		x, _ := e.Rat()
		return Rat(x, Real)
	case exprtree.Symbol:
		return AsReal(t.Symbol(e.Name()))
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div:
		return operation(e, t.Real)
	case exprtree.Pow:
		return t.power(e)
	case exprtree.Factorial:
		return New(Factorial, t.Integer(e.Arg(0)))
	case exprtree.Gamma:
		return New(Factorial, t.Integer(exprtree.Minus(e.Arg(0), exprtree.Int(1))))
	case exprtree.Binomial:
		return New(Binomial, t.Real(e.Arg(0)), t.Integer(e.Arg(1)))
	case exprtree.Apply, exprtree.Index:
		return New(Apply, append([]*Term{t.Unknown(e)}, t.reals(e.Args())...)...)
	case exprtree.Cases:
		return t.cases(e.Args())
	case exprtree.Sinh, exprtree.Cosh:
		x, sign := t.Real(e.Arg(0)), map[exprtree.Op]Op{exprtree.Sinh: Sub, exprtree.Cosh: Add}[e.Op()]
		return New(Div, New(sign, New(Exp, x), New(Exp, New(Neg, x))), Int(2, Real))
	case exprtree.GammaLower, exprtree.GammaUpper:
		return t.Real(incompleteGamma(e))
	}
	if f, ok := function.Of(e); ok && f.Definition != nil {
		return t.Real(f.Definition(e.Args()...))
	}
	panic(unable("the library has no definition of %v", e))
}

// AsReal returns a number as a real.
func AsReal(t *Term) *Term {
	if t.Sort == Integer {
		return New(IZR, t)
	}
	return t
}

func (t Translator) reals(formulas []*exprtree.Expr) (out []*Term) {
	for _, e := range formulas {
		out = append(out, t.Real(e))
	}
	return out
}

// incompleteGamma returns the integral that defines e.
func incompleteGamma(e *exprtree.Expr) *exprtree.Expr {
	u, from, to := exprtree.Sym(exprtree.Fresh("u", e)), exprtree.Int(0), e.Arg(1)
	if e.Op() == exprtree.GammaUpper {
		from, to = to, exprtree.New(exprtree.Infinity)
	}
	power := exprtree.New(exprtree.Pow, u, exprtree.Minus(e.Arg(0), exprtree.Int(1)))
	return exprtree.Named(exprtree.Integral, u.Name(), exprtree.New(exprtree.Mul, power, exprtree.New(exprtree.Exp, exprtree.New(exprtree.Neg, u))), from, to)
}

func (t Translator) power(e *exprtree.Expr) *Term {
	base := t.Real(e.Arg(0))
	x, isNumber := e.Arg(1).Rat()
	if isNumber && x.Den().Is(2) {
		base, x = New(Sqrt, base), x.Num()
	}
	if n, ok := x.Int(); isNumber && ok {
		signal.Within(x.Abs().Float64(), limits.CertifiedTerms, "for an exponent in a certificate")
		if n < 0 {
			return New(Inv, Raise(base, -n))
		}
		return Raise(base, n)
	}
	if t.isInteger(e.Arg(1)) {
		return New(Power, base, t.Integer(e.Arg(1)))
	}
	if b, ok := e.Arg(0).Rat(); ok && b.Sign() > 0 {
		return New(Exp, New(Mul, t.Real(e.Arg(1)), New(Ln, base)))
	}
	panic(unable("the exponent in %v is not an integer", e))
}

func (t Translator) cases(args []*exprtree.Expr) *Term {
	switch len(args) {
	case 0:
		return New(Inv, Int(0, Real)) // it has no value
	case 1:
		return t.Real(args[0])
	}
	return Choose(t.Condition(args[0]), t.Real(args[1]), t.cases(args[2:]))
}

// Choose returns one value where a relation or a conjunction of relations holds, and another elsewhere.
func Choose(condition, then, otherwise *Term) *Term {
	switch condition.Op {
	case And:
		return Choose(condition.Args[0], Choose(condition.Args[1], then, otherwise), otherwise)
	case NotEqual:
		return New(If, condition.Negation(), otherwise, then)
	}
	return New(If, condition, then, otherwise)
}

func (t Translator) binder(e *exprtree.Expr) *Term {
	of := func(sort Sort) *Term { return t.Function(e.Arg(0), sort, e.Name()) }
	switch e.Op() {
	case exprtree.Sum, exprtree.Product:
		if e.Op() == exprtree.Sum && e.Arg(2).Op() == exprtree.Infinity {
			return New(Series, t.Integer(e.Arg(1)), of(Integer))
		}
		return New(map[exprtree.Op]Op{exprtree.Sum: Sum, exprtree.Product: Product}[e.Op()], t.Integer(e.Arg(1)), t.Integer(e.Arg(2)), of(Integer))
	case exprtree.Integral:
		if e.Arg(2).Op() == exprtree.Infinity {
			return New(ImproperIntegral, t.Real(e.Arg(1)), of(Real))
		}
		return New(Integral, t.Real(e.Arg(1)), t.Real(e.Arg(2)), of(Real))
	case exprtree.Laplace:
		return New(Laplace, t.Real(e.Arg(1)), of(Real))
	case exprtree.InverseLaplace:
		return New(Apply, t.inverse(of(Real)), t.Real(e.Arg(1)))
	case exprtree.Bar:
		return New(Sub, New(Limit, t.point(e.Arg(2)), of(Real)), New(Limit, t.point(e.Arg(1)), of(Real)))
	case exprtree.Limit:
		if e.Arg(2).Is(0) || e.Arg(1).Op() == exprtree.Infinity {
			return New(Limit, t.point(e.Arg(1)), of(Real))
		}
	case exprtree.Diff:
		if order, ok := literal(e.Arg(1)); ok && order >= 0 && order <= maxRepetitions {
			f := of(Real)
			for range order {
				f = New(Lambda, f.Args[0], New(Derive, f, f.Args[0]))
			}
			return f.At(t.Real(e.Arg(2)))
		}
	}
	panic(unable("the library has no definition of %v", e))
}

func (t Translator) point(e *exprtree.Expr) *Term {
	if e.Op() == exprtree.Infinity {
		return New(Infinity)
	}
	return t.Real(e)
}

// inverse returns the function that stands for the inverse of a transform.
func (t Translator) inverse(transform *Term) *Term {
	for _, v := range t.bound {
		if transform.Uses(v) {
			panic(signal.Unable{Why: "an inverse transform depends on a bound variable"})
		}
	}
	for _, old := range *t.inverses {
		if old.Transform.Same(transform) {
			return old.Function
		}
	}
	f := &Term{Op: Variable, Sort: Function, Name: "inverse" + strings.Repeat("''", len(*t.inverses)), Arity: 1}
	for t.taken(f.Name, "") {
		f.Name += "''"
	}
	*t.inverses = append(*t.inverses, Inverse{f, transform})
	return f
}
