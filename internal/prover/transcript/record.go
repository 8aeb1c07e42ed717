package transcript

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// This file says which records become steps, and by which rule.

// support is what some records give to the step above them.
type support struct {
	uses     []int
	rules    []proof.Rule // that were used, and have no step
	divisors []form.Form  // of the claim's symbols, which the steps take to be nonzero and the claim does not
}

func (a support) and(b support) support {
	return support{slices.Concat(a.uses, b.uses), slices.Concat(a.rules, b.rules), slices.Concat(a.divisors, b.divisors)}
}

func (a support) took(rule proof.Rule) bool { return slices.Contains(a.rules, rule) }

func (w *writer) records(records []scope.Record) (out support) {
	for _, r := range records {
		out = out.and(w.record(r))
	}
	return out
}

func (w *writer) record(r scope.Record) support {
	switch of := r.Of.(type) {
	case nil:
		return w.records(r.Parts).and(support{rules: []proof.Rule{r.Rule}})
	case scope.NearSign:
		return support{}
	case scope.Written:
		return w.binder(r)
	case scope.Range:
		rule, basis, isStep := w.ofRange(r)
		if !isStep {
			return basis
		}
		if of.Body.Contains(form.Impulse) { // no formula says whether one at an end counts
			return basis.and(support{rules: []proof.Rule{rule}})
		}
		return w.step(r, rule, basis)
	}
	return w.step(r, r.Rule, support{}) // a check needs no other step
}

// step writes a record. One that says nothing, or that cannot be printed, passes its support on.
func (w *writer) step(r scope.Record, rule proof.Rule, basis support) (out support) {
	n := w.notation(r)
	defer n.close()
	step := proof.Step{Rule: rule, Uses: basis.uses}
	if signal.Try(func() { step.Left, step.Right = n.subject(r.Of), n.form(r.Result) }) != nil || sameButForNames(step.Left, step.Right) {
		return basis
	}
	divisors := slices.Concat(basis.divisors, n.divisors())
	step.Assumptions = n.assumptions(step, divisors)
	return support{uses: []int{w.add(step)}, divisors: slices.DeleteFunc(divisors, w.hasBound)}
}

// side writes the steps in a side of the claim, and if whole is set, the side in terms of the generators.
func (w *writer) side(r scope.Record, whole bool) support {
	basis := w.records(r.Parts)
	if !whole {
		return basis
	}
	return w.step(r, proof.Algebra, basis)
}

// ofRange writes the steps under a sum or an integral of a form. It returns the rule, and whether that is worth a step.
func (w *writer) ofRange(r scope.Record) (rule proof.Rule, basis support, isStep bool) {
	switch r.Rule {
	case proof.FundamentalTheorem:
		return w.byAntiderivative(r)
	case proof.Linearity:
		return w.ofIntegral(r)
	case proof.TelescopingSum:
		switch basis, rule = w.records(r.Parts), proof.Algebra; {
		case slices.ContainsFunc(r.Parts, func(p scope.Record) bool { return p.Rule == proof.SummationByParts }):
			rule = proof.SummationByParts
		case slices.ContainsFunc(r.Parts, func(p scope.Record) bool { return p.Rule == proof.Telescoping }):
			rule = proof.TelescopingSum
		case basis.took(proof.IndexShift):
			rule = proof.IndexShift
		}
		return rule, basis, len(basis.uses) > 0
	}
	return r.Rule, w.records(r.Parts), true
}

func (w *writer) addsUp(parts []scope.Record, total form.Form) bool {
	for _, p := range parts {
		total = w.Sub(total, p.Result)
	}
	return len(total) == 0
}

// binder writes a sum, an integral, a derivative, a limit or a transform of the claim.
func (w *writer) binder(r scope.Record) support {
	e := r.Of.(scope.Written).Tree
	for _, name := range exprtree.Free(e) {
		if v, ok := w.variable(r.Of.(scope.Written).Value(name)); ok {
			w.wishes[v] = name
		}
	}
	for _, p := range r.Parts {
		switch of := p.Of.(type) {
		case scope.Range:
			if of.Op == e.Op() || e.Op() == exprtree.Laplace {
				w.wishes[of.V] = e.Name()
			}
		case scope.DerivativeOf:
			w.wishes[of.V] = e.Name()
		}
	}
	switch e.Op() {
	case exprtree.Sum, exprtree.Integral:
		if e.Op() == exprtree.Integral || !e.Arg(1).Has(exprtree.Infinity) && !e.Arg(2).Has(exprtree.Infinity) {
			return w.overRanges(r, e.Op())
		}
	case exprtree.Diff, exprtree.Antiderivative:
		// The body is evaluated at the point only to see that it has a value there.
		if around := those(r.Parts, func(p scope.Record) bool { return len(p.In.Frames) > len(r.In.Frames) }); slices.ContainsFunc(around, is[scope.Written]) {
			r.Parts = around
		}
	}
	basis := w.records(r.Parts)
	if e.Op() == exprtree.Product && !basis.took(proof.Product) { // it was written out
		return basis
	}
	return w.step(r, ruleOf(r, basis), basis)
}

