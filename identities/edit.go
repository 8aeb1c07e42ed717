package identities

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A path leads from the root of a tree to a node, by the indices of arguments.
type path []int

func (p path) in(e *exprtree.Expr) *exprtree.Expr {
	for _, i := range p {
		e = e.Arg(i)
	}
	return e
}

// shared returns the length of the path to the last node that lies on both.
func (p path) shared(q path) int {
	n := 0
	for n < len(p) && n < len(q) && p[n] == q[n] {
		n++
	}
	return n
}

// A kind is a sort of edit. Of two repairs, that with the earlier kinds is the likelier slip.
type kind uint8

const (
	flip kind = iota
	move
	swap
	drop
	rescale
)

// A change is an edit at its place.
type change struct {
	kind   kind
	at     path
	to     *exprtree.Expr // nil drops the node
	action string
	shown  int // the length of the path to the node that is shown before and after
}

// apply returns e with the changes made. None of them lies inside another.
func apply(e *exprtree.Expr, depth int, changes ...change) *exprtree.Expr {
	if len(changes) == 0 {
		return e
	}
	if len(changes[0].at) == depth {
		return changes[0].to
	}
	args := make([]*exprtree.Expr, 0, len(e.Args()))
	for i, arg := range e.Args() {
		var inside []change
		for _, c := range changes {
			if c.at[depth] == i {
				inside = append(inside, c)
			}
		}
		if arg = apply(arg, depth+1, inside...); arg != nil {
			args = append(args, arg)
		} else if e.Op() == exprtree.Div && i == 0 {
			args = append(args, exprtree.Int(1))
		}
	}
	switch {
	case len(args) == len(e.Args()):
		return e.With(args...)
	case e.Op() == exprtree.Div:
		return args[0]
	}
	return exprtree.Join(e.Op(), args...)
}

// edit returns a change to the formula e as it is reported.
func (c change) edit(e *exprtree.Expr) Edit {
	before := c.at[:c.shown].in(e)
	return Edit{c.action, before, apply(before, c.shown, c)}
}

// An editor lists the changes that can be made to a formula.
type editor struct {
	root    *exprtree.Expr
	changes []change
	terms   []path // whose coefficients can be solved for
	numbers []path // that can be tried with other values
}

// A symbol is a name in scope.
type symbol struct {
	name    string
	integer bool
}

func negated(e *exprtree.Expr) *exprtree.Expr {
	if e.Op() == exprtree.Neg {
		return e.Arg(0)
	}
	return exprtree.New(exprtree.Neg, e)
}

// visit lists the changes to e, which stands at the given place under parent, and to all below it.
func (ed *editor) visit(e, parent *exprtree.Expr, at path, scope []symbol) {
	offer := func(k kind, to *exprtree.Expr, action string, shown int) {
		ed.changes = append(ed.changes, change{k, at, to, action, shown})
	}
	here, around := len(at), ed.context(at)
	above, index := exprtree.Add, 0
	if parent != nil {
		above, index = parent.Op(), at[here-1]
	}
	switch {
	case above == exprtree.Add && (parent != nil || e.Op() != exprtree.Add):
		ed.terms = append(ed.terms, at)
		if bare := negated(e); parent != nil && (len(e.Args()) == 0 || len(bare.Args()) == 0) { // alone, it would not show which one is meant
			offer(flip, bare, "flip the sign of "+brief(e)+" in", around)
			offer(drop, nil, "drop the term "+brief(e)+" from", around)
		} else if offer(flip, bare, "flip the sign of", here); parent != nil {
			offer(drop, nil, "drop the term", here)
		}
	case above == exprtree.Exp || above == exprtree.Pow && index == 1:
		offer(flip, negated(e), "flip the sign of the exponent in", here-1)
	case above == exprtree.Mul || above == exprtree.Div:
		offer(drop, nil, "drop the factor "+brief(e)+" from", around)
	case parent == nil:
		offer(flip, negated(e), "flip the sign of", here)
	}
	counts := parent != nil && sorts.RoleOf(parent, index) != 0
	for _, step := range []int{1, -1} {
		to, isTerm := moved(e, step, counts, scope), parent != nil && (above == exprtree.Add || above == exprtree.Neg)
		switch {
		case to == nil:
		case isTerm && (to.Is(0) || to.Op() == exprtree.Add): // the term is dropped, or the constant of the sum moves, instead
		case to.Is(1) && (above == exprtree.Mul || above == exprtree.Div && index == 1): // the factor is dropped instead
		case to.Is(1) && above == exprtree.Pow && index == 1:
			ed.changes = append(ed.changes, change{move, at[:here-1], parent.Arg(0), "drop the exponent of", here - 1})
		default:
			offer(move, to, "change "+brief(e)+" to "+brief(to)+" in", around)
		}
	}
	if e.Op() == exprtree.Number && !counts && parent != nil {
		ed.numbers = append(ed.numbers, at)
	}
	if e.Op() == exprtree.Symbol {
		for _, other := range scope {
			if other.name != e.Name() {
				offer(swap, exprtree.Sym(other.name), "change "+e.Name()+" to "+other.name+" in", around)
			}
		}
	}
	for i, arg := range e.Args() {
		inner := scope
		if i == 0 && e.Op().Binds() {
			inner = append(slices.DeleteFunc(slices.Clone(scope), func(s symbol) bool { return s.name == e.Name() }),
				symbol{e.Name(), e.Op() == exprtree.Sum || e.Op() == exprtree.Product})
		}
		if e.Op() != exprtree.Opaque && (e.Op() != exprtree.Limit || i < 2) {
			ed.visit(arg, e, append(slices.Clip(at), i), inner)
		}
	}
}

