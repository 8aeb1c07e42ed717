package transcript

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// This file says what each step assumes.

// enter starts on a leaf. Its path has each affine inequality of the domain, or a stronger one.
func (w *writer) enter(l region.Leaf) {
	w.leaf, w.nonzero, w.near = l, map[string]bool{}, nil
	w.collectNearSigns(l.Obligations.Records)
	domain, path := sorts.Domain{Integers: w.Integers}, region.Hypotheses(w.Whole.Scope, l.Path)
	var others []sorts.Hypothesis
	for _, h := range path {
		if _, isRelation := h.(sorts.Relation); isRelation {
			domain = domain.With(h)
		} else {
			others = append(others, h)
		}
	}
	stated := l
	stated.Obligations.Divisors = nil
	for _, c := range w.Relations() {
		gap := exprtree.Minus(c.Arg(0), c.Arg(1))
		if f, ok := value(w.Whole.Scope, gap, w.Environment(w.Whole.Values)); !ok || !inspect.IsInequality(c) || !isAffine(f) {
			domain = domain.With(sorts.Relation{Condition: c})
		}
		if f, ok := value(l.Scope, gap, w.Environment(l.Values)); ok && len(f) > 0 && c.Op() == exprtree.NotEqual {
			stated.Obligations.Divisors = append(stated.Obligations.Divisors, f)
		}
	}
	for _, d := range stated.Divisors() {
		w.nonzero[w.key(d)] = true
	}
	w.hypotheses = sorts.Include(slices.Concat(domain.Hypotheses(), others), w.OfLimits(w.claim.Left, w.claim.Right)...)
	for _, d := range l.Divisors() {
		if !w.nonzero[w.key(d)] {
			w.nonzero[w.key(d)], w.hypotheses = true, sorts.Include(w.hypotheses, l.Nonzero(d))
		}
	}
	for _, proviso := range l.Obligations.Provisos {
		w.hypotheses = sorts.Include(w.hypotheses, proviso)
	}
}

// A nearSign is a sign that held while the variable of a frame was near its place.
type nearSign struct {
	region.Constraint
	frame scope.Frame
}

// collectNearSigns gathers the signs that held only near a place. One that was asked before a rule ran may still be what it rests on.
func (w *writer) collectNearSigns(records []scope.Record) {
	for _, r := range records {
		if sign, ok := r.Of.(scope.NearSign); ok {
			w.Spend(len(w.near))
			frame, _ := r.In.Innermost(r.Result.Has)
			found := nearSign{region.HasSign(r.Result, int(sign)), frame}
			if !slices.ContainsFunc(w.near, func(old nearSign) bool { return old.frame == frame && old.Equal(found.Constraint) }) {
				w.near = append(w.near, found)
			}
		}
		w.collectNearSigns(r.Parts)
	}
}

// nearSigns returns those of the scope's own frames. One variable may be near several places in turn.
func (w *writer) nearSigns(s *scope.Scope) (out []region.Constraint) {
	isOutside := func(v poly.Var) bool {
		return w.isBound(v) && !slices.ContainsFunc(s.Frames, func(f scope.Frame) bool { return f.V == v })
	}
	for _, c := range w.near {
		if slices.Contains(s.Frames, c.frame) && !slices.ContainsFunc(c.Of.Vars(), isOutside) {
			out = append(out, c.Constraint)
		}
	}
	return out
}

// excludes reports whether a hypothesis is false in all of a leaf. The prover also proves special values that the claim then leaves out.
func (w *writer) excludes(h sorts.Hypothesis, l region.Leaf) (fails bool) {
	switch h := h.(type) {
	case sorts.Conjunction:
		return slices.ContainsFunc(h, func(member sorts.Hypothesis) bool { return w.excludes(member, l) })
	case sorts.Disjunction:
		return !slices.ContainsFunc(h, func(member sorts.Hypothesis) bool { return !w.excludes(member, l) })
	case sorts.Relation:
		signal.Try(func() { fails = !normalize.Holds(l.Scope, h.Condition, w.Environment(l.Values)) })
	}
	return fails
}

func (w *writer) key(divisor form.Form) string {
	oriented, _ := w.Oriented(divisor)
	return oriented.Key()
}

func value(s *scope.Scope, e node, env *normalize.Environment) (f form.Form, ok bool) {
	ok = signal.Try(func() { f = normalize.Value(s, e, env) }) == nil
	return f, ok
}

