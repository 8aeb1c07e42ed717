package entail

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// An unknown value, such as f(x), f′(x), E[X] or Σ xᵢ, stands aside for a symbol whose name is its text.
// What is proved for the symbol holds for the value.
type unknowns struct {
	*solver
	values []node
}

// isOpen reports whether a node's value is not determined by those of its arguments.
func isOpen(e node) bool {
	_, isStatistic := function.StatisticOf(e)
	return inspect.IsUnknown(e) || isStatistic
}

func hasOpenPart(e node) bool { return len(parts(isOpen, e)) > 0 }

func (u *unknowns) hide(sys system) system { return sys.mapped(u.hidden) }

func (u *unknowns) hidden(e node) node {
	if !isOpen(e) && (!isBinder(e) || !hasOpenPart(e) && e.Op() != exprtree.Antiderivative) {
		if isBinder(e) {
			return e
		}
		return e.Map(u.hidden)
	}
	i := slices.IndexFunc(u.values, func(old node) bool {
		return old.Op() == e.Op() && (isBinder(e) || old.Name() == e.Name()) && u.areAlike(old, e)
	})
	if i < 0 {
		i, u.values = len(u.values), append(u.values, e)
	}
	return exprtree.Sym(u.values[i].String())
}

func (u *unknowns) reveal(e node) node {
	values := map[string]node{}
	for _, v := range u.values {
		values[v.String()] = v
	}
	return e.Subst(values)
}

func (u *unknowns) revealStep(s proof.Step) proof.Step {
	s.Left, s.Right = u.reveal(s.Left), u.reveal(s.Right)
	return s
}

// A jet is the value of an unknown function or sequence, or of one of its derivatives, at a point.
type jet struct {
	name  string
	order int
	at    []node
}

func jetOf(e node) (jet, bool) {
	if e.Op() == exprtree.Apply || e.Op() == exprtree.Index {
		return jet{e.Name(), 0, e.Args()}, true
	}
	if e.Op() != exprtree.Diff {
		return jet{}, false
	}
	j, ok := jetOf(e.Arg(0))
	order, isWhole := wholeNumber(e.Arg(1))
	isPlain := slices.ContainsFunc(j.at, exprtree.Sym(e.Name()).Same) && order > 0
	j.order, j.at = j.order+order, mapEach(j.at, func(arg node) node { return put(arg, e.Name(), e.Arg(2)) })
	return j, ok && isWhole && isPlain
}

// dependent returns the values of the witness that might not be free to differ as they do there.
func (u *unknowns) dependent(at approx.Point) (list []string) {
	values := slices.DeleteFunc(slices.Clone(u.values), func(e node) bool { _, isBound := at[e.String()]; return !isBound })
	for i, e := range values {
		a, isJet := jetOf(e)
		clashes := func(other node) bool {
			b, _ := jetOf(other)
			return a.name == b.name && !u.areApart(a, b, at)
		}
		if !isJet || len(parts(isOpen, a.at...)) > 0 || slices.ContainsFunc(slices.Delete(slices.Clone(values), i, i+1), clashes) {
			list = append(list, e.String())
		}
	}
	return list
}

// areApart reports whether two values of one function are independent, even if an equation in them is meant for every argument.
// They are if their points differ by a shift, and at one point if their orders differ. Partial derivatives of one order are not told apart.
func (u *unknowns) areApart(a, b jet, at approx.Point) bool {
	if len(a.at) != len(b.at) {
		return false
	}
	differ := a.order != b.order
	for i := range a.at {
		gap := exprtree.Minus(a.at[i], b.at[i])
		r := u.newRing()
		_, isShift := r.frac(gap).Rat()
		if areNames := len(a.at[i].Args()) == 0 && len(b.at[i].Args()) == 0; r.failed || !isShift && !areNames {
			return false
		}
		differ = differ || math.Abs(approx.At(gap, at)) > tolerance
	}
	return differ
}