// context returns the length of the path to the nearest node above that shows where a small change is made.
func (ed *editor) context(at path) int {
	n := max(len(at)-1, 0)
	for ; n > 0; n-- {
		e, parent := at[:n].in(ed.root), at[:n-1].in(ed.root)
		inExponent := parent.Op() == exprtree.Exp || parent.Op() == exprtree.Neg && n > 1 && at[:n-2].in(ed.root).Op() == exprtree.Exp
		if e.Op() != exprtree.Neg && !sorts.RoleOf(parent, at[n-1]).Has(sorts.Defaulting) && !inExponent {
			break
		}
	}
	return n
}

func brief(e *exprtree.Expr) string { return e.String() }

// moved returns e plus a step, if e is a whole number, an integer symbol, or a sum of such with no constant of its own to move.
func moved(e *exprtree.Expr, step int, counts bool, scope []symbol) *exprtree.Expr {
	if x, _ := e.Rat(); e.Op() == exprtree.Number && x.IsInt() {
		if x = x.Add(poly.Int(step)); x.Sign() >= 0 || counts {
			return exprtree.Num(x)
		}
		return nil
	}
	isInteger := func(term *exprtree.Expr) bool {
		return term.Op() == exprtree.Symbol && slices.Contains(scope, symbol{term.Name(), true})
	}
	isNumber := func(term *exprtree.Expr) bool { _, ok := term.Rat(); return ok }
	switch {
	case e.Op() == exprtree.Add && !slices.ContainsFunc(e.Args(), isNumber) && (counts || slices.ContainsFunc(e.Args(), isInteger)):
		return exprtree.New(exprtree.Add, append(slices.Clone(e.Args()), exprtree.Int(step))...)
	case isInteger(e) || counts && e.Op() != exprtree.Add && e.Op() != exprtree.Infinity && !isNumber(e):
		return exprtree.New(exprtree.Add, e, exprtree.Int(step))
	}
	return nil
}

// scaled returns a term with its coefficient multiplied by c.
func scaled(term *exprtree.Expr, c poly.Rat) *exprtree.Expr {
	own, above, below := dissect(term)
	c = c.Mul(own)
	lead := func(n poly.Rat, factors []*exprtree.Expr) *exprtree.Expr {
		if !n.Is(1) {
			factors = append([]*exprtree.Expr{exprtree.Num(n)}, factors...)
		}
		return exprtree.Join(exprtree.Mul, factors...)
	}
	e := lead(c.Abs().Num(), above)
	if len(below) > 0 || !c.IsInt() {
		e = exprtree.New(exprtree.Div, e, lead(c.Den(), below))
	}
	if c.Sign() < 0 {
		return negated(e)
	}
	return e
}

// dissect returns the number in a term, and its other factors above and below the bar.
func dissect(e *exprtree.Expr) (c poly.Rat, above, below []*exprtree.Expr) {
	if x, ok := e.Rat(); ok && !x.IsZero() {
		return x, nil, nil
	}
	switch c = poly.Int(1); e.Op() {
	case exprtree.Neg:
		c, above, below = dissect(e.Arg(0))
		return c.Neg(), above, below
	case exprtree.Div:
		c, above, below = dissect(e.Arg(0))
		d, under, over := dissect(e.Arg(1))
		return c.Quo(d), append(above, over...), append(below, under...)
	case exprtree.Mul:
		for _, factor := range e.Args() {
			d, over, under := dissect(factor)
			c, above, below = c.Mul(d), append(above, over...), append(below, under...)
		}
		return c, above, below
	}
	return c, []*exprtree.Expr{e}, nil
}
