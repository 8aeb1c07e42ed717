package prover

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/prover/algebraic"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A Simplification is a formula as a person would write it.
type Simplification struct {
	Formula node
	Added   []sorts.Hypothesis // the conditions under which it and the original have a value
	Special []SpecialValue
}

// A SpecialValue is that of a formula where its simplification has none, or another.
type SpecialValue struct {
	Where sorts.Conjunction
	Value node
}

// Simplify works out e. The result is read back and compared with e in every
// region. Where one formula does not serve them all, it has cases; a degenerate
// value of the reals is stated apart.
//
// The error wraps ErrUndefined or ErrUnable, or is one that Compare returns.
func (pr Prover) Simplify(ctx context.Context, e *exprtree.Expr) (out Simplification, err error) {
	defer recoverError(&err)
	for _, t := range exprtree.Free(e) {
		if takenAt(e, t) {
			pr.Conditions, out.Added = append(slices.Clip(pr.Conditions), isPositive(t)), append(out.Added, sorts.Relation{Condition: isPositive(t)})
		}
	}
	p := pr.problem(ctx, e)
	leaves, forms := formsOf(p, e)
	var answers []node
	chosen := map[*scope.Scope]node{}
	general := mostGeneralFirst(leaves)
	for _, l := range general {
		serves := func(answer node) bool { return agree(p, l.Region, e, forms[l.Scope], answer) }
		at := slices.IndexFunc(answers, serves)
		if at < 0 && len(answers) > 0 && l.OnBoundary() {
			if !pinsVariableOfIntegration(p, l.Region, e) {
				out.Special = append(out.Special, SpecialValue{region.Hypotheses(p.Whole.Scope, l.Path), printer.Tree(l.Scope, forms[l.Scope])})
			}
			leaves[slices.IndexFunc(leaves, func(same region.Leaf) bool { return same.Scope == l.Scope })].Signal = signal.Undefined{ByConvention: true}
			continue
		}
		if at < 0 {
			candidates := formulas(p, l.Region, forms[l.Scope])
			if at = slices.IndexFunc(candidates, serves); at < 0 {
				panic(signal.Unable{Why: "its normal form cannot be written down"})
			}
			answers, at = append(answers, candidates[at]), len(answers)
		}
		chosen[l.Scope] = answers[at]
	}
	out.Formula, out.Added = piecewise(p, leaves, answers, chosen), append(out.Added, p.Added(leaves)...)
	if closed, ok := closedForm(p, general[0].Region, e, forms[general[0].Scope]); ok {
		out.Formula = closed
	}
	degenerate(p, general, e, &out)
	if onlyRounds(e) && inspect.Size(out.Formula) > inspect.Size(e) { // a case for each residue is no simpler
		out.Formula, out.Special = e, nil
	}
	return out, nil
}

// onlyRounds reports whether a formula has a floor or its like, and no sum, integral or other binder to work out.
func onlyRounds(e node) bool {
	parts := slices.Collect(e.All())
	return slices.ContainsFunc(parts, function.Rounds) && !slices.ContainsFunc(parts, func(part node) bool { return part.Op().Binds() })
}

// formsOf returns the regions of e, with its form in the scope of each in which it has a value. There is at least one.
func formsOf(p *region.Problem, e node) (leaves []region.Leaf, forms map[*scope.Scope]form.Form) {
	forms = map[*scope.Scope]form.Form{}
	p.Explore(p.Whole, func(g region.Region, env *normalize.Environment) {
		f := normalize.Value(g.Scope, e, env)
		if algebraic.IsZero(g.Scope, f) {
			f = nil
		}
		forms[g.Scope] = f
	}, func(l region.Leaf) {
		if leaves = append(leaves, l); l.IsOpen() {
			panic(l.Signal)
		}
	})
	if u, none := region.UndefinedAlmostEverywhere(leaves); none {
		panic(u)
	}
	if len(forms) == 0 {
		panic(signal.Halt{Err: ErrContradiction})
	}
	if !p.HasPoint(region.WithoutExceptions(leaves)) {
		panic(noPoint)
	}
	return leaves, forms
}

// mostGeneralFirst returns the leaves in which there is a value, by falling dimension.
func mostGeneralFirst(leaves []region.Leaf) []region.Leaf {
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(l region.Leaf) bool { return !l.HasValue() })
	slices.SortStableFunc(leaves, func(a, b region.Leaf) int { return b.Dimension() - a.Dimension() })
	return leaves
}

