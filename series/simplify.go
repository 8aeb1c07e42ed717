package series

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax"
	"example.org/verify/poly"
)

// A Simplification is a formula as a person would write it.
type Simplification struct {
	Formula *exprtree.Expr
	Added   []string // the conditions under which it and the original have a value
	Special []string // the value of the original where only it has one, such as "where r = 1 it is n + 1"
}

// Simplify works out e. The result is read back and compared with e in every
// region. Where one formula does not serve them all, it has cases; a degenerate
// value of the reals is stated apart.
//
// The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
func (d Domain) Simplify(ctx context.Context, e *exprtree.Expr) (out Simplification, err error) {
	defer settle(&err)
	for _, t := range exprtree.Free(e) {
		if takenAt(e, t) {
			d.Conditions, out.Added = append(slices.Clip(d.Conditions), exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(t))), append(out.Added, t+" > 0")
		}
	}
	p := d.problem(ctx, e)
	leaves, forms := p.formsOf(e)
	var answers []node
	chosen := map[*scope]node{}
	general := slices.DeleteFunc(slices.Clone(leaves), func(l leaf) bool { return !l.hasValue() })
	slices.SortStableFunc(general, func(a, b leaf) int { return b.dimension() - a.dimension() })
	for _, l := range general {
		serves := func(answer node) bool { return p.agree(l.region, e, forms[l.scope], answer) }
		at := slices.IndexFunc(answers, serves)
		if at < 0 && len(answers) > 0 && l.onBoundary() {
			out.Special = append(out.Special, "where "+strings.Join(p.whole.words(l.path), " and ")+" it is "+syntax.Plain(l.tree(forms[l.scope])))
			leaves[slices.IndexFunc(leaves, func(same leaf) bool { return same.scope == l.scope })].signal = undefined{mild: true}
			continue
		}
		if at < 0 {
			candidates := p.spellings(l.region, forms[l.scope])
			if at = slices.IndexFunc(candidates, serves); at < 0 {
				panic(unable{"its normal form cannot be written down"})
			}
			answers, at = append(answers, candidates[at]), len(answers)
		}
		chosen[l.scope] = answers[at]
	}
	out.Formula, out.Added = p.piecewise(leaves, answers, chosen), append(out.Added, p.added(leaves)...)
	if closed, ok := p.closedForm(general[0].region, e, forms[general[0].scope]); ok {
		out.Formula = closed
	}
	p.degenerate(general[0].region, e, &out)
	return out, nil
}

// onBoundary reports whether the region lies where a function of the reals is 0.
func (g region) onBoundary() bool {
	return slices.ContainsFunc(g.path, func(c constraint) bool { return c.signs == nought })
}

// formsOf returns the regions of e, with its form in the scope of each in which it has a value. There is at least one.
func (p *problem) formsOf(e node) (leaves []leaf, forms map[*scope]form) {
	forms = map[*scope]form{}
	p.explore(p.whole, func(g region, env *environment) {
		f := g.eval(e, env)
		if g.algebraicallyZero(f) {
			f = nil
		}
		forms[g.scope] = f
	}, func(l leaf) {
		if leaves = append(leaves, l); l.isOpen() {
			panic(l.signal)
		}
	})
	if u, none := valueless(leaves); none {
		panic(u)
	}
	if len(forms) == 0 {
		panic(halt{ErrContradiction})
	}
	return leaves, forms
}

// degenerate adds a condition for each divisor of the answer, and says what e is where that is 0.
func (p *problem) degenerate(g region, e node, out *Simplification) {
	p.ledger = ledger{}
	if g.pinned || try(func() { g.eval(out.Formula, p.environment(g.values)) }) != nil {
		return
	}
	for _, proviso := range p.ledger.provisos {
		out.Added = add(out.Added, proviso)
	}
	for _, f := range (leaf{region: g, ledger: p.ledger}).divisors() {
		condition := g.nonzero(f)
		if slices.Contains(out.Added, condition) {
			continue
		}
		out.Added = append(out.Added, condition)
		_ = p.limited(p.Budget/16, func() { // the special value is a courtesy
			try(func() {
				for _, pin := range g.zeros(f) {
					at, ok := g.settled(pin)
					if env := p.environment(at.values); ok && p.admits(at.scope, env) {
						out.Special = append(out.Special, "where "+syntax.Plain(g.tree(g.variable(pin.v)))+" = "+syntax.Plain(g.tree(pin.value))+
							" it is "+syntax.Plain(at.tree(at.eval(e, env))))
					}
				}
			})
		})
	}
}

// closedForm looks for a hypergeometric term that equals e, whose form f holds a sum with its
// bound in the summand. A recurrence of the first order suggests the term, and Compare proves it.
func (p *problem) closedForm(g region, e node, f form) (closed node, ok bool) {
	const start = 4 // past the least value, where a recurrence has settled
	for _, v := range g.variables() {
		lo, _ := g.bounds(g.facts, v.Poly())
		if !lo.finite || !slices.ContainsFunc(slices.Collect(f.factors()), func(x factor) bool { return x.kind == generator && x.body.has(v) }) {
			continue
		}
		first := plus(lo.at.Poly(), start)
		in := g
		in.scope = g.assuming(plus(v.Poly().Sub(first), -1))
		_ = p.limited(p.Budget/8, func() { // without it the sum stands
			try(func() {
				if ratio, found := in.combination(f, []form{in.eval(e, p.environment(in.earlier(v, 1)))}); found {
					product := in.multiplyOver(plus(first, 1), v.Poly(), func(s *scope, k poly.Poly) form { return s.at(s.frac(ratio[0]), v, s.poly(k)) })
					closed = in.tree(in.mul(g.eval(e, p.environment(g.with(binding{v, g.poly(first)}).values)), product))
				}
			})
		})
		if closed != nil {
			found, err := p.Compare(p.ctx, e, closed)
			return closed, err == nil && found.Outcome == Equal && len(found.Added) == 0
		}
	}
	return nil, false
}

// agree reports whether answer has the value of e throughout a region, in which e has the form f.
func (p *problem) agree(g region, e node, f form, answer node) (ok bool) {
	if try(func() { ok = g.isZero(g.sub(g.eval(answer, p.environment(g.values)), f)) }); ok {
		return true
	}
	c := &comparison{problem: p, left: e, right: answer}
	ok = true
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
