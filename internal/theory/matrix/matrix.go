// Package matrix decides equations between matrices and vectors, of any sizes that fit.
//
// Package term infers the sizes. If they are all numbers, package entry writes the claim out, and the scalar prover decides each entry.
// Otherwise entry looks for a witness among small rational matrices that meet the assumptions, and if the sides agree at each,
// package normal looks for a proof. So no proof stands without the agreement of an evaluator that shares no rule with it.
package matrix

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/entry"
	"example.org/verify/internal/theory/matrix/normal"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/series"
)

type node = *exprtree.Expr

// A Comparison is the outcome for an equation. Its Added also holds the sorts that were inferred, and the reading that was proved.
type Comparison struct {
	indefinite.Comparison
	Notes    []string
	Residual *exprtree.Expr // right − left, if the sides are unequal and their entries are known
	isMisfit bool
}

func unknown(reason string) (c Comparison) {
	c.Reason = reason
	return c
}

// A judge is the work on one equation.
type judge struct {
	ctx    context.Context
	budget int
	meter  *limits.Meter // of all proofs
	points int
}

// searchPoints is how many points must agree before a proof is sought.
const searchPoints = 10

// Compare decides an equation that Takes. The errors are those of Validate and of series.Domain.Compare.
func Compare(ctx context.Context, e indefinite.Equation, budget int) (Comparison, error) {
	if err := Validate(e.Domain); err != nil {
		return Comparison{}, err
	}
	for _, name := range names(e.Left, e.Right) {
		if e.Domain.Is(name, sorts.Complex) {
			return unknown("matrices and vectors are decided over the reals, and " + name + " is complex"), nil
		}
	}
	budget = cmp.Or(budget, limits.Work)
	j := &judge{ctx, budget, limits.NewMeter(ctx, budget), searchPoints}
	known := prepared(e)
	found, err := j.inAllReadings(known)
	if found.isMisfit && len(term.Sorts(e.Domain)) == 0 {
		found, known, err = j.withOtherSorts(known, found)
	}
	if doubt := cmp.Or(nameDoubt(known), indexDoubt(known), randomDoubt(known)); doubt != "" && (found.Outcome == series.Unequal || found.isMisfit) {
		found = unknown("it fails as it is read, but " + doubt)
	}
	stated := e.Domain.Hypotheses()
	inferred := slices.DeleteFunc(sorts.Facts[sorts.Declaration](known.Domain), func(h sorts.Declaration) bool { return sorts.Contains(stated, h) })
	for _, h := range slices.Backward(inferred) {
		e.Domain, found.Added = e.Domain.With(h), slices.Insert(found.Added, 0, h.String())
	}
	if s := found.Statement; s != nil {
		found.Statement = restated(s, e)
	}
	return found, cmp.Or(err, ctx.Err())
}

// restated returns the statement of the equation as it was asked about, from that with its definitions put in.
func restated(s *proof.Statement, e indefinite.Equation) *proof.Statement {
	if s.Left.Same(e.Left) && s.Right.Same(e.Right) {
		return s
	}
	return &proof.Statement{Left: e.Left, Right: e.Right, Domain: e.Domain, Added: s.Added, Premises: []*proof.Statement{s}, Rule: proof.Substitution}
}

// withOtherSorts takes up an equation whose sizes do not fit, though no sort was declared. More of its letters may be vectors.
func (j *judge) withOtherSorts(e indefinite.Equation, misfit Comparison) (Comparison, indefinite.Equation, error) {
	fitting := Completions(e.Domain, outsideEntries(exprtree.Minus(e.Left, e.Right)), e.Left, e.Right)
	switch {
	case len(fitting) == 0 && len(term.Sorts(e.Domain)) == 0:
		return misfit, e, nil
	case len(fitting) == 0:
		return unknown(misfit.Reason + `; assume the sort of each letter, as in "A matrix" or "x vector"`), e, nil
	}
	e.Domain = fitting[0]
	found, err := j.inAllReadings(e)
	if found.Outcome == series.Unequal && len(fitting) > 1 {
		found = unknown(`it fails for one choice of sorts, and others fit too; assume the sort of each letter, as in "A matrix" or "x vector"`)
	}
	return found, e, err
}

