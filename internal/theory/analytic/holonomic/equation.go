package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// functions is a ring with the derivative in its variable x.
type functions struct{ *ring }

func newFunctions(p Problem) *functions {
	d := &functions{newRing(p)}
	d.atom, d.inverse = d.function, element.Neg
	return d
}

func (d *functions) derive(f element) element {
	d.charge(f, f)
	total := f.Diff(variable)
	for _, v := range f.Num().Vars() {
		if d.isAtom(v) {
			total = d.add(total, d.mul(f.Num().Diff(v).Frac(), d.over(f), d.generators[v].image()))
		}
	}
	return total
}

// discharge gives up unless each divisor is 0 on a thin set at most, and each call has a value off one.
func (r *ring) discharge() {
	var divisors []node
	for _, p := range r.divisors {
		// A polynomial in x is not 0 if one of its coefficients is not.
		coefs := slices.DeleteFunc(p.Coeffs(variable), poly.Poly.IsZero)
		if !slices.ContainsFunc(coefs, func(c poly.Poly) bool { return len(c.Vars()) == 0 }) {
			divisors = append(divisors, r.polynomialTree(p))
		}
	}
	if !r.discharges(divisors, r.calls) {
		giveUp()
	}
	r.divisors, r.calls = nil, nil
}

// An inverseFunction has an algebraic derivative off its cuts. Each of those is where a formula is real and at most 0.
type inverseFunction struct {
	name       string
	derivative function.Formula
	cuts       []function.Formula
}

var inverseFunctions = [...]inverseFunction{
	{"log", "1/z", []function.Formula{"z"}},
	{"atan", "1/(1 + z^2)", []function.Formula{"1 + z^2"}},
	{"atanh", "1/(1 - z^2)", []function.Formula{"1 - z^2"}},
	{"asin", "1/sqrt(1 - z^2)", []function.Formula{"1 - z^2"}},
	{"acos", "-1/sqrt(1 - z^2)", []function.Formula{"1 - z^2"}},
	{"asinh", "1/sqrt(1 + z^2)", []function.Formula{"1 + z^2"}},
}

func inverseFunctionOf(f *function.Function) (inverseFunction, bool) {
	i := slices.IndexFunc(inverseFunctions[:], func(g inverseFunction) bool { return g.name == f.Name })
	return inverseFunctions[max(i, 0)], i >= 0
}

// slopeOf returns the derivative of a function in its argument, or nil.
func slopeOf(f *function.Function, args []node) node {
	if g, ok := inverseFunctionOf(f); ok {
		return g.derivative.With("z", args...)
	}
	if formula := map[string]function.Formula{"exp": "exp(z)", "sin": "cos(z)", "cos": "-sin(z)", "sinh": "cosh(z)", "cosh": "sinh(z)"}[f.Name]; formula != "" {
		return formula.With("z", args...)
	} else if !f.HasFacts() {
		return nil
	}
	return f.Partial(f.Main(), args...)
}

// function returns the element for a power, a function, a derivative, an integral or a series that depends on x.
func (d *functions) function(e node) element {
	moving := d.moving(e.Args())
	switch {
	case e.Op() == exprtree.Pow && slices.Equal(moving, []int{0}):
		return d.powerOf(e)
	case e.Op() == exprtree.Pow && slices.Equal(moving, []int{1}):
		d.invert(d.eval(e.Arg(0)))
		return d.composite(e, e.Arg(1), build.Times(e, exprtree.New(exprtree.Log, e.Arg(0))))
	case e.Op() == exprtree.Diff:
		f, order := d.eval(d.bodyOf(e)), d.orderOf(e)
		for range order {
			f = d.derive(f)
		}
		return f
	case e.Op() == exprtree.Integral && slices.Equal(moving, []int{2}):
		return d.composite(e, e.Arg(2), build.At(e.Arg(0), e.Name(), e.Arg(2)))
	case IsSeries(e):
		return d.sumOf(d.powerSeries(e))
	}
	f, ok := function.Of(e)
	if !ok || !slices.Equal(moving, []int{f.Main()}) {
		giveUp()
	}
	if len(f.Poles)+len(f.Domain) > 0 {
		d.calls = append(d.calls, e)
	}
	if len(f.Equation) > 0 && f.Equation[0] != "0" {
		return d.solution(f, e)
	}
	args := slices.Clone(e.Args())
	for i, arg := range args {
		if i != f.Main() {
			args[i] = d.tree(d.eval(arg))
		}
	}
	if f.Reduce != nil {
		if closed := f.Reduce(args...); closed != nil {
			return d.eval(closed)
		}
	}
	return d.composite(f.Call(args...), args[f.Main()], slopeOf(f, args))
}

