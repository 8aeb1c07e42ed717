package series

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

type kind uint8

// The kinds of atoms. The first two take any exponent, and the others an integer.
const (
	exponential kind = iota // e^m for a product m; its exponent is the coefficient of m
	power                   // a base; the constant in its exponent is at least 0 and below 1
	factorial               // its argument has no whole constant
	logarithm
	arctangent
	errorFunction
	reciprocal // of a sum that has no simpler inverse
	step
	impulse   // δ, or a derivative of it
	unknown   // a function about which nothing is known, or a derivative of one; if that is of symbolic order, op is Diff and the order is a second argument
	generator // Σ body from 0 to its argument, or to ∞ if it has none
	primitive // ∫ body from 0 to its argument, or to ±∞ if it has none
	original  // the inverse transform of body, at its argument
	definite  // ∫ body between its arguments, or from or to ±∞, in a proof that needs only linearity
	area      // an integral between two numbers, which only an enclosure evaluates
	spelled   // a sine, cosine or binomial coefficient; only a form that is being printed has one
)

// An atom is a value that forms treat as an indeterminate. Equal atoms are one pointer.
type atom struct {
	kind    kind
	args    []form
	op      exprtree.Op // how an unknown or a spelled atom is written
	name    string      // of an unknown
	orders  []int       // of the derivatives of an unknown or an impulse; the signs of an integral's infinite ends
	body    form        // a form in the variable bound
	bound   poly.Var
	written *exprtree.Expr // an area, whose name is its spelling

	id    int
	depth int        // of the bodies nested in it
	vars  []poly.Var // the free ones
}

func (a *atom) has(v poly.Var) bool { return slices.Contains(a.vars, v) }

// intern returns the one atom that equals a.
func (r *ring) intern(a atom) *atom {
	var key strings.Builder
	key.WriteByte(byte(a.kind))
	key.WriteByte(byte(a.op))
	key.WriteString(strconv.Quote(a.name))
	for _, n := range a.orders {
		key.WriteString(strconv.Itoa(n) + ",")
	}
	for _, arg := range a.args {
		key.WriteString(arg.key() + ";")
	}
	key.WriteString(strconv.Itoa(int(a.bound)) + ":" + a.body.key())
	r.spend(1 + key.Len()/8)
	if known := r.atoms[key.String()]; known != nil {
		return known
	}
	a.id = len(r.atoms)
	if a.body != nil {
		a.depth = int(a.bound-firstBound) / 2
		a.vars = slices.DeleteFunc(slices.Clone(a.body.vars()), func(v poly.Var) bool { return v == a.bound })
	}
	for _, arg := range a.args {
		a.vars, a.depth = union(a.vars, arg.vars()), max(a.depth, arg.depth())
	}
	r.atoms[key.String()] = &a
	return &a
}

// base returns the atom for the powers of b.
func (r *ring) base(b form) *atom { return r.intern(atom{kind: power, args: []form{b}}) }

// A factor is an atom raised to an exponent.
type factor struct {
	*atom
	exp poly.Frac
}

// order returns the exponent of a factor that takes integers only.
func (f factor) order() int {
	n, _ := small(f.exp)
	return n
}

func (f factor) has(v poly.Var) bool { return f.atom.has(v) || f.exp.Has(v) }

// A mono is a product of factors, in the order of their atoms. Equal ones are one pointer.
type mono struct {
	factors []factor
	id      int
	vars    []poly.Var
}

func (m *mono) has(v poly.Var) bool { return slices.Contains(m.vars, v) }

// find returns the first factor that satisfies ok.
func (m *mono) find(ok func(factor) bool) (factor, bool) {
	if i := slices.IndexFunc(m.factors, ok); i >= 0 {
		return m.factors[i], true
	}
	return factor{}, false
}

// mono returns the product of normal factors with distinct atoms. It keeps the slice.
func (r *ring) mono(factors []factor) *mono {
	slices.SortFunc(factors, func(a, b factor) int { return cmp.Compare(a.id, b.id) })
	var key strings.Builder
	for _, f := range factors {
		key.WriteString(strconv.Itoa(f.id) + "^" + f.exp.Text(varName) + ";")
	}
	r.spend(2 + key.Len()/8)
	m := r.monos[key.String()]
	if m == nil {
		m = &mono{factors: factors, id: len(r.monos)}
		for _, f := range factors {
			m.vars = union(m.vars, union(f.vars, f.exp.Vars()))
		}
		r.monos[key.String()] = m
	}
	return m
}

// only returns the product of the factors of m that satisfy ok.
func (r *ring) only(m *mono, ok func(factor) bool) *mono {
	return r.mono(slices.DeleteFunc(slices.Clone(m.factors), func(f factor) bool { return !ok(f) }))
}

// without returns a term with the factor of one atom taken out.
func (r *ring) without(t term, a *atom) form {
	return form{{r.only(t.mono, func(f factor) bool { return f.atom != a }), t.coef}}
}

// separate writes m as moving·fixed, where fixed is free of v. An exponent such as k + n is split too.
func (r *ring) separate(m *mono, v poly.Var) (moving, fixed *mono) {
	if !m.has(v) {
		return r.unit, m
	}
	var with, free []factor
	for _, f := range m.factors {
		if !f.has(v) {
			free = append(free, f)
			continue
		}
		if coefs, ok := coefficients(f.exp, v); ok && !f.atom.has(v) && !coefs[0].IsZero() {
			free, f.exp = append(free, factor{f.atom, coefs[0]}), f.exp.Sub(coefs[0])
		}
		with = append(with, f)
	}
	return r.mono(with), r.mono(free)
}