// ruleOf returns that of a binder which is no finite sum and no integral.
func ruleOf(r scope.Record, basis support) proof.Rule {
	switch e := r.Of.(scope.Written).Tree; {
	case e.Op() == exprtree.Sum:
		return proof.Series
	case e.Op() == exprtree.Product:
		return proof.Product
	case e.Op() == exprtree.InverseLaplace && slices.ContainsFunc(r.Parts, func(p scope.Record) bool { return p.Rule == proof.Linearity }):
		return proof.InverseByConvolution
	case e.Op() == exprtree.InverseLaplace:
		return proof.InverseTransform
	case e.Op() == exprtree.Laplace && basis.took(proof.Convolution):
		return proof.Convolution
	case e.Op() == exprtree.Laplace && basis.took(proof.IntegralFormula):
		return proof.IntegralFormula
	case e.Op() == exprtree.Laplace:
		return proof.Transform
	case e.Op() == exprtree.Antiderivative:
		return proof.Constants
	case e.Op() == exprtree.Limit || basis.took(proof.Limit):
		return proof.Limit
	case e.Op() == exprtree.Bar:
		return proof.Ends
	case e.Arg(1).Op() == exprtree.Number:
		return proof.Differentiation
	}
	return proof.HigherDerivative
}

// overRanges writes a finite sum or an integral of the claim. If it had one range, and nothing in it has a step, that is one step.
func (w *writer) overRanges(r scope.Record, op exprtree.Op) support {
	isOwn := func(p scope.Record) bool {
		over, ok := p.Of.(scope.Range)
		return ok && over.Op == op && len(p.In.Frames) == len(r.In.Frames)
	}
	// An integrand is also evaluated beside the points at which its range is cut, in the search for impulses.
	isBeside := func(p scope.Record) bool {
		return slices.ContainsFunc(p.In.Frames[min(len(r.In.Frames), len(p.In.Frames)):], func(f scope.Frame) bool { return f.Near != nil })
	}
	ranges, inner := those(r.Parts, isOwn), w.records(those(r.Parts, func(p scope.Record) bool { return !isOwn(p) && !isBeside(p) }))
	written := r.Of.(scope.Written)
	isTermOfSum := slices.ContainsFunc(exprtree.Free(written.Tree), func(name string) bool {
		return !slices.Contains(w.Symbols, name) && written.Value(name).IsConstant()
	})
	whole := len(ranges) == 1 && w.addsUp(ranges, r.Result)
	if whole && len(inner.uses) == 0 {
		rule, basis, isStep := w.ofRange(ranges[0])
		if basis = basis.and(inner); !isStep && rule != proof.IndexShift {
			return basis
		}
		if isTermOfSum { // its form reads better than the formula with numbers put in
			r = ranges[0]
		}
		return w.step(r, rule, basis)
	}
	own := w.records(ranges)
	switch basis := inner.and(own); {
	case basis.took(proof.IntegralFormula):
		return w.step(r, proof.IntegralFormula, basis)
	case len(basis.uses) == 0 || op == exprtree.Sum && len(ranges) == 0: // it is empty, or was written out
		return basis
	case op == exprtree.Integral && inner.took(proof.Termwise):
		return w.step(r, proof.Termwise, basis)
	case op == exprtree.Integral && !whole:
		return w.step(r, proof.Linearity, basis)
	case len(own.uses) == 0 && own.took(proof.IndexShift):
		return w.step(r, proof.IndexShift, basis)
	case len(own.uses) == 0 || !whole:
		return w.step(r, proof.Algebra, basis)
	default:
		return w.step(r, proof.Substitution, basis)
	}
}