// bodyOf returns that of a derivative, which must be taken in x and at x.
func (r *ring) bodyOf(e node) node {
	if e.Name() != r.Variable || !e.Arg(2).Same(exprtree.Sym(r.Variable)) {
		giveUp()
	}
	return e.Arg(0)
}

func (r *ring) orderOf(e node) int {
	order, ok := wholeNumber(r.eval(e.Arg(1)))
	if !ok || order < 0 || order > maxOrder {
		giveUp()
	}
	return order
}

// composite returns g(u) as an atom, given g′(u). Only an algebraic u′ lets its derivatives span a space of finite dimension.
func (d *functions) composite(e, u, slope node) element {
	inner := d.derive(d.eval(u))
	if slope == nil || !d.isAlgebraic(inner) {
		giveUp()
	}
	return d.adjoin(generator{tree: e, image: remembered(func() element { return d.mul(inner, d.eval(slope)) })})
}

// powerOf returns uᵃ, for an a that is no integer.
func (d *functions) powerOf(e node) (power element) {
	u, exponent := d.eval(e.Arg(0)), d.eval(e.Arg(1))
	if !d.isAlgebraic(u) {
		giveUp()
	}
	growth := d.quo(d.derive(u), u)
	if q, ok := exponent.Rat(); ok && q.Den().Is(2) {
		return d.power(d.root(u, func(root element) element { return d.mul(root, growth, q.Den().Inv().Frac()) }), q.Num())
	}
	power = d.adjoin(generator{tree: e, image: func() element { return d.mul(exponent, growth, power) }})
	return power
}

// solution returns a function of an algebraic argument, by the equation of its record. The atoms are it and its derivatives there.
func (d *functions) solution(f *function.Function, e node) element {
	names := []node{e}
	for j := 1; j < len(f.Equation)-1; j++ {
		t := d.fresh("t")
		varied := f.Call(slices.Replace(slices.Clone(e.Args()), f.Main(), f.Main()+1, exprtree.Sym(t))...)
		if names = append(names, exprtree.Named(exprtree.Diff, t, varied, exprtree.Int(j), e.Arg(f.Main()))); j == 1 && slopeOf(f, e.Args()) != nil {
			names[j] = exprtree.New(exprtree.Mul, exprtree.Int(1), slopeOf(f, e.Args())) // the factor keeps it apart from the atom of that function
		}
	}
	coefs := make([]element, len(f.Equation))
	for j, c := range f.Equation {
		coefs[j] = d.eval(f.At(c, e.Args()...))
	}
	u := d.eval(e.Arg(f.Main()))
	if !d.isAlgebraic(u) {
		giveUp()
	}
	return d.chain(names, coefs, element{}, d.derive(u))
}

// chain returns the first of the atoms y₀, y₁, …, where yⱼ′ = rate·yⱼ₊₁ and Σ coefs[j]·yⱼ = rest.
func (d *functions) chain(names []node, coefs []element, rest, rate element) element {
	atoms := make([]element, len(names)+1)
	for j, name := range names {
		atoms[j] = d.adjoin(generator{tree: name, image: remembered(func() element { return d.mul(rate, atoms[j+1]) })})
		rest = d.sub(rest, d.mul(coefs[j], atoms[j]))
	}
	atoms[len(names)] = d.quo(rest, coefs[len(names)])
	return atoms[0]
}
