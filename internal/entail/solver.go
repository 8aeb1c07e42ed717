package entail

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// A solver is the work of one Decide.
type solver struct {
	ctx       context.Context
	budget    int           // of one question to the prover
	questions int           // so far
	allowed   int           // the most that may have been asked
	meter     *limits.Meter // of the search
	simpler   map[string]node
	err       error // the first internal error
}

func newSolver(ctx context.Context, budget int) *solver {
	return &solver{ctx: ctx, budget: budget, allowed: limits.EntailmentQuestions, meter: limits.NewMeter(ctx, min(limits.EntailmentWork, 10*budget)), simpler: map[string]node{}}
}

func (s *solver) mayAsk() bool {
	if s.questions >= s.allowed || s.err != nil || s.ctx.Err() != nil {
		return false
	}
	s.questions++
	return true
}

func (s *solver) keepInternal(err error) {
	if errors.Is(err, identities.ErrInternal) {
		s.err = cmp.Or(s.err, err)
	}
}

// domainOf returns a system's domain for some formulas: the conditions that bear on their symbols, and no integer by default.
func (sys system) domainOf(formulas ...node) (d sorts.Domain) {
	symbols := exprtree.Free(formulas...)
	bears := func(c node) bool {
		own := exprtree.Free(c)
		return len(own) == 0 || len(without(own, symbols...)) < len(own)
	}
	for range sys.conditions {
		for _, c := range sys.conditions {
			if bears(c) && !slices.ContainsFunc(d.Conditions, c.Same) {
				d.Conditions, symbols = append(d.Conditions, c), union(symbols, exprtree.Free(c)...)
			}
		}
	}
	for _, name := range symbols {
		if slices.Contains(sys.integers, name) {
			d = d.With(sorts.Declaration{Name: name, Sort: sorts.Integer})
		}
	}
	for _, unwanted := range d.Defaults(formulas...) {
		if !d.ListsInteger(unwanted.Name) {
			d = d.With(sorts.Declaration{Name: unwanted.Name, Sort: sorts.Real})
		}
	}
	return d
}

// An answer is the prover's.
type answer struct {
	identities.Result
	empty bool // no values meet the conditions
}

// ask puts one equation to the prover, under the conditions of a system.
func (s *solver) ask(sys system, e Equation) answer {
	if !s.mayAsk() {
		return answer{Result: identities.Result{Reason: limits.ErrBudget.Error()}}
	}
	claim := identities.Claim{Left: e.Left, Right: e.Right, Relation: e.Relation, Budget: s.budget}
	claim.Assumptions = identities.Assumptions(sys.domainOf(e.Left, e.Right))
	r, err := claim.Decide(s.ctx)
	if s.keepInternal(err); err != nil {
		r.Reason = err.Error()
	}
	return answer{r, errors.Is(err, identities.ErrContradiction)}
}

// evidence returns a proved answer as a lemma, with the conditions that the prover added.
func (a answer) evidence(rule proof.Rule) (evidence, bool) {
	statement := proof.StatementOf(a.Result)
	if a.Verdict != identities.Proved || statement == nil {
		return evidence{}, false
	}
	return evidence{assumptions: statement.Added, lemmas: []proof.Step{statement.Step(rule)}}, true
}

// prove returns the evidence for an identity, if it is proved.
func (s *solver) prove(sys system, left, right node) (evidence, bool) {
	return s.ask(sys, Equation{Left: left, Right: right}).evidence(proof.Algebra)
}

// simplify returns the prover's form of e, which is e itself if that is out of reach.
func (s *solver) simplify(sys system, e node) node {
	d := sys.domainOf(e)
	key := e.String() + exprtree.Join(exprtree.And, d.Conditions...).String()
	if known, ok := s.simpler[key]; ok {
		return known
	}
	if !s.mayAsk() {
		return e
	}
	s.simpler[key] = e
	var found series.Simplification
	var err error
	if e.Has(exprtree.Antiderivative) {
		found, err = indefinite.Simplify(s.ctx, e, d, s.budget)
	} else {
		found, err = series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: s.budget}.Simplify(s.ctx, e)
	}
	if s.keepInternal(err); err == nil {
		s.simpler[key] = found.Formula
	}
	return s.simpler[key]
}
