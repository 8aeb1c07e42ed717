package normal

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// A finite sum is taken in one of two ways.
//
// Taken whole, it is linear: the factors that do not depend on the index leave it, and what remains is a letter or an atom.
//
// Averaged, Σ f(i) is N times the mean of f at an index that is drawn at random from its N values. The sums that are multiplied
// or nested draw independently, so each has a slot of its own. The slots can be exchanged, so the mean of a difference is 0
// if its values at all permutations of the slots add up to 0. That shows Σ xᵢ(xᵢᵀw) = (Σ xᵢxᵢᵀ)w, in which no factor leaves the sum.

// whole stands for a slot where sums are not averaged.
const whole = -1

// after returns the first slot that a term leaves free.
func after(slot int, t *term.Term) int {
	if slot == whole {
		return whole
	}
	return slot + indicesOf(t)
}

// indicesOf bounds the slots that a term needs.
func indicesOf(t *term.Term) (n int) {
	for _, arg := range t.Args {
		if t.Op == term.Product || t.Op == term.Scale {
			n += indicesOf(arg)
		} else {
			n = max(n, indicesOf(arg))
		}
	}
	switch t.Op {
	case term.Inverse, term.Det, term.Exp, term.Call:
		return 0
	case term.Binder:
		return n + 1
	case term.Power:
		exponent, _ := t.Expr.Rat()
		times, _ := smallWhole(exponent.Frac())
		return n * min(times, maxPower)
	}
	return n
}

// with evaluates the body of a binder with a value for its variable.
func (a *algebra) with(t *term.Term, value node, slot int) matrix {
	name := t.Expr.Name()
	old, was := a.bound[name]
	a.bound[name] = value
	defer func() {
		if delete(a.bound, name); was {
			a.bound[name] = old
		}
	}()
	return a.evaluate(t.Args[0], slot)
}

func (a *algebra) binder(t *term.Term, slot int) matrix {
	var ends []node
	for _, end := range t.Expr.Args()[1:] {
		ends = append(ends, a.formula(a.boundScalar(end)))
	}
	isFinite := t.Expr.Op() == exprtree.Sum && !exprtree.New(exprtree.Add, ends...).Has(exprtree.Infinity)
	if isFinite {
		a.use("linearity of sums")
		first := a.scalar(ends[0])
		length := a.scalar(ends[1]).Sub(first).Add(one)
		if n, ok := smallWhole(length); ok {
			total := zero(t.Rows.Leaves(), t.Cols.Leaves())
			for k := range max(n, 0) {
				total = a.sum(total, a.with(t, a.formula(first.Add(integer(k))), slot))
			}
			return total
		}
		if slot != whole && slot < len(a.slots) && !slices.ContainsFunc(exprtree.Free(ends...), isBound) {
			return a.scaled(a.length(length), a.with(t, a.drawnIndex(ends, slot), slot+1))
		}
	}
	a.nesting++
	defer func() { a.nesting-- }()
	index := boundPrefix + strconv.Itoa(a.nesting)
	if isFinite {
		a.indices = append(a.indices, index)
		defer func() { a.indices = a.indices[:len(a.indices)-1] }()
	}
	over := func(body node) node { return exprtree.Named(t.Expr.Op(), index, append([]node{body}, ends...)...) }
	return a.with(t, exprtree.Sym(index), whole).mapped(func(p polynomial) polynomial {
		if t.Expr.Op() == exprtree.Product || p.isScalar() && !isFinite {
			return constant(p.rows, a.atom(over(a.formula(p.value()))))
		}
		total := p.with()
		for _, m := range p.terms {
			total = a.add(total, a.linear(p.with(m), index, over, isFinite))
		}
		return total
	})
}

// drawnIndex returns the symbol of the index that a slot draws from a range.
func (a *algebra) drawnIndex(ends []node, slot int) node {
	a.isAverage = true
	text := exprtree.New(exprtree.Add, ends...).String()
	if !slices.Contains(a.ranges, text) {
		a.ranges = append(a.ranges, text)
	}
	return exprtree.Sym(boundPrefix + "r" + strconv.Itoa(slices.Index(a.ranges, text)) + "s" + strconv.Itoa(a.slots[slot]))
}

// length returns the number of terms of a sum: the given one, or 0 if that is negative.
func (a *algebra) length(n poly.Frac) poly.Frac {
	clipped := exprtree.New(exprtree.Max, a.formula(n), exprtree.Int(0))
	key := clipped.String()
	if _, known := a.isLength[key]; !known {
		a.isLength[key] = !slices.ContainsFunc(exprtree.Free(clipped), isBound) && a.isZero(exprtree.Minus(clipped, a.formula(n)))
	}
	if a.isLength[key] {
		return n
	}
	return a.atom(clipped)
}

// linear applies a binder to a monomial. Only a finite sum is cut into the terms of its coefficient, or keeps letters inside.
func (a *algebra) linear(p polynomial, index string, over func(node) node, isFinite bool) polynomial {
	w, coef := p.terms[0].word, p.terms[0].coef
	varies := func(id byte) bool { return a.letters[id].formula.Uses(index) }
	from, to := max(slices.IndexFunc([]byte(w), varies), 0), len(w)
	for to > 0 && !varies(w[to-1]) {
		to--
	}
	if !isFinite {
		if to > 0 {
			unable("a matrix varies under an integral, a limit or a series")
		}
		return p.with(monomial{w, a.atom(over(a.formula(coef)))})
	}
	total := p.with()
	for _, part := range a.separated(coef, index) {
		var sum word
		switch {
		case to > 0:
			inside := a.scale(part.varying, a.ofWord(w[from:to]))
			sum, _ = a.letterPair(over(a.written(inside)), over(a.written(a.mirrored(inside))), inside.rows, inside.cols)
		case part.varying.Sub(one).IsZero():
			ends := over(nil).Args()[1:]
			part.fixed = a.times(part.fixed, a.length(a.scalar(ends[1]).Sub(a.scalar(ends[0])).Add(one)))
		default:
			part.fixed = a.times(part.fixed, a.atom(over(a.formula(part.varying))))
		}
		total = a.add(total, p.with(monomial{w[:from] + sum + w[to:], part.fixed}))
	}
	return a.reduce(total)
}

// A separation is a product of a coefficient that depends on an index and one that does not.
type separation struct{ fixed, varying poly.Frac }

// separated cuts a coefficient into such products.
func (a *algebra) separated(f poly.Frac, index string) (parts []separation) {
	varies := func(v poly.Var) bool { return a.atoms[v].scalar.Uses(index) }
	put := func(s *separation, factor poly.Frac) {
		if slices.ContainsFunc(factor.Vars(), varies) {
			s.varying = a.times(s.varying, factor)
		} else {
			s.fixed = a.times(s.fixed, factor)
		}
	}
	below := separation{one, one}
	for _, d := range f.Den() {
		put(&below, a.raised(d.Base.Frac().Inv(), d.Exp))
	}
	for c, powers := range f.Num().Terms() {
		part := below
		put(&part, c.Frac())
		for _, x := range powers {
			put(&part, x.Var.Poly().Pow(x.Exp).Frac())
		}
		parts = append(parts, part)
	}
	return parts
}
