package identities

// Where claims and facts about random variables differ from others.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/analytic"
	"example.org/verify/internal/theory/definite"
	"example.org/verify/internal/theory/probability"
	"example.org/verify/series"
)

// isOfProbability reports whether the claim is one for the theory of probability.
func (c Claim) isOfProbability() bool { return probability.Applies(c.stated(), c.Left, c.Right) }

func (c Claim) compareProbability(ctx context.Context, defaults []sorts.Default, budget int) (decision, error) {
	further := func(e indefinite.Equation, open indefinite.Comparison) (indefinite.Comparison, error) {
		found, err := definite.Continue(ctx, analytic.Claim{Left: e.Left, Right: e.Right, Domain: e.Domain, Budget: budget}, open)
		return found.Comparison, err
	}
	found, err := probability.Compare(ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.stated().WithDefaults(defaults)}, budget, further)
	return decision{Comparison: found, defaults: defaults}, err
}

// relationsOfConstants returns the assumed relations but for those on random variables, which the theory applies to every term.
func relationsOfConstants(d sorts.Domain) []*exprtree.Expr {
	facts := sorts.Domain{}.With(sorts.Facts[sorts.Hypothesis](d)...)
	return slices.DeleteFunc(d.Relations(), func(c *exprtree.Expr) bool { return probability.Applies(facts, c) })
}

// simplifyResidual works out the difference of the sides of a refuted claim.
func (c Claim) simplifyResidual(ctx context.Context, residual *exprtree.Expr, d sorts.Domain) (series.Simplification, error) {
	if c.isOfProbability() {
		found, err := probability.Simplify(ctx, residual, d, c.Budget)
		if err == nil && found.Formula.Has(exprtree.Sum) && found.Formula.Has(exprtree.Index) {
			found.Formula = residual // the prover's sums start at terms that the claim does not have
		}
		return found, err
	}
	return withBudget(d, c.Budget).Simplify(ctx, residual)
}

// declareRandom tells the reader the names that facts make random, and which of those are sequences or processes.
func (o Options) declareRandom(opts *parser.Options) {
	opts.Random = map[string]bool{}
	for _, text := range o.Assume {
		fact, _ := parser.ParseFact(text, *opts)
		for _, h := range fact {
			var names []string
			switch h := h.(type) {
			case sorts.Declaration:
				if h.Sort == sorts.Random {
					names = []string{h.Name}
				}
			case sorts.Relation:
				opts.Statistics = opts.Statistics || function.HasStatistic(h.Condition)
			case sorts.Independence:
				names = h.Names
			case sorts.Distribution:
				names, opts.Normal = []string{h.Name}, opts.Normal || strings.HasSuffix(h.Family, "Normal")
				if h.Term != nil && h.Term.Op() == exprtree.Apply {
					opts.Functions[h.Name] = true
				}
			}
			for _, name := range names {
				opts.Random[name], opts.Symbols[name] = true, !opts.Functions[name]
			}
		}
	}
	// X_1 is a term of a random X, unless a fact names such a symbol.
	for name := range opts.Random {
		opts.Sequences[name] = true
	}
	for name := range opts.Random {
		if letter, _, isSubscripted := strings.Cut(name, "_"); isSubscripted {
			delete(opts.Sequences, letter)
			delete(opts.Sequences, name)
		}
	}
	if len(opts.Random) > 0 {
		o.declareDefined(opts)
	}
}

// declareDefined tells the reader the names whose definitions hold a random variable.
func (o Options) declareDefined(opts *parser.Options) {
	for range o.Let { // a definition may use a later one
		known := len(opts.Random)
		for _, text := range o.Let {
			if d, err := parser.ParseDefinition(text, *opts); err == nil && (model{syntax: *opts}).holdsVariable(d.Value) {
				opts.Random[d.Name] = true
			}
		}
		if len(opts.Random) == known {
			return
		}
	}
}

// expandRandom puts the definitions into the parameters of a distribution. A name that has a definition has no other law.
func (s setting) expandRandom(h sorts.Hypothesis) (sorts.Hypothesis, error) {
	var names []string
	switch fact := h.(type) {
	case sorts.Independence:
		names = fact.Names
	case sorts.Distribution:
		names, fact.Parameters = []string{fact.Name}, slices.Clone(fact.Parameters)
		own := s // the indices of a general term are its own
		own.rules = slices.DeleteFunc(slices.Clone(s.rules), func(r *substitution.Rule) bool { return fact.Term != nil && fact.Term.Uses(r.Pattern.Name()) })
		for i, parameter := range fact.Parameters {
			expanded, err := own.expand(parameter)
			if err != nil {
				return h, err
			}
			fact.Parameters[i] = expanded.Formula
		}
		if s.syntax.Functions[fact.Name] && fact.Term == nil {
			return h, fmt.Errorf("%s is a function, and cannot have a distribution; for a process write %[1]s(t) ~ …", fact.Name)
		}
		h = fact
	}
	for _, r := range s.rules {
		if slices.Contains(names, r.Pattern.Name()) {
			return h, fmt.Errorf("%s has a definition, so %q cannot be assumed; state that of the variables in its value", r.Pattern.Name(), h)
		}
	}
	return h, nil
}

