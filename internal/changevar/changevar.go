// Package changevar proves equations by a change of variable in an integral, a sum or a product. It needs no closed form.
//
// If u = g(x) is continuously differentiable between a and b, and tends to c and d at those ends, then
//
//	∫ q(u) du from c to d = ∫ q(g(x))·g′(x) dx from a to b.
//
// The map is found by matching the integrands in floating point. The prover then shows that it is smooth, that
// it takes the limits to the limits, and that the integrands agree. An index is shifted or reflected likewise.
package changevar

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

type node = *exprtree.Expr

// maxQuestions bounds those that one equation puts to the prover. One integral takes six, or twice that if its limits may be in either order.
const maxQuestions = 48

// A matcher is the work on one equation.
type matcher struct {
	ctx       context.Context
	budget    int
	questions int
	err       error // the first internal error
}

// An argument shows an equation from lemmas.
type argument struct {
	lemmas []*proof.Statement
	added  []sorts.Hypothesis
	rules  []string
}

func (a argument) and(b argument) argument {
	return argument{slices.Concat(a.lemmas, b.lemmas), sorts.Include(slices.Clip(a.added), b.added...), slices.Concat(a.rules, b.rules)}
}

// Compare is indefinite.Compare, but tries a change of variable where that neither proves nor refutes.
func Compare(ctx context.Context, e indefinite.Equation, budget int) (indefinite.Comparison, error) {
	found, err := indefinite.Compare(ctx, e, budget)
	if err != nil || found.Outcome != series.Unknown && found.Outcome != series.EqualWhereTried || !hasRange(e.Left) || !hasRange(e.Right) {
		return found, err
	}
	if (prover.Prover{Domain: e.Domain}).LeavesUndefined(ctx, e.Left, e.Right) {
		found.Comparison = series.Comparison{Reason: "the assumptions leave a term of it without a real value"}
		return found, ctx.Err()
	}
	m := &matcher{ctx: ctx, budget: budget}
	shown, ok := m.inOneVariable(e)
	isDefinite := !ok
	if isDefinite {
		shown, ok = m.equal(e)
	}
	if m.err != nil || !ok {
		return found, errors.Join(m.err, ctx.Err())
	}
	out := indefinite.Comparison{Compared: e, Statement: &proof.Statement{
		Left: e.Left, Right: e.Right, Domain: e.Domain, Added: shown.added, Premises: shown.lemmas, Rule: proof.ChangeOfVariable,
	}}
	out.Outcome, out.Added, out.Rules = series.Equal, sorts.Strings(shown.added), slices.Compact(shown.rules)
	if isDefinite {
		out.Confirmed, err = crosscheck.Examiner{Domain: e.Domain, Budget: budget}.Identity(ctx, e.Left, e.Right, shown.added...)
	}
	if errors.Is(err, crosscheck.ErrDoubt) {
		return found, nil
	}
	return out, err
}

func hasRange(e node) bool {
	return e.Has(exprtree.Integral, exprtree.Antiderivative, exprtree.Sum, exprtree.Product)
}

// An outcome is what the prover says of a lemma.
type outcome uint8

const (
	open    outcome = iota
	proved          // where its sides have values
	vacuous         // since no values meet its conditions
)

func (m *matcher) ask(left, right node, d sorts.Domain) (argument, outcome) {
	if m.questions++; m.questions > maxQuestions || m.err != nil {
		return argument{}, open
	}
	found, err := indefinite.Compare(m.ctx, indefinite.Equation{Left: left, Right: right, Domain: d}, m.budget)
	switch {
	case errors.Is(err, series.ErrContradiction):
		return argument{}, vacuous
	case errors.Is(err, bug.Err):
		m.err = err
	case err == nil && found.Outcome == series.Equal:
		return argument{lemmas: []*proof.Statement{found.Statement}, added: found.Statement.Added}, proved
	}
	return argument{}, open
}

// lemma proves an equation by the prover, or else by a further change of variable.
func (m *matcher) lemma(left, right node, d sorts.Domain) (argument, outcome) {
	shown, result := m.ask(left, right, d)
	if result == open && hasRange(left) && hasRange(right) && m.questions < maxQuestions {
		if shown, ok := m.equal(indefinite.Equation{Left: left, Right: right, Domain: d}); ok {
			whole := &proof.Statement{Left: left, Right: right, Domain: d, Added: shown.added, Premises: shown.lemmas, Rule: proof.ChangeOfVariable}
			return argument{[]*proof.Statement{whole}, shown.added, shown.rules}, proved
		}
	}
	return shown, result
}

// equal cancels terms of the two sides that a change of variable turns into each other, and leaves the rest to the prover.
// Failing that, it compares the sides operand by operand.
func (m *matcher) equal(e indefinite.Equation) (all argument, ok bool) {
	left, right := summands(e.Left), summands(e.Right)
	for i := 0; i < len(left); i++ {
		for j := range right {
			if shown, ok := m.match(left[i], right[j], e.Domain); ok {
				all, left, right = all.and(shown), slices.Delete(left, i, i+1), slices.Delete(right, j, j+1)
				i--
				break
			}
		}
	}
	if len(all.rules) == 0 {
		return m.byOperands(e)
	} else if len(left)+len(right) == 0 {
		return all, true
	}
	rest, result := m.lemma(exprtree.Join(exprtree.Add, left...), exprtree.Join(exprtree.Add, right...), e.Domain)
	return all.and(rest), result == proved
}

func (m *matcher) byOperands(e indefinite.Equation) (all argument, ok bool) {
	a, b := e.Left, e.Right
	if a.Op() != b.Op() || a.Name() != b.Name() || len(a.Args()) != len(b.Args()) || a.Op().Binds() || a.Op() == exprtree.Cases {
		return all, false
	}
	for i, operand := range a.Args() {
		if operand.Same(b.Arg(i)) {
			continue
		}
		shown, result := m.lemma(operand, b.Arg(i), e.Domain)
		if all = all.and(shown); result != proved {
			return all, false
		}
	}
	return all.and(argument{added: []sorts.Hypothesis{sorts.SidesDefined}}), len(all.rules) > 0
}

// match shows that two terms are equal by a change of variable in one of them.
func (m *matcher) match(a, b node, d sorts.Domain) (argument, bool) {
	p, ok := pairOf(a, b, d)
	switch {
	case !ok || m.questions >= maxQuestions || p.x.binder.Op() == exprtree.Antiderivative:
		return argument{}, false
	case p.x.binder.Op() != exprtree.Integral:
		if shown, ok := m.reindex(p); ok || infinite(p.x.lower())*infinite(p.x.upper()) == 0 {
			return shown, ok
		}
		return m.reindex(p.swapped())
	}
	for _, p := range []pair{p, p.swapped()} {
		for _, s := range p.substitutions() {
			if shown, ok := m.substitute(p, s); ok {
				return shown, true
			}
		}
	}
	return argument{}, false
}
