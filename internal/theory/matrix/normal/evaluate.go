package normal

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// boundScalar returns the coefficient of a formula that may hold the variables of the enclosing binders.
func (a *algebra) boundScalar(e node) poly.Frac { return a.scalar(e.Subst(a.bound)) }

// evaluate returns the normal form of a term. If its sums are averaged, they take their indices from the given slot on, and otherwise that is whole.
func (a *algebra) evaluate(t *term.Term, slot int) matrix {
	a.spend(1)
	switch t.Op {
	case term.Scalar:
		return ofScalar(a.boundScalar(t.Expr))
	case term.Name:
		return a.name(t)
	case term.Unit:
		return matrix{{a.unitVector(t)}}
	case term.Root:
		return matrix{{a.root(t.Args[0])}}
	case term.Identity:
		return identity(t.Rows.Leaves())
	case term.Zero:
		return zero(t.Rows.Leaves(), t.Cols.Leaves())
	case term.Add:
		total := a.evaluate(t.Args[0], slot)
		for _, arg := range t.Args[1:] {
			total = a.sum(total, a.evaluate(arg, slot))
		}
		return total
	case term.Scale:
		return a.scaled(a.evaluate(t.Args[0], slot).value(), a.evaluate(t.Args[1], after(slot, t.Args[0])))
	case term.Product:
		return a.product(a.evaluate(t.Args[0], slot), a.evaluate(t.Args[1], after(slot, t.Args[0])))
	case term.Transpose:
		m := a.evaluate(t.Args[0], slot)
		return tabulate(m.cols(), m.rows(), func(i, j int) polynomial { return a.transposed(m[j][i]) })
	case term.Trace:
		var total poly.Frac
		for i, row := range a.evaluate(t.Args[0], slot) {
			total = a.plus(total, a.trace(row[i]))
		}
		return ofScalar(total)
	case term.Blocks:
		parts := make([]matrix, len(t.Args))
		for i, arg := range t.Args {
			parts[i] = a.evaluate(arg, slot)
		}
		return term.Joined(parts, t.Width)
	case term.Inverse:
		return a.inverseOf(t.Args[0])
	case term.Det:
		return ofScalar(a.detOf(t.Args[0]))
	case term.Power:
		return a.power(t, slot)
	case term.Call:
		return ofScalar(a.call(t))
	case term.Binder:
		return a.binder(t, slot)
	case term.Derivative, term.Gradient:
		a.use("differentiation")
		d := a.differentiated(t)
		if indicesOf(d) > indicesOf(t) { // it would take the slots of its neighbours
			slot = whole
		}
		return a.evaluate(d, slot)
	}
	unable("exponentials, cross products and norms other than Euclid's are decided only in known sizes")
	return nil
}

func isSquare(t *term.Term) bool { return t.Rows.Same(t.Cols) }

// inverseOf inverts the square factors of a product one by one, since their product could not be cut again.
func (a *algebra) inverseOf(t *term.Term) matrix {
	switch {
	case t.Op == term.Product && isSquare(t.Args[0]):
		return a.product(a.inverseOf(t.Args[1]), a.inverseOf(t.Args[0]))
	case t.Op == term.Scale:
		return a.scaled(a.inverseOf(t.Args[0]).value(), a.inverseOf(t.Args[1]))
	case t.Op == term.Inverse:
		a.evaluate(t, whole)
		return a.evaluate(t.Args[0], whole)
	}
	return a.blockInverse(a.evaluate(t, whole))
}

func (a *algebra) detOf(t *term.Term) poly.Frac {
	switch {
	case t.Op == term.Product && isSquare(t.Args[0]):
		return a.times(a.detOf(t.Args[0]), a.detOf(t.Args[1]))
	case t.Op == term.Scale:
		return a.times(a.toSize(a.evaluate(t.Args[0], whole).value(), a.count(t.Rows)), a.detOf(t.Args[1]))
	case t.Op == term.Transpose:
		return a.detOf(t.Args[0])
	case t.Op == term.Inverse:
		return a.reciprocal(a.detOf(t.Args[0]))
	case t.Op == term.Power:
		return a.toSize(a.detOf(t.Args[0]), a.boundScalar(t.Expr))
	}
	return a.blockDet(a.evaluate(t, whole))
}

func (a *algebra) power(t *term.Term, slot int) matrix {
	base, exponent := t.Args[0], a.boundScalar(t.Expr)
	n, isWhole := smallWhole(exponent)
	if !isWhole {
		m := a.evaluate(base, whole)
		switch {
		case t.IsScalar():
			return ofScalar(a.toSize(m.value(), exponent))
		case len(m) > 1:
			unable("a matrix in blocks has a power that is not a small number")
		}
		return matrix{{a.symbolicPower(m[0][0], exponent)}}
	}
	if _, isNumber := t.Expr.Rat(); !isNumber { // indicesOf has not counted its factors
		slot = whole
	}
	if n < 0 {
		base, n = base.Inverted(), -n
	}
	total := identity(t.Rows.Leaves())
	for range n {
		total, slot = a.product(total, a.evaluate(base, slot)), after(slot, base)
	}
	return total
}

func (a *algebra) call(t *term.Term) poly.Frac {
	values, isScalar := map[string]node{}, true
	for i, arg := range t.Args {
		m := a.evaluate(arg, whole)
		if len(m.blocks()) > 1 {
			unable("a function takes a matrix in blocks")
		}
		if values[term.Placeholder(i).Name()] = a.formula(m.value()); !arg.IsScalar() {
			values[term.Placeholder(i).Name()], isScalar = a.written(m[0][0]), false
		}
	}
	if !isScalar {
		return a.matrixAtom(a.meant(t.Expr.Subst(values)), nil)
	}
	if t.Expr.Op() == exprtree.Sqrt { // of a squared length
		if fact := nonnegative(values[term.Placeholder(0).Name()]); len(a.bound) == 0 {
			a.facts = append(a.facts, fact...)
		}
	}
	return a.scalar(t.Expr.Subst(values))
}