// checkWithProbability judges a claim in each reading that the notation of probability leaves open.
//
// A refutation must hold whichever convention a distribution follows. A claim that is undecided or unread is
// tried with E as the expectation and Φ as the normal distribution function, and is proved if it holds so.
func checkWithProbability(ctx context.Context, claim string, opts Options) (Result, error) {
	s, err := opts.read()
	if err != nil && slices.ContainsFunc(opts.Assume, mayHoldProbability) { // such as P(A) = 1/2
		syntax := opts.declarations()
		syntax.Statistics = true
		if other, failure := opts.readWith(syntax); failure == nil {
			s, err = other, nil
		}
	}
	if err != nil {
		return Result{}, err
	}
	r, err := s.check(ctx, claim)
	if r.Verdict == Refuted && (mayBeExpectation(r.Left) || mayBeExpectation(r.Right)) {
		r = r.ambiguous("it is refuted if E is a sequence, but E[…] may be an expectation")
	}
	if r.Verdict == Refuted {
		return r.unlessByConvention(ctx, claim, opts, s.syntax)
	}
	if r.Verdict != Undecided || onlyInternal(err) != nil || ctx.Err() != nil || !mayHoldProbability(claim) {
		return r, err
	}
	s.syntax.Statistics, s.syntax.Normal = true, true
	if s, failure := opts.readWith(s.syntax); failure == nil {
		other, failure := s.check(ctx, claim)
		if other.Verdict == Proved || onlyInternal(failure) != nil {
			return other, failure
		}
		if err == nil && other.Verdict == Refuted && len(sorts.Facts[sorts.Hypothesis](sorts.Domain(s.Assumptions))) == 0 && function.HasStatistic(other.Left, other.Right) {
			r.Reason += `. If it is about random variables, assume that they are, as in "X random"`
		}
	}
	return r, cmp.Or(err, ctx.Err())
}

// mayBeExpectation reports whether e has a term of a sequence E whose subscript holds what may be a random variable:
// a capital letter, or a value of a sequence or a function, as in E[N + M] and E[x[1] + x[2]].
func mayBeExpectation(e *exprtree.Expr) bool {
	isCapital := func(name string) bool { return name != strings.ToLower(name) }
	for term := range e.All() {
		if term.Op() != exprtree.Index || term.Name() != "E" {
			continue
		}
		if term.Arg(0).Has(exprtree.Index, exprtree.Apply) || slices.ContainsFunc(exprtree.Free(term.Arg(0)), isCapital) {
			return true
		}
	}
	return false
}

func mayHoldProbability(claim string) bool {
	compact := strings.NewReplacer(" ", "", `\left`, "").Replace(claim)
	return slices.ContainsFunc([]string{"E[", "E(", "P(", "Phi(", "Φ(", "phi(", "φ("}, func(mark string) bool { return strings.Contains(compact, mark) })
}

// unlessByConvention returns a refutation, or that the claim is ambiguous if it stands under another convention for a distribution.
func (r Result) unlessByConvention(ctx context.Context, claim string, opts Options, syntax parser.Options) (Result, error) {
	for rank := 1; ; rank++ {
		rival := Options{Let: opts.Let}
		var usual, other []string
		for _, text := range opts.Assume {
			readings, _ := parser.ParseDistribution(text, syntax)
			if len(readings) <= rank {
				rival.Assume = append(rival.Assume, text)
				continue
			}
			for i, d := range readings[rank] {
				rival.Assume, usual, other = append(rival.Assume, d.String()), append(usual, readings[0][i].String()), append(other, d.String())
			}
		}
		if len(other) == 0 {
			return r, nil
		}
		s, err := rival.read()
		var found Result
		if err == nil {
			found, err = s.check(ctx, claim)
		}
		if failure := cmp.Or(onlyInternal(err), ctx.Err()); failure != nil {
			return Result{}, failure
		}
		if err == nil && found.Verdict != Refuted && found.Fault == NoFault {
			return r.ambiguous(fmt.Sprintf("it is refuted for %s, and %v for %s, which authors write in the same way; write the one that is meant, or name its parameters, as in shape = k",
				strings.Join(usual, " and "), found.Verdict, strings.Join(other, " and "))), nil
		}
	}
}
