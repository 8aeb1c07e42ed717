package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// size bounds the number of terms of an element, with its denominator multiplied out.
func size(f element) int {
	return f.Num().Len() + int(min(poly.SizeOf(f.Den()...).Terms, maxTerms))
}

// charge pays for an operation on two elements.
func (r *ring) charge(f, g element) {
	if max(size(f), size(g)) > maxTerms {
		giveUp()
	}
	r.spend(size(f) * size(g))
}

func (r *ring) add(terms ...element) (total element) {
	for _, f := range terms {
		if len(total.Den())+len(f.Den()) > 0 {
			r.charge(total, f)
		}
		r.spend(f.Num().Len())
		total = total.Add(f)
	}
	return total
}

func (r *ring) sub(f, g element) element { return r.add(f, g.Neg()) }
func (r *ring) quo(f, g element) element { return r.mul(f, r.invert(g)) }

func (r *ring) mul(factors ...element) element {
	product := integer(1)
	for _, f := range factors {
		r.charge(product, f)
		product = r.reduced(product.Mul(f))
	}
	return product
}

func (r *ring) power(f element, exponent poly.Rat) element {
	n, ok := exponent.Int()
	if !ok || max(n, -n) > maxPower {
		giveUp()
	} else if n < 0 {
		f, n = r.invert(f), -n
	}
	return r.mul(slices.Repeat([]element{f}, n)...)
}

// reduced puts its square in place of the square of each root.
func (r *ring) reduced(f element) element {
	for _, v := range slices.Backward(f.Num().Vars()) {
		if !r.isRoot(v) || f.Num().Degree(v) < 2 {
			continue
		}
		var parts [2]element
		for j, c := range slices.Backward(f.Num().Coeffs(v)) {
			parts[j%2] = r.add(r.mul(parts[j%2], *r.generators[v].square), c.Frac())
		}
		return r.mul(r.add(parts[0], r.mul(parts[1], v.Poly().Frac())), r.over(f))
	}
	return f
}

// over returns 1 over the denominator of an element.
func (r *ring) over(f element) element {
	out := integer(1)
	for _, d := range f.Den() {
		out = out.Mul(r.factoredInverse(d.Base).Pow(d.Exp))
	}
	return out
}

func (r *ring) factoredInverse(p poly.Poly) element {
	const termCost = 40
	key := form.PolyKey(p)
	if _, ok := r.inverses[key]; !ok {
		if p.IsZero() || p.Len() > maxFactored {
			giveUp()
		}
		r.spend(termCost * p.Len() * p.TotalDegree())
		r.inverses[key] = p.Frac().Inv()
	}
	return r.inverses[key]
}

// denominator returns that of an element.
func (r *ring) denominator(f element) element {
	out := integer(1)
	for _, d := range f.Den() {
		out = r.mul(out, r.power(d.Base.Frac(), poly.Int(d.Exp)))
	}
	return out
}

// invert returns 1/f, and keeps the divisors. Roots go into the numerator. An atom must be a factor, and have an equation of the first order.
func (r *ring) invert(f element) element {
	for _, v := range slices.Backward(f.Num().Vars()) {
		if r.isRoot(v) {
			conjugate := f.Num().Subst(v, v.Poly().Neg()).Frac()
			return r.mul(conjugate, r.invert(r.mul(f, conjugate)))
		}
	}
	inverse := r.factoredInverse(f.Num())
	out := r.mul(r.denominator(f), inverse.Num().Frac())
	for _, d := range inverse.Den() {
		var factor element
		if slices.ContainsFunc(d.Base.Vars(), r.isAtom) {
			factor = r.invertAtom(d.Base)
		} else if factor = r.factoredInverse(d.Base); !slices.ContainsFunc(r.divisors, func(p poly.Poly) bool { return p.Compare(d.Base) == 0 }) {
			r.divisors = append(r.divisors, d.Base)
		}
		out = r.mul(out, r.power(factor, poly.Int(d.Exp)))
	}
	return out
}

