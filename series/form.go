package series

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A form is a sum of terms, in the order of their products, with no coefficient 0. The nil form is 0.
type form []term

type term struct {
	mono *mono
	coef poly.Frac
}

func (r *ring) frac(c poly.Frac) form {
	if c.IsZero() {
		return nil
	}
	return form{{r.unit, c}}
}

func (r *ring) int(n int) form           { return r.frac(whole(n)) }
func (r *ring) rat(x poly.Rat) form      { return r.frac(x.Frac()) }
func (r *ring) poly(p poly.Poly) form    { return r.frac(p.Frac()) }
func (r *ring) variable(v poly.Var) form { return r.poly(v.Poly()) }
func (m *mono) form() form               { return form{{m, whole(1)}} }

// lone returns the form of one atom.
func (r *ring) lone(a atom) form { return r.mono([]factor{{r.intern(a), whole(1)}}).form() }

// frac returns f as a rational function, if it has no atoms.
func (f form) frac() (poly.Frac, bool) {
	if len(f) == 1 && len(f[0].mono.factors) == 0 {
		return f[0].coef, true
	}
	return poly.Frac{}, len(f) == 0
}

func (f form) poly() (poly.Poly, bool) {
	c, ok := f.frac()
	p, isPoly := c.Poly()
	return p, ok && isPoly
}

func (f form) rat() (poly.Rat, bool) {
	c, ok := f.frac()
	x, isRat := c.Rat()
	return x, ok && isRat
}

func (f form) has(v poly.Var) bool {
	return slices.ContainsFunc(f, func(t term) bool { return t.mono.has(v) || t.coef.Has(v) })
}

func (f form) vars() (vars []poly.Var) {
	for _, t := range f {
		vars = union(vars, union(t.mono.vars, t.coef.Vars()))
	}
	return vars
}

// isConstant reports whether f is a number: it has no variable but π, and no unknown.
func (f form) isConstant() bool {
	vars := f.vars()
	return (len(vars) == 0 || len(vars) == 1 && vars[0] == pi) && !f.holds(unknown)
}

// factors yields the factors of every term.
func (f form) factors() iter.Seq[factor] {
	return func(yield func(factor) bool) {
		for _, t := range f {
			for _, x := range t.mono.factors {
				if !yield(x) {
					return
				}
			}
		}
	}
}

// holds reports whether an atom of the given kind occurs in f, at any depth.
func (f form) holds(k kind) bool {
	for x := range f.factors() {
		if x.kind == k || x.body.holds(k) || slices.ContainsFunc(x.args, func(arg form) bool { return arg.holds(k) }) {
			return true
		}
	}
	return false
}

func (f form) depth() (depth int) {
	for x := range f.factors() {
		depth = max(depth, x.depth)
	}
	return depth
}

// key returns a text that equal forms of one ring share, and no others.
func (f form) key() string {
	var b strings.Builder
	for _, t := range f {
		b.WriteString("[" + strconv.Itoa(t.mono.id) + "]" + t.coef.Text(varName))
	}
	return b.String()
}

func (f form) neg() form {
	out := slices.Clone(f)
	for i := range out {
		out[i].coef = out[i].coef.Neg()
	}
	return out
}

func (r *ring) add(f, g form) form {
	if len(f) == 0 || len(g) == 0 {
		return append(f[:len(f):len(f)], g...)
	}
	within(float64(len(f)+len(g)), limits.Terms, "terms in a polynomial")
	r.spend(1 + (len(f)+len(g))/4)
	out := make(form, 0, len(f)+len(g))
	for len(f) > 0 && len(g) > 0 {
		switch {
		case f[0].mono.id < g[0].mono.id:
			out, f = append(out, f[0]), f[1:]
		case f[0].mono.id > g[0].mono.id:
			out, g = append(out, g[0]), g[1:]
		default:
			if c := r.total(f[0].coef, g[0].coef); !c.IsZero() {
				out = append(out, term{f[0].mono, c})
			}
			f, g = f[1:], g[1:]
		}
	}
	return append(append(out, f...), g...)
}

func (r *ring) sub(f, g form) form { return r.add(f, g.neg()) }

func (r *ring) scale(f form, c poly.Frac) form {
	if x, ok := c.Rat(); ok && x.Is(1) {
		return f
	} else if c.IsZero() {
		return nil
	}
	out := make(form, len(f))
	for i, t := range f {
		out[i] = term{t.mono, r.times(t.coef, c)}
	}
	return out
}

// mul returns the product of the forms.
func (r *ring) mul(f form, more ...form) form {
	for _, g := range more {
		if c, ok := g.frac(); ok {
			f = r.scale(f, c)
			continue
		}
		if c, ok := f.frac(); ok {
			f = r.scale(g, c)
			continue
		}
		var out form
		for _, a := range f {
			var row form
			for _, b := range g {
				row = r.add(row, r.scale(r.product(a.mono, b.mono), r.times(a.coef, b.coef)))
			}
			out = r.add(out, row)
		}
		f = out
	}
	return f
}

