package normal

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/matrix/term"
)

// differentiated returns a term with the value of a Derivative or a Gradient, and with neither at its top.
func (a *algebra) differentiated(t *term.Term) *term.Term {
	f := t.Args[0]
	if t.Op == term.Gradient {
		if x := t.Args[1]; !f.IsScalar() {
			return a.jacobian(f, x).Transposed()
		}
		return a.adjoint(f, term.Of(exprtree.Int(1)), t.Args[1])
	}
	for range t.Order {
		f = a.derivative(f, t.Expr.Name())
	}
	return substituted(f, map[string]node{t.Expr.Name(): t.Expr.Arg(2)})
}

// substituted puts values in for scalar symbols. No binder captures them, since each has a name of its own.
func substituted(t *term.Term, values map[string]node) *term.Term {
	changed := *t
	changed.Args, changed.Subscripts = nil, nil
	for _, arg := range t.Args {
		changed.Args = append(changed.Args, substituted(arg, values))
	}
	for _, subscript := range t.Subscripts {
		changed.Subscripts = append(changed.Subscripts, subscript.Subst(values))
	}
	if t.Expr != nil {
		changed.Expr = t.Expr.Subst(values)
	}
	if t.Argument != nil {
		changed.Argument = t.Argument.Subst(values)
	}
	return &changed
}

func variesWith(t *term.Term, name string) bool {
	uses := func(e node) bool { return e != nil && e.Uses(name) }
	return t.Any(func(part *term.Term) bool {
		return uses(part.Expr) || uses(part.Argument) || slices.ContainsFunc(part.Subscripts, uses)
	})
}

func dependsOn(t, x *term.Term) bool {
	return t.Any(func(part *term.Term) bool {
		return part.Variable == x.Variable && part.Subscripts == nil && part.Argument == nil
	})
}

func slope(e node, name string) node {
	return exprtree.Named(exprtree.Diff, name, e, exprtree.Int(1), exprtree.Sym(name))
}

// partial returns the derivative of a Call by one of its arguments.
func partial(t *term.Term, i int) *term.Term {
	if slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return !arg.IsScalar() }) {
		unable("an unknown function of a matrix is differentiated")
	}
	u, at := exprtree.Fresh("u", t.Expr), term.Placeholder(i)
	if f, ok := function.Of(t.Expr); ok && f.Derivative != nil && !f.Jumps {
		return term.Called(f.Derivative(at), t.Args...)
	}
	body := t.Expr.Subst(map[string]node{at.Name(): exprtree.Sym(u)})
	return term.Called(exprtree.Named(exprtree.Diff, u, body, exprtree.Int(1), at), t.Args...)
}

// unfolded returns a whole power as a product, and a derivative as its value. Any other term stays.
func (a *algebra) unfolded(t *term.Term) *term.Term {
	a.spend(8)
	switch t.Op {
	case term.Derivative, term.Gradient:
		return a.unfolded(a.differentiated(t))
	case term.Power:
		exponent, isNumber := t.Expr.Rat()
		n, isWhole := smallWhole(exponent.Frac())
		if !isNumber || !isWhole {
			unable("a power that is not a small number is differentiated")
		}
		return term.Times(t.Args[0], slices.Repeat(t.Args, n-1)...)
	}
	return t
}

func isFixedSum(t *term.Term) bool {
	return t.Op == term.Binder && t.Expr.Op() == exprtree.Sum && !t.Expr.Has(exprtree.Infinity)
}

// derivative returns that of a term by a scalar.
func (a *algebra) derivative(t *term.Term, name string) *term.Term {
	if !variesWith(t, name) {
		return term.ZeroOf(t.Rows, t.Cols)
	}
	t = a.unfolded(t)
	inner := make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		inner[i] = a.derivative(arg, name)
	}
	changed := *t
	switch changed.Args = inner; {
	case t.Op == term.Scalar:
		return term.Of(slope(t.Expr, name))
	case t.Op == term.Name && t.Argument != nil:
		if changed.Order++; t.Argument.Op() == exprtree.Symbol {
			return &changed
		}
		return term.Times(term.Of(slope(t.Argument, name)), &changed)
	case t.Op == term.Add, t.Op == term.Transpose, t.Op == term.Trace, t.Op == term.Blocks, t.Op == term.Zero, isFixedSum(t) && !t.Expr.Uses(name):
		return &changed
	case t.Op == term.Product, t.Op == term.Scale:
		return term.Sum(term.Times(inner[0], t.Args[1]), term.Times(t.Args[0], inner[1]))
	case t.Op == term.Inverse:
		return term.Times(t, inner[0], t).Negated()
	case t.Op == term.Det: // Jacobi's formula
		return term.Times(t, term.Times(a.auxiliaryInverse(t.Args[0]), inner[0]).Reduced(term.Trace))
	case t.Op == term.Call:
		for i := range inner {
			inner[i] = term.Times(partial(t, i), inner[i])
		}
		return term.Sum(inner...)
	}
	unable("a derivative of a matrix by %s has no rule", name)
	return nil
}

