package identities

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
)

const transformedNote = "the witness compares the Laplace transforms of the sides"

// refute gives a result the witness of a comparison, and the residual.
func (c Claim) refute(ctx context.Context, r *Result, found decision) error {
	compared := found.Compared
	// A declaration about a bound variable makes it a symbol of the prover's, whose value says nothing.
	symbols := exprtree.Free(append(compared.Domain.Relations(), c.Left, c.Right)...)
	var at []Binding
	for _, d := range found.Witness {
		switch isSymbol := slices.Contains(symbols, d.Name); {
		case len(d.Params) > 0:
			at = append(at, Binding{d.Name + "(" + strings.Join(d.Params, ", ") + ")", d.Value})
		case found.Transformed && !isSymbol && strings.TrimRight(d.Name, "'") == "s":
			at = append(at, Binding{c.frequency(d.Name, symbols), d.Value})
		case isSymbol || !binds(exprtree.Minus(c.Left, c.Right), d.Name):
			at = append(at, Binding{d.Name, d.Value})
		}
	}
	witness, err := newWitness(ctx, at, Value{Exact: found.Left, Decimal: found.decimals[0]}, Value{Exact: found.Right, Decimal: found.decimals[1]})
	if err != nil {
		return err
	}
	r.Verdict, r.Confirmed, r.Witness = Refuted, found.Confirmed, witness
	if witness.Transformed = found.Transformed; found.Transformed {
		r.Notes = append(r.Notes, transformedNote)
	}
	switch found.Reduction {
	case indefinite.Differentiated:
		r.Notes = append(r.Notes, "the witness and the residual are those of the derivatives of the sides")
	case indefinite.Solved:
		r.Notes = append(r.Notes, "the claim is solved for an integral, and the witness and the residual are those of the derivatives then")
	case indefinite.Vanishing:
		r.Notes = append(r.Notes, "the witness and the residual are for where an integral has the coefficient 0, so that its constant has no effect")
	}
	if c.isOfOrder() {
		return nil
	}
	r.Residual = exprtree.Minus(compared.Right, compared.Left)
	simpler, err := c.simplifyResidual(ctx, r.Residual, compared.Domain)
	if err == nil && isClearer(simpler.Formula, r.Residual) {
		r.Residual = simpler.Formula
	}
	return onlyInternal(err)
}

// frequency returns the variable of an inverse transform in the claim that is none of its symbols, or else the prover's name for it.
func (c Claim) frequency(provers string, symbols []string) string {
	for e := range exprtree.Minus(c.Left, c.Right).All() {
		if e.Op() == exprtree.InverseLaplace && !slices.Contains(symbols, e.Name()) {
			return e.Name()
		}
	}
	return provers
}

// binds reports whether e has a binder of the given variable.
func binds(e *exprtree.Expr, name string) bool {
	return e.Op().Binds() && e.Name() == name || slices.ContainsFunc(e.Args(), func(arg *exprtree.Expr) bool { return binds(arg, name) })
}

// isClearer reports whether a simplified residual reads better than the difference as it is
// written. 1/2006! − 1/2004! does not gain by it. What works out a sum or an integral may be longer.
func isClearer(simpler, written *exprtree.Expr) bool {
	allowed := len(written.String()) + 20
	if slices.ContainsFunc(slices.Collect(written.All()), func(e *exprtree.Expr) bool { return e.Op().Binds() }) || function.HasStatistic(written) {
		allowed = 4*allowed + 300
	}
	return len(simpler.String()) <= allowed
}

// The digits of a value at a witness, and the longest fraction that needs none.
const (
	witnessDigits = 12
	shortFraction = 20
)

// newWitness returns a point with the exact values of the sides there, and their decimals if those are given or can be found.
func newWitness(ctx context.Context, at []Binding, left, right Value) (*Witness, error) {
	w := &Witness{At: at, Left: left, Right: right}
	for _, v := range []*Value{&w.Left, &w.Right} {
		if _, rational := v.Exact.Rat(); v.Decimal != "" || rational && len(v.Exact.String()) <= shortFraction {
			continue
		}
		var err error
		if v.Decimal, err = Evaluate(ctx, v.Exact, witnessDigits); onlyInternal(err) != nil {
			return nil, err
		}
	}
	return w, nil
}
