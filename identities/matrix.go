package identities

import (
	"context"
	"fmt"
	"maps"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/series"
)

// isOfMatrices reports whether the claim is one for the theory of matrices.
func (c Claim) isOfMatrices() bool {
	return !c.isOfOrder() && matrix.Takes(c.stated(), c.Left, c.Right)
}

func (c Claim) equation(defaults []sorts.Default) indefinite.Equation {
	return indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.stated().WithDefaults(defaults)}
}

// decideMatrices completes the result of a claim about matrices. A power of one is whole, so the defaults all stay.
func (c Claim) decideMatrices(ctx context.Context, r Result, defaults []sorts.Default) (Result, error) {
	found, err := matrix.Compare(ctx, c.equation(defaults), c.Budget)
	if err != nil {
		return Result{}, err
	}
	d := decision{Comparison: found.Comparison, defaults: defaults}
	r.Assumptions, r.Defaults, r.Notes, r.Reason = c.assumptionsOf(d), c.defaultsOf(d), append(r.Notes, found.Notes...), found.Reason
	switch found.Outcome {
	case series.Equal:
		r.Verdict, r.Confirmed, r.Proof, r.carrier = Proved, found.Confirmed, &Outline{Rules: found.Rules}, proof.Carry(found.Statement)
	case series.NoValue:
		r.Fault, r.Reason = Undefined, "a side is undefined: "+found.Reason
	case series.Divergent:
		r.Fault, r.Reason = Diverges, "a side has no value: "+found.Reason
	case series.Unequal:
		if doubt := substitution.Unapplied(c.stated().Relations(), c.Left, c.Right); doubt != nil {
			r.Reason = doubt.Error()
			break
		}
		if err := c.refute(ctx, &r, decision{Comparison: found.Comparison}); err != nil {
			return Result{}, err
		}
		r.Residual, r.carrier = found.Residual, proof.Carry(found.Statement)
	}
	return r, nil
}

func (c Claim) matrixRepairs(ctx context.Context, defaults []sorts.Default) (repairs []Repair, _ error) {
	found, err := matrix.Repairs(ctx, c.equation(defaults), c.Budget, maxRepairs)
	for _, one := range found {
		repair := Repair{Formula: one.Formula, carrier: proof.Carry(one.Statement)}
		for _, change := range one.Changes {
			before, after := change.Show(c.Right)
			repair.Edits = append(repair.Edits, Edit{Action: change.Action, Before: before, After: after})
		}
		repairs = append(repairs, repair)
	}
	return repairs, err
}

// forChain returns the assumptions with the sorts that the members of a chain show, since a step may not show them itself.
func (a Assumptions) forChain(members []*exprtree.Expr) Assumptions {
	if len(members) > 2 && matrix.Takes(sorts.Domain(a), members...) {
		return Assumptions(matrix.Infer(sorts.Domain(a), members...))
	}
	return a
}

// matrices returns the names that the assumptions and definitions make matrices or vectors. It passes over errors, as declarations does.
func (o Options) matrices() map[string]sorts.Sort {
	found := map[string]sorts.Sort{}
	for _, text := range o.Assume {
		fact, _ := parser.ParseFact(text, parser.Options{})
		for _, h := range fact {
			switch h := h.(type) {
			case sorts.HasProperty:
				found[h.Name] = sorts.Matrix
			case sorts.Declaration:
				if h.Sort == sorts.Matrix || h.Sort == sorts.Vector {
					found[h.Name] = h.Sort
				}
			}
		}
	}
	for _, text := range o.Let {
		opts := parser.Options{Matrices: maps.Clone(found)}
		if d, err := parser.ParseDefinition(text, opts); err == nil && parser.SortOfValue(d.Value, opts) != sorts.Real {
			found[d.Name] = parser.SortOfValue(d.Value, opts)
		}
	}
	return found
}

// withoutMatrices works out the matrices in a formula whose value is a number, such as a determinant. The error wraps ErrOutOfReach or ErrInternal.
func withoutMatrices(ctx context.Context, e *exprtree.Expr) (*exprtree.Expr, error) {
	if !function.HasMatrixOperator(e) {
		return e, nil
	}
	found, err := matrix.Simplify(ctx, e, sorts.Domain{})
	if err == nil && function.HasMatrixOperator(found.Formula) {
		err = fmt.Errorf("%w: its value is a matrix and no number; simplify gives its entries", ErrOutOfReach)
	}
	return found.Formula, asOutOfReach(err)
}