// auxiliaryInverse returns the inverse of a matrix whose determinant is differentiated. The proof then assumes that there is one.
func (a *algebra) auxiliaryInverse(t *term.Term) *term.Term {
	a.needsInverse = true
	return t.Inverted()
}

// adjoint returns the gradient by x of ⟨g, t⟩, with g held fixed.
func (a *algebra) adjoint(t, g, x *term.Term) *term.Term {
	if !dependsOn(t, x) {
		return term.ZeroOf(x.Rows, x.Cols)
	}
	t = a.unfolded(t)
	if t.Op == term.Name {
		return g
	}
	parts := []*term.Term{term.ZeroOf(x.Rows, x.Cols)}
	for i, arg := range t.Args {
		if dependsOn(arg, x) {
			parts = append(parts, a.adjoint(arg, a.pulledBack(t, g, i), x))
		}
	}
	if isFixedSum(t) {
		return t.With(term.Sum(parts...))
	}
	return term.Sum(parts...)
}

// pulledBack returns the h for which ⟨g, t⟩ changes by ⟨h, d⟩, to first order, when an argument of t changes by d.
func (a *algebra) pulledBack(t, g *term.Term, i int) *term.Term {
	switch first := t.Args[0]; {
	case t.Op == term.Add, isFixedSum(t):
		return g
	case t.Op == term.Transpose:
		return g.Transposed()
	case t.Op == term.Scale && i == 0:
		return term.Times(g.Transposed(), t.Args[1]).Reduced(term.Trace)
	case t.Op == term.Product && i == 0:
		return term.Times(g, t.Args[1].Transposed())
	case t.Op == term.Product, t.Op == term.Scale:
		return term.Times(first.Transposed(), g)
	case t.Op == term.Inverse:
		return term.Times(t.Transposed(), g, t.Transposed()).Negated()
	case t.Op == term.Trace:
		return term.Times(g, term.IdentityOf(first.Rows))
	case t.Op == term.Det:
		return term.Times(g, t, a.auxiliaryInverse(first).Transposed())
	case t.Op == term.Call:
		return term.Times(g, partial(t, i))
	}
	unable("a gradient has no rule")
	return nil
}

// jacobian returns the derivative of a column by the column x, with a row for each of its rows.
func (a *algebra) jacobian(v, x *term.Term) *term.Term {
	if !dependsOn(v, x) {
		return term.ZeroOf(v.Rows, x.Rows)
	}
	switch v = spread(a.unfolded(v)); {
	case v.Op == term.Name:
		return term.IdentityOf(x.Rows)
	case v.Op == term.Add:
		parts := make([]*term.Term, len(v.Args))
		for i, arg := range v.Args {
			parts[i] = a.jacobian(arg, x)
		}
		return term.Sum(parts...)
	case v.Op == term.Scale:
		gradient := a.adjoint(v.Args[0], term.Of(exprtree.Int(1)), x)
		return term.Sum(term.Times(v.Args[0], a.jacobian(v.Args[1], x)), term.Times(v.Args[1], gradient.Transposed()))
	case isFixedSum(v):
		return v.With(a.jacobian(v.Args[0], x))
	case v.Op == term.Product && !dependsOn(v.Args[0], x):
		return term.Times(v.Args[0], a.jacobian(v.Args[1], x))
	case v.Op == term.Product:
		return a.jacobian(applied(spread(a.unfolded(v.Args[0])), v.Args[1]), x)
	case v.Op == term.Zero:
		return term.ZeroOf(v.Rows, x.Rows)
	}
	unable("a Jacobian has no rule")
	return nil
}

// spread moves a transpose at the top of a term one level down, where it can.
func spread(t *term.Term) *term.Term {
	if t.Op != term.Transpose {
		return t
	}
	switch inner := t.Args[0]; inner.Op {
	case term.Transpose:
		return spread(inner.Args[0])
	case term.Product, term.Scale:
		return term.Times(inner.Args[1].Transposed(), inner.Args[0].Transposed())
	case term.Binder:
		return inner.With(inner.Args[0].Transposed())
	case term.Add:
		parts := make([]*term.Term, len(inner.Args))
		for i, arg := range inner.Args {
			parts[i] = arg.Transposed()
		}
		return term.Sum(parts...)
	}
	return t
}

// applied returns m·v with the top of m taken apart.
func applied(m, v *term.Term) *term.Term {
	switch m.Op {
	case term.Product, term.Scale:
		return term.Times(m.Args[0], term.Times(m.Args[1], v))
	case term.Add:
		parts := make([]*term.Term, len(m.Args))
		for i, arg := range m.Args {
			parts[i] = term.Times(arg, v)
		}
		return term.Sum(parts...)
	}
	unable("a Jacobian has no rule")
	return nil
}
