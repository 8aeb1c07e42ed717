package form

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// A Kind is a class of atoms.
type Kind uint8

// The kinds of atoms. The first two take any exponent, and the others an integer.
const (
	Exponential Kind = iota // e^m for a product m; its exponent is the coefficient of m
	Power                   // a base; the constant in its exponent is at least 0 and below 1
	Factorial               // its argument has no whole constant
	Logarithm
	Analytic   // a function of the table that is analytic on the real line, such as atan
	Reciprocal // of a sum that has no simpler inverse
	Step
	Impulse    // δ, or a derivative of it
	Unknown    // a function about which nothing is known, or a derivative of one; if that is of symbolic order, op is Diff and the order is a second argument; if op is Call, it is a floor that no rule resolves
	Generator  // Σ body from 0 to its argument, or to ∞ if it has none
	Primitive  // ∫ body from 0 to its argument, or to ±∞ if it has none
	Original   // the inverse transform of body, at its argument
	Definite   // ∫ body between its arguments, or from or to ±∞, in a proof that needs only linearity
	Quadrature // an integral between two numbers, or a special function at some, which only an enclosure evaluates
	Printed    // a sine, cosine or binomial coefficient; only a form that is being printed has one
)

// HasWholeExponent reports whether atoms of this kind are raised to integers only.
func (k Kind) HasWholeExponent() bool { return k != Exponential && k != Power }

// Binds reports whether atoms of this kind are sums, integrals or transforms.
func (k Kind) Binds() bool {
	return k == Generator || k == Primitive || k == Original || k == Definite || k == Quadrature
}

// An Atom is a value that forms treat as an indeterminate. Equal atoms are one pointer.
type Atom struct {
	Kind     Kind
	Args     []Form
	Op       exprtree.Op // how an unknown or a spelled atom is written
	Name     string      // of an unknown
	Orders   []int       // of the derivatives of an unknown or an impulse; the signs of an integral's infinite ends
	Body     Form        // a form in the variable bound
	Bound    poly.Var
	Function *function.Function // of an analytic atom, whose name is the function's
	Written  *exprtree.Expr     // an area, whose name is its spelling

	ID    int
	Depth int        // of the bodies nested in it
	Vars  []poly.Var // the free ones
}

// Has reports whether v is free in a.
func (a *Atom) Has(v poly.Var) bool { return slices.Contains(a.Vars, v) }

// IsImproper reports whether a is an infinite series, or an integral that may be improper.
func (a *Atom) IsImproper() bool {
	return (a.Kind == Generator || a.Kind == Primitive) && len(a.Args) == 0 || a.Kind == Definite
}

// Intern returns the one atom that equals a.
func (r *Ring) Intern(a Atom) *Atom {
	key := appendInt(append(r.key[:0], byte(a.Kind), byte(a.Op)), len(a.Name))
	key = appendInt(append(key, a.Name...), len(a.Orders))
	for _, n := range a.Orders {
		key = appendInt(key, n)
	}
	key = appendForm(appendInt(key, int(a.Bound)), a.Body)
	for _, arg := range a.Args {
		key = appendForm(key, arg)
	}
	r.key = key
	r.Spend(1 + len(key)/8)
	if known := r.atoms[string(key)]; known != nil {
		return known
	}
	return r.addAtom(a)
}

// addAtom keeps a new atom under the ring's key.
func (r *Ring) addAtom(a Atom) *Atom {
	a.ID = len(r.atoms)
	if a.Body != nil {
		a.Depth = int(a.Bound-FirstBound) / 2
		a.Vars = slices.DeleteFunc(slices.Clone(a.Body.Vars()), func(v poly.Var) bool { return v == a.Bound })
	}
	for _, arg := range a.Args {
		a.Vars, a.Depth = Union(a.Vars, arg.Vars()), max(a.Depth, arg.Depth())
	}
	r.atoms[string(r.key)] = &a
	return &a
}

