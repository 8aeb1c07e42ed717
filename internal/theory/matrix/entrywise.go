package matrix

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/entry"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/series"
)

// entryWork is what one question about an entry counts for, so that the entries of a claim are bounded too.
const entryWork = 2_000

// entrywise decides a claim whose sizes are all numbers. Only one that names no matrix is refuted here.
func (j *judge) entrywise(r reading, c *term.Claim) (found Comparison, _ error) {
	x, err := entry.Expand(j.meter, c)
	if err != nil {
		if found = unknown(err.Error()); errors.Is(err, entry.ErrUndefined) {
			found.Outcome = series.NoValue
		}
		return found, nil
	}
	if sharesConstants(c.Left) || sharesConstants(c.Right) {
		return unknown("an indefinite integral of a matrix is a factor; give it its limits"), nil
	}
	s := &proof.Statement{Left: r.Left, Right: r.Right, Domain: r.Domain, Rule: proof.Entrywise}
	found.Outcome, found.Confirmed, found.Rules, found.Statement = series.Equal, true, []string{"entry by entry"}, s
	for i, row := range x.Left {
		for k, left := range row {
			if _, isRational := left.Rat(); isRational && left.Same(x.Right[i][k]) {
				continue
			}
			if err := j.meter.Spend(entryWork); err != nil {
				return unknown(err.Error()), nil
			}
			one, err := indefinite.Compare(j.ctx, indefinite.Equation{Left: left, Right: x.Right[i][k], Domain: x.Domain}, j.budget)
			switch place := placeOf(x.Left, i, k); {
			case err != nil:
				return Comparison{}, err
			case one.Outcome == series.Unequal && x.IsExact:
				return j.wrongEntry(r, x, one, place), nil
			case one.Outcome == series.NoValue || one.Outcome == series.Divergent:
				return Comparison{Comparison: one}, nil
			case one.Outcome != series.Equal:
				found = unknown(place + " is not decided: " + one.Reason)
			case found.Outcome == series.Equal:
				found.Confirmed, found.Added, found.Rules = found.Confirmed && one.Confirmed, union(found.Added, one.Added), union(found.Rules, one.Rules)
				s.Premises, s.Added = append(s.Premises, one.Statement), sorts.Include(s.Added, one.Statement.Added...)
			}
		}
	}
	if len(s.Premises) == 0 {
		s.Steps = proof.Proof{s.Step(proof.Entrywise)}
	}
	return found, nil
}

// sharesConstants reports whether a constant of integration may reach several entries, which could then not be judged one by one.
func sharesConstants(t *term.Term) bool {
	isIndefinite := func(part *term.Term) bool { return part.Expr != nil && part.Expr.Has(exprtree.Antiderivative) }
	return t.Any(func(part *term.Term) bool {
		isLinear := part.Op == term.Add || part.Op == term.Blocks || part.Op == term.Scale && !part.Args[0].Any(isIndefinite)
		return !isLinear && slices.ContainsFunc(part.Args, func(arg *term.Term) bool { return arg.Any(isIndefinite) })
	})
}

func union(list, more []string) []string {
	for _, text := range more {
		if !slices.Contains(list, text) {
			list = append(list, text)
		}
	}
	return list
}

func placeOf(rows [][]node, i, k int) string {
	switch {
	case len(rows) == 1 && len(rows[0]) == 1:
		return "the value"
	case len(rows) == 1 || len(rows[0]) == 1:
		return fmt.Sprintf("entry %d", i+k+1)
	}
	return fmt.Sprintf("the entry in row %d, column %d", i+1, k+1)
}

func (j *judge) wrongEntry(r reading, x entry.Expansion, one indefinite.Comparison, place string) Comparison {
	found := Comparison{Comparison: one}
	found.Statement = &proof.Statement{Left: r.Left, Right: r.Right, Domain: r.Domain}
	if len(x.Left) > 1 || len(x.Left[0]) > 1 {
		found.Notes = []string{"the values at the witness are those of " + place}
	}
	gaps := make([][]node, len(x.Left))
	for i, row := range x.Left {
		for k, left := range row {
			gaps[i] = append(gaps[i], exprtree.Minus(x.Right[i][k], left))
		}
	}
	if simpler, err := simplified(j.ctx, gaps, x.Domain, j.budget/(len(gaps)*len(gaps[0]))+1); err == nil {
		found.Residual = simpler.Formula
	}
	return found
}

// Simplify works out each entry of a formula whose matrices are all written out. The errors are those of series.Domain.Simplify.
func Simplify(ctx context.Context, e *exprtree.Expr, d sorts.Domain) (series.Simplification, error) {
	if err := Validate(d); err != nil {
		return series.Simplification{}, err
	}
	known := prepared(indefinite.Equation{Left: e, Right: exprtree.Int(0), Domain: d})
	c, err := term.Read(known.Left, nil, withIdentities(known.Domain, known.Left), term.Convention{})
	switch {
	case errors.Is(err, term.ErrMisfit):
		return series.Simplification{}, fmt.Errorf("%w: %w", series.ErrUndefined, err)
	case err != nil:
		return series.Simplification{}, fmt.Errorf("%w: %w", series.ErrUnable, err)
	case len(c.Unknowns)+len(c.Variables) > 0 || function.HasStatistic(e) || slices.ContainsFunc(names(e), func(name string) bool { return d.Is(name, sorts.Complex) }):
		return series.Simplification{}, fmt.Errorf("%w: only matrices whose real entries are written out are simplified; check can compare others", series.ErrUnable)
	}
	x, err := entry.Expand(limits.NewMeter(ctx, limits.Work), c)
	if errors.Is(err, entry.ErrUndefined) {
		return series.Simplification{}, fmt.Errorf("%w: %w", series.ErrUndefined, err)
	} else if err != nil {
		return series.Simplification{}, fmt.Errorf("%w: %w", series.ErrUnable, err)
	}
	return simplified(ctx, x.Left, x.Domain, limits.Work)
}

// simplified works out each entry within the budget.
func simplified(ctx context.Context, rows [][]node, d sorts.Domain, budget int) (all series.Simplification, _ error) {
	out := make([][]node, len(rows))
	for i, row := range rows {
		for k, e := range row {
			one := series.Simplification{Formula: e}
			if _, isRational := e.Rat(); !isRational {
				var err error
				if one, err = indefinite.Simplify(ctx, e, d, budget); err != nil {
					return series.Simplification{}, err
				}
			}
			out[i], all.Added = append(out[i], one.Formula), union(all.Added, one.Added)
			for _, special := range one.Special {
				all.Special = append(all.Special, placeOf(rows, i, k)+": "+special)
			}
		}
	}
	all.Formula = entry.Written(out)
	return all, nil
}
