// Package form holds the normal form, a sum of products of atoms with rational functions as coefficients,
// and the arithmetic on it that needs no hypothesis. All of it is metered.
package form

import (
	"iter"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Derived returns an unknown function of one argument, differentiated n more times.
func (r *Ring) Derived(f *Atom, n poly.Poly) Form {
	if n = Plus(n, f.Orders[0]); f.Op == exprtree.Diff {
		own, _ := f.Args[1].Poly()
		n = n.Add(own)
	}
	if count, fixed := n.Constant(); fixed {
		if count.Sign() < 0 {
			panic(signal.Undefined{Why: "the order of a derivative is negative"})
		}
		return r.OfAtom(Atom{Kind: Unknown, Op: exprtree.Apply, Name: f.Name, Args: f.Args[:1], Orders: []int{Exponent(count)}})
	}
	return r.OfAtom(Atom{Kind: Unknown, Op: exprtree.Diff, Name: f.Name, Args: []Form{f.Args[0], r.Poly(n)}, Orders: []int{0, 0}})
}

// WithoutImpulses returns the terms of f that have no δ.
func (r *Ring) WithoutImpulses(f Form) Form {
	return slices.DeleteFunc(slices.Clone(f), func(t Term) bool { return Form{t}.Contains(Impulse) })
}

// A Form is a sum of terms, in the order of their products, with no coefficient 0. The nil form is 0. Forms are shared, and never modified.
type Form []Term

// A Term is a product of atoms with its coefficient.
type Term struct {
	Mono *Mono
	Coef poly.Frac
}

// Frac returns a rational function as a form.
func (r *Ring) Frac(c poly.Frac) Form {
	if c.IsZero() {
		return nil
	} else if isOne(c) {
		return r.Unit.Form()
	}
	return Form{{r.Unit, c}}
}

// Int returns an integer as a form.
func (r *Ring) Int(n int) Form { return r.Frac(Integer(n)) }

// Rat returns a rational as a form.
func (r *Ring) Rat(x poly.Rat) Form { return r.Frac(x.Frac()) }

// Poly returns a polynomial as a form.
func (r *Ring) Poly(p poly.Poly) Form { return r.Frac(p.Frac()) }

// Variable returns a variable as a form.
func (r *Ring) Variable(v poly.Var) Form { return r.Poly(v.Poly()) }

// Form returns m with the coefficient 1.
func (m *Mono) Form() Form { return m.alone[:] }

// OfAtom returns the form of one atom.
func (r *Ring) OfAtom(a Atom) Form { return r.MonoOf([]Factor{{r.Intern(a), Integer(1)}}).Form() }

// Frac returns f as a rational function, if it has no atoms.
func (f Form) Frac() (poly.Frac, bool) {
	if len(f) == 1 && len(f[0].Mono.Factors) == 0 {
		return f[0].Coef, true
	}
	return poly.Frac{}, len(f) == 0
}

// Poly returns f as a polynomial, if it is one.
func (f Form) Poly() (poly.Poly, bool) {
	c, ok := f.Frac()
	p, isPoly := c.Poly()
	return p, ok && isPoly
}

// Rat returns f as a rational, if it is one.
func (f Form) Rat() (poly.Rat, bool) {
	c, ok := f.Frac()
	x, isRat := c.Rat()
	return x, ok && isRat
}

// Has reports whether v is free in f.
func (f Form) Has(v poly.Var) bool {
	return slices.ContainsFunc(f, func(t Term) bool { return t.Mono.Has(v) || t.Coef.Has(v) })
}

// Vars returns the free variables of f, in order.
func (f Form) Vars() (vars []poly.Var) {
	for _, t := range f {
		vars = Union(vars, Union(t.Mono.vars, t.Coef.Vars()))
	}
	return slices.Clone(vars)
}

// IsConstant reports whether f is a number: it has no variable but π, and no unknown.
func (f Form) IsConstant() bool {
	vars := f.Vars()
	return (len(vars) == 0 || len(vars) == 1 && vars[0] == Pi) && !f.Contains(Unknown)
}

// Factors yields the factors of every term.
func (f Form) Factors() iter.Seq[Factor] {
	return func(yield func(Factor) bool) {
		for _, t := range f {
			for _, x := range t.Mono.Factors {
				if !yield(x) {
					return
				}
			}
		}
	}
}

// Contains reports whether an atom of the given kind occurs in f, at any depth.
func (f Form) Contains(k Kind) bool {
	for x := range f.Factors() {
		if x.Kind == k || x.Body.Contains(k) || slices.ContainsFunc(x.Args, func(arg Form) bool { return arg.Contains(k) }) {
			return true
		}
	}
	return false
}

// Depth returns how deeply sums and integrals are nested in f.
func (f Form) Depth() (depth int) {
	for x := range f.Factors() {
		depth = max(depth, x.Depth)
	}
	return depth
}

// Neg returns −f.
func (f Form) Neg() Form {
	out := slices.Clone(f)
	for i := range out {
		out[i].Coef = out[i].Coef.Neg()
	}
	return out
}

// Add returns f + g.
func (r *Ring) Add(f, g Form) Form {
	if len(g) == 0 {
		return slices.Clip(f)
	} else if len(f) == 0 {
		return slices.Clip(g)
	}
	signal.Within(float64(len(f)+len(g)), limits.Terms, "terms in a polynomial")
	r.Spend(1 + (len(f)+len(g))/4)
	out := make(Form, 0, len(f)+len(g))
	for len(f) > 0 && len(g) > 0 {
		switch {
		case f[0].Mono.id < g[0].Mono.id:
			out, f = append(out, f[0]), f[1:]
		case f[0].Mono.id > g[0].Mono.id:
			out, g = append(out, g[0]), g[1:]
		default:
			if c := r.Total(f[0].Coef, g[0].Coef); !c.IsZero() {
				out = append(out, Term{f[0].Mono, c})
			}
			f, g = f[1:], g[1:]
		}
	}
	return append(append(out, f...), g...)
}

// Sub returns f − g.
func (r *Ring) Sub(f, g Form) Form { return r.Add(f, g.Neg()) }

// Scale returns c·f.
func (r *Ring) Scale(f Form, c poly.Frac) Form {
	if isOne(c) {
		return f
	} else if c.IsZero() {
		return nil
	}
	out := make(Form, len(f))
	for i, t := range f {
		out[i] = Term{t.Mono, r.Times(t.Coef, c)}
	}
	return out
}

// Mul returns the product of the forms.
func (r *Ring) Mul(f Form, more ...Form) Form {
	for _, g := range more {
		if c, ok := g.Frac(); ok {
			f = r.Scale(f, c)
			continue
		}
		if c, ok := f.Frac(); ok {
			f = r.Scale(g, c)
			continue
		}
		var out Form
		for _, a := range f {
			var row Form
			for _, b := range g {
				row = r.Add(row, r.Scale(r.product(a.Mono, b.Mono), r.Times(a.Coef, b.Coef)))
			}
			out = r.Add(out, row)
		}
		f = out
	}
	return f
}

// product multiplies two monos. The result need not be one: √2·√2 is 2.
func (r *Ring) product(a, b *Mono) Form {
	if a.id > b.id {
		a, b = b, a
	}
	if a == r.Unit {
		return b.Form()
	}
	if known, ok := r.products[[2]*Mono{a, b}]; ok {
		return known
	}
	factors, shared := append(make([]Factor, 0, fewFactors), a.Factors...), make([]Factor, 0, fewFactors)
	for _, f := range b.Factors {
		if i := slices.IndexFunc(factors, func(g Factor) bool { return g.Atom == f.Atom }); i >= 0 {
			shared = append(shared, Factor{f.Atom, r.Total(f.Exp, factors[i].Exp)})
			factors = slices.Delete(factors, i, i+1)
		} else {
			factors = append(factors, f)
		}
	}
	out := r.MonoOf(factors).Form()
	for _, f := range shared {
		out = r.Mul(out, r.Normal(f.Atom, f.Exp))
	}
	r.products[[2]*Mono{a, b}] = out
	return out
}

// Pow returns fⁿ. If n is negative, f is not 0.
func (r *Ring) Pow(f Form, n int) Form {
	switch {
	case n == 0:
		return r.Int(1)
	case n == 1 || len(f) == 0:
		return f
	case len(f) == 1:
		out := r.Frac(r.Raised(f[0].Coef, n))
		for _, x := range f[0].Mono.Factors {
			out = r.Mul(out, r.Normal(x.Atom, x.Exp.Mul(Integer(n))))
		}
		return out
	case n < 0:
		return r.Pow(r.invert(f), -n)
	}
	if work := float64(n) * float64(n); work > 1e4 { // a binomial alone takes that long
		r.Spend(int(min(work, 1e15)) * length(float64(n)))
	}
	var shape poly.Poly // one variable for each term bounds the number of terms
	for i := range f {
		shape = shape.Add(poly.Var(i).Poly())
	}
	signal.Within(poly.SizeOf(poly.Factor{Base: shape, Exp: n}).Terms, 1000*limits.Terms, "products in a power")
	out := f
	for range n - 1 {
		out = r.Mul(out, f)
	}
	return out
}

// MapTerms returns the sum of g over the terms of f.
func (r *Ring) MapTerms(f Form, g func(Term) Form) (out Form) {
	for _, t := range f {
		out = r.Add(out, g(t))
	}
	return out
}

// Oriented divides f by a number so that its first coefficient is 1, and returns the number's sign.
func (r *Ring) Oriented(f Form) (Form, int) {
	for _, t := range f {
		for c := range t.Coef.Num().Terms() {
			return r.Scale(f, c.Inv().Frac()), c.Sign()
		}
	}
	return nil, 0
}

// ContainsIn reports whether a factor of f that depends on v holds an atom of the given kind.
func (f Form) ContainsIn(k Kind, v poly.Var) bool {
	for x := range f.Factors() {
		if x.Has(v) && (x.Kind == k || x.Body.Contains(k) || slices.ContainsFunc(x.Args, func(arg Form) bool { return arg.Contains(k) })) {
			return true
		}
	}
	return false
}

// Subfactors yields the factors of every term, and those in their arguments, at any depth.
func (f Form) Subfactors() iter.Seq[Factor] {
	return func(yield func(Factor) bool) { f.walk(yield) }
}

func (f Form) walk(yield func(Factor) bool) bool {
	for x := range f.Factors() {
		if !yield(x) || slices.ContainsFunc(x.Args, func(arg Form) bool { return !arg.walk(yield) }) {
			return false
		}
	}
	return true
}
