package entry

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
)

// An Expansion is a claim about matrices of known sizes, as claims about their entries.
type Expansion struct {
	Left, Right [][]*exprtree.Expr // Right is nil if the claim has one formula
	Domain      sorts.Domain       // with what the assumed equations say of the entries
	// IsExact says that the domain holds all that is assumed, and has no symbol but the claim's own.
	IsExact bool
}

// Expand writes out the entries of a claim that has no unknown size. The entry of A in row 1 and column 2 is the symbol r1c2_A.
// The error wraps ErrUndefined, or is the meter's, or says why the entries cannot be written out.
func Expand(meter *limits.Meter, c *term.Claim) (x Expansion, err error) {
	a := &arithmetic{meter: meter}
	ev := newEvaluator(a, symbols{a})
	x.Domain, x.IsExact = sorts.Domain{Integers: c.Domain.Integers}, len(c.Variables) == 0
	assume := func(op exprtree.Op, left, right grid) {
		for k, v := range left.entries() {
			if condition := exprtree.New(op, v.expr(), right.entries()[k].expr()); !v.expr().Same(condition.Arg(1)) || op != exprtree.Equal {
				x.Domain = x.Domain.With(sorts.Relation{Condition: condition})
			}
		}
	}
	err = limits.Attempt(func() {
		if x.Left = ev.evaluate(c.Left).formulas(); c.Right != nil {
			x.Right = ev.evaluate(c.Right).formulas()
		}
		for _, r := range c.Relations {
			if r.Op == exprtree.NotEqual && !r.Left.IsScalar() {
				x.IsExact = false
			} else {
				assume(r.Op, ev.evaluate(r.Left), ev.evaluate(r.Right))
			}
		}
	})
	return x, err
}

// symbols interprets each scalar as itself, and each entry of a matrix as a symbol.
type symbols struct{ *arithmetic }

func (symbols) length(*term.Size) int {
	fail(errNoRule, "a size is unknown")
	return 0
}

func (symbols) symbol(name string) value { return formula(exprtree.Sym(name)) }

func (s symbols) unknown(e node, args []grid) value {
	return s.node(e, joinedEntries(args)...)
}

func (s symbols) matrix(v *term.Variable, subscripts []value) grid {
	if len(subscripts) == 0 {
		return s.entries(v, s.symbol)
	}
	return s.entries(v, func(name string) value { return s.node(exprtree.Named(exprtree.Index, name), subscripts...) })
}

func (s symbols) curve(v *term.Variable, at value) grid {
	return s.entries(v, func(name string) value { return s.node(exprtree.Named(exprtree.Apply, name), at) })
}

func (symbols) root(*term.Variable, []value) grid {
	fail(errNoRule, "a matrix has a root")
	return nil
}

// entries names those of a variable, with the ties that a linear property makes.
func (s symbols) entries(v *term.Variable, entry func(name string) value) grid {
	if !v.Rows.IsNumber() || !v.Cols.IsNumber() {
		fail(errNoRule, "a size is unknown")
	}
	g := tabulate(len(v.Rows.Leaves()), len(v.Cols.Leaves()), func(i, j int) value {
		return entry(v.Part(i, j))
	})
	return s.shaped(v, g)
}

// shaped returns the matrix that has the upper triangle of g and the linear properties of a variable.
func (a *arithmetic) shaped(v *term.Variable, g grid) grid {
	isSkew := v.Is(sorts.SkewSymmetric)
	return tabulate(len(g), len(g[0]), func(i, j int) value {
		switch {
		case isSkew && (i == j || v.IsSymmetric()), v.Is(sorts.Diagonal) && i != j:
			return value{}
		case i > j && isSkew:
			return a.neg(g[j][i])
		case i > j && v.IsSymmetric():
			return g[j][i]
		}
		return g[i][j]
	})
}