// workOut rewrites the sums, integrals, derivatives and transforms of a system in terms of the fewest unknown values.
func (s *solver) workOut(sys system) system {
	w := &worker{solver: s, domain: sys, done: map[string]node{}}
	out := sys.mapped(w.workedOut)
	out.evidence = out.and(w.evidence)
	return out
}

type worker struct {
	*solver
	domain system
	done   map[string]node
	evidence
}

// workedOut rewrites each outermost binder of e, if the prover shows that nothing changes.
func (w *worker) workedOut(e node) node {
	if j, isJet := jetOf(e); isJet && j.order > 0 && len(j.at) == 1 { // a derivative of a derivative is written as one
		function := parts(isOpen, e)[0].With(exprtree.Sym(e.Name()))
		return e.With(function, exprtree.Int(j.order), j.at[0])
	} else if isJet || isOpen(e) {
		return e
	} else if !isBinder(e) {
		return e.Map(w.workedOut)
	}
	key := e.String()
	if _, ok := w.done[key]; !ok {
		w.done[key] = e
		if guess := w.guess(e); !guess.Same(e) {
			if shown, ok := w.prove(w.domain, e, guess); ok {
				w.done[key], w.evidence = guess, w.and(shown)
			}
		}
	}
	return w.done[key]
}

// guess returns what a formula should be once its binders are worked out. An indefinite integral stays, with its constant.
func (w *worker) guess(e node) node {
	if _, isJet := jetOf(e); isJet || isOpen(e) || e.Op() == exprtree.Antiderivative {
		return e
	}
	if e.Op() == exprtree.Diff && e.Has(exprtree.Antiderivative) {
		return w.simplify(w.domain, e)
	}
	e = e.Map(w.guess)
	switch {
	case !isBinder(e):
		return e
	case (e.Op() == exprtree.Sum || e.Op() == exprtree.Integral) && hasOpenPart(e.Arg(0)):
		return w.termwise(e)
	}
	// The prover would shift the sums that it meets, so those that are constants here stand aside.
	constants := &unknowns{solver: w.solver}
	var aside func(part node) node
	aside = func(part node) node {
		if part.Op() == exprtree.Sum && !part.Uses(e.Name()) {
			return constants.hidden(part)
		} else if isBinder(part) {
			return part
		}
		return part.Map(aside)
	}
	return constants.reveal(w.simplify(w.domain, e.With(append([]node{aside(e.Arg(0))}, e.Args()[1:]...)...)))
}

// termwise expands the body of a sum or an integral, and takes out the factors that do not depend on its variable.
func (w *worker) termwise(e node) node {
	r := w.newRing()
	body := r.frac(e.Arg(0))
	if r.failed {
		return e
	}
	varies := func(f node) bool { return f.Uses(e.Name()) }
	var outer, inner []node
	for _, d := range body.Den() {
		if divisor := raised(r.tree(d.Base), d.Exp); varies(divisor) {
			inner = append(inner, divisor)
		} else {
			outer = append(outer, divisor)
		}
	}
	divided := func(f node, divisors []node) node {
		if len(divisors) == 0 {
			return f
		}
		return over(f, build.Times(divisors...))
	}
	var terms []node
	for c, powers := range body.Num().Terms() {
		moving := slices.DeleteFunc(slices.Clone(powers), func(p poly.Power) bool { return !varies(r.atoms[p.Var]) })
		part := e.With(divided(r.monomial(moving), inner), e.Arg(1), e.Arg(2))
		if j, _ := jetOf(part.Arg(0)); !hasOpenPart(part) || j.order > 0 && e.Op() == exprtree.Integral {
			part = w.simplify(w.domain, part)
		}
		terms = append(terms, build.Times(exprtree.Num(c), r.monomial(without(powers, moving...)), part))
	}
	return divided(exprtree.Join(exprtree.Add, terms...), outer)
}
