package identities

// The point at which a variant is shown to be wrong.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
	"example.org/verify/series"
)

// findWitness gives a refuted variant its witness.
func (d *Derivation) findWitness(ctx context.Context, v *Judgement) (err error) {
	if i := slices.IndexFunc(v.Cases, func(c Case) bool { return c.Verdict == Refuted }); i >= 0 {
		if v.Witness, err = d.at(d.Derived[i].P).witness(ctx, d.Derived[i], v.Cases[i], v.Reading); err != nil {
			return v.failure(err)
		}
		if v.Witness == nil {
			v.Witness = v.General.Witness
		} else if v.General.Verdict != Refuted { // the prover did not look at this P
			g := v.General
			v.General = Result{Verdict: Refuted, Left: g.Left, Right: g.Right, Assumptions: g.Assumptions, Defaults: g.Defaults, Notes: g.Notes, Witness: v.Witness}
		}
	} else if d.Every {
		v.Witness = v.General.Witness
	}
	return nil
}

const (
	witnessSearch = 12      // the values of λ, and of t, that are tried for a witness
	byHand        = 50      // the greatest P at which someone might check a witness by hand
	witnessDegree = 20_000  // past this power of t an exact value has more digits than anyone would wait for
	witnessWork   = 200_000 // the prover's budget for its second opinion on a witness
)

// witness returns the simplest point at which a case is refuted: t = 0 with λ
// symbolic, or else small integers. It returns nil if there is none within reach.
func (p Problem) witness(ctx context.Context, derived Instance, c Case, variant *exprtree.Expr) (*Witness, error) {
	parameter := Binding{p.Frame.Parameter, exprtree.Int(derived.P)}
	if c.witness != nil {
		w := *c.witness
		w.At = p.meaningful(append([]Binding{parameter}, slices.DeleteFunc(slices.Clone(w.At), func(b Binding) bool { return b.Name == parameter.Name })...))
		return &w, nil
	}
	// The variant is taken as written, since t/t has no value at 0 though its form has.
	written, err := derived.frame.Form(ctx, variant.Subst(map[string]*exprtree.Expr{p.Frame.Time: exprtree.Int(0)}))
	if start, ok := derived.form.AtZero(); ok && err == nil && p.hasZero() && !p.boundsTime() && !written.Equal(start) {
		at := []Binding{parameter, {p.Frame.Time, exprtree.Int(0)}}
		return p.checkedWitness(ctx, at, p.Frame.Expr(start), p.Frame.Expr(written), variant)
	}
	if max(derived.form.Degree(), c.Residual.form.Degree()) > witnessDegree {
		return nil, ctx.Err()
	}
	first := 1
	if derived.P > byHand { // near the mean the terms do not cancel, so the digits come cheaply
		first = derived.P
	}
	for n := range witnessSearch * witnessSearch {
		rate, time := poly.Int(1+n%witnessSearch), poly.Int(first+n/witnessSearch)
		if !c.Residual.form.At(rate, time).Is(0) {
			at := []Binding{parameter, {p.Frame.Rate, exprtree.Num(rate)}, {p.Frame.Time, exprtree.Num(time)}}
			return p.checkedWitness(ctx, at, derived.form.At(rate, time), derived.form.Add(c.Residual.form).At(rate, time), variant)
		}
	}
	found, err := p.decide(ctx, derived, derived.with(derived.form.Add(c.Residual.form)))
	if err != nil || found.witness == nil {
		return nil, err
	}
	return p.witness(ctx, derived, found, variant)
}

// meaningful leaves out the values of a parameter and of a rate that a problem file does not have.
func (p Problem) meaningful(at []Binding) []Binding {
	return slices.DeleteFunc(at, func(b Binding) bool {
		return b.Name == "" || b.Name == p.Frame.Parameter && p.FromFile && !p.Parametric
	})
}

// checkedWitness has the prover evaluate the variant as written, for a second opinion on its value.
func (p Problem) checkedWitness(ctx context.Context, at []Binding, derived, value, variant *exprtree.Expr) (*Witness, error) {
	at = p.meaningful(at)
	point := map[string]*exprtree.Expr{}
	for _, b := range at {
		point[b.Name] = b.Value
	}
	found, err := withBudget(sorts.Domain(p.parameters()), witnessWork).Compare(ctx, value, variant.Subst(point))
	if err == nil && found.Outcome == series.Unequal {
		return nil, fmt.Errorf("%w: the value at the witness is not %s", ErrDisagreement, value.String())
	}
	if err := cmp.Or(onlyInternal(err), ctx.Err()); err != nil {
		return nil, err
	}
	return newWitness(ctx, at, Value{Exact: derived}, Value{Exact: value})
}