func (j *judge) inAllReadings(e indefinite.Equation) (worst Comparison, _ error) {
	if found, applies, err := j.byIntegrands(e); applies {
		return found, err
	}
	// Of the readings that are not proved, an open one counts before a refuted one, and that before a fault.
	rank := func(c Comparison) int {
		return slices.Index([]series.Outcome{series.Unknown, series.EqualWhereTried, series.Unequal, series.NoValue, series.Divergent}, c.Outcome)
	}
	for i, r := range readings(e) {
		found, err := j.decide(r)
		if err != nil {
			return Comparison{}, err
		}
		if found.Outcome == series.Equal && r.mayBeBlocks {
			found = unknown(`it holds for entries, and is not shown for blocks; for entries, write the matrix out, or use letters as subscripts`)
		} else if found.Outcome == series.Equal {
			found.Added = append(found.Added, r.shown...)
			return found, nil
		}
		if found.Outcome == series.Unequal && len(r.shown) > 0 {
			found.Notes = append(found.Notes, "it fails in each reading whose sizes fit; the witness is for: "+r.shown[0])
		}
		if i == 0 || rank(found) < rank(worst) || found.Outcome == series.Unequal && worst.Outcome == series.Unequal && r.isOfShownEntries() {
			worst = found
		}
	}
	return worst, nil
}

func (j *judge) decide(r reading) (found Comparison, err error) {
	c, err := r.read()
	if err != nil {
		if found = unknown(err.Error()); errors.Is(err, term.ErrMisfit) {
			found.Outcome, found.isMisfit = series.NoValue, true
		}
		return found, nil
	}
	if len(c.Unknowns)+len(c.Variables) == 0 {
		found, err = j.entrywise(r, c)
	}
	if err == nil && (found.Outcome == series.Unknown || found.Outcome == series.EqualWhereTried) {
		found, err = j.searchAndProve(r, c, found)
	}
	if found.Outcome == series.Unequal && c.Doubt != "" {
		found = unknown("it fails as it is read, but " + c.Doubt)
	}
	if found.Notes = append(slices.Clone(c.Notes), found.Notes...); found.Outcome == series.Unequal && c.Domain.ListsInteger(outcomes) {
		found.Notes = append(found.Notes, "the witness has so many equally likely outcomes, which the last subscript of a random name counts")
	}
	return found, err
}

// searchAndProve decides a reading, or returns what was found before if that says more than its own failure.
func (j *judge) searchAndProve(r reading, c *term.Claim, before Comparison) (Comparison, error) {
	tried := entry.Search(j.ctx, limits.NewMeter(j.ctx, j.budget/4), c, j.points)
	switch {
	case tried.Witness != nil && tried.Witness.IsOblong && !showsOblong(c):
		return unknown(`it fails for some matrices that are not square, and for no square ones that were tried; if those are meant, assume "A square"`), nil
	case tried.Witness != nil:
		return j.refuted(r, tried.Witness), nil
	case tried.Agreed == 0 && before.Reason != "":
		return before, nil
	case tried.Agreed == 0:
		return unknown(fmt.Sprintf("no small matrices were found at which the assumptions hold and each side has a value (%v)", tried.Cause)), nil
	}
	found, err := j.prove(r, c)
	if err == nil && found.Outcome != series.Equal {
		var byInduction Comparison
		if byInduction, err = j.induction(r); byInduction.Outcome == series.Equal {
			found = byInduction
		}
	}
	if found.Outcome != series.Equal {
		found = unknown(fmt.Sprintf("the sides agree at the %d choices of small matrices that were tried, but %s", tried.Agreed, cmp.Or(found.Reason, before.Reason)))
	}
	found.Confirmed = found.Outcome == series.Equal
	return found, err
}