// product multiplies two monos. The result need not be one: √2·√2 is 2.
func (r *ring) product(a, b *mono) form {
	if a.id > b.id {
		a, b = b, a
	}
	if a == r.unit {
		return b.form()
	}
	if known, ok := r.products[[2]*mono{a, b}]; ok {
		return known
	}
	factors := slices.Clone(a.factors)
	var shared []factor
	for _, f := range b.factors {
		if i := slices.IndexFunc(factors, func(g factor) bool { return g.atom == f.atom }); i >= 0 {
			shared = append(shared, factor{f.atom, r.total(f.exp, factors[i].exp)})
			factors = slices.Delete(factors, i, i+1)
		} else {
			factors = append(factors, f)
		}
	}
	out := r.mono(factors).form()
	for _, f := range shared {
		out = r.mul(out, r.normal(f.atom, f.exp))
	}
	r.products[[2]*mono{a, b}] = out
	return out
}

// pow returns fⁿ. If n is negative, f is not 0.
func (r *ring) pow(f form, n int) form {
	switch {
	case n == 0:
		return r.int(1)
	case n == 1 || len(f) == 0:
		return f
	case len(f) == 1:
		out := r.frac(r.raised(f[0].coef, n))
		for _, x := range f[0].mono.factors {
			out = r.mul(out, r.normal(x.atom, x.exp.Mul(whole(n))))
		}
		return out
	case n < 0:
		return r.pow(r.invert(f), -n)
	}
	if work := float64(n) * float64(n); work > 1e4 { // a binomial alone takes that long
		r.spend(int(min(work, 1e15)) * length(float64(n)))
	}
	var shape poly.Poly // one variable for each term bounds the number of terms
	for i := range f {
		shape = shape.Add(poly.Var(i).Poly())
	}
	within(poly.SizeOf(poly.Factor{Base: shape, Exp: n}).Terms, 1000*limits.Terms, "products in a power")
	out := f
	for range n - 1 {
		out = r.mul(out, f)
	}
	return out
}

// invert returns 1/f for a sum f that is not 0. Square roots, the imaginary
// unit among them, are cleared from the denominator by conjugates.
func (r *ring) invert(f form) form {
	if other := r.conjugate(f); len(r.sub(f, other)) > 0 {
		return r.byConjugate(f, other)
	}
	if num, den := r.clear(f); len(den) != 1 || den[0].mono != r.unit {
		if len(num) == 0 {
			panic(undefined{why: "it divides by 0"})
		}
		return r.mul(den, r.pow(num, -1))
	}
	if other, ok := r.flipRoot(f); ok {
		return r.byConjugate(f, other)
	}
	lead := r.raised(f[0].coef, -1)
	if f[0].mono != r.unit && r.imaginary(f[0].mono) {
		lead = whole(1)
	}
	return r.scale(r.lone(atom{kind: reciprocal, args: []form{r.scale(f, lead)}}), lead)
}

func (r *ring) byConjugate(f, other form) form {
	defer r.nest()()
	norm := r.mul(f, other)
	if len(norm) == 0 {
		panic(unable{"a denominator may be 0"})
	}
	return r.mul(other, r.pow(norm, -1))
}

// flipRoot returns f with the sign of the square root of one number changed, if all its atoms are such roots.
// The root of a variable stays: the conjugate could be 0 where f is not.
func (r *ring) flipRoot(f form) (form, bool) {
	var root *atom
	for x := range f.factors() {
		e, ok := x.exp.Rat()
		if x.kind != power || len(x.vars) > 0 || !ok || e.Cmp(half) != 0 {
			return nil, false
		}
		if root == nil || x.id > root.id {
			root = x.atom
		}
	}
	out := slices.Clone(f)
	for i, t := range out {
		if _, ok := t.mono.find(func(x factor) bool { return x.atom == root }); ok {
			out[i].coef = t.coef.Neg()
		}
	}
	return out, true
}

// clear writes f as num/den, with no reciprocal among the factors of either.
func (r *ring) clear(f form) (num, den form) {
	den = r.int(1)
	for {
		var top factor
		for x := range f.factors() {
			if x.kind == reciprocal && (top.atom == nil || x.id > top.id || x.id == top.id && x.order() > top.order()) {
				top = x
			}
		}
		if top.atom == nil {
			return f, den
		}
		var out form
		for _, t := range f {
			own, _ := t.mono.find(func(x factor) bool { return x.atom == top.atom })
			out = r.add(out, r.mul(r.without(t, top.atom), r.pow(top.args[0], top.order()-own.order())))
		}
		f, den = out, r.mul(den, r.pow(top.args[0], top.order()))
	}
}

// isZero reports whether f cancels, once it is over a common denominator.
func (r *ring) isZero(f form) bool {
	num, _ := r.clear(f)
	return len(num) == 0
}

// mapTerms returns the sum of g over the terms of f.
func (r *ring) mapTerms(f form, g func(term) form) (out form) {
	for _, t := range f {
		out = r.add(out, g(t))
	}
	return out
}