// invertAtom returns 1/a. Such an a is 0 everywhere or nowhere.
func (r *ring) invertAtom(a poly.Poly) (inverse element) {
	if a.Len() > 1 || a.TotalDegree() > 1 {
		giveUp()
	}
	g := r.generators[a.Vars()[0]]
	image := g.image()
	quotient, ok := image.Num().Quo(a)
	if !ok || !r.isAlgebraic(quotient.Frac()) {
		giveUp()
	}
	ratio := r.inverse(r.mul(quotient.Frac(), r.over(image)))
	inverse = r.adjoin(generator{tree: exprtree.New(exprtree.Div, exprtree.Int(1), g.tree), image: func() element { return r.mul(ratio, inverse) }})
	return inverse
}

// substituted returns an element with a polynomial in place of the variable. It leaves the atoms as they are.
func (r *ring) substituted(f element, by poly.Poly) element {
	r.charge(f, integer(f.Num().Degree(variable)).Add(f))
	out, ok := f.Subst(variable, by)
	if !ok {
		giveUp()
	}
	return out
}

// A coordinate is the coefficient of one product of atoms and roots.
type coordinate struct {
	monomial poly.Poly
	coef     element
}

func (r *ring) coordinates(f element) (out []coordinate) {
	over := r.over(f)
	var collect func(p, monomial poly.Poly)
	collect = func(p, monomial poly.Poly) {
		vars := p.Vars()
		i := slices.IndexFunc(vars, func(v poly.Var) bool { return r.isAtom(v) || r.isRoot(v) })
		if r.spend(p.Len()); i < 0 {
			if !p.IsZero() {
				out = append(out, coordinate{monomial, r.mul(p.Frac(), over)})
			}
			return
		}
		for j, c := range p.Coeffs(vars[i]) {
			collect(c, monomial.Mul(vars[i].Poly().Pow(j)))
		}
	}
	collect(f.Num(), poly.Int(1).Poly())
	return out
}

// relation returns polynomials c₀, …, cᵣ with Σ cⱼ·next(j) = 0, for the least r that has any. They have no atom and no root.
// That is an identity between polynomials, so the divisors of the elimination are not kept.
func (r *ring) relation(next func(j int) element) []element {
	type row struct {
		pivot   poly.Poly
		value   element   // whose coordinate at the pivot is 1, and 0 at those of the earlier rows
		weights []element // of next(0), next(1), … in it
	}
	var rows []row
	for j := range maxOrder + 1 {
		value, weights := next(j), append(make([]element, j), integer(1))
		for _, earlier := range rows {
			coordinates := r.coordinates(value)
			if i := slices.IndexFunc(coordinates, func(c coordinate) bool { return c.monomial.Compare(earlier.pivot) == 0 }); i >= 0 {
				value = r.sub(value, r.mul(coordinates[i].coef, earlier.value))
				for k, w := range earlier.weights {
					weights[k] = r.sub(weights[k], r.mul(coordinates[i].coef, w))
				}
			}
		}
		if value.IsZero() {
			for k := range weights {
				weights = r.scaled(weights, r.denominator(weights[k]))
			}
			return weights
		}
		pivot := slices.MinFunc(r.coordinates(value), func(a, b coordinate) int { return size(a.coef) - size(b.coef) })
		scale := r.mul(r.denominator(pivot.coef), r.factoredInverse(pivot.coef.Num()))
		rows = append(rows, row{pivot.monomial, r.mul(value, scale), r.scaled(weights, scale)})
	}
	giveUp()
	return nil
}

func (r *ring) scaled(elements []element, by element) []element {
	out := make([]element, len(elements))
	for i, f := range elements {
		out[i] = r.mul(f, by)
	}
	return out
}

// annihilator returns the relation between an element and its images under an operator.
func (r *ring) annihilator(f element, operator func(element) element) []element {
	return r.relation(func(j int) element {
		if j > 0 {
			f = operator(f)
		}
		return f
	})
}
