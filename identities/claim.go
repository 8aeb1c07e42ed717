package identities

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/series"
)

// ErrContradiction reports assumptions that no values satisfy.
var ErrContradiction = series.ErrContradiction

// A Claim says that two formulas are equal.
type Claim struct {
	Left, Right *exprtree.Expr
	Assumptions Assumptions
	Budget      int // of work, in operations on terms; 0 is the default. Past it the claim is undecided.
}

// Decide judges the claim, and seeks no repair. The error is ErrContradiction,
// the context's, or the refusal of a value past a limit of size.
func (c Claim) Decide(ctx context.Context) (Result, error) {
	r := Result{Left: c.Left, Right: c.Right, Notes: conventions(c.Left, c.Right)}
	c.Assumptions = c.Assumptions.complete(c.Left, c.Right)
	c, constants := c.differentiated()
	found, err := c.Assumptions.domain(c.Budget).Compare(ctx, c.Left, c.Right)
	if errors.Is(err, series.ErrUnable) || errors.Is(err, limits.ErrBudget) {
		found, err = series.Comparison{Reason: err.Error()}, nil
	}
	if err != nil {
		return Result{}, err
	}
	r.Assumptions = c.Assumptions.list(found.Added)
	if constants != noConstant {
		r.Notes = append(r.Notes, "an indefinite integral is checked by differentiation, up to its constant")
	}
	switch found.Outcome {
	case series.Equal:
		r.Verdict, r.Proof = Proved, &Outline{found.Rules, found.Generators, found.Cases}
	case series.EqualWhereTried:
		r.Verdict, r.Tried, r.Reason = Checked, found.Cases, "no proof for all values: "+found.Reason
	case series.NoValue:
		r.Fault, r.Reason = Undefined, "a side is undefined: "+found.Reason
	case series.Divergent:
		r.Fault, r.Reason = Diverges, "a side has no value: "+found.Reason
	case series.Unknown:
		r.Reason = found.Reason + "; " + c.advice()
	case series.Unequal:
		if constants == entangled {
			r.Reason = "the truth of it may depend on a constant of integration; give the integral its limits"
			break
		}
		c.refuted(ctx, &r, found, constants)
	}
	return r, ctx.Err()
}

// advice says what might settle an undecided claim.
func (c Claim) advice() string {
	symbols := exprtree.Free(c.Left, c.Right)
	if len(symbols) == 0 {
		return "an intermediate step may help"
	}
	return "an intermediate step, or an assumption or a value for " + strings.Join(symbols[:min(len(symbols), 4)], " or ") + ", may help"
}

func (c Claim) refuted(ctx context.Context, r *Result, found series.Comparison, constants dependence) {
	r.Verdict, r.Witness = Refuted, &Witness{Left: valueOf(ctx, found.Left), Right: valueOf(ctx, found.Right)}
	for _, d := range found.Witness {
		name := d.Name
		if len(d.Params) > 0 {
			name += "(" + strings.Join(d.Params, ", ") + ")"
		}
		r.Witness.At = append(r.Witness.At, Binding{name, d.Value})
	}
	if found.Transformed {
		r.Notes = append(r.Notes, "the witness compares the Laplace transforms of the sides")
	}
	if constants == additive {
		r.Notes = append(r.Notes, "the witness and the residual are those of the derivatives of the sides")
	}
	r.Residual = exprtree.Minus(c.Right, c.Left)
	if simpler, err := c.Assumptions.domain(c.Budget).Simplify(ctx, r.Residual); err == nil && isClearer(simpler.Formula, r.Residual) {
		r.Residual = simpler.Formula
	}
}

// isClearer reports whether a simplified residual reads better than the difference as it is
// written. 1/2006! − 1/2004! does not gain by it. What works out a sum or an integral may be longer.
func isClearer(simpler, written *exprtree.Expr) bool {
	allowed := len(written.String()) + 20
	if slices.ContainsFunc(slices.Collect(written.All()), func(e *exprtree.Expr) bool { return e.Op().Binds() }) {
		allowed = 4*allowed + 300
	}
	return len(simpler.String()) <= allowed
}

// The digits of a value at a witness, and the longest fraction that needs none.
const (
	witnessDigits = 12
	shortFraction = 20
)

func valueOf(ctx context.Context, exact *exprtree.Expr) Value {
	v := Value{Exact: exact}
	if _, rational := exact.Rat(); !rational || len(exact.String()) > shortFraction {
		v.Decimal, _ = Evaluate(ctx, exact, witnessDigits) // the exact value stands without it
	}
	return v
}

// A dependence says how a claim depends on constants of integration.
type dependence uint8

const (
	noConstant dependence = iota
	additive              // they are added to a side, and differentiation removes them
	entangled             // they are multiplied by the variable, or stand inside a function
)

// differentiated returns a claim about indefinite integrals as one about the derivatives of its sides.
func (c Claim) differentiated() (Claim, dependence) {
	for e := range exprtree.Minus(c.Left, c.Right).All() {
		if e.Op() != exprtree.Antiderivative {
			continue
		}
		if e.Arg(1).Op() != exprtree.Symbol || !slices.Contains(exprtree.Free(c.Left, c.Right), e.Arg(1).Name()) {
			return c, entangled
		}
		c.Left, c.Right = derivative(c.Left, e.Arg(1).Name()), derivative(c.Right, e.Arg(1).Name())
		if exprtree.Minus(c.Left, c.Right).Has(exprtree.Antiderivative) {
			return c, entangled
		}
		return c, additive
	}
	return c, noConstant
}

// derivative differentiates e term by term, so that an integral with a constant factor needs no closed form.
func derivative(e *exprtree.Expr, x string) *exprtree.Expr {
	moving := slices.DeleteFunc(slices.Clone(e.Args()), func(arg *exprtree.Expr) bool { return !arg.Uses(x) })
	switch op := e.Op(); {
	case !e.Has(exprtree.Antiderivative):
	case op == exprtree.Antiderivative && e.Arg(1).Same(exprtree.Sym(x)) && (e.Name() == x || !e.Arg(0).Uses(x)):
		return e.Arg(0).Subst(map[string]*exprtree.Expr{e.Name(): e.Arg(1)})
	case op == exprtree.Add || op == exprtree.Neg:
		return e.Map(func(term *exprtree.Expr) *exprtree.Expr { return derivative(term, x) })
	case len(moving) == 1 && (op == exprtree.Mul || op == exprtree.Div && moving[0] == e.Arg(0)):
		return e.Map(func(factor *exprtree.Expr) *exprtree.Expr {
			if factor == moving[0] {
				return derivative(factor, x)
			}
			return factor
		})
	}
	return exprtree.Named(exprtree.Diff, x, e, exprtree.Int(1), exprtree.Sym(x))
}
