package term

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// isScalar reports whether no matrix or vector occurs in e.
func (r *reader) isScalar(e node) bool {
	for part := range e.All() {
		isNamed := part.Op() == exprtree.Index || part.Op() == exprtree.Apply
		if function.MatrixOperatorOf(part) != "" || r.isEntry(part) || isNamed && r.sortOf(part.Name()) != sorts.Real {
			return false
		}
	}
	return !slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return r.sortOf(name) != sorts.Real })
}

func (r *reader) read(e node) *Term {
	if e.Op() == exprtree.Opaque {
		r.unable("nothing is known of %v, not even its size", e)
	}
	if r.isScalar(e) && !e.Has(exprtree.Sum, exprtree.Opaque) { // a sum of scalars may be a part of a sum of vectors
		r.scalarProvisos(e)
		return Of(e)
	}
	if o := function.MatrixOperatorOf(e); o != "" {
		return r.operator(o, e)
	}
	switch op := e.Op(); {
	case r.isEntry(e):
		return r.entry(e)
	case (op == exprtree.Symbol || op == exprtree.Index || op == exprtree.Apply) && r.sortOf(e.Name()) != sorts.Real:
		return r.named(e)
	case op == exprtree.Neg:
		return r.read(e.Arg(0)).Negated()
	case op == exprtree.Add:
		return r.sum(e)
	case op == exprtree.Mul:
		return r.product(e)
	case op == exprtree.Div:
		return r.quotient(e)
	case op == exprtree.Pow:
		return r.power(e, e.Arg(0), e.Arg(1))
	case op == exprtree.Sqrt:
		return r.power(e, e.Arg(0), exprtree.Num(poly.Int(2).Inv()))
	case op == exprtree.Exp:
		return r.exponential(e)
	case op == exprtree.Abs:
		return r.bars(e)
	case op == exprtree.Diff:
		return r.derivative(e)
	case op.Binds():
		return r.binder(e)
	}
	return r.call(e, r.readAll(e.Args()))
}

func (r *reader) readAll(formulas []node) []*Term {
	terms := make([]*Term, len(formulas))
	for i, e := range formulas {
		if inspect.IsCondition(e) {
			r.unable("matrices stand in cases")
		}
		terms[i] = r.read(e)
	}
	return terms
}

func (r *reader) scalarProvisos(e node) {
	for part := range e.All() {
		switch part.Op() {
		case exprtree.Div:
			r.nonzero(part.Arg(1))
		case exprtree.Pow:
			if n, ok := part.Arg(1).Rat(); ok && n.IsInt() && n.Sign() < 0 {
				r.nonzero(part.Arg(0))
			} else if !ok || !n.IsInt() {
				r.provide(sorts.SidesDefined, part.Arg(0))
			}
		case exprtree.Log, exprtree.Sqrt, exprtree.Tan, exprtree.Gamma, exprtree.Factorial, exprtree.Call:
			r.provide(sorts.SidesDefined, part)
		}
	}
}

func (r *reader) nonzero(e node) {
	isPositive := func(c node) bool {
		least, ok := c.Arg(0).Rat()
		return ok && c.Arg(1).Same(e) && (c.Op() == exprtree.Less && least.Sign() >= 0 || c.Op() == exprtree.LessEq && least.Sign() > 0)
	}
	if !slices.ContainsFunc(r.stated.Relations(), isPositive) {
		r.provide(sorts.Relation{Condition: exprtree.New(exprtree.NotEqual, e, exprtree.Int(0))}, e)
	}
}

func (r *reader) sum(e node) *Term {
	terms := r.readAll(e.Args())
	model := terms[max(slices.IndexFunc(terms, func(t *Term) bool { return !t.IsScalar() }), 0)]
	for i := range terms {
		_, terms[i] = r.alike(e, model, terms[i])
	}
	return Sum(terms...)
}

// product multiplies factors in order. A run from a row to a column is a scalar, which may stand anywhere, as in A xᵀy.
func (r *reader) product(e node) *Term {
	var scalars, runs []*Term
	for _, factor := range r.readAll(e.Args()) {
		if last := len(runs) - 1; last >= 0 && !factor.Rows.IsOne() {
			if runs[last].Cols.IsOne() {
				r.misfit(e, "a column is multiplied by %s", kindOf(factor))
			}
			r.equate(e, runs[last].Cols, factor.Rows)
			runs, factor = runs[:last], Times(runs[last], factor)
		}
		if factor.IsScalar() {
			scalars = append(scalars, factor)
		} else {
			runs = append(runs, factor)
		}
	}
	for i := 1; i < len(runs); i++ {
		if !runs[i-1].Cols.IsOne() {
			r.misfit(e, "%s is multiplied by a row", kindOf(runs[i-1]))
		}
	}
	if len(runs) > 0 {
		scalars = append(scalars, Times(runs[0], runs[1:]...))
	}
	return Times(scalars[0], scalars[1:]...)
}

func (r *reader) quotient(e node) *Term {
	top, bottom := r.read(e.Arg(0)), r.read(e.Arg(1))
	if !bottom.IsScalar() && (!top.IsScalar() || kindOf(bottom) != "a matrix") {
		r.unable("%v divides by %s; write an inverse on the side where it belongs", e, kindOf(bottom))
	}
	return Times(top, r.inverse(e, e.Arg(1), bottom))
}

