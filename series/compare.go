package series

import (
	"context"
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/sorts"
)

// An Outcome says how two formulas compare. The zero Outcome is Unknown.
type Outcome uint8

// The outcomes.
const (
	Unknown         Outcome = iota
	Equal                   // wherever the domain's conditions and the added ones hold
	EqualWhereTried         // for the integers that were tried, and every real
	Unequal                 // at the witness
	NoValue                 // a side is undefined, in the whole domain or in all but a few special cases
	Divergent               // likewise, because a side diverges
)

var outcomes = [...]Outcome{
	prover.Unknown: Unknown, prover.Equal: Equal, prover.EqualWhereTried: EqualWhereTried,
	prover.Unequal: Unequal, prover.NoValue: NoValue, prover.Divergent: Divergent,
}

// A Comparison is an outcome with its evidence. Conditions are in the plain syntax, or in words.
type Comparison struct {
	Outcome Outcome
	Reason  string   // why it is neither Equal nor Unequal
	Added   []string // the conditions that exclude the points where a side has no value

	Rules      []string         // the reductions that a proof used
	Generators []*exprtree.Expr // the irreducible values that cancelled
	Cases      []string         // the regions of a proof, or the integers that were tried

	Witness     []exprtree.Definition // a value for each symbol and unknown function
	Left, Right *exprtree.Expr        // the values of the sides there
	Transformed bool                  // the witness and the values are those of the sides' Laplace transforms

	// Confirmed says that the independent evaluator agreed with Equal or Unequal. It is false where that could not judge.
	Confirmed bool

	carrier
}

// A carrier holds what was compared, for the packages of this module.
type carrier = proof.Carrier

// maxCases bounds the regions that a Comparison names.
const maxCases = 12

// Compare decides whether two formulas are equal on the domain. The error is ErrContradiction,
// the context's, the refusal of a malformed tree or of a value past a limit of size, or an internal one.
//
// An evaluator that shares no rule with the prover examines each Equal and Unequal. Where it disagrees, the error is internal.
// Where it has only estimates, and they speak against the outcome, that is Unknown.
func (d Domain) Compare(ctx context.Context, left, right *exprtree.Expr) (Comparison, error) {
	p, err := d.prover(left, right)
	if err != nil {
		return Comparison{}, err
	}
	found, err := p.Compare(ctx, left, right)
	if err != nil {
		return Comparison{}, err
	}
	out := Comparison{
		Outcome: outcomes[found.Outcome], Reason: found.Reason, Added: sorts.Strings(found.Added),
		Rules: found.Rules, Generators: found.Generators, Cases: sorts.Strings(found.Cases[:min(len(found.Cases), maxCases)]),
		Witness: found.Witness, Left: found.Left, Right: found.Right, Transformed: found.Transformed,
	}
	if len(found.Cases) > maxCases {
		out.Cases = append(out.Cases, "…")
	}
	for _, r := range found.Tried {
		out.Cases = append(out.Cases, r.String())
	}
	if out.Outcome == Equal || out.Outcome == Unequal {
		out.carrier = proof.Carry(&proof.Statement{Left: left, Right: right, Domain: p.Domain, Added: found.Added, Budget: p.Budget})
	}
	switch out.Outcome {
	case Equal:
		out.Confirmed, err = examiner(p).Identity(ctx, left, right, found.Added...)
	case Unequal:
		witness := crosscheck.Witness{At: found.Witness, Left: found.Left, Right: found.Right, Transformed: found.Transformed}
		out.Confirmed, err = examiner(p).Witness(ctx, left, right, witness)
	}
	if errors.Is(err, crosscheck.ErrDoubt) {
		return Comparison{Reason: err.Error()}, nil
	} else if err != nil {
		return Comparison{}, err
	}
	return out, nil
}
