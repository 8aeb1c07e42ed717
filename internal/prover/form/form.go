package form

import (
	"iter"
	"slices"
	"strconv"
	"strings"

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

// A Form is a sum of terms, in the order of their products, with no coefficient 0. The nil form is 0.
type Form []Term

type Term struct {
	Mono *Mono
	Coef poly.Frac
}

func (r *Ring) Frac(c poly.Frac) Form {
	if c.IsZero() {
		return nil
	}
	return Form{{r.Unit, c}}
}

func (r *Ring) Int(n int) Form { return r.Frac(Integer(n)) }

func (r *Ring) Rat(x poly.Rat) Form { return r.Frac(x.Frac()) }

func (r *Ring) Poly(p poly.Poly) Form { return r.Frac(p.Frac()) }

func (r *Ring) Variable(v poly.Var) Form { return r.Poly(v.Poly()) }

func (m *Mono) Form() Form { return Form{{m, Integer(1)}} }

// OfAtom returns the form of one atom.
func (r *Ring) OfAtom(a Atom) Form { return r.MonoOf([]Factor{{r.Intern(a), Integer(1)}}).Form() }

// Frac returns f as a rational function, if it has no atoms.
func (f Form) Frac() (poly.Frac, bool) {
	if len(f) == 1 && len(f[0].Mono.Factors) == 0 {
		return f[0].Coef, true
	}
	return poly.Frac{}, len(f) == 0
}

func (f Form) Poly() (poly.Poly, bool) {
	c, ok := f.Frac()
	p, isPoly := c.Poly()
	return p, ok && isPoly
}

func (f Form) Rat() (poly.Rat, bool) {
	c, ok := f.Frac()
	x, isRat := c.Rat()
	return x, ok && isRat
}

func (f Form) Has(v poly.Var) bool {
	return slices.ContainsFunc(f, func(t Term) bool { return t.Mono.Has(v) || t.Coef.Has(v) })
}

func (f Form) Vars() (vars []poly.Var) {
	for _, t := range f {
		vars = Union(vars, Union(t.Mono.vars, t.Coef.Vars()))
	}
	return vars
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

func (f Form) Depth() (depth int) {
	for x := range f.Factors() {
		depth = max(depth, x.Depth)
	}
	return depth
}

// Key returns a text that equal forms of one ring share, and no others.
func (f Form) Key() string {
	var b strings.Builder
	for _, t := range f {
		b.WriteString("[" + strconv.Itoa(t.Mono.id) + "]" + t.Coef.Text(VarName))
	}
	return b.String()
}

func (f Form) Neg() Form {
	out := slices.Clone(f)
	for i := range out {
		out[i].Coef = out[i].Coef.Neg()
	}
	return out
}

func (r *Ring) Add(f, g Form) Form {
	if len(f) == 0 || len(g) == 0 {
		return append(f[:len(f):len(f)], g...)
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

func (r *Ring) Sub(f, g Form) Form { return r.Add(f, g.Neg()) }

func (r *Ring) Scale(f Form, c poly.Frac) Form {
	if x, ok := c.Rat(); ok && x.Is(1) {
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
	factors := slices.Clone(a.Factors)
	var shared []Factor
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

// invert returns 1/f for a sum f that is not 0. Square roots, the imaginary
// unit among them, are cleared from the denominator by conjugates.
func (r *Ring) invert(f Form) Form {
	if other := r.Conjugate(f); len(r.Sub(f, other)) > 0 {
		return r.byConjugate(f, other)
	}
	if num, den := r.Clear(f); len(den) != 1 || den[0].Mono != r.Unit {
		if len(num) == 0 {
			panic(signal.Undefined{Why: "it divides by 0"})
		}
		return r.Mul(den, r.Pow(num, -1))
	}
	if other, ok := r.flipRoot(f); ok {
		return r.byConjugate(f, other)
	}
	lead := r.Raised(f[0].Coef, -1)
	if f[0].Mono != r.Unit && r.Imaginary(f[0].Mono) {
		lead = Integer(1)
	}
	return r.Scale(r.OfAtom(Atom{Kind: Reciprocal, Args: []Form{r.Scale(f, lead)}}), lead)
}

func (r *Ring) byConjugate(f, other Form) Form {
	defer r.Nest()()
	norm := r.Mul(f, other)
	if len(norm) == 0 {
		panic(signal.Unable{Why: "a denominator may be 0"})
	}
	return r.Mul(other, r.Pow(norm, -1))
}

// flipRoot returns f with the sign of the square root of one number changed, if all its atoms are such roots.
// The root of a variable stays: the conjugate could be 0 where f is not.
func (r *Ring) flipRoot(f Form) (Form, bool) {
	var root *Atom
	for x := range f.Factors() {
		e, ok := x.Exp.Rat()
		if x.Kind != Power || len(x.Vars) > 0 || !ok || e.Cmp(Half) != 0 {
			return nil, false
		}
		if root == nil || x.Id > root.Id {
			root = x.Atom
		}
	}
	out := slices.Clone(f)
	for i, t := range out {
		if _, ok := t.Mono.Find(func(x Factor) bool { return x.Atom == root }); ok {
			out[i].Coef = t.Coef.Neg()
		}
	}
	return out, true
}

// Clear writes f as num/den, with no reciprocal among the factors of either.
func (r *Ring) Clear(f Form) (num, den Form) {
	den = r.Int(1)
	for {
		var top Factor
		for x := range f.Factors() {
			if x.Kind == Reciprocal && (top.Atom == nil || x.Id > top.Id || x.Id == top.Id && x.Order() > top.Order()) {
				top = x
			}
		}
		if top.Atom == nil {
			return f, den
		}
		var out Form
		for _, t := range f {
			own, _ := t.Mono.Find(func(x Factor) bool { return x.Atom == top.Atom })
			out = r.Add(out, r.Mul(r.Without(t, top.Atom), r.Pow(top.Args[0], top.Order()-own.Order())))
		}
		f, den = out, r.Mul(den, r.Pow(top.Args[0], top.Order()))
	}
}

// IsZero reports whether f cancels, once it is over a common denominator.
func (r *Ring) IsZero(f Form) bool {
	num, _ := r.Clear(f)
	return len(num) == 0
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
