package region

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

// A Problem is a domain with the ring of its symbols.
type Problem struct {
	*scope.State
	sorts.Domain
	Budget  int
	Symbols []string
	Whole   Region
	Visited int
}

// NewProblem returns the problem of some formulas on a domain. A budget of 0 is the default.
func NewProblem(ctx context.Context, d sorts.Domain, budget int, formulas ...*exprtree.Expr) *Problem {
	if budget == 0 {
		budget = limits.Work
	}
	p := &Problem{State: scope.NewState(form.NewRing(ctx, budget), normalize.Operators{}, d), Domain: d, Budget: budget, Symbols: exprtree.Free(slices.Concat(formulas, d.Conditions)...)}
	slices.SortFunc(p.Symbols, byConvention)
	p.Reserved = p.Symbols
	for _, e := range formulas {
		p.Impulsive = p.Impulsive || e.Has(exprtree.Delta, exprtree.InverseLaplace) || e.Has(exprtree.Heaviside) && e.Has(exprtree.Diff)
		p.Piecewise = p.Piecewise || normalize.MayJump(e)
	}
	values := make([]form.Form, len(p.Symbols))
	for i, name := range slices.Backward(p.Symbols) { // the last variable leads a polynomial
		values[i] = p.Variable(p.Fresh(name, slices.Contains(d.Integers, name)))
	}
	p.Whole = Region{Scope: p.NewScope(), Values: values}
	return p
}

// byConvention orders names as products are written: capitals, then Greek letters, then small ones.
func byConvention(a, b string) int {
	rank := func(name string) string {
		if base, _, _ := strings.Cut(name, "_"); len(base) > 1 {
			return "_" + name
		}
		return name
	}
	return strings.Compare(rank(a), rank(b))
}

// Environment gives the problem's symbols the values, in order.
func (p *Problem) Environment(values []form.Form) (env *normalize.Environment) {
	for i, name := range p.Symbols {
		env = env.With(name, values[i])
	}
	return env
}

// Admits reports whether the values meet the domain's conditions. One that is
// out of reach counts as met, and so does a ≠ b for reals unless a is b.
func (p *Problem) Admits(s *scope.Scope, env *normalize.Environment) bool {
	for _, c := range p.Conditions {
		met := true
		sig := scope.Attempt(func() {
			if c.Op() == exprtree.NotEqual && !c.Has(exprtree.Infinity) {
				met = !s.Vanishes(normalize.Value(s, exprtree.Minus(c.Arg(0), c.Arg(1)), env))
			} else {
				met = normalize.Holds(s, c, env)
			}
		})
		if _, none := sig.(signal.Undefined); none || !met {
			return false
		}
	}
	return true
}

// SurelyAdmits is Admits for a caller that needs the conditions to hold: for all integers in scope, and for reals in general position.
func (p *Problem) SurelyAdmits(s *scope.Scope, env *normalize.Environment) bool {
	return !slices.ContainsFunc(p.Conditions, func(c *exprtree.Expr) bool {
		met := true
		return scope.Attempt(func() {
			if c.Op() == exprtree.NotEqual && !c.Has(exprtree.Infinity) {
				s.Inverse(normalize.Value(s, exprtree.Minus(c.Arg(0), c.Arg(1)), env))
			} else {
				met = normalize.Holds(s, c, env)
			}
		}) != nil || !met
	})
}
