package identities

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/series"
)

var (
	// ErrContradiction reports assumptions that no values satisfy.
	ErrContradiction = series.ErrContradiction

	// ErrMalformed reports a tree that means nothing, such as a sine with two arguments.
	ErrMalformed = function.ErrMalformed

	// ErrInternal reports a bug in this module: a panic, or an independent evaluation that disagrees with a result.
	// Every function here that returns an error may wrap it, and then gives no result.
	ErrInternal = bug.Err
)

// onlyInternal returns an internal error, and nil for any other. It serves work that a result can do without.
func onlyInternal(err error) error {
	if errors.Is(err, ErrInternal) {
		return err
	}
	return nil
}

// A Claim says that two formulas are equal, or that they stand in another relation.
type Claim struct {
	Left, Right *exprtree.Expr
	Assumptions Assumptions
	Budget      int // of work, in operations on terms; 0 is the default. Past it the claim is undecided.
	Relation    Relation

	seeksProof bool            // no other verdict is of use
	functions  map[string]bool // that the user declared; O or Θ among them is no order of growth
}

// Decide judges the claim, and seeks no repair. The error is ErrContradiction, the context's,
// or the refusal of a value past a limit of size, or it wraps ErrMalformed or ErrInternal.
func (c Claim) Decide(ctx context.Context) (_ Result, err error) {
	defer bug.Recover(&err)
	if err := c.Assumptions.validate(c.Left, c.Right); err != nil {
		return Result{}, err
	}
	return c.decide(ctx, c.stated().Defaults(c.Left, c.Right))
}

func (c Claim) stated() sorts.Domain { return sorts.Domain(c.Assumptions) }

// A decision is a comparison of a claim's sides, with the defaults under which it was made.
type decision struct {
	indefinite.Comparison
	defaults []sorts.Default
	notes    []string  // the readings that it rests on
	digits   int       // to which enclosures of the sides agree
	decimals [2]string // of values at the witness that are not real, or are costly to round
}

func (c Claim) compare(ctx context.Context, defaults []sorts.Default, budget int) (decision, error) {
	if c.isOfOrder() {
		return c.compareOrder(ctx, defaults, budget)
	}
	if c.isOfProbability() {
		return c.compareProbability(ctx, defaults, budget)
	}
	return c.compareNumbers(ctx, defaults, budget)
}

func (c Claim) assumptionsOf(d decision) []string {
	return listAssumptions(c.stated().WithDefaults(d.defaults), d.Added, c.Left, c.Right)
}

// defaultsOf returns the assumptions of a decision that make a symbol an integer, though nobody declared it one.
func (c Claim) defaultsOf(d decision) []string {
	var list []sorts.Hypothesis
	for _, each := range d.defaults {
		list = append(list, each.Hypothesis())
	}
	return sorts.Strings(append(list, c.stated().WithDefaults(d.defaults).OfLimits(c.Left, c.Right)...))
}

// decide is Decide with the defaults given, which for a step are those of its whole chain.
func (c Claim) decide(ctx context.Context, defaults []sorts.Default) (Result, error) {
	c, defaults, shared := c.withSharedRange(defaults)
	r := Result{Left: c.Left, Right: c.Right, Relation: c.Relation, Notes: append(shared, conventions(c.Left, c.Right)...)}
	if tie := substitution.FindTie(relationsOfConstants(c.stated()), c.Left, c.Right); tie != nil {
		r.Reason, r.Assumptions = tie.Error(), listAssumptions(c.stated(), nil)
		return r, nil
	}
	if c.isOfMatrices() {
		return c.decideMatrices(ctx, r, defaults)
	}
	narrow, err := c.compare(ctx, defaults, c.Budget)
	if err != nil {
		return Result{}, err
	}
	wide, err := c.generalize(ctx, narrow)
	if err != nil {
		return Result{}, err
	}
	found, notes := c.choose(narrow, wide)
	r.Assumptions, r.Defaults, r.Notes = c.assumptionsOf(found), c.defaultsOf(found), distinct(r.Notes, notes, found.notes)
	if exprtree.Minus(c.Left, c.Right).Has(exprtree.Antiderivative) {
		r.Notes = append(r.Notes, "each indefinite integral has a constant of its own, on each interval where the sides have values")
	}
	if found.Outcome == series.Equal || found.Outcome == series.Unequal {
		found.Statement.Witness = found.Witness
		r.carrier = proof.Carry(found.Statement)
	}
	switch found.Outcome {
	case series.Equal:
		r.Verdict, r.Confirmed, r.Proof = Proved, found.Confirmed, &Outline{Rules: found.Rules, Generators: found.Generators, Cases: found.Cases}
	case series.EqualWhereTried:
		r.Verdict, r.Tried, r.Reason = Checked, found.Cases, "no proof for all values: "+found.Reason
		if r.Digits = found.digits; r.Digits > 0 {
			r.Reason = fmt.Sprintf("the sides agree to %d digits, but there is no proof: %s", r.Digits, found.Reason)
		}
	case series.NoValue:
		r.Fault, r.Reason = Undefined, "a side is undefined: "+found.Reason
	case series.Divergent:
		r.Fault, r.Reason = Diverges, "a side has no value: "+found.Reason
	case series.Unknown:
		r.Reason = found.Reason + c.advice(found.Reason)
	case series.Unequal:
		if doubt := substitution.Unapplied(relationsOfConstants(c.stated()), c.Left, c.Right); doubt != nil {
			r.Reason, r.carrier = doubt.Error(), carrier{}
			break
		}
		if r.Reason, err = c.otherSense(ctx, defaults); err != nil || r.Reason != "" {
			r.carrier = carrier{}
			return r, err
		}
		if err := c.refute(ctx, &r, found); err != nil {
			return Result{}, err
		}
	}
	return r, ctx.Err()
}

// advice says what might decide a claim, unless the reason for which it is undecided does.
func (c Claim) advice(reason string) string {
	symbols := exprtree.Free(c.Left, c.Right)
	switch {
	case strings.Contains(reason, "; "):
		return ""
	case len(symbols) == 0:
		return "; an intermediate step may help"
	}
	return "; an intermediate step, or an assumption or a value for " + strings.Join(symbols[:min(len(symbols), 4)], " or ") + ", may help"
}