// prove looks for a proof alone.
func (j *judge) prove(r reading, c *term.Claim) (Comparison, error) {
	if len(c.Unknowns) == 0 {
		if found, err := j.entrywise(r, c); err != nil || found.Outcome == series.Equal {
			return found, err
		}
	}
	p, err := normal.Prove(j.ctx, j.meter, c)
	if lean := withoutDefinitions(c); errors.Is(err, normal.ErrUnable) && len(lean.Relations) < len(c.Relations) {
		p, err = normal.Prove(j.ctx, j.meter, lean)
	}
	if errors.Is(err, bug.Err) {
		return Comparison{}, err
	} else if err != nil {
		return unknown(err.Error()), nil
	}
	var found Comparison
	found.Outcome, found.Rules, found.Added = series.Equal, p.Laws, append(sorts.Strings(c.Provisos), p.Added...)
	s := &proof.Statement{Left: r.Left, Right: r.Right, Domain: r.Domain, Added: c.Provisos}
	var uses []int
	isWritable := len(r.shown) == 0 && c.Doubt == "" && !c.Left.Has(term.Unit) && !c.Right.Has(term.Unit) // a unit vector has no spelling
	for _, sides := range [][2]node{{r.Left, p.Left}, {r.Right, p.Right}} {
		if sides[1] != nil && isWritable && !sides[1].Uses(outcomes) && !sides[0].Same(sides[1]) {
			uses = append(uses, s.Steps.Add(proof.Step{Left: sides[0], Right: sides[1], Assumptions: s.Hypotheses(), Rule: proof.MatrixAlgebra}))
		}
	}
	s.Steps, found.Statement = s.Steps.Conclude(s.Step(proof.MatrixAlgebra, uses...)), s
	return found, nil
}

// withoutDefinitions leaves out the equations for names that the sides do not have. As rules, they would bring those names back.
func withoutDefinitions(c *term.Claim) *term.Claim {
	isAbsent := func(t *term.Term) bool {
		return t.Op == term.Name && !term.Sum(c.Left, c.Right).Any(func(part *term.Term) bool { return part.Variable == t.Variable })
	}
	lean := *c
	lean.Relations = slices.DeleteFunc(slices.Clone(c.Relations), func(r term.Relation) bool { return isAbsent(r.Left) || isAbsent(r.Right) })
	return &lean
}

// showsOblong reports whether a claim is written as it is for matrices that are not square: it names two sizes, or has a transpose.
func showsOblong(c *term.Claim) bool {
	terms := []*term.Term{c.Left, c.Right}
	for _, r := range c.Relations {
		terms = append(terms, r.Left, r.Right)
	}
	return len(c.Counts) > 1 || term.Sum(terms...).Has(term.Transpose, term.Blocks)
}

func (j *judge) refuted(r reading, w *entry.Witness) (found Comparison) {
	found.Outcome, found.Confirmed, found.Witness = series.Unequal, true, w.At
	found.Left, found.Right = entry.Written(j.constants(w.Left)), entry.Written(j.constants(w.Right))
	found.Compared, found.Statement = r.Equation, &proof.Statement{Left: r.Left, Right: r.Right, Domain: r.Domain}
	if w.IsOblong {
		found.Notes = []string{"the sides agreed at the points whose sizes are all equal; if square matrices are meant, assume \"A square\""}
	}
	return found
}

// constants works out entries that have no symbols, where the scalar prover can.
func (j *judge) constants(rows [][]node) [][]node {
	for _, row := range rows {
		for i, e := range row {
			if _, isRational := e.Rat(); isRational {
				continue
			}
			if simpler, err := (series.Domain{Budget: j.budget / 16}).Simplify(j.ctx, e); err == nil {
				row[i] = simpler.Formula
			}
		}
	}
	return rows
}

// Scalars returns formulas whose values are scalars as formulas over new real symbols, with what is known of those, such as xᵀx ≥ 0.
// What holds for the new symbols holds for the matrices. The converse is false, so a witness over them refutes nothing.
func Scalars(ctx context.Context, d sorts.Domain, formulas ...*exprtree.Expr) ([]*exprtree.Expr, sorts.Domain, error) {
	all := exprtree.New(exprtree.Add, append(slices.Clone(formulas), exprtree.Int(0))...)
	e := prepared(indefinite.Equation{Left: all, Right: exprtree.Int(0), Domain: d})
	if slices.ContainsFunc(names(all), func(name string) bool { return d.Is(name, sorts.Complex) }) || function.HasStatistic(append(e.Domain.Relations(), e.Left)...) {
		return nil, d, fmt.Errorf("%w: an order with complex entries or statistics", term.ErrUnable)
	}
	c, err := term.Read(e.Left, nil, withIdentities(e.Domain, e.Left), term.Convention{})
	switch {
	case err != nil:
		return nil, d, err
	case !c.Left.IsScalar() || c.Left.Op != term.Add:
		return nil, d, fmt.Errorf("%w: an order between matrices", term.ErrUnable)
	}
	return normal.Scalars(ctx, limits.NewMeter(ctx, limits.AuditWork), c, c.Left.Args[:len(formulas)]...)
}