func isAffine(f form.Form) bool {
	p, ok := f.Poly()
	return ok && p.TotalDegree() <= 1
}

// isBound reports whether a variable is none of the claim's.
func (w *writer) isBound(v poly.Var) bool {
	return v != form.Pi && !slices.Contains(w.leaf.Variables(), v)
}

// variable returns the variable that a form is.
func (w *writer) variable(f form.Form) (poly.Var, bool) {
	vars := f.Vars()
	if len(vars) != 1 {
		return 0, false
	}
	return vars[0], f.Key() == w.Variable(vars[0]).Key()
}

func (w *writer) hasBound(f form.Form) bool { return slices.ContainsFunc(f.Vars(), w.isBound) }

// boundConstraints returns what a scope knows of some bound variables, and of those that their ranges depend on.
func (w *writer) boundConstraints(s *scope.Scope, vars []poly.Var) (out []region.Constraint) {
	vars, rest := slices.DeleteFunc(slices.Clone(vars), func(v poly.Var) bool { return !w.isBound(v) }), region.ConstraintsOf(s)
	for i := 0; i < len(vars); i++ {
		rest = slices.DeleteFunc(rest, func(c region.Constraint) bool {
			if !c.Of.Has(vars[i]) {
				return false
			}
			out = append(out, c)
			for _, v := range c.Of.Vars() {
				if w.isBound(v) {
					vars = form.Include(vars, v)
				}
			}
			return true
		})
	}
	return out
}

// relevant returns the hypotheses that bear on some formulas, directly or through one another. A proviso bears on any.
func relevant(hypotheses []sorts.Hypothesis, formulas ...node) []sorts.Hypothesis {
	names := exprtree.Free(formulas...)
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if e.Op() == exprtree.Limit || inspect.IsUnknown(e) {
			names = append(names, e.Name())
		}
	}
	bears := func(h sorts.Hypothesis) bool {
		about := proof.Formulas(h)
		return len(about) == 0 || slices.ContainsFunc(names, func(name string) bool { return exprtree.Fresh(name, about...) != name })
	}
	for known := 0; known < len(names); {
		known = len(names)
		for _, h := range hypotheses {
			if bears(h) {
				for _, name := range exprtree.Free(proof.Formulas(h)...) {
					names = form.Include(names, name)
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(hypotheses), func(h sorts.Hypothesis) bool { return !bears(h) })
}

// conditions returns the sorts and the ranges of the step's own variables.
func (n *notation) conditions() []sorts.Hypothesis {
	var domain sorts.Domain
	for _, v := range n.free {
		if n.IsInteger(v) {
			domain.Integers = append(domain.Integers, n.Vars[v].Tree.Name())
		}
	}
	for _, c := range region.Essential(n.State, n.constraints) {
		domain.Conditions = append(domain.Conditions, withoutFractions(region.Relation(n.in, c)))
	}
	return domain.Hypotheses()
}

// assumptions returns all those of a step.
func (n *notation) assumptions(step proof.Step, divisors []form.Form) []sorts.Hypothesis {
	own := n.conditions()
	isRepeated := func(h sorts.Hypothesis) bool { // the variable of a limit is declared by the leaf too
		declared, ok := h.(sorts.Declaration)
		return ok && slices.ContainsFunc(own, func(o sorts.Hypothesis) bool {
			bounded, ok := o.(sorts.IntegerFrom)
			return ok && bounded.Name == declared.Name
		})
	}
	all := sorts.Include(slices.DeleteFunc(slices.Clone(n.hypotheses), isRepeated), own...)
	for _, d := range divisors {
		all = sorts.Include(all, sorts.Relation{Condition: withoutFractions(region.Relation(n.in, region.IsNonzero(d)))})
	}
	all = relevant(all, step.Left, step.Right)
	if step.Rule == proof.Derivative || step.Rule == proof.Telescoping {
		all = slices.DeleteFunc(all, func(h sorts.Hypothesis) bool { return len(proof.Formulas(h)) == 0 })
	}
	return all
}

// divisors returns the factors of the denominators printed so far that may be 0.
func (n *notation) divisors() []form.Form {
	l := region.Leaf{Region: region.Region{Scope: n.in}, Obligations: scope.Obligations{Divisors: n.denominators}}
	return slices.DeleteFunc(l.Divisors(), func(d form.Form) bool { return n.nonzero[n.key(d)] })
}
