package term

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

func (r *reader) operator(o function.MatrixOperator, e node) *Term {
	switch o {
	case function.Matrix:
		return r.blocks(e)
	case function.Gradient:
		return r.gradient(e)
	case function.Row:
		r.unable("a row stands outside a matrix")
	}
	x := r.read(e.Arg(0))
	switch o {
	case function.Transpose:
		return x.Transposed()
	case function.Entry:
		return r.entryOf(e, x)
	case function.Det:
		return r.square(e, x).Reduced(Det)
	case function.Trace:
		return r.square(e, x).Reduced(Trace)
	case function.Inner:
		return r.inner(r.alike(e, x, r.read(e.Arg(1))))
	case function.Cross:
		x, y := r.alike(e, x, r.read(e.Arg(1)))
		if !x.Cols.IsOne() || unify(x.Rows, numberOf(3)) != fits {
			r.unable("the cross product %v is not one of two columns with three entries", e)
		}
		return &Term{Op: Cross, Rows: x.Rows, Cols: One, Args: []*Term{x, y}}
	case function.Frobenius:
		return r.length(x)
	case function.AnyNorm:
		r.note("a norm without a subscript is read as the Euclidean one")
		r.doubt("the document does not say which norm is meant")
	}
	switch isEuclid := len(e.Args()) == 1 || e.Arg(1).Is(2); {
	case kindOf(x) == "a matrix":
		r.unable("of the norms of a matrix, only Frobenius's is known")
	case isEuclid:
		return r.length(x)
	case !e.Arg(1).Is(1) && e.Arg(1).Op() != exprtree.Infinity:
		r.unable("of the norms of a vector, only those for 1, 2 and infinity are known")
	}
	return &Term{Op: Norm, Rows: One, Cols: One, Args: []*Term{x}, Expr: e.Arg(1)}
}

// inner returns the sum of the products of corresponding entries.
func (r *reader) inner(x, y *Term) *Term {
	if r.whole.Has(exprtree.Imaginary) {
		r.unable("an inner product or a norm may conjugate complex entries")
	}
	if x.Cols.IsOne() {
		return Times(x.Transposed(), y)
	}
	return Times(x.Transposed(), y).Reduced(Trace)
}

func (r *reader) length(x *Term) *Term {
	return Called(exprtree.New(exprtree.Sqrt, Placeholder(0)), r.inner(x, x))
}

func (r *reader) exponential(e node) *Term {
	x := r.read(e.Arg(0))
	if kindOf(x) != "a matrix" {
		return r.call(e, []*Term{x})
	}
	r.note("the exponential of a matrix is its power series, and is not taken entry by entry")
	return &Term{Op: Exp, Rows: r.square(e, x).Rows, Cols: x.Cols, Args: []*Term{x}}
}

// bars reads |x|: the absolute value of a scalar, the length of a vector, or the determinant of a matrix.
func (r *reader) bars(e node) *Term {
	x := r.read(e.Arg(0))
	switch kindOf(x) {
	case "a scalar":
		return r.call(e, []*Term{x})
	case "a matrix":
		r.note("bars around a matrix are read as its determinant")
		return r.square(e, x).Reduced(Det)
	}
	return r.length(x)
}

// blocks reads a matrix that is written out. Beside a block, 0 is the zero of whatever size fits.
func (r *reader) blocks(e node) *Term {
	t := &Term{Op: Blocks, Width: len(e.Arg(0).Args())}
	if max(t.Width, len(e.Args())) > limits.MatrixSize {
		r.unable("a matrix has more than %d rows or columns", limits.MatrixSize)
	}
	for _, row := range e.Args() {
		t.Args = append(t.Args, r.readAll(row.Args())...)
	}
	isZero := func(entry *Term) bool { return entry.Op == Scalar && entry.Expr.Is(0) }
	hasBlock := slices.ContainsFunc(t.Args, func(entry *Term) bool { return !entry.IsScalar() })
	isOpen := hasBlock || !slices.ContainsFunc(t.Args, func(entry *Term) bool { return !isZero(entry) })
	heights, widths := make([]*Size, len(e.Args())), make([]*Size, t.Width)
	for k, entry := range t.Args {
		if isOpen && isZero(entry) {
			entry = ZeroOf(r.size("", ""), r.size("", ""))
			t.Args[k] = entry
		}
		if k%t.Width == 0 {
			heights[k/t.Width] = entry.Rows
		}
		if k < t.Width {
			widths[k] = entry.Cols
		}
		r.equate(e, heights[k/t.Width], entry.Rows)
		r.equate(e, widths[k%t.Width], entry.Cols)
	}
	t.Rows, t.Cols = sumOf(heights...), sumOf(widths...)
	return t
}