// BaseOf returns the atom for the powers of b.
func (r *Ring) BaseOf(b Form) *Atom { return r.Intern(Atom{Kind: Power, Args: []Form{b}}) }

// A Factor is an atom raised to an exponent.
type Factor struct {
	*Atom
	Exp poly.Frac
}

// Order returns the exponent of a factor that takes integers only.
func (f Factor) Order() int {
	n, _ := Small(f.Exp)
	return n
}

// Has reports whether v is free in the atom or in its exponent.
func (f Factor) Has(v poly.Var) bool { return f.Atom.Has(v) || f.Exp.Has(v) }

// A Mono is a product of factors, in the order of their atoms. Equal ones are one pointer.
type Mono struct {
	Factors []Factor
	id      int
	vars    []poly.Var
	alone   [1]Term // it with the coefficient 1
}

// Has reports whether v is free in m.
func (m *Mono) Has(v poly.Var) bool { return slices.Contains(m.vars, v) }

// Find returns the first factor that satisfies ok.
func (m *Mono) Find(ok func(Factor) bool) (Factor, bool) {
	if i := slices.IndexFunc(m.Factors, ok); i >= 0 {
		return m.Factors[i], true
	}
	return Factor{}, false
}

// fewFactors is the length of the buffers in which products are put together. Most are known already, and then cost no allocation.
const fewFactors = 8

// MonoOf returns the product of normal factors with distinct atoms. It sorts the slice.
func (r *Ring) MonoOf(factors []Factor) *Mono {
	for i := 1; i < len(factors); i++ { // by insertion, since they are few and nearly in order
		for j := i; j > 0 && factors[j].ID < factors[j-1].ID; j-- {
			factors[j], factors[j-1] = factors[j-1], factors[j]
		}
	}
	key := r.key[:0]
	for _, f := range factors {
		key = appendFrac(appendInt(key, f.ID), f.Exp)
	}
	r.key = key
	r.Spend(2 + len(key)/8)
	m := r.monos[string(key)]
	if m == nil {
		m = &Mono{Factors: append([]Factor(nil), factors...), id: len(r.monos)}
		m.Factors, m.alone[0] = slices.Clip(m.Factors), Term{m, Integer(1)}
		for _, f := range factors {
			m.vars = Union(m.vars, Union(f.Vars, f.Exp.Vars()))
		}
		r.monos[string(key)] = m
	}
	return m
}

// Filter returns the product of the factors of m that satisfy ok.
func (r *Ring) Filter(m *Mono, ok func(Factor) bool) *Mono {
	kept := make([]Factor, 0, fewFactors)
	for _, f := range m.Factors {
		if ok(f) {
			kept = append(kept, f)
		}
	}
	if len(kept) == len(m.Factors) {
		r.Spend(2)
		return m
	}
	return r.MonoOf(kept)
}

// Without returns a term with the factor of one atom taken out.
func (r *Ring) Without(t Term, a *Atom) Form {
	return Form{{r.Filter(t.Mono, func(f Factor) bool { return f.Atom != a }), t.Coef}}
}

// Separate writes m as moving·fixed, where fixed is free of v. An exponent such as k + n is split too.
func (r *Ring) Separate(m *Mono, v poly.Var) (moving, fixed *Mono) {
	if !m.Has(v) {
		return r.Unit, m
	}
	with, free := make([]Factor, 0, fewFactors), make([]Factor, 0, fewFactors)
	for _, f := range m.Factors {
		if !f.Has(v) {
			free = append(free, f)
			continue
		}
		if coefs, ok := Coefficients(f.Exp, v); ok && !f.Atom.Has(v) && !coefs[0].IsZero() {
			free, f.Exp = append(free, Factor{f.Atom, coefs[0]}), f.Exp.Sub(coefs[0])
		}
		with = append(with, f)
	}
	return r.MonoOf(with), r.MonoOf(free)
}
