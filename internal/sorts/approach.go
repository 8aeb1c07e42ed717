package sorts

import "example.org/verify/exprtree"

// An Approach says that a variable tends to a point, as "x -> 0" does. It gives O-terms and ∼ their meaning.
type Approach struct {
	Name  string
	Point *exprtree.Expr
	Side  int // 1 from above, −1 from below, and 0 from both sides or at ±∞
}

const tendsTo = "->"

func (Approach) hypothesis() {}

func (a Approach) String() string { return a.node().String() }

func (a Approach) node() *exprtree.Expr {
	return exprtree.Named(exprtree.Is, tendsTo, exprtree.Sym(a.Name), a.Point, exprtree.Int(a.Side))
}

func approachOf(c *exprtree.Expr) Approach {
	side, _ := c.Arg(2).Rat()
	return Approach{c.Arg(0).Name(), c.Arg(1), side.Sign()}
}
