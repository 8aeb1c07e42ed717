package analytic

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/holonomic"
	"example.org/verify/series"
)

// The identity theorem: a function that is meromorphic in the whole plane in each of its variables,
// and 0 for all real values of them, is 0. So the prover for the reals decides a claim without cuts.

// onRealLine returns the domain with its complex symbols made real and free, and whether that lost a condition.
func (c Claim) onRealLine() (d sorts.Domain, isWider bool) {
	d.Integers = c.Domain.Integers
	for _, h := range c.Domain.Hypotheses() {
		if declared, ok := h.(sorts.Declaration); ok && (declared.Sort == sorts.Complex || declared.Sort == sorts.Real) {
			d = d.With(sorts.Declaration{Name: declared.Name, Sort: sorts.Real})
		}
	}
	for _, condition := range c.Domain.Relations() {
		if _, _, isDisc := discOf(condition); !isDisc && c.usesComplexSymbol(condition) {
			isWider = true
		} else {
			d = d.With(sorts.Relation{Condition: condition})
		}
	}
	return d, isWider
}

// byContinuation proves a meromorphic claim from its real case. A real witness refutes any claim whose conditions were all kept.
func (c Claim) byContinuation(ctx context.Context) (Finding, error) {
	line, isWider := c.onRealLine()
	isMeromorphic := c.isMeromorphic(c.Left) && c.isMeromorphic(c.Right)
	if !isMeromorphic && isWider || c.difference().Has(exprtree.Antiderivative) || slices.ContainsFunc(slices.Collect(c.difference().All()), c.isWirtinger) {
		return Finding{}, nil
	}
	found, err := indefinite.Compare(ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: line}, c.Budget)
	switch {
	case errors.Is(err, series.ErrContradiction) && isWider:
		return Finding{}, nil
	case err != nil:
		return Finding{}, err
	case found.Outcome == series.Unequal && !isWider && !found.Transformed:
		found.Compared.Domain, found.Statement.Domain = c.Domain, c.Domain
		if isMeromorphic { // and then the residual for the reals holds in the plane
			found.Compared.Domain = line
		}
		return Finding{Comparison: found}, nil
	case found.Outcome != series.Equal || !isMeromorphic:
		return Finding{}, nil
	}
	onReals := found.Statement
	added := slices.DeleteFunc(slices.Clone(onReals.Added), func(h sorts.Hypothesis) bool { return !c.leavesOutPolesOnly(h) })
	if len(added) < len(onReals.Added) { // which is where a power series diverges, or else not understood
		if !c.hasSeries() || !c.isExplicit() || !c.estimatesAgree(ctx) {
			return Finding{}, ctx.Err()
		}
		added = sorts.Include(added, sorts.SeriesConverge)
	}
	found.Added = sorts.Strings(added)
	found.Compared.Domain, found.Rules = c.Domain, append(found.Rules, proof.IdentityTheorem.String())
	found.Statement = c.statement(added...)
	found.Statement.Premises, found.Statement.Rule = []*proof.Statement{onReals}, proof.IdentityTheorem
	return Finding{Comparison: found}, nil
}

// leavesOutPolesOnly reports whether a condition that the prover added leaves the complex symbols an open set of reals, and means the same in the plane.
func (c Claim) leavesOutPolesOnly(h sorts.Hypothesis) bool {
	switch h := h.(type) {
	case sorts.Relation:
		return h.Condition.Op() == exprtree.NotEqual || !c.usesComplexSymbol(h.Condition)
	case sorts.Multiple:
		return !c.usesComplexSymbol(h.Of)
	case sorts.Conjunction:
		return all(h, c.leavesOutPolesOnly)
	case sorts.Disjunction:
		return all(h, c.leavesOutPolesOnly)
	}
	return true
}

// isMeromorphic reports whether a formula is so in all of its complex symbols, on a connected set that holds the points at which it has a value.
func (c Claim) isMeromorphic(e node) bool {
	isFixed := func(e node) bool { return !c.usesComplexSymbol(e) }
	if isFixed(e) || c.avoidsCut(e) || holonomic.IsSeries(e) && c.isPowerSeries(e) {
		return true
	}
	switch args := e.Args(); e.Op() {
	case exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div:
		return all(args, c.isMeromorphic)
	case exprtree.Index, exprtree.Apply:
		return all(args, isFixed)
	case exprtree.Pow:
		return c.isMeromorphic(args[0]) && sorts.IsIntegerValued(args[1], c.Domain) || isFixed(args[0]) && c.isMeromorphic(args[1])
	case exprtree.Sum, exprtree.Product:
		isFinite := all(args[1:], func(bound node) bool { return isFixed(bound) && !bound.Has(exprtree.Infinity) })
		return isFinite && c.declaring(e.Name(), sorts.Integer).isMeromorphic(args[0])
	case exprtree.Diff:
		inner := c
		if !isFixed(args[2]) {
			inner = c.declaring(e.Name(), sorts.Complex)
		}
		if !args[2].Same(exprtree.Sym(e.Name())) { // then no disc is one of its variable
			inner.Domain.Conditions = slices.DeleteFunc(slices.Clone(inner.Domain.Conditions), func(h node) bool { return h.Op() != exprtree.Is })
		}
		return isFixed(args[1]) && c.isMeromorphic(args[2]) && inner.isMeromorphic(args[0])
	case exprtree.Binomial:
		return c.isMeromorphic(args[0]) && isFixed(args[1])
	case exprtree.Cases:
		return all(args, func(arg node) bool { return isFixed(arg) || !inspect.IsCondition(arg) && c.isMeromorphic(arg) })
	}
	f, ok := function.Of(e)
	if ok && (f.Name == "rf" || f.Name == "ff") {
		return c.isMeromorphic(e.Arg(0)) && isFixed(e.Arg(1))
	}
	return ok && slices.Contains(meromorphic, f.Name) && all(e.Args(), c.isMeromorphic)
}

// meromorphic names the functions that have no cut.
var meromorphic = []string{
	"exp", "sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch", "sinc", "erf", "erfc", "erfi",
	"gamma", "factorial", "beta", "fresnels", "fresnelc", "airyai", "airybi", "airyaiprime", "airybiprime", "fibonacci", "lucas",
}

func (c Claim) declaring(name string, sort sorts.Sort) Claim {
	c.Domain = c.Domain.With(sorts.Declaration{Name: name, Sort: sort})
	return c
}

func all[T any](list []T, test func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !test(x) })
}
