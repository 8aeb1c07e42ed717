package exprtree

// From a tree to its form, node by node. This file is the definition: the
// shortcuts in summand.go are tested against it.

import (
	"context"
	"errors"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A Frame names the symbols of a normal form, and fixes its integer parameter.
type Frame struct {
	Time      string // t
	Rate      string // λ, which stays symbolic and is positive
	Frequency string // s, the variable of a Laplace transform
	Parameter string // an integer
	Value     int    // the value of the parameter
}

// Form returns the normal form of e. The class is built from numbers, t and λ by
// sums, products, integer powers, division by single terms, exp(c·λⁿ·t),
// factorials, binomials, gamma functions of integer order, finite sums, and
// integrals from 0 to t.
//
// The error is ErrNoForm or that of the context.
func (f Frame) Form(ctx context.Context, e *Expr) (Form, error) {
	x := f.expander(ctx)
	form := x.form(e)
	if x.err != nil {
		return Form{}, x.err
	}
	return form, nil
}

// An expander turns trees into forms. After its first error it does nothing.
type expander struct {
	meter       *limits.Meter
	scope       []binding // the innermost last
	time, index int       // the places in scope of t, and of an index that is kept symbolic (or none)
	plain       bool      // take no shortcut
	err         error
}

// A binding gives a symbol its meaning. Only an integer has a value.
type binding struct {
	name    string
	integer bool
	value   int
}

const (
	none      = -1
	ratePlace = 0  // of λ in the scope
	nodeWork  = 40 // what a node costs beside a term of a sum

	// formWork is the budget of one form: dozens of sums at the greatest P.
	formWork = 400 * limits.P
)

func (f Frame) expander(ctx context.Context) *expander {
	scope := append(make([]binding, 0, 2*slack), binding{name: f.Rate}, binding{name: f.Time}, binding{f.Parameter, true, f.Value})
	return &expander{meter: limits.NewMeter(ctx, formWork), scope: scope, time: 1, index: none}
}

// metered returns an expander for arithmetic alone.
func metered(ctx context.Context) *expander {
	return &expander{meter: limits.NewMeter(ctx, formWork)}
}

// place returns where a symbol is in the scope, or none.
func (x *expander) place(name string) int {
	for i := len(x.scope) - 1; i >= 0; i-- {
		if x.scope[i].name == name {
			return i
		}
	}
	return none
}

// require fails unless ok holds, and reports whether all is well.
func (x *expander) require(ok bool) bool {
	if !ok && x.err == nil {
		x.err = ErrNoForm
	}
	return x.err == nil
}

func (x *expander) spend(work int) bool {
	if x.err == nil {
		if x.err = x.meter.Spend(work); x.err != nil && errors.Is(x.err, limits.ErrBudget) {
			x.err = ErrNoForm
		}
	}
	return x.err == nil
}

// afford pays for an operation on numbers of so many bits. Their gcd takes quadratic time.
func (x *expander) afford(bits float64) bool {
	words := bits / 64
	return x.require(bits <= limits.NumberBits) && x.spend(1+int(words+words*words/128))
}

func (x *expander) form(e *Expr) Form {
	if x.plain {
		return x.node(e)
	}
	var b builder
	x.add(&b, e, unit())
	return b.form()
}

// node returns the form of e from those of its arguments.
func (x *expander) node(e *Expr) Form {
	if !x.spend(nodeWork) {
		return Form{}
	}
	switch e.op {
	case Number:
		return constantForm(e.num)
	case Symbol:
		return x.symbol(e.name)
	case Neg:
		return Form{}.Sub(x.form(e.args[0]))
	case Add:
		var total Form
		for _, term := range e.args {
			total = total.Add(x.form(term))
		}
		return total
	case Mul:
		return x.product(e.args, x.form)
	case Div:
		top := x.form(e.args[0])
		if top.IsZero() && e.args[1].op == Factorial { // 0/n! is 0 for every integer, however large
			x.factorialOf(e.args[1])
			return top
		}
		return x.times(top, x.reciprocal(e.args[1]))
	case Pow:
		n := x.integer(e.args[1])
		if n < 0 {
			return x.power(x.reciprocal(e.args[0]), -n)
		}
		return x.power(x.form(e.args[0]), n)
	case Exp:
		return termForm(poly.Int(1), x.rate(e.args[0]), 0, 0)
	case Factorial, Gamma:
		n := x.factorialOf(e)
		x.require(n >= 0)
		return constantForm(x.factorials([]int{n}, nil))
	case Binomial:
		return constantForm(x.binomial(x.integer(e.args[0]), x.integer(e.args[1])))
	case Sum:
		var total Form
		x.over(e, func(i, _ int) int {
			x.scope[len(x.scope)-1].value = i
			total = total.Add(x.form(e.args[0]))
			return i
		})
		return total
	case Integral:
		return x.integral(e)
	case GammaLower, GammaUpper:
		if n := x.integer(e.args[0]); x.require(n >= 1) {
			return x.form(incompleteGamma(e.op, n, e.args[1]))
		}
	}
	x.require(false)
	return Form{}
}

func (x *expander) symbol(name string) Form {
	switch i := x.place(name); {
	case i == ratePlace:
		return termForm(poly.Int(1), rate{}, 1, 0)
	case i == x.time:
		return termForm(poly.Int(1), rate{}, -1, 1)
	case x.require(i != none && x.scope[i].integer):
		return constantForm(poly.Int(x.scope[i].value))
	}
	return Form{}
}

func (x *expander) integer(e *Expr) int {
	if l, ok := x.line(e); ok && !x.plain {
		return l.start
	}
	n, ok := x.constant(e).Int()
	x.require(ok)
	return n
}

func (x *expander) constant(e *Expr) poly.Rat {
	f := x.form(e)
	term, ok := f.single()
	if f.IsZero() || !x.require(ok && term.rate.c.IsZero() && term.degree == 0 && term.low == 0) {
		return poly.Rat{}
	}
	return term.coef[0]
}

// rate returns the rate of exp(e).
func (x *expander) rate(e *Expr) rate {
	if r, ok := x.plainRate(e); ok {
		return r
	}
	f := x.form(e)
	term, ok := f.single()
	if f.IsZero() || !x.require(ok && term.rate.c.IsZero() && term.low == 1) {
		return rate{}
	}
	return rate{term.coef[0], term.degree}
}

// factorialOf returns the n for which a factorial or a gamma function is n!.
func (x *expander) factorialOf(e *Expr) int {
	if e.op == Gamma {
		return x.integer(e.args[0]) - 1
	}
	return x.integer(e.args[0])
}

// incompleteGamma writes out Γ(n, z) = (n−1)!·e⁻ᶻ·Σ_{k<n} zᵏ/k!, or γ(n, z) = (n−1)! − Γ(n, z).
func incompleteGamma(op Op, n int, z *Expr) *Expr {
	k := Sym(Fresh("k", z))
	sum := Named(Sum, k.name, New(Div, New(Pow, z, k), New(Factorial, k)), Int(0), Int(n-1))
	share := New(Mul, New(Exp, New(Neg, z)), sum)
	if op == GammaLower {
		share = Minus(Int(1), share)
	}
	return New(Mul, New(Factorial, Int(n-1)), share)
}

// reciprocal returns 1/e, where 1/n! is 0 for a negative n.
func (x *expander) reciprocal(e *Expr) Form {
	switch {
	case e.op == Mul:
		return x.product(e.args, x.reciprocal)
	case (e.op == Factorial || e.op == Gamma) && x.factorialOf(e) < 0:
		return Form{}
	}
	term, ok := x.form(e).single()
	if !x.require(ok) {
		return Form{}
	}
	c := x.factorials([]int{max(term.low, -term.low)}, nil).Quo(term.coef[0])
	return termForm(c, rate{term.rate.c.Neg(), term.rate.degree}, -term.degree, -term.low)
}

// over binds the index of a sum, and calls step with the first and last values that
// are left, until none is. Each step returns the last value that it has dealt with.
func (x *expander) over(sum *Expr, step func(first, last int) int) {
	first, last := x.integer(sum.args[1]), x.integer(sum.args[2])
	x.require(last-first < limits.Terms)
	x.scope = append(x.scope, binding{name: sum.name, integer: true})
	for first <= last && x.err == nil {
		first = step(first, last) + 1
	}
	x.scope = x.scope[:len(x.scope)-1]
}

// integral returns ∫₀ᵗ f(u) du. Inside it u is the time, and t has no meaning.
func (x *expander) integral(e *Expr) Form {
	outer := x.time
	if !x.require(e.args[1].Is(0) && e.args[2].op == Symbol && x.place(e.args[2].name) == outer) {
		return Form{}
	}
	x.scope, x.time = append(x.scope, binding{name: e.name}), len(x.scope)
	integrand := x.form(e.args[0])
	x.scope, x.time = x.scope[:x.time], outer
	for _, f := range integrand.families {
		growth := float64(f.high() * max(f.rate.c.Bits()-1, 0)) // each step divides by the rate
		x.require(growth <= limits.NumberBits)
		x.spend(int(float64(f.high()) * (1 + growth/64)))
	}
	if !x.require(integrand.smooth()) {
		return Form{}
	}
	return integrand.integral()
}
