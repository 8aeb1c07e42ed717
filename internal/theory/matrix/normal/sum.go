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
	if !isFixedSum(t) {
		return a.takenWhole(t, ends)
	}
	a.use("linearity of sums")
	first, last := a.scalar(ends[0]), a.scalar(ends[1])
	total := zero(t.Rows.Leaves(), t.Cols.Leaves())
	takeOut := func(from poly.Frac, n int) {
		for k := range n {
			total = a.sum(total, a.with(t, a.formula(from.Add(integer(k))), slot))
		}
	}
	if n, ok := smallWhole(last.Sub(first).Add(one)); ok {
		takeOut(first, max(n, 0))
		return total
	}
	// The terms that only some of the claim's sums have are taken out, so that all have one range.
	below, above := excess(a.highestFirst, numberIn(first)), excess(numberIn(last), a.lowestLast)
	if rest := last.Sub(first).Add(integer(1 - below - above)); below+above > 0 && a.length(rest).Sub(rest).IsZero() {
		takeOut(first, below)
		takeOut(last.Sub(integer(above-1)), above)
		first, last = first.Add(integer(below)), last.Sub(integer(above))
		ends = []node{a.formula(first), a.formula(last)}
	}
	if slot != whole && slot < len(a.slots) && !slices.ContainsFunc(exprtree.Free(ends...), isBound) {
		return a.sum(total, a.scaled(a.length(last.Sub(first).Add(one)), a.with(t, a.drawnIndex(ends, slot), slot+1)))
	}
	return a.sum(total, a.takenWhole(t, ends))
}

// numberIn returns the constant term of a polynomial.
func numberIn(f poly.Frac) poly.Rat {
	for c, powers := range f.Num().Terms() {
		if len(powers) == 0 && len(f.Den()) == 0 {
			return c
		}
	}
	return poly.Rat{}
}

// excess returns x − y if that is a few terms, and else 0.
func excess(x, y poly.Rat) int {
	const few = 3
	if n, ok := x.Sub(y).Int(); ok && n > 0 && n <= few {
		return n
	}
	return 0
}

// surveyBounds finds the range that the sums of a claim share.
func (a *algebra) surveyBounds(sides []*term.Term) {
	var firsts, lasts []poly.Rat
	term.Sum(sides...).Any(func(t *term.Term) bool {
		if isFixedSum(t) && len(exprtree.Free(t.Expr.Arg(2))) > 0 {
			if lasts = append(lasts, numberIn(a.scalar(t.Expr.Arg(2)))); len(exprtree.Free(t.Expr.Arg(1))) == 0 {
				firsts = append(firsts, numberIn(a.scalar(t.Expr.Arg(1))))
			}
		}
		return false
	})
	if len(firsts) > 0 {
		a.highestFirst, a.lowestLast = slices.MaxFunc(firsts, poly.Rat.Cmp), slices.MinFunc(lasts, poly.Rat.Cmp)
	}
}

// indexOf returns the first name for the variable of a binder that captures nothing. So equal sums are spelled alike, wherever they stand.
func (a *algebra) indexOf(t *term.Term) string {
	var inUse []string
	for name, value := range a.bound {
		if variesWith(t, name) {
			inUse = append(inUse, exprtree.Free(value)...)
		}
	}
	for n := 0; ; n++ {
		if index := boundPrefix + strconv.Itoa(n); !slices.Contains(inUse, index) {
			return index
		}
	}
}

// takenWhole applies a binder to each term of its body.
func (a *algebra) takenWhole(t *term.Term, ends []node) matrix {
	isFinite := isFixedSum(t)
	index, outer := a.indexOf(t), a.indices
	defer func() { a.indices = outer }()
	if a.indices = slices.DeleteFunc(slices.Clone(outer), func(name string) bool { return name == index }); isFinite {
		a.indices = append(a.indices, index)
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

// drawnPrefix starts the names of the indices that are drawn.
const drawnPrefix = boundPrefix + "r"

// drawnIndex returns the symbol of the index that a slot draws from a range.
func (a *algebra) drawnIndex(ends []node, slot int) node {
	a.isAverage = true
	text := exprtree.New(exprtree.Add, ends...).String()
	if !slices.Contains(a.ranges, text) {
		a.ranges = append(a.ranges, text)
	}
	return exprtree.Sym(drawnPrefix + strconv.Itoa(slices.Index(a.ranges, text)) + "s" + strconv.Itoa(a.slots[slot]))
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
