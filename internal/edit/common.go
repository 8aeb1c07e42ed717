package edit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

func negated(e node) node {
	if e.Op() == exprtree.Neg {
		return e.Arg(0)
	}
	return exprtree.New(exprtree.Neg, e)
}

// replacement returns the change of one small node to another, shown in its context.
func (c *Catalog) replacement(kind Kind, at Path, to node) Change {
	if len(at) == 0 {
		return Change{kind, at, to, "replace", 0}
	}
	return Change{kind, at, to, "change " + at.In(c.Root).String() + " to " + to.String() + " in", c.context(at)}
}

// common lists the wrong signs, the terms and factors too many, the numbers that are off by one, and the wrong letters.
func (c *Catalog) common(s site) {
	e, parent, at := s.e, s.parent, s.at
	offer := func(k Kind, to node, action string, shown int) {
		c.Common = append(c.Common, Change{k, at, to, action, shown})
	}
	here, around := len(at), c.context(at)
	above, index := s.under()
	switch {
	case above == exprtree.Add && (parent != nil || e.Op() != exprtree.Add):
		c.Terms = append(c.Terms, at)
		if bare := negated(e); parent != nil && (len(e.Args()) == 0 || len(bare.Args()) == 0) { // alone, it would not show which one is meant
			offer(Flip, bare, "flip the sign of "+e.String()+" in", around)
			offer(Drop, nil, "drop the term "+e.String()+" from", around)
		} else if offer(Flip, bare, "flip the sign of", here); parent != nil {
			offer(Drop, nil, "drop the term", here)
		}
	case above == exprtree.Exp || above == exprtree.Pow && index == 1:
		offer(Flip, negated(e), "flip the sign of the exponent in", here-1)
	case above == exprtree.Mul || above == exprtree.Div:
		offer(Drop, nil, "drop the factor "+e.String()+" from", around)
	case parent == nil:
		offer(Flip, negated(e), "flip the sign of", here)
	}
	counts := parent != nil && sorts.RoleOf(parent, index) != 0
	for _, step := range []int{1, -1} {
		to, isTerm := moved(e, step, counts, s.scope), parent != nil && (above == exprtree.Add || above == exprtree.Neg)
		switch {
		case to == nil:
		case isTerm && (to.Is(0) || to.Op() == exprtree.Add): // the term is dropped, or the constant of the sum moves, instead
		case to.Is(1) && (above == exprtree.Mul || above == exprtree.Div && index == 1): // the factor is dropped instead
		case to.Is(1) && above == exprtree.Pow && index == 1:
			c.Common = append(c.Common, Change{Move, at[:here-1], parent.Arg(0), "drop the exponent of", here - 1})
		default:
			c.Common = append(c.Common, c.replacement(Move, at, to))
		}
	}
	if e.Op() == exprtree.Number {
		c.Numbers = append(c.Numbers, at)
	}
	if e.Op() == exprtree.Symbol {
		for _, other := range s.scope {
			if other.name != e.Name() {
				c.Common = append(c.Common, c.replacement(Swap, at, exprtree.Sym(other.name)))
			}
		}
	}
}

// context returns the length of the path to the nearest node above that shows where a small change is made.
func (c *Catalog) context(at Path) int {
	n := max(len(at)-1, 0)
	for ; n > 0; n-- {
		e, parent := at[:n].In(c.Root), at[:n-1].In(c.Root)
		inExponent := parent.Op() == exprtree.Exp || parent.Op() == exprtree.Neg && n > 1 && at[:n-2].In(c.Root).Op() == exprtree.Exp
		if e.Op() != exprtree.Neg && !sorts.RoleOf(parent, at[n-1]).Has(sorts.Defaulting) && !inExponent {
			break
		}
	}
	return n
}

// moved returns e plus a step, if e is a whole number, an integer symbol, or a sum of such with no constant of its own to move.
func moved(e node, step int, counts bool, scope []symbol) node {
	if x, _ := e.Rat(); e.Op() == exprtree.Number && x.IsInt() {
		if x = x.Add(poly.Int(step)); x.Sign() >= 0 || counts {
			return exprtree.Num(x)
		}
		return nil
	}
	isInteger := func(term node) bool {
		return term.Op() == exprtree.Symbol && slices.Contains(scope, symbol{term.Name(), true})
	}
	isNumber := func(term node) bool { _, ok := term.Rat(); return ok }
	switch {
	case e.Op() == exprtree.Add && !slices.ContainsFunc(e.Args(), isNumber) && (counts || slices.ContainsFunc(e.Args(), isInteger)):
		return exprtree.New(exprtree.Add, append(slices.Clone(e.Args()), exprtree.Int(step))...)
	case isInteger(e) || counts && e.Op() != exprtree.Add && e.Op() != exprtree.Infinity && !isNumber(e):
		return exprtree.New(exprtree.Add, e, exprtree.Int(step))
	}
	return nil
}