func (r *reader) derivative(e node) *Term {
	body, order, point := e.Arg(0), e.Arg(1), e.Arg(2)
	count, _ := order.Rat()
	n, isWhole := count.Int()
	if !isWhole || n < 1 || n > maxOrder {
		r.unable("the order of %v is not from 1 to %d", e, maxOrder)
	}
	isBare := body.Op() == exprtree.Apply && len(body.Args()) == 1 && body.Arg(0).Same(exprtree.Sym(e.Name()))
	at := r.read(point)
	r.doubtConstant(body, e.Name())
	switch {
	case !at.IsScalar() && point.Same(exprtree.Sym(e.Name())) && at.Op == Name:
		t := r.read(body)
		for range n {
			t = r.differentiated(e, t, at, r.Layout)
		}
		return t
	case !at.IsScalar():
		r.unable("%v is taken at a point that is not its variable", e)
	case isBare && r.sortOf(body.Name()) == sorts.Real:
		return Called(e.With(body, order, Placeholder(0)), at)
	case isBare:
		t := r.named(body.With(point))
		t.Order = n
		return t
	}
	renamed, inside := r.under(e)
	return &Term{Op: Derivative, Rows: inside.Rows, Cols: inside.Cols, Args: []*Term{inside}, Expr: renamed, Order: n}
}

// doubtConstant notes a derivative whose letters are hardly all constants: it does not show its variable, or the claim has a letter under a dot.
func (r *reader) doubtConstant(body node, variable string) {
	isDotted := func(name string) bool {
		_, styles := vocabulary.Undecorated(name)
		return slices.Contains(styles, "dot") || slices.Contains(styles, "ddot")
	}
	if len(exprtree.Free(body)) > 0 && !body.Uses(variable) || slices.ContainsFunc(r.taken, isDotted) {
		r.doubt("%v may depend on %s in a way that it does not show", body, variable)
	}
}

// maxOrder bounds the order of a derivative, with which the product rule doubles its terms.
const maxOrder = 4

// differentiated returns the derivative of a scalar by a vector or a matrix, or of a vector by a vector.
func (r *reader) differentiated(e node, f, x *Term, layout Layout) *Term {
	if x.Variable.IsSymmetric() {
		r.doubt("a derivative by a symmetric matrix may or may not keep it symmetric")
	}
	if kindOf(f) == "a row" {
		f = f.Transposed()
	}
	t := &Term{Op: Gradient, Rows: x.Rows, Cols: x.Cols, Args: []*Term{f, x}}
	if !f.IsScalar() {
		if t.Cols = f.Rows; !f.Cols.IsOne() || !x.Cols.IsOne() {
			r.unable("%v has more than two indices", e)
		}
	}
	if layout != Denominator {
		return t.Transposed()
	}
	return t
}

// gradient reads ∇ₓf. With no x, it is by the one vector in f, or else by the coordinates x, y and z.
func (r *reader) gradient(e node) *Term {
	body := e.Arg(0)
	variables := slices.DeleteFunc(exprtree.Free(body), func(name string) bool { return r.sortOf(name) != sorts.Vector })
	r.hasHessian = r.hasHessian || function.MatrixOperatorOf(body) == function.Gradient
	switch {
	case len(e.Args()) == 2 && e.Arg(1).Op() == exprtree.Symbol:
		variables = []string{e.Arg(1).Name()}
	case len(e.Args()) == 2:
		r.unable("%v is not taken by a symbol", e)
	case r.isScalar(body):
		return r.byCoordinates(body)
	case len(variables) != 1:
		r.unable("the variable of %v is not stated", e)
	}
	x := r.read(exprtree.Sym(variables[0]))
	r.doubtConstant(body, variables[0])
	if x.Op != Name {
		return r.read(exprtree.Named(exprtree.Diff, variables[0], body, exprtree.Int(1), exprtree.Sym(variables[0])))
	}
	f := r.read(body)
	if f.IsScalar() && (r.Layout != RowGradient || !x.Cols.IsOne()) {
		return r.differentiated(e, f, x, Denominator)
	}
	return r.differentiated(e, f, x, r.Layout)
}

// byCoordinates returns the gradient of a scalar field in x, y and z. It is a field in the plane if the claim shows no third coordinate.
func (r *reader) byCoordinates(f node) *Term {
	coordinates := []string{"x", "y", "z"}
	if !slices.ContainsFunc(coordinates, f.Uses) {
		r.unable("the variables of the gradient of %v are not stated", f)
	}
	hasThreeRows := false
	for part := range r.whole.All() {
		hasThreeRows = hasThreeRows || function.MatrixOperatorOf(part) != "" && len(part.Args()) == 3
	}
	if !r.whole.Uses("z") && !r.hasAxes() && !hasThreeRows {
		coordinates = coordinates[:2]
	}
	r.note("the gradient is taken by x, y and any z")
	t := &Term{Op: Blocks, Rows: numberOf(len(coordinates)), Cols: One, Width: 1}
	for _, name := range coordinates {
		t.Args = append(t.Args, Of(exprtree.Named(exprtree.Diff, name, f, exprtree.Int(1), exprtree.Sym(name))))
	}
	return t
}

func (r *reader) hasAxes() bool {
	return slices.ContainsFunc(r.taken, func(name string) bool { return Axis(name, r.whole) >= 0 })
}