// square requires that a part of e is square.
func (r *reader) square(e node, t *Term) *Term {
	if t.Rows.IsOne() != t.Cols.IsOne() {
		r.misfit(e, "%s stands where a square matrix should", kindOf(t))
	}
	r.equate(e, t.Rows, t.Cols)
	return t
}

func (r *reader) inverse(e, base node, t *Term) *Term {
	switch r.square(e, t); {
	case t.IsScalar():
		r.nonzero(base)
	case t.Op == Identity, t.Op == Name && t.Variable.Is(sorts.Invertible, sorts.Orthogonal, sorts.PositiveDefinite):
	case base.Op() == exprtree.Symbol:
		r.provide(sorts.HasProperty{Name: base.Name(), Property: sorts.Invertible}, base)
	default:
		r.nonzero(function.Det.Of(base))
	}
	return t.Inverted()
}

func (r *reader) power(e, base, exponent node) *Term {
	t := r.read(base)
	n, isNumber := exponent.Rat()
	if isNumber && n.IsInt() && n.Sign() > 0 {
		if squared := r.squaredLength(t); squared != nil && n.Quo(poly.Int(2)).IsInt() {
			t, n = squared, n.Quo(poly.Int(2))
		}
	}
	switch {
	case t.IsScalar() && (!isNumber || !n.IsInt() || n.IsZero()):
		r.provide(sorts.SidesDefined, base)
		return r.call(exprtree.New(exprtree.Pow, base, exponent), []*Term{t, r.read(exponent)})
	case !r.isScalar(exponent):
		r.unable("%v has a matrix in its exponent", e)
	case !isNumber:
		return &Term{Op: Power, Rows: r.square(e, t).Rows, Cols: t.Rows, Args: []*Term{t}, Expr: exponent}
	case n.IsInt():
	case n.Den().Is(2) && t.Op == Name && t.Argument == nil && t.Variable.Is(sorts.PositiveDefinite):
		r.note("the root of a matrix is the positive definite one")
		t.Variable.Rooted, n = true, n.Num()
		t = &Term{Op: Root, Rows: t.Rows, Cols: t.Cols, Args: []*Term{t}}
	default:
		r.unable("of the fractional powers, only the square root of a matrix that is assumed positive definite is known")
	}
	if r.square(e, t); n.Sign() < 0 && t.Op == Root {
		t = t.Inverted()
	} else if n.Sign() < 0 {
		t = r.inverse(e, base, t)
	}
	switch n = n.Abs(); {
	case n.IsZero():
		return IdentityOf(t.Rows)
	case n.Is(1):
		return t
	}
	return &Term{Op: Power, Rows: t.Rows, Cols: t.Cols, Args: []*Term{t}, Expr: exprtree.Num(n)}
}

// squaredLength returns xᵀx for a column x, whose square means that, or for its length. Otherwise it returns nil.
func (r *reader) squaredLength(t *Term) *Term {
	switch {
	case t.Op == Call && t.Expr.Op() == exprtree.Sqrt: // only length makes this node
		return t.Args[0]
	case kindOf(t) == "a column":
		r.note("the square of a vector is read as its inner product with itself")
		r.doubt("the square of a vector may be taken entry by entry")
		return Times(t.Transposed(), t)
	}
	return nil
}

// call returns a function of scalars, or an unknown function of anything.
func (r *reader) call(e node, args []*Term) *Term {
	if len(args) > limits.MatrixSize {
		r.unable("%v has too many arguments", e)
	}
	placeholders := make([]node, len(args))
	for i, arg := range args {
		if placeholders[i] = Placeholder(i); arg.IsScalar() {
			continue
		}
		if e.Op() != exprtree.Apply {
			r.unable("%v is a function of %s", e, kindOf(arg))
		}
		r.doubt("the unknown function %s takes %s", e.Name(), kindOf(arg))
	}
	if e.Op() != exprtree.Exp && !inspect.IsUnknown(e) && e.Op() != exprtree.Pow && e.Op() != exprtree.Abs {
		r.provide(sorts.SidesDefined, e)
	}
	return Called(e.With(placeholders...), args...)
}

// under reads the body of a binder, whose variable gets a name that nothing else has.
func (r *reader) under(e node) (renamed node, body *Term) {
	name, inside := e.Name(), e.Arg(0)
	for slices.Contains(r.taken, name) {
		name = exprtree.Fresh(name+"'", r.whole)
	}
	if slices.ContainsFunc(e.Args()[1:], func(arg node) bool { return !r.isScalar(arg) }) || r.sortOf(e.Name()) != sorts.Real {
		r.unable("%v runs over matrices or vectors", e)
	}
	r.taken, r.bound, r.binders[name] = append(r.taken, name), append(r.bound, name), e
	body = r.read(inside.Subst(map[string]node{e.Name(): exprtree.Sym(name)}))
	r.bound = r.bound[:len(r.bound)-1]
	return exprtree.Named(e.Op(), name, append([]node{Placeholder(0)}, e.Args()[1:]...)...), body
}

func (r *reader) binder(e node) *Term {
	renamed, body := r.under(e)
	if e.Op() == exprtree.Product && !body.IsScalar() {
		r.unable("the order of the factors of %v is not stated", e)
	}
	return &Term{Op: Binder, Rows: body.Rows, Cols: body.Cols, Args: []*Term{body}, Expr: renamed}
}