// degenerate adds a condition for each divisor of the answer, and says what e is where that is 0.
func degenerate(p *region.Problem, leaves []region.Leaf, e node, out *Simplification) {
	g := leaves[0].Region
	// A value is found in the most general region, and holds only there.
	within := region.Hypotheses(p.Whole.Scope, slices.DeleteFunc(slices.Clone(g.Path), func(c region.Constraint) bool {
		return !slices.ContainsFunc(leaves, func(l region.Leaf) bool { return !slices.ContainsFunc(l.Path, c.Equal) })
	}))
	p.Obligations = scope.Obligations{}
	if g.Pinned || signal.Try(func() { normalize.Value(g.Scope, out.Formula, p.Environment(g.Values)) }) != nil {
		return
	}
	for _, proviso := range p.Obligations.Provisos {
		out.Added = sorts.Include(out.Added, proviso)
	}
	for _, f := range (region.Leaf{Region: g, Obligations: p.Obligations}).Divisors() {
		condition := g.Nonzero(f)
		if sorts.Contains(out.Added, condition) {
			continue
		}
		out.Added = append(out.Added, condition)
		_ = p.Limited(p.Budget/16, func() { // the special value is a courtesy
			signal.Try(func() {
				for _, pin := range g.Zeros(f) {
					at, ok := g.Restricted(pin)
					if env := p.Environment(at.Values); ok && p.Admits(at.Scope, env) && !pinsVariableOfIntegration(p, at, e) {
						where := exprtree.New(exprtree.Equal, printer.Tree(g.Scope, g.Variable(pin.V)), printer.Tree(g.Scope, pin.Value))
						out.Special = append(out.Special, SpecialValue{append(sorts.Conjunction{sorts.Relation{Condition: where}}, within...), printer.Tree(at.Scope, normalize.Value(at.Scope, e, env))})
					}
				}
			})
		})
	}
}

// closedForm looks for a hypergeometric term that equals e, whose form f holds a sum with its
// bound in the summand. A recurrence of the first order suggests the term, and Compare proves it.
func closedForm(p *region.Problem, g region.Region, e node, f form.Form) (closed node, ok bool) {
	const start = 4 // past the least value, where a recurrence has settled
	for _, v := range g.Variables() {
		lo, _ := polyhedron.Bounds(g.Ring, g.Facts, v.Poly())
		if !lo.Finite || !slices.ContainsFunc(slices.Collect(f.Factors()), func(x form.Factor) bool { return x.Kind == form.Generator && x.Body.Has(v) }) {
			continue
		}
		first := form.Plus(lo.At.Poly(), start)
		in := g
		in.Scope = g.Assuming(form.Plus(v.Poly().Sub(first), -1))
		_ = p.Limited(p.Budget/8, func() { // without it the sum stands
			signal.Try(func() {
				if ratio, found := combination(in.Scope, f, []form.Form{normalize.Value(in.Scope, e, p.Environment(stepsBack(in, v, 1)))}); found {
					product := sum.Product(in.Scope, form.Plus(first, 1), v.Poly(), func(s *scope.Scope, k poly.Poly) form.Form { return s.At(s.Frac(ratio[0]), v, s.Poly(k)) })
					initial, _ := g.With(scope.Binding{V: v, Value: g.Poly(first)})
					closed = printer.Tree(in.Scope, in.Mul(normalize.Value(g.Scope, e, p.Environment(initial.Values)), product))
				}
			})
		})
		if closed != nil {
			found, err := proverOf(p).Compare(p.Ctx, e, closed)
			return closed, err == nil && found.Outcome == Equal && len(found.Added) == 0
		}
	}
	return nil, false
}

// agree reports whether answer has the value of e throughout a region, in which e has the form f.
func agree(p *region.Problem, g region.Region, e node, f form.Form, answer node) (ok bool) {
	if signal.Try(func() { ok = g.IsZero(g.Sub(normalize.Value(g.Scope, answer, p.Environment(g.Values)), f)) }); ok {
		return true
	}
	c := &comparison{Problem: p, left: e, right: answer}
	ok = true
	p.Explore(g, c.cancel, func(l region.Leaf) {
		u, none := l.Signal.(signal.Undefined)
		ok = ok && (l.Signal == nil || none && (u == scope.AtJump || u == scope.AtImpulse))
	})
	return ok
}

// piecewise joins the answers, of which the first is the most general, under the conditions of their leaves.
func piecewise(p *region.Problem, leaves []region.Leaf, answers []node, chosen map[*scope.Scope]node) node {
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(l region.Leaf) bool { return !l.HasValue() })
	var args []node
	for _, answer := range answers[1:] {
		for _, path := range region.Cover(leaves, 0, func(l region.Leaf) bool { return chosen[l.Scope] == answer }) {
			var conditions []node
			for _, c := range region.Essential(p.State, path) {
				conditions = append(conditions, region.Relation(p.Whole.Scope, c))
			}
			args = append(args, exprtree.Join(exprtree.And, conditions...), answer)
		}
	}
	if len(args) == 0 {
		return answers[0]
	}
	return exprtree.New(exprtree.Cases, append(args, answers[0])...)
}

// pinsVariableOfIntegration reports whether a region fixes the variable of an indefinite integral, which has no value at one point alone.
func pinsVariableOfIntegration(p *region.Problem, g region.Region, e node) bool {
	for n := range e.All() {
		if n.Op() != exprtree.Antiderivative {
			continue
		}
		for _, name := range exprtree.Free(n.Arg(1)) {
			if i := slices.Index(p.Symbols, name); i >= 0 && g.Values[i].Key() != p.Whole.Values[i].Key() {
				return true
			}
		}
	}
	return false
}
