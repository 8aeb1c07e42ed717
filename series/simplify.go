package series

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/numeric"
)

// Simplify returns the normal form of e as a person would write it, and the
// conditions under which e has a value. The result is read back and compared with e
// in every region. Where one formula does not serve them all, it has cases.
//
// The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
func (d Domain) Simplify(ctx context.Context, e *exprtree.Expr) (formula *exprtree.Expr, added []string, err error) {
	defer settle(&err)
	p := d.problem(ctx, e)
	var leaves []leaf
	var forms []form
	var value form
	p.explore(p.whole, func(g region, env *environment) { value = g.eval(e, env) }, func(l leaf) {
		if l.isOpen() {
			panic(l.signal)
		}
		leaves, forms = append(leaves, l), append(forms, value)
	})
	if u, none := valueless(leaves); none {
		panic(u)
	}
	var order []int
	for i, l := range leaves {
		if l.hasValue() {
			order = append(order, i)
		}
	}
	if len(order) == 0 {
		return nil, nil, ErrContradiction
	}
	slices.SortStableFunc(order, func(i, j int) int { return leaves[j].dimension() - leaves[i].dimension() })
	var answers []node
	chosen := map[*scope]node{}
	for _, i := range order {
		g := leaves[i].region
		serves := func(answer node) bool { return p.agree(g, e, answer) }
		at := slices.IndexFunc(answers, serves)
		if at < 0 {
			candidates := p.spellings(g, e, forms[i])
			if at = slices.IndexFunc(candidates, serves); at < 0 {
				panic(unable{"its normal form cannot be written down"})
			}
			answers, at = append(answers, candidates[at]), len(answers)
		}
		chosen[g.scope] = answers[at]
	}
	return p.piecewise(leaves, answers, chosen), p.added(leaves), nil
}

// agree reports whether answer has the value of e throughout a region.
func (p *problem) agree(g region, e, answer node) bool {
	c := &comparison{problem: p, left: e, right: answer}
	ok := true
	p.explore(g, c.cancel, func(l leaf) {
		u, none := l.signal.(undefined)
		ok = ok && (l.signal == nil || none && u == atJump)
	})
	return ok
}

// piecewise joins the answers, of which the first is the most general, under the conditions of their leaves.
func (p *problem) piecewise(leaves []leaf, answers []node, chosen map[*scope]node) node {
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(l leaf) bool { return !l.hasValue() })
	var args []node
	for _, answer := range answers[1:] {
		for _, path := range cover(leaves, 0, func(l leaf) bool { return chosen[l.scope] == answer }) {
			var conditions []node
			for _, c := range p.essential(path) {
				conditions = append(conditions, p.whole.condition(c))
			}
			args = append(args, exprtree.Join(exprtree.And, conditions...), answer)
		}
	}
	if len(args) == 0 {
		return answers[0]
	}
	return exprtree.New(exprtree.Cases, append(args, answers[0])...)
}

// Round returns a formula without symbols to so many significant digits,
// correctly rounded. The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
func (d Domain) Round(ctx context.Context, e *exprtree.Expr, digits int) (text string, err error) {
	defer settle(&err)
	s := d.problem(ctx, e).whole.scope
	f := s.eval(e, nil)
	switch {
	case s.isZero(f):
		return "0", nil
	case !f.isConstant() || len(s.ledger.provisos) > 0:
		panic(unable{"it holds an unknown function"})
	case !s.isReal(f):
		panic(unable{"its value is not real"})
	}
	return numeric.Round(ctx, s.numericTree(f), digits)
}
